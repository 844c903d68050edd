//! The squared shocks of ARCH and GARCH, which follow an ARMA process driven by ε² − σ² (Bollerslev, 1988).

use std::rc::Rc;

use super::Theory;
use crate::variance::Form;
use crate::{Kurtosis, Model};

impl Model {
    fn symmetric_squares(&self) -> Option<Rc<Theory>> {
        Some(Theory::of(self)).filter(|theory| matches!(theory.weights.form, Form::Square) && !theory.weights.sided)
    }

    /// The autocorrelations of ε² at lags 1 to `lags`; `None` without a fourth moment, or for an asymmetric model.
    pub fn squares_acf(&self, lags: usize) -> Option<Vec<f64>> {
        let theory = self
            .symmetric_squares()
            .filter(|_| matches!(self.kurtosis(), Kurtosis::Finite(_)))?;
        // With the surprise's variance as the unit, this is the covariance of the pending levels.
        let levels = theory.long_run_covariance(&theory.impacts * theory.impacts.transpose());
        let mut ahead = &theory.impacts + theory.transition() * levels.column(0);
        let next = |_| {
            let covariance = ahead[0];
            theory.carry(ahead.as_mut_slice(), 0.0);
            covariance / (1.0 + levels[(0, 0)])
        };
        Some((0..lags).map(next).collect())
    }

    /// The first `lags` weights on past ε² when the model is written as ARCH(∞); `None` for an asymmetric model.
    pub fn arch_weights(&self, lags: usize) -> Option<Vec<f64>> {
        let (theory, mut weights) = (self.symmetric_squares()?, Vec::<f64>::with_capacity(lags));
        for lag in 0..lags {
            let carried: f64 = theory
                .weights
                .betas
                .iter()
                .zip(weights.iter().rev())
                .map(|(beta, w)| beta * w)
                .sum();
            weights.push(theory.impacts.get(lag).unwrap_or(&0.0) + carried);
        }
        Some(weights)
    }
}
