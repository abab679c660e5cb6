//! The normal distribution, and searches and integrals along one variable.

use std::f64::consts::{PI, SQRT_2};

use statrs::function::erf::{erfc, erfc_inv};

/// P(Z > z).
pub(crate) fn tail(z: f64) -> f64 {
    0.5 * erfc(z / SQRT_2)
}

/// The z with that tail, kept finite.
pub(crate) fn score(tail: f64) -> f64 {
    SQRT_2 * erfc_inv(2.0 * tail.clamp(1e-300, 1.0 - 1e-16))
}

pub(crate) fn normal_density(z: f64) -> f64 {
    (-0.5 * z * z).exp() / (2.0 * PI).sqrt()
}

/// Where a falling function crosses 0, or the bound beyond which it would. Ridders' method, which halves the bracket
/// at worst.
pub(crate) fn crossing([mut low, mut high]: [f64; 2], mut falling: impl FnMut(f64) -> f64) -> f64 {
    if high <= low {
        return low;
    }
    let tolerance = 1e-11 * (high - low);
    let (mut at_low, mut at_high) = (falling(low), falling(high));
    if at_low < 0.0 || at_high >= 0.0 {
        return if at_low < 0.0 { low } else { high };
    }
    let mut last = f64::INFINITY;
    for _ in 0..60 {
        let middle = 0.5 * (low + high);
        let at_middle = falling(middle);
        let next = middle + (middle - low) * at_middle / (at_middle * at_middle - at_low * at_high).sqrt();
        let next = if next > low && next < high { next } else { middle };
        if (next - last).abs() <= tolerance || high - low <= tolerance {
            return next;
        }
        last = next;
        for (x, value) in [(middle, at_middle), (next, falling(next))] {
            if value >= 0.0 && x > low {
                (low, at_low) = (x, value);
            } else if value < 0.0 && x < high {
                (high, at_high) = (x, value);
            }
        }
    }
    0.5 * (low + high)
}

/// The peak of a function that has only one, by golden sections, each of which leaves 62% of the range.
pub(crate) fn peak([mut low, mut high]: [f64; 2], sections: usize, mut height: impl FnMut(f64) -> f64) -> f64 {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let (mut left, mut right) = (high - GOLDEN * (high - low), low + GOLDEN * (high - low));
    let (mut at_left, mut at_right) = (height(left), height(right));
    for _ in 0..sections {
        if at_left >= at_right {
            (high, right, at_right) = (right, left, at_left);
            left = high - GOLDEN * (high - low);
            at_left = height(left);
        } else {
            (low, left, at_left) = (left, right, at_right);
            right = low + GOLDEN * (high - low);
            at_right = height(right);
        }
    }
    0.5 * (low + high)
}

/// Eight-point Gauss-Legendre, for a smooth function.
pub(crate) fn gauss([low, high]: [f64; 2], f: impl Fn(f64) -> f64) -> f64 {
    const NODES_AND_WEIGHTS: [(f64, f64); 4] = [
        (0.183_434_642_495_649_8, 0.362_683_783_378_362),
        (0.525_532_409_916_329, 0.313_706_645_877_887_3),
        (0.796_666_477_413_626_7, 0.222_381_034_453_374_5),
        (0.960_289_856_497_536_3, 0.101_228_536_290_376_3),
    ];
    let (middle, half) = (0.5 * (low + high), 0.5 * (high - low));
    half * NODES_AND_WEIGHTS
        .iter()
        .map(|(x, weight)| weight * (f(middle - half * x) + f(middle + half * x)))
        .sum::<f64>()
}

/// The mean of `f` over a standard normal variate, to about `tolerance`. Adaptive Simpson, since `f` may jump.
pub(crate) fn normal_mean(tolerance: f64, f: impl Fn(f64) -> f64) -> f64 {
    fn refine(f: &dyn Fn(f64) -> f64, from: f64, width: f64, [a, b, c]: [f64; 3], tolerance: f64) -> f64 {
        let (left, right) = (f(from + 0.25 * width), f(from + 0.75 * width));
        let coarse = width / 6.0 * (a + 4.0 * b + c);
        let fine = width / 12.0 * (a + 4.0 * left + 2.0 * b + 4.0 * right + c);
        if (fine - coarse).abs() > tolerance && width > 1e-10 {
            let half = 0.5 * width;
            refine(f, from, half, [a, left, b], tolerance) + refine(f, from + half, half, [b, right, c], tolerance)
        } else {
            fine
        }
    }
    let weighted = |z| normal_density(z) * f(z);
    let panel = |index| {
        let from = 0.5 * f64::from(index);
        refine(&weighted, from, 0.5, [from, from + 0.25, from + 0.5].map(weighted), tolerance)
    };
    (-16..18).map(panel).sum()
}
