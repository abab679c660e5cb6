//! Samples of a series: peaks over a threshold, and samples by direction.
