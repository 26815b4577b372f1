//! A bridge crane on a raised runway, and the bridge that a gantry shares with it.

use super::{Carrying, CraneKind, Lacks, Listing, Outreach, Reach, Setup, Traits};
use crate::input::Input;
use crate::machinery::fem::RunningGear;
use crate::results::{Along, Case, Impossible, Notebook, Page, Working};
use crate::stability::{Lump, Weights};
use crate::units::{DVec3, Force, Length, Mass};

/// An overhead travelling crane.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Overhead {
    /// Its bridge.
    #[input(flatten)]
    pub bridge: Bridge,
    /// The keys that every crane has.
    #[input(flatten)]
    pub(crate) setup: Setup,
}

/// A bridge along y, on two rails that run along x.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Bridge {
    /// The distance between its rails.
    #[input(min = 0.01, max = 1e3)]
    pub span: Length,
    /// The height above the ground of the sheaves on its trolley.
    #[input(positive)]
    pub(crate) height: Length,
    /// The distance along a rail between its end wheels.
    #[input(min = 0.01, max = 1e3)]
    pub wheelbase: Option<Length>,
    /// Its mass without the trolley.
    pub(crate) mass: Option<Mass>,
    /// The mass of the trolley with its hoist.
    pub(crate) trolley: Option<Mass>,
    /// The wheels on each rail. Default: 2.
    #[input(min = 2, max = 64)]
    pub(crate) wheels_per_rail: Option<u32>,
    /// The most that one wheel may put on its rail.
    #[input(positive)]
    pub(crate) max_wheel_load: Option<Force>,
    /// How near to each rail the hook can come. Default: right up to it.
    pub(crate) approach: Option<Length>,
    /// Its wheels and guides.
    #[input(flatten)]
    pub(crate) running_gear: RunningGear,
}

impl Bridge {
    /// `travel` is how far its trolley runs each way.
    pub(super) fn vet(travel: Length, out: &Notebook) -> Result<(), Impossible> {
        if travel < Length::ZERO { Err(out.impossible("approach", "this is more than half the span")) } else { Ok(()) }
    }

    pub(super) fn components(&self, listing: &mut Listing) {
        listing.add("bridge", "Trolley and bridge", false);
        let list = &mut listing.list;
        let answer = match (self.max_wheel_load, self.mass, self.trolley) {
            (Some(_), ..) => list.check(&["wheels"]),
            (None, Some(_), Some(_)) => list.left_out("max_wheel_load"),
            _ if self.running_gear.is_given() => list.check(&["wheels"]),
            (None, mass, _) => list.left_out(if mass.is_none() { "mass" } else { "trolley" }),
        };
        list.add("wheels", "Wheels and runway", answer);
    }

    /// How far the trolley runs each way between the rails.
    pub fn travel(&self) -> Length {
        self.span / 2.0 - self.approach.unwrap_or_default()
    }

    pub(super) fn weigh(&self, reach: &Reach, cg_height: Length, weights: &mut Weights) -> Result<(), Lacks> {
        weights.fixed.push(Lump { mass: self.mass.ok_or(Lacks("mass"))?, at: DVec3::Z * cg_height.0 });
        weights.slewing.push(Lump { mass: self.trolley.ok_or(Lacks("trolley"))?, at: reach.tip });
        Ok(())
    }

    /// Shares the load between the rails by the lever rule, and evenly among each rail's wheels.
    ///
    /// `rocking` is the most that wind and inertia add to one rail's load, or to one end's: in service, and in a storm.
    pub(super) fn check(
        &self,
        setup: &Setup,
        travel: Length,
        rocking: [Force; 2],
        load: &Carrying,
        out: &mut Page,
    ) -> Result<(), Impossible> {
        if setup.capacity.is_none() && setup.chart.is_empty() {
            out.unchecked("capacity", "capacity", |_| Working::new("Rated capacity", "The crane's rating plate"));
        }
        let title = || Working::new("Wheel load", "The maker's or the runway designer's limit");
        let Some((own, trolley)) = self.mass.zip(self.trolley) else {
            let needs = if self.mass.is_none() { "mass" } else { "trolley" };
            if self.max_wheel_load.is_some() || self.running_gear.is_given() {
                out.unchecked("wheels", needs, |_| title().note("The crane's masses are incomplete."));
            } else {
                out.not_considered(needs, "Wheel loads.");
            }
            return Ok(());
        };
        let wheels =
            f64::from(out.given_or(self.wheels_per_rail, "wheels_per_rail", "The number of wheels on each rail", 2));
        let left =
            |hanging: Mass, at: Length| (own / 2.0 + (trolley + hanging) * (0.5 + at / self.span)).weight() / wheels;
        let here = Length(load.reach.tip.y);
        let [in_service, in_storm] = rocking.map(|rocking| rocking / wheels);
        // At rest the trolley may be anywhere. In motion it is where it is.
        let (gross, travel) = (load.on_supports(), if load.case == Case::Peak { here.abs() } else { travel });
        let (working_load, parked) = (left(gross, travel) + in_service, left(load.hook, travel) + in_storm);
        let (most, hanging, rocking) =
            if parked > working_load { (parked, load.hook, rocking[1]) } else { (working_load, gross, rocking[0]) };
        out.value("wheels.left.load", left(load.gross, here));
        out.value("wheels.right.load", left(load.gross, -here));
        if let Some(phi2) = setup.hoist.phi2() {
            let dynamic = load.gross * (phi2 / load.factor);
            out.value("wheels.left.dynamic_load", left(dynamic, here));
            out.value("wheels.right.dynamic_load", left(dynamic, -here));
        }
        out.track(Along::Greatest, "wheels.max_load", most);
        let least = left(load.gross, -travel).min(left(load.hook, -travel)) - in_service.max(in_storm);
        out.track(Along::Least, "wheels.min_load", least);
        let working = |_| {
            title()
                .given("B", "mass of the bridge", own)
                .given("C", "trolley and gross load, or in a storm the empty hook", trolley + hanging)
                .given("e", "the trolley's furthest place from the middle", travel)
                .given("S", "span", self.span)
                .given("H", "added by wind and inertia", rocking)
                .given("n", "wheels on a rail", wheels)
                .step("R = (g × (B / 2 + C × (0.5 + e / S)) + H) / n", "greatest wheel load", most)
        };
        match self.max_wheel_load {
            Some(limit) => out.check("wheels", most, limit, working),
            None => {
                out.explain("wheels.max_load", working);
                out.not_considered("max_wheel_load", "The strength of the runway.");
            }
        }
        if load.case == Case::Peak {
            return Ok(());
        }
        let on_a_wheel = [left(load.gross, -travel), working_load];
        self.running_gear.check(on_a_wheel, [own, trolley + load.gross], [self.span, travel], out)
    }
}

impl CraneKind for Overhead {
    super::setup_and_boom!();

    fn outreach(&self) -> Option<Outreach> {
        Some(Outreach::Bridge { height: self.bridge.height, travel: self.bridge.travel() })
    }

    fn vet(&self, out: &mut Notebook) -> Result<(), Impossible> {
        Bridge::vet(self.bridge.travel(), out)
    }

    fn components(&self, listing: &mut Listing) {
        self.bridge.components(listing);
    }

    fn traits(&self) -> Traits {
        Traits { fixed_upper: true, rates_itself: true, has_own_checks: true, travels: true, ..Traits::default() }
    }

    fn check(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
        self.bridge.check(&self.setup, self.bridge.travel(), [Force::ZERO; 2], load, out)
    }
}
