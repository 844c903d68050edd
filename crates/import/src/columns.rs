//! Which column holds the dates, and which the values.

use crate::numbers::{self, Decimal};
use crate::table::Table;
use crate::{Error, dates};

/// How many rows, spread through the file, are looked at to tell what a column holds.
const SAMPLE_ROWS: usize = 400;

/// A column of numbers that could be the series.
pub(crate) struct Column {
    pub index: usize,
    /// The header, or `column 2` where there is none.
    pub name: String,
    pub decimal: Decimal,
    /// Whether it is a mere label, then the rank of its header. Lower is likelier.
    rank: (bool, u8),
}

pub(crate) struct Columns {
    pub dates: Option<usize>,
    pub values: Vec<Column>,
}

impl Columns {
    pub fn of(table: &Table) -> Self {
        let mut columns = Self { dates: None, values: vec![] };
        let stride = table.rows.len() / SAMPLE_ROWS + 1;
        for (index, header) in table.headers.iter().enumerate() {
            let sample = table.rows.iter().step_by(stride).map(|row| row.cell(index));
            let cells: Vec<&str> = sample.filter(|cell| !numbers::is_missing(cell)).collect();
            let decimal = Decimal::of(cells.iter().copied(), table.favours_decimal_comma);
            let values: Vec<f64> = cells.iter().filter_map(|cell| decimal.parse(cell)).collect();
            let dated = cells.iter().filter(|cell| dates::is_date(cell)).count();
            // Whole numbers such as 202401 are dates only if nearly all of them can be.
            let share_needed = if values.len() * 2 > cells.len() { 0.8 } else { 0.5 };
            if dated as f64 > share_needed * cells.len() as f64 {
                columns.dates = columns.dates.or(Some(index));
            } else if values.len() * 2 > cells.len() {
                let mut name = if header.is_empty() { format!("column {}", index + 1) } else { header.clone() };
                if columns.values.iter().any(|column| column.name == name) {
                    name = format!("{name} (column {})", index + 1);
                }
                columns.values.push(Column { index, name, decimal, rank: (is_label(&values), rank(header)) });
            }
        }
        columns.values.sort_by_key(|column| column.rank.0);
        columns
    }

    pub fn names(&self) -> Vec<String> {
        self.values.iter().map(|column| column.name.clone()).collect()
    }

    /// Whether another column is as likely as `chosen` to be the series.
    pub fn has_rival(&self, chosen: &Column) -> bool {
        self.values.iter().any(|other| other.index != chosen.index && other.rank == chosen.rank)
    }

    /// The column called `asked`, or else the likeliest.
    pub fn choose(&self, asked: Option<&str>) -> Result<&Column, Error> {
        let likeliest = self.values.iter().min_by_key(|column| column.rank).ok_or(Error::NoNumbers)?;
        let Some(asked) = asked.map(str::trim) else { return Ok(likeliest) };
        let exact = self.values.iter().find(|column| column.name == asked);
        exact
            .or_else(|| self.values.iter().find(|column| column.name.to_lowercase() == asked.to_lowercase()))
            .ok_or_else(|| Error::NoSuchColumn { asked: asked.into(), found: self.names() })
    }
}

/// Whether the values never change, or are whole numbers that only climb or only fall: a code, a row number or a clock.
fn is_label(values: &[f64]) -> bool {
    let constant = values.iter().all(|&value| value == values[0]);
    let ordered = values.is_sorted() || values.iter().rev().is_sorted();
    constant || (ordered && values.iter().all(|value| value.fract() == 0.0))
}

/// Adjusted close first, then close, price and return; any other name; last the columns that are seldom the series.
fn rank(header: &str) -> u8 {
    let name = header.to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let order = [
        (has(&["volume", "vol.", "date", "time"]) || name == "vol", 7),
        (has(&["open", "high", "low", "prev"]), 6),
        (has(&["adj"]) && !has(&["unadj", "factor"]), 0),
        (has(&["clos", "last"]), 1),
        (has(&["price"]), 2),
        (has(&["return"]) || name == "ret", 3),
    ];
    order.into_iter().find(|(applies, _)| *applies).map_or(5, |(_, rank)| rank)
}
