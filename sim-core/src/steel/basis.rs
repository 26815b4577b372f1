//! What a part is designed to: the edition, the Design Category and the Service Class (BTH-1, chapter 2).

use super::trace::Trace;
use crate::input::Input;
use crate::results::{Impossible, Page, Working};
use crate::units::Temperature;

/// The rules that a part is checked by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Method {
    /// ASME BTH-1-2005.
    #[input(rename = "bth-1-2005")]
    Bth2005,
    /// ASME BTH-1-2011.
    #[input(rename = "bth-1-2011")]
    Bth2011,
    /// ASME BTH-1-2014.
    #[input(rename = "bth-1-2014")]
    Bth2014,
    /// ASME BTH-1-2017.
    #[input(rename = "bth-1-2017")]
    Bth2017,
    /// ASME BTH-1-2020.
    #[input(rename = "bth-1-2020")]
    Bth2020,
    /// For lugs only: one allowable stress, the lesser of a third of yield and a fifth of ultimate.
    SingleAllowable,
}

impl Method {
    pub(crate) const DEFAULT: Self = Self::Bth2020;

    /// The name of the edition. The single-allowable method borrows from that of 2014.
    pub(crate) fn edition(self) -> &'static str {
        match self {
            Self::Bth2005 => "ASME BTH-1-2005",
            Self::Bth2011 => "ASME BTH-1-2011",
            Self::Bth2014 | Self::SingleAllowable => "ASME BTH-1-2014",
            Self::Bth2017 => "ASME BTH-1-2017",
            Self::Bth2020 => "ASME BTH-1-2020",
        }
    }
}

/// A Design Category.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[input(capitals)]
pub(crate) enum Category {
    /// Predictable loads in mild conditions: a design factor of 2, and Service Class 0 only.
    A,
    /// Unpredictable loads or severe conditions: a design factor of 3.
    B,
    /// Special applications, in the later editions: a design factor of 6.
    C,
}

impl Category {
    /// The nominal design factor Nd (3-1.3).
    pub(crate) fn design_factor(self) -> f64 {
        match self {
            Self::A => 2.0,
            Self::B => 3.0,
            Self::C => 6.0,
        }
    }
}

/// What a part is designed to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Input)]
pub(crate) struct Design {
    /// The edition of ASME BTH-1, or for a lug the single-allowable method. Default: `bth-1-2020`.
    pub method: Option<Method>,
    /// The Design Category. Default: B.
    pub category: Option<Category>,
    /// The Service Class, 0 to 4. Default: that of `cycles`, or else 0.
    #[input(max = 4.0)]
    pub service_class: Option<u32>,
    /// The number of load cycles in its life.
    #[input(min = 1.0)]
    pub cycles: Option<f64>,
    /// The temperature of the steel in use.
    pub temperature: Option<Temperature>,
}

/// A [`Design`] with its defaults filled in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Basis {
    pub method: Method,
    pub category: Category,
    pub service_class: u32,
    /// The cycles that were given, or the most of the Service Class.
    pub cycles: f64,
}

/// Table 2-1: the most load cycles of each Service Class.
const MOST_CYCLES: [f64; 5] = [20e3, 100e3, 500e3, 2e6, f64::INFINITY];
/// 1-4.7 gives 25 °F to 150 °F, and rounds that outwards to these.
const TEMPERATURES: [Temperature; 2] = [Temperature(-4.0), Temperature(66.0)];

impl Design {
    /// The Service Class that is given, or that of its cycles.
    pub(crate) fn class(&self) -> Option<u32> {
        self.service_class
            .or(self.cycles.map(|cycles| MOST_CYCLES.iter().filter(|most| cycles > **most).count() as u32))
    }

    /// Its basis, for anything but a lug.
    pub(crate) fn basis(&self, out: &mut Page) -> Result<Basis, Impossible> {
        if self.method == Some(Method::SingleAllowable) {
            return Err(out.impossible("method", "only a lug has this method; name an edition, such as bth-1-2020"));
        }
        self.within(None, out)
    }

    /// Its basis, taking what it leaves out from the device that it is part of.
    pub(super) fn within(&self, device: Option<&Basis>, out: &mut Page) -> Result<Basis, Impossible> {
        let method = self.method.or(device.map(|device| device.method)).unwrap_or_else(|| {
            out.assume("method", |_| "The edition is taken as ASME BTH-1-2020.");
            Method::DEFAULT
        });
        let category = self.category.or(device.map(|device| device.category)).unwrap_or_else(|| {
            if method != Method::SingleAllowable {
                out.assume("category", |_| "The Design Category is taken as B, with a design factor of 3.");
            }
            Category::B
        });

        let service_class = self.class().or(device.map(|device| device.service_class)).unwrap_or_else(|| {
            out.assume("service_class", |_| "The Service Class is taken as 0: 20,000 cycles or fewer, so no fatigue.");
            0
        });
        let most = MOST_CYCLES[service_class.min(4) as usize];
        if self.cycles.is_some_and(|cycles| cycles > most) {
            return Err(out.impossible("cycles", "this Service Class ends at {} cycles").with(most));
        } else if (method, category) == (Method::Bth2005, Category::C) {
            return Err(out.impossible("category", "the 2005 edition has only Design Categories A and B"));
        }
        let basis = Basis { method, category, service_class, cycles: self.cycles.unwrap_or(most) };
        if category == Category::A
            && service_class > 0
            && (self.category.is_some() || device.is_none_or(|d| d.service_class == 0))
        {
            out.require("classification", false, |_| {
                Working::new("Design Category and Service Class", basis.cite("2-2.1", ""))
                    .note("Design Category A is limited to Service Class 0.")
            });
        }
        let [coldest, hottest] = TEMPERATURES;
        if let Some(temperature) = self.temperature.filter(|own| !(coldest..=hottest).contains(own)) {
            out.unchecked("temperature", "", |_| {
                let why =
                    "The allowable stresses do not apply at this temperature; the steel needs its own assessment.";
                Working::new("Temperature", basis.cite("1-4.7", ""))
                    .given("T", "temperature of the steel", temperature)
                    .given("Tmin", "least that the standard covers", coldest)
                    .given("Tmax", "most that the standard covers", hottest)
                    .note(why)
            });
        }
        Ok(basis)
    }
}

impl Basis {
    /// The design factor, listed in the working.
    pub fn nd(&self, w: &mut Trace) -> f64 {
        w.given("Nd", "design factor", self.category.design_factor())
    }

    /// The editions keep their paragraph numbers but not their equation numbers, so those are named as of 2005.
    pub fn cite(&self, paragraph: &str, equation: &str) -> String {
        let edition = self.method.edition();
        match self.method {
            _ if equation.is_empty() => format!("{edition}, {paragraph}"),
            Method::Bth2005 => format!("{edition}, {paragraph}, eq. {equation}"),
            _ => format!("{edition}, {paragraph} (eq. {equation} of 2005)"),
        }
    }
}
