//! Long-memory stochastic volatility: ln σ²ₜ = uₜ, with (1 − L)ᵈ uₜ = σ_η ηₜ (Breidt, Crato and de Lima, 1998).

mod whittle;

use std::f64::consts::TAU;
use std::sync::Arc;

use rustfft::algorithm::{BluesteinsAlgorithm, Radix4};
use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftDirection};

use super::Simulated;
use super::stream::{Purpose, Stream};
use crate::gamma::ln_gamma;
use crate::stats;

/// The discrete Fourier transform. rustfft's planner would bring every one of its algorithms into the download.
fn transform(mut values: Vec<Complex64>) -> Vec<Complex64> {
    let (length, radix) = (values.len(), |length: usize| {
        Radix4::new(length.next_power_of_two(), FftDirection::Forward)
    });
    if length.is_power_of_two() {
        radix(length).process(&mut values);
    } else if length > 0 {
        BluesteinsAlgorithm::new(length, Arc::new(radix(2 * length))).process(&mut values);
    }
    values
}

/// The autocovariances of u at lags 0 to `lags`, for d below ½ (Hosking, 1981).
pub fn autocovariances(d: f64, noise: f64, lags: usize) -> Vec<f64> {
    let mut values = vec![noise * noise * (ln_gamma(1.0 - 2.0 * d) - 2.0 * ln_gamma(1.0 - d)).exp()];
    (1..=lags).for_each(|lag| values.push(values[lag - 1] * (lag as f64 - 1.0 + d) / (lag as f64 - d)));
    values
}

/// A path whose u has exactly the [`autocovariances`] (Davies and Harte, 1987); `None` unless 0 ≤ d < ½.
pub fn simulate(seed: u64, length: usize, d: f64, noise: f64) -> Option<Simulated> {
    if !(0.0..0.5).contains(&d) {
        return None;
    }
    let half = length.next_power_of_two();
    let (row, mut shocks) = (autocovariances(d, noise, half), Stream::new(seed, Purpose::Volatility));
    let eigenvalues = transform((0..2 * half).map(|i| row[i.min(2 * half - i)].into()).collect());
    let wave = |eigenvalue: Complex64| {
        Complex64::new(shocks.normal(), shocks.normal()) * (eigenvalue.re.max(0.0) / (2 * half) as f64).sqrt()
    };
    let logs = transform(eigenvalues.into_iter().map(wave).collect());
    Some(Simulated::new(
        seed,
        logs[..length].iter().map(|log| log.re.exp()).collect(),
    ))
}

/// [`log_squares`](super::stochastic::log_squares) less their mean, with 0 for those that are missing.
pub fn centred(observations: &[Option<f64>]) -> Vec<f64> {
    let mean = stats::mean(&observations.iter().flatten().copied().collect::<Vec<_>>());
    observations
        .iter()
        .map(|log| log.map_or(0.0, |log| log - mean))
        .collect()
}

/// Each Fourier frequency strictly between 0 and π, with the periodogram there.
pub fn periodogram(values: &[f64]) -> Vec<(f64, f64)> {
    let (count, waves) = (values.len(), transform(values.iter().map(Into::into).collect()));
    let point = |j: usize| {
        (
            TAU * j as f64 / count as f64,
            waves[j].norm_sqr() / (TAU * count as f64),
        )
    };
    (1..count.div_ceil(2)).map(point).collect()
}

/// The spectrum of ln e²: (σ²_η (2 sin ω/2)^(−2d) + σ²_ξ) / 2π.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spectrum {
    /// d, from 0 to 1. From ½ on, u is not stationary.
    pub d: f64,
    /// σ²_η.
    pub signal: f64,
    /// σ²_ξ, the variance of ln z².
    pub noise: f64,
    /// Whether σ²_ξ was held, not estimated.
    is_noise_held: bool,
}

fn log_gain(frequency: f64) -> f64 {
    -2.0 * (2.0 * (0.5 * frequency).sin()).ln()
}

impl Spectrum {
    /// Its height at a frequency.
    pub fn at(self, frequency: f64) -> f64 {
        (self.signal * (self.d * log_gain(frequency)).exp() + self.noise) / TAU
    }

    /// The autocorrelations at lags 1 to `lags` that a sample of `count` values shows about its own mean. They exist
    /// for any d, and lie below those of the process.
    pub fn sample_acf(self, count: usize, lags: usize) -> Vec<f64> {
        let height = |j: usize| {
            if j == 0 {
                0.0
            } else {
                self.at(TAU * j as f64 / count as f64)
            }
        };
        let covariances = transform((0..count.max(1)).map(|j| height(j).into()).collect());
        (1..=lags)
            .zip(&covariances[1..])
            .map(|(lag, c)| c.re / covariances[0].re * (1.0 - lag as f64 / count as f64))
            .collect()
    }
}
