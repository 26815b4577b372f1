//! Wire rope: its design factor and its end fittings (Shapiro, *Cranes and Derricks*, 1.4).

use super::Ledger;
use crate::input::Input;
use crate::results::{Page, Working};
use crate::units::{Force, Length, MassPerLength, Ratio};

/// A wire rope.
#[derive(Clone, Debug, Default, PartialEq, Input)]
#[input(catalogue = "ropes")]
pub struct Rope {
    /// Its nominal diameter.
    #[input(min = 1e-4, max = 1.0)]
    pub diameter: Option<Length>,
    /// Its minimum breaking force.
    #[input(positive)]
    pub strength: Option<Force>,
    /// Its mass per length.
    pub mass: Option<MassPerLength>,
    /// It is rotation-resistant, which needs a design factor of 5 and may only be a running rope.
    pub(crate) rotation_resistant: bool,
    /// Its breaking force over its working load. Default: 3.5 running, 3 standing, 5 if rotation-resistant.
    #[input(min = 1.0, max = 100.0)]
    pub(crate) design_factor: Option<f64>,
    /// Its weakest end fitting, or that fitting's efficiency. Default: as strong as the rope.
    #[input(positive, max = 1.0)]
    pub(crate) fitting: Option<Fitting>,
    /// Its axial stiffness EA, which shares a load between guys.
    #[input(positive)]
    pub(crate) stiffness: Option<Force>,
}

/// The end of a rope.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) enum Fitting {
    /// It develops this share of the rope's strength.
    Efficiency(Ratio),
    /// It is of a common kind.
    Kind(FittingKind),
}

/// A common end fitting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum FittingKind {
    /// A poured socket: 100 %.
    SpelterSocket,
    /// A swaged socket: 100 %.
    SwagedSocket,
    /// A wedge socket: 80 %.
    WedgeSocket,
    /// Clips and a thimble: 80 %.
    Clips,
    /// A hand-spliced eye: 70 %.
    HandSplice,
}

/// What a rope does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum RopeService {
    /// It runs over drums or sheaves: a design factor of 3.5.
    Running,
    /// It is a guy or a pendant: a design factor of 3.
    Standing,
    /// It is part of a below-the-hook device: a design factor of 5.
    Device,
}

impl Fitting {
    /// The share of the rope's strength that it develops. For a hand splice it is the least that Shapiro gives.
    pub(crate) fn efficiency(self) -> Ratio {
        match self {
            Self::Efficiency(share) => share,
            Self::Kind(FittingKind::SpelterSocket | FittingKind::SwagedSocket) => Ratio(1.0),
            Self::Kind(FittingKind::WedgeSocket | FittingKind::Clips) => Ratio(0.8),
            Self::Kind(FittingKind::HandSplice) => Ratio(0.7),
        }
    }
}

impl RopeService {
    fn least_factor(self, rotation_resistant: bool) -> (f64, &'static str) {
        const ANSI: &str = "Shapiro, Cranes and Derricks (4th ed.), 1.4, after the ANSI B30 codes";
        match self {
            Self::Device => (5.0, "ASME BTH-1-2005, 4-3.2"),
            _ if rotation_resistant => (5.0, ANSI),
            Self::Running => (3.5, ANSI),
            Self::Standing => (3.0, ANSI),
        }
    }

    /// As [`check`](Self::check), for the only rope of a calculation or a device.
    pub(crate) fn check_alone(self, rope: Option<&Rope>, tension: Force, out: &mut Page) {
        self.check(rope, tension, ["Wire rope", "The strength of the rope."], &Ledger::new(true), out);
    }

    /// Checks `rope` for a static tension, or says what strength a rope would need. `out` is the page that holds `rope`.
    pub(crate) fn check(
        self,
        rope: Option<&Rope>,
        tension: Force,
        [title, subject]: [&'static str; 2],
        ledger: &Ledger,
        out: &mut Page,
    ) {
        let own = &rope.cloned().unwrap_or_default();
        let (least, code) = self.least_factor(own.rotation_resistant);
        let (factor, efficiency, allowed) = (own.factor(self), own.efficiency(), own.working_load(self));
        let required = tension * factor / efficiency.0;
        out.value("rope_strength_required", required);
        if rope.is_none() {
            return ledger.lack(out, "rope", "rope", [title, subject]);
        }
        out.value("rope.working_load", allowed);
        ledger.check(out, "rope", tension, (allowed, "rope.strength"), |units| {
            let source = if own.design_factor.is_some() { "The scenario's design factor" } else { code };
            let holds = allowed.is_some_and(|allowed| tension <= allowed);
            Working::new(title, source)
                .given("T", "static tension in one part", tension)
                .given("Fmin", "minimum breaking force", own.strength)
                .given("η", "efficiency of the end fitting", efficiency)
                .given("Z", "design factor", factor)
                .step("Ta = η × Fmin / Z", "working load", allowed)
                .unless(holds, format!("It needs a breaking force of {}.", units.show(required)))
        });
        if own.fitting.is_none() {
            out.assume("rope.fitting", |_| "The rope's end fittings are taken to be as strong as the rope.");
        }
        if factor < least {
            out.find("rope.design_factor", |_| format!("A design factor of {factor} is below the usual {least}."));
        }
        if self == Self::Standing && own.rotation_resistant {
            out.require("rope.service", false, |_| {
                Working::new("Kind of rope", code).note("Rotation-resistant rope may be used only as running rope.")
            });
        }
    }
}

impl Rope {
    fn factor(&self, service: RopeService) -> f64 {
        self.design_factor.unwrap_or(service.least_factor(self.rotation_resistant).0)
    }

    fn efficiency(&self) -> Ratio {
        self.fitting.map_or(Ratio(1.0), Fitting::efficiency)
    }

    /// The most static tension that it may carry, if its strength is known.
    pub(crate) fn working_load(&self, service: RopeService) -> Option<Force> {
        self.strength.map(|strength| strength * self.efficiency().0 / self.factor(service))
    }
}
