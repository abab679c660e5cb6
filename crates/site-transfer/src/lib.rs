//! Carries wind from where it was measured or modelled to a site.

mod error;

pub use error::Error;
