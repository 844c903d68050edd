//! Numbers as people type them, in any country's way.

use std::ops::RangeInclusive;

/// The most characters that a box for a number takes.
pub const LONGEST: usize = 40;

/// The number that a text stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Typed {
    pub value: f64,
    /// What it could have meant instead, as 8,760 is 8.76 to some and 8760 to others.
    pub rival: Option<f64>,
}

/// Reads a finite number with a decimal point or comma. A lone mark before three digits may also group thousands: the
/// reading that is `whole` if it must be, and in `range`, is taken, and of two such the decimal one.
pub fn number(text: &str, range: RangeInclusive<f64>, whole: bool) -> Option<Typed> {
    let text: String = text
        .chars()
        .filter(|&character| !character.is_whitespace() && !matches!(character, '\'' | '’'))
        .map(plain_form)
        .collect();
    let with_decimal = |mark: char, grouping: char| finite(&ungrouped(&text, grouping, mark)?.replace(mark, "."));
    let sure = |value| Some(Typed { value, rival: None });
    match (with_decimal('.', ','), with_decimal(',', '.')) {
        (Some(point), Some(comma)) if point != comma => {
            let (decimal, grouped) = if point.abs() < comma.abs() {
                (point, comma)
            } else {
                (comma, point)
            };
            match (whole, range.contains(&decimal), range.contains(&grouped)) {
                (true, ..) | (_, false, true) => sure(grouped),
                (_, true, true) => Some(Typed {
                    value: decimal,
                    rival: Some(grouped),
                }),
                _ => sure(decimal),
            }
        }
        (point, comma) => sure(point.or(comma)?),
    }
}

/// The ASCII form of a minus sign, or of what an East Asian or Arabic keyboard types.
fn plain_form(character: char) -> char {
    let shifted = |first: char, plain: char| char::from_u32(character as u32 - first as u32 + plain as u32);
    match character {
        '−' | '–' => Some('-'),
        '。' | '٫' => Some('.'),
        '！'..='～' => shifted('！', '!'),
        '٠'..='٩' => shifted('٠', '0'),
        '۰'..='۹' => shifted('۰', '0'),
        _ => None,
    }
    .unwrap_or(character)
}

/// The text without its `grouping` marks, if they stand between thousands and nowhere else.
fn ungrouped(text: &str, grouping: char, decimal: char) -> Option<String> {
    let (integer, fraction) = text.split_once(decimal).unwrap_or((text, ""));
    let groups: Vec<&str> = integer.trim_start_matches(['-', '+']).split(grouping).collect();
    let is_sound = match groups.as_slice() {
        [first, rest @ ..] if !rest.is_empty() => {
            let is_thousand = |group: &&str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
            (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.iter().all(is_thousand)
        }
        _ => true,
    };
    (is_sound && !fraction.contains(grouping)).then(|| text.replace(grouping, ""))
}

fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// A number as it can be typed, with a power of ten where zeros would fill the box.
pub fn briefly(value: f64) -> String {
    if value != 0.0 && !(1e-3..1e15).contains(&value.abs()) {
        format!("{value:e}")
    } else {
        value.to_string()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const ANY: RangeInclusive<f64> = f64::MIN..=f64::MAX;

    #[test]
    fn either_decimal_mark_is_read() {
        for (text, value) in [
            ("0,1", 0.1),
            ("0,125", 0.125),
            (",5", 0.5),
            (" −0,25 ", -0.25),
            ("1.25", 1.25),
            ("2,5e-3", 0.0025),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("1,000,000", 1e6),
            ("1.000.000", 1e6),
            ("10 000", 1e4),
            ("10'000", 1e4),
            ("０．５", 0.5),
            ("٠٫٥", 0.5),
        ] {
            assert_eq!(number(text, ANY, false), Some(Typed { value, rival: None }), "{text}");
        }
    }

    #[test]
    fn a_mark_before_three_digits_is_read_as_the_box_allows() {
        let read = |text, range, whole| number(text, range, whole).map(|typed| (typed.value, typed.rival));
        assert_eq!(read("5,000", 50.0..=1e5, true), Some((5000.0, None)));
        assert_eq!(read("5.000", 50.0..=1e5, true), Some((5000.0, None)));
        assert_eq!(read("1,250", 0.0..=2.0, false), Some((1.25, None)));
        assert_eq!(read("1,250", 100.0..=1e4, false), Some((1250.0, None)));
        assert_eq!(read("8,760", 1.0..=1e7, false), Some((8.76, Some(8760.0))));
        assert_eq!(read("8.760", 1.0..=1e7, false), Some((8.76, Some(8760.0))));
    }

    #[test]
    fn what_is_no_number_is_refused() {
        for text in [
            "", "-", "abc", "inf", "NaN", "1e999", "1,2,3", "0.1.2", "1,5.2", "10%", "1e",
        ] {
            assert_eq!(number(text, ANY, false), None, "{text}");
        }
    }

    proptest! {
        #[test]
        fn a_box_reads_what_it_shows(value in prop::num::f64::NORMAL) {
            prop_assert!(briefly(value).len() <= LONGEST);
            prop_assert_eq!(number(&briefly(value), ANY, false).map(|typed| typed.value), Some(value));
        }
    }
}
