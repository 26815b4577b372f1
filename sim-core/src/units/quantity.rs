//! The quantity types, and the products that are allowed between them.

use super::{G, Quantity};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

macro_rules! quantities {
    ($($name:ident $doc:literal,)*) => {
        /// What a number measures.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Dimension {
            /// A plain number, written without a unit.
            Number,
            $(#[doc = $doc] $name,)*
        }
        $(quantity!($name $doc);)*
    };
}

macro_rules! quantity {
    ($name:ident $doc:literal) => {
        #[doc = $doc]
        #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
        pub struct $name(pub f64);

        impl $name {
            /// None of it.
            pub const ZERO: Self = Self(0.0);
            /// Its size without its sign.
            pub fn abs(self) -> Self {
                Self(self.0.abs())
            }
            /// The lesser of the two. Unlike `f64::min` it keeps a NaN, so that one cannot turn into a pass.
            #[inline]
            pub fn min(self, other: Self) -> Self {
                if self.0 < other.0 || self.0.is_nan() { self } else { other }
            }
            /// The greater of the two. It keeps a NaN.
            #[inline]
            pub fn max(self, other: Self) -> Self {
                if self.0 > other.0 || self.0.is_nan() { self } else { other }
            }
        }
        impl Quantity for $name {
            const DIMENSION: Dimension = Dimension::$name;
            #[inline]
            fn si(self) -> f64 {
                self.0
            }
        }
        crate::input::number_input!($name);
        operator!(Add add +, $name, $name => $name);
        operator!(Sub sub -, $name, $name => $name);
        operator!(Mul mul *, $name, f64 => $name);
        operator!(Mul mul *, f64, $name => $name);
        operator!(Div div /, $name, f64 => $name);
        operator!(Div div /, $name, $name => f64, f64::from);

        impl Neg for $name {
            type Output = Self;
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }
        impl AddAssign for $name {
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }
        impl SubAssign for $name {
            fn sub_assign(&mut self, other: Self) {
                self.0 -= other.0;
            }
        }
        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(Self::ZERO, Add::add)
            }
        }
    };
}

macro_rules! operator {
    ($trait:ident $method:ident $sign:tt, $left:ident, $right:ident => $result:ident) => {
        operator!($trait $method $sign, $left, $right => $result, $result);
    };
    ($trait:ident $method:ident $sign:tt, $left:ident, $right:ident => $result:ident, $make:expr) => {
        impl $trait<$right> for $left {
            type Output = $result;
            #[inline]
            fn $method(self, other: $right) -> $result {
                $make(self.si() $sign other.si())
            }
        }
    };
}

/// Each `A * B = C` also gives `B * A` and `C / B`, and `C / A` unless that has another meaning already.
macro_rules! products {
    ($($a:ident * $b:ident = $c:ident $(and $back:ident)?;)*) => {$(
        operator!(Mul mul *, $a, $b => $c);
        operator!(Mul mul *, $b, $a => $c);
        operator!(Div div /, $c, $b => $a);
        $(operator!(Div div /, $c, $a => $back);)?
    )*};
}

quantities! {
    Ratio "A share of a whole, written in per cent and held as a fraction.",
    Length "A length, m.",
    Area "An area, m².",
    Volume "A volume or a section modulus, m³.",
    SecondMoment "A second moment of area or a torsion constant, m⁴.",
    Mass "A mass, kg.",
    MassPerLength "A mass per length, kg/m.",
    Density "A density, kg/m³.",
    Inertia "A moment of inertia, kg m².",
    Force "A force, N.",
    ForcePerLength "A stiffness or a line load, N/m.",
    Moment "A moment or a torque, N m.",
    Rigidity "A bending stiffness EI, N m².",
    Pressure "A pressure of wind, vacuum or ground, Pa.",
    Stress "A stress or an elastic modulus, Pa.",
    Angle "An angle, rad.",
    Time "A time, s.",
    Speed "A speed, m/s.",
    Acceleration "An acceleration, m/s².",
    AngularSpeed "A speed of turning, rad/s.",
    AngularAcceleration "An angular acceleration, rad/s².",
    Power "A power, W.",
    Voltage "A voltage, V.",
    Temperature "A temperature, °C.",
}

operator!(Mul mul *, Length, Length => Area);
operator!(Div div /, Area, Length => Length);
operator!(Mul mul *, Area, Area => SecondMoment);
operator!(Div div /, SecondMoment, Area => Area);
products! {
    Area * Length = Volume and Length;
    Volume * Length = SecondMoment and Length;
    MassPerLength * Length = Mass and Length;
    Density * Volume = Mass and Volume;
    Density * Area = MassPerLength and Area;
    Mass * Area = Inertia and Area;
    Mass * Acceleration = Force and Acceleration;
    ForcePerLength * Length = Force and Length;
    Force * Length = Moment and Length;
    Stress * Area = Force and Area;
    Stress * Length = ForcePerLength and Length;
    Stress * Volume = Moment and Volume;
    Stress * SecondMoment = Rigidity and SecondMoment;
    Speed * Time = Length and Time;
    Acceleration * Time = Speed and Time;
    AngularSpeed * Time = Angle and Time;
    AngularAcceleration * Time = AngularSpeed and Time;
    Force * Speed = Power and Speed;
    Moment * AngularSpeed = Power and AngularSpeed;
}
operator!(Mul mul *, Pressure, Area => Force);
operator!(Div div /, Force, Pressure => Area);

impl Mass {
    /// Its weight under standard gravity.
    #[inline]
    pub fn weight(self) -> Force {
        Force(self.0 * G)
    }
}

impl Force {
    /// The mass that weighs this much.
    #[inline]
    pub fn mass(self) -> Mass {
        Mass(self.0 / G)
    }

    /// The pressure of this force spread evenly on `area`.
    pub fn spread_on(self, area: Area) -> Pressure {
        Pressure(self.0 / area.0)
    }
}

impl Area {
    /// The side of a square of this area.
    pub fn sqrt(self) -> Length {
        Length(self.0.sqrt())
    }
}

impl Angle {
    /// An angle given in degrees.
    pub const fn degrees(degrees: f64) -> Self {
        Self(degrees.to_radians())
    }

    /// Its sine.
    pub fn sin(self) -> f64 {
        self.0.sin()
    }

    /// Its cosine.
    pub fn cos(self) -> f64 {
        self.0.cos()
    }

    /// Its tangent.
    pub fn tan(self) -> f64 {
        self.0.tan()
    }
}
