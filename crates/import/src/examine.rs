//! The way in: bytes and choices to a series, and to a preview of how it was read.

use serde::{Deserialize, Serialize};

use crate::reading::Reading;
use crate::words::grouped;
use crate::{Error, Fate, Options, Preview, Series, columns, sheets};

/// All that came of reading a file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Examination {
    /// The series, or else a refusal or a question.
    pub series: Result<Series, Error>,
    /// How far the reader got, and by which guesses.
    pub preview: Preview,
}

/// Reads a series from the bytes of a text file or a workbook.
///
/// # Errors
/// If the file cannot be used, or a question must be answered first.
pub fn read(bytes: &[u8], options: &Options) -> Result<Series, Error> {
    examine(bytes, options).series
}

/// The names of the file's columns of numbers, to offer when [`read`] refuses one of them.
pub fn column_names(bytes: &[u8]) -> Vec<String> {
    examine(bytes, &Options::default()).preview.columns
}

/// As [`read`], with a preview even if the file is refused.
pub fn examine(bytes: &[u8], options: &Options) -> Examination {
    let mut preview = Preview::default();
    let series = sheets::table(bytes, options, &mut preview).and_then(|table| {
        let columns = columns::of(&table);
        let mut reading = Reading::new(&table, &columns, options, &mut preview);
        let series = reading.series();
        let flagged = match &series {
            Ok(series) => series.jump.iter().map(|jump| jump.line).collect(),
            Err(error) => error.lines(),
        };
        reading.show(&flagged);
        series
    });
    Examination { series, preview }
}

impl Examination {
    /// The refusal or question in words, with what the preview adds: the date of the line at fault, or why rows are
    /// few.
    pub fn message(&self) -> Option<String> {
        let (error, rows) = (self.series.as_ref().err()?, &self.preview.rows);
        let flagged = rows
            .iter()
            .find(|row| row.flagged)
            .and_then(|row| Some((row.line, row.date?)));
        Some(
            match (error, flagged, rows.iter().find(|row| row.fate == Fate::Unreadable)) {
                (Error::TooShort { found: ..3, .. }, _, Some(row)) => {
                    format!(
                        "The values, as on line {}, do not read as numbers. Check the column and the decimal mark.",
                        row.line
                    )
                }
                (Error::RepeatedDate { .. }, ..) if self.preview.repeated_dates > 1 => {
                    format!(
                        "{error} In all, {} dates have different values: you can keep the first or the last row of \
                         each, or choose a date range without them.",
                        grouped(self.preview.repeated_dates)
                    )
                }
                (_, Some((line, date)), _) => {
                    error
                        .to_string()
                        .replacen(&format!("Line {line}:"), &format!("Line {line}, {date}:"), 1)
                }
                _ => error.to_string(),
            },
        )
    }
}
