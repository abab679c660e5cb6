//! Arguments that say how to read data files.
