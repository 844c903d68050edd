//! Dates on an axis.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use crate::figure::visible;
use crate::ticks::Tick;
use crate::{Scale, Span};

const MONTHS: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];
const DAY: i64 = 86_400;

fn moment(seconds: i64) -> DateTime {
    Offset::UTC.to_datetime(Timestamp::from_second(seconds).unwrap_or(if seconds < 0 {
        Timestamp::MIN
    } else {
        Timestamp::MAX
    }))
}

fn month_name(moment: DateTime) -> &'static str {
    MONTHS[moment.month() as usize - 1]
}

impl Scale {
    /// The date of a period counted from 1, if it has one: `15 Oct 2008`, or `Oct 2008` in a monthly series.
    pub fn date(&self, period: usize) -> Option<String> {
        let Self::Dates(dates) = self else { return None };
        let seconds = *dates.get(period.checked_sub(1)?)?;
        let monthly = dates
            .iter()
            .take(3)
            .all(|&seconds| seconds % DAY == 0 && moment(seconds).day() == 1);
        let at = moment(seconds);
        Some(if monthly {
            format!("{} {}", month_name(at), at.year())
        } else {
            date(seconds)
        })
    }
}

/// With the time, unless it is midnight.
fn date(seconds: i64) -> String {
    let at = moment(seconds);
    let time = if seconds % DAY == 0 {
        String::new()
    } else {
        format!(" {:02}:{:02}", at.hour(), at.minute())
    };
    format!("{} {} {}{time}", at.day(), month_name(at), at.year())
}

/// The distance between ticks.
#[derive(Clone, Copy)]
enum Stride {
    Seconds(i64),
    Months(i64),
}

impl Stride {
    /// The shortest round stride of at least `seconds`.
    fn at_least(seconds: i64) -> Self {
        let short = [60, 300, 900, 3600, 3 * 3600, 6 * 3600, DAY, 2 * DAY, 7 * DAY, 14 * DAY];
        let long = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200];
        let by_months = || {
            Self::Months(
                long.into_iter()
                    .find(|months| months * 30 * DAY >= seconds)
                    .unwrap_or(6000),
            )
        };
        short
            .into_iter()
            .find(|&stride| stride >= seconds)
            .map_or_else(by_months, Self::Seconds)
    }

    /// Which stride, counted from some origin, a date falls in. Weeks begin on Mondays.
    fn bucket(self, seconds: i64) -> i64 {
        match self {
            Self::Seconds(stride) => (seconds + if stride >= 7 * DAY { 3 * DAY } else { 0 }).div_euclid(stride),
            Self::Months(stride) => {
                let at = moment(seconds);
                (i64::from(at.year()) * 12 + i64::from(at.month()) - 1).div_euclid(stride)
            }
        }
    }

    fn label(self, seconds: i64, new_day: bool) -> String {
        let at = moment(seconds);
        match self {
            Self::Months(12..) => at.year().to_string(),
            Self::Months(_) => format!("{} {}", month_name(at), at.year()),
            Self::Seconds(_) if new_day => format!("{} {} ’{:02}", at.day(), month_name(at), at.year() % 100),
            Self::Seconds(_) => format!("{:02}:{:02}", at.hour(), at.minute()),
        }
    }
}

/// Ticks on the first period of each year, month, week or the like, for an axis `ems` font sizes long.
pub(crate) fn ticks(dates: &[i64], x: Span, ems: f64) -> Vec<Tick> {
    let shown = visible(1.0, dates.len(), x);
    let [first, .., last] = dates[shown.clone()] else {
        return vec![];
    };
    let stride_for = |label_ems: f64| Stride::at_least(((last - first) as f64 * label_ems / ems.max(1.0)) as i64);
    let (stride, label_ems) = match stride_for(3.6) {
        years @ Stride::Months(12..) => (years, 3.0),
        _ => (stride_for(6.5), 5.2),
    };
    let (mut ticks, mut index) = (Vec::<Tick>::new(), shown.start.saturating_sub(1));
    loop {
        let bucket = stride.bucket(dates[index]);
        index += dates[index..shown.end]
            .partition_point(|&date| stride.bucket(date) <= bucket)
            .max(1);
        if index >= shown.end {
            return ticks;
        }
        let (at, new_day) = (
            (index + 1) as f64,
            dates[index].div_euclid(DAY) != dates[index - 1].div_euclid(DAY),
        );
        // Gaps in the data can bring two boundaries closer than their labels allow.
        if ticks
            .last()
            .is_none_or(|last| (at - last.at) / x.width() * ems >= label_ems)
        {
            ticks.push(Tick {
                at,
                label: stride.label(dates[index], new_day),
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_fall_on_calendar_boundaries() {
        // Day 10,957 after 1970 is 1 January 2000.
        let days: Vec<i64> = (10_950..14_000).map(|day| day * DAY).collect();
        let labels = |low, high| {
            ticks(&days, Span::of([low, high]).unwrap(), 25.0)
                .into_iter()
                .map(|tick| tick.label)
                .collect::<Vec<_>>()
        };
        assert_eq!(labels(1.0, 3000.0), ["2000", "2002", "2004", "2006", "2008"]);
        assert_eq!(labels(1.0, 100.0), ["Jan 2000", "Feb 2000", "Mar 2000", "Apr 2000"]);
        assert_eq!(labels(5.0, 25.0), ["3 Jan ’00", "10 Jan ’00", "17 Jan ’00"]);
        assert!(labels(9000.0, 9001.0).is_empty());
        assert_eq!(date(10_957 * DAY + 3660), "1 Jan 2000 01:01");
        assert_eq!(Scale::Dates([0, 31 * DAY].into()).date(2).unwrap(), "Feb 1970");
    }
}
