//! Files written from known prices, read back.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod cases;
mod choices;
mod columns;
mod dates;
mod dialects;
mod formats;
mod hostile;
mod layouts;
mod meaning;
mod read;
mod repeats;
mod text;
mod workbooks;

use garchlab_import::{Error, Options, Series};

/// 56 prices on the first 28 days of January and February 2024, as (month, day, price).
fn prices() -> Vec<(u32, u32, f64)> {
    (0..56)
        .map(|i| (1 + i / 28, 1 + i % 28, 1200.0 + f64::from(i * i % 17) * 1.25))
        .collect()
}

fn file(header: &str, row: impl Fn(u32, u32, f64) -> String) -> String {
    prices()
        .into_iter()
        .fold(header.to_string(), |text, (month, day, price)| {
            text + &row(month, day, price) + "\n"
        })
}

fn plain() -> String {
    file("Date,Close\n", |m, d, p| format!("2024-{m:02}-{d:02},{p}"))
}

fn default(text: &str) -> Result<Series, Error> {
    garchlab_import::read(text.as_bytes(), &Options::default())
}

fn with(text: &str, choose: impl Fn(&mut Options)) -> Result<Series, Error> {
    let mut options = Options::default();
    choose(&mut options);
    garchlab_import::read(text.as_bytes(), &options)
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn assert_noted(series: &Series, words: &str) {
    assert!(
        series.notes.iter().any(|note| note.contains(words)),
        "no “{words}” in {:?}",
        series.notes
    );
}

/// Checks that a file gave the returns and dates of [`plain`].
#[track_caller]
fn assert_plain(series: Result<Series, Error>, name: &str) -> Series {
    let (series, expected) = (
        series.unwrap_or_else(|error| panic!("{name}: {error}")),
        default(&plain()).unwrap(),
    );
    assert_eq!(
        (&series.returns, &series.dates),
        (&expected.returns, &expected.dates),
        "{name}: {:?}",
        series.notes
    );
    series
}

/// The same cases on every run. `PROPTEST_CASES` asks for more of them.
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |asked| asked.parse().unwrap());
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}

fn ends(series: &Series) -> [String; 2] {
    let dates = series.dates.as_ref().unwrap();
    [dates[0], dates[dates.len() - 1]].map(|date| date.to_string())
}

/// 56 rows, each written from its index and its price.
fn counted(header: &str, row: impl Fn(u32, f64) -> String) -> String {
    file(header, |month, day, price| row((month - 1) * 28 + day - 1, price))
}
