//! The `[lesson]` that turns a scenario into an exercise. None of it changes a result.
//!
//! Its values are text, since what they measure follows from the key that each is for.

use crate::input::Input;
use crate::units::{Angle, DVec2, Length, Ratio, Time};
use std::path::PathBuf;

/// A prediction, something to try, and a debrief. In its texts, `{KEY}` stands for that input or result.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
pub struct Lesson {
    /// The situation.
    pub brief: String,
    /// The inputs that differ from one attempt to the next.
    #[input(one_or_many, most = 16)]
    pub vary: Vec<Variation>,
    /// What the learner predicts.
    pub question: Question,
    /// The rule of thumb that the debrief sets beside the computed figure.
    pub rule: RuleOfThumb,
    /// What the learner is to do.
    pub task: String,
    /// What the learner may change.
    #[input(one_or_many, most = 8)]
    pub controls: Vec<Control>,
    /// What must hold at the end, besides that the lift passes its checks.
    #[input(one_or_many, most = 8)]
    pub goals: Vec<Goal>,
    /// The learner drives the crane, and is held to this.
    pub drill: Option<Drill>,
    /// Why it is so.
    pub debrief: String,
}

/// Inputs that take one of some values by the seed.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
pub struct Variation {
    /// The dotted key, or several that take the same value.
    #[input(one_or_many, most = 32)]
    pub key: Vec<String>,
    /// The values, written as in the file.
    #[input(most = 1000)]
    pub values: Vec<String>,
}

/// A figure to estimate, or a check to call.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
pub struct Question {
    /// The question.
    pub ask: String,
    /// The key of the result that answers it.
    pub answer: Option<String>,
    /// In place of `answer`, the id of a check. The answer is yes if it passes.
    pub check: Option<String>,
    /// How near a good estimate is. Default: 10 %.
    #[input(max = 1.0)]
    pub within: Option<Ratio>,
}

/// What a crew can work out on site.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
pub struct RuleOfThumb {
    /// The rule in words.
    pub says: String,
    /// The rule as arithmetic on keys, in SI units with forces as kilograms.
    pub formula: String,
    /// The key of the result that it estimates. Default: the question's answer.
    pub estimates: Option<String>,
}

/// A slider, or a choice.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
pub struct Control {
    /// What the learner knows it as.
    pub name: String,
    /// The dotted key that a slider sets, or several that take the same value.
    #[input(one_or_many, most = 32)]
    pub key: Vec<String>,
    /// The slider's least value.
    pub from: Option<String>,
    /// Its greatest value.
    pub to: Option<String>,
    /// Its step.
    pub step: Option<String>,
    /// In place of a slider, the things to choose from. The first is how the lift starts.
    #[input(most = 12)]
    pub choices: Vec<Choice>,
}

/// One way of making the lift.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
pub struct Choice {
    /// What the learner knows it as.
    #[input(shorthand)]
    pub name: String,
    /// Its changes, each `KEY=VALUE`.
    #[input(one_or_many, most = 64)]
    pub set: Vec<String>,
    /// Another scenario that it puts in place of this one.
    pub file: Option<PathBuf>,
}

/// A limit on one input or result.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
pub struct Goal {
    /// What the learner knows it as.
    pub name: String,
    /// Its dotted key.
    pub key: String,
    /// The least that it may be: a quantity, or a formula.
    pub at_least: Option<String>,
    /// The most that it may be: a quantity, or a formula.
    pub at_most: Option<String>,
}

/// What a drive is held to. It never may strike anything or fail a check.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Drill {
    /// Where on the site the load is to end.
    pub target: Option<DVec2>,
    /// How near to that it must be. Default: 0.5 m.
    #[input(positive)]
    pub(crate) within: Option<Length>,
    /// It must end hanging, with its underside at least this high. Default: it must be set down.
    pub hold_above: Option<Length>,
    /// The greatest swing on the way.
    #[input(positive)]
    pub max_swing: Option<Angle>,
    /// The greatest swing that is left when the levers are let go.
    #[input(positive)]
    pub max_swing_left: Option<Angle>,
    /// The greatest pull on the hook over the weight on it.
    #[input(min = 1.0)]
    pub max_dynamic_factor: Option<f64>,
    /// The longest that it may take.
    #[input(positive)]
    pub max_time: Option<Time>,
    /// The limiter and the anti-two-block are switched on.
    pub limiter: bool,
}

impl Drill {
    /// How near to its target the load must end.
    pub fn within(&self) -> Length {
        self.within.unwrap_or(Length(0.5))
    }
}
