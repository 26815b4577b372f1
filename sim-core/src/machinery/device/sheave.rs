//! Sheaves and wire rope within a device (BTH-1, 4-2 and 4-3).

use super::{Setting, paragraph};
use crate::hoist::{Rope, RopeService};
use crate::input::Input;
use crate::results::{Impossible, Page, Working};
use crate::units::{Angle, Force, INCH, Length, Quantity};

/// A sheave of a device.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct DeviceSheave {
    /// Its pitch diameter.
    #[input(positive)]
    pub(crate) diameter: Length,
    /// Its rope: a name from `liftsim list ropes`, its own figures, or both.
    pub(crate) rope: Rope,
    /// The static tension in the rope.
    pub(crate) tension: Option<Force>,
    /// It only equalises, and does not run.
    pub(crate) equalizer: bool,
    /// For an equaliser, the pitch diameter of the running sheaves.
    #[input(positive)]
    pub(crate) running_diameter: Option<Length>,
    /// For an equaliser, the class of the rope. Default: `6x19`, which needs the larger sheave.
    pub(crate) rope_class: Option<RopeClass>,
    /// The radius of its groove when new.
    #[input(positive)]
    pub(crate) groove_radius: Option<Length>,
    /// The gap between its flanges and its guard.
    pub(crate) guard_gap: Option<Length>,
    /// The greatest angle at which the rope leads into it.
    #[input(min = 0.0)]
    pub(crate) fleet_angle: Option<Angle>,
}

/// A class of six-strand rope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum RopeClass {
    /// 6x19.
    #[input(rename = "6x19")]
    SixByNineteen,
    /// 6x37.
    #[input(rename = "6x37")]
    SixByThirtySeven,
}

/// Requires that `lesser` is at most `greater`. Each comes with its symbol and its meaning.
fn order<Q: Quantity>(name: &'static str, [title, clause]: [&str; 2], figures: [(&str, &str, Q); 2], out: &mut Page) {
    let [lesser, greater] = figures.map(|(.., figure)| figure.si());
    out.require(name, lesser <= greater * (1.0 + 1e-9), |_| {
        let working = Working::new(title, paragraph(clause));
        figures.into_iter().fold(working, |working, (symbol, meaning, figure)| working.given(symbol, meaning, figure))
    });
}

impl DeviceSheave {
    pub(super) fn check(&self, setting: &Setting, out: &mut Page) -> Result<(), Impossible> {
        let Some(rope) = self.rope.diameter else {
            return Err(out.impossible("rope.diameter", "a sheave needs the rope's diameter, such as \"12 mm\""));
        };
        let (least, rule, clause) = match (self.equalizer, self.rope_class) {
            (false, _) => (rope * 16.0, "least, 16 ropes", "4-2.2"),
            (true, Some(RopeClass::SixByThirtySeven)) => {
                (rope * 12.0, "least, 12 ropes or half a running sheave", "4-2.3")
            }
            (true, _) => (rope * 15.0, "least, 15 ropes or half a running sheave", "4-2.3"),
        };
        let least = least.max(self.running_diameter.filter(|_| self.equalizer).unwrap_or_default() / 2.0);
        if self.equalizer && self.rope_class.is_none() {
            out.assume("rope_class", |_| "The rope is taken to be of class 6x19.");
        }
        if self.equalizer && self.running_diameter.is_none() {
            out.not_considered("running_diameter", "The equaliser's size beside the running sheaves.");
        }
        let (groove, gap) = (rope * 0.53, (rope * 0.375).min(Length(INCH / 8.0)));
        out.value("ratio", self.diameter / rope);
        out.value("least_diameter", least);
        out.value("least_groove_radius", groove);
        out.value("greatest_guard_gap", gap);
        let sizes = [("Dmin", rule, least), ("D", "pitch diameter", self.diameter)];
        order("diameter", ["Sheave diameter", clause], sizes, out);
        match self.groove_radius.map(|own| [("rmin", "1.06 times the rope's radius", groove), ("r", "radius", own)]) {
            Some(radii) => order("groove", ["Groove", "4-2.6"], radii, out),
            None => out.not_considered("groove_radius", "The sheave's groove."),
        }
        match self.guard_gap.map(|own| [("g", "gap", own), ("gmax", "1/8 in or 3/8 of the rope", gap)]) {
            Some(gaps) => order("guard", ["Guard", "4-2.7"], gaps, out),
            None => out.not_considered("guard_gap", "The sheave's guard."),
        }
        match self.fleet_angle.map(|own| [("θ", "fleet angle", own), ("θmax", "1 in 12", Angle((1f64 / 12.0).atan()))])
        {
            Some(angles) => order("fleet_angle", ["Fleet angle", "4-3.4"], angles, out),
            None => out.not_considered("fleet_angle", "The rope's fleet angle."),
        }
        match self.tension {
            Some(tension) => RopeService::Device.check_alone(Some(&self.rope), tension * setting.scale, out),
            None => out.unchecked("rope", "tension", |_| Working::new("Wire rope", paragraph("4-3.2"))),
        }
        Ok(())
    }
}
