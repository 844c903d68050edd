//! Cells to dates, and dates to a frequency.

use serde::{Deserialize, Serialize};

use crate::stamp::DAY;
use crate::{Error, Stamp};

/// How to read a date such as 01/02/2024.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum DateOrder {
    /// 1 February.
    DayFirst,
    /// 2 January.
    MonthFirst,
}

impl DateOrder {
    /// Both orders.
    pub const ALL: [Self; 2] = [Self::DayFirst, Self::MonthFirst];

    /// The spelling in links and flags.
    pub fn key(self) -> &'static str {
        match self {
            Self::DayFirst => "day-first",
            Self::MonthFirst => "month-first",
        }
    }

    /// The order that reads more of `cells`.
    ///
    /// # Errors
    /// If both read as many, and read them differently.
    pub(crate) fn of<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Result<Self, Error> {
        let (mut lead, mut example) = (0_i64, None);
        for cell in cells {
            let [day_first, month_first] = Self::ALL.map(|order| order.parse(cell));
            lead += i64::from(day_first.is_some()) - i64::from(month_first.is_some());
            example = example.or((day_first != month_first).then_some(cell));
        }
        match example {
            Some(cell) if lead == 0 => Err(Error::AmbiguousDates { example: cell.into() }),
            _ => Ok(if lead > 0 { Self::DayFirst } else { Self::MonthFirst }),
        }
    }

    /// Reads a date with an optional time. Any offset after the time is ignored.
    pub(crate) fn parse(self, cell: &str) -> Option<Stamp> {
        let (date, time) = match cell.find(':') {
            Some(colon) => {
                let cut = cell[..colon].rfind([' ', 'T'])?;
                (&cell[..cut], clock(&cell[cut + 1..])?)
            }
            None => (cell, [0; 3]),
        };
        let parts: Vec<&str> = date.split(['-', '/', '.', ' ', ',']).filter(|part| !part.is_empty()).take(4).collect();
        let digits = |text: &str, count: usize| text.len() == count && text.bytes().all(|byte| byte.is_ascii_digit());
        let (year, month, day) = match parts[..] {
            [all] if digits(date, 8) => (&all[..4], &all[4..6], &all[6..]),
            [all] if digits(date, 6) => (&all[..4], &all[4..], "1"),
            [year, month] if digits(year, 4) && !date.contains(['.', ',']) => (year, month, "1"),
            [month, year] if digits(year, 4) && month_named(month).is_some() => (year, month, "1"),
            [year, month, day] if digits(year, 4) => (year, month, day),
            [month, day, year] if month_named(month).is_some() => (year, month, day),
            [day, month, year] if month_named(month).is_some() || self == Self::DayFirst => (year, month, day),
            [month, day, year] => (year, month, day),
            _ => return None,
        };
        let year = match (year.len(), year.parse::<i16>().ok()?) {
            // POSIX's rule for two-digit years.
            (2, short) => short + if short < 69 { 2000 } else { 1900 },
            (4, full @ 1600..=2200) => full,
            _ => return None,
        };
        Stamp::new(year, month_named(month).or_else(|| month.parse().ok())?, day.parse().ok()?, time)
    }
}

pub(crate) fn is_date(cell: &str) -> bool {
    DateOrder::ALL.iter().any(|order| order.parse(cell).is_some())
}

fn month_named(word: &str) -> Option<i8> {
    const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let start = word.get(..3)?;
    (1..).zip(MONTHS).find(|(_, name)| start.eq_ignore_ascii_case(name)).map(|(number, _)| number)
}

/// Hour, minute and second.
fn clock(text: &str) -> Option<[i8; 3]> {
    let end = text.find(|c: char| !c.is_ascii_digit() && c != ':').unwrap_or(text.len());
    let mut fields = text[..end].split(':').map(|field| field.parse::<i8>().ok());
    let (hour, minute, second) = (fields.next()??, fields.next()??, fields.next().unwrap_or(Some(0))?);
    let hour = match text[end..].trim() {
        "AM" | "am" => hour % 12,
        "PM" | "pm" => hour % 12 + 12,
        _ => hour,
    };
    Some([hour, minute, second])
}

/// How many of these ascending dates make a year: 252, 365, 52, 12, 4 or 1, or a multiple of the first two for
/// data within the day.
pub(crate) fn periods_per_year(dates: &[Stamp]) -> Option<f64> {
    let mut gaps: Vec<i64> = dates.windows(2).map(|pair| pair[1].seconds() - pair[0].seconds()).collect();
    gaps.sort_unstable();
    let usual_gap = *gaps.get(gaps.len() / 2)? as f64 / DAY as f64;
    let days = dates.chunk_by(|a, b| a.day() == b.day()).count() as f64;
    let span = (dates.last()?.day().seconds() - dates.first()?.day().seconds()) / DAY + 1;
    let open_days = if days / span as f64 > 0.9 && span >= 7 { 365.0 } else { 252.0 };
    Some(match usual_gap {
        ..0.9 => open_days * (dates.len() as f64 / days).round(),
        ..1.5 => open_days,
        6.0..8.0 => 52.0,
        _ => (365.25 / usual_gap).round().max(1.0),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_usual_spellings() {
        let cases = [
            ("2024-03-05", "2024-03-05"),
            ("20240305", "2024-03-05"),
            ("2024-03", "2024-03-01"),
            ("05.03.2024", "2024-03-05"),
            ("5-Mar-99", "1999-03-05"),
            ("March 5, 2024", "2024-03-05"),
            ("2024-03-05 00:00:00+01:00", "2024-03-05"),
            ("2024-03-05T09:30:15.000Z", "2024-03-05T09:30:15"),
            ("5/3/2024 4:00 PM", "2024-03-05T16:00:00"),
        ];
        for (cell, expected) in cases {
            assert_eq!(DateOrder::DayFirst.parse(cell).unwrap().to_string(), expected);
        }
        for cell in ["2024-02-30", "2012.05", "-202401", "1.234,56", "close", ""] {
            assert!(!is_date(cell), "{cell}");
        }
    }
}
