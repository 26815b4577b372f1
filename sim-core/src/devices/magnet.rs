//! A lifting magnet. Its origin is the middle of its `face`.

use super::{DeviceKind, Piece, Tag, contact};
use crate::input::Input;
use crate::load::MassProperties;
use crate::results::{Impossible, Notebook, Page, Working};
use crate::rigging::{Hanging, Pull};
use crate::steel::{Basis, Design, Outline, Steel};
use crate::units::{DVec3, Force, Length, Mass, Ratio};

/// A close-proximity lifting magnet.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Magnet {
    /// The force that pulls it off a thick, clean, flat plate of mild steel.
    #[input(positive)]
    pub(crate) breakaway: Option<Force>,
    /// The share of that force left on this load, by the maker's table for thickness, gap and alloy. Default: all.
    #[input(positive, max = 1.0)]
    pub(crate) efficiency: Option<Ratio>,
    /// The breakaway force that is needed, over the load. Default: 2.
    #[input(min = 2.0)]
    pub(crate) breakaway_factor: Option<f64>,
    /// The coefficient of friction on its face, if the load pulls along it.
    #[input(positive, max = 1.0)]
    pub(crate) friction: Option<f64>,
    /// The height of its `bail` above its face. Generic default: 0.4 m.
    #[input(positive)]
    pub(crate) height: Option<Length>,
    /// What is marked on it. Its working load limit stands for its body and bail.
    #[input(flatten)]
    pub(crate) tag: Tag,
}

const HEIGHT: Length = Length(0.4);
const FACE: usize = 1;

impl Magnet {
    /// Fails a load that no magnet holds, and asks for the maker's figure for one that may not be flat steel.
    fn check_load(&self, hanging: &Hanging, out: &mut Page) {
        let Some((load, _)) = hanging.held(FACE) else { return };
        let working =
            |note: &'static str| Working::new("Load that a magnet holds", "The load's material and shape").note(note);
        let doubt = match load.may_be_iron() {
            Some(false) => {
                let why =
                    "By its `density` the load is not iron or steel, so a magnet does not hold it. Use another device.";
                return out.require("material", false, |_| working(why));
            }
            None => "By its `density` not all of the load is solid iron or steel. Give the maker's figure for it.",
            Some(true) if load.lies_round() => "A magnet holds less on a round load. Give the maker's figure for it.",
            Some(true) => return,
        };
        if self.efficiency.is_none() {
            out.unchecked("material", "efficiency", |_| working(doubt));
        }
    }

    /// A block of steel of this mass, a little over half as tall as the bail and twice as long as it is wide.
    fn size(&self, mass: Mass) -> DVec3 {
        let height = 0.6 * self.point(0).z;
        let width = ((mass / Steel::DENSITY).0 / (2.0 * height)).sqrt().max(0.3 * height);
        DVec3::new(2.0 * width, width, height)
    }
}

impl DeviceKind for Magnet {
    fn point_name(&self, index: usize) -> Option<&str> {
        ["bail", "face"].get(index).copied()
    }

    fn point(&self, index: usize) -> DVec3 {
        if index == FACE { DVec3::ZERO } else { DVec3::Z * self.height.unwrap_or(HEIGHT).0 }
    }

    fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        out.given_or(self.height, "height", "The magnet's height (generic)", HEIGHT);
        let mass = self.tag.weigh(None, out)?;
        Ok(MassProperties::block(mass, DVec3::Z * self.size(mass).z / 2.0, self.size(mass)))
    }

    fn tag(&self) -> Option<&Tag> {
        Some(&self.tag)
    }

    fn check_own(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible> {
        self.tag.check(false, hanging, out);
        self.check_load(hanging, out);
        let efficiency = self.efficiency.unwrap_or_else(|| {
            let taken = "The load is taken as thick, clean, flat mild steel, which the magnet holds best.";
            out.assume("efficiency", |_| taken);
            Ratio(1.0)
        });
        let needed = out.given_or(self.breakaway_factor, "breakaway_factor", "The factor on breakaway", 2.0);
        out.value("capacity", self.breakaway.map(|force| (force * efficiency.0 / needed).mass()));
        contact::check(FACE, hanging, "Set the magnet over the load's centre of gravity.", out);
        // Its face lies on the load, and so is level however the sling that stands for that contact lets it lean.
        let pulls = hanging.cases().map(|pulls| {
            let here = pulls.iter().filter(|pull| pull.point == FACE);
            let weight = here.map(|pull| pull.weight).sum();
            let whole = Pull { force: Pull::resultant(pulls, FACE), weight, ..Pull::default() };
            [whole.weight.abs(), whole.sideways()].map(|force| force * hanging.factor)
        });
        out.weigh_worst("breakaway", "Magnet's hold", pulls, |[normal, along], w| {
            w.source("ASME B30.20: breakaway force at least twice the rated load");
            let mut demand = Force(w.given("N", "pull off the face", Force(normal)));
            if along > normal * if self.friction.is_some() { 1e-4 } else { contact::BALANCED.tan() } {
                let friction = w.needed("μ", "coefficient of friction", self.friction, "friction");
                let sliding = w.given("V", "pull along the face", Force(along)) / friction;
                demand = w.step("P = N + V / μ", "hold that stops it sliding", Force(normal + sliding.max(0.0)));
            }
            let hold = w.needed("Fb", "breakaway force", self.breakaway, "breakaway")
                * w.given("η", "share left on this load", efficiency);
            let allowed = Force(hold / w.given("n", "factor on breakaway", needed));
            (demand, w.step("Pa = η × Fb / n", "allowable pull", allowed))
        });
        Ok(None)
    }

    fn pieces(&self) -> Vec<Piece> {
        let size = self.size(self.tag.mass.unwrap_or_default());
        let body = Outline::Bar { depth: Length(size.x), width: Length(size.y) };
        let bail = Outline::Bar { depth: Length(size.y * 0.6), width: Length(size.y * 0.12) };
        Piece::each([(DVec3::ZERO, DVec3::Z * size.z, body), (DVec3::Z * size.z, self.point(0), bail)])
    }

    fn rateable(&mut self) -> Option<(&mut Tag, Option<Design>)> {
        Some((&mut self.tag, None))
    }
}
