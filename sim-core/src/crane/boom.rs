//! A luffing boom with its head and fixed jib: geometry, weight and deflection.

use super::{Lacks, Pose, Reach};
use crate::input::Input;
use crate::results::{Impossible, Notebook, Page, Working};
use crate::stability::{Lump, Weights};
use crate::units::{Angle, Area, DVec2, DVec3, Force, Length, Mass, Ratio, Rigidity};
use std::f64::consts::{FRAC_PI_2, PI};

/// A boom, or a tower crane's jib.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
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
#[non_exhaustive]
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

/// A point of the upper's middle plane.
fn upright(point: DVec2) -> DVec3 {
    DVec3::new(point.x, 0.0, point.y)
}

impl Boom {
    /// The tip from the foot, along the boom and square to it.
    fn tip_offset(&self) -> DVec2 {
        let beyond = match &self.jib {
            Some(jib) => DVec2::from_angle(-jib.offset.0) * jib.length.0,
            None => DVec2::NEG_Y * self.head_offset.unwrap_or_default().0,
        };
        DVec2::X * self.length.0 + beyond
    }

    /// The radius at a boom angle.
    pub fn radius_at(&self, angle: Angle) -> Length {
        Length(self.foot.unwrap_or_default().x + DVec2::from_angle(angle.0).rotate(self.tip_offset()).x)
    }

    /// The least and greatest radius within its limits of angle.
    pub fn radii(&self) -> [Length; 2] {
        // Below the angle that puts the tip level with the foot, the radius shrinks again.
        let lowest = self.min_angle.unwrap_or_default().max(Angle(-self.tip_offset().to_angle()));
        [self.max_angle.unwrap_or(Angle(FRAC_PI_2)), lowest].map(|angle| self.radius_at(angle).max(Length::ZERO))
    }

    /// Luffs to the pose.
    pub(crate) fn luff(&self, pose: &Pose, out: &mut Page) -> Result<Result<Reach, Lacks>, Impossible> {
        const ROUNDING: Length = Length(1e-9);
        self.check_length(out)?;
        if pose.trolley.is_some() {
            return Err(out.impossible("pose.trolley", "this is for a bridge crane; give a radius"));
        }
        let (foot, offset) = (self.foot.unwrap_or_default(), self.tip_offset());
        let (angle, radius) = match (pose.radius, pose.boom_angle) {
            (None, None) => return Ok(Err(Lacks("pose.radius"))),
            (Some(_), Some(_)) => {
                return Err(out.impossible("pose.boom_angle", "give a radius or a boom angle, not both"));
            }
            (Some(radius), None) => {
                let [least, most] = self.radii();
                if radius > most + ROUNDING {
                    return Err(out
                        .impossible("pose.radius", "out of reach; this boom's greatest radius is {}")
                        .with(most));
                } else if radius < least - ROUNDING {
                    return Err(out.impossible("pose.radius", "too close; this boom's least radius is {}").with(least));
                }
                (Angle(((radius.0 - foot.x) / offset.length()).clamp(-1.0, 1.0).acos() - offset.to_angle()), radius)
            }
            (None, Some(angle)) => match (self.min_angle, self.max_angle) {
                (Some(min), _) if angle < min => {
                    return Err(out.impossible("pose.boom_angle", "the boom luffs down to {}").with(min));
                }
                (_, Some(max)) if angle > max => {
                    return Err(out.impossible("pose.boom_angle", "the boom luffs up to {}").with(max));
                }
                _ => (angle, self.radius_at(angle)),
            },
        };
        if pose.boom_angle.is_some() && self.foot.is_none() {
            out.assume("boom.foot", |_| "The boom's foot is taken to be on the slew axis, at the ground.");
        }
        let along = DVec2::from_angle(angle.0);
        let boom = BoomLayout { foot: upright(foot), head: upright(foot + along * self.length.0), angle };
        let tip = upright(foot + along.rotate(offset)).with_x(radius.0);
        out.value("boom.angle", angle);
        Ok(Ok(Reach { tip, boom: Some(boom), height_known: self.foot.is_some() }))
    }

    pub(super) fn check_length(&self, out: &Notebook) -> Result<(), Impossible> {
        match (self.min_length, self.max_length) {
            (Some(min), _) if self.length < min * (1.0 - 1e-9) => {
                Err(out.impossible("boom.length", "the boom retracts to {}").with(min))
            }
            (_, Some(max)) if self.length > max * (1.0 + 1e-9) => {
                Err(out.impossible("boom.length", "the boom extends to {}").with(max))
            }
            _ => Ok(()),
        }
    }

    /// Luffs to the pose, then bends under `hanging` and its own weight if it has a stiffness.
    ///
    /// It is a uniform cantilever from foot to tip, and the load's thrust amplifies its deflection by 1 / (1 - N / Ne).
    pub(crate) fn reach(&self, pose: &Pose, hanging: Mass, out: &mut Page) -> Result<Result<Reach, Lacks>, Impossible> {
        let straight = self.luff(pose, out)?;
        let (Some(stiffness), Ok(mut reach @ Reach { boom: Some(mut boom), .. })) = (self.stiffness, straight) else {
            return Ok(straight);
        };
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
        let small = thrust < euler && deflection.abs() <= length * 0.15;
        out.require("boom.deflection", small, |_| {
            let working = Working::new("Boom deflection", "Elastic cantilever, amplified for thrust")
                .given("L", "foot to tip", length)
                .given("EI", "bending stiffness", stiffness)
                .given("Q", "a third of the load and an eighth of the boom, across it", across)
                .given("N", "thrust", thrust)
                .step("Ne = π² × EI / (4 × L²)", "buckling load", euler)
                .step("δ = Q × L³ / (EI × (1 - N / Ne))", "deflection", (thrust < euler).then_some(deflection));
            if small {
                working
            } else {
                working.note("The boom buckles, or bends by over 15 % of its length, where this formula ends.")
            }
        });
        let shift = if small { DVec3::new(along.z, 0.0, -along.x) * deflection.0 } else { DVec3::ZERO };
        out.value("boom.deflection", small.then_some(deflection));
        out.value("boom.added_radius", small.then_some(Length(shift.x)));
        boom.head += shift * (self.length / length).min(1.0).powi(2);
        (reach.tip, reach.boom) = (reach.tip + shift, Some(boom));
        Ok(Ok(reach))
    }

    /// Adds the boom and jib to a crane's weights.
    pub(crate) fn weigh(&self, reach: &Reach, weights: &mut Weights, out: &mut Page) -> Result<(), Lacks> {
        let (mass, boom) = (self.mass.ok_or(Lacks("boom.mass"))?, reach.boom.ok_or(Lacks("boom.length"))?);
        let jib = self.jib.as_ref().map(|jib| Ok((jib, jib.mass.ok_or(Lacks("boom.jib.mass"))?))).transpose()?;
        if self.foot.is_none() {
            out.assume("boom.foot", |_| "The boom's foot is taken to be on the slew axis, at the ground.");
        }
        let cg = out.given_or(self.cg, "boom.cg", "The boom's centre of gravity along it", Ratio(0.5));
        weights.slewing.push(Lump { mass, at: boom.foot.lerp(boom.head, cg.0) });
        let mut first_moment = mass.0 * cg.0 * self.length.0;
        let middle = |from: DVec3, to: DVec3| Length((from.z + to.z) / 2.0);
        weights.add_sail((self.wind_area, "boom.wind_area"), middle(boom.foot, boom.head), self.end_wind_area);
        if let Some((jib, mass)) = jib {
            weights.add_sail((jib.wind_area, "boom.jib.wind_area"), middle(boom.head, reach.tip), None);
            let cg = out.given_or(jib.cg, "boom.jib.cg", "The jib's centre of gravity along it", Ratio(0.5));
            weights.slewing.push(Lump { mass, at: boom.head.lerp(reach.tip, cg.0) });
            first_moment += mass.0 * (self.length.0 + cg.0 * jib.length.0 * jib.offset.cos());
        }
        weights.boom_at_head = Mass(first_moment / self.tip_offset().x);
        Ok(())
    }
}
