//! A lifting lug: a plate with a hole, standing on its base.
//!
//! In its own frame z runs from its base out through its hole, x lies in its plane, and y along its pin.

mod checks;
mod hole;

use super::{Basis, Design, Fillet, Method, Steel};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::{Angle, DVec3, Force, Length, Stress};
use checks::Built;
use hole::Plate;

/// A lug.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Lug {
    /// Its steel. On a device, that of the device unless given.
    pub material: Option<Steel>,
    /// The thickness of its plate.
    #[input(min = 1e-4)]
    pub thickness: Length,
    /// The diameter of its hole.
    #[input(min = 1e-4)]
    pub hole: Length,
    /// The diameter of the shackle's pin.
    #[input(min = 1e-4)]
    pub pin: Length,
    /// The width of steel on each side of the hole.
    #[input(min = 1e-4)]
    pub side: Length,
    /// The distance from the edge of the hole to the end of the lug.
    #[input(min = 1e-4)]
    pub end: Length,
    /// The radius of a rounded end. Default: the end is straight.
    #[input(positive)]
    pub edge_radius: Option<Length>,
    /// The height of the hole's centre above the base.
    #[input(positive)]
    pub lever: Option<Length>,
    /// Its width at its base. Default: its width at the hole.
    #[input(positive)]
    pub width: Option<Length>,
    /// The fillet weld all round its base.
    pub weld: Option<Fillet>,
    /// It is cut from the part that it lifts, or joined to it with full penetration, so it needs no weld check.
    pub integral: bool,
    /// Rings welded to its faces round the hole.
    pub doublers: Option<Doublers>,
    /// The yield stress of the pin, where it is less than the plate's.
    #[input(min = 1e6)]
    pub pin_yield: Option<Stress>,
    /// The pin turns under load.
    pub rotates: bool,
    /// The plate is held against dishing, so its effective width is not limited to four thicknesses.
    pub stiffened: bool,
    /// What it is designed to. On a device, as the device unless given.
    #[input(flatten)]
    pub design: Design,
}

/// Cheek plates of the lug's own steel.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Doublers {
    /// The thickness of each.
    #[input(min = 1e-4)]
    pub thickness: Length,
    /// Their outside radius.
    #[input(positive)]
    pub radius: Length,
    /// How many there are.
    #[input(min = 1.0, max = 2.0, default = 2)]
    pub count: u32,
    /// The fillet weld round each.
    pub weld: Option<Fillet>,
    /// How the plates share the load. Default: `thickness`.
    pub sharing: Option<Sharing>,
}

/// The two ways of counting doublers in the commentary to BTH-1, 3-3.3.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Sharing {
    /// Each plate takes a share of the load by its thickness.
    Thickness,
    /// The strengths of the plates add up.
    Strength,
}

/// One way in which a lug is pulled, in its own frame, N.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LugPull<'a> {
    /// The name of its point, where one description serves several lugs.
    pub point: &'a str,
    /// The force of one shackle.
    pub hole: DVec3,
    /// The sum of all forces on the lug, which its base carries.
    pub base: DVec3,
    /// How far the shackle's bow is from the middle of its pin, m, if a shackle is described.
    pub bow: Option<f64>,
    pub footing: Footing,
}

/// What a lug stands on. Each figure is zero where it is not known.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Footing {
    /// How far the hole is from the face of that part, m.
    pub height: f64,
    /// The thickness of that part.
    pub onto: Length,
}

impl LugPull<'_> {
    /// One force at the hole, with nothing known of the shackle or of what the lug stands on.
    pub fn alone(force: DVec3) -> Self {
        Self { hole: force, base: force, ..Self::default() }
    }
}

impl Lug {
    /// Checks each mode for the worst of several pulls. `device` is the basis and steel that it falls back on.
    pub(crate) fn check_each<'a>(
        &self,
        pulls: impl Iterator<Item = LugPull<'a>> + Clone,
        device: Option<(&Basis, Option<&Steel>)>,
        out: &mut Page,
    ) -> Result<(), Impossible> {
        let built = self.build(device, out)?;
        let greatest =
            pulls.clone().map(|pull| pull.hole).max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default();
        out.value("sling_tension", Force(greatest.length()));
        out.value("in_plane_angle", Angle(greatest.x.abs().atan2(greatest.z)));
        out.value("out_of_plane_angle", Angle(greatest.y.abs().atan2(greatest.x.hypot(greatest.z))));
        if pulls.clone().any(|pull| pull.bow.is_none() && pull.hole.y.abs() > 0.02 * pull.hole.length()) {
            out.assume("", |_| {
                "The pull across the plate is taken at the hole. A shackle carries it further out; list it in `[hardware]`."
            });
        }
        let height = Length(pulls.clone().map(|pull| pull.footing.height).fold(0.0, f64::max));
        if self.lever.is_some_and(|lever| height > lever * 1.02) {
            out.find("lever", |units| {
                format!(
                    "The hole is {} from what the lug stands on, so that is used in place of `lever`.",
                    units.show(height)
                )
            });
        }
        built.check_proportions(pulls.clone().map(|pull| pull.footing.onto).fold(Length::ZERO, Length::max), out);
        built.check(pulls, out);
        Ok(())
    }

    /// Its width at its base.
    pub(crate) fn base_width(&self) -> Length {
        self.width.unwrap_or(self.side * 2.0 + self.hole)
    }

    /// Its thickness at the hole, with any doublers.
    pub(crate) fn total_thickness(&self) -> Length {
        self.thickness + self.doublers.as_ref().map_or(Length::ZERO, |own| own.thickness * f64::from(own.count))
    }

    fn build(&self, device: Option<(&Basis, Option<&Steel>)>, out: &mut Page) -> Result<Built<'_>, Impossible> {
        let (radius, least_edge) = (self.hole / 2.0, self.side.min(self.end) + self.hole / 2.0);
        let doubler = self.doublers.as_ref().map(|own| own.radius);
        if self.pin > self.hole * (1.0 + 1e-9) {
            return Err(out.impossible("pin", "the pin is larger than its hole of {}").with(self.hole));
        } else if self.edge_radius.is_some_and(|edge| edge <= radius) {
            return Err(out.impossible("edge_radius", "this must be more than the hole's radius of {}").with(radius));
        } else if self.lever.is_some_and(|lever| lever < radius) {
            return Err(out.impossible("lever", "the hole would cut the base; its radius is {}").with(radius));
        } else if doubler.is_some_and(|own| own <= radius || own > least_edge * (1.0 + 1e-9)) {
            let reason = "a doubler must be larger than the hole and lie within the plate's radius of {}";
            return Err(out.impossible("doublers.radius", reason).with(least_edge));
        } else if let Some(lever) =
            self.lever.filter(|lever| !self.integral && doubler.is_some_and(|own| own > *lever * (1.0 + 1e-9)))
        {
            return Err(out
                .impossible("doublers.radius", "it would reach below the base, {} from the hole")
                .with(lever));
        }
        let clear = self.lever.map_or(self.end, |lever| lever - radius);
        if self.weld.as_ref().is_some_and(|weld| weld.size > clear * (1.0 + 1e-9)) {
            let reason =
                "the fillet would run into the hole, {} above the base; use a smaller leg or a greater `lever`";
            return Err(out.impossible("weld", reason).with(clear));
        }
        let rim = self.doublers.as_ref().and_then(|own| Some((own.weld.as_ref()?.size, least_edge - own.radius)));
        if let Some((_, rim)) = rim.filter(|(leg, rim)| *leg > *rim + Length(1e-9)) {
            let reason = "only {} of plate is left round the doubler for its fillet; use a smaller leg or `radius`";
            return Err(out.impossible("doublers.weld", reason).with(rim));
        }
        let material = self.material.as_ref().or(device.and_then(|(_, steel)| steel));
        let material =
            material.ok_or_else(|| out.impossible("material", "the lug needs a steel, such as \"A36\" or \"S355\""))?;
        let thickest = self.doublers.as_ref().map_or(self.thickness, |own| own.thickness.max(self.thickness));
        let (steel, basis) = (material.at(thickest, out)?, self.design.within(device.map(|(basis, _)| basis), out)?);
        if self.edge_radius.is_none() {
            out.assume("edge_radius", |_| "The lug's end is taken as straight; a rounded end has less area in shear.");
        }
        out.given_or(self.width, "width", "The lug's width at its base", self.base_width());
        if self.doublers.as_ref().is_some_and(|own| own.sharing.is_none()) {
            let taken = "The lug and its doublers are taken to share the load by their thickness.";
            out.assume("doublers.sharing", |_| taken);
        }
        if self.weld.is_none() && !self.integral {
            out.not_considered("weld", "The weld at the lug's base is not given.");
        } else if self.weld.is_some() && basis.service_class > 0 {
            let taken = "The weld is taken not to crack from its root; a `fatigue` calculation checks that as C''.";
            out.assume("weld", |_| taken);
        }
        let Self { thickness, hole, pin, side, end, edge_radius, rotates, stiffened, .. } = *self;
        let bearing_yield = self.pin_yield.map_or(steel.fy, |pin| pin.min(steel.fy));
        let plate = Plate { thickness, hole, pin, side, end, edge_radius, steel, bearing_yield, rotates, stiffened };
        Ok(Built { lug: self, plate, basis })
    }
}

/// A lug on its own, pulled at known angles.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct LugCalc {
    /// The lug.
    #[input(flatten)]
    pub(crate) lug: Lug,
    /// The part of the pull that is along the lug's axis: the weight that an upright lug lifts.
    pub(crate) load: Option<Force>,
    /// The whole pull, in place of `load`.
    pub(crate) sling_tension: Option<Force>,
    /// The pull's angle from the lug's axis, seen along the pin.
    #[input(min = -std::f64::consts::FRAC_PI_2, max = std::f64::consts::FRAC_PI_2, default)]
    pub(crate) in_plane_angle: Angle,
    /// The pull's angle from the lug's axis, seen along the plate's edge.
    #[input(min = -std::f64::consts::FRAC_PI_2, max = std::f64::consts::FRAC_PI_2, default)]
    pub(crate) out_of_plane_angle: Angle,
}

impl Calculation for LugCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let (along, across) = (self.in_plane_angle, self.out_of_plane_angle);
        if along.cos().min(across.cos()) < 1e-9 && along != Angle::ZERO && across != Angle::ZERO {
            return Err(out.impossible("out_of_plane_angle", "with one angle at 90°, the other must be 0°"));
        }
        let direction = DVec3::new(along.tan(), across.tan(), 1.0).normalize();
        let tension = match (self.load, self.sling_tension) {
            (Some(_), Some(_)) => return Err(out.impossible("load", "give the load or the sling's tension, not both")),
            (Some(_), _) if direction.z < 1e-9 => {
                return Err(out.impossible("load", "at 90° give sling_tension instead"));
            }
            (load, tension) => load.map(|load| load / direction.z).or(tension),
        };
        let built = self.lug.build(None, out)?;
        built.rate(direction, tension.is_none(), out);
        built.check_proportions(Length::ZERO, out);
        match tension.map(|tension| direction * tension.0) {
            Some(pull) => built.check(std::iter::once(LugPull::alone(pull)), out),
            None => out.unchecked("", "load", |_| {
                let source = if built.basis.method == Method::SingleAllowable {
                    hole::RAJENDRA.into()
                } else {
                    built.basis.cite("3-3.3", "")
                };
                Working::new("Lug", source).note("No load is given, so the lug is rated but not checked.")
            }),
        }
        Ok(())
    }
}
