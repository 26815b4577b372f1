//! What a crane stands on, ready for use at any pose.

use super::bed::Points;
use super::outline::Outline;
use super::{Support, Tracks};
use crate::input::Named;
use crate::results::{Impossible, Notebook, Scope};
use crate::units::{DVec2, Length};

/// Whether supports can hold the crane down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Hold {
    #[default]
    Resting,
    Anchored,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Bed {
    /// The scenario does not say.
    #[default]
    Unknown,
    /// The crane has tipping lines, and computes its own reactions.
    Outline,
    Points,
    Tracks(Tracks),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SupportBase {
    pub outline: Outline,
    pub hold: Hold,
    pub(super) bed: Bed,
    pub(super) points: Points,
    /// Each separate support, with its page.
    pub supports: Vec<(Support, Scope)>,
    /// The name of each. No number changes them, so they are taken once.
    pub names: Vec<String>,
    /// The pages of the left and right tracks.
    pub tracks: Vec<Scope>,
}

impl SupportBase {
    /// The most supports that a crane may have.
    pub const MOST: usize = 32;

    pub fn clear(&mut self) {
        (self.bed, self.hold) = (Bed::Unknown, Hold::Resting);
        self.supports.clear();
        self.tracks.clear();
        self.outline.wrap(std::iter::empty());
    }

    /// Whether it has tipping lines.
    #[inline]
    pub fn can_tip(&self) -> bool {
        self.is_known() && self.hold == Hold::Resting
    }

    #[inline]
    pub fn is_known(&self) -> bool {
        !matches!(self.bed, Bed::Unknown)
    }

    pub fn is_tracked(&self) -> bool {
        matches!(self.bed, Bed::Tracks(..))
    }

    /// Stands on the separate supports under the crane's key `key`, if there are any.
    pub fn on_points(
        &mut self,
        key: &'static str,
        supports: &Named<Support>,
        out: &mut Notebook,
    ) -> Result<(), Impossible> {
        if supports.is_empty() {
            return Ok(());
        }
        let points = supports.values().map(|support| support.at);
        if !self.outline.wrap(points.clone()) {
            return Err(out.impossible(key, "a crane needs three or more supports that are not in one line"));
        }
        self.bed = Bed::Points;
        self.points.set(points);
        if self.names.is_empty() {
            self.names.extend(supports.names().map(String::from));
        }
        let mut page = out.under(key);
        self.supports.extend(supports.iter().map(|(name, support)| (support.clone(), page.under(name).scope())));
        Ok(())
    }

    /// Stands on tracks, which tip about their centre lines and the ends of their bearing length.
    pub fn on_tracks(&mut self, tracks: &Tracks, out: &mut Notebook) -> Result<(), Impossible> {
        if tracks.width >= tracks.gauge {
            return Err(out.impossible("tracks.gauge", "the tracks would overlap; the gauge is between their centres"));
        }
        self.on_rectangle(tracks.length, tracks.gauge);
        self.bed = Bed::Tracks(*tracks);
        self.tracks.extend(["tracks.left", "tracks.right"].map(|key| out.under(key).scope()));
        Ok(())
    }

    /// Tips about a rectangle round the origin, whose sides are at least a centimetre.
    pub fn on_rectangle(&mut self, length: Length, width: Length) {
        let corners = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]].map(DVec2::from_array);
        self.outline.wrap(corners.into_iter().map(|corner| corner * DVec2::new(length.0, width.0) / 2.0));
        self.bed = Bed::Outline;
    }
}
