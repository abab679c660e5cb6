//! The shared values, through their public interface.

#![cfg(test)]

mod geometry;
mod series;
mod storms;

use proptest::test_runner::{Config, RngSeed};
use wind_data::jiff::Timestamp;

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn time(text: &str) -> Timestamp {
    text.parse().unwrap()
}
