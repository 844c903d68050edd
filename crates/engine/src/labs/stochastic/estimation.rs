//! Quasi-maximum likelihood for stochastic volatility.
//!
//! The search runs over μ, ln sd(h), and the inverse tanh of each partial autocorrelation, so h is always stationary.

use std::f64::consts::TAU;

use super::{MOST_LAGS, NOISE_MEAN, NOISE_VARIANCE, Stochastic};
use crate::labs::estimated::Diagnosis;
use crate::labs::solve::{Optimum, maximum, standard_errors};
use crate::labs::{Estimated, Warning};
use crate::stats::{self, Summary};

/// The coordinates before those of the partial autocorrelations.
const FIRST_PARTIAL: usize = 2;
const FEWEST_OBSERVATIONS: usize = 30;
/// A partial autocorrelation with a larger standard error is weakly identified.
const WIDEST_ERROR: f64 = 0.15;

fn partial_autocorrelation(coordinate: f64) -> f64 {
    0.9999 * coordinate.tanh()
}

fn model_at(point: &[f64]) -> Stochastic {
    let mut phis = [0.0; MOST_LAGS];
    let mut noise = point[1].clamp(-7.0, 3.0).exp();
    for (lag, &coordinate) in point[FIRST_PARTIAL..].iter().enumerate() {
        let partial = partial_autocorrelation(coordinate);
        let before = phis;
        (0..lag).for_each(|i| phis[i] -= partial * before[lag - 1 - i]);
        phis[lag] = partial;
        noise *= (1.0 - partial * partial).sqrt();
    }
    Stochastic {
        mean: point[0],
        phis,
        noise,
    }
}

struct Likelihood<'a> {
    observations: &'a [Option<f64>],
    count: f64,
    mean: f64,
    variance: f64,
}

impl<'a> Likelihood<'a> {
    fn new(observations: &'a [Option<f64>]) -> Option<Self> {
        let seen: Vec<f64> = observations.iter().flatten().copied().collect();
        let summary = Summary::of(&seen).filter(|summary| summary.count >= FEWEST_OBSERVATIONS)?;
        Some(Self {
            observations,
            count: seen.len() as f64,
            mean: summary.mean,
            variance: stats::mean_square(&seen, summary.mean),
        })
    }

    fn at(&self, point: &[f64]) -> f64 {
        model_at(point).log_likelihood(self.observations).unwrap_or(f64::NAN)
    }

    /// The maximum of each order from 1 to `lags`. Each starts from the one below.
    fn maxima(&self, lags: usize) -> Option<Vec<Optimum>> {
        let objective = |point: &[f64]| self.at(point);
        let grid = [0.0, 1.0, 2.0, 3.0]
            .into_iter()
            .flat_map(|phi| [-1.5, -0.5, 0.2].map(|spread| vec![self.mean - NOISE_MEAN, spread, phi]));
        let mut maxima = vec![maximum(&objective, grid.collect())?];
        while maxima.len() < lags.min(MOST_LAGS) {
            let start = [&maxima.last()?.point[..], &[0.0]].concat();
            maxima.push(maximum(&objective, vec![start])?);
        }
        Some(maxima)
    }

    /// The maximum where every φ is 0.
    fn without_dependence(&self) -> f64 {
        let variance = self.variance.max(NOISE_VARIANCE);
        -0.5 * self.count * ((TAU * variance).ln() + self.variance / variance)
    }

    /// The maximum near `start` where ln z² may have a larger variance, as it does if z has fat tails.
    fn with_fat_tails(&self, start: &Optimum) -> f64 {
        let objective = |point: &[f64]| {
            let noise_variance = NOISE_VARIANCE + point[0] * point[0];
            model_at(&point[1..])
                .log_likelihood_given(self.observations, noise_variance)
                .unwrap_or(f64::NAN)
        };
        maximum(&objective, vec![[&[0.0], &start.point[..]].concat()]).map_or(start.value, |optimum| optimum.value)
    }

    fn is_weakly_identified(&self, optimum: &Optimum) -> bool {
        standard_errors(&|point| self.at(point), &optimum.point).is_none_or(|errors| {
            let mut partials = optimum.point.iter().zip(errors).skip(FIRST_PARTIAL);
            partials.any(|(coordinate, error)| error * (1.0 - coordinate.tanh().powi(2)) > WIDEST_ERROR)
        })
    }

    fn diagnosis(&self, optimum: &Optimum) -> Diagnosis {
        let partials = &optimum.point[FIRST_PARTIAL..];
        let is_on_bound = partials.iter().any(|&at| partial_autocorrelation(at).abs() > 0.9998);
        Diagnosis {
            effect: "φ and τ",
            likelihood_ratio: 2.0 * (optimum.value - self.without_dependence()),
            converged: optimum.converged,
            on_bound: is_on_bound.then_some("φ"),
            weakly_identified: self.is_weakly_identified(optimum).then_some("φ and τ"),
        }
    }

    /// The highest order whose further lags the data identify.
    ///
    /// The noise ln z² hides all but the slowest root of the autoregression. Further lags then fit a chance peak of the
    /// periodogram, or stand in for the extra noise of fat tails. So they must beat a lower order by Schwarz's
    /// criterion, even where that order is allowed fat tails.
    fn identified_order(&self, maxima: &[Optimum]) -> usize {
        let mut order = 1;
        for (higher, candidate) in (1..).zip(maxima).skip(1) {
            let lower = &maxima[order - 1];
            let needed = candidate.value - 0.5 * (higher - order) as f64 * self.count.ln();
            if needed > lower.value && needed > self.with_fat_tails(lower) {
                order = higher;
            }
        }
        order
    }
}

impl Stochastic {
    /// The model of order `lags` with the highest quasi-likelihood. Beyond one lag the data seldom identify it: see
    /// [`Stochastic::estimate`].
    pub fn fit(observations: &[Option<f64>], lags: usize) -> Option<Self> {
        Some(model_at(&Likelihood::new(observations)?.maxima(lags)?.last()?.point))
    }

    /// As [`Stochastic::fit`], with its warnings. Lags that the data do not identify are held at 0.
    pub fn estimate(observations: &[Option<f64>], lags: usize) -> Option<Estimated<Self>> {
        let likelihood = Likelihood::new(observations)?;
        let maxima = likelihood.maxima(lags)?;
        let order = likelihood.identified_order(&maxima);
        let held = match (order, maxima.len()) {
            (1, 2) => Some("φ₂"),
            (1, 3) => Some("φ₂ and φ₃"),
            (2, 3) => Some("φ₃"),
            _ => None,
        };
        let optimum = &maxima[order - 1];
        let warnings = [likelihood.diagnosis(optimum).warning(), held.map(Warning::Held)];
        Some(Estimated {
            value: model_at(&optimum.point),
            warnings: warnings.into_iter().flatten().collect(),
            unrestricted: held.and(maxima.last()).map(|optimum| model_at(&optimum.point)),
        })
    }
}
