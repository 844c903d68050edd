//! Results as CSV, headed by comment lines that say what they are.

use garchlab_display::csv::{cell, table};
use garchlab_engine::backtest::Proxy;
use garchlab_engine::risk::{Method, Record};
use garchlab_engine::{Choice, Fit, Forecast, Outlook};

use crate::figures::race::Standings;
use crate::session::{Course, Dataset, Fitted};
use crate::units::Units;

/// The ISO date of the return at an index, or else its number from 1.
fn dater(data: &Dataset) -> impl Fn(usize) -> String {
    let dates = data.file.as_ref().and_then(|file| file.dates.as_deref());
    let intraday = dates.is_some_and(|dates| dates.iter().any(|date| *date != date.day()));
    move |index| match dates.and_then(|dates| dates.get(index)) {
        Some(date) if intraday => date.to_iso_with_time(),
        Some(date) => date.to_string(),
        None => (index + 1).to_string(),
    }
}

fn about_series(data: &Dataset, units: Units) -> String {
    format!(
        "GARCH Lab. Series: {}. Unit: {}. Variances are per period.",
        data.name(),
        units.return_label().replace(", ", " in ")
    )
}

fn about_fit(fit: &Fit) -> String {
    let (spec, values) = (
        fit.model.spec(),
        fit.model.parameters().map(|(p, value)| format!("{}={value}", p.name())),
    );
    let values = values.collect::<Vec<_>>().join(" ");
    format!(
        "Model: {} with a {} start. Fitted to the whole series: {values}",
        spec.key(),
        fit.options.init.key()
    )
}

/// The residuals and variances of the returns `seen`, and then the forecasts.
pub fn forecast(
    fitted: &Fitted,
    seen: usize,
    (outlook, forecast): &(Outlook, Forecast),
    horizon: usize,
    units: Units,
) -> String {
    let (data, date, skipped) = (&fitted.data, dater(&fitted.data), fitted.first() - 1);
    let past = (skipped..seen).map(|index| {
        let (value, residual, variance) = (
            data.returns[index],
            fitted.filtered.residuals[index - skipped],
            fitted.filtered.variances[index - skipped],
        );
        [date(index), String::new()]
            .into_iter()
            .chain([value, value - residual, residual, variance, variance.sqrt(), f64::NAN].map(cell))
            .collect()
    });
    let ahead = (0..horizon).map(|step| {
        let (value, variance) = (data.returns.get(seen + step), forecast.variances[step]);
        let numbers = [
            *value.unwrap_or(&f64::NAN),
            outlook.means[step],
            f64::NAN,
            variance,
            variance.sqrt(),
            outlook.total_variances[step],
        ];
        [
            value.map(|_| date(seen + step)).unwrap_or_default(),
            (step + 1).to_string(),
        ]
        .into_iter()
        .chain(numbers.map(cell))
        .collect()
    });
    let origin = format!(
        "Rows with a step are forecasts from {}. Beyond the first they are {}.",
        date(seen - 1),
        forecast.method.label()
    );
    let header = "date,step,return,mean,residual,variance,volatility,variance_of_sum";
    table(
        &[about_series(data, units), about_fit(&fitted.fit), origin],
        header,
        past.chain(ahead),
    )
}

/// Each return tested, with its value at risk by every method.
pub fn risk(fitted: &Fitted, records: &[Record], level: f64, window: usize, units: Units) -> String {
    let (data, date, first) = (&fitted.data, dater(&fitted.data), records[0].first);
    let row = |index: usize| {
        let limits = records.iter().map(|record| record.limits[index - first]);
        [date(index)]
            .into_iter()
            .chain([data.returns[index]].into_iter().chain(limits).map(cell))
            .collect()
    };
    let what = format!("One-period value at risk at {level}% as a positive loss. The historical window is {window}.");
    let header = Method::ALL.iter().fold("date,return".to_string(), |header, method| {
        format!("{header},{}", method.key())
    });
    table(
        &[about_series(data, units), about_fit(&fitted.fit), what],
        &header,
        (first..data.returns.len()).map(row),
    )
}

pub fn ranking<'a>(data: &Dataset, fits: impl Iterator<Item = &'a Fit>, units: Units) -> String {
    let row = |fit: &Fit| {
        let (spec, numbers) = (
            fit.model.spec(),
            [
                fit.nobs as f64,
                fit.log_likelihood,
                fit.aic(),
                fit.bic(),
                fit.model.persistence(),
            ],
        );
        [spec.key(), format!("\"{spec}\""), fit.ending.key().into()]
            .into_iter()
            .chain(numbers.map(cell))
            .collect()
    };
    table(
        &[about_series(data, units), "AIC and BIC are totals.".into()],
        "key,model,ending,nobs,loglik,aic,bic,persistence",
        fits.map(row),
    )
}

/// Each origin's target, and every contender's forecast of it.
pub fn race(Course { data, race, .. }: &Course, standings: &Standings, proxy: Proxy, units: Units) -> String {
    let (date, design, contenders) = (dater(data), race.design(), || {
        standings.rows.iter().map(|row| &row.contender)
    });
    let row = |(index, (span, outcome)): (usize, (std::ops::Range<usize>, f64))| {
        let forecasts = contenders().map(|contender| contender.forecasts[index]);
        [date(span.start - 1), date(span.end - 1)]
            .into_iter()
            .chain([outcome].into_iter().chain(forecasts).map(cell))
            .collect()
    };
    let rules = format!(
        "Target: {} summed from after the origin to the end. Window: {} {}. Refitted every {}.",
        proxy.label(),
        design.scheme.key(),
        design.window,
        design.refit
    );
    let names = contenders()
        .map(|contender| format!("{} = {}", contender.key, contender.name))
        .collect::<Vec<_>>()
        .join(". ");
    let header = contenders().fold("origin,end,target".to_string(), |header, contender| {
        format!("{header},{}", contender.key)
    });
    table(
        &[about_series(data, units), rules, names],
        &header,
        race.spans().zip(race.outcomes()).enumerate().map(row),
    )
}
