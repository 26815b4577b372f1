//! What any device may have: what is marked on it, and machinery.

use crate::input::Input;
use crate::machinery::device::Machinery;
use crate::results::{Case, Impossible, Notebook, Page, Working};
use crate::rigging::{Hanging, Pull};
use crate::units::{Angle, DVec3, Force, Mass};

/// What is marked on a device, and its machinery.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub(crate) struct Tag {
    /// Its whole mass. Default, for a device that is described: that of its members.
    pub mass: Option<Mass>,
    /// The working load limit on its tag.
    #[input(positive)]
    pub wll: Option<Mass>,
    /// The working load limit of each hook, or point that a load hangs from.
    #[input(positive)]
    pub hook_wll: Option<Mass>,
    /// The least angle from the horizontal of the slings above it, for which that limit holds.
    #[input(positive, max = std::f64::consts::FRAC_PI_2)]
    pub min_sling_angle: Option<Angle>,
    /// The greatest angle from the vertical of the slings below it, for which that limit holds. Generic default: 5°.
    #[input(min = 0.0, max = std::f64::consts::FRAC_PI_2)]
    pub max_drop_angle: Option<Angle>,
    /// Its maker, for its marking.
    pub maker: Option<String>,
    /// Its serial number, for its marking.
    pub serial: Option<String>,
    /// Its moving and powered parts.
    pub machinery: Option<Machinery>,
}

/// A sling that is steeper than this counts as plumb.
pub(crate) const PLUMB: Angle = Angle::degrees(89.0);

/// Generic: how far from plumb the slings below a device may be under its full load, where its tag does not say.
const DROP: Angle = Angle::degrees(5.0);

impl Tag {
    /// Checks the level forces on a device whose slings below slant, against those that its tag vouches for.
    fn check_drops(&self, flattest: Angle, hanging: &Hanging, out: &mut Page) {
        let Some(wll) = self.wll else { return };
        let level = |counts: fn(&Pull) -> bool| {
            let pulls = hanging.pulls.iter().filter(move |pull| counts(pull));
            let firsts = pulls
                .clone()
                .enumerate()
                .filter(|(index, own)| pulls.clone().take(*index).all(|other| other.point != own.point));
            let each = firsts.map(|(_, own)| {
                pulls.clone().filter(|pull| pull.point == own.point).map(|pull| pull.force).sum::<DVec3>()
            });
            Force(each.map(|force| force.reject_from_normalized(hanging.down).length()).sum::<f64>()) * hanging.factor
        };
        let (rated, drop) = (wll.weight(), self.max_drop_angle.unwrap_or(DROP));
        let (free, top) = (rated * (drop.tan() + 1e-6), self.min_sling_angle.unwrap_or(flattest));
        if level(Pull::hangs) <= free {
            return;
        }
        let own = Force(super::structure::own_weight(hanging.pulls).length());
        let (demand, vouched) = (level(|_| true), (rated + own) / top.tan() + free);
        let working = |_| {
            Working::new("Level pull on the device", "The device's tag, and statics")
                .given("H", "sum of the level pulls on its points", demand)
                .given("W", "weight of its working load limit", rated)
                .given("Wd", "its own weight", own)
                .given("θ", "angle of the slings above, from the horizontal", top)
                .given("β", "angle of those below, from the vertical (generic if not given)", drop)
                .step("Ha = (W + Wd) / tan θ + W × tan β", "what the tag vouches for", vouched)
                .unless(
                    demand <= vouched,
                    "The slings below slant. Hang them plumb, or ask the maker how far they may.",
                )
        };
        let is_known = demand <= vouched || self.max_drop_angle.is_some();
        out.check_if_known("drops", demand, (is_known.then_some(vouched), "max_drop_angle"), working);
    }

    /// Its mass as given, or else that of its members.
    pub(super) fn weigh(&self, members: Option<Mass>, out: &mut Notebook) -> Result<Mass, Impossible> {
        let mass = match (self.mass, members.filter(|mass| mass.0.is_finite())) {
            (given, Some(members)) => {
                out.given_or(given, "mass", "The device's mass, from its members alone,", members)
            }
            (Some(given), None) => given,
            (None, None) => return Err(out.impossible("mass", "the device needs a mass, such as \"250 kg\"")),
        };
        if let Some(members) = members.filter(|members| mass < *members * 0.95) {
            out.find("mass", |units| {
                format!("The device's mass is less than the {} of its members alone.", units.show(members))
            });
        }
        out.value("mass", mass);
        Ok(mass)
    }

    /// Checks the device against its tag. One whose strength is `computed` needs no working load limit.
    pub(super) fn check(&self, computed: bool, hanging: &Hanging, out: &mut Page) {
        self.check_whole(computed, hanging, out);
        let each = hanging.cases().flat_map(|pulls| {
            let below = pulls.iter().filter(|pull| pull.hangs());
            below.clone().map(move |hook| {
                below.clone().filter(|pull| pull.point == hook.point).map(|pull| pull.force).sum::<DVec3>()
            })
        });
        self.check_hooks(computed, each, hanging, out);
    }

    /// Checks the greatest of these pulls on its hooks, and gives it.
    ///
    /// A tag is for a load that its hooks share evenly, so it vouches for no more than half on any one of several.
    pub(super) fn check_hooks(
        &self,
        computed: bool,
        pulls: impl Iterator<Item = DVec3>,
        hanging: &Hanging,
        out: &mut Page,
    ) -> Mass {
        let greatest = (Force(pulls.map(DVec3::length).fold(0.0, Pull::greater)) * hanging.factor).mass();
        let working = || Working::new("Working load of the device's hooks", "The device's tag");
        let working = || working().given("P", "greatest load on one hook", greatest);
        let mut hooks = hanging.cases().flatten().filter(|pull| pull.hangs()).map(|pull| pull.point);
        let shared = hooks.next().is_some_and(|first| hooks.any(|other| other != first));
        match (self.hook_wll, self.wll.filter(|_| shared && !computed)) {
            (Some(wll), _) => out.check("hooks", greatest, wll, |_| working().given("WLL", "limit of each hook", wll)),
            (None, Some(wll)) if greatest > wll * (0.5 + 1e-4) => out.unchecked("hooks", "hook_wll", |_| {
                working()
                    .given("WLL", "working load limit of the whole device", wll)
                    .note("One hook takes more than half the limit, and a tag is for a load that is shared evenly.")
                    .note("Ask the maker what one hook may carry.")
            }),
            (None, Some(_)) => {
                out.assume("hook_wll", |_| "Each hook is taken to be good for half the device's working load limit.");
            }
            (None, None) => {}
        }
        greatest
    }

    /// Checks all that it carries, and the slings above it.
    pub(super) fn check_whole(&self, computed: bool, hanging: &Hanging, out: &mut Page) {
        let carried = hanging.carried().mass();
        out.value("load", carried);
        let (factor, demand) = (hanging.factor, carried * hanging.factor);
        if self.wll.is_some() || !computed {
            out.check_if_known("", demand, (self.wll, "wll"), |_| {
                Working::new("Device working load", "The device's tag")
                    .given("W", "all that hangs from it", carried)
                    .given("φ", "factor on the load", factor)
                    .step("P = φ × W", "load on the device", demand)
                    .given("WLL", "working load limit", self.wll)
            });
        }
        let cases = hanging.cases().take(if hanging.angles_vary { usize::MAX } else { 1 });
        let rises = cases.flatten().map(|pull| pull.rise).filter(|rise| *rise > 0.0);
        let flattest = rises.reduce(f64::min).map(|rise| Angle(rise.min(1.0).asin()));
        out.value("sling_angle", flattest);
        if let Some(angle) = flattest.filter(|angle| *angle < PLUMB && !computed && self.min_sling_angle.is_none()) {
            out.assume("min_sling_angle", |units| {
                let angle = units.show(angle);
                format!("The device's tag is taken to hold with its slings at {angle} from the horizontal.")
            });
        }
        if let Some(flattest) = flattest.filter(|_| !computed && hanging.case != Case::Peak) {
            self.check_drops(flattest, hanging, out);
        }
        if let Some((least, flattest)) = self.min_sling_angle.zip(flattest).filter(|_| hanging.case != Case::Peak) {
            out.require("sling_angle", flattest >= least * (1.0 - 1e-9), |_| {
                Working::new("Angle of the slings above the device", "The device's tag")
                    .given("θ", "flattest sling, from the horizontal", flattest)
                    .given("θmin", "least on the tag", least)
            });
        }
    }
}
