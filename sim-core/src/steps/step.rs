//! One `[[steps]]` table.

use crate::crane::{Bearing, Drives, Joints, Outreach};
use crate::input::{Input, Named};
use crate::units::{Angle, DVec2, DVec3, Figure, Length, Ratio, Time, Units};
use std::f64::consts::{FRAC_PI_2, TAU};

const FAR: f64 = 1e4;
const TURNS: f64 = 20.0 * TAU;

/// One step of a lift. Its moves start together and end together; then it sets down, and then it waits.
#[derive(Clone, Debug, Default, PartialEq, Input)]
#[non_exhaustive]
pub struct Step {
    /// What it is called in the plan.
    pub name: Option<String>,
    /// The moves of every crane that is not named under `cranes`.
    #[input(flatten)]
    pub moves: Moves,
    /// The moves of single cranes by name, where there are several.
    #[input(most = 8)]
    pub cranes: Named<Moves>,
    /// Turns the load by this angle, anticlockwise from above.
    #[input(min = -TURNS, max = TURNS)]
    pub(crate) turn: Option<Angle>,
    /// Carries the load's origin over this point of the site, and to its height if it has three figures.
    #[input(min = -1e8, max = 1e8)]
    pub to: Option<Destination>,
    /// The load goes `to` its point in a straight line, and not by an even slew and luff. Several cranes always do so.
    #[input(default)]
    pub(crate) straight: bool,
    /// Lowers the load until it stands on the ground, or on what is under it.
    #[input(default)]
    pub set_down: bool,
    /// Holds still for this long.
    #[input(max = 86_400.0)]
    pub wait: Option<Time>,
    /// The share of the drives' greatest speeds that its moves use. Default: all.
    #[input(min = 0.001, max = 1.0)]
    pub(crate) speed: Option<Ratio>,
    /// Slows its moves so that they take this long.
    #[input(positive, max = 86_400.0)]
    pub duration: Option<Time>,
    /// Shapes its moves so that they cancel the swing that they start. They take one period of swing longer.
    #[input(default)]
    pub(crate) anti_sway: bool,
}

/// What one crane does in a step. Its hook keeps its height, and its boom its angle, unless they are told otherwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Input)]
#[non_exhaustive]
pub struct Moves {
    /// Raises the hook by this much, or lowers it if negative.
    #[input(min = -FAR, max = FAR)]
    pub hoist: Option<Length>,
    /// Hoists or lowers to this height of the hook.
    #[input(min = -FAR, max = FAR)]
    pub(crate) hook_height: Option<Length>,
    /// Slews by this angle, anticlockwise from above.
    #[input(min = -TURNS, max = TURNS)]
    pub slew: Option<Angle>,
    /// Slews to this angle from the front, the shorter way round that the slew limits allow.
    #[input(min = -TURNS, max = TURNS)]
    pub(crate) slew_to: Option<Angle>,
    /// Raises the boom by this angle, or adds this length to the radius.
    #[input(min = -FAR, max = FAR)]
    pub(crate) luff: Option<Luff>,
    /// Luffs to this angle of the boom.
    #[input(min = 0.0, max = FRAC_PI_2)]
    pub(crate) boom_angle: Option<Angle>,
    /// Luffs, or runs the trolley, to this radius.
    #[input(max = FAR)]
    pub radius: Option<Length>,
    /// Runs the trolley by this much: outwards on a jib, to the left on a bridge.
    #[input(min = -FAR, max = FAR)]
    pub trolley: Option<Length>,
    /// Runs the trolley to this radius on a jib, or this far to the left of a bridge's middle.
    #[input(min = -FAR, max = FAR)]
    pub(crate) trolley_to: Option<Length>,
    /// Extends the boom by this much, or retracts it if negative.
    #[input(min = -1e3, max = 1e3)]
    pub telescope: Option<Length>,
    /// Telescopes to this length of boom.
    #[input(min = 0.01, max = 1e3)]
    pub(crate) boom_length: Option<Length>,
    /// Travels forwards by this much, or backwards if negative.
    #[input(min = -FAR, max = FAR)]
    pub travel: Option<Length>,
    /// Moves as the other cranes' load needs it to, so that the hoist lines stay plumb: the work of a tail crane.
    pub(crate) follow: Option<Follow>,
}

/// How far a boom luffs.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) enum Luff {
    /// Up by this angle.
    Angle(Angle),
    /// Out by this much radius.
    Radius(Length),
}

/// Where a load is carried to.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub enum Destination {
    /// Over this point of the site.
    Over(DVec2),
    /// To this point of the site.
    At(DVec3),
}

/// How a crane keeps its line plumb.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[non_exhaustive]
pub(crate) enum Follow {
    /// It travels, forwards or backwards.
    Travel,
    /// It slews and changes radius; a bridge crane travels and runs its trolley.
    Boom,
}

impl Destination {
    /// The point in plan.
    pub fn plan(self) -> DVec2 {
        match self {
            Self::Over(point) => point,
            Self::At(point) => point.truncate(),
        }
    }
}

/// A drive, as the keys of a step name it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Drive {
    Hoist,
    Slew,
    Outreach,
    Telescope,
    Travel,
}

impl Moves {
    /// Each move that is given: its key, its drive, the words for it and its figure.
    pub(crate) fn given(&self) -> impl Iterator<Item = (&'static str, Drive, &'static str, Figure)> {
        fn by(amount: Option<impl Into<Figure>>, words: [&'static str; 2]) -> Option<(&'static str, Figure)> {
            let figure = amount?.into();
            Some((words[usize::from(figure.si < 0.0)], Figure { si: figure.si.abs(), ..figure }))
        }
        fn to(place: Option<impl Into<Figure>>, words: &'static str) -> Option<(&'static str, Figure)> {
            Some((words, place?.into()))
        }
        let luff = self.luff.and_then(|luff| match luff {
            Luff::Angle(angle) => by(Some(angle), ["luff up", "luff down"]),
            Luff::Radius(length) => by(Some(length), ["luff out", "luff in"]),
        });
        let all = [
            ("hoist", Drive::Hoist, by(self.hoist, ["hoist", "lower"])),
            ("hook_height", Drive::Hoist, to(self.hook_height, "hook to a height of")),
            ("slew", Drive::Slew, by(self.slew, ["slew left", "slew right"])),
            ("slew_to", Drive::Slew, to(self.slew_to, "slew to")),
            ("luff", Drive::Outreach, luff),
            ("boom_angle", Drive::Outreach, to(self.boom_angle, "luff to")),
            ("radius", Drive::Outreach, to(self.radius, "go to a radius of")),
            ("trolley", Drive::Outreach, to(self.trolley, "trolley by")),
            ("trolley_to", Drive::Outreach, to(self.trolley_to, "trolley to")),
            ("telescope", Drive::Telescope, by(self.telescope, ["telescope out", "telescope in"])),
            ("boom_length", Drive::Telescope, to(self.boom_length, "telescope to")),
            ("travel", Drive::Travel, by(self.travel, ["travel", "travel back"])),
        ];
        all.into_iter().filter_map(|(key, drive, given)| given.map(|(words, figure)| (key, drive, words, figure)))
    }

    fn phrases(&self, units: Units) -> Vec<String> {
        let moves = self.given().map(|(_, _, words, figure)| format!("{words} {}", units.show(figure)));
        moves.chain(self.follow.map(|_| "follow".into())).collect()
    }

    /// Where they take a crane.
    pub(crate) fn moved(&self, drives: &Drives, from: &Joints) -> Joints {
        let boom_length = self.boom_length.unwrap_or(from.boom_length + self.telescope.unwrap_or_default());
        let radius = match (drives.outreach, self.luff) {
            (_, Some(Luff::Radius(by))) => from.radius + by,
            (Outreach::Luffing(boom), Some(Luff::Angle(by))) => boom.radius(boom.angle(from) + by, boom_length),
            (Outreach::Luffing(boom), None) if self.boom_angle.is_some() || boom_length != from.boom_length => {
                boom.radius(self.boom_angle.unwrap_or(boom.angle(from)), boom_length)
            }
            _ => from.radius + self.trolley.unwrap_or_default(),
        };
        Joints {
            at: from.at + drives.forward * self.travel.unwrap_or_default().0,
            slew: self.slew_to.map_or(from.slew + self.slew.unwrap_or_default(), |to| drives.slew_to(from.slew, to)),
            radius: self.radius.or(self.trolley_to).unwrap_or(radius),
            boom_length,
            hook_height: self.hook_height.unwrap_or(from.hook_height + self.hoist.unwrap_or_default()),
            bearing: if self.slew_to.is_some() { Bearing::Known } else { from.bearing },
            ..*from
        }
    }

    /// Why a luff by an angle cannot be made: below level and past upright, radii repeat.
    pub(crate) fn luffs_too_far(&self, drives: &Drives, from: &Joints) -> Option<&'static str> {
        let (Outreach::Luffing(boom), Some(Luff::Angle(by))) = (drives.outreach, self.luff) else { return None };
        let (angle, level) = ((boom.angle(from) + by).0, boom.level(from.boom_length).0.max(0.0));
        if angle < level - 1e-9 {
            Some("this would luff the boom down past level")
        } else {
            (angle > FRAC_PI_2 + 1e-9).then_some("this would luff the boom up past upright")
        }
    }

    /// Why this crane cannot make the move with this key.
    fn beyond(key: &str, drives: &Drives) -> Option<&'static str> {
        match (key, drives.outreach) {
            ("hoist" | "hook_height", _) => None,
            (_, Outreach::Fixed) => Some("with no crane the hook can only be raised and lowered"),
            ("slew" | "slew_to" | "luff" | "boom_angle" | "radius", Outreach::Bridge { .. }) => {
                Some("a bridge crane has no slew or radius; use travel and trolley")
            }
            ("luff" | "boom_angle", Outreach::Jib { .. }) => Some("this jib does not luff; use trolley or radius"),
            ("trolley" | "trolley_to", Outreach::Luffing(_)) => Some("this crane has no trolley; use luff or radius"),
            ("telescope" | "boom_length", _) if !drives.telescopes => Some("only a mobile crane's boom telescopes"),
            ("travel", _) if !drives.travels => Some("a crane travels only on tracks, on tyres or on rails"),
            _ => None,
        }
    }

    /// Refuses the moves that contradict each other or the step's, and those that the crane has no drive for.
    ///
    /// A load that is `shared` between cranes is turned by their tips.
    pub(crate) fn vet(&self, step: &Step, drives: &Drives, shared: bool, mut refuse: impl FnMut(&str, String)) {
        let turned = shared && step.turn.is_some() && self.follow.is_none();
        let aimed = step.to.is_some() || turned || self.follow == Some(Follow::Boom);
        for (index, (key, drive, ..)) in self.given().enumerate() {
            let taken = match drive {
                Drive::Hoist => matches!(step.to, Some(Destination::At(_))),
                Drive::Slew | Drive::Outreach => aimed,
                Drive::Telescope => false,
                Drive::Travel => self.follow == Some(Follow::Travel) || (aimed && drives.is_bridge()),
            };
            if let Some(why) = Self::beyond(key, drives) {
                refuse(key, why.into());
            } else if let Some((other, ..)) = self.given().take(index).find(|other| other.1 == drive) {
                refuse(key, format!("give {other} or {key} in one step, not both"));
            } else if taken {
                refuse(key, "`to`, `turn` or `follow` works this drive already; make this a step of its own".into());
            }
        }
        if let Some(why) = Self::beyond("travel", drives).filter(|_| self.follow == Some(Follow::Travel)) {
            refuse("follow", format!("{why}; follow with the \"boom\""));
        }
    }
}

impl Step {
    /// What the crane with this name does in it.
    pub(crate) fn moves_of(&self, crane: Option<&str>) -> &Moves {
        crane.and_then(|name| self.cranes.named(name)).unwrap_or(&self.moves)
    }

    /// Its name, or else what it does, such as "Hoist 3 m, slew left 90°".
    pub fn describe(&self, units: Units) -> String {
        self.name.clone().unwrap_or_else(|| self.instruction(units))
    }

    /// What it does, whatever its name.
    pub fn instruction(&self, units: Units) -> String {
        let mut phrases = self.moves.phrases(units);
        phrases.extend(self.cranes.iter().map(|(name, own)| format!("{name}: {}", own.phrases(units).join(" and "))));
        phrases.extend(self.to.map(|to| {
            let height = if let Destination::At(point) = to { Some(point.z) } else { None };
            let figures = to.plan().to_array().into_iter().chain(height).map(|metres| units.show(Length(metres)));
            format!("carry to ({})", figures.collect::<Vec<_>>().join(", "))
        }));
        phrases.extend(self.turn.map(|turn| format!("turn the load {}", units.show(turn))));
        phrases.extend(self.set_down.then(|| "set down".into()));
        phrases.extend(self.wait.map(|wait| format!("wait {}", units.show(wait))));
        let text = phrases.join(", ");
        let mut letters = text.chars();
        letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
    }

    /// Whether it tells a crane or the load to move, setting down aside.
    pub(crate) fn has_moves(&self) -> bool {
        let any_crane = self.cranes.values().chain([&self.moves]).any(|own| *own != Moves::default());
        any_crane || self.turn.is_some() || self.to.is_some()
    }
}
