//! The data that a model sees.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::Error;

/// Returns, oldest first, and any regressors.
///
/// A regressor has a value for each return, which is known once that return is. The mean equation lags it by a period.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sample {
    returns: Arc<[f64]>,
    regressors: Vec<Arc<[f64]>>,
}

impl Sample {
    /// Returns alone.
    pub fn new(returns: impl Into<Arc<[f64]>>) -> Self {
        Self {
            returns: returns.into(),
            regressors: vec![],
        }
    }

    /// The same with one more regressor.
    ///
    /// # Errors
    /// Unless it has one finite value for each return.
    pub fn with_regressor(mut self, values: impl Into<Arc<[f64]>>) -> Result<Self, Error> {
        let values = values.into();
        if values.len() != self.returns.len() || !values.iter().all(|value| value.is_finite()) {
            return Err(Error::Regressors);
        }
        self.regressors.push(values);
        Ok(self)
    }

    /// The returns.
    pub fn returns(&self) -> &[f64] {
        &self.returns
    }

    /// The regressors.
    pub fn regressors(&self) -> &[Arc<[f64]>] {
        &self.regressors
    }

    /// Some of its periods.
    pub(crate) fn part(&self, periods: std::ops::Range<usize>) -> Self {
        let cut = |values: &Arc<[f64]>| values[periods.clone()].into();
        Self {
            returns: cut(&self.returns),
            regressors: self.regressors.iter().map(cut).collect(),
        }
    }

    /// The regressors' values in one period.
    pub(crate) fn row(&self, period: usize) -> impl Iterator<Item = f64> {
        self.regressors.iter().map(move |values| values[period])
    }
}
