//! How a file is read: what was guessed, the rows that show it, and the ways to change it.

mod controls;
mod guesses;
mod remedies;
mod rows;

use garchlab_import::Options;
use leptos::prelude::*;

pub use self::controls::ReadingControls;
use self::guesses::Guesses;
pub use self::remedies::remedies;
use self::rows::Rows;
use super::{Notice, Tone};
use crate::session::{Dataset, Examined, Loading, Session};
use crate::shared::Derived;
use crate::state::Provenance;

/// Reads the file again with another choice.
fn reread(series: Loading, examined: Memo<Examined>, change: &dyn Fn(&mut Options)) {
    let mut source = examined.get_untracked().source;
    change(&mut source.reading);
    series.open(source);
}

/// Another column holds other numbers, so what was said of the old ones no longer applies.
fn set_column(reading: &mut Options, name: String) {
    (reading.column, reading.input, reading.decimal, reading.missing) = (Some(name), None, None, None);
    reading.skip_returns.clear();
}

/// It starts unfolded for a user's own file, where a wrong guess is likeliest.
#[component]
pub fn ReadingPreview(examined: Memo<Examined>) -> impl IntoView {
    let provenance = Memo::new(move |_| examined.get().source.provenance);
    let open = move || matches!(provenance.get(), Provenance::Upload(_));
    view! {
        <details class="preview" prop:open=open>
            <summary>"How "<b>{move || provenance.get().name().to_string()}</b>" was read"</summary>
            <Guesses examined />
            <Rows examined />
        </details>
    }
}

/// All that was skipped or reordered, and then what looks wrong.
#[component]
pub fn ReadingNotes(data: Derived<Dataset>) -> impl IntoView {
    let series = expect_context::<Session>().series;
    move || {
        let data = data.get();
        let file = data.file.as_ref()?;
        let is_warning = |note: &&String| {
            Some(*note) == file.misreading.as_ref() || file.jump.as_ref().is_some_and(|jump| jump.note == **note)
        };
        let notes: Vec<_> =
            file.notes.iter().filter(|note| !is_warning(note)).map(|note| view! { <li>{note.clone()}</li> }).collect();
        let button = |label: String, change: &dyn Fn(&mut Options)| {
            let mut source = data.source.clone();
            change(&mut source.reading);
            view! { <button on:click=move |_| series.open(source.clone())>{label}</button> }
        };
        let reading = &data.source.reading;
        let restore = (reading.skip_lines.len() + reading.skip_returns.len() > 0).then(|| {
            button("Put back what I left out".into(), &|reading| {
                (reading.skip_lines, reading.skip_returns) = (vec![], vec![])
            })
        });
        let jump = file.jump.as_ref().map(|jump| {
            let remedy = if jump.undone {
                button(format!("Skip line {}", jump.line), &|reading| reading.skip_lines.push(jump.line))
            } else {
                button("Leave it out".into(), &|reading| reading.skip_returns.push(jump.line))
            };
            view! { <Notice tone=Tone::Warning text=jump.note.clone()>{remedy}</Notice> }
        });
        Some(view! {
            {file.misreading.clone().map(|text| view! { <Notice tone=Tone::Warning text /> })}
            {jump}
            {(!notes.is_empty()).then(|| view! { <div class="notice notes" role="note"><ul>{notes}</ul>{restore}</div> })}
        })
    }
}
