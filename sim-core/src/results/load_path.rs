//! The components that carry a load, and what answers for each.
//!
//! The list is drawn up from the scenario, apart from the code that makes the checks. A component whose check is missing
//! is then unchecked, so a check that nobody made cannot be a pass.

use super::Outcome;
use super::{Case, Check, Sheet};

/// One link in the load path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// Its dotted key.
    pub key: String,
    /// What it is, in a few words.
    pub title: String,
    /// What vouches for it in each of its load cases.
    pub cases: Vec<(Case, Voucher)>,
}

/// What vouches for a link in one load case.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Voucher {
    /// Its own checks, of which the one with this id is the worst.
    Checked(String),
    /// The check with this id, which is of something that it is part of.
    CoveredBy(String),
    /// Nothing: it is not considered until the scenario gives this key.
    NotConsidered(String),
}

impl Voucher {
    /// Its words in results.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Checked(_) => "checked",
            Self::CoveredBy(_) => "covered",
            Self::NotConsidered(_) => "not considered",
        }
    }

    /// The check of an outcome that it names, if it names one.
    pub fn check<'a>(&self, outcome: &'a Outcome) -> Option<&'a Check> {
        let (Self::Checked(id) | Self::CoveredBy(id)) = self else { return None };
        outcome.check(id)
    }
}

/// The ids of some checks. One that ends in `*` stands for that id and all under it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CheckIds(Vec<String>);

impl CheckIds {
    pub fn contains(&self, id: &str) -> bool {
        self.0.iter().any(|own| match own.strip_suffix('*') {
            Some(stem) if own != id => {
                id.strip_prefix(stem).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            }
            _ => own == id,
        })
    }
}

/// What must answer for a component in one load case.
#[derive(Clone, Debug)]
pub(crate) enum Answer {
    /// Any of the first checks, which are its own. One may be unchecked, and then says what it lacks.
    /// The second are further ones that it may have.
    Check(CheckIds, CheckIds),
    /// Any of these checks of something that it is part of, with further ones as above.
    Cover(CheckIds, CheckIds),
    /// None, as the scenario leaves out the subject with this key.
    LeftOut(String),
}

/// Whatever carries load.
#[derive(Clone, Debug)]
pub(crate) struct Component {
    key: String,
    title: String,
    cases: Vec<(Case, Answer)>,
}

impl Component {
    /// Gives it a further case, or another answer in one that it has.
    pub fn and(&mut self, case: Case, answer: Answer) -> &mut Self {
        self.cases.retain(|(own, _)| *own != case);
        self.cases.push((case, answer));
        self
    }

    /// Says that its answer at rest holds for the worst of these cases too.
    pub fn also(&mut self, cases: impl IntoIterator<Item = Case>) -> &mut Self {
        cases.into_iter().for_each(|case| _ = self.and(case, self.cases[0].1.clone()));
        self
    }
}

/// The components of a lift, from the load down. Keys and ids are given under [`prefix`](Self::prefix).
#[derive(Clone, Debug, Default)]
pub(crate) struct Components {
    list: Vec<Component>,
    pub prefix: String,
}

impl Components {
    /// An id that starts with `/` is a whole one.
    fn whole(&self, key: &str) -> String {
        match key.strip_prefix('/') {
            Some(whole) => whole.into(),
            None if self.prefix.is_empty() || key.is_empty() => format!("{}{key}", self.prefix),
            None => format!("{}.{key}", self.prefix),
        }
    }

    fn ids(&self, ids: &[&str]) -> CheckIds {
        CheckIds(ids.iter().map(|id| self.whole(id)).collect())
    }

    pub fn check(&self, ids: &[&str]) -> Answer {
        self.check_and(ids, &[])
    }

    /// As [`check`](Self::check), with `further` checks that are its own where they are made.
    pub fn check_and(&self, ids: &[&str], further: &[&str]) -> Answer {
        Answer::Check(self.ids(ids), self.ids(further))
    }

    pub fn cover(&self, ids: &[&str]) -> Answer {
        self.cover_and(ids, &[])
    }

    pub fn cover_and(&self, ids: &[&str], further: &[&str]) -> Answer {
        Answer::Cover(self.ids(ids), self.ids(further))
    }

    pub fn left_out(&self, key: &str) -> Answer {
        Answer::LeftOut(self.whole(key))
    }

    /// Adds one that has this answer under the load, at rest and in motion.
    pub fn add(&mut self, key: &str, title: impl Into<String>, answer: Answer) -> &mut Component {
        let cases = [Case::AtRest, Case::Sustained, Case::Peak].map(|case| (case, answer.clone())).into();
        self.list.push_mut(Component { key: self.whole(key), title: title.into(), cases })
    }

    /// Adds one that any check at or under its own key answers for.
    pub fn add_checked(&mut self, key: &str, title: impl Into<String>) -> &mut Component {
        self.add(key, title, self.check(&[&format!("{key}*")]))
    }

    /// Makes a sheet that is checked in the `loaded` case expect each answer. All the static cases are checked together.
    pub fn expect(&self, loaded: Case, sheet: &mut Sheet) {
        for Component { key, title, cases } in &self.list {
            for (case, answer) in cases.iter().filter(|(case, _)| case.checked_with() == loaded) {
                if let Answer::Check(ids, _) | Answer::Cover(ids, _) = answer {
                    sheet.expect(key, title, *case, ids);
                }
            }
        }
    }

    /// Adds to each link what vouches for it among the `checks` of the `loaded` case, which are worst first.
    ///
    /// `listed` gives the id under which the results list a check.
    pub fn trace(&self, loaded: Case, checks: &[Check], listed: impl Fn(&Check) -> String, links: &mut Vec<Link>) {
        let blank = |own: &Component| Link { key: own.key.clone(), title: own.title.clone(), cases: Vec::new() };
        links.extend(self.list[links.len()..].iter().map(blank));
        for (component, link) in self.list.iter().zip(links) {
            for (case, answer) in component.cases.iter().filter(|(case, _)| case.checked_with() == loaded) {
                let worst = |ids: &CheckIds, further: &CheckIds| {
                    let is_one = |check: &&Check| ids.contains(&check.id) || further.contains(&check.id);
                    checks.iter().find(is_one).map(&listed)
                };
                // What stands in for a missing check has the component's own key.
                let missing =
                    || checks.iter().find(|check| check.id == component.key).map(&listed).map(Voucher::Checked);
                let voucher = match answer {
                    Answer::Check(ids, further) => worst(ids, further).map(Voucher::Checked).or_else(missing),
                    Answer::Cover(ids, further) => worst(ids, further).map(Voucher::CoveredBy).or_else(missing),
                    Answer::LeftOut(key) => Some(Voucher::NotConsidered(key.clone())),
                };
                link.cases.extend(voucher.map(|voucher| (*case, voucher)));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::results::{Keep, Scope, Timing, Verdict, Working};

    #[test]
    fn a_component_whose_check_is_not_made_is_no_pass() {
        let (mut list, mut sheet) = (Components::default(), Sheet::new(Keep::Everything, Default::default()));
        list.add_checked("sling", "Sling");
        list.expect(Case::AtRest, &mut sheet);
        let stage = sheet.add_stage(Timing::Once);
        for (made, verdict) in [("sling.eye", Verdict::Pass), ("slings", Verdict::Incomplete), ("sling", Verdict::Pass)]
        {
            sheet.page(stage, Scope::ROOT).check(made, 1.0, 2.0, |_| Working::default());
            sheet.audit();
            assert_eq!((sheet.summary().verdict, sheet.outcome().verdict()), (verdict, verdict));
        }
    }
}
