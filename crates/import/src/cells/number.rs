//! Cells to numbers.

use serde::{Deserialize, Serialize};

use super::plain;

/// The character before the decimals. The other one, if present, groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// Values beyond this are sentinels or mistakes, and their fourth powers would overflow.
const LARGEST: f64 = 1e30;

/// Currencies that are written in letters.
const CURRENCIES: &str = "USD EUR GBP GBX GBp JPY CNY RMB CHF CAD AUD NZD HKD SGD TWD KRW INR IDR MYR THB PHP VND SEK \
    NOK DKK ISK PLN CZK HUF RON BGN RUB UAH TRY ILS AED SAR ZAR NGN BRL MXN ARS CLP COP PEN USDT US HK NZ NT AU CA \
    MX A C S R p kr Kr Fr SFr zł Kč Ft lei TL Rs Rp RM р руб грн лв 円 元 원 pts";

impl Decimal {
    /// Both marks.
    pub const ALL: &'static [Self] = &[Self::Point, Self::Comma];

    /// The spelling in links and flags.
    pub fn key(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Comma => "comma",
        }
    }

    pub(crate) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    /// The mark of those `cells` that can be read only one way, if there are any.
    pub(crate) fn shown_by<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Self> {
        let lead =
            |cell: &str| i64::from(Self::Point.parse(cell).is_some()) - i64::from(Self::Comma.parse(cell).is_some());
        match cells
            .filter(|cell| cell.contains(['.', ',', '．', '，']))
            .map(lead)
            .sum::<i64>()
        {
            0 => None,
            1.. => Some(Self::Point),
            _ => Some(Self::Comma),
        }
    }

    /// Reads a number, with any currency or percent sign and thousands marks. `1.5%` is 1.5.
    pub(crate) fn parse(self, cell: &str) -> Option<f64> {
        let bare = (self == Self::Point).then(|| cell.parse::<f64>().ok()).flatten();
        bare.or_else(|| self.parse_decorated(&plain(cell)))
            .filter(|value| value.abs() < LARGEST)
    }

    fn parse_decorated(self, cell: &str) -> Option<f64> {
        let point = if self == Self::Point { '.' } else { ',' };
        let (before, rest) = cell.split_at(cell.find(|c: char| c.is_ascii_digit())?);
        // The point of ".5" belongs to the number, and that of "Rs.5" does not.
        let before = before
            .strip_suffix(point)
            .filter(|before| !before.ends_with(char::is_alphabetic))
            .unwrap_or(before);
        let end = cell.len() - rest.len() + rest.rfind(|c: char| c.is_ascii_digit())? + 1;
        let (body, after) = (&cell[before.len()..end], &cell[end..]);
        let value = digits(body, point)?;
        if before.is_empty() && after.is_empty() {
            return Some(value);
        }
        // "12." and "12,-" are whole.
        let after = after
            .strip_prefix(point)
            .filter(|_| after != ",")
            .map_or(after, |rest| rest.trim_start_matches('-'));
        // Volumes are shortened to "388.26K", while "3M" is a maturity.
        let scale = ["K", "M", "B"]
            .iter()
            .position(|&letter| letter == after.trim_start())
            .filter(|_| body.len() > 2);
        let after = if scale.is_some() { "" } else { without_flag(after) };
        let count = |sign: char| before.matches(sign).count() + after.matches(sign).count();
        let bracketed = before.contains('(') && after.contains(')');
        let signs = count('-') + count('+');
        if signs > 1
            || count('(') + count(')') != 2 * usize::from(bracketed)
            || !is_ornament(before)
            || !is_ornament(after)
        {
            return None;
        }
        let size = value * scale.map_or(1.0, |power| 1e3_f64.powi(power as i32 + 1));
        Some(if bracketed || count('-') > 0 { -size } else { size })
    }
}

/// Digits with their thousands marks, decimals and exponent.
fn digits(body: &str, point: char) -> Option<f64> {
    let (mut text, mut group, mut groups) = (String::with_capacity(body.len()), 0, 0);
    let whole = body.find([point, 'e', 'E', 'D']).unwrap_or(body.len());
    for c in body[..whole].chars() {
        // The groups before the last have three digits, or two in India.
        let fits = if groups == 0 {
            (1..=3).contains(&group) && !body.starts_with('0')
        } else {
            matches!(group, 2 | 3)
        };
        match c {
            '0'..='9' => (group, _) = (group + 1, text.push(c)),
            '.' | ',' | ' ' | '\'' if fits => (group, groups) = (0, groups + 1),
            _ => return None,
        }
    }
    if groups > 0 && group != 3 {
        return None;
    }
    for c in body[whole..].chars() {
        text.push(match c {
            _ if c == point => '.',
            // Fortran's exponent.
            'D' if body.contains(point) => 'e',
            '0'..='9' | 'e' | 'E' | '-' | '+' => c,
            _ => return None,
        });
    }
    text.parse().ok()
}

/// Statistical offices mark a provisional or estimated value as in "1.2 p", "1.2 (e)" or "1.2*".
fn without_flag(after: &str) -> &str {
    let flag = after
        .strip_prefix(' ')
        .map(|flag| flag.trim_matches(['(', ')', '[', ']']));
    if flag.is_some_and(|flag| matches!(flag, "p" | "e" | "r" | "b" | "P" | "E")) {
        ""
    } else {
        after.trim_end_matches('*')
    }
}

/// Whether text beside a number is only signs, quotation marks and a currency.
fn is_ornament(text: &str) -> bool {
    let word = text.trim_matches(|c: char| " -+()%$£¥¢'\"=฿﷼￥￦".contains(c) || ('₠'..='⃀').contains(&c));
    word.is_empty()
        || CURRENCIES
            .split(' ')
            .any(|name| name == word.trim_end_matches('.') && (name.len() > 1 || text.len() > 1 || name == "p"))
}

#[cfg(test)]
mod tests {
    use super::Decimal::{Comma, Point};

    #[test]
    fn reads_decorated_numbers() {
        let cases = [
            (Point, "$1,234.50", 1234.5),
            (Point, "-$1.50", -1.5),
            (Point, "($1,200)", -1200.0),
            (Point, "−1.5%", -1.5),
            (Point, "(2.25%)", -2.25),
            (Point, "2.25-", -2.25),
            (Point, "-.5 %", -0.5),
            (Point, "1.5D-03", 0.0015),
            (Point, "₹ 1,23,456.70", 123_456.7),
            (Point, "CHF 1’234.5", 1234.5),
            (Point, "Rs.12", 12.0),
            (Point, "=\"12.5\"", 12.5),
            (Point, "１２．５", 12.5),
            (Point, "2.5K", 2500.0),
            (Point, "1.2 (p)", 1.2),
            (Comma, "1.234,5 €", 1234.5),
            (Comma, "R$ 1\u{202f}234,5", 1234.5),
            (Comma, "12,- Kč", 12.0),
            (Comma, "-1,5E-03", -0.0015),
        ];
        for (decimal, cell, expected) in cases {
            assert_eq!(decimal.parse(cell), Some(expected), "{cell}");
        }
    }

    #[test]
    fn reads_nothing_else() {
        for cell in [
            "12,34",
            "0,123",
            "inf",
            "NaN",
            "2020-01-02",
            "3M",
            "A1",
            "SP500",
            "0.25 Dividend",
            "(1",
            "-1-",
            "1,",
        ] {
            assert_eq!(Point.parse(cell), None, "{cell}");
        }
        assert_eq!([Comma.parse("1.5"), Comma.parse("01.02.2020")], [None; 2]);
    }
}
