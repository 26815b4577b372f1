//! The properties of a section, from its dimensions.

use super::{Angles, Flanged, Section, Tube};
use crate::results::{Impossible, Notebook};
use crate::units::{Area, Length, SecondMoment, Volume};
use std::f64::consts::PI;

/// Pairs are for the strong axis, then the weak. What is not known is NaN.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Properties {
    pub area: Area,
    pub inertia: [SecondMoment; 2],
    /// The least elastic section moduli.
    pub modulus: [Volume; 2],
    /// The plastic moduli of a rectangular tube.
    pub plastic: [Volume; 2],
    /// The least second moment about any axis, where that is not one of the two.
    pub least_inertia: Option<SecondMoment>,
    pub torsion_constant: SecondMoment,
    /// Torque over the greatest shear stress that it causes.
    pub torsion_modulus: Volume,
    /// The areas that carry shear along the depth and along the width.
    pub shear_area: [Area; 2],
    /// The thickness that sets the steel's strength.
    pub thickest: Length,
}

/// The sums over the parts of an outline, with y across and z up.
#[derive(Clone, Copy, Default)]
struct Sums {
    area: f64,
    /// Of z and of y.
    first: [f64; 2],
    second: [f64; 2],
    product: f64,
}

/// The area, and the distance of the centroid from each straight side, of the fillet in a corner of unit radius.
const FILLET: (f64, f64) = (1.0 - PI / 4.0, (10.0 - 3.0 * PI) / (12.0 - 3.0 * PI));

impl Sums {
    fn add(self, area: f64, [z, y]: [f64; 2], own: [f64; 2]) -> Self {
        Self {
            area: self.area + area,
            first: [self.first[0] + area * z, self.first[1] + area * y],
            second: [self.second[0] + own[0] + area * z * z, self.second[1] + own[1] + area * y * y],
            product: self.product + area * z * y,
        }
    }

    /// Adds a rectangle between these heights and these offsets across. One whose heights descend is a hole.
    fn plate(self, [z0, z1]: [f64; 2], [y0, y1]: [f64; 2]) -> Self {
        let area = (z1 - z0) * (y1 - y0);
        self.add(area, [(z0 + z1) / 2.0, (y0 + y1) / 2.0], [z1 - z0, y1 - y0].map(|side| area * side * side / 12.0))
    }

    /// Adds `count` fillets in the corner at `[z, y]`, which open towards the signs of `[dz, dy]`.
    fn fillets(self, count: f64, radius: f64, [z, y]: [f64; 2], [dz, dy]: [f64; 2]) -> Self {
        let (area, offset) = (FILLET.0 * radius * radius, FILLET.1 * radius);
        let own = (1.0 - 5.0 * PI / 16.0) * radius.powi(4) - area * offset * offset;
        self.add(count * area, [z + dz * offset, y + dy * offset], [count * own; 2])
    }

    /// Marks the outline as symmetric about these axes, so that parts may be added on one side only.
    fn centred(self, [strong, weak]: [bool; 2]) -> Self {
        let first = [if strong { 0.0 } else { self.first[0] }, if weak { 0.0 } else { self.first[1] }];
        Self { first, product: 0.0, ..self }
    }

    /// `extent` is the least and greatest z, then y.
    fn finish(self, extent: [[f64; 2]; 2], torsion: [f64; 2], shear: [f64; 2], thickest: f64) -> Properties {
        let centroid = self.first.map(|first| first / self.area);
        let inertia = [0, 1].map(|axis| self.second[axis] - self.first[axis] * centroid[axis]);
        let reach = |axis: usize| (centroid[axis] - extent[axis][0]).max(extent[axis][1] - centroid[axis]);
        let product = self.product - self.first[0] * centroid[1];
        let least = (inertia[0] + inertia[1]) / 2.0 - ((inertia[0] - inertia[1]) / 2.0).hypot(product);
        Properties {
            area: Area(self.area),
            inertia: inertia.map(SecondMoment),
            modulus: [0, 1].map(|axis| Volume(inertia[axis] / reach(axis))),
            plastic: [Volume(f64::NAN); 2],
            least_inertia: (product != 0.0).then_some(SecondMoment(least)),
            torsion_constant: SecondMoment(torsion[0]),
            torsion_modulus: Volume(torsion[1]),
            shear_area: shear.map(Area),
            thickest: Length(thickest),
        }
    }
}

fn about_zero(size: f64) -> [f64; 2] {
    [-size / 2.0, size / 2.0]
}

impl Flanged {
    fn numbers(&self) -> [f64; 5] {
        [self.depth, self.width, self.flange, self.web, self.root()].map(|length| length.0)
    }

    fn i_shape(&self) -> Properties {
        let [d, b, tf, tw, r] = self.numbers();
        let sums = Sums::default()
            .plate([d / 2.0 - tf, d / 2.0], about_zero(b))
            .plate([-d / 2.0, tf - d / 2.0], about_zero(b))
            .plate(about_zero(d - 2.0 * tf), about_zero(tw))
            .fillets(4.0, r, [d / 2.0 - tf, tw / 2.0], [-1.0, 1.0]);
        // The plates, and the circle that fits in each junction.
        let circle = ((r + tw / 2.0).powi(2) + (r + tf).powi(2) - r * r) / (2.0 * r + tf);
        let junctions = 2.0 * (tw / tf).min(tf / tw) * (0.145 + 0.1 * r / tf) * circle.powi(4);
        let j = (2.0 * (b - 0.63 * tf).max(0.0) * tf.powi(3) + (d - 2.0 * tf) * tw.powi(3)) / 3.0 + junctions;
        let (extent, thickest) = ([about_zero(d), about_zero(b)], tf.max(tw));
        sums.centred([true; 2]).finish(extent, [j, j / thickest], [d * tw, 2.0 * b * tf], thickest)
    }

    fn channel(&self) -> Properties {
        let [d, b, tf, tw, r] = self.numbers();
        let sums = Sums::default()
            .plate([d / 2.0 - tf, d / 2.0], [tw, b])
            .plate([-d / 2.0, tf - d / 2.0], [tw, b])
            .plate(about_zero(d), [0.0, tw])
            .fillets(2.0, r, [d / 2.0 - tf, tw], [-1.0, 1.0]);
        let (j, thickest) = ((2.0 * b * tf.powi(3) + (d - 2.0 * tf) * tw.powi(3)) / 3.0, tf.max(tw));
        let extent = [about_zero(d), [0.0, b]];
        sums.centred([true, false]).finish(extent, [j, j / thickest], [d * tw, 2.0 * b * tf], thickest)
    }

    fn tee(&self) -> Properties {
        let [d, b, tf, tw, r] = self.numbers();
        let plates = Sums::default().plate([d - tf, d], about_zero(b)).plate([0.0, d - tf], about_zero(tw));
        let sums = plates.fillets(2.0, r, [d - tf, tw / 2.0], [-1.0, 1.0]);
        let (j, thickest) = ((b * tf.powi(3) + (d - tf) * tw.powi(3)) / 3.0, tf.max(tw));
        sums.centred([false, true]).finish([[0.0, d], about_zero(b)], [j, j / thickest], [d * tw, b * tf], thickest)
    }
}

impl Tube {
    fn properties(&self) -> Properties {
        let (d, b, t, r) = (self.depth.0, self.width.0, self.wall.0, self.radius().0);
        let inner = (r - t).max(0.0);
        let sums = Sums::default()
            .plate(about_zero(d), about_zero(b))
            .plate([d / 2.0 - t, t - d / 2.0], about_zero(b - 2.0 * t))
            .fillets(-4.0, r, [d / 2.0, b / 2.0], [-1.0; 2])
            .fillets(4.0, inner, [d / 2.0 - t, b / 2.0 - t], [-1.0; 2]);
        let solid = |d: f64, b: f64, r: f64| b * d * d / 4.0 - 4.0 * FILLET.0 * r * r * (d / 2.0 - FILLET.1 * r);
        let plastic = [(d, b), (b, d)].map(|(d, b)| Volume(solid(d, b, r) - solid(d - 2.0 * t, b - 2.0 * t, inner)));
        // Bredt's formula, on the middle of the wall.
        let middle = (r - t / 2.0).max(0.0);
        let enclosed = (d - t) * (b - t) - 4.0 * FILLET.0 * middle * middle;
        let perimeter = 2.0 * (d + b - 2.0 * t) - (8.0 - 2.0 * PI) * middle;
        let torsion = [4.0 * enclosed * enclosed * t / perimeter, 2.0 * enclosed * t];
        let shear = [self.depth, self.width].map(|side| 2.0 * t * self.flat(side).0);
        Properties { plastic, ..sums.centred([true; 2]).finish([about_zero(d), about_zero(b)], torsion, shear, t) }
    }
}

impl Angles {
    fn properties(&self, double: bool) -> Properties {
        let (d, b, t) = (self.depth.0, self.width.0, self.thickness.0);
        let j = (d + b - t) * t.powi(3) / 3.0;
        let with =
            |sums: Sums, back: f64| sums.plate([0.0, d], [back, back + t]).plate([d - t, d], [back + t, back + b]);
        if !double {
            return with(Sums::default(), 0.0).finish([[0.0, d], [0.0, b]], [j, j / t], [d * t, b * t], t);
        }
        let back = self.gap.0 / 2.0;
        let sums = with(with(Sums::default(), back), back).centred([false, true]);
        sums.finish([[0.0, d], [-back - b, back + b]], [2.0 * j, 2.0 * j / t], [2.0 * d * t, 2.0 * b * t], t)
    }
}

impl Section {
    fn computed(&self) -> Properties {
        let ring = |d: f64, bore: f64, shear_share: f64, thickest| {
            let (area, inertia) = (PI / 4.0 * (d * d - bore * bore), PI / 64.0 * (d.powi(4) - bore.powi(4)));
            let torsion = [2.0 * inertia, 4.0 * inertia / d];
            let sums = Sums::default().add(area, [0.0; 2], [inertia; 2]);
            sums.finish([about_zero(d); 2], torsion, [area * shear_share; 2], thickest)
        };
        match self {
            Self::I(own) => own.i_shape(),
            Self::Channel(own) => own.channel(),
            Self::Tee(own) => own.tee(),
            Self::Tube(own) => own.properties(),
            Self::Pipe(own) => ring(own.diameter.0, own.diameter.0 - 2.0 * own.wall.0, 0.5, own.wall.0),
            Self::Round(own) => ring(own.diameter.0, 0.0, 1.0, own.diameter.0),
            Self::Bar(own) => {
                let (d, b) = (own.depth.0, own.width.0);
                let (long, short) = (d.max(b), d.min(b));
                let ratio = short / long;
                let j = long * short.powi(3) * (1.0 / 3.0 - 0.21 * ratio * (1.0 - ratio.powi(4) / 12.0));
                let (extent, torsion) =
                    ([about_zero(d), about_zero(b)], [j, long * short * short / (3.0 + 1.8 * ratio)]);
                Sums::default().plate(extent[0], extent[1]).finish(extent, torsion, [d * b; 2], short)
            }
            Self::Angle(own) => own.properties(false),
            Self::DoubleAngle(own) => own.properties(true),
            Self::Custom(own) => {
                let (nan, shear) = (f64::NAN, own.shear_area.or(own.listed.area).map_or(f64::NAN, |area| area.0));
                let unknown =
                    Sums::default().add(nan, [0.0; 2], [nan; 2]).finish([[nan; 2]; 2], [nan; 2], [shear; 2], nan);
                Properties { least_inertia: None, ..unknown }
            }
        }
    }

    fn overlay(&self, computed: Properties) -> Properties {
        let Some(listed) = self.listed() else { return computed };
        let (inertia, modulus) =
            ([listed.inertia, listed.weak_inertia], [listed.section_modulus, listed.weak_section_modulus]);
        Properties {
            area: listed.area.unwrap_or(computed.area),
            inertia: [0, 1].map(|axis| inertia[axis].unwrap_or(computed.inertia[axis])),
            modulus: [0, 1].map(|axis| modulus[axis].unwrap_or(computed.modulus[axis])),
            torsion_constant: listed.torsion_constant.unwrap_or(computed.torsion_constant),
            ..computed
        }
    }

    pub(super) fn unchecked_properties(&self) -> Properties {
        self.overlay(self.computed())
    }

    /// Its properties, if its dimensions make a section. It stands at `section`.
    pub(crate) fn properties(&self, out: &Notebook) -> Result<Properties, Impossible> {
        const LARGE_FILLETS: &str = "its root_radius does not fit between its web and its flange";
        let fault = match self {
            Self::I(own) | Self::Channel(own) if own.clear_web() <= Length::ZERO => Some("its flanges leave no web"),
            Self::Tee(own) if own.flange >= own.depth => Some("its flange leaves no stem"),
            Self::I(own) | Self::Channel(own) | Self::Tee(own) if own.web >= own.width => {
                Some("its web is as wide as its flange")
            }
            Self::I(own) | Self::Tee(own) if own.root() * 2.0 > own.width - own.web => Some(LARGE_FILLETS),
            Self::Channel(own) if own.root() > own.width - own.web => Some(LARGE_FILLETS),
            Self::Tee(own) if own.root() > own.depth - own.flange => Some(LARGE_FILLETS),
            Self::Tube(own) if own.wall * 2.0 >= own.depth.min(own.width) => Some("its walls leave no hollow"),
            Self::Pipe(own) if own.wall * 2.0 >= own.diameter => Some("its wall leaves no bore"),
            Self::Angle(own) | Self::DoubleAngle(own) if own.thickness >= own.depth.min(own.width) => {
                Some("its legs are as thick as they are long")
            }
            Self::Custom(own) if own.listed.area.is_none() => Some("a custom section needs its area"),
            _ => None,
        };
        if let Some(fault) = fault {
            return Err(out.impossible("section", fault));
        }
        let computed = self.computed();
        let own = self.overlay(computed);
        // Tables round their dimensions. More than that means a dimension was changed under a listed section.
        let shares =
            [0, 1].map(|axis| [own.inertia[axis] / computed.inertia[axis], own.modulus[axis] / computed.modulus[axis]]);
        if shares.as_flattened().iter().chain(&[own.area / computed.area]).any(|share| *share > 1.04) {
            let reason = "its listed properties are more than its dimensions give; give one or the other";
            return Err(out.impossible("section", reason));
        }
        Ok(own)
    }
}
