//! What stands between the cells of a line, and how a line is cut there.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use serde::{Deserialize, Serialize};

use crate::cells::{self, date, is_missing, is_number, is_value};
use crate::grid::{commonest, trim};

/// What stands between the cells of a text file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it")]
pub enum Separator {
    Comma,
    Semicolon,
    Tab,
    Bar,
    /// Any run of spaces and tabs.
    Spaces,
    /// Each line is one cell.
    None,
}

impl Separator {
    /// All of them.
    pub const ALL: &'static [Self] = &[
        Self::Comma,
        Self::Semicolon,
        Self::Tab,
        Self::Bar,
        Self::Spaces,
        Self::None,
    ];

    /// The spelling in links and flags.
    pub fn key(self) -> &'static str {
        match self {
            Self::Comma => "comma",
            Self::Semicolon => "semicolon",
            Self::Tab => "tab",
            Self::Bar => "bar",
            Self::Spaces => "spaces",
            Self::None => "none",
        }
    }

    pub(super) fn mark(self) -> char {
        match self {
            Self::Comma => ',',
            Self::Semicolon => ';',
            Self::Tab => '\t',
            Self::Bar => '|',
            Self::Spaces => ' ',
            Self::None => '\n',
        }
    }

    /// The separator that makes most sense of some lines spread through the file.
    pub(super) fn of(lines: &[&str]) -> Self {
        let cut = |separator: Self| -> Vec<Vec<Cow<'_, str>>> {
            let mut cutter = Cutter::new(separator);
            lines.iter().map(|line| cutter.cells(line)).collect()
        };
        let unexplained = |separator: &Self| -> usize {
            cut(*separator)
                .iter()
                .flatten()
                .map(|cell| trim(cell))
                .filter(|cell| cells::is_word(cell) && cells::calendar::month(cell).is_none())
                .map(|cell| cell.bytes().filter(|byte| !b" ,".contains(byte)).count())
                .sum()
        };
        // No number or date has one of these in it, so finding it beside values settles the matter.
        for separator in [Self::Tab, Self::Semicolon, Self::Bar] {
            let rows = cut(separator);
            // So does finding it only at the ends of lines, where a spreadsheet has padded them.
            let shows = |row: &&Vec<Cow<'_, str>>| {
                row.len() > 1
                    && (row.iter().any(|cell| is_value(trim(cell))) || row[1..].iter().all(|cell| cell.is_empty()))
            };
            if 2 * rows.iter().filter(shows).count() > lines.len() {
                // Bars may only frame a table of spaces.
                let framed = separator == Self::Bar && 3 * unexplained(&Self::Spaces) < unexplained(&separator);
                return if framed || (separator == Self::Tab && is_padded(&rows)) {
                    Self::Spaces
                } else {
                    separator
                };
            }
        }
        if is_one_column(lines) {
            return Self::None;
        }
        let mut likely = vec![Self::Comma, Self::Spaces, Self::Semicolon, Self::Tab, Self::Bar];
        likely.retain(|separator| lines.iter().any(|line| line.contains(separator.mark())));
        // "5 Mar 2024" on its own lines is not three columns.
        let lone = lines.iter().filter(|line| is_value(trim(line))).count();
        let mixed = 10 * lone >= 8 * lines.len()
            && lines
                .iter()
                .any(|line| date::is_date(trim(line)) && !is_number(trim(line)));
        likely
            .into_iter()
            .min_by_key(unexplained)
            .filter(|_| !mixed)
            .unwrap_or(Self::None)
    }
}

/// Whether tabs are repeated to line the columns up, so that only the cells with something in them are steady.
fn is_padded(rows: &[Vec<Cow<'_, str>>]) -> bool {
    let steady = |counts: Vec<usize>| {
        let usual = commonest(counts.iter().copied());
        counts.iter().filter(|&&count| Some(count) == usual).count()
    };
    let filled = rows
        .iter()
        .map(|row| row.iter().filter(|cell| !trim(cell).is_empty()).count());
    let ends = rows
        .iter()
        .map(|row| row.iter().rposition(|cell| !trim(cell).is_empty()).unwrap_or(0));
    steady(filled.collect()) > steady(ends.collect()) + 1
}

/// "104,02" on every line is one column with a decimal comma, unless a header names two, or what comes before the
/// comma is a row number or a date.
fn is_one_column(lines: &[&str]) -> bool {
    let lines: Vec<&str> = lines.iter().map(|line| trim(line).trim_matches('"')).collect();
    let numbers: Vec<&str> = lines.iter().copied().filter(|line| is_number(line)).collect();
    let gaps = lines.iter().filter(|line| is_missing(line)).count();
    let header = lines.iter().take_while(|line| !is_number(line)).last();
    let names_two = header.is_some_and(|header| header.split(',').count() == 2 && !header.contains(", "));
    let starts: Vec<u64> = numbers
        .iter()
        .filter_map(|line| line.split_once([',', ' '])?.0.parse().ok())
        .collect();
    let counts =
        starts.len() == numbers.len() && (starts.is_sorted_by(|a, b| a < b) || starts.is_sorted_by(|a, b| a > b));
    let split_everywhere = numbers.iter().all(|line| line.contains(','));
    10 * (numbers.len() + gaps) >= 8 * lines.len() && !counts && !(names_two && split_everywhere)
}

pub(super) struct Cutter {
    separator: Separator,
    quoted: Reader,
    buffer: Vec<u8>,
}

impl Cutter {
    pub fn new(separator: Separator) -> Self {
        let quoted = ReaderBuilder::new().delimiter(separator.mark() as u8).build();
        Self {
            separator,
            quoted,
            buffer: vec![],
        }
    }

    pub fn cells<'a>(&mut self, line: &'a str) -> Vec<Cow<'a, str>> {
        let mut cells = vec![];
        self.cut(line, &mut cells);
        cells
    }

    /// Replaces `cells` with those of `line`. A stray quotation mark spoils one line, and not the rest of the file.
    pub fn cut<'a>(&mut self, line: &'a str, cells: &mut Vec<Cow<'a, str>>) {
        cells.clear();
        let (mark, spaces) = (self.separator.mark(), self.separator == Separator::Spaces);
        let mut rest = Some(line);
        while let Some(text) = rest {
            let text = text.trim_start_matches(|c: char| c == ' ' || (spaces && c == '\t'));
            let (cell, after) = if text.starts_with('"') {
                self.unquote(text)
            } else {
                let end = text
                    .bytes()
                    .position(|byte| byte == mark as u8 || (spaces && byte == b'\t'));
                end.map_or((text.into(), None), |end| (text[..end].into(), Some(&text[end + 1..])))
            };
            if !(spaces && (text.is_empty() || cell == "|")) {
                cells.push(cell);
            }
            rest = after;
        }
    }

    /// The quoted cell that `text` starts with, and what follows its separator.
    fn unquote<'a>(&mut self, text: &'a str) -> (Cow<'a, str>, Option<&'a str>) {
        self.quoted.reset();
        self.buffer.resize(self.buffer.len().max(text.len() + 1), 0);
        let (result, read, written) = self.quoted.read_field(text.as_bytes(), &mut self.buffer);
        let content = &self.buffer[..written];
        let cell = match text.get(1..=written) {
            Some(inside) if inside.as_bytes() == content => inside.into(),
            _ => String::from_utf8_lossy(content).into_owned().into(),
        };
        (
            cell,
            text.get(read..)
                .filter(|_| matches!(result, ReadFieldResult::Field { .. })),
        )
    }
}
