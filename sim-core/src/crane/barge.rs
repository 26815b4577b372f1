//! A crane on a box-shaped barge: list, trim, and the radius that they add.

use crate::input::Input;
use crate::results::{Notebook, Page, Working};
use crate::stability::{Lump, Weights};
use crate::units::{Angle, DVec2, DVec3, Density, Force, Length, Mass, Moment};

/// A box-shaped barge whose length lies along the carrier. Its deck is the crane's ground.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
pub struct Barge {
    /// Its length.
    #[input(positive)]
    pub length: Length,
    /// Its width.
    #[input(positive)]
    pub width: Length,
    /// From its bottom to its deck.
    #[input(positive)]
    pub depth: Length,
    /// Its mass with ballast and deck cargo, but without the crane.
    #[input(positive)]
    pub mass: Mass,
    /// Its centre of gravity, from the middle of its bottom. Default: the middle of the box.
    pub cg: Option<DVec3>,
    /// Where the slew axis stands: ahead of the barge's middle, and to the left.
    #[input(default)]
    pub crane_at: DVec2,
    /// The density of the water. Default: fresh water, 1000 kg/m3.
    #[input(positive)]
    pub water_density: Option<Density>,
    /// The greatest list, and the greatest trim, for which the crane is rated afloat.
    #[input(positive, max = 0.5)]
    pub max_list: Option<Angle>,
    /// The least height of any corner of the deck above the water. Default: none, the deck's edge at the water.
    pub min_freeboard: Option<Length>,
}

const SOURCE: &str = "Small-angle hydrostatics of a box";

/// What a crane adds to its own weight in one case.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Burden {
    /// What hangs from its tip, in the upper's frame.
    pub load: Lump,
    /// The force of wind and side pull on the crane and that load, and its moment about the deck.
    pub wind: (Force, Moment),
}

/// How far a deck is out of level, as rise over run.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lean {
    /// Its fall ahead and to the left, under the load in still air.
    pub fall: DVec2,
    /// How much steeper it is with the hook empty.
    pub rebound: f64,
    /// The most that the wind adds.
    pub blown: f64,
}

/// A barge under one burden. Each pair is along its length, then across.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Afloat {
    mass: Mass,
    centre: DVec3,
    draught: Length,
    gm: DVec2,
    /// The shift of the centre of gravity that would heel it as the wind does.
    wind_arm: Length,
    fall: DVec2,
    /// The fall that the wind adds when it blows that way.
    blown: DVec2,
    /// How far the lowest corner goes down, with the wind from the worst side.
    dip: Length,
}

impl Afloat {
    fn is_upright(&self) -> bool {
        self.gm.min_element() > 0.0
    }

    /// The size of its trim and of its list, each with the wind.
    fn heel(&self) -> [Angle; 2] {
        (self.fall.abs() + self.blown).to_array().map(|fall| Angle(fall.atan()))
    }

    fn steepest(&self) -> Angle {
        let [trim, list] = self.heel();
        trim.max(list)
    }
}

impl Barge {
    pub(crate) fn unchecked(needs: &'static str, out: &mut Page) {
        let why = if needs.is_empty() {
            "A crane of this kind is not modelled afloat."
        } else {
            "The crane's masses are incomplete."
        };
        out.unchecked("barge", needs, |_| Working::new("Barge list and trim", SOURCE).note(why));
    }

    /// Floats it with the load and with the hook empty, at the slew `turn`. `out` is the crane's notebook.
    ///
    /// A hanging load acts at the boom's tip. There is no free surface in any tank.
    pub(crate) fn float(
        &self,
        weights: &Weights,
        turn: DVec2,
        burdens: [Burden; 2],
        out: &mut Notebook,
    ) -> ([Afloat; 2], Lean) {
        let density = out.given_or(self.water_density, "barge.water_density", "The water's density", Density(1000.0));
        let cg = self.cg.unwrap_or_else(|| {
            out.assume("barge.cg", |_| "The barge's centre of gravity is taken as the middle of its box.");
            DVec3::Z * (self.depth.0 / 2.0)
        });
        let cases @ [loaded, empty] = burdens.map(|burden| self.settle(cg, density, weights, turn, burden));

        let [trim, list] = [loaded.fall.x, loaded.fall.y].map(|fall| loaded.is_upright().then_some(Angle(fall.atan())));
        out.value("barge.draught", loaded.draught);
        out.value("barge.metacentric_height", Length(loaded.gm.min_element()));
        out.value("barge.list", list);
        out.value("barge.trim", trim);
        out.value("barge.freeboard", loaded.is_upright().then_some(self.depth - loaded.draught - loaded.dip));
        let rebound = (empty.fall.length() - loaded.fall.length()).max(0.0);
        (cases, Lean { fall: loaded.fall, rebound, blown: loaded.blown.max(empty.blown).max_element() })
    }

    /// Checks it with the crane's hook empty at its least radius. No load changes that, so it has no utilisation.
    pub(crate) fn check_boom_up(&self, case: Afloat, out: &mut Page) {
        let needed = case.draught + case.dip + self.min_freeboard.unwrap_or_default();
        let is_level = case.is_upright() && self.max_list.is_none_or(|allowed| case.steepest() <= allowed);
        let holds = is_level && case.dip <= case.draught && needed <= self.depth;
        out.require("barge.boom_up", holds, |_| {
            Working::new("Barge with the boom right up", SOURCE)
                .given("φ", "list or trim, with the hook empty", case.is_upright().then(|| case.steepest()))
                .given("φa", "allowed", self.max_list)
                .given("Dn", "depth needed", needed)
                .given("D", "depth of the barge", self.depth)
                .unless(holds, "The counterweight heels the barge too far. Keep the boom down: give boom.max_angle.")
        });
    }

    /// Checks it as it floats with the load and with the hook empty. `out` is the crane's page.
    pub(crate) fn check(&self, cases @ [loaded, empty]: [Afloat; 2], out: &mut Page) {
        let worst = |of: fn(&Afloat) -> f64| usize::from(of(&empty) > of(&loaded));
        let working = |title: &str, index: usize| {
            let case = &cases[index];
            let [trim, list] = case.heel().map(|angle| case.is_upright().then_some(angle));
            Working::new(title, SOURCE)
                .given("Δ", ["barge, crane and load", "barge and crane, with the hook empty"][index], case.mass)
                .given("T", "mean draught", case.draught)
                .given("KG", "their centre of gravity above the bottom", Length(case.centre.z))
                .given("B", "width", self.width)
                .step("GM = T / 2 + B² / (12 × T) - KG", "metacentric height, across", Length(case.gm.y))
                .given("y", "their centre of gravity off the middle", Length(case.centre.y.abs()))
                .given("w", "the moment of wind and side pull about half the draught, over their weight", case.wind_arm)
                .step("φ = atan((y + w) / GM)", "list", list)
                .given("θ", "trim, likewise along the length", trim)
        };
        let lost = cases.iter().position(|case| !(case.is_upright() && case.dip <= case.draught));
        out.require("barge.stability", lost.is_none(), |_| {
            let working = working("Barge stability", lost.unwrap_or_default());
            match lost {
                None => working,
                Some(index) if cases[index].is_upright() => {
                    working.note("A corner of the bottom leaves the water, where these formulas end.")
                }
                Some(_) => working.note("The barge capsizes: its metacentric height is not positive."),
            }
        });
        if cases.iter().all(Afloat::is_upright) {
            let index = worst(|case| case.steepest().0);
            out.check_if_known("barge.list", cases[index].steepest(), (self.max_list, "barge.max_list"), |_| {
                working("Barge list and trim", index).given("φa", "allowed", self.max_list)
            });
            let least = out.given_or(self.min_freeboard, "barge.min_freeboard", "The least freeboard", Length::ZERO);
            let index = worst(|case| (case.draught + case.dip).0);
            let Afloat { draught, dip, .. } = cases[index];
            out.check("barge.freeboard", draught + dip + least, self.depth, |_| {
                working("Barge freeboard", index)
                    .given("d", "dip of the lowest corner", dip)
                    .given("f", "least freeboard", least)
                    .step("Dn = T + d + f", "depth needed", draught + dip + least)
                    .given("D", "depth of the barge", self.depth)
            });
        }
    }

    /// The corners of the crane's tipping lines must be on the deck. `out` is the crane's page.
    pub(crate) fn check_deck(&self, corners: &[DVec2], out: &mut Page) {
        let half = self.size() / 2.0;
        if corners.iter().chain(&[DVec2::ZERO]).any(|corner| (self.crane_at + *corner).abs().cmpgt(half).any()) {
            out.require("barge.deck", false, |_| {
                Working::new("Crane on the deck", "Geometry").note("The crane's supports reach beyond the deck.")
            });
        }
    }

    fn size(&self) -> DVec2 {
        DVec2::new(self.length.0, self.width.0)
    }

    fn settle(&self, cg: DVec3, density: Density, weights: &Weights, turn: DVec2, burden: Burden) -> Afloat {
        let Burden { load, wind: (push, about_deck) } = burden;
        let deck = self.crane_at.extend(self.depth.0);
        let load = Lump { at: turn.rotate(load.at.truncate()).extend(load.at.z), ..load };
        let aboard = weights.turned(turn).map(|(lump, _)| lump).chain([load]);
        let (mass, moment) = aboard.fold((self.mass, cg * self.mass.0), |(mass, moment), lump| {
            (mass + lump.mass, moment + (deck + lump.at) * lump.mass.0)
        });
        let (centre, size) = (moment / mass.0, self.size());
        let draught = mass / density / (self.length * self.width);
        let gm = size * size / (12.0 * draught.0) + (draught.0 / 2.0 - centre.z);
        let wind_arm = (about_deck + push * (self.depth - draught / 2.0)) / mass.weight();
        let [fall, blown] =
            if gm.min_element() > 0.0 { [centre.truncate() / gm, wind_arm.0 / gm] } else { [DVec2::ZERO; 2] };
        let dip = Length(((fall.abs() * size).element_sum() + (blown * size).length()) / 2.0);
        Afloat { mass, centre, draught, gm, wind_arm, fall, blown, dip }
    }
}
