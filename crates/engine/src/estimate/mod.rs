//! Conditional maximum likelihood.

mod ascent;
mod caveats;
mod covariance;
mod direct;
mod judgement;
mod landscape;
mod leverage;
mod likelihood;
mod newton;
mod note;
mod problem;
mod region;
mod report;
mod rolling;
mod search;
mod shortcut;
mod space;
mod stability;
mod starts;
mod step;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use self::covariance::ErrorKind;
pub use self::landscape::{Others, Spot};
pub use self::note::Note;
pub use self::report::{Ending, Estimate, Fit};
pub(crate) use self::rolling::refit;
use self::search::Search;
use crate::presample::Setting;
use crate::{Error, Init, Model, Parameter, Role, Sample, Spec, Variance, stats};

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
    fit_sample(&Sample::new(returns), spec, options, &[], progress)
}

/// As [`fit_with_progress`], for a sample that may have regressors, and with some parameters held `fixed`. Fixed
/// values are in the unit of the returns. If they alone put persistence above 1, the cap is lifted.
///
/// # Errors
/// As [`fit`]; also if the regressors do not suit the model, or the fixed values make no model.
pub fn fit_sample(
    sample: &Sample,
    spec: Spec,
    options: Options,
    fixed: &[(Parameter, f64)],
    progress: &mut dyn FnMut(f64),
) -> Result<Fit, Error> {
    check_fixed(spec, fixed)?;
    let scale = scale(sample, spec)?;
    let (problem, summit) = Search::new(sample, options, fixed, scale, progress)
        .maximise(spec, true)
        .ok_or(Error::Unworkable)?;
    Ok(Fit::new(&problem, &summit, options))
}

/// A fit from the usual starts, which searches more widely only if they do not converge.
pub(crate) fn fit_briefly(sample: &Sample, spec: Spec, options: Options) -> Result<Fit, Error> {
    let mut silent = |_| {};
    let search = Search::new(sample, options, &[], scale(sample, spec)?, &mut silent);
    let (problem, summit) = search.maximise(spec, false).ok_or(Error::Unworkable)?;
    Ok(Fit::new(&problem, &summit, options))
}

/// The size of a least-squares residual, if the model can be fitted to the sample.
fn scale(sample: &Sample, spec: Spec) -> Result<f64, Error> {
    let returns = sample.returns();
    let needed = FEWEST_RETURNS.max(5 * spec.parameters().len());
    if returns.len() < needed {
        return Err(Error::TooShort {
            found: returns.len(),
            needed,
        });
    }
    if returns.iter().all(|&value| value == returns[0]) {
        return Err(Error::Constant);
    }
    // The Hessian holds eighth powers of the scale, which must stay inside the range of an f64.
    let size = stats::mean_square(returns, 0.0).sqrt();
    if !(1e-30..1e30).contains(&size) {
        return Err(Error::Magnitude);
    }
    if sample.regressors().len() < spec.regressors() {
        return Err(Error::Regressors);
    }
    let setting = Setting::new(spec, sample, Init::Sample);
    let scale = stats::mean_square(&setting.residuals, 0.0).sqrt();
    match setting.least_squares {
        None if spec.regressors() > 0 => Err(Error::Collinear),
        Some(_) if scale > 1e-13 * size => Ok(scale),
        _ => Err(Error::Predictable),
    }
}

/// Refuses fixed values that no values of the other parameters could make a model with.
fn check_fixed(spec: Spec, fixed: &[(Parameter, f64)]) -> Result<(), Error> {
    let parameters = spec.parameters();
    if let Some((stranger, _)) = fixed.iter().find(|(parameter, _)| !parameters.contains(parameter)) {
        let known = parameters.iter().map(|parameter| parameter.name()).collect();
        return Err(Error::NoSuchParameter {
            name: stranger.name(),
            known,
        });
    }
    let given = |parameter: &Parameter| fixed.iter().rfind(|pair| pair.0 == *parameter).map(|pair| pair.1);
    let weights = || {
        parameters
            .iter()
            .filter(|parameter| matches!(parameter.role, Role::Alpha | Role::Beta))
    };
    let mut room = (1.0 - weights().filter_map(given).sum::<f64>()).max(0.0);
    let mut most_willing = |parameter: &Parameter| match parameter.role {
        Role::Alpha | Role::Beta if spec.variance() == Variance::Igarch => std::mem::take(&mut room),
        Role::Alpha | Role::Omega => 1e100,
        role => role.declaration().neutral,
    };
    Model::new(
        spec,
        parameters
            .iter()
            .map(|p| given(p).unwrap_or_else(|| most_willing(p)))
            .collect(),
    )
    .map(|_| ())
}
