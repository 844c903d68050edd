//! The Newton step along a set of walls, with negative curvature turned positive (Nocedal and Wright, 2006, sections
//! 3.4 and 16.5).

use nalgebra::{DMatrix, DVector};

use super::likelihood::Expansion;
use super::region::Wall;

/// A direction, and the rise in log-likelihood that the parabola promises at its end.
pub(super) struct Step<'a> {
    pub direction: DVector<f64>,
    pub gain: f64,
    /// The walls that it stays on.
    pub held: Vec<&'a Wall>,
}

impl<'a> Step<'a> {
    /// The step that stays on all of `held`; `None` where the derivatives are not finite.
    fn along(held: Vec<&'a Wall>, local: &Expansion) -> Option<Self> {
        let free = free_directions(held.iter().map(|wall| &wall.normal), &local.information);
        if free.ncols() == 0 {
            return Some(Self {
                direction: DVector::zeros(free.nrows()),
                gain: 0.0,
                held,
            });
        }
        let (curvature, slopes) = (free.tr_mul(&(&local.information * &free)), free.tr_mul(&local.gradient));
        if !curvature.sum().is_finite() {
            return None;
        }
        let factor = curvature
            .clone()
            .cholesky()
            .filter(|factor| factor.l_dirty().diagonal().min() > 1e-5);
        let lengths = match factor {
            Some(factor) => factor.solve(&slopes),
            None => {
                let eigen = curvature.try_symmetric_eigen(f64::EPSILON, 1000)?;
                let along_axes = eigen.eigenvectors.tr_mul(&slopes);
                eigen.eigenvectors * along_axes.zip_map(&eigen.eigenvalues, |slope, bend| slope / bend.abs().max(1e-10))
            }
        };
        let gain = 0.5 * slopes.dot(&lengths);
        gain.is_finite().then(|| Self {
            direction: free * lengths,
            gain,
            held,
        })
    }

    /// Starts on every wall touched, and lets go of those that the likelihood pulls away from, most promising first.
    /// When none can be let go and the gain is zero, the Karush-Kuhn-Tucker conditions hold.
    pub fn best(touched: &[&'a Wall], local: &Expansion) -> Option<Self> {
        let mut best = Self::along(touched.to_vec(), local)?;
        loop {
            let releases = (0..best.held.len()).filter_map(|i| {
                let step = Self::along([&best.held[..i], &best.held[i + 1..]].concat(), local)?;
                let slack = 1e-12 * step.direction.amax();
                touched
                    .iter()
                    .all(|wall| wall.normal.dot(&step.direction) <= slack * wall.normal.amax())
                    .then_some(step)
            });
            match releases.max_by(|a, b| a.gain.total_cmp(&b.gain)) {
                Some(step) if step.gain > best.gain => best = step,
                _ => return Some(best),
            }
        }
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
        // One round leaves a vector that was nearly in the span far from perpendicular.
        for known in basis.iter().chain(&basis) {
            vector.axpy(-known.dot(&vector), known, 1.0);
        }
        basis.extend(vector.try_normalize(1e-8));
        basis.len()
    };
    let blocked = normals.map(|normal| extend(normal.normalize())).fold(0, usize::max);
    for axis in 0..size {
        extend(DVector::from_fn(size, |i, _| f64::from(i == axis)));
    }
    let free = &mut basis[blocked..];
    for direction in free.iter_mut() {
        let curvature = direction.dot(&(information * &*direction)).abs();
        *direction /= curvature.max(1e-4).sqrt();
    }
    DMatrix::from_fn(size, free.len(), |i, j| free[j][i])
}
