//! The Poisson jump diffusion. A return is μ + σ z plus a Poisson(λ) number of jumps, each N(0, γ²σ²), so given k jumps
//! it is normal with variance σ² (1 + k γ²).

use std::f64::consts::TAU;

use super::Estimated;
use super::estimated::Diagnosis;
use super::solve::{root, standard_errors};
use super::stream::{Purpose, Stream};
use crate::shocks::normal;
use crate::stats::{self, Summary};

/// The counts of jumps that the mixture holds, from 0. At the highest rate the rest have a probability below 10⁻¹⁴.
const COUNTS: usize = 40;
const RATES: [f64; 2] = [1e-6, 8.0];
/// Without a highest γ, a cluster of equal returns would make the likelihood infinite as σ shrinks onto it.
const SIZES: [f64; 2] = [0.1, 30.0];
/// EM slows to a crawl, so after this many of its steps each further one is extrapolated.
pub const PLAIN_STEPS: usize = 30;
const MOST_STEPS: usize = 150;
/// EM has converged if its last step gained less than this in log-likelihood.
const CONVERGED_GAIN: f64 = 1e-4;
/// With a larger standard error of its logarithm, λ or γ is weakly identified: its 95% interval spans a factor of 7.
const WIDEST_ERROR: f64 = 0.5;

/// The parameters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Jumps {
    /// μ.
    pub mean: f64,
    /// σ, between jumps.
    pub volatility: f64,
    /// λ, the jumps in an average period.
    pub rate: f64,
    /// γ, a jump's standard deviation over σ.
    pub size: f64,
}

/// For each count of jumps, the expected number of periods that had it, and their sums of r − μ and (r − μ)².
type Tallies = [[f64; 3]; COUNTS];

impl Jumps {
    /// σ² (1 + λ γ²).
    pub fn variance(self) -> f64 {
        self.volatility.powi(2) * (1.0 + self.rate * self.size.powi(2))
    }

    /// 3 + 3 λ γ⁴ / (1 + λ γ²)².
    pub fn kurtosis(self) -> f64 {
        3.0 + 3.0 * self.rate * (self.size.powi(2) / (1.0 + self.rate * self.size.powi(2))).powi(2)
    }

    /// Whether λ or γ lies on a limit of [`Jumps::fit`].
    pub fn is_on_limit(self) -> bool {
        let on = |value: f64, [low, high]: [f64; 2]| value < 1.001 * low || value > 0.999 * high;
        on(self.rate, RATES) || on(self.size, SIZES)
    }

    /// Returns, and the jumps in each.
    pub fn simulate(self, seed: u64, length: usize) -> (Vec<f64>, Vec<u32>) {
        let [mut shocks, mut times, mut sizes] =
            [Purpose::Shocks, Purpose::Times, Purpose::Detail].map(|purpose| Stream::new(seed, purpose));
        let period = |_| {
            let count = times.poisson(self.rate);
            let jumps = self.size * f64::from(count).sqrt() * sizes.normal();
            (self.mean + self.volatility * (shocks.normal() + jumps), count)
        };
        (0..length).map(period).unzip()
    }

    /// The log probability and the variance of each count.
    fn parts(self) -> [(f64, f64); COUNTS] {
        let mut log_chance = -self.rate;
        std::array::from_fn(|count| {
            log_chance += if count > 0 {
                (self.rate / count as f64).ln()
            } else {
                0.0
            };
            (
                log_chance,
                self.volatility.powi(2) * (1.0 + count as f64 * self.size.powi(2)),
            )
        })
    }

    /// A function from a return to its log density, and to the probability of each count given that return.
    fn posterior(self) -> impl Fn(f64) -> (f64, [f64; COUNTS]) {
        let terms = self
            .parts()
            .map(|(log_chance, variance)| (log_chance - 0.5 * (TAU * variance).ln(), 0.5 / variance));
        move |value| {
            let logs = terms.map(|(peak, slope)| peak - slope * (value - self.mean).powi(2));
            let top = logs
                .iter()
                .fold(f64::MIN, |top, &log| if log > top { log } else { top });
            let heights = logs.map(|log| if log > top - 36.0 { (log - top).exp() } else { 0.0 });
            let total: f64 = heights.iter().sum();
            let share = total.recip();
            (top + total.ln(), heights.map(|height| height * share))
        }
    }

    /// The density of a return.
    pub fn density(self, value: f64) -> f64 {
        self.log_likelihood(&[value]).exp()
    }

    /// The return below which lies this `probability`.
    pub fn quantile(self, probability: f64) -> f64 {
        let parts: Vec<_> = self.parts().into_iter().filter(|part| part.0 > -25.0).collect();
        let beyond = |gap: f64| {
            parts
                .iter()
                .map(|part| part.0.exp() * normal::tail(gap / part.1.sqrt()))
                .sum::<f64>()
        };
        let (tail, reach) = (
            probability.min(1.0 - probability),
            9.0 * parts.last().map_or(0.0, |part| part.1.sqrt()),
        );
        self.mean + root(|gap| tail - beyond(gap), [0.0, reach]).copysign(probability - 0.5)
    }

    /// With its constants.
    pub fn log_likelihood(self, returns: &[f64]) -> f64 {
        let posterior = self.posterior();
        returns.iter().map(|&value| posterior(value).0).sum()
    }

    /// The expected number of jumps in each return.
    pub fn expected_jumps(self, returns: &[f64]) -> Vec<f64> {
        let posterior = self.posterior();
        let expected = |&value: &f64| {
            (0..)
                .zip(posterior(value).1)
                .map(|(count, chance)| f64::from(count) * chance)
                .sum()
        };
        returns.iter().map(expected).collect()
    }

    /// The log-likelihood here, and the parameters after one step of EM.
    fn step(self, returns: &[f64]) -> (f64, Self) {
        let (posterior, mut tallies, mut log_likelihood) = (self.posterior(), [[0.0; 3]; COUNTS], 0.0);
        for &value in returns {
            let ((log_density, chances), gap) = (posterior(value), value - self.mean);
            log_likelihood += log_density;
            for (tally, chance) in tallies.iter_mut().zip(chances) {
                *tally = [
                    tally[0] + chance,
                    tally[1] + chance * gap,
                    tally[2] + chance * gap * gap,
                ];
            }
        }
        (log_likelihood, self.maximised(&tallies))
    }

    /// The M step: λ, then μ at the old γ, then γ and σ together. None of the three can lower the likelihood (Meng and
    /// Rubin, 1993).
    fn maximised(self, tallies: &Tallies) -> Self {
        let sum =
            |term: &dyn Fn(f64, [f64; 3]) -> f64| (0..).zip(tallies).map(|(k, t)| term(f64::from(k), *t)).sum::<f64>();
        let (count, old) = (sum(&|_, t| t[0]), self.size.powi(2));
        let shift = sum(&|k, t| t[1] / (1.0 + k * old)) / sum(&|k, t| t[0] / (1.0 + k * old));
        let squares = |t: [f64; 3]| t[2] - 2.0 * shift * t[1] + shift * shift * t[0];
        let variance = |g: f64| sum(&|k, t| squares(t) / (1.0 + k * g)) / count;
        let cost = |g: f64| sum(&|k, t| t[0] * (k * g).ln_1p()) + count * variance(g).ln();
        let slope = |g: f64| {
            sum(&|k, t| k * t[0] / (1.0 + k * g)) - sum(&|k, t| k * squares(t) / (1.0 + k * g).powi(2)) / variance(g)
        };
        let new = root(|size| slope(size * size), SIZES).powi(2);
        let best = if cost(new) <= cost(old) { new } else { old };
        Self {
            mean: self.mean + shift,
            volatility: variance(best).sqrt(),
            rate: (sum(&|k, t| k * t[0]) / count).clamp(RATES[0], RATES[1]),
            size: best.sqrt(),
        }
    }

    /// A step from as far along the curve of two steps as does better than they do (Varadhan and Roland, 2008).
    fn leap(self, once: Self, returns: &[f64]) -> Self {
        let (floor, twice) = once.step(returns);
        let unit = self.variance().sqrt();
        let [a, b, c] = [self, once, twice].map(|at| [at.mean / unit, at.volatility.ln(), at.rate.ln(), at.size.ln()]);
        let (pace, bend) = (
            [0, 1, 2, 3].map(|i| b[i] - a[i]),
            [0, 1, 2, 3].map(|i| c[i] - 2.0 * b[i] + a[i]),
        );
        let norm = |vector: [f64; 4]| vector.iter().map(|x| x * x).sum::<f64>().sqrt();
        let reaches = [1.0, 0.25, 0.06].map(|share| share * (norm(pace) / norm(bend)).min(1e4));
        let landing = |reach: f64| {
            let [mean, volatility, rate, size] =
                [0, 1, 2, 3].map(|i| a[i] + 2.0 * reach * pace[i] + reach * reach * bend[i]);
            let (rate, size) = (
                rate.exp().clamp(RATES[0], RATES[1]),
                size.exp().clamp(SIZES[0], SIZES[1]),
            );
            let (height, next) = Self {
                mean: mean * unit,
                volatility: volatility.exp(),
                rate,
                size,
            }
            .step(returns);
            (height >= floor).then_some(next)
        };
        reaches
            .into_iter()
            .filter(|&reach| reach > 1.0)
            .find_map(landing)
            .unwrap_or(twice)
    }

    /// The way that EM takes from a first guess, as parameters with their log-likelihoods. The last is the estimate.
    pub fn fit(returns: &[f64]) -> Option<Vec<(Self, f64)>> {
        let summary = Summary::of(returns)?;
        let mut here = Self {
            mean: summary.mean,
            volatility: 0.9 * summary.sd,
            rate: 0.1,
            size: 1.5,
        };
        let mut way: Vec<(Self, f64)> = vec![];
        while way.len() <= MOST_STEPS {
            let (height, next) = here.step(returns);
            let is_level = way.last().is_some_and(|last| height - last.1 < 1e-7);
            way.push((here, Some(height).filter(|height| height.is_finite())?));
            if is_level {
                break;
            }
            here = if way.len() <= PLAIN_STEPS {
                next
            } else {
                here.leap(next, returns)
            };
        }
        Some(way)
    }

    /// The steps of [`Jumps::fit`], with the warnings on the last of them.
    pub fn estimate(returns: &[f64]) -> Option<Estimated<Vec<(Self, f64)>>> {
        let steps = Self::fit(returns)?;
        let &[.., (_, before), (estimate, log_likelihood)] = &steps[..] else {
            return None;
        };
        let variance = stats::mean_square(returns, stats::mean(returns));
        let without_jumps = -0.5 * returns.len() as f64 * ((TAU * variance).ln() + 1.0);
        let diagnosis = Diagnosis {
            effect: "λ and γ",
            likelihood_ratio: 2.0 * (log_likelihood - without_jumps),
            converged: log_likelihood - before < CONVERGED_GAIN,
            on_bound: estimate.is_on_limit().then_some("λ or γ"),
            weakly_identified: estimate.is_weakly_identified(returns).then_some("λ and γ"),
        };
        Some(Estimated {
            value: steps,
            warnings: diagnosis.warning().into_iter().collect(),
            unrestricted: None,
        })
    }

    fn is_weakly_identified(self, returns: &[f64]) -> bool {
        let log_likelihood = |logs: &[f64]| {
            let model = Self {
                mean: self.mean,
                volatility: logs[0].exp(),
                rate: logs[1].exp(),
                size: logs[2].exp(),
            };
            model.log_likelihood(returns)
        };
        standard_errors(&log_likelihood, &[self.volatility, self.rate, self.size].map(f64::ln))
            .is_none_or(|errors| errors.iter().any(|&error| error > WIDEST_ERROR))
    }
}
