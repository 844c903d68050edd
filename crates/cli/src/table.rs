//! Results as text for a person.

use garchlab_engine::stats::Summary;
use garchlab_engine::{Choice, ErrorKind, Fit};
use garchlab_import::{Input, Series};

pub fn series(series: &Series) -> String {
    let mut lines = source(series);
    if let Some(summary) = Summary::of(&series.returns) {
        let rows = [
            ("Mean", summary.mean),
            ("Std deviation", summary.sd),
            ("Skewness", summary.skewness),
            ("Kurtosis", summary.kurtosis),
        ];
        lines.extend(rows.map(|(name, value)| field(name, number(Some(value)))));
    }
    with_notes(lines, series.notes.iter().cloned())
}

pub fn fit(series: &Series, fit: &Fit, forecast: Option<&[f64]>) -> String {
    let (model, spec) = (&fit.model, fit.model.spec());
    let criterion = |total: f64| format!("{total:.4} ({:.6} per return)", total / fit.nobs as f64);
    let if_any = |value: Option<f64>| value.map_or("does not exist".into(), |_| number(value));
    let mut lines = source(series);
    lines.extend([
        field("Model", format!("{spec}, {} mean, {} start", spec.mean().key(), fit.options.init.key())),
        field("Ending", fit.ending.key()),
        field("Log-likelihood", format!("{:.4}", fit.log_likelihood)),
        field("AIC", criterion(fit.aic())),
        field("BIC", criterion(fit.bic())),
        field("Persistence", number(Some(model.persistence()))),
        field("Long-run variance", if_any(model.long_run_variance())),
        field("Half-life", if_any(model.half_life())),
        String::new(),
        row("", ["estimate", "se hessian", "se opg", "se robust", "t robust", "p robust"].map(String::from)),
    ]);
    let (hessian, outer) = (fit.estimates(ErrorKind::Hessian), fit.estimates(ErrorKind::OuterProduct));
    for (i, robust) in fit.estimates(ErrorKind::Robust).into_iter().enumerate() {
        let fixed = |value: Option<f64>, places: usize| value.map_or("-".into(), |value| format!("{value:.places$}"));
        let errors = [hessian[i].standard_error, outer[i].standard_error, robust.standard_error];
        let cells = [Some(robust.value)].into_iter().chain(errors).map(number);
        lines.push(row(&robust.parameter.name(), cells.chain([fixed(robust.t, 2), fixed(robust.p_value, 4)])));
    }
    if let Some(variances) = forecast.filter(|variances| !variances.is_empty()) {
        lines.extend([String::new(), row("step", ["variance", "volatility"].map(String::from))]);
        let step = |(step, &variance): (usize, &f64)| {
            row(&step.to_string(), [variance, variance.sqrt()].map(Some).map(number))
        };
        lines.extend((1..).zip(variances).map(step));
    }
    with_notes(lines, series.notes.iter().cloned().chain(fit.notes.iter().map(ToString::to_string)))
}

fn source(series: &Series) -> Vec<String> {
    let reading = match series.input {
        Input::Prices => "prices, turned into 100 × log returns".into(),
        _ => format!("returns as they stand, in {}", series.unit.key()),
    };
    let dates = series.dates.as_deref().unwrap_or_default();
    let span = dates.first().zip(dates.last()).map(|(first, last)| format!(", {first} to {last}"));
    vec![
        field("Column", format!("{} ({reading})", series.column)),
        field("Returns", format!("{}{}", series.returns.len(), span.unwrap_or_default())),
    ]
}

fn field(name: &str, value: impl AsRef<str>) -> String {
    format!("{name:<19}{}", value.as_ref())
}

fn row(name: &str, cells: impl IntoIterator<Item = String>) -> String {
    cells.into_iter().fold(format!("{name:<8}"), |line, cell| format!("{line}{cell:>13}"))
}

/// Six significant digits.
fn number(value: Option<f64>) -> String {
    match value {
        None => "-".into(),
        Some(0.0) => "0".into(),
        Some(value) if (1e-4..1e6).contains(&value.abs()) => {
            format!("{value:.*}", (5.0 - value.abs().log10().floor()) as usize)
        }
        Some(value) => format!("{value:.5e}"),
    }
}

fn with_notes(mut lines: Vec<String>, notes: impl Iterator<Item = String>) -> String {
    lines.extend(notes.map(|note| format!("\nNote: {note}")));
    lines.join("\n")
}
