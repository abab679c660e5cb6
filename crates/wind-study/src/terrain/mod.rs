//! Transfer tables from a map.
