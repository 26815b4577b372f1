//! An overhead line, and the distance to keep from it.

use super::Site;
use crate::input::Input;
use crate::rules::Rules;
use crate::units::{DVec3, FOOT, Length, Voltage};

/// One span of an overhead line.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct PowerLine {
    /// Its nominal voltage, between phases.
    #[input(positive)]
    pub voltage: Option<Voltage>,
    /// Where the conductor is held at one end.
    pub from: DVec3,
    /// Where it is held at the other.
    pub to: DVec3,
    /// How far its middle hangs below the straight line between its ends, at the most.
    pub sag: Option<Length>,
    /// The level width that its conductors take up side by side, with their sway. Default: one conductor.
    pub(crate) width: Option<Length>,
    /// The distance that its owner or a local rule sets. It never lessens that for its voltage.
    pub(crate) min_clearance: Option<Length>,
    /// Its owner has switched it off and visibly earthed it, so that it is only an obstacle.
    pub de_energised: bool,
}

/// OSHA 29 CFR 1926.1408, table A: up to and including each voltage in kV, the distance in feet.
const TABLE_A: [(f64, f64); 6] =
    [(50.0, 10.0), (200.0, 15.0), (350.0, 20.0), (500.0, 25.0), (750.0, 35.0), (1000.0, 45.0)];

impl PowerLine {
    /// The distance of table A; `None` if the voltage is unknown or beyond the table.
    pub(crate) fn tabled(&self) -> Option<Length> {
        let kilovolts = self.voltage?.0 / 1e3;
        TABLE_A.iter().find(|(most, _)| kilovolts <= most * (1.0 + 1e-12)).map(|(_, feet)| Length(feet * FOOT))
    }

    /// The distance to keep from it while it is live. Where the table gives none, it is at least this.
    pub fn required(&self) -> Length {
        let (_, least) = if self.voltage.is_some() { TABLE_A[5] } else { TABLE_A[0] };
        self.tabled().unwrap_or(Length(least * FOOT)).max(self.min_clearance.unwrap_or_default())
    }

    /// The distance to keep from it in a lift: never less than from a dead line, and more when people are lifted.
    pub fn required_in(&self, site: &Site, rules: &Rules) -> Length {
        let dead = self.min_clearance.or(site.min_clearance).unwrap_or(Site::CLEARANCE);
        if self.de_energised { dead } else { dead.max(self.required()).max(self.for_people(rules).unwrap_or_default()) }
    }

    /// OSHA 29 CFR 1926.1431(n): 20 ft up to 350 kV, and 50 ft above that. Where the voltage is unknown it is at least 20 ft.
    pub(crate) fn for_people(&self, rules: &Rules) -> Option<Length> {
        let is_high = self.voltage.is_some_and(|voltage| voltage.0 > 350e3 * (1.0 + 1e-12));
        rules.personnel.then_some(Length(if is_high { 50.0 } else { 20.0 } * FOOT))
    }

    /// Whether [`required_in`](Self::required_in) is the whole distance, and not only the least that its owner could ask.
    pub(crate) fn is_required_known(&self, rules: &Rules) -> bool {
        // A figure that the rules would overrule at any voltage in question cannot be the owner's.
        let least = if rules.personnel { Length(50.0 * FOOT) } else { Length::ZERO }.max(self.required());
        self.de_energised || self.tabled().is_some() || self.min_clearance.is_some_and(|given| given >= least)
    }

    /// The middle of its conductors at the share `along` of its span. It hangs as a parabola.
    pub fn point(&self, along: f64) -> DVec3 {
        self.from.lerp(self.to, along) - DVec3::Z * (4.0 * self.sag.unwrap_or_default().0 * along * (1.0 - along))
    }

    /// From the middle of its conductors to the leftmost.
    pub fn half_width(&self) -> DVec3 {
        let left = (self.to - self.from).truncate().perp().normalize_or_zero();
        left.extend(0.0) * (self.width.unwrap_or_default().0 / 2.0)
    }

    /// Convex pieces that together hold every conductor.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = [DVec3; 8]> {
        let sag = self.sag.unwrap_or_default().0;
        let count = if sag > 0.0 { 32.0 } else { 1.0 };
        let (side, below) = (self.half_width(), DVec3::NEG_Z * (sag / (count * count)));
        (0..count as u32).map(move |piece| {
            std::array::from_fn(|i| {
                let end = self.point((f64::from(piece) + (i & 1) as f64) / count);
                end + if i & 2 == 0 { side } else { -side } + if i & 4 == 0 { DVec3::ZERO } else { below }
            })
        })
    }
}
