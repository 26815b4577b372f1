//! Nothing passes in silence: a missing limit is unchecked, and a subject that is left out is listed.

use super::{Checked, Limits};
use crate::crane::{Lacks, Outreach};
use crate::results::{Page, Working};
use crate::stability::{Hold, Ratings};
use crate::units::Units;

/// Generic: the gross load, as a share of the crane's own weight, above which stability alone does not rate it.
const HEAVY: f64 = 0.5;

fn stability(why: &'static str) -> impl FnOnce(Units) -> Working {
    move |_| Working::new("Stability (computed rating)", "Statics").note(why)
}

impl Checked<'_> {
    /// `out` is the crane's page.
    pub(super) fn say_what_is_unknown(&self, limits: &Limits, out: &mut Page) {
        self.unknown_rating(limits, out);
        self.unknown_stability(limits, out);
        self.unknown_afloat(limits, out);
        self.unknown_wind(out);
        self.unknown_ground(limits, out);
        let luffs_upright = matches!(self.model.drives.outreach, Outreach::Luffing(boom) if boom.least_radius.is_none())
            && self.crane.boom().is_some_and(|boom| boom.max_angle.is_none());
        if limits.raised.is_some() && luffs_upright {
            out.assume("boom.max_angle", |_| "With its hook empty, the boom is taken to luff right upright.");
        }
        if !self.state.reach.height_known {
            out.not_considered("boom.foot", "The height of the tip, and two-blocking.");
        }
    }

    fn unknown_rating(&self, limits: &Limits, out: &mut Page) {
        if limits.rated.is_some() || self.model.traits.rates_itself {
            return;
        }
        if limits.ratings.is_none() {
            return out.unchecked("chart", "chart", |_| {
                Working::new("Load chart", "The maker's chart")
                    .note("The crane has neither a chart nor masses to rate it by.")
            });
        }
        out.not_considered(
            "chart",
            "The maker's chart. The rating here is computed, and leaves out the boom's strength unless a check names it.",
        );
    }

    /// Close in, the tipping load grows without bound and strength governs, which only a chart or a plate tells.
    #[inline]
    pub(super) fn unknown_strength(&self, ratings: &Ratings, out: &mut Page) {
        let is_rated = !self.setup.chart.is_empty() || self.setup.has_plate();
        let Some(own) = &self.state.own else { return };
        let why = if is_rated || self.model.traits.rates_itself {
            return;
        } else if !ratings.limits_the_load() {
            "No load tips the crane at this radius, so only a chart or its plate can rate it."
        } else if self.state.gross.0 > own.vertical * HEAVY && self.state.gross <= ratings.capacity() {
            "The load is over half the crane's own weight (a generic bound), so strength may govern: give a chart or its plate."
        } else {
            return;
        };
        out.unchecked("capacity", "capacity", |_| Working::new("Greatest load", "The crane's rating plate").note(why));
    }

    fn unknown_stability(&self, limits: &Limits, out: &mut Page) {
        if limits.ratings.is_some() {
            if self.model.traits.basis.is_none() && self.scenario.rules.rating.is_none() {
                let basis = "The computed rating is ASME's: 85 % of the tipping load, or 75 % on tracks.";
                out.root().assume("rules.rating", |_| basis);
            }
            return;
        }
        let Some(supports) = self.model.traits.tips_about else {
            if self.setup.erection_part.is_some() {
                let why = "The erection cases are for a crane that stands by its own weight.";
                out.unchecked("stability.erection", "", stability(why));
            }
            return;
        };
        let key = self.state.lacks.map_or(supports, |lacks| lacks.0);
        if self.setup.erection_part.is_some() || self.scenario.storm().is_some() {
            out.unchecked(
                "stability",
                key,
                stability("Storm and erection cases need the crane's masses and supports."),
            );
        } else if limits.rated.is_none() && !self.model.traits.rates_itself {
            out.unchecked("stability", key, stability("Either this or a chart would rate the crane."));
        } else {
            out.not_considered(key, "Computed stability and the loads on the supports.");
        }
    }

    fn unknown_afloat(&self, limits: &Limits, out: &mut Page) {
        if self.setup.barge.is_none() {
            return;
        }
        if limits.rated.is_some() {
            out.assume(
                "barge.max_list",
                |_| "The chart is taken to be one for work afloat; a land chart does not hold.",
            );
        }
        if limits.conditions.is_some_and(|conditions| conditions.any_slew) {
            out.unchecked("barge", "pose.slew", |_| {
                Working::new("Barge list and trim", "Statics")
                    .note("The list depends on the slew, and the crane's least stable slew need not be the barge's.")
            });
        }
        if self.scenario.storm().is_some() {
            out.unchecked("barge.storm", "", |_| {
                Working::new("Barge in a storm", "Statics").note("A storm's waves, and the moorings, are not modelled.")
            });
        }
        out.not_considered("barge", "The barge at other slews, waves, and wind on its hull.");
    }

    fn unknown_wind(&self, out: &mut Page) {
        if self.state.exposure.speed.is_none() {
            out.root().not_considered("wind.speed", "Wind.");
        }
        let Some(wind) = &self.scenario.wind else { return };
        if wind.speed.is_some() && wind.height.is_some() && !self.state.reach.height_known {
            out.unchecked("wind.height", "boom.foot", |_| {
                Working::new("Wind at the tip", "The wind's growth with height")
                    .note("The tip's height is unknown, so the wind there may be more than is checked.")
            });
        }
        match (self.state.lacks, self.state.weights.lacks_area) {
            (None, Some(key)) => {
                let (name, subject) = if self.state.weights.sails.is_empty() {
                    ("stability.storm", "Wind on the crane itself.")
                } else {
                    ("stability.wind_area", "Wind on a boom, jib or mast that has no area.")
                };
                if wind.storm.is_some() {
                    out.unchecked(name, key, stability("The area that the crane shows to the wind is unknown."));
                }
                out.not_considered(key, subject);
            }
            // A crane that can tip says this under its stability, and a derrick among its own checks.
            (Some(Lacks(key)), _)
                if wind.storm.is_some()
                    && self.model.traits.tips_about.is_none()
                    && !self.model.traits.rated_by_parts =>
            {
                out.unchecked("storm", key, |_| {
                    Working::new("Out-of-service wind", "Statics")
                        .note("The storm's load on this crane is not computed.")
                });
            }
            _ => {}
        }
    }

    fn unknown_ground(&self, limits: &Limits, out: &mut Page) {
        let mut not_modelled = |why: &'static str| {
            out.unchecked("ground", "", |_| {
                Working::new("Ground pressure", "The scenario's allowed pressure").note(why)
            });
        };
        match self.scenario.soil() {
            Some(_) if self.model.traits.fixed_upper => {
                not_modelled("The bed under rails is not modelled; give max_wheel_load instead.");
            }
            Some(_) if self.model.base.hold == Hold::Anchored && self.model.base.supports.is_empty() => {
                not_modelled("The soil under a foundation is not modelled; give max_base_moment instead.");
            }
            None if self.model.traits.tips_about.is_some() => {
                out.root().not_considered("ground.allowed_pressure", "The ground's bearing.");
            }
            _ => {}
        }
        let is_for_feet =
            !(self.model.traits.rated_by_parts || (self.model.base.is_tracked() && self.state.own.is_some()));
        if self.setup.support_load.is_some() && !is_for_feet {
            out.assume("support_load", |_| "The loads under tracks or a derrick are computed, so this is left out.");
        }
        let level_matters = limits.ratings.is_some() || self.scenario.rules.personnel;
        if level_matters
            && self.setup.barge.is_none()
            && self.scenario.ground.as_ref().is_none_or(|own| own.slope.is_none())
        {
            out.root().assume("ground.slope", |_| "The crane is taken to stand level.");
        }
    }
}
