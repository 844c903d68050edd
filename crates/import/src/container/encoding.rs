//! Bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_874, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253, WINDOWS_1256,
};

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
    const BINARY: [&[u8]; 4] = [b"%PDF", b"\x89PNG", b"\xFF\xD8\xFF", b"{\\rtf"];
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
    let detected = if symbols {
        WINDOWS_1252
    } else {
        let first = detect(&sample);
        detect_as_names(&sample, first).unwrap_or(first)
    };
    // A header gives the detector few letters to go by, so a known word overrules it.
    let others = ENCODINGS[3..]
        .iter()
        .filter_map(|(name, _)| Encoding::for_label(name.as_bytes()));
    let known = |encoding: &&'static Encoding| known_words(&encoding.decode_without_bom_handling(&sample).0);
    others.rev().chain([detected]).max_by_key(known).unwrap_or(detected)
}

fn detect(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}

/// The detector expects prose, and so rules out Cyrillic or Greek for names such as "РусГидро" and "ГАЗПРОМ". If every
/// word has its capitals where a name would, it is asked again about "Рус Гидро" and "Газпром".
fn detect_as_names(sample: &[u8], first: &'static Encoding) -> Option<&'static Encoding> {
    // Both code pages have their capitals here, and each small letter 32 further on.
    let is_capital = |byte: &u8| (0xC0..0xE0).contains(byte);
    let is_known = |encoding: &&'static Encoding| [WINDOWS_1251, WINDOWS_1253].contains(encoding);
    let mut words: Vec<&[u8]> = sample
        .split(|byte| *byte < 0xC0 && !byte.is_ascii_alphabetic())
        .filter(|word| !word.is_ascii())
        .collect();
    words.sort_unstable();
    words.dedup();
    if is_known(&first) || words.iter().any(|word| word.iter().any(u8::is_ascii)) {
        return None;
    }
    let mut prose = vec![];
    let mut has_inner_capital = false;
    let mut has_capitals_only = false;
    for word in words {
        let parts: Vec<&[u8]> = word
            .chunk_by(|before, after| is_capital(before) || !is_capital(after))
            .collect();
        let is_capitalised =
            |part: &&[u8]| is_capital(&part[0]) && part.iter().filter(|byte| !is_capital(byte)).count() > 1;
        if parts.len() > 1 && !parts.iter().all(is_capitalised) {
            return None;
        }
        has_inner_capital |= parts.len() > 1;
        has_capitals_only |= word.len() > 3 && word.iter().all(is_capital);
        for part in parts {
            prose.push(part[0]);
            prose.extend(part[1..].iter().map(|byte| byte | 0x20).chain([b' ']));
        }
    }
    // Two Chinese characters can pass for four capitals, and an Arabic or Thai word for one with an inner capital.
    let is_name = has_inner_capital || (has_capitals_only && first.is_single_byte());
    let is_cyrillic = has_inner_capital && ![WINDOWS_1256, WINDOWS_874].contains(&first);
    is_name
        .then(|| detect(&prose))
        .filter(is_known)
        .or(is_cyrillic.then_some(WINDOWS_1251))
}
