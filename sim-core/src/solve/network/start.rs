//! Where the solver starts: every body under what holds it, as it would be rigged.

use super::{Anchor, Network};
use crate::Frame;
use crate::units::{Angle, DQuat, DVec2, DVec3};

/// A leg that holds a body from above.
#[derive(Clone, Copy)]
struct Hold {
    upper: DVec3,
    offset: DVec3,
    length: f64,
}

/// Places the bodies after the `blocks` hook blocks. Each must come after something that holds it.
pub(crate) fn place(network: &mut Network, blocks: usize) {
    for index in blocks..network.bodies.len() {
        let pairs =
            network.legs.iter().flat_map(|leg| [(leg.ends[0], leg.ends[1], leg), (leg.ends[1], leg.ends[0], leg)]);
        let holds = pairs.filter_map(|(upper, lower, leg)| match lower {
            Anchor::On(body, offset) if body == index && upper.body().is_none_or(|above| above < index) => {
                Some(Hold { upper: network.place(upper), offset, length: leg.length })
            }
            _ => None,
        });
        network.bodies[index].frame = under(holds, blocks > 1);
    }
}

fn under(holds: impl Iterator<Item = Hold> + Clone, may_pitch: bool) -> Frame {
    let count = holds.clone().count() as f64;
    let plumb = |hold: Hold| hold.upper - DVec3::Z * hold.length;
    let above = holds.clone().map(plumb).sum::<DVec3>() / count;
    let below = holds.clone().map(|hold| hold.offset).sum::<DVec3>() / count;
    // Each point of the body with the place under its hold, both from their middles.
    let pairs = holds.clone().map(|hold| (hold.offset - below, plumb(hold) - above));
    let best_turn = |view: &dyn Fn(DVec3, DVec3) -> [DVec2; 2]| {
        let each = pairs
            .clone()
            .map(|(from, to)| view(from, to))
            .map(|[from, to]| DVec2::new(from.dot(to), from.perp_dot(to)));
        (each.sum::<DVec2>() + DVec2::X * 1e-9).to_angle()
    };
    let mut frame = Frame::upright(DVec3::ZERO, Angle(best_turn(&|from, to| [from.truncate(), to.truncate()])));
    // Hooks that hold a body at points far apart set its pitch, along its longest reach.
    let spread: DVec2 = pairs.clone().map(|(from, to)| DVec2::new(from.length_squared(), to.length_squared())).sum();
    if may_pitch && spread.y > 0.25 * spread.x {
        let squares: DVec2 = pairs.clone().map(|(from, _)| from.truncate().rotate(from.truncate())).sum();
        let along = frame.rotation * DVec2::from_angle(squares.to_angle() / 2.0).extend(0.0);
        let side = |point: DVec3| DVec2::new(point.dot(along), point.z);
        let pitch = best_turn(&|from, to| [side(frame.rotation * from), side(to)]);
        frame.rotation = DQuat::from_axis_angle(along.cross(DVec3::Z), pitch) * frame.rotation;
    }
    frame.origin = (above - frame.place(below)).with_z(0.0);
    let heights = holds.map(|Hold { upper, offset, length }| {
        let gap = upper - frame.place(offset);
        gap.z - (length * length - gap.truncate().length_squared()).max(0.01 * length * length).sqrt()
    });
    frame.origin.z = heights.sum::<f64>() / count;
    frame
}

/// Shares out each running sling among its legs so that they are all just straight, with the bodies upright.
pub(crate) fn middle_running_slings(network: &mut Network, blocks: usize) {
    for _ in 0..if network.slides.is_empty() { 0 } else { 20 } {
        place(network, blocks);
        let mut first = 0;
        while first < network.legs.len() {
            let count = 1 + (first..).take_while(|leg| network.slides.iter().any(|slide| slide.leg == *leg)).count();
            let reach = |network: &Network, leg: usize| network.span(&network.legs[leg]).length().max(1e-3);
            let spanned: f64 = (first..first + count).map(|leg| reach(network, leg)).sum();
            let whole: f64 = network.legs[first..first + count].iter().map(|leg| leg.length).sum();
            for index in (first..first + count).filter(|_| count > 1) {
                let length = whole * reach(network, index) / spanned;
                let leg = &mut network.legs[index];
                let grown = length / leg.length;
                (leg.length, leg.stiffness) = (length, leg.stiffness / grown);
            }
            first += count;
        }
    }
}
