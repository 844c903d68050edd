//! Each guess can be overruled, and the preview shows what is in force.

use garchlab_import::{Change, DateOrder, Decimal, Error, Fate, Options, Repeats, Separator, Series, Unit, examine};

use crate::{assert_noted, assert_plain, default, file, plain, sample, with};

#[test]
fn prices_become_log_returns_simple_returns_or_differences() {
    // The second and third prices are 1201.25 and 1205.
    let cases = [
        (Change::Simple, Unit::Percent, 100.0 * (1205.0 / 1201.25 - 1.0)),
        (Change::Difference, Unit::Plain, 3.75),
    ];
    for (change, unit, second) in cases {
        let series = with(&plain(), |options| options.change = change).unwrap();
        assert_eq!(
            (series.change, series.unit, series.returns[1]),
            (Some(change), unit, second)
        );
    }
    let negative = plain().replace("01-03,1205", "01-03,-6");
    assert_eq!(
        with(&negative, |options| options.change = Change::Difference)
            .unwrap()
            .returns[1],
        -1207.25
    );
    assert!(matches!(
        with(&negative, |options| options.change = Change::Simple),
        Err(Error::PriceNotPositive { .. })
    ));
}

#[test]
fn a_jump_is_kept_until_the_user_says_otherwise() {
    let typo = plain().replace("01-03,1205", "01-03,12050");
    let series = default(&typo).unwrap();
    assert_eq!(
        (series.returns.len(), series.jump.map(|jump| (jump.line, jump.undone))),
        (55, Some((4, true)))
    );
    let mended = with(&typo, |options| options.skip_lines = vec![4]).unwrap();
    assert_eq!((mended.returns.len(), mended.jump), (54, None));

    let split = file("Date,Close\n", |m, d, p| format!("2024-{m}-{d},{}", p / f64::from(m)));
    assert_noted(&default(&split).unwrap(), "factor of about 2");
    let mended = with(&split, |options| options.skip_returns = vec![30]).unwrap();
    let mut expected = default(&plain()).unwrap().returns;
    expected.remove(27);
    assert_noted(&mended, "the return on line 30");
    assert_eq!(
        (mended.returns, mended.dates.unwrap()[27].to_string()),
        (expected, "2024-02-02".into())
    );
}

#[test]
fn missing_codes_are_found_only_far_from_the_other_values() {
    let coded = plain().replace("01-03,1205", "01-03,-999");
    assert_eq!(default(&coded).unwrap().returns.len(), 54);
    assert!(matches!(
        with(&coded, |options| options.missing = Some(vec![])),
        Err(Error::PriceNotPositive { .. })
    ));
    assert_eq!(
        default(&plain().replace("01-03,1205", "01-03,999"))
            .unwrap()
            .returns
            .len(),
        55
    );
    let zero = plain().replace("01-03,1205", "01-03,0");
    assert!(matches!(default(&zero), Err(Error::PriceNotPositive { line: 4, .. })));
    assert_eq!(
        with(&zero, |options| options.missing = Some(vec![0.0]))
            .unwrap()
            .returns
            .len(),
        54
    );
}

#[test]
fn the_layout_can_be_overruled() {
    let thousandths = file("x\n", |_, d, _| format!("1.{:03}", d * d));
    assert_eq!(default(&thousandths).unwrap().prices.unwrap()[0], 1.004);
    assert_eq!(
        with(&thousandths, |options| options.decimal = Some(Decimal::Comma))
            .unwrap()
            .prices
            .unwrap()[0],
        1004.0
    );

    let pairs = file("", |_, d, _| format!("{},{}", 100 + d % 7, 50 + d % 5));
    assert_eq!(default(&pairs).unwrap().prices.unwrap()[0], 102.52);
    assert_eq!(
        with(&pairs, |options| options.separator = Some(Separator::Comma))
            .unwrap()
            .prices
            .unwrap()[0],
        102.0
    );

    let undated = with(&plain(), |options| {
        (options.dates, options.newest_first) = (Some(Options::NO_DATES.into()), true)
    })
    .unwrap();
    assert_eq!((undated.dates, undated.prices.unwrap()[54]), (None, 1200.0));

    let two = file("Ordered,Settled,Close\n", |m, d, p| {
        format!("2023-{m}-{d},2024-{m}-{d},{p}")
    });
    assert_plain(
        with(&two, |options| options.dates = Some("Settled".into())),
        "the second dates",
    );
    let unknown = with(&two, |options| options.dates = Some("Close".into()));
    assert_eq!(
        unknown,
        Err(Error::NoSuchDates {
            asked: "Close".into(),
            found: vec!["Ordered".into(), "Settled".into()]
        })
    );

    let mut options = Options::default();
    options.encoding = Some("cp1251".into());
    let bytes = [b"\xc0\xe1\n".as_slice(), &thousandths.as_bytes()[2..]].concat();
    assert_eq!(examine(&bytes, &options).series.unwrap().column, "Аб");
}

#[test]
fn the_preview_shows_a_row_of_each_fate_and_the_line_at_fault() {
    let text = format!(
        "A title\n{}Total,5\n",
        plain()
            .replace("01-09,1216.25", "01-09,NA")
            .replace("02-20,1220", "02-20,-1")
    );
    let preview = examine(text.as_bytes(), &Options::default()).preview;
    let fates: Vec<_> = preview.rows.iter().map(|row| (row.line, row.fate)).collect();
    for expected in [
        (1, Fate::Outside),
        (2, Fate::Header),
        (3, Fate::Used),
        (11, Fate::Missing),
        (59, Fate::Undated),
    ] {
        assert!(fates.contains(&expected), "{expected:?} in {fates:?}");
    }
    let flagged = preview.rows.iter().find(|row| row.flagged).unwrap();
    assert_eq!(
        (flagged.line, flagged.value, &flagged.cells[..]),
        (50, Some(-1.0), &["2024-02-20", "-1"].map(String::from)[..])
    );
    assert_eq!(
        (preview.separator, preview.start, preview.dates.as_deref()),
        (Some(Separator::Comma), Some(2), Some("Date"))
    );
}

#[test]
fn a_choice_that_has_no_effect_gets_a_note() {
    let returns = file("Date,Return\n", |m, d, _| {
        format!("2024-{m}-{d},{}", f64::from(d % 5) - 2.5)
    });
    type Choose = fn(&mut Options);
    let choices: [(Choose, &str); 11] = [
        (|options| options.change = Change::Simple, "kind of return (simple)"),
        (|options| options.change_is_explicit = true, "kind of return (log)"),
        (|options| options.absolute_prices = true, "absolute prices"),
        (|options| options.newest_first = true, "row order"),
        (|options| options.year_first = true, "date order"),
        (|options| options.date_order = Some(DateOrder::DayFirst), "date order"),
        (|options| options.repeats = Some(Repeats::Last), "repeated dates"),
        (|options| options.group = Some(Options::ALL_GROUPS.into()), "stacked"),
        (|options| options.missing = Some(vec![-99.0]), "-99"),
        (|options| options.skip_lines = vec![400], "line 400"),
        (|options| options.skip_returns = vec![400], "line 400"),
    ];
    let unused = |series: Series| -> Vec<String> {
        series
            .notes
            .into_iter()
            .filter(|note| note.contains("has no effect"))
            .collect()
    };
    for (choose, words) in choices {
        let notes = unused(with(&returns, choose).unwrap());
        assert!(notes.len() == 1 && notes[0].contains(words), "{words}: {notes:?}");
    }
    let mut options = Options::default();
    options.encoding = Some("GBK".into());
    options.separator = Some(Separator::Tab);
    assert_eq!(
        unused(examine(&sample("bloomberg.xlsx"), &options).series.unwrap()).len(),
        2
    );
    options = Options::default();
    options.change = Change::Simple;
    options.skip_lines = vec![4];
    options.skip_returns = vec![9];
    assert_eq!(unused(examine(plain().as_bytes(), &options).series.unwrap()), [""; 0]);
}
