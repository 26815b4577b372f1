//! The checks. They read what the solvers have found, and solve nothing.

pub(crate) mod site;
