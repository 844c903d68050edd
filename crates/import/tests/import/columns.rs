//! Choosing among several columns of numbers, and saying so.

use garchlab_import::{Error, Options, read};

use crate::{assert_noted, assert_plain, counted, default, file, sample, with};

const CHOICE: &str = "Several columns could be the series.";

#[test]
fn the_adjusted_price_is_found_however_its_header_is_written() {
    let headers = [
        "clsprc,adjprc",
        "CLOSE,CLOSEADJ",
        "closeunadj,adjustedclose",
        "Close Close price adjusted for splits.,Adj Close Adjusted close price adjusted for splits and dividend and/or \
         capital gain distributions.",
        "Close (adjusted for splits),Close (adjusted for splits and dividends)",
        "Close,Adj. Close - the closing price after all corporate actions up to the date of the download",
        "adjopen,adjcls",
    ];
    for header in headers {
        let text = file(&format!("Date,{header}\n"), |m, d, p| {
            format!("2024-{m}-{d},{},{p}", p + 40.5)
        });
        assert_plain(default(&text), header);
    }
}

#[test]
fn an_asset_under_its_own_name_beats_a_rate_or_the_market_beside_it() {
    type Rate = fn(u32) -> f64;
    let rates: [(&str, Rate); 3] = [
        ("Repo rate", |day| f64::from(day / 20) * 0.25 + 1.5),
        ("Deposit level", |day| f64::from(day / 20) * 0.25 + 1.5),
        ("10y yield", |day| f64::from(day * day % 11) * 0.01 + 3.5),
    ];
    for (header, rate) in rates {
        let text = file(&format!("Date,Borealis,{header}\n"), |m, d, p| {
            format!("2024-{m}-{d},{p},{}", rate(28 * m + d))
        });
        assert_noted(&assert_plain(default(&text), header), CHOICE);
    }
    let rate_first = file("Date,Repo rate,Borealis\n", |m, d, p| {
        format!("2024-{m}-{d},{m}.25,{p}")
    });
    assert_plain(default(&rate_first), "a rate that rarely moves, on the left");
    let returns = |header: &str| {
        let row = |i: u32, _| format!("{},{}", f64::from(i * i % 7) - 2.25, f64::from(i % 5) - 2.25);
        default(&counted(&format!("{header}\n"), row)).unwrap().column
    };
    assert_eq!(
        ["acme,mkt_ret", "acme,Market return", "acme,vwretd", "mktrf,stock_ret"].map(returns),
        ["acme", "acme", "acme", "stock_ret"]
    );
    let text = file("Date,Carry,Exchange rate\n", |m, d, p| {
        format!("2024-{m}-{d},{},{p}", p + 0.5)
    });
    assert_plain(default(&text), "an exchange rate");
}

#[test]
fn a_choice_is_noted_whenever_another_column_was_plausible() {
    let notes = |header: &str, asked: Option<&str>| {
        let text = file(&format!("Date,{header}\n"), |m, d, p| {
            format!("2024-{m}-{d},{p},{}", p + 0.5)
        });
        let series = with(&text, |options| options.column = asked.map(String::from)).unwrap();
        series.notes.into_iter().find(|note| note.starts_with(CHOICE))
    };
    for header in [
        "Close,Adj Close",
        "Gold,Price",
        "Value,Gold",
        "Close,Return",
        "Open,High",
        "Bid,Ask",
    ] {
        let note = notes(header, None).unwrap_or_default();
        assert!(header.split(',').all(|name| note.contains(name)), "{header}: {note}");
    }
    assert_eq!(
        [
            notes("Open,Close", None),
            notes("Close,Volume", None),
            notes("Gold,Price", Some("Gold"))
        ],
        [None, None, None]
    );
    for name in ["rate_beats_price.csv", "short_name_loses.txt"] {
        assert_noted(&read(&sample(name), &Options::default()).unwrap(), CHOICE);
    }
}

#[test]
fn numeric_codes_name_stacked_series_and_are_not_the_series() {
    let codes = ["000651", "600519", "600520", "600036", "601988"];
    let row = |code: &str, m: u32, d: u32, p: f64| {
        format!("{code},2024-{m}-{d},{}", if code == "600519" { p } else { p + 0.5 })
    };
    let in_blocks: String = codes.map(|code| file("", |m, d, p| row(code, m, d, p))).concat();
    let by_date = file("", |m, d, p| codes.map(|code| row(code, m, d, p)).join("\n"));
    for rows in [in_blocks, by_date] {
        let text = format!("Wertpapier,Date,Quote\n{rows}");
        assert!(matches!(default(&text), Err(Error::Stacked { names, .. }) if names == codes));
        assert_plain(with(&text, |options| options.group = Some("600519".into())), "codes");
    }
}

#[test]
fn a_point_before_three_digits_beside_semicolons_is_noted() {
    let rows = (0..60).map(|row| format!("{};14.{}\n", 1950 + row, 101 + row * 37 % 800));
    let text = format!("Jahr;Schluss\n{}", rows.collect::<String>());
    let notes = garchlab_import::read(text.as_bytes(), &Default::default())
        .unwrap()
        .notes;
    assert!(
        notes.iter().any(|note| note.contains("either decimal mark")),
        "{notes:?}"
    );
}
