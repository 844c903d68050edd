//! Kurtosis, and returns as a mixture.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::stats::{Histogram, Summary};
use garchlab_engine::{Distribution, Kurtosis, Model, Path, Role};

use super::{UNITS, running, usual_reach};
use crate::figures::simulated::Run;
use crate::figures::time::axes;
use crate::figures::{Panel, share, spread};
use crate::state::Simulation;
use crate::words;

fn kurtosis(model: &Model) -> Option<f64> {
    if let Kurtosis::Finite(kurtosis) = model.kurtosis() {
        Some(kurtosis)
    } else {
        None
    }
}

/// Kurtosis as a function of the first α, with the other parameters as they are.
pub struct Curve {
    points: Vec<(f64, f64)>,
    /// The α at which it ceases to exist; `None` if it exists at none.
    limit: Option<f64>,
    widest: f64,
}

impl Curve {
    /// `simulation` has its first α at zero.
    pub fn new(simulation: &Simulation) -> Self {
        let at = |alpha: f64| kurtosis(&simulation.with_alpha(alpha).model());
        let widest = (1.1 * (1.0 - simulation.model().persistence())).clamp(0.02, 1.0);
        let halve = |(low, high): (f64, f64), _| {
            if at(0.5 * (low + high)).is_some() {
                (0.5 * (low + high), high)
            } else {
                (low, 0.5 * (low + high))
            }
        };
        let limit = at(0.0)
            .filter(|_| at(1.0).is_none())
            .map(|_| (0..18).fold((0.0, 1.0), halve).0);
        // The points crowd towards the limit, where the curve turns upwards.
        let alphas = limit
            .into_iter()
            .flat_map(|limit| spread([1.0, 0.03], 40).map(move |rest| limit * (1.0 - rest * rest)));
        Self {
            points: alphas.filter_map(|alpha| Some((alpha, at(alpha)?))).collect(),
            limit,
            widest,
        }
    }

    pub fn panel(&self, Run { model, path }: &Run) -> Panel {
        let (alpha, theory) = (model.value(Role::Alpha).unwrap_or(0.0), kurtosis(model));
        let sample = Summary::of(&path.returns).map_or(f64::NAN, |summary| summary.kurtosis);
        let top = 5.0 * self.points.first().map_or(3.0, |point| point.1);
        let symbol = model
            .spec()
            .parameter("alpha")
            .map_or("α".into(), |alpha| words::symbol(model.spec(), alpha));
        let figure = Figure::new(Scale::Continuous, &symbol, "Kurtosis")
            .across([0.0, self.widest.max(alpha)])
            .up([0.0, top])
            .with_some(
                "",
                Ink::Danger,
                self.limit
                    .map(|limit| Mark::Ribbon(vec![(limit, [0.0, top]), (2.0, [0.0, top])])),
            )
            .with("Theory", Ink::Model, Mark::Lines(vec![self.points.clone()]))
            .with_some("Sample", Ink::Forecast, (sample < top).then_some(Mark::Level(sample)))
            .with(
                "",
                Ink::Model,
                Mark::Handle {
                    x: alpha,
                    y: theory.unwrap_or(top).min(top),
                },
            );
        let (sample, limit) = (
            format::significant(sample, 3),
            self.limit.map(|limit| format::fixed(limit, 3)),
        );
        let caption = match (
            theory.map(|theory| format::significant(theory, 3)),
            limit,
            model.kurtosis(),
        ) {
            (Some(theory), Some(limit), _) => {
                format!("Theory gives {theory} and the sample {sample}. From {symbol} = {limit} on there is none.")
            }
            (_, Some(limit), _) => {
                format!("From {symbol} = {limit} on there is no kurtosis. The sample’s {sample} estimates nothing.")
            }
            (_, _, Kurtosis::HeavyShocks) => {
                "With ν at 4 or below the shocks have no kurtosis, so no α gives one.".into()
            }
            _ => format!("The other parameters leave no {symbol} with a kurtosis. Lower β, or raise ν."),
        };
        Panel {
            title: format!("Kurtosis as {symbol} grows"),
            figure,
            caption,
        }
    }
}

/// The kurtosis of each path so far, about its known mean of zero.
pub fn settling(run: &Run, others: &[Path]) -> Panel {
    let line = |path: &Path| {
        let mut sums = [0.0; 3];
        running(&path.returns, |value| {
            sums = [
                sums[0] + 1.0,
                sums[1] + value * value,
                sums[2] + value * value * value * value,
            ];
            sums[0] * sums[2] / (sums[1] * sums[1])
        })
    };
    let (own, others, theory) = (
        line(&run.path),
        others.iter().map(line).collect::<Vec<_>>(),
        kurtosis(&run.model),
    );
    let ends: Vec<f64> = others
        .iter()
        .chain([&own])
        .filter_map(|line| Some(line.last()?.1))
        .collect();
    let [low, high] = [
        ends.iter().copied().fold(f64::INFINITY, f64::min),
        ends.iter().copied().fold(0.0, f64::max),
    ];
    let figure = axes(&Scale::Count, UNITS, "Kurtosis so far")
        .including(others.iter().flatten().map(|point| point.1).chain([0.0]))
        .with("Other draws", Ink::Faint, Mark::Lines(others))
        .with("This path", Ink::Forecast, Mark::Curve(own))
        .with_some("Theory", Ink::Model, theory.map(Mark::Level));
    let lesson = match theory {
        Some(_) if !run.model.reacts() => "With no clustering, theory gives the kurtosis of the shocks.",
        Some(_) => "In the end all reach the theory’s value, but slowly near the limit.",
        None if run.model.distribution().kurtosis().is_none() => {
            "They will never settle, as z itself has no fourth moment."
        }
        None if !run.model.reacts() => "No shock moves the variance, but it has no long-run level to give a kurtosis.",
        None if words::is_undecided(&run.model) => "It is not known whether they will settle.",
        None if run.model.value(Role::Drift) == Some(0.0) => {
            "With ω = 0 volatility dies away, so the first days outweigh all the rest."
        }
        None => "They will never settle: each great storm lifts a line again.",
    };
    let caption = format!(
        "{} paths end between {} and {}. {lesson}",
        ends.len(),
        format::significant(low, 3),
        format::significant(high, 3)
    );
    Panel {
        title: "Does it settle?".into(),
        figure,
        caption,
    }
}

/// The volatilities of a path in up to 24 groups, from calm to stormy: each one's typical σ and its share of the days.
fn groups(variances: &[f64]) -> Vec<(f64, f64)> {
    let (low, high) = variances.iter().fold((f64::INFINITY, 0.0), |(low, high), &v| {
        (if v < low { v } else { low }, if v > high { v } else { high })
    });
    let edges: Vec<f64> = spread([low.ln(), high.ln()], 25)
        .skip(1)
        .take(23)
        .map(f64::exp)
        .collect();
    let mut sums = [(0.0, 0.0); 24];
    for &variance in variances {
        let sum = &mut sums[edges.partition_point(|&edge| edge < variance)];
        *sum = (sum.0 + variance, sum.1 + 1.0);
    }
    sums.into_iter()
        .filter(|sum| sum.1 > 0.0)
        .map(|(sum, count)| ((sum / count).sqrt(), count / variances.len() as f64))
        .collect()
}

/// The density of the returns, as the average of the densities that they were drawn from.
pub fn mixture(Run { model, path }: &Run, logarithmic: bool) -> Panel {
    let (law, groups, reach) = (
        model.distribution(),
        groups(&path.variances),
        2.2 * usual_reach(&path.returns),
    );
    let sd = (path.variances.iter().sum::<f64>() / path.variances.len() as f64).sqrt();
    let places = || spread([-reach, reach], 81);
    let mixed = |groups: &[(f64, f64)]| -> Vec<(f64, f64)> {
        places()
            .map(|x| {
                (
                    x,
                    groups.iter().map(|(sd, share)| share * law.density(x / sd) / sd).sum(),
                )
            })
            .collect()
    };
    let parts: Vec<_> = groups.chunks(4).map(mixed).collect();
    let whole: Vec<(f64, f64)> = places()
        .enumerate()
        .map(|(i, x)| (x, parts.iter().map(|part| part[i].1).sum()))
        .collect();
    let normal = places()
        .map(|x| (x, Distribution::normal().density(x / sd) / sd))
        .collect();
    let inside: Vec<f64> = path
        .returns
        .iter()
        .copied()
        .filter(|value| value.abs() < reach)
        .collect();
    let kept = inside.len() as f64 / path.returns.len() as f64;
    let dots = Histogram::of(&inside).map(|bins| {
        let dots = (0..)
            .map(|bin| bins.start + bins.width * (f64::from(bin) + 0.5))
            .zip(&bins.densities);
        Mark::Dots(
            dots.map(|(x, height)| (x, height * kept))
                .filter(|dot| dot.1 > 0.0)
                .collect(),
        )
    });
    let figure = Figure::new(Scale::Continuous, UNITS.return_label(), "Density")
        .across([-reach, reach])
        .with("Calm to stormy days", Ink::Faint, Mark::Lines(parts))
        .with("One normal", Ink::Forecast, Mark::Lines(vec![normal]))
        .with("Their sum", Ink::Model, Mark::Curve(whole))
        .with_some("Sample", Ink::Data, dots);
    let beyond: f64 = groups
        .iter()
        .map(|(own, share)| share * (law.cdf(-3.0 * sd / own) + 1.0 - law.cdf(3.0 * sd / own)))
        .sum();
    let caption = format!(
        "Beyond three standard deviations the mixture puts {} and the sample has {}; one normal allows 0.3%.",
        words::percent(beyond),
        share(path.returns.iter(), |value| value.abs() > 3.0 * sd)
    );
    let title = format!(
        "A mixture of {} distributions",
        words::distribution(model.spec().shocks())
    );
    Panel {
        title,
        figure: if logarithmic {
            figure.logarithmic()
        } else {
            figure.including([0.0])
        },
        caption,
    }
}
