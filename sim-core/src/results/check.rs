//! One check, and the verdict of many.

use super::Working;
use crate::units::Figure;

/// How a check came out, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// The demand is within the capacity.
    Pass,
    /// A limit is missing, or the formula does not cover the case.
    Unchecked,
    /// The demand is beyond the capacity, or could not be computed.
    Fail,
}

/// The answer for a whole scenario.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// Something was checked, and everything passed.
    Pass,
    /// Nothing failed, but a part is unchecked or there was nothing to check.
    Incomplete,
    /// A check failed.
    Fail,
}

impl Status {
    /// Its word in results.
    pub fn word(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Unchecked => "unchecked",
            Self::Fail => "fail",
        }
    }
}

impl Verdict {
    /// Its word in results.
    pub fn word(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Incomplete => "incomplete",
            Self::Fail => "fail",
        }
    }

    /// The verdict that follows from the worst status, or from there being no check.
    pub(crate) fn of(worst: Option<Status>) -> Self {
        match worst {
            Some(Status::Pass) => Self::Pass,
            Some(Status::Fail) => Self::Fail,
            Some(Status::Unchecked) | None => Self::Incomplete,
        }
    }
}

/// A demand set against a capacity, or a condition that must hold.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// Its dotted key, such as `crane.stability`.
    pub id: String,
    /// How it came out.
    pub status: Status,
    /// What is asked of the part.
    pub demand: Option<Figure>,
    /// What the part may take.
    pub capacity: Option<Figure>,
    /// Demand over capacity, where that is a finite number.
    pub utilisation: Option<f64>,
    /// For an unchecked part, the key that would check it.
    pub needs: Option<String>,
    /// Where on the path of the steps it is worst, such as "step 2, 40 %"; `None` with no steps.
    pub at: Option<String>,
    /// Its title, source, formulas and numbers.
    pub working: Working,
}

impl Check {
    pub(crate) fn unchecked(id: &str, working: Working) -> Self {
        let (demand, capacity, utilisation, needs, at) = Default::default();
        Self { id: id.into(), status: Status::Unchecked, demand, capacity, utilisation, needs, at, working }
    }

    /// Whether it is worse than `other` by more than the noise of a run.
    pub(crate) fn is_clearly_worse_than(&self, other: &Self) -> bool {
        let (own, other) = (self.grade(), other.grade());
        own.status > other.status || (own.status == other.status && own.rank > other.rank + 1e-3)
    }

    /// Whether it says anything that `other`, the same check in another state, does not.
    pub(crate) fn differs_from(&self, other: &Self) -> bool {
        let is_condition = self.status != Status::Unchecked && self.demand.is_none();
        self.status != other.status
            || (self.status != Status::Unchecked && (self.demand != other.demand || self.utilisation == Some(0.0)))
            || (is_condition && self.working.lines != other.working.lines)
    }

    /// Whether this check is worse than `other`: by status, then by utilisation.
    pub fn is_worse_than(&self, other: &Self) -> bool {
        self.grade().is_worse_than(other.grade())
    }

    pub(super) fn grade(&self) -> Grade {
        Grade::new(self.status, self.utilisation)
    }
}

/// The numbers by which checks are ranked.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Grade {
    pub status: Status,
    /// The utilisation. A failure with none ranks above all others, and a pass with none below.
    pub rank: f64,
}

impl Grade {
    /// A load typed in pounds, or one from a solved rig, may meet its limit with a rounding error; that is not an overload.
    const ROUNDING: f64 = 1e-8;

    pub fn new(status: Status, utilisation: Option<f64>) -> Self {
        let unranked = if status == Status::Fail { f64::INFINITY } else { f64::NEG_INFINITY };
        Self { status, rank: utilisation.unwrap_or(unranked) }
    }

    /// Sets a demand against a capacity. A NaN on either side fails, and so does an infinite demand.
    #[inline]
    pub fn weigh(demand: f64, capacity: f64) -> Self {
        if capacity > 0.0 && demand.is_finite() {
            let rank = demand.max(0.0) / capacity;
            Self { status: if rank <= 1.0 + Self::ROUNDING { Status::Pass } else { Status::Fail }, rank }
        } else if demand == 0.0 && capacity == 0.0 {
            Self::new(Status::Pass, Some(0.0))
        } else {
            Self::new(Status::Fail, None)
        }
    }

    #[inline]
    pub fn utilisation(self) -> Option<f64> {
        self.rank.is_finite().then_some(self.rank)
    }

    #[inline]
    pub fn is_worse_than(self, other: Self) -> bool {
        self.status > other.status || (self.status == other.status && self.rank > other.rank)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_cannot_be_computed_never_passes() {
        let (nan, infinity) = (f64::NAN, f64::INFINITY);
        for (demand, capacity) in [(nan, 1.0), (1.0, nan), (nan, nan), (infinity, infinity), (1.0, 0.0), (-2.0, -1.0)] {
            assert_eq!(Grade::weigh(demand, capacity).status, Status::Fail, "{demand} against {capacity}");
        }
    }

    #[test]
    fn the_capacity_itself_passes_and_a_gram_more_does_not() {
        assert_eq!(Grade::weigh(50_000.0, 50_000.0).status, Status::Pass);
        assert_eq!(Grade::weigh(50_000.001, 50_000.0).status, Status::Fail);
    }
}
