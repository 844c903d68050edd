//! One test for each kind of trouble that a table's shape or its dates can give.

use garchlab_import::{Error, Input, Options, Series, read};

use crate::{assert_noted, assert_plain, default, file, plain, prices, with};

fn ends(series: &Series) -> [String; 2] {
    let dates = series.dates.as_ref().unwrap();
    [dates[0], dates[dates.len() - 1]].map(|date| date.to_string())
}

/// 56 rows, each written from its index and its price.
fn counted(header: &str, row: impl Fn(u32, f64) -> String) -> String {
    file(header, |month, day, price| row((month - 1) * 28 + day - 1, price))
}

#[test]
fn cells_that_lack_quotation_marks_or_have_too_many_are_mended() {
    let month = |m: u32| ["Jan", "Feb"][m as usize - 1];
    let texts = [
        file("Date,Close\n", |m, d, p| format!("{} {d}, 2024,{p}", month(m))),
        file("Date,Close\n", |m, d, p| format!("2024-{m}-{d},1,{:.2}", p - 1000.0)),
        file("Date,Close\n", |m, d, p| format!("2024-{m}-{d},{}", format!("{p:.2}").replace('.', ","))),
        file("Date Close Adj Close\n", |m, d, p| format!("{} {d}, 2024 {d}.5 {p}", month(m))),
        file("\"Date,Close\"\n", |m, d, p| format!("\"2024-{m}-{d},{p}\"")),
        file("Date,Close;;\n", |m, d, p| format!("2024-{m}-{d},{p};;")),
        file("Date, \"Close\nprice\", Remark\n", |m, d, p| format!("2024-{m}-{d}, \"{p}\", \"a, \"\"b\"\"\nc\"")),
        file("Date,Close,Remark\n", |m, d, p| format!("2024-{m}-{d},{p},{}", if d == 3 { "\"open" } else { "" })),
        file("| Date | Close |\n|---|--:|\n", |m, d, p| format!("| 2024-{m}-{d} | {p} |")),
        file("Date\t\tClose\n", |m, d, p| format!("2024-{m}-{d}{}{p}", if d < 10 { "\t\t" } else { "\t" })),
    ];
    for text in texts {
        assert_plain(default(&text), &text[..60]);
    }
}

#[test]
fn a_gap_in_a_table_of_spaces_does_not_shift_its_row() {
    let row =
        |m, d, p: f64| format!("2024-{m:02}-{d:02} {:>8} {p:>8.2} {:>6}", if d == 9 { "" } else { "1.5" }, 500 + d);
    assert_plain(default(&file("date           open    close volume\n", row)), "aligned");
}

#[test]
fn tables_that_do_not_run_down_the_page_are_turned() {
    let line = |cell: &dyn Fn(u32, u32, f64) -> String| {
        prices().into_iter().map(|(m, d, p)| cell(m, d, p)).collect::<Vec<_>>().join(",")
    };
    let across =
        format!("Title\nName,{}\nGold,{}\n", line(&|m, d, _| format!("2024-{m}-{d}")), line(&|_, _, p| p.to_string()));
    assert_eq!(assert_plain(default(&across), "across").column, "Gold");
    assert_plain(
        default(&file("Date\nOpen\nClose\n", |m, d, p| format!("2024-{m}-{d}\n{d}.5\n{p}"))),
        "a cell to a line",
    );

    let expected = default(&plain()).unwrap().returns;
    assert_eq!(default(&line(&|_, _, p| p.to_string())).unwrap().returns, expected);
    let rows = |size: usize, label: &dyn Fn(usize) -> String| -> String {
        let row = |(index, chunk): (usize, &[(u32, u32, f64)])| {
            chunk.iter().fold(label(index), |row, price| format!("{row} {}", price.2)) + "\n"
        };
        prices().chunks(size).enumerate().map(row).collect()
    };
    assert_eq!(default(&rows(7, &|index| format!("[{}]", 7 * index + 1))).unwrap().returns, expected);
    let calendar = default(&format!(
        "Year Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec\n{}",
        rows(12, &|index| (2000 + index).to_string())
    ))
    .unwrap();
    assert_eq!((ends(&calendar), calendar.returns), (["2000-02-01", "2004-08-01"].map(String::from), expected));
}

#[test]
fn a_second_table_is_never_joined_to_the_first() {
    let other = file("", |m, d, p| format!("2024-{m:02}-{d:02},{}", p * 3.0 + 1.0));
    for between in ["\n", "Another stock\n", "Equal weighted\nDate,Close\n", "\nDate,Silver\n"] {
        let text = format!("{}{between}{other}", plain());
        assert_noted(&assert_plain(default(&text), between), "another table");
        assert_eq!(with(&text, |options| options.start = Some(58)).unwrap().prices.unwrap()[0], 1201.25 * 3.0 + 1.0);
    }
    let summary = "Statistic,Value\nMean,1.5\nMedian,2.5\nCount,56\n\n";
    assert_plain(default(&format!("{summary}{}Average,1210.5\n", plain())), "summaries");
}

#[test]
fn words_among_the_rows_do_not_end_the_table() {
    let text =
        plain().replace("2024-01-04", "Exchange shut,Storm\n2024-01-04").replace("2024-02-01", "February\n2024-02-01");
    assert_noted(
        &assert_plain(default(&text), "interrupted"),
        "1 row with text in place of a value (“Storm”): line 5.",
    );
}

#[test]
fn tables_side_by_side_keep_their_own_dates() {
    let text = file("Date,A,,Date,B\n", |m, d, p| format!("2020-{m}-{d},{}.5,,2024-{m}-{d},{p}", 100 + d));
    assert_plain(with(&text, |options| options.column = Some("B".into())), "the right-hand table");
}

#[test]
fn columns_under_two_header_lines_are_named_by_both() {
    let row = |m, d, p: f64| format!("2024-{m}-{d},{},{},{},{p}", p + 0.5, p + 1.5, p - 1.0);
    let text = file("Ticker,AAA,,BBB,\nDate,Open,Close,Open,Close\n", row);
    assert_eq!(default(&text).unwrap().columns, ["Open AAA", "Close AAA", "Open BBB", "Close BBB"]);
    // Links from before there were such names use the second.
    for name in ["Close BBB", "Close (column 5)"] {
        let series = assert_plain(with(&text, |options| options.column = Some(name.into())), name);
        assert_eq!(series.bars.open.unwrap()[0], Some(1200.25));
    }
}

#[test]
fn the_close_is_found_without_a_header() {
    let row = |m, d: u32, p: f64| {
        format!("2024{m:02}{d:02},{},{},{},{p},{}", p + f64::from(d % 3) - 1.0, p + 2.0, p - 2.0, d * d)
    };
    assert_noted(&assert_plain(default(&file("", row)), "bars"), "open, high, low and close");
}

#[test]
fn stacked_series_are_a_question_however_they_are_laid_out() {
    let interleaved = file("id,date,field,value\n", |m, d, p| {
        [(7, "open", p + 1.0), (7, "close", p), (9, "open", 3.5), (9, "close", 4.5)]
            .map(|(id, field, value)| format!("{id},2024-{m}-{d},{field},{value}"))
            .join("\n")
    });
    let named = |ticker: &str, year: u32| file("Date,Ticker,Close\n", |m, d, p| format!("{year}-{m}-{d},{ticker},{p}"));
    let cases = [
        (interleaved, "close / 7"),
        (named("A", 2024) + &named("B", 2024), "A"),
        (named("B", 2023) + &named("A", 2024), "A"),
    ];
    for (text, group) in cases {
        assert!(
            matches!(default(&text), Err(Error::Stacked { names, .. }) if names.iter().any(|name| name == group)),
            "{group}"
        );
        assert_plain(with(&text, |options| options.group = Some(group.into())), group);
    }
    let renamed = named("B", 2023) + &named("A", 2024);
    assert_eq!(with(&renamed, |options| options.group = Some(Options::ALL_GROUPS.into())).unwrap().returns.len(), 111);
}

#[test]
fn periods_are_read_in_every_usual_code() {
    type Spelling = fn(u32, u32) -> String;
    let months: [(&str, Spelling); 8] = [
        ("Date", |year, month| format!("{year}.{month:02}").trim_end_matches('0').into()),
        ("time", |year, month| format!("{:.3}", f64::from(year) + f64::from(month - 1) / 12.0)),
        ("obs", |year, month| format!("{year}:{month:02}")),
        ("Date", |year, month| format!("{month:02}.{year}")),
        ("", |year, month| format!("{year}{month:02}")),
        ("Year,Month", |year, month| format!("{year},{month}")),
        ("Mon,Day,Year", |year, month| format!("{month},1,{year}")),
        ("a,b", |year, month| format!("{year},{month}")),
    ];
    let quarters: [(&str, Spelling); 4] = [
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
        counted("a,b\n", |i, _| format!("{},{}.5", 45_000 + i * i % 17 * 10, 100 + i % 5)),
        counted("Close,Volume\n", |i, _| format!("{},{}", 1990 + i, 1_700_000_000 + i * i % 17 * 1000)),
        counted("t,x\n", |i, p| format!("{},{p}", i + 1)),
        file("Day,x\n", |m, d, p| format!("{d:02}-{},{p}", ["Jan", "Feb"][m as usize - 1])),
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
        &assert_plain(default(&file("", |m, d, p| format!("24/{m:02}/{d:02},{p}"))), "year first"),
        "come first",
    );
}

#[test]
fn dates_that_a_spreadsheet_half_swapped_are_swapped_back() {
    let row = |m, d, p| if d <= 12 { format!("2024-{d:02}-{m:02},{p}") } else { format!("{d}/{m:02}/2024,{p}") };
    assert_noted(&assert_plain(default(&file("Date,Close\n", row)), "swapped"), "swapped");
}

#[test]
fn rows_keep_their_order_when_the_clocks_go_back() {
    let row = |i: u32, p| {
        let (minutes, offset) = if i < 18 { (10 * i, 2) } else { (10 * i - 60, 1) };
        format!("2024-10-27T{:02}:{:02}:00+0{offset}:00,{p}", minutes / 60, minutes % 60)
    };
    assert_eq!(default(&counted("", row)).unwrap().returns, default(&plain()).unwrap().returns);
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
        let series =
            default(&counted("Date,Time,Close\n", |i, p| format!("2024030{},{},{p}", 4 + i / 24, spell(i % 24))))
                .unwrap();
        assert_eq!(ends(&series), ["2024-03-04T01:00:00", "2024-03-06T07:00:00"]);
    }
}

#[test]
fn thousands_are_told_from_decimals_by_keeping_the_series_smooth() {
    let text = counted("Date;x\n", |i, _| {
        let price = 990 + i * i % 17;
        format!("{};{}", 1960 + i, if price < 1000 { price.to_string() } else { format!("1.{:03}", price - 1000) })
    });
    assert_eq!(default(&text).unwrap().prices.unwrap()[..4], [991.0, 994.0, 999.0, 1006.0]);
}

#[test]
fn a_level_below_zero_is_not_passed_off_as_returns() {
    let level = |header: &str| counted(header, |i, _| format!("{}", f64::from(i + i % 2) / 10.0 - 2.05));
    assert!(matches!(default(&level("Price\n")), Err(Error::PriceNotPositive { .. })));
    let series = default(&level("Spread\n")).unwrap();
    assert_eq!((series.input, series.misreading.unwrap().contains("plain differences")), (Input::Returns, true));
}

#[test]
fn a_table_in_a_web_page_is_read_as_text() {
    let rows = file("<tr><th>Date<th>Close&nbsp;<b>price</b>", |m, d, p| {
        format!("<tr class=x><td>2024-{m}-{d}</td><td><span>{p}</span></td>")
    });
    let page = format!("<html><script>if (a < b) go()</script><TABLE>{rows}</TABLE>");
    assert_eq!(assert_plain(read(page.as_bytes(), &Options::default()), "HTML").column, "Close price");
}
