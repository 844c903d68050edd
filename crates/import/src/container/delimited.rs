//! Lines of text to a grid.

use std::borrow::Cow;
use std::ops::Range;

use super::rejoin::Rejoin;
use super::separator::{Cutter, Separator};
use crate::Error;
use crate::cells::{has_digit, is_value};
use crate::grid::{Grid, spread, trim};
use crate::limits::{MAX_LINE_BYTES, MAX_LINES, too_many, too_many_rows};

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
    let mut rejoin = Rejoin::new(lines, &sample, separator);
    let (mut grid, mut cells, mut places, mut next) = (Grid::default(), vec![], vec![], 0);
    while let Some(&(number, line)) = lines.get(next) {
        let record = record(&lines[next..], separator);
        next += record.len();
        if record.len() > 1 {
            let joined: Vec<&str> = record.iter().map(|line| line.1).collect();
            grid.push(number, cutter.cells(&joined.join(" ")))?;
            continue;
        }
        cutter.cut(line, &mut cells);
        rejoin.apply(line, &mut cells);
        if separator == Separator::Spaces {
            align(line, &mut cells, &mut places, rejoin.width);
        }
        grid.push(number, &cells)?;
    }
    notes.extend(rejoin.note());
    Ok((grid, separator))
}

/// The first line, and those after it that a quoted cell with line breaks runs on to.
fn record<'a, 'b>(lines: &'a [(u64, &'b str)], separator: Separator) -> &'a [(u64, &'b str)] {
    let odd = |line: &str| line.bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
    let is_row = |line: &str| {
        line.split_once(separator.mark())
            .is_some_and(|(first, _)| is_value(trim(first)))
    };
    if !odd(lines[0].1) || separator == Separator::None {
        return &lines[..1];
    }
    let close = lines[1..]
        .iter()
        .take(20)
        .take_while(|line| !is_row(line.1))
        .position(|line| odd(line.1));
    &lines[..close.map_or(1, |close| close + 2)]
}

/// In a table of spaces a missing cell leaves no mark, so those of a short row are placed under those of the last full
/// row, whose `places` in its line are remembered.
fn align<'a>(line: &'a str, cells: &mut Vec<Cow<'a, str>>, places: &mut Vec<Range<usize>>, width: usize) {
    let mut end = 0;
    let mut place = |cell: &Cow<'a, str>| {
        let mut words = cell.split(' ').filter_map(|word| {
            let start = end + line[end..].find(word)?;
            end = start + word.len();
            Some(start..end)
        });
        let first = words.next().unwrap_or_default();
        first.start..words.last().map_or(first.end, |last| last.end)
    };
    if cells.len() > width || !cells.first().is_some_and(|first| has_digit(first)) {
        return;
    }
    if cells.len() == width {
        places.clear();
        return places.extend(cells.iter().map(&mut place));
    }
    let (mut placed, mut column) = (vec![Cow::Borrowed(""); width], 0);
    for cell in cells.iter() {
        let here = place(cell);
        column += places[column.min(places.len())..].partition_point(|above| above.end <= here.start);
        if places.get(column).is_none_or(|above| above.start >= here.end) {
            return;
        }
        placed[column] = cell.clone();
        column += 1;
    }
    *cells = placed;
}
