//! The simulator's rail, and the parts of it that other pages share.

use garchlab_charts::Ink;
use garchlab_engine::{Parameter, Role, Spec};
use leptos::prelude::*;

use super::{Fold, NumberBox, Slider, SpecField, Track, count_slider};
use crate::state::{LENGTHS, PRESETS, Provenance, Route, SEEDS, Shock, Store};
use crate::words;

const FIELD: SpecField = SpecField {
    get: |state| state.simulation.spec(),
    set: |state, spec| state.simulation.set_spec(spec),
};

/// A count of the presets pressed, and one of the fresh starts for the axes: those, new draws and another variance
/// equation.
pub fn fresh_starts() -> (RwSignal<usize>, Memo<usize>) {
    let presets = RwSignal::new(0_usize);
    let basis = expect_context::<Store>().watch(|state| (state.simulation.seed, state.simulation.spec().variance()));
    let starts = Memo::new(move |starts: Option<&usize>| {
        let _ = (presets.get(), basis.get());
        starts.map_or(0, |starts| starts + 1)
    });
    (presets, starts)
}

/// A slider for each parameter of the mean, or for each of the others.
fn sliders(of_mean: bool) -> impl IntoView {
    let store = expect_context::<Store>();
    let spec = store.watch(FIELD.get);
    let slider = move |(parameter, symbol): (Parameter, String)| {
        let limit = store.watch(move |state| state.simulation.limit(parameter));
        let is_pushed = RwSignal::new(false);
        let on_change = move |value: f64| {
            store.adjust(|state| state.simulation.set(parameter, value));
            is_pushed.set(store.peek(|state| state.simulation.get(parameter)) != value);
        };
        // α, the plane and a link can move the first γ too. Later lags rest at their limit of zero.
        let is_first_threshold = parameter.role == Role::Threshold && parameter.lag == Some(1);
        let reason = Memo::new(move |_| limit.get().filter(|_| is_first_threshold || is_pushed.get()));
        view! {
            <Slider
                label=words::meaning(spec.get_untracked(), parameter.role)
                symbol
                ink=words::ink(parameter.role)
                track=Track::real(parameter.role.explored())
                value=store.watch(move |state| state.simulation.get(parameter))
                on_change
            />
            {move || {
                reason
                    .get()
                    .map(|reason| {
                        view! {
                            <p class="advice" role="status">
                                {reason}
                            </p>
                        }
                    })
            }}
        }
    };
    let each = move || {
        let spec = spec.get();
        let shown = |parameter: &Parameter| {
            words::is_of_mean(parameter.role) == of_mean && store.peek(|state| !state.simulation.is_implied(*parameter))
        };
        spec.parameters()
            .into_iter()
            .filter(shown)
            .map(|parameter| (parameter, words::symbol(spec, parameter)))
            .collect::<Vec<_>>()
    };
    view! {
        <For
            each
            key=move |(parameter, symbol)| (
                parameter.role as u8,
                symbol.clone(),
                words::meaning(spec.get_untracked(), parameter.role),
            )
            children=slider
        />
    }
}

/// The variance equation and the shocks, with their sliders. Given a count of `presets`, it offers those too.
#[component]
pub fn SimulatorModel(#[prop(optional)] presets: Option<RwSignal<usize>>) -> impl IntoView {
    let store = expect_context::<Store>();
    let preset = move |preset: &'static _| {
        let press = move |_| {
            store.choose(|state| state.simulation.apply(preset));
            presets.inspect(|presets| *presets.write() += 1);
        };
        let pressed = store.watch(move |state| state.simulation.matches(preset).to_string());
        view! {
            <button aria-pressed=pressed on:click=press>
                {preset.name}
            </button>
        }
    };
    view! {
        {FIELD.family_and_shocks()}
        {sliders(false)}
        {presets
            .map(|_| {
                view! {
                    <div class="presets" role="group" aria-label="Presets">
                        {PRESETS.iter().map(preset).collect_view()}
                    </div>
                }
            })}
    }
}

pub fn new_draws() -> impl IntoView {
    let store = expect_context::<Store>();
    let redraw = move |_| store.choose(|state| state.simulation.seed = (state.simulation.seed + 1) % (SEEDS.end() + 1));
    view! { <button on:click=redraw>"New draws"</button> }
}

/// The folded controls: the lags, the mean if the page `has_mean`, and the seed.
pub fn simulator_folds(has_mean: bool) -> impl IntoView {
    let store = expect_context::<Store>();
    let has_terms = store.watch(move |state| {
        let is_extra =
            |parameter: &Parameter| (has_mean && words::is_of_mean(parameter.role)) || parameter.lag > Some(1);
        state.simulation.spec().parameters().iter().any(is_extra)
    });
    let mean = || {
        let regressors = FIELD.count(
            "Regressors, each standard normal",
            |_| Spec::REGRESSORS,
            Spec::regressors,
            Spec::with_regressors,
        );
        (FIELD.mean(), regressors, sliders(true))
    };
    view! {
        <Fold label=if has_mean { "Lags and mean" } else { "Lags" } in_use=has_terms>
            {FIELD.lags()}
            {has_mean.then(mean)}
        </Fold>
        <Fold label="Repeat a path">
            <NumberBox
                label="Seed of the draws"
                track=Track::whole(SEEDS)
                value=store.watch(|state| state.simulation.seed as f64)
                on_change=move |seed: f64| store.choose(|state| state.simulation.seed = seed as usize)
            />
        </Fold>
    }
}

/// Pinning the path, and dropping a shock into it.
fn experiments() -> impl IntoView {
    let store = expect_context::<Store>();
    let (is_pinned, shock) = (
        store.watch(|state| state.pinned.is_some()),
        store.watch(|state| state.simulation.shock),
    );
    let pin =
        move |_| store.choose(|state| state.pinned = state.pinned.is_none().then(|| state.simulation.model_only()));
    let drop = move |_| {
        store.choose(|state| {
            let middle = state.zoom.map_or(state.simulation.length / 2, |zoom| {
                (zoom.low() + 0.5 * zoom.width()) as usize
            });
            let day = middle.clamp(1, state.simulation.length);
            state.simulation.shock = state
                .simulation
                .shock
                .is_none()
                .then_some(Shock { day, z: -Shock::USUAL });
        });
    };
    view! {
        <div class="pair">
            <button on:click=pin>{move || if is_pinned.get() { "Unpin" } else { "Pin this path" }}</button>
            <button on:click=drop>{move || if shock.get().is_some() { "No shock" } else { "Drop a shock" }}</button>
        </div>
        <Show when=move || shock.get().is_some()>
            <Slider
                label="the shock, in σ"
                symbol="z"
                ink=Ink::Forecast
                track=Track::real(Shock::SIZES)
                value=Signal::derive(move || shock.get().map_or(0.0, |shock| shock.z))
                on_change=move |z: f64| {
                    store.adjust(|state| state.simulation.shock.iter_mut().for_each(|shock| shock.z = z))
                }
            />
        </Show>
    }
}

/// `presets` counts the presets pressed.
#[component]
pub fn SimulationControls(presets: RwSignal<usize>) -> impl IntoView {
    let store = expect_context::<Store>();
    let fit_path = move |_| {
        store.choose(|state| {
            state.set_source(Provenance::Path(state.simulation.clone()).into());
            state.set_spec(state.simulation.spec_to_fit());
            state.free_all();
            state.hand = None;
            state.set_route(Route::Fit);
        });
    };
    view! {
        <SimulatorModel presets />
        {experiments()}
        {count_slider(
            "Length in days",
            Track::whole(LENGTHS).logarithmic(),
            |state| state.simulation.length,
            |state, length| state.simulation.length = length,
        )}
        <div class="pair">
            {new_draws()}<button class="primary" on:click=fit_path>
                "Fit this path"
            </button>
        </div>
        {simulator_folds(true)}
    }
}
