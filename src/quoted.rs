//! The numbers that a lesson can quote by name. `docs/hosting.md` lists them.

use garchlab_charts::format;
use garchlab_engine::checks::{Battery, Question};
use garchlab_engine::{Choice, ErrorKind, Kurtosis, Model, stats};

use crate::session::Fitted;
use crate::units::{Measure, Units};
use crate::words;

const NONE: &str = "not defined";

pub fn of_model(name: &str, model: &Model, units: Units) -> Option<String> {
    let or_none = |text: Option<String>| text.unwrap_or(NONE.into());
    Some(match name {
        "persistence" => words::persistence(model.persistence()),
        "half-life" => model
            .half_life()
            .map_or("infinite".into(), |periods| units.duration(periods)),
        "long-run" => or_none(
            model
                .long_run_variance()
                .map(|variance| units.say(Measure::Annualised, variance)),
        ),
        "kurtosis" => match model.kurtosis() {
            Kurtosis::Finite(kurtosis) => format::fixed(kurtosis, 2),
            Kurtosis::NoVariance => NONE.into(),
            _ => "infinite".into(),
        },
        _ => format::significant(model.parameters().find(|pair| pair.0.name() == name)?.1, 3),
    })
}

pub fn of_fit(name: &str, Fitted { fit, data, .. }: &Fitted, errors: ErrorKind, units: Units) -> Option<String> {
    let estimate = |name: &str| {
        fit.estimates(errors)
            .into_iter()
            .find(|estimate| estimate.parameter.name() == name)
    };
    Some(match name.split_once('.').unwrap_or((name, "")) {
        ("loglik", "") => format::fixed(fit.log_likelihood, 1),
        ("aic", "") => format::fixed(fit.aic(), 1),
        ("bic", "") => format::fixed(fit.bic(), 1),
        ("tomorrow", "") => units.say(Measure::Annualised, fit.forecast_sample(&data.sample, 1)?.variances[0]),
        (parameter, "se") => estimate(parameter)?
            .standard_error
            .map_or(NONE.into(), |error| format::significant(error, 3)),
        (parameter, "t") => estimate(parameter)?.t.map_or(NONE.into(), |t| format::fixed(t, 1)),
        _ => of_model(name, &fit.model, units)?,
    })
}

/// `units` are `None` for standardised values.
pub fn of_values(
    name: &str,
    values: &[f64],
    units: Option<Units>,
    battery: impl FnOnce() -> Battery,
) -> Option<String> {
    let (summary, size) = (stats::Summary::of(values)?, |value: f64| {
        units.map_or(format::fixed(value, 2), |units| units.percent(value))
    });
    let first = |values: &[f64]| Some(format::fixed(stats::acf(values, 1)?[0], 3));
    Some(match name {
        "count" => format::count(summary.count),
        "mean" => size(summary.mean),
        "sd" => size(summary.sd),
        "annual" => units?.say(Measure::Annualised, summary.sd * summary.sd),
        "skewness" => format::fixed(summary.skewness, 2),
        "kurtosis" => format::fixed(summary.kurtosis, 2),
        "worst" => size(values.iter().copied().reduce(f64::min)?),
        "best" => size(values.iter().copied().reduce(f64::max)?),
        "acf1" => first(values)?,
        "acf1-squares" => first(&stats::squared_deviations(values))?,
        "arch-order" => crate::figures::correlation::Correlations::partial_of_squares(values)
            .order?
            .to_string(),
        _ => {
            let (test, wants_p) = name.strip_suffix(".p").map_or((name, false), |test| (test, true));
            let test = battery().test(Question::from_key(&test.replace('-', "_"))?)?;
            if wants_p {
                words::p_equals(test.p_value)
            } else {
                format::fixed(test.statistic, 1)
            }
        }
    })
}
