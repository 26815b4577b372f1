//! Brings the hooks of a shared rig to their heights. The network's first bodies are their blocks, and its last legs their lines.

use super::{Network, Settled, Solver};
use crate::units::{DVec3, Length, Mass};

/// One of several hooks, on the site.
#[derive(Clone, Copy, Debug)]
pub(crate) struct HookPlace {
    /// The point that its line hangs from.
    pub tip: DVec3,
    pub height: Length,
    pub block: Mass,
}

impl Solver {
    /// Each winch takes up rope until its loaded hook is at the stated height, plumb or not.
    pub fn winch(&mut self, network: &mut Network, hooks: &[HookPlace]) -> Settled {
        let (mut settled, mut earlier) = (Settled::Stable, f64::INFINITY);
        let slings = network.legs.len() - hooks.len();
        for round in 0..200 {
            let Network { bodies, legs, .. } = network;
            let misses = bodies.iter().zip(hooks).map(|(block, hook)| block.frame.origin.z - hook.height.0);
            let worst = misses.map(f64::abs).fold(0.0, f64::max);
            if !settled.hangs() || worst < 1e-7 {
                return settled;
            } else if round % 10 == 0 && worst > std::mem::replace(&mut earlier, worst) / 2.0 {
                // At this rate it would not close in within the rounds that are left.
                break;
            }
            for ((line, hook), block) in legs[slings..].iter_mut().zip(hooks).zip(bodies.iter()) {
                // A line that leans moves its hook by more than is paid out, so the rope is measured along it.
                let at = block.frame.origin;
                line.length += hook.tip.distance(at.with_z(hook.height.0)) - hook.tip.distance(at);
            }
            settled = settled.max(self.rehang(network));
        }
        Settled::Unsolved
    }
}
