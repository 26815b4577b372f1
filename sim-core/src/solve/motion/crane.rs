//! A crane in motion: its place by the same code as a static check, and the balance of all that acts on it.

use crate::crane::{CraneLayout, Joints};
use crate::model::CraneModel;
use crate::results::{Impossible, Keep, Sheet, StageId, Timing};
use crate::simulation::TICK;
use crate::solve::{CraneOf, CraneState, Solver};
use crate::units::{DQuat, DVec2, DVec3, G, Length, Mass, Ratio};
use crate::wind::pressure;
use crate::{Frame, Scenario};
use arrayvec::ArrayVec;

/// A support that is going down.
#[derive(Clone, Copy, Debug)]
struct Sinking {
    /// The ticks that it has yet to sink for, and the turn of the carrier in each, in the carrier's axes.
    left: u32,
    turn: DQuat,
}

/// Reads the least rating of a crane in a state, as its limiter would. An error is a place that the crane cannot go to.
pub(crate) type Rate<'a> = &'a mut dyn FnMut(CraneOf, &CraneState) -> Result<Option<Mass>, Impossible>;

#[derive(Clone, Debug)]
pub(crate) struct MovingCrane {
    pub model: CraneModel,
    /// Under the static load, which bends the boom and lists any barge.
    pub state: CraneState,
    /// Takes what is noted in solving that, and is never read.
    scratch: (Sheet, StageId),
    /// The carrier's and the upper's frames on the site.
    pub carrier: Frame,
    pub upper: Frame,
    /// The unit vector to the left of the boom.
    pub across: DVec3,
    /// The least of its ratings in these joints.
    pub capacity: Option<Mass>,
    /// The hanging rope and the named deductions, kg.
    pub extra: f64,
    /// How the carrier has tilted about the middle of its supports.
    pub lean: DQuat,
    sinking: Vec<Sinking>,
    /// The mass of each part and its place on the site, in this tick and the two before.
    parts: [ArrayVec<(f64, DVec3), 12>; 3],
    /// The load of its own parts on the supports, kg, with its moment along the site's axes and its height moment, kg m.
    pub own: Option<(f64, DVec2, f64)>,
    /// The moment of the wind on it, kg m.
    blown: DVec2,

    middle: DVec2,
    /// Each tipping line's outward normal, over its distance from the middle.
    lines: Vec<DVec2>,
    /// The vertical load and its moment in the carrier's axes, at the latest step.
    pub loading: (f64, DVec2),
    /// The load on each separate support, kg; that of the last moment before it tipped, if it has.
    pub reactions: Vec<f64>,
    /// How far the resultant is from the middle towards a tipping line, as a share of the way.
    pub upset: Option<f64>,
}

impl MovingCrane {
    /// Starts from the static state of the crane at this place.
    pub fn new(index: usize, solver: &Solver) -> Self {
        let (model, mut state) = (solver.model.cranes[index].clone(), solver.state.cranes[index].clone());
        state.load.side_pull = DVec3::ZERO;
        let mut sheet = solver.sheet.blank(Keep::Numbers(Vec::new()));
        let stage = sheet.add_stage(Timing::Once);
        let (carrier, upper, capacity, extra, sinking, parts, own, blown, loading, upset) = Default::default();
        Self {
            scratch: (sheet, stage),
            across: DVec3::Y,
            lean: DQuat::IDENTITY,
            middle: model.base.outline.middle(),
            lines: model.base.outline.gauges().collect(),
            reactions: vec![f64::NAN; model.base.supports.len()],
            model,
            state,
            carrier,
            upper,
            capacity,
            extra,
            sinking,
            parts,
            own,
            blown,
            loading,
            upset,
        }
    }

    /// Takes up its joints, and returns where its tip is under the static load. `None` if it cannot.
    pub fn take(&mut self, joints: &Joints, scenario: &Scenario, rate: Rate) -> Option<DVec3> {
        let Self { state, scratch: (sheet, stage), .. } = self;
        let of = CraneOf::new(scenario, &self.model);
        state.joints = joints.fixed();
        state.place_under(of, *stage, sheet).ok()?;
        state.gross = state.load.suspended + state.hook.total();
        self.capacity = rate(of, state).ok()?;
        let pivot = self.middle.extend(0.0);
        self.carrier = state.carrier.carry(&Frame { origin: pivot - self.lean * pivot, rotation: self.lean });
        self.upper = self.carrier.carry(&Frame::upright(DVec3::ZERO, state.slew));
        self.across = self.upper.rotation * DVec3::Y;
        self.extra = (state.hook.rope + state.hook.deductions).0;
        Some(self.upper.place(state.reach.tip))
    }

    /// How far a support that has sunk leaves it out of level.
    pub fn sunk(&self) -> Ratio {
        let up = self.lean * DVec3::Z;
        Ratio(up.truncate().length() / up.z)
    }

    /// Lets the support at this place go down by `depth` within some ticks.
    pub fn sink(&mut self, support: usize, depth: f64, ticks: u32) {
        let arm = self.model.base.supports[support].0.at - self.middle;
        let turn = arm.perp().normalize_or_zero().extend(0.0) * depth.atan2(arm.length());
        self.sinking.push(Sinking { left: ticks, turn: DQuat::from_scaled_axis(turn / f64::from(ticks)) });
    }

    /// Lets the ground give way for a tick. False if it has stopped.
    pub fn settle(&mut self) -> bool {
        self.sinking.retain(|sinking| sinking.left > 0);
        for sinking in &mut self.sinking {
            (self.lean, sinking.left) = (sinking.turn * self.lean, sinking.left - 1);
        }
        !self.sinking.is_empty()
    }

    /// Weighs its own parts where they are now, with the inertia of their last two ticks.
    pub fn weigh(&mut self) {
        if self.state.own.is_none() {
            return;
        }
        let weights = &self.state.weights;
        let fixed = weights.fixed.iter().map(|lump| (lump.mass.0, self.carrier.place(lump.at)));
        let now: ArrayVec<_, 12> =
            fixed.chain(weights.slewing.iter().map(|lump| (lump.mass.0, self.upper.place(lump.at)))).take(12).collect();
        if self.own.is_none() {
            self.parts = [now.clone(), now.clone(), now.clone()];
        }
        self.parts.rotate_right(1);
        self.parts[0] = now;
        let (origin, [now, last, before]) = (self.state.joints.at, &self.parts);
        let mut own = (0.0, DVec2::ZERO, 0.0);
        for ((&(mass, at), last), before) in now.iter().zip(last).zip(before) {
            let felt = ((at - last.1) - (last.1 - before.1)) * (mass / (G * TICK.0 * TICK.0)) + DVec3::Z * mass;
            own = (
                own.0 + felt.z,
                own.1 + (at.truncate() - origin) * felt.z - felt.truncate() * at.z,
                own.2 + mass * at.z,
            );
        }
        self.own = Some(own);
    }

    pub fn blow(&mut self, wind: DVec3) {
        let blast = pressure(crate::units::Speed(wind.length()));
        self.blown = wind.truncate().normalize_or_zero() * self.state.weights.wind(|_| blast, |sail| sail.area).1.0 / G;
    }

    /// Shares its weight, and a force at its tip, among its supports.
    #[inline]
    pub fn bear(&mut self, tip: DVec3, force: DVec3) {
        let Some((mass, moment, height)) = self.own else { return };
        let hanging = self.extra - force.z * (1.0 / G);
        let moment = moment
            + self.blown
            + (tip.truncate() - self.state.joints.at) * hanging
            + force.truncate() * (tip.z * (1.0 / G));
        let (vertical, mut moment) = (
            mass + hanging,
            DVec2::new(self.model.drives.forward.dot(moment), self.model.drives.forward.perp_dot(moment)),
        );
        let off = moment - self.middle * vertical;
        let mut upset = f64::NEG_INFINITY;
        if self.state.grade.0 > 0.0 {
            // A slope has no direction, so it falls towards the line that it would harm most.
            let downhill = self.state.grade.0 * (height + hanging * tip.z);
            let harm = |line: &DVec2| line.dot(off) + line.length() * downhill;
            let worst = self.lines.iter().max_by(|a, b| harm(a).total_cmp(&harm(b)));
            upset = worst.map_or(upset, harm);
            moment += worst.unwrap_or(&moment).normalize_or(DVec2::X) * downhill;
        }
        let base = &self.model.base;
        self.upset =
            base.can_tip().then(|| self.lines.iter().map(|line| line.dot(off)).fold(upset, f64::max) / vertical);
        self.loading = (vertical, moment);
        if self.upset.is_none_or(|upset| upset < 1.0 - 1e-9) && !self.reactions.is_empty() {
            base.reactions(vertical, moment, &mut self.reactions);
        }
    }

    /// The peak pressure under each track, Pa.
    pub fn pressures(&self) -> impl Iterator<Item = f64> {
        let base = &self.model.base;
        let tracks = if self.own.is_some() { base.tracks.len() } else { 0 };
        (0..tracks).map(|side| base.peak_pressure(side, self.loading.0, self.loading.1))
    }

    /// Fills a layout of this crane, whose tip has been drawn `bent` from its static place.
    pub fn lay_out(&self, tip: DVec3, bent: DVec3, hook: DVec3, layout: &mut CraneLayout) {
        self.state.lay_out(&self.model, hook, layout);
        let static_tip = layout.upper.locate(layout.tip);
        (layout.carrier, layout.upper, layout.tip) = (self.carrier, self.upper, tip);
        layout.radius = Length(tip.truncate().distance(self.state.joints.at));
        if let Some(boom) = &mut layout.boom {
            let share = (boom.head.distance_squared(boom.foot) / static_tip.distance_squared(boom.foot)).min(1.0);
            boom.head += self.upper.rotation.inverse() * bent * share;
        }
        for (support, reaction) in layout.supports.iter_mut().zip(&self.reactions) {
            support.reaction = (!reaction.is_nan()).then(|| Mass(*reaction).weight());
        }
        layout.centre_of_gravity = self.own.map(|_| self.loading.1 / self.loading.0);
    }
}
