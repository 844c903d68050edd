//! Text to rows of cells under a header.

use csv::{ReaderBuilder, StringRecord, Trim};

use crate::{Error, dates, numbers};

const MAX_ROWS: usize = 1_000_000;
const MAX_COLUMNS: usize = 1_000;
/// Checked before a line is cut into cells, which takes many times its size in memory.
const MAX_LINE_BYTES: usize = 100_000;

/// How many lines are looked at to choose the separator.
const SAMPLE_LINES: usize = 200;

pub(crate) struct Row {
    /// Counted from 1, as an editor shows it.
    pub line: u64,
    cells: StringRecord,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default()
    }

    /// Whether there is anything past the first `width` cells, which means that the cells have slipped.
    pub fn overflows(&self, width: usize) -> bool {
        self.cells.iter().skip(width).any(|cell| !cell.is_empty())
    }

    fn values(&self) -> usize {
        self.cells.iter().filter(|cell| numbers::is_number(cell) || dates::is_date(cell)).count()
    }
}

pub(crate) struct Table {
    /// One per column; empty where there is none.
    pub headers: Vec<String>,
    pub rows: Vec<Row>,
    /// Whether a comma inside a number is likelier to be a decimal mark than a thousands mark.
    pub favours_decimal_comma: bool,
}

impl Table {
    pub fn parse(text: &str, notes: &mut Vec<String>) -> Result<Self, Error> {
        if text.lines().any(|line| line.len() > MAX_LINE_BYTES) {
            return Err(Error::TooMany { most: MAX_LINE_BYTES, what: "characters on one line".into() });
        }
        let separator = separator(text);
        let mut rows = split(text, separator)?;
        let width = usual_width(&rows).0;
        if width > MAX_COLUMNS {
            return Err(Error::TooMany { most: MAX_COLUMNS, what: "columns".into() });
        }

        let first = first_data_row(&rows).ok_or(Error::NoNumbers)?;
        let above: Vec<Row> = rows.drain(..first).collect();
        // Of several header lines, the first with a name for (nearly) every column names them.
        let named = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
        let mut candidates = above.iter().rev().filter(|row| row.values() < named(row) && row.cells.len() + 1 >= width);
        let header = if width > 2 { candidates.max_by_key(|row| named(row).min(width)) } else { candidates.next() };
        let skipped = above.len() - usize::from(header.is_some());
        if skipped > 0 {
            notes.push(format!("Skipped {skipped} line(s) of text above the data."));
        }
        let mut headers: Vec<String> = header.iter().flat_map(|row| &row.cells).map(String::from).collect();
        // R writes no name over its column of row names.
        if headers.len() + 1 == width && rows.iter().any(|row| !row.cell(width - 1).is_empty()) {
            headers.insert(0, String::new());
        }
        headers.resize(width.max(headers.len().min(MAX_COLUMNS)), String::new());
        Ok(Self { headers, rows, favours_decimal_comma: separator == b';' })
    }
}

/// The first row with a value in it, passing over title and header lines that merely mention one.
fn first_data_row(rows: &[Row]) -> Option<usize> {
    let counts: Vec<usize> = rows.iter().take(SAMPLE_LINES).map(Row::values).collect();
    let width = usual_width(rows).0;
    let wordy = |i: usize| {
        let words = rows[i].cells.iter().filter(|cell| !numbers::is_missing(cell)).count() - counts[i];
        counts[i] == 0
            || rows[i].cells.len() * 2 <= width
            || (words > counts[i] && counts.get(i + 1) > Some(&counts[i]))
    };
    let before_header =
        |i: usize| (i + 1..counts.len().min(i + 8)).any(|j| counts[j] == 0 && is_full_of_words(&rows[j], width));
    (0..counts.len()).find(|&i| !wordy(i) && (counts[i] * 2 > width || !before_header(i)))
}

fn is_full_of_words(row: &Row, width: usize) -> bool {
    row.cells.iter().filter(|cell| !numbers::is_missing(cell)).count() >= width
}

fn split(text: &str, separator: u8) -> Result<Vec<Row>, Error> {
    let mut rows = vec![];
    // One record to a line, so that a stray quotation mark spoils one row and not the rest of the file.
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .trim(Trim::All)
        .delimiter(separator)
        .from_reader(std::io::Cursor::new(vec![]));
    for (line, content) in (1..).zip(text.lines()) {
        let cells: StringRecord = if separator == b' ' {
            content.split_whitespace().map(|cell| cell.trim_matches('"')).collect()
        } else if content.contains('"') {
            let mut record = StringRecord::new();
            *reader.get_mut() = std::io::Cursor::new(content.as_bytes().to_vec());
            let read = reader.seek_raw(std::io::SeekFrom::Start(0), csv::Position::new());
            read.and_then(|()| reader.read_record(&mut record)).map_or_else(|_| StringRecord::new(), |_| record)
        } else {
            content.split(char::from(separator)).map(str::trim).collect()
        };
        if cells.iter().any(|cell| !cell.is_empty()) {
            rows.push(Row { line, cells });
        }
        if rows.len() > MAX_ROWS + SAMPLE_LINES {
            return Err(Error::TooMany { most: MAX_ROWS, what: "rows".into() });
        }
    }
    Ok(rows)
}

/// The commonest number of cells in the first rows, and how many rows have it.
fn usual_width(rows: &[Row]) -> (usize, usize) {
    let widths: Vec<usize> = rows.iter().take(SAMPLE_LINES).map(|row| row.cells.len()).collect();
    let tally = |&width: &usize| (width, widths.iter().filter(|&&other| other == width).count());
    widths.iter().map(tally).max_by_key(|&(width, count)| (count, width)).unwrap_or_default()
}

/// The first separator that cuts most lines into the same number of cells, some of them values.
fn separator(text: &str) -> u8 {
    const ONE_COLUMN: u8 = 0x1F;
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(SAMPLE_LINES).collect();
    // "104,02" on every line is one column with a decimal comma, unless a header names two.
    let lone_numbers =
        lines.iter().skip(1).all(|line| numbers::is_number(line.trim()) || numbers::is_missing(line.trim()));
    if lone_numbers
        && lines.first().is_some_and(|line| !line.contains([',', ';', '\t']) || numbers::is_number(line.trim()))
    {
        return ONE_COLUMN;
    }
    let sample = lines.join("\n");
    let fits = |&separator: &u8| {
        let rows = split(&sample, separator).unwrap_or_default();
        let (width, count) = usual_width(&rows);
        width > 1 && 2 * count > rows.len() && rows.iter().any(|row| row.values() > 0)
    };
    b"\t;|, ".iter().copied().find(fits).unwrap_or(ONE_COLUMN)
}
