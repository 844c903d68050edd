//! Dates with more than one row.

use garchlab_import::{Change, Error, Options, Repeats, Stamp, examine, read};

use crate::{assert_noted, assert_plain, default, ends, plain, prices, sample, with};

/// Some of the 56 rows, with their prices changed.
fn download(rows: std::ops::Range<usize>, newest_first: bool, change: impl Fn(f64) -> f64) -> String {
    let mut rows = prices()[rows].to_vec();
    if newest_first {
        rows.reverse();
    }
    rows.iter()
        .map(|&(m, d, p)| {
            format!(
                "2024-{m:02}-{d:02},{},{}\n",
                change(p),
                1000 + rows.len() as u32 * d % 89
            )
        })
        .collect()
}

const HEADER: &str = "Date,Close,Volume\n";

#[test]
fn overlapping_downloads_are_a_question_and_no_return_spans_two() {
    let expected = default(&plain()).unwrap();
    for between in ["", "\n", HEADER, "\ndate,close,volume\n", "Second download\n"] {
        for newest_first in [false, true] {
            for factor in [0.5, 0.98] {
                let early = download(0..40, newest_first, |price| price);
                let late = download(30..56, newest_first, |price| price * factor);
                for text in [
                    format!("{HEADER}{early}{between}{late}"),
                    format!("{HEADER}{late}{between}{early}"),
                ] {
                    let question = default(&text).unwrap_err();
                    assert!(
                        question.is_question() && matches!(question, Error::OverlappingDownloads { dates: 10, .. }),
                        "{between:?}: {question}"
                    );
                    for &keep in Repeats::ALL {
                        let series = with(&text, |options| options.repeats = Some(keep)).unwrap();
                        assert_eq!(series.dates, expected.dates);
                        assert!(
                            series
                                .returns
                                .iter()
                                .zip(&expected.returns)
                                .all(|(got, expected)| (got - expected).abs() < 1e-10)
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn three_downloads_are_chained_and_differences_are_shifted() {
    let parts = [(0..25, 0.0), (20..45, 3.0), (40..56, 8.0)]
        .map(|(rows, shift)| HEADER.to_string() + &download(rows, false, |price| price + shift));
    let differences = |text: &str, keep| {
        with(text, |options| {
            (options.change, options.repeats) = (Change::Difference, keep)
        })
        .unwrap()
    };
    for (keep, last) in [(Repeats::First, 1220.0), (Repeats::Last, 1228.0)] {
        let series = differences(&parts.concat(), Some(keep));
        assert_eq!(series.returns, differences(&plain(), None).returns);
        assert_eq!(series.prices.unwrap()[54], last);
    }
}

#[test]
fn downloads_that_agree_are_joined_without_a_question() {
    let text = format!(
        "{HEADER}{}{HEADER}{}",
        download(0..40, false, |price| price),
        download(30..56, false, |price| price)
    );
    assert_noted(
        &assert_plain(default(&text), "equal prices"),
        "Skipped 10 rows repeating",
    );
}

#[test]
fn many_new_dates_under_the_same_header_are_never_left_unread() {
    let unrelated = download(30..56, false, |price| 2500.0 - 2.0 * price);
    let text = format!("{HEADER}{}{HEADER}{unrelated}", download(0..40, false, |price| price));
    assert!(matches!(default(&text), Err(Error::OverlappingDownloads { .. })));
}

#[test]
fn downloads_may_share_one_date() {
    let text = format!(
        "{HEADER}{}{HEADER}{}",
        download(0..31, false, |price| price),
        download(30..56, false, |price| price + 1.0)
    );
    assert!(matches!(
        default(&text),
        Err(Error::OverlappingDownloads { line: 34, dates: 1 })
    ));
}

#[test]
fn faults_outside_the_date_range_do_not_matter() {
    let bytes = sample("repeats_outside_range.csv");
    let mut options = Options::default();
    let refused = examine(&bytes, &options);
    assert!(
        matches!(refused.series, Err(Error::RepeatedDate { .. })) && refused.message().unwrap().contains("17 dates")
    );
    options.from = Stamp::from_iso("2006-02-24");
    let series = read(&bytes, &options).unwrap();
    assert_eq!(
        (series.returns.len(), ends(&series)),
        (130, ["2006-02-27", "2006-08-25"].map(String::from))
    );

    let mistyped = plain().replace("01-03", "01-33");
    let from = |date: &str| with(&mistyped, |options| options.from = Stamp::from_iso(date));
    assert_eq!(from("2024-01-10").unwrap().returns.len(), 46);
    assert!(matches!(from("2024-01-02"), Err(Error::BadDate { .. })));
}

#[test]
fn overlapping_returns_in_two_units_get_a_warning() {
    let rows = |days: std::ops::Range<i32>, scale: f64| {
        let row = move |day: i32| {
            let date = jiff::civil::date(2020, 1, 1) + jiff::Span::new().days(day);
            format!("{date},{}\n", scale * f64::from(day * 7 % 11 - 5))
        };
        days.map(row).collect::<String>()
    };
    let mut options = Options::default();
    options.repeats = Some(Repeats::Last);
    let warning = |scale: f64| {
        let text = format!("date,return\n{}{}", rows(0..80, 0.5), rows(50..120, 0.5 * scale));
        read(text.as_bytes(), &options).unwrap().misreading
    };
    assert!(warning(0.01).unwrap().contains("about 100 times"));
    assert_eq!(warning(1.02), None);
}
