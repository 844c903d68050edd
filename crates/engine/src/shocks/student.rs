//! Student's t with ν > 2 degrees of freedom, multiplied by √((ν − 2)/ν) to have unit variance (Bollerslev, 1987).

use std::f64::consts::PI;

use statrs::function::beta::inv_beta_reg;

use super::Law;
use crate::number::{Real, ln_gamma};
use crate::simulate::Draw;
use crate::{Parameter, Role};

pub(crate) struct Student;

impl Law for Student {
    fn parameters(&self) -> Vec<Parameter> {
        vec![Parameter::single(Role::Nu)]
    }

    fn starts(&self) -> Vec<Vec<f64>> {
        vec![vec![4.0], vec![10.0]]
    }

    fn log_density<T: Real>(&self, shape: &[T]) -> impl Fn(T, T) -> T + use<T> {
        let nu = shape[0];
        let (power, spread) = ((nu + 1.0) * 0.5, nu - 2.0);
        let constant = ln_gamma(power) - ln_gamma(nu * 0.5) - (spread * PI).ln() * 0.5;
        move |shock, variance| constant - variance.ln() * 0.5 - power * (shock * shock / (variance * spread)).ln_1p()
    }

    /// (ν − 2) / (ν − 2 + z²) has the beta distribution with parameters ν/2 and 1/2.
    fn quantile(&self, shape: &[f64], probability: f64) -> f64 {
        let nu = shape[0];
        let share = inv_beta_reg(0.5 * nu, 0.5, 2.0 * probability.min(1.0 - probability));
        ((nu - 2.0) * (1.0 - share) / share).sqrt().copysign(probability - 0.5)
    }

    fn kurtosis(&self, shape: &[f64]) -> Option<f64> {
        (shape[0] > 4.0).then(|| 3.0 + 6.0 / (shape[0] - 4.0))
    }

    /// The polar method of Bailey (1994). As ν grows it tends to the normal shock of the same draw.
    fn shock(&self, shape: &[f64], draw: Draw) -> f64 {
        let nu = shape[0];
        draw.cosine * ((nu - 2.0) * (2.0 * draw.exponential / nu).exp_m1()).sqrt()
    }
}
