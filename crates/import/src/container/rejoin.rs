//! Mending cells that were cut at a comma or a space of their own: dates, numbers and names that lack quotation marks.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use super::printed::RightAligned;
use super::separator::{Cutter, Separator};
use crate::cells::vocabulary::Role;
use crate::cells::{date, has_digit, is_number, is_value, is_word};
use crate::grid::{commonest, trim};

type Cells<'a> = Vec<Cow<'a, str>>;

/// Names that downloads of prices have, and that are never two columns.
const TWO_WORD_NAMES: [[&str; 2]; 4] = [
    ["Stock", "Splits"],
    ["Capital", "Gains"],
    ["Market", "Cap"],
    ["Open", "Interest"],
];

pub(super) struct Rejoin {
    separator: Separator,
    /// How many cells most rows have once they are mended.
    pub width: usize,
    /// How many names the header has, if there is one.
    names: Option<usize>,
    /// The cells that together make a date, such as "Mar", "5," and "2024".
    date: Option<Range<usize>>,
    numbers_mended: bool,
    aligned: Option<RightAligned>,
    /// The first lines of words, any of which may be the header, with their names joined.
    headers: HashMap<String, Vec<String>>,
}

impl Rejoin {
    /// `opening` has the first records, and `sample` lines from all through the file.
    pub fn new(opening: &[Cow<'_, str>], sample: &[&str], separator: Separator) -> Self {
        let mut cutter = Cutter::new(separator);
        let mut rows: Vec<Cells<'_>> = sample.iter().map(|line| cutter.cells(line)).collect();
        let usual_width = commonest(rows.iter().map(Vec::len)).unwrap_or(0);
        let mut rejoin = Self {
            separator,
            width: usual_width,
            names: None,
            date: None,
            numbers_mended: false,
            aligned: None,
            headers: HashMap::new(),
        };
        if !matches!(separator, Separator::Comma | Separator::Spaces) {
            return rejoin;
        }
        let is_data = |row: &Cells<'_>| row.iter().any(|cell| is_value(trim(cell))) && 2 * row.len() > usual_width;
        let opening: Vec<Cells<'_>> = opening.iter().map(|record| cutter.cells(record)).collect();
        let first = opening
            .windows(3)
            .position(|rows| rows.iter().all(is_data))
            .unwrap_or(0);
        let header = opening[..first].last().filter(|header| header.len() > 1);
        // R leaves out the name of the first column, which holds row names.
        let short = |header: &Cells<'_>| {
            header.len() + 1 == usual_width && !header[0].is_empty() && !Role::of(&header[0]).is_when()
        };
        rejoin.names = header.map(|header| header.len() + usize::from(short(header)));
        if rejoin.names != Some(usual_width) || separator == Separator::Spaces {
            let spans = (0..3).flat_map(|start| (2..=7).rev().map(move |length| start..start + length));
            let dated = |span: &Range<usize>| {
                2 * rows.iter().filter(|row| rejoin.date_in(row, span).is_some()).count() > rows.len()
            };
            // "Year Month Day" and "Date Time" name the pieces, which then stay apart.
            let named = |span: &Range<usize>| {
                header
                    .and_then(|header| header.get(span.clone()))
                    .is_some_and(|names| names.iter().all(|name| Role::of(name).is_when()))
            };
            rejoin.date = spans
                .into_iter()
                .find(dated)
                .filter(|span| !named(span) && (span.len() < usual_width));
        }
        rows.iter_mut().for_each(|row| rejoin.join_values(row));
        rejoin.width = commonest(rows.iter().map(Vec::len)).unwrap_or(0);
        if separator == Separator::Spaces {
            let full = sample
                .iter()
                .copied()
                .zip(&rows)
                .filter(|(_, row)| row.len() == rejoin.width);
            rejoin.aligned = RightAligned::of(&full.collect::<Vec<_>>());
        }
        rejoin
    }

    fn date_in(&self, cells: &[Cow<'_, str>], span: &Range<usize>) -> Option<String> {
        let joined = cells
            .get(span.clone())?
            .join(if self.separator == Separator::Comma { ", " } else { " " });
        // Bare numbers side by side are columns.
        (joined.contains(|c: char| c.is_alphabetic() || c == ':') && date::is_date(trim(&joined))).then_some(joined)
    }

    pub fn apply<'a>(&mut self, line: &'a str, cells: &mut Cells<'a>) {
        // A name may have a number in it, as "FTSE 100" has, but a row has one in most cells.
        let is_header = || {
            cells.first().is_some_and(|first| is_word(first))
                && 2 * cells.iter().filter(|cell| is_word(cell)).count() >= cells.len()
        };
        let names = self
            .aligned
            .as_ref()
            .filter(|_| is_header())
            .and_then(|aligned| aligned.names(line));
        if let Some(names) = names.filter(|names| !names.iter().any(|name| is_value(name))) {
            *cells = names.into_iter().map(Cow::from).collect();
        } else if self.separator != Separator::Spaces
            || cells.iter().any(|cell| is_value(cell))
            || self
                .date
                .as_ref()
                .is_some_and(|span| self.date_in(cells, span).is_some())
        {
            self.join_values(cells);
        } else if let Some(names) = self.headers.get(line) {
            *cells = names.iter().cloned().map(Cow::from).collect();
        } else if self.headers.len() < 100 {
            join_names(line, cells, self.width);
            self.headers
                .insert(line.into(), cells.iter().map(|name| name.to_string()).collect());
        }
    }

    fn join_values(&mut self, cells: &mut Cells<'_>) {
        if let Some((span, joined)) = self
            .date
            .as_ref()
            .and_then(|span| Some((span.clone(), self.date_in(cells, span)?)))
        {
            cells.splice(span, [joined.into()]);
        }
        let Some(names) = self.names.filter(|&names| cells.len() > names) else {
            return;
        };
        let mark = self.separator.mark();
        let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        // "1" and "234.5", or a minus and its number.
        let thousands = |head: &str, tail: &str| {
            let group = tail.split(['.', ',']).next().unwrap_or_default();
            let grouped = !head.contains('.') && group.len() == 3 && digits(group);
            (grouped || (head == "-" && mark == ' ')) && is_number(&format!("{head}{mark}{tail}"))
        };
        // "104" and "02".
        let decimals = |head: &str, tail: &str| {
            let whole = mark == ',' && !head.contains(',') && has_digit(head) && !date::is_date(head);
            whole && digits(tail.trim_end_matches('%')) && is_number(&format!("{head},{tail}"))
        };
        // "Apple" and "Inc".
        let words = |head: &str, tail: &str| is_word(head) && is_word(trim(tail));
        self.numbers_mended |= join(cells, names, mark, &thousands) || join(cells, names, mark, &decimals);
        if cells.len() > names {
            join(cells, names, mark, &words);
        }
    }

    pub fn note(&self) -> Option<String> {
        let note = "Some rows had more cells than the header has names. The extra ones were read as parts of numbers.";
        self.numbers_mended.then(|| note.into())
    }
}

/// Joins the cells that `belong` together, if that brings the row to just `width` of them.
fn join(cells: &mut Cells<'_>, width: usize, mark: char, belong: &dyn Fn(&str, &str) -> bool) -> bool {
    let mut joined: Cells<'_> = vec![];
    for (index, cell) in cells.iter().enumerate() {
        // A number in the first cell is a date or a row number.
        let open = |head: &&mut Cow<'_, str>| (index > 1 || !has_digit(head)) && head.len() < 60;
        match joined.last_mut().filter(open).filter(|head| belong(trim(head), cell)) {
            Some(head) => *head = format!("{head}{mark}{cell}").into(),
            None => joined.push(cell.clone()),
        }
    }
    let fits = joined.len() == width;
    if fits {
        *cells = joined;
    }
    fits
}

/// Brings a header with spaces inside its names, as in "Adj Close", down to `width` names if it can.
fn join_names<'a>(line: &'a str, cells: &mut Cells<'a>, width: usize) {
    if cells.first().is_some_and(|first| matches!(&**first, "#" | "%")) && cells.len() > width {
        cells.remove(0);
    }
    let apart: Cells<'a> = line
        .split(['\t'])
        .flat_map(|part| part.split("  "))
        .map(trim)
        .filter(|name| !name.is_empty())
        .map(Cow::from)
        .collect();
    if apart.len() > 1
        && (apart.len() == width || apart.len() + 1 == width)
        && !line.contains('"')
        && apart.len() < cells.len()
    {
        // Printed tables leave one space between the names of full columns, so the wider gaps may be too few.
        if apart.len() == width
            || apart
                .iter()
                .all(|name| !name.contains(' ') || Role::of(name) == Role::Adjusted)
        {
            *cells = apart;
        }
    }
    if cells.len() > width + 100 {
        return;
    }
    let mut at = 1;
    while at < cells.len().min(100) {
        let (first, second) = (Role::of(&cells[at - 1]), Role::of(&cells[at]));
        let follows = cells[at].starts_with(['(', '%'])
            || (second == Role::Price && first.is_price())
            || cells[at].starts_with(char::is_lowercase) != cells[0].starts_with(char::is_lowercase);
        let is_one_name = TWO_WORD_NAMES
            .iter()
            .any(|&[head, tail]| cells[at - 1] == head && cells[at] == tail);
        if is_one_name
            || (first == Role::Adjusted
                && second == Role::Close
                && !cells[at - 1].contains(' ')
                && cells[at - 1].len() < 10)
            || (cells.len() > width && follows)
        {
            let name = cells.remove(at);
            cells[at - 1] = format!("{} {name}", cells[at - 1]).into();
        } else {
            at += 1;
        }
    }
}
