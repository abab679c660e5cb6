//! From a record of wind and waves to a climate: pair the peaks of each storm, then fit their marginals and copula.

mod censored;
mod fit;
mod marginal;
mod pairing;
mod trace;

pub use fit::StormFit;
pub use pairing::{Pairing, StormPeak, StormSample};
