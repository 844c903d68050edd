//! Which column of numbers is likeliest to be the series.

use super::Column;
use crate::cells::vocabulary::Role;
use crate::layout::Table;
use crate::limits::FEWEST_RETURNS;
use crate::{Decimal, Error};

/// A column that could be the series, and what it is by its header or else by its values.
pub(crate) struct Candidate<'a> {
    pub column: &'a Column<'a>,
    pub role: Role,
    /// Whether it is a code or a row number, or is nearly empty.
    unfit: bool,
}

pub(crate) struct Candidates<'a> {
    /// In the file's order, but for the unfit ones, which come last.
    pub all: Vec<Candidate<'a>>,
    /// Whether the open, high, low and close were told by their values.
    inferred: bool,
}

impl<'a> Candidates<'a> {
    pub fn of(table: &Table, columns: impl Iterator<Item = &'a Column<'a>>) -> Self {
        let sampled = table.sample().len();
        let candidate = |column: &'a Column<'a>| {
            let values = column.numbers();
            let scarce = values.len() * table.len() < FEWEST_RETURNS * sampled && 2 * values.len() < sampled;
            let role = if column.role == Role::Unknown && is_count(&values) {
                Role::Volume
            } else {
                column.role
            };
            // R and pandas give no name to their row numbers.
            let index =
                column.index == 0 && column.header.is_empty() && table.header.row.is_some() && is_whole(&values);
            Candidate {
                column,
                role,
                unfit: scarce || index || steps_evenly(table, column) || is_label(&values, column, table.len()),
            }
        };
        let mut all: Vec<Candidate<'a>> = columns.map(candidate).collect();
        let unnamed = all.iter().all(|candidate| candidate.role > Role::Level);
        let inferred = unnamed
            && (0..all.len().saturating_sub(3).min(5)).any(|first| name_bars(table, &mut all[first..first + 4]));
        all.sort_by_key(|candidate| candidate.unfit);
        Self { all, inferred }
    }

    pub fn names(&self) -> Vec<String> {
        self.all.iter().map(|candidate| candidate.column.name.clone()).collect()
    }

    pub fn named(&self, asked: &str) -> Result<&Candidate<'a>, Error> {
        let index = super::named(self.all.iter().map(|candidate| candidate.column), asked).map(|column| column.index);
        let found = self.all.iter().find(|candidate| Some(candidate.column.index) == index);
        found.ok_or_else(|| Error::NoSuchColumn {
            asked: asked.trim().into(),
            found: self.names(),
        })
    }

    /// The likeliest, and a note if the header does not make that plain.
    pub fn likeliest(&self) -> Option<(&Candidate<'a>, Option<String>)> {
        let rank = |candidate: &&Candidate<'_>| (candidate.unfit, candidate.role);
        let best = self.all.iter().min_by_key(rank)?;
        let name = &best.column.name;
        let note = if self.inferred {
            Some(format!(
                "Four columns move like open, high, low and close, so “{name}” is taken to be the close."
            ))
        } else {
            let rivals = self.all.iter().filter(|other| rank(other) == rank(&best)).count() > 1;
            rivals.then(|| format!("Several columns could be the series. The first, “{name}”, is used."))
        };
        Some((best, note))
    }

    /// The column in `role` that belongs with `chosen`. Where a table has several tickers, the second close goes with
    /// the second open.
    pub fn companion(&self, chosen: &Candidate<'_>, role: Role) -> Option<&Candidate<'a>> {
        let playing = |role: Role| self.all.iter().filter(move |candidate| candidate.role == role);
        let peers = playing(chosen.role).count();
        let place = playing(chosen.role).position(|candidate| candidate.column.index == chosen.column.index)?;
        playing(role)
            .nth(place)
            .filter(|_| peers == 1 || playing(role).count() == peers)
    }
}

fn is_whole(values: &[f64]) -> bool {
    values.iter().all(|value| value.fract() == 0.0)
}

/// Whether the first rows count up or down in equal steps. A count may stand still while stacked series take turns.
fn steps_evenly(table: &Table, column: &Column<'_>) -> bool {
    let values: Vec<f64> = table
        .rows()
        .take(30)
        .filter_map(|row| row.cell(column.index).parse().ok())
        .collect();
    let steps = values.windows(2).map(|pair| pair[1] - pair[0]);
    let steps: Vec<f64> = steps.filter(|&step| step != 0.0 || !is_whole(&values)).collect();
    steps.len() >= 7 && steps[0] != 0.0 && steps.iter().all(|step| (step / steps[0] - 1.0).abs() < 1e-6)
}

/// Whether the values are a code, a flag, a row number or a clock. A named column that climbs by much more than one a
/// row, as output or population does, is none of those.
fn is_label(values: &[f64], column: &Column<'_>, rows: usize) -> bool {
    let ordered = values.is_sorted() || values.iter().rev().is_sorted();
    let counts = || column.header.is_empty() || (values[0] - values[values.len() - 1]).abs() < 3.0 * rows as f64;
    values.iter().all(|&value| value == values[0])
        || (is_whole(values) && (column.distinct() <= 2 || (ordered && counts())))
}

/// Whether the values are whole, never negative, and jump about, as volumes and weekdays do.
fn is_count(values: &[f64]) -> bool {
    let steps: f64 = values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
    is_whole(values) && values.iter().all(|&value| value >= 0.0) && steps > 0.2 * values.iter().sum::<f64>()
}

/// Gives four columns their roles if one is always the highest and one the lowest, close to each other.
fn name_bars(table: &Table, four: &mut [Candidate<'_>]) -> bool {
    let marks: Vec<_> = four
        .iter()
        .map(|it| (it.column.index, it.column.decimal().unwrap_or(Decimal::Point)))
        .collect();
    let values = |row: crate::grid::Row<'_>| marks.iter().map(|(index, mark)| mark.parse(row.cell(*index))).collect();
    let rows: Vec<Vec<f64>> = table.rows().take(200).filter_map(values).collect();
    let nearly_always =
        |test: &dyn Fn(&[f64]) -> bool| 20 * rows.iter().filter(|row| test(row)).count() > 19 * rows.len();
    let high =
        (0..4).find(|&at| nearly_always(&|row| row.iter().all(|&other| row[at] >= other && other > 0.6 * row[at])));
    let low = (0..4).find(|&at| nearly_always(&|row| row.iter().all(|&other| row[at] <= other)));
    let (Some(high), Some(low)) = (high, low) else {
        return false;
    };
    let [first, second] = (0..4).filter(|at| ![high, low].contains(at)).collect::<Vec<_>>()[..] else {
        return false;
    };
    // Four yields can keep their order too, but an open and a close trade places.
    if nearly_always(&|row| row[first] >= row[second]) || nearly_always(&|row| row[first] <= row[second]) {
        return false;
    }
    for (at, role) in [
        (first, Role::Open),
        (high, Role::High),
        (low, Role::Low),
        (second, Role::Close),
    ] {
        four[at].role = role;
    }
    true
}
