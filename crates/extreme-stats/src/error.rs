/// What can be wrong with a parameter, a sample or a request.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is outside its range, or is not finite.
    #[error("{quantity} is {value}, but must be {allowed}")]
    #[non_exhaustive]
    OutOfRange {
        /// What the number is.
        quantity: &'static str,
        /// The number.
        value: f64,
        /// Its range.
        allowed: &'static str,
    },
    /// A value of a sample is NaN, infinite, or too large to square.
    #[error("value {} of the sample is {value:e}, which is no measurement; leave missing values out", index + 1)]
    #[non_exhaustive]
    NotFinite {
        /// Where it is, from 0.
        index: usize,
        /// The value.
        value: f64,
    },
    /// A sample is too small.
    #[error("too few values: {task} needs at least {needed}, but has {count}; use a longer record")]
    #[non_exhaustive]
    TooFew {
        /// What was asked.
        task: &'static str,
        /// How many values there are.
        count: usize,
        /// How many it takes.
        needed: usize,
    },
    /// A sample has no spread.
    #[error("the sample is constant at {value}, so it has no spread to fit; check the column and the instrument")]
    #[non_exhaustive]
    Constant {
        /// Its one value.
        value: f64,
    },
    /// The data cannot serve what was asked of it.
    #[error("cannot {task}: {reason}")]
    #[non_exhaustive]
    Unsuitable {
        /// What was asked.
        task: &'static str,
        /// Why not, and the remedy.
        reason: String,
    },
    /// The progress callback asked to stop.
    #[error("the work was cancelled")]
    Cancelled,
}

/// Passes a finite `value` for which `valid` holds.
pub(crate) fn check(quantity: &'static str, value: f64, valid: bool, allowed: &'static str) -> Result<f64, Error> {
    if valid && value.is_finite() { Ok(value) } else { Err(Error::OutOfRange { quantity, value, allowed }) }
}

pub(crate) fn finite(quantity: &'static str, value: f64) -> Result<f64, Error> {
    check(quantity, value, true, "a finite number")
}

pub(crate) fn positive(quantity: &'static str, value: f64) -> Result<f64, Error> {
    check(quantity, value, value > 0.0, "above 0 and finite")
}
