//! `#/simulate`: what do the parameters do?

use garchlab_charts::{Ink, format};
use garchlab_engine::stats::{self, Summary};
use garchlab_engine::{Distribution, Draws, Kurtosis, Model, Role, Shocks};
use leptos::prelude::*;

use crate::components::{Chart, Equation, Fact, Facts, Fold, NumberBox, Page, Slider, Timeline, Track, pick};
use crate::figures::correlation::Correlations;
use crate::figures::forecast::{Outlook, horizon_for};
use crate::figures::{distribution, time};
use crate::shared::derived;
use crate::state::{LENGTHS, PRESETS, Provenance, Route, SEEDS, Store};
use crate::units::{Measure, Units};
use crate::words::{self, NO_SUCH_MOMENT};

const UNITS: Units = Units::DAILY_PERCENT;

#[component]
pub fn Simulate() -> impl IntoView {
    let store = expect_context::<Store>();
    // Counts the presets pressed. Each is a fresh start for the axes, as are new draws.
    let presets = RwSignal::new(0_usize);
    let seed = store.watch(|state| state.simulation.seed);
    let hold = Signal::derive(move || presets.get() + seed.get());

    let length = store.watch(|state| state.simulation.length);
    // The draws outlive a slider move, so the class sees the parameter's effect and not new noise.
    let draws = derived(move || Draws::new(seed.get() as u64, length.get()));
    let model = store.watch(|state| state.simulation.model());
    let path = derived(move || model.read().simulate(&draws.get()));
    let correlations =
        derived(move || [Correlations::of(&path.get().returns), Correlations::of_squares(&path.get().returns)]);
    let correlogram = move |index: usize, title: &'static str| {
        derived(move || correlations.with(|both| both[index].panel(title, Ink::Data, &[&both[1 - index]])))
    };
    let qq = derived(move || {
        let scores = distribution::scores(&path.get().returns);
        distribution::qq("QQ plot against the normal", &scores, &Distribution::normal(), "normal", Ink::Data)
    });
    let horizon = Memo::new(move |last: Option<&(usize, usize)>| {
        let ideal = horizon_for(&model.read());
        let still_fits =
            |&&(held, horizon): &&(usize, usize)| held == hold.get() && ideal.max(horizon) <= 5 * ideal.min(horizon);
        last.filter(still_fits).copied().unwrap_or((hold.get(), ideal))
    });
    let forecast = derived(move || {
        let (model, path) = (model.get(), path.get());
        let (forecast, origin) = (model.forecast_path(&path, horizon.get().1), "the path ends".into());
        let (before, measure) = (&path.variances, Measure::Volatility);
        Outlook { model: &model, before, after: &[], forecast: &forecast, origin, units: UNITS, measure }.panel()
    });
    let facts = Memo::new(move |_| theory_beside_sample(&model.read(), &path.get().returns, &correlations.get()[1]));

    let timeline = Timeline::of_page();
    view! {
        <Page route=Route::Simulate controls=move || view! { <Controls presets /> }>
            <Equation model />
            <Chart class="wide tall" panel=derived(move || time::simulated_returns(&path.get())) timeline hold />
            <Facts class="narrow" title="Moments" columns=&["Theory", "Sample"] facts>
                <p class="footnote">"Sample persistence is how fast the ACF of squares decays, where that stands out from noise."</p>
            </Facts>
            <Chart class="wide" panel=derived(move || time::simulated_volatility(&model.read(), &path.get())) timeline hold />
            <Chart class="narrow outlook" panel=forecast hold />
            <Chart class="narrow" panel=correlogram(0, "ACF of returns") hold />
            <Chart class="narrow" panel=correlogram(1, "ACF of squares") hold />
            <Chart class="narrow" panel=qq hold />
        </Page>
    }
}

#[component]
fn Controls(presets: RwSignal<usize>) -> impl IntoView {
    let store = expect_context::<Store>();
    let slider = move |role: Role| {
        view! {
            <Slider
                label=role.meaning()
                symbol=role.symbol()
                ink=words::ink(role)
                track=Track::real(role.explored())
                value=store.watch(move |state| state.simulation.get(role))
                on_change=move |value: f64| store.adjust(|state| state.simulation.set(role, value))
            />
        }
    };
    let preset = move |preset: &'static _| {
        let press = move |_| {
            store.choose(|state| state.simulation.apply(preset));
            *presets.write() += 1;
        };
        let pressed = store.watch(move |state| state.simulation.matches(preset).to_string());
        view! { <button aria-pressed=pressed on:click=press>{preset.name}</button> }
    };
    let has_nu = store.watch(|state| state.simulation.shocks == Shocks::StudentT);
    let redraw = move |_| store.choose(|state| state.simulation.seed = (state.simulation.seed + 1) % (SEEDS.end() + 1));
    let fit_path = move |_| {
        store.choose(|state| {
            state.set_source(Provenance::Path(state.simulation).into());
            state.spec = state.simulation.spec_to_fit();
            state.set_route(Route::Fit);
        });
    };
    view! {
        {[Role::Omega, Role::Alpha, Role::Beta].map(slider)}
        <div class="presets" role="group" aria-label="Presets">{PRESETS.iter().map(preset).collect_view()}</div>
        {pick("Shocks", |state| state.simulation.shocks, |state, shocks| state.simulation.shocks = shocks)}
        <Show when=move || has_nu.get()>{slider(Role::Nu)}</Show>
        <Slider
            label="Length in days"
            track=Track::whole(LENGTHS).logarithmic()
            value=store.watch(|state| state.simulation.length as f64)
            on_change=move |length: f64| store.adjust(|state| state.simulation.length = length as usize)
        />
        <div class="pair">
            <button on:click=redraw>"New draws"</button>
            <button class="primary" on:click=fit_path>"Fit this path"</button>
        </div>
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

fn theory_beside_sample(model: &Model, returns: &[f64], squares: &Correlations) -> Vec<Fact> {
    let summary = Summary::of(returns);
    let number = |value: Option<f64>, absent: &str| value.map_or(absent.into(), |value| format::significant(value, 3));
    let duration =
        |periods: Option<f64>, absent: &str| periods.map_or(absent.into(), |periods| UNITS.duration(periods));
    let stationary = model.long_run_variance().is_some();
    let unless_unit_root = |formula: &'static str| if stationary { formula } else { "needs α + β < 1" };
    // Without a long-run variance the squares have no autocorrelations to estimate.
    let decay = stats::decay_rate(&squares.values, returns.len()).filter(|_| stationary);
    let sample_half_life = decay.filter(|&rate| rate < 1.0).map(|rate| 0.5_f64.ln() / rate.ln());
    let (kurtosis, remark) = match model.kurtosis() {
        Kurtosis::Finite(kurtosis) => (Some(kurtosis), "a normal has 3"),
        Kurtosis::HeavyShocks => (None, "needs ν > 4"),
        Kurtosis::StrongFeedback => (None, "needs E(αz² + β)² < 1"),
        _ => (None, unless_unit_root("")),
    };
    vec![
        Fact::new(
            "Long-run variance",
            unless_unit_root("ω / (1 − α − β)"),
            [
                number(model.long_run_variance(), NO_SUCH_MOMENT),
                number(summary.map(|sample| sample.sd * sample.sd), format::NONE),
            ],
        ),
        Fact::new(
            "Persistence",
            "α + β",
            [words::persistence(model.persistence()), decay.map_or(format::NONE.into(), words::persistence)],
        ),
        Fact::new(
            "Half-life",
            unless_unit_root("ln ½ / ln(α + β)"),
            [duration(model.half_life(), NO_SUCH_MOMENT), duration(sample_half_life, format::NONE)],
        ),
        Fact::new(
            "Kurtosis",
            remark,
            [number(kurtosis, NO_SUCH_MOMENT), number(summary.map(|sample| sample.kurtosis), format::NONE)],
        ),
    ]
}
