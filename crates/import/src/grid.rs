//! Rows of cells, whatever they came from, kept in one buffer.

use std::ops::Range;

use crate::Error;
use crate::limits::{
    MAX_CELL_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_LINES, MAX_UNPACKED_BYTES, too_long_cell, too_many, too_many_rows,
};

/// No value or name is longer. The rest of a longer cell is dropped.
const CELL_BYTES: usize = 500;

/// Rows with nothing in them are left out, and show as gaps in the line numbers.
pub(crate) struct Grid {
    text: String,
    /// Where each cell starts in `text`, and then where the last one ends.
    bounds: Vec<u32>,
    /// Each row's line, and the index in `bounds` of its end.
    rows: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    /// Counted from 1, as an editor shows it.
    pub line: u64,
    text: &'a str,
    bounds: &'a [u32],
}

/// Without spaces, byte-order marks and other invisible characters at its ends.
pub(crate) fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| {
        c <= ' ' || (!c.is_ascii() && (c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}')))
    })
}

/// The part of a cell that is kept.
///
/// # Errors
/// If the cell passes its limit.
pub(crate) fn shortened(cell: &str) -> Result<&str, Error> {
    if cell.len() > MAX_CELL_BYTES {
        return Err(too_long_cell());
    }
    // One text can fill every cell of a workbook, so the work must not grow with its length.
    let cell = trim(&cell[..cell.floor_char_boundary(2 * CELL_BYTES)]);
    Ok(&cell[..cell.floor_char_boundary(CELL_BYTES)])
}

/// Up to `most` items, spread evenly from the first on.
pub(crate) fn spread(range: Range<usize>, most: usize) -> impl Iterator<Item = usize> + Clone {
    // A fixed stride could fall in step with a pattern in the rows, so each pick is nudged within its stretch.
    let (start, stride) = (range.start, range.len().div_ceil(most).max(1));
    (0..range.len() / stride).map(move |pick| start + pick * stride + pick * (pick + 1) / 2 % stride)
}

impl Default for Grid {
    fn default() -> Self {
        Self {
            text: String::new(),
            bounds: vec![0],
            rows: vec![],
        }
    }
}

impl Grid {
    /// # Errors
    /// If the row passes a limit.
    pub fn push<T: AsRef<str>>(&mut self, line: u64, cells: impl IntoIterator<Item = T>) -> Result<(), Error> {
        let start = self.bounds.len();
        let mut filled = start;
        for cell in cells {
            let cell = shortened(cell.as_ref())?;
            self.text.push_str(cell);
            self.bounds.push(self.text.len() as u32);
            if !cell.is_empty() {
                filled = self.bounds.len();
            }
        }
        // One empty cell is kept at the end, to tell a header with a blank name from one that is a name short.
        self.bounds.truncate(filled + usize::from(filled > start));
        if filled > start {
            self.rows.push((line as u32, self.bounds.len() as u32 - 1));
        }
        if filled - start > MAX_COLUMNS {
            Err(too_many(MAX_COLUMNS, "columns"))
        } else if self.rows.len() > MAX_LINES {
            Err(too_many_rows())
        } else if self.bounds.len() > MAX_CELLS {
            Err(too_many(MAX_CELLS, "cells"))
        } else if self.text.len() as u64 > MAX_UNPACKED_BYTES {
            Err(Error::TooLargeUnpacked)
        } else {
            Ok(())
        }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.rows[before].1);
        let (line, end) = self.rows[index];
        Row {
            line: line.into(),
            text: &self.text,
            bounds: &self.bounds[start as usize..=end as usize],
        }
    }

    pub fn rows(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = Row<'_>> + Clone {
        range.map(|index| self.row(index))
    }

    pub fn all(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + Clone {
        self.rows(0..self.len())
    }

    /// Rows enough to tell what the columns hold.
    pub fn sample(&self, range: Range<usize>) -> Vec<Row<'_>> {
        spread(range, 300).map(|index| self.row(index)).collect()
    }

    /// Pairs of consecutive rows from all through `range`, which show how a column moves from one row to the next.
    pub fn sample_pairs(&self, range: Range<usize>) -> impl Iterator<Item = [Row<'_>; 2]> {
        spread(range.start + 1..range.end, 300).map(|index| [self.row(index - 1), self.row(index)])
    }

    /// The first row on or after `line`.
    pub fn index_of(&self, line: u64) -> usize {
        self.rows.partition_point(|row| u64::from(row.0) < line)
    }

    /// Whether there is an empty line just above this row.
    pub fn follows_blank(&self, index: usize) -> bool {
        index > 0 && self.rows[index].0 > self.rows[index - 1].0 + 1
    }
}

impl<'a> Row<'a> {
    pub fn cell(self, column: usize) -> &'a str {
        self.bounds
            .get(column..column + 2)
            .map_or("", |pair| &self.text[pair[0] as usize..pair[1] as usize])
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// The cells up to the last that has anything in it.
    pub fn width(self) -> usize {
        self.bounds.len() - 1 - usize::from(self.ends_empty())
    }

    pub fn ends_empty(self) -> bool {
        self.cell(self.bounds.len() - 2).is_empty()
    }

    pub fn same_as(self, other: Row<'_>) -> bool {
        self.cells().eq(other.cells())
    }
}

/// The commonest of some small counts, the largest on a tie.
pub(crate) fn commonest(counts: impl IntoIterator<Item = usize>) -> Option<usize> {
    let mut counts: Vec<usize> = counts.into_iter().collect();
    counts.sort_unstable();
    counts
        .chunk_by(|a, b| a == b)
        .max_by_key(|run| run.len())
        .map(|run| run[0])
}
