//! Where the estimator may go: inside each coordinate's bounds, and inside a few limits that may be curved.

use nalgebra::{DMatrix, DVector};

use super::problem::Problem;
use super::space::Slot;
use crate::Role;
use crate::jet::{Jet, passes};
use crate::number::Real;

/// A point this near a bound is on it.
const ON_BOUND: f64 = 1e-13;
/// A point is brought this near a curved limit, and is on it within ten times that.
const ON_LIMIT: f64 = 1e-12;

const WIDTH: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Limit {
    /// A bound of the parameter with this index.
    Bound(usize),
    /// Persistence at most 1.
    Persistence,
    /// A filter that forgets its start.
    Stability,
}

/// A limit as it looks from a point: flat, and `room` away.
#[derive(Clone)]
pub(super) struct Wall {
    pub limit: Limit,
    /// The direction in which the limited quantity grows.
    pub normal: DVector<f64>,
    pub room: f64,
    /// Whether it is more than a bound on one coordinate.
    pub curved: bool,
}

impl Wall {
    pub fn is_touched(&self) -> bool {
        self.room <= if self.curved { 10.0 * ON_LIMIT } else { ON_BOUND }
    }
}

impl Problem<'_> {
    /// The parameter values at a point. A bound that is not a coordinate's is met only to rounding error, which this
    /// mends.
    pub fn values(&self, point: &DVector<f64>) -> Vec<f64> {
        let mut values = self.space.values(point.as_slice());
        for limit in self.curved_limits() {
            if let Limit::Bound(index) = limit
                && self.excess(limit, point.as_slice()).abs() <= 10.0 * ON_LIMIT
            {
                match self.space.slots[index] {
                    Slot::Implied => values[index] = 0.0,
                    Slot::Free => values[index] = 0.0 - values[index - self.spec().arch_lags()],
                    Slot::Fixed(_) => values[index - self.spec().arch_lags()] = 0.0 - values[index],
                }
            }
        }
        values
    }

    /// The limits that are more than a bound on one coordinate.
    fn curved_limits(&self) -> Vec<Limit> {
        let space = &self.space;
        let depends = |&i: &usize| space.slots[i] == Slot::Implied || space.parameters[i].role == Role::Threshold;
        let whole = [(self.capped, Limit::Persistence), (self.stable.get(), Limit::Stability)];
        let bounds = (0..space.slots.len()).filter(depends).map(Limit::Bound);
        bounds
            .chain(
                whole
                    .into_iter()
                    .filter_map(|(applies, limit)| applies.then_some(limit)),
            )
            .collect()
    }

    /// How far beyond a curved limit a point is.
    fn excess<T: Real>(&self, limit: Limit, point: &[T]) -> T {
        let (spec, values) = (self.spec(), self.space.values(point));
        if !matches!(limit, Limit::Bound(_)) {
            self.charge_setup::<T>();
        }
        match limit {
            // α + γ ≥ 0.
            Limit::Bound(index) if self.space.parameters[index].role == Role::Threshold => {
                (values[index - spec.arch_lags()] + values[index]) * -1.0
            }
            Limit::Bound(index) => values[index] * -1.0,
            Limit::Persistence => {
                spec.weights(&values)
                    .persistence(spec.shocks(), spec.split(&values).shocks)
                    - 1.0
            }
            Limit::Stability => self.instability(&values),
        }
    }

    fn curved_wall(&self, limit: Limit, point: &DVector<f64>, excess: f64) -> Wall {
        let mut normal = DVector::zeros(point.len());
        for chosen in Vec::from_iter(0..point.len()).chunks(WIDTH) {
            let slopes = self
                .excess(limit, &Jet::<WIDTH, 0>::variables(point.as_slice(), chosen))
                .gradient;
            chosen
                .iter()
                .zip(slopes)
                .for_each(|(&coordinate, slope)| normal[coordinate] = slope);
        }
        Wall {
            limit,
            normal,
            room: -excess,
            curved: true,
        }
    }

    /// Every wall, except those that no coordinate moves and one that is dear to compute and far away.
    pub fn walls(&self, point: &DVector<f64>) -> Vec<Wall> {
        let mut walls = vec![];
        for (coordinate, (&(low, high), &index)) in self.space.bounds.iter().zip(&self.space.free).enumerate() {
            for (sign, edge) in [(-1.0, low), (1.0, high)]
                .into_iter()
                .filter(|(_, edge)| edge.is_finite())
            {
                let normal = DVector::from_fn(point.len(), |i, _| if i == coordinate { sign } else { 0.0 });
                walls.push(Wall {
                    limit: Limit::Bound(index),
                    normal,
                    room: sign * (edge - point[coordinate]),
                    curved: false,
                });
            }
        }
        for limit in self.curved_limits() {
            let excess = self.excess(limit, point.as_slice());
            let wall = (limit != Limit::Stability || excess > -0.01).then(|| self.curved_wall(limit, point, excess));
            walls.extend(wall.filter(|wall| wall.normal.norm().is_normal()));
        }
        walls
    }

    /// Adds the bending of the `touched` walls to `information`, each times its Lagrange multiplier.
    pub fn bend(
        &self,
        point: &DVector<f64>,
        touched: &[&Wall],
        gradient: &DVector<f64>,
        information: &mut DMatrix<f64>,
    ) {
        let bends = |wall: &Wall| !matches!(wall.limit, Limit::Bound(_));
        if !touched.iter().any(|wall| bends(wall)) {
            return;
        }
        let normals = DMatrix::from_fn(touched.len(), point.len(), |i, j| touched[i].normal[j]);
        let Some(multipliers) = solve_gram(&normals, &normals * gradient) else {
            return;
        };
        for (wall, multiplier) in touched
            .iter()
            .zip(&multipliers)
            .filter(|(wall, m)| bends(wall) && **m > 0.0)
        {
            let mut hessian = DMatrix::zeros(point.len(), point.len());
            for chosen in passes(point.len(), WIDTH) {
                let excess = self.excess(wall.limit, &Jet::<WIDTH, 36>::variables(point.as_slice(), &chosen));
                for (i, j) in (0..chosen.len()).flat_map(|i| (0..chosen.len()).map(move |j| (i, j))) {
                    hessian[(chosen[i], chosen[j])] = excess.second_derivative(i, j);
                }
            }
            *information += hessian * *multiplier;
        }
    }

    /// A point of the region near `point` that lies on the `held` curved limits, by Newton's method; `None` if that
    /// finds none.
    pub fn settle(&self, mut point: DVector<f64>, held: &[Limit]) -> Option<DVector<f64>> {
        let (limits, mut held, mut pinned) = (self.curved_limits(), held.to_vec(), vec![false; point.len()]);
        // The mean stays where it is: it may sit on a cusp, where the least move costs much.
        let means = self.spec().split(&self.space.parameters).mean.len();
        let mut worst = f64::INFINITY;
        for round in 0..14 {
            for ((x, &(low, high)), pinned) in point.iter_mut().zip(&self.space.bounds).zip(&mut pinned) {
                let edge = [(*x < low + ON_BOUND, low), (*x > high - ON_BOUND, high)]
                    .into_iter()
                    .find(|edge| edge.0);
                // A start may need to leave a bound that it was given on.
                *pinned = edge.is_some() && (*pinned || round > 0 || !held.is_empty());
                *x = edge.map_or(*x, |edge| edge.1);
            }
            let mut active: Vec<(Limit, f64)> = limits.iter().map(|&l| (l, self.excess(l, point.as_slice()))).collect();
            if active
                .iter()
                .any(|(_, excess)| excess.is_nan() || *excess == f64::INFINITY)
            {
                return None;
            }
            active.retain(|(limit, excess)| *excess > ON_LIMIT || held.contains(limit));
            if active.iter().all(|(_, excess)| excess.abs() <= ON_LIMIT) {
                return Some(point);
            }
            let before = std::mem::replace(
                &mut worst,
                active.iter().fold(0.0, |worst, pair| pair.1.abs().max(worst)),
            );
            if round > 2 && worst > 0.7 * before {
                return None;
            }
            held = active.iter().map(|pair| pair.0).collect();
            let walls: Vec<Wall> = active
                .iter()
                .map(|&(limit, excess)| self.curved_wall(limit, &point, excess))
                .collect();
            let normals = DMatrix::from_fn(walls.len(), point.len(), |i, j| {
                if pinned[j] || self.space.free[j] < means {
                    0.0
                } else {
                    walls[i].normal[j]
                }
            });
            point += normals.tr_mul(&solve_gram(
                &normals,
                DVector::from_fn(walls.len(), |i, _| walls[i].room),
            )?);
        }
        None
    }
}

/// The x with N Nᵀ x = `right`, where the rows of N are `normals`. A row of zeros gets zero.
fn solve_gram(normals: &DMatrix<f64>, right: DVector<f64>) -> Option<DVector<f64>> {
    let mut gram = normals * normals.transpose();
    (0..gram.nrows()).for_each(|i| {
        gram[(i, i)] = if gram[(i, i)] > 0.0 {
            gram[(i, i)] * (1.0 + 1e-13)
        } else {
            1e300
        }
    });
    Some(gram.cholesky()?.solve(&right)).filter(|x| x.iter().all(|x| x.is_finite()))
}
