//! Where in a grid the table is, and what its columns are called.

mod blocks;
mod day_grid;
mod header;
mod reshape;

use std::ops::Range;

use self::header::Header;
use crate::container::Sheet;
use crate::grid::{Grid, Row};
use crate::limits::{FEWEST_RETURNS, MAX_ROWS, too_many_rows};
use crate::words::count;
use crate::{Decimal, Error, Options, Separator};

pub(crate) struct Table {
    pub grid: Grid,
    /// The rows of the grid from the first value to the last. Empty if there is no value.
    pub body: Range<usize>,
    pub header: Header,
    pub separator: Option<Separator>,
    pub encoding: Option<&'static str>,
    pub typed: bool,
    /// Whether the grid was turned because time ran across it.
    pub across: bool,
    pub notes: Vec<String>,
}

impl Table {
    pub fn find(sheet: Sheet, options: &Options) -> Result<Self, Error> {
        let Sheet {
            grid,
            encoding,
            separator,
            typed,
            mut notes,
        } = sheet;
        let (grid, across) = reshape::upright(grid, options.across, &mut notes)?;
        let top = grid.index_of(options.start.unwrap_or(0));
        let blocks = blocks::find(&grid, top);
        // A summary may come before the data, and a shorter table of another frequency after it.
        let largest = blocks.iter().map(Range::len).max().unwrap_or(0);
        let enough = if options.start.is_some() {
            5
        } else {
            (largest / 3).max(FEWEST_RETURNS)
        };
        let chosen = blocks
            .iter()
            .position(|block| block.len() >= enough.min(largest))
            .unwrap_or(0);
        let mut body = blocks.get(chosen).cloned().unwrap_or(grid.len()..grid.len());
        let earlier = blocks[..chosen].iter().rfind(|block| block.len() > 10);
        let header = Header::find(
            &grid,
            earlier.map_or(top, |block| block.end),
            &mut body,
            options.start.is_some(),
        );
        if body.len() > MAX_ROWS {
            return Err(too_many_rows());
        }

        let above = body.start - usize::from(header.row.is_some());
        match header.row.map(|row| grid.row(row).line) {
            _ if above == 0 || body.is_empty() => {}
            Some(line) => notes.push(format!(
                "Line {line} is the header. Skipped {} above the data.",
                count(above, "other line")
            )),
            None if options.start.is_some() => {
                notes.push(format!(
                    "Skipped {} above the data, as asked. To keep a header, start on its line.",
                    count(above, "line")
                ));
            }
            None => notes.push(format!("Skipped {} above the data.", count(above, "line"))),
        }
        if body.end < grid.len() {
            let (lines, line) = (count(grid.len() - body.end, "line"), grid.row(body.end).line);
            let another = blocks[chosen + 1..].iter().any(|block| block.len() >= 5);
            let more = if another {
                " They hold another table: to read it, start on that line."
            } else {
                ""
            };
            notes.push(format!("Skipped {lines} below the data, from line {line}.{more}"));
        }
        Ok(Self {
            grid,
            body,
            header,
            separator,
            encoding,
            typed,
            across,
            notes,
        })
    }

    pub fn len(&self) -> usize {
        self.body.len()
    }

    /// A row of the body.
    pub fn row(&self, index: usize) -> Row<'_> {
        self.grid.row(self.body.start + index)
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + Clone {
        self.grid.rows(self.body.clone())
    }

    pub fn sample(&self) -> Vec<Row<'_>> {
        self.grid.sample(self.body.clone())
    }

    /// A column's numbers in pairs of consecutive rows from all through the table.
    pub fn sample_steps(&self, column: usize, decimal: Decimal) -> Vec<[f64; 2]> {
        let value = |row: Row<'_>| decimal.parse(row.cell(column));
        self.grid
            .sample_pairs(self.body.clone())
            .filter_map(|[before, after]| Some([value(before)?, value(after)?]))
            .collect()
    }

    /// The line of the header, or else of the first row.
    pub fn start(&self) -> Option<u64> {
        self.header
            .row
            .or(self.body.clone().next())
            .map(|row| self.grid.row(row).line)
    }
}
