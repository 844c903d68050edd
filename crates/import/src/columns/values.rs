//! All the numbers of one column: its decimal mark, and the codes that stand for "missing".

use super::Column;
use crate::cells::excerpt;
use crate::layout::Table;
use crate::words::{count, list};
use crate::{Decimal, Options, Separator, unused};

/// Numbers that archives write where there is no value.
const CODES: [f64; 20] = [
    -66.0, -77.0, -88.0, -99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -9999.0, -9999.99, -99_999.0, -999_999.0,
    999.0, 999.99, 9999.0, 9999.99, 99_999.0, 99_999.99, 999_999.0,
];

pub(crate) struct Values {
    /// One for each row of the table.
    pub all: Vec<Option<f64>>,
    pub decimal: Decimal,
    /// The codes that were found and taken out.
    pub codes: Vec<f64>,
    pub notes: Vec<String>,
}

impl Values {
    pub fn read(table: &Table, columns: &[Column<'_>], column: &Column<'_>, options: &Options) -> Self {
        let cells = table.rows().map(|row| row.cell(column.index));
        let mut notes = vec![];
        let shown = options
            .decimal
            .or_else(|| column.decimal())
            .or_else(|| Decimal::shown_by(cells.clone()));
        let decimal = shown.unwrap_or_else(|| undecided(table, columns, cells.clone(), &mut notes));
        if decimal == Decimal::Comma && shown.is_some() && options.decimal.is_none() {
            let commas = column.cells.iter().any(|cell| cell.contains(','));
            notes.push(
                if commas {
                    "Commas were read as decimal marks."
                } else {
                    "Points were read as thousands marks."
                }
                .into(),
            );
        }
        let mut strays = 0;
        // Beside ▼ for a fall, ▲ is a rise.
        let arrows = column.cells.iter().any(|cell| cell.contains(['▼', '▽']));
        let read = |cell: &str| {
            let cell = if arrows {
                cell.trim_matches(['▲', '△'])
            } else {
                cell
            };
            let other = || {
                decimal
                    .other()
                    .parse(cell)
                    .filter(|_| options.decimal.is_none())
                    .inspect(|_| strays += 1)
            };
            decimal.parse(cell).or_else(other)
        };
        let mut all: Vec<Option<f64>> = cells.map(read).collect();
        if strays > 0 {
            notes.push(format!(
                "Read {} by the other decimal mark, as nothing else made sense.",
                count(strays, "value")
            ));
        }
        let codes = options.missing.clone().unwrap_or_else(|| codes(&all));
        let absent: Vec<String> = codes
            .iter()
            .take(20)
            .filter(|&&code| !all.contains(&Some(code)))
            .map(f64::to_string)
            .collect();
        if !absent.is_empty() {
            notes.push(unused::note(
                &format!("Treating {} as missing", list(&absent)),
                "the column has no such value",
            ));
        }
        for value in &mut all {
            value.take_if(|value| codes.contains(value));
        }
        Self {
            all,
            decimal,
            codes,
            notes,
        }
    }
}

/// The mark for a column like "1,234", which reads both ways: the one that keeps it smooth past 1,000, or else that of
/// the other columns, or else the one that goes with the separator.
fn undecided<'a>(
    table: &Table,
    columns: &[Column<'_>],
    cells: impl Iterator<Item = &'a str> + Clone,
    notes: &mut Vec<String>,
) -> Decimal {
    let example = cells
        .clone()
        .find(|cell| cell.contains([',', '.']) && Decimal::Point.parse(cell).is_some());
    let Some(example) = example.filter(|cell| !table.typed || cell.contains(',')) else {
        return Decimal::Point;
    };
    let roughness = |decimal: Decimal| {
        let sizes: Vec<f64> = cells
            .clone()
            .filter_map(|cell| decimal.parse(cell))
            .map(|value| value.abs().max(1e-9).ln())
            .collect();
        sizes.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>()
    };
    // One slip of a factor of 1,000 adds nearly 7.
    let smoother = match roughness(Decimal::Point) - roughness(Decimal::Comma) {
        5.0.. => Some(Decimal::Comma),
        ..-5.0 => Some(Decimal::Point),
        _ => None,
    };
    let numbers = columns
        .iter()
        .take(50)
        .filter(|other| other.content == super::Content::Numbers);
    let european = table.separator == Some(Separator::Semicolon) && example.contains(',');
    let usual = if european { Decimal::Comma } else { Decimal::Point };
    let decimal = smoother
        .or_else(|| Decimal::shown_by(numbers.flat_map(|other| other.cells.iter().copied())))
        .unwrap_or(usual);
    // Semicolons come from countries that write thousands with a point.
    let is_doubtful = smoother.is_none() && (example.contains(',') || table.separator == Some(Separator::Semicolon));
    if decimal == Decimal::Comma || is_doubtful {
        let value = decimal.parse(example).unwrap_or_default();
        notes.push(format!(
            "“{}” can be read with either decimal mark, and was read as {value}.",
            excerpt(example)
        ));
    }
    decimal
}

/// Those of [`CODES`] that occur, and lie far outside the other values.
fn codes(values: &[Option<f64>]) -> Vec<f64> {
    let (mut found, mut low, mut high) = (vec![], f64::INFINITY, f64::NEG_INFINITY);
    for &value in values.iter().flatten() {
        if value.abs() < 66.0 || !CODES.contains(&value) {
            (low, high) = (low.min(value), high.max(value));
        } else if !found.contains(&value) {
            found.push(value);
        }
    }
    found.retain(|&code| {
        low <= high
            && if code < 0.0 {
                code < 1.5 * low
            } else {
                code > 5.0 * high
            }
    });
    found
}
