//! Stochastic volatility: eₜ = σₜ zₜ, where hₜ = ln σ²ₜ is an autoregression with noise of its own.
//!
//! ln e²ₜ = hₜ + ln z²ₜ is linear in h. Taking ln z² as normal, the Kalman filter gives a quasi-likelihood (Harvey,
//! Ruiz and Shephard, 1994). The smoother is that of Durbin and Koopman (2012), section 4.4.

mod estimation;

use std::f64::consts::{PI, TAU};

use nalgebra::{Matrix3, Vector3};

use super::Simulated;
use super::stream::{Purpose, Stream};
use crate::stats;

/// E ln z² for a standard normal z: ψ(½) + ln 2.
pub const NOISE_MEAN: f64 = -1.270_362_845_461_478_2;
/// Var ln z².
pub const NOISE_VARIANCE: f64 = PI * PI / 2.0;
/// The highest order of the autoregression.
pub const MOST_LAGS: usize = 3;

/// ln e² for each return less the mean. A return of exactly zero is a holiday or a rounded price, and says nothing of
/// the variance, so it is `None`.
pub fn log_squares(returns: &[f64]) -> Vec<Option<f64>> {
    let mean = stats::mean(returns);
    returns
        .iter()
        .map(|&value| Some(2.0 * (value - mean).abs().ln()).filter(|log| value != 0.0 && log.is_finite()))
        .collect()
}

/// hₜ − μ = φ₁ (hₜ₋₁ − μ) + … + σ_η ηₜ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stochastic {
    /// μ.
    pub mean: f64,
    /// The φ, with 0 beyond the order.
    pub phis: [f64; MOST_LAGS],
    /// σ_η.
    pub noise: f64,
}

/// What is known of h in one period.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Inference {
    /// Its estimate from the returns up to and including that period's.
    pub filtered: f64,
    /// Its estimate from them all.
    pub smoothed: f64,
    /// The mean squared error of that.
    pub variance: f64,
}

/// The filter as it meets one period.
struct Prior {
    state: Vector3<f64>,
    /// The state's covariance with h.
    with_h: Vector3<f64>,
    /// The observation less its forecast.
    surprise: f64,
    /// One over the variance of that; 0 where there is no observation.
    precision: f64,
}

impl Stochastic {
    fn transition(self) -> Matrix3<f64> {
        Matrix3::new(self.phis[0], self.phis[1], self.phis[2], 1.0, 0.0, 0.0, 0.0, 1.0, 0.0)
    }

    /// The covariance of three successive h, by a sum that doubles its terms each round; `None` unless it settles.
    fn covariance(self) -> Option<Matrix3<f64>> {
        let (mut power, mut sum) = (self.transition(), Matrix3::zeros());
        sum[(0, 0)] = self.noise * self.noise;
        for _ in 0..30 {
            (sum, power) = (sum + power * sum * power.transpose(), power * power);
        }
        power.iter().all(|entry| entry.abs() < 1e-12).then_some(sum)
    }

    /// The standard deviation of h; `None` unless h is stationary.
    pub fn spread(self) -> Option<f64> {
        Some(self.covariance()?[(0, 0)].sqrt())
    }

    /// A path that has run for 2,000 periods before its first.
    pub fn simulate(self, seed: u64, length: usize) -> Option<Simulated> {
        self.covariance()?;
        let (mut shocks, mut state, transition) = (
            Stream::new(seed, Purpose::Volatility),
            Vector3::zeros(),
            self.transition(),
        );
        let variances = std::iter::repeat_with(|| {
            state = transition * state;
            state.x += self.noise * shocks.normal();
            (self.mean + state.x).exp()
        });
        Some(Simulated::new(
            seed,
            variances.take(2000 + length).collect::<Vec<_>>().split_off(2000),
        ))
    }

    /// Runs the filter from the stationary distribution, with this variance of ln z².
    fn filter(self, observations: &[Option<f64>], noise_variance: f64, mut look: impl FnMut(Prior)) -> Option<()> {
        let (mut state, mut covariance, phis) = (Vector3::zeros(), self.covariance()?, Vector3::from(self.phis));
        for observation in observations {
            let with_h: Vector3<f64> = covariance.column(0).into();
            let (surprise, precision) = observation.map_or((0.0, 0.0), |log| {
                (
                    log - NOISE_MEAN - self.mean - state.x,
                    (with_h.x + noise_variance).recip(),
                )
            });
            look(Prior {
                state,
                with_h,
                surprise,
                precision,
            });
            let (now, p) = (
                state + with_h * (surprise * precision),
                covariance - with_h * with_h.transpose() * precision,
            );
            // The transition only shifts all but the first row, so the product is written out.
            let top = p * phis;
            let first = phis.dot(&top) + self.noise * self.noise;
            covariance = Matrix3::new(first, top.x, top.y, top.x, p.m11, p.m12, top.y, p.m12, p.m22);
            state = Vector3::new(phis.dot(&now), now.x, now.y);
        }
        Some(())
    }

    /// The Gaussian log-likelihood of some [`log_squares`], with its constants.
    pub fn log_likelihood(self, observations: &[Option<f64>]) -> Option<f64> {
        self.log_likelihood_given(observations, NOISE_VARIANCE)
    }

    /// The same with another variance of ln z².
    fn log_likelihood_given(self, observations: &[Option<f64>], noise_variance: f64) -> Option<f64> {
        let mut total = 0.0;
        self.filter(
            observations,
            noise_variance,
            |Prior {
                 surprise, precision, ..
             }| {
                if precision > 0.0 {
                    total += 0.5 * ((precision / TAU).ln() - surprise * surprise * precision);
                }
            },
        )?;
        Some(total)
    }

    /// h in each period of some [`log_squares`].
    pub fn infer(self, observations: &[Option<f64>]) -> Option<Vec<Inference>> {
        let mut priors = Vec::with_capacity(observations.len());
        self.filter(observations, NOISE_VARIANCE, |prior| priors.push(prior))?;
        let (mut pull, mut information) = (Vector3::zeros(), Matrix3::zeros());
        let smooth = |Prior {
                          state,
                          with_h,
                          surprise,
                          precision,
                      }: Prior| {
            let onward = self.transition() * (Matrix3::identity() - with_h * Vector3::x().transpose() * precision);
            (pull, information) = (onward.transpose() * pull, onward.transpose() * information * onward);
            pull.x += surprise * precision;
            information.m11 += precision;
            Inference {
                filtered: self.mean + state.x + with_h.x * surprise * precision,
                smoothed: self.mean + state.x + with_h.dot(&pull),
                variance: (with_h.x - with_h.dot(&(information * with_h))).max(0.0),
            }
        };
        let mut inferences: Vec<_> = priors.into_iter().rev().map(smooth).collect();
        inferences.reverse();
        Some(inferences)
    }
}
