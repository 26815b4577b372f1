//! The model describes itself: one declaration of a key gives its reading, its errors, its help and its sweeping.
//!
//! A type that derives [`Input`] has a [`Shape`]. A reader checks a document against that shape, which gives a
//! [`Value`], and [`Input::from_value`] makes the model of it.
//!
//! A struct is a table whose keys are its fields, and the first paragraph of a field's doc comment is the key's help.
//! `Option`, `Vec`, [`Named`] and `bool` fields may be left out. Numbers may not be negative, but for angles,
//! temperatures and points. An enum of bare variants is a choice of kebab-case words. An enum whose variants each hold
//! one thing is a table of several kinds if it has a `tag`, and otherwise whichever variant fits first.
//!
//! | `#[input(...)]` | On | Means |
//! | --- | --- | --- |
//! | `positive`, `signed`, `min = X`, `max = X` | field | the range of its numbers, in SI units |
//! | `default`, `default = X` | field | its value when left out; only where that is no assumption |
//! | `rename = "yield"` | field, variant | its word in the file |
//! | `capitals` | enum | its words are its variants' names in capitals, such as `HC2` |
//! | `flatten` | field, variant | its keys stand in the outer table; its kinds among the outer kinds |
//! | `skip` | field | not a key; it starts as its default |
//! | `shorthand` | field | a lone value in place of the table is this key |
//! | `one_or_many`, `most = N` | list field | a lone item is a list of one; the most items |
//! | `catalogue = "steels"` | type | a name, or `use`, takes keys from that catalogue |
//! | `tag = "kind"`, `via = Trait`, `mutable` | enum | the key that picks the variant; `kind()` and `kind_mut()` give it as `dyn Trait` |

mod address;
mod containers;
mod leaves;
mod shape;

pub use address::Address;
pub(crate) use address::descend;
pub use containers::Named;
pub(crate) use leaves::number_input;
pub use shape::{Key, Range, Shape, Variant};
pub(crate) use sim_core_derive::Input;
use std::path::PathBuf;

/// A part of the model that a scenario can give.
pub trait Input: Sized {
    /// What may be written for it.
    fn shape() -> Shape;

    /// Makes it from a value that fits its shape. `None` if the value does not.
    fn from_value(value: &Value) -> Option<Self>;

    /// What it is when its key is left out. `None` makes the key required.
    fn absent() -> Option<Self> {
        None
    }

    /// Finds the number at `path` and appends its steps to `address`. False if there is no number there.
    #[doc(hidden)]
    fn locate(&self, _path: &[&str], _address: &mut Address) -> bool {
        false
    }

    /// Changes the number at an address that [`locate`](Self::locate) gave. [`Address::set`] checks its range first.
    #[doc(hidden)]
    fn set(&mut self, _address: &[usize], _number: f64) {}
}

/// A part of a document that fits its [`Shape`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A quantity in SI units, or a count.
    Number(f64),
    /// True or false.
    Flag(bool),
    /// Free text.
    Text(String),
    /// Where a file is.
    File(PathBuf),
    /// The items of a list.
    List(Vec<Value>),
    /// The keys of a table, in the author's order.
    Table(Vec<(String, Value)>),
    /// The variant with this word, and what it holds.
    Variant(&'static str, Box<Value>),
}

impl Value {
    /// A key of a table.
    pub fn get(&self, key: &str) -> Option<&Value> {
        let Self::Table(entries) = self else { return None };
        entries.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }
}
