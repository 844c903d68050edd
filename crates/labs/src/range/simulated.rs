//! One simulated day, and a Monte Carlo of many.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::{Fact, Panel, percent};
use garchlab_engine::Choice;
use garchlab_engine::labs::range::{Bar, Estimator};
use garchlab_engine::labs::trading::{Day, Market};

use crate::memory::remembered;
use crate::sheet::{hundredths, panel, value};
use crate::{Dial, Lack, Settings, Sheet};

const DAYS: usize = 21_000;
const COMPARED: [(Estimator, &str, Ink); 4] = [
    (Estimator::Close, "Close", Ink::Muted),
    (Estimator::Parkinson, "Parkinson", Ink::Alpha),
    (Estimator::GarmanKlass, "Garman-Klass", Ink::Beta),
    (Estimator::RogersSatchell, "Rogers-Satchell", Ink::Omega),
];

pub fn sheet(settings: &Settings) -> Result<Sheet, Lack> {
    let trades = settings.is_on(Dial::Trading).then(|| settings.count(Dial::Trades));
    let market = Market {
        closed: settings.get(Dial::Closed),
        drift: settings.get(Dial::DayDrift),
        trades,
    };
    let (day, bars) = (market.day(!settings.seed()), market.bars(settings.seed(), DAYS));
    let row = |&estimator: &Estimator| {
        let (mean, efficiency) = market.judge(estimator, &bars).unzip();
        let [efficiency, theory] =
            [efficiency, estimator.efficiency()].map(|x| format::fixed(x.unwrap_or(f64::NAN), 1));
        Fact::new(
            estimator.label(),
            "",
            [
                hundredths(estimator.variance(&[day.bar], market.closed)),
                hundredths(mean),
                efficiency,
                theory,
            ],
        )
    };
    let note = "The true variance is 1, so an average of 1 means no bias. Efficiency is how many close-to-close days \
        one day is worth, once any bias is scaled away. Theory assumes no drift and continuous trading. Sample \
        variance and Yang-Zhang take 21 days at a time.";
    let [drift, trading] = &*remembered("range", &[&[settings.get(Dial::Seed)]], || biases(settings.seed()));
    let marked = |panel: &Panel, place: Option<f64>| Panel {
        figure: panel.figure.clone().with_some("", Ink::Text, place.map(Mark::Rule)),
        ..panel.clone()
    };
    Ok(Sheet::new(&super::formula(
        Estimator::GarmanKlassNight,
        &value(Dial::Closed, "f", market.closed),
    ))
    .chart("day", "half tall", one_day(&day, trades.is_some()))
    .table(
        "estimators",
        "half long",
        "21,000 days",
        &["This day", "Average", "Efficiency", "Theory"],
        Estimator::ALL.iter().map(row).collect(),
        note,
    )
    .chart("drift", "half", marked(drift, Some(market.drift)))
    .chart("trading", "", marked(trading, trades.map(|trades| trades as f64))))
}

fn one_day(day: &Day, shows_trades: bool) -> Panel {
    let (Bar { night, up, down, close }, opening) = (day.bar, day.daytime[0].0);
    let time_of = |level: f64| {
        day.trades
            .iter()
            .min_by(|a, b| (a.1 - level).abs().total_cmp(&(b.1 - level).abs()))
            .map_or(1.0, |trade| trade.0)
    };
    let mut pins = vec![
        ("Open".to_string(), opening, 0.0, up > -down),
        ("Close".into(), 1.0, close, close < 0.5 * (up + down)),
    ];
    // An extreme beside the open or the close shares its label.
    for (name, change, below) in [("High", up, false), ("Low", down, true)] {
        let (time, ends) = (time_of(night + change), &mut pins[..2]);
        let near = ends
            .iter_mut()
            .find(|pin| (pin.1 - time).abs() < 0.2 && (pin.2 - change).abs() < 0.15 * (up - down));
        let label = near.map_or(name, |pin| {
            (pin.0, pin.3) = (format!("{}, {}", pin.0, name.to_lowercase()), below);
            ""
        });
        pins.push((label.into(), time, change, below));
    }
    let levels = day.night.iter().chain(&day.daytime).map(|point| point.1);
    let figure = Figure::new(
        Scale::Continuous,
        "Time since the last close, in days",
        "Log price, in σ",
    )
    .across([0.0, 1.03])
    .including(levels.flat_map(|level| [level - 0.25, level + 0.25]))
    .with("Closed, unseen", Ink::Faint, Mark::Lines(vec![day.night.clone()]))
    .with("Open", Ink::Data, Mark::Lines(vec![day.daytime.clone()]))
    .with_some(
        "Trade",
        Ink::Alpha,
        shows_trades.then(|| Mark::Dots(day.trades.clone())),
    )
    .with("", Ink::Beta, Mark::Rule(opening));
    let figure = pins.into_iter().fold(figure, |figure, (label, x, change, below)| {
        figure.with(
            label,
            Ink::Model,
            Mark::Pin {
                x,
                y: night + change,
                below,
            },
        )
    });
    let [o, u, d, c] = [night, up, down, close].map(hundredths);
    panel(
        "One day",
        figure,
        format!("The night moved o = {o}. From the open, the high is u = {u}, the low d = {d} and the close c = {c}."),
    )
}

/// The average estimate against drift and against the number of trades, in a market that never shuts.
fn biases(seed: u64) -> [Panel; 2] {
    let sweep = |label: &str, places: &[f64], market: &dyn Fn(f64) -> Market| {
        let means = |&place: &f64| {
            let bars = market(place).bars(seed, 4000);
            // These days' own variance is not quite 1, and dividing by it takes that luck out of every curve.
            let own = Estimator::Sample.variance(&bars, 0.0).unwrap_or(1.0);
            COMPARED.map(|(estimator, ..)| (place, estimator.variance(&bars, 0.0).unwrap_or(own) / own))
        };
        let all: Vec<_> = places.iter().map(means).collect();
        let axes = Figure::new(Scale::Continuous, label, "Average estimate").with("", Ink::Text, Mark::Level(1.0));
        let figure = (0..).zip(COMPARED).fold(axes, |figure, (i, (_, name, ink))| {
            figure.with(name, ink, Mark::Curve(all.iter().map(|row| row[i]).collect()))
        });
        (figure, all[all.len() - 1][1].1)
    };
    let base = Market {
        closed: 0.0,
        drift: 0.0,
        trades: None,
    };
    let drift = sweep(
        "Drift, in σ a day",
        &[0.0, 0.25, 0.5, 0.75, 1.0, 1.33, 1.67, 2.0],
        &|drift| Market { drift, ..base },
    );
    let trades = sweep(
        "Trades a day",
        &[1.0, 2.0, 4.0, 7.0, 12.0, 20.0, 35.0, 60.0, 100.0],
        &|n| Market {
            trades: Some(n as usize),
            ..base
        },
    );
    let missed = format!(
        "The true high and low fall between trades, so the range is too narrow. Even at 100 trades, Parkinson is {} \
         short.",
        percent(1.0 - trades.1)
    );
    [
        panel(
            "Drift",
            drift.0,
            "A trend passes for volatility, except in Rogers-Satchell.",
        ),
        panel("Infrequent trading", trades.0, missed),
    ]
}
