//! The log-likelihood Σ [ln f(εₜ/σₜ) − ln σₜ], and its exact derivatives by forward-mode dual numbers.

use nalgebra::{DMatrix, DVector};

use crate::jet::Jet;
use crate::number::Real;
use crate::process::Process;
use crate::shocks::{Law, with_law};
use crate::{Init, Spec};

#[derive(Clone, Copy)]
pub(super) struct Likelihood<'a> {
    pub returns: &'a [f64],
    pub spec: Spec,
    pub init: Init,
}

/// Which matrix stands for the information in the sample.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Curvature {
    /// Minus the Hessian.
    Exact,
    /// The sum over returns of each one's gradient times itself. It needs first derivatives only.
    OuterProduct,
}

/// The log-likelihood near a point.
pub(super) struct Expansion {
    pub gradient: DVector<f64>,
    pub information: DMatrix<f64>,
}

impl Likelihood<'_> {
    pub fn value(&self, values: &[f64]) -> f64 {
        let mut sum = 0.0;
        self.each_term(values, |term| sum += term);
        sum
    }

    pub fn expansion(&self, values: &[f64], curvature: Curvature) -> Expansion {
        // Each width is a copy of the likelihood in the binary, so only the commonest are exact. The widest model,
        // ARCH(12) with a mean and t shocks, has 15 parameters.
        match values.len() {
            0..=4 => self.expand::<4, 10>(values, curvature),
            5 => self.expand::<5, 15>(values, curvature),
            6..=7 => self.expand::<7, 28>(values, curvature),
            8..=10 => self.expand::<10, 55>(values, curvature),
            _ => self.expand::<15, 120>(values, curvature),
        }
    }

    fn each_term<T: Real>(&self, values: &[T], mut take: impl FnMut(T)) {
        let mut process = Process::before(self.spec, values, self.returns, self.init);
        with_law!(self.spec.shocks(), |law| {
            let log_density = law.log_density(self.spec.split(values).shocks);
            for &value in self.returns {
                process.observe(value, |shock, variance| take(log_density(shock, variance)));
            }
        });
    }

    fn expand<const N: usize, const M: usize>(&self, values: &[f64], curvature: Curvature) -> Expansion {
        let size = values.len();
        match curvature {
            Curvature::Exact => {
                let mut sum = Jet::<N, M>::from(0.0);
                self.each_term(&Jet::variables(values), |term| sum = sum + term);
                Expansion {
                    gradient: DVector::from_column_slice(&sum.gradient[..size]),
                    information: DMatrix::from_fn(size, size, |i, j| -sum.second_derivative(i, j)),
                }
            }
            Curvature::OuterProduct => {
                let (mut sum, mut outer) = (Jet::<N, 0>::from(0.0), [[0.0; N]; N]);
                self.each_term(&Jet::variables(values), |term| {
                    sum = sum + term;
                    for (row, score) in outer.iter_mut().zip(term.gradient) {
                        (0..N).for_each(|j| row[j] += score * term.gradient[j]);
                    }
                });
                Expansion {
                    gradient: DVector::from_column_slice(&sum.gradient[..size]),
                    information: DMatrix::from_fn(size, size, |i, j| outer[i][j]),
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Choice, Draws, Mean, Model, Role, Shocks, Variance};

    #[test]
    fn derivatives_agree_with_central_differences() {
        let returns =
            Model::new(Spec::default(), vec![0.1, 0.1, 0.1, 0.8]).unwrap().simulate(&Draws::new(3, 300)).returns;
        let orders =
            [(Variance::Constant, 0, 0), (Variance::Arch, 12, 0), (Variance::Garch, 1, 1), (Variance::Garch, 3, 2)];
        for (variance, p, q) in orders {
            for (&shocks, &init) in Shocks::ALL.iter().flat_map(|s| Init::ALL.iter().map(move |i| (s, i))) {
                let spec = Spec::new(Mean::Constant, variance, shocks).with_lags(p, q).unwrap();
                let likelihood = Likelihood { returns: &returns, spec, init };
                let at: Vec<f64> =
                    spec.parameters().iter().map(|p| if p.role == Role::Nu { 6.0 } else { 0.2 }).collect();
                let exact = likelihood.expansion(&at, Curvature::Exact);
                let outer = likelihood.expansion(&at, Curvature::OuterProduct);
                assert!((&exact.gradient - &outer.gradient).amax() < 1e-9);
                for i in 0..at.len() {
                    let moved = |by: f64| {
                        at.iter().enumerate().map(|(j, x)| if i == j { x + by } else { *x }).collect::<Vec<_>>()
                    };
                    let slope = (likelihood.value(&moved(1e-6)) - likelihood.value(&moved(-1e-6))) / 2e-6;
                    assert!((slope - exact.gradient[i]).abs() < 1e-6 * exact.gradient.amax(), "{spec} gradient {i}");
                    let gradient = |by| likelihood.expansion(&moved(by), Curvature::OuterProduct).gradient;
                    let gap = (gradient(1e-6) - gradient(-1e-6)) / 2e-6 + exact.information.column(i);
                    assert!(gap.amax() < 1e-6 * exact.information.amax(), "{spec} Hessian {i}");
                }
            }
        }
    }
}
