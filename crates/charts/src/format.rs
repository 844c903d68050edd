//! Numbers as people read them. Nothing here ever prints NaN or infinity.

/// What stands where there is no number.
pub const NONE: &str = "–";

/// `value` with `places` decimals, thousands marks and a true minus sign.
pub fn fixed(value: f64, places: usize) -> String {
    if !value.is_finite() {
        return NONE.into();
    }
    let mut text = format!("{:.places$}", value.abs());
    let mut group = text.find('.').unwrap_or(text.len());
    while group > 3 {
        group -= 3;
        text.insert(group, ',');
    }
    let is_zero = !text.contains(['1', '2', '3', '4', '5', '6', '7', '8', '9']);
    if value < 0.0 && !is_zero {
        format!("−{text}")
    } else {
        text
    }
}

/// A count, with thousands marks.
pub fn count(value: usize) -> String {
    fixed(value as f64, 0)
}

/// `value` to `digits` significant digits, with a power of ten if it is very large or small.
pub fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 || !value.is_finite() {
        return fixed(value, 0);
    }
    let scientific = format!("{value:.*e}", digits.saturating_sub(1));
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    match exponent.parse::<i32>() {
        Ok(power @ -4..=6) => fixed(value, (digits as i32 - 1 - power).max(0) as usize),
        _ => format!(
            "{}×10{}",
            mantissa.replace('-', "−"),
            exponent.chars().map(raised).collect::<String>()
        ),
    }
}

fn raised(character: char) -> char {
    character
        .to_digit(10)
        .and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize))
        .unwrap_or('⁻')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_rounded_grouped_and_signed() {
        let cases = [
            (significant(-0.00619040838, 6), "−0.00619041"),
            (significant(0.99996, 3), "1.00"),
            (significant(1.7e-6, 3), "1.70×10⁻⁶"),
            (significant(12345.6, 3), "12,346"),
            (significant(f64::NAN, 3), NONE),
            (fixed(-1106.60788, 2), "−1,106.61"),
            (fixed(-0.001, 2), "0.00"),
            (count(1_000_000), "1,000,000"),
        ];
        for (got, expected) in cases {
            assert_eq!(got, expected);
        }
    }
}
