//! Benchmarks of terrain.

fn main() {}
