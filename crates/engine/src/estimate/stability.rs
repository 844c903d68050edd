//! Whether a filter forgets its start (Wintenberger, 2013).
//!
//! In EGARCH an error in the variance also changes z, and with a risk premium it changes the residual. Either can make
//! the error grow from period to period. The likelihood is then chaotic in the parameters, and its countless maxima
//! mean nothing.

use super::problem::Problem;
use crate::number::{Real, sum};
use crate::variance::{Form, Recursion};
use crate::{Premium, Role};

/// The slope of |z| turns over within this distance of zero, so that the limit has no jumps.
const ROUNDING: f64 = 0.05;
/// Added to each period's squared growth. Otherwise one period that happens to erase the error would excuse all the
/// rest.
const FLOOR: f64 = 0.05;

impl Problem<'_> {
    /// The mean rate at which an error in the first level grows over the sample. It should not be above zero.
    pub fn instability<T: Real>(&self, values: &[T]) -> T {
        let setting = &self.setting;
        let weights = setting.spec.weights(values);
        let sizes = || weights.reactions.iter().map(|reaction| reaction.blind.value());
        let kappa = self.space.index(Role::Premium).map(|index| values[index]);
        // The usual case needs no pass over the returns: the rate is about ln(Σβ − Σα E|z| / 2).
        let memory = sum(&weights.betas).value() - 0.25 * sizes().sum::<f64>();
        if sizes().all(|size| (0.0..2.0).contains(&size))
            && memory < 0.985
            && kappa.is_none()
            && weights.betas.len() == 1
        {
            return T::from(-1.0);
        }
        self.charge((2.0 + size_of::<T>() as f64 / 24.0) * (1.0 + 0.5 * weights.order() as f64));
        let mut process = setting.start(values, 0.0);
        let (mut errors, mut growth) = (vec![T::from(0.0); weights.order()], T::from(0.0));
        errors[0] = T::from(1.0);
        for period in setting.first..setting.sample.returns().len() {
            let look = |shock: &T, state: &Recursion<T>| (*shock, (state.log_variance() * -0.5).exp());
            let ((shock, precision), error) = (process.observe(setting.sample, period, 0.0, look), errors[0]);
            let z = shock * precision;
            let risk_slope = match setting.spec.premium() {
                Premium::Volatility => T::from(0.5),
                Premium::Variance => precision.recip(),
                _ => precision,
            };
            let (by_premium, size) = (kappa.map_or(T::from(0.0), |kappa| kappa * risk_slope), z.size(ROUNDING));
            // What the error does to the news, were the shock a rise.
            let to_rise = match weights.form {
                Form::Log(_) => z * 0.5 + by_premium,
                Form::Square => by_premium * 2.0 * size,
                Form::Absolute => by_premium * 2.0,
                Form::Power(delta) => by_premium * 2.0 * size.raised(&(delta - 1.0)),
            } * error
                * -1.0;
            let sign = z / size;
            let to_sides = [to_rise * (sign + 1.0) * 0.5, to_rise * (sign - 1.0) * 0.5];
            for lag in 0..errors.len() {
                let mut next = errors.get(lag + 1).copied().unwrap_or(T::from(0.0));
                weights
                    .betas
                    .get(lag)
                    .into_iter()
                    .for_each(|beta| next.add_product(beta, &error));
                weights
                    .reactions
                    .get(lag)
                    .into_iter()
                    .for_each(|r| next = next + r.to(&to_sides));
                errors[lag] = next;
            }
            let square = errors.iter().fold(T::from(0.0), |sum, error| sum + error.square());
            growth = growth + (square + FLOOR).ln();
            if square.value() == 0.0 {
                errors[0] = T::from(1.0);
            } else {
                let shrink = square.sqrt().recip();
                errors.iter_mut().for_each(|error| *error = *error * shrink);
            }
        }
        (growth * self.count().recip() - FLOOR.ln_1p()) * 0.5
    }
}
