//! The standard normal distribution.

use std::f64::consts::{SQRT_2, TAU};

use statrs::function::erf::erfc_inv;

use super::Law;
use crate::Parameter;
use crate::number::Real;
use crate::simulate::Draw;

pub(crate) struct Normal;

impl Law for Normal {
    fn parameters(&self) -> Vec<Parameter> {
        vec![]
    }

    fn starts(&self) -> Vec<Vec<f64>> {
        vec![vec![]]
    }

    fn log_density<T: Real>(&self, _: &[T]) -> impl Fn(T, T) -> T + use<T> {
        let constant = TAU.ln();
        move |shock, variance| (variance.ln() + shock * shock / variance + constant) * -0.5
    }

    fn quantile(&self, _: &[f64], probability: f64) -> f64 {
        -SQRT_2 * erfc_inv(2.0 * probability)
    }

    fn kurtosis(&self, _: &[f64]) -> Option<f64> {
        Some(3.0)
    }

    /// Box and Muller (1958).
    fn shock(&self, _: &[f64], draw: Draw) -> f64 {
        draw.cosine * (2.0 * draw.exponential).sqrt()
    }
}
