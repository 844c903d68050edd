//! Dates that only their whole column can make sense of.

use garchlab_import::Error;

use crate::{assert_noted, assert_plain, counted, default, ends, file, plain, with};

#[test]
fn periods_are_read_in_every_usual_code() {
    type Spelling = fn(u32, u32) -> String;
    let months: [(&str, Spelling); 10] = [
        ("Date", |year, month| {
            format!("{year}.{month:02}").trim_end_matches('0').into()
        }),
        ("time", |year, month| {
            format!("{:.3}", f64::from(year) + f64::from(month - 1) / 12.0)
        }),
        ("obs", |year, month| format!("{year}:{month:02}")),
        ("Date", |year, month| format!("{month:02}.{year}")),
        ("", |year, month| format!("{year}{month:02}")),
        ("Year,Month", |year, month| format!("{year},{month}")),
        ("Mon,Day,Year", |year, month| format!("{month},1,{year}")),
        ("Year,Month", |year, month| {
            format!("{},{month}", if month == 1 { year.to_string() } else { String::new() })
        }),
        ("Date", |year, month| format!("{}{month:02}", year % 100)),
        ("a,b", |year, month| format!("{year},{month}")),
    ];
    let quarters: [(&str, Spelling); 5] = [
        ("Quarter", |year, quarter| format!("{year}:0{quarter}")),
        ("yyyyq", |year, quarter| format!("{year}{quarter}")),
        ("obs", |year, quarter| format!("{year}:{quarter}")),
        ("obs", |year, quarter| format!("{year}.{quarter}")),
        ("Year,Quarter", |year, quarter| format!("{year},Q{quarter}")),
    ];
    let years: [(&str, Spelling); 1] = [("", |year, _| year.to_string())];
    let kinds = [
        (&months[..], 12, ["1960-02-01", "1964-08-01"]),
        (&quarters, 4, ["1960-04-01", "1973-10-01"]),
        (&years, 1, ["1961-01-01", "2015-01-01"]),
    ];
    for (spellings, per_year, expected) in kinds {
        for (header, spell) in spellings {
            let text = counted(&format!("{header},x\n"), |i, p| {
                format!("{},{p}", spell(1960 + i / per_year, 1 + i % per_year))
            });
            let series = default(&text).unwrap();
            assert!(series.dates.is_some(), "{}", &text[..40]);
            assert_eq!(
                (ends(&series), series.periods_per_year),
                (expected.map(String::from), Some(per_year.into())),
                "{}",
                &text[..40]
            );
        }
    }
}

#[test]
fn numbers_that_only_resemble_dates_are_not_taken_for_them() {
    let texts = [
        counted("a,b\n", |i, _| {
            format!("{},{}.5", 45_000 + i * i % 17 * 10, 100 + i % 5)
        }),
        counted("Close,Volume\n", |i, _| {
            format!("{},{}", 1990 + i, 1_700_000_000 + i * i % 17 * 1000)
        }),
        counted("t,x\n", |i, p| format!("{},{p}", i + 1)),
        file("Day,x\n", |m, d, p| {
            format!("{d:02}-{},{p}", ["Jan", "Feb"][m as usize - 1])
        }),
    ];
    for text in texts {
        assert_eq!(default(&text).unwrap().dates, None, "{}", &text[..40]);
    }
}

#[test]
fn two_digit_years_run_on_unbroken() {
    let series = default(&counted("Date,x\n", |i, p| format!("31/12/{:02},{p}", (55 + i) % 100))).unwrap();
    assert_eq!(ends(&series), ["1956-12-31", "2010-12-31"]);
    assert_noted(
        &assert_plain(
            default(&file("", |m, d, p| format!("24/{m:02}/{d:02},{p}"))),
            "year first",
        ),
        "come first",
    );
}

#[test]
fn dates_that_a_spreadsheet_half_swapped_are_swapped_back() {
    let row = |m, d, p| {
        if d <= 12 {
            format!("2024-{d:02}-{m:02},{p}")
        } else {
            format!("{d}/{m:02}/2024,{p}")
        }
    };
    assert_noted(&assert_plain(default(&file("Date,Close\n", row)), "swapped"), "swapped");
}

#[test]
fn rows_keep_their_order_when_the_clocks_go_back() {
    let row = |i: u32, p| {
        let (minutes, offset) = if i < 18 { (10 * i, 2) } else { (10 * i - 60, 1) };
        format!("2024-10-27T{:02}:{:02}:00+0{offset}:00,{p}", minutes / 60, minutes % 60)
    };
    assert_eq!(
        default(&counted("", row)).unwrap().returns,
        default(&plain()).unwrap().returns
    );
}

#[test]
fn a_time_may_have_a_column_of_its_own() {
    type Spelling = fn(u32) -> String;
    let spellings: [Spelling; 4] = [
        |h| format!("{h}:00"),
        |h| format!("{h:02}0000"),
        |h| h.to_string(),
        |h| format!("{}:00 {}", (h + 11) % 12 + 1, ["AM", "PM"][h as usize / 12]),
    ];
    for spell in spellings {
        let series = default(&counted("Date,Time,Close\n", |i, p| {
            format!("2024030{},{},{p}", 4 + i / 24, spell(i % 24))
        }))
        .unwrap();
        assert_eq!(ends(&series), ["2024-03-04T01:00:00", "2024-03-06T07:00:00"]);
    }
}

#[test]
fn six_digits_are_a_day_unless_they_can_only_be_a_week() {
    assert_plain(
        default(&file("Date,x\n", |m, d, p| format!("24{m:02}{d:02},{p}"))),
        "YYMMDD",
    );
    assert_eq!(
        ends(&default(&file("Date,x\n", |m, d, p| format!("19{m:02}{d:02},{p}"))).unwrap())[0],
        "2019-01-02"
    );
    let weekly = default(&counted("Week,x\n", |i, p| {
        format!("{}{:02},{p}", 2021 + i / 52, 1 + i % 52)
    }))
    .unwrap();
    assert_eq!(
        (&ends(&weekly)[0][..], weekly.periods_per_year),
        ("2021-01-11", Some(52.0))
    );
    assert_plain(
        default(&file("", |m, d, p| format!("2024,{m},{d},{p}"))),
        "year, month and day without a header",
    );
}

#[test]
fn epoch_times_may_change_their_unit_part_way() {
    // 1 January 2024 began 1,704,067,200 seconds after 1970.
    let seconds = |month: u32, day: u32| 1_704_067_200 + u64::from(31 * (month - 1) + day - 1) * 86_400;
    for header in ["", "open_time,close\n"] {
        for [before, after] in [[1000, 1_000_000], [1, 1000], [1_000_000, 1000], [1, 1_000_000_000]] {
            for change in [(1, 2), (2, 1), (2, 28)] {
                let text = file(header, |m, d, p| {
                    format!("{},{p}", seconds(m, d) * if (m, d) < change { before } else { after })
                });
                assert_noted(&assert_plain(default(&text), &text[..50]), "changes part-way");
            }
        }
    }
    let from_1970 = counted("Date,x\n", |i, p| format!("{},{p}", u64::from(2 + 40 * i) * 86_400_000));
    assert_eq!(ends(&default(&from_1970).unwrap()), ["1970-02-12", "1976-01-12"]);
}

#[test]
fn many_short_stacked_series_show_their_dates_under_any_header() {
    type Spelling = fn(u32) -> String;
    let spellings: [(Spelling, &str); 4] = [
        (|i| format!("{}.{:02}", 1990 + i / 12, 1 + i % 12), "1990-02-01"),
        (|i| format!("{}.{}", 1990 + i / 4, 1 + i % 4), "1990-04-01"),
        (|i| format!("{}", 1990.0 + f64::from(i) / 4.0), "1990-04-01"),
        (|i| (1950 + i).to_string(), "1951-01-01"),
    ];
    for (spell, first) in spellings {
        for labels in ["", "Europe,Nominal,Total,"] {
            let series = |number: u32| {
                counted("", |i, p| {
                    format!("{labels}S{number}X,{},{}", spell(i), p + f64::from(number))
                })
            };
            let header = if labels.is_empty() { "" } else { "Area,Basis,Part," };
            let text = format!(
                "{header}Branch,Stamp,Figure\n{}",
                (0..40).map(series).collect::<String>()
            );
            assert!(
                matches!(default(&text), Err(Error::Stacked { names, .. }) if names.len() == 40),
                "{first}"
            );
            let series = with(&text, |options| options.group = Some("S0X".into())).unwrap();
            assert_eq!(
                (&ends(&series)[0][..], &series.returns),
                (first, &default(&plain()).unwrap().returns)
            );
        }
    }
}

#[test]
fn weekends_are_pointed_out_where_they_change_the_year() {
    let mentions_weekends = |name: &str| {
        let series = garchlab_import::read(&crate::sample(name), &Default::default()).unwrap();
        series.notes.iter().any(|note| note.contains("include weekends"))
    };
    assert_eq!(
        ["binance_hourly.csv", "wsj.csv", "french_monthly.csv"].map(mentions_weekends),
        [true, false, false]
    );
    assert_noted(&default(&plain()).unwrap(), "365 periods a year");
}
