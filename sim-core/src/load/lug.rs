//! A lug on the load, and which way it stands.

use crate::input::Input;
use crate::results::{Impossible, Page};
use crate::steel::Lug;
use crate::units::{DMat3, DVec3};

/// A lug whose hole is at one of the load's points.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct LoadLug {
    /// The points that have such a lug. Default: the point with this lug's name.
    #[input(one_or_many, most = 400)]
    pub at: Vec<String>,
    /// The direction from its base out through its hole, in the load's frame. Default: up, `[0, 0, 1]`.
    #[input(signed)]
    pub axis: Option<[f64; 3]>,
    /// The direction of its pin, square to its plate. Default: its plate is in line with its sling.
    #[input(signed)]
    pub pin_axis: Option<[f64; 3]>,
    /// The lug.
    #[input(flatten)]
    pub lug: Lug,
}

impl LoadLug {
    /// Lists what is taken for granted about how it stands, and refuses directions that no lug has.
    pub(crate) fn note_stance(&self, out: &mut Page) -> Result<(), Impossible> {
        let unit = |axis: [f64; 3]| DVec3::from_array(axis).try_normalize();
        let axis = self.axis.map_or(Some(DVec3::Z), unit);
        let axis = axis.ok_or_else(|| out.impossible("axis", "a direction cannot be all zeros"))?;
        if self.pin_axis.is_some_and(|pin| unit(pin).is_none_or(|pin| pin.dot(axis).abs() > 0.02)) {
            return Err(out.impossible("pin_axis", "the pin must be square to the lug's `axis`"));
        }
        if self.axis.is_none() {
            out.assume("axis", |_| "The lug is taken to stand upright on the load.");
        }
        if self.pin_axis.is_none() {
            let taken = "The lug's plate is taken as in line with its sling; one across it is far weaker.";
            out.assume("pin_axis", |_| taken);
        }
        Ok(())
    }

    /// Its axes in the load's frame: x in its plane, y along its pin, z out from its base. `pull` is its nominal one.
    pub(crate) fn axes(&self, pull: DVec3) -> DMat3 {
        let out = self.axis.map_or(DVec3::Z, DVec3::from_array).normalize_or(DVec3::Z);
        let pin =
            self.pin_axis.map_or(out.cross(pull.normalize_or_zero()), DVec3::from_array).reject_from_normalized(out);
        // Under a pull along its axis it may face any way.
        let pin =
            if self.pin_axis.is_none() && pin.length() < 1e-6 { out.any_orthonormal_vector() } else { pin.normalize() };
        DMat3::from_cols(pin.cross(out), pin, out)
    }
}
