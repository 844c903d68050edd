//! Cells to numbers.

/// The character before the decimals. The other one, if present, groups thousands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Decimal {
    Point,
    Comma,
}

/// Values beyond this are sentinels or mistakes, and their fourth powers would overflow.
const LARGEST: f64 = 1e30;

impl Decimal {
    /// The mark that reads more of `cells`. Where both read them all, as with "1,234", `favour_comma` decides.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str> + Clone, favour_comma: bool) -> Self {
        let read = |decimal: Self| cells.clone().filter(|cell| decimal.parse(cell).is_some()).count();
        let comma_on_tie = favour_comma && cells.clone().any(|cell| cell.contains(','));
        if read(Self::Comma) + usize::from(comma_on_tie) > read(Self::Point) { Self::Comma } else { Self::Point }
    }

    /// Reads a number, with any currency or percent sign and thousands marks. `1.5%` is 1.5.
    pub fn parse(self, cell: &str) -> Option<f64> {
        let plain = (self == Self::Point).then(|| cell.parse::<f64>().ok()).flatten();
        plain.or_else(|| self.parse_decorated(cell)).filter(|value| value.abs() < LARGEST)
    }

    fn parse_decorated(self, cell: &str) -> Option<f64> {
        let (point, group) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let ornament = |c: char| c.is_whitespace() || "$€£¥%".contains(c);
        let cell = cell.trim_matches(ornament);
        let negative = cell.strip_prefix(['-', '−']).or_else(|| cell.strip_prefix('(')?.strip_suffix(')'));
        let body = negative.or_else(|| cell.strip_prefix('+')).unwrap_or(cell).trim_matches(ornament);
        if !body.starts_with(|c: char| c.is_ascii_digit() || c == point) {
            return None;
        }
        let (whole, fraction) = body.split_once(point).unwrap_or((body, ""));
        let groups: Vec<&str> = whole.split([group, ' ', '\u{a0}', '\u{202f}', '\'']).collect();
        let leads = (1..=3).contains(&groups[0].len()) && !groups[0].starts_with('0');
        if groups.len() > 1 && !(leads && groups[1..].iter().all(|digits| digits.len() == 3)) {
            return None;
        }
        let dot = if fraction.is_empty() { "" } else { "." };
        let value: f64 = format!("{}{dot}{fraction}", groups.concat()).parse().ok()?;
        Some(if negative.is_some() { -value } else { value })
    }
}

pub(crate) fn is_number(cell: &str) -> bool {
    Decimal::Point.parse(cell).or_else(|| Decimal::Comma.parse(cell)).is_some()
}

/// Whether the cell is one of the usual ways to write that there is no value.
pub(crate) fn is_missing(cell: &str) -> bool {
    ["", ".", "-", "na", "n/a", "#n/a", "nan", "null", "none"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

#[cfg(test)]
mod tests {
    use super::Decimal::{Comma, Point};

    #[test]
    fn reads_decorated_numbers_and_nothing_else() {
        let cases = [
            (Point, "$1,234.50", Some(1234.5)),
            (Point, "−1.5%", Some(-1.5)),
            (Point, "(2.25)", Some(-2.25)),
            (Point, "1e-3", Some(0.001)),
            (Comma, "1.234,5 €", Some(1234.5)),
            (Comma, "-1,5E-03", Some(-0.0015)),
            (Point, "12,34", None),
            (Point, "0,123", None),
            (Comma, "1.5", None),
            (Point, "inf", None),
            (Point, "NaN", None),
            (Point, "2020-01-02", None),
            (Comma, "01.02.2020", None),
        ];
        for (decimal, cell, expected) in cases {
            assert_eq!(decimal.parse(cell), expected, "{cell}");
        }
    }
}
