//! Standard errors, from the Hessian H and the outer product of gradients G.

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

use super::likelihood::{Curvature, Likelihood};
use super::region::{Limit, free_directions};
use crate::Choice;

/// A way to estimate standard errors. None has a small-sample correction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// H⁻¹ G H⁻¹ (Bollerslev and Wooldridge, 1992), with which a normal likelihood serves for any shocks.
    #[default]
    Robust,
    /// −H⁻¹, the classical kind.
    Hessian,
    /// G⁻¹.
    OuterProduct,
}

impl Choice for ErrorKind {
    const ALL: &'static [Self] = &[Self::Robust, Self::Hessian, Self::OuterProduct];

    fn key(self) -> &'static str {
        match self {
            Self::Robust => "robust",
            Self::Hessian => "hessian",
            Self::OuterProduct => "opg",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Robust => "Robust",
            Self::Hessian => "Hessian",
            Self::OuterProduct => "Outer product",
        }
    }
}

/// One entry per parameter; a list is empty where its matrix cannot be inverted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct StandardErrors {
    robust: Vec<f64>,
    hessian: Vec<f64>,
    outer_product: Vec<f64>,
}

impl StandardErrors {
    /// The errors of a model that is held on the limits in `held`. A parameter that they pin has an error of zero.
    pub fn new(likelihood: &Likelihood<'_>, values: &[f64], held: &[Limit]) -> Self {
        let normals: Vec<DVector<f64>> = held.iter().map(|limit| limit.normal(likelihood.spec)).collect();
        let invert = |information: &DMatrix<f64>| {
            let free = free_directions(normals.iter(), information);
            let factor = free.tr_mul(&(information * &free)).cholesky()?;
            // A pivot at the level of rounding error means a flat direction, however positive it came out.
            let curved = factor.l_dirty().diagonal().iter().all(|&pivot| pivot > 1e-6);
            curved.then(|| &free * factor.solve(&free.transpose()))
        };
        let roots = |covariance: Option<DMatrix<f64>>| {
            covariance.map_or(vec![], |matrix| matrix.diagonal().iter().map(|variance| variance.sqrt()).collect())
        };
        let outer = likelihood.expansion(values, Curvature::OuterProduct).information;
        let classical = invert(&likelihood.expansion(values, Curvature::Exact).information);
        Self {
            robust: roots(classical.as_ref().map(|bread| bread * &outer * bread)),
            hessian: roots(classical),
            outer_product: roots(invert(&outer)),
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
