//! From a plain table to returns, with the refusals and warnings on the way.

use garchlab_import::{DateOrder, Error, Input, Options, Series, Stamp, Unit, column_names, read};

use crate::{default, file, plain, with};

#[test]
fn prices_become_log_returns_dated_by_the_later_price() {
    let series = default(&plain()).unwrap();
    assert_eq!(
        (series.input, series.unit, series.returns.len()),
        (Input::Prices, Unit::Percent, 55)
    );
    assert_eq!(series.returns[0], 100.0 * (1201.25_f64 / 1200.0).ln());
    assert_eq!(series.dates.unwrap()[0].to_string(), "2024-01-02");
    assert_eq!(series.prices.unwrap()[0], 1201.25);
    assert_eq!(
        series.notes,
        ["The dates include weekends, which makes 365 periods a year, not 252."]
    );
}

#[test]
fn dialects_give_the_same_series() {
    let expected = default(&plain()).unwrap();
    let comma = |price: f64| price.to_string().replace('.', ",");
    let newest_first = plain()
        .lines()
        .skip(1)
        .fold(String::new(), |rest, line| format!("{line}\n{rest}"));
    let texts = [
        format!("\u{feff}{}", plain().replace('\n', "\r\n")),
        format!("Prices of 2024\nSource,a shop\n\n{}\nEnd of file", plain()),
        newest_first,
        file("Datum;Kurs\n", |m, d, p| format!("{d:02}.{m:02}.2024;{}", comma(p))),
        file("Date\tOpen\tClose\tAdj Close\n", |m, d, p| {
            format!("{m}/{d}/2024\t{d}.5\t{m}.5\t{p}")
        }),
        file("\"Date\",\"Price\"\n", |m, d, p| {
            format!("\"2024/{m}/{d}\",\"$1,{:.2}\"", p - 1000.0)
        }),
        file("n  day  level\n", |m, d, p| {
            format!("  {}  2024{m:02}{d:02}  {p}", m * 28 + d)
        }),
    ];
    let utf16 = [0xFEFF]
        .into_iter()
        .chain(plain().encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in texts.into_iter().map(String::into_bytes).chain([utf16]) {
        let opening = String::from_utf8_lossy(&bytes[..60]);
        let series = read(&bytes, &Options::default()).unwrap_or_else(|error| panic!("{opening}: {error}"));
        assert_eq!(
            (&series.returns, &series.dates),
            (&expected.returns, &expected.dates),
            "{opening}"
        );
    }
    assert_eq!(
        default(&file("", |_, _, p| comma(p))).unwrap().returns,
        expected.returns
    );
}

#[test]
fn a_missing_value_is_dropped_and_the_next_return_spans_the_gap() {
    let series = default(&plain().replace("2024-01-02,1201.25", "2024-01-02,null")).unwrap();
    assert_eq!(
        (series.returns.len(), series.returns[0]),
        (54, 100.0 * (1205.0_f64 / 1200.0).ln())
    );
    assert!(series.notes[0].contains("line 3"));
}

#[test]
fn returns_keep_their_unit() {
    for (scale, unit) in [(1.0, Unit::Percent), (0.01, Unit::Fraction)] {
        let series = default(&file("", |_, d, _| (scale * (f64::from(d % 5) - 2.0)).to_string())).unwrap();
        assert_eq!(
            (series.input, series.unit, series.returns[0]),
            (Input::Returns, unit, -scale)
        );
        assert_eq!((series.header, series.dates), (None, None));
    }
    let small = file("return_pct\n", |_, d, _| (0.01 * (f64::from(d % 5) - 2.0)).to_string());
    assert_eq!(default(&small).unwrap().unit, Unit::Percent);
}

#[test]
fn a_range_selects_rows_before_prices_become_returns() {
    let range = |options: &mut Options| [options.from, options.to] = ["2024-01-10", "2024-02-20"].map(Stamp::from_iso);
    let dates = with(&plain(), range).unwrap().dates.unwrap();
    assert_eq!(
        [dates[0], dates[dates.len() - 1]].map(|date| date.to_string()),
        ["2024-01-11", "2024-02-20"]
    );
    assert_eq!(with(&file("", |_, _, p| p.to_string()), range), Err(Error::NoDates));
    let reversed =
        |options: &mut Options| [options.to, options.from] = ["2024-01-10", "2024-02-20"].map(Stamp::from_iso);
    assert_eq!(with(&plain(), reversed), Err(Error::ReversedRange));
}

#[test]
fn ambiguous_dates_are_a_question() {
    let text: String = (0..48)
        .map(|i| format!("01/{:02}/{},{}\n", i % 12 + 1, 2000 + i / 12, 100 + i * i % 7))
        .collect();
    assert!(matches!(default(&text), Err(Error::AmbiguousDates { .. })));
    let series = with(&text, |options| options.date_order = Some(DateOrder::DayFirst)).unwrap();
    assert_eq!(
        (series.dates.unwrap()[0].to_string().as_str(), series.periods_per_year),
        ("2000-02-01", Some(12.0))
    );
}

#[test]
fn refusals_name_the_cause() {
    let few: String = plain().lines().take(10).flat_map(|line| [line, "\n"]).collect();
    let cases = [
        (" \n".to_string(), Error::Empty),
        ("<!DOCTYPE html><p>1,2".into(), Error::WebPage),
        ("PK\u{3}\u{4}\0\0".into(), Error::NotText),
        (file("name,colour\n", |_, _, _| "apple,red".into()), Error::NoNumbers),
        (
            file("Date,Close\n", |m, d, _| format!("2024-{m}-{d},3.25")),
            Error::Constant,
        ),
        (
            "1,".repeat(60_000),
            Error::TooMany {
                most: 100_000,
                what: "characters on one line".into(),
            },
        ),
        (few, Error::TooShort { found: 8, needed: 30 }),
        (
            plain().replace("01-03,1205", "01-03,-6"),
            Error::PriceNotPositive { line: 4, price: -6.0 },
        ),
        (
            plain().replace("01-03", "01-33"),
            Error::BadDate {
                line: 4,
                text: "2024-01-33".into(),
            },
        ),
        (
            plain().replace("01-03", "01-02"),
            Error::RepeatedDate {
                first: 3,
                second: 4,
                date: "2024-01-02".into(),
            },
        ),
    ];
    for (text, error) in cases {
        assert_eq!(default(&text), Err(error));
    }
    let unknown = with(&plain(), |options| options.column = Some("Open".into())).unwrap_err();
    assert!(unknown.to_string().ends_with("Choose one of: Close."));
    assert_eq!(column_names(plain().as_bytes()), ["Close"]);
}

#[test]
fn doubtful_series_are_kept_with_a_warning() {
    let warns =
        |series: Result<Series, Error>, words: &str| series.unwrap().notes.iter().any(|note| note.contains(words));
    assert!(warns(
        with(&plain(), |options| options.input = Some(Input::Returns)),
        "look like prices"
    ));
    assert!(warns(
        default(&file("", |_, d, _| format!("{}.5", d * d % 7))),
        "never negative"
    ));
    let split = file("Date,Close\n", |m, d, p| format!("2024-{m}-{d},{}", p / f64::from(m)));
    assert!(warns(default(&split), "2024-02-01"));
    assert!(warns(
        default(&plain().replace("2024-02", "2025-02")),
        "between 2024-01-28 and 2025-02-01"
    ));
    assert!(warns(
        default(&file("", |_, d, _| format!("{}", 0.99 + 0.02 * f64::from(d % 2)))),
        "gross returns"
    ));
    assert!(warns(
        default(&file("a,b\n", |_, d, p| format!("{p},{d}.5"))),
        "The first, “a”, is used"
    ));
}

#[test]
fn regressors_keep_to_their_rows_and_are_never_filled_in() {
    let row = |day: usize| {
        format!(
            "{}-06-30,{},{}\n",
            1900 + day,
            (day * day % 7) as f64 - 3.5,
            if day == 5 {
                "NA".into()
            } else {
                (day * 10 + day % 3 * 20).to_string()
            }
        )
    };
    let text = format!("date,return,level\n{}", (1..=40).rev().map(row).collect::<String>());
    let mut options = Options::default();
    options.regressors = [false, true]
        .map(|change| garchlab_import::Regressor::new("level", change))
        .to_vec();
    let series = garchlab_import::read(text.as_bytes(), &options).unwrap();
    // The first row gives no change, and the fifth is dropped.
    assert_eq!(
        (series.returns.len(), series.returns[0], &series.regressors[0][..4]),
        (38, 0.5, &[60.0, 30.0, 60.0, 60.0][..])
    );
    assert!((series.regressors[1][0] - 100.0 * 2_f64.ln()).abs() < 1e-12);
    assert!(
        series
            .notes
            .iter()
            .any(|note| note.contains("1 row(s) where the regressor “level”"))
    );
}
