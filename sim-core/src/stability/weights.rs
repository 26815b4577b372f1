//! A crane's own weight, and the areas that it shows to the wind.

use crate::units::{Area, DVec2, DVec3, Force, Length, Mass, Moment, Pressure};
use arrayvec::ArrayVec;

/// A mass at a point.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lump {
    pub mass: Mass,
    pub at: DVec3,
}

/// An area times its drag coefficient, at a height.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sail {
    pub area: Area,
    pub height: Length,
    /// Its area end-on, if it swings freely with the wind when out of service.
    pub end_on: Option<Area>,
}

/// A crane without its hook.
#[derive(Clone, Debug, Default)]
pub(crate) struct Weights {
    /// The parts that do not slew, in the carrier's frame.
    pub fixed: ArrayVec<Lump, 3>,
    /// The parts that slew, in the upper's frame.
    pub slewing: ArrayVec<Lump, 6>,
    /// The mass at the boom's head that has the same moment about its foot as the boom and jib have.
    pub boom_at_head: Mass,
    pub sails: ArrayVec<Sail, 6>,
    /// The missing key of the first tall part whose area in the wind is unknown.
    pub lacks_area: Option<&'static str>,
}

impl Lump {
    pub fn moment(&self) -> DVec2 {
        self.at.truncate() * self.mass.0
    }
}

impl Weights {
    pub fn clear(&mut self) {
        self.fixed.clear();
        self.slewing.clear();
        self.sails.clear();
        (self.boom_at_head, self.lacks_area) = (Mass::ZERO, None);
    }

    /// Adds a boom, a mast or a bridge to the sails, or notes that its area under `key` is unknown.
    pub fn add_sail(&mut self, (area, key): (Option<Area>, &'static str), height: Length, end_on: Option<Area>) {
        match area {
            Some(area) => self.sails.push(Sail { area, height, end_on }),
            None => self.lacks_area = self.lacks_area.or(Some(key)),
        }
    }

    pub fn mass(&self) -> Mass {
        self.fixed.iter().chain(&self.slewing).map(|lump| lump.mass).sum()
    }

    pub fn fixed_moment(&self) -> DVec2 {
        self.fixed.iter().map(Lump::moment).sum()
    }

    pub fn slewing_moment(&self) -> DVec2 {
        self.slewing.iter().map(Lump::moment).sum()
    }

    /// Every part in the carrier's frame, with the upper turned by the unit vector `turn`, and its radius of slew.
    pub fn turned(&self, turn: DVec2) -> impl Iterator<Item = (Lump, f64)> {
        let slewing = self.slewing.iter().map(move |lump| {
            let plan = lump.at.truncate();
            (Lump { at: turn.rotate(plan).extend(lump.at.z), ..*lump }, plan.length())
        });
        self.fixed.iter().map(|lump| (*lump, 0.0)).chain(slewing)
    }

    /// The wind's force, and its moment about the ground, on the area that `shown` gives for each sail.
    pub fn wind(&self, pressure: impl Fn(Length) -> Pressure, shown: impl Fn(&Sail) -> Area) -> (Force, Moment) {
        let forces = self.sails.iter().map(|sail| (pressure(sail.height) * shown(sail), sail.height));
        forces.fold(Default::default(), |(total, moment), (force, height)| (total + force, moment + force * height))
    }
}
