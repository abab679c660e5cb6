//! Searches along one variable, which say when they end on a bound.

/// Where a search ended.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub(crate) at: f64,
    pub(crate) on_bound: bool,
}

/// Where a rising function crosses 0, or the bound beyond which it would.
pub(crate) fn crossing([mut low, mut high]: [f64; 2], mut rising: impl FnMut(f64) -> f64) -> Found {
    if rising(low) >= 0.0 {
        return Found { at: low, on_bound: true };
    }
    if rising(high) <= 0.0 {
        return Found { at: high, on_bound: true };
    }
    for _ in 0..44 {
        let middle = 0.5 * (low + high);
        *(if rising(middle) < 0.0 { &mut low } else { &mut high }) = middle;
    }
    Found { at: 0.5 * (low + high), on_bound: false }
}

/// The highest peak of `score` on a grid, refined by golden sections.
///
/// With `singular_low`, the lower bound is taken only if there is no other peak: a likelihood can grow without limit
/// there, and the estimate is then its local maximum.
pub(crate) fn peak([low, high]: [f64; 2], singular_low: bool, mut score: impl FnMut(f64) -> f64) -> Found {
    const STEPS: usize = 24;
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let mut score = |x| score(x).max(f64::NEG_INFINITY);
    let node = |index: usize| low + (high - low) * index as f64 / STEPS as f64;
    let scores: [f64; STEPS + 1] = std::array::from_fn(|index| score(node(index)));
    let is_peak = |&i: &usize| scores[i] >= scores[i.saturating_sub(1)] && scores[i] >= scores[(i + 1).min(STEPS)];
    let peaks = (usize::from(singular_low)..=STEPS).filter(is_peak);
    let best = peaks.max_by(|&i, &j| scores[i].total_cmp(&scores[j])).unwrap_or(0);

    let (mut a, mut b) = (node(best.saturating_sub(1)), node((best + 1).min(STEPS)));
    let (mut left, mut right) = (b - GOLDEN * (b - a), a + GOLDEN * (b - a));
    let (mut at_left, mut at_right) = (score(left), score(right));
    for _ in 0..30 {
        if at_left > at_right {
            (b, right, at_right) = (right, left, at_left);
            left = b - GOLDEN * (b - a);
            at_left = score(left);
        } else {
            (a, left, at_left) = (left, right, at_right);
            right = a + GOLDEN * (b - a);
            at_right = score(right);
        }
    }
    let at = 0.5 * (a + b);
    match [low, high].into_iter().find(|bound| (at - bound).abs() < 1e-5 * (high - low)) {
        Some(bound) => Found { at: bound, on_bound: true },
        None => Found { at, on_bound: false },
    }
}
