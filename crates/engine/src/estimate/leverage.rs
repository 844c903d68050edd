//! Regressors whose coefficient rests on a few periods, such as a dummy for one day.
//!
//! The fit drives the residuals of those periods to zero. A robust standard error is built from the residuals, so it
//! comes out far too small (Chesher and Jewitt, 1987). The Hessian's uses the model's variance, and is not affected.

use super::problem::Problem;
use super::space::Slot;
use crate::stats::Regression;
use crate::{Mean, Role};

/// With k periods a robust t-ratio has about k − 1 degrees of freedom. A dummy for five is the least that passes.
const FEWEST_PERIODS: f64 = 4.5;

/// The indices among the parameters of the estimated coefficients that rest on too few periods.
pub(super) fn sparse_regressors(problem: &Problem<'_>) -> Vec<usize> {
    let (setting, space) = (&problem.setting, &problem.space);
    let lagged = setting
        .sample
        .regressors()
        .iter()
        .map(|values| &values[setting.first.saturating_sub(1)..][..setting.returns().len()]);
    let indices = (0..space.parameters.len()).filter(|&index| space.parameters[index].role == Role::Regressor);
    let estimated: Vec<(usize, &[f64])> = indices
        .zip(lagged)
        .filter(|(index, _)| space.slots[*index] == Slot::Free)
        .collect();
    let is_sparse = |&&(index, values): &&(usize, &[f64])| {
        // Only what the other regressors leave of it says anything about its coefficient.
        let others: Vec<&[f64]> = estimated
            .iter()
            .filter(|other| other.0 != index)
            .map(|other| other.1)
            .collect();
        Regression::of(values, &others, setting.spec.mean() == Mean::Constant)
            .is_some_and(|regression| effective_periods(&regression.residuals) < FEWEST_PERIODS)
    };
    estimated.iter().filter(is_sparse).map(|sparse| sparse.0).collect()
}

/// (Σx²)² / Σx⁴, which for a dummy is the number of periods in which it is 1.
fn effective_periods(values: &[f64]) -> f64 {
    let total: f64 = values.iter().map(|value| value * value).sum();
    values
        .iter()
        .map(|value| (value * value / total).powi(2))
        .sum::<f64>()
        .recip()
}
