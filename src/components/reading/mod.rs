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
    let mut source = series.latest(examined.get_untracked().source);
    change(&mut source.reading);
    series.open(source);
}

/// Another column holds other numbers, so what was said of the old ones no longer applies.
fn set_column(reading: &mut Options, name: String) {
    (reading.column, reading.input, reading.decimal, reading.missing) = (Some(name), None, None, None);
    reading.skip_returns.clear();
    reading.absolute_prices = false;
}

/// It starts unfolded for a user's own file, where a wrong guess is likeliest.
#[component]
pub fn ReadingPreview(examined: Memo<Examined>) -> impl IntoView {
    let provenance = Memo::new(move |_| examined.get().source.provenance);
    let open = move || matches!(provenance.get(), Provenance::Upload(_));
    view! {
        <details class="preview" prop:open=open>
            <summary>"How the file was read: "<b>{move || provenance.get().name().to_string()}</b></summary>
            <Guesses examined />
            <Rows examined />
        </details>
    }
}

/// A button that reads the series in `data` again with another choice.
fn amend(data: &Dataset, label: String, change: &dyn Fn(&mut Options)) -> impl IntoView + use<> {
    let (series, mut source) = (expect_context::<Session>().series, data.source.clone());
    change(&mut source.reading);
    view! { <button on:click=move |_| series.open(source.clone())>{label}</button> }
}

/// What looks wrong with a series that was read.
#[component]
pub fn ReadingWarnings(data: Derived<Dataset>) -> impl IntoView {
    move || {
        let data = data.get();
        let file = data.file.as_ref()?;
        let jump = file.jump.as_ref().map(|jump| {
            let remedy = if jump.undone {
                amend(&data, format!("Skip line {}", jump.line), &|reading| {
                    reading.skip_lines.push(jump.line)
                })
            } else {
                amend(&data, "Leave it out".into(), &|reading| {
                    reading.skip_returns.push(jump.line)
                })
            };
            view! {
                <Notice tone=Tone::Warning text=jump.note.clone()>
                    {remedy}
                </Notice>
            }
        });
        Some((
            file.misreading
                .clone()
                .map(|text| view! { <Notice tone=Tone::Warning text /> }),
            jump,
        ))
    }
}

/// All that was skipped, reordered or assumed.
#[component]
pub fn ReadingNotes(data: Derived<Dataset>) -> impl IntoView {
    move || {
        let data = data.get();
        let (file, reading) = (data.file.as_ref()?, &data.source.reading);
        let warnings = [file.misreading.as_ref(), file.jump.as_ref().map(|jump| &jump.note)];
        let notes = file.notes.iter().filter(|&note| !warnings.contains(&Some(note)));
        let notes: Vec<_> = notes.map(|note| view! { <li>{note.clone()}</li> }).collect();
        let restore = (reading.skip_lines.len() + reading.skip_returns.len() > 0).then(|| {
            amend(&data, "Put back what I left out".into(), &|reading| {
                (reading.skip_lines, reading.skip_returns) = (vec![], vec![])
            })
        });
        (!notes.is_empty()).then(|| {
            view! {
                <div class="notice notes" role="note">
                    <ul>{notes}</ul>
                    {restore}
                </div>
            }
        })
    }
}
