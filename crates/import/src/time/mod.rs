//! When each row is: which columns say so, and how.

mod code;
mod parts;
mod resolve;
pub(crate) mod spacing;

use self::code::Code;
use self::parts::Parts;
pub use self::resolve::DateOrder;
pub(crate) use self::resolve::{Moment, Resolved};
use crate::cells::date::Written;
use crate::columns::{Column, Content};
use crate::grid::Row;
use crate::layout::Table;

/// A column of dates, with any others that complete them.
pub(crate) struct Dates<'a> {
    pub column: &'a Column<'a>,
    /// `None` for dates that are written out.
    code: Option<Code>,
    parts: Parts,
}

impl<'a> Dates<'a> {
    /// The dates in `column`, if it holds any. Numbers pass more easily if the user has `chosen` them.
    pub fn of(table: &Table, columns: &'a [Column<'a>], column: &'a Column<'a>, chosen: bool) -> Option<Self> {
        let code = match column.content {
            Content::Dates => None,
            Content::Numbers => Some(Code::of(table, column, chosen)?),
            _ => return None,
        };
        let parts = Parts::of(table, columns, column, code == Some(Code::Year));
        // A date that never changes says when the file was made.
        let varied = column.distinct() > if code == Some(Code::Year) { 2 } else { 1 };
        (chosen || parts.columns().next().is_some() || varied).then_some(Self { column, code, parts })
    }

    /// Every column that is part of the date.
    pub fn columns(&self) -> impl Iterator<Item = usize> {
        [self.column.index].into_iter().chain(self.parts.columns())
    }

    /// The date of each row. Beside its months, a year may be written only once.
    pub fn read_all(&self, table: &'a Table) -> Vec<Option<Written>> {
        let (carries, mut year) = (
            self.code == Some(Code::Year) && self.parts.columns().next().is_some(),
            "",
        );
        let read = |row: Row<'a>| {
            year = Some(row.cell(self.column.index))
                .filter(|cell| !(carries && cell.is_empty()))
                .unwrap_or(year);
            self.read(year, row)
        };
        table.rows().map(read).collect()
    }

    fn read(&self, cell: &str, row: Row<'_>) -> Option<Written> {
        let written = match self.code {
            Some(code) => code
                .read(cell)
                .or_else(|| Written::parse(cell).filter(|_| code == Code::Serial)),
            // A spreadsheet that has understood only some of the dates leaves those as day numbers.
            None => Written::parse(cell).or_else(|| Code::Serial.read(cell).filter(|_| cell.len() == 5)),
        };
        self.parts.complete(written?, row)
    }

    /// How the dates were read, unless that is plain to see.
    pub fn note(&self) -> Option<String> {
        Some(format!(
            "The numbers in “{}” were read as {}.",
            self.column.name,
            self.code?.description()?
        ))
    }

    /// Whether their form or their header leaves no doubt that they are dates.
    pub fn is_plain(&self) -> bool {
        self.note().is_none() || self.column.role.is_when()
    }

    /// Of several, the dates that go with the values in `column`.
    pub fn beside(mut all: Vec<Self>, column: &Column<'_>, columns: &[Column<'_>]) -> Option<Self> {
        // Row numbers can pass for years or serials, but not beside dates that are plainly dates.
        if all
            .iter()
            .any(|dates| dates.is_plain() && 2 * dates.column.cells.len() > column.cells.len())
        {
            all.retain(Self::is_plain);
        }
        // Dividend dates and the like are mostly empty, and a download's date or an expiry mostly the same.
        let most = all.iter().map(|dates| dates.variety()).max()?;
        let mut full = all
            .into_iter()
            .filter(|dates| 10 * dates.variety() >= 7 * most.min(column.cells.len()));
        let first = full.next()?;
        // Tables side by side each have their own dates, on their left.
        let starts_table = |dates: &Self| {
            let apart = columns[dates.column.index - 1].content == Content::Empty;
            dates.column.index < column.index && (apart || dates.column.header == first.column.header)
        };
        full.rfind(starts_table).or(Some(first))
    }

    fn variety(&self) -> usize {
        if self.parts.columns().next().is_some() {
            self.column.cells.len()
        } else {
            self.column.distinct()
        }
    }
}
