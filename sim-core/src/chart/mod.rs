//! The maker's load charts: which one holds, and what it rates. A chart is never interpolated or extrapolated.

mod table;

use crate::geometry::Sector;
use crate::ground::Pad;
use crate::input::Input;
use crate::results::{Along, Page, Working};
use crate::units::{Angle, Length, Mass};
use std::path::PathBuf;
use std::sync::Arc;
pub use table::{Cell, ChartTable, Conflict};
use table::{Marks, Reading};

/// A load chart, and the configuration that it is for.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Chart {
    /// The CSV, TSV, XLSX, XLS or ODS file.
    #[input(shorthand)]
    pub file: PathBuf,
    /// The sheet of a workbook that has several charts.
    pub sheet: Option<String>,
    /// The unit of boom lengths and radii, where the file does not say.
    pub length_unit: Option<String>,
    /// The unit of capacities, where the file does not say.
    pub mass_unit: Option<String>,
    /// The counterweight that it is for.
    pub(crate) counterweight: Option<Mass>,
    /// The least outrigger spread, across the carrier, that it is for.
    pub(crate) spread: Option<Length>,
    /// What the crane stands on for it. Default: outriggers, if the crane has any or another chart is for tyres.
    pub(crate) on: Option<StandsOn>,
    /// The slews that it is for, anticlockwise from the first to the second. Default: the full circle.
    pub(crate) sector: Option<Sector>,
    /// The length of the jib that it is for. Default: no jib.
    pub(crate) jib: Option<Length>,
    /// The offset of the jib that it is for.
    pub(crate) jib_offset: Option<Angle>,
    /// What its footnote marks mean. A marked figure is used only where its mark is listed here and holds.
    pub(crate) marks: Vec<Mark>,
    /// Its figures, which whoever reads the scenario loads from `file`. With none it rates nothing.
    #[input(skip)]
    pub table: Arc<ChartTable>,
}

/// The condition behind a footnote mark.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Mark {
    /// The mark as it stands in the file, such as `*`. Listing it alone says that its condition holds.
    #[input(shorthand)]
    pub mark: String,
    /// The slews at which it holds, anticlockwise from the first to the second.
    pub sector: Option<Sector>,
}

/// How a crane is set up, as far as it is known.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Arrangement {
    pub counterweight: Option<Mass>,
    pub spread: Option<Length>,
    pub on: Option<StandsOn>,
    /// Whether it could stand on something else, so that a chart must say which it is for.
    pub has_outriggers: bool,
    pub jib: Option<(Length, Angle)>,
}

impl Arrangement {
    /// Whether it has outriggers, and stands on its tyres.
    pub fn is_off_its_outriggers(&self) -> bool {
        self.has_outriggers && self.on == Some(StandsOn::Tyres)
    }

    /// The float under a support that has none of its own. An outrigger's is not under a tyre.
    pub fn pad(&self, pad: Option<Pad>) -> Option<Pad> {
        pad.filter(|_| !self.is_off_its_outriggers())
    }
}

/// Where a crane works.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub boom: Length,
    pub radius: Length,
    /// `None` if the scenario does not say.
    pub slew: Option<Angle>,
}

/// What the charts say of one pose.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rated {
    /// The place of the chart that holds.
    chart: Option<usize>,
    /// That chart leaves the counterweight or the spread unsaid.
    is_assumed: bool,
    /// The slew is not given, and in some sector there is no rating.
    lacks_slew: bool,
    point: Point,
    reading: Reading,
}

impl Chart {
    /// Whether it is for this set-up, at some slew.
    fn is_for(&self, crane: &Arrangement) -> bool {
        // Enough for a figure that was rounded in another unit, and far less than any slab or jib section.
        let same = |a: f64, b: f64| (a - b).abs() <= 0.005 * a.abs().max(b.abs());
        let jib = match (self.jib, crane.jib) {
            (Some(length), Some((rigged, offset))) => {
                same(length.0, rigged.0) && self.jib_offset.is_none_or(|own| same(own.0, offset.0))
            }
            (own, rigged) => own.is_none_or(|length| length == Length::ZERO) && rigged.is_none(),
        };
        let on = self.on.or(crane.has_outriggers.then_some(StandsOn::Outriggers));
        jib && on.is_none_or(|on| on == crane.on.unwrap_or(StandsOn::Outriggers))
            && self.counterweight.is_none_or(|own| crane.counterweight.is_some_and(|fitted| same(own.0, fitted.0)))
            && self.spread.is_none_or(|own| crane.spread.is_some_and(|set| set.0 >= own.0 - 1e-6))
    }

    /// The slews at and just beside each end of its sectors and its marks'. Between them its rating cannot change.
    fn edges(&self) -> impl Iterator<Item = Option<Angle>> {
        let sectors = self.marks.iter().filter_map(|mark| mark.sector).chain(self.sector);
        sectors.flat_map(Sector::ends).flat_map(|end| [-1e-6, 0.0, 1e-6].map(|beside| Some(Angle(end + beside))))
    }

    fn marks_at(&self, slew: Option<Angle>) -> Marks {
        self.table.marks(|mark| self.marks.iter().any(|own| own.mark == mark && covers(own.sector, slew)))
    }

    /// Whether it takes the place of `other`: it states all that `other` does and more, or is for a wider spread.
    fn supersedes(&self, other: &Self) -> bool {
        let stated = |chart: &Self| (chart.spread, chart.counterweight.is_some(), chart.sector.is_some());
        let is_wider = other.spread.is_some() && self.spread > other.spread;
        stated(self) != stated(other)
            && self.spread >= other.spread
            && (self.counterweight.is_some() || other.counterweight.is_none())
            && (self.sector.is_some() || other.sector.is_none() || is_wider)
    }
}

fn covers(sector: Option<Sector>, slew: Option<Angle>) -> bool {
    sector.is_none_or(|sector| slew.is_some_and(|slew| sector.contains(slew)))
}

impl Rated {
    /// What the charts rate. With no slew the boom may be in any sector of a chart or a mark, so the least is taken.
    pub fn read(charts: &[Chart], crane: &Arrangement, point: Point) -> Self {
        let all_round = Self::at(charts, crane, point);
        if point.slew.is_some() {
            return all_round;
        }
        let (mut least, mut lacks_slew) = (all_round, false);
        for slew in charts.iter().flat_map(Chart::edges) {
            let own = Self::at(charts, crane, Point { slew, ..point });
            if own.capacity().is_none() {
                lacks_slew = true;
            } else if least.capacity().is_none() || own.capacity() < least.capacity() {
                least = own;
            }
        }
        if lacks_slew && all_round.capacity().is_none() { all_round } else { Self { lacks_slew, point, ..least } }
    }

    /// Reads the charts that hold and that no other supersedes, and takes the one that rates least.
    fn at(charts: &[Chart], crane: &Arrangement, point: Point) -> Self {
        let has_outriggers = crane.has_outriggers || charts.iter().any(|chart| chart.on == Some(StandsOn::Tyres));
        let crane = &Arrangement { has_outriggers, ..*crane };
        let for_the_crane = || charts.iter().enumerate().filter(|(_, chart)| chart.is_for(crane));
        let read = |index, chart: &Chart| Self {
            chart: Some(index),
            is_assumed: chart.counterweight.is_none()
                || (chart.spread.is_none() && crane.on == Some(StandsOn::Outriggers)),
            lacks_slew: false,
            point,
            reading: chart.table.read(point.boom, point.radius, chart.marks_at(point.slew)),
        };
        let reading = Reading::Unrated("no chart is for this set-up");
        let holding = || for_the_crane().filter(|(_, chart)| covers(chart.sector, point.slew));
        let stands =
            |(_, chart): &(usize, &Chart)| charts.len() == 1 || !holding().any(|(_, other)| other.supersedes(chart));
        let each = holding().filter(stands).map(|(index, chart)| read(index, chart));
        let least = each.reduce(|least, own| if own.capacity() < least.capacity() { own } else { least });
        least.unwrap_or(Self { chart: None, is_assumed: false, lacks_slew: false, point, reading })
    }

    #[inline]
    pub fn capacity(&self) -> Option<Mass> {
        self.reading.capacity()
    }

    /// Checks the gross load, of which `deducted` is everything but the load itself. `out` is the crane's page.
    #[inline]
    pub fn check(&self, charts: &[Chart], gross: Mass, deducted: Mass, out: &mut Page) {
        let chart = self.chart.map(|index| &charts[index]);
        let net = self.capacity().map(|capacity| capacity - deducted);
        out.value("chart.capacity", self.capacity());
        out.value("chart.net_capacity", net);
        out.track(Along::Greatest, "chart.percent", self.capacity().map(|capacity| 100.0 * (gross / capacity)));
        if out.wants("chart.max_radius") {
            let Point { boom, slew, .. } = self.point;
            let reach = chart.and_then(|chart| {
                let slews = chart.edges().filter(|_| slew.is_none()).chain([slew]);
                slews
                    .filter_map(|slew| chart.table.greatest_radius(boom, gross, chart.marks_at(slew)))
                    .reduce(Length::min)
            });
            out.track(Along::Least, "chart.max_radius", reach);
        }
        if self.is_assumed {
            out.assume("chart", |_| "The chart is taken to be the one for the crane as it is set up and ballasted.");
        }
        if self.lacks_slew {
            out.unchecked("chart.sector", "pose.slew", |_| {
                Working::new("Load chart in each sector", "The maker's chart")
                    .note("A sector's chart has no rating at this radius, and the boom may be in that sector.")
            });
        }
        let working = || {
            let name =
                chart.and_then(|chart| chart.file.file_name()).map(|name| format!(", {}", name.to_string_lossy()));
            Working::new("Load chart", format!("The maker's chart{}", name.unwrap_or_default()))
                .given("L", "boom length", self.point.boom)
                .given("R", "radius", self.point.radius)
                .given("G", "gross load", gross)
        };
        match self.reading {
            Reading::Rated { capacity, boom, radius } => out.check("chart", gross, capacity, |units| {
                let cell = format!("least neighbouring cell: boom {}, radius {}", units.show(boom), units.show(radius));
                let working = working().given("C", cell, capacity).given("D", "deductions", deducted);
                working.step("N = C - D", "net capacity", net)
            }),
            Reading::Unrated(why) => out.require("chart", false, |_| {
                working().note(format!("There is no rating: {why}.")).unless(
                    chart.is_some(),
                    "Compare each chart's counterweight, spread, on, sector and jib with the crane's.",
                )
            }),
        }
    }
}

/// What a mobile crane stands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[non_exhaustive]
pub enum StandsOn {
    /// Its outriggers, with the tyres clear of the ground.
    Outriggers,
    /// Its tyres.
    Tyres,
}
