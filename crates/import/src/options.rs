//! The user's say in how a file is read.

use serde::{Deserialize, Serialize};

use crate::{Change, DateOrder, Decimal, Input, Regressor, Repeats, Separator, Stamp};

/// The user's choices. Whatever is `None` is inferred from the content.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// The column to read, by name.
    pub column: Option<String>,
    /// Whether it holds prices or returns.
    pub input: Option<Input>,
    /// The first day kept. Rows are selected before prices become returns.
    pub from: Option<Stamp>,
    /// The last day kept.
    pub to: Option<Stamp>,
    /// How to read dates such as 01/02/2024.
    pub date_order: Option<DateOrder>,
    /// Other columns to read beside the series.
    pub regressors: Vec<Regressor>,
    /// How prices become returns.
    pub change: Change,
    /// The sheet of a workbook, or the file in a zip file.
    pub sheet: Option<String>,
    /// The encoding of a text file, by any name that a browser knows.
    pub encoding: Option<String>,
    /// What stands between the cells of a text file.
    pub separator: Option<Separator>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// The numbers that stand for a missing value.
    pub missing: Option<Vec<f64>>,
    /// Whether time runs across the table, and not down it.
    pub across: Option<bool>,
    /// The line on which the table starts, with its header if it has one.
    pub start: Option<u64>,
    /// The column of dates, by name, or [`Options::NO_DATES`].
    pub dates: Option<String>,
    /// Whether 01/02/03 is in 2001. It overrules `date_order`.
    pub year_first: bool,
    /// Whether rows without dates run from newest to oldest.
    pub newest_first: bool,
    /// Which of several stacked series to read, or [`Options::ALL_GROUPS`].
    pub group: Option<String>,
    /// Lines to pass over.
    pub skip_lines: Vec<u64>,
    /// Lines whose return is left out, though their price still starts the next one.
    pub skip_returns: Vec<u64>,
    /// Which row to keep of those that give one date different values.
    pub repeats: Option<Repeats>,
    /// Whether the minus sign of a price is only a mark, as for a bid-ask midpoint.
    pub absolute_prices: bool,
    /// Whether `change` was asked for even if it is the default, so that a note is due if it does not apply.
    pub change_is_explicit: bool,
}

impl Options {
    /// Whether the day of `date` lies in the date range.
    pub(crate) fn includes(&self, date: Stamp) -> bool {
        self.from.is_none_or(|from| date.day() >= from) && self.to.is_none_or(|to| date.day() <= to)
    }

    /// As [`Options::dates`], takes the rows in the file's order, whatever dates they have.
    pub const NO_DATES: &'static str = "none";
    /// As [`Options::group`], takes all rows as one series.
    pub const ALL_GROUPS: &'static str = "*";
}
