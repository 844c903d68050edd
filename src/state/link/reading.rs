//! The keys that say how a file is read, in both directions.

use std::str::FromStr;

use garchlab_import::{Change, DateOrder, Decimal, Input, Options, Repeats, Separator, Stamp};

use super::read::Reader;

const YEAR_FIRST: &str = "year-first";
const WAYS: [&str; 2] = ["down", "across"];
const NO_CODES: &str = "none";

/// `3_17`, or nothing for an empty list.
fn joined<T: ToString>(list: &[T]) -> Option<String> {
    (!list.is_empty()).then(|| list.iter().map(T::to_string).collect::<Vec<_>>().join("_"))
}

fn split<T: FromStr>(text: &str) -> Option<Vec<T>> {
    text.split('_').map(|item| item.parse().ok()).collect()
}

pub(super) fn pairs(reading: &Options) -> [(&'static str, Option<String>); 20] {
    let order = reading
        .year_first
        .then_some(YEAR_FIRST)
        .or(reading.date_order.map(DateOrder::key));
    [
        ("sheet", reading.sheet.clone()),
        ("group", reading.group.clone()),
        ("column", reading.column.clone()),
        ("input", reading.input.map(|input| input.key().into())),
        (
            "change",
            (reading.change != Change::Log).then(|| reading.change.key().into()),
        ),
        ("from", reading.from.map(|date| date.to_string())),
        ("to", reading.to.map(|date| date.to_string())),
        ("dates", reading.dates.clone()),
        ("date-order", order.map(String::from)),
        ("newest-first", reading.newest_first.then(|| "1".into())),
        ("encoding", reading.encoding.clone()),
        ("separator", reading.separator.map(|separator| separator.key().into())),
        ("decimal", reading.decimal.map(|decimal| decimal.key().into())),
        (
            "missing",
            reading
                .missing
                .as_ref()
                .map(|codes| joined(codes).unwrap_or_else(|| NO_CODES.into())),
        ),
        ("start", reading.start.map(|line| line.to_string())),
        (
            "time-runs",
            reading.across.map(|across| WAYS[usize::from(across)].into()),
        ),
        ("skip-lines", joined(&reading.skip_lines)),
        ("skip-returns", joined(&reading.skip_returns)),
        ("repeats", reading.repeats.map(|keep| keep.key().into())),
        ("absolute-prices", reading.absolute_prices.then(|| "1".into())),
    ]
}

pub(super) fn options(link: &mut Reader) -> Options {
    let mut reading = Options::default();
    [
        reading.sheet,
        reading.group,
        reading.column,
        reading.dates,
        reading.encoding,
    ] = ["sheet", "group", "column", "dates", "encoding"].map(|key| link.text(key));
    reading.input = link.one_of("input", Input::ALL, Input::key);
    reading.change = link.one_of("change", Change::ALL, Change::key).unwrap_or_default();
    [reading.from, reading.to] = ["from", "to"].map(|key| link.read(key, Stamp::from_iso));
    reading.year_first = link.text("date-order").as_deref() == Some(YEAR_FIRST);
    if !reading.year_first {
        reading.date_order = link.one_of("date-order", &DateOrder::ALL, DateOrder::key);
    }
    reading.newest_first = link.flag("newest-first");
    reading.repeats = link.one_of("repeats", Repeats::ALL, Repeats::key);
    reading.absolute_prices = link.flag("absolute-prices");
    reading.separator = link.one_of("separator", Separator::ALL, Separator::key);
    reading.decimal = link.one_of("decimal", Decimal::ALL, Decimal::key);
    // NaN would make the state unequal to itself.
    let finite = |codes: &Vec<f64>| codes.iter().all(|code| code.is_finite());
    reading.missing = link.read("missing", |text| {
        if text == NO_CODES {
            Some(vec![])
        } else {
            split(text).filter(finite)
        }
    });
    reading.start = link.read("start", |text| text.parse().ok());
    reading.across = link.read("time-runs", |text| Some(WAYS.iter().position(|way| *way == text)? == 1));
    [reading.skip_lines, reading.skip_returns] =
        ["skip-lines", "skip-returns"].map(|key| link.read(key, split).unwrap_or_default());
    reading
}
