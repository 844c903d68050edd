//! `#/simulate`: what do the parameters do?

use garchlab_charts::Ink;
use garchlab_engine::{Distribution, Draws, Model, Role};
use leptos::prelude::*;

use crate::components::{Chart, Equation, Facts, Page, SimulationControls, Timeline, fresh_starts};
use crate::figures::correlation::Correlations;
use crate::figures::forecast::{Outlook, horizon_for};
use crate::figures::moments::{on_the_mean, theory_beside_sample};
use crate::figures::simulated::{self, Run};
use crate::figures::{distribution, news, plane};
use crate::shared::{derived, while_some};
use crate::state::{Route, Shock, Simulation, Store};
use crate::units::{Measure, Units};
use crate::words;

const UNITS: Units = Units::DAILY_PERCENT;

#[component]
pub fn Simulate() -> impl IntoView {
    let store = expect_context::<Store>();
    let (presets, hold) = fresh_starts();
    let (basis, shock) = (
        store.watch(|state| (state.simulation.seed, state.simulation.length)),
        store.watch(|state| state.simulation.shock),
    );
    // The draws outlive a slider move, so the class sees the parameter's effect and not new noise.
    let plain_draws = derived(move || Draws::new(basis.get().0 as u64, basis.get().1));
    let draws = derived(move || Simulation::shocked(shock.get(), Draws::clone(&plain_draws.get())));
    let model = store.watch(|state| state.simulation.model());
    let run = derived(move || Run::new(model.get(), &draws.get()));
    let pinned_model = store.watch(|state| state.pinned.as_ref().map(Simulation::model));
    let pinned = derived(move || pinned_model.get().map(|model| Run::new(model, &draws.get())));
    let volatility = derived(move || {
        let unshocked = shock.get().map(|_| model.read().simulate(&plain_draws.get()));
        simulated::volatility(&run.get(), Option::as_ref(&pinned.get()), unshocked.as_ref())
    });
    let prices =
        derived(move || simulated::prices(&run.get().path, Option::as_ref(&pinned.get()).map(|run| &run.path)));
    let drop_shock = Callback::new(move |(x, y): (f64, f64)| {
        store.choose(|state| {
            let size = state.simulation.shock.map_or(Shock::USUAL, |shock| shock.z.abs());
            state.simulation.shock = Some(Shock {
                day: (x.round() as usize).clamp(1, state.simulation.length),
                z: size.copysign(y),
            });
        });
    });
    let correlations = derived(move || {
        [
            Correlations::of(&run.get().path.returns),
            Correlations::of_squares(&run.get().path.returns),
        ]
    });
    let correlogram = move |index: usize, title: &'static str| {
        derived(move || correlations.with(|both| both[index].panel(title, Ink::Data, &[&both[1 - index]])))
    };
    let qq = derived(move || {
        let (values, distribution) = (&distribution::scores(&run.get().path.returns), &Distribution::normal());
        distribution::Comparison {
            values,
            distribution,
            name: "normal",
            ink: Ink::Data,
        }
        .qq("QQ plot against the normal")
    });
    let impact =
        derived(move || model.with(|model| news::impact(model, model.typical_variance().unwrap_or(1.0), UNITS)));
    let shocks = derived(move || {
        model.with(|model| distribution::shocks(&model.distribution(), words::distribution(model.spec().shocks())))
    });
    let horizon = Memo::new(move |last: Option<&(usize, usize)>| {
        let ideal = horizon_for(&model.read());
        let still_fits =
            |&&(held, horizon): &&(usize, usize)| held == hold.get() && ideal.max(horizon) <= 5 * ideal.min(horizon);
        last.filter(still_fits).copied().unwrap_or((hold.get(), ideal))
    });
    let forecast = derived(move || {
        let Run { model, path } = &*run.get();
        let (ahead, origin) = (model.forecast_after(path, horizon.get().1), "the path ends".into());
        let (forecast, method, quantiles) = (&ahead.variances, ahead.method, &ahead.quantiles);
        let (before, measure) = (&path.variances, Measure::Volatility);
        Outlook {
            model,
            before,
            after: &[],
            forecast,
            method,
            quantiles,
            origin,
            units: UNITS,
            measure,
        }
        .panel()
    });
    let facts = Memo::new(move |_| theory_beside_sample(&model.read(), &run.get().path, &correlations.get()[1]));

    let timeline = Timeline::of_page();
    view! {
        <Page route=Route::Simulate controls=move || view! { <SimulationControls presets /> }>
            <Equation model />
            <Chart
                name="returns"
                class="wide tall"
                panel=derived(move || simulated::shocked_returns(&run.get().path, shock.get()))
                timeline
                hold
                on_click=drop_shock
            />
            <Plane model pinned=pinned_model />
            <Chart name="volatility" class="wide" panel=volatility timeline hold />
            {while_some(
                move || shock.get(),
                move |shock| {
                    let panel = derived(move || simulated::fading(&run.get(), shock.get(), horizon.get().1));
                    view! { <Chart name="fading" class="narrow fading" panel hold /> }
                },
            )}
            <Chart name="prices" class="wide" panel=prices timeline hold />
            <Facts name="moments" class="narrow" title="Moments" columns=&["Theory", "Sample"] facts>
                <p class="footnote">
                    "Sample persistence is how fast the ACF of squares decays, where that stands out from noise."
                    {move || on_the_mean(&model.read())}
                </p>
            </Facts>
            <Chart name="forecast" class="narrow outlook" panel=forecast hold />
            <Chart name="acf" class="narrow" panel=correlogram(0, "ACF of returns") hold />
            <Chart name="acf-squares" class="narrow" panel=correlogram(1, "ACF of squares") hold />
            <Chart name="qq" class="narrow" panel=qq hold />
            <Chart name="news" class="half taller" panel=impact hold />
            <Chart name="shocks" class="half taller" panel=shocks hold />
        </Page>
    }
}

/// The (α, β) plane, with the model as a point to drag.
#[component]
fn Plane(model: Memo<Model>, pinned: Memo<Option<Model>>) -> impl IntoView {
    let store = expect_context::<Store>();
    let close = store.watch(|state| state.plane_close);
    // The borders depend on neither α, β nor ω, so they sit out a drag of those.
    // APARCH's take too long to follow any drag.
    let is_slow = Memo::new(move |_| model.read().value(Role::Delta).is_some());
    let shape = store.between_drags(move || is_slow.get(), move || plane::shape(&model.read()));
    let map = derived(move || plane::Map::new(&shape.read(), close.get()));
    let panel = derived(move || map.get().panel(&model.read(), pinned.read().as_ref()));
    let on_point = Callback::new(move |(alpha, beta): (f64, f64)| {
        let point = [alpha, beta].map(|value| (value * 1000.0).round() / 1000.0).into();
        store.adjust(|state| state.simulation.place(point));
    });
    view! {
        <Chart name="plane" class="narrow tall plane" panel on_point>
            <button class="aside" on:click=move |_| store.choose(|state| state.plane_close = !state.plane_close)>
                {move || if close.get() { "Whole plane" } else { "Zoom to real series" }}
            </button>
        </Chart>
    }
}
