//! The standards and company limits that a lift is held to.

use crate::input::Input;
use crate::results::{Along, Page, Working};
use crate::units::{Angle, Mass, Ratio, Units};

/// The `[rules]` of a scenario.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Rules {
    /// How a rated load follows from a tipping load. Default: `asme`. Tower and gantry cranes always use `fem`.
    pub(crate) rating: Option<Rating>,
    /// The allowance for deflection that FEM 9.15.7 adds to overturning moments; at most 10 %.
    #[input(max = 0.1)]
    pub(crate) second_order: Option<Ratio>,
    /// A factor on the static load in the checks of charts, stability, supports and rigging. Default: none.
    #[input(min = 1.0, max = 10.0)]
    pub(crate) dynamic_factor: Option<LoadFactor>,
    /// The company's limit on the share of a crane's capacity that a lift may use.
    #[input(positive, max = 1.0)]
    pub(crate) max_utilisation: Option<Ratio>,
    /// The share by which each crane's capacity is cut when several share a load. Default: none.
    #[input(max = 0.9)]
    pub(crate) tandem_derating: Option<Derating>,
    /// The share of capacity above which a lift is critical. Default: 75 %.
    #[input(max = 1.0)]
    pub(crate) critical_utilisation: Option<Ratio>,
    /// The gross load above which a lift is critical.
    pub(crate) critical_load: Option<Mass>,
    /// People are lifted: at most 50 % of capacity, level within 1 %, on any outriggers, and further from live lines.
    pub personnel: bool,
    /// The load is hazardous, which makes the lift critical.
    pub hazardous: bool,
    /// The load's centre of gravity can shift, which makes the lift critical.
    pub shifting_cg: bool,
    /// The driver cannot see the load, which makes the lift critical.
    pub blind: bool,
    /// How far each sling may be from its stated length, either way. Generic default: 0.5 %.
    #[input(max = 0.05)]
    pub(crate) sling_tolerance: Option<Ratio>,
    /// The least angle from the horizontal at which a sling may pull. Default: 30°.
    #[input(min = 0.0, max = std::f64::consts::FRAC_PI_2)]
    pub(crate) min_sling_angle: Option<Angle>,
}

/// A basis for rating a crane by its stability.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Rating {
    /// 85 % of the tipping load on outriggers or tyres, and 75 % on tracks.
    Asme,
    /// The tipping load is 1.25 times the rated load plus a tenth of the boom's weight at its head.
    #[input(rename = "iso-4305")]
    Iso4305,
    /// Conditions I to VI of FEM 1.001, 9.15.
    Fem,
}

/// A factor on static loads.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) enum LoadFactor {
    /// This number.
    Given(f64),
    /// A factor that is computed.
    Computed(ComputedFactor),
}

/// A factor on static loads that is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum ComputedFactor {
    /// The greatest φ2 of the cranes' hoists.
    Phi2,
}

/// A cut in capacity for a lift with several cranes.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) enum Derating {
    /// This share of each crane's capacity.
    Given(Ratio),
    /// That of a code.
    Code(DeratingCode),
}

/// A code with a rule for several cranes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum DeratingCode {
    /// Capacity 20, 33 or 50 % above each share, for two, three or more cranes.
    Queensland,
}

/// How much of a crane a lift uses.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Usage {
    pub gross: Mass,
    /// The least of the crane's ratings, if it has any.
    pub capacity: Option<Mass>,
    pub cranes: usize,
    pub on_tyres: bool,
}

impl Usage {
    /// The share of its capacity that is used.
    pub fn share(&self) -> Option<Ratio> {
        self.capacity.map(|capacity| Ratio(self.gross / capacity.max(Mass::ZERO)))
    }
}

impl Rules {
    const CRITICAL: Ratio = Ratio(0.75);

    /// Checks the share of capacity that the rules allow, and says whether the lift is critical and why.
    pub(crate) fn judge(&self, usage: &Usage, out: &mut Page) {
        self.check_limits(usage, out);
        self.classify(usage, out);
    }

    /// Whether any check or output needs [`judge`](Self::judge), with this many cranes.
    pub(crate) fn needs_judging(&self, cranes: usize, out: &mut Page) -> bool {
        self.limits_the_share(cranes)
            || out.wants("critical_lift")
            || out.wants("utilisation")
            || out.wants("rated_capacity")
    }

    /// Whether a check may hold each of this many cranes to a share of its capacity.
    pub(crate) fn limits_the_share(&self, cranes: usize) -> bool {
        self.personnel || self.max_utilisation.is_some() || cranes > 1
    }

    fn check_limits(&self, usage: &Usage, out: &mut Page) {
        let tandem = self.tandem_derating.filter(|_| usage.cranes > 1).map(|derating| match derating {
            Derating::Given(cut) => (1.0 - cut.0, "rules.tandem_derating"),
            Derating::Code(DeratingCode::Queensland) => {
                (1.0 / [1.2, 1.33, 1.5][usage.cranes.min(4) - 2], "Queensland's mobile crane code of practice")
            }
        });
        if usage.cranes > 1 && tandem.is_none() {
            out.root().assume("rules.tandem_derating", |_| "The cranes are not derated for sharing a load.");
        }
        let limits = [
            ("company_limit", "Company limit", self.max_utilisation.map(|share| (share.0, "rules.max_utilisation"))),
            ("personnel_limit", "Personnel lift", self.personnel.then_some((0.5, "OSHA 29 CFR 1926.1431(d)"))),
            ("tandem_limit", "Limit with several cranes", tandem),
        ];
        for (name, title, limit) in limits {
            let Some((share, source)) = limit else { continue };
            let allowed = usage.capacity.map(|capacity| capacity * share);
            out.check_if_known(name, usage.gross, (allowed, "chart"), |_| {
                Working::new(title, source)
                    .given("G", "gross load", usage.gross)
                    .given("C", "the crane's least rating here", usage.capacity)
                    .given("s", "share that may be used", Ratio(share))
                    .step("A = s × C", "allowed gross load", allowed)
            });
        }
    }

    /// The triggers are those of OSHA 29 CFR 1926.751 and USACE EM 385-1-1, and the company's own.
    fn classify(&self, usage: &Usage, out: &mut Page) {
        let limit = self.critical_utilisation.unwrap_or(Self::CRITICAL);
        let share = usage.share();
        type Reason<'a> = (bool, &'a dyn Fn(Units) -> String);
        let reasons: [Reason; 8] = [
            (share.is_some_and(|share| share > limit), &|u| format!("it uses over {} of capacity", u.show(limit))),
            (self.critical_load.is_some_and(|load| usage.gross > load), &|u| {
                format!("its gross load is over {}", u.show(self.critical_load))
            }),
            (usage.cranes > 1, &|_| "more than one crane lifts".into()),
            (usage.on_tyres, &|_| "the crane lifts on its tyres".into()),
            (self.personnel, &|_| "people are lifted".into()),
            (self.hazardous, &|_| "the load is hazardous".into()),
            (self.shifting_cg, &|_| "the centre of gravity can shift".into()),
            (self.blind, &|_| "the driver cannot see the load".into()),
        ];
        let critical = reasons.iter().any(|(applies, _)| *applies);
        out.track(Along::FirstAndLeast, "rated_capacity", usage.capacity);
        out.track(Along::Greatest, "utilisation", share.map(|share| share.0));
        out.track(Along::Greatest, "critical_lift", (critical || share.is_some()).then_some(u32::from(critical)));
        out.find("critical_lift", |units| {
            let why: Vec<_> = reasons.iter().filter(|(applies, _)| *applies).map(|(_, why)| why(units)).collect();
            match share {
                _ if critical => format!("Critical lift: {}.", why.join("; ")),
                Some(_) => "Standard lift: no critical-lift trigger is met.".into(),
                None => "Whether this is a critical lift is unknown, as the crane has no rating.".into(),
            }
        });
    }
}
