//! Long form: several series one under another, with a column that says which is which.

use std::collections::{HashMap, HashSet};

use crate::cells::vocabulary::Role;
use crate::columns::{Column, Content};
use crate::grid::Row;
use crate::layout::Table;
use crate::time::Moment;

pub(crate) struct Stack {
    /// The columns that together name a row's series.
    pub keys: Vec<usize>,
    /// The likeliest first, and otherwise in the file's order.
    pub names: Vec<String>,
    /// Whether they share dates, so that they cannot be one series under changing names.
    pub overlap: bool,
}

impl Stack {
    /// `labels` are the columns that are neither the dates nor the series. `moments` is empty if there are no dates.
    pub fn find(table: &Table, labels: &[&Column<'_>], moments: &[Option<Moment>]) -> Option<Self> {
        let could_name = |column: &&&Column<'_>| match column.content {
            Content::Text | Content::Dates => true,
            Content::Numbers => {
                matches!(column.role, Role::Identifier | Role::Unknown)
                    && column.numbers().iter().all(|value| value.fract() == 0.0)
            }
            _ => false,
        };
        let counters = &labels[..labels.len().min(3)];
        let labels: Vec<&Column<'_>> = labels.iter().take(40).filter(could_name).copied().collect();
        let keys_at = |instants: Vec<(i64, usize)>| separating(&labels, &clashing(table, instants));
        let dated = moments
            .iter()
            .enumerate()
            .filter_map(|(index, moment)| Some((moment.as_ref()?.instant, index)));
        let by_date = if labels.is_empty() {
            None
        } else {
            keys_at(dated.collect())
        };
        // Without dates, a count of the periods does as well.
        let by_count = || {
            let counts = |column: &&&Column<'_>| column.content == Content::Numbers && column.distinct() > 20;
            let column = counters.iter().filter(|_| moments.is_empty()).find(counts)?;
            keys_at(
                table
                    .rows()
                    .enumerate()
                    .filter_map(|(index, row)| Some((row.cell(column.index).parse().ok()?, index)))
                    .collect(),
            )
        };
        let overlap = by_date.is_some();
        let keys = by_date
            .or_else(by_count)
            .or_else(|| Some(vec![identifier(table, &labels)?]))?;
        let mut stack = Self {
            keys,
            names: vec![],
            overlap,
        };
        let mut seen = HashSet::new();
        let is_data = |&(index, row): &(usize, Row<'_>)| match moments.get(index) {
            Some(moment) => moment.is_some(),
            None => row.cells().any(crate::cells::is_value),
        };
        for (_, row) in table.rows().enumerate().filter(is_data) {
            let name = stack.name(row);
            if !seen.contains(&name) && !name.is_empty() {
                seen.insert(name.clone());
                stack.names.push(name);
            }
        }
        // Fields can be stacked as well as tickers.
        if stack.names.len() <= 20 && stack.names.iter().any(|name| Role::of(name) == Role::Open) {
            stack.names.sort_by_key(|name| Role::of(name));
        }
        (stack.names.len() > 1).then_some(stack)
    }

    pub fn name(&self, row: Row<'_>) -> String {
        self.keys
            .iter()
            .map(|&key| row.cell(key))
            .collect::<Vec<_>>()
            .join(" / ")
    }
}

/// All the rows of some of the dates that have different rows, or none if there are only a few such dates.
/// `dated` has each row's date and index.
fn clashing(table: &Table, mut dated: Vec<(i64, usize)>) -> Vec<(i64, Row<'_>)> {
    dated.sort();
    let differ = |same: &&[(i64, usize)]| {
        same[1..]
            .iter()
            .any(|other| !table.row(other.1).same_as(table.row(same[0].1)))
    };
    let (mut rows, mut dates) = (vec![], 0);
    for same in dated.chunk_by(|a, b| a.0 == b.0).filter(differ) {
        rows.extend(
            same.iter()
                .take(10_000)
                .map(|&(instant, index)| (instant, table.row(index))),
        );
        dates += 1;
        if dates >= 5 && rows.len() > 2000 {
            break;
        }
    }
    if dates < 5 { vec![] } else { rows }
}

/// The fewest columns that tell apart the rows of a date, taking at each step the one that tells most.
fn separating(labels: &[&Column<'_>], rows: &[(i64, Row<'_>)]) -> Option<Vec<usize>> {
    let distinct = |keys: &[usize], dated: bool| {
        let key = |(instant, row): &(i64, Row<'_>)| {
            (
                dated.then_some(*instant),
                keys.iter().map(|&key| row.cell(key).to_string()).collect::<Vec<_>>(),
            )
        };
        rows.iter().map(key).collect::<HashSet<_>>().len()
    };
    // A name comes back on every date, where a volume or a comment does not.
    let labels: Vec<_> = labels
        .iter()
        .filter(|column| (2..=rows.len() / 3).contains(&distinct(&[column.index], false)))
        .collect();
    let mut keys = vec![];
    while keys.len() < 3 {
        let merit = |column: &&&&Column<'_>| {
            let told = distinct(&[&keys[..], &[column.index]].concat(), true);
            (told, column.content == Content::Text, column.role == Role::Identifier)
        };
        keys.push(labels.iter().rev().max_by_key(merit)?.index);
        if 50 * distinct(&keys, true) >= 49 * rows.len() {
            return Some(keys);
        }
    }
    None
}

/// A column headed as a ticker or the like whose values each hold for many rows. A number that stays the same while
/// it changes shows that the company has only been renamed.
fn identifier(table: &Table, labels: &[&Column<'_>]) -> Option<usize> {
    let named = || labels.iter().filter(|column| column.role == Role::Identifier);
    let has_long_spells = |column: &&&Column<'_>| {
        let mut rows: HashMap<&str, usize> = HashMap::new();
        table
            .rows()
            .for_each(|row| *rows.entry(row.cell(column.index)).or_default() += 1);
        rows.iter()
            .filter(|(name, count)| !name.is_empty() && **count >= 20 && **name != column.header)
            .count()
            > 1
            && 20 * rows.len() <= table.len()
    };
    let renamed = named().any(|column| column.content == Content::Numbers && column.distinct() == 1);
    named()
        .filter(|_| !renamed)
        .filter(has_long_spells)
        .min_by_key(|column| column.content != Content::Text)
        .map(|column| column.index)
}
