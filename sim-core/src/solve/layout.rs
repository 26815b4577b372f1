//! Where everything is on the site, for whoever draws it or measures from it.

use super::{CraneOf, CraneState, Solver, State};
use crate::crane::{CraneLayout, SupportLayout};
use crate::ground::Seat;
use crate::model::CraneModel;
use crate::rigging::{HungBody, HungSling};
use crate::units::{Angle, DVec3, Length, Mass};
use crate::{Frame, Scenario};

/// Where everything is on the site.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The cranes that have a pose.
    pub cranes: Vec<CraneLayout>,
    /// The hook of each crane in the scenario, or the one fixed hook.
    pub hooks: Vec<DVec3>,
    /// The load and the devices.
    pub bodies: Vec<HungBody>,
    /// The slings.
    pub slings: Vec<HungSling>,
}

impl Layout {
    /// The load's frame on the site.
    pub fn load(&self) -> Option<Frame> {
        self.bodies.iter().find(|body| body.key == "load").map(|body| body.frame)
    }

    /// Slews the crane at this place among its cranes. What hangs from a lone crane goes with it, and keeps its heading.
    pub(crate) fn slew(&mut self, place: usize, by: Angle) {
        let (is_alone, crane) = (self.hooks.len() == 1, &mut self.cranes[place]);
        let (tip, before) = (crane.upper.locate(crane.tip), crane.tip);
        crane.slew += by;
        crane.upper = crane.carrier.carry(&Frame::upright(DVec3::ZERO, crane.slew));
        crane.tip = crane.upper.place(tip);
        let shift = crane.tip - before;
        crane.hook += shift;
        if is_alone {
            self.bodies.iter_mut().for_each(|body| body.frame.origin += shift);
            self.slings.iter_mut().flat_map(|sling| &mut sling.points).for_each(|point| *point += shift);
        }
    }
}

impl Solver {
    /// Where everything is in the latest state.
    pub fn layout(&self, scenario: &Scenario) -> Layout {
        let mut layout = Layout::default();
        self.lay_out(scenario, &mut layout);
        layout
    }

    /// The same, in a layout that is empty or of this scenario. Only an empty one allocates.
    pub fn lay_out(&self, scenario: &Scenario, layout: &mut Layout) {
        let (model, State { configuration, cranes, rig }) = (&self.model, &self.state);
        let is_posed = |index: &usize| model.cranes.get(*index).is_some_and(|crane| crane.lacks.is_none());
        layout.hooks.clear();
        layout.hooks.extend(configuration.cranes.iter().enumerate().map(|(index, joints)| {
            let tip = if is_posed(&index) { cranes[index].tip() } else { joints.at.extend(f64::INFINITY) };
            // With no height given, the load is shown just clear of the ground.
            let height = joints.height().map_or((rig.headroom.0 + 1.0).min(tip.z - 0.5), |height| height.0);
            rig.hook(index).unwrap_or(tip.with_z(height))
        }));
        if layout.cranes.is_empty() {
            layout.cranes.extend((0..cranes.len()).filter(is_posed).map(|index| self.blank_layout(index)));
        }
        for crane in &mut layout.cranes {
            let of = CraneOf::new(scenario, &model.cranes[crane.index]);
            cranes[crane.index].lay_out(of.model, layout.hooks[crane.index], crane);
            for (own, (support, _)) in
                crane.supports.iter_mut().zip(&of.model.base.supports).filter(|_| scenario.site.is_some())
            {
                let (ground, pad) = (scenario.ground.as_ref(), of.model.traits.arrangement.pad(of.setup.pad));
                let bare = Seat { pad: support.pad.or(pad), mat: None, allowed: None };
                own.spread = support.seat(ground, pad).unwrap_or(bare).reach();
            }
        }
        let hook = Frame::upright(layout.hooks[0], configuration.heading);
        rig.lay_out(scenario, hook, &mut layout.bodies, &mut layout.slings);
    }

    /// The same with the cranes sprung back as the load lands, and the load left where it is.
    pub fn lay_out_unloaded(&self, scenario: &Scenario, layout: &mut Layout) {
        self.lay_out(scenario, layout);
        for crane in layout.cranes.iter_mut().filter(|crane| self.model.cranes[crane.index].yields) {
            let Some((reach, carrier)) = self.state.cranes[crane.index].unloaded else { continue };
            (crane.carrier, crane.upper) = (carrier, carrier.carry(&Frame::upright(DVec3::ZERO, crane.slew)));
            (crane.boom, crane.tip) = (reach.boom, crane.upper.place(reach.tip));
        }
    }

    /// A crane's layout with its keys alone.
    fn blank_layout(&self, index: usize) -> CraneLayout {
        let (model, key) = (&self.model.cranes[index], |scope| self.sheet.key(scope, ""));
        let each = model.base.supports.iter().map(|(own, scope)| SupportLayout {
            key: key(*scope),
            at: own.at,
            reaction: None,
            spread: Length::ZERO,
        });
        CraneLayout { index, key: key(model.scope), supports: each.collect(), ..CraneLayout::default() }
    }
}

impl CraneState {
    pub(super) fn lay_out(&self, model: &CraneModel, hook: DVec3, layout: &mut CraneLayout) {
        let loading = self.own.map(|own| own.with(self.gross, self.reach.tip));
        for (index, (own, (support, _))) in layout.supports.iter_mut().zip(&model.base.supports).enumerate() {
            let reaction = self.reactions.get(index).filter(|reaction| loading.is_some() && !reaction.is_nan());
            (own.at, own.reaction) = (support.at, reaction.map(|reaction| Mass(*reaction).weight()));
        }
        (layout.carrier, layout.upper, layout.slew) = (self.carrier, self.upper(), self.slew);
        (layout.radius, layout.boom, layout.tip, layout.hook) = (self.radius, self.reach.boom, self.tip(), hook);
        layout.outline.clone_from(&model.base.outline.corners);
        layout.centre_of_gravity = loading.map(|loading| loading.moment(self.turn) / loading.vertical);
    }
}
