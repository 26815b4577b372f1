//! `kind = "member"`: a member under forces that are already known.

use super::{Bracing, Forces, Member};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page};
use crate::steel::{Design, Method, Section, Steel, StressCategory};
use crate::units::{Area, Force, Length, Moment, Stress};

/// A straight member.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct MemberCalc {
    /// Its cross-section.
    pub(crate) section: Section,
    /// Its steel.
    pub(crate) material: Steel,
    /// Its length between supports.
    #[input(positive)]
    pub(crate) length: Option<Length>,
    /// The effective length factor K. Default: 1, for pinned ends.
    #[input(min = 0.5)]
    pub(crate) k: Option<f64>,
    /// Its length between braces against buckling about the weak axis. Without it, `length`.
    #[input(positive)]
    pub(crate) weak_length: Option<Length>,
    /// Its length between braces against twist. Without it, `length`.
    #[input(positive)]
    pub(crate) unbraced_length: Option<Length>,
    /// Whether the ends of that length are held against twist. Default: no, as on a hanging beam.
    pub(crate) ends_braced: Option<bool>,
    /// The smaller end moment over the larger, positive in reverse curvature, if none between is larger. It gives Cb.
    #[input(min = -1.0, max = 1.0)]
    pub(crate) end_moment_ratio: Option<f64>,
    /// The factor Cm on amplified moments, where analysis justifies less than 1.
    #[input(min = 0.4, max = 1.0, default = 1.0)]
    pub(crate) cm: f64,
    /// Its effective net area in tension. Default: its gross area.
    #[input(positive)]
    pub(crate) net_area: Option<Area>,
    /// Its axial tension.
    #[input(default)]
    pub(crate) tension: Force,
    /// Its axial compression.
    #[input(default)]
    pub(crate) compression: Force,
    /// Its moment about the strong axis; negative puts the underside, or a tee's stem, in compression.
    #[input(signed, default)]
    pub(crate) moment: Moment,
    /// Its moment about the weak axis.
    #[input(signed, default)]
    pub(crate) weak_moment: Moment,
    /// Its shear along its depth.
    #[input(signed, default)]
    pub(crate) shear: Force,
    /// Its shear along its width.
    #[input(signed, default)]
    pub(crate) weak_shear: Force,
    /// Its torque.
    #[input(signed, default)]
    pub(crate) torsion: Moment,
    /// A normal stress at right angles to it, as beside a pin hole in its web.
    #[input(signed, default)]
    pub(crate) transverse_stress: Stress,
    /// The fatigue category of its worst detail. Default: E.
    pub(crate) stress_category: Option<StressCategory>,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

impl Member<'_> {
    /// Holds its ends against twist or not, as given, and lists the default where it matters.
    pub(super) fn brace_ends(&mut self, given: Option<bool>, out: &mut Page) {
        self.bracing.ends_braced = given.unwrap_or(false);
        let open = matches!(
            self.section,
            Section::I(_) | Section::Channel(_) | Section::Tee(_) | Section::DoubleAngle(_) | Section::Bar(_)
        );
        if given.is_none() && open && self.basis.method != Method::Bth2005 {
            let taken = "The member's ends are taken as free to twist, as those of a hanging beam are.";
            out.assume("ends_braced", |_| taken);
        }
    }
}

impl Calculation for MemberCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let (basis, length) = (self.design.basis(out)?, self.length.unwrap_or(Length(f64::NAN)));
        let k = if self.length.is_some() { out.given_or(self.k, "k", "The effective length factor", 1.0) } else { 1.0 };
        let bracing = Bracing {
            effective: [length * k, self.weak_length.unwrap_or(length) * k],
            cb: self.end_moment_ratio.map_or(1.0, |ratio| (1.75 + 1.05 * ratio + 0.3 * ratio * ratio).min(2.3)),
            cm: self.cm,
            ..Bracing::hanging(self.unbraced_length.unwrap_or(length))
        };
        let mut member =
            Member { net_area: self.net_area, ..Member::new(&self.section, &self.material, basis, bracing, out)? };
        member.brace_ends(self.ends_braced, out);
        let gross = member.properties.area;
        if self.net_area.is_some_and(|net| net > gross) {
            return Err(out.impossible("net_area", "this is more than the gross area of {}").with(gross));
        } else if self.net_area.is_none() && self.tension > Force::ZERO {
            out.assume("net_area", |_| "The member is taken to have no holes.");
        }
        let forces = Forces {
            tension: self.tension,
            compression: self.compression,
            moment: [self.moment.abs(), self.weak_moment.abs()],
            shear: [self.shear.abs(), self.weak_shear.abs()],
            torsion: self.torsion.abs(),
            hogs: self.moment < Moment::ZERO || self.end_moment_ratio.is_some_and(|ratio| ratio > 0.0),
        };
        if forces == Forces::default() && self.transverse_stress == Stress::ZERO {
            out.not_considered("", "No force is given, so the member is rated but not checked.");
        }
        out.value("cb", bracing.cb);
        member.check(&forces, out);
        if self.transverse_stress != Stress::ZERO {
            member.check_critical("transverse.critical_stress", &forces, self.transverse_stress.abs(), out);
        }
        member.check_fatigue(&forces, self.stress_category, out);
        Ok(())
    }
}
