//! A random series, written in a random dialect, reads back the same.

use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use garchlab_import::{Input, Options, read};
use jiff::SignedDuration;
use jiff::civil::{Date, date};
use proptest::prelude::*;
use proptest::sample::select;

/// The headers of the date, the open and the close; the months; and the code page.
type Language = ([&'static str; 3], &'static str, &'static Encoding);

const ENGLISH: &str = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec";

static LANGUAGES: [Language; 8] = [
    (["Date", "Open", "Close"], ENGLISH, WINDOWS_1252),
    (
        ["Datum", "Eröffnung", "Schlusskurs"],
        "Jan. Feb. März Apr. Mai Juni Juli Aug. Sep. Okt. Nov. Dez.",
        WINDOWS_1252,
    ),
    (
        ["Date", "Ouverture", "Clôture"],
        "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
        WINDOWS_1252,
    ),
    (
        ["Fecha", "Apertura", "Último"],
        "ene feb mar abr may jun jul ago sep oct nov dic",
        WINDOWS_1252,
    ),
    (
        ["Data", "Otwarcie", "Zamknięcie"],
        "sty lut mar kwi maj cze lip sie wrz paź lis gru",
        WINDOWS_1250,
    ),
    (
        ["Дата", "Открытие", "Закрытие"],
        "янв фев мар апр мая июн июл авг сен окт ноя дек",
        WINDOWS_1251,
    ),
    (["日期", "开盘价", "收盘价"], ENGLISH, GBK),
    (["日付", "始値", "終値"], ENGLISH, SHIFT_JIS),
];

/// `strftime` patterns, with `NAME` for the month in the file's language, and three kinds of number.
const DATES: [&str; 18] = [
    "%Y-%m-%d",
    "%Y/%-m/%-d",
    "%Y.%m.%d",
    "%Y%m%d",
    "%d.%m.%Y",
    "%-d/%-m/%Y",
    "%m/%d/%Y",
    "%-m/%-d/%y",
    "%d-%m-%y",
    "%d-NAME-%y",
    "%-d NAME %Y",
    "NAME %-d, %Y",
    "%Y-%m-%d 00:00:00-05:00",
    "%Y-%m-%dT16:00:00Z",
    "%m/%d/%Y 4:00 PM",
    "serial",
    "seconds",
    "milliseconds",
];

#[derive(Clone, Debug)]
struct Dialect {
    language: Language,
    /// UTF-8, with a mark, UTF-16 both ways with a mark, UTF-16 without, or the language's code page.
    encoding: usize,
    ending: &'static str,
    separator: &'static str,
    quote_all: bool,
    dates: &'static str,
    /// The decimal and the thousands mark.
    marks: (&'static str, &'static str),
    /// Around a price, and around a negative return.
    currency: (&'static str, &'static str),
    negative: (&'static str, &'static str),
    missing: &'static str,
    header: bool,
    title: bool,
    footer: bool,
    numbered: bool,
    opens: bool,
    interrupted: bool,
    /// Oldest first, newest first, or shuffled.
    order: usize,
}

prop_compose! {
    fn dialect()(
        language in select(&LANGUAGES[..]),
        (encoding, order) in (0..6_usize, 0..3_usize),
        ending in select(vec!["\n", "\r\n", "\r"]),
        separator in select(vec![",", ", ", ";", "\t", "|", "   "]),
        dates in select(&DATES[..]),
        marks in select(vec![(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", " ")]),
        currency in select(vec![("", ""), ("$", ""), ("", " EUR")]),
        negative in select(vec![("-", ""), ("−", ""), ("(", ")"), ("", "-")]),
        missing in select(vec!["NA", "null", ".", "-", "#N/A", "n.a.", "NaN", "-999"]),
        [quote_all, header, title, footer, numbered, opens, interrupted] in any::<[bool; 7]>(),
    ) -> Dialect {
        // Without a header, nothing says that shuffled numbers are dates, or which of two prices is the close.
        let header = header || opens || (order == 2 && !dates.contains('%'));
        let negative = if encoding == 5 && negative.0 == "−" { ("-", "") } else { negative };
        Dialect {
            language, encoding, ending, separator, quote_all, dates, marks, currency, negative, missing, header, title,
            footer, numbered, opens, interrupted, order,
        }
    }
}

impl Dialect {
    fn date(&self, day: Date) -> String {
        let seconds = day.duration_since(date(1970, 1, 1)).as_secs();
        match self.dates {
            "serial" => (seconds / 86_400 + 25_569).to_string(),
            "seconds" => seconds.to_string(),
            "milliseconds" => (seconds * 1000).to_string(),
            pattern => day.strftime(pattern).to_string().replace(
                "NAME",
                self.language.1.split(' ').nth(day.month() as usize - 1).unwrap(),
            ),
        }
    }

    fn number(&self, cents: i64, input: Input) -> String {
        let (whole, (decimal, thousands)) = (cents.abs() / 100, self.marks);
        let whole = if whole < 1000 {
            whole.to_string()
        } else {
            format!("{}{thousands}{:03}", whole / 1000, whole % 1000)
        };
        let size = format!(
            "{whole}{decimal}{:02}{}",
            cents.abs() % 100,
            if input == Input::Returns { "%" } else { "" }
        );
        let (before, after) = match input {
            Input::Prices => self.currency,
            _ if cents < 0 => self.negative,
            _ => ("", ""),
        };
        format!("{before}{size}{after}")
    }

    fn line(&self, [number, date, open, close]: [String; 4]) -> String {
        let mark = self.separator.chars().next().unwrap();
        let quoted = |cell: String| {
            if self.quote_all || cell.contains(mark) {
                format!("\"{cell}\"")
            } else {
                cell
            }
        };
        let cells = [
            self.numbered.then_some(number),
            Some(date),
            self.opens.then_some(open),
            Some(close),
        ];
        cells
            .into_iter()
            .flatten()
            .map(quoted)
            .collect::<Vec<_>>()
            .join(self.separator)
    }

    fn write(&self, rows: &[(Date, Option<i64>)], input: Input) -> Vec<u8> {
        let mut rows = rows.to_vec();
        match self.order {
            0 => {}
            1 => rows.reverse(),
            _ => rows.sort_by_key(|row| i32::from(row.0.day_of_year()) * 7919 % 367),
        }
        let [date, open, close] = self.language.0.map(String::from);
        let header = self.line([
            "No".into(),
            date,
            open,
            if input == Input::Prices { close } else { "Return".into() },
        ]);
        let mut lines = vec![];
        lines.extend(
            ["Prices from a broker, 2 pages", "Currency: USD", ""]
                .map(String::from)
                .into_iter()
                .filter(|_| self.title),
        );
        lines.extend(self.header.then(|| header.clone()));
        for (index, &(day, value)) in rows.iter().enumerate() {
            if self.interrupted && index % 25 == 24 {
                lines.extend([String::new()].into_iter().chain(self.header.then(|| header.clone())));
            }
            let close = value.map_or(self.missing.into(), |cents| self.number(cents, input));
            lines.push(self.line([
                (index + 1).to_string(),
                self.date(day),
                self.number(90_000 + index as i64 % 7, Input::Prices),
                close,
            ]));
        }
        lines.extend(
            ["", "Copyright 2024. All rights reserved."]
                .map(String::from)
                .into_iter()
                .filter(|_| self.footer),
        );
        let text = lines.join(self.ending) + self.ending;
        let marked = format!("\u{feff}{text}");
        match self.encoding {
            0 => text.into_bytes(),
            1 => marked.into_bytes(),
            2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            3 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            4 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => self.language.2.encode(&text).0.into_owned(),
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(1000))]

    #[test]
    #[ignore = "slow"]
    fn a_series_reads_back_the_same_in_any_dialect(
        dialect in dialect(),
        input in select(Input::ALL),
        start in 4000..20_000_i64,
        level in select(vec![2000, 100_000, 4_500_000]),
        // Each row's move in hundredths of a percent, and whether its value is missing.
        moves in prop::collection::vec((-300..300_i64, prop::bool::weighted(0.04)), 60..150).no_shrink(),
    ) {
        let days = (start..).map(|day| date(1970, 1, 1) + SignedDuration::from_hours(24 * day));
        let mut price: i64 = level;
        let value = |&(step, missing): &(i64, bool)| {
            price += price * step / 10_000;
            (!missing).then_some(if input == Input::Prices { price } else { step })
        };
        let weekdays = days.filter(|day| day.weekday().to_monday_zero_offset() < 5);
        let rows: Vec<_> = weekdays.zip(moves.iter().map(value)).collect();
        let bytes = dialect.write(&rows, input);
        let opening = String::from_utf8_lossy(&bytes[..500]).replace('\0', "");
        let series = read(&bytes, &Options::default())
            .map_err(|error| TestCaseError::fail(format!("{error}\n{opening}")))?;

        let kept = rows.iter().filter_map(|&(day, cents)| Some((day.to_string(), cents? as f64 / 100.0)));
        let expected: Vec<_> = kept.skip(usize::from(input == Input::Prices)).collect();
        let dates = series.dates.unwrap_or_default().into_iter().map(|date| date.to_string());
        let got: Vec<_> = dates.zip(series.prices.unwrap_or(series.returns)).collect();
        prop_assert!((series.input, &got) == (input, &expected), "{:?} {:?}\n{}", got.first(), series.notes, opening);
        prop_assert!(expected.len() + 1 >= rows.len() || series.notes.iter().any(|note| note.starts_with("Skipped")));
    }
}
