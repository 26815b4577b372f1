//! How tightly a rope is bent, and what that does to its life (Shapiro, *Cranes and Derricks*, 1.3).

use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::Length;

const SOURCE: &str = "Shapiro, Cranes and Derricks (4th ed.), 1.3 and 1.5, after the ANSI B30 codes";

/// Where a rope is bent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Bend {
    /// The barrel of a load hoist's drum: D/d at least 18.
    Drum,
    /// A sheave of the upper block, or a deflector: at least 18.
    UpperBlock,
    /// A sheave of the hook block: at least 16.
    LowerBlock,
    /// A sheave or drum of a luffing system: at least 15.
    Luffing,
}

impl Bend {
    fn least_ratio(self) -> f64 {
        match self {
            Self::Drum | Self::UpperBlock => 18.0,
            Self::LowerBlock => 16.0,
            Self::Luffing => 15.0,
        }
    }

    /// Writes and checks D/d under `name`.
    pub(crate) fn check(self, name: &'static str, diameter: Length, rope: Length, out: &mut Page) {
        let (ratio, least) = (diameter / rope, self.least_ratio());
        let holds = ratio >= least * (1.0 - 1e-9);
        out.value(name, ratio);
        out.require(name, holds, |units| {
            Working::new(format!("D/d, {}", self.word().replace('-', " ")), SOURCE)
                .given("D", "diameter", diameter)
                .given("d", "diameter of the rope", rope)
                .step("r = D / d", "ratio", ratio)
                .given("rmin", "least ratio", least)
                .unless(holds, format!("It needs a diameter of {}.", units.show(rope * least)))
        });
    }
}

macro_rules! constructions {
    ($($variant:ident $word:literal $factor:literal $doc:literal,)*) => {
        /// The make-up of a wire rope.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
        #[non_exhaustive]
        pub enum Construction {
            $(#[doc = $doc] #[input(rename = $word)] $variant,)*
        }

        impl Construction {
            /// Its bending life beside that of 6x25 filler wire (the Wire Rope Technical Board's, from Shapiro 1.3).
            fn life_factor(self) -> f64 {
                match self {
                    $(Self::$variant => $factor,)*
                }
            }
        }
    };
}

constructions! {
    C6x7 "6x7" 0.60 "6x7.",
    C7x7 "7x7" 0.60 "7x7 aircraft cable.",
    C18x7 "18x7" 0.70 "18x7, rotation-resistant.",
    C19x7 "19x7" 0.70 "19x7, rotation-resistant.",
    C6x19S "6x19S" 0.80 "6x19 Seale.",
    C6x19W "6x19W" 0.90 "6x19 Warrington.",
    C6x21Fw "6x21FW" 0.90 "6x21 filler wire.",
    C6x26Ws "6x26WS" 0.90 "6x26 Warrington Seale.",
    C6x25Fw "6x25FW" 1.00 "6x25 filler wire.",
    C6x31Ws "6x31WS" 1.00 "6x31 Warrington Seale.",
    C8x21Fw "8x21FW" 1.10 "8x21 filler wire.",
    C7x25Fw "7x25FW" 1.15 "7x25 filler wire.",
    C6x29Fw "6x29FW" 1.15 "6x29 filler wire.",
    C6x36Ws "6x36WS" 1.15 "6x36 Warrington Seale.",
    C6x36Sfw "6x36SFW" 1.15 "6x36 Seale filler wire.",
    C6x43Fws "6x43FWS" 1.15 "6x43 filler wire Seale.",
    C7x31Ws "7x31WS" 1.15 "7x31 Warrington Seale.",
    C8x25Fw "8x25FW" 1.25 "8x25 filler wire.",
    C6x41Ws "6x41WS" 1.25 "6x41 Warrington Seale.",
    C6x41Sfw "6x41SFW" 1.25 "6x41 Seale filler wire.",
    C6x49Sws "6x49SWS" 1.25 "6x49 Seale Warrington Seale.",
    C6x46Ws "6x46WS" 1.35 "6x46 Warrington Seale.",
    C6x46Sfw "6x46SFW" 1.35 "6x46 Seale filler wire.",
    C8x36Ws "8x36WS" 1.35 "8x36 Warrington Seale.",
}

/// A rope on a sheave or a drum.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct SheaveCalc {
    /// The sheave's pitch diameter, which is its tread plus one rope; or the drum's barrel.
    #[input(positive)]
    pub(crate) diameter: Length,
    /// The rope's nominal diameter.
    #[input(positive)]
    pub(crate) rope_diameter: Length,
    /// Where it is. Default: `upper-block`.
    pub(crate) duty: Option<Bend>,
    /// The rope's construction. Default: that of the reference.
    pub(crate) construction: Option<Construction>,
    /// The D/d that its rope's life is compared with. Default: the least allowed.
    #[input(positive)]
    pub(crate) reference_ratio: Option<f64>,
    /// The construction that its rope's life is compared with. Default: `6x25FW`.
    pub(crate) reference_construction: Option<Construction>,
    /// A relative life, to find the D/d that gives it.
    #[input(positive)]
    pub(crate) wanted_life: Option<f64>,
}

/// The curve of life against D/d is nearly straight from 15 to 30, and Shapiro follows it as far as 34.
fn is_on_line(ratio: f64) -> bool {
    (15.0 - 1e-9..=34.0 + 1e-9).contains(&ratio)
}

impl Calculation for SheaveCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let duty = self.duty.unwrap_or_else(|| {
            out.assume("duty", |_| "The sheave is taken to be in an upper block.");
            Bend::UpperBlock
        });
        duty.check("ratio", self.diameter, self.rope_diameter, out);
        let (ratio, reference) =
            (self.diameter / self.rope_diameter, self.reference_ratio.unwrap_or(duty.least_ratio()));
        let reference_factor = self.reference_construction.map_or(1.0, Construction::life_factor);
        let factor = self.construction.map_or(reference_factor, Construction::life_factor);
        let per_ratio = factor / reference_factor / (reference - 10.0);
        let life = (is_on_line(ratio) && is_on_line(reference)).then_some((ratio - 10.0) * per_ratio);
        out.value("relative_life", life);
        if let Some(wanted) = self.wanted_life {
            let required = 10.0 + wanted / per_ratio;
            out.value("ratio_required", (is_on_line(required) && is_on_line(reference)).then_some(required));
        }
        out.explain("relative_life", |_| {
            Working::new("Relative rope life", "Shapiro, Cranes and Derricks (4th ed.), eq. 1.7")
                .given("r", "D/d", ratio)
                .given("k", "construction factor", factor)
                .given("r0", "D/d of the reference", reference)
                .given("k0", "its construction factor", reference_factor)
                .step("L = k × (r - 10) / (k0 × (r0 - 10))", "life beside the reference", life)
                .unless(life.is_some(), "The formula holds for D/d from 15 to 34.")
        });
        Ok(())
    }
}
