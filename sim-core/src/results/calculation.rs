//! One part that is checked on its own, apart from any lift.

use super::{Impossible, Page};

pub(crate) trait Calculation {
    /// Writes its values and checks under `calc.NAME`.
    fn run(&self, out: &mut Page) -> Result<(), Impossible>;
}
