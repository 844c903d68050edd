//! One test for each kind of trouble that a table's shape can give.

use garchlab_import::{Error, Options, read};

use crate::{assert_noted, assert_plain, counted, default, ends, file, plain, prices, with};

#[test]
fn cells_that_lack_quotation_marks_or_have_too_many_are_mended() {
    let month = |m: u32| ["Jan", "Feb"][m as usize - 1];
    let texts = [
        file("Date,Close\n", |m, d, p| format!("{} {d}, 2024,{p}", month(m))),
        file("Date,Close\n", |m, d, p| format!("2024-{m}-{d},1,{:.2}", p - 1000.0)),
        file("Date,Close\n", |m, d, p| {
            format!("2024-{m}-{d},{}", format!("{p:.2}").replace('.', ","))
        }),
        file("Date Close Adj Close\n", |m, d, p| {
            format!("{} {d}, 2024 {d}.5 {p}", month(m))
        }),
        file("\"Date,Close\"\n", |m, d, p| format!("\"2024-{m}-{d},{p}\"")),
        file("Date,Close;;\n", |m, d, p| format!("2024-{m}-{d},{p};;")),
        file("Date, \"Close\nprice\", Remark\n", |m, d, p| {
            format!("2024-{m}-{d}, \"{p}\", \"a, \"\"b\"\"\nc\"")
        }),
        file("Date,Close,Remark\n", |m, d, p| {
            format!("2024-{m}-{d},{p},{}", if d == 3 { "\"open" } else { "" })
        }),
        file("| Date | Close |\n|---|--:|\n", |m, d, p| {
            format!("| 2024-{m}-{d} | {p} |")
        }),
        file("Date Close\n", |m, d, p| {
            format!("2024-{m}-{d} 1 {}", format!("{:.2}", p - 1000.0).replace('.', ","))
        }),
        file("Date,Name,Close\n", |m, d, p| format!("2024-{m}-{d},Acme, Inc,{p}")),
        file("Date\t\tClose\n", |m, d, p| {
            format!("2024-{m}-{d}{}{p}", if d < 10 { "\t\t" } else { "\t" })
        }),
    ];
    for text in texts {
        assert_plain(default(&text), &text[..60]);
    }
}

#[test]
fn a_gap_in_a_table_of_spaces_does_not_shift_its_row() {
    let row = |m, d, p: f64| {
        format!(
            "2024-{m:02}-{d:02} {:>8} {p:>8.2} {:>6}",
            if d == 9 { "" } else { "1.5" },
            500 + d
        )
    };
    assert_plain(default(&file("date           open    close volume\n", row)), "aligned");
}

#[test]
fn tables_that_do_not_run_down_the_page_are_turned() {
    let line = |cell: &dyn Fn(u32, u32, f64) -> String| {
        prices()
            .into_iter()
            .map(|(m, d, p)| cell(m, d, p))
            .collect::<Vec<_>>()
            .join(",")
    };
    let across = format!(
        "Title\nName,{}\nGold,{}\n",
        line(&|m, d, _| format!("2024-{m}-{d}")),
        line(&|_, _, p| p.to_string())
    );
    assert_eq!(assert_plain(default(&across), "across").column, "Gold");
    assert_plain(
        default(&file("Date\nOpen\nClose\n", |m, d, p| {
            format!("2024-{m}-{d}\n{d}.5\n{p}")
        })),
        "a cell to a line",
    );

    let expected = default(&plain()).unwrap().returns;
    assert_eq!(default(&line(&|_, _, p| p.to_string())).unwrap().returns, expected);
    let rows = |size: usize, label: &dyn Fn(usize) -> String| -> String {
        let row = |(index, chunk): (usize, &[(u32, u32, f64)])| {
            chunk
                .iter()
                .fold(label(index), |row, price| format!("{row} {}", price.2))
                + "\n"
        };
        prices().chunks(size).enumerate().map(row).collect()
    };
    assert_eq!(
        default(&rows(7, &|index| format!("[{}]", 7 * index + 1)))
            .unwrap()
            .returns,
        expected
    );
    let calendar = default(&format!(
        "Year Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec\n{}",
        rows(12, &|index| (2000 + index).to_string())
    ))
    .unwrap();
    assert_eq!(
        (ends(&calendar), calendar.returns),
        (["2000-02-01", "2004-08-01"].map(String::from), expected)
    );
}

#[test]
fn a_second_table_is_never_joined_to_the_first() {
    let other = file("", |m, d, p| format!("2024-{m:02}-{d:02},{}", p * 3.0 + 1.0));
    for between in [
        "\n",
        "Another stock\n",
        "Equal weighted\nDate,Close\n",
        "\nDate,Silver\n",
    ] {
        let text = format!("{}{between}{other}", plain());
        assert_noted(&assert_plain(default(&text), between), "another table");
        assert_eq!(
            with(&text, |options| options.start = Some(58)).unwrap().prices.unwrap()[0],
            1201.25 * 3.0 + 1.0
        );
    }
    let summary = "Statistic,Value\nMean,1.5\nMedian,2.5\nCount,56\n\n";
    assert_plain(default(&format!("{summary}{}Average,1210.5\n", plain())), "summaries");
}

#[test]
fn words_among_the_rows_do_not_end_the_table() {
    let text = plain()
        .replace("2024-01-04", "Exchange shut,Storm\n2024-01-04")
        .replace("2024-02-01", "February\n2024-02-01");
    assert_noted(
        &assert_plain(default(&text), "interrupted"),
        "1 row with text in place of a value (“Storm”): line 5.",
    );
}

#[test]
fn tables_side_by_side_keep_their_own_dates() {
    let text = file("Date,A,,Date,B\n", |m, d, p| {
        format!("2020-{m}-{d},{}.5,,2024-{m}-{d},{p}", 100 + d)
    });
    assert_plain(
        with(&text, |options| options.column = Some("B".into())),
        "the right-hand table",
    );
}

#[test]
fn columns_under_two_header_lines_are_named_by_both() {
    let row = |m, d, p: f64| format!("2024-{m}-{d},{},{},{},{p}", p + 0.5, p + 1.5, p - 1.0);
    let text = file("Ticker,AAA,,BBB,\nDate,Open,Close,Open,Close\n", row);
    assert_eq!(
        default(&text).unwrap().columns,
        ["Open AAA", "Close AAA", "Open BBB", "Close BBB"]
    );
    // Links from before there were such names use the second.
    for name in ["Close BBB", "Close (column 5)"] {
        let series = assert_plain(with(&text, |options| options.column = Some(name.into())), name);
        assert_eq!(series.bars.open.unwrap()[0], Some(1200.25));
    }
}

#[test]
fn the_close_is_found_without_a_header() {
    let row = |m, d: u32, p: f64| {
        format!(
            "2024{m:02}{d:02},{},{},{},{p},{}",
            p + f64::from(d % 3) - 1.0,
            p + 2.0,
            p - 2.0,
            d * d
        )
    };
    assert_noted(
        &assert_plain(default(&file("", row)), "bars"),
        "open, high, low and close",
    );
}

#[test]
fn stacked_series_are_a_question_however_they_are_laid_out() {
    let interleaved = file("id,date,field,value\n", |m, d, p| {
        [
            (7, "open", p + 1.0),
            (7, "close", p),
            (9, "open", 3.5),
            (9, "close", 4.5),
        ]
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
    assert_eq!(
        with(&renamed, |options| options.group = Some(Options::ALL_GROUPS.into()))
            .unwrap()
            .returns
            .len(),
        111
    );
}

#[test]
fn a_table_in_a_web_page_is_read_as_text() {
    let rows = file("<tr><th>Date<th>Close&nbsp;<b>price</b>", |m, d, p| {
        format!("<tr class=x><td>2024-{m}-{d}</td><td><span>{p}</span></td>")
    });
    let page = format!("<html><script>if (a < b) go()</script><TABLE>{rows}</TABLE>");
    assert_eq!(
        assert_plain(read(page.as_bytes(), &Options::default()), "HTML").column,
        "Close price"
    );
}

#[test]
fn tables_without_dates_are_told_apart_too() {
    let expected = default(&plain()).unwrap().returns;
    let numbered =
        |name: &str, scale: f64| counted(&format!("{name}\nt,Close\n"), |i, p| format!("{},{}", i + 1, scale * p));
    let wrapped: String = prices()
        .chunks(6)
        .map(|line| line.iter().map(|price| format!(" {:.2}", price.2)).collect::<String>() + "\n")
        .collect();
    let texts = [
        format!("{}\n{}", numbered("AAA", 1.0), numbered("BBB", 3.0)),
        counted("Close\n", |_, p| p.to_string()) + "\n1210.5\n6.2\n",
        format!(
            "[{}]",
            prices()
                .iter()
                .map(|price| price.2.to_string())
                .collect::<Vec<_>>()
                .join(", ")
        ),
        wrapped,
    ];
    for text in texts {
        assert_eq!(default(&text).unwrap().returns, expected, "{}", &text[..40]);
    }
    let stacked = counted("day,Aktie,Kurs\n", |i, p| format!("{i},A,{p}\n{i},B,{}", p / 2.0));
    assert!(matches!(default(&stacked), Err(Error::Stacked { .. })));
    assert_eq!(
        with(&stacked, |options| options.group = Some("A".into()))
            .unwrap()
            .returns,
        expected
    );
}
