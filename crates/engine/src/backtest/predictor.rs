//! The simple predictors. All but RiskMetrics work on the target's own past, y.

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

use super::Race;
use crate::choice::choices;
use crate::stats;

/// RiskMetrics' decay.
const DAILY_DECAY: f64 = 0.94;
/// No forecast is below this share of the window's average. One of zero would have an infinite QLIKE.
const FLOOR: f64 = 0.01;

choices! {
    /// A forecast that needs no likelihood.
    #[derive(Serialize, Deserialize)]
    pub enum Predictor {
        /// The average of y over the window.
        Historical = "historical", "Historical average";
        /// The average of the latest m.
        Moving = "moving", "Moving average";
        /// ŷₜ₊₁ = (1 − λ) yₜ + λ ŷₜ.
        Exponential = "exponential", "Exponential average";
        /// The average of the latest m, with weights 1, λ, λ², ….
        Weighted = "weighted", "Weighted window";
        /// Least squares of y on a constant and its own lags, fed its own forecasts for further steps.
        Regression = "regression", "Regression on lags";
        /// The exponential average of squared returns with λ = 0.94, whatever the target.
        RiskMetrics = "riskmetrics", "RiskMetrics";
    }
}

/// The settings of the predictors.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tuning {
    /// m.
    pub periods: usize,
    /// λ.
    pub decay: f64,
    /// The lags of the regression.
    pub lags: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            periods: 20,
            decay: 0.9,
            lags: 5,
        }
    }
}

/// For each count of values seen from 0 on, their exponential average. It starts at the mean of the `first` ones.
fn smoothed(values: &[f64], first: usize, decay: f64) -> Vec<f64> {
    let mut averages = vec![stats::mean(&values[..first])];
    values
        .iter()
        .for_each(|value| averages.push((1.0 - decay) * value + decay * averages[averages.len() - 1]));
    averages
}

/// The sums of products behind a regression on lags, for a window that only moves on.
struct Products<'a> {
    values: &'a [f64],
    /// Of the constant, each lag, and last the value itself.
    sums: DMatrix<f64>,
    /// The indices of the values explained.
    rows: std::ops::Range<usize>,
}

impl Products<'_> {
    fn add(&mut self, index: usize, sign: f64) {
        let last = self.sums.nrows() - 1;
        let row = DVector::from_fn(
            last + 1,
            |i, _| if i == 0 { 1.0 } else { self.values[index - i % last] },
        );
        self.sums.ger(sign, &row, &row, 1.0);
    }

    /// The constant and the slopes for the values in `window`; `None` if they do not fix them.
    fn solve(&mut self, window: std::ops::Range<usize>) -> Option<DVector<f64>> {
        let size = self.sums.nrows() - 1;
        let rows = window.start + size - 1..window.end;
        if rows.len() <= 2 * size {
            return None;
        }
        if rows.start >= self.rows.end {
            self.sums.fill(0.0);
            self.rows = rows.start..rows.start;
        }
        (self.rows.end..rows.end).for_each(|index| self.add(index, 1.0));
        (self.rows.start..rows.start).for_each(|index| self.add(index, -1.0));
        self.rows = rows;
        let factor = self.sums.view((0, 0), (size, size)).into_owned().cholesky()?;
        Some(factor.solve(&self.sums.column(size).rows(0, size).into_owned()))
    }
}

/// The sum of the next `horizon` values after `past`, by a regression.
fn iterated(coefficients: &DVector<f64>, past: &[f64], horizon: usize) -> f64 {
    let (constant, slopes) = (coefficients[0], &coefficients.as_slice()[1..]);
    let mut values = past[past.len() - slopes.len()..].to_vec();
    for _ in 0..horizon {
        values.push(
            constant
                + slopes
                    .iter()
                    .zip(values.iter().rev())
                    .map(|(slope, value)| slope * value)
                    .sum::<f64>(),
        );
    }
    values[slopes.len()..].iter().sum()
}

impl Race {
    /// A predictor's forecast at each origin. A regression with too few rows gives the window's average.
    pub fn predict(&self, predictor: Predictor, tuning: Tuning) -> Vec<f64> {
        let (values, edges, first) = (&self.target.values[..], &self.target.edges, self.origins.start);
        let averages = match predictor {
            Predictor::RiskMetrics => smoothed(
                &self
                    .sample
                    .returns()
                    .iter()
                    .map(|value| value * value)
                    .collect::<Vec<_>>(),
                edges[first],
                DAILY_DECAY,
            ),
            _ => smoothed(values, first, tuning.decay),
        };
        let mut totals = vec![0.0];
        values
            .iter()
            .for_each(|value| totals.push(totals[totals.len() - 1] + value));
        let (size, horizon) = (tuning.lags.max(1) + 2, self.design.horizon);
        let (mut products, mut coefficients) = (
            Products {
                values,
                sums: DMatrix::zeros(size, size),
                rows: 0..0,
            },
            None,
        );
        let forecast = |origin: usize| {
            let start = edges
                .partition_point(|&edge| edge < self.window_start(origin))
                .min(origin - 1);
            let (average, latest) = (
                (totals[origin] - totals[start]) / (origin - start) as f64,
                &values[origin.saturating_sub(tuning.periods.max(1))..origin],
            );
            let each = match predictor {
                Predictor::Historical => average,
                Predictor::Moving => stats::mean(latest),
                Predictor::Exponential => averages[origin],
                Predictor::Weighted => {
                    let weigh =
                        |sums: (f64, f64), value: &f64| (tuning.decay * sums.0 + value, tuning.decay * sums.1 + 1.0);
                    let (sum, weight) = latest.iter().fold((0.0, 0.0), weigh);
                    sum / weight
                }
                Predictor::Regression => {
                    if (origin - first).is_multiple_of(self.design.refit) {
                        coefficients = products.solve(start..origin);
                    }
                    coefficients.as_ref().map_or(average, |found| {
                        iterated(found, &values[..origin], horizon) / horizon as f64
                    })
                }
                Predictor::RiskMetrics => averages[edges[origin]] * self.span(origin).len() as f64 / horizon as f64,
            };
            Some(each.max(FLOOR * average) * horizon as f64)
                .filter(|sum| sum.is_normal())
                .unwrap_or(f64::NAN)
        };
        self.origins.clone().map(forecast).collect()
    }
}
