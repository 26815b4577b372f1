//! What is known of one crane between the stages of an evaluation.

use super::{Crane, Lacks, Reach, Traits};
use crate::Frame;
use crate::chart::Rated;
use crate::results::{Impossible, Scope, Sheet, StageId};
use crate::solve::network::HookPlace;
use crate::stability::{Balance, Conditions, Footing, Loading, Ratings, Weights};
use crate::units::{Angle, DVec2, DVec3, Length, Mass};
use crate::wind::Exposure;

/// One crane's stages: its footing, then its stance, then what it carries.
#[derive(Clone, Debug)]
pub(crate) struct CraneState {
    pub scope: Scope,
    pub(super) stages: [StageId; 3],
    pub(super) traits: Traits,
    pub footing: Footing,
    pub weights: Weights,
    pub stance: Result<Stance, Lacks>,
    /// Whether the stance changes with the load, as when the boom bends or a barge lists.
    pub yields: bool,
    /// The load on each separate support at this pose, kg.
    pub(super) reactions: Vec<f64>,
    pub gross: Mass,
}

/// A crane at one pose, before its load is known.
#[derive(Clone, Debug)]
pub(crate) struct Stance {
    pub reach: Reach,
    pub carrier: Frame,
    pub slew: Angle,
    /// The slew as a unit vector.
    pub turn: DVec2,
    /// The horizontal distance of the loaded hook from the slew axis at the ground.
    pub radius: Length,
    /// The hook block, the hanging rope and the named deductions.
    pub hook: Hook,
    pub exposure: Exposure,
    pub rated: Option<Rated>,
    /// The crane's own weight and what upsets it, where its masses are known.
    pub weighed: Result<(Loading, Conditions), Lacks>,
    pub ratings: Option<Ratings>,
    /// Whether a check or an output needs the worst load on each support.
    pub needs_worst: bool,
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
        self.block + self.rope + self.deductions
    }
}

impl Stance {
    /// The upper's frame on the site.
    pub fn upper(&self) -> Frame {
        self.carrier.carry(&Frame::upright(DVec3::ZERO, self.slew))
    }

    /// The point that the hook hangs from, on the site.
    pub fn tip(&self) -> DVec3 {
        self.upper().place(self.reach.tip)
    }
}

impl CraneState {
    pub fn new(name: Option<&str>, sheet: &mut Sheet) -> Self {
        Self {
            scope: sheet.scope(Scope::ROOT, &name.map_or("crane".into(), |name| format!("cranes.{name}"))),
            stages: [(); 3].map(|()| sheet.add_stage()),
            traits: Traits::default(),
            footing: Footing::default(),
            weights: Weights::default(),
            stance: Err(Lacks("pose")),
            yields: false,
            reactions: Vec::new(),
            gross: Mass::ZERO,
        }
    }

    /// The first stage: all that no pose changes.
    pub fn found(&mut self, crane: &Crane, sheet: &mut Sheet) -> Result<(), Impossible> {
        let (kind, out) = (crane.kind(), &mut sheet.begin(self.stages[0], self.scope));
        let setup = kind.setup();
        self.traits = kind.traits();
        self.yields = setup.barge.is_some() || kind.boom().is_some_and(|boom| boom.stiffness.is_some());
        self.footing.clear();
        kind.found(&mut self.footing, out)?;
        self.reactions.resize(self.footing.supports.len(), f64::NAN);
        if setup.generic {
            out.assume("use", |_| "The crane is generic: its figures are typical ones, and no real machine's.");
        }
        setup.hoist.report_phi2(out)
    }

    #[inline]
    pub(super) fn balance(&self, tip: DVec3) -> Balance<'_> {
        Balance { outline: &self.footing.outline, weights: &self.weights, tip }
    }

    /// Where it holds its hook, for a rig that it shares with other cranes.
    pub fn hook_place(&self, crane: &Crane, sheet: &Sheet) -> Result<HookPlace, Impossible> {
        let lacks = |key| sheet.impossible(self.scope, key, "this is needed where several cranes share a load");
        let stance = self.stance.as_ref().map_err(|Lacks(key)| lacks(key))?;
        let (tip, height) = (stance.tip(), crane.setup().pose.hook_height.ok_or_else(|| lacks("pose.hook_height"))?);
        if height.0 >= tip.z {
            return Err(sheet
                .impossible(self.scope, "pose.hook_height", "the tip is only {} high")
                .with(Length(tip.z)));
        }
        Ok(HookPlace { tip, height, block: stance.hook.block })
    }

    /// Where its hook is on the site, if it hangs plumb; at `otherwise` high if the pose does not say.
    pub fn hook(&self, crane: &Crane, otherwise: f64) -> DVec3 {
        let setup = crane.setup();
        let tip = self.stance.as_ref().map_or(setup.at.extend(f64::INFINITY), Stance::tip);
        tip.with_z(setup.pose.hook_height.map_or(otherwise.min(tip.z - 0.5), |height| height.0))
    }
}
