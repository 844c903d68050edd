//! Results as text for a person.

use garchlab_engine::checks::{Battery, Question};
use garchlab_engine::stats::Summary;
use garchlab_engine::{Choice, ErrorKind, Fit, Forecast};
use garchlab_import::{Change, Preview, Series};

use crate::reading::guesses;
use crate::report::{Report, dates};

pub fn series(series: &Series, preview: &Preview) -> String {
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
    lines.extend(
        series
            .periods_per_year
            .map(|periods| field("Periods per year", periods.to_string())),
    );
    let flag = |(name, value): (&str, String)| {
        if value.contains(|c: char| !c.is_alphanumeric() && !"-_.,".contains(c)) {
            format!("--{name} {value:?}")
        } else {
            format!("--{name} {value}")
        }
    };
    lines.push(field(
        "Read as if with",
        guesses(preview).into_iter().map(flag).collect::<Vec<_>>().join(" "),
    ));
    with_notes(lines, series.notes.iter().cloned())
}

pub fn fit(report: &Report) -> String {
    let fit = &report.fit;
    let regressors = (1..)
        .zip(&report.regressors)
        .map(|(number, name)| field(&format!("x{number}"), format!("{name}, lagged")));
    let news = report
        .news_impact()
        .into_iter()
        .step_by(4)
        .map(|[shock, rest @ ..]| row(&number(Some(shock)), rest.map(Some).map(number)));
    let mut sections = vec![
        source(&report.series)
            .into_iter()
            .chain(regressors)
            .chain(summary(fit))
            .collect(),
        estimates(fit),
        [row("shock", ["next variance", "symmetric"].map(String::from))]
            .into_iter()
            .chain(news)
            .collect(),
    ];
    sections.extend(
        report
            .forecast
            .iter()
            .filter(|forecast| !forecast.variances.is_empty())
            .map(forecast),
    );
    sections.extend(
        report
            .battery
            .iter()
            .flat_map(|battery| [tests(battery), checklist(battery, fit)]),
    );
    sections.extend(report.filtered.iter().map(|filtered| {
        let dates = dates(&report.series);
        let line = |(period, (residual, variance)): (usize, (&f64, &f64))| {
            let when = dates
                .as_ref()
                .map_or_else(|| (period + 1).to_string(), |dates| dates[period].clone());
            row(&when, [*residual, *variance].map(Some).map(number))
        };
        let lines = (fit.model.spec().skipped()..)
            .zip(filtered.residuals.iter().zip(&filtered.variances))
            .map(line);
        [row("period", ["residual", "variance"].map(String::from))]
            .into_iter()
            .chain(lines)
            .collect()
    }));
    with_notes(sections.join(&String::new()), report.notes().into_iter())
}

fn summary(fit: &Fit) -> Vec<String> {
    let (model, spec) = (&fit.model, fit.model.spec());
    let criterion = |total: f64| format!("{} ({} per return)", fixed(total, 4), fixed(total / fit.nobs as f64, 6));
    let if_any = |value: Option<f64>| value.map_or("does not exist".into(), |_| number(value));
    let rough = if model.has_exact_moment(2.0) || model.long_run_variance().is_none() {
        ""
    } else {
        " (approximate)"
    };
    vec![
        field(
            "Model",
            format!("{spec}, {} mean, {} start", spec.mean().key(), fit.options.init.key()),
        ),
        field("Ending", fit.ending.key()),
        field("Log-likelihood", fixed(fit.log_likelihood, 4)),
        field("AIC", criterion(fit.aic())),
        field("BIC", criterion(fit.bic())),
        field(
            "Persistence",
            if_any(Some(model.persistence()).filter(|sum| sum.is_finite())),
        ),
        field("Long-run variance", if_any(model.long_run_variance()) + rough),
        field("Half-life", if_any(model.half_life())),
    ]
}

fn estimates(fit: &Fit) -> Vec<String> {
    let mut lines = vec![row(
        "",
        ["estimate", "se hessian", "se opg", "se robust", "t robust", "p robust"].map(String::from),
    )];
    let (hessian, outer) = (
        fit.estimates(ErrorKind::Hessian),
        fit.estimates(ErrorKind::OuterProduct),
    );
    for (i, robust) in fit.estimates(ErrorKind::Robust).into_iter().enumerate() {
        let errors = [
            hessian[i].standard_error,
            outer[i].standard_error,
            robust.standard_error,
        ];
        let cells = [Some(robust.value)].into_iter().chain(errors).map(number);
        let marks = [
            (robust.fixed, "  fixed"),
            (robust.on_bound, "  on a bound"),
            (robust.implied, "  implied"),
        ];
        let mark = marks.into_iter().find(|mark| mark.0).unwrap_or_default().1;
        lines.push(
            row(
                &robust.parameter.name(),
                cells.chain([fixed(robust.t, 2), fixed(robust.p_value, 4)]),
            ) + mark,
        );
    }
    lines
}

fn forecast(forecast: &Forecast) -> Vec<String> {
    let headings = ["variance", "volatility", "variance 5%", "variance 95%"].map(String::from);
    let step = |(index, &variance): (usize, &f64)| {
        let range = forecast
            .quantiles
            .get(index)
            .into_iter()
            .flat_map(|quantiles| [quantiles[0], quantiles[2]]);
        row(
            &(index + 1).to_string(),
            [variance, variance.sqrt()]
                .into_iter()
                .chain(range)
                .map(Some)
                .map(number),
        )
    };
    let heading = row(
        "step",
        headings
            .into_iter()
            .take(if forecast.quantiles.is_empty() { 2 } else { 4 }),
    );
    [heading]
        .into_iter()
        .chain(forecast.variances.iter().enumerate().map(step))
        .collect()
}

fn tests(battery: &Battery) -> Vec<String> {
    let line = |&question: &Question| {
        let test = battery.test(question);
        let numbers = test.map(|test| {
            format!(
                "{:>12} = {:<10} p = {}",
                question.symbol(test),
                fixed(test.statistic, 4),
                fixed(test.p_value, 4)
            )
        });
        format!(
            "{:<21}{:<37}  {}",
            question.label(),
            numbers.unwrap_or_default(),
            battery.verdict(question)
        )
    };
    let moments = battery
        .summary
        .map(|z| format!("; skewness {}, kurtosis {}", fixed(z.skewness, 3), fixed(z.kurtosis, 3)));
    let heading = format!(
        "Standardised residuals, {} lags{}",
        battery.lags,
        moments.unwrap_or_default()
    );
    [heading].into_iter().chain(Question::ALL.iter().map(line)).collect()
}

fn checklist(battery: &Battery, fit: &Fit) -> Vec<String> {
    let lines = battery.checklist(fit.model.spec()).map(|finding| {
        let outcome = finding
            .passes
            .map_or("unclear", |passes| if passes { "passes" } else { "fails" });
        let next = finding.next.map(|next| format!(" Try {next}.")).unwrap_or_default();
        field(finding.part.label(), format!("{outcome}. {}{next}", finding.reason))
    });
    let conclusion = battery.conclusion(fit).map(|text| field("Conclusion", text));
    lines.into_iter().chain(conclusion).collect()
}

pub fn source(series: &Series) -> Vec<String> {
    let reading = match series.change {
        Some(Change::Log) => "prices, turned into 100 × log returns".into(),
        Some(Change::Simple) => "prices, turned into 100 × simple returns".into(),
        Some(_) => "prices, turned into plain differences".into(),
        None => format!("returns as they stand, in {}", series.unit.key()),
    };
    let dates = series.dates.as_deref().unwrap_or_default();
    let span = dates
        .first()
        .zip(dates.last())
        .map(|(first, last)| format!(", {first} to {last}"));
    vec![
        field("Column", format!("{} ({reading})", series.column)),
        field(
            "Returns",
            format!("{}{}", series.returns.len(), span.unwrap_or_default()),
        ),
    ]
}

pub fn field(name: &str, value: impl AsRef<str>) -> String {
    format!("{name:<19}{}", value.as_ref())
}

fn row(name: &str, cells: impl IntoIterator<Item = String>) -> String {
    cells
        .into_iter()
        .fold(format!("{name:<10}"), |line, cell| format!("{line}{cell:>14}"))
}

/// A row with room for a model's name.
pub fn named_row(name: &str, cells: impl IntoIterator<Item = String>) -> String {
    row(&format!("{name:<26}"), cells)
}

/// To so many decimal `places`, or a dash where there is no finite number.
pub fn fixed(value: impl Into<Option<f64>>, places: usize) -> String {
    let finite = value.into().filter(|value| value.is_finite());
    finite.map_or("-".into(), |value| format!("{value:.places$}"))
}

/// Six significant digits, or a dash.
pub fn number(value: Option<f64>) -> String {
    match value.filter(|value| value.is_finite()) {
        None => "-".into(),
        Some(0.0) => "0".into(),
        Some(value) if (1e-4..1e6).contains(&value.abs()) => {
            format!("{value:.*}", (5.0 - value.abs().log10().floor()) as usize)
        }
        Some(value) => format!("{value:.5e}"),
    }
}

pub fn with_notes(mut lines: Vec<String>, notes: impl Iterator<Item = String>) -> String {
    lines.extend(notes.map(|note| format!("\nNote: {note}")));
    lines.join("\n")
}
