//! Standard errors, from the Hessian H and the outer product of gradients G.

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

use super::ascent::SHARP;
use super::direct::Direct;
use super::likelihood::{Curvature, Likelihood};
use super::problem::Problem;
use super::region::Wall;
use super::step::free_directions;
use crate::choice::choices;
use crate::jet::Jet;

choices! {
    /// A way to estimate standard errors. None has a small-sample correction.
    #[derive(Default, Serialize, Deserialize)]
    pub enum ErrorKind {
        /// H⁻¹ G H⁻¹ (Bollerslev and Wooldridge, 1992), with which a normal likelihood serves for any shocks.
        #[default]
        Robust = "robust", "Robust";
        /// −H⁻¹, the classical kind.
        Hessian = "hessian", "Hessian";
        /// G⁻¹.
        OuterProduct = "opg", "Outer product";
    }
}

/// One entry per parameter; a list is empty where its matrix cannot be inverted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct StandardErrors {
    robust: Vec<f64>,
    hessian: Vec<f64>,
    outer_product: Vec<f64>,
}

impl Problem<'_> {
    /// Whether the likelihood at `point` is so pointed that its curvature there says nothing about the estimates.
    pub fn is_pointed(&self, point: &DVector<f64>) -> bool {
        let [density, variance] = self.powers(point.as_slice());
        let on_corner = || {
            let residuals = self.setting.filter(&self.space.values(point.as_slice())).residuals;
            residuals.iter().any(|residual| residual.abs() < 1e-6 * self.typical)
        };
        density < SHARP || variance < 1.0 || ((density < 2.0 || (variance > 1.0 && variance < 2.0)) && on_corner())
    }
}

impl StandardErrors {
    /// The errors of a model that is held on the `touched` walls, with the `idle` coordinates taken as fixed.
    pub fn new(problem: &Problem<'_>, point: &DVector<f64>, touched: &[&Wall], idle: &[usize]) -> Self {
        // Rounding the corners over this width gives a kernel estimate of the mean curvature (Powell, 1991).
        let rounding = if problem.is_pointed(point) {
            0.7 / problem.count().cbrt()
        } else {
            0.0
        };
        let (likelihood, size) = (Likelihood { problem, rounding }, point.len());
        let axes: Vec<DVector<f64>> = idle
            .iter()
            .map(|&axis| DVector::from_fn(size, |i, _| f64::from(i == axis)))
            .collect();
        let invert = |information: &DMatrix<f64>| {
            let free = free_directions(touched.iter().map(|wall| &wall.normal).chain(&axes), information);
            let factor = free.tr_mul(&(information * &free)).cholesky()?;
            // A pivot at the level of rounding error means a flat direction, however positive it came out.
            let curved = factor.l_dirty().diagonal().iter().all(|&pivot| pivot > 1e-6);
            curved.then(|| &free * factor.solve(&free.transpose()))
        };
        // The delta method takes the errors from the coordinates to the parameters.
        let values = problem
            .space
            .values(&Jet::<48, 0>::variables(point.as_slice(), &Vec::from_iter(0..size)));
        let roots = |covariance: Option<DMatrix<f64>>| {
            let root = |value: &Jet<48, 0>, covariance: &DMatrix<f64>| {
                let slopes = DVector::from_column_slice(&value.gradient[..size]);
                slopes.dot(&(covariance * &slopes)).max(0.0).sqrt()
            };
            covariance.map_or(vec![], |covariance| {
                values.iter().map(|value| root(value, &covariance)).collect()
            })
        };
        let direct = Direct::new(likelihood, point.as_slice());
        let expansion = |curvature| likelihood.expansion(direct.as_ref(), point.as_slice(), curvature);
        let (outer, mut exact) = (
            expansion(Curvature::OuterProduct).information,
            expansion(Curvature::Exact),
        );
        problem.bend(point, touched, &exact.gradient, &mut exact.information);
        let classical = invert(&exact.information);
        Self {
            robust: roots(classical.as_ref().map(|bread| bread * &outer * bread)),
            hessian: roots(classical),
            outer_product: roots(invert(&outer)),
        }
    }

    /// Leaves a parameter only its error from the Hessian.
    pub fn keep_hessian_only(&mut self, index: usize) {
        for errors in [&mut self.robust, &mut self.outer_product] {
            if let Some(error) = errors.get_mut(index) {
                *error = 0.0;
            }
        }
    }

    pub fn get(&self, kind: ErrorKind, index: usize) -> Option<f64> {
        let errors = match kind {
            ErrorKind::Robust => &self.robust,
            ErrorKind::Hessian => &self.hessian,
            ErrorKind::OuterProduct => &self.outer_product,
        };
        errors.get(index).copied().filter(|error| error.is_normal())
    }

    /// Whether the likelihood is flat in some direction.
    pub fn singular(&self) -> bool {
        self.hessian.is_empty()
    }
}
