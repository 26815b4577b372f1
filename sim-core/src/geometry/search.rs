//! The greatest value of a function of one angle.

/// The place and value of the greatest of `f` from `from` to `to`, in radians.
///
/// It samples every 5° or less and refines each peak by golden section, so `f` may have kinks and several peaks.
pub(crate) fn greatest(from: f64, to: f64, mut f: impl FnMut(f64) -> f64) -> (f64, f64) {
    let steps = ((to - from).to_degrees() / 5.0).ceil().max(1.0);
    let at = |index: f64| from + (to - from) * index.clamp(0.0, steps) / steps;
    let mut best = (from, f(from));
    let (mut before, mut here) = (f64::NEG_INFINITY, best.1);
    for index in (0..=steps as u32).map(f64::from) {
        let after = if index < steps { f(at(index + 1.0)) } else { f64::NEG_INFINITY };
        if here > before && here >= after {
            for peak in [(at(index), here), refine(at(index - 1.0), at(index + 1.0), &mut f)] {
                // The margin keeps the first of two equal peaks, whatever the rounding.
                if peak.1 > best.1 + 1e-13 * best.1.abs() {
                    best = peak;
                }
            }
        }
        (before, here) = (here, after);
    }
    best
}

fn refine(mut low: f64, mut high: f64, f: &mut impl FnMut(f64) -> f64) -> (f64, f64) {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let mut probe = |x: f64| (x, f(x));
    let (mut left, mut right) = (probe(high - GOLDEN * (high - low)), probe(low + GOLDEN * (high - low)));
    while high - low > 1e-7 {
        if left.1 >= right.1 {
            (high, right) = (right.0, left);
            left = probe(high - GOLDEN * (high - low));
        } else {
            (low, left) = (left.0, right);
            right = probe(low + GOLDEN * (high - low));
        }
    }
    if left.1 >= right.1 { left } else { right }
}
