//! What reading a file gives.

use serde::{Deserialize, Serialize};

use crate::{Change, Input, Jump, Stamp, Unit};

/// A series of returns, oldest first, and how it was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Series {
    /// The changes in the prices, or else the column as it stands.
    pub returns: Vec<f64>,
    /// The date of each return, which for prices is that of the later one.
    pub dates: Option<Vec<Stamp>>,
    /// The price at the end of each return, where the column holds prices.
    pub prices: Option<Vec<f64>>,
    /// The price before those, at which the first return starts, with its date.
    #[serde(default)]
    pub first_price: Option<(f64, Option<Stamp>)>,
    /// The values of each of [`Options::regressors`](crate::Options::regressors) in the row of each return.
    #[serde(default)]
    pub regressors: Vec<Vec<f64>>,
    /// The header of the column read, if it has one.
    pub header: Option<String>,
    /// The name by which [`Options::column`](crate::Options::column) chooses that column.
    pub column: String,
    /// The names of all columns of numbers.
    pub columns: Vec<String>,
    /// What the column was taken to hold.
    pub input: Input,
    /// The unit of `returns`.
    pub unit: Unit,
    /// From the spacing of the dates.
    pub periods_per_year: Option<f64>,
    /// The first and last date in the file, whatever range was chosen.
    pub span: Option<(Stamp, Stamp)>,
    /// Everything that was skipped, reordered or looks wrong, as sentences.
    pub notes: Vec<String>,
    /// The one of `notes`, if any, which says that the column is probably not what it is read as.
    pub misreading: Option<String>,
    /// How the prices became returns, where the column holds prices.
    #[serde(default)]
    pub change: Option<Change>,
    /// What the file has of each period's trading, beside prices.
    #[serde(default)]
    pub bars: Bars,
    /// The largest return, if it is large enough to be suspect.
    #[serde(default)]
    pub jump: Option<Jump>,
}

impl Series {
    /// The days of an intraday series, or else the months of a daily or weekly one: `day` or `month`, and the index of
    /// each one's first return, followed by the end of the last. One at either end with under 70% of the usual returns
    /// is left out.
    pub fn calendar_blocks(&self) -> Option<(&'static str, Vec<usize>)> {
        let (dates, periods) = (
            self.dates.as_ref()?,
            self.periods_per_year.filter(|&periods| periods >= 52.0)?,
        );
        let (name, fields) = if periods > 366.0 { ("day", 3) } else { ("month", 2) };
        let changes = (1..dates.len()).filter(|&i| dates[i].fields()[..fields] != dates[i - 1].fields()[..fields]);
        let edges: Vec<usize> = [0].into_iter().chain(changes).chain([dates.len()]).collect();
        let is_cut =
            |block: usize| usize::from(10 * (edges[block + 1] - edges[block]) * (edges.len() - 1) < 7 * dates.len());
        Some((name, edges[is_cut(0)..edges.len() - is_cut(edges.len() - 2)].to_vec()))
    }
}

/// Each is `None` if the file has no such column, and otherwise has an entry for each return.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it")]
pub struct Bars {
    pub open: Option<Vec<Option<f64>>>,
    pub high: Option<Vec<Option<f64>>>,
    pub low: Option<Vec<Option<f64>>>,
    /// Not adjusted, so that it lies between the high and the low.
    pub close: Option<Vec<Option<f64>>>,
    pub volume: Option<Vec<Option<f64>>>,
}
