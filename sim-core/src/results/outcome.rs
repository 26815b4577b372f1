//! The whole result of one evaluation.

use super::{Check, Link, Verdict, Working};
use crate::units::Figure;

/// Everything that was found, for people and for JSON.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// Each value by its dotted key. One that has no value in this case is NaN; one with no limit is infinite.
    pub values: Vec<(String, Figure)>,
    /// The checks, worst first.
    pub checks: Vec<Check>,
    /// The working of results that are not checks, by dotted key.
    pub workings: Vec<(String, Working)>,
    /// Results in words, such as why this is a critical lift.
    pub findings: Vec<Note>,
    /// The defaults that affect a result, each with the key that would replace it.
    pub assumptions: Vec<Note>,
    /// The subjects that the scenario does not mention, each with the key that would bring it in.
    pub not_considered: Vec<Note>,
    /// Each link that carries the load, from the load to the soil, with what vouches for it.
    pub load_path: Vec<Link>,
}

/// A sentence about one key.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// The dotted key.
    pub key: String,
    /// The sentence.
    pub text: String,
}

impl Outcome {
    /// Pass, fail or incomplete.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(self.checks.iter().map(|check| check.status).max())
    }

    /// The worst check.
    pub fn governing(&self) -> Option<&Check> {
        self.checks.first()
    }

    /// The value with this key, if it has one in this case.
    pub fn value(&self, key: &str) -> Option<Figure> {
        self.values.iter().find(|(own, figure)| own == key && !figure.si.is_nan()).map(|(_, figure)| *figure)
    }

    /// The check with this id.
    pub fn check(&self, id: &str) -> Option<&Check> {
        self.checks.iter().find(|check| check.id == id)
    }

    /// Adds the assumptions and the subjects left out of another outcome, but for the keys that have some already.
    pub(crate) fn add_notes_of(&mut self, other: &Self) {
        for (own, more) in
            [(&mut self.assumptions, &other.assumptions), (&mut self.not_considered, &other.not_considered)]
        {
            let new: Vec<_> = more.iter().filter(|note| own.iter().all(|own| own.key != note.key)).cloned().collect();
            own.extend(new);
        }
    }

    /// Puts the checks worst first, and keeps the order of equals.
    pub(crate) fn sort_checks(&mut self) {
        self.checks.sort_by(|a, b| {
            let (a, b) = (a.grade(), b.grade());
            b.status.cmp(&a.status).then(b.rank.total_cmp(&a.rank))
        });
    }
}
