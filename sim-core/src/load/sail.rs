//! The area that a load shows to the wind.

use super::Load;
use crate::results::Notebook;
use crate::units::{Angle, Area};

/// Generic: a tilt that adds less than this share to the area, and so under 1 % to the wind, counts as level.
const LEVEL: f64 = 0.02;

impl Load {
    /// The most that its box shows to the wind at any tilt up to this.
    fn shown(&self, tilt: Angle) -> Area {
        let [least, most] = self.bounds();
        let size = most - least;
        // A hanging load can turn, and a box shows most when its diagonal is across the wind.
        let (side, top) = (size.truncate().length() * size.z, size.x * size.y);
        // Tilted, it shows some of its top as well. But a bare cylinder that lies shows no more than this at any tilt.
        let top = if self.length.is_some() && self.diameter.is_some() && self.parts.is_empty() { 0.0 } else { top };
        let tilt = tilt.0.min(top.atan2(side));
        Area(side * tilt.cos() + top * tilt.sin())
    }

    /// Its greatest area times its drag coefficient as it hangs at this tilt, if its sail area or its size is known.
    pub(crate) fn drag_area(&self, tilt: Angle, out: &mut Notebook) -> Option<Area> {
        let mut out = out.root();
        let [allowed, tilted] = [self.max_tilt.unwrap_or_default(), tilt].map(|tilt| self.shown(tilt));
        let shown = if tilted > allowed * (1.0 + LEVEL) { tilted } else { allowed };
        if self.sail_area.is_none() && shown == Area::ZERO {
            out.assume(
                "load.sail_area",
                |_| "The load is taken to catch no more wind than charts allow for, 1.2 m² a tonne.",
            );
            return None;
        }
        let what = match self.max_tilt {
            Some(_) => "The load's sail area, from its size and max_tilt,",
            None => "The load's sail area, from its size as it hangs,",
        };
        let area = out.given_or(self.sail_area, "load.sail_area", what, shown);
        Some(area * out.given_or(self.drag, "load.drag", "The load's drag coefficient", 1.2))
    }
}
