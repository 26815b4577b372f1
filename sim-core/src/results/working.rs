//! The working of a check, kept so that an engineer can follow it by hand.

use crate::units::{Figure, Units};

/// How a result was reached.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Working {
    /// What is checked or computed, in a few words.
    pub title: String,
    /// The standard with its edition and clause, or whose figure the limit is.
    pub source: String,
    /// The givens and the steps, in order.
    pub lines: Vec<Line>,
    /// Sentences that explain the result. For a check that did not pass, the first says why.
    pub notes: Vec<String>,
}

/// One given or one step.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// The symbol that later formulas know it by.
    pub symbol: String,
    /// What it is, in words.
    pub meaning: String,
    /// The right-hand side that gives it, in the symbols of earlier lines; `None` for a given.
    pub formula: Option<String>,
    /// Its value.
    pub figure: Figure,
}

impl Working {
    pub(crate) fn new(title: impl Into<String>, source: impl Into<String>) -> Self {
        Self { title: title.into(), source: source.into(), ..Self::default() }
    }

    /// Adds a figure that the steps start from.
    pub(crate) fn given(mut self, symbol: &str, meaning: impl Into<String>, figure: impl Into<Figure>) -> Self {
        self.lines.push(Line { symbol: symbol.into(), meaning: meaning.into(), formula: None, figure: figure.into() });
        self
    }

    /// Adds a computed figure. `equation` is `symbol = formula`, with `×` between factors.
    pub(crate) fn step(mut self, equation: &str, meaning: impl Into<String>, figure: impl Into<Figure>) -> Self {
        let (symbol, formula) = equation.split_once(" = ").map_or((equation, None), |(s, f)| (s, Some(f.into())));
        self.lines.push(Line { symbol: symbol.into(), meaning: meaning.into(), formula, figure: figure.into() });
        self
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Says why a condition fails, unless it `holds`.
    pub(crate) fn unless(self, holds: bool, why: impl Into<String>) -> Self {
        if holds { self } else { self.note(why) }
    }

    /// The formula of line `index` with the figures of earlier lines in place of their symbols.
    pub fn with_numbers(&self, index: usize, units: Units) -> Option<String> {
        let formula = self.lines.get(index)?.formula.as_deref()?;
        let is_power = |c: char| matches!(c, '²' | '³' | '⁴' | '^');
        let in_symbol = |c: char| (c.is_alphanumeric() && !is_power(c)) || matches!(c, '_' | '\'');
        let (mut text, mut rest) = (String::new(), formula);
        while let Some(first) = rest.chars().next() {
            let length = rest.find(|c| !in_symbol(c)).unwrap_or(rest.len()).max(first.len_utf8());
            let (word, after) = rest.split_at(length);
            match self.lines[..index].iter().rfind(|line| line.symbol == word) {
                Some(line) if line.figure.si < 0.0 || after.starts_with(is_power) => {
                    text += &format!("({})", units.show(line.figure));
                }
                Some(line) => text += &units.show(line.figure),
                None => text += word,
            }
            rest = after;
        }
        (text != formula).then_some(text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::units::{Force, Length, Moment};

    #[test]
    fn figures_take_the_place_of_whole_symbols_only() {
        let working = Working::new("", "")
            .given("P", "", Force(2000.0))
            .given("L", "", Length(3.0))
            .given("Lc", "", Length(-1.0))
            .step("M = P × L² / (2 × Lc)", "", Moment(-9000.0));
        assert_eq!(working.with_numbers(3, Units::Metric).unwrap(), "2 kN × (3 m)² / (2 × (-1 m))");
    }
}
