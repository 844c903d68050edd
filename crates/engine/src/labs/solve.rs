//! Maxima and roots of functions of a few numbers.

use argmin::core::{CostFunction, Error, Executor};
use argmin::solver::neldermead::NelderMead;
use argmin_math::{ArgminAdd, ArgminMul, ArgminSub};
use nalgebra::DMatrix;

const MOST_ITERATIONS: u64 = 600;

/// argmin's own arithmetic on `Vec` would bring in a random generator that a browser lacks.
#[derive(Clone)]
struct Point(Vec<f64>);

impl ArgminAdd<Self, Self> for Point {
    fn add(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a + b).collect())
    }
}

impl ArgminSub<Self, Self> for Point {
    fn sub(&self, other: &Self) -> Self {
        self.add(&other.mul(&-1.0))
    }
}

impl ArgminMul<f64, Self> for Point {
    fn mul(&self, factor: &f64) -> Self {
        Self(self.0.iter().map(|a| a * factor).collect())
    }
}

struct Loss<'a>(&'a dyn Fn(&[f64]) -> f64);

impl CostFunction for Loss<'_> {
    type Param = Point;
    type Output = f64;

    fn cost(&self, Point(point): &Point) -> Result<f64, Error> {
        Ok(Some(-self.0(point)).filter(|cost| cost.is_finite()).unwrap_or(1e100))
    }
}

/// Where a search ended.
#[derive(Clone)]
pub(super) struct Optimum {
    pub point: Vec<f64>,
    pub value: f64,
    pub converged: bool,
}

/// One run of Nelder and Mead's simplex, whose first edges have the length `reach`.
fn simplex(objective: &dyn Fn(&[f64]) -> f64, start: &[f64], reach: f64) -> Option<Optimum> {
    let corner = |moved: usize| {
        (0..)
            .zip(start)
            .map(|(i, x)| x + if i == moved { reach } else { 0.0 })
            .collect()
    };
    let solver = NelderMead::new((0..=start.len()).map(corner).map(Point).collect())
        .with_sd_tolerance(1e-8)
        .ok()?;
    let run = Executor::new(Loss(objective), solver)
        .configure(|state| state.max_iters(MOST_ITERATIONS))
        .run();
    let state = run.ok()?.state;
    Some(Optimum {
        point: state.best_param?.0,
        value: -state.best_cost,
        converged: state.iter < MOST_ITERATIONS,
    })
}

/// The maximum of `objective`, from the best of `starts`. A simplex can collapse short of it, so a second one follows.
pub(super) fn maximum(objective: &dyn Fn(&[f64]) -> f64, starts: Vec<Vec<f64>>) -> Option<Optimum> {
    let scored = starts
        .into_iter()
        .map(|start| (objective(&start), start))
        .filter(|(value, _)| value.is_finite());
    let (_, start) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
    simplex(objective, &simplex(objective, &start, 0.4)?.point, 0.05)
}

/// The standard error of each coordinate of a maximum, from a Hessian by central differences; `None` unless that is
/// negative definite. The coordinates must be of about unit scale.
pub(super) fn standard_errors(log_likelihood: &dyn Fn(&[f64]) -> f64, point: &[f64]) -> Option<Vec<f64>> {
    const STEP: f64 = 1e-3;
    let curvature = |row: usize, column: usize| {
        let at = |down: f64, across: f64| {
            let mut moved = point.to_vec();
            moved[row] += down;
            moved[column] += across;
            log_likelihood(&moved)
        };
        (at(STEP, -STEP) + at(-STEP, STEP) - at(STEP, STEP) - at(-STEP, -STEP)) / (4.0 * STEP * STEP)
    };
    // Cholesky's method reads the lower triangle alone.
    let lower = |row: usize, column: usize| if column <= row { curvature(row, column) } else { 0.0 };
    let covariance = DMatrix::from_fn(point.len(), point.len(), lower).cholesky()?.inverse();
    Some((0..point.len()).map(|i| covariance[(i, i)].sqrt()).collect())
}

/// Where a `rising` function crosses zero between two ends, or else the end that is nearer to doing so. Bisection
/// needs no slope, which these functions all but lose in their tails.
pub(super) fn root(rising: impl Fn(f64) -> f64, [mut low, mut high]: [f64; 2]) -> f64 {
    for _ in 0..60 {
        let middle = 0.5 * (low + high);
        *if rising(middle) < 0.0 { &mut low } else { &mut high } = middle;
    }
    0.5 * (low + high)
}
