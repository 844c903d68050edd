//! Telling one table from the next, and from titles, footers and interruptions.

use std::collections::HashMap;
use std::ops::Range;

use crate::Decimal;
use crate::cells::vocabulary::Role;
use crate::cells::{date, is_missing, is_value, is_word};
use crate::grid::{Grid, Row};

/// The first column with a value in it, which in most tables holds the date.
pub(super) fn key(row: Row<'_>) -> Option<usize> {
    row.cells().position(is_value)
}

/// Rows with the same key, and no empty line or text between them.
struct Run {
    rows: Range<usize>,
    key: usize,
}

fn runs(grid: &Grid, top: usize) -> Vec<Run> {
    let mut runs: Vec<Run> = vec![];
    for index in top..grid.len() {
        let Some(key) = key(grid.row(index)) else { continue };
        match runs.last_mut() {
            Some(run) if run.rows.end == index && run.key == key && !grid.follows_blank(index) => run.rows.end += 1,
            _ => runs.push(Run {
                rows: index..index + 1,
                key,
            }),
        }
    }
    runs
}

/// The tables from row `top` on, each from its first row with a value to its last.
pub(super) fn find(grid: &Grid, top: usize) -> Vec<Range<usize>> {
    let (mut blocks, mut open) = (vec![], None::<Block<'_>>);
    for run in runs(grid, top) {
        let Some(block) = &mut open else {
            open = Some(Block::new(grid, run));
            continue;
        };
        let adjacent = run.rows.start == block.rows.end && !grid.follows_blank(run.rows.start);
        let foreign = run.key != block.key;
        if foreign && !adjacent && run.rows.len() < 3 && block.rows.len() > 10 {
            // A line of a title or footer that happens to hold a number.
        } else if adjacent || (!foreign && block.goes_on_with(&run)) {
            if run.rows.len() >= 3.min(block.rows.len()) {
                block.key = run.key;
            }
            block.rows.end = run.rows.end;
        } else {
            blocks.push(std::mem::replace(block, Block::new(grid, run)).rows);
        }
    }
    blocks.extend(open.map(|block| block.rows));
    blocks
}

struct Block<'a> {
    grid: &'a Grid,
    rows: Range<usize>,
    key: usize,
    /// The row of each key, filled up to `indexed` and only once it is needed.
    keys: HashMap<&'a str, usize>,
    indexed: usize,
}

impl<'a> Block<'a> {
    fn new(grid: &'a Grid, run: Run) -> Self {
        Self {
            grid,
            indexed: run.rows.start,
            rows: run.rows,
            key: run.key,
            keys: HashMap::new(),
        }
    }

    fn goes_on_with(&mut self, run: &Run) -> bool {
        let (grid, gap) = (self.grid, self.rows.end..run.rows.start);
        let has_text = grid.rows(gap.clone()).any(|row| !row.cells().all(is_missing));
        if self.is_followed_by_summary(run) {
            return false;
        }
        if !has_text && (run.rows.len() < 3 || !grid.follows_blank(run.rows.start)) {
            return true;
        }
        let (last, next) = (grid.row(self.rows.end - 1), grid.row(run.rows.start));
        // Years after months, say.
        let digits = |row: Row<'_>| {
            Some(row.cell(self.key))
                .filter(|cell| is_digits(cell) && cell.len() % 2 == 0)
                .map(str::len)
        };
        let other_dates = digits(last)
            .zip(digits(next))
            .is_some_and(|(before, after)| before != after && before.min(after) >= 4);
        let is_title = (self.rows.len() == 1 && !self.has_known_header())
            || (self.rows.len() <= 10 && last.width() != next.width());
        let set_apart = is_title || (gap.start..=gap.end).any(|index| grid.follows_blank(index));
        let new_header = grid
            .rows(gap)
            .rev()
            .take(50)
            .any(|row| self.is_new_header(row, next, set_apart));
        let counts_again = has_text
            && next.width() > 1
            && !next.cells().any(date::is_date)
            && is_digits(next.cell(self.key))
            && next.cell(self.key) == grid.row(self.rows.start).cell(self.key)
            && next.cell(self.key) != last.cell(self.key);
        !(other_dates || new_header || counts_again || self.is_restarted_by(run))
    }

    /// Whether `run` is a few rows at the end of the file, after the first empty line, that have no dates or a title.
    fn is_followed_by_summary(&self, run: &Run) -> bool {
        let (grid, gap) = (self.grid, self.rows.end..run.rows.start);
        let lines = grid.row(self.rows.end - 1).line - grid.row(self.rows.start).line + 1;
        let unbroken = self.rows.len() > 20 && lines == self.rows.len() as u64;
        let titled = || {
            grid.rows(gap.clone())
                .any(|row| row.cells().any(is_word) && !self.is_headed_by(row))
        };
        unbroken
            && grid.len() - run.rows.start <= 8
            && (gap.start..=gap.end).any(|index| grid.follows_blank(index))
            && (titled()
                || !grid
                    .row(run.rows.start)
                    .cells()
                    .any(|cell| date::is_date(cell) || (is_digits(cell) && cell.len() > 3)))
    }

    fn has_known_header(&self) -> bool {
        let above = self.grid.rows(self.rows.start.saturating_sub(1)..self.rows.start);
        above
            .flat_map(|row| row.cells().take(20))
            .any(|cell| Role::of(cell).is_price())
    }

    fn is_headed_by(&self, row: Row<'_>) -> bool {
        let above = self.rows.start.saturating_sub(8)..(self.rows.start + 3).min(self.rows.end);
        self.grid.rows(above).any(|header| {
            header.width() == row.width() && header.cells().zip(row.cells()).all(|(a, b)| a.eq_ignore_ascii_case(b))
        })
    }

    /// Whether `row` has names over the values of `next`, other than those that the block has.
    fn is_new_header(&self, row: Row<'_>, next: Row<'_>, set_apart: bool) -> bool {
        let columns = (0..next.width())
            .filter(|&column| (column != self.key || next.width() == 1) && is_value(next.cell(column)));
        let names = columns.clone().filter(|&column| is_word(row.cell(column))).count();
        names > 0
            && 2 * names >= columns.count()
            && !self.is_headed_by(row)
            && (set_apart || row.cells().take(20).any(|cell| Role::of(cell) != Role::Unknown))
    }

    /// Whether `run` gives other values for the block's dates, with no ticker or other label to tell them apart.
    fn is_restarted_by(&mut self, run: &Run) -> bool {
        for index in self.indexed..self.rows.end {
            self.keys.insert(self.grid.row(index).cell(self.key), index);
        }
        self.indexed = self.rows.end;
        let clashes = |index: usize| {
            let (row, cell) = (self.grid.row(index), self.grid.row(index).cell(self.key));
            let earlier = self.keys.get(cell).map(|&index| self.grid.row(index));
            let labels = |row: Row<'a>| row.cells().filter(|cell| is_word(cell));
            let dated = row.width() > 1 && (date::is_date(cell) || (is_digits(cell) && matches!(cell.len(), 4 | 6)));
            dated && earlier.is_some_and(|earlier| !earlier.same_as(row) && labels(earlier).eq(labels(row)))
        };
        let probes = run.rows.clone().take(3).chain(run.rows.clone().skip(3).rev().take(3));
        // A key that never changes is a code, not a date.
        2 * self.keys.len() > self.rows.len()
            && probes.filter(|&index| clashes(index)).count() >= 2
            && !self.is_extended_by(run)
    }

    /// Whether `run` is another download of the same series: it has other dates too, and on the dates that they share
    /// some column is nearly equal, or in a fixed ratio as after an adjustment for a split. If many of its dates are
    /// new, it is enough that it has the same header and no title.
    fn is_extended_by(&self, run: &Run) -> bool {
        let rows = self.grid.rows(run.rows.clone());
        let earlier = |row: Row<'_>| self.keys.get(row.cell(self.key)).map(|&index| self.grid.row(index));
        let shared: Vec<_> = rows
            .clone()
            .filter_map(|row| Some((earlier(row)?, row)))
            .take(100)
            .collect();
        let agrees = |column: usize| {
            let value = |row: Row<'_>| Decimal::ALL.iter().find_map(|mark| mark.parse(row.cell(column)));
            let mut ratios: Vec<f64> = shared
                .iter()
                .filter_map(|&(old, new)| Some(value(new)? / value(old)?))
                .filter(|ratio| ratio.is_finite())
                .collect();
            ratios.sort_unstable_by(f64::total_cmp);
            let Some(&median) = ratios.get(ratios.len() / 2) else {
                return false;
            };
            let steady = ratios
                .iter()
                .filter(|&ratio| (ratio / median - 1.0).abs() < 0.002)
                .count();
            let varies = shared
                .iter()
                .any(|pair| pair.1.cell(column) != shared[0].1.cell(column));
            varies && ((median - 1.0).abs() < 0.1 || 5 * steady > 4 * ratios.len())
        };
        let width = self.grid.row(run.rows.start).width().min(20);
        let new_dates = rows.clone().filter(|&row| earlier(row).is_none()).count();
        let is_untitled = self
            .grid
            .rows(self.rows.end..run.rows.start)
            .all(|row| self.is_headed_by(row));
        (is_untitled && 10 * new_dates > run.rows.len()) || (new_dates > 0 && (self.key + 1..width).any(agrees))
    }
}

fn is_digits(cell: &str) -> bool {
    cell.bytes().all(|byte| byte.is_ascii_digit())
}
