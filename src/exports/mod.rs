//! Results as CSV. Each function is given what its page says [`about`] them, and adds what its columns mean.

pub mod about;
#[cfg(test)]
mod tests;

use garchlab_display::About;
use garchlab_display::csv::{Cell, Form, table};
use garchlab_engine::backtest::Proxy;
use garchlab_engine::compare::Entry;
use garchlab_engine::risk::{Method, Record};
use garchlab_engine::{Choice, Ending, Error, Forecast, Outlook, Spec};

use crate::figures::race::Standings;
use crate::session::{Course, Dataset, Fitted};

const IN_SAMPLE: &str = "The parameters are fitted to all returns of the sample.";

/// A table that is ready to be written in either form.
pub struct Export {
    /// What the columns mean, as sentences.
    notes: Vec<String>,
    columns: Vec<String>,
    rows: Vec<Vec<Cell>>,
}

impl Export {
    pub fn csv(self, mut about: About, form: Form) -> String {
        about.notes.extend(self.notes);
        let columns: Vec<&str> = self.columns.iter().map(String::as_str).collect();
        table(&about, form, &columns, self.rows.into_iter())
    }
}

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

fn row(texts: impl IntoIterator<Item = String>, numbers: impl IntoIterator<Item = f64>) -> Vec<Cell> {
    let texts = texts.into_iter().map(Cell::Text);
    texts.chain(numbers.into_iter().map(Cell::Number)).collect()
}

fn columns(header: &str) -> Vec<String> {
    header.split(',').map(String::from).collect()
}

/// The residuals and variances of the returns `seen`, and then the forecasts.
pub fn forecast(fitted: &Fitted, seen: usize, (outlook, forecast): &(Outlook, Forecast), horizon: usize) -> Export {
    let data = &fitted.data;
    let date = dater(data);
    let skipped = fitted.first() - 1;
    let past = (skipped..seen).map(|index| {
        let value = data.returns[index];
        let residual = fitted.filtered.residuals[index - skipped];
        let variance = fitted.filtered.variances[index - skipped];
        let numbers = [value, value - residual, residual, variance, variance.sqrt(), f64::NAN];
        row([date(index), String::new()], numbers)
    });
    let ahead = (0..horizon).map(|step| {
        let value = data.returns.get(seen + step);
        let variance = forecast.variances[step];
        let numbers = [
            *value.unwrap_or(&f64::NAN),
            outlook.means[step],
            f64::NAN,
            variance,
            variance.sqrt(),
            outlook.total_variances[step],
        ];
        let date = value.map(|_| date(seen + step)).unwrap_or_default();
        row([date, (step + 1).to_string()], numbers)
    });
    let origin = format!(
        "Rows with a step are forecasts from {}. Beyond the first they are {}.",
        date(seen - 1),
        forecast.method.label()
    );
    Export {
        notes: vec![IN_SAMPLE.into(), "Variances are per period.".into(), origin],
        columns: columns("date,step,return,mean,residual,variance,volatility,variance_of_sum"),
        rows: past.chain(ahead).collect(),
    }
}

/// Each return tested, with its value at risk by every method.
pub fn risk(fitted: &Fitted, records: &[Record], level: f64, window: usize) -> Export {
    let data = &fitted.data;
    let date = dater(data);
    let first = records[0].first;
    let tested = |index: usize| {
        let limits = records.iter().map(|record| record.limits[index - first]);
        row([date(index)], [data.returns[index]].into_iter().chain(limits))
    };
    let what = format!("One-period value at risk at {level}% as a positive loss. The historical window is {window}.");
    let methods = Method::ALL.iter().map(|method| method.key().into()).collect();
    Export {
        notes: vec![IN_SAMPLE.into(), what],
        columns: [columns("date,return"), methods].concat(),
        rows: (first..data.returns.len()).map(tested).collect(),
    }
}

/// The models in their order. One that failed or was not fitted has a row that says so, without numbers.
pub fn ranking<'a>(entries: impl Iterator<Item = (Spec, Option<&'a Result<Entry, Error>>)>) -> Export {
    const NO_NUMBERS: [f64; 5] = [f64::NAN; 5];
    let ranked = |(spec, entry): (Spec, Option<&Result<Entry, Error>>)| {
        let (ending, numbers, warning) = match entry {
            None => ("not fitted", NO_NUMBERS, String::new()),
            Some(Err(error)) => (Ending::Failed.key(), NO_NUMBERS, error.to_string()),
            Some(Ok(Entry { fit, .. })) => {
                let numbers = match fit.ending {
                    Ending::Failed => NO_NUMBERS,
                    _ => [
                        fit.nobs as f64,
                        fit.log_likelihood,
                        fit.aic(),
                        fit.bic(),
                        fit.model.persistence(),
                    ],
                };
                let warnings: Vec<String> = fit.warnings().map(ToString::to_string).collect();
                (fit.ending.key(), numbers, warnings.join(" "))
            }
        };
        let mut cells = row([spec.key(), spec.to_string(), ending.into()], numbers);
        cells.push(Cell::Text(warning));
        cells
    };
    Export {
        notes: vec!["AIC and BIC are totals.".into()],
        columns: columns("key,model,ending,nobs,loglik,aic,bic,persistence,fit_warning"),
        rows: entries.map(ranked).collect(),
    }
}

/// Each origin's target, and every contender's forecast of it.
pub fn race(Course { data, race, .. }: &Course, standings: &Standings, proxy: Proxy) -> Export {
    let date = dater(data);
    let design = race.design();
    let contenders = || standings.rows.iter().map(|row| &row.contender);
    let origin = |(index, (span, outcome)): (usize, (std::ops::Range<usize>, f64))| {
        let forecasts = contenders().map(|contender| contender.forecasts[index]);
        row(
            [date(span.start - 1), date(span.end - 1)],
            [outcome].into_iter().chain(forecasts),
        )
    };
    let rules = format!(
        "Target: {} summed from after the origin to the end. Window: {} {}. Refitted every {}.",
        proxy.label(),
        design.scheme.key(),
        design.window,
        design.refit
    );
    let names: Vec<String> = contenders()
        .map(|contender| format!("{} = {}.", contender.key, contender.name))
        .collect();
    let keys = contenders().map(|contender| contender.key.clone()).collect();
    Export {
        notes: vec![rules, names.join(" ")],
        columns: [columns("origin,end,target"), keys].concat(),
        rows: race.spans().zip(race.outcomes()).enumerate().map(origin).collect(),
    }
}
