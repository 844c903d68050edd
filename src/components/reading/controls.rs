//! The rail's controls for a file: its column, what that holds, and the dates to keep.

use garchlab_import::{Change, Input, Options, Stamp};
use leptos::prelude::*;

use super::set_column;
use crate::components::{DateBox, Menu, Segments};
use crate::session::{Examined, Session};

/// After a refusal they keep showing what was asked for, so that it can be mended one field at a time.
#[component]
pub fn ReadingControls(examined: Memo<Examined>) -> impl IntoView {
    let series = expect_context::<Session>().series;
    let reread = move |change: &dyn Fn(&mut Options)| super::reread(series, examined, change);
    let asked = move || examined.get().source.reading;
    let columns = Memo::new(move |_| examined.get().preview.columns.clone());
    let column = Signal::derive(move || {
        examined.with(|it| {
            it.preview
                .columns
                .iter()
                .position(|name| Some(name) == it.preview.column.as_ref())
        })
    });
    let choose_column = move |index: usize| {
        columns
            .get_untracked()
            .get(index)
            .into_iter()
            .for_each(|name| reread(&|reading| set_column(reading, name.clone())));
    };
    let holds = move || examined.get().preview.input;
    let input = Signal::derive(move || Input::ALL.iter().position(|&option| Some(option) == holds()));
    let choose_input = move |index: usize| reread(&|reading| reading.input = Some(Input::ALL[index]));
    let change = Signal::derive(move || Change::ALL.iter().position(|&option| option == asked().change));
    let choose_change = move |index: usize| reread(&|reading| reading.change = Change::ALL[index]);

    let span = Memo::new(move |_| {
        examined
            .get()
            .preview
            .span
            .map(|(first, last)| [first.day(), last.day()])
    });
    let date = move |label: &'static str, end: usize, field: fn(&mut Options) -> &mut Option<Stamp>| {
        let date = Memo::new(move |_| field(&mut asked()).or(span.get().map(|span| span[end])));
        let on_choose = move |date: Stamp| reread(&|reading| *field(reading) = Some(date));
        view! { <DateBox label date span on_choose /> }
    };
    view! {
        <Show when=move || column.get().is_some()>
            <div class="pair">
                <Menu label="Column" options=columns chosen=column on_choose=choose_column />
                <Show when=move || holds().is_some()>
                    <Segments label="It holds" options=vec!["Prices", "Returns"] chosen=input on_choose=choose_input />
                </Show>
            </div>
        </Show>
        <Show when=move || holds() == Some(Input::Prices)>
            <Segments
                label="Kind of return"
                options=vec!["Log", "Simple", "Plain difference"]
                chosen=change
                on_choose=choose_change
            />
        </Show>
        <Show when=move || span.get().is_some()>
            <div class="pair dates">
                {date("From", 0, |reading| &mut reading.from)} {date("To", 1, |reading| &mut reading.to)}
            </div>
        </Show>
        <Show when=move || asked().from.or(asked().to).is_some()>
            <button on:click=move |_| reread(
                &|reading| (reading.from, reading.to) = (None, None),
            )>"Use all dates"</button>
        </Show>
    }
}
