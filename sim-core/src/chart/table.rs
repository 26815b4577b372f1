//! The figures of one load chart, and the look-up.

use crate::units::{Length, Mass};

/// Lengths closer than this are the same, so that a figure typed in another unit still meets its own row.
const SAME: f64 = 1e-6;

/// One place of a load chart.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// The boom's length.
    pub boom: Length,
    /// The radius.
    pub radius: Length,
    /// The gross capacity; `None` for a blank or a dash, which is no rating.
    pub capacity: Option<Mass>,
    /// The footnote marks on it, its row and its column. All must hold for it to be used.
    pub marks: Vec<String>,
}

/// Why cells make no chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Conflict {
    /// The cells at these places in the list give different figures for one boom and radius.
    #[error("two different figures for one boom length and radius")]
    Disagree(usize, usize),
    /// The cell at this place has a length or a capacity that is negative or not finite.
    #[error("a figure that is negative or not a number")]
    Unusable(usize),
    /// There are more than 64 different marks.
    #[error("more than 64 different footnote marks")]
    TooManyMarks,
}

/// A set of a table's marks, one bit each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Marks(u64);

/// The figures of a load chart.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ChartTable {
    booms: Vec<Column>,
    marks: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
struct Column {
    boom: f64,
    /// By radius. A radius stands once for each set of marks.
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Entry {
    radius: f64,
    capacity: Option<Mass>,
    marks: Marks,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Reading {
    /// The least neighbouring cell.
    Rated {
        capacity: Mass,
        boom: Length,
        radius: Length,
    },
    Unrated(&'static str),
}

impl Reading {
    #[inline]
    pub fn capacity(self) -> Option<Mass> {
        if let Self::Rated { capacity, .. } = self { Some(capacity) } else { None }
    }
}

impl ChartTable {
    /// Sorts cells into a table. A capacity of zero is no rating.
    ///
    /// # Errors
    ///
    /// If two cells disagree, or one is unusable.
    pub fn new(cells: &[Cell]) -> Result<Self, Conflict> {
        let mut table = Self::default();
        let mut sorted = Vec::with_capacity(cells.len());
        for (index, cell) in cells.iter().enumerate() {
            let figures = [cell.boom.0, cell.radius.0, cell.capacity.unwrap_or_default().0];
            if !figures.iter().all(|x| x.is_finite() && *x >= 0.0) {
                return Err(Conflict::Unusable(index));
            }
            let mut marks = Marks::default();
            for mark in &cell.marks {
                let bit = table.marks.iter().position(|known| known == mark).unwrap_or_else(|| {
                    table.marks.push(mark.clone());
                    table.marks.len() - 1
                });
                marks.0 |= 1_u64.checked_shl(bit as u32).ok_or(Conflict::TooManyMarks)?;
            }
            let place = [cell.boom, cell.radius].map(|length| (length.0 / SAME).round() as u64);
            sorted.push((place, marks, index));
        }
        sorted.sort_unstable();
        let capacity = |index: usize| cells[index].capacity.filter(|capacity| *capacity > Mass::ZERO);
        for boom in sorted.chunk_by(|a, b| a.0[0] == b.0[0]) {
            let mut entries = Vec::with_capacity(boom.len());
            for twins in boom.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
                let (_, marks, first) = twins[0];
                if let Some(other) = twins.iter().find(|twin| capacity(twin.2) != capacity(first)) {
                    return Err(Conflict::Disagree(first, other.2));
                }
                entries.push(Entry { radius: cells[first].radius.0, capacity: capacity(first), marks });
            }
            table.booms.push(Column { boom: cells[boom[0].2].boom.0, entries });
        }
        Ok(table)
    }

    /// Every cell, by boom length and then by radius.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.booms.iter().flat_map(move |column| {
            column.entries.iter().map(move |entry| {
                let marks = self.marks.iter().enumerate().filter(|(bit, _)| entry.marks.0 >> bit & 1 == 1);
                let (boom, radius) = (Length(column.boom), Length(entry.radius));
                Cell { boom, radius, capacity: entry.capacity, marks: marks.map(|(_, mark)| mark.clone()).collect() }
            })
        })
    }

    /// The least of the neighbouring unmarked cells on both neighbouring booms; `None` where there is no rating.
    pub fn capacity(&self, boom: Length, radius: Length) -> Option<Mass> {
        self.read(boom, radius, Marks::default()).capacity()
    }

    pub(super) fn marks(&self, holds: impl Fn(&str) -> bool) -> Marks {
        Marks(self.marks.iter().enumerate().map(|(bit, mark)| u64::from(holds(mark)) << bit).sum())
    }

    pub(super) fn read(&self, boom: Length, radius: Length, holding: Marks) -> Reading {
        let Some(columns) = neighbours(&self.booms, boom.0, |column| column.boom) else {
            return Reading::Unrated("the boom's length is outside the chart");
        };
        let mut least = Reading::Unrated("the chart is empty");
        for column in columns.into_iter().flatten() {
            let Some(rows) = neighbours(&column.entries, radius.0, |entry| entry.radius) else {
                return Reading::Unrated("the radius is outside the chart");
            };
            for row in rows {
                // The figure with the most conditions that hold is the one for this set-up; of equals, the least.
                let usable = row.iter().filter(|entry| entry.marks.0 & !holding.0 == 0);
                let figures = usable.filter_map(|entry| Some((entry.marks.0.count_zeros(), entry.capacity?)));
                let Some((_, capacity)) = figures.reduce(|best, own| if own < best { own } else { best }) else {
                    return Reading::Unrated(if row.iter().any(|entry| entry.capacity.is_some()) {
                        "a neighbouring cell has a footnote mark that is not known to hold"
                    } else {
                        "a neighbouring cell of the chart is blank"
                    });
                };
                if least.capacity().is_none_or(|other| capacity < other) {
                    least = Reading::Rated { capacity, boom: Length(column.boom), radius: Length(row[0].radius) };
                }
            }
        }
        least
    }

    /// The greatest listed radius at which the chart rates this gross load.
    pub(super) fn greatest_radius(&self, boom: Length, gross: Mass, holding: Marks) -> Option<Length> {
        let carries = |radius: &Length| {
            self.read(boom, *radius, holding).capacity().is_some_and(|capacity| capacity >= gross * (1.0 - 1e-12))
        };
        let columns = neighbours(&self.booms, boom.0, |column| column.boom)?.into_iter().flatten();
        columns
            .filter_map(|column| column.entries.iter().rev().map(|e| Length(e.radius)).find(carries))
            .reduce(Length::max)
    }
}

/// The runs of equal items just below and just above `at`, or twice the run that is at it. `None` outside the items.
fn neighbours<T>(sorted: &[T], at: f64, key: impl Fn(&T) -> f64) -> Option<[&[T]; 2]> {
    let run = |at: f64| {
        let rest = &sorted[sorted.partition_point(|item| key(item) < at - SAME)..];
        &rest[..rest.iter().take_while(|item| key(item) <= at + SAME).count()]
    };
    let above = sorted.partition_point(|item| key(item) < at - SAME);
    let next = key(sorted.get(above)?);
    let before = if next <= at + SAME { next } else { key(&sorted[above.checked_sub(1)?]) };
    Some([run(before), run(next)])
}
