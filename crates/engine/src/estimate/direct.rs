//! The likelihood of GARCH, IGARCH and GJR of order (1,1), with a constant mean and normal or t shocks, differentiated
//! by hand (Fiorentini, Calzolari and Panattoni, 1996). It gives what the dual numbers give, several times sooner:
//! most second derivatives of σ² are zero, and one logarithm serves eight returns.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector, SMatrix, SVector};

use super::likelihood::{Curvature, Expansion};
use super::problem::Problem;
use crate::jet::Jet;
use crate::number::Real;
use crate::shocks::Law;
use crate::{Premium, Role, Shocks, Variance};

/// The variables are μ, ω, α, γ, β and ν, whichever of them the model has.
const SIZE: usize = 6;
const MU: usize = 0;
const BETA: usize = 4;
const NU: usize = 5;
/// Nearer the normal these formulas for the t lose digits, which the general ones keep.
const HIGHEST_NU: f64 = 100.0;

type Exact = Jet<SIZE, 21>;

pub(super) struct Direct<'a> {
    problem: &'a Problem<'a>,
    values: Vec<f64>,
    /// Where each variable is among the `values`.
    places: [Option<usize>; SIZE],
    /// Each variable, or 0.
    at: [f64; SIZE],
}

impl<'a> Direct<'a> {
    /// `None` for any other model.
    pub fn new(problem: &'a Problem<'a>, point: &[f64]) -> Option<Self> {
        let spec = problem.spec();
        let applies = matches!(spec.variance(), Variance::Garch | Variance::Igarch | Variance::Gjr)
            && matches!(spec.shocks(), Shocks::Normal | Shocks::StudentT)
            && (spec.arch_lags(), spec.garch_lags(), spec.ar() + spec.ma() + spec.regressors()) == (1, 1, 0)
            && spec.premium() == Premium::None;
        let values = applies.then(|| problem.space.values(point))?;
        let index = |role| problem.space.index(role);
        let mut places = [Role::Mu, Role::Omega, Role::Alpha, Role::Threshold, Role::Beta, Role::Nu].map(index);
        places[1] = places[1].or(index(Role::Drift));
        let at = places.map(|place| place.map_or(0.0, |place| values[place]));
        (at[NU] <= HIGHEST_NU).then_some(Self { problem, values, places, at })
    }

    /// ln f(0).
    fn peak<T: Real>(&self, nu: T) -> T {
        let student = || Law::new(Shocks::StudentT, [nu.recip(), T::from(1.0)]).log_density(T::from(0.0), 0.0);
        if self.places[NU].is_some() { student() } else { T::from(-0.5 * TAU.ln()) }
    }

    /// The log-likelihood; `None` where a product has left the range of an `f64`.
    pub fn value(&self) -> Option<f64> {
        let ([mu, omega, alpha, gamma, beta, nu], returns) = (self.at, self.problem.setting.returns());
        let (mut h, unit) =
            (self.problem.setting.start(&self.values, 0.0).variance.pending[0], self.problem.space.scale.powi(-2));
        let (is_t, spread, mut sum) = (self.places[NU].is_some(), (nu - 2.0).recip(), 0.0);
        for chunk in returns.chunks(8) {
            let (mut variances, mut tails, mut squares, mut is_positive) = (1.0, 1.0, 0.0, true);
            for value in chunk {
                let (shock, square) = (value - mu, (value - mu) * (value - mu));
                let ratio = square / h;
                (variances, tails, squares) = (variances * (h * unit), tails * (1.0 + ratio * spread), squares + ratio);
                is_positive &= h > 0.0;
                h = omega + (alpha + gamma * f64::from(shock < 0.0)) * square + beta * h;
            }
            if !(is_positive && variances.is_normal()) {
                return None;
            }
            sum += variances.ln() + if is_t { (nu + 1.0) * tails.ln() } else { squares };
        }
        Some(returns.len() as f64 * (self.peak(nu) + 0.5 * unit.ln()) - 0.5 * sum).filter(|value| value.is_finite())
    }

    /// The derivatives by the coordinates of `point`, at which this was made.
    pub fn expansion(&self, point: &[f64], curvature: Curvature) -> Expansion {
        let (gradient, matrix) = match (self.places[NU].is_some(), curvature) {
            (false, Curvature::Exact) => self.sums::<false, true>(),
            (false, Curvature::OuterProduct) => self.sums::<false, false>(),
            (true, Curvature::Exact) => self.sums::<true, true>(),
            (true, Curvature::OuterProduct) => self.sums::<true, false>(),
        };
        let (size, values) =
            (point.len(), self.problem.space.values(&Exact::variables(point, &Vec::from_iter(0..point.len()))));
        let variables = self.places.map(|place| place.map_or(Exact::from(0.0), |place| values[place]));
        let slopes = SMatrix::<f64, SIZE, SIZE>::from_fn(|k, i| variables[k].gradient[i]);
        let matrix = SMatrix::<f64, SIZE, SIZE>::from_fn(|i, j| matrix[i.max(j)][i.min(j)]);
        let (along, chained) = (slopes.tr_mul(&SVector::from(gradient)), slopes.tr_mul(&(matrix * slopes)));
        let bend = |i, j| {
            variables
                .iter()
                .zip(gradient)
                .map(|(variable, slope)| slope * variable.second_derivative(i, j))
                .sum::<f64>()
        };
        let entry = |i, j| if curvature == Curvature::Exact { -chained[(i, j)] - bend(i, j) } else { chained[(i, j)] };
        Expansion {
            gradient: DVector::from_fn(size, |i, _| along[i]),
            information: DMatrix::from_fn(size, size, entry),
        }
    }

    /// The gradient by the variables, and the lower triangle of the Hessian if `EXACT`, or else of the outer product.
    #[inline(never)]
    #[allow(clippy::needless_range_loop, reason = "flat counted loops are what the compiler unrolls")]
    fn sums<const T: bool, const EXACT: bool>(&self) -> ([f64; SIZE], [[f64; SIZE]; SIZE]) {
        let [mu, omega, alpha, gamma, beta, nu] = self.at;
        let seed = |(place, &value): (usize, &f64)| {
            Exact::variable(value, self.places.iter().position(|&own| own == Some(place)).unwrap_or(SIZE))
        };
        let first = self
            .problem
            .setting
            .start(&self.values.iter().enumerate().map(seed).collect::<Vec<_>>(), 0.0)
            .variance
            .pending[0];
        // σ², its slopes, and its second derivatives by β and by μ. The others are zero.
        let (mut h, mut dh) = (first.value(), first.gradient);
        let [mut by_beta, mut by_mu] = [BETA, MU].map(|row| [0, 1, 2, 3, 4].map(|i| first.second_derivative(row, i)));
        let (peak, m, k) = (self.peak(Exact::variable(nu, NU)), nu - 2.0, 0.5 * (nu + 1.0));
        let (mut gradient, mut matrix) = ([0.0; SIZE], [[0.0; SIZE]; SIZE]);
        for value in self.problem.setting.returns() {
            let (e, w) = (value - mu, h.recip());
            // The term's derivatives by ε (e), σ² (h) and ν (n). With t shocks, d = 1 / ((ν − 2) σ² + ε²).
            let (square, d) = (e * e, if T { (m * h + e * e).recip() } else { 0.0 });
            let (l_e, l_h) =
                if T { (-2.0 * k * e * d, (k - 0.5) * w - k * m * d) } else { (-e * w, 0.5 * (square * w - 1.0) * w) };
            let mut score = dh.map(|slope| l_h * slope);
            score[MU] -= l_e;
            score[NU] = if T { peak.gradient[NU] + 0.5 * (m * h * d).ln() + k * square * d / m } else { 0.0 };
            (0..SIZE).for_each(|i| gradient[i] += score[i]);
            if EXACT {
                let [l_ee, l_eh, l_hh] = match T {
                    true => [
                        2.0 * k * d * (2.0 * square * d - 1.0),
                        2.0 * k * e * m * d * d,
                        k * m * m * d * d - (k - 0.5) * w * w,
                    ],
                    false => [-w, e * w * w, (0.5 - square * w) * w * w],
                };
                for i in 0..NU {
                    (0..=i).for_each(|j| matrix[i][j] += l_hh * dh[i] * dh[j]);
                    matrix[i][MU] -= l_eh * dh[i];
                    matrix[BETA][i] += l_h * by_beta[i];
                }
                [MU, 2, 3].into_iter().for_each(|i| matrix[i][MU] += l_h * by_mu[i]);
                matrix[MU][MU] += l_ee - l_eh * dh[MU];
                if T {
                    let l_hn = 0.5 * w - (0.5 * m + k) * d + k * m * h * d * d;
                    (0..NU).for_each(|i| matrix[NU][i] += l_hn * dh[i]);
                    matrix[NU][MU] -= e * d * (2.0 * k * h * d - 1.0);
                    matrix[NU][NU] += peak.second_derivative(NU, NU) + square * d / m * (1.0 - k * (h * d + 1.0 / m));
                }
            } else {
                (0..NU + usize::from(T)).for_each(|i| (0..=i).for_each(|j| matrix[i][j] += score[i] * score[j]));
            }
            let fell = f64::from(e < 0.0);
            let weight = alpha + gamma * fell;
            if EXACT {
                (0..NU).for_each(|i| by_beta[i] = beta * by_beta[i] + dh[i] * if i == BETA { 2.0 } else { 1.0 });
                by_mu = [
                    beta * by_mu[MU] + 2.0 * weight,
                    0.0,
                    beta * by_mu[2] - 2.0 * e,
                    beta * by_mu[3] - 2.0 * e * fell,
                    0.0,
                ];
            }
            let news = [-2.0 * weight * e, 1.0, square, square * fell, h];
            (0..NU).for_each(|i| dh[i] = beta * dh[i] + news[i]);
            h = omega + weight * square + beta * h;
        }
        (gradient, matrix)
    }
}
