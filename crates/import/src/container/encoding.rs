//! Bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;
use crate::cells::vocabulary::known_words;

/// The usual encodings, each with the script it is for, if any. [`Options::encoding`](crate::Options::encoding) takes
/// these and any other name that a browser knows.
pub const ENCODINGS: &[(&str, &str)] = &[
    ("UTF-8", ""),
    ("UTF-16LE", ""),
    ("UTF-16BE", ""),
    ("windows-1252", "Western"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-1257", "Baltic"),
    ("windows-874", "Thai"),
    ("macintosh", "Western"),
    ("GBK", "Simplified Chinese"),
    ("Big5", "Traditional Chinese"),
    ("Shift_JIS", "Japanese"),
    ("EUC-KR", "Korean"),
];

/// The text, and the name of the encoding it was in.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    asked: Option<&str>,
    notes: &mut Vec<String>,
) -> Result<(Cow<'a, str>, &'static str), Error> {
    const BINARY: [&[u8]; 5] = [b"%PDF", b"\x1F\x8B", b"\x89PNG", b"\xFF\xD8\xFF", b"{\\rtf"];
    if BINARY.iter().any(|mark| bytes.starts_with(mark)) {
        return Err(Error::NotText);
    }
    let named = |name: &str| {
        Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| Error::NoSuchEncoding { asked: name.into() })
    };
    let encoding = asked.map(named).transpose()?.unwrap_or_else(|| guess(bytes));
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    // Some programs pad the end of a file with zeros.
    let content = text.trim_end_matches('\0');
    let controls = content
        .bytes()
        .take(4096)
        .filter(|&byte| byte < 8 || (14..26).contains(&byte))
        .count();
    if 50 * controls > content.len().min(4096) && asked.is_none() {
        return Err(Error::NotText);
    }
    if asked.is_none() && ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding) {
        notes.push(format!(
            "The text is not Unicode, and was read as {}. If names look wrong, change the encoding.",
            encoding.name()
        ));
    } else if damaged {
        notes.push(format!(
            "Some characters are not valid {}, and are shown as �.",
            encoding.name()
        ));
    }
    Ok((text, encoding.name()))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    // Digits in UTF-16 leave every other byte zero.
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let zeros = |side: usize| {
        pairs
            .iter()
            .filter(|pair| pair[side] == 0 && pair[1 - side] != 0)
            .count()
    };
    if let Some(side) = (0..2).find(|&side| 2 * zeros(side) > pairs.len()) {
        return [UTF_16BE, UTF_16LE][side];
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let lines = bytes
        .split(|&byte| matches!(byte, b'\n' | b'\r'))
        .filter(|line| !line.is_ascii());
    let sample: Vec<u8> = lines
        .flat_map(|line| line.iter().copied().chain([b'\n']))
        .take(8192)
        .collect();
    let (valid, broken) = sample.utf8_chunks().fold((0, 0), |(valid, broken), chunk| {
        (
            valid + chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
            broken + chunk.invalid().len(),
        )
    });
    if valid > 2 * broken {
        return UTF_8;
    }
    // Currency signs, dashes and no-break spaces are no language to detect.
    let symbols = sample
        .iter()
        .all(|byte| byte.is_ascii() || b"\x80\x92\x96\x97\xA0\xA3\xA5".contains(byte));
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let detected = if symbols {
        WINDOWS_1252
    } else {
        detector.guess(None, Utf8Detection::Deny)
    };
    // A header gives the detector few letters to go by, so a known word overrules it.
    let others = ENCODINGS[3..]
        .iter()
        .filter_map(|(name, _)| Encoding::for_label(name.as_bytes()));
    let known = |encoding: &&'static Encoding| known_words(&encoding.decode_without_bom_handling(&sample).0);
    others.rev().chain([detected]).max_by_key(known).unwrap_or(detected)
}
