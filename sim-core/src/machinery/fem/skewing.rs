//! The forces on a crane that runs askew on its rails (FEM 1.001:1998, 9.4.1).

use super::clause;
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::{Angle, Area, Force, Length, Mass, Ratio};
use arrayvec::ArrayString;
use std::fmt::Write;

const GREATEST_ANGLE: Angle = Angle(0.015);

/// How a crane's wheels are set out and guided.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Guidance {
    /// How far each pair of wheels is behind the leading guide. The first is 0 where its flanges guide.
    #[input(most = 64)]
    pub wheel_pairs: Vec<Length>,
    /// How many pairs are coupled, by a shaft or electrically. Separate drives are not.
    pub coupled_pairs: Option<u32>,
    /// Whether the wheels on rail 2 can move sideways. Default: `fixed-fixed`.
    pub lateral: Option<Lateral>,
    /// The skew angle. Without it, it follows from the slack, the guides' spacing and the rail's head.
    #[input(min = 0.0)]
    pub angle: Option<Angle>,
    /// The play between the guides and the rail.
    pub slack: Option<Length>,
    /// The distance between the guides along the rail. Default: from the leading guide to the last wheel.
    #[input(positive)]
    pub guide_spacing: Option<Length>,
    /// The width of the rail's head.
    #[input(positive)]
    pub rail_head: Option<Length>,
    /// The most that a guide roller or a flange may take.
    #[input(positive)]
    pub max_guide_force: Option<Force>,
}

/// How a pair of wheels is held sideways.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Lateral {
    /// Both are fixed.
    FixedFixed,
    /// That on rail 2 can move, as on a hinged leg.
    FixedMovable,
}

impl Guidance {
    fn skew_angle(&self, out: &mut Page) -> Result<Angle, Impossible> {
        let (slack, head) = match (self.angle, self.slack, self.rail_head) {
            (Some(angle), None, _) => return Ok(angle),
            (None, Some(slack), Some(head)) => (slack, head),
            _ => return Err(out.impossible("angle", "give either the skew angle, or the slack and the rail_head")),
        };
        let last = self.wheel_pairs.iter().copied().fold(Length::ZERO, Length::max);
        let spacing = out.given_or(self.guide_spacing, "guide_spacing", "The distance between the guides", last);
        let angle = Angle((slack + head * 0.1) / spacing + 0.001);
        out.explain("angle", |_| {
            Working::new("Skew angle", clause("9.4.1.5"))
                .given("sg", "slack", slack)
                .given("b", "rail head", head)
                .given("wb", "distance between the guides", spacing)
                .step("α = sg / wb + 0.1 × b / wb + 0.001", "for slack, wear and tolerances", angle)
        });
        Ok(angle)
    }

    /// Takes the worst of `shares`, each a place of the centre of gravity from rail 1.
    pub(super) fn check(&self, mass: Mass, span: Length, shares: &[f64], out: &mut Page) -> Result<(), Impossible> {
        let (pairs, sum) = (self.wheel_pairs.len() as f64, self.wheel_pairs.iter().copied().sum::<Length>());
        if self.wheel_pairs.windows(2).all(|pair| pair[0] == pair[1]) {
            return Err(out.impossible("wheel_pairs", "list pairs at two places or more, as in [\"0 m\", \"4 m\"]"));
        }
        let coupled = f64::from(out.given_or(self.coupled_pairs, "coupled_pairs", "The number of coupled pairs", 0));
        if coupled > pairs {
            return Err(out.impossible("coupled_pairs", "there are only {} pairs of wheels").with(pairs));
        } else if self.lateral.is_none() {
            out.assume("lateral", |_| "The wheels on both rails are taken to be fixed sideways.");
        }
        let fixed = self.lateral != Some(Lateral::FixedMovable);
        let angle = self.skew_angle(out)?;
        let in_range = angle <= GREATEST_ANGLE * (1.0 + 1e-12);
        out.value("angle", angle);
        out.require("angle", in_range, |_| {
            Working::new("Skew angle", clause("9.4.1.5"))
                .given("α", "skew angle", angle)
                .given("αmax", "greatest, 0.015 rad", GREATEST_ANGLE)
                .unless(in_range, "The crane skews too far, and the law of friction ends there.")
        });
        if !in_range {
            return Ok(());
        }

        let squares = self.wheel_pairs.iter().map(|&distance| distance * distance).sum::<Area>();
        // For one place of the centre of gravity: the slide pole, and ν, the guide force over the sliding weight.
        let skew = |&share: &f64| {
            let pole = (span * span * (coupled * share * if fixed { 1.0 - share } else { 1.0 }) + squares) / sum;
            (share, pole, (1.0 - sum / (pole * pairs)) * if fixed { 1.0 } else { 1.0 - share })
        };
        let Some((share, pole, guided)) = shares.iter().map(skew).max_by(|(.., a), (.., b)| a.total_cmp(b)) else {
            return Ok(());
        };
        let friction = -0.3 * (-250.0 * angle.0).exp_m1();
        let (sliding, other) = (mass.weight() * friction, 1.0 - share);
        let (guide, along) = (sliding * guided, sliding * (share * other * (span / pole) / pairs));
        out.value("friction", friction);
        out.value("slide_pole", pole);
        out.value("guide_force", guide);
        out.value("longitudinal_force", if coupled > 0.0 { along } else { Force::ZERO });
        if out.wants("pair.") {
            for (index, &distance) in self.wheel_pairs.iter().enumerate() {
                let mut key = ArrayString::<16>::new();
                let _ = write!(key, "pair.{}", index + 1);
                let (out, across) = (&mut out.under(&key), sliding * ((1.0 - distance / pole) / pairs));
                out.value("lateral_force_1", across * other);
                out.value("lateral_force_2", if fixed { across * share } else { Force::ZERO });
            }
        }
        let working = |_| {
            let [to_pole, to_guide] = match fixed {
                true => ["h = (p × μ × (1 - μ) × l² + S2) / S1", "ν = 1 - S1 / (n × h)"],
                false => ["h = (p × μ × l² + S2) / S1", "ν = (1 - μ) × (1 - S1 / (n × h))"],
            };
            Working::new("Guide force in skewing", clause("9.4.1.3"))
                .given("W", "weight of the loaded crane", mass.weight())
                .given("l", "span", span)
                .given("μ", "centre of gravity, from rail 1", Ratio(share))
                .given("n", "pairs of wheels", pairs)
                .given("p", "coupled pairs", coupled)
                .given("S1", "sum of the pairs' distances from the guide", sum)
                .given("S2", "sum of their squares", squares)
                .given("α", "skew angle, rad", angle.0)
                .step(to_pole, "distance to the slide pole", pole)
                .step(to_guide, "share on the guide", guided)
                .step("f = 0.3 × (1 - exp(-250 × α))", "friction", friction)
                .step("Fy = ν × f × W", "guide force", guide)
        };
        match self.max_guide_force {
            Some(limit) => out.check("guide", guide, limit, |units| working(units).given("Fa", "allowed", limit)),
            None => {
                out.explain("guide_force", working);
                out.not_considered("max_guide_force", "The strength of the guides.");
            }
        }
        Ok(())
    }
}

/// A crane that runs askew.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct SkewingCalc {
    /// The mass of the crane with its load.
    pub(crate) mass: Mass,
    /// The distance between its rails.
    #[input(positive)]
    pub(crate) span: Length,
    /// Where its centre of gravity is along the span, from rail 1.
    #[input(max = 1.0)]
    pub(crate) cg: Ratio,
    /// Its wheels and guides.
    #[input(flatten)]
    pub(crate) guidance: Guidance,
}

impl Calculation for SkewingCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        self.guidance.check(self.mass, self.span, &[self.cg.0], out)
    }
}
