//! A year as a grid of days by months, either way round. One year may follow another.

use jiff::civil::{Date, Weekday};

use crate::Error;
use crate::cells::date::{Fields, Written};
use crate::cells::{calendar, has_digit};
use crate::grid::{Grid, Row};

/// How many lines above a grid its year is looked for.
const TITLE_LINES: usize = 5;
/// How many columns may come before the values.
const LABELS: usize = 4;

/// A cell of the grid.
struct Entry<'a> {
    year: Option<i16>,
    month: i8,
    day: i8,
    value: &'a str,
}

impl Entry<'_> {
    fn date_in(&self, year: i16) -> Option<Date> {
        Date::new(year, self.month, self.day).ok()
    }
}

/// What a line of headers has, from its `first` column on.
enum Heading {
    Months {
        first: usize,
        months: Vec<(Option<i16>, i8)>,
    },
    Days {
        first: usize,
    },
}

/// A row for each day that has a value, and a note. `None` unless a grid starts in the first `reach` rows.
pub(super) fn unfolded(grid: &Grid, reach: usize) -> Result<Option<(Grid, &'static str)>, Error> {
    let Some(mut next) = grid.all().take(reach).position(|row| Heading::of(row).is_some()) else {
        return Ok(None);
    };
    let mut entries = vec![];
    let mut titles_from = 0;
    while next < grid.len() {
        let header = next;
        next += 1;
        let Some(heading) = Heading::of(grid.row(header)) else {
            continue;
        };
        let Some((mut block, length)) = heading.read(grid.rows(next..grid.len())) else {
            return Ok(None);
        };
        let titles = grid.rows(header.saturating_sub(TITLE_LINES).max(titles_from)..header + 1);
        let year = year_in(titles, &block);
        block.iter_mut().for_each(|entry| entry.year = entry.year.or(year));
        block.sort_by_key(|entry| (entry.year, entry.month, entry.day));
        entries.extend(block);
        next += length;
        titles_from = next;
    }

    let mut long = Grid::default();
    if entries.iter().any(|entry| entry.year.is_none()) {
        for (line, entry) in (1..).zip(&entries) {
            long.push(line, [entry.value])?;
        }
        let note = "The grid of days by months was read one month after another, and each value counts as a line \
            here. To date the values, write the year on a line above the grid.";
        return Ok(Some((long, note)));
    }
    let dated = entries
        .iter()
        .filter_map(|entry| Some((entry.date_in(entry.year?)?, entry.value)));
    for (line, (date, value)) in (1..).zip(dated) {
        long.push(line, [&date.to_string(), value])?;
    }
    let note = "The grid of days by months was read as one daily series, in the year written with it. Each day with a \
        value counts as a line here. All else was skipped.";
    Ok(Some((long, note)))
}

impl Heading {
    fn of(row: Row<'_>) -> Option<Self> {
        (1..LABELS).find_map(|first| {
            if (1..=28).all(|day| day_of(row.cell(first + day - 1)) == Some(day as i8)) {
                return Some(Self::Days { first });
            }
            let months: Vec<_> = row.cells().skip(first).map_while(month_of).collect();
            let in_turn = months.windows(2).all(|pair| pair[1].1 == pair[0].1 % 12 + 1);
            (months.len() > 1 && in_turn).then_some(Self::Months { first, months })
        })
    }

    /// The values under this heading, and how many rows they take. `None` if the rows are not its days or months.
    fn read<'a>(&self, rows: impl Iterator<Item = Row<'a>>) -> Option<(Vec<Entry<'a>>, usize)> {
        let (Self::Months { first, .. } | Self::Days { first }) = *self;
        let mut entries = vec![];
        let mut year = None;
        let mut length = 0;
        for row in rows {
            let labels = || row.cells().take(first);
            year = labels().find_map(year_of).or(year);
            // The label next to the values: a year or a number for the month may come before it.
            let number = labels()
                .filter(|cell| year_of(cell).is_none())
                .filter_map(|cell| cell.parse::<u32>().ok())
                .last();
            match self {
                Self::Months { months, .. } => {
                    let Some(day) = number else { break };
                    let day = Some(day).filter(|day| (1..=31).contains(day))? as i8;
                    let cells = months.iter().zip(row.cells().skip(first));
                    entries.extend(cells.map(|(&(own, month), value)| Entry {
                        year: own.or(year),
                        month,
                        day,
                        value,
                    }));
                }
                Self::Days { .. } => {
                    let numbered = number.filter(|month| year.is_some() && (1..=12).contains(month));
                    let month = labels()
                        .find_map(month_of)
                        .or(numbered.map(|month| (None, month as i8)));
                    let Some((own, month)) = month else { break };
                    let cells = (1..=31).zip(row.cells().skip(first));
                    entries.extend(cells.map(|(day, value)| Entry {
                        year: own.or(year),
                        month,
                        day,
                        value,
                    }));
                }
            }
            length += 1;
        }
        // Rows that are numbered, and each have another year, are not days.
        let first_year = entries.first()?.year;
        let has_day = |day: i8| entries.iter().any(|entry| entry.day == day && entry.year == first_year);
        let is_whole = has_day(1) && has_day(28);
        // Closed days are empty or have a word.
        entries.retain(|entry| has_digit(entry.value));
        is_whole.then_some((entries, length))
    }
}

fn day_of(cell: &str) -> Option<i8> {
    cell.trim_start_matches(|c: char| c.is_alphabetic() || c == ' ')
        .parse()
        .ok()
}

fn year_of(cell: &str) -> Option<i16> {
    cell.parse().ok().filter(|year| (1800..2100).contains(year))
}

/// "Mar", or with its year "Mar 2017" and "2017-03".
fn month_of(cell: &str) -> Option<(Option<i16>, i8)> {
    if let Some(month) = calendar::month(cell) {
        return Some((None, month as i8));
    }
    match Written::parse(cell)?.fields {
        Fields::Month([year @ 100..=9999, month]) | Fields::Period([year, month @ 1..=12]) => {
            Some((Some(year), month as i8))
        }
        _ => None,
    }
}

/// Of the years in these lines, the one that puts fewest values on a weekend, or else the nearest to the grid.
fn year_in<'a>(titles: impl Iterator<Item = Row<'a>>, entries: &[Entry<'_>]) -> Option<i16> {
    let numbers = titles
        .flat_map(Row::cells)
        .flat_map(|cell| cell.split(|c: char| !c.is_ascii_digit()));
    let years: Vec<i16> = numbers.filter_map(year_of).take(20).collect();
    let weekend_values = |&year: &i16| {
        let dates = entries.iter().filter_map(|entry| entry.date_in(year));
        let weekend = dates.filter(|date| matches!(date.weekday(), Weekday::Saturday | Weekday::Sunday));
        // A market that never closes has them in any year.
        (20 * weekend.count() / entries.len().max(1)).min(1)
    };
    years.into_iter().rev().min_by_key(weekend_values)
}
