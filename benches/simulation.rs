//! Benchmarks of simulation.

fn main() {}
