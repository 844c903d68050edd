//! Which sheet of a workbook holds the data.

use crate::cells::excerpt;
use crate::columns::{self, Content};
use crate::container::Container;
use crate::layout::Table;
use crate::limits::FEWEST_RETURNS;
use crate::time::Dates;
use crate::{Error, Options, Preview};

/// How many sheets are tried before settling for the best so far.
const PATIENCE: usize = 30;

/// The table on the sheet asked for, or else on the first sheet with a dated series, or else the longest.
pub(crate) fn table(bytes: &[u8], options: &Options, preview: &mut Preview) -> Result<Table, Error> {
    let mut container = Container::open(bytes)?;
    preview.sheets = container.sheet_names();
    let names = &preview.sheets;
    let mut table_on = |name: &str| Table::find(container.sheet(name, options)?, options);
    if let Some(asked) = &options.sheet {
        let found = names
            .iter()
            .find(|name| *name == asked)
            .or_else(|| names.iter().find(|name| name.to_lowercase() == asked.to_lowercase()));
        let name = found.ok_or_else(|| Error::NoSuchSheet {
            asked: asked.clone(),
            found: names.clone(),
        })?;
        preview.sheet = Some(name.clone());
        return table_on(name);
    }
    if names.len() <= 1 {
        preview.sheet = names.first().cloned();
        return table_on(names.first().map_or("", String::as_str));
    }
    let (mut best, mut best_merit) = (None, None);
    for name in names.iter().take(PATIENCE) {
        let table = table_on(name);
        let merit = match &table {
            Ok(table) => merit(table),
            // In a zip file, data in another format matter more than a text about them.
            Err(Error::OtherFormat { .. }) => (false, FEWEST_RETURNS),
            // A sheet that is past a limit is surely the data.
            Err(error) => (
                matches!(error, Error::TooMany { .. } | Error::TooLarge | Error::TooLargeUnpacked),
                0,
            ),
        };
        if Some(merit) > best_merit {
            (best, best_merit) = (Some((name, table)), Some(merit));
        }
        if merit.0 {
            break;
        }
    }
    let (name, table) = best.ok_or(Error::Empty)?;
    preview.sheet = Some(name.clone());
    let mut table = table?;
    table.notes.insert(
        0,
        format!("There are {} sheets, and “{}” is used.", names.len(), excerpt(name)),
    );
    Ok(table)
}

/// Whether it has a dated series that is long enough, and how many rows of numbers it has.
fn merit(table: &Table) -> (bool, usize) {
    let columns = columns::of(table);
    let (dates, numbers): (Vec<_>, Vec<_>) = columns
        .iter()
        .take(50)
        .partition(|column| Dates::of(table, &columns, column, false).is_some());
    let rows = if numbers.iter().any(|column| column.content == Content::Numbers) {
        table.len()
    } else {
        0
    };
    (!dates.is_empty() && rows >= FEWEST_RETURNS, rows)
}
