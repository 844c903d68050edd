//! Tests of dependence.

use nalgebra::{DMatrix, DVector};
use statrs::function::beta::checked_beta_reg;
use statrs::function::gamma::checked_gamma_ur;

use super::correlation::{acf, dot};
use super::moments::{mean, mean_square, squared_deviations, varies};
use super::regression::Regression;

/// The outcome of a test.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Test {
    /// The test statistic.
    pub statistic: f64,
    /// The degrees of freedom of its chi-square or t distribution, or the first of its F; zero if it has none.
    pub df: usize,
    /// The second degrees of freedom of an F statistic.
    pub denominator_df: Option<usize>,
    /// The chance of a statistic at least this extreme, were the null hypothesis true.
    pub p_value: f64,
}

impl Test {
    pub(crate) fn new(statistic: f64, df: usize, p_value: f64) -> Option<Self> {
        (statistic.is_finite() && p_value.is_finite()).then_some(Self {
            statistic,
            df,
            denominator_df: None,
            p_value,
        })
    }

    pub(crate) fn chi_square(statistic: f64, df: usize) -> Option<Self> {
        Self::new(statistic, df, chi_square_tail(statistic, df)).filter(|_| df > 0)
    }
}

/// P(F > statistic).
fn f_tail(statistic: f64, df: usize, denominator_df: usize) -> Option<f64> {
    let (first, second) = (df as f64, denominator_df as f64);
    checked_beta_reg(0.5 * second, 0.5 * first, second / (second + first * statistic)).ok()
}

/// P(χ² > statistic).
pub(crate) fn chi_square_tail(statistic: f64, df: usize) -> f64 {
    // statrs declines the two ends, zero and infinity.
    checked_gamma_ur(0.5 * df as f64, 0.5 * statistic).unwrap_or(f64::from(statistic <= 0.0))
}

/// Ljung and Box (1978). The null is no autocorrelation up to `lags`; `fitted` ARMA terms reduce the degrees of
/// freedom.
pub fn ljung_box(values: &[f64], lags: usize, fitted: usize) -> Option<Test> {
    let count = values.len() as f64;
    let sum: f64 = acf(values, lags)?
        .iter()
        .zip(1..)
        .map(|(r, lag)| r * r / (count - f64::from(lag)))
        .sum();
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
    let weights = DMatrix::from_fn(lags, lags, |i, j| product(i + 1, j + 1))
        .lu()
        .solve(&with_target)?;
    Test::chi_square(
        rows as f64 * (weights.dot(&with_target) / product(0, 0)).clamp(0.0, 1.0),
        lags,
    )
}

/// [`arch_lm`] as the F ratio of its regression, against F(p, n − 2p − 1). It is p times this that is nearly
/// chi-square.
pub fn arch_lm_f(values: &[f64], lags: usize) -> Option<Test> {
    let explained = arch_lm(values, lags)?.statistic / (values.len() - lags) as f64;
    let rest = values.len() - 2 * lags - 1;
    let statistic = explained / lags as f64 / ((1.0 - explained) / rest as f64);
    Some(Test {
        denominator_df: Some(rest),
        ..Test::new(statistic, lags, f_tail(statistic, lags, rest)?)?
    })
}

/// The tests of Engle and Ng (1993), from one regression of z²ₜ on 1[ε < 0], ε 1[ε < 0] and ε 1[ε ≥ 0] a period
/// earlier.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SignBias {
    /// The t tests of the three terms: sign bias, negative size bias and positive size bias.
    pub terms: [Test; 3],
    /// nR², against chi-square(3).
    pub joint: Test,
    /// What the three add to |ε| alone, against chi-square(2). Unlike `joint`, leftover symmetric ARCH does not move
    /// it.
    pub(crate) lopsided: Test,
}

/// Whether the sign and size of the `residuals` predict the next of their `standardised` squares. The null is that
/// they do not.
pub fn sign_bias(residuals: &[f64], standardised: &[f64]) -> Option<SignBias> {
    let squares: Vec<f64> = standardised.iter().skip(1).map(|z| z * z).collect();
    let (earlier, df) = (
        residuals.get(..squares.len()).filter(|_| varies(&squares))?,
        squares.len().checked_sub(4)?,
    );
    let terms: [fn(f64) -> f64; 3] = [|e| f64::from(e < 0.0), |e| e.min(0.0), |e| e.max(0.0)];
    let columns = terms.map(|term| earlier.iter().copied().map(term).collect::<Vec<_>>());
    let regression = Regression::of(&squares, &columns.each_ref().map(Vec::as_slice), true)?;
    let unexplained = mean_square(&regression.residuals, 0.0);
    let [sign, negative, positive] = [0, 1, 2].map(|term| {
        let error = (unexplained * squares.len() as f64 / df as f64 * regression.spreads[term]).sqrt();
        let t = regression.coefficients[term + 1] / error;
        Test::new(t, df, f_tail(t * t, 1, df)?)
    });
    let joint = Test::chi_square(
        squares.len() as f64 * (1.0 - unexplained / mean_square(&squares, mean(&squares))),
        3,
    )?;
    let sizes: Vec<f64> = earlier.iter().map(|shock| shock.abs()).collect();
    let by_size = mean_square(&Regression::of(&squares, &[&sizes], true)?.residuals, 0.0);
    let lopsided = Test::chi_square(squares.len() as f64 * (1.0 - unexplained / by_size), 2)?;
    Some(SignBias {
        terms: [sign?, negative?, positive?],
        joint,
        lopsided,
    })
}
