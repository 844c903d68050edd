//! Moments where the level is a power of σ.

use nalgebra::DMatrix;

use super::Theory;
use crate::gamma::ln_gamma_ratio;

impl Theory {
    /// E levelˢ in the long run, if it is finite. It is exact where s is 1 or 2.
    pub(super) fn level_moment(&self, s: f64) -> Option<f64> {
        let mean = self.mean_level();
        if (s - 1.0).abs() < 1e-6 || !self.weights.reacts() {
            return Some(mean.powf(s));
        }
        if s == 2.0 {
            let room = 1.0 - self.accumulated(self.surprise()?);
            return (room > 1e-12).then(|| mean * mean / room);
        }
        // As periods shorten, the level's distribution tends to an inverse gamma (Nelson, 1990). Its shape is chosen
        // so that the result is exact at s = 2, and with one lag is finite exactly when the true moment is.
        let feedback = self.feedback(s)?;
        let inverse_shape = feedback / (1.0 + feedback);
        (s * inverse_shape < 1.0)
            .then(|| (mean * (1.0 - inverse_shape)).powf(s) * ln_gamma_ratio(inverse_shape, -s).exp())
    }

    /// (E cˢ − Pˢ) / ((s − 1)(1 − Pˢ)), where a period multiplies the level by c, whose mean is the persistence P.
    fn feedback(&self, s: f64) -> Option<f64> {
        let power = self.weights.form.power();
        self.law.half_moments(power * s.max(1.0))?;
        let (sides, memory) = (
            [self.side(0).sum(), self.side(1).sum()],
            self.weights.betas.iter().sum::<f64>(),
        );
        let (mut mean, mut moment) = (0.0, 0.0);
        for (z, weight) in self.law.nodes() {
            let factor = memory + sides[usize::from(z < 0.0)] * z.abs().powf(power);
            mean += weight * factor;
            moment += weight * factor.powf(s);
        }
        let one_lag = (moment - mean.powf(s)) / ((s - 1.0) * (1.0 - self.carried.sum().powf(s)));
        // More lags spread a surprise thinner, here by as much as they do for its variance.
        let shares = &self.impacts / self.impacts.sum();
        let spreading = self.accumulated(&shares * shares.transpose()) * (1.0 - self.carried.sum().powi(2));
        one_lag.is_finite().then(|| one_lag.max(0.0) * spreading)
    }

    /// E level² in each of the next `horizon` periods, which for TARCH is the expected variance.
    pub(super) fn expected_squares(&self, pending: &[f64], horizon: usize) -> Option<Vec<f64>> {
        let (transition, surprise) = (self.transition(), self.surprise()?);
        let (mut mean, mut covariance) = (pending.to_vec(), DMatrix::zeros(pending.len(), pending.len()));
        let step = |_| {
            let square = mean[0] * mean[0] + covariance[(0, 0)];
            covariance = &transition * &covariance * transition.transpose() + &surprise * square;
            self.expect(&mut mean);
            square
        };
        Some((0..horizon).map(step).collect())
    }
}
