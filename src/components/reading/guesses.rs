//! A control for each guess about a file's layout. Those that do not arise for this file are left out.

use garchlab_import::{DateOrder, Decimal, ENCODINGS, Fate, Options, Preview, Repeats, Separator};
use leptos::prelude::*;

use super::reread;
use crate::components::{Menu, TypedBox};
use crate::session::{Examined, Session};
use crate::typed;

/// The most characters that the box for missing numbers takes.
const LONGEST_CODES: usize = 200;

/// A menu's entries, and which is in force.
type Entries = (Vec<String>, Option<usize>);

/// A label, the entries for a file, and what choosing the entry with some index and text does.
type Guess = (
    &'static str,
    fn(&Preview, &Options) -> Entries,
    fn(&mut Options, usize, String),
);

const NO_DATES: &str = "None";
const ALL_GROUPS: &str = "All rows as one series";

fn among(names: Vec<String>, current: Option<&str>) -> Entries {
    let chosen = names.iter().position(|name| Some(name.as_str()) == current);
    (names, chosen)
}

/// `labels`, or no menu if there is no `current` one.
fn one_of(labels: &[&str], current: Option<usize>) -> Entries {
    (
        labels
            .iter()
            .filter(|_| current.is_some())
            .map(|label| label.to_string())
            .collect(),
        current,
    )
}

/// Forgets the choices that name columns, which may now be others.
fn unname(reading: &mut Options) {
    (reading.column, reading.dates, reading.group, reading.input) = (None, None, None, None);
    reading.regressors.clear();
}

const GUESSES: [Guess; 11] = [
    (
        "Sheet",
        |preview, _| among(preview.sheets.clone(), preview.sheet.as_deref()),
        |reading, _, name| {
            *reading = Options::default();
            reading.sheet = Some(name);
        },
    ),
    (
        "Stacked series",
        |preview, reading| {
            let shown = |name: &str| if name == Options::ALL_GROUPS { ALL_GROUPS } else { name }.to_string();
            among(
                preview.groups.iter().map(|name| shown(name)).collect(),
                reading.group.as_deref().map(shown).as_deref(),
            )
        },
        |reading, _, name| {
            reading.group = Some(if name == ALL_GROUPS {
                Options::ALL_GROUPS.into()
            } else {
                name
            })
        },
    ),
    (
        "Dates",
        |preview, _| {
            let names = preview
                .date_columns
                .iter()
                .cloned()
                .chain(preview.column.as_ref().map(|_| NO_DATES.into()));
            among(names.collect(), preview.dates.as_deref().or(Some(NO_DATES)))
        },
        |reading, _, name| {
            reading.dates = Some(if name == NO_DATES {
                Options::NO_DATES.into()
            } else {
                name
            });
            (reading.from, reading.to, reading.group) = (None, None, None);
        },
    ),
    (
        "Date order",
        |preview, _| {
            let order = DateOrder::ALL
                .iter()
                .position(|&order| Some(order) == preview.date_order);
            one_of(
                &["Day first", "Month first", "Year first"],
                if preview.year_first { Some(2) } else { order },
            )
        },
        |reading, index, _| (reading.date_order, reading.year_first) = (DateOrder::ALL.get(index).copied(), index == 2),
    ),
    (
        "Row order",
        |preview, reading| {
            let undated = preview.dates.is_none() && preview.column.is_some();
            one_of(
                &["Oldest first", "Newest first"],
                undated.then_some(reading.newest_first.into()),
            )
        },
        |reading, index, _| reading.newest_first = index == 1,
    ),
    (
        "Repeated dates",
        |preview, reading| {
            let labels = ["Keep first", "Keep last"].map(String::from);
            let arises = preview.repeated_dates > 0 || reading.repeats.is_some();
            let chosen = Repeats::ALL.iter().position(|&keep| Some(keep) == reading.repeats);
            (if arises { labels.into() } else { vec![] }, chosen)
        },
        |reading, index, _| reading.repeats = Repeats::ALL.get(index).copied(),
    ),
    (
        "Negative prices",
        |preview, reading| {
            let arises = preview.marked_prices || reading.absolute_prices;
            one_of(
                &["As written", "Absolute values"],
                arises.then_some(reading.absolute_prices.into()),
            )
        },
        |reading, index, _| reading.absolute_prices = index == 1,
    ),
    (
        "Decimal mark",
        |preview, _| {
            one_of(
                &["Point", "Comma"],
                Decimal::ALL.iter().position(|&mark| Some(mark) == preview.decimal),
            )
        },
        |reading, index, _| reading.decimal = Decimal::ALL.get(index).copied(),
    ),
    (
        "Separator",
        |preview, reading| {
            let current = Separator::ALL
                .iter()
                .position(|&mark| Some(mark) == preview.separator.or(reading.separator));
            one_of(&["Comma", "Semicolon", "Tab", "Bar", "Spaces", "None"], current)
        },
        |reading, index, _| {
            unname(reading);
            reading.separator = Separator::ALL.get(index).copied();
        },
    ),
    (
        "Encoding",
        |preview, reading| {
            let Some(current) = preview.encoding.as_deref().or(reading.encoding.as_deref()) else {
                return (vec![], None);
            };
            let label = |&(name, script): &(&str, &str)| {
                if script.is_empty() {
                    name.into()
                } else {
                    format!("{script}: {name}")
                }
            };
            let mut labels: Vec<String> = ENCODINGS.iter().map(label).collect();
            let known = ENCODINGS.iter().position(|(name, _)| *name == current);
            labels.extend(known.is_none().then(|| current.into()));
            (labels, known.or(Some(ENCODINGS.len())))
        },
        |reading, index, name| {
            // Names in ASCII read the same in most encodings.
            if [&reading.column, &reading.dates, &reading.group]
                .into_iter()
                .flatten()
                .any(|name| !name.is_ascii())
            {
                unname(reading);
            }
            reading.encoding = Some(ENCODINGS.get(index).map_or(name, |known| known.0.into()));
        },
    ),
    (
        "Time runs",
        |preview, reading| {
            one_of(
                &["Down", "Across"],
                reading
                    .across
                    .or(preview.start.map(|_| preview.across))
                    .map(usize::from),
            )
        },
        |reading, index, _| {
            unname(reading);
            (reading.across, reading.start) = (Some(index == 1), None);
        },
    ),
];

#[component]
pub fn Guesses(examined: Memo<Examined>) -> impl IntoView {
    let series = expect_context::<Session>().series;
    let menu = move |(label, entries, choose): Guess| {
        let entries = Memo::new(move |_| examined.with(|it| entries(&it.preview, &it.source.reading)));
        // A question has no answer yet, and the menu must not seem to show one.
        let unanswered = move || entries.with(|entries| entries.1.is_none());
        let options = Memo::new(move |_| {
            unanswered()
                .then(|| "Choose…".to_string())
                .into_iter()
                .chain(entries.get().0)
                .collect::<Vec<_>>()
        });
        let chosen = Signal::derive(move || entries.with(|entries| entries.1.or(Some(0))));
        let on_choose = move |index: usize| {
            let index = index.wrapping_sub(untrack(unanswered).into());
            if let Some(name) = entries.get_untracked().0.get(index) {
                reread(series, examined, &|reading| choose(reading, index, name.clone()));
            }
        };
        view! {
            <Show when=move || entries.with(|entries| !entries.0.is_empty())>
                <Menu label options chosen on_choose />
            </Show>
        }
    };
    let start = move || examined.with(|it| it.preview.start.or(it.source.reading.start));
    let has_header = move || examined.with(|it| it.preview.rows.iter().any(|row| row.fate == Fate::Header));
    let set_start = move |text: String| {
        let line = typed::number(&text, 1.0..=f64::MAX, true).map(|typed| (typed.value as u64).max(1));
        reread(series, examined, &|reading| {
            unname(reading);
            reading.start = line;
        });
    };
    let codes = move || {
        examined.with(|it| {
            it.preview
                .missing
                .iter()
                .map(f64::to_string)
                .collect::<Vec<_>>()
                .join(" ")
        })
    };
    let set_codes = move |text: String| {
        let text = text.replace('−', "-");
        let codes = text
            .split([' ', ';'])
            .filter_map(|code| code.trim_end_matches(',').replace(',', ".").parse().ok());
        let codes: Vec<f64> = codes.filter(|code: &f64| code.is_finite()).collect();
        reread(series, examined, &|reading| reading.missing = Some(codes.clone()));
    };
    view! {
        <div class="guesses">
            {GUESSES.map(menu)} <label class="field">
                <span>{move || if has_header() { "Header on line" } else { "Starts on line" }}</span>
                <TypedBox
                    text=Signal::derive(move || start().map(|line| line.to_string()).unwrap_or_default())
                    on_enter=set_start
                    attr:role="spinbutton"
                    attr:inputmode="numeric"
                    attr:maxlength=typed::LONGEST
                />
            </label>
            <label
                class="field"
                title="Numbers that stand for a missing value, such as 0 or -99, with spaces between them. Text such \
                as NA is always missing."
            >
                <span>"Missing numbers"</span>
                <TypedBox
                    text=Signal::derive(codes)
                    on_enter=set_codes
                    attr:placeholder="such as -99"
                    attr:maxlength=LONGEST_CODES
                />
            </label>
        </div>
    }
}
