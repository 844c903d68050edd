//! `#/simulate/steps`: how is each day made?

use std::time::Duration;

use garchlab_charts::Ink;
use garchlab_engine::Draws;
use leptos::prelude::*;

use crate::components::{
    Chart, Equation, Facts, Page, Segments, SimulatorModel, Slider, Track, fresh_starts, new_draws, simulator_folds,
    typeset,
};
use crate::equation;
use crate::figures::simulated::Run;
use crate::figures::steps::Day;
use crate::motion::{Motion, eased};
use crate::shared::derived;
use crate::state::{Route, Simulation, Step, Store};

/// Each speed's name, and the milliseconds between its half-steps.
const SPEEDS: [(&str, u64); 3] = [("Slow", 1500), ("Brisk", 600), ("Fast", 120)];

#[component]
pub fn Steps() -> impl IntoView {
    let store = expect_context::<Store>();
    let (presets, hold) = fresh_starts();
    let basis = store.watch(|state| (state.simulation.seed, state.simulation.length, state.simulation.shock));
    let draws = derived(move || {
        let (seed, length, shock) = basis.get();
        Simulation::shocked(shock, Draws::new(seed as u64, length.min(*Step::DAYS.end())))
    });
    let model = store.watch(|state| state.simulation.model());
    let run = derived(move || Run::new(model.get(), &draws.get()));
    let last = Memo::new(move |_| run.get().path.returns.len());
    let step = store.watch(move |state| Step {
        day: state.step.day.min(last.get()),
        ..state.step
    });

    let (playing, speed, widening, motion) = (
        RwSignal::new(false),
        RwSignal::new(1_usize),
        RwSignal::new(1.0),
        Motion::new(),
    );
    let advance = move || {
        let Step { day, drawn } = step.get_untracked();
        if drawn && day == last.get_untracked() {
            return playing.set(false);
        }
        store.amend(|state| {
            state.step = Step {
                day: day + usize::from(drawn),
                drawn: !drawn,
            }
        });
        if drawn {
            motion.play(0.7 * SPEEDS[speed.get_untracked()].1.min(700) as f64, move |share| {
                widening.set(eased(0.0, 1.0, share))
            });
        }
    };
    Effect::new(move || {
        let pace = Duration::from_millis(SPEEDS[speed.get()].1);
        let timer = playing
            .get()
            .then(|| set_interval_with_handle(advance, pace).ok())
            .flatten();
        on_cleanup(move || timer.iter().for_each(IntervalHandle::clear));
    });
    store.on_replaced(move || playing.set(false));
    let is_at_end = move || {
        Step {
            day: last.get(),
            drawn: true,
        } == step.get()
    };
    let play = move |_| {
        if untrack(is_at_end) {
            store.amend(|state| state.step = Step { day: 1, drawn: false });
        }
        playing.update(|playing| *playing = !*playing);
    };
    let forward = move |_| {
        playing.set(false);
        advance();
    };
    let back = move |_| {
        let Step { day, drawn } = step.get_untracked();
        playing.set(false);
        store.amend(|state| {
            state.step = Step {
                day: (day - usize::from(!drawn)).max(1),
                drawn: !drawn && day > 1,
            }
        });
    };
    let controls = move || {
        view! {
            <button class="primary" data-repeats disabled=is_at_end on:click=forward>
                {move || if step.get().drawn { "Step: the next variance" } else { "Step: draw the return" }}
            </button>
            <div class="pair">
                <button on:click=back>"Step back"</button>
                <button on:click=play>{move || if playing.get() { "Pause" } else { "Play" }}</button>
            </div>
            <Slider
                label="Day"
                ink=Ink::Forecast
                track=Signal::derive(move || Track::whole(1..=last.get().max(2)))
                value=Signal::derive(move || step.get().day as f64)
                on_change=move |day: f64| store.adjust(|state| state.step.day = day as usize)
            />
            <SimulatorModel presets />
            <Segments
                label="Speed of play"
                options={SPEEDS.map(|speed| speed.0).to_vec()}
                chosen=Signal::derive(move || Some(speed.get()))
                on_choose=move |index: usize| speed.set(index)
            />
            {new_draws()}
            {simulator_folds(true)}
        }
    };
    let panel = move |draw: fn(&Day<'_>) -> _| {
        derived(move || {
            draw(&Day {
                run: &run.get(),
                step: step.get(),
            })
        })
    };
    view! {
        <Page route=Route::Steps controls>
            <Equation model />
            <div class="formula" role="group" aria-label="This day">
                <span node_ref=typeset(move || equation::steps::variance(&run.get(), step.get().day)) />
                <span node_ref=typeset(move || equation::steps::draw(&run.get(), step.get())) />
            </div>
            <Chart name="variance" class="wide" panel=panel(|day| day.bars()) hold />
            <Chart
                name="density"
                class="narrow"
                panel=derived(move || {
                    Day {
                        run: &run.get(),
                        step: step.get(),
                    }
                        .density(widening.get())
                })
                hold
            />
            <Chart name="returns" class="wide low" panel=panel(|day| day.returns()) hold />
            <Facts
                name="day"
                class="narrow"
                title="This day"
                columns=&["Value", "Share"]
                facts=Memo::new(move |_| {
                    Day {
                        run: &run.get(),
                        step: step.get(),
                    }
                        .facts()
                })
            />
        </Page>
    }
}
