//! Dates that are bare numbers, which only the whole column can tell from prices.

use std::collections::HashSet;

use crate::cells::date::{Clock, Fields, Order, SECOND, Written, midnight};
use crate::cells::vocabulary::Role;
use crate::columns::Column;
use crate::layout::Table;
use crate::stamp::DAY;
use crate::{Decimal, Stamp};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Code {
    /// 20240305, perhaps with a time.
    Compact,
    /// 202403.
    YearMonth,
    /// 202410.
    YearWeek,
    /// 2024065.
    YearDay,
    /// 2403.
    ShortYearMonth,
    /// 240305, 050324 or 05032024.
    Digits,
    Year,
    /// 20241.
    YearQuarter,
    /// 2024.03, where 2024.1 is October.
    YearPointMonth,
    /// 2024.3, a month or a quarter.
    YearPointPeriod,
    /// 03.2024.
    MonthPointYear,
    /// 2024.25.
    YearFraction,
    /// Days since the end of 1899.
    Serial,
    /// Days since the year 0.
    Matlab,
    /// Seconds since 1970, divided by this power of ten.
    Epoch(i32),
    /// The time since 1970 in a unit that differs between rows, as in downloads from different years.
    MixedEpoch,
}

/// Seconds, milliseconds, microseconds and nanoseconds.
const EPOCH_POWERS: [i32; 4] = [0, 3, 6, 9];

/// The serial of 1 January 1970.
const SERIAL_1970: f64 = 25_569.0;

impl Code {
    pub fn of(table: &Table, column: &Column<'_>, chosen: bool) -> Option<Self> {
        use Code::*;
        let named = chosen || column.role.is_when();
        let cells = &column.cells;
        let is_unnamed = matches!(column.role, Role::Unknown | Role::Counter);
        let stacked = (is_unnamed || named) && column.index < 10 && restarts_often(table, column);
        let open_to_doubt = is_unnamed && (column.index < 3 || stacked);
        let fits = |code: &Self| {
            if !cells.iter().take(8).any(|cell| code.read(cell).is_some())
                && cells.last().is_none_or(|cell| code.read(cell).is_none())
            {
                return false;
            }
            let read: Vec<Written> = cells
                .iter()
                .filter_map(|cell| code.read(cell))
                .filter(|written| written.is_possible())
                .collect();
            let share = read.len() as f64 / cells.len() as f64;
            let days = |order: Order| {
                read.iter()
                    .filter_map(|it| Some(midnight(it.fields.arranged(order))?.seconds() * SECOND + it.clock.time))
                    .collect::<Vec<_>>()
            };
            let ordered = || {
                stacked
                    || [Order::Year, Order::Day, Order::Month]
                        .into_iter()
                        .map(days)
                        .any(|days| days.len() == read.len() && is_ordered(&days))
            };
            let recent = || {
                days(Order::Year)
                    .iter()
                    .all(|&day| (-20..70).contains(&(day / SECOND / DAY / 365)))
            };
            // Times of day are whole minutes, and the cents of a price are not.
            let timed = || read.iter().all(|it| it.clock.time % (60 * SECOND) == 0);
            let varied = column.distinct() > 2;
            match code {
                Compact | YearMonth => {
                    share > 0.8
                        && (named
                            || (varied && (column.role > Role::Level || ordered()))
                            || (*code == Compact && open_to_doubt))
                }
                _ if share < 0.95 => false,
                Year if column.role == Role::Year => true,
                Year if cells.iter().any(|cell| cell.len() < 4) => false,
                // 190305 is a day before it is a week.
                YearWeek
                    if cells
                        .iter()
                        .all(|cell| cell.parse::<u32>().is_ok_and(|code| code % 100 <= 31)) =>
                {
                    false
                }
                ShortYearMonth => named && share == 1.0 && column.distinct() > 12,
                Digits => (named || open_to_doubt) && ordered() && varied && cells.iter().all(|cell| cell.len() >= 6),
                // Any small number is a moment in 1970, but no series has only those.
                Epoch(_) if days(Order::Year).iter().all(|day| day.abs() < 1000 * DAY * SECOND) => false,
                _ if named => true,
                Serial => open_to_doubt && column.role == Role::Unknown && ordered() && recent() && timed(),
                Epoch(_) | MixedEpoch => open_to_doubt && ordered() && recent(),
                Matlab | YearWeek | YearDay => false,
                // A year or two count only beside months and days, which the caller sees to.
                Year => open_to_doubt && (ordered() || !varied),
                _ => open_to_doubt && ordered() && varied,
            }
        };
        let codes = [
            Compact,
            YearMonth,
            YearWeek,
            YearDay,
            YearQuarter,
            ShortYearMonth,
            Year,
            YearPointMonth,
            YearPointPeriod,
            MonthPointYear,
            YearFraction,
            Digits,
            Serial,
            Matlab,
        ];
        // With only 2024.1 to 2024.9 to go by, October alone would be a strange series.
        let padded = cells.iter().any(|cell| cell.contains(".0") || cell.contains(",0"));
        let code = codes
            .into_iter()
            .chain(EPOCH_POWERS.map(Epoch))
            .chain([MixedEpoch])
            .filter(|code| *code != YearPointMonth || padded)
            .find(fits)?;
        Some(if matches!(code, Epoch(_)) && changes_unit(table, column) {
            MixedEpoch
        } else {
            code
        })
    }

    pub fn read(self, cell: &str) -> Option<Written> {
        let value = Decimal::Point.parse(cell).or_else(|| Decimal::Comma.parse(cell))?;
        let whole = (value.fract() == 0.0).then_some(value as i64);
        let year = |year: i64| (1600..=2100).contains(&year).then_some(year as i16);
        let point = || {
            cell.split_once(['.', ','])
                .and_then(|(before, after)| Some((before.parse::<i64>().ok()?, after, after.parse::<i16>().ok()?)))
        };
        let fields = match self {
            Self::Compact => return Written::parse(&whole.filter(|code| *code >= 10_000_000)?.to_string()),
            Self::YearMonth => Fields::Known([year(whole? / 100)?, (whole? % 100) as i16, 1]),
            Self::YearWeek => return Written::parse(&format!("{}W{}", year(whole? / 100)?, whole? % 100)),
            Self::YearDay => {
                let day = Some(whole? % 1000).filter(|day| (1..=366).contains(day))?;
                Fields::Known(midnight([year(whole? / 1000)?, 1, 1])?.later((day - 1) * DAY).fields())
            }
            Self::ShortYearMonth => Fields::Known([
                whole.filter(|code| (1..10_000).contains(code))? as i16 / 100,
                (whole? % 100) as i16,
                1,
            ]),
            Self::Digits => {
                let code = whole.filter(|code| (10_000..32_000_000).contains(code))?;
                let last = if cell.len() > 6 { 10_000 } else { 100 };
                Fields::Loose([code / last / 100, code / last % 100, code % last].map(|field| field as i16))
            }
            Self::Year => Fields::Known([
                whole
                    .filter(|short| (0..100).contains(short))
                    .map_or(year(whole?), |short| Some(short as i16))?,
                1,
                1,
            ]),
            Self::YearQuarter => Fields::Quarter([year(whole? / 10)?, (whole? % 10) as i16]),
            Self::YearPointMonth => point().filter(|it| it.1.len() <= 2).and_then(|it| {
                Some(Fields::Month([
                    year(it.0)?,
                    if it.1.len() == 1 { 10 * it.2 } else { it.2 },
                ]))
            })?,
            Self::YearPointPeriod => point().and_then(|it| Some(Fields::Period([year(it.0)?, it.2])))?,
            Self::MonthPointYear => {
                point().and_then(|it| Some(Fields::Month([year(it.2.into())?, it.0.try_into().ok()?])))?
            }
            Self::YearFraction => {
                let (year, twelfths) = (year(value as i64)?, value.fract() * 12.0);
                // Months are written to two or three decimals, as their start or their middle.
                if (2.0 * twelfths - (2.0 * twelfths).round()).abs() < 0.1 && twelfths < 11.9 {
                    Fields::Known([year, (twelfths + 1.1) as i16, 1])
                } else {
                    return Some(at((midnight([year, 1, 1])?.seconds()
                        + DAY * (value.fract() * 365.25) as i64)
                        * SECOND));
                }
            }
            Self::Serial | Self::Matlab => {
                let days = if self == Self::Matlab { value - 693_960.0 } else { value };
                return (3000.0..80_000.0)
                    .contains(&days)
                    .then(|| at(((days - SERIAL_1970) * DAY as f64).round() as i64 * SECOND));
            }
            Self::MixedEpoch => return Self::Epoch(epoch_power(value)?).read(cell),
            Self::Epoch(power) => {
                let seconds = value / 10_f64.powi(power);
                return (-2.3e9..4.2e9)
                    .contains(&seconds)
                    .then(|| at((value * 10_f64.powi(6 - power)).round() as i64));
            }
        };
        Some(Written::on(fields))
    }

    pub fn description(self) -> Option<&'static str> {
        Some(match self {
            Self::Compact | Self::YearMonth => return None,
            Self::Digits => "dates without separators",
            Self::Year => "years",
            Self::YearWeek => "years and weeks",
            Self::YearDay => "years and days of the year",
            Self::ShortYearMonth => "years and months",
            Self::YearQuarter => "years and quarters",
            Self::YearPointMonth | Self::YearPointPeriod | Self::MonthPointYear => "years and their months or quarters",
            Self::YearFraction => "years and fractions of a year",
            Self::Serial => "a spreadsheet’s day numbers",
            Self::Matlab => "MATLAB’s day numbers",
            Self::Epoch(_) => "the time since 1970, in UTC",
            Self::MixedEpoch => "the time since 1970, in UTC, in a unit that changes part-way",
        })
    }
}

/// The unit that puts a time between 1973 and 2103. Those years span less than a factor of 1,000, so at most one does.
fn epoch_power(value: f64) -> Option<i32> {
    EPOCH_POWERS
        .into_iter()
        .find(|&power| (1e8..4.2e9).contains(&(value / 10_f64.powi(power))))
}

/// Whether the rows need several units. A series in one unit that starts in 1970 has times that fit none.
fn changes_unit(table: &Table, column: &Column<'_>) -> bool {
    let values = table
        .rows()
        .filter_map(|row| Decimal::Point.parse(row.cell(column.index)));
    let powers: Option<HashSet<i32>> = values.map(epoch_power).collect();
    powers.is_some_and(|powers| powers.len() > 1)
}

/// Whether the numbers run one way from row to row and then start again with the same ones, as the dates of many short
/// stacked series do. Rows that are sampled far apart do not show their order.
fn restarts_often(table: &Table, column: &Column<'_>) -> bool {
    let steps = table.sample_steps(column.index, column.decimal().unwrap_or(Decimal::Point));
    let rises = steps.iter().filter(|[before, after]| after > before).count();
    let falls = steps.iter().filter(|[before, after]| after < before).count();
    let different = || {
        table
            .rows()
            .map(|row| row.cell(column.index))
            .collect::<HashSet<_>>()
            .len()
    };
    rises.min(falls) > 0 && 20 * rises.max(falls) > 17 * steps.len() && 2 * different() <= table.len()
}

/// The date so many microseconds after the start of 1970.
fn at(micros: i64) -> Written {
    let day = Stamp::from_seconds(micros.div_euclid(SECOND)).day();
    Written {
        fields: Fields::Known(day.fields()),
        clock: Clock {
            time: micros - day.seconds() * SECOND,
            offset: 0,
        },
    }
}

/// Whether nearly every step goes the same way. Stacked series start again a few times.
fn is_ordered(days: &[i64]) -> bool {
    let count = |way: fn(&i64, &i64) -> bool| days.windows(2).filter(|pair| way(&pair[0], &pair[1])).count();
    let (up, down) = (count(i64::lt), count(i64::gt));
    up.max(down) > 20 * up.min(down)
}
