//! Carries a record to the site, from files to files: by a table, by MCP or by downscaling; its speed frequencies; and
//! its averaging time.

mod averaging;
mod carried;
mod causes;
mod coefficients;
mod downscale;
mod frequency;
pub(crate) mod height;
mod mcp;
pub(crate) mod role;
pub(crate) mod settings;
mod summary;

pub use averaging::{Convert, Converted, ConvertedMaximum};
pub use carried::{Apply, Carried};
pub use causes::Causes;
pub use coefficients::{CoefficientRow, Coefficients, FitCoefficients};
pub use downscale::{Downscale, DownscaleSettings, Downscaled};
pub use frequency::{Count, Frequencies, FrequencySettings};
pub use mcp::{Learn, Learnt, McpSettings};
pub use settings::RecordFiles;
pub use summary::SeriesSummary;
