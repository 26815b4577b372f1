//! The body of a slewing crane: carrier, upper, counterweight and boom.

use super::{Boom, Lacks, Reach};
use crate::chart::Arrangement;
use crate::input::Input;
use crate::results::Notebook;
use crate::stability::{Lump, Sail, Weights};
use crate::units::{Area, DVec3, Length, Mass};

/// The parts of a slewing crane.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Machine {
    /// All that does not slew, in the carrier's frame.
    pub(crate) carrier: Option<Part>,
    /// The slewing deck, cab and winches, with x along the boom.
    pub(crate) upper: Option<Part>,
    /// The counterweight, with x along the boom.
    pub counterweight: Option<Part>,
    /// The boom.
    pub(crate) boom: Option<Boom>,
}

/// A heavy part of a crane.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Part {
    /// Its mass.
    #[input(shorthand)]
    pub mass: Mass,
    /// Its centre of gravity: ahead of the slew axis, to the left, and above the ground.
    pub(crate) cg: Option<DVec3>,
    /// Its length, width and height, about its centre of gravity.
    #[input(positive)]
    pub size: Option<DVec3>,
    /// Its area times its drag coefficient.
    pub(crate) wind_area: Option<Area>,
}

impl Part {
    fn lump(&self, cg_key: &'static str, weights: &mut Weights) -> Result<Lump, Lacks> {
        let at = self.cg.ok_or(Lacks(cg_key))?;
        weights.sails.extend(self.wind_area.map(|area| Sail { area, height: Length(at.z), end_on: None }));
        Ok(Lump { mass: self.mass, at })
    }
}

impl Machine {
    pub(super) fn weigh(&self, reach: &Reach, weights: &mut Weights, out: &mut Notebook) -> Result<(), Lacks> {
        let carrier = self.carrier.as_ref().ok_or(Lacks("carrier"))?.lump("carrier.cg", weights)?;
        weights.fixed.push(carrier);
        let parts = [(&self.upper, "upper", "upper.cg"), (&self.counterweight, "counterweight", "counterweight.cg")];
        for (part, _, cg_key) in parts {
            let lump = part.as_ref().map(|part| part.lump(cg_key, weights)).transpose()?;
            weights.slewing.extend(lump);
        }
        self.boom.as_ref().ok_or(Lacks("boom.length"))?.weigh(reach, weights, out)?;
        for (_, key, _) in parts.into_iter().filter(|(part, ..)| part.is_none()) {
            out.assume(key, |_| format!("The crane is taken to have no {key} mass."));
        }
        Ok(())
    }

    pub(super) fn arrangement(&self) -> Arrangement {
        Arrangement {
            counterweight: self.counterweight.as_ref().map(|part| part.mass),
            jib: self.boom.as_ref().and_then(|boom| boom.jib.as_ref()).map(|jib| (jib.length, jib.offset)),
            ..Arrangement::default()
        }
    }
}
