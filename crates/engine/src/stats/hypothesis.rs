//! Tests whose statistic is chi-square under the null hypothesis.

use nalgebra::{DMatrix, DVector};
use statrs::function::gamma::checked_gamma_ur;

use super::correlation::{acf, dot};
use super::moments::{Summary, mean, squared_deviations, varies};

/// The outcome of a test.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Test {
    /// The test statistic.
    pub statistic: f64,
    /// The degrees of freedom of its chi-square distribution.
    pub df: usize,
    /// The chance of a statistic at least this large, were the null hypothesis true.
    pub p_value: f64,
}

impl Test {
    fn chi_square(statistic: f64, df: usize) -> Option<Self> {
        (statistic.is_finite() && df > 0).then(|| Self { statistic, df, p_value: chi_square_tail(statistic, df) })
    }
}

/// P(χ² > statistic).
pub(crate) fn chi_square_tail(statistic: f64, df: usize) -> f64 {
    // statrs declines the two ends, zero and infinity.
    checked_gamma_ur(0.5 * df as f64, 0.5 * statistic).unwrap_or(f64::from(statistic <= 0.0))
}

/// Ljung and Box (1978). The null is no autocorrelation up to `lags`; `fitted` ARMA terms reduce the degrees of freedom.
pub fn ljung_box(values: &[f64], lags: usize, fitted: usize) -> Option<Test> {
    let count = values.len() as f64;
    let sum: f64 = acf(values, lags)?.iter().zip(1..).map(|(r, lag)| r * r / (count - f64::from(lag))).sum();
    Test::chi_square(count * (count + 2.0) * sum, lags.checked_sub(fitted)?)
}

/// Engle's (1982) test, as (n − p)R² of the squared deviations on a constant and `lags` of their own past. The null is
/// no ARCH effect.
pub fn arch_lm(values: &[f64], lags: usize) -> Option<Test> {
    let rows = values.len().checked_sub(lags).filter(|&rows| rows > lags + 1)?;
    let mut squares = squared_deviations(values);
    if !varies(&squares[lags..]) {
        return None;
    }
    let centre = mean(&squares);
    squares.iter_mut().for_each(|square| *square = *square / centre - 1.0);

    let column = |lag: usize| &squares[lags - lag..][..rows];
    let means: Vec<f64> = (0..=lags).map(|lag| mean(column(lag))).collect();
    let product = |i: usize, j: usize| dot(column(i), column(j)) - rows as f64 * means[i] * means[j];
    let with_target = DVector::from_fn(lags, |i, _| product(i + 1, 0));
    let weights = DMatrix::from_fn(lags, lags, |i, j| product(i + 1, j + 1)).lu().solve(&with_target)?;
    Test::chi_square(rows as f64 * (weights.dot(&with_target) / product(0, 0)).clamp(0.0, 1.0), lags)
}

/// Jarque and Bera (1980). The null is a normal distribution's skewness and kurtosis.
pub fn jarque_bera(values: &[f64]) -> Option<Test> {
    let Summary { count, skewness, kurtosis, .. } = Summary::of(values)?;
    Test::chi_square(count as f64 / 6.0 * (skewness.powi(2) + (kurtosis - 3.0).powi(2) / 4.0), 2)
}
