//! Why a file gives no series.

use serde::{Deserialize, Serialize};

use crate::limits::{MAX_BYTES, MAX_UNPACKED_BYTES};
use crate::words::{count, grouped, list};

/// A refusal, or a question that must be answered first. Each message names the cause and the next step.
#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum Error {
    #[error("The file is empty. Choose one with a column of prices or returns.")]
    Empty,
    #[error("The file is larger than {} MB. Keep only the dates and the column you need.", MAX_BYTES / 1_000_000)]
    TooLarge,
    #[error("The file has more than {} {what}. Keep only the part you need.", grouped(*.most))]
    TooMany { most: usize, what: String },
    #[error("This is neither text nor a workbook. Save the data as CSV or xlsx, or copy the cells and paste them.")]
    NotText,
    #[error("This is a web page (HTML), not data. The download probably failed; download the file again.")]
    WebPage,
    #[error("The file has no column of numbers. It needs one of prices or returns, with one value to a row.")]
    NoNumbers,
    #[error("There is no column of numbers called “{asked}”. Choose one of: {}.", list(.found))]
    NoSuchColumn { asked: String, found: Vec<String> },
    #[error("Line {line}: “{text}” is not a date like the others in its column. Skip that line, or correct it.")]
    BadDate { line: u64, text: String },
    /// A question: answer it with `Options::date_order`.
    #[error("The dates, such as {example}, can be read day first or month first. Choose which they are.")]
    AmbiguousDates { example: String },
    #[error(
        "Lines {first} and {second} have the same date, {date}, with different values. Skip one of them or, if many \
         rows share a date, do without the dates."
    )]
    RepeatedDate { first: u64, second: u64, date: String },
    #[error("The date range ends before it begins. Swap the two dates.")]
    ReversedRange,
    #[error("The file has no dates, so a date range cannot be applied. Leave the range out.")]
    NoDates,
    #[error(
        "Line {line}: the price {price} is not above zero, so it has no log or simple return. Use plain differences, \
         or a date range without it."
    )]
    PriceNotPositive { line: u64, price: f64 },
    #[error(
        "There are too few returns: {found}, where at least {needed} are needed. Use a longer series or date range."
    )]
    TooShort { found: usize, needed: usize },
    #[error(
        "The series is constant: every return is the same, so there is no volatility to model. Choose another column \
         or file."
    )]
    Constant,
    #[error("The regressor “{column}” is not always positive, so it has no log changes. Use it as it stands.")]
    RegressorNotPositive { column: String },
    #[error("The workbook unpacks to more than {} MB. Save the sheet you need as CSV.", MAX_UNPACKED_BYTES / 1_000_000)]
    TooLargeUnpacked,
    #[error(
        "This is a damaged or password-protected workbook, or another kind of document. Download it again, or open it \
         and save the data as CSV or xlsx."
    )]
    DamagedWorkbook,
    #[error("This is JSON, not a table. Download the data as CSV instead.")]
    Json,
    #[error("There is no encoding called “{asked}”. Use a name such as UTF-8 or windows-1252.")]
    NoSuchEncoding { asked: String },
    #[error("There is no sheet called “{asked}”. {}", choose_from(.found))]
    NoSuchSheet { asked: String, found: Vec<String> },
    #[error("There is no column of dates called “{asked}”. {}", choose_from(.found))]
    NoSuchDates { asked: String, found: Vec<String> },
    #[error("The file stacks no series called “{asked}”. {}", choose_from(.found))]
    NoSuchGroup { asked: String, found: Vec<String> },
    /// A question: answer it with `Options::group`.
    #[error("The file stacks {} series, named in “{column}”: {}. Choose one.", grouped(.names.len()), list(.names))]
    Stacked { column: String, names: Vec<String> },
    /// A question: answer it with `Options::repeats`.
    #[error(
        "The file seems to join downloads that overlap: the dates start again on line {line}, and the values differ on \
         {}. Choose which download to use on those dates.",
        count(*.dates, "shared date")
    )]
    OverlappingDownloads { line: u64, dates: usize },
    /// A question: answer it with `Options::absolute_prices`, or with another `Options::change`.
    #[error(
        "Line {line}: the price {price} is negative, but its size fits the other prices. CRSP marks a bid-ask midpoint \
         in this way, on a day without trades. Choose whether to use absolute values, which changes {}.",
        count(*.rows, "price")
    )]
    NegativePrices { line: u64, price: f64, rows: usize },
    #[error("This is {format}, which cannot be read here. {advice}.")]
    OtherFormat { format: String, advice: String },
}

fn choose_from(found: &[String]) -> String {
    if found.is_empty() {
        "It has none, so leave that choice out.".into()
    } else {
        format!("Choose one of: {}.", list(found))
    }
}

impl Error {
    /// Whether the file is usable once the user has chosen between readings.
    pub fn is_question(&self) -> bool {
        matches!(
            self,
            Self::AmbiguousDates { .. }
                | Self::Stacked { .. }
                | Self::OverlappingDownloads { .. }
                | Self::NegativePrices { .. }
        )
    }

    /// The lines at fault.
    pub(crate) fn lines(&self) -> Vec<u64> {
        match *self {
            Self::BadDate { line, .. }
            | Self::PriceNotPositive { line, .. }
            | Self::NegativePrices { line, .. }
            | Self::OverlappingDownloads { line, .. } => vec![line],
            Self::RepeatedDate { first, second, .. } => vec![first, second],
            _ => vec![],
        }
    }
}
