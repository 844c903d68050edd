//! The sizes past which a file is refused. `docs/data.md` states them.

use crate::Error;

/// The largest file that is read.
pub const MAX_BYTES: usize = 50_000_000;
/// A workbook is packed about ten to one, and a hostile one far tighter.
pub(crate) const MAX_UNPACKED_BYTES: u64 = 250_000_000;
pub(crate) const MAX_ROWS: usize = 1_000_000;
/// The rows, and room for titles, headers and footers.
pub(crate) const MAX_LINES: usize = MAX_ROWS + 1_000;
pub(crate) const MAX_COLUMNS: usize = 5_000;
/// Cells can be repeated or left out in a workbook at no cost in size, so they are counted too.
pub(crate) const MAX_CELLS: usize = 30_000_000;
/// Checked before a line is cut into cells.
pub(crate) const MAX_LINE_BYTES: usize = 100_000;
/// Excel itself allows 32,767 characters.
pub(crate) const MAX_CELL_BYTES: usize = 1_000_000;
/// A workbook's table of texts is held whole in memory.
pub(crate) const MAX_SHARED_STRINGS: usize = 5_000_000;
pub(crate) const FEWEST_RETURNS: usize = 30;

pub(crate) fn too_many(most: usize, what: &str) -> Error {
    Error::TooMany {
        most,
        what: what.into(),
    }
}

pub(crate) fn too_many_rows() -> Error {
    too_many(MAX_ROWS, "rows")
}

pub(crate) fn too_long_cell() -> Error {
    too_many(MAX_CELL_BYTES, "characters in one cell")
}
