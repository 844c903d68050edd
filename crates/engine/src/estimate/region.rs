//! Where the estimator may go: each parameter's bounds and the cap on persistence, as walls.

use nalgebra::{DMatrix, DVector};

use crate::Spec;
use crate::jet::Jet;
use crate::variance::{VarianceModel, with_variance_model};

/// A point this near a wall is on it.
const TOUCHING: f64 = 1e-13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Limit {
    /// A bound of the parameter with this index.
    Bound(usize),
    /// Persistence at most 1.
    Persistence,
}

/// The half-space `normal · x ≤ offset`.
pub(super) struct Wall {
    pub limit: Limit,
    pub normal: DVector<f64>,
    offset: f64,
}

impl Wall {
    fn room(&self, point: &DVector<f64>) -> f64 {
        self.offset - self.normal.dot(point)
    }
}

impl Limit {
    /// The direction in which the limited quantity grows. Persistence is linear in every model so far; one in which
    /// it is not will need its wall renewed at each step.
    pub fn normal(self, spec: Spec) -> DVector<f64> {
        let size = spec.parameters().len();
        DVector::from_fn(size, |i, _| match self {
            Self::Bound(index) => f64::from(i == index),
            Self::Persistence => {
                let mut along = vec![Jet::<1, 0>::from(0.0); size];
                along[i].gradient = [1.0];
                with_variance_model!(spec, |model| model.persistence(spec.split(&along).variance)).gradient[0]
            }
        })
    }
}

/// The region, in the coordinates that the search moves in: the parameters, some replaced by their reciprocals.
pub(super) struct Region {
    pub reciprocal: Vec<bool>,
    bounds: Vec<(f64, f64)>,
    walls: Vec<Wall>,
}

impl Region {
    pub fn new(spec: Spec, capped: bool) -> Self {
        let mut region = Self { reciprocal: vec![], bounds: vec![], walls: vec![] };
        for (index, parameter) in spec.parameters().into_iter().enumerate() {
            let declared = parameter.role.declaration();
            let (low, high) = declared.search.into_inner();
            let (low, high) = if declared.reciprocal { (high.recip(), low.recip()) } else { (low, high) };
            region.reciprocal.push(declared.reciprocal);
            region.bounds.push((low, high));
            let limit = Limit::Bound(index);
            for (sign, edge) in [(-1.0, low), (1.0, high)].into_iter().filter(|(_, edge)| edge.is_finite()) {
                region.walls.push(Wall { limit, normal: limit.normal(spec) * sign, offset: sign * edge });
            }
        }
        if capped {
            region.walls.push(Wall { limit: Limit::Persistence, normal: Limit::Persistence.normal(spec), offset: 1.0 });
        }
        region
    }

    /// Turns parameter values into coordinates, and coordinates back into values.
    pub fn convert(&self, numbers: &[f64]) -> Vec<f64> {
        numbers.iter().zip(&self.reciprocal).map(|(&x, &reciprocal)| if reciprocal { x.recip() } else { x }).collect()
    }

    pub fn touching(&self, point: &DVector<f64>) -> Vec<&Wall> {
        self.walls.iter().filter(|wall| wall.room(point) <= TOUCHING).collect()
    }

    /// How many times `direction` can be added to `point` before it meets a wall that it does not yet touch.
    pub fn reach(&self, point: &DVector<f64>, direction: &DVector<f64>) -> f64 {
        let ahead = self.walls.iter().map(|wall| (wall.room(point), wall.normal.dot(direction)));
        let distances = ahead.filter(|&(room, speed)| room > TOUCHING && speed > 0.0).map(|(room, speed)| room / speed);
        distances.fold(f64::INFINITY, f64::min)
    }

    /// Puts coordinates that rounding has left a hair from a bound exactly on it.
    pub fn snap(&self, mut point: DVector<f64>) -> DVector<f64> {
        for (x, &(low, high)) in point.iter_mut().zip(&self.bounds) {
            if *x < low + TOUCHING {
                *x = low;
            } else if *x > high - TOUCHING {
                *x = high;
            }
        }
        point
    }
}

/// The directions at right angles to all `normals`, as columns, scaled so that `information` has ones on its
/// diagonal along them. Solving in that basis makes the parameters' different sizes harmless.
pub(super) fn free_directions<'a>(
    normals: impl Iterator<Item = &'a DVector<f64>>,
    information: &DMatrix<f64>,
) -> DMatrix<f64> {
    let size = information.nrows();
    let mut basis: Vec<DVector<f64>> = Vec::with_capacity(size);
    let mut extend = |mut vector: DVector<f64>| {
        for known in &basis {
            vector -= known * known.dot(&vector);
        }
        basis.extend(vector.try_normalize(1e-8));
        basis.len()
    };
    let blocked = normals.map(|normal| extend(normal.clone())).fold(0, usize::max);
    for axis in 0..size {
        extend(DVector::from_fn(size, |i, _| f64::from(i == axis)));
    }
    let free = &mut basis[blocked..];
    for direction in free.iter_mut() {
        let curvature = direction.dot(&(information * &*direction)).abs();
        *direction /= if curvature > 0.0 { curvature.sqrt() } else { 1.0 };
    }
    DMatrix::from_fn(size, free.len(), |i, j| free[j][i])
}
