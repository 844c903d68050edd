//! σ²ₜ = ω + Σ αᵢ ε²ₜ₋ᵢ + Σ βⱼ σ²ₜ₋ⱼ (Bollerslev, 1986).
//!
//! With no β it is ARCH (Engle, 1982), and with no α either, constant variance. Before the sample, ε² and σ² both
//! equal the presample variance.

use std::collections::VecDeque;

use nalgebra::{DMatrix, DVector};

use super::{Recursion, VarianceModel};
use crate::number::Real;
use crate::process::Presample;
use crate::{Parameter, Role};

pub(crate) struct Garch {
    pub arch_lags: usize,
    pub garch_lags: usize,
}

/// A weighted sum of the latest values of something.
struct Lagged<T> {
    weights: Vec<T>,
    /// The values for the second weight onwards, newest first. One lag, the usual case, needs no memory.
    older: VecDeque<T>,
}

impl<T: Real> Lagged<T> {
    fn new(weights: &[T], before: T) -> Self {
        Self { weights: weights.to_vec(), older: vec![before; weights.len().saturating_sub(1)].into() }
    }

    /// Adds the weighted sum that ends with `latest`, and remembers that value for the next.
    #[inline(always)]
    fn add_to(&mut self, sum: &mut T, latest: &T) {
        let Some((first, rest)) = self.weights.split_first() else { return };
        sum.add_product(first, latest);
        for (weight, value) in rest.iter().zip(&self.older) {
            sum.add_product(weight, value);
        }
        if self.older.pop_back().is_some() {
            self.older.push_front(*latest);
        }
    }
}

struct State<T> {
    omega: T,
    squares: Lagged<T>,
    variances: Lagged<T>,
    variance: T,
}

impl<T: Real> State<T> {
    #[inline(always)]
    fn advance(&mut self, square: T) {
        let mut next = self.omega;
        self.squares.add_to(&mut next, &square);
        self.variances.add_to(&mut next, &self.variance);
        self.variance = next;
    }
}

impl<T: Real> Recursion<T> for State<T> {
    fn variance(&self) -> &T {
        &self.variance
    }

    fn observe(&mut self, shock: &T) {
        self.advance(*shock * *shock);
    }

    fn skip(&mut self) {
        self.advance(self.variance);
    }
}

impl Garch {
    fn weights<'a, T>(&self, values: &'a [T]) -> (&'a [T], &'a [T]) {
        values[1..].split_at(self.arch_lags)
    }

    /// φᵢ = αᵢ + βᵢ. The squared shocks follow an ARMA process with these autoregressive weights.
    fn autoregression(&self, values: &[f64]) -> Vec<f64> {
        let (alphas, betas) = self.weights(values);
        let lags = 0..self.arch_lags.max(self.garch_lags);
        lags.map(|i| alphas.get(i).unwrap_or(&0.0) + betas.get(i).unwrap_or(&0.0)).collect()
    }

    /// Var(ε²) / Var(ε² − σ²), from the Yule-Walker equations of that ARMA process.
    fn variance_ratio(&self, values: &[f64]) -> Option<f64> {
        let phi = self.autoregression(values);
        let size = phi.len() + 1;
        let mut theta = vec![1.0];
        theta.extend(self.weights(values).1.iter().map(|beta| -beta));
        theta.resize(size, 0.0);
        let mut psi = theta.clone();
        let mut equations = DMatrix::<f64>::identity(size, size);
        for k in 0..size {
            psi[k] += (1..=k).map(|i| phi[i - 1] * psi[k - i]).sum::<f64>();
            (1..size).for_each(|i| equations[(k, k.abs_diff(i))] -= phi[i - 1]);
        }
        let right = DVector::from_fn(size, |k, _| (k..size).map(|j| theta[j] * psi[j - k]).sum());
        Some(equations.lu().solve(&right)?[0])
    }

    /// Values of unit long-run variance, with the totals of α and β spread over the lags by `shape`.
    fn guess(&self, alpha: f64, beta: f64, shape: fn(usize, usize) -> f64) -> Vec<f64> {
        let spread = |total: f64, lags: usize| {
            let sum: f64 = (1..=lags).map(|lag| shape(lag, lags)).sum();
            (1..=lags).map(move |lag| total * shape(lag, lags) / sum)
        };
        let mut values = vec![0.0];
        values.extend(spread(alpha, self.arch_lags).chain(spread(beta, self.garch_lags)));
        values[0] = 1.0 - self.persistence(&values);
        values
    }
}

impl VarianceModel for Garch {
    fn parameters(&self) -> Vec<Parameter> {
        let lagged = Parameter::lags(Role::Alpha, self.arch_lags).chain(Parameter::lags(Role::Beta, self.garch_lags));
        [Parameter::single(Role::Omega)].into_iter().chain(lagged).collect()
    }

    fn start<T: Real>(&self, values: &[T], presample: &Presample<T>) -> impl Recursion<T> + use<T> {
        let (alphas, betas) = self.weights(values);
        let before = presample.variance;
        let (squares, variances) = (Lagged::new(alphas, before), Lagged::new(betas, before));
        let mut state = State { omega: values[0], squares, variances, variance: before };
        state.skip();
        state
    }

    fn persistence<T: Real>(&self, values: &[T]) -> T {
        values[1..].iter().fold(T::from(0.0), |sum, &weight| sum + weight)
    }

    fn long_run_variance(&self, values: &[f64]) -> f64 {
        values[0] / (1.0 - self.persistence(values))
    }

    /// The positive root of Σ φᵢ λ⁻ⁱ = 1. With one lag that is α + β; with more it is larger than their sum.
    fn decay(&self, values: &[f64]) -> f64 {
        let phi = self.autoregression(values);
        let (mut low, mut high) = (self.persistence(values), 1.0);
        if low == 0.0 {
            return 0.0;
        }
        for _ in 0..60 {
            let root = 0.5 * (low + high);
            if phi.iter().rev().fold(0.0, |sum, weight| (sum + weight) / root) > 1.0 {
                low = root;
            } else {
                high = root;
            }
        }
        low
    }

    fn kurtosis(&self, values: &[f64], shock_kurtosis: f64) -> Option<f64> {
        let room = shock_kurtosis - (shock_kurtosis - 1.0) * self.variance_ratio(values)?;
        (room > 1e-12).then(|| shock_kurtosis / room)
    }

    /// The long-run variance up to a persistence of 0.99, and 100 ω past it, so that a path changes smoothly as a
    /// slider crosses 1.
    fn opening_variance(&self, values: &[f64]) -> f64 {
        values[0] / (1.0 - self.persistence(values)).max(0.01)
    }

    fn rescaled(&self, values: &[f64], factor: f64) -> Vec<f64> {
        [&[values[0] * factor * factor], &values[1..]].concat()
    }

    fn starts(&self) -> Vec<Vec<Vec<f64>>> {
        let even = |_, _| 1.0;
        let mostly_last = |lag, lags| if lag == lags { 1.0 } else { 0.05 };
        let group = |pairs: &[(f64, f64)], shape: fn(usize, usize) -> f64| {
            pairs.iter().map(|&(alpha, beta)| self.guess(alpha, beta, shape)).collect::<Vec<_>>()
        };
        if self.arch_lags == 0 {
            return vec![vec![vec![1.0]]];
        }
        if self.garch_lags == 0 {
            return vec![group(&[(0.05, 0.0), (0.2, 0.0), (0.5, 0.0)], even), group(&[(0.9, 0.0)], mostly_last)];
        }
        let usual = [(0.05, 0.9), (0.1, 0.8), (0.1, 0.88), (0.2, 0.7), (0.2, 0.78)];
        let long_memory = [(0.003, 0.99), (0.01, 0.985), (0.03, 0.965)];
        let short_memory = [(0.05, 0.5), (0.15, 0.3), (0.3, 0.4), (0.6, 0.2)];
        let mut groups = vec![group(&usual, even), group(&long_memory, even), group(&short_memory, even)];
        if self.garch_lags > 1 {
            groups.push(group(&usual, mostly_last));
        }
        groups
    }
}
