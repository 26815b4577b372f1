//! Inputs that hold no other inputs: numbers, points, flags and text.

use super::{Address, Input, Range, Shape, Value};
use crate::units::{DVec2, DVec3, Dimension, Length};
use std::path::PathBuf;

macro_rules! number_input {
    ($name:ident) => {
        crate::input::number_input!($name, $name, {
            let dimension = <$name as crate::units::Quantity>::DIMENSION;
            crate::input::Shape::Number(dimension, crate::input::Range::usual_for(dimension))
        });
    };
    ($name:ident, $make:expr, $shape:expr) => {
        impl crate::input::Input for $name {
            fn shape() -> crate::input::Shape {
                $shape
            }
            fn from_value(value: &crate::input::Value) -> Option<Self> {
                if let crate::input::Value::Number(number) = value { Some($make(*number)) } else { None }
            }
            fn locate(&self, path: &[&str], address: &mut crate::input::Address) -> bool {
                path.is_empty() && address.arrive(<$name as crate::units::Quantity>::DIMENSION)
            }
            #[inline]
            fn set(&mut self, _: &[usize], number: f64) {
                *self = $make(number);
            }
        }
    };
}
pub(crate) use number_input;

number_input!(f64, f64::from, Shape::Number(Dimension::Number, Range::usual_for(Dimension::Number)));
number_input!(u32, |number| number as u32, Shape::Count(Range { min: 0.0, max: u32::MAX.into() }));

macro_rules! point_input {
    ($name:ident, $axes:literal) => {
        /// A point or an offset, in metres.
        impl Input for $name {
            fn shape() -> Shape {
                <[Length; $axes]>::shape().signed()
            }
            fn from_value(value: &Value) -> Option<Self> {
                <[f64; $axes]>::from_value(value).map(Self::from_array)
            }
            fn locate(&self, path: &[&str], address: &mut Address) -> bool {
                self.to_array().locate(path, address)
            }
            fn set(&mut self, address: &[usize], number: f64) {
                self.as_mut().set(address, number);
            }
        }
    };
}
point_input!(DVec2, 2);
point_input!(DVec3, 3);

macro_rules! plain_input {
    ($name:ident, $variant:ident, $absent:expr) => {
        impl Input for $name {
            fn shape() -> Shape {
                Shape::$variant
            }
            fn from_value(value: &Value) -> Option<Self> {
                if let Value::$variant(inner) = value { Some(inner.to_owned()) } else { None }
            }

            fn absent() -> Option<Self> {
                $absent
            }
        }
    };
}
plain_input!(bool, Flag, Some(false));
plain_input!(String, Text, None);
plain_input!(PathBuf, File, None);
