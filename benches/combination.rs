//! Benchmarks of combination.

fn main() {}
