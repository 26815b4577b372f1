//! The machinery of a below-the-hook device: chapters 4 and 5 of ASME BTH-1-2005.

mod bearing;
mod checklist;
mod electrical;
mod fastener;
mod gear;
mod shaft;
mod sheave;

use crate::input::{Input, Named};
use crate::results::{Calculation, Impossible, Page};
use crate::steel::{Basis, Design};
use crate::units::Mass;
pub use bearing::{RollingBearing, SleeveBearing};
pub(crate) use checklist::Feature;
pub use checklist::{ChecklistItem, checklist};
pub use electrical::{Brake, ControlCircuit, Motor};
pub use fastener::Fasteners;
pub use gear::Gear;
pub use shaft::Shaft;
pub use sheave::DeviceSheave;

fn paragraph(number: &str) -> String {
    format!("ASME BTH-1-2005, {number}")
}

/// What a part takes from the device that it is in.
#[derive(Clone, Copy)]
struct Setting {
    device: Option<Basis>,
    /// The factor on its stated forces.
    scale: f64,
}

impl Setting {
    const ALONE: Self = Self { device: None, scale: 1.0 };

    /// A part's own design, with the device's where it says nothing.
    fn fill(&self, own: Design) -> Design {
        let Some(device) = self.device else { return own };
        Design {
            method: own.method.or(Some(device.method)),
            category: own.category.or(Some(device.category)),
            service_class: own.service_class.or(own.cycles.is_none().then_some(device.service_class)),
            ..own
        }
    }
}

macro_rules! components {
    ($($variant:ident($part:ident) $feature:ident $doc:literal,)*) => {
        /// A part of a device's machinery.
        #[derive(Clone, Debug, PartialEq, Input)]
        #[input(tag = "kind", via = Calculation)]
        #[non_exhaustive]
        #[allow(clippy::large_enum_variant, reason = "a scenario holds few, and they are never moved in a loop")]
        pub enum Component {
            $(#[doc = $doc] $variant($part),)*
        }

        impl Component {
            fn feature(&self) -> Feature {
                match self {
                    $(Self::$variant(_) => Feature::$feature,)*
                }
            }

            fn check(&self, setting: &Setting, out: &mut Page) -> Result<(), Impossible> {
                match self {
                    $(Self::$variant(part) => part.check(setting, out),)*
                }
            }
        }

        $(impl Calculation for $part {
            fn run(&self, out: &mut Page) -> Result<(), Impossible> {
                self.check(&Setting::ALONE, out)
            }
        })*
    };
}

components! {
    DeviceSheave(DeviceSheave) Sheaves "A sheave and its rope in a below-the-hook device.",
    Gear(Gear) Gears "A spur or helical gear, by the Lewis formula.",
    BearingLife(RollingBearing) Bearings "The life of a ball or roller bearing.",
    SleeveBearing(SleeveBearing) Bearings "The pressure and speed of a plain bearing.",
    Shaft(Shaft) Shafts "A shaft: static stress, key and fatigue.",
    Fasteners(Fasteners) Fasteners "The bolts of a drive, or of another critical part.",
    Motor(Motor) Motors "A motor's duty cycle, torque and insulation.",
    Brake(Brake) Motors "A brake's torque.",
    ControlVoltage(ControlCircuit) Electric "The voltage of a control circuit.",
}

/// The moving and powered parts of a device.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Machinery {
    /// The load on the device for which its parts' forces are stated. They are then scaled to the load of each lift.
    #[input(positive)]
    pub(crate) at_load: Option<Mass>,
    /// Its parts by name.
    #[input(most = 100)]
    pub(crate) parts: Named<Component>,
    /// What else it has, for its checklist.
    #[input(one_or_many, most = 16)]
    pub(crate) features: Vec<Feature>,
}

impl Machinery {
    /// Checks each part of a device that carries `load`. `out` is the machinery's page.
    pub(crate) fn check(&self, device: Option<Basis>, load: Mass, out: &mut Page) -> Result<(), Impossible> {
        if self.at_load.is_none() && !self.parts.is_empty() {
            out.assume("at_load", |_| "The forces in the machinery are taken as stated, whatever the load.");
        }
        let setting = Setting { device, scale: self.at_load.map_or(1.0, |stated| load / stated) };
        let out = &mut out.under("parts");
        self.parts.iter().try_for_each(|(name, part)| part.check(&setting, &mut out.under(name)))
    }
}
