//! An estimator's warning reaches the sheet, and a sentence is true at the ends of its controls.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use std::sync::Arc;

use garchlab_charts::Mark;
use garchlab_display::Panel;
use garchlab_display::units::Units;
use garchlab_engine::labs::options::Contract;
use garchlab_engine::{Compounding, Draws, Model, Spec};
use garchlab_labs::{Content, Data, Dial, Job, Lab, Settings, Sheet};

/// The sheet for settings written as in a link. Without `data`, the lab simulates its own.
fn sheet_of(lab: Lab, link: &str, data: Vec<Arc<Data>>) -> Sheet {
    let mut settings = Settings::default();
    for (key, text) in link.split('&').filter_map(|pair| pair.split_once('=')) {
        let dial = *Dial::ALL.iter().find(|dial| dial.names()[0] == key).unwrap();
        settings.set(dial, dial.read(text).unwrap());
    }
    Job { lab, settings, data }.sheet().unwrap()
}

fn sheet(lab: Lab, link: &str) -> Sheet {
    sheet_of(lab, link, vec![])
}

fn content<'a>(sheet: &'a Sheet, name: &str) -> &'a Content {
    &sheet.blocks.iter().find(|block| block.name == name).unwrap().content
}

fn panel<'a>(sheet: &'a Sheet, name: &str) -> &'a Panel {
    let Content::Chart(panel) = content(sheet, name) else {
        panic!("{name} is a table");
    };
    panel
}

/// The number in a `column` of the table's row that has this name.
fn number(sheet: &Sheet, table: &str, row: &str, column: usize) -> f64 {
    let Content::Table(table) = content(sheet, table) else {
        panic!("{table} is a chart");
    };
    let row = table.rows.iter().find(|fact| fact.name == row).unwrap();
    row.values[column].replace('−', "-").replace('%', "").parse().unwrap()
}

fn assert_warns(sheet: &Sheet, words: &str) {
    assert!(sheet.warnings.concat().contains(words), "{words}: {:?}", sheet.warnings);
}

fn series(returns: &[f64], compounding: Compounding) -> Vec<Arc<Data>> {
    vec![Arc::new(Data::new(
        "It".into(),
        returns,
        Units::DAILY_PERCENT,
        compounding,
        None,
        None,
    ))]
}

#[test]
fn the_opening_simulations_have_no_warning() {
    for (lab, link) in [
        (Lab::Jumps, ""),
        (Lab::Jumps, "jumps=laws"),
        (Lab::Stochastic, ""),
        (Lab::Stochastic, "lab-length=1000"),
        (Lab::Stochastic, "stochastic=long-memory"),
        (Lab::Together, ""),
        (Lab::Together, "together=leverage"),
        (Lab::Together, "together=volume"),
    ] {
        assert_eq!(sheet(lab, link).warnings, [""; 0], "{lab:?} {link}");
    }
}

#[test]
fn weak_long_memory_holds_the_noise_and_says_so() {
    let sheet = sheet(Lab::Stochastic, "stochastic=long-memory&memory=0.2");
    assert_warns(&sheet, "holds Var ln z²");
    assert_eq!(number(&sheet, "estimates", "Var ln z²", 0), 4.93);
}

#[test]
fn lags_that_fit_only_noise_are_held_and_said_to_be() {
    let sheet = sheet(Lab::Stochastic, "sv-order=3");
    assert_warns(&sheet, "holds φ₂ and φ₃ at 0");
    assert!((number(&sheet, "estimates", "φ₁", 0) - 0.97).abs() < 0.02);
    assert!(format!("{:?}", content(&sheet, "estimates")).contains("With no lag held"));
}

/// Here volatility ranges over so many powers of ten that the sample mean is larger than most returns.
#[test]
fn a_wide_range_of_volatility_is_recovered() {
    let link = "sv-order=2&sv-persistence=0.99&sv-phi2=-0.3&sv-noise=0.45&lab-length=20000";
    let sheet = sheet(Lab::Stochastic, link);
    let [estimate, truth] = [0, 1].map(|column| number(&sheet, "estimates", "Spread", column));
    assert!((estimate / truth - 1.0).abs() < 0.15, "{estimate} for {truth}");
}

/// Independent normal returns have none of the effects that the labs look for.
#[test]
fn every_searching_estimator_warns_on_white_noise() {
    let model = Model::new(Spec::default(), vec![0.0, 1.0, 0.0, 0.0]).unwrap();
    let returns = model.simulate(&Draws::new(1, 1000)).returns;
    for (lab, link, words) in [
        (Lab::Jumps, "", "λ and γ are not identified"),
        (Lab::Jumps, "jumps=laws", "λ and γ are not identified"),
        (Lab::Stochastic, "", "φ and τ are not identified"),
        (Lab::Stochastic, "stochastic=long-memory", "d and τ are not identified"),
    ] {
        assert_warns(&sheet_of(lab, link, series(&returns, Compounding::Differences)), words);
    }
}

/// A large return is always followed by a small one, which puts α on its bound.
#[test]
fn a_garch_fit_brings_its_warning_to_each_topic() {
    let model = Model::new(Spec::default(), vec![0.0, 1.0, 0.0, 0.0]).unwrap();
    let mut returns = model.simulate(&Draws::new(1, 1000)).returns;
    returns.iter_mut().step_by(2).for_each(|value| *value *= 0.1);
    for (lab, link) in [
        (Lab::Stochastic, ""),
        (Lab::Stochastic, "stochastic=long-memory"),
        (Lab::Together, "together=leverage"),
    ] {
        let sheet = sheet_of(lab, link, series(&returns, Compounding::Differences));
        assert_warns(&sheet, "α is on its bound of 0");
    }
}

#[test]
fn sentences_follow_their_figures() {
    for (lab, link, name, words) in [
        (Lab::Historical, "span=2&lambda=0.995", "weights", "99.0% of their sum"),
        (
            Lab::Historical,
            "historical=realised&intraday=1",
            "memory",
            "are the same",
        ),
        (
            Lab::Historical,
            "historical=realised&intraday=1",
            "realised",
            "has one squared return",
        ),
        (Lab::Jumps, "em-step=1", "density", "After 1 step the"),
        (
            Lab::Jumps,
            "jumps=laws&jump-rate=0.01&jump-size=1",
            "copy",
            "kurtosis is 3.",
        ),
        (
            Lab::Stochastic,
            "sv-persistence=0.5&sv-noise=0.05",
            "smoothed",
            "finds no persistent",
        ),
        (
            Lab::Stochastic,
            "stochastic=long-memory&memory=0.05",
            "returns",
            "finds no long memory",
        ),
        (Lab::Together, "together=volume&volume-link=0", "lags", "no evidence"),
        (Lab::Together, "together=volume&volume-link=1", "lags", "come together"),
        (Lab::Implied, "price=0&strike=150", "price", "any positive volatility"),
    ] {
        let sheet = sheet(lab, link);
        let caption = &panel(&sheet, name).caption;
        assert!(caption.contains(words), "{link}: {caption}");
    }
}

#[test]
fn a_simulated_price_allows_no_arbitrage() {
    let strikes = [0.01, 50.0, 100.0, 150.0, 1e4];
    for (option, strike) in ["call", "put"]
        .into_iter()
        .flat_map(|option| strikes.map(|strike| (option, strike)))
    {
        for years in [0.002, 1.0, 10.0] {
            let contract = Contract {
                is_call: option == "call",
                spot: 100.0,
                strike,
                years,
                rate: 0.05,
                dividend_yield: 0.0,
            };
            let [least, most] = contract.bounds();
            for share in [1e-6, 0.1, 0.6, 0.9, 0.99, 0.999_999] {
                let price = least + share * (most - least);
                let link = format!("option={option}&strike={strike}&expiry={years}&price={price}");
                let sheet = sheet(Lab::Implied, &link);
                let layers = &panel(&sheet, "simulation").figure.layers;
                let Mark::Curve(averages) = &layers[1].mark else {
                    panic!("{link} has no averages");
                };
                assert!(averages.iter().all(|point| (least..=most).contains(&point.1)), "{link}");
                let error = averages.last().unwrap().1 - price;
                assert!(error.abs() < 0.1 * (most - least).max(0.1 * price), "{link}: {error}");
            }
        }
    }
}

/// Each month of 21 days holds one return, of +50% or −50% by turns, and then one of +100%. Compounded, the months give
/// +200% and 0%, whose standard deviation is 100%; their sums would have 50%.
#[test]
fn simple_returns_compound_into_months() {
    let day = |day: usize| match day % 42 {
        0 => 50.0,
        21 => -50.0,
        1 | 22 => 100.0,
        _ => 0.0,
    };
    let returns: Vec<f64> = (0..42 * 200).map(day).collect();
    let sheet = sheet_of(
        Lab::Historical,
        "",
        series(&returns, Compounding::Simple { whole: 100.0 }),
    );
    assert_eq!(number(&sheet, "annualising", "By the month", 1), 100.0);
}

/// The number is that of release 690e520.
#[test]
fn an_ordinary_simulation_has_its_sample_mean_taken_away() {
    let sheet = sheet(Lab::Stochastic, "lab-seed=5");
    assert!(format!("{:?}", content(&sheet, "estimates")).contains("11,277.69"));
}
