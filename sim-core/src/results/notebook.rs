//! How a solver reports: values and notes, and no check. The closures that make words run only when words are kept.

use super::{Impossible, Note, Scope, Sheet, Working};
use crate::units::{Quantity, Units};

/// How a path reports a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Along {
    /// As it is at the start.
    First,
    Greatest,
    Least,
    /// As it is where the value written before it is greatest, or least.
    Beside,
    /// As at the start, with its greatest under `path.max`.
    FirstAndGreatest,
    /// As at the start, with its least under `path.min`.
    FirstAndLeast,
    /// As at the start, with both of those.
    FirstAndBoth,
}

/// The part of the results under one dotted prefix. Names may hold dots, and `""` names the prefix itself.
pub(crate) struct Notebook<'a> {
    pub(super) sheet: &'a mut Sheet,
    pub(super) scope: Scope,
}

impl Notebook<'_> {
    /// The page `name` under this one. It costs a hash look-up; a hot path keeps the [`scope`](Self::scope) instead.
    pub fn under(&mut self, name: &str) -> Notebook<'_> {
        let scope = self.sheet.scope(self.scope, name);
        self.at(scope)
    }

    /// The page of whole dotted keys.
    #[inline]
    pub fn root(&mut self) -> Notebook<'_> {
        self.at(Scope::ROOT)
    }

    #[inline]
    pub fn at(&mut self, scope: Scope) -> Notebook<'_> {
        Notebook { sheet: self.sheet, scope }
    }

    pub fn scope(&self) -> Scope {
        self.scope
    }

    /// Whether anyone will read a value whose key starts with `name`. Ask before computing a costly one.
    #[inline]
    pub fn wants(&mut self, name: &'static str) -> bool {
        self.sheet.wants(self.scope, name)
    }

    /// Records a value, which a path reports as it is at the start. Give `None` for one that exists only in other cases.
    #[inline]
    pub fn value(&mut self, name: &'static str, value: impl Quantity) {
        self.track(Along::First, name, value);
    }

    /// Records a value, and how a path reports it.
    #[inline]
    pub fn track(&mut self, along: Along, name: &'static str, value: impl Quantity) {
        self.sheet.write(self.scope, name, value.into(), along);
    }

    #[inline]
    pub(super) fn in_words<T>(&self, make: impl FnOnce(Units) -> T) -> Option<T> {
        #[cold]
        #[inline(never)]
        fn aside<T>(make: impl FnOnce(Units) -> T, units: Units) -> T {
            make(units)
        }
        self.sheet.keeps_words.then(|| aside(make, self.sheet.units))
    }

    /// Shows the working of values that no check rests on.
    #[inline]
    pub fn explain(&mut self, name: &'static str, how: impl FnOnce(Units) -> Working) {
        if let Some(working) = self.in_words(how) {
            let key = self.sheet.key(self.scope, name);
            self.sheet.words().workings.push((key, working));
        }
    }

    /// Records a result in words.
    #[inline]
    pub fn find<T: Into<String>>(&mut self, name: &'static str, text: impl FnOnce(Units) -> T) {
        if let Some(note) = self.note(name, text) {
            self.sheet.words().findings.push(note);
        }
    }

    /// Lists a default that affects a result; `key` is the input that would replace it.
    #[inline]
    pub fn assume<T: Into<String>>(&mut self, key: &'static str, text: impl FnOnce(Units) -> T) {
        if let Some(note) = self.note(key, text) {
            self.sheet.words().assumptions.push(note);
        }
    }

    /// The input if it was given, and otherwise `default`, listed as an assumption about `what`.
    #[inline]
    pub fn given_or<Q: Quantity>(&mut self, given: Option<Q>, key: &'static str, what: &str, default: Q) -> Q {
        given.unwrap_or_else(|| {
            self.assume(key, |units| format!("{what} is taken as {}.", units.show(default)));
            default
        })
    }

    /// Lists a subject that the scenario leaves out; `key` is the input that would bring it in.
    #[inline]
    pub fn not_considered(&mut self, key: &'static str, subject: &'static str) {
        if let Some(note) = self.note(key, |_| subject) {
            self.sheet.words().not_considered.push(note);
        }
    }

    #[inline]
    fn note<T: Into<String>>(&self, key: &str, text: impl FnOnce(Units) -> T) -> Option<Note> {
        self.in_words(|units| Note { key: self.sheet.key(self.scope, key), text: text(units).into() })
    }

    /// The error for an input under this page that describes something that cannot be.
    pub fn impossible(&self, key: &'static str, reason: &'static str) -> Impossible {
        self.sheet.impossible(self.scope, key, reason)
    }
}
