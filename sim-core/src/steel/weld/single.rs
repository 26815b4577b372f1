//! `kind = "weld"`: like welds that share a load evenly, with the standard's limits on their size.

use super::{E70, PARENT_FATIGUE, THROAT, allowable, check_least_leg, either, greatest_leg, least_size};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Notebook, Page};
use crate::steel::trace::Trace;
use crate::steel::{Basis, Design, Steel, StressCategory};
use crate::units::{Angle, Area, Force, INCH, Length, Quantity, Stress};
use std::f64::consts::PI;
use std::ops::{Bound, RangeBounds};

/// A type of weld.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Input)]
pub(crate) enum WeldType {
    /// A fillet; `size` is its leg.
    #[default]
    Fillet,
    /// A groove weld of complete penetration.
    Groove,
    /// A groove weld of partial penetration; `size` is the depth of the groove.
    PartialGroove,
    /// A weld between a round edge and a flat; `size` is the radius of the edge.
    FlareBevel,
    /// A weld between two round edges; `size` is their radius.
    FlareV,
    /// A filled hole; `size` is its diameter.
    Plug,
    /// A filled slot with round ends; `size` is its width.
    Slot,
}

/// One weld, or several alike.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct WeldCalc {
    /// Its type.
    #[input(rename = "type", default)]
    pub(crate) form: WeldType,
    /// Its leg, depth of groove, radius or diameter, by its type.
    #[input(min = 1e-4)]
    pub(crate) size: Option<Length>,
    /// The length of each weld.
    #[input(positive)]
    pub(crate) length: Option<Length>,
    /// How many there are.
    #[input(min = 1.0, default = 1)]
    pub(crate) count: u32,
    /// The thickness of the part that is welded, or that holds the hole.
    #[input(positive)]
    pub(crate) thickness: Length,
    /// The thickness of the other part, if it differs.
    #[input(positive)]
    pub(crate) onto: Option<Length>,
    /// The force along the welds, on all together.
    #[input(default)]
    pub(crate) shear: Force,
    /// The force across the welds, on all together.
    #[input(default)]
    pub(crate) tension: Force,
    /// The tensile strength of the weld metal. Default: E70, 70 ksi.
    #[input(min = 1e6)]
    pub(crate) ultimate: Option<Stress>,
    /// The included angle of a partial groove, or of the tee that a fillet joins. Default: 45° and 90°.
    #[input(positive, max = PI)]
    pub(crate) angle: Option<Angle>,
    /// The fillet runs along the edge of the part.
    pub(crate) along_edge: bool,
    /// The overlap of a lap joint.
    #[input(positive)]
    pub(crate) lap: Option<Length>,
    /// The distance between the centres of plugs, slots or intermittent fillets.
    #[input(positive)]
    pub(crate) spacing: Option<Length>,
    /// The weaker steel.
    pub(crate) material: Steel,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

/// Checks the limits of one paragraph.
struct Limits<'a, 'b> {
    basis: &'a Basis,
    paragraph: &'static str,
    out: &'a mut Page<'b>,
}

impl Limits<'_, '_> {
    fn hold<Q: Quantity>(&mut self, name: &'static str, title: &str, figure: Q, range: impl RangeBounds<Q>) {
        let limit =
            |end: Bound<&Q>| if let Bound::Included(end) | Bound::Excluded(end) = end { Some(*end) } else { None };
        let (least, most) = (limit(range.start_bound()), limit(range.end_bound()));
        self.out.demand(name, title, |w| {
            w.cite(self.basis, self.paragraph, "");
            let figure = w.given("x", "as designed", figure);
            let above = least.is_none_or(|least| w.given("xmin", "least", least) <= figure * (1.0 + 1e-9));
            most.is_none_or(|most| figure <= w.given("xmax", "most", most) * (1.0 + 1e-9)) && above
        });
    }
}

impl WeldCalc {
    fn parts(&self) -> [Length; 2] {
        let other = self.onto.unwrap_or(self.thickness);
        [self.thickness.min(other), self.thickness.max(other)]
    }

    /// Checks a fillet's proportions (3-3.4.3), and gives its throat.
    fn fillet(&self, leg: Length, length: Length, basis: &Basis, out: &mut Page) -> Length {
        let [thinner, thicker] = self.parts();
        check_least_leg(leg, thicker, basis, out);
        let mut limits = Limits { basis, paragraph: "3-3.4.3", out };
        // The fillet of a lap joint is on an edge too.
        if self.along_edge || self.lap.is_some() {
            limits.hold("greatest_size", "Greatest fillet along an edge", leg, ..=greatest_leg(self.thickness));
        }
        if let Some(lap) = self.lap {
            limits.hold("lap", "Overlap of a lap joint", lap, (thinner * 5.0).max(either(1.0, 25.0)[0])..);
        }
        if let Some(angle) = self.angle {
            limits.hold("angle", "Angle of a skewed tee", angle, Angle::degrees(60.0)..=Angle::degrees(135.0));
        }
        if let Some(spacing) = self.spacing {
            let (least, most) = ((leg * 4.0).max(either(1.5, 38.0)[0]), either(12.0, 300.0)[1].min(length * 4.0));
            limits.hold("least_length", "Length of an intermittent fillet", length, least..);
            limits.hold("spacing", "Spacing of intermittent fillets", spacing, length..=most);
        }
        // An open tee has a shallower throat than a square one.
        let throat = self.angle.map_or(THROAT, |angle| (angle / 2.0).cos().min(THROAT));
        leg.min(length / 4.0) * throat
    }

    /// Checks a groove of partial penetration (3-3.4.2), and gives its throat.
    fn partial_groove(&self, depth: Length, basis: &Basis, out: &mut Page) -> Result<Length, Impossible> {
        let ([thinner, thicker], angle) =
            (self.parts(), out.given_or(self.angle, "angle", "The groove's angle", Angle::degrees(45.0)));
        if depth > thinner * (1.0 + 1e-9) {
            return Err(out.impossible("size", "the groove is deeper than the thinner part, {}").with(thinner));
        }
        let throat =
            if angle >= Angle::degrees(60.0 - 1e-9) { depth } else { (depth - Length(INCH / 8.0)).max(Length::ZERO) };
        let mut limits = Limits { basis, paragraph: "3-3.4.2, table 3-2", out };
        limits.hold("angle", "Angle of a partial groove", angle, Angle::degrees(45.0)..);
        let least = least_size(thicker, false).min(thinner);
        limits.hold("least_size", "Least throat of a partial groove", throat, least..);
        Ok(throat)
    }

    /// Checks a plug, or a slot of this length (3-3.4.4), and gives its area.
    fn plug(&self, width: Length, slot: Option<Length>, basis: &Basis, out: &mut Page) -> Result<Area, Impossible> {
        if self.tension > Force::ZERO {
            return Err(out.impossible("tension", "a plug or slot weld carries shear only"));
        } else if slot.is_some_and(|length| length < width) {
            return Err(out.impossible("length", "the slot is shorter than it is wide"));
        }
        let sixteenth = Length(INCH / 16.0);
        let fill = self.thickness.min((self.thickness / 2.0).max(sixteenth * 10.0));
        out.assume("", |units| {
            format!("The hole is taken as filled to the least depth that is allowed, {}.", units.show(fill))
        });
        // Five sixteenths more than the part, rounded up to an odd sixteenth.
        let least = sixteenth * (((self.thickness / sixteenth + 4.0) / 2.0 - 1e-9).ceil() * 2.0 + 1.0);
        let mut limits = Limits { basis, paragraph: "3-3.4.4", out };
        let most = (least + sixteenth * 2.0).max(fill * 2.25);
        limits.hold("size", "Width of a plug or slot", width, least..=most);
        if let Some(length) = slot {
            limits.hold("greatest_length", "Length of a slot", length, ..=fill * 10.0);
        }
        match self.spacing {
            Some(spacing) => {
                let least = slot.map_or(width * 4.0, |length| (length * 2.0).max(width * 4.0));
                limits.hold("spacing", "Spacing of plugs or slots", spacing, least..);
            }
            None if self.count > 1 => out.not_considered("spacing", "The spacing of the plugs or slots is not given."),
            None => {}
        }
        Ok(width * width * (PI / 4.0) + (slot.unwrap_or(width) - width) * width)
    }

    /// Refuses a key that its type has no use for, as the weld that was meant may be a weaker one.
    fn refuse_stray_keys(&self, out: &Notebook) -> Result<(), Impossible> {
        use WeldType::{Fillet, Groove, PartialGroove, Plug};
        let (form, angled) = (self.form, matches!(self.form, Fillet | PartialGroove));
        let keys = [
            ("size", self.size.is_some() && form == Groove, "a full groove has no size; a `partial-groove` has"),
            ("length", self.length.is_some() && form == Plug, "a plug has no length; a `slot` has"),
            ("angle", self.angle.is_some() && !angled, "only a fillet or a partial groove has this"),
            ("along_edge", self.along_edge && form != Fillet, "only a fillet has this"),
            ("lap", self.lap.is_some() && form != Fillet, "only a fillet has this"),
        ];
        keys.into_iter().find(|(_, stray, _)| *stray).map_or(Ok(()), |(key, _, why)| Err(out.impossible(key, why)))
    }

    /// The effective area of one weld.
    fn area(&self, basis: &Basis, out: &mut Page) -> Result<Area, Impossible> {
        self.refuse_stray_keys(out)?;
        let size = self.size.ok_or_else(|| out.impossible("size", "this type of weld needs a size"));
        let length = self.length.ok_or_else(|| out.impossible("length", "this type of weld needs a length"));
        let throat = match self.form {
            WeldType::Plug => return self.plug(size?, None, basis, out),
            WeldType::Slot => return self.plug(size?, Some(length?), basis, out),
            WeldType::Fillet => self.fillet(size?, length?, basis, out),
            _ if self.spacing.is_some() => {
                return Err(out.impossible("spacing", "a groove weld may not be intermittent"));
            }
            WeldType::Groove => self.parts()[0],
            WeldType::PartialGroove => self.partial_groove(size?, basis, out)?,
            WeldType::FlareBevel => (size? * (5.0 / 16.0)).min(self.parts()[0]),
            WeldType::FlareV => (size? * 0.5).min(self.parts()[0]),
        };
        out.value("throat", throat);
        Ok(throat * length?)
    }
}

impl Calculation for WeldCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let ([thinner, thicker], count) = (self.parts(), f64::from(self.count));
        let (basis, steel) = (self.design.basis(out)?, self.material.at(thicker, out)?);
        let electrode = out.given_or(self.ultimate, "ultimate", "The weld metal's tensile strength (E70)", E70);
        let area = self.area(&basis, out)? * count;
        let (whole, groove) = (Force(self.shear.0.hypot(self.tension.0)), self.form == WeldType::Groove);
        let stress = |force: Force, w: &mut Trace| {
            let stress =
                Stress(w.given("P", "force on the welds", force) / w.given("Aw", "their effective area", area));
            w.step("fw = P / Aw", "stress on the weld", stress)
        };
        out.value("area", area);
        out.value("stress", whole / area);
        out.derive("capacity", |w| allowable(electrode, 0.0, &steel, &basis, w) * area);
        out.weigh("", "Weld", |w| {
            if whole == Force::ZERO {
                w.gap("shear", "No load is given.");
            }
            // Tension across a full groove is a matter for the base metal alone.
            let (force, normal) = if groove { (self.shear, 0.0) } else { (whole, self.tension / whole) };
            (stress(force, w), allowable(electrode, normal, &steel, &basis, w))
        });
        if whole == Force::ZERO {
            return Ok(());
        }
        if let Some(length) = self.length.filter(|_| self.form != WeldType::Slot && self.form != WeldType::Plug) {
            out.weigh("base", "Base metal beside the weld", |w| {
                // Two fillets may lie on the two faces of one part, and so share its thickness.
                let planes =
                    if self.form == WeldType::Fillet && !self.along_edge { (count / 2.0).ceil() } else { count };
                let area = w.given("A", "area of the thinner part along the welds", thinner * length * planes);
                let (normal, shear) =
                    (w.given("N", "force across", self.tension) / area, w.given("V", "force along", self.shear) / area);
                let normal = w.step("f = N / A", "normal stress", Stress(normal));
                steel.critical(normal, w.step("fv = V / A", "shear stress", Stress(shear)), &basis, w)
            });
        }
        if basis.service_class > 0 {
            if !groove {
                out.not_considered("", PARENT_FATIGUE);
            }
            let category = if groove { StressCategory::C } else { StressCategory::F };
            out.weigh("fatigue", "Weld in fatigue", |w| (stress(whole, w), category.allowable(&basis, w)));
        }
        Ok(())
    }
}
