//! The strength checks of one machine, and how much of it they find in use.

use crate::results::{Page, Working};
use crate::units::{Mass, Quantity, Units};
use std::cell::Cell;

/// Makes checks whose demand grows with the load, and keeps the greatest utilisation.
#[derive(Debug)]
pub(crate) struct Ledger {
    /// Nothing else vouches for the machine's parts, so each that has no limit is unchecked.
    strict: bool,
    greatest: Cell<f64>,
    complete: Cell<bool>,
}

impl Ledger {
    #[inline]
    pub fn new(strict: bool) -> Self {
        Self { strict, greatest: Cell::new(0.0), complete: Cell::new(true) }
    }

    /// As [`Page::check_if_known`].
    pub fn check<Q: Quantity>(
        &self,
        out: &mut Page,
        name: &'static str,
        demand: Q,
        limit: (Option<Q>, &'static str),
        how: impl FnOnce(Units) -> Working,
    ) {
        match limit.0 {
            Some(_) if demand.si() == 0.0 => {}
            Some(capacity) => self.count(demand.si() / capacity.si()),
            None => self.complete.set(false),
        }
        out.check_if_known(name, demand, limit, how);
    }

    #[inline]
    pub fn is_strict(&self) -> bool {
        self.strict
    }

    /// Notes that a check made elsewhere had no limit.
    pub fn leave_incomplete(&self) {
        self.complete.set(false);
    }

    /// Takes in the utilisation of a check that was made elsewhere.
    pub fn count(&self, utilisation: f64) {
        self.greatest.set(if utilisation.is_nan() { f64::INFINITY } else { self.greatest.get().max(utilisation) });
    }

    /// Records a part that the scenario does not describe. `title` names it, and `subject` says so in a sentence.
    pub fn lack(&self, out: &mut Page, name: &'static str, needs: &'static str, [title, subject]: [&'static str; 2]) {
        if self.strict {
            self.complete.set(false);
            out.unchecked(name, needs, |_| Working::new(title, "The scenario's figure").note("It has no limit."));
        } else {
            out.not_considered(needs, subject);
        }
    }

    pub fn utilisation(&self) -> f64 {
        self.greatest.get()
    }

    /// The gross load in proportion to the greatest utilisation, if anything limits it.
    ///
    /// Dead weight and preload do not grow with the load, so this is at most the true rating of a machine that passes.
    #[inline]
    pub fn rating(&self, gross: Mass) -> Option<Mass> {
        (self.greatest.get() > 0.0).then(|| gross / self.greatest.get())
    }

    /// Whether these checks alone rate the machine: every part was asked for, and had a limit.
    #[inline]
    pub fn suffices(&self) -> bool {
        self.strict && self.complete.get()
    }
}

/// A machine's rating, up to `most`, from the `utilisation` of its parts with other loads than `gross`.
///
/// `least` is the ledger's [rating](Ledger::rating) with `gross`. The load that is given has been tried, or is `least`.
pub(crate) fn greatest_carried(
    [gross, least]: [Mass; 2],
    most: Option<Mass>,
    mut utilisation: impl FnMut(Mass) -> f64,
) -> Mass {
    let (mut carried, mut before, mut load) = (least, (gross, gross / least), least);
    for _ in 0..6 {
        let used = utilisation(load);
        carried = if used <= 1.0 { carried.max(load) } else { carried };
        // Utilisation is nearly straight in the load, so the secant is aimed just short of the limit.
        let aim = load + (load - before.0) * ((1.0 - 1e-6 - used) / (used - before.1));
        let aim = if aim > least { aim.min(load * 10.0) } else { load * 10.0 };
        let aim = most.map_or(aim, |most| aim.min(most));
        if (aim - load).abs() <= load * 1e-7 {
            break;
        }
        (before, load) = ((load, used), aim);
    }
    carried
}
