//! How a file was read, for the user to check: each guess, and some rows with what became of them.

use serde::{Deserialize, Serialize};

use crate::cells::excerpt;
use crate::layout::Table;
use crate::rows::Ledger;
use crate::{DateOrder, Decimal, Fate, Input, Separator, Stamp};

/// How many columns are shown. If one in use is further on, only the first three come before it.
const COLUMNS: usize = 9;

/// The choices in force, whether guessed or asked for, and what else they could be. If the file was refused, those that
/// the reader did not get to are empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(
    missing_docs,
    reason = "a field without a comment is the field of `Options` that has its name"
)]
pub struct Preview {
    pub sheet: Option<String>,
    /// What `sheet` could be.
    pub sheets: Vec<String>,
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    pub across: bool,
    pub start: Option<u64>,
    pub column: Option<String>,
    /// What `column` could be.
    pub columns: Vec<String>,
    pub dates: Option<String>,
    /// What `dates` could be.
    pub date_columns: Vec<String>,
    /// `None` unless the dates are written so that the order matters.
    pub date_order: Option<DateOrder>,
    pub year_first: bool,
    /// The answers to [`Error::AmbiguousDates`](crate::Error::AmbiguousDates), the likelier first, each with what it
    /// makes of the example.
    pub readings: Vec<(DateOrder, Stamp)>,
    /// What [`Options::group`](crate::Options::group) could be.
    pub groups: Vec<String>,
    pub decimal: Option<Decimal>,
    pub missing: Vec<f64>,
    pub input: Option<Input>,
    /// The first and last date in the file.
    pub span: Option<(Stamp, Stamp)>,
    /// How many dates have several rows with different values.
    #[serde(default)]
    pub repeated_dates: usize,
    /// Whether the prices' minus signs look like marks, so that
    /// [`Options::absolute_prices`](crate::Options::absolute_prices) applies.
    #[serde(default)]
    pub marked_prices: bool,
    /// The names of the columns in `rows`.
    pub names: Vec<String>,
    /// How many columns `rows` leaves out.
    pub unshown: usize,
    /// The first and last few, and some of each fate.
    pub rows: Vec<PreviewRow>,
}

/// A row of the file, and what was made of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PreviewRow {
    /// Counted from 1, as an editor shows it.
    pub line: u64,
    /// Whether rows are left out just above it.
    pub after_gap: bool,
    /// As written, but shortened. One for each of [`Preview::names`].
    pub cells: Vec<String>,
    /// What became of it.
    pub fate: Fate,
    /// Its date, as read.
    pub date: Option<Stamp>,
    /// Its value, as read.
    pub value: Option<f64>,
    /// Whether a refusal or a warning is about it.
    pub flagged: bool,
}

impl Preview {
    /// Fills in the rows. `names` are those of all columns, and `used` the indices of the ones that must be shown.
    pub(crate) fn show(&mut self, table: &Table, ledger: &Ledger, names: &[&str], used: &[usize], flagged: &[u64]) {
        let (grid, body) = (&table.grid, &table.body);
        let fate = |row: usize| match row.checked_sub(body.start).filter(|_| row < body.end) {
            Some(index) => ledger.fates.get(index).copied().unwrap_or(Fate::Used),
            None if table.header.row == Some(row) => Fate::Header,
            None => Fate::Outside,
        };
        let in_use = || body.clone().filter(|&row| fate(row) == Fate::Used);
        let mut rows: Vec<usize> = (0..if body.is_empty() { 8 } else { 1 })
            .chain(table.header.row)
            .collect();
        rows.extend(
            in_use()
                .take(3)
                .chain(in_use().next_back())
                .chain([body.start, body.end]),
        );
        let mut fates = vec![Fate::Used, Fate::OutOfRange, Fate::OtherGroup];
        for row in body.clone() {
            if !fates.contains(&fate(row)) {
                fates.push(fate(row));
                rows.push(row);
            }
        }
        rows.extend(
            flagged
                .iter()
                .map(|&line| grid.index_of(line))
                .flat_map(|row| [row.saturating_sub(1), row, row + 1]),
        );
        rows.retain(|&row| row < grid.len());
        rows.sort_unstable();
        rows.dedup();

        let width = if names.is_empty() {
            rows.iter().map(|&row| grid.row(row).width()).max().unwrap_or(0)
        } else {
            names.len()
        };
        let leading = if used.iter().any(|&column| column >= COLUMNS) {
            3
        } else {
            COLUMNS
        };
        let columns: Vec<usize> = (0..width)
            .filter(|column| *column < leading || used.contains(column))
            .collect();
        let name = |column: usize| {
            names
                .get(column)
                .map_or_else(|| format!("column {}", column + 1), |name| name.to_string())
        };
        (self.names, self.unshown) = (
            columns.iter().map(|&column| name(column)).collect(),
            width - columns.len(),
        );
        let show = |(place, &row): (usize, &usize)| {
            let (cells, index) = (grid.row(row), row.checked_sub(body.start));
            PreviewRow {
                line: cells.line,
                after_gap: place > 0 && rows[place - 1] + 1 < row,
                cells: columns.iter().map(|&column| excerpt(cells.cell(column))).collect(),
                fate: fate(row),
                date: index
                    .and_then(|index| *ledger.moments.get(index)?)
                    .map(|moment| moment.stamp),
                value: index.and_then(|index| *ledger.values.get(index)?),
                flagged: flagged.contains(&cells.line),
            }
        };
        self.rows = rows.iter().enumerate().map(show).collect();
    }
}
