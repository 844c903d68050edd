//! Results as JSON. Fields may be added, but never renamed or removed.

use garchlab_engine::{Choice, ErrorKind, Estimate, Fit};
use garchlab_import::{Series, Stamp};
use serde_json::{Value, json};

pub fn series(series: &Series) -> String {
    let dates = series.dates.as_ref().map(|dates| {
        let intraday = dates.iter().any(|date| *date != date.day());
        dates
            .iter()
            .map(|date| if intraday { Stamp::to_iso_with_time(*date) } else { date.to_string() })
            .collect::<Vec<_>>()
    });
    let fields = json!({
        "column": series.header,
        "columns": series.columns,
        "input": series.input.key(),
        "unit": series.unit.key(),
        "periods_per_year": series.periods_per_year,
        "dates": dates,
        "returns": series.returns,
        "notes": series.notes,
    });
    fields.to_string()
}

pub fn fit(series: &Series, fit: &Fit, forecast: Option<&[f64]>) -> String {
    let by_name = |kind: ErrorKind, field: fn(&Estimate) -> Option<f64>| -> Value {
        fit.estimates(kind).iter().map(|row| (row.parameter.name(), field(row))).collect()
    };
    let errors = |kind| by_name(kind, |row| row.standard_error);
    let on_bound = fit.estimates(ErrorKind::Robust).into_iter().filter(|row| row.on_bound);
    let notes = series.notes.iter().cloned().chain(fit.notes.iter().map(ToString::to_string));
    let spec = fit.model.spec();
    let fields = json!({
        "model": spec.variance().key(),
        "arch_lags": spec.arch_lags(),
        "garch_lags": spec.garch_lags(),
        "mean": spec.mean().key(),
        "dist": spec.shocks().key(),
        "init": fit.options.init.key(),
        "column": series.header,
        "input": series.input.key(),
        "unit": series.unit.key(),
        "nobs": fit.nobs,
        "loglik": fit.log_likelihood,
        "aic": fit.aic(),
        "bic": fit.bic(),
        "params": by_name(ErrorKind::Robust, |row| Some(row.value)),
        "se_hessian": errors(ErrorKind::Hessian),
        "se_robust": errors(ErrorKind::Robust),
        "se_opg": errors(ErrorKind::OuterProduct),
        "on_bound": on_bound.map(|row| row.parameter.name()).collect::<Vec<_>>(),
        "persistence": fit.model.persistence(),
        "long_run_variance": fit.model.long_run_variance(),
        "half_life": fit.model.half_life(),
        "forecast_variance": forecast,
        "ending": fit.ending.key(),
        "notes": notes.collect::<Vec<_>>(),
    });
    format!("{fields:#}")
}
