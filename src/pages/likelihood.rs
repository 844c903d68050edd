//! `#/fit/likelihood`: how are the estimates found?

use garchlab_charts::format;
use garchlab_engine::{Fit, Others, Parameter};
use leptos::prelude::*;

use crate::components::{
    Chart, Checkbox, Fold, Menu, ModelControls, Notice, Page, Progress, SeriesMenu, Timeline, Tone, pick, with_fit,
};
use crate::figures::{hand, likelihood};
use crate::motion::Motion;
use crate::session::{Climb, Fitted, Session, Status, Survey, WORKER_LOST};
use crate::shared::{Derived, derived, while_some};
use crate::state::{Route, Store};
use crate::units::Units;
use crate::words;

const MILLISECONDS_PER_STEP: f64 = 500.0;

#[component]
pub fn Likelihood() -> impl IntoView {
    let (fit, replays) = (expect_context::<Session>().fit, RwSignal::new(0_usize));
    let controls = move || {
        view! {
            {while_some(move || fit.current.get(), move |fitted| view! { <Controls fitted replays /> })}
            <SeriesMenu />
            <Fold label="Change the model">
                <ModelControls />
            </Fold>
        }
    };
    view! {
        <Page route=Route::Likelihood controls>
            {with_fit(false, move |fitted, units| view! { <Figures fitted units replays /> })}
        </Page>
    }
}

fn free(fit: &Fit) -> Vec<Parameter> {
    hand::free(fit).into_iter().map(|pair| pair.0).collect()
}

/// The pair that was asked for if the fit estimated both; otherwise α and β, or the nearest to them that it did.
fn chosen(fitted: Derived<Fitted>) -> Memo<Vec<Parameter>> {
    expect_context::<Store>().watch(move |state| {
        let mut free = free(&fitted.get().fit);
        if let Some(pair) = state
            .surface
            .pair
            .filter(|pair| pair.iter().all(|parameter| free.contains(parameter)))
        {
            return pair.into();
        }
        let rank = |p: &Parameter| {
            ["alpha1", "beta1", "alpha2", "omega"]
                .iter()
                .position(|&name| name == p.name())
                .unwrap_or(9)
        };
        free.sort_by_key(rank);
        free.into_iter().take(2).collect()
    })
}

#[component]
fn Controls(fitted: Derived<Fitted>, replays: RwSignal<usize>) -> impl IntoView {
    let (store, chosen) = (expect_context::<Store>(), chosen(fitted));
    let free = Memo::new(move |_| free(&fitted.get().fit));
    let menu = move |label: &'static str, axis: usize| {
        let name = move |parameter: Parameter| words::symbol(fitted.get().fit.model.spec(), parameter);
        let options = Signal::derive(move || free.get().into_iter().map(name).collect::<Vec<_>>());
        let on_choose = move |index: usize| {
            let Ok(mut pair) = <[Parameter; 2]>::try_from(chosen.get_untracked()) else {
                return;
            };
            let before = std::mem::replace(&mut pair[axis], free.get_untracked()[index]);
            if pair[0] == pair[1] {
                pair[1 - axis] = before;
            }
            store.choose(|state| (state.surface.pair, state.surface.start) = (Some(pair), None));
        };
        let chosen = Signal::derive(move || {
            free.get()
                .iter()
                .position(|parameter| chosen.read().get(axis) == Some(parameter))
        });
        view! { <Menu label options chosen on_choose /> }
    };
    let others = store.watch(|state| state.surface.others);
    let hint = move || match others.get() {
        _ if free.read().len() == 2 => "No other parameter is estimated, so both choices give the same surface.",
        Others::Held => "They stay at their estimates. This slice falls too steeply, and its region is too small.",
        _ => "They are estimated again at every point, so the 95% region allows for not knowing them.",
    };
    view! {
        <Show when={move || chosen.read().len() == 2}>
            <div class="pair leading">
                <button class="primary" on:click=move |_| *replays.write() += 1>
                    "Replay the climb"
                </button>
                <button on:click=move |_| store.choose(|state| state.surface.start = None)>"Reset"</button>
            </div>
            <div class="pair">{menu("Across", 0)}{menu("Up", 1)}</div>
            {pick("The other parameters", |state| state.surface.others, |state, others| state.surface.others = others)}
            <p class="hint">{hint}</p>
            <Checkbox
                label="Zoom to the top"
                get=|state| state.surface.close
                set=|state, close| state.surface.close = close
            />
        </Show>
    }
}

#[component]
fn Figures(fitted: Derived<Fitted>, units: Memo<Units>, replays: RwSignal<usize>) -> impl IntoView {
    let (store, chosen) = (expect_context::<Store>(), chosen(fitted));
    let (view, others) = (
        store.watch(|state| state.surface),
        store.watch(|state| state.surface.others),
    );
    let survey = Survey::follow(fitted, chosen, others);
    let start = Memo::new(move |_| {
        let (fitted, chosen) = (fitted.get(), chosen.get());
        match view.get().start {
            Some((x, y)) => chosen.into_iter().zip([x, y]).collect(),
            None => chosen
                .into_iter()
                .filter_map(|p| Some((p, likelihood::Axis::new(&fitted, p)?.afar())))
                .collect(),
        }
    });
    let climb = Climb::follow(fitted, start);
    let steps = derived(move || {
        climb
            .get()
            .filter(|climb| climb.fitted == fitted.get())
            .and_then(|climb| climb.steps.clone())
            .unwrap_or_default()
    });

    let (reached, motion) = (RwSignal::new(f64::INFINITY), Motion::new());
    let replay = move || {
        let last = steps.get_untracked().len().saturating_sub(1) as f64;
        motion.play((MILLISECONDS_PER_STEP * last).min(8000.0), move |share| {
            reached.set(if share < 1.0 { share * last } else { f64::INFINITY })
        });
    };
    Effect::watch(move || replays.get(), move |_, _, _| replay(), false);
    let on_point = Callback::new(move |(x, y): (f64, f64)| {
        motion.stop();
        reached.set(f64::INFINITY);
        store.adjust(|state| state.surface.start = Some((words::rounded(x, 4), words::rounded(y, 4))));
    });
    let map = move |surface: Derived<likelihood::Surface>| {
        let panel = derived(move || {
            surface
                .get()
                .panel(view.get().close, view.get().start, &steps.get(), reached.get())
        });
        view! { <Chart name="surface" class="wide surface" panel on_point /> }
    };
    let profile = move |index: usize| {
        let present = move || {
            survey
                .profiles
                .read()
                .get(index)
                .map(|profile| crate::shared::Shared::new(profile.panel()))
        };
        while_some(
            present,
            move |panel| view! { <Chart name=format!("profile-{}", index + 1) class="narrow low profile" panel /> },
        )
    };
    let text = Signal::derive(move || {
        match (
            chosen.read().len(),
            survey.surface.get().filter(|surface| surface.points > 0),
        ) {
            (2, None) if matches!(survey.work.status.get(), Status::Stopped(_)) => "No surface is drawn.".into(),
            (2, None) => "Surveying the likelihood…".into(),
            (2, Some(surface)) if surface.beyond > 0.05 => format!(
                "The top is {} above the estimate, which the estimator’s limits hold back. The region and the profiles \
                 are measured from that top.",
                format::fixed(surface.beyond, 1)
            ),
            (2, Some(surface)) => {
                let points = format::count(surface.points);
                format!(
                    "Drawn from {points} points. The shades change 3, 10, 30, 100, 300 and 1,000 below the top. The \
                     optimiser moves every parameter; two are shown."
                )
            }
            _ => "A surface needs two estimated parameters. Free one, or choose a larger model.".to_string(),
        }
    });
    view! {
        {move || {
            climb
                .get()
                .filter(|climb| climb.steps.is_none())
                .map(|_| view! { <Notice tone=Tone::Error text=WORKER_LOST /> })
        }}
        {while_some(move || survey.surface.get(), map)}
        {profile(0)}
        {profile(1)}
        <Progress work=survey.work text />
        <Chart
            name="contributions"
            class="full"
            panel=derived(move || likelihood::contributions(&fitted.get(), units.get()))
            timeline=Timeline::of_page()
        />
    }
}
