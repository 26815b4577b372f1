//! How a formula makes its checks. It is written once, and its working is made only when words are kept.

use super::check::Grade;
use super::{Along, Check, Notebook, Scope, Status, Working};
use crate::units::{Figure, Quantity, Units};
use std::ops::{Deref, DerefMut};

/// A [`Notebook`] that also takes checks.
pub(crate) struct Page<'a>(pub(super) Notebook<'a>);

impl<'a> Deref for Page<'a> {
    type Target = Notebook<'a>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Page<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl Page<'_> {
    pub fn under(&mut self, name: &str) -> Page<'_> {
        Page(self.0.under(name))
    }

    #[inline]
    pub fn root(&mut self) -> Page<'_> {
        Page(self.0.root())
    }

    #[inline]
    pub fn at(&mut self, scope: Scope) -> Page<'_> {
        Page(self.0.at(scope))
    }

    /// Checks that `demand` is at most `capacity`. For a least value, the least allowed is the demand.
    #[inline]
    pub fn check<Q: Quantity>(
        &mut self,
        name: &'static str,
        demand: Q,
        capacity: Q,
        how: impl FnOnce(Units) -> Working,
    ) {
        let grade = Grade::weigh(demand.si(), capacity.si());
        self.record(name, grade, [demand.into(), capacity.into()], None, how);
    }

    /// Checks a condition that has no utilisation.
    #[inline]
    pub fn require(&mut self, name: &'static str, holds: bool, how: impl FnOnce(Units) -> Working) {
        let grade = Grade::new(if holds { Status::Pass } else { Status::Fail }, None);
        self.record(name, grade, [f64::NAN.into(); 2], None, how);
    }

    /// Checks a condition on the value that has just been written, and is worst on a path where that is.
    #[inline]
    pub fn require_of_it(&mut self, name: &'static str, holds: bool, how: impl FnOnce(Units) -> Working) {
        let grade = Grade::new(if holds { Status::Pass } else { Status::Fail }, None);
        self.0.sheet.grade(self.0.scope, name, grade, Along::Beside);
        if let Some(working) = self.in_words(how) {
            self.keep_check(name, grade, [f64::NAN.into(); 2], None, working);
        }
    }

    /// Records a part that cannot be checked. `needs` is the key under this page that would check it, or `""`.
    #[inline]
    pub fn unchecked(&mut self, name: &'static str, needs: &'static str, how: impl FnOnce(Units) -> Working) {
        let needs = (!needs.is_empty()).then_some(needs);
        self.record(name, Grade::new(Status::Unchecked, None), [f64::NAN.into(); 2], needs, how);
    }

    /// A [`check`](Self::check) where `capacity` is known, and otherwise an unchecked part that needs the key `needs`.
    #[inline]
    pub fn check_if_known<Q: Quantity>(
        &mut self,
        name: &'static str,
        demand: Q,
        (capacity, needs): (Option<Q>, &'static str),
        how: impl FnOnce(Units) -> Working,
    ) {
        match capacity {
            Some(capacity) => self.check(name, demand, capacity, how),
            None => {
                let figures = [demand.into(), capacity.into()];
                self.record(name, Grade::new(Status::Unchecked, None), figures, Some(needs), how);
            }
        }
    }

    #[inline]
    fn record(
        &mut self,
        name: &'static str,
        grade: Grade,
        figures: [Figure; 2],
        needs: Option<&str>,
        how: impl FnOnce(Units) -> Working,
    ) {
        self.0.sheet.grade(self.0.scope, name, grade, Along::Greatest);
        if let Some(working) = self.in_words(how) {
            self.keep_check(name, grade, figures, needs, working);
        }
    }

    #[cold]
    fn keep_check(&mut self, name: &str, grade: Grade, figures: [Figure; 2], needs: Option<&str>, working: Working) {
        let [demand, capacity] = figures.map(|figure| (!figure.si.is_nan()).then_some(figure));
        let (id, needs) = (self.0.sheet.key(self.0.scope, name), needs.map(|key| self.0.sheet.key(self.0.scope, key)));
        let (status, utilisation) = (grade.status, grade.utilisation());
        self.0.sheet.words().checks.push(Check { id, status, demand, capacity, utilisation, needs, at: None, working });
    }
}
