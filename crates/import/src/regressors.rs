//! Other columns of the file, read beside the series.

use serde::{Deserialize, Serialize};

use crate::rows::Observation;
use crate::{Change, Error};

/// A column to read beside the series.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Regressor {
    /// Its name.
    pub column: String,
    /// Whether it is read as 100 × log changes, as prices are, and not as it stands.
    pub change: bool,
}

impl Regressor {
    /// The column of this name.
    pub fn new(column: impl Into<String>, change: bool) -> Self {
        Self {
            column: column.into(),
            change,
        }
    }
}

/// `vix`, or `change in vix`.
impl std::fmt::Display for Regressor {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}{}", if self.change { "change in " } else { "" }, self.column)
    }
}

/// The regressors' values at each of `rows`, less the first row for a change. `columns` has each one's name and its
/// value in every row of the table. A row that lacks one is dropped from `rows`, never filled in.
pub(crate) fn read(
    asked: &[Regressor],
    columns: &[(&str, Vec<Option<f64>>)],
    rows: &mut Vec<Observation>,
    notes: &mut Vec<String>,
) -> Result<Vec<Vec<f64>>, Error> {
    for (name, values) in columns {
        let before = rows.len();
        rows.retain(|row| values[row.index].is_some());
        if rows.len() < before {
            notes.push(format!(
                "Dropped {} row(s) where the regressor “{name}” has no value.",
                before - rows.len()
            ));
        }
    }
    let values = |(regressor, (name, values)): (&Regressor, &(&str, Vec<Option<f64>>))| {
        let cells: Vec<Observation> = rows
            .iter()
            .filter_map(|row| {
                Some(Observation {
                    value: values[row.index]?,
                    ..*row
                })
            })
            .collect();
        if !regressor.change {
            return Ok(cells.iter().map(|cell| cell.value).collect());
        }
        Change::Log.apply(&cells).map_err(|_| Error::RegressorNotPositive {
            column: name.to_string(),
        })
    };
    asked.iter().zip(columns).map(values).collect()
}
