//! Maxima and roots of functions of a few numbers.

use argmin::core::{CostFunction, Error, Executor};
use argmin::solver::neldermead::NelderMead;
use argmin_math::{ArgminAdd, ArgminMul, ArgminSub};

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

/// Where `height` peaks, by Nelder and Mead's simplex from the highest of `starts`. A simplex can collapse short of the
/// top, so a second one follows.
pub(super) fn maximum(height: &dyn Fn(&[f64]) -> f64, starts: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let scored = starts
        .into_iter()
        .map(|start| (height(&start), start))
        .filter(|start| start.0.is_finite());
    let start = scored.max_by(|a, b| a.0.total_cmp(&b.0))?.1;
    [0.4, 0.05].into_iter().try_fold(start, |start, reach| {
        let corner = |moved: usize| {
            (0..)
                .zip(&start)
                .map(|(i, x)| x + if i == moved { reach } else { 0.0 })
                .collect()
        };
        let simplex = NelderMead::new((0..=start.len()).map(corner).map(Point).collect())
            .with_sd_tolerance(1e-8)
            .ok()?;
        let run = Executor::new(Loss(height), simplex)
            .configure(|state| state.max_iters(600))
            .run();
        Some(run.ok()?.state.best_param?.0)
    })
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
