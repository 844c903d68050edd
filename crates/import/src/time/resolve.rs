//! What only a whole column of dates can settle: the order of day, month and year, and the century.

use serde::{Deserialize, Serialize};

use crate::cells::date::{Fields, Order, SECOND, Written, midnight};
use crate::{Options, Stamp};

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

    fn order(self) -> Order {
        if self == Self::DayFirst {
            Order::Day
        } else {
            Order::Month
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Moment {
    /// As written.
    pub stamp: Stamp,
    /// Microseconds in UTC, which keep the order when the clocks go back or a second has several rows.
    pub instant: i64,
}

#[derive(Default)]
pub(crate) struct Resolved {
    /// One for each date given.
    pub moments: Vec<Option<Moment>>,
    /// `None` if the way they are written leaves no choice.
    pub order: Option<Order>,
    /// Where both orders read every date: the place of one, and both readings of it, the likelier first.
    pub doubt: Option<(usize, [(DateOrder, Stamp); 2])>,
    pub notes: Vec<String>,
}

impl Resolved {
    /// `None` if they turn out not to be dates.
    pub fn of(mut dates: Vec<Option<Written>>, options: &Options) -> Option<Self> {
        settle_periods(&mut dates)?;
        let mut resolved = Self::default();
        if dates
            .iter()
            .flatten()
            .any(|written| matches!(written.fields, Fields::Quarter(_)))
        {
            resolved.notes.push("Each quarter is dated by its first day.".into());
        }
        let loose = |written: &Written| matches!(written.fields, Fields::Loose(_) | Fields::Named(_));
        let asked = options
            .year_first
            .then_some(Order::Year)
            .or(options.date_order.map(DateOrder::order));
        if dates.iter().flatten().any(loose) {
            resolved.order = asked.or_else(|| Some(resolved.choose_order(&dates)));
        }
        let order = resolved.order.unwrap_or(Order::Day);
        resolved.moments = moments(&dates, order);
        if asked.is_none() {
            resolved.mend_swapped(&dates, order);
        }
        let short = |(written, moment): (&Option<Written>, &Option<Moment>)| {
            moment
                .filter(|_| written.is_some_and(|it| it.fields.arranged(order)[0] < 100))
                .map(|it| it.stamp.fields()[0])
        };
        let years = dates.iter().zip(&resolved.moments).filter_map(short);
        if let Some((first, last)) = years.clone().min().zip(years.max()) {
            let span = if first == last {
                first.to_string()
            } else {
                format!("{first} to {last}")
            };
            let place = if order == Order::Year { " come first, and" } else { "" };
            resolved
                .notes
                .push(format!("The two-digit years{place} were read as {span}."));
        }
        Some(resolved)
    }

    fn choose_order(&mut self, dates: &[Option<Written>]) -> Order {
        let read = |order: Order| moments(dates, order);
        let (day, month) = (read(Order::Day), read(Order::Month));
        let valid = |moments: &[Option<Moment>]| moments.iter().flatten().count();
        let short = |written: &Written| matches!(written.fields, Fields::Loose([.., ..100]) | Fields::Named(_));
        if dates.iter().flatten().any(short) {
            // Days read as years leap about, so the right reading is the one that travels least.
            let year = read(Order::Year);
            let travel = |moments: &[Option<Moment>]| steps(moments).map(|step| step.abs() as f64).sum::<f64>();
            let beaten =
                |other: &[Option<Moment>]| 10 * valid(other) < 9 * valid(&year) || travel(&year) < 0.75 * travel(other);
            if 100 * valid(&year) >= 99 * valid(&day).max(valid(&month)) && beaten(&day) && beaten(&month) {
                return Order::Year;
            }
        }
        let differs = |&at: &usize| day[at].is_some() && month[at].is_some() && day[at] != month[at];
        let Some(example) = (0..dates.len()).find(differs).filter(|_| valid(&day) == valid(&month)) else {
            return if valid(&day) >= valid(&month) {
                Order::Day
            } else {
                Order::Month
            };
        };
        let mut both = [(DateOrder::DayFirst, &day), (DateOrder::MonthFirst, &month)];
        if unevenness(&month) < unevenness(&day) {
            both.reverse();
        }
        let reading = |(order, moments): (DateOrder, &Vec<Option<Moment>>)| {
            (order, moments[example].map_or(Stamp::from_seconds(0), |it| it.stamp))
        };
        self.doubt = Some((example, both.map(reading)));
        both[0].0.order()
    }

    /// A spreadsheet set to the other order swaps day and month wherever it can, and leaves the other dates as text.
    fn mend_swapped(&mut self, dates: &[Option<Written>], order: Order) {
        let in_order =
            |moments: &[Option<Moment>]| steps(moments).all(|step| step >= 0) || steps(moments).all(|step| step <= 0);
        if self.order.is_none() || in_order(&self.moments) {
            return;
        }
        // The swapped ones are those that it stored as dates, or in a text file all that can be swapped.
        let stored = dates
            .iter()
            .flatten()
            .any(|written| matches!(written.fields, Fields::Known(_)));
        let swap = |written: Written| match written.fields {
            Fields::Known([year, month, day]) => Written {
                fields: Fields::Known([year, day, month]),
                ..written
            },
            Fields::Loose([first, second, year]) if !stored && first.max(second) <= 12 => Written {
                fields: Fields::Loose([second, first, year]),
                ..written
            },
            _ => written,
        };
        let swapped = moments(
            &dates.iter().map(|written| written.map(swap)).collect::<Vec<_>>(),
            order,
        );
        if self.doubt.is_none()
            && in_order(&swapped)
            && swapped.iter().flatten().count() >= self.moments.iter().flatten().count()
        {
            self.moments = swapped;
            let note = "A spreadsheet seems to have swapped day and month in some dates. Swapping them back puts every \
                row in order, so that was done.";
            self.notes.push(note.into());
        }
    }
}

/// Tells quarters from months, and keeps the finer where a column has both. `None` for days that lack a year.
fn settle_periods(dates: &mut [Option<Written>]) -> Option<()> {
    let fields = || dates.iter().flatten().map(|written| written.fields);
    let periods = || {
        fields().filter_map(|fields| {
            if let Fields::Period([_, period]) = fields {
                Some(period)
            } else {
                None
            }
        })
    };
    let quarterly = (periods().min(), periods().max()) == (Some(1), Some(4));
    let quarters = fields().filter(|fields| matches!(fields, Fields::Quarter(_))).count();
    let mixed = quarters > 0 && 2 * quarters < fields().count();
    // In "05-Mar", "06-Mar" the number moves and the month stays, so it is no year.
    let stays = |pair: (Fields, Fields)| match pair {
        (Fields::Month([a @ ..100, month]), Fields::Month([b, next])) => month == next && a != b,
        _ => false,
    };
    let staying = fields().zip(fields().skip(1)).filter(|&pair| stays(pair)).count();
    if 2 * staying > fields().count() && staying + 1 < fields().count() {
        return None;
    }
    for date in dates {
        match date.as_mut().map(|written| &mut written.fields) {
            Some(Fields::Quarter(_)) if mixed => *date = None,
            Some(fields @ &mut Fields::Period(both)) if quarterly => *fields = Fields::Quarter(both),
            _ => {}
        }
    }
    Some(())
}

fn moments(dates: &[Option<Written>], order: Order) -> Vec<Option<Moment>> {
    // Two-digit years form an arc on a dial of a hundred, which ends before the widest gap: by 2049 at the latest.
    let mut used = [false; 100];
    for written in dates.iter().flatten() {
        if let Some(year) = used.get_mut(written.fields.arranged(order)[0] as usize) {
            *year = true;
        }
    }
    let gap_after = |&year: &usize| (1..100).take_while(|step| !used[(year + step) % 100]).count();
    let last = (0..100).filter(|&year| used[year]).max_by_key(gap_after).unwrap_or(0) as i16;
    let end = last + if last < 50 { 2000 } else { 1900 };
    let moment = |written: Written| {
        let [year, month, day] = written.fields.arranged(order);
        let start = midnight([
            if year < 100 {
                end - (last - year).rem_euclid(100)
            } else {
                year
            },
            month,
            day,
        ])?;
        let instant = start.seconds() * SECOND + written.clock.time - written.clock.offset;
        Some(Moment {
            stamp: start.later(written.clock.time / SECOND),
            instant,
        })
    };
    dates.iter().map(|written| written.and_then(moment)).collect()
}

fn steps(moments: &[Option<Moment>]) -> impl Iterator<Item = i64> {
    let instants = moments.iter().flatten().map(|moment| moment.instant);
    instants
        .clone()
        .zip(instants.skip(1))
        .map(|(before, after)| after - before)
}

/// The longest step over the median one.
fn unevenness(moments: &[Option<Moment>]) -> f64 {
    let mut steps: Vec<i64> = steps(moments).map(i64::abs).filter(|&step| step > 0).collect();
    steps.sort_unstable();
    steps
        .last()
        .map_or(1.0, |&longest| longest as f64 / steps[steps.len() / 2] as f64)
}
