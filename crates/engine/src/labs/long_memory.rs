//! Long-memory stochastic volatility: ln σ²ₜ = uₜ, with (1 − L)ᵈ uₜ = σ_η ηₜ (Breidt, Crato and de Lima, 1998).

use std::f64::consts::TAU;
use std::sync::Arc;

use nalgebra::{Matrix3, Vector3};
use rustfft::algorithm::{BluesteinsAlgorithm, Radix4};
use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftDirection};

use super::Simulated;
use super::solve::maximum;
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
}

fn log_gain(frequency: f64) -> f64 {
    -2.0 * (2.0 * (0.5 * frequency).sin()).ln()
}

impl Spectrum {
    /// Whittle's estimates from a [`periodogram`]. If it is not `noisy`, σ²_ξ is held at 0, which drags d down.
    pub fn fit(periodogram: &[(f64, f64)], noisy: bool) -> Option<Self> {
        let points: Vec<_> = periodogram.iter().map(|point| (log_gain(point.0), point.1)).collect();
        // The overall scale has a closed form, which leaves d and the signal's share.
        let profile = |at: &[f64]| {
            let (d, share) = (
                at[0].sin().powi(2),
                if noisy {
                    at[1].clamp(-14.0, 14.0).tanh().mul_add(0.5, 0.5)
                } else {
                    1.0
                },
            );
            let (logs, ratios) = points.iter().fold((0.0, 0.0), |sums: (f64, f64), (gain, power)| {
                let shape = share * (d * gain).exp() + 1.0 - share;
                (sums.0 + shape.ln(), sums.1 + power / shape)
            });
            let scale = TAU * ratios / points.len() as f64;
            (
                -logs - points.len() as f64 * scale.ln(),
                Self {
                    d,
                    signal: scale * share,
                    noise: scale * (1.0 - share),
                },
            )
        };
        let starts =
            [0.3, 0.6, 0.9].map(|angle| [-2.5, -1.5, -0.5].map(|share| [angle, share][..=usize::from(noisy)].to_vec()));
        Some(profile(&maximum(&|at| profile(at).0, starts.concat())?).1).filter(|_| points.len() >= 15)
    }

    /// Its height at a frequency.
    pub fn at(self, frequency: f64) -> f64 {
        (self.signal * (self.d * log_gain(frequency)).exp() + self.noise) / TAU
    }

    /// The standard error of d, from Fisher's information at the frequencies of the `periodogram`.
    pub fn standard_error(self, periodogram: &[(f64, f64)]) -> Option<f64> {
        let information = periodogram.iter().map(|&(frequency, _)| {
            let (gain, height) = (log_gain(frequency), TAU * self.at(frequency));
            let score = Vector3::new(gain * (height - self.noise), height - self.noise, 1.0) / height;
            score * score.transpose()
        });
        Some(information.sum::<Matrix3<f64>>().try_inverse()?.m11.sqrt()).filter(|error| error.is_normal())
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
