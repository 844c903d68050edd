//! Ordinary least squares.

use nalgebra::{DMatrix, DVector};

use super::correlation::dot;
use super::moments::{mean, varies};

pub(crate) struct Regression {
    /// The constant, if there is one, and then a slope for each column.
    pub coefficients: Vec<f64>,
    pub residuals: Vec<f64>,
    /// The variance of each slope, were that of the errors 1.
    pub spreads: Vec<f64>,
}

impl Regression {
    /// `None` if a column repeats the others or the constant.
    pub fn of(target: &[f64], columns: &[&[f64]], constant: bool) -> Option<Self> {
        if constant && !columns.iter().all(|column| varies(column)) {
            return None;
        }
        let centred = |values: &&[f64]| {
            let centre = if constant { mean(values) } else { 0.0 };
            (centre, values.iter().map(|value| value - centre).collect::<Vec<_>>())
        };
        let ((mut intercept, mut residuals), size) = (centred(&target), columns.len());
        let (centres, columns): (Vec<f64>, Vec<Vec<f64>>) = columns.iter().map(centred).unzip();
        let gram = DMatrix::from_fn(size, size, |i, j| dot(&columns[i], &columns[j]));
        let factor = gram
            .clone()
            .cholesky()
            .filter(|f| (0..size).all(|i| f.l_dirty()[(i, i)].powi(2) > 1e-12 * gram[(i, i)]))?;
        let slopes = factor.solve(&DVector::from_fn(size, |i, _| dot(&columns[i], &residuals)));
        for ((slope, column), centre) in slopes.iter().zip(&columns).zip(centres) {
            residuals
                .iter_mut()
                .zip(column)
                .for_each(|(residual, value)| *residual -= slope * value);
            intercept -= slope * centre;
        }
        let coefficients = constant
            .then_some(intercept)
            .into_iter()
            .chain(slopes.iter().copied())
            .collect();
        Some(Self {
            coefficients,
            residuals,
            spreads: factor.inverse().diagonal().iter().copied().collect(),
        })
    }
}
