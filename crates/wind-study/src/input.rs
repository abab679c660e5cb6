use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::Error;

/// A file that a result was made from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Input {
    /// Its path: relative to the study, where it lies in or under the study's folder.
    pub path: String,
    /// Its size as stored.
    pub bytes: u64,
    /// The SHA-256 of those bytes, in hexadecimal.
    pub sha256: String,
}

impl Input {
    /// Each of the files once.
    pub(crate) fn all(folder: &Path, paths: &[PathBuf]) -> Result<Vec<Self>, Error> {
        let distinct = paths.iter().enumerate().filter(|(i, path)| !paths[..*i].contains(path));
        distinct.map(|(_, path)| Self::of(folder, path)).collect()
    }

    fn of(folder: &Path, path: &Path) -> Result<Self, Error> {
        let mut hash = Sha256::new();
        let bytes = File::open(path).and_then(|mut file| io::copy(&mut file, &mut hash));
        let bytes = bytes.map_err(|error| Error::setting(path.display().to_string(), error.to_string()))?;
        let path = path.strip_prefix(folder).unwrap_or(path).display().to_string();
        Ok(Self { path, bytes, sha256: format!("{:x}", hash.finalize()) })
    }
}
