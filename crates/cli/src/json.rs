//! Results as JSON. Fields may be added, but never renamed or removed.

use garchlab_engine::checks::{Battery, Finding, Question};
use garchlab_engine::{Choice, ErrorKind, Estimate, Spec};
use garchlab_import::{Change, Preview, Series};
use serde_json::{Value, json};

use crate::reading::guesses;
use crate::report::{Report, dates};

pub fn series(series: &Series, preview: &Preview) -> String {
    let bars = &series.bars;
    let fields = json!({
        "column": series.header,
        "columns": series.columns,
        "input": series.input.key(),
        "unit": series.unit.key(),
        "periods_per_year": series.periods_per_year,
        "dates": dates(series),
        "returns": series.returns,
        "notes": series.notes,
        "change": series.change.map(Change::key),
        "bars": { "open": bars.open, "high": bars.high, "low": bars.low, "close": bars.close, "volume": bars.volume },
        "sheets": preview.sheets,
        "groups": preview.groups,
        "reading": guesses(preview).into_iter().collect::<Value>(),
    });
    fields.to_string()
}

pub fn fit(report: &Report) -> String {
    let Report {
        series,
        fit,
        forecast,
        battery,
        ..
    } = report;
    let by_name = |kind: ErrorKind, field: fn(&Estimate) -> Option<f64>| -> Value {
        fit.estimates(kind)
            .iter()
            .map(|row| (row.parameter.name(), field(row)))
            .collect()
    };
    let errors = |kind| by_name(kind, |row| row.standard_error);
    let names = |applies: fn(&Estimate) -> bool| -> Value {
        fit.estimates(ErrorKind::Robust)
            .into_iter()
            .filter(applies)
            .map(|row| row.parameter.name())
            .collect()
    };
    let quantiles = forecast
        .as_ref()
        .map(|forecast| &forecast.quantiles)
        .filter(|quantiles| !quantiles.is_empty());
    let quantile = |index: usize| quantiles.map(|steps| steps.iter().map(|step| step[index]).collect::<Vec<_>>());
    let news = |column: usize| report.news_impact().iter().map(|row| row[column]).collect::<Vec<_>>();
    let filtered = report.filtered.as_ref().map(|filtered| {
        let dates = dates(series).map(|dates| dates[fit.model.spec().skipped()..].to_vec());
        json!({ "dates": dates, "residuals": filtered.residuals, "variances": filtered.variances })
    });
    let spec = fit.model.spec();
    let fields = json!({
        "model": spec.variance().key(),
        "arch_lags": spec.arch_lags(),
        "garch_lags": spec.garch_lags(),
        "mean": spec.mean().key(),
        "ar": spec.ar(),
        "ma": spec.ma(),
        "regressors": report.regressors,
        "in_mean": spec.premium().key(),
        "dist": spec.shocks().key(),
        "init": fit.options.init.key(),
        "column": series.header,
        "input": series.input.key(),
        "change": series.change.map(Change::key),
        "unit": series.unit.key(),
        "nobs": fit.nobs,
        "loglik": fit.log_likelihood,
        "aic": fit.aic(),
        "bic": fit.bic(),
        "params": by_name(ErrorKind::Robust, |row| Some(row.value)),
        "se_hessian": errors(ErrorKind::Hessian),
        "se_robust": errors(ErrorKind::Robust),
        "se_opg": errors(ErrorKind::OuterProduct),
        "on_bound": names(|row| row.on_bound),
        "fixed": names(|row| row.fixed),
        "persistence": fit.model.persistence(),
        "long_run_variance": fit.model.long_run_variance(),
        "long_run_variance_exact": fit.model.has_exact_moment(2.0),
        "typical_variance": fit.model.typical_variance(),
        "half_life": fit.model.half_life(),
        "news_impact": { "shock": news(0), "variance": news(1), "symmetric_garch": news(2) },
        "forecast_variance": forecast.as_ref().map(|forecast| &forecast.variances),
        "forecast_method": forecast.as_ref().map(|forecast| forecast.method.key()),
        "forecast_quantiles": quantiles.map(|_| json!({ "5": quantile(0), "50": quantile(1), "95": quantile(2) })),
        "residuals": battery.as_ref().map(residuals),
        "checklist": battery.as_ref().map(|battery| checklist(battery, spec)),
        "conclusion": battery.as_ref().and_then(|battery| battery.conclusion(fit)),
        "warnings": fit.warnings().map(ToString::to_string).collect::<Value>(),
        "filtered": filtered,
        "ending": fit.ending.key(),
        "notes": report.notes(),
    });
    format!("{fields:#}")
}

fn residuals(battery: &Battery) -> Value {
    let test = |&question: &Question| {
        let fields = battery.test(question).map(|test| {
            let df = Some(test.df).filter(|&df| df > 0);
            json!({
                "statistic": test.statistic,
                "df": df,
                "denominator_df": test.denominator_df,
                "p_value": test.p_value,
            })
        });
        (question.key(), fields)
    };
    json!({
        "skewness": battery.summary.map(|summary| summary.skewness),
        "kurtosis": battery.summary.map(|summary| summary.kurtosis),
        "percentile_counts": battery.percentile_counts,
        "lags": battery.lags,
        "tests": Question::ALL.iter().map(test).collect::<Value>(),
    })
}

fn checklist(battery: &Battery, spec: Spec) -> Value {
    let entry = |Finding {
                     part,
                     passes,
                     reason,
                     next,
                     ..
                 }| {
        (
            part.key(),
            json!({ "passes": passes, "reason": reason, "next": next.map(|next| next.to_string()) }),
        )
    };
    battery.checklist(spec).into_iter().map(entry).collect()
}
