//! Figures with time along the bottom.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
pub(super) use garchlab_display::{axes, spikes, trace};
use garchlab_engine::{Choice, Filtered, Model};

use super::{Panel, argmax, share};
use crate::session::{Dataset, Fitted};
use crate::units::{Measure, Units};
use crate::words;

pub(super) fn outside_two_sigma(shocks: impl ExactSizeIterator<Item = f64>, variances: &[f64]) -> String {
    share(shocks.zip(variances), |(shock, variance)| {
        shock * shock > 4.0 * **variance
    })
}

/// The prices, if the returns were made from some. The first comes before any return, in period 0.
pub fn prices(data: &Dataset, units: Units) -> Option<Panel> {
    let file = data.file.as_ref()?;
    let (first_price, first_date) = file.first_price?;
    let prices = [&[first_price], file.prices.as_deref()?].concat();
    let mut figure = axes(&data.scale, units, "Price").with("Price", Ink::Data, trace(0, prices.iter().copied()));
    figure.date_of_period_zero = first_date.map(|date| date.seconds());
    let level = |period: usize| {
        let when = figure.date(period).unwrap_or_else(|| data.when(period, units));
        format!("{} on {when}", format::significant(prices[period], 4))
    };
    let caption = format!(
        "The lowest was {}, and the highest {}.",
        level(argmax(&prices, |price| -price)),
        level(argmax(&prices, |price| price))
    );
    Some(Panel {
        title: "Prices".into(),
        figure,
        caption,
    })
}

pub fn returns(data: &Dataset, units: Units) -> Panel {
    let extreme = |sign: f64| {
        let index = argmax(&data.returns, |value| sign * value);
        format!(
            "{} ({})",
            units.percent(data.returns[index]),
            data.when(index + 1, units)
        )
    };
    Panel {
        title: "Returns".into(),
        figure: axes(&data.scale, units, units.return_label()).with("Return", Ink::Data, spikes(data.returns.clone())),
        caption: format!("They run from {} to {}. Look for bursts.", extreme(-1.0), extreme(1.0)),
    }
}

/// Conditional volatility and its long-run level, over the true volatility where that is known.
pub(super) fn volatility(
    scale: &Scale,
    model: &Model,
    (first, variances): (usize, &[f64]),
    truth: Option<&[f64]>,
    units: Units,
    measure: Measure,
) -> Figure {
    let line = |first: usize, variances: &[f64]| {
        trace(
            first,
            variances.iter().map(|&variance| units.measure(measure, variance)),
        )
    };
    // Near a persistence of 1 the long-run level is so far off that it would flatten the path.
    let highest = variances.iter().fold(
        0.0,
        |high: f64, &variance| if variance > high { variance } else { high },
    );
    let (name, level) = words::resting_variance(model)
        .filter(|resting| resting.1 < 4.0 * highest)
        .unzip();
    axes(scale, units, units.label(measure))
        .with_some("True", Ink::Forecast, truth.map(|truth| line(1, truth)))
        .with(
            if measure == Measure::Variance { "σ²" } else { "σ" },
            Ink::Model,
            line(first, variances),
        )
        .with_some(
            name.unwrap_or_default(),
            Ink::Text,
            level.map(|level| Mark::Level(units.measure(measure, level))),
        )
        .including([0.0])
}

pub fn fitted_returns(fitted: &Fitted, units: Units) -> Panel {
    returns_under(fitted, &fitted.fit.model, &fitted.filtered, units)
}

/// A fit's returns between the ±2σ of a `model` that need not be the fitted one.
pub fn returns_under(fitted: &Fitted, model: &Model, filtered: &Filtered, units: Units) -> Panel {
    let data = &fitted.data;
    let means = data.returns[fitted.first() - 1..]
        .iter()
        .zip(&filtered.residuals)
        .map(|(value, shock)| value - shock);
    let edge = |sigmas: f64| {
        trace(
            fitted.first(),
            means
                .clone()
                .zip(&filtered.variances)
                .map(|(mean, variance)| mean + sigmas * variance.sqrt()),
        )
    };
    let figure = axes(&data.scale, units, units.return_label())
        .with("Return", Ink::Faint, spikes(data.returns.clone()))
        .with("Mean + 2σ", Ink::Model, edge(2.0))
        .with("Mean − 2σ", Ink::Model, edge(-2.0));
    let outside = outside_two_sigma(filtered.residuals.iter().copied(), &filtered.variances);
    let caption = format!(
        "{} {outside} of returns fall outside the lines.",
        words::fading(model, units)
    );
    Panel {
        title: "Conditional volatility over the returns".into(),
        figure,
        caption,
    }
}

pub fn fitted_volatility(fitted: &Fitted, units: Units) -> Panel {
    let (data, variances, measure) = (&fitted.data, &fitted.filtered.variances, Measure::Annualised);
    let say = |sign: f64| {
        let index = argmax(variances, |variance| sign * variance);
        (
            units.say(measure, variances[index]),
            data.when(index + fitted.first(), units),
        )
    };
    let caption = match (say(-1.0), say(1.0)) {
        ((low, _), (high, _)) if low == high => format!("Volatility stays at {low} throughout."),
        ((low, calm), (high, storm)) => format!("Volatility ranges from {low} ({calm}) to {high} ({storm})."),
    };
    let truth = data.truth.as_ref().map(|truth| truth.1.as_slice());
    let figure = volatility(
        &data.scale,
        &fitted.fit.model,
        (fitted.first(), variances),
        truth,
        units,
        measure,
    );
    Panel {
        title: "Annualised volatility".into(),
        figure,
        caption,
    }
}

/// The whole history, with the forecast's origin to drag along it.
pub fn origin(fitted: &Fitted, seen: usize, forecast: &[f64], units: Units, measure: Measure) -> Panel {
    let (data, variances) = (&fitted.data, &fitted.filtered.variances);
    let ahead = (seen + 1..=data.returns.len()).zip(forecast);
    let curve = ahead
        .map(|(period, &variance)| (period as f64, units.measure(measure, variance)))
        .collect();
    let figure = volatility(
        &data.scale,
        &fitted.fit.model,
        (fitted.first(), variances),
        None,
        units,
        measure,
    )
    .with(data.when(seen, units), Ink::Forecast, Mark::Rule(seen as f64))
    .with("Forecast", Ink::Forecast, Mark::Curve(curve))
    .with(
        "",
        Ink::Forecast,
        Mark::Pin {
            x: seen as f64,
            y: units.measure(measure, forecast[0]),
            below: false,
        },
    );
    let model = &fitted.fit.model;
    let has_level = figure.layers.iter().any(|layer| matches!(layer.mark, Mark::Level(_)));
    let caption = if seen < data.returns.len() {
        "The forecast sees no return after the origin, but its parameters were fitted to the whole series."
    } else if has_level && model.reacts() && model.long_run_variance().is_some() {
        "From a storm above the dashed level the forecast falls; from a calm below it, it rises."
    } else {
        "Drag the origin to forecast from an earlier date."
    };
    Panel {
        title: "Drag the origin through history".into(),
        figure,
        caption: caption.into(),
    }
}

/// The forecast from the end of the series.
pub fn onward(Fitted { fit, data, .. }: &Fitted, horizon: usize, units: Units) -> Panel {
    let (measure, forecast) = (
        Measure::Annualised,
        fit.model
            .forecast_sample(&data.sample, fit.options.init, usize::MAX, horizon),
    );
    let curve = (1..).map(f64::from).zip(
        forecast
            .variances
            .iter()
            .map(|&variance| units.measure(measure, variance)),
    );
    let figure = Figure::new(Scale::Count, format!("{}s ahead", units.period()), units.label(measure))
        .with("Forecast", Ink::Forecast, Mark::Curve(curve.collect()))
        .including([0.0]);
    let [first, last] = [0, horizon - 1].map(|step| units.say(measure, forecast.variances[step]));
    let caption = format!(
        "From {first} to {last} after {}. The forecast is {}.",
        units.duration(horizon as f64),
        forecast.method.label()
    );
    Panel {
        title: "Forecast of volatility".into(),
        figure,
        caption,
    }
}

pub fn standardised(fitted: &Fitted, residuals: &[f64], units: Units) -> Panel {
    let (data, largest) = (&fitted.data, argmax(residuals, f64::abs));
    let spikes = Mark::Spikes {
        first: fitted.first() as f64,
        values: residuals.into(),
    };
    Panel {
        title: "Standardised residuals, z = ε / σ".into(),
        figure: axes(&data.scale, units, "z, in sd").with("z", Ink::Model, spikes),
        caption: format!(
            "A good model leaves an even band with no bursts. The biggest surprise is z = {}, on {}.",
            format::fixed(residuals[largest], 1),
            data.when(largest + fitted.first(), units)
        ),
    }
}
