//! Tables in markup: OpenDocument, HTML and Excel's XML, which all nest cells in rows in tables.
//!
//! calamine reads OpenDocument too, but lays repeated cells out in memory, up to gigabytes, before a limit can apply.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::{NOT_AVAILABLE, is_not_available};
use crate::Error;
use crate::grid::{Grid, shortened};
use crate::limits::{MAX_CELL_BYTES, MAX_COLUMNS, MAX_LINES, too_long_cell, too_many};

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Table,
    Row,
    Cell,
    /// A script, a style or a comment on a cell.
    Hidden,
    Break,
    Other,
}

fn part(name: &str) -> Part {
    let any = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
    match () {
        () if any(&["table-cell", "covered-table-cell", "td", "th", "cell"]) => Part::Cell,
        () if any(&["p", "br", "s"]) => Part::Break,
        () if any(&["table-row", "tr", "row"]) => Part::Row,
        () if any(&["table"]) => Part::Table,
        () if any(&["annotation", "comment", "script", "style"]) => Part::Hidden,
        () => Part::Other,
    }
}

/// Forgives what HTML allows and XML does not.
fn reader(text: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends) = (false, true);
    (config.allow_dangling_amp, config.expand_empty_elements) = (true, true);
    reader
}

/// The first of a tag's attributes that has one of these names.
fn attribute(tag: &BytesStart<'_>, names: &[&str]) -> Option<String> {
    let mut all = tag.html_attributes();
    let found = all
        .with_checks(false)
        .flatten()
        .find(|found| names.contains(&found.key.local_name().as_ref()))?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

/// The names of an OpenDocument workbook's sheets.
pub(super) fn sheet_names(content: &str) -> Vec<String> {
    let name = |start: usize| match reader(&content[start..]).read_event() {
        Ok(Event::Start(tag)) => attribute(&tag, &["name"]),
        _ => None,
    };
    memchr::memmem::find_iter(content.as_bytes(), "<table:table ")
        .take(1000)
        .map_while(name)
        .collect()
}

/// The table of this name, or else every table, with an empty line between them.
pub(super) fn grid(text: &str, name: Option<&str>) -> Result<Grid, Error> {
    let opens = |&at: &usize| {
        let tag = text.get(at + 1..).and_then(|rest| rest.get(..5));
        let named = || match reader(&text[at..]).read_event() {
            Ok(Event::Start(tag)) => attribute(&tag, &["name"]).as_deref() == name,
            _ => false,
        };
        tag.is_some_and(|tag| tag.eq_ignore_ascii_case("table"))
            && (name.is_none() || (text[at..].starts_with("<table:table ") && named()))
    };
    let start = memchr::memchr_iter(b'<', text.as_bytes())
        .find(opens)
        .unwrap_or(text.len());
    let (mut reader, mut table, mut hidden) = (reader(&text[start..]), Table::default(), false);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag)) => match part(tag.local_name().as_ref()) {
                Part::Hidden => hidden = true,
                Part::Row => table.start_row(&tag)?,
                Part::Cell => table.start_cell(&tag)?,
                Part::Break if !hidden => table.write(" ")?,
                _ => {}
            },
            Ok(Event::End(tag)) => match part(tag.local_name().as_ref()) {
                Part::Hidden => hidden = false,
                Part::Cell => table.end_cell()?,
                Part::Table if name.is_some() => break,
                Part::Table => table.end_row().map(|()| table.line += 1)?,
                _ => {}
            },
            Ok(Event::Text(text)) if !hidden => table.write(&text.html_content())?,
            Ok(Event::GeneralRef(entity)) if !hidden => {
                const NAMED: [(&str, char); 7] = [
                    ("amp", '&'),
                    ("lt", '<'),
                    ("gt", '>'),
                    ("quot", '"'),
                    ("apos", '\''),
                    ("minus", '−'),
                    ("ndash", '−'),
                ];
                let named = NAMED
                    .iter()
                    .find(|(name, _)| *name == entity.html_content())
                    .map(|(_, c)| *c);
                table.write(
                    entity
                        .resolve_char_ref()
                        .ok()
                        .flatten()
                        .or(named)
                        .unwrap_or(' ')
                        .encode_utf8(&mut [0; 4]),
                )?;
            }
            Err(_) if name.is_some() => return Err(Error::DamagedWorkbook),
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => {}
        }
    }
    table.end_row()?;
    Ok(table.grid)
}

#[derive(Default)]
struct Table {
    grid: Grid,
    line: u64,
    cells: Vec<String>,
    /// Empty cells that count only if something follows them.
    blanks: usize,
    row_repeats: usize,
    cell: Option<Cell>,
}

struct Cell {
    text: String,
    /// Whether `text` is the stored value, so that the text shown for it is not wanted.
    stored: bool,
    repeats: usize,
}

fn count(tag: &BytesStart<'_>, names: &[&str]) -> Option<usize> {
    attribute(tag, names)?
        .parse::<usize>()
        .ok()
        .map(|count| count.clamp(1, 2 * MAX_LINES))
}

impl Table {
    fn start_row(&mut self, tag: &BytesStart<'_>) -> Result<(), Error> {
        self.end_row()?;
        self.row_repeats = count(tag, &["number-rows-repeated"]).unwrap_or(1);
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), Error> {
        self.end_cell()?;
        let repeats = std::mem::take(&mut self.row_repeats) as u64;
        if !self.cells.is_empty() {
            (1..=repeats).try_for_each(|copy| self.grid.push(self.line + copy, &self.cells))?;
        }
        // Lines are kept in 32 bits, and no real sheet comes near that.
        (self.line, self.blanks) = ((self.line + repeats).min(1 << 31), 0);
        self.cells.clear();
        Ok(())
    }

    fn start_cell(&mut self, tag: &BytesStart<'_>) -> Result<(), Error> {
        self.end_cell()?;
        if let Some(place) = count(tag, &["Index"]) {
            self.blanks = place.saturating_sub(self.cells.len() + 1);
        }
        // A time is stored as PT09H30M00S.
        let clock = |value: String| match value.strip_prefix("PT") {
            Some(time) => time.replace(['H', 'M'], ":").replace('S', ""),
            None => value,
        };
        let failed = tag.attributes_raw().contains("value-type=\"error\"");
        let value = attribute(tag, &["value", "date-value", "time-value"])
            .filter(|_| !failed)
            .map(clock);
        let formula = tag
            .attributes_raw()
            .contains("NA()")
            .then(|| attribute(tag, &["formula", "Formula"]));
        let value = match formula.flatten() {
            Some(formula) if is_not_available(&formula) => Some(NOT_AVAILABLE.into()),
            _ => value,
        };
        let repeats = count(tag, &["number-columns-repeated", "colspan"]).unwrap_or(1);
        self.cell = Some(Cell {
            stored: value.is_some(),
            text: value.unwrap_or_default(),
            repeats,
        });
        Ok(())
    }

    fn write(&mut self, text: &str) -> Result<(), Error> {
        if let Some(cell) = self.cell.as_mut().filter(|cell| !cell.stored) {
            if cell.text.len() + text.len() > MAX_CELL_BYTES {
                return Err(too_long_cell());
            }
            cell.text.push_str(text);
        }
        Ok(())
    }

    fn end_cell(&mut self) -> Result<(), Error> {
        let Some(Cell { text, repeats, .. }) = self.cell.take() else {
            return Ok(());
        };
        let words: Vec<&str> = text.split_ascii_whitespace().take(100).collect();
        if words.is_empty() {
            self.blanks = self.blanks.saturating_add(repeats);
        } else if (self.cells.len() + repeats).saturating_add(self.blanks) > MAX_COLUMNS {
            return Err(too_many(MAX_COLUMNS, "columns"));
        } else {
            let text = words.join(" ");
            self.cells
                .resize(self.cells.len() + std::mem::take(&mut self.blanks), String::new());
            self.cells.resize(self.cells.len() + repeats, shortened(&text)?.into());
        }
        Ok(())
    }
}
