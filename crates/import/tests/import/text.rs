//! Text files whose encoding, separators or header lines are irregular.

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};
use garchlab_import::{Options, read};

use crate::{assert_noted, assert_plain, default, file, plain, prices};

#[test]
fn one_name_is_enough_to_tell_the_code_page() {
    let names = [
        (
            WINDOWS_1251,
            "РусГидро|Индекс МосБиржи|ФосАгро|ГАЗПРОМ|СБЕРБАНК ПАО|Фонд ЭнергоСбыт|Северсталь|ОФЗ ПромСвязь|ТрансНефть",
        ),
        (WINDOWS_1253, "Εθνική Τράπεζα|ΤΡΑΠΕΖΑ ΠΕΙΡΑΙΩΣ"),
        (WINDOWS_1252, "Société Générale|Münchener Rück"),
        (WINDOWS_1250, "Spółka Śląska"),
        (GBK, "贵州茅台|中国平安|万科"),
        (BIG5, "台灣積體電路"),
        (SHIFT_JIS, "トヨタ自動車"),
        (EUC_KR, "삼성전자"),
    ];
    for (encoding, names) in names {
        for name in names.split('|') {
            let text = file(&format!("DATE;TITLE;{name}\n"), |m, d, p| {
                format!("2024-{m}-{d};{name};{p}")
            });
            let series = assert_plain(read(&encoding.encode(&text).0, &Options::default()), name);
            assert_eq!(series.column, name);
        }
    }
}

#[test]
fn a_line_with_another_separator_is_read_like_the_rest() {
    let cases = [
        ("\t", "2024-01-09    1216.25\t7.5"),
        ("\t", "2024-01-09 1216.25 7.5"),
        ("\t", "2024-01-09\t1216.25 7.5"),
        ("\t", "2024-01-09\t\t1216.25\t7.5"),
        (",", "2024-01-09\t1216.25\t7.5"),
        (",", "2024-01-09;1216.25;NA"),
        (";", "2024-01-09,1216.25,7.5"),
    ];
    for (separator, stray) in cases {
        let row = |m, d, p| {
            if (m, d) == (1, 9) {
                stray.into()
            } else {
                format!("2024-{m:02}-{d:02},{p},{d}.5").replace(',', separator)
            }
        };
        let text = file(&"Date,Close,Other\n".replace(',', separator), row);
        assert_noted(&assert_plain(default(&text), stray), "on line 10");
    }
    let padded = file("Date\tClose\t\n", |m, d, p| {
        format!("2024-{m}-{d}{}{p}\t", if d == 9 { "  " } else { "\t" })
    });
    assert_plain(default(&padded), "a separator at the end of each line");
    let header_of_spaces = file("date open close\n", |m, d, p| format!("2024-{m}-{d}\t{d}.5\t{p}"));
    assert_plain(default(&header_of_spaces), "a header of spaces");
    let often = file("date\tclose\tother\n", |m, d, p| {
        format!("2024{m:02}{d:02}{}{p}\t{d}.5", if d % 3 == 0 { "\t" } else { "   " })
    });
    assert_plain(default(&often), "most lines");
}

#[test]
fn the_names_of_a_printed_table_are_those_over_its_columns() {
    let tables = [
        ["", "Open", "Close", "Free Float"],
        ["", "First Trade", "Last Trade", "Deals Made"],
        ["Trading date", "Open", "Clôture", "FTSE 100"],
    ];
    for [dates, open, close, other] in tables {
        for second_line in ["", "Date\n"] {
            let header = format!("{dates:<13}{open:>12}{close:>12}{other:>11}\n{second_line}");
            let text = file(&header, |m, d, p| {
                format!(
                    "2024-{m:02}-{d:02}   {:>12}{p:>12}{:>11}",
                    p + 0.5,
                    f64::from(d * d) + 0.5
                )
            });
            assert_eq!(assert_plain(default(&text), &header).columns, [open, close, other]);
        }
    }
    let collapsed = file("Open Close Stock Splits\n", |m, d, p| {
        format!("2024-{m}-{d} {d}.5 {p} 0.0")
    });
    assert_plain(default(&collapsed), "single spaces");
}

#[test]
fn quoted_names_may_have_a_number_on_their_second_line() {
    for (header, name) in [
        ("Date,\"Fund\n2024\",Volume\n", "Fund 2024"),
        ("Date,\"Fund\n2024\",\"Fund\n2025\"\n", "Fund 2024"),
        ("Date,\"Per\n1,000\",Volume\n", "Per 1,000"),
        ("\"Trade\ndate\",\"Class\nB\n7\",Volume\n", "Class B 7"),
    ] {
        let text = file(header, |m, d, p| format!("2024-{m}-{d},{p},{}000", 500 + d * d % 97));
        assert_eq!(assert_plain(default(&text), header).column, name);
    }
    let names: String = (1..=30).map(|number| format!(",\"Fund\n{number}\"")).collect();
    let wide = file(&format!("Date{names}\n"), |m, d, p| {
        format!("2024-{m}-{d}{}", format!(",{p}").repeat(30))
    });
    assert_eq!(assert_plain(default(&wide), "30 names").columns[29], "Fund 30");
}

#[test]
fn a_line_of_dates_about_the_columns_does_not_turn_the_table() {
    let line = |label: &str, cell: &dyn Fn(usize) -> String| {
        (0..70).fold(label.to_string(), |line, column| line + "," + &cell(column)) + "\n"
    };
    let names = line("Date", &|column| format!("S{column}X"));
    let rows = file("", |m, d, p| format!("2024-{m}-{d}{}", format!(",{p}").repeat(70)));
    let remarks = [
        line("Published", &|_| "2024-03-01".into()),
        line("Starts", &|column| {
            format!("01/{:02}/{}", 1 + column % 12, 1960 + column * 7 % 50)
        }),
        line("Base year", &|column| (1950 + column).to_string()),
    ];
    for remark in remarks {
        for text in [format!("{remark}{names}{rows}"), format!("{names}{remark}{rows}")] {
            assert_eq!(assert_plain(default(&text), &text[..30]).column, "S0X");
        }
    }
}

#[test]
fn a_grid_of_days_by_months_is_one_daily_series() {
    let value = |month: u32, day: u32| {
        let found = prices().into_iter().find(|price| (price.0, price.1) == (month, day));
        found.map(|price| price.2.to_string()).unwrap_or_default()
    };
    let by_day = |label: &str| -> String {
        (1..=31)
            .map(|day| format!("{label}{day},{},{},\n", value(1, day), value(2, day)))
            .collect()
    };
    let days = |cell: &dyn Fn(u32) -> String| (1..=31).map(cell).collect::<Vec<_>>().join(",");
    let by_month = |[january, february]: [&str; 2]| {
        format!(
            "{}\n{january},{}\n{february},{}\n",
            days(&|day| day.to_string()),
            days(&|day| value(1, day)),
            days(&|day| value(2, day))
        )
    };
    let texts = [
        format!("Closes in 2024\nDay,Jan,Feb,Mar\n{}Highest,1220,1220,\n", by_day("")),
        format!("Year,Day,January,February,March\n{}", by_day("2024,")),
        format!("Tag,Jan 2024,Feb 2024,Mär 2024\n{}", by_day("")),
        format!("2024\nMonth,{}", by_month(["Jan", "Feb"])),
        format!("Year,Month,{}", by_month(["2024,1", "2024,2"])),
    ];
    for text in texts {
        assert_noted(&assert_plain(default(&text), &text[..30]), "grid of days by months");
    }
    let grid = format!("Day,Jan,Feb,Mar\n{}", by_day(""));
    let undated = default(&grid).unwrap();
    assert_eq!(
        (undated.dates, undated.returns),
        (None, default(&plain()).unwrap().returns)
    );
    let numbered_years: String = (1..=30)
        .map(|row| format!("{row},{},1.5,-{row}.5{}\n", 1980 + row, ",0.5".repeat(10)))
        .collect();
    let monthly = default(&format!(
        ",Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n{numbered_years}"
    ));
    assert_eq!(monthly.unwrap().periods_per_year, Some(12.0));
    let two_years = default(&format!("2024\n{grid}\n2023\n{grid}")).unwrap();
    assert_eq!(crate::ends(&two_years), ["2023-01-02", "2024-02-28"]);

    // The file's first two values are 638,31 and 633,98, and its title is given a second year.
    let bytes = [b"Base 2010, ", &crate::sample("day_by_month.csv")[..]].concat();
    let series = read(&bytes, &Options::default()).unwrap();
    assert_eq!(crate::ends(&series), ["2017-01-03", "2017-12-29"]);
    assert_eq!(
        (series.returns[0], series.periods_per_year),
        (100.0 * (633.98_f64 / 638.31).ln(), Some(252.0))
    );
}
