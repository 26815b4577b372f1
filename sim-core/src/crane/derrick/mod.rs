//! Derricks: a boom in a topping lift, and the mast, guys, legs or building that hold them up.
//!
//! Members are rigid, pinned at their ends and plumb. Each is checked at its worst slew, with the drums turning.

mod boom;
mod chicago;
mod gin_pole;
mod guy;
mod guyed;
mod mast;
mod members;
mod mounting;
mod stays;
mod stiffleg;
mod strut;

use crate::crane::Carrying;
use crate::geometry::{Sector, bearing, greatest};
use crate::results::{Along, Page, Working};
use crate::units::{Angle, DVec2, Force, Ratio};
pub(crate) use boom::{DerrickBoom, hang, list_topping};
pub use chicago::ChicagoBoom;
pub use gin_pole::GinPole;
pub(crate) use guy::Guy;
pub use guyed::GuyDerrick;
pub use members::{Member, Role, members};
pub(crate) use members::{Members, each_member};
pub(crate) use mounting::Mounting;
pub use stiffleg::Stiffleg;
pub(crate) use strut::{Brace, Strut};

const STATICS: &str = "Statics of pinned members";

/// Makes a kind of crane of each struct that has a `boom` and a `setup`, with the methods that are its own.
macro_rules! derrick_kind {
    ($derrick:ty { $($own:item)* }) => {
        impl crate::crane::CraneKind for $derrick {
            crate::crane::setup_and_boom!();

            fn boom(&self) -> Option<&crate::crane::Boom> {
                Some(&self.boom.boom)
            }

            fn vet(&self, out: &mut crate::results::Notebook) -> Result<(), Impossible> {
                self.boom.vet(out)
            }

            fn traits(&self) -> crate::crane::Traits {
                crate::crane::Traits { rates_itself: true, rated_by_parts: true, has_own_checks: true, ..Default::default() }
            }

            fn check(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
                self.check_members(load, out)
            }

            $($own)*
        }
    };
}

pub(crate) use derrick_kind;

/// The greatest of a force over the slews that a derrick works through.
#[derive(Clone, Copy, Debug)]
struct Worst {
    force: Force,
    slew: Angle,
}

impl Worst {
    /// `force` is given the slew as a unit vector. One that cannot be computed is the worst of all.
    fn over(sector: Sector, mut force: impl FnMut(DVec2) -> Force) -> Self {
        let [from, to] = sector.ends();
        let (slew, most) = greatest(from, to, |slew| {
            let force = force(DVec2::from_angle(slew)).0;
            if force.is_nan() { f64::MAX } else { force }
        });
        Self { force: Force(if most == f64::MAX { f64::NAN } else { most }), slew: bearing(DVec2::from_angle(slew)) }
    }

    /// The worse of the two.
    fn or(self, other: Self) -> Self {
        if other.force > self.force || other.force.0.is_nan() { other } else { self }
    }

    fn report(self, [force, slew]: [&'static str; 2], out: &mut Page) -> Self {
        out.track(Along::Greatest, force, self.force);
        out.track(Along::Beside, slew, self.slew);
        self
    }
}

/// A derrick's statics hold only while it stands plumb under a plumb load. `out` is its page.
fn say_what_is_left_out(load: &Carrying, out: &mut Page) {
    let mut leave = |name, title: &'static str, why: &'static str| {
        load.ledger.leave_incomplete();
        out.unchecked(name, "", |_| Working::new(title, STATICS).note(why));
    };
    if load.grade > Ratio::ZERO || load.off_plumb {
        let why = "The derrick or its hoist line is off plumb, and its members' forces leave that out.";
        leave("plumb", "Side load", why);
    }
    if load.storm().is_some() {
        leave("storm", "Out-of-service wind", "Wind on a derrick's members is not computed.");
    }
    out.not_considered("", "Wind, side pull and slewing inertia in the derrick's members and mountings.");
}
