//! The mean equation: rₜ = μ + Σ φᵢ rₜ₋ᵢ + Σ θⱼ εₜ₋ⱼ + Σ bₖ xₖ,ₜ₋₁ + κ g(σₜ) + εₜ, or any part of it.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::Spec;
use crate::choice::choices;
use crate::number::Real;

choices! {
    /// Whether the mean equation has a constant.
    #[derive(Serialize, Deserialize)]
    pub enum Mean {
        /// It has none: rₜ = εₜ.
        Zero = "zero", "Zero";
        /// It has one: rₜ = μ + εₜ.
        Constant = "constant", "Constant";
    }
}

choices! {
    /// The measure of risk that enters the mean (Engle, Lilien and Robins, 1987).
    #[derive(Default, Serialize, Deserialize)]
    pub enum Premium {
        /// None does.
        #[default]
        None = "none", "None";
        /// κ σₜ.
        Volatility = "volatility", "σ";
        /// κ σ²ₜ.
        Variance = "variance", "σ²";
        /// κ ln σ²ₜ.
        LogVariance = "log-variance", "ln σ²";
    }
}

impl Premium {
    /// g(σ), given ln σ².
    #[inline(always)]
    pub(crate) fn risk<T: Real>(self, log_variance: T) -> T {
        match self {
            Self::None => T::from(0.0),
            Self::Volatility => (log_variance * 0.5).exp(),
            Self::Variance => log_variance.exp(),
            Self::LogVariance => log_variance,
        }
    }
}

/// The mean equation in motion.
#[derive(Clone)]
pub(crate) struct Expectation<T> {
    pub intercept: T,
    /// φ and then b, with the past returns (newest first) and the regressors that they weigh.
    slopes: Vec<T>,
    known: Vec<f64>,
    ar: usize,
    /// θ, with the past shocks, newest first.
    thetas: Vec<T>,
    shocks: VecDeque<T>,
    premium: Option<(Premium, T)>,
}

impl<T: Real> Expectation<T> {
    /// With all of the past at zero.
    pub fn new(spec: Spec, values: &[T]) -> Self {
        let (intercept, rest) = values.split_at(usize::from(spec.mean() == Mean::Constant));
        let (phis, rest) = rest.split_at(spec.ar());
        let (thetas, rest) = rest.split_at(spec.ma());
        let (regressors, premium) = rest.split_at(spec.regressors());
        Self {
            intercept: intercept.first().copied().unwrap_or(T::from(0.0)),
            slopes: [phis, regressors].concat(),
            known: vec![0.0; phis.len() + regressors.len()],
            ar: phis.len(),
            thetas: thetas.to_vec(),
            shocks: vec![T::from(0.0); thetas.len()].into(),
            premium: premium.first().map(|&kappa| (spec.premium(), kappa)),
        }
    }

    /// The same with the premium held at its value for this variance.
    pub fn at_constant_risk(mut self, variance: f64) -> Self {
        if let Some((premium, kappa)) = self.premium.take() {
            self.intercept.add_scaled(&kappa, premium.risk(variance.ln()));
        }
        self
    }

    /// Whether the past plays no part.
    pub fn is_memoryless(&self) -> bool {
        self.slopes.is_empty() && self.thetas.is_empty()
    }

    /// The expected value of the next return.
    #[inline(always)]
    pub fn next(&self, log_variance: impl FnOnce() -> T) -> T {
        let mut sum = self.intercept;
        for (slope, &value) in self.slopes.iter().zip(&self.known) {
            sum.add_scaled(slope, value);
        }
        for (theta, shock) in self.thetas.iter().zip(&self.shocks) {
            sum.add_product(theta, shock);
        }
        if let Some((premium, kappa)) = &self.premium {
            sum.add_product(kappa, &premium.risk(log_variance()));
        }
        sum
    }

    /// Takes in a period's return, its shock and its regressors.
    #[inline(always)]
    pub fn remember(&mut self, value: f64, shock: &T, regressors: impl Iterator<Item = f64>) {
        if self.is_memoryless() {
            return;
        }
        let (returns, others) = self.known.split_at_mut(self.ar);
        returns
            .iter_mut()
            .fold(value, |newer, slot| std::mem::replace(slot, newer));
        others
            .iter_mut()
            .zip(regressors)
            .for_each(|(slot, value)| *slot = value);
        if self.shocks.pop_back().is_some() {
            self.shocks.push_front(*shock);
        }
    }
}

impl Expectation<f64> {
    /// Puts the past returns at their long-run mean, where there is one.
    pub fn settle(&mut self, variance: f64) {
        let room = 1.0 - self.slopes[..self.ar].iter().sum::<f64>();
        let level = if room > 0.01 {
            self.next(|| variance.ln()) / room
        } else {
            0.0
        };
        self.known[..self.ar].fill(level);
    }
}
