//! A path as configurations between which every drive moves at an even rate.

use crate::model::Configuration;
use crate::results::{Impossible, Refusal, Sheet};

/// One corner of a course.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Knot {
    /// Its place on the path.
    pub at: f64,
    pub configuration: Configuration,
    /// Whether the drives come to rest here.
    pub stop: bool,
    /// Whether the load has been set down to get here.
    pub set_down: bool,
}

/// The knots of a path in order. The first is its start, and each step ends at one.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Course {
    pub knots: Vec<Knot>,
}

impl Course {
    /// The configuration at a place on the path.
    pub fn at(&self, at: f64) -> Configuration {
        let next = self.knots.partition_point(|knot| knot.at < at).min(self.knots.len() - 1);
        let (from, to) = (&self.knots[next.saturating_sub(1)], &self.knots[next]);
        let share = if next == 0 { 1.0 } else { ((at - from.at) / (to.at - from.at)).min(1.0) };
        from.configuration.towards(&to.configuration, share)
    }

    /// The step that a place is on. The end of a step is its own; the start is on none.
    pub fn step_at(at: f64) -> Option<usize> {
        (at > 0.0).then(|| at.ceil() as usize - 1)
    }
}

/// Why a path cannot be followed, and the step on which it cannot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Blocked {
    pub step: Option<usize>,
    pub why: Impossible,
}

impl From<Impossible> for Blocked {
    fn from(why: Impossible) -> Self {
        Self { step: None, why }
    }
}

impl Blocked {
    pub fn at(at: f64) -> impl Fn(Impossible) -> Self {
        move |why| Self { step: Course::step_at(at), why }
    }

    pub fn refusal(self, sheet: &Sheet) -> Refusal {
        let own = sheet.refusal(self.why);
        match self.step {
            None => own,
            Some(step) if own.key.starts_with("steps.") => {
                Refusal::new(own.key.replacen('N', &step.to_string(), 1), own.reason)
            }
            Some(step) => {
                let what = own.key.replace(".pose.", ".");
                Refusal::new(
                    format!("steps.{step}"),
                    format!("step {} cannot be made: {what}: {}", step + 1, own.reason),
                )
            }
        }
    }
}
