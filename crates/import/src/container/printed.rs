//! Tables that are lined up with spaces, where the place of a cell in its line shows its column.

use std::borrow::Cow;
use std::ops::Range;

use crate::cells::has_digit;

/// Finds where each cell lies in `line`, if given the cells in their order.
fn locator(line: &str) -> impl FnMut(&Cow<'_, str>) -> Range<usize> {
    let mut end = 0;
    move |cell| {
        let mut words = cell.split(' ').filter_map(|word| {
            let start = end + line[end..].find(word)?;
            end = start + word.len();
            Some(start..end)
        });
        let first = words.next().unwrap_or_default();
        first.start..words.last().map_or(first.end, |last| last.end)
    }
}

/// A missing cell leaves no mark, so those of a short row are placed under those of the last full row, whose `places`
/// in its line are remembered.
pub(super) fn align<'a>(line: &'a str, cells: &mut Vec<Cow<'a, str>>, places: &mut Vec<Range<usize>>, width: usize) {
    let mut place = locator(line);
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

/// The columns of a table as pandas, R and Stata print it, with names and values that end at the same place.
pub(super) struct RightAligned {
    /// How many characters of a line come before the end of each column.
    ends: Vec<usize>,
}

impl RightAligned {
    /// `None` unless most of these full rows, each with its line, are aligned so. The first column need not be.
    pub fn of(rows: &[(&str, &Vec<Cow<'_, str>>)]) -> Option<Self> {
        let ends = |&(line, cells): &(&str, &Vec<Cow<'_, str>>)| -> Vec<usize> {
            let mut counted = (0, 0);
            let characters = |place: Range<usize>| {
                let (bytes, count) = counted;
                counted = (
                    place.end,
                    count + line.get(bytes..place.end).map_or(0, |part| part.chars().count()),
                );
                counted.1
            };
            cells.iter().map(locator(line)).map(characters).collect()
        };
        let middle = Some(ends(rows.get(rows.len() / 2)?)).filter(|ends| ends.len() > 1)?;
        let alike = rows.iter().filter(|row| ends(row)[1..] == middle[1..]).count();
        (5 * alike > 4 * rows.len()).then_some(Self { ends: middle })
    }

    /// The name over each column, if a word of this header ends where each column after the first does.
    pub fn names(&self, header: &str) -> Option<Vec<String>> {
        if !header.contains("  ") || header.contains(['"', '\t']) {
            return None;
        }
        let letters: Vec<char> = header.trim_end().chars().collect();
        let ends_word = |&end: &usize| {
            letters.get(end.wrapping_sub(1)).is_some_and(|&last| last != ' ')
                && letters.get(end).is_none_or(|&next| next == ' ')
        };
        if self.ends.last() != Some(&letters.len()) || !self.ends[1..].iter().all(ends_word) {
            return None;
        }
        // The first name starts at the left, and may be longer than the cells under it.
        let mut ends = self.ends.clone();
        ends[0] = (ends[0]..ends[1]).find(|&end| letters[end] == ' ' || letters[end.saturating_sub(1)] == ' ')?;
        let name =
            |(start, &end): (usize, &usize)| Some(letters.get(start..end)?.iter().collect::<String>().trim().into());
        [0].into_iter()
            .chain(ends.iter().copied())
            .zip(&ends)
            .map(name)
            .collect()
    }
}
