//! The extremes of every value and check over many states: the places of a path, or the instants of a run.

use super::{Along, CheckId, Grade, Sheet, Status, Summary, Timing, Verdict, Written};
use crate::units::Figure;

/// Utilisations closer than this share are the same, so that rounding cannot move the worst place.
const SAME: f64 = 1e-9;

/// Whether `own` is greater than `other` by more than rounding.
pub(crate) fn exceeds(own: f64, other: f64) -> bool {
    own > other && (other.is_infinite() || own - other > SAME * other.abs())
}

/// What has been seen of one value or check.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Track {
    pub along: Along,
    pub timing: Timing,
    first: Figure,
    /// One that has no value at some place has no extremes.
    least: f64,
    greatest: f64,
    beside: f64,
    /// A check's worst grade.
    pub grade: Option<Grade>,
    /// Whether a check has been anything else.
    pub varies: bool,
    /// The first place of the worst grade, or of the greatest value.
    pub at: f64,
}

impl Track {
    /// A value's figure, picked as it declares unless `pick` says otherwise; or a check's utilisation.
    pub fn figure(&self, pick: Option<Along>) -> Figure {
        let si = match (pick.unwrap_or(self.along), self.grade) {
            (Along::Least, _) => self.least,
            (_, Some(grade)) => grade.utilisation().unwrap_or(f64::NAN),
            (Along::Greatest, _) => self.greatest,
            (Along::Beside, _) => self.beside,
            _ => self.first.si,
        };
        Figure { si, ..self.first }
    }

    /// Takes in one more figure, and says whether it is a new extreme. `led` says that the one before it was.
    fn see(&mut self, si: f64, grade: Option<Grade>, at: f64, led: bool) -> bool {
        let rises = match grade.zip(self.grade) {
            Some((own, worst)) => {
                let worse =
                    |a: Grade, b: Grade| a.status > b.status || (a.status == b.status && exceeds(a.rank, b.rank));
                let follows = led && self.along == Along::Beside && !worse(worst, own);
                self.varies |= worse(own, worst) || worse(worst, own) || follows;
                worse(own, worst) || follows
            }
            None => exceeds(si, self.greatest) || (si.is_nan() && !self.greatest.is_nan()),
        };
        let falls = exceeds(self.least, si) || si.is_nan();
        if rises {
            (self.greatest, self.grade, self.at) = (si, grade, at);
        }
        if falls {
            self.least = si;
        }
        if led {
            self.beside = si;
        }
        if self.along == Along::Least { falls } else { rises }
    }
}

/// One track for each entry of a sheet.
#[derive(Clone, Debug, Default)]
pub(crate) struct Envelope {
    tracks: Vec<Option<Track>>,
}

impl Envelope {
    /// Forgets the stages with this timing.
    pub fn clear(&mut self, timing: Timing) {
        self.tracks.iter_mut().for_each(|track| _ = track.take_if(|track| track.timing == timing));
    }

    /// Takes in what the stages with this timing hold at the place `at`, and returns their greatest utilisation.
    pub fn absorb(&mut self, sheet: &Sheet, timing: Timing, at: f64) -> Option<f64> {
        let (mut led, mut greatest) = (false, f64::NEG_INFINITY);
        for Written { place, along, figure, grade } in sheet.written(timing) {
            if self.tracks.len() <= place {
                self.tracks.resize(place + 1, None);
            }
            let si = figure.si;
            led = match &mut self.tracks[place] {
                Some(track) => track.see(si, grade, at, led),
                unseen => {
                    let (least, greatest, beside) = (si, si, si);
                    *unseen =
                        Some(Track { along, timing, first: figure, least, greatest, beside, grade, varies: false, at });
                    true
                }
            };
            greatest = grade.map_or(greatest, |grade| grade.rank.max(greatest));
        }
        greatest.is_finite().then_some(greatest)
    }

    /// Each track, with its place among the sheet's entries.
    pub fn tracks(&self) -> impl Iterator<Item = (usize, &Track)> {
        self.tracks.iter().enumerate().filter_map(|(place, track)| Some((place, track.as_ref()?)))
    }

    fn grades(&self) -> impl Iterator<Item = (CheckId, Grade)> {
        self.tracks().filter_map(|(place, track)| Some((CheckId(place as u32), track.grade?)))
    }

    /// The places near which a check may be worse than has been seen.
    pub fn peaks(&self) -> impl Iterator<Item = f64> {
        let may_peak = |track: &Track| {
            track.timing == Timing::EachPlace
                && track.varies
                && track.grade.is_some_and(|grade| grade.utilisation().is_some())
        };
        self.tracks().filter(move |(_, track)| may_peak(track)).map(|(_, track)| track.at)
    }

    pub fn summary(&self) -> Summary {
        let worst = self.grades().reduce(|worst, own| if own.1.is_worse_than(worst.1) { own } else { worst });
        let rank = self.grades().map(|(_, grade)| grade.rank).fold(f64::NEG_INFINITY, f64::max);
        Summary {
            verdict: Verdict::of(worst.map(|(_, grade)| grade.status)),
            governing: worst.map(|(check, _)| check),
            utilisation: Grade { status: Status::Pass, rank }.utilisation(),
        }
    }

    pub fn failures(&self) -> impl Iterator<Item = CheckId> {
        self.grades().filter(|(_, grade)| grade.status == Status::Fail).map(|(check, _)| check)
    }

    /// The output with this place in the sheet's [`Keep::Numbers`](super::Keep::Numbers); NaN if it has no value.
    pub fn output(&self, sheet: &Sheet, place: usize, pick: Option<Along>) -> f64 {
        let track = sheet.output_entry(place).and_then(|entry| self.tracks.get(entry)?.as_ref());
        track.map_or(f64::NAN, |track| track.figure(pick).si)
    }
}
