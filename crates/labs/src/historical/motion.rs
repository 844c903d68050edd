//! Geometric Brownian motion, simulated and estimated.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::{Fact, Panel, percent, spread, tex, trace};
use garchlab_engine::Compounding;
use garchlab_engine::labs::motion::{self, Motion};
use garchlab_import::Unit;

use crate::sheet::panel;
use crate::{Data, Dial, Lack, Settings, Sheet};

const YEAR: f64 = 365.25 * 86_400.0;

/// The changes in the log price, and the years that each took.
fn observed(data: &Data, by_calendar: bool) -> Result<(Vec<f64>, Vec<f64>), Lack> {
    let unit = if data.units.unit == Unit::Fraction { 1.0 } else { 0.01 };
    let changes: Vec<f64> = data.additive_returns().iter().map(|value| value * unit).collect();
    if data.units.unit == Unit::Plain || !totals(&changes).iter().all(|total| total.abs() < 300.0) {
        return Err(Lack::new(
            format!(
                "This needs the returns of a positive price, which {} does not hold.",
                data.name
            ),
            "sp500",
        ));
    }
    let mut gaps = vec![data.units.periods_per_year.recip(); changes.len()];
    if by_calendar {
        let dates = data.dates().ok_or(Lack::new(
            format!("{} has no dates to measure time by.", data.name),
            "sp500",
        ))?;
        // The first return's start is not known, and it keeps the usual gap, as does one with a repeated date.
        let known = dates
            .windows(2)
            .zip(&mut gaps[1..])
            .filter(|(pair, _)| pair[1] > pair[0]);
        known.for_each(|(pair, gap)| *gap = (pair[1] - pair[0]) as f64 / YEAR);
    }
    Ok((changes, gaps))
}

fn totals(values: &[f64]) -> Vec<f64> {
    values
        .iter()
        .scan(0.0, |sum, value| Some(std::mem::replace(sum, *sum + value) + value))
        .collect()
}

pub fn sheet(settings: &Settings, given: Option<&Data>) -> Result<Sheet, Lack> {
    let simulated = Motion {
        drift: settings.get(Dial::Drift) / 100.0,
        volatility: settings.get(Dial::Volatility) / 100.0,
    };
    let (changes, gaps) = given.map_or_else(
        || {
            let (count, span) = (settings.count(Dial::Prices), settings.get(Dial::Years));
            let uneven = settings
                .is_on(Dial::Spacing)
                .then(|| motion::uneven_gaps(settings.seed(), count, span));
            let gaps = uneven.unwrap_or_else(|| vec![span / count as f64; count]);
            Ok((simulated.simulate(settings.seed(), &gaps), gaps))
        },
        |data| observed(data, settings.is_on(Dial::Time)),
    )?;
    let (fit, truth) = (
        Motion::fit(&changes, &gaps).ok_or_else(Lack::unworkable)?,
        given.is_none().then_some(simulated),
    );
    let (times, logs, shown) = (totals(&gaps), totals(&changes), truth.unwrap_or(fit));
    let price = |log: f64| 100.0 * log.min(600.0).exp();
    let line = |rate: f64| match given {
        Some(_) => trace(1, times.iter().map(|time| price(rate * time))),
        None => Mark::Curve(vec![
            (0.0, 100.0),
            (times[times.len() - 1], price(rate * times[times.len() - 1])),
        ]),
    };
    let (label, prices) = ("Price, from 100", logs.iter().map(|&log| price(log)));
    let figure = match given {
        Some(data) => data.axes(label).with("Price", Ink::Data, trace(1, prices)),
        None => Figure::new(Scale::Continuous, "Years", label).with(
            "Price",
            Ink::Faint,
            Mark::Dots(times.iter().copied().zip(prices).collect()),
        ),
    };
    let figure = figure.with("Expected price", Ink::Mu, line(shown.drift)).with(
        "Median price",
        Ink::Model,
        line(shown.growth()),
    );
    let caption = format!(
        "The expected price grows at μ = {} a year, but the median at μ − σ²/2 = {}: a few lucky paths carry the \
         average.",
        percent(shown.drift),
        percent(shown.growth()),
    );
    let parts = |motion: Motion| [motion.drift, motion.volatility, motion.growth()];
    let row = |(i, (name, remark))| {
        let values = [parts(fit), fit.standard_errors(&gaps), parts(simulated)]
            .map(|all: [f64; 3]| format::fixed(100.0 * all[i], 2));
        Fact::new(name, remark, values)
    };
    let names = [("μ", "drift"), ("σ", "volatility"), ("μ − σ²/2", "mean log return")];
    let [mu, sigma] = [
        (Ink::Mu, r"\mu", shown.drift),
        (Ink::Omega, r"\sigma", shown.volatility),
    ]
    .map(|(ink, symbol, value)| tex::labelled(ink, symbol, &format::significant(value, 3)));
    let formulas = [
        format!(r"dS / S = {mu}\, dt + {sigma}\, dW"),
        r"\Delta \ln S \sim N((\mu - \sigma^2/2)\, \Delta t,\ \sigma^2 \Delta t)".into(),
    ];
    let learning = |part: usize| learning(part, &changes, &gaps, truth.map(|truth| parts(truth)[part]));
    let columns = &["Estimate", "Standard error", "True"][..2 + usize::from(truth.is_some())];
    let kind = match given
        .filter(|data| data.units.change.is_none())
        .map(|data| data.compounding)
    {
        Some(Compounding::Simple { .. }) => "The returns are taken as simple returns. ",
        Some(_) => "The returns are taken as log returns. ",
        None => "",
    };
    Ok(Sheet::new(&formulas)
        .chart(
            "price",
            "tall",
            panel("The price, on a logarithmic axis", figure.logarithmic(), caption),
        )
        .chart("drift", "half", learning(0))
        .chart("volatility", "half", learning(1))
        .table(
            "estimates",
            "",
            "Maximum likelihood, % a year",
            columns,
            names.into_iter().enumerate().map(row).collect(),
            &format!(
                "{kind}Each squared change is divided by its own gap, so the gaps need not be equal. The errors assume \
                 a constant σ."
            ),
        ))
}

/// The estimate of μ or σ as the prices come in.
fn learning(part: usize, changes: &[f64], gaps: &[f64], truth: Option<f64>) -> Panel {
    let so_far = |count: f64| {
        let (changes, gaps) = (&changes[..count as usize], &gaps[..count as usize]);
        let fit = Motion::fit(changes, gaps)?;
        Some((
            gaps.iter().sum::<f64>(),
            100.0 * [fit.drift, fit.volatility][part],
            196.0 * fit.standard_errors(gaps)[part],
        ))
    };
    let all: Vec<_> = spread([(changes.len() as f64 / 20.0).max(4.0), changes.len() as f64], 100)
        .filter_map(so_far)
        .collect();
    let (_, last, margin) = all.last().copied().unwrap_or_default();
    let (symbol, ink, lesson) = [
        ("μ", Ink::Mu, "Only more years narrow it."),
        ("σ", Ink::Omega, "More prices narrow it, over any span."),
    ][part];
    let figure = Figure::new(Scale::Continuous, "Years", format!("{symbol}, % a year"))
        .with(
            "95% interval",
            Ink::Envelope,
            Mark::Ribbon(
                all.iter()
                    .map(|&(time, x, margin)| (time, [x - margin, x + margin]))
                    .collect(),
            ),
        )
        .with(
            "Estimate",
            ink,
            Mark::Curve(all.iter().map(|point| (point.0, point.1)).collect()),
        )
        .with_some("True", Ink::Text, truth.map(|truth| Mark::Level(100.0 * truth)))
        .including([last - 2.5 * margin, last + 2.5 * margin]);
    panel(
        &format!("Learning {symbol}"),
        figure,
        format!(
            "{symbol} is {}% ± {}. {lesson}",
            format::fixed(last, 1),
            format::fixed(margin, 1)
        ),
    )
}
