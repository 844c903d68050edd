//! How far apart the dates are.

use crate::Stamp;
use crate::stamp::DAY;
use crate::words::{count, grouped};

/// The median step between ascending dates, in seconds.
fn usual_gap(dates: &[Stamp]) -> Option<i64> {
    let mut gaps: Vec<i64> = dates
        .windows(2)
        .map(|pair| pair[1].seconds() - pair[0].seconds())
        .collect();
    let middle = gaps.len() / 2;
    (!gaps.is_empty()).then(|| *gaps.select_nth_unstable(middle).1)
}

/// Whether nearly every day of a week or more has one of these ascending dates.
fn trades_daily(dates: &[Stamp]) -> bool {
    let days = dates.chunk_by(|a, b| a.day() == b.day()).count();
    dates.first().zip(dates.last()).is_some_and(|(first, last)| {
        let span = (last.day().seconds() - first.day().seconds()) / DAY + 1;
        days as f64 / span as f64 > 0.9 && span >= 7
    })
}

/// How many of these ascending dates make a year: 252, 365, 52, 12, 4 or 1, or a multiple of the first two for
/// data within the day.
pub(crate) fn periods_per_year(dates: &[Stamp]) -> Option<f64> {
    let usual_gap = usual_gap(dates)? as f64 / DAY as f64;
    let mut days: Vec<usize> = dates.chunk_by(|a, b| a.day() == b.day()).map(<[Stamp]>::len).collect();
    days.sort_unstable();
    let open_days = if trades_daily(dates) { 365.0 } else { 252.0 };
    Some(match usual_gap {
        ..0.9 => open_days * days[days.len() / 2] as f64,
        ..1.5 => open_days,
        6.0..8.0 => 52.0,
        _ => (365.25 / usual_gap).round().max(1.0),
    })
}

/// Says so if there are several rows a day, or rows on every day of the week.
pub(crate) fn note(dates: &[Stamp]) -> Option<String> {
    let periods = periods_per_year(dates)?;
    if periods == 365.0 {
        return Some("The dates include weekends, which makes 365 periods a year, not 252.".into());
    }
    let gap = match usual_gap(dates)? {
        ..1 => "under a second".into(),
        72_000.. => return None,
        gap if gap % 3600 == 0 => count(gap as usize / 3600, "hour"),
        gap if gap % 60 == 0 => count(gap as usize / 60, "minute"),
        gap => count(gap as usize, "second"),
    };
    let weekends = if trades_daily(dates) {
        " and include weekends"
    } else {
        ""
    };
    let periods = grouped(periods as usize);
    Some(format!(
        "The rows are {gap} apart{weekends}, which makes {periods} periods a year, not 252."
    ))
}
