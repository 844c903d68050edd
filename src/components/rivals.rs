//! Choosing the models that compete.

use garchlab_engine::{Choice, Shocks, Spec, Variance, compare};
use leptos::prelude::*;

use crate::session::Fitted;
use crate::shared::Derived;
use crate::state::Store;

const COLUMNS: [(Shocks, &str); 4] = [
    (Shocks::Normal, "Normal"),
    (Shocks::StudentT, "t"),
    (Shocks::Ged, "GED"),
    (Shocks::SkewT, "Skew t"),
];

/// The ticked models, with the mean of the current one.
pub fn ticked(fitted: Derived<Fitted>) -> Memo<Vec<Spec>> {
    let keys = expect_context::<Store>().watch(|state| state.contest.models.clone());
    Memo::new(move |_| {
        keys.get()
            .iter()
            .filter_map(|key| fitted.get().fit.model.spec().with_key(key))
            .collect()
    })
}

fn tick(spec: Spec) -> impl IntoView {
    let (store, key) = (expect_context::<Store>(), StoredValue::new(spec.key()));
    let change =
        move |event| store.choose(|state| state.contest.enter(&key.read_value(), event_target_checked(&event)));
    let checked = store.watch(move |state| state.contest.models.contains(&key.read_value()));
    view! { <input type="checkbox" aria-label=spec.to_string() prop:checked=checked on:change=change /> }
}

#[component]
pub fn RivalControls() -> impl IntoView {
    let store = expect_context::<Store>();
    let usual = compare::usual_family()
        .into_iter()
        .filter_map(|key| Spec::default().with_key(&key));
    let equations: Vec<Spec> = usual.filter(|spec| spec.shocks() == Shocks::Normal).collect();
    let row = |&spec: &Spec| {
        let name = if spec.variance() == Variance::Arch {
            spec.to_string()
        } else {
            spec.variance().label().into()
        };
        view! {
            <tr>
                <th scope="row">{name}</th>
                {COLUMNS.map(|(shocks, _)| view! { <td>{tick(spec.with_shocks(shocks))}</td> })}
            </tr>
        }
    };
    let rows = equations.iter().map(row).collect_view();
    // The current model, and any other that has no place in the table.
    let others = store.watch(move |state| {
        let has_place = |spec: &Spec| {
            equations.contains(&spec.with_shocks(Shocks::Normal))
                && COLUMNS.iter().any(|column| column.0 == spec.shocks())
        };
        let mut keys: Vec<String> = state
            .contest
            .models
            .iter()
            .cloned()
            .chain([state.spec().key()])
            .collect();
        keys.sort();
        keys.dedup();
        keys.iter()
            .filter_map(|key| Spec::default().with_key(key))
            .filter(|spec| !has_place(spec))
            .collect::<Vec<_>>()
    });
    view! {
        <div class="pair leading">
            <button
                class="primary"
                on:click=move |_| store.choose(|state| state.contest.models = compare::usual_family())
            >
                "The usual family"
            </button>
            <button on:click=move |_| store.choose(|state| state.contest.models.clear())>"None"</button>
        </div>
        <table class="ticks" aria-label="Models to compare">
            <thead>
                <tr>
                    <td />
                    {COLUMNS.map(|(_, name)| view! { <th scope="col">{name}</th> })}
                </tr>
            </thead>
            <tbody>{rows}</tbody>
        </table>
        <For
            each=move || others.get()
            key=|spec| spec.key()
            children=|spec| view! { <label class="checkbox">{tick(spec)}{spec.to_string()}</label> }
        />
    }
}
