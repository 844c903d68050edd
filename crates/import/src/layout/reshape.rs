//! Tables in which time does not run down the page, brought to one period a row.

use std::collections::HashSet;

use super::day_grid;
use crate::Error;
use crate::cells::vocabulary::Role;
use crate::cells::{calendar, date, is_number, is_value};
use crate::grid::{Grid, Row};
use crate::limits::{FEWEST_RETURNS, MAX_COLUMNS, too_many};

/// How many rows from the top a row of dates or of months is looked for in.
const REACH: usize = 30;

/// The grid with a row for each period, and whether it was turned on its side for that.
pub(super) fn upright(grid: Grid, across: Option<bool>, notes: &mut Vec<String>) -> Result<(Grid, bool), Error> {
    let dates = (0..grid.len().min(REACH)).find(|&index| is_row_of_dates(grid.row(index)));
    let runs_across = dates.is_some_and(|index| !describes_columns(&grid, index));
    let is_long = |row: Row<'_>| {
        row.width() > FEWEST_RETURNS && row.cells().filter(|cell| is_value(cell)).count() >= FEWEST_RETURNS
    };
    if across.is_none()
        && let Some((grid, note)) = printed_vector(&grid)?
            .or(wrapped_list(&grid)?)
            .or(day_grid::unfolded(&grid, REACH)?)
            .or(calendar_table(&grid)?)
            .or(calendar_on_its_side(&grid)?)
            .or(cell_to_a_line(&grid)?)
    {
        notes.push(note.into());
        return Ok((grid, false));
    }
    if !across.unwrap_or_else(|| runs_across || (grid.len() <= 12 && grid.all().any(is_long))) {
        return Ok((grid, false));
    }
    notes.push("Time runs across the table, so it was turned: each of its columns counts as a line here.".into());
    Ok((turned(&grid, dates.unwrap_or(0))?, true))
}

/// The rows from `top` on, as columns.
fn turned(grid: &Grid, top: usize) -> Result<Grid, Error> {
    let rows = grid.rows(top..grid.len());
    if grid.len() > MAX_COLUMNS {
        return Err(too_many(MAX_COLUMNS, "series side by side"));
    }
    let mut turned = Grid::default();
    for column in 0..rows.clone().map(Row::width).max().unwrap_or(0) {
        turned.push(
            column as u64 + 1,
            rows.clone().map(|row| without_code(row.cell(column))),
        )?;
    }
    Ok(turned)
}

/// Data banks head a column "2005 [YR2005]".
fn without_code(cell: &str) -> &str {
    cell.split_once(" [")
        .filter(|_| cell.starts_with(|c: char| c.is_ascii_digit()))
        .map_or(cell, |(date, _)| date)
}

fn is_row_of_dates(row: Row<'_>) -> bool {
    if row.width() < 20 {
        return false;
    }
    let whole: Vec<i32> = row.cells().filter_map(|cell| without_code(cell).parse().ok()).collect();
    let counting = whole
        .windows(2)
        .filter(|pair| is_period(pair[0]) && pair[0].abs_diff(pair[1]) == 1)
        .count();
    5 * counting.max(row.cells().filter(|cell| date::is_date(without_code(cell))).count()) > 3 * row.width()
}

/// A year, or a year and a month.
fn is_period(code: i32) -> bool {
    (1600..2100).contains(&code) || (160_001..210_000).contains(&code)
}

/// Whether a row of dates only says something about each column, such as when it starts or was last revised. Then it
/// has few different dates, or the rows below have dates of their own: more of them, or under a header that says so.
fn describes_columns(grid: &Grid, index: usize) -> bool {
    let different = grid.row(index).cells().collect::<HashSet<_>>().len();
    let below = index + 1..grid.len();
    let sample = grid.sample(below.clone());
    let dates_run_down = |column: usize| {
        let cells = sample.iter().map(|row| row.cell(column));
        let dates: HashSet<&str> = cells
            .filter(|cell| date::is_date(cell) || cell.parse().is_ok_and(is_period))
            .collect();
        let is_named = || {
            (0..grid.len().min(REACH)).any(|other| other != index && Role::of(grid.row(other).cell(column)).is_when())
        };
        3 * dates.len() > 2 * sample.len() && below.len() >= FEWEST_RETURNS && (below.len() >= different || is_named())
    };
    different < 10 || (0..3).any(dates_run_down)
}

const ALONG_LINES: &str = "The values were read along each line, as one series.";

type Reshaped = Result<Option<(Grid, &'static str)>, Error>;

/// R prints a vector in lines that start with `[1]`, `[8]` and so on.
fn printed_vector(grid: &Grid) -> Reshaped {
    let is_part = |row: &Row<'_>| {
        row.cell(0)
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
            .is_some_and(is_number)
    };
    if 2 * grid.all().take(REACH).filter(is_part).count() <= grid.len().min(REACH) {
        return Ok(None);
    }
    let mut long = Grid::default();
    for row in grid.all().filter(is_part) {
        row.cells().skip(1).try_for_each(|cell| long.push(row.line, [cell]))?;
    }
    Ok(Some((long, ALONG_LINES)))
}

/// Numbers that fill line after line, as a textbook prints them, which shows in a short last line; or a list in
/// brackets.
fn wrapped_list(grid: &Grid) -> Reshaped {
    let Some((first, last)) = grid.all().next().zip(grid.all().next_back()) else {
        return Ok(None);
    };
    let bare = |cell: &'_ str| {
        cell.rsplit(['[', '('])
            .next()
            .unwrap_or(cell)
            .trim_end_matches([']', ')', ','])
            .to_string()
    };
    let bracketed = first.cell(0).contains('[') || first.cell(0).contains("c(");
    let bracketed = bracketed && last.cell(last.width() - 1).ends_with([']', ')']);
    let sample = grid.sample(0..grid.len() - 1);
    let numbers = sample
        .iter()
        .chain([&last])
        .flat_map(|row| row.cells())
        .take(2000)
        .all(|cell| bare(cell).is_empty() || bare(cell).parse::<f64>().is_ok());
    let filled =
        || sample.iter().all(|row| row.width() == first.width()) && first.width() >= 4 && last.width() < first.width();
    // Columns of a table differ in size or in their digits; dates and row numbers have no decimals.
    let alike = || {
        let size = |column: usize| {
            sample
                .iter()
                .filter_map(|row| row.cell(column).parse::<f64>().ok())
                .map(f64::abs)
                .sum::<f64>()
        };
        let decimals = |column: usize| sample.iter().any(|row| row.cell(column).contains('.'));
        (0..first.width().min(20)).all(|column| decimals(column) && (0.4..2.5).contains(&(size(column) / size(0))))
    };
    if !numbers || !(bracketed || (filled() && alike())) {
        return Ok(None);
    }
    let mut long = Grid::default();
    for row in grid.all() {
        row.cells().try_for_each(|cell| long.push(row.line, [bare(cell)]))?;
    }
    Ok(Some((long, ALONG_LINES)))
}

/// A column for each year, and a row for each month.
fn calendar_on_its_side(grid: &Grid) -> Reshaped {
    let january = grid
        .all()
        .take(REACH)
        .position(|row| calendar::month(row.cell(0)) == Some(1));
    match january
        .and_then(|row| row.checked_sub(1))
        .filter(|_| grid.len() <= REACH)
    {
        Some(years) => calendar_table(&turned(grid, years)?),
        None => Ok(None),
    }
}

/// A row for each year, and a column for each month or quarter.
fn calendar_table(grid: &Grid) -> Reshaped {
    let periods = |row: Row<'_>| {
        let months = |&first: &usize| {
            (1..=12).all(|month| calendar::month(row.cell(first + usize::from(month) - 1)) == Some(month))
        };
        let quarters = |&first: &usize| {
            (1..=4).all(|quarter| {
                row.cell(first + quarter - 1)
                    .eq_ignore_ascii_case(&format!("Q{quarter}"))
            })
        };
        (1..4)
            .find(months)
            .map(|first| (first, 12, 'M'))
            .or((1..4).find(quarters).map(|first| (first, 4, 'Q')))
    };
    let found = grid
        .all()
        .take(REACH)
        .enumerate()
        .find_map(|(index, row)| Some((index, periods(row)?)));
    let Some((header, (first, count, mark))) = found else {
        return Ok(None);
    };
    let mut long = Grid::default();
    for row in grid.rows(header + 1..grid.len()) {
        let year = (0..first).find_map(|column| {
            row.cell(column)
                .parse::<i16>()
                .ok()
                .filter(|year| (1600..2200).contains(year))
        });
        for (year, period) in year
            .into_iter()
            .flat_map(|year| (1..=count).map(move |period| (year, period)))
        {
            long.push(
                row.line,
                [&format!("{year}-{mark}{period}"), row.cell(first + period - 1)],
            )?;
        }
    }
    let note = "The months or quarters of each year were read in turn, as one series. All else was skipped.";
    Ok((long.len() > 0).then_some((long, note)))
}

/// Some web pages paste a table with each cell on its own line.
fn cell_to_a_line(grid: &Grid) -> Reshaped {
    let is_date = |row: &Row<'_>| date::is_date(row.cell(0)) && !is_number(row.cell(0));
    let opening = || grid.all().take(300);
    if opening().any(|row| row.width() > 1) {
        return Ok(None);
    }
    let starts: Vec<usize> = opening()
        .enumerate()
        .filter(|(_, row)| is_date(row))
        .map(|(index, _)| index)
        .collect();
    let width = crate::grid::commonest(starts.windows(2).map(|pair| pair[1] - pair[0])).unwrap_or(0);
    if starts.len() < 10 || width < 2 {
        return Ok(None);
    }
    let (mut wide, top) = (Grid::default(), starts[0].saturating_sub(width));
    let rows: Vec<Row<'_>> = grid.rows(top..grid.len()).collect();
    for record in rows.chunk_by(|_, next| !is_date(next)) {
        // Where a cell is missing there is no telling which, so only the date is kept.
        let kept = if record.len() < width { 1 } else { width };
        wide.push(record[0].line, record[..kept].iter().map(|row| row.cell(0)))?;
    }
    Ok(Some((
        wide,
        "Each cell was on a line of its own, so a new row was started at each date.",
    )))
}
