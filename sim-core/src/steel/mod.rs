//! Steel members and connections, checked to chapters 2 and 3 of ASME BTH-1.
//!
//! Equation numbers are those of the 2005 edition.

mod basis;
mod bearing;
mod bolts;
mod calc;
mod fatigue;
mod lug;
mod material;
mod member;
mod pin;
mod section;
mod trace;
mod weld;

pub(crate) use basis::{Basis, Category, Design, Method};
pub use bearing::{BearingCalc, BlockShearCalc, RollerCalc};
pub use bolts::BoltsCalc;
pub(crate) use bolts::{BoltGrade, Bolts};
pub use calc::SteelCalc;
pub use fatigue::FatigueCalc;
pub(crate) use fatigue::StressCategory;
pub(crate) use lug::Footing;
pub use lug::LugCalc;
pub(crate) use lug::{Lug, LugPull};
pub(crate) use material::{Steel, Strength};
pub(crate) use member::{Action, Bracing, Forces, Member};
pub use member::{BeamCalc, ElementCalc, MemberCalc};
pub use pin::PinCalc;
pub(crate) use pin::{Clevis, Pin};
pub use section::Outline;
pub(crate) use section::{Bar, Flanged, Section, Tube};
pub(crate) use trace::Trace;
pub(crate) use weld::{Fillet, Pattern};
pub use weld::{WeldCalc, WeldGroupCalc};
