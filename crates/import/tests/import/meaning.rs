//! Which column is the series, and what its numbers are.

use garchlab_import::{Change, Error, Input, Options, Unit, read};

use crate::{assert_noted, assert_plain, counted, default, file, plain, sample, with};

#[test]
fn counters_flags_and_derived_columns_give_way() {
    type Cell = fn(u32, f64) -> String;
    let rivals: [(&str, Cell); 7] = [
        ("", |i, _| (1850 + i).to_string()),
        ("", |i, _| (5000 + i * 37 % 56).to_string()),
        ("u", |i, _| (f64::from(i) / 250.0).to_string()),
        ("crisis", |i, _| (i / 20 % 2).to_string()),
        ("Unadjusted close", |_, p| (2.0 * p + 1.0).to_string()),
        ("lag_close", |_, p| (p + 1.0).to_string()),
        ("log_price", |_, p| p.ln().to_string()),
    ];
    for (name, cell) in rivals {
        let series = if name.contains(['_', ' ']) { "Close" } else { "X" };
        let text = file(&format!("{name},Date,{series}\n"), |m, d, p| {
            format!("{},2024-{m}-{d},{p}", cell(28 * m + d - 29, p))
        });
        assert_plain(default(&text), name);
    }
    let output = counted("GDP,Unemployment\n", |i, p| {
        format!("{},{}", 300_538 + 500 * i + i * i, p / 200.0)
    });
    assert_eq!(default(&output).unwrap().column, "GDP");
}

#[test]
fn the_unit_of_returns_is_judged_with_their_frequency() {
    let unit = |header: &str, size: f64, date: fn(u32) -> String| {
        let series = default(&counted(&format!("Date,{header}\n"), |i, _| {
            format!("{},{}", date(i), size * (f64::from(i * 3 % 4) - 1.5))
        }));
        series.unwrap().unit
    };
    let (daily, yearly) = (
        |i| format!("2024-{}-{}", 1 + i / 28, 1 + i % 28),
        |i| format!("{}-12-31", 1960 + i),
    );
    assert_eq!(
        [unit("Return", 0.2, yearly), unit("Growth", 0.2, yearly)],
        [Unit::Fraction, Unit::Percent]
    );
    assert_eq!(
        [unit("Return", 0.12, daily), unit("Return", 0.05, daily)],
        [Unit::Percent, Unit::Fraction]
    );
    assert_eq!(
        [unit("% change", 0.05, daily), unit("% change", 0.01, daily)],
        [Unit::Percent, Unit::Fraction]
    );
    assert_eq!(unit("pct_change", 0.05, yearly), Unit::Fraction);
}

#[test]
fn a_header_settles_what_the_values_leave_open() {
    let bills = counted("Monthly return\n", |i, _| format!("0.{}%", 40 + i % 3));
    assert_eq!(default(&bills).unwrap().input, Input::Returns);
}

#[test]
fn prices_that_are_marked_by_a_minus_sign_are_a_question() {
    let expected = default(&plain()).unwrap().returns;
    for (header, every, rows) in [
        ("PRC", 4, 14),
        ("Close", 2, 28),
        ("Price", 50, 1),
        ("ACME", 3, 18),
        ("", 4, 14),
        ("PRC", 1, 56),
    ] {
        let text = counted(&format!("{header}\n"), |i, p| {
            (if (i + 1) % every == 0 { -p } else { p }).to_string()
        });
        let question = default(&text).unwrap_err();
        assert!(
            question.is_question() && matches!(question, Error::NegativePrices { rows: found, .. } if found == rows),
            "{header}: {question}"
        );
        let series = with(&text, |options| options.absolute_prices = true).unwrap();
        assert_eq!(series.returns, expected, "{header}");
        assert_noted(&series, "absolute value");
        assert_eq!(
            with(&text, |options| options.change = Change::Difference).unwrap().unit,
            Unit::Plain
        );
    }
    let mut options = Options::default();
    options.column = Some("PRC".into());
    assert!(matches!(
        read(&sample("crsp_one_stock.csv"), &options),
        Err(Error::NegativePrices { .. })
    ));
}

#[test]
fn a_triangle_is_a_minus_unless_the_column_has_both_kinds() {
    for (up, down) in [("", "▲"), ("▲", "▼")] {
        let text = counted("", |i, _| format!("{}1.{i}", if i % 2 == 0 { up } else { down }));
        assert_eq!(default(&text).unwrap().returns[..3], [1.0, -1.1, 1.2]);
    }
}

#[test]
fn what_could_not_be_read_is_a_warning_and_not_just_a_note() {
    let cases = [
        (
            counted("Date,Close\n", |i, p| format!("day {i} of term,{p}")),
            "“day 0 of term” in “Date” could not be read as dates",
        ),
        (
            counted("Close\n", |i, p| format!("{p}{}", if i % 4 == 1 { "x1" } else { "" })),
            "14 rows of “Close” could not be read",
        ),
        (counted("log price\n", |_, p| p.ln().to_string()), "logarithms"),
    ];
    for (text, words) in cases {
        assert!(
            default(&text)
                .unwrap()
                .misreading
                .is_some_and(|warning| warning.contains(words)),
            "{words}"
        );
    }
}

#[test]
fn many_wrong_prices_do_not_hide_each_other() {
    let text = counted("Close\n", |i, p| (if i % 8 == 4 { 1000.0 * p } else { p }).to_string());
    assert!(
        default(&text)
            .unwrap()
            .jump
            .is_some_and(|jump| jump.undone && jump.note.contains("12 others"))
    );
}

#[test]
fn thousands_are_told_from_decimals_by_keeping_the_series_smooth() {
    let text = counted("Date;x\n", |i, _| {
        let price = 990 + i * i % 17;
        format!(
            "{};{}",
            1960 + i,
            if price < 1000 {
                price.to_string()
            } else {
                format!("1.{:03}", price - 1000)
            }
        )
    });
    assert_eq!(
        default(&text).unwrap().prices.unwrap()[..4],
        [991.0, 994.0, 999.0, 1006.0]
    );
}

#[test]
fn a_level_below_zero_is_not_passed_off_as_returns() {
    let level = |header: &str| counted(header, |i, _| format!("{}", f64::from(i + i % 2) / 10.0 - 2.05));
    assert!(matches!(
        default(&level("Price\n")),
        Err(Error::PriceNotPositive { .. })
    ));
    let series = default(&level("Spread\n")).unwrap();
    assert_eq!(
        (series.input, series.misreading.unwrap().contains("plain differences")),
        (Input::Returns, true)
    );
}
