//! Cells to the fields of a date, before the column has settled their order and century.

use jiff::civil::{ISOWeekDate, Weekday};

use super::calendar::Word;
use super::plain;
use crate::Stamp;

pub(crate) const SECOND: i64 = 1_000_000;

/// Which field of a date such as 01/02/03 comes first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Order {
    Day,
    Month,
    Year,
}

/// A time of day, and its offset from UTC, in microseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Clock {
    pub time: i64,
    pub offset: i64,
}

/// A date as it is written. A year under 100 has yet to be given its century.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Written {
    pub fields: Fields,
    pub clock: Clock,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fields {
    /// Year, month and day.
    Known([i16; 3]),
    /// Three numbers, in the order written.
    Loose([i16; 3]),
    /// A named month between two short numbers: day and year, unless the year is first.
    Named([i16; 3]),
    /// A year and a named month.
    Month([i16; 2]),
    /// A year and a quarter.
    Quarter([i16; 2]),
    /// A year and a number, which counts months, or quarters if the column never passes 4.
    Period([i16; 2]),
}

impl Fields {
    /// Year, month and day.
    pub fn arranged(self, order: Order) -> [i16; 3] {
        match (self, order) {
            (Self::Known(fields), _) | (Self::Loose(fields) | Self::Named(fields), Order::Year) => fields,
            (Self::Loose([month, day, year]), Order::Month) => [year, month, day],
            (Self::Loose([day, month, year]) | Self::Named([day, month, year]), _) => [year, month, day],
            (Self::Month([year, month]) | Self::Period([year, month]), _) => [year, month, 1],
            (Self::Quarter([year, quarter]), _) => [year, 3 * quarter.clamp(0, 5) - 2, 1],
        }
    }
}

/// The midnight that starts a day, if there is such a day in a year that data could be from.
pub(crate) fn midnight([year, month, day]: [i16; 3]) -> Option<Stamp> {
    let year = Some(if year < 100 { 2000 + year } else { year }).filter(|year| (1600..=2200).contains(year))?;
    Stamp::new(year, month.try_into().ok()?, day.try_into().ok()?, [0; 3])
}

pub(crate) fn is_date(cell: &str) -> bool {
    Written::parse(cell).is_some_and(Written::is_possible)
}

/// A run of digits or of letters, and the character before it.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    before: char,
}

impl Token<'_> {
    /// Its value, if it is a number with so many digits.
    fn number(self, digits: std::ops::RangeInclusive<usize>) -> Option<i16> {
        digits
            .contains(&self.text.len())
            .then(|| self.text.parse().ok())
            .flatten()
    }

    fn is_digits(self) -> bool {
        self.text.as_bytes()[0].is_ascii_digit()
    }

    fn word(self) -> Option<Word> {
        if self.is_digits() { None } else { Word::of(self.text) }
    }
}

fn tokens(cell: &str) -> Option<Vec<Token<'_>>> {
    if cell.len() > 80 || cell.starts_with(['-', '+', '.', ',']) || cell.ends_with([',', '-']) {
        return None;
    }
    let (mut tokens, mut rest, mut before) = (Vec::with_capacity(12), cell, '\0');
    while let Some(first) = rest.chars().next() {
        let end = if first.is_ascii_digit() {
            rest.find(|c: char| !c.is_ascii_digit())
        } else if first.is_alphabetic() {
            rest.find(|c: char| !c.is_alphabetic())
        } else if " -/.,:'\"_()[]+=".contains(first) {
            // "5. 3. 24" is divided by its points.
            (rest, before) = (&rest[1..], if first == ' ' && before == '.' { before } else { first });
            continue;
        } else {
            return None;
        };
        let (text, after) = rest.split_at(end.unwrap_or(rest.len()));
        tokens.push(Token { text, before });
        (rest, before) = (after, '\0');
    }
    Some(tokens)
}

/// A cell that is a time of day alone.
pub(crate) fn clock(cell: &str) -> Option<Clock> {
    let cell = plain(cell);
    let mut tokens = cell.contains(':').then(|| tokens(&cell)).flatten()?;
    take_clock(&mut tokens).flatten().filter(|_| tokens.is_empty())
}

impl Clock {
    /// Hour 24 is the midnight that ends a day.
    pub fn new(hour: i64, minute: i64, second: i64) -> Option<Self> {
        let fits = (0..=24).contains(&hour) && (0..60).contains(&minute) && (0..=60).contains(&second);
        fits.then(|| Self {
            time: ((hour * 60 + minute) * 60 + second) * SECOND,
            offset: 0,
        })
    }

    /// `HHMM`, `HHMMSS` or `HHMMSSmmm`.
    fn compact(text: &str) -> Option<Self> {
        let field = |at: usize, digits: usize| text.get(at..at + digits).map_or(Some(0), |field| field.parse().ok());
        let clock = matches!(text.len(), 4 | 6 | 9).then(|| Self::new(field(0, 2)?, field(2, 2)?, field(4, 2)?))??;
        Some(Self {
            time: clock.time + field(6, 3)? * 1000,
            ..clock
        })
    }
}

/// Takes the time and its zone out of `tokens`. `Some(None)` if they have none, and `None` if it is impossible.
fn take_clock(tokens: &mut Vec<Token<'_>>) -> Option<Option<Clock>> {
    let hour_at = |at: usize, tokens: &[Token<'_>]| {
        let minute = tokens.get(at + 1).filter(|minute| minute.number(2..=2).is_some());
        // Points stand for colons only where seconds follow, or "2024-03-05 10.25" would hide a price.
        let dotted = at > 2 && tokens.get(at + 2).is_some_and(|second| second.before == '.');
        tokens[at].number(1..=2).is_some()
            && minute.is_some_and(|next| next.before == ':' || (next.before == '.' && dotted))
    };
    let Some(mut start) = (0..tokens.len()).find(|&at| hour_at(at, tokens)) else {
        return Some(None);
    };
    let (mut hour, minute) = (tokens[start].number(1..=2)?, tokens[start + 1].number(2..=2)?);
    let mut rest = tokens[start + 2..].iter().copied().peekable();
    let second = rest.next_if(|token| matches!(token.before, ':' | '.') && token.number(2..=2).is_some());
    let fraction =
        rest.next_if(|token| second.is_some() && matches!(token.before, '.' | ',' | ':') && token.is_digits());
    let mut half = None;
    while let Some(zone) = rest.next_if(|token| !token.is_digits() && (start > 0 || token.text.len() < 3)) {
        half = half.or(zone
            .word()
            .filter(|word| matches!(word, Word::Morning | Word::Afternoon)));
    }
    let mut offset = 0;
    if let Some(hours) = rest.next_if(|token| matches!(token.before, '+' | '-') && token.number(1..=4).is_some()) {
        let minutes = rest
            .next_if(|token| token.before == ':')
            .map_or(Some(0), |token| token.number(2..=2))?;
        let (value, sign) = (
            i64::from(hours.number(1..=4)?),
            if hours.before == '-' { -1 } else { 1 },
        );
        offset = sign
            * if hours.text.len() > 2 {
                value / 100 * 60 + value % 100
            } else {
                value * 60 + i64::from(minutes)
            };
        while rest.next_if(|token| !token.is_digits()).is_some() {}
    }
    let end = tokens.len() - rest.count();
    if let Some(before) = start
        .checked_sub(1)
        .map(|at| tokens[at])
        .filter(|token| !token.is_digits())
    {
        let word = if before.text == "T" { None } else { before.word() };
        if before.text == "T" || matches!(word, Some(Word::Morning | Word::Afternoon)) {
            (half, start) = (half.or(word), start - 1);
        }
    }
    if let Some(half) = half.filter(|_| hour <= 12) {
        hour = hour % 12 + if half == Word::Afternoon { 12 } else { 0 };
    }
    let clock = Clock::new(
        hour.into(),
        minute.into(),
        second.and_then(|token| token.number(2..=2)).unwrap_or(0).into(),
    )?;
    let digits = fraction.map_or("", |token| token.text).bytes().chain([b'0'; 6]).take(6);
    let micros = digits.fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0'));
    tokens.drain(start..end);
    Some(Some(Clock {
        time: clock.time + micros,
        offset: offset * 60 * SECOND,
    }))
}

impl Written {
    pub fn on(fields: Fields) -> Self {
        Self {
            fields,
            clock: Clock::default(),
        }
    }

    /// Whether it is a date in some order.
    pub fn is_possible(self) -> bool {
        [Order::Day, Order::Month, Order::Year]
            .iter()
            .any(|&order| midnight(self.fields.arranged(order)).is_some())
    }

    pub fn parse(cell: &str) -> Option<Self> {
        let cell = plain(cell);
        let mut tokens = tokens(&cell)?;
        let clock = take_clock(&mut tokens)?;
        if let Some(first) = tokens
            .first()
            .filter(|first| first.is_digits() && first.text.len() >= 8)
        {
            let (date, joined) = first.text.split_at(8);
            let mut rest = tokens[1..].iter().filter(|token| !matches!(token.text, "T" | "Z"));
            let apart = rest
                .next_back()
                .filter(|token| token.before != ',' && token.before != '.');
            let time = apart.map_or(joined, |token| token.text);
            if rest.next().is_some() || (apart.is_none() && tokens.len() > 1) {
                return None;
            }
            let fields = Fields::Known([
                date[..4].parse().ok()?,
                date[4..6].parse().ok()?,
                date[6..].parse().ok()?,
            ]);
            return Some(Self {
                fields,
                clock: if time.is_empty() {
                    clock.unwrap_or_default()
                } else {
                    Clock::compact(time)?
                },
            });
        }
        Some(Self {
            fields: fields(&tokens)?,
            clock: clock.unwrap_or_default(),
        })
    }
}

fn fields(tokens: &[Token<'_>]) -> Option<Fields> {
    let (mut numbers, mut meaning, mut numbers_before) = (Vec::with_capacity(3), None, 0);
    for &token in tokens {
        if token.is_digits() {
            numbers.push(token);
            continue;
        }
        let roman = ["I", "II", "III", "IV"]
            .iter()
            .position(|&numeral| numeral == token.text);
        match (roman, token.word()) {
            (Some(index), _) => numbers.push(Token {
                text: ["1", "2", "3", "4"][index],
                before: 'I',
            }),
            (_, Some(Word::Idle)) => {}
            // Of two months, the one that is not between the numbers is a weekday: "mar 5 mar 2024".
            (_, Some(Word::Month(_))) if meaning.is_some() && numbers_before == 1 => {}
            (_, word) => (meaning, numbers_before) = (Some(word?), numbers.len()),
        }
    }
    let short = |token: Token<'_>| token.number(1..=2);
    let long = |token: Token<'_>| token.number(4..=4).filter(|&year| year >= 100);
    let year = |token: Token<'_>| long(token).or(token.number(2..=2));
    let meaning = meaning.or(numbers.iter().any(|token| token.before == 'I').then_some(Word::Quarter));
    Some(match (meaning, &numbers[..]) {
        (Some(Word::Month(month)), &[only]) => Fields::Month([year(only)?, month.into()]),
        (Some(Word::Month(month)), &[first, last]) => match (long(first), numbers_before) {
            (Some(year), 1) => Fields::Known([year, month.into(), short(last)?]),
            (None, 1) if last.text.len() == 2 => Fields::Named([short(first)?, month.into(), short(last)?]),
            (None, 0 | 1) => Fields::Known([year(last)?, month.into(), short(first)?]),
            _ => return None,
        },
        (Some(word), &[first, last]) => {
            let year_first = long(first).is_some() || (first.text.len() == 2 && last.text.len() == 1);
            let (year, count) = if year_first {
                (year(first)?, short(last)?)
            } else {
                (year(last)?, short(first)?)
            };
            Fields::Known(match word {
                Word::Quarter => return Some(Fields::Quarter([year, count])),
                Word::HalfYear if year >= 100 => [year, 6 * count - 5, 1],
                Word::MonthMark if year >= 100 => [year, count, 1],
                Word::Week if year >= 100 => {
                    let monday = ISOWeekDate::new(year, count as i8, Weekday::Monday).ok()?.date();
                    [monday.year(), monday.month().into(), monday.day().into()]
                }
                _ => return None,
            })
        }
        (None, &[first, last]) if matches!(last.before, '-' | '/' | ':' | '\0') || tokens.len() > 2 => {
            match long(first) {
                Some(year) if tokens.len() == 2 => Fields::Period([year, short(last)?]),
                Some(year) => Fields::Known([year, short(last)?, 1]),
                None => Fields::Known([long(last)?, short(first)?, 1]),
            }
        }
        (None, &[first, middle, last]) if middle.before != ',' && last.before != ',' => match long(first) {
            // Points, dashes or slashes must match, or a month and a price would pass: "2024-03 12".
            _ if middle.before != last.before && tokens.len() == 3 => return None,
            Some(year) => Fields::Known([year, short(middle)?, short(last)?]),
            None if last.before == ' ' && long(last).is_none() => return None,
            None => Fields::Loose([
                short(first)?,
                short(middle)?,
                year(last).or(first.number(2..=2).and(short(last)))?,
            ]),
        },
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(cell: &str) -> Option<String> {
        let written = Written::parse(cell)?;
        Some(
            midnight(written.fields.arranged(Order::Day))?
                .later(written.clock.time / SECOND)
                .to_string(),
        )
    }

    #[test]
    fn reads_the_usual_spellings() {
        let cases = [
            (
                "2024-03-05",
                "2024-03-05|20240305|05.03.2024|5. 3. 2024|5/3/24|05MAR2024|5-Mar-24|March 5th, 2024",
            ),
            (
                "2024-03-05",
                "Tue, 05 Mar 2024|mar 5 mar 2024|5 de marzo de 2024|5. März 2024|5 марта 2024 г.|2024-Mar-05",
            ),
            (
                "2024-03-05",
                "2024年3月5日|2024년 3월 5일|2024. 03. 05.|2024-03-05 00:00:00+01:00|２０２４／３／５|Mar 5 '24",
            ),
            (
                "2024-03-01",
                "2024-03|03/2024|Mar-24|2024M03|2024m3|2024:03|mars 2024|2024 MAR|2024年3月",
            ),
            (
                "2024-07-01",
                "2024Q3|2024-Q3|Q3 2024|3Q24|Q3'24|24Q3|T3 2024|2024 III|2024-H2|2024-W27",
            ),
            (
                "2024-03-05T21:30:15",
                "2024-03-05T21:30:15.250Z|5/3/2024 9:30:15 PM|20240305 213015|20240305213015",
            ),
            (
                "2024-03-05T21:30:15",
                "Tue Mar 05 21:30:15 CET 2024|05.03.2024 21:30:15.000 GMT+0100|5/3/2024 21.30.15",
            ),
            (
                "2024-03-05T21:30:00",
                "2024/3/5 下午 9:30|21:30 05/03/2024|2024-03-05 9:30 p.m. EST|20240305T2130",
            ),
        ];
        for (expected, cells) in cases {
            for cell in cells.split('|') {
                assert_eq!(read(cell).as_deref(), Some(expected), "{cell}");
            }
        }
    }

    #[test]
    fn reads_nothing_else() {
        let cells =
            "2024-02-32|2012.05|-202401|1.234,56|close||1,2,24|5-Mar|2024-03-05 10.25|2024-03 12|20240305,1234|9:30";
        for cell in cells.split('|') {
            assert!(!is_date(cell), "{cell}");
        }
    }
}
