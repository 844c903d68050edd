//! Choosing other columns of the file as regressors in the mean.

use garchlab_engine::Spec;
use garchlab_import::Regressor;
use leptos::prelude::*;

use super::Menu;
use crate::session::Session;
use crate::state::Store;

#[component]
pub fn Regressors() -> impl IntoView {
    let (store, series) = (expect_context::<Store>(), expect_context::<Session>().series);
    let chosen = store.watch(|state| state.source.reading.regressors.clone());
    let offered = Memo::new(move |_| {
        let data = series
            .current
            .get()
            .filter(|_| chosen.read().len() < *Spec::REGRESSORS.end())?;
        let file = data.file.as_ref()?;
        let others = file.columns.iter().filter(|&name| *name != file.column);
        let both = others.flat_map(|name| [false, true].map(|change| Regressor::new(name, change)));
        Some(
            both.filter(|regressor| !chosen.read().contains(regressor))
                .collect::<Vec<_>>(),
        )
        .filter(|all| !all.is_empty())
    });
    let open = move |regressors: Vec<Regressor>| {
        let mut source = store.peek(|state| state.source.clone());
        source.reading.regressors = regressors;
        series.open(source);
    };
    let row = move |(index, regressor): (usize, Regressor)| {
        let remove = move |_| {
            open(
                chosen
                    .get_untracked()
                    .into_iter()
                    .enumerate()
                    .filter(|row| row.0 != index)
                    .map(|row| row.1)
                    .collect(),
            )
        };
        view! {
            <div class="regressor">
                <span>
                    <var>"x"<sub>{index + 1}</sub></var>
                    " "
                    {regressor.to_string()}
                </span>
                <button class="quiet" aria-label=format!("Remove {regressor}") on:click=remove>
                    "Remove"
                </button>
            </div>
        }
    };
    let menu = move || {
        let offered = offered.get()?;
        let options: Vec<String> = ["Add a column…".into()]
            .into_iter()
            .chain(offered.iter().map(Regressor::to_string))
            .collect();
        let on_choose = move |index: usize| {
            open(
                chosen
                    .get_untracked()
                    .into_iter()
                    .chain(index.checked_sub(1).and_then(|i| offered.get(i).cloned()))
                    .collect(),
            );
        };
        // The menu goes back to its prompt after each attempt.
        let reset = Signal::derive(move || {
            series.problem.track();
            chosen.track();
            Some(0)
        });
        Some(view! { <Menu label="Regressors, lagged one period" options chosen=reset on_choose /> })
    };
    view! {
        {menu}
        {move || chosen.get().into_iter().enumerate().map(row).collect_view()}
        <Show when=move || offered.read().is_none() && chosen.read().is_empty()>
            <p class="hint">"Regressors come from other columns of the file, and this series has none."</p>
        </Show>
    }
}
