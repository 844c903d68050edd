//! Choices that had no effect on this file, which the user would otherwise believe to be in force.

use crate::layout::Table;
use crate::rows::Ledger;
use crate::words::lines;
use crate::{Change, Input, Options, Preview};

/// A sentence for each.
pub(crate) fn notes(options: &Options, table: &Table, ledger: &Ledger, preview: &Preview) -> Vec<String> {
    let holds_returns = preview.input == Some(Input::Returns);
    let is_in_table = |line: u64| {
        let index = table.grid.index_of(line);
        table.body.contains(&index) && table.grid.row(index).line == line
    };
    let absent: Vec<u64> = options
        .skip_lines
        .iter()
        .copied()
        .filter(|&line| !is_in_table(line))
        .collect();
    let choices = [
        (
            holds_returns && (options.change != Change::Log || options.change_is_explicit),
            format!("The kind of return ({})", options.change.key()),
            "the column is read as returns, which are used as they stand. It applies to prices",
        ),
        (
            holds_returns && options.absolute_prices,
            "Taking absolute prices".into(),
            "the column is read as returns",
        ),
        (
            options.newest_first && preview.dates.is_some(),
            "The row order (newest first)".into(),
            "the rows are sorted by their dates",
        ),
        (
            (options.date_order.is_some() || options.year_first) && preview.date_order.is_none(),
            "The date order".into(),
            if ledger.moments.is_empty() {
                "no dates are read"
            } else {
                "these dates can be read only one way"
            },
        ),
        (
            options.repeats.is_some() && preview.repeated_dates == 0,
            "The choice between repeated dates".into(),
            "no date has different values",
        ),
        (
            options.group.is_some() && preview.groups.is_empty(),
            "The choice of a stacked series".into(),
            "the file has only one",
        ),
        (
            options.encoding.is_some() && table.encoding.is_none(),
            "The encoding".into(),
            "a workbook states its own",
        ),
        (
            options.separator.is_some() && table.separator.is_none(),
            "The separator".into(),
            "the cells of this file are already apart",
        ),
        (
            !absent.is_empty(),
            format!("Skipping {}", lines(&absent)),
            "the table has no row there",
        ),
    ];
    let unused = choices.into_iter().filter(|(is_unused, ..)| *is_unused);
    unused.map(|(_, choice, reason)| note(&choice, reason)).collect()
}

pub(crate) fn note(choice: &str, reason: &str) -> String {
    format!("{choice} has no effect: {reason}.")
}
