//! The distances between the moving parts of a lift.

use super::hulls::{Hulls, Shapes, Shell};
use crate::geometry::{Bounds, Hull, Nearest, Placed};
use crate::site::Part;

/// Two moving things that must keep apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pair {
    /// What hangs, and the boom of the crane at this place.
    Boom(usize),
    /// What hangs, and the rest of that crane.
    Body(usize),
    Cranes(usize, usize),
    /// A derrick's boom, and its own stifflegs and guys.
    Stays(usize),
}

impl Hulls {
    /// The places of each two shells that must keep apart. The second is always a crane's.
    ///
    /// A boom is held against its own stays only where its crane's `slew` is given.
    pub fn pairs(&self, with_bodies: bool, slew_given: &[bool]) -> impl Iterator<Item = (Pair, [usize; 2])> {
        let cranes = &self.shells[..self.hung.start];
        let is_alone = cranes.first().map(|shell| shell.crane) == cranes.last().map(|shell| shell.crane);
        cranes.iter().enumerate().flat_map(move |(second, b)| {
            let firsts = if is_alone && !b.is_stay { self.hung.start } else { 0 }..self.hung.end;
            firsts.filter_map(move |first| {
                let pair = match (self.shells[first].crane, b.crane?) {
                    (None, _) if b.is_line => None,
                    (None, crane) if b.part == Part::Boom => Some(Pair::Boom(crane)),
                    (None, crane) => (with_bodies && b.part != Part::Rope).then_some(Pair::Body(crane)),
                    (Some(one), other) if one == other && b.is_stay && slew_given[one] => {
                        let Shell { part, is_line, .. } = self.shells[first];
                        (part == Part::Boom && !is_line).then_some(Pair::Stays(one))
                    }
                    (Some(one), other) => (one < other).then_some(Pair::Cranes(one, other)),
                };
                Some((pair?, [first, second]))
            })
        })
    }

    /// The least distance between two shells, if that is no more than `within`: here, or all the way from `before`.
    ///
    /// `bow` is that of the cranes' turn on the way.
    #[inline]
    pub fn nearest(
        &self,
        before: Option<&Self>,
        shapes: &Shapes,
        [a, b]: [usize; 2],
        bow: f64,
        within: f64,
    ) -> Option<Nearest> {
        let (one, other) = (&self.shells[a], &self.shells[b]);
        // A ball round the first, seen from the second, is mostly far from the second's box.
        let seen = |hulls: &Self| hulls.shells[b].locate(hulls.shells[a].ball.0);
        let (centre, mut ball, mut room) = (seen(self), one.ball.1, other.bounds);
        let bow = before.map_or(0.0, |before| bow.max(before.shells[a].bow_to(one)));
        if let Some(before) = before {
            let travel = seen(before).distance(centre);
            (ball, room) = (ball.max(before.shells[a].ball.1), room.with(&before.shells[b].bounds));
            ball += travel + bow * (travel + 2.0 * ball + room.size().length());
        }
        if room.distance(&Bounds { min: centre, max: centre }) - ball - one.radius - other.radius > within {
            return None;
        }
        let [own, theirs] = [a, b].map(|place| self.placed(shapes, place));
        let Some(before) = before else {
            return Hull::new(own, one.radius).nearest(&Hull::new(theirs, 0.0), other.radius, within);
        };
        // Seen from the second, two that move together sweep nothing.
        let carried = before.placed(shapes, a).moved(&(other.frame * before.shells[b].frame.inverse()));
        let theirs = Hull::swept(Placed { frame: other.frame, ..before.placed(shapes, b) }, theirs, other.radius, bow);
        Hull::swept(carried, own, one.radius, bow).nearest(&theirs, theirs.radius, within)
    }
}
