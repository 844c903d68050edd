//! The sample files against `files/expected.json`.

use garchlab_import::{DateOrder, Error, Options, Series, examine, read};
use serde_json::{Value, json};

use crate::sample;

fn assert_matches(series: &Series, case: &Value, name: &str) {
    let dates = series.dates.as_deref().unwrap_or_default();
    let within_day = dates.iter().any(|date| *date != date.day());
    let ends = [dates.first(), dates.last()].map(|date| {
        date.map(|date| {
            if within_day {
                date.to_iso_with_time()
            } else {
                date.to_string()
            }
        })
    });
    let got = json!([
        series.header,
        series.input.key(),
        series.returns.len(),
        ends[0],
        ends[1]
    ]);
    assert_eq!(
        got,
        json!(["column", "input", "n", "first_date", "last_date"].map(|key| &case[key])),
        "{name}"
    );
    let sum = series.returns.iter().map(|value| value * value).sum();
    for (key, value) in [
        ("first", series.returns[0]),
        ("last", *series.returns.last().unwrap()),
        ("sum_sq", sum),
    ] {
        let expected = case[key].as_f64().unwrap();
        assert!(
            (value - expected).abs() <= 1e-9 * expected.abs().max(1.0),
            "{name}: {key} is {value}"
        );
    }
}

#[test]
fn every_sample_gives_its_series_its_question_or_a_refusal() {
    let cases: Vec<Value> = serde_json::from_slice(&sample("expected.json")).unwrap();
    assert_eq!(cases.len(), 44);
    for case in cases {
        let name = case["file"].as_str().unwrap();
        match (
            read(&sample(name), &Options::default()),
            case["outcome"].as_str().unwrap(),
        ) {
            (Ok(series), "ok") => {
                assert_matches(&series, &case, name);
                assert!(case["note"] == "" || !series.notes.is_empty(), "{name}");
            }
            (Err(error), "refuse") => assert!(!error.is_question(), "{name}"),
            (Err(error), "ask") => {
                assert!(error.is_question(), "{name}");
                let choices = case["choices"].as_array().unwrap();
                assert!(!choices.is_empty(), "{name}");
                for choice in choices {
                    let mut options = Options::default();
                    options.date_order = DateOrder::ALL.into_iter().find(|order| choice["answer"] == order.key());
                    options.group = choice["answer"]
                        .as_str()
                        .filter(|_| options.date_order.is_none())
                        .map(String::from);
                    assert_matches(&read(&sample(name), &options).unwrap(), choice, name);
                }
            }
            (outcome, expected) => panic!("{name}: expected {expected}, got {:?}", outcome.err()),
        }
    }
}

#[test]
fn questions_and_refusals_say_what_the_user_needs() {
    let examined = |name: &str| examine(&sample(name), &Options::default());
    let readings = examined("ambiguous_dates.csv").preview.readings;
    let shown: Vec<_> = readings
        .iter()
        .map(|(order, date)| (order.key(), date.to_string()))
        .collect();
    assert_eq!(
        shown,
        [("day-first", "2008-02-01".into()), ("month-first", "2008-01-02".into())]
    );
    let names = ["SYNA1", "SYNB2", "SYNC3"].map(String::from).to_vec();
    assert_eq!(
        examined("several_tickers_long.csv").series,
        Err(Error::Stacked {
            column: "TICKER".into(),
            names
        })
    );
    assert!(
        examined("negative_price.csv")
            .message()
            .unwrap()
            .starts_with("Line 99, 2021-06-16: the price -6.42")
    );
}

#[test]
fn the_spacing_gives_the_periods_in_a_year() {
    let cases = [
        ("wsj.csv", 252.0),
        ("french_monthly.csv", 12.0),
        ("binance_hourly.csv", 365.0 * 24.0),
        ("metatrader.csv", 252.0 * 6.0),
    ];
    for (name, periods) in cases {
        assert_eq!(
            read(&sample(name), &Options::default()).unwrap().periods_per_year,
            Some(periods),
            "{name}"
        );
    }
}

#[test]
fn bars_keep_to_their_rows_and_the_close_is_not_adjusted() {
    let first = |name: &str| {
        let bars = read(&sample(name), &Options::default()).unwrap().bars;
        [bars.open, bars.high, bars.low, bars.close, bars.volume].map(|values| values.unwrap()[0].unwrap())
    };
    // The file's second row.
    assert_eq!(first("yahoo_download.csv"), [87.86, 88.42, 87.47, 88.13, 1_306_302.0]);
    for name in ["investing_de.csv", "chinese_gbk.csv", "stooq_pl.csv", "metatrader.csv"] {
        let [open, high, low, close, volume] = first(name);
        assert!(
            low <= open.min(close) && open.max(close) <= high && low < high && volume > 1000.0,
            "{name}"
        );
    }
}
