//! A boom, mast, leg or sill as a pin-ended strut.

use crate::hoist::Ledger;
use crate::input::Input;
use crate::results::{Impossible, Page, Working};
use crate::steel::{Bracing, Category, Design, Forces, Member, Method, Section, Steel};
use crate::units::{Force, Length, Mass, Moment};

/// What a strut can carry.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub(crate) struct Strut {
    /// The maker's or designer's limit on its axial force, either way, with buckling and its own bending allowed for.
    #[input(positive)]
    pub allowed_force: Option<Force>,
    /// Its cross-section, to check it as a pin-ended beam-column. It bends about the strong axis.
    pub section: Option<Section>,
    /// The steel of that section.
    pub material: Option<Steel>,
    /// The Design Category of ASME BTH-1 for that check. Generic default: A, a design factor of 2.
    pub category: Option<Category>,
}

/// A mast, a leg or a sill.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub(crate) struct Brace {
    /// Its mass.
    pub mass: Option<Mass>,
    /// Its strength.
    #[input(flatten)]
    pub strut: Strut,
}

/// Which member a strut is.
#[derive(Clone, Copy, Debug)]
pub(super) enum StrutKind {
    Boom,
    Pole,
    Mast,
    Leg,
    Sill,
}

impl StrutKind {
    /// Its title, its strength as a subject that is not considered, and its mass as one that is assumed.
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::Boom => ["Boom", "The strength of the boom.", "The boom's mass"],
            Self::Pole => ["Pole", "The strength of the pole.", "The pole's mass"],
            Self::Mast => ["Mast", "The strength of the mast.", "The mast's mass"],
            Self::Leg => ["Leg", "The strength of a leg.", "A leg's mass"],
            Self::Sill => ["Sill", "The strength of a sill.", "A sill's mass"],
        }
    }

    pub fn title(self) -> &'static str {
        self.words()[0]
    }
}

/// The worst that a strut meets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strain {
    pub length: Length,
    pub compression: Force,
    pub tension: Force,
    pub bending: Moment,
}

impl Brace {
    /// `out` is its page.
    pub(super) fn weight(&self, kind: StrutKind, out: &mut Page) -> Force {
        let [.., mass] = kind.words();
        out.given_or(self.mass, "mass", mass, Mass::ZERO).weight()
    }
}

impl Strut {
    pub(crate) fn is_given(&self) -> bool {
        self.allowed_force.is_some() || self.section.is_some() || self.material.is_some()
    }

    /// `out` is its page, and `how` gives the steps to its axial force.
    pub(super) fn check(
        &self,
        kind: StrutKind,
        strain: Strain,
        ledger: &Ledger,
        out: &mut Page,
        how: impl Fn() -> Working,
    ) -> Result<(), Impossible> {
        let [title, strength, _] = kind.words();
        out.value("bending_moment", strain.bending);
        if self.allowed_force.is_some() {
            let force = strain.compression.max(strain.tension);
            ledger.check(out, "", force, (self.allowed_force, "allowed_force"), |_| {
                let working = Working { title: title.into(), ..how() };
                working.given("L", "length", strain.length).given("Na", "allowed", self.allowed_force)
            });
        } else {
            out.explain("max_axial_force", |_| how());
        }
        match (&self.section, &self.material) {
            (Some(section), Some(steel)) => return self.check_section(section, steel, strain, ledger, out),
            (Some(_), None) => return Err(out.impossible("material", "a section needs its steel, such as \"S355\"")),
            (None, Some(_)) => return Err(out.impossible("section", "a steel needs the member's section")),
            (None, None) if self.allowed_force.is_none() => {
                ledger.lack(out, "", "allowed_force", [title, strength]);
            }
            (None, None) => {}
        }
        Ok(())
    }

    fn check_section(
        &self,
        section: &Section,
        steel: &Steel,
        Strain { length, compression, tension, bending }: Strain,
        ledger: &Ledger,
        out: &mut Page,
    ) -> Result<(), Impossible> {
        if self.category.is_none() {
            let taken = "The member is checked by BTH-1's formulas with a design factor of 2 (generic).";
            out.assume("category", |_| taken);
        }
        let category = Some(self.category.unwrap_or(Category::A));
        let basis = Design { method: Some(Method::DEFAULT), category, service_class: Some(0), ..Design::default() }
            .basis(out)?;
        let forces = Forces { compression, tension, moment: [bending, Moment::ZERO], ..Forces::default() };
        match Member::new(section, steel, basis, Bracing::hanging(length), out)?.check(&forces, out) {
            utilisation if utilisation.is_nan() => ledger.leave_incomplete(),
            utilisation => ledger.count(utilisation),
        }
        Ok(())
    }
}
