//! Choosing the current series, and its units.

use garchlab_import::{Input, Unit};
use leptos::prelude::*;

use super::{Menu, NumberBox, Segments, Track};
use crate::session::{Dataset, Session};
use crate::shared::Derived;
use crate::state::{PERIODS_PER_YEAR, Store};

#[component]
pub fn SeriesMenu() -> impl IntoView {
    let (store, series) = (expect_context::<Store>(), expect_context::<Session>().series);
    // The controls below the menu are those of a refused file while there is one, so the menu names it.
    let current = store.watch(move |state| {
        series
            .problem
            .get()
            .map_or(state.source.clone(), |problem| problem.source)
            .provenance
    });
    let offered = Memo::new(move |_| {
        let mut offered = series.files.offered();
        for shown in series
            .current
            .get()
            .map(|data| data.source.provenance.clone())
            .into_iter()
            .chain([current.get()])
        {
            if !offered.contains(&shown) {
                offered.insert(0, shown);
            }
        }
        offered
    });
    let options = Signal::derive(move || {
        offered
            .get()
            .iter()
            .map(|entry| entry.name().to_string())
            .collect::<Vec<_>>()
    });
    let chosen = Signal::derive(move || offered.get().iter().position(|entry| *entry == current.get()));
    let on_choose = move |index: usize| {
        offered
            .get_untracked()
            .into_iter()
            .skip(index)
            .take(1)
            .for_each(|entry| series.open(series.files.settings(entry).source))
    };
    view! { <Menu label="Series" options chosen on_choose /> }
}

/// The units of the series in `data`, as detected or as the user says.
#[component]
pub fn UnitControls(data: Derived<Dataset>) -> impl IntoView {
    let store = expect_context::<Store>();
    let units = expect_context::<Session>().units(move || data.get().units);
    let holds_returns = move || {
        data.get()
            .file
            .as_ref()
            .is_some_and(|file| file.input == Input::Returns)
    };
    view! {
        <Show when=holds_returns>
            <Segments
                label="Returns are in"
                options=vec!["Percent", "Fractions", "Other units"]
                chosen=Signal::derive(move || Unit::ALL.iter().position(|&unit| unit == units.get().unit))
                on_choose=move |index: usize| store.choose(|state| state.unit = Some(Unit::ALL[index]))
            />
        </Show>
        <NumberBox
            label="Periods per year"
            track=Track::real(PERIODS_PER_YEAR)
            value=Signal::derive(move || units.get().periods_per_year)
            on_change=move |periods: f64| store.choose(|state| state.periods_per_year = Some(periods))
        />
    }
}
