//! The sampling study by direction.
