//! One crane's state: where it holds its tip, bent and listing as it is loaded, and what its supports take.

use super::HookLoad;
use crate::crane::{Afloat, Barge, Bend, Boom, Burden, Crane, Joints, Lacks, Lean, Reach, Setup};
use crate::geometry::{Sector, bearing};
use crate::model::CraneModel;
use crate::results::{Along, Impossible, Notebook, Sheet, StageId, Working};
use crate::stability::{Balance, Loading, Lump, Upset, Weights};
use crate::units::{Angle, Area, DQuat, DVec2, DVec3, Force, G, Length, Mass, Ratio};
use crate::wind::{Exposure, pressure};
use crate::{Frame, Scenario};

/// One crane in one configuration and one load case.
#[derive(Clone, Debug, Default)]
pub(crate) struct CraneState {
    pub joints: Joints,
    /// Counts the changes to all that a rating depends on.
    pub placings: u64,
    pub reach: Reach,
    pub carrier: Frame,
    /// The slew of the joints, or where that is not known the least stable; and the same as a unit vector.
    pub slew: Angle,
    pub turn: DVec2,
    /// The horizontal distance of the loaded hook from the slew axis at the ground.
    pub radius: Length,
    /// The slope of the ground, with what a support has `sunk`.
    pub grade: Ratio,
    pub sunk: Ratio,
    pub hook: Hook,
    pub exposure: Exposure,
    pub weights: Weights,
    /// Its own weight on its supports; `None` where it `lacks` a mass.
    pub own: Option<Loading>,
    pub lacks: Option<Lacks>,
    pub bend: Option<Bend>,
    /// Its barge with the load and with the hook empty, and how far that leaves the deck out of level.
    pub afloat: Option<[Afloat; 2]>,
    pub deck: Lean,
    pub load: HookLoad,
    pub gross: Mass,
    /// The load on each separate support at this slew, kg.
    pub reactions: Vec<f64>,
    /// The same crane with its hook empty at its least radius, where its masses are known.
    pub raised: Option<Box<CraneState>>,
    /// The reach and the carrier to which a crane that yields springs back as its load lands.
    pub unloaded: Option<(Reach, Frame)>,
}

/// What stays on the tip when the load and its rigging are gone.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hook {
    pub block: Mass,
    pub rope: Mass,
    pub deductions: Mass,
}

impl Hook {
    #[inline]
    pub fn total(&self) -> Mass {
        self.empty() + self.deductions
    }

    /// What surely hangs there. A deduction may be rigging that comes off, or be stowed elsewhere, so it steadies nothing.
    #[inline]
    pub fn empty(&self) -> Mass {
        self.block + self.rope
    }
}

/// A crane as its scenario and its model have it.
#[derive(Clone, Copy)]
pub(crate) struct CraneOf<'a> {
    pub scenario: &'a Scenario,
    pub crane: &'a Crane,
    pub setup: &'a Setup,
    pub model: &'a CraneModel,
}

impl<'a> CraneOf<'a> {
    #[inline]
    pub fn new(scenario: &'a Scenario, model: &'a CraneModel) -> Self {
        let crane = scenario.crane_at(model.index);
        Self { scenario, crane, setup: crane.setup(), model }
    }

    /// The slews that it may take in service, and out of service.
    pub fn sectors(&self) -> [Sector; 2] {
        if self.model.traits.fixed_upper { [Sector([Angle::ZERO; 2]); 2] } else { [self.setup.sector(), Sector::FULL] }
    }
}

impl CraneState {
    /// The upper's frame on the site.
    pub fn upper(&self) -> Frame {
        self.carrier.carry(&Frame::upright(DVec3::ZERO, self.slew))
    }

    /// The point that the hook hangs from, on the site.
    pub fn tip(&self) -> DVec3 {
        self.upper().place(self.reach.tip)
    }

    #[inline]
    pub fn balance<'a>(&'a self, model: &'a CraneModel) -> Balance<'a> {
        Balance { outline: &model.base.outline, weights: &self.weights, tip: self.reach.tip }
    }

    /// The pull of a hoist line that is off plumb, in the carrier's axes, N.
    #[inline]
    pub fn side_pull(&self) -> Option<DVec2> {
        (self.load.side_pull != DVec3::ZERO).then(|| (self.carrier.rotation.inverse() * self.load.side_pull).truncate())
    }

    /// The moment of that pull about the ground, kg m.
    #[inline]
    pub fn pulled(&self) -> DVec2 {
        self.side_pull().map_or(DVec2::ZERO, |pull| pull * (self.reach.tip.z / G))
    }

    /// Takes up its joints, with `hanging` on the tip. `out` is the crane's notebook.
    pub fn place(&mut self, of: CraneOf, hanging: Mass, out: &mut Notebook) -> Result<(), Impossible> {
        let (kind, setup, model) = (of.crane.kind(), of.setup, of.model);
        self.placings += 1;
        self.reach = model.drives.reach(&self.joints, out)?;
        self.bend = kind.boom().and_then(|boom| boom.bend(&mut self.reach, hanging, out));
        self.weights.clear();
        let weighed = kind.weigh(&self.reach, &mut self.weights, out);
        self.lacks = weighed.err().or_else(|| (self.weights.mass() <= Mass::ZERO).then_some(Lacks("carrier")));
        self.own = self.lacks.is_none().then(|| Loading::of(&self.weights));
        self.slew = self.joints.known_slew().unwrap_or_else(|| self.least_stable_slew(of, out));
        (self.turn, self.grade) = (DVec2::from_angle(self.slew.0), of.scenario.grade() + self.sunk);
        self.hook = self.weigh_hook(setup, out)?;
        let tip = self.reach.tip;
        self.exposure.speed = of.scenario.wind.as_ref().and_then(|wind| wind.speed_at(Length(tip.z), out));
        (self.carrier, self.radius) = (model.drives.carrier(self.joints.at), Length(tip.truncate().length()));
        (self.afloat, self.deck) = (None, Lean::default());
        if let Some(barge) = &setup.barge {
            self.float(barge, hanging, out);
        }
        if !model.traits.fixed_upper {
            out.track(Along::FirstAndBoth, "radius", self.radius);
        }
        out.value("tip_height", self.reach.height_known.then_some(Length(tip.z)));
        Ok(())
    }

    /// Finds its [`raised`](Self::raised) state. What this writes in `out` is not about the lift.
    pub fn raise(&mut self, of: CraneOf, out: &mut Notebook) -> Result<(), Impossible> {
        let radii = of.model.drives.outreach.radii(self.joints.boom_length);
        let Some([radius, _]) = radii.filter(|_| of.model.base.is_known() || of.model.traits.climbs) else {
            self.raised = None;
            return Ok(());
        };
        let slew = self.joints.known_slew().unwrap_or_else(|| bearing(of.setup.sector().nearest(DVec2::X)));
        let raised = self.raised.get_or_insert_default();
        (raised.joints, raised.sunk) = (Joints { radius, slew, any_height: true, ..self.joints.fixed() }, self.sunk);
        raised.place(of, Mass::ZERO, out)?;
        raised.hook = Hook { block: raised.hook.block, ..Hook::default() };
        Ok(())
    }

    /// Takes up its joints under a load, which moves the tip of a crane that yields.
    pub fn place_under(&mut self, of: CraneOf, stage: StageId, sheet: &mut Sheet) -> Result<(), Impossible> {
        // The rope's weight is taken from the unloaded boom, so that no run depends on the one before it.
        self.place(of, Mass::ZERO, &mut sheet.notebook(stage, of.model.scope))?;
        if of.model.yields {
            self.unloaded = Some((self.reach, self.carrier));
            self.place(of, self.load.suspended + self.hook.total(), &mut sheet.notebook(stage, of.model.scope))?;
        }
        Ok(())
    }

    /// Takes its load, of which the wind catches `sail`.
    #[inline]
    pub fn hook_on(&mut self, load: &HookLoad, sail: Option<Area>) {
        self.placings += u64::from(self.exposure.load != sail);
        (self.load, self.exposure.load) = (*load, sail);
    }

    /// Shares its own weight and its load among its supports.
    #[inline]
    pub fn bear(&mut self, of: CraneOf, factor: f64, out: &mut Notebook) {
        let (setup, base, tip) = (of.setup, &of.model.base, self.reach.tip);
        self.gross = self.load.suspended + self.hook.total();
        out.track(Along::FirstAndGreatest, "gross_load", self.gross);
        out.explain("gross_load", |_| gross_working(setup, self.hook, &self.load, factor));
        let phi2 = setup.hoist.phi2();
        if let Some(phi2) = phi2 {
            out.value("dynamic_load", self.gross * phi2);
        }
        let Some(own) = self.own.filter(|_| base.is_known()) else { return };
        let (at_rest, pulled) = (own.with(self.gross, tip), self.pulled());
        self.reactions.resize(base.supports.len(), f64::NAN);
        base.report(at_rest.vertical, at_rest.moment(self.turn) + pulled, &mut self.reactions, out);
        if let Some(dynamic) = phi2.map(|phi2| own.with(self.gross * phi2, tip)) {
            base.report_dynamic(dynamic.vertical, dynamic.moment(self.turn) + pulled, out);
        }
    }

    fn least_stable_slew(&self, of: CraneOf, out: &mut Notebook) -> Angle {
        let [sector, _] = of.sectors();
        if self.own.is_some() && of.model.base.can_tip() {
            let (turn, _) = self.balance(of.model).least_stable(sector, &Upset::default());
            out.given_or(None, "pose.slew", "The slew, the least stable one,", bearing(turn))
        } else {
            out.given_or(None, "pose.slew", "The slew", bearing(sector.nearest(DVec2::X)))
        }
    }

    fn weigh_hook(&self, setup: &Setup, out: &mut Notebook) -> Result<Hook, Impossible> {
        let (tip, height) = (Length(self.reach.tip.z), self.joints.height());
        if self.reach.height_known && height.is_some_and(|height| height >= tip) {
            return Err(out.impossible("pose.hook_height", "the hook cannot be this high; the tip is at {}").with(tip));
        }
        let lowest = setup.hoist.lowest_hook.unwrap_or_default().min(Length::ZERO);
        if height.is_none() && setup.hoist.rope_mass_per_length().is_some() {
            let place = if lowest < Length::ZERO { "its lowest" } else { "the ground" };
            out.assume("pose.hook_height", |_| format!("The hanging rope is weighed with the hook at {place}."));
        }
        if !self.reach.height_known && setup.hoist.rope_mass_per_length().is_some() {
            Boom::assume_foot(out);
        }
        Ok(Hook {
            block: out.given_or(setup.hoist.block, "hoist.block", "The hook block's mass", Mass::ZERO),
            rope: setup.hoist.hanging_rope((tip - height.unwrap_or(lowest)).max(Length::ZERO), out),
            deductions: setup.deductions.values().copied().sum(),
        })
    }

    /// Lets its barge list, which tilts the carrier and adds to the radius.
    fn float(&mut self, barge: &Barge, hanging: Mass, out: &mut Notebook) {
        let (tip, q) = (self.reach.tip, self.exposure.speed.map(pressure).unwrap_or_default());
        if self.own.is_some() {
            let (force, moment) = self.weights.wind(|_| q, |sail| sail.area);
            let on_load = q * self.exposure.drag_area(hanging) + Force(self.load.side_pull.length());
            let burdens = [(hanging, on_load), (self.hook.empty(), Force::ZERO)].map(|(mass, push)| Burden {
                load: Lump { mass, at: tip },
                wind: (force + push, moment + push * Length(tip.z)),
            });
            let (cases, deck) = barge.float(&self.weights, self.turn, burdens, out);
            (self.afloat, self.deck) = (Some(cases), deck);
        }
        let fall = self.deck.fall;
        let lean = DQuat::from_scaled_axis(fall.perp().normalize_or_zero().extend(0.0) * fall.length().atan());
        let leaning = Length((lean * self.turn.rotate(tip.truncate()).extend(tip.z)).truncate().length());
        out.value("barge.added_radius", leaning - self.radius);
        (self.carrier.rotation, self.radius) = (self.carrier.rotation * lean, leaning.max(self.radius));
    }
}

fn gross_working(setup: &Setup, hook: Hook, load: &HookLoad, factor: f64) -> Working {
    let mut working = Working::new("Gross load", "All that the boom's tip carries")
        .given("P", "load", load.suspended - load.rigging)
        .given("S", "slings and devices", load.rigging)
        .given("B", "hook block", hook.block)
        .given("H", "hanging rope", hook.rope);
    let mut sum = String::from("G = P + S + B + H");
    for (index, (name, mass)) in setup.deductions.iter().enumerate() {
        let symbol = format!("D{}", index + 1);
        working = working.given(&symbol, name.replace('_', " "), *mass);
        sum += &format!(" + {symbol}");
    }
    let gross = load.suspended + hook.total();
    working = working.step(&sum, "gross load", gross);
    if factor == 1.0 {
        return working;
    }
    working.given("φ", "load factor of the rules", factor).step(
        "Gφ = φ × G",
        "gross load in the checks",
        gross * factor,
    )
}
