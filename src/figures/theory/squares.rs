//! The squares of ARCH and GARCH as an ARMA process.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::{Model, Path, stats};

use super::{bars, shortfall};
use crate::figures::Panel;
use crate::figures::simulated::Run;
use crate::words;

const LAGS: usize = 40;

fn spikes(values: &[f64]) -> Mark {
    Mark::Spikes {
        first: 1.0,
        values: values.into(),
    }
}

fn points(values: &[f64]) -> Vec<(f64, f64)> {
    (1..).map(f64::from).zip(values.iter().copied()).collect()
}

/// The autocorrelations of the squares, in the sample and in theory.
pub struct Squares {
    sample: Vec<f64>,
    theory: Option<Vec<f64>>,
}

const NO_THEORY: &str = "With no fourth moment the squares have no autocorrelations, so the bars estimate nothing.";

impl Squares {
    pub fn of(Run { model, path }: &Run) -> Self {
        let squares: Vec<f64> = path.returns.iter().map(|value| value * value).collect();
        Self {
            sample: stats::acf(&squares, LAGS).unwrap_or_default(),
            theory: model.squares_acf(LAGS),
        }
    }

    pub fn acf(&self, model: &Model) -> Panel {
        let figure = Figure::new(Scale::Count, "lag", "Autocorrelation")
            .with("Sample", Ink::Faint, spikes(&self.sample))
            .with_some(
                "Theory",
                Ink::Model,
                self.theory.as_deref().map(|theory| Mark::Curve(points(theory))),
            );
        let caption = match (self.theory.as_deref(), self.sample.first()) {
            (Some(_), _) if !model.reacts() => "With α = 0 the squares are uncorrelated too.".into(),
            (Some([first, ..]), Some(sample)) => {
                let (reason, first, sample) = (
                    shortfall(*sample, *first),
                    format::fixed(*first, 3),
                    format::fixed(*sample, 3),
                );
                let rate = match model.spec().arch_lags().max(model.spec().garch_lags()) {
                    1 => format!(
                        "shrinks by {} = {}",
                        words::persistence_formula(model.spec()),
                        words::persistence(model.persistence())
                    ),
                    _ => format!(
                        "ends up shrinking by {}",
                        format::fixed(
                            model.half_life().map_or(1.0, |periods| 0.5_f64.powf(periods.recip())),
                            3
                        )
                    ),
                };
                format!("The sample starts at {sample}; theory at {first}, and {rate} a lag.{reason}")
            }
            _ => NO_THEORY.into(),
        };
        Panel {
            title: "ACF of squares".into(),
            figure,
            caption,
        }
    }

    pub fn pacf(&self, model: &Model) -> Panel {
        let partial =
            |correlations: &[f64]| stats::partial_correlations(&correlations[..correlations.len().min(LAGS / 2)]);
        let figure = Figure::new(Scale::Count, "lag", "Partial correlation")
            .with("Sample", Ink::Faint, spikes(&partial(&self.sample)))
            .with_some(
                "Theory",
                Ink::Model,
                self.theory
                    .as_deref()
                    .map(|theory| Mark::Curve(points(&partial(theory)))),
            );
        let last_lag = |name| {
            model
                .parameters()
                .filter(|(p, value)| p.role.name() == name && *value > 0.0)
                .filter_map(|p| p.0.lag)
                .max()
        };
        let caption = match (&self.theory, last_lag("alpha"), last_lag("beta")) {
            (None, ..) => NO_THEORY.into(),
            (_, None, _) => "With α = 0 there is nothing to cut off.".into(),
            (_, Some(order), None) => {
                format!("ARCH({order}) makes the squares AR({order}), so theory cuts off after lag {order}.")
            }
            _ => "β adds an MA term, so theory tails off. Set β to 0 and it cuts off.".into(),
        };
        Panel {
            title: "PACF of squares".into(),
            figure,
            caption,
        }
    }
}

/// uₜ = ε²ₜ − σ²ₜ.
pub fn surprises(path: &Path) -> Vec<f64> {
    path.returns
        .iter()
        .zip(&path.variances)
        .map(|(value, variance)| value * value - variance)
        .collect()
}

pub fn surprise_path(surprises: &[f64], model: &Model) -> Panel {
    let mean = format::significant(surprises.iter().sum::<f64>() / surprises.len() as f64, 2);
    let caption = format!(
        "It averages {mean}, but is lopsided{}.",
        if model.reacts() { " and comes in bursts" } else { "" }
    );
    Panel {
        title: "The surprise u = ε² − σ²".into(),
        figure: bars("u", "u, %²", surprises),
        caption,
    }
}

/// The band allows for the changing size of u (Diebold, 1986). The usual one would be far too narrow.
pub fn surprise_acf(surprises: &[f64], model: &Model) -> Panel {
    let correlations = stats::acf(surprises, LAGS / 2).unwrap_or_default();
    let squares: Vec<f64> = surprises.iter().map(|value| value * value).collect();
    let total: f64 = squares.iter().sum();
    let reach = |lag: usize| {
        1.96 * squares
            .iter()
            .zip(&squares[lag..])
            .map(|(a, b)| a * b)
            .sum::<f64>()
            .sqrt()
            / total
    };
    let reaches: Vec<f64> = (1..=correlations.len()).map(reach).collect();
    let outside = correlations
        .iter()
        .zip(&reaches)
        .filter(|(value, reach)| value.abs() > **reach)
        .count();
    let figure = Figure::new(Scale::Count, "lag", "Autocorrelation")
        .with(
            "Robust 95% band",
            Ink::Grid,
            Mark::Band {
                first: 1.0,
                centre: 0.0,
                half_widths: reaches.into(),
            },
        )
        .with("ACF", Ink::Data, spikes(&correlations));
    let verdict = if model.squares_acf(1).is_some() {
        "u is white noise"
    } else {
        "u is unpredictable, but has no variance"
    };
    let caption = format!(
        "Outside the band: {outside} of {} lags. In theory {verdict}.",
        correlations.len()
    );
    Panel {
        title: "ACF of u".into(),
        figure,
        caption,
    }
}

pub fn weights(model: &Model) -> Panel {
    let all = model.arch_weights(LAGS).unwrap_or_default();
    let total = |name| {
        model
            .parameters()
            .filter(|pair| pair.0.role.name() == name)
            .map(|pair| pair.1)
            .sum::<f64>()
    };
    let caption = match (total("alpha"), total("beta")) {
        (0.0, _) => "With α = 0 no past square counts.".into(),
        (_, 0.0) => "Without β, the weights stop at the last α.".into(),
        (_, 1.0..) => "With β at 1 or more, the weights never fade.".into(),
        (alpha, beta) => format!(
            "Every past square counts. The first ten have {} of the weight.",
            words::percent(all.iter().take(10).sum::<f64>() * (1.0 - beta) / alpha)
        ),
    };
    let figure = Figure::new(Scale::Count, "lag", "Weight on ε²")
        .with("Weight", Ink::Alpha, spikes(&all))
        .including([0.0, 0.01]);
    Panel {
        title: "GARCH as ARCH(∞)".into(),
        figure,
        caption,
    }
}
