//! The text of a lesson's step, beside the page that it has prepared.

use garchlab_engine::Draws;
use garchlab_engine::checks::Battery;
use garchlab_lessons::Step;
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::{Notice, Tone};
use crate::quoted;
use crate::session::Session;
use crate::state::{Simulation, State, Store};
use crate::units::Units;

/// The value of a number that the text names; `None` if there is no such number.
fn number(name: &str, state: &State, session: Session, units: Units) -> Option<String> {
    let ((source, name), lags) = (name.split_once('.')?, state.test_lags);
    let (simulation, daily) = (&state.simulation, Units::DAILY_PERCENT);
    let of_series =
        |values: &[f64], units| quoted::of_values(name, values, Some(units), || Battery::of_series(values, lags));
    match source {
        "sim" => quoted::of_model(name, &simulation.model(), daily),
        "path" => {
            let draws = Simulation::shocked(simulation.shock, Draws::new(simulation.seed as u64, simulation.length));
            of_series(&simulation.model().simulate(&draws).returns, daily)
        }
        _ if session.series.busy.get() || (source != "data" && session.busy()) => Some("…".into()),
        "data" => of_series(&session.series.current.get()?.returns, units),
        "fit" => quoted::of_fit(name, &*session.fit.current.get()?, state.errors, units),
        "z" => {
            let fitted = session.fit.current.get()?;
            quoted::of_values(name, &fitted.filtered.standardised(), None, || {
                Battery::of_standardised(&fitted.fit, &fitted.filtered, lags)
            })
        }
        _ => None,
    }
}

#[component]
pub fn LessonPanel() -> impl IntoView {
    let (store, session) = (expect_context::<Store>(), expect_context::<Session>());
    let (lessons, place) = (session.lessons, store.watch(|state| state.showing.place.clone()));
    let found = store.watch(|state| state.showing.place.as_ref().is_some_and(|place| place.found));
    // The lesson's title, the step, its number and how many there are.
    let here = Memo::new(move |_| {
        let (place, syllabus) = (place.get()?, lessons.syllabus.get()?);
        Some(syllabus.find(&place).map(|(lesson, index)| {
            (
                lesson.title.clone(),
                lesson.steps[index].clone(),
                index + 1,
                lesson.steps.len(),
            )
        }))
    });
    let part = move |pick: fn(String, Step, usize, usize) -> String| {
        Memo::new(move |_| {
            here.get()
                .and_then(Result::ok)
                .map(|(title, step, number, count)| pick(title, step, number, count))
                .unwrap_or_default()
        })
    };
    let (opening, hidden) = (
        part(|_, step, _, _| step.opening.html),
        part(|_, step, _, _| step.finding.map(|scene| scene.html + " ").unwrap_or_default()),
    );
    let finding = Memo::new(move |_| Some(hidden.get()).filter(|_| found.get()).unwrap_or_default());
    let title = part(|_, step, _, _| step.title);
    let position = Memo::new(move |_| here.get().and_then(Result::ok).map_or((0, 0), |here| (here.2, here.3)));
    let asks = move || !hidden.read().is_empty() && !found.get();
    let is_over = Memo::new(move |_| !asks() && position.get().0 == position.get().1);

    let (text, state) = (NodeRef::<html::Div>::new(), store.watch(State::clone));
    let units = session.units(move || {
        session
            .series
            .current
            .get()
            .map_or(Units::DAILY_PERCENT, |data| data.units)
    });
    Effect::new(move |last: Option<Option<(String, String)>>| {
        let (text, now) = (text.get()?, (opening.get(), finding.get()));
        // The text is set here, so that it is in place for its numbers, and stays as it is while they change.
        let (last, [first, second]) = (
            last.flatten().unwrap_or_default(),
            [text.first_element_child()?, text.last_element_child()?],
        );
        if now.0 != last.0 {
            first.set_inner_html(&now.0);
            text.set_scroll_top(0);
        }
        if now.1 != last.1 {
            second.set_inner_html(&now.1);
            text.set_scroll_top(if now.1.is_empty() {
                0
            } else {
                (text.scroll_height() - text.client_height().max(second.client_height() + 16)).max(0)
            });
        }
        let (places, state) = (text.query_selector_all("[data-number]").ok()?, state.get());
        for place in (0..places.length()).filter_map(|index| places.get(index)?.dyn_into::<Element>().ok()) {
            let name = place.get_attribute("data-number").unwrap_or_default();
            place.set_text_content(Some(
                &number(&name, &state, session, units.get()).unwrap_or_else(|| format!("{{{{{name}}}}}")),
            ));
        }
        Some(now)
    });
    let follow = move |event: leptos::ev::MouseEvent| {
        let link = event_target::<Element>(&event)
            .closest("a[href^='#/']")
            .ok()
            .flatten()
            .and_then(|link| link.get_attribute("href"));
        if let Some(link) = link.filter(|_| !(event.ctrl_key() || event.meta_key())) {
            event.prevent_default();
            lessons.follow(&link);
        }
    };
    let failure = move || {
        let text = here.get()?.err()?;
        Some(view! {
            <Notice tone=Tone::Error text>
                <button on:click=move |_| lessons.load()>"Try again"</button>
            </Notice>
        })
    };
    view! {
        <aside class="lesson" aria-label="Lesson" aria-busy=move || here.read().is_none().to_string()>
            <div class="lesson-head">
                <p>{part(|title, _, number, count| format!("{title} · {number} of {count}"))}</p>
                <button class="quiet" on:click=move |_| lessons.leave()>
                    "Leave"
                </button>
                <progress
                    aria-label="Progress of the lesson"
                    value=move || position.get().0
                    max=move || position.get().1.max(1)
                />
                <h2 aria-live="polite">
                    {move || Some(title.get()).filter(|title| !title.is_empty()).unwrap_or("Lesson".into())}
                </h2>
            </div>
            {failure}
            <div
                class="prose"
                class:found=found
                node_ref=text
                tabindex="0"
                role="group"
                aria-label="The step"
                on:click=follow
            >
                <div />
                <div class="finding" aria-live="polite" />
            </div>
            <div class="lesson-foot">
                <button
                    aria-disabled=move || (position.get().0 <= 1 && !found.get()).to_string()
                    on:click=move |_| lessons.turn(false)
                >
                    "Back"
                </button>
                <button
                    class="primary"
                    data-repeats=move || !is_over.get()
                    on:click=move |_| if is_over.get_untracked() { lessons.leave() } else { lessons.turn(true) }
                >
                    {move || if asks() { "Find out" } else if is_over.get() { "Finish" } else { "Next" }}
                </button>
            </div>
        </aside>
    }
}
