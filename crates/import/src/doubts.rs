//! Warnings about a series that is read as asked, but may not be what the user thinks.

use serde::{Deserialize, Serialize};

use crate::cells::vocabulary::mentions_logs;
use crate::meaning::wanders;
use crate::rows::Observation;
use crate::stamp::DAY;
use crate::words::count;
use crate::{Change, Input, Stamp};

/// Whether `values`, which look like `looks_like`, are the wrong kind of thing to be read as `input`.
pub(crate) fn misreading(values: &[f64], input: Input, looks_like: Input) -> Option<&'static str> {
    match (input, looks_like) {
        (Input::Returns, Input::Prices) => {
            Some("These values look like prices but are read as returns. A model fitted to them will be nonsense.")
        }
        (Input::Prices, Input::Returns) => Some("These values jump about like returns but are read as prices."),
        (Input::Returns, _) if wanders(values) => Some(
            "These values wander like a rate or a spread but are read as returns. If so, read them as prices, with \
             plain differences.",
        ),
        (Input::Returns, _) if values.iter().all(|&value| value >= 0.0) => {
            Some("These returns are never negative. If they are squared or absolute returns, use the signed ones.")
        }
        (Input::Prices, _)
            if 4 * values
                .windows(2)
                .filter(|pair| (pair[0] < 1.0) != (pair[1] < 1.0))
                .count()
                > values.len() =>
        {
            Some("These values keep crossing 1, like gross returns, but are read as prices. If they are, subtract 1.")
        }
        _ => None,
    }
}

/// Whether the column is headed as logarithms, and is about to have its logarithm taken again.
pub(crate) fn logs(header: &str, change: Option<Change>) -> Option<&'static str> {
    let twice = change.is_some_and(|change| change != Change::Difference) && mentions_logs(header);
    twice.then_some("By its header this column holds logarithms. If so, their plain differences are the log returns.")
}

/// A return so far beyond the rest that it may be a split or a typing error. It is kept unless the user says otherwise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Jump {
    /// The line that the return ends on.
    pub line: u64,
    /// Whether the next return undoes it, so that the price on that line is what is odd.
    pub undone: bool,
    /// The one of the series' notes that tells of it.
    pub note: String,
}

/// `rows` has one entry for each return. `change` is how they came from prices, if they did.
pub(crate) fn jump(returns: &[f64], rows: &[Observation], change: Option<Change>) -> Option<Jump> {
    // The usual size leaves out the largest few and any that dwarf the median, or wrong prices would hide each other.
    let mut squares: Vec<f64> = returns.iter().map(|value| value * value).collect();
    squares.sort_unstable_by(f64::total_cmp);
    let median = *squares.get(squares.partition_point(|&square| square == 0.0).midpoint(squares.len()))?;
    let kept = (squares.len() - (squares.len() / 1000).max(4))
        .min(squares.partition_point(|&square| square < 2500.0 * median));
    let usual = (squares[..kept].iter().sum::<f64>() / kept.max(1) as f64).sqrt();
    let largest = (0..returns.len()).max_by(|&a, &b| returns[a].abs().total_cmp(&returns[b].abs()))?;
    let step = |at: usize| match change {
        Some(Change::Simple) => 100.0 * (returns[at] / 100.0).ln_1p(),
        _ => returns[at],
    };
    let undoes = |&at: &usize| {
        change.is_some() && at + 1 < returns.len() && (step(at) + step(at + 1)).abs() < 0.25 * step(at).abs()
    };
    let odd_price = [largest.checked_sub(1), Some(largest)]
        .into_iter()
        .flatten()
        .find(undoes);
    let ratio = (step(largest).abs() / 100.0).exp();
    let is_ratio =
        |split: &&f64| matches!(change, Some(Change::Log | Change::Simple)) && (ratio / **split - 1.0).abs() < 0.05;
    let split = [2.0, 3.0, 4.0, 5.0, 7.0, 8.0, 10.0, 20.0].iter().find(is_ratio);
    if returns[largest].abs() <= usual * if split.is_some() { 10.0 } else { 15.0 } || usual == 0.0 {
        return None;
    }
    let at = odd_price.unwrap_or(largest);
    let (line, size) = (rows[at].line, returns[at]);
    let place = rows[at]
        .date()
        .map_or_else(|| format!("line {line}"), |date| format!("{date} (line {line})"));
    let cause = match (odd_price, split) {
        (Some(_), _) => "The next one undoes it, so that price may be an error.".into(),
        (None, Some(split)) => format!("The price changes by a factor of about {split}, as in a split."),
        (None, None) => "Be sure that it is real, and not a split or an error.".into(),
    };
    let times = size.abs() / usual;
    let others = returns
        .iter()
        .filter(|value| value.abs() > 15.0 * usual)
        .count()
        .saturating_sub(1 + usize::from(odd_price.is_some()));
    let others = if others > 0 {
        format!(" So can {} of over 15 times.", count(others, "other"))
    } else {
        String::new()
    };
    let note = format!(
        "The return on {place}, {size:.2}, is {times:.0} times the usual size. {cause} It is kept, though one such \
         value can distort α and the tests.{others}"
    );
    Some(Jump {
        line,
        undone: odd_price.is_some(),
        note,
    })
}

/// A hole in the dates, longer than any holiday.
pub(crate) fn gap(rows: &[Observation]) -> Option<String> {
    let dates: Vec<Stamp> = rows.iter().filter_map(Observation::date).collect();
    let length = |pair: &[Stamp]| pair[1].seconds() - pair[0].seconds();
    let widest = dates.windows(2).max_by_key(|pair| length(pair))?;
    let average = (dates.last()?.seconds() - dates[0].seconds()) / dates.len() as i64;
    let long = (5 * average).max(21 * DAY);
    let more = match dates
        .windows(2)
        .filter(|pair| length(pair) > long)
        .count()
        .checked_sub(1)?
    {
        0 => "That gap counts as one period.".into(),
        others => format!(
            "That gap and {} count as one period each. Check that the dates are read in the right order.",
            count(others, "other")
        ),
    };
    Some(format!(
        "There are no values between {} and {}. {more}",
        widest[0], widest[1]
    ))
}
