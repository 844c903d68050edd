//! What each column is called, and what kind of thing it holds.

pub(crate) mod choice;
pub(crate) mod values;

use std::collections::{HashMap, HashSet};

use crate::Decimal;
use crate::cells::vocabulary::Role;
use crate::cells::{date, has_digit, is_clock, is_missing, is_number};
use crate::layout::Table;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Content {
    Empty,
    Text,
    /// Written dates. Those in digits alone are numbers, until a look at the whole column says otherwise.
    Dates,
    Clocks,
    Numbers,
}

pub(crate) struct Column<'a> {
    pub index: usize,
    pub header: &'a str,
    /// The header, made unique; `column 2` where there is none.
    pub name: String,
    pub role: Role,
    pub content: Content,
    /// Cells from all through the table, without the missing ones.
    pub cells: Vec<&'a str>,
}

impl Column<'_> {
    /// The sampled values, read by the mark that they show.
    pub fn numbers(&self) -> Vec<f64> {
        let decimal = self.decimal().unwrap_or(Decimal::Point);
        self.cells.iter().filter_map(|cell| decimal.parse(cell)).collect()
    }

    pub fn decimal(&self) -> Option<Decimal> {
        Decimal::shown_by(self.cells.iter().copied())
    }

    pub fn distinct(&self) -> usize {
        self.cells.iter().collect::<HashSet<_>>().len()
    }
}

pub(crate) fn of(table: &Table) -> Vec<Column<'_>> {
    let (header, sample) = (&table.header, table.sample());
    let sampled = |index: usize| {
        sample
            .iter()
            .map(|row| row.cell(index))
            .filter(|cell| !is_missing(cell))
            .collect()
    };
    let mut cells: Vec<Vec<&str>> = (0..header.names.len()).map(sampled).collect();
    // A short series in a long table can fall between the sampled rows.
    let mut sparse: Vec<bool> = cells
        .iter()
        .map(|cells| cells.len() < 10 && sample.len() < table.len())
        .collect();
    if sparse.contains(&true) {
        cells
            .iter_mut()
            .zip(&sparse)
            .filter(|(_, sparse)| **sparse)
            .for_each(|(cells, _)| cells.clear());
        for (index, cell) in table
            .rows()
            .flat_map(|row| row.cells().take(header.names.len()).enumerate())
        {
            if sparse[index] && has_digit(cell) {
                cells[index].push(cell);
                sparse[index] = cells[index].len() < 100;
            }
        }
    }

    let mut uses: HashMap<&str, usize> = HashMap::new();
    header.names.iter().for_each(|name| *uses.entry(name).or_default() += 1);
    // Under tickers, a second line may say which columns are opens and closes.
    let fields = header
        .others
        .iter()
        .find(|row| row.iter().take(50).any(|name| Role::of(name) <= Role::Close));
    let mut taken = HashSet::new();
    let column = |(index, cells): (usize, Vec<&'_ str>)| {
        let own = header.names[index].as_str();
        let others = header
            .others
            .iter()
            .map(|row| row[index].as_str())
            .filter(|other| !other.is_empty());
        let shared = uses[own] > 1 && !own.is_empty();
        let mut name = match others.clone().next().filter(|_| shared) {
            Some(other) => format!("{own} {other}"),
            None if own.is_empty() => format!("column {}", index + 1),
            None => own.to_string(),
        };
        if !taken.insert(name.clone()) {
            name = format!("{own} (column {})", index + 1);
        }
        let second = fields.map(|row| Role::of(&row[index]));
        let role = Some(Role::of(own))
            .filter(|role| *role != Role::Unknown)
            .or(second)
            .unwrap_or(Role::Unknown);
        (name, role, content(&cells))
    };
    let described: Vec<_> = cells.iter().cloned().enumerate().map(column).collect();
    let build = |(index, ((name, role, content), cells))| Column {
        index,
        header: &header.names[index],
        name,
        role,
        content,
        cells,
    };
    described.into_iter().zip(cells).enumerate().map(build).collect()
}

fn content(cells: &[&str]) -> Content {
    let others: Vec<&str> = cells.iter().copied().filter(|cell| !is_number(cell)).collect();
    let mostly = |test: fn(&str) -> bool| 2 * others.iter().filter(|cell| test(cell)).count() > cells.len();
    // One word in many rows is an unknown way to write "missing".
    let one_word = || cells.len() >= others.len() + 10 && others.iter().all(|cell| *cell == others[0]);
    match () {
        () if cells.is_empty() => Content::Empty,
        () if mostly(date::is_date) => Content::Dates,
        () if mostly(is_clock) => Content::Clocks,
        () if 2 * others.len() < cells.len() || one_word() => Content::Numbers,
        () => Content::Text,
    }
}

/// The column that `asked` names: by its name, by its header, or by its number as in `column 2`.
pub(crate) fn named<'a, 'b>(
    columns: impl Iterator<Item = &'a Column<'b>> + Clone,
    asked: &str,
) -> Option<&'a Column<'b>> {
    let (asked, lower) = (asked.trim(), asked.trim().to_lowercase());
    let numbered = |column: &&Column<'_>| {
        let number = format!("column {}", column.index + 1);
        lower == number || asked == format!("{} ({number})", column.header)
    };
    let exact = columns.clone().find(|column| column.name == asked);
    exact
        .or_else(|| {
            columns
                .clone()
                .find(|column| column.name.to_lowercase() == lower || column.header.to_lowercase() == lower)
        })
        .or_else(|| columns.clone().find(numbered))
}
