//! The name of a model: mean × variance × shocks, with its lags.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::variance::{VarianceModel, with_variance_model};
use crate::{Error, Mean, Parameter, Shocks, Variance};

/// One of a fixed set of options, named once for menus, links and flags.
pub trait Choice: Copy + PartialEq + 'static {
    /// Every option, in the order a menu shows them.
    const ALL: &'static [Self];

    /// The spelling in links and flags.
    fn key(self) -> &'static str;

    /// The spelling in menus.
    fn label(self) -> &'static str;

    /// The option that `key` spells.
    fn from_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|choice| choice.key() == key)
    }
}

/// A model without values for its parameters. The default is GARCH(1,1) with a constant mean and normal shocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spec {
    mean: Mean,
    variance: Variance,
    arch_lags: usize,
    garch_lags: usize,
    shocks: Shocks,
}

impl Default for Spec {
    fn default() -> Self {
        Self::new(Mean::Constant, Variance::Garch, Shocks::Normal)
    }
}

/// A model's values, cut by the part they belong to.
pub(crate) struct Parts<'a, T> {
    pub mean: &'a [T],
    pub variance: &'a [T],
    pub shocks: &'a [T],
}

impl Spec {
    /// The model with the fewest lags its variance equation allows.
    pub fn new(mean: Mean, variance: Variance, shocks: Shocks) -> Self {
        let (arch_lags, garch_lags) = (*variance.arch_lags().start(), *variance.garch_lags().start());
        Self { mean, variance, arch_lags, garch_lags, shocks }
    }

    /// The same model with other lags.
    ///
    /// # Errors
    /// If the variance equation does not take that many.
    pub fn with_lags(self, arch_lags: usize, garch_lags: usize) -> Result<Self, Error> {
        let checks =
            [("ARCH", arch_lags, self.variance.arch_lags()), ("GARCH", garch_lags, self.variance.garch_lags())];
        match checks.into_iter().find(|(_, asked, range)| !range.contains(asked)) {
            None => Ok(Self { arch_lags, garch_lags, ..self }),
            Some((kind, asked, range)) => Err(Error::Lags {
                model: self.variance.label().into(),
                kind: kind.into(),
                asked,
                least: *range.start(),
                most: *range.end(),
            }),
        }
    }

    /// The same model with another mean.
    pub fn with_mean(self, mean: Mean) -> Self {
        Self { mean, ..self }
    }

    /// The same model with other shocks.
    pub fn with_shocks(self, shocks: Shocks) -> Self {
        Self { shocks, ..self }
    }

    /// The same model with another variance equation, keeping as many lags as that allows.
    pub fn with_variance(self, variance: Variance) -> Self {
        let (arch, garch) = (variance.arch_lags(), variance.garch_lags());
        let arch_lags = self.arch_lags.clamp(*arch.start(), *arch.end());
        let garch_lags = self.garch_lags.clamp(*garch.start(), *garch.end());
        Self { variance, arch_lags, garch_lags, ..self }
    }

    /// The mean equation.
    pub fn mean(self) -> Mean {
        self.mean
    }

    /// The variance equation.
    pub fn variance(self) -> Variance {
        self.variance
    }

    /// The distribution of the standardised shocks.
    pub fn shocks(self) -> Shocks {
        self.shocks
    }

    /// How many past shocks enter the variance.
    pub fn arch_lags(self) -> usize {
        self.arch_lags
    }

    /// How many past variances enter the variance.
    pub fn garch_lags(self) -> usize {
        self.garch_lags
    }

    /// The parameters of the mean, then the variance, then the shocks. Every list of values has this order.
    pub fn parameters(self) -> Vec<Parameter> {
        let variance = with_variance_model!(self, |model| model.parameters());
        [self.mean.parameters(), variance, self.shocks.parameters()].concat()
    }

    pub(crate) fn split<T>(self, values: &[T]) -> Parts<'_, T> {
        let (mean, rest) = values.split_at(self.mean.parameters().len());
        let (variance, shocks) = rest.split_at(rest.len() - self.shocks.parameters().len());
        Parts { mean, variance, shocks }
    }

    /// The models that this one becomes when its last ARCH lag, or its last GARCH lag, is zero.
    pub(crate) fn nested(self) -> Vec<Self> {
        let fewer = |lags: usize| lags.checked_sub(1);
        let orders =
            [fewer(self.arch_lags).zip(Some(self.garch_lags)), Some(self.arch_lags).zip(fewer(self.garch_lags))];
        let families = self.variance.nests();
        let build = |(p, q)| families.iter().find_map(|&family| self.with_variance(family).with_lags(p, q).ok());
        orders.into_iter().flatten().filter_map(build).collect()
    }
}

/// The usual short name, such as `GARCH(1,1)-t`. ARCH lags come first.
impl fmt::Display for Spec {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.variance.label())?;
        match (self.arch_lags, self.garch_lags) {
            (0, _) => out.write_str(" variance")?,
            (p, 0) => write!(out, "({p})")?,
            (p, q) => write!(out, "({p},{q})")?,
        }
        match self.shocks {
            Shocks::Normal => Ok(()),
            shocks => write!(out, "{}{}", if self.arch_lags == 0 { ", " } else { "-" }, shocks.key()),
        }
    }
}
