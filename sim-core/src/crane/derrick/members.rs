//! Where a derrick's members are, for whoever draws them.

use super::Guy;
use super::boom::{from_foot, hoist_lead};
use crate::crane::{BoomLayout, Crane, CraneLayout};
use crate::hoist::{Hoist, Topping};
use crate::input::Named;
use crate::units::{DVec2, DVec3};

/// A strut or a run of rope.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Member {
    /// What it is.
    pub role: Role,
    /// The dotted key that its values and checks start with.
    pub key: String,
    /// Its end at the mast or the host, on the site, m. A mast's is its foot.
    pub from: DVec3,
    /// Its other end.
    pub to: DVec3,
    /// How many ropes run side by side; 1 for a strut.
    pub parts: u32,
}

/// What a member is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A derrick's boom, or a gin pole.
    Boom,
    /// A mast.
    Mast,
    /// A stiffleg.
    Leg,
    /// A sill, from the mast's foot to a leg's.
    Sill,
    /// A guy.
    Guy,
    /// The tackle of a topping lift.
    Topping,
    /// Standing ropes between that tackle and the boom.
    Pendant,
    /// A lead line that leaves the boom or the topping lift.
    LeadLine,
    /// The building's column that a Chicago boom pivots on.
    Host,
}

/// The members of one crane, as they are gathered.
pub(crate) struct Members<'a> {
    layout: &'a CraneLayout,
    boom: BoomLayout,
    /// Takes each member with no key, and the key under the crane's in its parts.
    each: &'a mut dyn FnMut(Member, &[&str]),
}

/// The members of a derrick, or the topping lift of a crawler that has one. Other cranes have none.
pub fn members(crane: &Crane, layout: &CraneLayout) -> Vec<Member> {
    let mut list = Vec::new();
    each_member(crane, layout, &mut |member, key| {
        list.push(Member { key: format!("{}.{}", layout.key, key.join(".")), ..member })
    });
    list
}

/// The same without allocating: each has its key beside it, in parts.
pub(crate) fn each_member(crane: &Crane, layout: &CraneLayout, each: &mut dyn FnMut(Member, &[&str])) {
    layout.boom.into_iter().for_each(|boom| crane.kind().members(&mut Members { layout, boom, each }));
}

impl Members<'_> {
    fn add(&mut self, role: Role, key: &[&str], [from, to]: [DVec3; 2], parts: u32) {
        (self.each)(Member { role, key: String::new(), from, to, parts }, key);
    }

    /// Where the boom's head is on the site.
    pub(super) fn head(&self) -> DVec3 {
        self.layout.upper.place(self.boom.head)
    }

    pub(super) fn boom(&mut self) {
        self.add(Role::Boom, &["boom"], [self.layout.upper.place(self.boom.foot), self.head()], 1);
    }

    /// Adds a member from the base up to `top`.
    pub(super) fn upright(&mut self, role: Role, key: &str, top: DVec3) {
        self.add(role, &[key], [self.layout.carrier.origin, top], 1);
    }

    /// Adds a stiffleg with its foot `at` this place, and its sill.
    pub(super) fn leg(&mut self, name: &str, at: DVec2, top: DVec3) {
        let foot = self.layout.carrier.place(at.extend(0.0));
        self.add(Role::Leg, &["legs", name], [top, foot], 1);
        self.add(Role::Sill, &["legs", name, "sill"], [self.layout.carrier.origin, foot], 1);
    }

    pub(super) fn guys(&mut self, guys: &Named<Guy>, top: DVec3) {
        for (name, guy) in guys.iter() {
            self.add(Role::Guy, &["guys", name], [top, self.layout.carrier.place(guy.anchor)], 1);
        }
    }

    /// Adds the ropes in the boom's plane, and returns the topping lift's upper end.
    pub(crate) fn topping(&mut self, topping: &Topping, hoist: &Hoist) -> DVec3 {
        let (upper, foot) = (self.layout.upper, self.boom.foot);
        let place = |point: DVec2| upper.place(foot + DVec3::new(point.x, 0.0, point.y));
        let (anchor, head) = (topping.anchor(), from_foot(&self.boom, self.boom.head));
        let block = head.move_towards(anchor, topping.standing().0);
        let lead = topping.lead(head);
        self.add(
            Role::Topping,
            &["topping"],
            [anchor, block].map(place),
            (topping.parts - u32::from(lead.is_some())).max(1),
        );
        if block != head {
            let count = topping.pendants.as_ref().map_or(1, |pendants| pendants.count);
            self.add(Role::Pendant, &["topping.pendants"], [block, head].map(place), count);
        }
        let tip = from_foot(&self.boom, upper.locate(self.layout.tip));
        for (key, ends) in [("topping", lead), ("hoist", hoist_lead(hoist, tip))] {
            if let Some(ends) = ends {
                self.add(Role::LeadLine, &[key], ends.map(place), 1);
            }
        }
        place(anchor)
    }
}
