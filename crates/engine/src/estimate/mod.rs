//! Conditional maximum likelihood.

mod covariance;
mod likelihood;
mod newton;
mod note;
mod region;
mod report;
mod search;

use serde::{Deserialize, Serialize};

pub use self::covariance::ErrorKind;
use self::likelihood::Likelihood;
pub use self::note::Note;
pub use self::report::{Ending, Estimate, Fit};
use crate::variance::{VarianceModel, with_variance_model};
use crate::{Error, Init, Model, Spec, stats};

/// No model is fitted to fewer returns than this, nor to fewer than five for each parameter.
const FEWEST_RETURNS: usize = 30;

/// How to estimate, as opposed to what.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// How the variance before the first return is set.
    pub init: Init,
    /// Whether persistence may exceed 1.
    pub allow_nonstationary: bool,
}

/// Fits `spec` to `returns`. An `Ok` is not yet a maximum: see [`Fit::ending`].
///
/// # Errors
/// If the series is too short, constant, or not made of ordinary numbers.
pub fn fit(returns: &[f64], spec: Spec, options: Options) -> Result<Fit, Error> {
    fit_with_progress(returns, spec, options, &mut |_| {})
}

/// As [`fit`], telling `progress` now and then which share of the work is done.
///
/// # Errors
/// As [`fit`].
pub fn fit_with_progress(
    returns: &[f64],
    spec: Spec,
    options: Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Fit, Error> {
    let needed = FEWEST_RETURNS.max(5 * spec.parameters().len());
    if returns.len() < needed {
        return Err(Error::TooShort { found: returns.len(), needed });
    }
    if returns.iter().all(|&value| value == returns[0]) {
        return Err(Error::Constant);
    }
    let level = spec.mean().level(&spec.mean().least_squares(returns));
    let scale = stats::mean_square(returns, level).sqrt();
    // The Hessian holds sixth powers of the scale, which must stay inside the range of an f64.
    if !(1e-30..1e30).contains(&scale) {
        return Err(Error::Magnitude);
    }

    // The search sees unit variance, so the unit of the data changes none of its steps.
    let scaled: Vec<f64> = returns.iter().map(|value| value / scale).collect();
    let summit = search::maximise(&scaled, spec, options, progress);
    let parts = spec.split(&summit.values);
    let variance = with_variance_model!(spec, |model| model.rescaled(parts.variance, scale));
    let values = [&spec.mean().rescaled(parts.mean, scale), &variance, parts.shocks].concat();
    Ok(Fit::new(Model { spec, values }, &Likelihood { returns, spec, init: options.init }, options, &summit))
}
