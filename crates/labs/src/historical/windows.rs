//! Averages of past squared returns: precision against timeliness.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::{Fact, Panel, argmax, percent};
use garchlab_engine::Choice;
use garchlab_engine::backtest::{Predictor, Tuning};
use garchlab_engine::labs::historical::{self, WARM_UP};
use garchlab_engine::stats::Summary;

use crate::data::mean;
use crate::memory::remembered;
use crate::sheet::{digits, panel, value};
use crate::{Data, Dial, Lack, Settings, Sheet};

const DRAWN: [(Predictor, &str, Ink); 3] = [
    (Predictor::Weighted, "Weighted window", Ink::Omega),
    (Predictor::Exponential, "Exponential", Ink::Alpha),
    (Predictor::Moving, "Moving", Ink::Beta),
];

fn predict(data: &Data, predictor: Predictor, tuning: Tuning) -> Vec<f64> {
    // Only a run of zeros from the very start leaves a predictor with nothing to say.
    let usual = mean(data.returns.iter().map(|value| value * value));
    let all = historical::predictions(&data.returns, predictor, tuning).unwrap_or_default();
    all.into_iter()
        .map(|variance| if variance > 0.0 { variance } else { usual })
        .collect()
}

/// QLIKE, in a unit in which the mean square of the returns is 1.
fn loss(data: &Data, predictions: &[f64]) -> f64 {
    let usual = mean(data.returns.iter().map(|value| value * value));
    mean(
        data.returns[WARM_UP..]
            .iter()
            .zip(predictions)
            .map(|(r, variance)| (variance / usual).ln() + r * r / variance),
    )
}

pub fn sheet(settings: &Settings, given: Option<&Data>) -> Result<Sheet, Lack> {
    let [crash, rise] = [Dial::Crash, Dial::Rise].map(|dial| settings.get(dial));
    let data = &*Data::or(given, || {
        Some(historical::with_crash_and_step(settings.seed(), 1000, crash, rise))
    })?;
    let mut tuning = Tuning::default();
    (tuning.periods, tuning.decay) = (settings.count(Dial::Window), settings.get(Dial::Decay));
    let all: Vec<_> = Predictor::ALL
        .iter()
        .map(|&predictor| predict(data, predictor, tuning))
        .collect();
    let of = |predictor: Predictor| &all[predictor as usize][..];
    let figure = DRAWN
        .iter()
        .fold(data.volatility_axes(), |figure, &(predictor, name, ink)| {
            figure.with(name, ink, data.line(WARM_UP, of(predictor)))
        });
    let row = |&predictor: &Predictor| {
        let weights = historical::weights(predictor, tuning, 3000);
        let count = weights
            .as_ref()
            .map(|all| all.iter().map(|weight| weight * weight).sum::<f64>().recip());
        let age = weights.map(|all| (1..).zip(all).map(|(lag, weight)| f64::from(lag) * weight).sum::<f64>());
        Fact::new(
            predictor.label(),
            "",
            [digits(count), digits(age), format::fixed(loss(data, of(predictor)), 3)],
        )
    };
    let (m, decay) = (value(Dial::Window, "m", tuning.periods as f64), tuning.decay);
    let [new, old] =
        [(r"1-\lambda", 1.0 - decay), (r"\lambda", decay)].map(|(symbol, x)| value(Dial::Decay, symbol, x));
    let formulas = [
        format!(r"s_t^2 = (r_{{t-1}}^2 + \cdots + r_{{t-m}}^2) \,/\, {m}"),
        format!(r"s_t^2 = {new}\, r_{{t-1}}^2 + {old}\, s_{{t-1}}^2"),
    ];
    let (sample, note) = annualising(data);
    Ok(Sheet::new(&formulas)
        .chart(
            "estimates",
            "timed tall",
            panel(
                "Volatility from past returns",
                figure,
                ghost(data, of(Predictor::Moving), tuning.periods),
            ),
        )
        .chart("weights", "half", weights(data, tuning))
        .chart(
            "loss",
            "half",
            trade_off(data, tuning, loss(data, of(Predictor::Exponential))),
        )
        .table(
            "predictors",
            "half",
            "Predictors",
            &["Returns' worth", "Average age", "QLIKE"],
            Predictor::ALL.iter().map(row).collect(),
            "Returns' worth is 1/Σw², the number of equal weights that would be as precise. Lower QLIKE is better.",
        )
        .table(
            "annualising",
            "half",
            "Sample volatility",
            &["Returns", "Per period", "A year"],
            sample,
            note,
        )
        .chart(
            "returns",
            "timed low",
            panel(
                "Returns",
                data.figure(),
                format!("{}: {} returns.", data.name, format::count(data.returns.len())),
            ),
        ))
}

/// What happens when the largest return leaves the moving average.
fn ghost(data: &Data, moving: &[f64], window: usize) -> String {
    let largest = argmax(&data.returns, f64::abs);
    let event = format!(
        "The return of {} on {}",
        data.units.percent(data.returns[largest]),
        data.when(largest)
    );
    match (largest + window)
        .checked_sub(WARM_UP)
        .and_then(|last| moving.get(last..last + 2))
    {
        Some(&[before, after]) if after < 0.9 * before => format!(
            "{event} haunts the moving average until {}, when it drops from {} to {} on old news. The exponential \
             average lets it fade.",
            data.when(largest + window + 1),
            data.say(before),
            data.say(after),
        ),
        _ => format!(
            "{event} counts in full for {}, and then not at all.",
            data.units.duration(window as f64)
        ),
    }
}

fn weights(data: &Data, tuning: Tuning) -> Panel {
    let half_life = 0.5_f64.ln() / tuning.decay.ln();
    let lags = (1.3 * tuning.periods as f64).max(4.0 * half_life).clamp(10.0, 400.0) as usize;
    let axes = Figure::new(Scale::Count, format!("{}s ago", data.units.period()), "Weight").including([0.0]);
    let figure = DRAWN.iter().fold(axes, |figure, &(predictor, name, ink)| {
        let weights = historical::weights(predictor, tuning, lags).unwrap_or_default();
        figure.with(name, ink, Mark::Curve((1..).map(f64::from).zip(weights).collect()))
    });
    panel(
        "Weights",
        figure,
        format!(
            "The exponential weights halve every {}. The weighted window cuts them off at m, beyond which lies {} of \
             their sum.",
            data.units.duration(half_life),
            percent(tuning.decay.powi(tuning.periods as i32)),
        ),
    )
}

fn trade_off(data: &Data, tuning: Tuning, exponential: f64) -> Panel {
    let curve = remembered("windows", &[&data.returns], || {
        [5, 7, 10, 14, 18, 22, 27, 33, 40, 50, 60, 75, 95, 120, 150, 200, 250].map(|window| {
            let mut tuning = Tuning::default();
            tuning.periods = window;
            (window as f64, loss(data, &predict(data, Predictor::Moving, tuning)))
        })
    });
    let best = curve[argmax(&curve.map(|point| point.1), |loss| -loss)].0;
    let figure = Figure::new(Scale::Count, "m", "QLIKE")
        .with("Exponential", Ink::Alpha, Mark::Level(exponential))
        .with("Moving", Ink::Beta, Mark::Curve(curve.to_vec()))
        .with(
            format!("m = {}", tuning.periods),
            Ink::Beta,
            Mark::Rule(tuning.periods as f64),
        );
    panel(
        "Precision against timeliness",
        figure,
        format!("Short windows are noisy, and long ones late. About {best} does best."),
    )
}

/// The sample volatility of the returns, and of the returns over weeks and months.
fn annualising(data: &Data) -> (Vec<Fact>, &'static str) {
    let own = data.units.periods_per_year;
    let row = |periods: f64| {
        let (mut units, size) = (data.units, own / periods);
        units.periods_per_year = periods;
        let edge = |block: usize| (block as f64 * size).round() as usize;
        let sums: Vec<f64> = (0..)
            .map_while(|block| Some(data.compounding.total(data.returns.get(edge(block)..edge(block + 1))?)))
            .collect();
        let sd = Summary::of(&sums).filter(|summary| summary.count >= 5)?.sd;
        let values = [
            format::count(sums.len()),
            units.percent(sd),
            units.percent(sd * periods.sqrt()),
        ];
        Some(Fact::new(
            format!("By the {}", units.period()),
            format!("× √{}", format::fixed(periods, 0)),
            values,
        ))
    };
    let coarser = [252.0, 52.0, 12.0].into_iter().filter(|periods| own > 1.5 * periods);
    let note = "Variances add up, so volatility grows with the root of time. The rows agree as far as returns are \
        uncorrelated.";
    ([own].into_iter().chain(coarser).filter_map(row).collect(), note)
}
