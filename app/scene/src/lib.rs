//! A lift as plain solids, for the viewer and for drawings. Lengths are in metres, and z is up.
//!
//! A [`Scene`] is a list of rigid [`Group`]s. As a lift moves, most of them change only their frame.

#![warn(missing_docs)]

mod crane;
mod device;
mod group;
mod hardware;
mod kit;
mod load;
mod mesh;
mod paint;
mod person;
mod site;
mod slings;
mod solid;

pub use group::{Group, Piece, Role};
pub use mesh::{Detail, Mesh};
pub use paint::Paint;
pub use solid::Solid;

use kit::Kit;
use sim_core::site::{Bounds, Site};
use sim_core::units::DVec3;
use sim_core::{Frame, Layout, Scenario};
use std::collections::HashMap;

/// Everything that there is to see of a lift.
#[derive(Clone, Debug, Default)]
pub struct Scene {
    /// The site's groups, then the lift's.
    pub groups: Vec<Group>,
    /// The site as it was last drawn, and how many groups it has.
    site: (Option<Site>, usize),
    cabs: Vec<(String, Frame)>,
    ground: f64,
    raise: DVec3,
    revisions: u64,
}

/// The groups of one picture, as they are made.
#[derive(Default)]
struct Stage {
    groups: Vec<(String, Role, Frame, Vec<Piece>)>,
    cabs: Vec<(String, Frame)>,
    ground: f64,
}

impl Stage {
    /// Adds a group, unless `draw` puts nothing in it.
    fn add(&mut self, key: impl Into<String>, role: Role, frame: Frame, draw: impl FnOnce(&mut Kit)) {
        let mut kit = Kit::default();
        draw(&mut kit);
        if !kit.pieces.is_empty() {
            self.groups.push((key.into(), role, frame, kit.pieces));
        }
    }
}

impl Scene {
    /// The scene of a scenario at one layout.
    pub fn new(scenario: &Scenario, layout: &Layout) -> Self {
        let mut scene = Self::default();
        scene.update(scenario, layout);
        scene
    }

    /// Draws it again. A group whose pieces have not changed keeps its revision.
    pub fn update(&mut self, scenario: &Scenario, layout: &Layout) {
        let mut stage = Stage::default();
        if self.site.0 != scenario.site {
            scenario.site.iter().for_each(|site| site::draw(site, &scenario.rules, &mut stage));
            self.site = (scenario.site.clone(), 0);
        }
        let stale = self.groups.drain(self.site.1.min(self.groups.len())..);
        let mut before: HashMap<_, _> =
            stale.map(|group| ((group.key, group.role), (group.pieces, group.revision))).collect();
        self.site.1 += stage.groups.len();

        let raise = crane::draw_all(scenario, layout, &mut stage);
        load::draw(scenario, layout, raise, &mut stage);
        slings::draw(scenario, layout, raise, &mut stage);
        person::draw(scenario, layout, &mut stage);
        (self.cabs, self.ground, self.raise) = (stage.cabs, stage.ground, raise);
        for (key, role, frame, pieces) in stage.groups {
            let id = (key, role);
            let (pieces, revision) = before.remove(&id).filter(|(old, _)| **old == *pieces).unwrap_or_else(|| {
                self.revisions += 1;
                (pieces.into(), self.revisions)
            });
            self.groups.push(Group { key: id.0, role, frame, pieces, revision });
        }
    }

    /// The least and greatest corners of the box that holds the cranes and what hangs from them.
    pub fn lift_bounds(&self) -> [DVec3; 2] {
        enclose(
            self.groups
                .iter()
                .filter(|group| !group.role.is_site() && group.role != Role::Water)
                .flat_map(Group::bounds),
        )
    }

    /// The operator's eye in the crane with this key. It looks along x.
    pub fn cab(&self, crane: &str) -> Option<Frame> {
        self.cabs.iter().find(|(key, _)| key == crane).map(|(_, eye)| *eye)
    }

    /// The height at which to draw the ground: zero, or under the water where a crane is afloat.
    pub fn ground_level(&self) -> f64 {
        self.ground
    }

    /// From the layout's places to where the hook and its load are drawn. It is zero unless the scenario leaves out
    /// the crane's height or pose.
    pub fn raise(&self) -> DVec3 {
        self.raise
    }

    /// The groups that the check with this id is about: those whose key is the longest that it starts with.
    pub fn groups_for(&self, check: &str) -> impl Iterator<Item = &Group> {
        let about = move |group: &&Group| group.is_for(check);
        let longest = self.groups.iter().filter(about).map(|group| group.key.len()).max();
        self.groups.iter().filter(about).filter(move |group| Some(group.key.len()) == longest)
    }
}

/// The corners of the box that holds the points; both at the origin if there are none.
fn enclose(points: impl IntoIterator<Item = DVec3>) -> [DVec3; 2] {
    let Bounds { min, max } = Bounds::of(points);
    if min.x <= max.x { [min, max] } else { [DVec3::ZERO; 2] }
}
