//! What an evaluation gives: values, checks with their working, and a verdict.

mod calculation;
mod case;
mod check;
mod envelope;
mod load_path;
mod notebook;
mod outcome;
mod page;
mod refusal;
mod sheet;
mod working;

pub(crate) use calculation::Calculation;
pub use case::Case;
pub(crate) use check::Grade;
pub use check::{Check, Status, Verdict};
pub(crate) use envelope::{Envelope, exceeds};
pub(crate) use load_path::{Answer, CheckIds, Components};
pub use load_path::{Link, Voucher};
pub(crate) use notebook::{Along, Notebook};
pub use outcome::{Note, Outcome};
pub(crate) use page::Page;
pub(crate) use refusal::Impossible;
pub use refusal::Refusal;
pub use sheet::{CheckId, Summary};
pub(crate) use sheet::{Keep, Scope, Sheet, StageId, Timing, Written};
pub use working::{Line, Working};
