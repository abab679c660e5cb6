//! The fields of a distribution as they are read, before its constructor has checked them.

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Unchecked {
    pub(crate) location: f64,
    pub(crate) scale: f64,
    pub(crate) shape: f64,
}

/// Gives a distribution of three parameters its getters and its checked deserialisation.
macro_rules! three_parameters {
    ($name:ident, $location:literal, $scale:literal, $shape:literal) => {
        impl $name {
            #[doc = $location]
            pub fn location(&self) -> f64 {
                self.location
            }

            #[doc = $scale]
            pub fn scale(&self) -> f64 {
                self.scale
            }

            #[doc = $shape]
            pub fn shape(&self) -> f64 {
                self.shape
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let read = $crate::parameters::Unchecked::deserialize(deserializer)?;
                Self::new(read.location, read.scale, read.shape).map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(crate) use three_parameters;
