//! What one cell says, on its own.

pub(crate) mod calendar;
pub(crate) mod date;
pub(crate) mod number;
pub(crate) mod vocabulary;

use std::borrow::Cow;

/// Whether the cell is a number, a date or a time of day.
pub(crate) fn is_value(cell: &str) -> bool {
    // Dates come first only because failing as a number is slower.
    has_digit(cell) && (cell.parse::<f64>().is_ok() || date::is_date(cell) || is_number(cell) || is_clock(cell))
}

pub(crate) fn is_number(cell: &str) -> bool {
    number::Decimal::Point
        .parse(cell)
        .or_else(|| number::Decimal::Comma.parse(cell))
        .is_some()
}

pub(crate) fn is_clock(cell: &str) -> bool {
    date::clock(cell).is_some()
}

/// Whether the cell is text: neither a value nor a way to say that there is none.
pub(crate) fn is_word(cell: &str) -> bool {
    !is_value(cell) && !is_missing(cell)
}

pub(crate) fn has_digit(cell: &str) -> bool {
    cell.chars().any(char::is_numeric)
}

/// Whether the cell is one of the usual ways to write that there is no value. Any other text where a number should
/// be is skipped too, but counts against its column being one of numbers.
pub(crate) fn is_missing(cell: &str) -> bool {
    const SPELLINGS: &str = "na nan nat null none nil nd nc nv ka sd se missing void inf infinity undefined nana \
        naninf closed holiday bankholiday nodata notavailable novalueavailable keinwertvorhanden brak нд";
    if cell.len() > 40 || has_digit(cell) {
        return cell.starts_with("#DIV/") || cell.starts_with("Err:");
    }
    let letters: String = cell
        .chars()
        .filter(|c| c.is_alphabetic())
        .flat_map(char::to_lowercase)
        .collect();
    let error = cell.starts_with("#N/A") || (cell.starts_with('#') && cell.ends_with(['!', '?']));
    letters.is_empty() || error || SPELLINGS.split(' ').any(|word| word == letters)
}

/// With the digits, signs and spaces of other scripts and of fine typography as their ASCII equivalents.
fn plain(cell: &str) -> Cow<'_, str> {
    if cell.is_ascii() {
        return cell.into();
    }
    let digit = |c: char, zero: char| char::from(b'0' + (c as u32 - zero as u32) as u8);
    let ascii = |c: char| match c {
        '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{61c}' | '\u{feff}' => None,
        // Japanese accounts mark a loss with ▲.
        '\u{2010}'..='\u{2015}' | '−' | '▲' | '△' | '▼' | '▽' => Some('-'),
        '\u{660}'..='\u{669}' => Some(digit(c, '\u{660}')),
        '\u{6f0}'..='\u{6f9}' => Some(digit(c, '\u{6f0}')),
        '\u{966}'..='\u{96f}' => Some(digit(c, '\u{966}')),
        '！'..='～' => char::from_u32(c as u32 - 0xFEE0),
        '\u{66b}' => Some('.'),
        '\u{66c}' | '’' | '‘' | 'ʼ' => Some('\''),
        '\u{66a}' => Some('%'),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    };
    cell.chars().filter_map(ascii).collect()
}

/// In lower case and without accents, which exports often drop.
pub(crate) fn fold(text: &str) -> String {
    // Only the letters of the words that are known matter, and Unicode's own tables would add 70 KB to each worker.
    const BARE: &str = "aàáâãäåăąª cçćč dďđ eèéêëęě gğ iìíîïı lł nñńň oòóôõöøőốợº rř sśšşș tțţť uùúûüůűửư yý zźżž её \
        ий αά εέ ηή ιίϊΐ οό υύ ωώ σς";
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let bare = |c: char| {
        BARE.split(' ')
            .find(|family| family.contains(c))
            .and_then(|family| family.chars().next())
            .unwrap_or(c)
    };
    let letters = plain(text).to_lowercase();
    letters
        .chars()
        .filter(|c| !('\u{300}'..='\u{36f}').contains(c))
        .map(|c| if c.is_ascii() || c > '\u{1fff}' { c } else { bare(c) })
        .collect()
}

/// The start of a cell, for a message.
pub(crate) fn excerpt(cell: &str) -> String {
    match cell.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &cell[..end]),
        None => cell.into(),
    }
}
