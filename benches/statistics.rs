//! Benchmarks of statistics.

fn main() {}
