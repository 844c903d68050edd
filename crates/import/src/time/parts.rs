//! Months, days and times of day that have columns of their own.

use crate::cells::calendar;
use crate::cells::date::{self, Clock, Fields, Written};
use crate::cells::vocabulary::Role;
use crate::columns::{Column, Content};
use crate::grid::Row;
use crate::layout::Table;

#[derive(Default)]
pub(super) struct Parts {
    /// The column, and whether it counts quarters.
    month: Option<(usize, bool)>,
    day: Option<usize>,
    /// The column, and for bare numbers what turns them into `HHMMSS`.
    time: Option<(usize, i64)>,
}

/// A month's name or number, or a number behind a letter as in `Q3` and `M03`.
fn period(cell: &str) -> Option<i16> {
    calendar::month(cell)
        .map(i16::from)
        .or_else(|| cell.trim_start_matches(['Q', 'q', 'M', 'T']).parse().ok())
}

/// The largest of a column's periods, if nearly all its cells are one from 1 to `most`.
fn largest(column: &Column<'_>, most: i16) -> Option<i16> {
    let periods = column
        .cells
        .iter()
        .filter_map(|cell| period(cell))
        .filter(|period| (1..=most).contains(period));
    periods
        .clone()
        .max()
        .filter(|_| 10 * periods.count() >= 9 * column.cells.len())
}

impl Parts {
    pub fn of(table: &Table, columns: &[Column<'_>], dates: &Column<'_>, years: bool) -> Self {
        let near = [1, -1, 2, -2, 3, -3]
            .into_iter()
            .filter_map(|step| columns.get(dates.index.checked_add_signed(step)?));
        let mut parts = Self::default();
        if years {
            // A column with no such name is taken only if there are too many rows for the dates without it.
            let find = |role: Role, most: i16, rows_a_year: usize, taken: Option<usize>| {
                let crowded = table.len() > rows_a_year * dates.distinct();
                let mut able = near
                    .clone()
                    .filter(|column| Some(column.index) != taken && largest(column, most).is_some());
                let unnamed = |column: &&Column<'_>| crowded && matches!(column.role, Role::Unknown | Role::Date);
                able.clone()
                    .find(|column| column.role == role)
                    .or_else(|| able.find(unnamed))
            };
            let month = find(Role::Month, 12, 2, None);
            parts.month = month.map(|month| (month.index, largest(month, 4).is_some() && dates.distinct() > 1));
            parts.day = month
                .and_then(|month| find(Role::Day, 31, 13, Some(month.index)))
                .map(|day| day.index);
        }
        let has_clock = dates
            .cells
            .iter()
            .filter_map(|cell| Written::parse(cell))
            .any(|written| written.clock.time > 0);
        let after = columns[dates.index..]
            .iter()
            .chain(columns[..dates.index].iter().rev())
            .take(50);
        let clocks = after
            .clone()
            .find(|column| column.content == Content::Clocks)
            .map(|column| (column.index, 1));
        let numbers = || {
            after
                .clone()
                .take(5)
                .find_map(|column| Some((column.index, clock_scale(column, dates)?)))
        };
        parts.time = clocks
            .or_else(numbers)
            .filter(|_| !has_clock && (!years || parts.day.is_some()));
        parts
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> + use<> {
        [self.month.map(|month| month.0), self.day, self.time.map(|time| time.0)]
            .into_iter()
            .flatten()
    }

    pub fn complete(&self, mut written: Written, row: Row<'_>) -> Option<Written> {
        if let (Some((month, quarters)), Fields::Known([year, ..])) = (self.month, written.fields) {
            let (month, day) = (
                period(row.cell(month))?,
                self.day.map_or(Some(1), |day| period(row.cell(day)))?,
            );
            written.fields = if quarters {
                Fields::Quarter([year, month])
            } else {
                Fields::Known([year, month, day])
            };
        }
        if let Some((time, scale)) = self.time {
            let cell = row.cell(time);
            // A spreadsheet may leave midnight out.
            written.clock = if cell.is_empty() {
                Clock::default()
            } else {
                date::clock(cell).or_else(|| bare_clock(cell, scale))?
            };
        }
        Some(written)
    }
}

fn bare_clock(cell: &str, scale: i64) -> Option<Clock> {
    if scale == 0 {
        let fraction = cell
            .replace(',', ".")
            .parse::<f64>()
            .ok()
            .filter(|value| (0.0..1.0).contains(value))?;
        return Some(Clock {
            time: (fraction * 86_400.0).round() as i64 * date::SECOND,
            offset: 0,
        });
    }
    if cell.contains(['.', 'h']) {
        return date::clock(&cell.replace(['.', 'h'], ":").replace(' ', ""));
    }
    let code = i64::from(cell.parse::<u32>().ok()?) * scale;
    Clock::new(code / 10_000, code / 100 % 100, code % 100)
}

/// What turns a column of hours, of `HHMM` or of `HHMMSS` into the last; 0 for fractions of a day.
fn clock_scale(column: &Column<'_>, dates: &Column<'_>) -> Option<i64> {
    // Without a header, times are known by being round, and next to dates that repeat.
    let round =
        |cell: &&str| cell.len() > 2 && cell.ends_with(['0', '5']) && cell.bytes().all(|byte| byte.is_ascii_digit());
    let unnamed = column.header.is_empty()
        && column.index == dates.index + 1
        && column.cells.iter().all(round)
        && 2 * dates.distinct() < dates.cells.len();
    if column.content == Content::Empty || column.index == dates.index || !(column.role == Role::Time || unnamed) {
        return None;
    }
    let scale = match column.numbers().into_iter().fold(0.0, f64::max) {
        0.001..1.0 => 0,
        ..=24.0 => 10_000,
        ..=2400.0 => 100,
        _ => 1,
    };
    let read = column
        .cells
        .iter()
        .filter(|cell| bare_clock(cell, scale).is_some())
        .count();
    (20 * read >= 19 * column.cells.len()).then_some(scale)
}
