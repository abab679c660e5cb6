//! Seeded random streams.

use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// The stream of one block or resample. The seed is scrambled first, so that neighbouring seeds share no streams.
pub(crate) fn stream(seed: u64, index: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(SplitMix64::seed_from_u64(seed).next_u64().wrapping_add(index))
}

/// Uniform in (0, 1).
pub(crate) fn uniform(stream: &mut Xoshiro256PlusPlus) -> f64 {
    ((stream.next_u64() >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
}

/// A whole number below `count`.
pub(crate) fn index_below(stream: &mut Xoshiro256PlusPlus, count: usize) -> usize {
    ((u128::from(stream.next_u64()) * count as u128) >> 64) as usize
}

/// Standard normal.
pub(crate) fn score(stream: &mut Xoshiro256PlusPlus) -> f64 {
    crate::normal::quantile(uniform(stream))
}
