//! The solvers. They find where everything is and what it carries, and make no check.

pub(crate) mod network;
pub(crate) mod survey;
