//! Some rows of the file as written, each beside what was made of it.

use garchlab_import::{Fate, Preview, PreviewRow};
use leptos::prelude::*;

use super::{reread, set_column};
use crate::session::{Examined, Session};
use crate::words;

/// What was made of a row: a date and a value, or the reason why not.
fn verdict(row: &PreviewRow) -> String {
    let reason = match row.fate {
        Fate::Used => {
            // Nine digits hide the noise of binary fractions, and still show a misread mark.
            let value = row.value.map(|value| {
                format!("{value:.8e}")
                    .parse()
                    .unwrap_or(value)
                    .to_string()
                    .replace('-', "−")
            });
            return row
                .date
                .map(words::date)
                .into_iter()
                .chain(value)
                .collect::<Vec<_>>()
                .join(" · ");
        }
        Fate::Outside => "not in the table",
        Fate::Missing => "no value",
        Fate::Unreadable => "not a number",
        Fate::Undated => "no date",
        Fate::Ragged => "too many cells",
        Fate::RepeatedHeader => "header again",
        Fate::Repeated => "a repeat",
        Fate::Superseded => "another row has its date",
        Fate::OtherGroup => "another series",
        Fate::OutOfRange => "outside the dates",
        _ => "as asked",
    };
    format!("skipped: {reason}")
}

/// The class of a column's cells.
fn part(preview: &Preview, column: usize) -> &'static str {
    match preview.names.get(column) {
        name if name == preview.column.as_ref() => "series",
        name if name == preview.dates.as_ref() => "dates",
        _ => "",
    }
}

#[component]
pub fn Rows(examined: Memo<Examined>) -> impl IntoView {
    let series = expect_context::<Session>().series;
    let table = move || {
        let preview = examined.get().preview;
        let name = |(column, name): (usize, &String)| {
            let choice = name.clone();
            let choose = move |_| reread(series, examined, &|reading| set_column(reading, choice.clone()));
            let content = if preview.columns.contains(name) && part(&preview, column).is_empty() {
                view! {
                    <button title="Use this column" on:click=choose>
                        {name.clone()}
                    </button>
                }
                .into_any()
            } else {
                name.clone().into_any()
            };
            view! {
                <th scope="col" class=part(&preview, column)>
                    {content}
                </th>
            }
        };
        let row = |row: &PreviewRow| {
            let cell =
                |(column, text): (usize, &String)| view! { <td class=part(&preview, column)>{text.clone()}</td> };
            view! {
                <tr class:skipped=row.fate != Fate::Used class:flagged=row.flagged class:gap=row.after_gap>
                    <td class="line">{row.line}</td>
                    <td class="verdict">{verdict(row)}</td>
                    {row.cells.iter().enumerate().map(cell).collect_view()}
                </tr>
            }
        };
        let more =
            (preview.unshown > 0).then(|| view! { <th scope="col">{format!("and {} more", preview.unshown)}</th> });
        (!preview.rows.is_empty()).then(|| {
            view! {
                <table aria-label="Rows of the file">
                    <thead>
                        <tr>
                            <th scope="col" class="line">
                                "Line"
                            </th>
                            <th scope="col" class="verdict">
                                "Read as"
                            </th>
                            {preview.names.iter().enumerate().map(name).collect_view()}
                            {more}
                        </tr>
                    </thead>
                    <tbody>{preview.rows.iter().filter(|row| row.fate != Fate::Header).map(row).collect_view()}</tbody>
                </table>
            }
        })
    };
    view! {
        <div class="rows" tabindex="0">
            {table}
        </div>
    }
}
