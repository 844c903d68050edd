//! The answers to a question about a file, and the ways on from a refusal.

use garchlab_import::{Change, DateOrder, Error, Fate, Input, Options, Repeats};

use super::set_column;
use crate::session::Problem;
use crate::state::{Provenance, Source};
use crate::words;

/// How many columns, sheets or stacked series get a button. The menus have the rest.
const MOST: usize = 6;

/// Other ways to read the file, the likeliest first, each with the words for its button. Unless the user
/// `can_go_back` to a reading that worked, one is to leave everything to the guesses.
pub fn remedies(problem: &Problem, can_go_back: bool) -> Vec<(String, Source)> {
    let (reading, preview) = (&problem.source.reading, &problem.preview);
    let mut all = vec![];
    let mut offer = |label: &str, change: &dyn Fn(&mut Options)| {
        let mut source = problem.source.clone();
        change(&mut source.reading);
        all.push((label.to_string(), source));
    };
    let Some(refusal) = &problem.refusal else {
        if problem.worth_retrying {
            offer("Try again", &|_| {});
        }
        return all;
    };
    match *refusal {
        Error::AmbiguousDates { .. } => {
            for &(order, date) in &preview.readings {
                let name = if order == DateOrder::DayFirst { "Day" } else { "Month" };
                offer(&format!("{name} first: {}", words::date(date)), &|reading| {
                    reading.date_order = Some(order)
                });
            }
        }
        Error::Stacked { .. } | Error::NoSuchGroup { .. } => {
            for name in preview.groups.iter().take(MOST) {
                let label = if name == Options::ALL_GROUPS {
                    "All rows as one series"
                } else {
                    name
                };
                offer(label, &|reading| reading.group = Some(name.clone()));
            }
        }
        Error::OverlappingDownloads { .. } => {
            for (label, keep) in [
                ("Prefer the last download", Repeats::Last),
                ("Prefer the first download", Repeats::First),
            ] {
                offer(label, &|reading| reading.repeats = Some(keep));
            }
        }
        Error::NegativePrices { .. } => {
            offer("Use absolute values", &|reading| reading.absolute_prices = true);
            offer("Keep the signs, with plain differences", &|reading| {
                reading.change = Change::Difference
            });
        }
        Error::PriceNotPositive { line, price } => {
            if price == 0.0 {
                let codes = [&preview.missing[..], &[0.0]].concat();
                offer("Treat 0 as missing", &|reading| reading.missing = Some(codes.clone()));
            }
            offer("Use plain differences", &|reading| reading.change = Change::Difference);
            let bad = preview.rows.iter().find(|row| row.flagged).and_then(|row| row.date);
            let earlier = preview
                .rows
                .iter()
                .filter_map(|row| row.date)
                .filter(|&date| Some(date.day()) < bad.map(|bad| bad.day()));
            if let Some(last) = earlier.max() {
                offer(&format!("End on {}", words::date(last.day())), &|reading| {
                    reading.to = Some(last.day())
                });
            }
            offer(&format!("Skip line {line}"), &|reading| reading.skip_lines.push(line));
            offer("Read it as returns", &|reading| reading.input = Some(Input::Returns));
        }
        Error::BadDate { line, .. } => offer(&format!("Skip line {line}"), &|reading| reading.skip_lines.push(line)),
        Error::RepeatedDate { first, second, .. } => {
            for line in [first, second] {
                offer(&format!("Skip line {line}"), &|reading| reading.skip_lines.push(line));
            }
            if preview.repeated_dates > 1 {
                for &keep in Repeats::ALL {
                    offer(&format!("Keep the {} row of each date", keep.key()), &|reading| {
                        reading.repeats = Some(keep)
                    });
                }
            }
            offer("Do without the dates", &|reading| {
                (reading.dates, reading.from, reading.to) = (Some(Options::NO_DATES.into()), None, None);
            });
        }
        Error::TooShort { .. } | Error::NoDates | Error::ReversedRange if reading.from.or(reading.to).is_some() => {
            offer("Use all dates", &|reading| (reading.from, reading.to) = (None, None));
        }
        // Another column can be longer only if this one has gaps.
        Error::TooShort { .. }
            if preview.rows.iter().all(|row| row.fate != Fate::Missing) || reading.decimal.is_some() => {}
        Error::Constant | Error::NoSuchColumn { .. } | Error::TooShort { .. } => {
            for name in preview
                .columns
                .iter()
                .filter(|&name| Some(name) != preview.column.as_ref())
                .take(MOST)
            {
                offer(&format!("Use “{name}”"), &|reading| {
                    set_column(reading, name.clone())
                });
            }
        }
        _ => {}
    }
    if !reading.regressors.is_empty() && !refusal.is_question() {
        offer("Leave out the regressors", &|reading| reading.regressors.clear());
    }
    let is_upload = matches!(problem.source.provenance, Provenance::Upload(_));
    if is_upload && !can_go_back && *reading != Options::default() && !refusal.is_question() {
        offer("Undo my choices", &|reading| *reading = Options::default());
    }
    all
}
