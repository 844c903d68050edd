//! Choosing the current series, and how its file is read.

use garchlab_import::{Input, Options, Stamp, Unit};
use leptos::prelude::*;

use super::{Fold, Menu, NumberBox, Segments, Track};
use crate::session::{Dataset, Session};
use crate::shared::Derived;
use crate::state::{LIBRARY, PERIODS_PER_YEAR, Provenance, Source, Store};

#[component]
pub fn SeriesMenu() -> impl IntoView {
    let (store, series) = (expect_context::<Store>(), expect_context::<Session>().series);
    let current = store.watch(|state| state.source.provenance.clone());
    let offered = Memo::new(move |_| {
        let uploads = series.uploads.get().into_iter().map(Provenance::Upload);
        let mut offered: Vec<_> = uploads.chain(LIBRARY.iter().map(Provenance::Bundled)).collect();
        if !offered.contains(&current.get()) {
            offered.insert(0, current.get());
        }
        offered
    });
    let options =
        Signal::derive(move || offered.get().iter().map(|entry| entry.name().to_string()).collect::<Vec<_>>());
    let chosen = Signal::derive(move || {
        // A choice that failed must not stay selected.
        series.problem.with(|_| ());
        offered.get().iter().position(|entry| *entry == current.get())
    });
    let on_choose = move |index: usize| {
        offered.get_untracked().into_iter().skip(index).take(1).for_each(|entry| series.open(entry.into()))
    };
    view! { <Menu label="Series" options chosen on_choose /> }
}

/// The column, its meaning, the dates and the units of the series in `data`.
#[component]
pub fn ReadingControls(data: Derived<Dataset>) -> impl IntoView {
    let (store, session) = (expect_context::<Store>(), expect_context::<Session>());
    // After a refusal the controls keep showing what was asked for, so that it can be mended one field at a time.
    let asked = Memo::new(move |_| {
        let loaded = data.get().source.clone();
        let refused = session.series.problem.get().map(|problem| problem.source);
        refused.filter(|source| source.provenance == loaded.provenance).unwrap_or(loaded)
    });
    let reread = move |change: &dyn Fn(&mut Options)| {
        let mut source: Source = asked.get_untracked();
        change(&mut source.reading);
        session.series.open(source);
    };
    let columns = Memo::new(move |_| data.get().file.as_ref().map(|file| file.columns.clone()).unwrap_or_default());
    let column = Signal::derive(move || {
        let name = asked.get().reading.column.or_else(|| Some(data.get().file.as_ref()?.column.clone()))?;
        columns.get().iter().position(|column| *column == name)
    });
    let choose_column = move |index: usize| {
        reread(&|reading| (reading.column, reading.input) = (columns.get_untracked().get(index).cloned(), None));
    };
    let input = Signal::derive(move || {
        let input = asked.get().reading.input.or_else(|| Some(data.get().file.as_ref()?.input))?;
        Input::ALL.iter().position(|&option| option == input)
    });
    let choose_input = move |index: usize| reread(&|reading| reading.input = Some(Input::ALL[index]));

    let span = Memo::new(move |_| {
        data.get().file.as_ref().and_then(|file| file.span).map(|(first, last)| [first.day(), last.day()])
    });
    let date = move |label: &'static str, end: usize, field: fn(&mut Options) -> &mut Option<Stamp>| {
        let edge = move |end: usize| span.get().map(|span| span[end]);
        let shown = Memo::new(move |_| field(&mut asked.get().reading).or(edge(end)).map(|date| date.to_string()));
        let change = move |event| {
            let text = event_target_value(&event);
            // A year that is still being typed arrives as 0002, 0020, 0200.
            if !text.starts_with('0') && !text.is_empty() {
                reread(&|reading| *field(reading) = Stamp::from_iso(&text));
            }
        };
        let input = NodeRef::<leptos::html::Input>::new();
        // Writing even the same value would interrupt typing.
        let show = move || {
            if let Some((input, text)) = input.get().zip(shown.get()).filter(|(input, text)| input.value() != *text) {
                input.set_value(&text);
            }
        };
        Effect::new(show);
        let limit = move |end: usize| move || edge(end).map(|date| date.to_string());
        view! {
            <label class="field">
                <span>{label}</span>
                <input type="date" node_ref=input min=limit(0) max=limit(1) on:change=change on:blur=move |_| untrack(show) />
            </label>
        }
    };
    let is_cut = move || asked.with(|asked| asked.reading.from.or(asked.reading.to).is_some());

    let units = session.units(move || data.get().units);
    let holds_returns = move || data.get().file.as_ref().is_some_and(|file| file.input == Input::Returns);
    view! {
        <Show when=move || data.get().file.is_some()>
            <div class="pair">
                <Menu label="Column" options=columns chosen=column on_choose=choose_column />
                <Segments label="It holds" options=vec!["Prices", "Returns"] chosen=input on_choose=choose_input />
            </div>
        </Show>
        <Show when=move || span.get().is_some()>
            <div class="pair dates">
                {date("From", 0, |reading| &mut reading.from)}
                {date("To", 1, |reading| &mut reading.to)}
            </div>
        </Show>
        <Show when=is_cut>
            <button on:click=move |_| reread(&|reading| (reading.from, reading.to) = (None, None))>"Use all dates"</button>
        </Show>
        <Fold label="Units">
            <NumberBox
                label="Periods per year"
                track=Track::real(PERIODS_PER_YEAR)
                value=Signal::derive(move || units.get().periods_per_year)
                on_change=move |periods: f64| store.choose(|state| state.periods_per_year = Some(periods))
            />
            <Show when=holds_returns>
                <Segments
                    label="Returns are in"
                    options=vec!["Percent", "Fractions"]
                    chosen=Signal::derive(move || Unit::ALL.iter().position(|&unit| unit == units.get().unit))
                    on_choose=move |index: usize| store.choose(|state| state.unit = Some(Unit::ALL[index]))
                />
            </Show>
        </Fold>
    }
}
