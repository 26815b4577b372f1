//! Cholesky's method in place, for the small symmetric systems of a rig. Matrices are row by row, lower triangle.

/// Replaces `a` by its factor, with reciprocals on the diagonal. False if `a` is not positive definite.
pub(super) fn factor(a: &mut [f64], n: usize) -> bool {
    for row in 0..n {
        let (above, own) = a.split_at_mut(row * n);
        for column in 0..row {
            let other = &above[column * n..][..=column];
            own[column] = (own[column] - dot(&own[..column], other)) * other[column];
        }
        let rest = own[row] - dot(&own[..row], own);
        if rest > 0.0 {
            own[row] = rest.sqrt().recip();
        } else {
            return false;
        }
    }
    true
}

/// Replaces `b` by the solution of `A x = b`, given the factor of `A`.
pub(super) fn solve(factor: &[f64], b: &mut [f64], n: usize) {
    for row in 0..n {
        b[row] = (b[row] - dot(&b[..row], &factor[row * n..])) * factor[row * n + row];
    }
    for row in (0..n).rev() {
        b[row] *= factor[row * n + row];
        for column in 0..row {
            b[column] -= factor[row * n + column] * b[row];
        }
    }
}

/// Over the length of `a`.
#[inline]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (mut sum, mut i, b) = (0.0, 0, &b[..a.len()]);
    // An indexed loop, because this is most of the work of a test in an unoptimised build.
    while i < a.len() {
        sum += a[i] * b[i];
        i += 1;
    }
    sum
}
