//! The flags that say how a file is read, and the flag that each refusal or question calls for.

use std::path::PathBuf;

use clap::Args;
use garchlab_import::{
    Change, DateOrder, Decimal, Error, Input, Options, Preview, Regressor, Repeats, Separator, Series, Stamp,
};

use crate::Stop;
use crate::arguments::one_of;

const YEAR_FIRST: &str = "year-first";

#[derive(Args)]
#[command(next_help_heading = "Reading the file")]
pub struct ReadArguments {
    /// A CSV or other text table, or an xlsx, xls or ods workbook; - for standard input
    #[arg(help_heading = None::<&str>)]
    file: PathBuf,
    /// The column to use [default: the likeliest]
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// What the column holds [default: detected]
    #[arg(long, value_parser = one_of(Input::ALL, Input::key))]
    input: Option<Input>,
    /// How prices become returns; log and simple returns are in percent [default: log]
    #[arg(long, value_parser = one_of(Change::ALL, Change::key))]
    change: Option<Change>,
    /// Drop the minus sign of a price, with which CRSP marks a bid-ask midpoint
    #[arg(long)]
    absolute_prices: bool,
    /// The first row to keep, as YYYY-MM-DD
    #[arg(long, value_name = "DATE", value_parser = date)]
    from: Option<Stamp>,
    /// The last row to keep, as YYYY-MM-DD
    #[arg(long, value_name = "DATE", value_parser = date)]
    to: Option<Stamp>,
    /// Which of several stacked series to use, such as a ticker; * for all rows as one
    #[arg(long, value_name = "NAME")]
    group: Option<String>,
    /// Which row to keep where a date has different values, as in downloads that overlap
    #[arg(long, value_name = "ROW", value_parser = one_of(Repeats::ALL, Repeats::key))]
    repeats: Option<Repeats>,
    /// The sheet of a workbook, or the file in a zip file [default: the first with a series]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The column of dates, or none to take the rows as they come [default: detected]
    #[arg(long, value_name = "NAME")]
    dates: Option<String>,
    /// How to read dates such as 01/02/03 [default: detected]
    #[arg(long, value_name = "ORDER")]
    #[arg(value_parser = [DateOrder::DayFirst.key(), DateOrder::MonthFirst.key(), YEAR_FIRST])]
    date_order: Option<String>,
    /// Take rows without dates to run from newest to oldest
    #[arg(long)]
    newest_first: bool,
    /// The encoding of a text file, such as UTF-8 or windows-1252 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// What stands between the cells [default: detected]
    #[arg(long, value_parser = one_of(Separator::ALL, Separator::key))]
    separator: Option<Separator>,
    /// The decimal mark [default: detected]
    #[arg(long, value_name = "MARK", value_parser = one_of(Decimal::ALL, Decimal::key))]
    decimal: Option<Decimal>,
    /// Numbers that stand for a missing value, as in 0,-99; or none [default: detected]
    #[arg(long, value_name = "CODES", allow_hyphen_values = true, value_parser = codes)]
    missing: Option<Codes>,
    /// The line on which the table starts, with its header [default: detected]
    #[arg(long, value_name = "LINE")]
    start: Option<u64>,
    /// Which way time runs in the table [default: detected]
    #[arg(long, value_name = "WAY", value_parser = one_of(&[false, true], way))]
    time_runs: Option<bool>,
    /// Lines to pass over, as in 17,230
    #[arg(long, value_name = "LINES", value_delimiter = ',')]
    skip_lines: Vec<u64>,
    /// Lines whose return is left out, such as the day of a split
    #[arg(long, value_name = "LINES", value_delimiter = ',')]
    skip_returns: Vec<u64>,
    /// Print JSON in place of a table
    #[arg(long, help_heading = None::<&str>)]
    pub json: bool,
}

/// A name of its own keeps clap from taking the list for a repeated flag.
type Codes = Vec<f64>;

fn codes(text: &str) -> Result<Codes, &'static str> {
    let codes = text
        .split(',')
        .filter(|_| text != "none")
        .map(|code| code.trim().parse());
    codes
        .collect::<Result<_, _>>()
        .map_err(|_| "write numbers with commas between them, or none")
}

fn date(text: &str) -> Result<Stamp, &'static str> {
    Stamp::from_iso(text).ok_or("write a real date as YYYY-MM-DD")
}

fn way(across: bool) -> &'static str {
    if across { "across" } else { "down" }
}

impl ReadArguments {
    pub fn load(&self, regressors: Vec<Regressor>) -> Result<(Series, Preview), Stop> {
        let bytes = crate::streams::read(&self.file)?;
        let mut options = self.options();
        options.regressors = regressors;
        let examination = garchlab_import::examine(&bytes, &options);
        let message = examination.message().unwrap_or_default();
        match examination.series {
            Ok(series) => Ok((series, examination.preview)),
            Err(error) => {
                let advice = advice(&error, &examination.preview);
                Err(Stop {
                    code: if error.is_question() { 3 } else { 2 },
                    message: format!("{message} {advice}").trim_end().into(),
                })
            }
        }
    }

    fn options(&self) -> Options {
        let mut options = Options::default();
        (options.column, options.group) = (self.column.clone(), self.group.clone());
        (options.from, options.to) = (self.from, self.to);
        options.input = self.input;
        options.change = self.change.unwrap_or_default();
        options.change_is_explicit = self.change.is_some();
        options.absolute_prices = self.absolute_prices;
        options.repeats = self.repeats;
        (options.sheet, options.dates, options.encoding) =
            (self.sheet.clone(), self.dates.clone(), self.encoding.clone());
        options.date_order = DateOrder::ALL
            .into_iter()
            .find(|order| Some(order.key()) == self.date_order.as_deref());
        (options.year_first, options.newest_first) =
            (self.date_order.as_deref() == Some(YEAR_FIRST), self.newest_first);
        (options.separator, options.decimal, options.missing) = (self.separator, self.decimal, self.missing.clone());
        (options.start, options.across) = (self.start, self.time_runs);
        (options.skip_lines, options.skip_returns) = (self.skip_lines.clone(), self.skip_returns.clone());
        options
    }
}

fn advice(error: &Error, preview: &Preview) -> String {
    match error {
        Error::AmbiguousDates { .. } => {
            let answer = |(order, date): &(DateOrder, Stamp)| format!("--date-order {} (for {date})", order.key());
            format!(
                "Use {}.",
                preview
                    .readings
                    .iter()
                    .map(answer)
                    .collect::<Vec<_>>()
                    .join(", which is likelier, or ")
            )
        }
        Error::Stacked { names, .. } => format!("Use --group NAME, as in --group {:?}.", names[0]),
        Error::OverlappingDownloads { .. } => {
            "Use --repeats last, which is likelier to be up to date, or --repeats first.".into()
        }
        Error::NegativePrices { .. } => {
            "Use --absolute-prices, or --change difference if they really are below zero.".into()
        }
        Error::PriceNotPositive { price: 0.0, .. } => {
            "If 0 stands for a missing value, use --missing 0. See also --change, --from and --to.".into()
        }
        Error::PriceNotPositive { .. } => {
            "See --change difference, --from and --to; or --input if these are returns.".into()
        }
        Error::BadDate { line, .. } => format!("See --skip-lines {line} and --date-order."),
        Error::RepeatedDate { second, .. } => {
            format!("See --skip-lines {second}, --repeats, --from, --to and --dates none.")
        }
        Error::Constant if preview.columns.len() > 1 => "See --column.".into(),
        Error::NoNumbers | Error::TooShort { .. } if preview.sheets.len() > 1 => "See --sheet.".into(),
        Error::NoNumbers if preview.separator.is_some() => "If it has one, see --separator and --start.".into(),
        _ => String::new(),
    }
}

/// The choices in force, each as the name and value of the flag that would change it.
pub fn guesses(preview: &Preview) -> Vec<(&'static str, String)> {
    let missing: Vec<String> = preview.missing.iter().map(f64::to_string).collect();
    let order = preview
        .date_order
        .map(|order| if preview.year_first { YEAR_FIRST } else { order.key() });
    let all = [
        ("sheet", preview.sheet.clone()),
        ("encoding", preview.encoding.clone()),
        ("separator", preview.separator.map(|separator| separator.key().into())),
        ("time-runs", preview.across.then(|| way(true).into())),
        ("start", preview.start.map(|line| line.to_string())),
        (
            "dates",
            Some(preview.dates.clone().unwrap_or_else(|| Options::NO_DATES.into())),
        ),
        ("date-order", order.map(String::from)),
        ("column", preview.column.clone()),
        ("decimal", preview.decimal.map(|decimal| decimal.key().into())),
        ("missing", (!missing.is_empty()).then(|| missing.join(","))),
    ];
    all.into_iter()
        .filter_map(|(name, value)| Some((name, value?)))
        .collect()
}
