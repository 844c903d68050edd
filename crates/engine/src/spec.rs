//! The name of a model: mean × variance × shocks, with its lags.

use std::fmt;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::{Choice, Error, Mean, Parameter, Premium, Role, Shocks, Variance};

/// A model without values for its parameters. The default is GARCH(1,1) with a constant mean and normal shocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spec {
    mean: Mean,
    variance: Variance,
    arch_lags: usize,
    garch_lags: usize,
    shocks: Shocks,
    #[serde(default)]
    ar: usize,
    #[serde(default)]
    ma: usize,
    #[serde(default)]
    regressors: usize,
    #[serde(default)]
    premium: Premium,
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

fn lags_within(model: &str, kind: &str, asked: usize, range: RangeInclusive<usize>) -> Result<usize, Error> {
    let (least, most) = (*range.start(), *range.end());
    let refusal = || Error::Lags {
        model: model.into(),
        kind: kind.into(),
        asked,
        least,
        most,
    };
    range.contains(&asked).then_some(asked).ok_or_else(refusal)
}

impl Spec {
    /// How many AR terms, and how many MA terms, the mean can take.
    pub const ARMA_LAGS: RangeInclusive<usize> = 0..=12;
    /// How many regressors the mean can take.
    pub const REGRESSORS: RangeInclusive<usize> = 0..=6;

    /// The model with the fewest lags its variance equation allows.
    pub fn new(mean: Mean, variance: Variance, shocks: Shocks) -> Self {
        let (arch_lags, garch_lags) = (*variance.arch_lags().start(), *variance.garch_lags().start());
        Self {
            mean,
            variance,
            arch_lags,
            garch_lags,
            shocks,
            ar: 0,
            ma: 0,
            regressors: 0,
            premium: Premium::None,
        }
    }

    /// The same model with other lags.
    ///
    /// # Errors
    /// If the variance equation does not take that many.
    pub fn with_lags(self, arch_lags: usize, garch_lags: usize) -> Result<Self, Error> {
        let model = self.variance.label();
        let arch_lags = lags_within(model, "ARCH", arch_lags, self.variance.arch_lags())?;
        Ok(Self {
            arch_lags,
            garch_lags: lags_within(model, "GARCH", garch_lags, self.variance.garch_lags())?,
            ..self
        })
    }

    /// The same model with other numbers of past returns and past shocks in the mean.
    ///
    /// # Errors
    /// If either is outside [`Spec::ARMA_LAGS`].
    pub fn with_arma(self, ar: usize, ma: usize) -> Result<Self, Error> {
        let within = |kind, asked| lags_within("The mean", kind, asked, Self::ARMA_LAGS);
        Ok(Self {
            ar: within("AR", ar)?,
            ma: within("MA", ma)?,
            ..self
        })
    }

    /// The same model with this many regressors in the mean.
    ///
    /// # Errors
    /// If that is outside [`Spec::REGRESSORS`].
    pub fn with_regressors(self, regressors: usize) -> Result<Self, Error> {
        let allowed = Self::REGRESSORS.contains(&regressors);
        allowed
            .then_some(Self { regressors, ..self })
            .ok_or(Error::TooManyRegressors {
                most: *Self::REGRESSORS.end(),
            })
    }

    /// The same model with another risk premium. Constant variance takes none.
    pub fn with_premium(self, premium: Premium) -> Self {
        Self {
            premium: if self.variance == Variance::Constant {
                Premium::None
            } else {
                premium
            },
            ..self
        }
    }

    /// The same model with or without a constant in the mean.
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
        Self {
            variance,
            arch_lags,
            garch_lags,
            ..self
        }
        .with_premium(self.premium)
    }

    /// Whether the mean has a constant.
    pub fn mean(self) -> Mean {
        self.mean
    }

    /// How many past returns enter the mean.
    pub fn ar(self) -> usize {
        self.ar
    }

    /// How many past shocks enter the mean.
    pub fn ma(self) -> usize {
        self.ma
    }

    /// How many regressors enter the mean.
    pub fn regressors(self) -> usize {
        self.regressors
    }

    /// The measure of risk that enters the mean.
    pub fn premium(self) -> Premium {
        self.premium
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

    /// How many returns at the start serve only as lags.
    pub fn skipped(self) -> usize {
        self.ar.max(self.regressors.min(1))
    }

    /// The parameters of the mean, then the variance, then the shocks. Every list of values has this order.
    pub fn parameters(self) -> Vec<Parameter> {
        let mut parameters = Vec::from_iter((self.mean == Mean::Constant).then(|| Parameter::single(Role::Mu)));
        for (role, count) in [
            (Role::Ar, self.ar),
            (Role::Ma, self.ma),
            (Role::Regressor, self.regressors),
        ] {
            parameters.extend(Parameter::lags(role, count));
        }
        parameters.extend((self.premium != Premium::None).then(|| Parameter::single(Role::Premium)));
        parameters.extend(self.variance_parameters());
        parameters.extend(self.shocks.roles().iter().copied().map(Parameter::single));
        parameters
    }

    /// The parameter with this name, such as `alpha1`. The 1 may be left out.
    ///
    /// # Errors
    /// If the model has none.
    pub fn parameter(self, name: &str) -> Result<Parameter, Error> {
        let all = self.parameters();
        let found = all
            .iter()
            .find(|parameter| parameter.name() == name || parameter.name() == format!("{name}1"));
        let known = || all.iter().map(|parameter| parameter.name()).collect();
        found.copied().ok_or_else(|| Error::NoSuchParameter {
            name: name.into(),
            known: known(),
        })
    }

    pub(crate) fn split<T>(self, values: &[T]) -> Parts<'_, T> {
        let singles = usize::from(self.mean == Mean::Constant) + usize::from(self.premium != Premium::None);
        let (mean, rest) = values.split_at(singles + self.ar + self.ma + self.regressors);
        let (variance, shocks) = rest.split_at(rest.len() - self.shocks.roles().len());
        Parts { mean, variance, shocks }
    }

    /// The models that this one becomes under one restriction.
    pub(crate) fn nested(self) -> Vec<Self> {
        let fewer = |count: usize| count.checked_sub(1);
        let with_order = |(p, q)| {
            let families = [self.variance, Variance::Arch, Variance::Constant];
            let reachable = if matches!(self.variance, Variance::Garch | Variance::Arch) {
                3
            } else {
                1
            };
            families[..reachable]
                .iter()
                .find_map(|&family| self.with_variance(family).with_lags(p, q).ok())
        };
        let smaller = [
            fewer(self.arch_lags).and_then(|p| with_order((p, self.garch_lags))),
            fewer(self.garch_lags).and_then(|q| with_order((self.arch_lags, q))),
            fewer(self.ar).map(|ar| Self { ar, ..self }),
            fewer(self.ma).map(|ma| Self { ma, ..self }),
            fewer(self.regressors).map(|regressors| Self { regressors, ..self }),
            Some(self.with_premium(Premium::None)),
            Some(self.with_mean(Mean::Zero)),
        ];
        let families = self
            .variance
            .nested()
            .iter()
            .map(|&variance| self.with_variance(variance));
        let laws = self.shocks.nested().iter().map(|&shocks| self.with_shocks(shocks));
        families
            .chain(laws)
            .chain(smaller.into_iter().flatten())
            .filter(|&spec| spec != self)
            .collect()
    }
}

/// The usual short name, such as `GARCH(1,1)-t` or `AR(1)-GJR(1,1)-M`. ARCH lags come first.
impl fmt::Display for Spec {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let x = if self.regressors > 0 { "X" } else { "" };
        match (self.ar, self.ma) {
            (0, 0) if self.regressors == 0 => {}
            (0, 0) => out.write_str("X-")?,
            (p, 0) => write!(out, "AR{x}({p})-")?,
            (0, q) => write!(out, "MA{x}({q})-")?,
            (p, q) => write!(out, "ARMA{x}({p},{q})-")?,
        }
        out.write_str(self.variance.label())?;
        match (self.arch_lags, self.garch_lags) {
            (0, _) => out.write_str(" variance")?,
            (p, 0) => write!(out, "({p})")?,
            (p, q) => write!(out, "({p},{q})")?,
        }
        if self.premium != Premium::None {
            out.write_str("-M")?;
        }
        match self.shocks {
            Shocks::Normal => Ok(()),
            shocks => {
                let name = shocks.key().replace("ged", "GED").replace("laplace", "Laplace");
                write!(out, "{}{name}", if self.arch_lags == 0 { ", " } else { "-" })
            }
        }
    }
}
