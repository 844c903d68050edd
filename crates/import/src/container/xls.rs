//! What an xls workbook needs before calamine opens it: a valid directory, and a limit on its text.
//!
//! The layouts are those of Microsoft's specifications MS-CFB, for the container, and MS-XLS, for the records.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use cfb::CompoundFile;

use crate::Error;
use crate::limits::MAX_UNPACKED_BYTES;

/// The names that the stream of records can have.
const STREAMS: [&str; 2] = ["Workbook", "Book"];

const ENTRY_BYTES: usize = 128;
/// Where an entry of the directory links to its left sibling, its right sibling and its child.
const LINKS: std::ops::Range<usize> = 68..80;
const CHILD: std::ops::Range<usize> = 76..80;
const SIZE: std::ops::Range<usize> = 120..124;

const SHARED_STRINGS: u16 = 0x00FC;
const CONTINUE: u16 = 0x003C;
const SHARED_STRING_CELL: u16 = 0x00FD;

/// The bytes to give calamine.
///
/// # Errors
/// If they hold no workbook, or one whose cells have too much text.
pub(super) fn prepared(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Error> {
    let (bytes, records) = match records(bytes) {
        Some(records) => (Cow::Borrowed(bytes), records),
        None => {
            let repaired = repaired(bytes).ok_or(Error::DamagedWorkbook)?;
            let records = records(&repaired).ok_or(Error::DamagedWorkbook)?;
            (Cow::Owned(repaired), records)
        }
    };
    if shared_text(&records) > MAX_UNPACKED_BYTES {
        return Err(Error::TooLargeUnpacked);
    }
    Ok(bytes)
}

fn records(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut file = CompoundFile::open(Cursor::new(bytes)).ok()?;
    let mut stream = STREAMS.iter().find_map(|name| file.open_stream(name).ok())?;
    let mut records = vec![];
    stream.read_to_end(&mut records).ok()?;
    Some(records)
}

fn u16_at(bytes: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

fn u32_at(bytes: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

/// A copy whose directory lists the workbook alone. The directory should be a sorted tree, but Excel does not check
/// that, so some programs write the streams in any order, or leave sizes unrounded.
fn repaired(bytes: &[u8]) -> Option<Vec<u8>> {
    let sector = 1_usize << u16_at(bytes, 30).filter(|shift| matches!(shift, 9 | 12))?;
    let directory = (u32_at(bytes, 48)? as usize).checked_add(1)?.checked_mul(sector)?;
    let mut copy = bytes.to_vec();
    copy.resize(bytes.len().next_multiple_of(sector), 0);
    let (before, after) = copy.split_at_checked(directory)?;
    let entries = after.chunks_exact(ENTRY_BYTES).chain(before.chunks_exact(ENTRY_BYTES));
    let workbook = STREAMS
        .iter()
        .find_map(|name| entries.clone().find(|entry| is_stream(entry, name)))?
        .to_vec();

    let (root, rest) = copy[directory..].get_mut(..2 * ENTRY_BYTES)?.split_at_mut(ENTRY_BYTES);
    rest.copy_from_slice(&workbook);
    rest[LINKS].fill(0xFF);
    root[LINKS].fill(0xFF);
    root[CHILD].copy_from_slice(&1_u32.to_le_bytes());
    let size = u32_at(root, SIZE.start)?.checked_next_multiple_of(64)?;
    root[SIZE].copy_from_slice(&size.to_le_bytes());
    Some(copy)
}

fn is_stream(entry: &[u8], name: &str) -> bool {
    let written: Vec<u8> = name.bytes().chain([0]).flat_map(|letter| [letter, 0]).collect();
    entry[66] == 2 && entry[..written.len()].eq_ignore_ascii_case(&written)
}

/// How many characters the cells hold that refer to a shared string. calamine copies the string into each of them.
fn shared_text(mut stream: &[u8]) -> u64 {
    let mut records = std::iter::from_fn(|| {
        let kind = u16_at(stream, 0)?;
        let (data, rest) = stream.get(4..)?.split_at_checked(u16_at(stream, 2)?.into())?;
        stream = rest;
        Some((kind, data))
    })
    .peekable();
    let mut lengths = vec![];
    let mut total = 0;
    while let Some((kind, data)) = records.next() {
        if kind == SHARED_STRINGS {
            let mut table = StringTable {
                current: data.get(8..).unwrap_or_default(),
                continued: std::iter::from_fn(|| Some(records.next_if(|record| record.0 == CONTINUE)?.1)),
            };
            lengths = std::iter::from_fn(|| table.next_length()).collect();
        } else if kind == SHARED_STRING_CELL {
            let length = u32_at(data, 6).and_then(|index| lengths.get(index as usize));
            total += length.map_or(0, |&length| u64::from(length));
        }
    }
    total
}

/// The table of shared strings, which runs on from one record into the next.
struct StringTable<'a, Records> {
    current: &'a [u8],
    continued: Records,
}

impl<'a, Records: Iterator<Item = &'a [u8]>> StringTable<'a, Records> {
    /// Passes over a string, and gives its number of characters.
    fn next_length(&mut self) -> Option<u16> {
        const WIDE: u8 = 1;
        const PHONETIC: u8 = 4;
        const FORMATTED: u8 = 8;
        let length = u16::from_le_bytes([self.byte()?, self.byte()?]);
        let mut flags = self.byte()?;
        let mut trailing = 0;
        if flags & FORMATTED != 0 {
            trailing += 4 * u64::from(u16::from_le_bytes([self.byte()?, self.byte()?]));
        }
        if flags & PHONETIC != 0 {
            trailing += u64::from(u32::from_le_bytes([
                self.byte()?,
                self.byte()?,
                self.byte()?,
                self.byte()?,
            ]));
        }
        for _ in 0..length {
            // A record that starts among the characters says again how wide they are.
            if self.current.is_empty() {
                flags = self.byte()?;
            }
            for _ in 0..=flags & WIDE {
                self.byte()?;
            }
        }
        for _ in 0..trailing {
            self.byte()?;
        }
        Some(length)
    }

    fn byte(&mut self) -> Option<u8> {
        while self.current.is_empty() {
            self.current = self.continued.next()?;
        }
        self.current.split_off_first().copied()
    }
}
