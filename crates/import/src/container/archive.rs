//! Zip files, which most workbooks are, unpacked within the limit.

use std::io::{Cursor, Read};

use memchr::memmem::Finder;
use zip::ZipArchive;

use crate::Error;
use crate::limits::{MAX_LINES, MAX_UNPACKED_BYTES, too_many_rows};

pub(crate) struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| Error::DamagedWorkbook)?;
        let sizes = (0..zip.len()).filter_map(|index| Some(zip.by_index_raw(index).ok()?.size()));
        if sizes.fold(0, u64::saturating_add) > MAX_UNPACKED_BYTES {
            Err(Error::TooLargeUnpacked)
        } else {
            Ok(Self(zip))
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.index_for_name(name).is_some()
    }

    /// Without folders, and without the hidden files that macOS adds.
    pub fn file_names(&self) -> Vec<String> {
        let shown = |name: &String| !name.ends_with('/') && !name.split('/').any(|part| part.starts_with('.'));
        self.0.file_names().flatten().map(String::from).filter(shown).collect()
    }

    pub fn unpack(&mut self, name: &str) -> Result<Vec<u8>, Error> {
        let mut bytes = vec![];
        self.stream(self.0.index_for_name(name).ok_or(Error::NotText)?, |chunk| {
            bytes.extend_from_slice(chunk);
            Ok(())
        })?;
        Ok(bytes)
    }

    /// Checks that every file is as large as it claims, and that no sheet plainly has too many rows. Both are known
    /// long before the sheets could be parsed.
    pub fn verify(&mut self) -> Result<(), Error> {
        let filled_row = Finder::new("</v></c></row>");
        (0..self.0.len()).try_for_each(|index| {
            let mut rows = 0;
            self.stream(index, |chunk| {
                rows += filled_row.find_iter(chunk).count();
                if rows > MAX_LINES { Err(too_many_rows()) } else { Ok(()) }
            })
        })
    }

    fn stream(&mut self, index: usize, mut take: impl FnMut(&[u8]) -> Result<(), Error>) -> Result<(), Error> {
        let mut file = self.0.by_index(index).map_err(|_| Error::DamagedWorkbook)?;
        let mut left = file.size();
        let mut buffer = vec![0; left.clamp(1, 1 << 18) as usize];
        loop {
            match file.read(&mut buffer).map_err(|_| Error::DamagedWorkbook)? {
                0 => return Ok(()),
                count => {
                    left = left.checked_sub(count as u64).ok_or(Error::DamagedWorkbook)?;
                    take(&buffer[..count])?;
                }
            }
        }
    }
}
