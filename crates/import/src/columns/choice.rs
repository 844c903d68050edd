//! Which column of numbers is likeliest to be the series.

use std::collections::{HashMap, HashSet};

use super::Column;
use crate::cells::excerpt;
use crate::cells::vocabulary::{Role, mentions_benchmark, mentions_interest};
use crate::layout::Table;
use crate::limits::FEWEST_RETURNS;
use crate::words::list;
use crate::{Decimal, Error};

/// A column that could be the series, and what it is by its header or else by its values.
pub(crate) struct Candidate<'a> {
    pub column: &'a Column<'a>,
    pub role: Role,
    /// Whether it is a code or a row number, or is nearly empty.
    unfit: bool,
    /// Its values in pairs of consecutive rows.
    steps: Vec<[f64; 2]>,
}

impl Candidate<'_> {
    /// Whether this column, though its header is a known one, only accompanies `other`, whose header is an asset's own
    /// name: as a market's return accompanies a share's, and an interest rate an index.
    fn is_background_to(&self, other: &Self) -> bool {
        let header = self.column.header;
        let is_later = self.column.index > other.column.index;
        match self.role {
            Role::Return => {
                let is_abbreviation = ["r", "rt", "lr"]
                    .iter()
                    .any(|name| other.column.header.eq_ignore_ascii_case(name));
                let is_benchmark = mentions_benchmark(header) && !mentions_benchmark(other.column.header);
                is_later && (is_benchmark || is_abbreviation) && other.changes_sign()
            }
            Role::Level => {
                // Any two of the three signs.
                let signs = [is_later, mentions_interest(header), self.rarely_moves()];
                let is_series = other.moves_like_prices() || (self.rarely_moves() && other.changes_sign());
                signs.iter().filter(|&&sign| sign).count() >= 2 && is_series
            }
            _ => false,
        }
    }

    fn share(&self, test: impl Fn(f64, f64) -> bool) -> f64 {
        self.steps
            .iter()
            .filter(|&&[before, after]| test(before, after))
            .count() as f64
            / self.steps.len() as f64
    }

    fn rarely_moves(&self) -> bool {
        self.share(|before, after| before == after) > 0.7
    }

    fn changes_sign(&self) -> bool {
        self.share(|before, after| before * after < 0.0) > 0.2
    }

    fn moves_like_prices(&self) -> bool {
        !self.rarely_moves() && self.share(|before, after| before > 0.0 && (after / before - 1.0).abs() < 0.2) > 0.9
    }
}

pub(crate) struct Candidates<'a> {
    /// In the file's order, but for the unfit ones, which come last.
    pub all: Vec<Candidate<'a>>,
    /// Whether the open, high, low and close were told by their values.
    inferred: bool,
}

impl<'a> Candidates<'a> {
    /// `dates` are the columns that together give a row's date.
    pub fn of(table: &Table, columns: impl Iterator<Item = &'a Column<'a>>, dates: &[usize]) -> Self {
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
            let is_code = || {
                role == Role::Unknown
                    && column.index < 10
                    && is_whole(&values)
                    && names_stacked_series(table, column, dates)
            };
            Candidate {
                column,
                role,
                unfit: scarce
                    || index
                    || steps_evenly(table, column)
                    || is_label(&values, column, table.len())
                    || is_code(),
                steps: table.sample_steps(column.index, column.decimal().unwrap_or(Decimal::Point)),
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

    /// The likeliest, and a note if others could be the series too.
    pub fn likeliest(&self) -> Option<(&Candidate<'a>, Option<String>)> {
        let by_header = self
            .all
            .iter()
            .min_by_key(|candidate| (candidate.unfit, candidate.role))?;
        let best = self
            .all
            .iter()
            .filter(|other| other.role == Role::Unknown && !other.unfit)
            .find(|other| by_header.is_background_to(other))
            .unwrap_or(by_header);
        Some((best, self.note(best)))
    }

    fn note(&self, chosen: &Candidate<'_>) -> Option<String> {
        let name = excerpt(&chosen.column.name);
        if self.inferred {
            return Some(format!(
                "Four columns move like open, high, low and close, so “{name}” is taken to be the close."
            ));
        }
        // An open, a high or a low counts only where the file has nothing better.
        let worst = if chosen.role <= Role::Change {
            Role::Change
        } else {
            chosen.role.max(Role::Low)
        };
        let is_plausible = |other: &&Candidate<'_>| other.unfit == chosen.unfit && other.role <= worst;
        let plausible: Vec<&Column<'_>> = self.all.iter().filter(is_plausible).map(|other| other.column).collect();
        let others = plausible.iter().filter(|other| other.index != chosen.column.index);
        let others: Vec<String> = others.map(|other| other.name.clone()).collect();
        if others.is_empty() {
            return None;
        }
        let which = if plausible[0].index == chosen.column.index {
            format!("The first, “{name}”, is used")
        } else {
            format!("“{name}” is used")
        };
        Some(format!(
            "Several columns could be the series. {which}. You can also choose: {}.",
            list(&others)
        ))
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

/// Whether each date has several rows, and the column tells them apart by the same few codes on every date.
fn names_stacked_series(table: &Table, column: &Column<'_>, dates: &[usize]) -> bool {
    /// Enough for several series, even where each is long.
    const ROWS: usize = 100_000;
    if dates.is_empty() {
        return false;
    }
    let mut rows_by_date: HashMap<Vec<&str>, usize> = HashMap::new();
    let mut codes = HashSet::new();
    for row in table.rows().take(ROWS) {
        *rows_by_date
            .entry(dates.iter().map(|&part| row.cell(part)).collect())
            .or_default() += 1;
        codes.insert(row.cell(column.index));
    }
    let most_rows = rows_by_date.into_values().max().unwrap_or(0);
    most_rows > 1 && codes.len() <= 3 * most_rows && 10 * codes.len() <= table.len().min(ROWS)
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
