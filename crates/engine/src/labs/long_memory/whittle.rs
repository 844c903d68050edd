//! Whittle's estimator of long-memory stochastic volatility.

use std::f64::consts::{PI, TAU};

use nalgebra::{Matrix3, Vector3};

use super::{Spectrum, centred, log_gain, periodogram};
use crate::labs::estimated::Diagnosis;
use crate::labs::solve::maximum;
use crate::labs::stochastic::NOISE_VARIANCE;
use crate::labs::{Estimated, Warning};

const FEWEST_FREQUENCIES: usize = 15;
/// The fourth cumulant of ln z² for a standard normal z: ψ‴(½).
const NOISE_CUMULANT: f64 = PI * PI * PI * PI;
/// With a larger standard error, d is weakly identified: its 95% interval is wider than the stationary range.
const WIDEST_ERROR: f64 = 0.125;
/// With a larger standard error, as a share of σ²_ξ, the data do not separate it from σ²_η.
const WIDEST_NOISE_ERROR: f64 = 0.1;
/// The search runs over an angle whose squared sine is d, and starts from these.
const ANGLES: [f64; 3] = [0.3, 0.6, 0.9];

struct Candidate {
    spectrum: Spectrum,
    log_likelihood: f64,
    converged: bool,
}

/// The [`log_gain`] of each frequency, with the periodogram there times 2π.
struct Likelihood(Vec<(f64, f64)>);

impl Likelihood {
    fn new(periodogram: &[(f64, f64)]) -> Option<Self> {
        let points = periodogram
            .iter()
            .map(|&(frequency, power)| (log_gain(frequency), TAU * power));
        (periodogram.len() >= FEWEST_FREQUENCIES).then(|| Self(points.collect()))
    }

    /// With f the spectrum and I the periodogram, Σ ln f and Σ I / f.
    fn sums(&self, d: f64, signal: f64, noise: f64) -> (f64, f64) {
        self.0.iter().fold((0.0, 0.0), |(logs, ratios), (gain, power)| {
            let density = signal * (d * gain).exp() + noise;
            (logs + density.ln(), ratios + power / density)
        })
    }

    /// The best spectrum in which the signal has this `share` of the two variances. Their sum has a closed form.
    fn profile(&self, d: f64, share: f64) -> (Spectrum, f64) {
        let count = self.0.len() as f64;
        let (logs, ratios) = self.sums(d, share, 1.0 - share);
        let scale = ratios / count;
        let spectrum = Spectrum {
            d,
            signal: scale * share,
            noise: scale * (1.0 - share),
            is_noise_held: false,
        };
        (spectrum, -logs - count * (scale.ln() + 1.0))
    }

    /// The maximum over the angle of d and one more coordinate, which starts at each of `others`.
    fn search(others: [f64; 3], at: impl Fn(f64, f64) -> (Spectrum, f64)) -> Option<Candidate> {
        let at = |point: &[f64]| at(point[0].sin().powi(2), point[1].clamp(-14.0, 14.0));
        let starts = ANGLES.map(|angle| others.map(|other| vec![angle, other]));
        let optimum = maximum(&|point| at(point).1, starts.concat())?;
        Some(Candidate {
            spectrum: at(&optimum.point).0,
            log_likelihood: optimum.value,
            converged: optimum.converged,
        })
    }

    fn with_free_noise(&self) -> Option<Candidate> {
        Self::search([-2.5, -1.5, -0.5], |d, share| self.profile(d, 0.5 + 0.5 * share.tanh()))
    }

    fn with_held_noise(&self, noise: f64) -> Option<Candidate> {
        Self::search([-3.5, -1.5, 0.0], |d, log_signal| {
            let signal = log_signal.exp();
            let (logs, ratios) = self.sums(d, signal, noise);
            let spectrum = Spectrum {
                d,
                signal,
                noise,
                is_noise_held: true,
            };
            (spectrum, -logs - ratios)
        })
    }

    fn without_noise(&self) -> Option<Spectrum> {
        let at = |point: &[f64]| self.profile(point[0].sin().powi(2), 1.0);
        let optimum = maximum(&|point| at(point).1, ANGLES.map(|angle| vec![angle]).into())?;
        Some(at(&optimum.point).0)
    }

    /// The maximum where the spectrum is flat.
    fn without_dependence(&self) -> f64 {
        self.profile(0.0, 1.0).1
    }
}

impl Spectrum {
    /// Whittle's estimates from a [`periodogram`]. If it is not `noisy`, σ²_ξ is held at 0, which drags d down. Where d
    /// is small the data do not identify σ²_ξ: see [`Spectrum::estimate`].
    pub fn fit(periodogram: &[(f64, f64)], noisy: bool) -> Option<Self> {
        let likelihood = Likelihood::new(periodogram)?;
        if noisy {
            Some(likelihood.with_free_noise()?.spectrum)
        } else {
            likelihood.without_noise()
        }
    }

    /// Whittle's estimates from some [`log_squares`](crate::labs::stochastic::log_squares), with their warnings.
    ///
    /// As d nears 0 the signal becomes white noise too, and only the sum of the two variances is identified. There σ²_ξ
    /// is held at its value for a normal z.
    pub fn estimate(observations: &[Option<f64>]) -> Option<Estimated<Self>> {
        let powers = periodogram(&centred(observations));
        let likelihood = Likelihood::new(&powers)?;
        let free = likelihood.with_free_noise()?;
        let unrestricted = Some(free.spectrum).filter(|spectrum| !spectrum.separates_noise(&powers));
        let chosen = if unrestricted.is_some() {
            // A missing observation is filled with the mean, and so has no noise.
            let observed = observations.iter().flatten().count() as f64 / observations.len() as f64;
            likelihood.with_held_noise(observed * NOISE_VARIANCE)?
        } else {
            free
        };
        let value = chosen.spectrum;
        let is_precise = value.standard_error(&powers).is_some_and(|error| error < WIDEST_ERROR);
        let diagnosis = Diagnosis {
            effect: "d and τ",
            likelihood_ratio: 2.0 * (chosen.log_likelihood - likelihood.without_dependence()),
            converged: chosen.converged,
            on_bound: (!(0.001..0.999).contains(&value.d)).then_some("d"),
            weakly_identified: (!is_precise).then_some("d"),
        };
        let held = unrestricted.map(|_| Warning::Held("Var ln z²"));
        Some(Estimated {
            value,
            warnings: diagnosis.warning().into_iter().chain(held).collect(),
            unrestricted,
        })
    }

    /// Fisher's information on d, ln σ²_η and σ²_ξ at the frequencies of the `periodogram`.
    fn information(self, periodogram: &[(f64, f64)]) -> Matrix3<f64> {
        let terms = periodogram.iter().map(|&(frequency, _)| {
            let density = TAU * self.at(frequency);
            let signal = density - self.noise;
            let score = Vector3::new(log_gain(frequency) * signal, signal, 1.0) / density;
            score * score.transpose()
        });
        terms.sum()
    }

    fn separates_noise(self, periodogram: &[(f64, f64)]) -> bool {
        self.information(periodogram).try_inverse().is_some_and(|covariance| {
            covariance.m11.sqrt() < WIDEST_ERROR && covariance.m33.sqrt() < WIDEST_NOISE_ERROR * self.noise
        })
    }

    /// The standard error of d, from Fisher's information at the frequencies of the `periodogram`.
    pub fn standard_error(self, periodogram: &[(f64, f64)]) -> Option<f64> {
        let information = self.information(periodogram);
        let variance = if self.is_noise_held {
            // ln z² is far from normal, so its sample variance strays further from the held value than the information
            // allows for. That passes into d at the rate `sensitivity`.
            let covariance = information.fixed_view::<2, 2>(0, 0).into_owned().try_inverse()?;
            let sensitivity = covariance.m11 * information.m13 + covariance.m12 * information.m23;
            covariance.m11 + sensitivity.powi(2) * NOISE_CUMULANT / (2 * periodogram.len()) as f64
        } else {
            information.try_inverse()?.m11
        };
        Some(variance.sqrt()).filter(|error| error.is_normal())
    }
}
