//! A model fitted by hand, beside the best one.

use std::ops::RangeInclusive;

use garchlab_charts::{Ink, format};
use garchlab_engine::{Ending, ErrorKind, Filtered, Fit, Model, Parameter, Role, Variance};

use super::Panel;
use super::time::{axes, trace};
use crate::session::Fitted;
use crate::shared::Shared;
use crate::units::{Measure, Units};
use crate::words;

/// The parameters that were estimated, with their estimates.
pub fn free(fit: &Fit) -> Vec<(Parameter, f64)> {
    let rows = fit
        .estimates(ErrorKind::Hessian)
        .into_iter()
        .filter(|row| !row.fixed && !row.implied);
    rows.map(|row| (row.parameter, row.value)).collect()
}

/// A parameter's estimate, and the standard error that the likelihood's curvature gives it.
pub fn estimate(fit: &Fit, parameter: Parameter) -> Option<(f64, Option<f64>)> {
    let row = fit
        .estimates(ErrorKind::Hessian)
        .into_iter()
        .find(|row| row.parameter == parameter)?;
    Some((row.value, row.standard_error))
}

/// The values of a parameter that are worth trying on this series, in its unit.
pub fn range(fitted: &Fitted, parameter: Parameter) -> RangeInclusive<f64> {
    let (model, variance) = (&fitted.fit.model, fitted.filtered.mean_square());
    let (value, error) = estimate(&fitted.fit, parameter).unwrap_or_default();
    let power = model
        .value(Role::Delta)
        .unwrap_or(if model.spec().variance() == Variance::Tarch {
            1.0
        } else {
            2.0
        });
    let (unit, (low, high)) = (variance.powf(0.5 * power), parameter.role.explored().into_inner());
    let (low, high) = match parameter.role {
        Role::Omega => (1e-5 * unit, high * unit),
        Role::Drift => (0.0, high * unit),
        Role::LogOmega => (variance.ln().min(0.0) + low, variance.ln().max(0.0) + high),
        Role::Mu | Role::Regressor | Role::Premium => {
            let reach = value.abs() + error.map_or(variance.sqrt(), |error| 30.0 * error);
            (-reach, reach)
        }
        // Beyond its end, the t is as good as normal.
        Role::Nu => return low.min(value)..=high,
        _ => return low.min(value)..=high.max(value),
    };
    words::rounded(low, 1).min(value)..=words::rounded(high, 1).max(value)
}

/// A start with the right average volatility, but too short a memory and no asymmetry.
pub fn first_guess(fitted: &Fitted) -> Vec<(Parameter, f64)> {
    let (fit, spec) = (&fitted.fit, fitted.fit.model.spec());
    let guess = |(parameter, value): (Parameter, f64)| match parameter.role {
        Role::Alpha | Role::Size => (parameter, 0.3 / spec.arch_lags() as f64),
        Role::Beta => (parameter, 0.4 / spec.garch_lags() as f64),
        Role::Threshold | Role::Sign | Role::Tilt => (parameter, 0.0),
        Role::Nu => (parameter, value.min(*Role::Nu.explored().end())),
        _ => (parameter, value),
    };
    let model = fit
        .model_at(&free(fit).into_iter().map(guess).collect::<Vec<_>>())
        .unwrap_or_else(|_| fit.model.clone());
    let (model, free) = (model.levelled(fitted.filtered.mean_square()), free(fit));
    let kept = model
        .parameters()
        .filter(|pair| free.iter().any(|free| free.0 == pair.0));
    kept.map(|(parameter, value)| (parameter, words::rounded(value, 3)))
        .collect()
}

pub struct Attempt {
    pub fitted: Shared<Fitted>,
    pub model: Model,
    pub filtered: Filtered,
    pub log_likelihood: f64,
}

impl Attempt {
    /// The fitted model with these values, or what is wrong with them.
    pub fn new(fitted: Shared<Fitted>, values: &[(Parameter, f64)]) -> Result<Self, String> {
        let model = fitted.fit.model_at(values).map_err(|error| error.to_string())?;
        let filtered = model.filter_sample(&fitted.data.sample, fitted.fit.options.init);
        let log_likelihood: f64 = model.contributions(&filtered).iter().sum();
        if log_likelihood.is_nan() || log_likelihood < -1e15 {
            return Err(
                "At these values the recursion runs away on this series. Move a slider back, or press Restart.".into(),
            );
        }
        Ok(Self {
            fitted,
            model,
            filtered,
            log_likelihood,
        })
    }

    /// How far below the best it is.
    pub fn gap(&self) -> f64 {
        self.fitted.fit.log_likelihood - self.log_likelihood
    }

    /// From 0 at a gap as large as the number of returns to 1 at none, by ratio.
    pub fn nearness(&self) -> f64 {
        (1.0 - self.gap().max(0.0).ln_1p() / (self.fitted.fit.nobs as f64).ln_1p()).max(0.0)
    }

    pub fn verdict(&self) -> String {
        let ending = self.fitted.fit.ending;
        let times = match self.gap() {
            _ if ending == Ending::Failed => {
                return "The search found no maximum, so “the best” is only where it stopped.".into();
            }
            ..-0.005 => {
                return "This is higher: it lies beyond the estimator’s limits, or near a maximum that it missed."
                    .into();
            }
            ..0.005 if ending == Ending::Boundary => {
                return "This is the maximum within the limits that the estimator keeps to.".into();
            }
            ..0.005 => return "This is the maximum: no other values make these returns likelier.".into(),
            gap @ ..13.0 => format::significant(gap.exp(), 3),
            gap @ ..690.0 => format::significant(gap.exp(), 1),
            _ => "over 10³⁰⁰".into(),
        };
        format!("The best values make these returns {times} times as likely as yours do.")
    }

    pub fn volatility(&self, units: Units) -> Panel {
        let (fitted, measure) = (&self.fitted, Measure::Annualised);
        let line = |filtered: &Filtered| {
            trace(
                fitted.first(),
                filtered.variances.iter().map(|&v| units.measure(measure, v)),
            )
        };
        let figure = axes(&fitted.data.scale, units, units.label(measure))
            .with("Yours", Ink::Model, line(&self.filtered))
            .with("The best", Ink::Forecast, line(&fitted.filtered))
            .including([0.0]);
        let ratios = self
            .filtered
            .variances
            .iter()
            .zip(&fitted.filtered.variances)
            .map(|(own, best)| (own / best).sqrt());
        let miss = ratios.map(|ratio| (ratio - 1.0).abs()).sum::<f64>() / self.filtered.variances.len() as f64;
        let caption = format!(
            "Your volatility differs from the best by {} on average.",
            words::percent(miss)
        );
        Panel {
            title: "Your volatility and the best".into(),
            figure,
            caption,
        }
    }
}
