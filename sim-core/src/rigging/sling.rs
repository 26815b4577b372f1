//! A sling, and its check against its tag.

use super::hitch::{Hitch, Rigged};
use super::{Girth, rounded};
use crate::input::Input;
use crate::results::{Along, Notebook, Page, Working};
use crate::units::{Angle, DVec3, Force, Length, Mass, MassPerLength, Ratio};
use std::f64::consts::PI;

/// A sling between two points: `hook`, `CRANE.hook`, `load.POINT` or `DEVICE.POINT`.
#[derive(Clone, Debug, PartialEq, Input)]
#[input(catalogue = "slings")]
#[non_exhaustive]
pub struct Sling {
    /// The point at its upper end, such as `hook`.
    pub from: String,
    /// The point at its lower end, such as `load.a`. For a choker or a basket, the middle of what it passes round.
    pub to: String,
    /// The points that it runs over on the way and can slide on, such as a hook or an equalising sheave.
    #[input(one_or_many, most = 8)]
    pub over: Vec<String>,
    /// Its whole unloaded length between bearing points, with its shackles.
    #[input(min = 0.001, max = 1000.0)]
    pub length: Length,
    /// What it is made of, which gives it a typical stiffness and mass.
    pub kind: Option<SlingKind>,
    /// The working load limit on its tag, in a straight pull.
    #[input(positive)]
    pub wll: Option<Mass>,
    /// Its axial stiffness: the force that would double its length. Default: typical of its kind and WLL.
    #[input(min = 1.0)]
    pub(crate) ea: Option<Force>,
    /// Its own mass.
    pub mass: Option<Mass>,
    /// Its mass per length, in place of `mass`.
    pub(crate) mass_per_length: Option<MassPerLength>,
    /// The diameter of its rope, or the size of its chain.
    #[input(positive)]
    pub diameter: Option<Length>,
    /// The thickness of a textile sling under load. Generic default: 2 mm times the root of its WLL in tonnes.
    #[input(positive)]
    pub(crate) thickness: Option<Length>,
    /// How it holds the point `to`.
    #[input(default)]
    pub hitch: Hitch,
    /// The angle of choke of a choker hitch. Default: over 120°, as when the load hangs free.
    #[input(min = 0.0, max = PI)]
    pub(crate) choke_angle: Option<Angle>,
    /// The diameter of its sharpest bend: the load or its padded corners in a hitch, what it runs over, or the pin in its eye.
    #[input(positive)]
    pub(crate) bend_diameter: Option<Length>,
    /// The coefficient of friction where it runs over a point, or of its hitch on the load. Generic defaults: 0.1 and 0.2.
    #[input(max = 2.0)]
    pub(crate) friction: Option<f64>,
    /// A stop, a flange or a tie keeps it from sliding along the load, so it does not rely on friction.
    pub(crate) restrained: bool,
    /// In place of `friction`, the share of its tension that a sheave loses in half a turn.
    #[input(max = 0.9)]
    pub(crate) sheave_loss: Option<Ratio>,
    /// The least angle from the horizontal at which it may pull. Default: that of the rules.
    #[input(min = 0.0, max = PI / 2.0)]
    pub(crate) min_angle: Option<Angle>,
    /// Where its rating comes from. Default: its tag.
    pub(crate) source: Option<String>,
}

/// What a sling is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[non_exhaustive]
pub enum SlingKind {
    /// Steel wire rope.
    WireRope,
    /// Alloy steel chain.
    Chain,
    /// Flat polyester or nylon webbing.
    Web,
    /// A polyester round sling.
    Round,
}

/// How a sling is loaded.
pub(crate) struct Loading {
    /// Its greatest tension with everything as stated.
    pub tension: Force,
    /// The same within the tolerances, where any apply.
    pub worst: Option<Force>,
    /// The tolerance on length, where it applies.
    pub tolerance: Option<Ratio>,
    /// Whether the centre of gravity is known only within a box.
    pub cg_box: bool,
    /// Whether the rig hangs upright everywhere within those.
    pub whole: bool,
    /// The factor that the rules put on static loads.
    pub factor: f64,
}

impl SlingKind {
    /// Generic: the share by which it stretches at its working load, and its mass per length for each unit of that.
    fn typical(self) -> (f64, f64) {
        match self {
            Self::WireRope => (0.0025, 0.35e-3),
            Self::Chain => (0.0035, 0.7e-3),
            Self::Web => (0.03, 0.3e-3),
            Self::Round => (0.025, 0.3e-3),
        }
    }
}

impl Sling {
    /// Generic: what an untagged sling is taken for in its stiffness.
    const UNTAGGED: Mass = Mass(5000.0);

    /// The most that it may pull as it is hitched, if it has a tag. The load's shape may leave it less: see its check.
    pub fn capacity(&self) -> Option<Mass> {
        Some(self.wll? * self.rigged(Girth::stated(self, DVec3::ZERO)).ok()?.factor())
    }

    /// A sling of no stated kind is taken for wire rope, the stiffest, which shares a load worst.
    #[inline]
    pub(crate) fn stiffness(&self, out: &mut Notebook) -> Force {
        self.ea.unwrap_or_else(|| {
            let (stretch, _) = self.kind.unwrap_or(SlingKind::WireRope).typical();
            let generic = self.wll.unwrap_or(Self::UNTAGGED).weight() / stretch;
            out.given_or(None, "ea", "The sling's stiffness (generic, by its kind and WLL)", generic)
        })
    }

    #[inline]
    pub(crate) fn own_mass(&self, out: &mut Notebook) -> Mass {
        match (self.mass, self.mass_per_length, self.kind.zip(self.wll)) {
            (Some(mass), ..) => mass,
            (None, Some(per_length), _) => per_length * self.length,
            (None, None, Some((kind, wll))) => {
                let generic = wll * kind.typical().1 * self.length.0;
                out.given_or(None, "mass", "The sling's mass (generic, by its kind and WLL)", generic)
            }
            (None, None, None) => {
                out.assume("mass", |_| "A sling with no mass is taken as weightless.");
                Mass::ZERO
            }
        }
    }

    pub(crate) fn friction(&self, out: &mut Notebook) -> f64 {
        let of_sheave = self.sheave_loss.map(|loss| -(1.0 - loss.0).ln() / PI);
        out.assume("over", |_| "A sling that runs over a point is taken as rigged with all its parts just straight.");
        out.given_or(self.friction.or(of_sheave), "friction", "The sling's coefficient of friction (generic)", 0.1)
    }

    /// Checks its greatest tension in motion, as measured and within the tolerances, against `share` of its tag.
    pub(crate) fn check_peak(
        &self,
        rigged: &Rigged,
        tension: Force,
        worst: Option<Force>,
        share: Ratio,
        out: &mut Page,
    ) {
        let limit = self.wll.map(|wll| (wll * rigged.factor()).weight());
        let allowed = limit.map(|limit| limit * share.0);
        let mut check = |name, title, meaning, tension: Force| {
            out.check_if_known(name, tension, (allowed, "wll"), |_| {
                Working::new(title, "The sling's tag, and simulation.max_sling_peak")
                    .given("T", meaning, tension)
                    .given("WLL", "working load limit, as rigged", limit)
                    .given("s", "share allowed for a moment", share)
                    .step("Ta = s × WLL", "allowed", allowed)
            });
        };
        check("", "Sling's peak tension", "greatest tension", tension);
        if let Some(worst) = worst.filter(|_| limit.is_some()) {
            let meaning = "its worst at rest, raised as much as the whole rig's pull is";
            check("tolerances", "Sling's peak tension within the tolerances", meaning, worst);
        }
    }

    #[inline]
    pub(crate) fn check(&self, rigged: &Rigged, loading: &Loading, out: &mut Page) {
        let &Loading { tension, worst, tolerance, cg_box, whole, factor } = loading;
        let capacity = self.wll.map(|wll| wll * rigged.factor());
        let demand = rounded((worst.unwrap_or(tension) * factor).mass(), capacity);
        out.track(Along::FirstAndGreatest, "tension", tension);
        out.track(Along::Greatest, "worst_tension", worst.unwrap_or(tension));
        if !whole && capacity.is_some_and(|capacity| demand <= capacity) {
            return out.unchecked("", "", |_| {
                Working::new("Sling working load", "Statics")
                    .note("Its worst tension is unknown, as the rig does not hang upright.")
            });
        }
        out.check_if_known("", demand, (capacity, "wll"), |units| {
            let working = Working::new("Sling working load", self.source.as_deref().unwrap_or("The sling's tag"))
                .given("T", "tension, from the equilibrium of the rig", tension)
                .given("φ", "load factor of the rules", factor);
            let lengths = tolerance.map(|tolerance| format!("each length within ±{}", units.show(tolerance)));
            let tolerances: Vec<_> =
                lengths.into_iter().chain(cg_box.then(|| "the centre of gravity in its box".into())).collect();
            let working = match worst {
                Some(worst) => working
                    .given("Tw", format!("greatest tension with {}", tolerances.join(" and ")), worst)
                    .step("P = φ × Tw / g", "load on the sling", demand),
                None => working.step("P = φ × T / g", "load on the sling", demand),
            };
            rigged.show(working.given("WLL", "working load limit", self.wll), capacity)
        });
    }
}
