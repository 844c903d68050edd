//! Excel's workbooks, with each cell written out as the text that it would have in a CSV file.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::Cursor;

use calamine::{
    Data, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx, XlsxFormulaMetadata,
};

use super::{NOT_AVAILABLE, is_not_available, xls};
use crate::Error;
use crate::grid::{Grid, shortened};
use crate::limits::{MAX_COLUMNS, too_many};

/// An xls workbook is laid out whole in memory, at 32 bytes a cell.
const XLS_CELLS: usize = 10_000_000;

pub(crate) enum Excel<'a> {
    Xls(Box<Xls<Cursor<Cow<'a, [u8]>>>>),
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>),
}

impl<'a> Excel<'a> {
    pub fn xls(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut options = XlsOptions::default();
        options.max_cells = XLS_CELLS;
        match Xls::new_with_options(Cursor::new(xls::prepared(bytes)?), options) {
            Ok(workbook) => Ok(Self::Xls(workbook.into())),
            Err(XlsError::CellLimitExceeded { .. }) => Err(too_many(XLS_CELLS, "cells")),
            Err(_) => Err(Error::DamagedWorkbook),
        }
    }

    pub fn xlsx(bytes: &'a [u8]) -> Result<Self, Error> {
        Xlsx::new(Cursor::new(bytes))
            .map(|workbook| Self::Xlsx(workbook.into()))
            .map_err(|_| Error::DamagedWorkbook)
    }

    /// Hidden sheets come last, and charts are left out.
    pub fn sheet_names(&self) -> Vec<String> {
        let all = match self {
            Self::Xls(workbook) => workbook.sheets_metadata(),
            Self::Xlsx(workbook) => workbook.sheets_metadata(),
        };
        let tables = all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        let (shown, hidden): (Vec<_>, Vec<_>) = tables.partition(|sheet| sheet.visible == SheetVisible::Visible);
        shown
            .into_iter()
            .chain(hidden)
            .map(|sheet| sheet.name.clone())
            .collect()
    }

    pub fn grid(&mut self, name: &str) -> Result<Grid, Error> {
        let mut rows = Rows::default();
        match self {
            Self::Xls(workbook) => {
                let range = workbook.worksheet_range(name).map_err(|_| Error::DamagedWorkbook)?;
                let (top, left) = range.start().unwrap_or_default();
                let formulas = workbook.worksheet_formula(name).unwrap_or_default();
                for (row, column, data) in range.used_cells() {
                    let place = (top + row as u32, left + column as u32);
                    match formulas.get_value(place) {
                        Some(formula) if is_not_available(formula) => rows.add(place, NOT_AVAILABLE)?,
                        _ => rows.add(place, &text(data))?,
                    }
                }
            }
            Self::Xlsx(workbook) => {
                // Cell by cell, since a stray cell far from the rest would make a dense range huge.
                let mut cells = workbook
                    .worksheet_cells_reader(name)
                    .map_err(|_| Error::DamagedWorkbook)?;
                let mut shared_formulas = HashSet::new();
                while let Some(cell) = cells
                    .next_cell_with_formula_metadata()
                    .map_err(|_| Error::DamagedWorkbook)?
                {
                    let not_available = cell
                        .formula
                        .is_some_and(|formula| gives_not_available(formula, &mut shared_formulas));
                    match cell.value {
                        _ if not_available => rows.add(cell.pos, NOT_AVAILABLE)?,
                        DataRef::Empty => {}
                        DataRef::SharedString(shared) => rows.add(cell.pos, shared)?,
                        value => rows.add(cell.pos, &text(&value.into()))?,
                    }
                }
            }
        }
        rows.flush()?;
        Ok(rows.grid)
    }
}

/// `shared` collects the shared formulas that do, as only the first cell of each has its text.
fn gives_not_available(formula: XlsxFormulaMetadata, shared: &mut HashSet<usize>) -> bool {
    match formula {
        XlsxFormulaMetadata::Normal { formula } => is_not_available(&formula),
        XlsxFormulaMetadata::Shared {
            shared_index, formula, ..
        } if is_not_available(&formula) => {
            shared.insert(shared_index);
            true
        }
        XlsxFormulaMetadata::SharedDerived { shared_index } => shared.contains(&shared_index),
        _ => false,
    }
}

fn text(data: &Data) -> Cow<'_, str> {
    match data {
        Data::String(text) => text.into(),
        Data::DateTime(moment) => written(moment).into(),
        _ => data.to_string().into(),
    }
}

/// Gathers cells, which arrive in reading order, into rows.
#[derive(Default)]
struct Rows {
    grid: Grid,
    row: u32,
    cells: Vec<String>,
}

impl Rows {
    fn add(&mut self, (row, column): (u32, u32), text: &str) -> Result<(), Error> {
        if row > self.row {
            self.flush()?;
            self.row = row;
        }
        if row < self.row || row == u32::MAX {
            return Err(Error::DamagedWorkbook);
        } else if column as usize >= MAX_COLUMNS {
            return Err(too_many(MAX_COLUMNS, "columns"));
        }
        self.cells
            .resize(self.cells.len().max(column as usize + 1), String::new());
        self.cells[column as usize] = shortened(text)?.into();
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.grid.push(u64::from(self.row) + 1, self.cells.drain(..))
    }
}

fn written(moment: &ExcelDateTime) -> String {
    let days = moment.as_f64();
    if !(0.0..120_000.0).contains(&days) {
        return days.to_string();
    }
    // Times are stored as fractions of a day, and one that is filled down a column drifts off the second.
    let millis = (days.fract() * 8_640_000.0).round() as i64 * 10;
    let (hour, minute, second) = (millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60);
    let fraction = if millis % 1000 == 0 {
        String::new()
    } else {
        format!(".{:03}", millis % 1000)
    };
    let clock = format!("{hour:02}:{minute:02}:{second:02}{fraction}");
    let (year, month, day, read_hour, ..) = moment.to_ymd_hms_milli();
    match millis {
        _ if days < 1.0 || moment.is_duration() => clock,
        0 => format!("{year:04}-{month:02}-{day:02}"),
        // Just short of midnight, the date may have been rounded up already.
        _ if hour == 24 && read_hour == 0 => format!("{year:04}-{month:02}-{day:02}"),
        _ => format!("{year:04}-{month:02}-{day:02} {clock}"),
    }
}
