//! Lines that have another separator than the rest of the file, as after an edit by hand.

use std::borrow::Cow;

use super::separator::{Cutter, Separator};
use crate::cells::vocabulary::Role;
use crate::cells::{has_digit, is_missing, is_number, is_value, is_word};
use crate::grid::{commonest, trim};
use crate::words::lines;

/// Spaces come last, and single ones after double, since a date can have them inside it.
const MARKS: [&str; 6] = ["\t", ";", "|", ",", "  ", " "];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Number,
    DateOrTime,
    Text,
    Missing,
}

impl Kind {
    fn of(cell: &str) -> Self {
        if is_number(cell) {
            Self::Number
        } else if is_value(cell) {
            Self::DateOrTime
        } else if is_missing(cell) {
            Self::Missing
        } else {
            Self::Text
        }
    }
}

pub(super) struct Strays {
    separator: Separator,
    /// What each cell of a full row is. Empty if the file has no such rows.
    usual: Vec<Kind>,
    /// Whether a line has had as many cells as a full row, so that the header is no longer to come.
    started: bool,
    /// The first few lines that were cut again.
    recut: Vec<u64>,
}

impl Strays {
    pub fn new(sample: &[&str], separator: Separator) -> Self {
        let mut cutter = Cutter::new(separator);
        let kinds = |line: &&str| {
            let cells = cutter.cells(line);
            let cells = cells.iter().map(|cell| trim(cell));
            let is_run_together = |cell: &str| {
                (is_word(cell) || cell.contains("  ")) && has_digit(cell) && !cell.contains(char::is_alphabetic)
            };
            let is_regular = !cells.clone().any(is_run_together);
            is_regular.then(|| cells.map(Kind::of).collect::<Vec<_>>())
        };
        let rows: Vec<Vec<Kind>> = sample
            .iter()
            .filter_map(kinds)
            .filter(|row| row.contains(&Kind::Number))
            .collect();
        let width = commonest(rows.iter().map(Vec::len));
        let full: Vec<&Vec<Kind>> = rows.iter().filter(|row| Some(row.len()) == width).collect();
        let is_table = 5 * full.len() > sample.len() && !matches!(separator, Separator::Spaces | Separator::None);
        let gaps = |row: &&Vec<Kind>| row.iter().filter(|&&kind| kind == Kind::Missing).count();
        // From the middle on, so that it is no header or title.
        let fullest = full[full.len() / 2..].iter().copied().min_by_key(gaps);
        Self {
            separator,
            usual: fullest.filter(|_| is_table).cloned().unwrap_or_default(),
            started: false,
            recut: vec![],
        }
    }

    /// Cuts a row again, if that makes it like the others.
    pub fn apply(&mut self, line: u64, cells: &mut Vec<Cow<'_, str>>) {
        let width = self.usual.len();
        let recut = if width < 2 || cells.len() == width {
            None
        } else if cells.len() < width {
            MARKS
                .iter()
                .map(|mark| split_at(cells, mark))
                .find(|pieces| self.fits(pieces))
        } else if self.separator == Separator::Tab && cells[..width].iter().any(|cell| trim(cell).is_empty()) {
            // A tab was typed twice.
            let filled = cells.iter().map(|cell| trim(cell)).filter(|cell| !cell.is_empty());
            Some(filled.collect()).filter(|filled: &Vec<&str>| !cells[0].is_empty() && self.fits(filled))
        } else {
            None
        };
        if let Some(pieces) = recut {
            *cells = pieces.into_iter().map(|piece| piece.to_string().into()).collect();
            self.recut.extend((self.recut.len() < 4).then_some(line));
        }
        self.started |= cells.len() >= width;
    }

    fn fits(&self, cells: &[&str]) -> bool {
        let is_alike = |(cell, &usual): (&&str, &Kind)| {
            // A dash may be that of a title such as "2019 - 2020".
            let is_gap = is_missing(cell) && *cell != "-";
            Kind::of(cell) == usual || is_gap || usual == Kind::Missing
        };
        let is_row = || cells.iter().any(|cell| is_number(cell)) && cells.iter().zip(&self.usual).all(is_alike);
        let is_header = || {
            let is_name = |cell: &&str| is_word(cell) && !cell.ends_with(':');
            !self.started && cells[0].len() < 10 && Role::of(cells[0]) == Role::Date && cells.iter().all(is_name)
        };
        cells.len() == self.usual.len() && (is_row() || is_header())
    }

    pub fn note(&self) -> Option<String> {
        (!self.recut.is_empty()).then(|| {
            format!(
                "The cells on {} have a different separator, and were split at it.",
                lines(&self.recut)
            )
        })
    }
}

/// Cuts at `mark` each cell that is not a value as it stands, and at a wide gap any cell.
fn split_at<'a>(cells: &'a [Cow<'_, str>], mark: &str) -> Vec<&'a str> {
    let mut pieces = vec![];
    for cell in cells.iter().map(|cell| trim(cell)) {
        if cell.contains(mark) && (mark == "  " || !is_value(cell)) {
            pieces.extend(cell.split(mark).map(trim).filter(|piece| !piece.is_empty()));
        } else {
            pieces.push(cell);
        }
    }
    pieces
}
