//! Lines of text to a grid.

use std::borrow::Cow;

use super::printed::align;
use super::rejoin::Rejoin;
use super::separator::{Cutter, Separator};
use super::stray::Strays;
use crate::Error;
use crate::cells::is_value;
use crate::grid::{Grid, spread, trim};
use crate::limits::{MAX_COLUMNS, MAX_LINE_BYTES, MAX_LINES, too_many, too_many_rows};

/// The lines with something on them, each with its number, whatever ends them.
pub(super) fn lines(text: &str) -> Result<Vec<(u64, &str)>, Error> {
    let (mut lines, mut number) = (vec![], 0);
    let mut add = |line| {
        number += 1;
        if str::len(line) > MAX_LINE_BYTES {
            return Err(too_many(MAX_LINE_BYTES, "characters on one line"));
        }
        // A row of bare separators is empty, and so is the rule under a header.
        let ruled = line.len() > 2 && line.bytes().all(|byte| b"-=+|: \t".contains(&byte));
        if !ruled && !line.bytes().all(|byte| b",; \t".contains(&byte)) {
            lines.push((number, line));
        }
        if lines.len() > MAX_LINES {
            Err(too_many_rows())
        } else {
            Ok(())
        }
    };
    if text.contains('\n') {
        text.split('\n')
            .flat_map(|line| line.trim_end_matches('\r').split('\r'))
            .try_for_each(&mut add)?;
    } else {
        text.split(['\r', '\u{85}', '\u{2028}']).try_for_each(&mut add)?;
    }
    Ok(lines)
}

pub(super) fn split(
    lines: &[(u64, &str)],
    asked: Option<Separator>,
    notes: &mut Vec<String>,
) -> Result<(Grid, Separator), Error> {
    // Long lines are costly to try every way, and a few of them say as much as many short ones.
    let length = lines.get(lines.len() / 2).map_or(1, |line| line.1.len());
    let picks = spread(0..lines.len(), (100_000 / (length + 1)).clamp(10, 200));
    let sample: Vec<&str> = picks.map(|index| lines[index].1).collect();
    let separator = asked.unwrap_or_else(|| Separator::of(&sample));
    let mut cutter = Cutter::new(separator);
    let opening: Vec<Cow<'_, str>> = records(lines, separator).take(100).map(|record| record.1).collect();
    let mut rejoin = Rejoin::new(&opening, &sample, separator);
    let mut strays = Strays::new(&sample, separator);
    let (mut grid, mut cells, mut places) = (Grid::default(), vec![], vec![]);
    for (number, record) in records(lines, separator) {
        let Cow::Borrowed(line) = record else {
            grid.push(number, cutter.cells(&record))?;
            continue;
        };
        cutter.cut(line, &mut cells);
        strays.apply(number, &mut cells);
        rejoin.apply(line, &mut cells);
        if separator == Separator::Spaces {
            align(line, &mut cells, &mut places, rejoin.width);
        }
        grid.push(number, &cells)?;
    }
    notes.extend(rejoin.note().into_iter().chain(strays.note()));
    Ok((grid, separator))
}

/// Each line with its number, joined to those that a quoted cell with line breaks runs on to.
fn records<'a>(mut lines: &[(u64, &'a str)], separator: Separator) -> impl Iterator<Item = (u64, Cow<'a, str>)> {
    std::iter::from_fn(move || {
        let &(number, first) = lines.first()?;
        let (record, rest) = lines.split_at(record_length(lines, separator));
        lines = rest;
        if record.len() == 1 {
            return Some((number, first.into()));
        }
        let parts: Vec<&str> = record.iter().map(|line| line.1).collect();
        Some((number, parts.join(" ").into()))
    })
}

/// How many lines the first record has. A stray quotation mark must not swallow the rows after it.
fn record_length(lines: &[(u64, &str)], separator: Separator) -> usize {
    let (first, mark) = (lines[0].1, separator.mark());
    let odd = |line: &str| line.bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
    if !odd(first) || separator == Separator::None {
        return 1;
    }
    // Each name of a header may have a second line, and that may be a number such as a year.
    let is_header = !first
        .split(mark)
        .any(|cell| !cell.contains('"') && is_value(trim(cell)));
    let closes_cell = |line: &str| {
        line.split_once('"').is_some_and(|(inside, after)| {
            !inside.is_empty() && !inside.trim_end().ends_with(mark) && (after.is_empty() || after.starts_with(mark))
        })
    };
    let is_row = |line: &str| {
        let starts_with_value = line.split_once(mark).is_some_and(|(first, _)| is_value(trim(first)));
        starts_with_value && !(is_header && closes_cell(line))
    };
    let mut remarks = 0;
    for (index, &(_, line)) in lines.iter().enumerate().skip(1).take(MAX_COLUMNS) {
        remarks += usize::from(!(is_header && closes_cell(line)));
        if remarks > 20 || is_row(line) {
            break;
        } else if odd(line) {
            return index + 1;
        }
    }
    1
}
