//! Variance forecasts.

use super::Theory;
use crate::choice::choices;

choices! {
    /// How a forecast beyond the first step was made. The first is always exact.
    pub enum Method {
        /// The expected variance, by formula.
        Exact = "exact", "exact";
        /// The expected variance, as the average of seeded paths.
        Simulated = "simulated", "the average of simulated paths";
        /// The median of seeded paths, because the expected variance is infinite.
        SimulatedMedian = "simulated-median", "the median of simulated paths, as the expected variance is infinite";
    }
}

/// The variances of the coming shocks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// One for each step ahead.
    pub variances: Vec<f64>,
    /// What they are.
    pub method: Method,
    /// The 5%, 50% and 95% points of the variance at each step; empty unless the forecast is simulated.
    pub quantiles: Vec<[f64; 3]>,
}

impl Theory {
    /// The forecast from a recursion with these `pending` levels.
    pub fn forecast(&self, pending: &[f64], horizon: usize) -> Forecast {
        let form = self.weights.form;
        let exact = if form.is_log() {
            self.expected_exponentials(pending, horizon)
        } else if form.power() == 2.0 || !self.weights.reacts() {
            Some(
                self.expected_levels(pending)
                    .take(horizon)
                    .map(|level| form.variance(level))
                    .collect(),
            )
        } else if form.power() == 1.0 {
            self.expected_squares(pending, horizon)
        } else {
            None
        };
        match exact {
            Some(variances) => Forecast {
                variances,
                method: Method::Exact,
                quantiles: vec![],
            },
            None => self.simulated_forecast(pending, horizon),
        }
    }

    pub(super) fn expected_levels(&self, pending: &[f64]) -> impl Iterator<Item = f64> {
        let mut state = pending.to_vec();
        std::iter::repeat_with(move || {
            let level = state[0];
            self.expect(&mut state);
            level
        })
    }
}
