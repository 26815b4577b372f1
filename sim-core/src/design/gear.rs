//! The lightest gear that passes. Stiffer slings share a load worse, so each size is tried in the whole rig.

use super::{Brief, Choice};
use crate::results::{Outcome, Refusal, Status};
use crate::rigging::{Hardware, Sling, SlingKind};
use crate::{Scenario, evaluate};

/// Places in the rig that take the same gear, with what they could take, lightest first.
struct Set<'a, T> {
    places: Vec<usize>,
    stock: Vec<&'a (String, T)>,
    /// The size that is being tried; past the end once all have failed.
    size: usize,
}

pub(crate) struct Sizing<'a> {
    original: &'a Scenario,
    slings: Vec<Set<'a, Sling>>,
    hardware: Vec<Set<'a, Hardware>>,
}

impl<'a, T> Set<'a, T> {
    /// `order` gives the mass and then the rating of what suits the places.
    fn new(places: Vec<usize>, stock: &'a [(String, T)], order: impl Fn(&T) -> Option<[f64; 2]>) -> Self {
        let mut stock: Vec<_> = stock.iter().filter_map(|entry| Some((order(&entry.1)?, entry))).collect();
        stock.sort_by(|(a, _), (b, _)| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
        Self { places, stock: stock.into_iter().map(|(_, entry)| entry).collect(), size: 0 }
    }

    fn gear(&self) -> Option<&'a T> {
        self.stock.get(self.size).map(|(_, gear)| gear)
    }

    /// Goes up a size if any of its places fails.
    fn step(&mut self, fails: impl Fn(usize) -> bool) -> bool {
        let grows = self.size < self.stock.len() && self.places.iter().any(|place| fails(*place));
        self.size += usize::from(grows);
        grows
    }
}

fn choices<T>(sets: &[Set<T>], count: usize) -> Vec<Choice> {
    let choice = |place| match sets.iter().find(|set| set.places.contains(&place) && !set.stock.is_empty()) {
        None => Choice::Kept,
        Some(set) => set.stock.get(set.size).map_or(Choice::NonePasses, |(name, _)| Choice::Stock(name.clone())),
    };
    (0..count).map(choice).collect()
}

impl<'a> Sizing<'a> {
    pub fn new(original: &'a Scenario, brief: &'a Brief) -> Self {
        // Slings of one kind between the same two things are a matched set, so that they cannot be mixed up.
        let tier = |place: usize| {
            let sling: &Sling = &original.slings[place].1;
            let mut owners = [&sling.from, &sling.to].map(|point| point.split('.').next());
            owners.sort_unstable();
            (owners, brief.kind.or(sling.kind).unwrap_or(SlingKind::WireRope))
        };
        let all = 0..original.slings.len();
        let firsts = all.clone().filter(|&place| (0..place).all(|earlier| tier(earlier) != tier(place)));
        let slings = firsts.map(|first| {
            Set::new(all.clone().filter(|&place| tier(place) == tier(first)).collect(), &brief.slings, |sling| {
                let wll = sling.wll.filter(|_| sling.kind == Some(tier(first).1))?;
                Some([sling.mass_per_length.unwrap_or_default().0, wll.0])
            })
        });
        let hardware = original.hardware.values().enumerate().map(|(place, own)| {
            Set::new(vec![place], &brief.hardware, |stock| {
                Some([stock.mass.unwrap_or_default().0, stock.wll.filter(|_| stock.kind == own.kind)?.0])
            })
        });
        Self { original, slings: slings.collect(), hardware: hardware.collect() }
    }

    /// Goes up in size until everything passes or has no larger size, and says whether anything went up.
    pub fn grow(&mut self, scenario: &mut Scenario) -> Result<bool, Vec<Refusal>> {
        let mut grown = false;
        loop {
            self.fit(scenario);
            let outcome = evaluate(scenario)?.outcome;
            let mut grows = false;
            for set in &mut self.slings {
                grows |= set.step(|place| fails(&outcome, &format!("slings.{}", scenario.slings[place].0), &[""]));
            }
            // Hardware waits for the slings, whose stiffness decides its load.
            if !grows {
                for set in &mut self.hardware {
                    grows |= set.step(|place| {
                        fails(
                            &outcome,
                            &format!("hardware.{}", scenario.hardware[place].0),
                            &["", ".legs", ".fit", ".bend"],
                        )
                    });
                }
            }
            if !grows {
                return Ok(grown);
            }
            grown = true;
        }
    }

    /// Puts the sizes that are being tried into the rig.
    fn fit(&self, scenario: &mut Scenario) {
        for (place, (_, sling)) in scenario.slings.iter_mut().enumerate() {
            let chosen = self.slings.iter().find(|set| set.places.contains(&place)).and_then(Set::gear);
            let Sling { kind, wll, ea, mass, mass_per_length, diameter, source, .. } =
                chosen.unwrap_or(&self.original.slings[place].1).clone();
            *sling = Sling { kind, wll, ea, mass, mass_per_length, diameter, source, ..sling.clone() };
        }
        for (((_, hardware), set), own) in
            scenario.hardware.iter_mut().zip(&self.hardware).zip(self.original.hardware.values())
        {
            let Hardware { wll, mass, legs, pin, jaw, length, source, .. } = set.gear().unwrap_or(own).clone();
            *hardware = Hardware { wll, mass, legs, pin, jaw, length, source, ..own.clone() };
        }
    }

    /// For the slings, and for the hardware.
    pub fn choices(&self) -> (Vec<Choice>, Vec<Choice>) {
        (choices(&self.slings, self.original.slings.len()), choices(&self.hardware, self.original.hardware.len()))
    }
}

/// Whether the rating check of a part is missing, as when the rig does not hang, or one of these checks of it fails.
fn fails(outcome: &Outcome, key: &str, checks: &[&str]) -> bool {
    let failed = |end: &&str| outcome.check(&format!("{key}{end}")).is_some_and(|check| check.status == Status::Fail);
    outcome.check(key).is_none_or(|check| check.status == Status::Unchecked && check.demand.is_none())
        || checks.iter().any(failed)
}
