//! Turns rows into bytes.

mod cells;
mod draw;
mod ladder;
mod model;
mod search;
mod text;
mod worker;

pub(crate) use cells::Cells;
pub(crate) use draw::{draw, law_of, stream};
pub(crate) use model::{Answer, Model, first_of};
pub(crate) use worker::{Chunk, Worker};
