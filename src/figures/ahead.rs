//! The forecast page's further figures: its fan, the returns, the term structure, other origins and other models.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::{Choice, Fan, Fit, Outlook, stats};

use super::forecast::horizon_for;
use super::time::volatility;
use super::{Panel, share, spread};
use crate::session::Fitted;
use crate::units::{Measure, Units};
use crate::words;

/// The paths of a fan that are drawn one by one.
const STRANDS: usize = 6;

fn by_step(values: impl Iterator<Item = f64>) -> Vec<(f64, f64)> {
    (1..).map(f64::from).zip(values).collect()
}

/// A forecast's figure, over the middle half and nine tenths of a fan and a few of its paths.
pub fn with_fan(mut panel: Panel, fan: &Fan, units: Units, measure: Measure) -> Panel {
    let shown = |variance: f64| units.measure(measure, variance);
    // The fan opens fastest at first, so that is where it is measured most often.
    let mut measured: Vec<usize> = spread([0.0, 1.0], 24)
        .map(|share| (share * share * (fan.horizon() - 1) as f64).round() as usize)
        .collect();
    measured.dedup();
    let quantiles = |&step: &usize| {
        Some((
            (step + 1) as f64,
            fan.quantiles(step, [0.05, 0.25, 0.75, 0.95])?.map(shown),
        ))
    };
    let rows: Vec<(f64, [f64; 4])> = measured.iter().filter_map(quantiles).collect();
    let ribbon = |low: usize| Mark::Ribbon(rows.iter().map(|(x, row)| (*x, [row[low], row[3 - low]])).collect());
    let strand = |path: usize| {
        by_step(fan.path(path).map(shown))
            .into_iter()
            .step_by(fan.horizon().div_ceil(100))
            .collect()
    };
    panel.figure = panel
        .figure
        .including(rows.iter().map(|row| row.1[3]))
        .with("90% of paths", Ink::Mist, ribbon(0))
        .with("50%", Ink::Envelope, ribbon(1))
        .with("", Ink::Faint, Mark::Lines((0..STRANDS).map(strand).collect()));
    panel.figure.layers.rotate_right(3);
    panel
}

/// A fit as it stands after `seen` returns, and what it expects of the next ones.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub fitted: &'a Fitted,
    pub seen: usize,
    pub horizon: usize,
    pub outlook: &'a Outlook,
    /// Whether its variances are medians, because their mean is infinite.
    pub is_median: bool,
    pub units: Units,
}

impl View<'_> {
    fn axes(&self, y_label: impl Into<String>) -> Figure {
        let origin = self.fitted.data.when(self.seen, self.units);
        Figure::new(
            Scale::Count,
            format!("{}s after {origin}", words::capitalised(self.units.period())),
            y_label,
        )
    }

    fn caution(&self) -> &'static str {
        if self.is_median {
            " It rests on median variances, and so is low."
        } else {
            ""
        }
    }

    /// The expected returns inside their 95% intervals, after those that were given a period ahead.
    pub fn returns(&self) -> Panel {
        let (
            Self {
                fitted,
                seen,
                horizon,
                outlook,
                units,
                ..
            },
            law,
        ) = (*self, self.fitted.fit.model.distribution());
        let (returns, ends) = (
            &fitted.data.returns,
            [0.025, 0.975].map(|share| law.quantile(share).unwrap_or(0.0)),
        );
        let floor = fitted.data.compounding(units).floor();
        let interval = |mean: f64, variance: f64| ends.map(|z| (mean + z * variance.sqrt()).max(floor));
        let start = seen.saturating_sub(horizon / 2).max(fitted.first() - 1);
        let past = (start..seen).map(|index| {
            let kept = index + 1 - fitted.first();
            interval(
                returns[index] - fitted.filtered.residuals[kept],
                fitted.filtered.variances[kept],
            )
        });
        let ahead: Vec<[f64; 2]> = (0..horizon)
            .map(|step| interval(outlook.means[step], outlook.variances[step]))
            .collect();
        let (first, later) = (
            1.0 - (seen - start) as f64,
            &returns[seen..returns.len().min(seen + horizon)],
        );
        let ribbon: Vec<_> = (0..)
            .map(|i| first + f64::from(i))
            .zip(past.chain(ahead.iter().copied()))
            .collect();
        let figure = self
            .axes(units.return_label())
            .including(ribbon.iter().flat_map(|place| place.1))
            .with("95% interval", Ink::Envelope, Mark::Ribbon(ribbon))
            .with("", Ink::Faint, Mark::Rule(0.0))
            .with(
                "Return",
                Ink::Data,
                Mark::Spikes {
                    first,
                    values: returns[start..seen + later.len()].into(),
                },
            )
            .with(
                "Mean",
                Ink::Forecast,
                Mark::Curve(by_step(outlook.means[..horizon].iter().copied())),
            );
        let [near, far] = [0, horizon - 1].map(|step| units.percent(ahead[step][1] - ahead[step][0]));
        let width = if near == far {
            format!("stays {near} wide")
        } else {
            format!("goes from {near} wide to {far}")
        };
        let mean = match outlook.means[..horizon].iter().all(|&mean| mean == outlook.means[0]) {
            true => "The mean is flat by design".into(),
            false => format!(
                "The mean goes from {} to {}",
                units.percent(outlook.means[0]),
                units.percent(outlook.means[horizon - 1])
            ),
        };
        let inside = share(later.iter().zip(&ahead), |(value, [low, high])| {
            (low..=high).contains(value)
        });
        let then = if later.is_empty() {
            String::new()
        } else {
            format!(" It held {inside} of what followed, which the fit had seen.")
        };
        Panel {
            title: "The returns".into(),
            figure,
            caption: format!("{mean}; the interval {width}.{}{then}", self.caution()),
        }
    }

    /// The annualised volatility of the return over each horizon.
    pub fn term_structure(&self) -> Panel {
        let (units, totals) = (self.units, &self.outlook.total_variances[..self.horizon]);
        let annualised = |(total, periods): (&f64, u32)| units.measure(Measure::Annualised, total / f64::from(periods));
        let figure = Figure::new(
            Scale::Count,
            format!("{}s held", words::capitalised(units.period())),
            units.label(Measure::Annualised),
        )
        .with("√time rule", Ink::Text, Mark::Level(annualised((&totals[0], 1))))
        .with(
            "Model",
            Ink::Forecast,
            Mark::Curve(by_step(totals.iter().zip(1..).map(annualised))),
        )
        .including([0.0]);
        let [model, rule] = [totals[self.horizon - 1], totals[0] * self.horizon as f64].map(f64::sqrt);
        let gap = match format::fixed(100.0 * (rule / model - 1.0).abs(), 0) {
            none if none == "0" => "the same".into(),
            gap => format!(
                "{}, {gap}% {}",
                units.percent(rule),
                if rule < model { "less" } else { "more" }
            ),
        };
        let (span, model, root) = (units.duration(self.horizon as f64), units.percent(model), self.horizon);
        let caption = format!(
            "Over {span} the model gives a volatility of {model}.{} Scaling the first by √{root} gives {gap}.",
            self.caution()
        );
        Panel {
            title: "Term structure".into(),
            figure,
            caption,
        }
    }

    /// The forecasts of ARCH, GARCH and IGARCH, as far as they have been fitted.
    pub fn side_by_side(&self, fits: [Option<&Fit>; 3], measure: Measure) -> Panel {
        let (sample, units) = (&self.fitted.data.sample, self.units);
        let mut figure = self
            .axes(units.label(measure))
            .across([0.0, self.horizon as f64])
            .including([0.0, units.measure(measure, self.outlook.variances[0])]);
        for (fit, ink) in fits
            .into_iter()
            .zip([Ink::Alpha, Ink::Model, Ink::Omega])
            .filter_map(|(fit, ink)| Some((fit?, ink)))
        {
            let forecast = fit
                .model
                .forecast_sample(sample, fit.options.init, self.seen, self.horizon)
                .variances;
            figure = figure.with(
                fit.model.spec().to_string(),
                ink,
                Mark::Curve(by_step(
                    forecast.into_iter().map(|variance| units.measure(measure, variance)),
                )),
            );
        }
        let half_life = |fit: &Fit| {
            fit.model
                .half_life()
                .map_or("none".into(), |periods| units.duration(periods))
        };
        let caption = match fits {
            [Some(arch), Some(garch), Some(_)] => {
                format!(
                    "Each is fitted afresh, with nothing held, and with the current model’s mean and distribution of z \
                     ({}). Half-lives: {} for ARCH(5), {} for GARCH, and none for IGARCH.",
                    garch.model.spec().shocks().label(),
                    half_life(arch),
                    half_life(garch)
                )
            }
            _ => "Each line appears once its model is fitted. A fit that fails has none.".into(),
        };
        Panel {
            title: "Three kinds of memory".into(),
            figure,
            caption: caption + &super::warnings::of_fits(fits.into_iter().flatten()),
        }
    }
}

/// Forecasts from about thirty origins: in each stretch of history, its stormiest or its calmest period by turns.
pub fn many_origins(fitted: &Fitted, units: Units, measure: Measure) -> Panel {
    let (Fit { model, options, .. }, variances) = (&fitted.fit, &fitted.filtered.variances);
    let (stretch, horizon) = (
        variances.len().div_ceil(30),
        horizon_for(model).min(variances.len() / 4).max(2),
    );
    let forecast = |(count, stretch_variances): (usize, &[f64])| {
        let sign = if count % 2 == 0 { 1.0 } else { -1.0 };
        let seen = fitted.first() - 1 + count * stretch + super::argmax(stretch_variances, |variance| sign * variance);
        let ahead = model
            .forecast_sample(&fitted.data.sample, options.init, seen, horizon)
            .variances;
        (seen + 1..)
            .zip(ahead)
            .map(|(period, variance)| (period as f64, units.measure(measure, variance)))
            .collect()
    };
    let lines: Vec<Vec<(f64, f64)>> = variances.chunks(stretch).enumerate().map(forecast).collect();
    let [starts, ends] = [0, horizon - 1].map(|step| {
        let summary = stats::Summary::of(&lines.iter().map(|line| line[step].1).collect::<Vec<_>>());
        summary.map_or(0.0, |summary| summary.sd)
    });
    let caption = match model.half_life() {
        _ if starts == 0.0 => "The variance never moves, so every forecast is the same.".into(),
        Some(_) => format!(
            "{} After {}, {} of the spread between them is left.",
            if model.long_run_variance().is_some() {
                "All head for one level."
            } else {
                "The long-run variance is infinite."
            },
            units.duration(horizon as f64),
            words::percent(ends / starts)
        ),
        None if words::is_undecided(model) => "It is not known whether they have a level to head for.".into(),
        None => "With no long-run level, they never come together.".into(),
    };
    let mut figure = volatility(
        &fitted.data.scale,
        model,
        (fitted.first(), variances),
        None,
        units,
        measure,
    );
    figure.layers[0].ink = Ink::Faint;
    let title = format!("Forecasts from {} origins", lines.len());
    Panel {
        title,
        figure: figure.with("Forecasts", Ink::Forecast, Mark::Lines(lines)),
        caption,
    }
}
