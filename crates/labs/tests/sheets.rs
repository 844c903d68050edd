//! Every topic, at the ends of its controls and on awkward series, gives a sound sheet or says why not.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use std::sync::Arc;

use garchlab_display::units::Units;
use garchlab_import::Options;
use garchlab_labs::{Content, Data, Dial, Job, Kind, Lab, Lack, Need, Settings, Sheet};

const LABS: [Lab; 6] = [
    Lab::Historical,
    Lab::Range,
    Lab::Jumps,
    Lab::Stochastic,
    Lab::Implied,
    Lab::Together,
];

fn data(text: &str) -> Arc<Data> {
    let series = garchlab_import::read(text.as_bytes(), &Options::default()).unwrap();
    let units = Units {
        unit: series.unit,
        change: series.change,
        periods_per_year: series.periods_per_year.unwrap_or(252.0),
    };
    Arc::new(Data::new(
        "It".into(),
        &series.returns,
        units,
        units.compounding(Some(&series)),
        Some(&series),
        None,
    ))
}

/// The header and the last `rows` of a bundled file.
fn bundled(file: &str, rows: usize) -> String {
    let text = std::fs::read_to_string(format!("{}/../../assets/data/{file}.csv", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    [&lines[..1], &lines[lines.len().saturating_sub(rows).max(1)..]]
        .concat()
        .join("\n")
}

/// The NASDAQ's latest rows, each changed as `date, open, high, low, close, volume`.
fn altered(rows: usize, change: impl Fn(usize, &mut Vec<String>)) -> String {
    let line = |(row, line): (usize, &str)| {
        let mut cells: Vec<String> = line.split(',').map(String::from).collect();
        (row > 0).then(|| change(row, &mut cells));
        cells.join(",")
    };
    bundled("nasdaq_ohlc", rows)
        .lines()
        .enumerate()
        .map(line)
        .collect::<Vec<_>>()
        .join("\n")
}

fn values(dial: Dial) -> Vec<f64> {
    match dial.kind() {
        Kind::Real(low, high) => vec![low, high],
        Kind::Whole(low, high) => vec![low as f64, high.min(1000) as f64],
        Kind::Options(options) => (0..options.len()).map(|index| index as f64).collect(),
    }
}

fn topics() -> Vec<(Lab, Settings)> {
    let with = |lab: Lab, topic: f64| {
        let mut settings = Settings::default();
        [
            (lab.dials(&settings)[0], topic),
            (Dial::Length, 300.0),
            (Dial::Bars, 1.0),
            (Dial::Set, 3.0),
        ]
        .into_iter()
        .for_each(|(dial, value)| settings.set(dial, value));
        (lab, settings)
    };
    LABS.iter()
        .flat_map(|&lab| {
            values(lab.dials(&Settings::default())[0])
                .into_iter()
                .map(move |topic| with(lab, topic))
        })
        .collect()
}

fn run(lab: Lab, settings: &Settings, current: &Arc<Data>) -> Result<Sheet, Lack> {
    let meet = |need: Need| match need {
        Need::Bundled { key: "vix", .. } => data(&bundled("vix", 200)),
        Need::Current => current.clone(),
        _ => data(&bundled("sp500_ohlc", 500)),
    };
    let sheet = Job {
        lab,
        settings: settings.clone(),
        data: lab.needs(settings).into_iter().map(meet).collect(),
    }
    .sheet()?;
    assert!(!sheet.formula.contains("merror"), "{}", sheet.formula);
    for block in &sheet.blocks {
        let whole = format!("{:?}", block.content);
        let is_gapped = matches!(&block.content, Content::Chart(panel) if panel.title == "Each range");
        let is_sound = is_gapped || !["NaN", "inf,", "inf)", "inf]"].iter().any(|bad| whole.contains(bad));
        assert!(is_sound, "{lab:?} {}: {settings:?}", block.name);
    }
    Ok(sheet)
}

#[test]
fn every_control_works_at_its_ends() {
    let current = data(&bundled("nasdaq_ohlc", 300));
    for (lab, mut settings) in topics() {
        [
            (Dial::Data, 1.0),
            (Dial::Set, 4.0),
            (Dial::Order, 3.0),
            (Dial::Clock, 1.0),
            (Dial::Trading, 1.0),
        ]
        .into_iter()
        .for_each(|(dial, value)| settings.set(dial, value));
        for dial in lab.dials(&settings).into_iter().skip(1) {
            for value in values(dial) {
                let mut moved = settings.clone();
                moved.set(dial, value);
                assert_eq!(run(lab, &moved, &current).err(), None, "{dial:?} at {value}");
            }
        }
    }
}

#[test]
fn every_simulation_works_with_all_its_sliders_at_their_ends() {
    let current = data(&bundled("nasdaq_ohlc", 300));
    for (lab, mut settings) in topics() {
        for (dial, value) in [(Dial::Data, 1.0), (Dial::Set, 4.0), (Dial::Order, 3.0)] {
            settings.set(dial, value);
        }
        let mut sliders = lab.dials(&settings);
        sliders.retain(|dial| matches!(dial.kind(), Kind::Real(..)));
        for corner in 0..1_usize << sliders.len() {
            for (place, &dial) in sliders.iter().enumerate() {
                settings.set(dial, values(dial)[(corner >> place) & 1]);
            }
            assert_eq!(run(lab, &settings, &current).err(), None, "{lab:?}: {settings:?}");
        }
    }
}

#[test]
fn awkward_series_give_a_sheet_or_a_reason() {
    let flat = |cells: &mut Vec<String>, price: &str| cells[1..5].fill(price.into());
    let files = [
        bundled("nasdaq_ohlc", 61),
        bundled("nasdaq_ohlc", 40),
        bundled("dem2gbp", 200),
        bundled("core_cpi_monthly", 200),
        altered(200, |row, cells| {
            if row < 150 {
                flat(cells, "7000")
            }
        }),
        altered(200, |row, cells| flat(cells, ["10", "11"][row % 2])),
        altered(200, |row, cells| flat(cells, ["10", "11"][row / 101])),
        altered(200, |row, cells| {
            if row == 199 {
                flat(cells, "0.001")
            }
        }),
    ];
    for (current, (lab, settings)) in files
        .iter()
        .map(|file| data(file))
        .flat_map(|data| topics().into_iter().map(move |topic| (data.clone(), topic)))
    {
        if let Err(lack) = run(lab, &settings, &current) {
            assert!(lack.offer.is_some() || lack.message.contains("Choose"), "{lack:?}");
        }
    }
}

fn bars(file: &str) -> Sheet {
    let (lab, settings) = topics().into_iter().find(|topic| topic.1.is_on(Dial::Range)).unwrap();
    run(lab, &settings, &data(file)).unwrap()
}

#[test]
fn stale_opens_and_impossible_bars_are_reported() {
    assert_eq!(bars(&bundled("nasdaq_ohlc", 300)).warnings, [""; 0]);
    assert!(bars(&bundled("sp500_ohlc", 6000)).warnings[0].contains("stale"));
    let upside_down = altered(300, |row, cells| {
        if row % 100 == 0 {
            cells.swap(2, 3)
        }
    });
    assert!(bars(&upside_down).warnings[0].ends_with("left out: 3."));
}

#[test]
fn a_split_is_not_an_overnight_move() {
    let with_split = |ratio: f64| {
        let split = |row: usize, cells: &mut Vec<String>| {
            cells.push(cells[4].clone());
            cells[1..5].iter_mut().for_each(|cell| {
                *cell = (cell.parse::<f64>().unwrap() * if row < 290 { ratio } else { 1.0 }).to_string()
            });
        };
        let sheet = bars(&altered(300, split).replace("volume", "volume,adj close"));
        sheet.blocks.into_iter().find_map(|block| {
            if let Content::Table(table) = block.content {
                Some(table)
            } else {
                None
            }
        })
    };
    assert_eq!(with_split(4.0).unwrap(), with_split(1.0).unwrap());
}
