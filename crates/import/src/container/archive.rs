//! Zip files, which most workbooks are, unpacked within the limit.

use std::io::{Cursor, Read};

use memchr::memmem::Finder;
use zip::ZipArchive;

use crate::Error;
use crate::limits::{
    MAX_BYTES, MAX_CELL_BYTES, MAX_LINES, MAX_SHARED_STRINGS, MAX_UNPACKED_BYTES, too_long_cell, too_many,
    too_many_rows,
};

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

    /// A text file, which has the limit that it would have outside the zip file.
    pub fn unpack_text(&mut self, name: &str) -> Result<Vec<u8>, Error> {
        let mut bytes = vec![];
        self.stream(self.0.index_for_name(name).ok_or(Error::NotText)?, |chunk| {
            bytes.extend_from_slice(chunk);
            if bytes.len() > MAX_BYTES {
                Err(Error::TooLarge)
            } else {
                Ok(())
            }
        })?;
        Ok(bytes)
    }

    /// The XML that holds a workbook's cells.
    pub fn unpack_xml(&mut self, name: &str) -> Result<String, Error> {
        let mut bytes = vec![];
        let mut text = TextLength::default();
        self.stream(self.0.index_for_name(name).ok_or(Error::NotText)?, |chunk| {
            bytes.extend_from_slice(chunk);
            text.check(chunk)
        })?;
        String::from_utf8(bytes).map_err(|_| Error::DamagedWorkbook)
    }

    /// Checks that every file of an xlsx workbook is as large as it claims, and that none plainly has too many rows,
    /// too many texts or too long a text. All that is known long before the sheets could be parsed.
    pub fn verify(&mut self) -> Result<(), Error> {
        let filled_row = Finder::new("</v></c></row>");
        let shared_string = Finder::new("<si");
        for index in 0..self.0.len() {
            let name = self
                .0
                .by_index_raw(index)
                .ok()
                .and_then(|file| Some(file.name().ok()?.to_lowercase()));
            let name = name.unwrap_or_default();
            // Pictures and saved queries can be long, and are never parsed.
            let holds_cells =
                name.ends_with(".xml") && (name.contains("worksheets/") || name.contains("sharedstrings"));
            let mut rows = 0;
            let mut strings = 0;
            let mut text = TextLength::default();
            self.stream(index, |chunk| {
                rows += filled_row.find_iter(chunk).count();
                if holds_cells {
                    strings += shared_string.find_iter(chunk).count();
                    text.check(chunk)?;
                }
                if rows > MAX_LINES {
                    Err(too_many_rows())
                } else if strings > MAX_SHARED_STRINGS {
                    Err(too_many(MAX_SHARED_STRINGS, "different texts"))
                } else {
                    Ok(())
                }
            })?;
        }
        Ok(())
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

/// The bytes of XML since the last tag began.
#[derive(Default)]
struct TextLength(usize);

impl TextLength {
    /// A chunk is shorter than the limit, so only a text that spans chunks can pass it.
    fn check(&mut self, chunk: &[u8]) -> Result<(), Error> {
        self.0 = memchr::memrchr(b'<', chunk).map_or(self.0 + chunk.len(), |last| chunk.len() - last);
        if self.0 > MAX_CELL_BYTES {
            Err(too_long_cell())
        } else {
            Ok(())
        }
    }
}
