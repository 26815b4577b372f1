//! The rated load of a device that is described: the most that it may carry, rigged as the scenario rigs it.

use crate::devices::{Device, PLUMB, Tag};
use crate::results::{Check, Note, Outcome, Refusal, Status, Verdict};
use crate::rules::LoadFactor;
use crate::steel::{Category, Design, Method};
use crate::units::{Angle, Mass, POUND, Units};
use crate::{Scenario, evaluate};

/// A computed rating. It certifies nothing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DeviceRating {
    /// The load at which its first check is reached; `None` if it fails under any load.
    pub capacity: Option<Mass>,
    /// That load, rounded down to three figures in kilograms or pounds. See [`is_only_a_bound`](Self::is_only_a_bound).
    pub rated_load: Option<Mass>,
    /// 125 % of the rated load (ASME B30.20); `None` while any part is unchecked or not described.
    pub proof_load: Option<Mass>,
    /// Its own mass.
    pub mass: Mass,
    /// The angle from the horizontal of the flattest sling above it. The rating holds for none flatter.
    pub sling_angle: Option<Angle>,
    /// The working load limit on its tag, unless that is one of the limits that it is rated by.
    pub wll: Option<Mass>,
    /// The check that sets the rating, as it stands just past it.
    pub governing: Option<Check>,
    /// The device's checks and notes at its capacity.
    pub outcome: Outcome,
    /// What to mark on it (ASME B30.20, 20-1.2.1): each item's name and text, which is empty where it is not known.
    /// There are none while any part is unchecked or not described.
    pub marking: Vec<(&'static str, String)>,
}

impl DeviceRating {
    /// It fails with no rating, or a tag above it. It is incomplete while any part is unchecked or not described.
    pub fn verdict(&self) -> Verdict {
        match self.capacity {
            Some(capacity) if self.wll.is_some_and(|wll| wll > capacity * (1.0 + 1e-6)) => Verdict::Fail,
            Some(_) if !self.outcome.not_considered.is_empty() => Verdict::Incomplete,
            Some(_) => self.outcome.verdict(),
            None => Verdict::Fail,
        }
    }

    /// Whether a part is unchecked or not described, so that its true rating may be lower.
    pub fn is_only_a_bound(&self) -> bool {
        self.marking.is_empty()
    }

    /// Gives it its proof load and its marking.
    fn mark(&mut self, device: &Device, tag: Tag, design: Option<Design>, units: Units) {
        self.proof_load = self.rated_load.map(|mass| mass * 1.25);
        self.marking = vec![
            ("Maker", tag.maker.unwrap_or_default()),
            ("Serial number", tag.serial.unwrap_or_default()),
            ("Rated load", units.show(self.rated_load)),
            ("Lifter weight", units.show(self.mass)),
        ];
        self.marking.extend(design.into_iter().flat_map(|design| classification(device, design)));
        if let Some(angle) = self.sling_angle.filter(|angle| *angle < PLUMB) {
            let degrees = (angle.0.to_degrees() - 0.05).ceil();
            self.marking.push(("Least sling angle", format!("{degrees}° from the horizontal")));
        }
    }
}

impl Device {
    /// Whether enough of it is described to [`rate`] it.
    pub fn can_be_rated(&self) -> bool {
        self.clone().kind_mut().rateable().is_some()
    }
}

/// The scenario with everything but one device's own weight scaled.
///
/// The load factor scales the forces, so the slings keep their stretch and their angles.
struct Trial {
    scenario: Scenario,
    name: String,
    mass: Mass,
    factor: f64,
    /// The tag stands for the parts that are not described.
    keeps_tag: bool,
}

impl Trial {
    fn at(&mut self, scale: f64) -> Result<Outcome, Vec<Refusal>> {
        self.scenario.rules.dynamic_factor = Some(LoadFactor::Given(self.factor * scale));
        let device = self.scenario.devices.iter_mut().find(|(name, _)| *name == self.name);
        if let Some((tag, _)) = device.and_then(|(_, device)| device.kind_mut().rateable()) {
            tag.mass = Some(self.mass / scale);
        }
        let (all, key) = (evaluate(&self.scenario)?.outcome, format!("devices.{}", self.name));
        let own = |id: &str| id.strip_prefix(&key).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
        let notes = |notes: Vec<Note>| notes.into_iter().filter(|note| own(&note.key)).collect();
        // A rig that does not hang gives the device no forces to be rated for.
        let unhung = |check: &Check| {
            ["rigging.equilibrium", "rigging.stability"].contains(&check.id.as_str()) && check.status == Status::Fail
        };
        let counts = |check: &Check| (own(&check.id) && (self.keeps_tag || check.id != key)) || unhung(check);
        Ok(Outcome {
            checks: all.checks.into_iter().filter(counts).collect(),
            assumptions: notes(all.assumptions),
            not_considered: notes(all.not_considered),
            ..Outcome::default()
        })
    }

    /// The greatest scale at which nothing fails, and the least at which something does.
    fn limits(&mut self) -> Result<(Option<f64>, Option<f64>), Vec<Refusal>> {
        let (mut good, mut bad, mut scale) = (None, None, 1.0_f64);
        while (1e-4..1e7).contains(&scale) {
            *(if self.at(scale)?.verdict() == Verdict::Fail { &mut bad } else { &mut good }) = Some(scale);
            scale = match (good, bad) {
                (Some(good), Some(bad)) if bad / good < 1.0 + 1e-7 => break,
                (Some(good), Some(bad)) => f64::sqrt(good * bad),
                (Some(_), None) => scale * 4.0,
                _ => scale / 4.0,
            };
        }
        Ok((good, bad))
    }
}

fn rounded_down(mass: Mass, units: Units) -> Mass {
    let unit = if units == Units::Us { POUND } else { 1.0 };
    let step = unit * 10_f64.powf((mass.0 / unit).log10().floor() - 2.0);
    Mass((mass.0 / step * (1.0 + 1e-6)).floor() * step)
}

/// What a device is designed to. A lug that was checked to less brings the whole device down to that.
fn classification(device: &Device, design: Design) -> [(&'static str, String); 3] {
    let kind = device.kind();
    let lugs = (0..kind.point_names().len()).filter_map(|point| Some(kind.mount(point)?.lug.design));
    let milder = |a: Category, b: Category| if b.design_factor() < a.design_factor() { b } else { a };
    let category = lugs.clone().filter_map(|lug| lug.category).fold(design.category.unwrap_or(Category::B), milder);
    let class = lugs.filter_map(|lug| lug.class()).fold(design.class().unwrap_or(0), u32::min);
    [
        ("Designed to", design.method.unwrap_or(Method::DEFAULT).edition().into()),
        ("Design Category", category.word().into()),
        ("Service Class", class.to_string()),
    ]
}

/// Rates the device with this name, by scaling all that it carries until one of its checks is reached.
///
/// # Errors
///
/// If the scenario cannot be evaluated, or has no such device, or the device is not described or carries nothing.
pub fn rate(scenario: &Scenario, name: &str) -> Result<DeviceRating, Vec<Refusal>> {
    let (key, units) = (format!("devices.{name}"), scenario.units);
    let refuse = |reason: &str| vec![Refusal::new(&key, reason)];
    let names = || scenario.devices.names().collect::<Vec<_>>().join(", ");
    let Some(mut device) = scenario.devices.named(name).cloned() else {
        return Err(refuse(&format!("there is no such device; there are: {}", names())));
    };
    let Some((tag, design)) = device.kind_mut().rateable().map(|(tag, design)| (tag.clone(), design)) else {
        return Err(refuse("it is known only by its tag; describe its steel to rate it"));
    };
    let first = evaluate(scenario)?.outcome;
    let value = |name: &str| first.value(&format!("{key}.{name}")).map(|figure| figure.si);
    let carried = value("load")
        .filter(|load| *load > 0.0)
        .ok_or_else(|| refuse("it carries nothing; sling a load from it as it will be used"))?;
    let (mass, factor) = (Mass(value("mass").unwrap_or_default()), scenario.load_factor());
    let scenario = Scenario { calc: Default::default(), ..scenario.clone() };
    let mut trial = Trial { scenario, name: name.into(), mass, factor, keeps_tag: design.is_none() };

    let (good, bad) = trial.limits()?;
    let bad = bad.ok_or_else(|| refuse("no check limits its load; `liftsim check` lists the keys that are missing"))?;
    let governing = trial.at(if good.is_some() { bad } else { 1.0 })?.governing().cloned();
    let mut outcome = trial.at(good.unwrap_or(1.0))?;
    if good.is_some_and(|scale| scale < 1.0) {
        let text = "The slings are taken to share as under the scenario's load. They share less evenly under a lighter one, so check the lift again at the rated load.";
        outcome.assumptions.push(Note { key: "load.mass".into(), text: text.into() });
    }
    let capacity = good.map(|scale| Mass(carried * scale));
    let is_whole = capacity.is_some() && outcome.verdict() == Verdict::Pass && outcome.not_considered.is_empty();
    let mut rating = DeviceRating {
        capacity,
        rated_load: capacity.map(|mass| rounded_down(mass, units)),
        proof_load: None,
        mass,
        sling_angle: value("sling_angle").map(Angle),
        wll: tag.wll.filter(|_| design.is_some()),
        governing,
        outcome,
        marking: Vec::new(),
    };
    // A figure that is only an upper bound must reach neither a test nor a nameplate.
    if is_whole {
        rating.mark(&device, tag, design, units);
    }
    Ok(rating)
}
