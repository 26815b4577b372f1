//! Cholesky's method, for the small symmetric systems of a rig. Matrices are row by row.

/// Factors the lower triangle of `a`, with `extra` on its diagonal. False if that is not positive definite.
///
/// The factor is written to both triangles, with reciprocals on the diagonal. Bodies that no taut leg joins leave
/// zeros in it, which are skipped.
pub(super) fn factor(a: &[f64], extra: impl Fn(usize) -> f64, factor: &mut [f64], n: usize) -> bool {
    factor.fill(0.0);
    for row in 0..n {
        let (above, rest) = factor.split_at_mut(row * n);
        let (own, below) = rest.split_at_mut(n);
        let (left, sums) = own.split_at_mut(row);
        for (earlier, &share) in left.iter().enumerate().filter(|(_, share)| **share != 0.0) {
            sums.iter_mut().zip(&above[earlier * n + row..]).for_each(|(sum, cell)| *sum += share * cell);
        }
        let pivot = a[row * n + row] + extra(row) - sums[0];
        if pivot.is_nan() || pivot <= 0.0 {
            return false;
        }
        let reciprocal = pivot.sqrt().recip();
        sums[0] = reciprocal;
        for (later, cell) in sums[1..].iter_mut().enumerate() {
            *cell = (a[(row + 1 + later) * n + row] - *cell) * reciprocal;
            below[later * n + row] = *cell;
        }
    }
    true
}

/// Replaces `b` by the solution of `A x = b`, given the factor of `A`.
pub(super) fn solve(factor: &[f64], b: &mut [f64]) {
    let n = b.len();
    for row in 0..n {
        let known: f64 = b[..row].iter().zip(&factor[row * n..]).map(|(b, cell)| b * cell).sum();
        b[row] = (b[row] - known) * factor[row * n + row];
    }
    for row in (0..n).rev() {
        b[row] *= factor[row * n + row];
        let own = b[row];
        b[..row].iter_mut().zip(&factor[row * n..]).for_each(|(b, cell)| *b -= cell * own);
    }
}
