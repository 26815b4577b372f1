//! Where stages write their results, and where the results stay until their stage runs again.
//!
//! A stage writes the same keys in the same order nearly every time. Each entry therefore remembers the entry that
//! followed it, and a write that meets that guess costs two comparisons and a store.

use super::check::Grade;
use super::{Along, Case, Check, CheckIds, Impossible, Notebook, Outcome, Page, Refusal, Status, Verdict, Working};
use crate::units::{Figure, Units};
use std::collections::{HashMap, HashSet};

/// What the caller wants kept.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Keep {
    /// Every value, check, working and note.
    Everything,

    /// The verdict, and the values with these keys.
    Numbers(Vec<String>),
}

/// A dotted prefix of keys, such as `crane.outriggers.front_left`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Scope(u32);

/// A part of the evaluation that is run, or kept, as a whole.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StageId(usize);

/// When a stage is run along a path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Timing {
    /// At each place.
    #[default]
    EachPlace,
    /// At the start, and where each support presses hardest.
    Ground,
    /// Once for the whole path.
    Once,
}

/// Names a check without a string. It means something only to the evaluator that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CheckId(pub(crate) u32);

/// The answer of one evaluation, in numbers alone.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Pass, fail or incomplete.
    pub verdict: Verdict,
    /// The worst check.
    pub governing: Option<CheckId>,
    /// The greatest utilisation of any check; `None` if there is none, or a failure that has none governs.
    pub utilisation: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Role {
    Value,
    Check,
    /// A stage asks whether any output starts with this key.
    Question,
}

#[derive(Clone, Debug)]
struct Entry {
    tag: Tag,
    role: Role,
    along: Along,
    wanted: bool,
    /// A value, or a check's utilisation.
    figure: Figure,
    status: Status,
    next: u32,
    /// It is current while its stage's latest run is the one that wrote it.
    run: Run,
}

/// Where a name is in memory; and its length, role and scope in one word. Equal tags mean the same entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Tag(usize, u64);

impl Tag {
    #[inline(always)]
    fn new(scope: Scope, name: &'static str, role: Role) -> Self {
        Self(name.as_ptr().addr(), u64::from(scope.0) << 32 | (name.len() as u64) << 2 | role as u64)
    }
}

/// One run of one stage: how many runs of any came before it, and the stage's place in the lowest bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Run(u64);

impl Run {
    const MOST_STAGES: u64 = 1 << 16;
    /// Of the first stage, and later than any that it will have.
    const NEVER: Self = Self(u64::MAX - (Self::MOST_STAGES - 1));

    #[inline]
    fn next(self, stage: StageId) -> Self {
        Self((self.0 / Self::MOST_STAGES + 1) * Self::MOST_STAGES + stage.0 as u64)
    }

    #[inline]
    fn stage(self) -> usize {
        (self.0 % Self::MOST_STAGES) as usize
    }
}

#[derive(Clone, Debug, Default)]
struct Stage {
    timing: Timing,
    head: u32,
    run: Run,
    worst: Option<(Grade, u32)>,
    utilisation: f64,
    words: Outcome,
}

/// A component's need of a check in one load case.
#[derive(Clone, Debug)]
struct Duty {
    ids: CheckIds,
    /// The entries that have those ids.
    met_by: Vec<u32>,
    /// Each component that has this need: the entry that stands in for its check, its title and its case.
    owners: Vec<(u32, String, Case)>,
}

/// What a current entry holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Written {
    /// Its place among the entries.
    pub place: usize,
    pub along: Along,
    /// A value, or a check's utilisation.
    pub figure: Figure,
    /// `None` for a value.
    pub grade: Option<Grade>,
}

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub(super) units: Units,
    /// It may be turned off for runs whose words nobody will read.
    pub keeps_words: bool,
    keeps_figures: bool,
    scopes: Vec<(String, HashMap<String, Scope>)>,
    entries: Vec<Entry>,
    keys: Vec<String>,
    index: HashMap<(Scope, &'static str, Role), u32>,
    outputs: Vec<(String, Option<u32>)>,
    stages: Vec<Stage>,
    /// The places of those that have ever made a check, in order.
    checking: Vec<usize>,
    duties: Vec<Duty>,
    run: Run,
    /// The entry that was last met, and the one that followed it before.
    latest: u32,
    guess: u32,
}

impl Stage {
    #[cold]
    fn forget_words(&mut self) {
        self.words = Outcome::default();
    }
}

/// The stage of the components that no check answers for.
const AUDIT: StageId = StageId(0);

impl Scope {
    pub const ROOT: Self = Self(0);
}

impl Sheet {
    pub fn new(keep: Keep, units: Units) -> Self {
        let (keeps_words, outputs) = match keep {
            Keep::Everything => (true, Vec::new()),
            Keep::Numbers(keys) => (false, keys.into_iter().map(|key| (key, None)).collect()),
        };
        let (entries, keys, index, stages, checking, duties, run, latest, guess) = Default::default();
        let (scopes, keeps_figures) = (vec![Default::default()], keeps_words);
        let mut sheet = Self {
            units,
            keeps_words,
            keeps_figures,
            scopes,
            entries,
            keys,
            index,
            outputs,
            stages,
            checking,
            duties,
            run,
            latest,
            guess,
        };
        sheet.add_stage(Timing::EachPlace);
        sheet
    }

    /// A sheet with nothing on it, which knows the scopes of this one.
    pub fn blank(&self, keep: Keep) -> Self {
        Self { scopes: self.scopes.clone(), ..Self::new(keep, self.units) }
    }

    /// Declares a stage. Results are listed in the order in which their stages were declared.
    pub fn add_stage(&mut self, timing: Timing) -> StageId {
        assert!((self.stages.len() as u64) < Run::MOST_STAGES, "the limits on inputs keep the stages few");
        let head = self.push_entry(Scope(u32::MAX), "", Role::Value, String::new());
        self.stages.push(Stage { timing, head, utilisation: f64::NEG_INFINITY, ..Stage::default() });
        StageId(self.stages.len() - 1)
    }

    /// The scope `name` under `parent`. It allocates only the first time.
    pub fn scope(&mut self, parent: Scope, name: &str) -> Scope {
        if let Some(known) = self.scopes[parent.0 as usize].1.get(name) {
            return *known;
        }
        let scope = Scope(self.scopes.len() as u32);
        self.scopes.push((self.key(parent, name), HashMap::new()));
        self.scopes[parent.0 as usize].1.insert(name.into(), scope);
        scope
    }

    /// Forgets what a stage of checks wrote before, and opens it for writing.
    #[inline(always)]
    pub fn page(&mut self, id: StageId, scope: Scope) -> Page<'_> {
        Page(self.notebook(id, scope))
    }

    /// The same for a stage that solves.
    #[inline(always)]
    pub fn notebook(&mut self, id: StageId, scope: Scope) -> Notebook<'_> {
        self.run = self.run.next(id);
        let stage = &mut self.stages[id.0];
        (stage.run, stage.worst, stage.utilisation) = (self.run, None, f64::NEG_INFINITY);
        if self.keeps_words {
            stage.forget_words();
        }
        (self.latest, self.guess) = (stage.head, self.entries[stage.head as usize].next);
        Notebook { sheet: self, scope }
    }

    /// From now on, the component with this key is unchecked in any [`audit`](Self::audit) that finds none of `ids`.
    pub fn expect(&mut self, key: &str, title: &str, case: Case, ids: &CheckIds) {
        let stand_in = self.push_entry(Scope(u32::MAX), "", Role::Check, key.into());
        let place = self.duties.iter().position(|duty| duty.ids == *ids).unwrap_or_else(|| {
            self.duties.push(Duty { ids: ids.clone(), met_by: Vec::new(), owners: Vec::new() });
            self.duties.len() - 1
        });
        self.duties[place].owners.push((stand_in, title.into(), case));
    }

    /// Makes each component unchecked that no current check answers for.
    #[inline]
    pub fn audit(&mut self) {
        if self.stages[AUDIT.0].worst.is_some() || !self.duties.iter().all(|duty| self.is_met(duty)) {
            self.list_the_unanswered();
        }
    }

    #[inline]
    fn is_met(&self, duty: &Duty) -> bool {
        duty.met_by.iter().any(|entry| self.is_current(&self.entries[*entry as usize]))
    }

    #[cold]
    fn list_the_unanswered(&mut self) {
        self.notebook(AUDIT, Scope::ROOT);
        let duties = std::mem::take(&mut self.duties);
        for duty in &duties {
            for (stand_in, title, case) in duty.owners.iter().take(if self.is_met(duty) { 0 } else { usize::MAX }) {
                self.mark(*stand_in, Grade::new(Status::Unchecked, None));
                if self.keeps_words {
                    let why = format!("No check answers for it ({}).", case.word());
                    let check = Check::unchecked(
                        &self.keys[*stand_in as usize],
                        Working::new(title, "The load path").note(why),
                    );
                    let listed = &mut self.words().checks;
                    listed.extend(listed.iter().all(|own| own.id != check.id).then_some(check));
                }
            }
        }
        self.duties = duties;
    }

    pub fn key(&self, scope: Scope, name: &str) -> String {
        let prefix = &self.scopes[scope.0 as usize].0;
        if prefix.is_empty() || name.is_empty() { format!("{prefix}{name}") } else { format!("{prefix}.{name}") }
    }

    #[inline(always)]
    fn entry(&mut self, scope: Scope, name: &'static str, role: Role, along: Along) -> &mut Entry {
        let guess = self.guess;
        if self.entries.get(guess as usize).is_none_or(|entry| entry.tag != Tag::new(scope, name, role)) {
            return self.find_entry(scope, name, role, along);
        }
        let entry = &mut self.entries[guess as usize];
        (self.latest, self.guess) = (guess, entry.next);
        entry
    }

    #[cold]
    fn find_entry(&mut self, scope: Scope, name: &'static str, role: Role, along: Along) -> &mut Entry {
        let found = self.index.get(&(scope, name, role)).copied().unwrap_or_else(|| {
            let key = self.key(scope, name);
            let output = if role == Role::Check { format!("{key}.utilisation") } else { key.clone() };
            let index = self.push_entry(scope, name, role, key);
            self.entries[index as usize].along = along;
            for duty in self.duties.iter_mut().filter(|_| role == Role::Check) {
                duty.met_by.extend(duty.ids.contains(&self.keys[index as usize]).then_some(index));
            }
            self.index.insert((scope, name, role), index);
            for (wanted, entry) in &mut self.outputs {
                if role == Role::Question {
                    self.entries[index as usize].wanted |= wanted.starts_with(&output);
                } else if *wanted == output {
                    (*entry, self.entries[index as usize].wanted) = (Some(index), true);
                }
            }
            index
        });
        self.entries[self.latest as usize].next = found;
        let entry = &mut self.entries[found as usize];
        (self.latest, self.guess, entry.tag) = (found, entry.next, Tag::new(scope, name, role));
        entry
    }

    fn push_entry(&mut self, scope: Scope, name: &'static str, role: Role, key: String) -> u32 {
        let (figure, wanted) = (f64::NAN.into(), self.keeps_figures);
        self.entries.push(Entry {
            tag: Tag::new(scope, name, role),
            role,
            along: Along::First,
            wanted,
            figure,
            status: Status::Pass,
            next: 0,
            run: Run::NEVER,
        });
        self.keys.push(key);
        self.entries.len() as u32 - 1
    }

    #[inline]
    pub(super) fn wants(&mut self, scope: Scope, name: &'static str) -> bool {
        self.entry(scope, name, Role::Question, Along::First).wanted
    }

    #[inline]
    pub(super) fn write(&mut self, scope: Scope, name: &'static str, figure: Figure, along: Along) {
        let run = self.run;
        let entry = self.entry(scope, name, Role::Value, along);
        (entry.figure, entry.run) = (figure, run);
    }

    #[inline(always)]
    pub(super) fn grade(&mut self, scope: Scope, name: &'static str, grade: Grade, along: Along) {
        self.entry(scope, name, Role::Check, along);
        self.mark(self.latest, grade);
    }

    #[inline(always)]
    fn mark(&mut self, place: u32, grade: Grade) {
        if self.entries[place as usize].run.stage() != self.run.stage() || self.run.stage() == AUDIT.0 {
            self.enlist();
        }
        let (run, entry) = (self.run, &mut self.entries[place as usize]);
        (entry.figure, entry.status, entry.run) = (grade.utilisation().into(), grade.status, run);
        let stage = &mut self.stages[run.stage()];
        if stage.worst.is_none_or(|(worst, _)| grade.is_worse_than(worst)) {
            stage.worst = Some((grade, place));
        }
        if grade.rank > stage.utilisation {
            stage.utilisation = grade.rank;
        }
    }

    /// Counts the open stage among those that check.
    #[cold]
    fn enlist(&mut self) {
        if let Err(place) = self.checking.binary_search(&self.run.stage()) {
            self.checking.insert(place, self.run.stage());
        }
    }

    pub(super) fn words(&mut self) -> &mut Outcome {
        &mut self.stages[self.run.stage()].words
    }

    #[inline]
    fn is_current(&self, entry: &Entry) -> bool {
        self.stages[entry.run.stage()].run == entry.run
    }

    #[inline]
    pub fn summary(&self) -> Summary {
        let (mut worst, mut utilisation) = (None::<(Grade, u32)>, f64::NEG_INFINITY);
        for stage in self.checking.iter().map(|stage| &self.stages[*stage]) {
            let Some((grade, check)) = stage.worst else { continue };
            if worst.is_none_or(|(worst, _)| grade.is_worse_than(worst)) {
                worst = Some((grade, check));
            }
            if stage.utilisation > utilisation {
                utilisation = stage.utilisation;
            }
        }
        Summary {
            verdict: Verdict::of(worst.map(|(grade, _)| grade.status)),
            governing: worst.map(|(_, check)| CheckId(check)),
            utilisation: Grade { status: Status::Pass, rank: utilisation }.utilisation(),
        }
    }

    pub(super) fn output_entry(&self, place: usize) -> Option<usize> {
        self.outputs[place].1.map(|entry| entry as usize)
    }

    /// The output with this place in [`Keep::Numbers`], in SI units; NaN if it has no value.
    #[inline]
    pub fn output(&self, place: usize) -> f64 {
        let entry = self.outputs[place].1.map(|index| &self.entries[index as usize]);
        entry.filter(|entry| self.is_current(entry)).map_or(f64::NAN, |entry| entry.figure.si)
    }

    /// The current checks of the stages with this timing, and their values but for those that nothing can depend on.
    pub fn written(&self, timing: Timing) -> impl Iterator<Item = Written> {
        self.entries.iter().enumerate().filter_map(move |(place, entry)| {
            let (stage, is_check) = (&self.stages[entry.run.stage()], entry.role == Role::Check);
            let counts = is_check || entry.wanted || matches!(entry.along, Along::Greatest | Along::Least);
            (stage.run == entry.run && stage.timing == timing && counts).then(|| {
                let utilisation = (!entry.figure.si.is_nan()).then_some(entry.figure.si);
                let grade = is_check.then(|| Grade::new(entry.status, utilisation));
                Written { place, along: entry.along, figure: entry.figure, grade }
            })
        })
    }

    /// The checks that are current and have failed.
    pub fn failures(&self) -> impl Iterator<Item = CheckId> {
        let failed = |entry: &Entry| entry.status == Status::Fail && self.is_current(entry);
        self.entries.iter().enumerate().filter(move |(_, entry)| failed(entry)).map(|(place, _)| CheckId(place as u32))
    }

    /// The dotted key of the entry at this place.
    pub fn key_at(&self, place: usize) -> &str {
        &self.keys[place]
    }

    pub fn outcome(&self) -> Outcome {
        let mut all = Outcome::default();
        let values = self.entries.iter().zip(&self.keys).filter(|(e, _)| e.role == Role::Value && self.is_current(e));
        all.values = values.map(|(entry, key)| (key.clone(), entry.figure)).collect();
        for words in self.stages.iter().map(|stage| &stage.words) {
            all.checks.extend_from_slice(&words.checks);
            all.workings.extend_from_slice(&words.workings);
            all.findings.extend_from_slice(&words.findings);
            all.assumptions.extend_from_slice(&words.assumptions);
            all.not_considered.extend_from_slice(&words.not_considered);
        }
        for notes in [&mut all.findings, &mut all.assumptions, &mut all.not_considered] {
            let mut seen = HashSet::new();
            notes.retain(|note| seen.insert((note.key.clone(), note.text.clone())));
        }
        all.sort_checks();
        all
    }

    pub fn impossible(&self, scope: Scope, key: &'static str, reason: &'static str) -> Impossible {
        Impossible { scope, key, reason, limit: None }
    }

    pub fn refusal(&self, impossible: Impossible) -> Refusal {
        let limit = self.units.show(impossible.limit.unwrap_or(f64::NAN.into()));
        Refusal::new(self.key(impossible.scope, impossible.key), impossible.reason.replace("{}", &limit))
    }
}
