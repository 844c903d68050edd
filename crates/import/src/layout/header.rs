//! Which of the lines above the data names its columns.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;

use super::blocks::key;
use crate::cells::vocabulary::Role;
use crate::cells::{date, is_missing, is_value, is_word};
use crate::grid::{Grid, Row, commonest};

/// How far above the data a header is looked for.
const REACH: usize = 40;

#[derive(Default)]
pub(crate) struct Header {
    /// Its place in the grid.
    pub row: Option<usize>,
    /// One for each column; empty where there is none.
    pub names: Vec<String>,
    /// The lines next to it that also have something over the values, such as tickers, with merged cells spread out.
    pub others: Vec<Vec<String>>,
    /// Whether it ends in a separator, as every line does in a file that a spreadsheet has padded.
    pub padded: bool,
}

/// What the rows of the body are like.
struct Shape {
    key: usize,
    /// The columns that mostly hold values, but for the key if there are others.
    values: Vec<usize>,
    usual_width: usize,
    dated: bool,
    /// Whether no key is negative, so that a first one of 0 is no return.
    positive: bool,
}

impl Header {
    /// Looks no higher than row `top`, which is the header if it is `pinned` and can be. Header lines with numbers in
    /// them are taken off the start of `body`.
    pub fn find(grid: &Grid, top: usize, body: &mut Range<usize>, pinned: bool) -> Self {
        let sample = grid.sample(body.clone());
        let Some(shape) = Shape::of(&sample) else {
            return Self::default();
        };
        while body.len() > 1
            && body.start < top + 10 * REACH
            && shape.is_above_data(grid.row(body.start), grid.row(body.start + 1))
        {
            body.start += 1;
        }
        let above = body.start.saturating_sub(REACH).max(top)..body.start;
        let blanks_below = |index: usize| (index + 1..=body.start).filter(|&row| grid.follows_blank(row)).count();
        let merit = |&index: &usize| {
            let cells = shape.placed(grid.row(index));
            let names = || {
                shape
                    .values
                    .iter()
                    .filter_map(|&column| cells.get(column).copied())
                    .filter(|name| !name.is_empty())
            };
            let names_dates =
                shape.values != [shape.key] && cells.get(shape.key).is_some_and(|name| Role::of(name).is_when());
            let known = names().take(20).filter(|name| Role::of(name) != Role::Unknown).count();
            let fits = cells.len() >= shape.usual_width && cells.len() <= 2 * shape.usual_width;
            // In a block such as "Name", "Unit", "Source", the names have a label that says so, or none. They come
            // before their units; but the title of a narrow table looks just like its names.
            let heads = cells
                .get(shape.key)
                .is_some_and(|&label| label.is_empty() || Role::of(label) == Role::Identifier);
            let place = if shape.usual_width > 2 || heads {
                body.start - index
            } else {
                index
            };
            let distinct = names().collect::<HashSet<_>>().len();
            (
                pinned && index == top,
                names_dates,
                fits,
                // "Base year" over a row of years says less than "Date" over names.
                names_dates && names().take(20).any(is_word),
                Reverse(blanks_below(index)),
                known,
                distinct,
                heads,
                place,
            )
        };
        let able = |&index: &usize| {
            {
                // An empty line may follow a header, but then the header is the last line before it, and fits.
                let (row, apart) = (grid.row(index), blanks_below(index) > 0 && !(pinned && index == top));
                let fits = row.width().abs_diff(shape.usual_width) <= 1 && !row.cell(0).ends_with(':');
                let is_title =
                    apart && !(fits && grid.follows_blank(index + 1)) && !Role::of(row.cell(shape.key)).is_when();
                !is_title && shape.could_be_header(row)
            }
        };
        let row = above.clone().filter(able).max_by_key(merit);

        let owned = |index: usize| {
            shape
                .placed(grid.row(index))
                .into_iter()
                .map(String::from)
                .collect::<Vec<_>>()
        };
        let mut names = row.map(owned).unwrap_or_default();
        let mut widths: Vec<usize> = sample.iter().map(|row| row.width()).collect();
        widths.sort_unstable();
        names.resize(names.len().max(widths[widths.len() * 4 / 5]), String::new());
        let beside = |&index: &usize| {
            let near = row.is_some_and(|row| {
                index != row && index.abs_diff(row) <= 3 && blanks_below(index) == blanks_below(row)
            });
            near && shape
                .values
                .iter()
                .any(|&column| column > 0 && !is_missing(grid.row(index).cell(column)))
        };
        let spread_out = |mut cells: Vec<String>| {
            cells.resize(names.len(), String::new());
            for column in shape.key + 2..cells.len() {
                if cells[column].is_empty() {
                    cells[column] = cells[column - 1].clone();
                }
            }
            cells
        };
        let others = above.filter(beside).map(owned).map(spread_out).collect();
        Self {
            row,
            others,
            padded: row.is_some_and(|row| grid.row(row).ends_empty()),
            names,
        }
    }
}

impl Shape {
    fn of(sample: &[Row<'_>]) -> Option<Self> {
        let key = commonest(sample.iter().filter_map(|&row| key(row)))?;
        let usual_width = commonest(sample.iter().map(|row| row.width()))?;
        let mostly = |column: usize, test: fn(&str) -> bool| {
            let cells = sample.iter().rev().take(40).map(|row| row.cell(column));
            2 * cells.clone().filter(|cell| test(cell)).count() > cells.filter(|cell| !is_missing(cell)).count()
        };
        let mut values: Vec<usize> = (0..usual_width)
            .filter(|&column| column != key && mostly(column, is_value))
            .collect();
        if values.is_empty() {
            values.push(key);
        }
        Some(Self {
            key,
            values,
            usual_width,
            dated: mostly(key, date::is_date),
            positive: sample.iter().all(|row| !row.cell(key).starts_with('-')),
        })
    }

    /// Whether the first row of a block is a title or a header after all.
    fn is_above_data(&self, row: Row<'_>, next: Row<'_>) -> bool {
        let first = row.cell(self.key);
        let wordy = is_word(first)
            && (self.dated || !first.contains(|c: char| c.is_ascii_digit()) || row.width() != self.usual_width);
        // pandas numbers the columns that have no name.
        let filled = || row.cells().filter(|cell| !cell.is_empty());
        let start = usize::from(filled().next() == Some("1") && filled().count() > 2);
        let numbered = filled().zip(start..).all(|(cell, number)| cell == number.to_string());
        let alone = filled().count() == 1 && row.width() == 1 && self.usual_width == 1;
        let pandas = numbered
            && next.cells().any(|cell| cell.contains(['.', ',']))
            && (!alone || next.cell(0).len() > 8 || self.positive);
        let unkeyed = first.is_empty() && (self.dated || next.cell(self.key).bytes().all(|byte| byte.is_ascii_digit()));
        (wordy && date::Written::parse(first).is_none()) || pandas || unkeyed || key(row).is_none()
    }

    /// A line's cells over their columns. R and pandas write no name over the row names, not even an empty one.
    fn placed<'a>(&self, row: Row<'a>) -> Vec<&'a str> {
        let names_dates = self.dated && Role::of(row.cell(0)).is_when();
        let short = row.width() + 1 == self.usual_width && !row.ends_empty() && !row.cell(0).is_empty() && !names_dates;
        short.then_some("").into_iter().chain(row.cells()).collect()
    }

    fn could_be_header(&self, row: Row<'_>) -> bool {
        let cells = self.placed(row);
        let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
        let numbers_will_do = cell(self.key).is_empty() || Role::of(cell(self.key)).is_when();
        let is_name = |name: &str| is_word(name) || (numbers_will_do && is_value(name) && !date::is_date(name));
        let names = self.values.iter().filter(|&&column| is_name(cell(column))).count();
        // A lone title would be placed over the second of two columns, so it must look like a name.
        let title = row.width() == 1 && self.usual_width == 2 && row.cell(0).split(' ').count() > 2;
        2 * names >= self.values.len() && !title
    }
}
