//! Which rows count, in what order, and an account of the rest. Nothing is ever filled in.

use serde::{Deserialize, Serialize};

use crate::cells::{excerpt, has_digit, is_missing, is_value, is_word};
use crate::columns::{Column, Content};
use crate::grid::Row;
use crate::layout::Table;
use crate::repeats::{self, Conflicts};
use crate::time::Moment;
use crate::words::{count, lines};
use crate::{Decimal, Error, Options, Repeats, Separator, Stamp};

/// What became of a row of the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Fate {
    /// It names the columns.
    Header,
    /// It is above or below the table.
    Outside,
    /// It is part of the series, or would be if the file were not refused.
    Used,
    /// Its value is empty, or is a word or a code for "missing".
    Missing,
    /// Its value is other text.
    Unreadable,
    /// It has no date, as a total has not.
    Undated,
    /// It has too many cells, so they may have slipped.
    Ragged,
    /// It repeats the header.
    RepeatedHeader,
    /// It repeats another row's date and value.
    Repeated,
    /// The user has asked for it to be skipped.
    Skipped,
    /// It belongs to another of the stacked series.
    OtherGroup,
    /// It is outside the date range.
    OutOfRange,
    /// Another row has its date with another value, and the user has chosen that one.
    Superseded,
}

#[derive(Clone, Copy)]
pub(crate) struct Observation {
    pub line: u64,
    /// Its place among the table's rows.
    pub index: usize,
    pub moment: Option<Moment>,
    pub value: f64,
}

impl Observation {
    pub fn date(&self) -> Option<Stamp> {
        self.moment.map(|moment| moment.stamp)
    }

    pub fn instant(&self) -> Option<i64> {
        self.moment.map(|moment| moment.instant)
    }
}

/// An entry for each row of a table.
#[derive(Default)]
pub(crate) struct Ledger {
    pub fates: Vec<Fate>,
    /// Empty if there are no dates.
    pub moments: Vec<Option<Moment>>,
    pub values: Vec<Option<f64>>,
}

impl Ledger {
    /// Settles the fate of each row that is still in use, and returns those that stay so.
    pub fn observe(
        &mut self,
        table: &Table,
        columns: &[Column<'_>],
        (series, dates): (usize, Option<usize>),
        decimal: Decimal,
        options: &Options,
    ) -> Result<Vec<Observation>, Error> {
        let dated = self
            .moments
            .iter()
            .position(Option::is_some)
            .zip(self.moments.iter().rposition(Option::is_some));
        let header = table.header.row.map(|row| table.grid.row(row));
        // Without dates, a total is known by the word in its column of row numbers.
        let numbered = series > 0 && dates.is_none() && columns[0].content == Content::Numbers;
        let (mut kept, mut fault) = (vec![], None);
        for (index, row) in table.rows().enumerate() {
            if self.fates[index] != Fate::Used {
                continue;
            }
            let (cell, moment) = (row.cell(series), self.moments.get(index).copied().flatten());
            self.fates[index] = match (
                self.values[index],
                dates.filter(|_| moment.is_none()).map(|dates| row.cell(dates)),
            ) {
                _ if moment.is_none() && header.is_some_and(|header| header.same_as(row)) => Fate::RepeatedHeader,
                (None, _) if is_missing(cell) || decimal.parse(cell).is_some() => Fate::Missing,
                (None, _) => Fate::Unreadable,
                _ if has_slipped(table, row) => Fate::Ragged,
                (_, Some(text)) => {
                    let inside = dated.is_some_and(|(first, last)| (first..last).contains(&index));
                    let is_mistyped =
                        text.starts_with(|c: char| c.is_numeric()) && text.len() > 4 && !text.contains(" Q");
                    if inside && is_mistyped && fault.is_none() && !self.is_outside_range(index, options) {
                        fault = Some(Error::BadDate {
                            line: row.line,
                            text: excerpt(text),
                        });
                    }
                    Fate::Undated
                }
                _ if numbered && is_word(row.cell(0)) && !has_digit(row.cell(0)) && row.cell(0).len() > 2 => {
                    Fate::Undated
                }
                (Some(value), None) => {
                    kept.push(Observation {
                        line: row.line,
                        index,
                        moment,
                        value,
                    });
                    Fate::Used
                }
            };
        }
        fault.map_or(Ok(kept), Err)
    }

    /// Whether the rows with a date on both sides of this one lie before the date range, or both after it.
    fn is_outside_range(&self, index: usize, options: &Options) -> bool {
        let day = |moment: &Option<Moment>| Some(moment.as_ref()?.stamp.day());
        // Few rows in a run lack a date, and a long run must not be searched for each of them.
        let before = self.moments[..index].iter().rev().take(100).find_map(day);
        let after = self.moments[index..].iter().take(100).find_map(day);
        before.zip(after).is_some_and(|(before, after)| {
            options.from.is_some_and(|from| before.max(after) < from)
                || options.to.is_some_and(|to| before.min(after) > to)
        })
    }

    /// Puts `rows` oldest first, and leaves one for each date.
    pub fn sort(&mut self, rows: &mut Vec<Observation>, keep: Option<Repeats>, notes: &mut Vec<String>) -> Conflicts {
        let downloads = repeats::downloads(rows, &self.fates);
        if !rows.is_sorted_by_key(Observation::instant) {
            let reversed = rows.iter().rev().is_sorted_by_key(Observation::instant);
            let how = if reversed {
                "ran from newest to oldest"
            } else {
                "were out of order"
            };
            notes.push(format!("The rows {how}, and have been sorted by date."));
            rows.sort_by_key(Observation::instant);
        }
        let conflicts = Conflicts::remove(rows, downloads, keep, &mut self.fates);
        // With one row a day, a time of day is only the hour of the close.
        if rows
            .windows(2)
            .all(|pair| pair[0].date().map(Stamp::day) < pair[1].date().map(Stamp::day))
        {
            let moments = rows.iter_mut().map(|row| &mut row.moment).chain(&mut self.moments);
            moments.flatten().for_each(|moment| moment.stamp = moment.stamp.day());
        }
        conflicts
    }

    /// A sentence for each reason that rows were skipped.
    pub fn notes(&self, table: &Table, series: usize) -> Vec<String> {
        let reasons = [
            (Fate::Missing, "with no value"),
            (Fate::Unreadable, "with text in place of a value"),
            (Fate::Undated, "with a value but no date"),
            (Fate::Ragged, "with too many cells"),
            (Fate::RepeatedHeader, "repeating the header"),
            (Fate::Repeated, "repeating another’s date and value"),
            (Fate::Superseded, "giving another value for a date, as asked"),
            (Fate::Skipped, "as asked"),
        ];
        let note = |(fate, reason): (Fate, &str)| {
            let rows = (0..self.fates.len())
                .filter(|&index| self.fates[index] == fate)
                .map(|index| table.row(index));
            let example = Some(rows.clone().next()?.cell(series))
                .filter(|cell| matches!(fate, Fate::Missing | Fate::Unreadable) && !cell.is_empty());
            let example = example
                .map(|cell| format!(" (“{}”)", excerpt(cell)))
                .unwrap_or_default();
            let first: Vec<u64> = rows.clone().take(4).map(|row| row.line).collect();
            Some(
                format!(
                    "Skipped {} {reason}{example}: {}.",
                    count(rows.count(), "row"),
                    lines(&first)
                )
                .replace("….", "…"),
            )
        };
        reasons.into_iter().filter_map(note).collect()
    }
}

/// Whether a comma or a space inside a cell may have pushed the others along. Cells that only add a remark, or that
/// stand apart at the side, have not.
fn has_slipped(table: &Table, row: Row<'_>) -> bool {
    let width = table.header.names.len();
    row.width() > width
        && matches!(table.separator, Some(Separator::Comma | Separator::Spaces))
        && !table.header.padded
        && is_value(row.cell(width))
}
