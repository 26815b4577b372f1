//! A luffing boom with its head and fixed jib: geometry, weight and deflection.

use super::{Lacks, LuffingBoom, Reach};
use crate::input::Input;
use crate::results::{Notebook, Page, Working};
use crate::stability::{Lump, Weights};
use crate::units::{Angle, Area, DVec2, DVec3, Force, Length, Mass, Ratio, Rigidity};
use std::f64::consts::{FRAC_PI_2, PI};

/// A boom, or a tower crane's jib.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Boom {
    /// From its foot pin to its head.
    #[input(min = 0.01, max = 1000.0)]
    pub length: Length,
    /// Its foot pin: ahead of the slew axis, and above the ground. Default: on the axis, at the ground.
    pub foot: Option<DVec2>,
    /// Its mass.
    pub mass: Option<Mass>,
    /// Where its centre of gravity is along it, from the foot. Default: 50 %.
    #[input(max = 1.0)]
    pub(crate) cg: Option<Ratio>,
    /// How far the head sheaves stand off its axis, towards the load.
    #[input(signed)]
    pub head_offset: Option<Length>,
    /// Its greatest width and depth, for clearances. Default: generic ones for its kind and length.
    #[input(rename = "size", positive, max = 20.0)]
    pub(crate) section: Option<DVec2>,
    /// The least length to which it telescopes.
    #[input(positive)]
    pub min_length: Option<Length>,
    /// The greatest length to which it telescopes.
    #[input(positive)]
    pub max_length: Option<Length>,
    /// The lowest angle to which it luffs. Default: level.
    #[input(min = 0.0, max = FRAC_PI_2)]
    pub(crate) min_angle: Option<Angle>,
    /// The highest angle to which it luffs. Default: upright.
    #[input(min = 0.0, max = FRAC_PI_2)]
    pub(crate) max_angle: Option<Angle>,
    /// Its bending stiffness EI as a cantilever. With it, the load bends the boom and adds to the radius.
    #[input(positive)]
    pub(crate) stiffness: Option<Rigidity>,
    /// Its side area times its drag coefficient.
    pub(crate) wind_area: Option<Area>,
    /// The same seen end-on, for an upper that swings freely with the wind when out of service.
    pub(crate) end_wind_area: Option<Area>,
    /// A fixed jib on its head, from which the load then hangs.
    pub jib: Option<Jib>,
}

/// A fixed jib.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Jib {
    /// From the boom's head to its own.
    #[input(positive, max = 1000.0)]
    pub length: Length,
    /// Its angle below the line of the boom.
    #[input(min = 0.0, max = FRAC_PI_2)]
    pub offset: Angle,
    /// Its mass.
    pub(crate) mass: Option<Mass>,
    /// Where its centre of gravity is along it. Default: 50 %.
    #[input(max = 1.0)]
    pub(crate) cg: Option<Ratio>,
    /// Its side area times its drag coefficient.
    pub(crate) wind_area: Option<Area>,
}

/// Where a boom is, in the upper's frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct BoomLayout {
    /// Its foot pin, m.
    pub foot: DVec3,
    /// The end of its axis, m, where any jib begins.
    pub head: DVec3,
    /// Its angle above the horizontal at the foot.
    pub angle: Angle,
}

/// A boom as a cantilever under its load.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bend {
    length: Length,
    stiffness: Rigidity,
    across: Force,
    thrust: Force,
    euler: Force,
    deflection: Length,
}

impl Bend {
    fn is_small(&self) -> bool {
        self.thrust < self.euler && self.deflection.abs() <= self.length * 0.15
    }

    /// `out` is the crane's page.
    pub fn check(&self, out: &mut Page) {
        let &Self { length, stiffness, across, thrust, euler, deflection } = self;
        out.require("boom.deflection", self.is_small(), |_| {
            let why = "The boom buckles, or bends by over 15 % of its length, where this formula ends.";
            Working::new("Boom deflection", "Elastic cantilever, amplified for thrust")
                .given("L", "foot to tip", length)
                .given("EI", "bending stiffness", stiffness)
                .given("Q", "a third of the load and an eighth of the boom, across it", across)
                .given("N", "thrust", thrust)
                .step("Ne = π² × EI / (4 × L²)", "buckling load", euler)
                .step("δ = Q × L³ / (EI × (1 - N / Ne))", "deflection", (thrust < euler).then_some(deflection))
                .unless(self.is_small(), why)
        });
    }
}

impl Boom {
    /// Its geometry as it luffs.
    pub(crate) fn luffing(&self) -> LuffingBoom {
        let beyond = match &self.jib {
            Some(jib) => DVec2::from_angle(-jib.offset.0) * jib.length.0,
            None => DVec2::NEG_Y * self.head_offset.unwrap_or_default().0,
        };
        let angles = [self.min_angle.unwrap_or_default(), self.max_angle.unwrap_or(Angle(FRAC_PI_2))];
        LuffingBoom { foot: self.foot, beyond, angles, least_radius: None }
    }

    /// The radius at a boom angle.
    pub fn radius_at(&self, angle: Angle) -> Length {
        self.luffing().radius(angle, self.length)
    }

    /// The least and greatest radius within its limits of angle.
    pub fn radii(&self) -> [Length; 2] {
        self.luffing().radii(self.length)
    }

    /// `out` is the crane's notebook.
    pub(crate) fn assume_foot(out: &mut Notebook) {
        out.assume("boom.foot", |_| "The boom's foot is taken to be on the slew axis, at the ground.");
    }

    /// Bends it under `hanging` and its own weight, if it has a stiffness.
    ///
    /// It is a uniform cantilever from foot to tip, and the load's thrust amplifies its deflection by 1 / (1 - N / Ne).
    pub(crate) fn bend(&self, reach: &mut Reach, hanging: Mass, out: &mut Notebook) -> Option<Bend> {
        let (stiffness, boom) = self.stiffness.zip(reach.boom.as_mut())?;
        let chord = reach.tip - boom.foot;
        let (length, along) = (Length(chord.length()), chord.normalize());
        let mut own = out.given_or(self.mass, "boom.mass", "The boom's mass, as it bends the boom,", Mass::ZERO);
        if let Some(jib) = &self.jib {
            own += out.given_or(jib.mass, "boom.jib.mass", "The jib's mass, as it bends the boom,", Mass::ZERO);
        }
        let across = (hanging / 3.0 + own / 8.0).weight() * along.x;
        // A third of its own weight at the head buckles a column much as all of it does when spread along it.
        let (thrust, euler) =
            ((hanging + own / 3.0).weight() * along.z, Force(PI * PI * stiffness.0 / (4.0 * length.0.powi(2))));
        let deflection = Length(across.0 * length.0.powi(3) / stiffness.0 / (1.0 - thrust / euler));
        let bend = Bend { length, stiffness, across, thrust, euler, deflection };
        let small = bend.is_small();
        let shift = if small { DVec3::new(along.z, 0.0, -along.x) * deflection.0 } else { DVec3::ZERO };
        out.value("boom.deflection", small.then_some(deflection));
        out.value("boom.added_radius", small.then_some(Length(shift.x)));
        boom.head += shift * (boom.foot.distance(boom.head) / length.0).min(1.0).powi(2);
        reach.tip += shift;
        Some(bend)
    }

    /// Adds the boom and jib to a crane's weights.
    pub(crate) fn weigh(&self, reach: &Reach, weights: &mut Weights, out: &mut Notebook) -> Result<(), Lacks> {
        let (mass, boom) = (self.mass.ok_or(Lacks("boom.mass"))?, reach.boom.ok_or(Lacks("boom.length"))?);
        let jib = self.jib.as_ref().map(|jib| Ok((jib, jib.mass.ok_or(Lacks("boom.jib.mass"))?))).transpose()?;
        if self.foot.is_none() {
            Self::assume_foot(out);
        }
        let cg = out.given_or(self.cg, "boom.cg", "The boom's centre of gravity along it", Ratio(0.5));
        weights.slewing.push(Lump { mass, at: boom.foot.lerp(boom.head, cg.0) });
        let mut first_moment = mass.0 * cg.0 * reach.length.0;
        let middle = |from: DVec3, to: DVec3| Length((from.z + to.z) / 2.0);
        weights.add_sail((self.wind_area, "boom.wind_area"), middle(boom.foot, boom.head), self.end_wind_area);
        if let Some((jib, mass)) = jib {
            weights.add_sail((jib.wind_area, "boom.jib.wind_area"), middle(boom.head, reach.tip), None);
            let cg = out.given_or(jib.cg, "boom.jib.cg", "The jib's centre of gravity along it", Ratio(0.5));
            weights.slewing.push(Lump { mass, at: boom.head.lerp(reach.tip, cg.0) });
            first_moment += mass.0 * (reach.length.0 + cg.0 * jib.length.0 * jib.offset.cos());
        }
        weights.boom_at_head = Mass(first_moment / self.luffing().chord(reach.length).x);
        Ok(())
    }
}
