//! The log-likelihood Σ [ln f(εₜ/σₜ) − ln σₜ], and its exact derivatives by forward-mode dual numbers.
//!
//! The recursion carries derivatives by every coordinate. The density needs only three, by z and by its two shape
//! parameters, and the chain rule joins the two.

use nalgebra::{DMatrix, DVector};

use super::direct::Direct;
use super::problem::Problem;
use crate::jet::{Jet, passes};
use crate::number::Real;
use crate::shocks::{Law, shape};
use crate::{Role, Variance};

/// The log-likelihood as a function of a problem's coordinates.
#[derive(Clone, Copy)]
pub(super) struct Likelihood<'a> {
    pub problem: &'a Problem<'a>,
    /// Corners are rounded off within about this many standard deviations. Zero gives the likelihood itself.
    pub rounding: f64,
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

/// One return's part of the log-likelihood.
struct Term<'a, T, D> {
    shock: &'a T,
    log_variance: &'a T,
    /// 1/σ.
    precision: f64,
    /// ln f(z), as a function of z and the two shape parameters.
    density: D,
}

impl<T: Real, const M: usize> Term<'_, T, Jet<3, M>> {
    fn z(&self) -> f64 {
        self.shock.value() * self.precision
    }

    /// The term's slopes by ε and by ln σ².
    #[inline(always)]
    fn slopes(&self) -> [f64; 2] {
        let slope = self.density.gradient[0];
        [slope * self.precision, -0.5 * (slope * self.z() + 1.0)]
    }
}

impl<'a> Likelihood<'a> {
    /// The log-likelihood; −∞ where it cannot be computed.
    pub fn value(&self, point: &[f64]) -> f64 {
        self.evaluate(point).0
    }

    /// The same, with whatever [`Likelihood::expansion`] can use again at this point.
    pub fn evaluate(&self, point: &[f64]) -> (f64, Option<Direct<'a>>) {
        self.problem.charge(1.0);
        self.problem.charge_setup::<f64>();
        let direct = Direct::new(*self, point);
        (
            direct
                .as_ref()
                .map_or_else(|| self.general_value(point), |direct| direct.log_likelihood),
            direct,
        )
    }

    pub fn general_value(&self, point: &[f64]) -> f64 {
        let mut sum = 0.0;
        let variable = |value, _| value;
        self.each_term(point, variable, |term| sum += term.density - 0.5 * term.log_variance);
        if sum.is_finite() { sum } else { f64::NEG_INFINITY }
    }

    /// By `direct`, or else by dual numbers. The two are charged alike, so that the search goes as far by either.
    pub fn expansion(&self, direct: Option<&Direct<'_>>, point: &[f64], curvature: Curvature) -> Expansion {
        // The shape parameters come last, and reach the recursion only through EGARCH's E|z|.
        let is_shape = |coordinate: &usize| self.shape_coordinates().contains(&Some(*coordinate));
        let egarch = self.problem.spec().variance() == Variance::Egarch;
        let moving = (0..point.len())
            .filter(|coordinate| egarch || !is_shape(coordinate))
            .count();
        // Each width is a copy of the recursion in the binary, so there are few.
        let (width, general): (usize, fn(_, _, _) -> _) = match (curvature, moving) {
            (Curvature::Exact, 0..=4) => (4, Self::exact::<4, 10>),
            (Curvature::Exact, 5..=6) => (6, Self::exact::<6, 21>),
            (Curvature::Exact, 7..=8) => (8, Self::exact::<8, 36>),
            (Curvature::Exact, _) => (14, Self::exact::<14, 105>),
            (_, 0..=4) => (4, Self::outer::<4>),
            (_, 5..=8) => (8, Self::outer::<8>),
            (_, 9..=16) => (16, Self::outer::<16>),
            _ => (48, Self::outer::<48>),
        };
        let (count, weight) = match curvature {
            Curvature::Exact => (
                passes(moving, width).len(),
                3.0 + 0.35 * (width * (width + 1) / 2) as f64,
            ),
            Curvature::OuterProduct => (1, 2.0 + 0.3 * width as f64),
        };
        for _ in 0..count {
            self.problem.charge(weight);
            self.problem.charge_setup::<Jet<4, 0>>();
        }
        direct.map_or_else(
            || general(self, point, moving),
            |direct| direct.expansion(point, curvature),
        )
    }

    /// The coordinates that are the density's second and third variables.
    fn shape_coordinates(&self) -> [Option<usize>; 2] {
        let find = |role| self.problem.space.coordinate(role);
        [find(Role::Nu).or(find(Role::GedShape)), find(Role::Xi)]
    }

    /// `variable(value, index)` makes the density's variables.
    #[inline(always)]
    fn each_term<T: Real, D: Real>(
        &self,
        point: &[T],
        variable: impl Fn(f64, usize) -> D,
        mut take: impl FnMut(Term<'_, T, D>),
    ) {
        let (setting, values) = (&self.problem.setting, self.problem.space.values(point));
        let [tails, xi] = shape(setting.spec.shocks(), setting.spec.split(&values).shocks);
        let law = Law::new(
            setting.spec.shocks(),
            [variable(tails.value(), 1), variable(xi.value(), 2)],
        );
        let rounding = self.problem.news_rounding(self.rounding);
        let mut process = setting.start(&values, rounding);
        for period in setting.first..setting.sample.returns().len() {
            process.observe(setting.sample, period, rounding, |shock, recursion| {
                let log_variance = &recursion.log_variance();
                let precision = recursion.precision(log_variance.value());
                let density = law.log_density(variable(shock.value() * precision, 0), self.rounding);
                take(Term {
                    shock,
                    log_variance,
                    precision,
                    density,
                });
            });
        }
    }

    #[inline(never)]
    fn outer<const N: usize>(&self, point: &[f64], moving: usize) -> Expansion {
        let (size, shapes) = (point.len(), self.shape_coordinates());
        let (mut gradient, mut outer) = (vec![0.0; size], vec![0.0; size * (size + 1) / 2]);
        let mut score = vec![0.0; size.max(N)];
        let point = Jet::<N, 0>::variables(point, &Vec::from_iter(0..moving));
        self.each_term(&point, Jet::<3, 0>::variable, |term| {
            let ([by_shock, by_variance], (recursion, rest)) = (term.slopes(), score.split_at_mut(N));
            (0..N).for_each(|i| {
                recursion[i] = by_shock * term.shock.gradient[i] + by_variance * term.log_variance.gradient[i]
            });
            rest.iter_mut().for_each(|slope| *slope = 0.0);
            for (coordinate, slope) in shapes.iter().zip(&term.density.gradient[1..]) {
                coordinate.iter().for_each(|&coordinate| score[coordinate] += slope);
            }
            let mut cells = outer.iter_mut();
            for (i, (sum, slope)) in gradient.iter_mut().zip(&score).enumerate() {
                *sum += slope;
                score[..=i]
                    .iter()
                    .zip(cells.by_ref())
                    .for_each(|(other, cell)| *cell += slope * other);
            }
        });
        let information = DMatrix::from_fn(size, size, |i, j| outer[crate::jet::packed(i, j)]);
        Expansion {
            gradient: gradient.into(),
            information,
        }
    }

    #[inline(never)]
    fn exact<const N: usize, const M: usize>(&self, point: &[f64], moving: usize) -> Expansion {
        let size = point.len();
        let (mut gradient, mut hessian) = (DVector::zeros(size), DMatrix::zeros(size, size));
        // The derivatives by each shape parameter and each moving coordinate, and by the shape parameters alone.
        let (mut mixed, mut density) = (DMatrix::zeros(2, size), Jet::<3, 6>::from(0.0));
        for chosen in passes(moving, N) {
            let (mut sum, mut with_shape) = (Jet::<N, M>::from(0.0), [Jet::<N, 0>::from(0.0); 2]);
            density = Jet::from(0.0);
            self.each_term(&Jet::<N, M>::variables(point, &chosen), Jet::<3, 6>::variable, |term| {
                let (z, w, slope, bend) = (
                    term.z(),
                    term.precision,
                    term.density.gradient[0],
                    term.density.second_derivative(0, 0),
                );
                let bends = [
                    bend * w * w,
                    -0.5 * w * (bend * z + slope),
                    0.25 * z * (bend * z + slope),
                ];
                sum.add_function_of(term.shock, term.log_variance, term.slopes(), bends);
                for (shape, row) in with_shape.iter_mut().enumerate() {
                    let cross = term.density.second_derivative(0, shape + 1);
                    for i in 0..N {
                        row.gradient[i] +=
                            cross * (w * term.shock.gradient[i] - 0.5 * z * term.log_variance.gradient[i]);
                    }
                }
                density = density + term.density;
            });
            for (i, &row) in chosen.iter().enumerate() {
                gradient[row] = sum.gradient[i];
                (0..2).for_each(|shape| mixed[(shape, row)] = with_shape[shape].gradient[i]);
                chosen
                    .iter()
                    .enumerate()
                    .for_each(|(j, &column)| hessian[(row, column)] = sum.second_derivative(i, j));
            }
        }
        let shapes = || {
            self.shape_coordinates()
                .into_iter()
                .enumerate()
                .filter_map(|(shape, at)| Some((shape, at?)))
        };
        for (shape, row) in shapes() {
            gradient[row] += density.gradient[shape + 1];
            shapes()
                .for_each(|(other, column)| hessian[(row, column)] += density.second_derivative(shape + 1, other + 1));
            for column in 0..size {
                hessian[(row, column)] += mixed[(shape, column)];
                hessian[(column, row)] += mixed[(shape, column)];
            }
        }
        Expansion {
            gradient,
            information: -hessian,
        }
    }
}
