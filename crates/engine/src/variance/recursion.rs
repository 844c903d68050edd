//! A variance equation in motion. Simulation, filtering, forecasts and derivatives all step through this.

use super::{Form, Weights};
use crate::number::Real;

#[derive(Clone)]
pub(crate) struct Recursion<T> {
    pub weights: Weights<T>,
    base: T,
    /// What is already known of each coming level, the next first. That one is complete.
    pub pending: Vec<T>,
}

impl<T: Real> Recursion<T> {
    /// Starts from a past in which the level was always `level`, and each lag's weighted news was `news(lag)`.
    pub fn new(weights: Weights<T>, level: T, news: impl Fn(&super::Reaction<T>) -> T) -> Self {
        let base = weights.base();
        let (mut pending, mut sum) = (vec![base; weights.order()], base);
        for (lag, slot) in pending.iter_mut().enumerate().rev() {
            weights
                .reactions
                .get(lag)
                .into_iter()
                .for_each(|reaction| sum = sum + news(reaction));
            weights
                .betas
                .get(lag)
                .into_iter()
                .for_each(|beta| sum.add_product(beta, &level));
            *slot = sum;
        }
        Self { weights, base, pending }
    }

    /// ln σ²ₜ, given everything up to t − 1.
    #[inline(always)]
    pub fn log_variance(&self) -> T {
        let level = self.pending[0];
        if self.weights.form.is_log() {
            return level;
        }
        match (level.ln(), &self.weights.form) {
            (logarithm, Form::Absolute) => logarithm * 2.0,
            (logarithm, Form::Power(delta)) => delta.recip() * 2.0 * logarithm,
            (logarithm, _) => logarithm,
        }
    }

    /// 1/σₜ, given also ln σ²ₜ, by the cheapest way.
    #[inline(always)]
    pub fn precision(&self, log_variance: f64) -> f64 {
        match self.weights.form {
            Form::Square => self.pending[0].value().sqrt().recip(),
            Form::Absolute => self.pending[0].value().recip(),
            _ => (-0.5 * log_variance).exp(),
        }
    }

    /// Takes in εₜ and moves on to t + 1. `rounding` is as in [`Form::news`].
    #[inline(always)]
    pub fn observe(&mut self, shock: &T, rounding: f64) {
        let (weights, level) = (&self.weights, self.pending[0]);
        for lag in 0..self.pending.len() {
            let mut next = *self.pending.get(lag + 1).unwrap_or(&self.base);
            if let Some(beta) = weights.betas.get(lag) {
                next.add_product(beta, &level);
            }
            self.pending[lag] = next;
        }
        let driver = if weights.form.is_log() {
            *shock * (level * -0.5).exp()
        } else {
            *shock
        };
        weights.form.news(&driver, rounding, |side, news| {
            for (slot, reaction) in self.pending.iter_mut().zip(&weights.reactions) {
                slot.add_product(&reaction.sides[side], news);
            }
        });
    }
}

impl Recursion<f64> {
    /// σ²ₜ, given everything up to t − 1.
    pub fn variance(&self) -> f64 {
        self.weights.form.variance(self.pending[0])
    }
}
