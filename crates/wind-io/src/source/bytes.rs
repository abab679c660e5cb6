use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;

use crate::error::Error;

pub(super) const MOST_BYTES: u64 = 2 << 30;
/// A gzip file that has given this much is measured to its end before more of it is kept in memory.
const MEASURE_AFTER: u64 = 64 << 20;

/// The bytes of a file, with gzip undone.
pub(super) struct Bytes {
    path: PathBuf,
    reader: Box<dyn Read>,
    gzip: bool,
    count: u64,
}

impl Bytes {
    pub(super) fn open(path: &Path) -> Result<Self, Error> {
        let failed = |cause| Error::read(path, cause);
        let metadata = std::fs::metadata(path).map_err(failed)?;
        if metadata.is_dir() {
            return Err(Error::content(path, "this is a folder; name the files in it"));
        }
        // Some files are read twice, which a pipe would answer with half its data.
        if !metadata.is_file() {
            return Err(Error::content(path, "this is a pipe or a device; save the data to a file"));
        }
        if metadata.len() > MOST_BYTES {
            return Err(Error::too_large(path, "the file", "2 GiB"));
        }
        let mut file = File::open(path).map_err(failed)?;
        let mut magic = Vec::new();
        file.by_ref().take(2).read_to_end(&mut magic).and_then(|_| file.rewind()).map_err(failed)?;
        let gzip = magic == [0x1f, 0x8b];
        let reader: Box<dyn Read> = if gzip { Box::new(MultiGzDecoder::new(file)) } else { Box::new(file) };
        Ok(Self { path: path.to_owned(), reader, gzip, count: 0 })
    }

    /// Appends `count` bytes, and says whether there were so many.
    pub(super) fn append(&mut self, buffer: &mut Vec<u8>, count: usize) -> Result<bool, Error> {
        buffer.reserve(count);
        let read = self.reader.by_ref().take(count as u64).read_to_end(buffer).map_err(|cause| self.failure(cause))?;
        let before = self.count;
        self.count += read as u64;
        if self.gzip && before < MEASURE_AFTER && self.count >= MEASURE_AFTER {
            let mut again = Self::open(&self.path)?.reader.take(MOST_BYTES + 1);
            if io::copy(&mut again, &mut io::sink()).map_err(|cause| self.failure(cause))? > MOST_BYTES {
                return Err(Error::too_large(&self.path, "the decompressed file", "2 GiB"));
            }
        }
        Ok(read == count)
    }

    fn failure(&self, cause: io::Error) -> Error {
        if self.gzip && cause.raw_os_error().is_none() {
            Error::content(&self.path, format!("the gzip data is truncated or damaged ({cause}); fetch the file again"))
        } else {
            Error::read(&self.path, cause)
        }
    }
}

/// All the bytes of a file, with gzip undone, within the size limit.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let (mut bytes, mut all) = (Bytes::open(path)?, Vec::new());
    while bytes.append(&mut all, 1 << 20)? {}
    Ok(all)
}
