//! The VIX beside a model's forecast for the same 30 days, and what then happened.

use std::ops::Range;
use std::sync::Arc;

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::{Fact, Panel, percent, trace};
use garchlab_engine::labs::options::forecast_totals;
use garchlab_engine::labs::together::correlation;
use garchlab_engine::{Mean, Shocks, Spec, Variance};

use crate::data::mean;
use crate::estimators::Estimators;
use crate::sheet::{hundredths, panel};
use crate::{Data, Dial, Lack, Settings, Sheet};

const MONTH: i64 = 30 * 86_400;

/// The index's returns, and the VIX.
pub fn sheet(settings: &Settings, data: &[Arc<Data>], estimators: &mut Estimators) -> Result<Sheet, Lack> {
    let [index, vix] = data else {
        return Err(Lack::unworkable());
    };
    let ((days, quoted), levels) = index
        .dates()
        .zip(vix.dates())
        .zip(vix.prices.as_ref())
        .ok_or_else(Lack::unworkable)?;
    let after = |date: i64| days.partition_point(|&day| day <= date);
    let is_judged =
        |date: i64| days.binary_search(&date).is_ok() && days.last().is_some_and(|&last| date + MONTH <= last);
    let (dates, implied): (Vec<i64>, Vec<f64>) = quoted.iter().zip(levels).filter(|quote| is_judged(*quote.0)).unzip();
    let spans: Vec<Range<usize>> = dates.iter().map(|&date| after(date)..after(date + MONTH)).collect();
    let (name, variance, shocks) = [
        ("GARCH", Variance::Garch, Shocks::Normal),
        ("GJR-t", Variance::Gjr, Shocks::StudentT),
    ][settings.count(Dial::Forecaster)];
    let first = spans.first().ok_or_else(Lack::unworkable)?.start;
    let fit = estimators
        .model(
            name,
            Spec::new(Mean::Constant, variance, shocks),
            &index.returns[..first],
        )
        .ok_or_else(Lack::unworkable)?;
    let annual = |total: f64| (total * 365.0 / 30.0).sqrt();
    let forecast: Vec<f64> = forecast_totals(fit.model(), &index.returns, &spans)
        .into_iter()
        .map(annual)
        .collect();
    let realised: Vec<f64> = spans
        .iter()
        .map(|span| annual(index.returns[span.clone()].iter().map(|r| r * r).sum()))
        .collect();
    let rivals = [("VIX", Ink::Forecast, &implied), (name, Ink::Model, &forecast)];
    let axes = Figure::new(Scale::Dates(dates.into()), "", "σ, % a year").with(
        "Then realised",
        Ink::Faint,
        trace(1, realised.iter().copied()),
    );
    let figure = rivals
        .iter()
        .fold(axes.including([0.0]), |figure, (name, ink, values)| {
            figure.with(*name, *ink, trace(1, values.iter().copied()))
        });
    let average = |values: &[f64]| format::fixed(mean(values.iter().copied()), 1) + "%";
    let caption = format!(
        "The VIX averaged {} and {name} {}, while {} was realised. The model learnt from stormier years; the VIX also \
         holds the price of insurance.",
        average(&implied),
        average(&forecast),
        average(&realised),
    );
    let row = |&(name, _, values): &(&str, Ink, &Vec<f64>)| {
        let errors = values.iter().zip(&realised).map(|(said, came)| said - came);
        let (size, above) = (
            mean(errors.clone().map(|e| e * e)).sqrt(),
            mean(errors.map(|e| f64::from(u8::from(e > 0.0)))),
        );
        Fact::new(
            name,
            "",
            [
                average(values),
                percent(above),
                hundredths(size),
                hundredths(correlation(values, &realised)),
            ],
        )
    };
    let note = format!(
        "The VIX is about the S&P 500, so this uses that index whatever the current series. The model is fitted to the \
         returns up to {}, and sees nothing after each day. Successive spans overlap, so these {} days hold only about \
         {} separate months.",
        index.when(first - 1),
        format::count(spans.len()),
        spans.len() / 21,
    );
    let formulas = [
        concat!(
            r"\mathrm{VIX}_t^2 \text{ against } \frac{365}{30} \sum_k \operatorname{E}_t \sigma_{t+k}^2 ",
            r"\text{ and } \frac{365}{30} \sum_k r_{t+k}^2"
        )
        .into(),
        r"\text{over the next 30 calendar days}".into(),
    ];
    Ok(Sheet::new(&formulas)
        .chart(
            "vix",
            "tall timed",
            panel("Volatility of the next 30 days", figure, caption),
        )
        .chart("vix-outcomes", "half", outcomes(rivals[0], &realised))
        .chart("model-outcomes", "half", outcomes(rivals[1], &realised))
        .table(
            "forecasts",
            "",
            "As forecasts",
            &["Average", "Too high", "Typical error, points", "Correlation"],
            rivals.iter().map(row).collect(),
            &note,
        ))
}

fn outcomes((name, ink, said): (&str, Ink, &Vec<f64>), realised: &[f64]) -> Panel {
    let mut points: Vec<_> = said.iter().copied().zip(realised.iter().copied()).collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let below = mean(points.iter().map(|point| f64::from(u8::from(point.1 < point.0))));
    let figure = Figure::new(Scale::Continuous, format!("{name}, % a year"), "Realised")
        .with("Realised", ink, Mark::Dots(points))
        .with("", Ink::Text, Mark::Diagonal);
    panel(
        &format!("{name} against the outcome"),
        figure,
        format!("{} of the outcomes lie below the line.", percent(below)),
    )
}
