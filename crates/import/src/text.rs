//! Bytes to text.

use crate::Error;

/// The largest file that is read.
pub const MAX_BYTES: usize = 50_000_000;

/// Decodes UTF-8, or UTF-16 with a byte-order mark, and gives every line the ending `\n`.
pub(crate) fn decode(bytes: &[u8], notes: &mut Vec<String>) -> Result<String, Error> {
    if bytes.len() > MAX_BYTES {
        return Err(Error::TooLarge);
    }
    let wide = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&rest.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => wide(rest, u16::from_be_bytes),
        _ => str::from_utf8(bytes).map(String::from).unwrap_or_else(|_| {
            notes.push("The file is not UTF-8, so letters in its column names may look wrong.".into());
            bytes.iter().map(|&byte| if byte == 0x80 { '€' } else { char::from(byte) }).collect()
        }),
    };
    let text = text.trim_start_matches('\u{feff}');
    if text.contains('\0') || text.starts_with("%PDF") {
        return Err(Error::NotText);
    }
    let opening = text.trim_start().chars().take(9).collect::<String>().to_lowercase();
    match opening.as_str() {
        "" => Err(Error::Empty),
        html if html == "<!doctype" || html.starts_with("<html") => Err(Error::WebPage),
        _ => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
    }
}
