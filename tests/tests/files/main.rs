//! Reading: the `inspect` command, and the public data files against their known counts.

#![cfg(test)]

mod inspect;
mod records;
mod tracks;
