//! From the bytes of a file to a grid of cells. The kind of file is told by its content, never by its name.

mod archive;
mod delimited;
mod encoding;
mod excel;
mod foreign;
mod markup;
mod printed;
mod rejoin;
mod separator;
mod stray;
mod xls;

use self::archive::Archive;
pub use self::encoding::ENCODINGS;
use self::excel::Excel;
pub use self::separator::Separator;
use crate::cells::{self, has_digit};
use crate::grid::Grid;
use crate::limits::{FEWEST_RETURNS, MAX_BYTES};
use crate::{Error, Options};

/// The text of a cell whose formula says that it has no value.
const NOT_AVAILABLE: &str = "#N/A";

/// Whether a formula always gives #N/A. A program that writes workbooks without computing them saves its result as 0.
fn is_not_available(formula: &str) -> bool {
    let formula = formula.trim_start_matches("of:").trim_start_matches(['=', '+']).trim();
    formula.eq_ignore_ascii_case("NA()") || formula == NOT_AVAILABLE
}

/// One grid, and how it was got.
#[derive(Default)]
pub(crate) struct Sheet {
    pub grid: Grid,
    pub encoding: Option<&'static str>,
    pub separator: Option<Separator>,
    /// Whether its numbers were stored as numbers, with no decimal mark or percent sign to read.
    pub typed: bool,
    pub notes: Vec<String>,
}

/// A file, with its sheets yet to be read.
pub(crate) enum Container<'a> {
    Text(&'a [u8]),
    Excel(Excel<'a>),
    /// The content of an OpenDocument workbook, and the names of its sheets.
    OpenDocument(String, Vec<String>),
    /// Text files, each of which counts as a sheet.
    Archive(Archive<'a>),
}

impl<'a> Container<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        if bytes.len() > MAX_BYTES {
            return Err(Error::TooLarge);
        }
        if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return guarded(|| Excel::xls(bytes)).map(Self::Excel);
        }
        if !bytes.starts_with(b"PK\x03\x04") || bytes.len() < 30 {
            return Ok(Self::Text(bytes));
        }
        let mut archive = Archive::open(bytes)?;
        foreign::check_archive(&archive)?;
        if archive.has("content.xml") {
            let content = archive.unpack_xml("content.xml")?;
            let names = markup::sheet_names(&content);
            Ok(Self::OpenDocument(content, names))
        } else if archive.has("[Content_Types].xml") {
            archive.verify()?;
            guarded(|| Excel::xlsx(bytes)).map(Self::Excel)
        } else {
            Ok(Self::Archive(archive))
        }
    }

    /// None for a text file.
    pub fn sheet_names(&self) -> Vec<String> {
        match self {
            Self::Text(_) => vec![],
            Self::Excel(workbook) => workbook.sheet_names(),
            Self::OpenDocument(_, names) => names.clone(),
            Self::Archive(archive) => archive.file_names(),
        }
    }

    pub fn sheet(&mut self, name: &str, options: &Options) -> Result<Sheet, Error> {
        let typed = |grid: Grid| Sheet {
            grid,
            typed: true,
            ..Sheet::default()
        };
        let sheet = match self {
            Self::Text(bytes) => text(bytes, options),
            Self::Excel(workbook) => guarded(|| workbook.grid(name)).map(typed),
            Self::OpenDocument(content, _) => markup::grid(content, Some(name)).map(typed),
            Self::Archive(archive) => text(&archive.unpack_text(name)?, options),
        }?;
        split_lone_column(sheet, options)
    }
}

/// calamine can panic on a damaged workbook. In the browser that ends the reader instead, which the page reports.
fn guarded<T>(read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(read)).unwrap_or(Err(Error::DamagedWorkbook))
}

fn text(bytes: &[u8], options: &Options) -> Result<Sheet, Error> {
    foreign::check(bytes)?;
    let mut notes = vec![];
    let (text, encoding) = encoding::decode(bytes, options.encoding.as_deref(), &mut notes)?;
    let opening: String = text
        .chars()
        .filter(|c| !c.is_whitespace())
        .take(12)
        .flat_map(char::to_lowercase)
        .collect();
    let starts = |marks: &[&str]| marks.iter().any(|mark| opening.starts_with(mark));
    let sheet = if opening.is_empty() {
        return Err(Error::Empty);
    } else if starts(&[
        "<!", "<?xml", "<html", "<head", "<body", "<table", "<meta", "<div", "<style", "<script",
    ]) {
        // Some sites send a page with a table in it and call it a workbook.
        let has_data = |grid: &Grid| grid.all().filter(|row| row.cells().any(cells::is_value)).count() > FEWEST_RETURNS;
        match markup::grid(&text, None) {
            Ok(grid) if has_data(&grid) => Sheet {
                grid,
                ..Sheet::default()
            },
            Err(limit @ Error::TooMany { .. }) => return Err(limit),
            _ => return Err(foreign::markup_without_table(&text)),
        }
    } else if starts(&["{\"", "[{", "[[", "{'"]) {
        return Err(Error::Json);
    } else {
        let mut notes = vec![];
        let (grid, separator) = delimited::split(&delimited::lines(&text)?, options.separator, &mut notes)?;
        Sheet {
            grid,
            encoding: None,
            separator: Some(separator),
            typed: false,
            notes,
        }
    };
    Ok(Sheet {
        encoding: Some(encoding),
        notes: [notes, sheet.notes].concat(),
        ..sheet
    })
}

/// A spreadsheet that opens a CSV file with the wrong separator leaves each line whole in the first column.
fn split_lone_column(mut sheet: Sheet, options: &Options) -> Result<Sheet, Error> {
    let sample = sheet.grid.sample(0..sheet.grid.len());
    let whole = |cell: &str| has_digit(cell) && !cells::is_value(cell) && cell.contains([',', ';', '\t', '|', ' ']);
    let lines = sample
        .iter()
        .filter(|row| row.width() == 1 && whole(row.cell(0)))
        .count();
    if 2 * lines > sample.len() && (sheet.separator.is_none() || options.separator.is_none()) {
        let lines: Vec<_> = sheet.grid.all().map(|row| (row.line, row.cell(0))).collect();
        let (grid, separator) = delimited::split(&lines, options.separator, &mut sheet.notes)?;
        if separator != Separator::None {
            sheet
                .notes
                .push("Each row was held in a single cell, and has been split into columns.".into());
        }
        (sheet.grid, sheet.separator, sheet.typed) = (grid, Some(separator), false);
    }
    Ok(sheet)
}
