//! Warnings about a series that is read as asked, but may not be what the user thinks.

use crate::series::Observation;
use crate::stamp::DAY;
use crate::{Input, Stamp};

/// Whether `values`, which look like `looks_like`, are the wrong kind of thing to be read as `input`.
pub(crate) fn misreading(values: &[f64], input: Input, looks_like: Input) -> Option<&'static str> {
    match (input, looks_like) {
        (Input::Returns, Input::Prices) => {
            Some("These values look like prices but are read as returns. A model fitted to them will be nonsense.")
        }
        (Input::Prices, Input::Returns) => Some("These values jump about like returns but are read as prices."),
        (Input::Returns, _) if values.iter().all(|&value| value >= 0.0) => {
            Some("These returns are never negative. If they are squared or absolute returns, use the signed ones.")
        }
        (Input::Prices, _)
            if 4 * values.windows(2).filter(|pair| (pair[0] < 1.0) != (pair[1] < 1.0)).count() > values.len() =>
        {
            Some("These values keep crossing 1, like gross returns, but are read as prices. If they are, subtract 1.")
        }
        _ => None,
    }
}

/// A return so far beyond the rest that it may be a split or a typing error. `rows` has one entry for each return.
pub(crate) fn jump(returns: &[f64], rows: &[Observation]) -> Option<String> {
    let (index, largest) = returns.iter().map(|value| value * value).enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
    let others = (returns.iter().map(|value| value * value).sum::<f64>() - largest) / (returns.len() - 1) as f64;
    let place = rows[index].date.map_or_else(|| format!("line {}", rows[index].line), |date| date.to_string());
    (largest > 15.0 * 15.0 * others).then(|| {
        format!(
            "The return on {place}, {:.2}, is over 15 times the usual size. It is kept. One such value can distort α \
             and the tests, so be sure that it is real, and not a split or an error.",
            returns[index]
        )
    })
}

/// A hole in the dates, longer than any holiday.
pub(crate) fn gap(rows: &[Observation]) -> Option<String> {
    let dates: Vec<Stamp> = rows.iter().filter_map(|row| row.date).collect();
    let length = |pair: &[Stamp]| pair[1].seconds() - pair[0].seconds();
    let widest = dates.windows(2).max_by_key(|pair| length(pair))?;
    let average = (dates.last()?.seconds() - dates[0].seconds()) / dates.len() as i64;
    (length(widest) > (5 * average).max(21 * DAY))
        .then(|| format!("There are no values between {} and {}. That gap counts as one period.", widest[0], widest[1]))
}
