//! `#/forecast`: where is volatility going?

use garchlab_charts::Ink;
use garchlab_engine::{Dice, Ending, Fit, Method, Note};
use leptos::context::Provider;
use leptos::prelude::*;

use crate::components::{
    Chart, Description, Fold, ModelControls, Page, Progress, SeriesMenu, Slider, Timeline, Track, download, pick,
    warning_notice, with_fit,
};
use crate::exports::{self, about};
use crate::figures::ahead::{self, View};
use crate::figures::forecast::{Outlook, horizon_for};
use crate::figures::{Panel, argmax, time, warnings};
use crate::session::{Dataset, Fitted, Rivals, Session};
use crate::shared::{Derived, derived, while_some};
use crate::state::{Fan, HORIZONS, Route, Store};
use crate::units::{Measure, Units};

/// A bootstrap draws on the residuals up to its origin, but on no fewer than this.
const FEWEST_RESIDUALS: usize = 100;

#[component]
pub fn Forecast() -> impl IntoView {
    let fit = expect_context::<Session>().fit;
    // Counts the jumps to another origin, each of which frees the axes.
    let jumps = RwSignal::new(0_usize);
    let controls = move || {
        view! {
            {while_some(move || fit.current.get(), move |fitted| view! { <Controls fitted jumps /> })}
            {pick("Show", |state| state.measure, |state, measure| state.measure = measure)}
            {pick("Paths", |state| state.fan, |state, fan| state.fan = fan)}
            <SeriesMenu />
            <Fold label="Change the model">
                <ModelControls />
            </Fold>
        }
    };
    view! {
        <Page route=Route::Forecast controls>
            {with_fit(false, move |fitted, units| view! { <Figures fitted units jumps /> })}
        </Page>
    }
}

/// The number of returns that the forecast has seen, and how far it looks ahead.
fn origin_and_horizon(fitted: Derived<Fitted>) -> (Memo<usize>, Memo<usize>) {
    let store = expect_context::<Store>();
    (
        store.watch(move |state| fitted.get().seen(state.origin)),
        store.watch(move |state| state.horizon.unwrap_or_else(|| horizon_for(&fitted.get().fit.model))),
    )
}

#[component]
fn Controls(fitted: Derived<Fitted>, jumps: RwSignal<usize>) -> impl IntoView {
    let store = expect_context::<Store>();
    let (seen, horizon) = origin_and_horizon(fitted);
    // A variance is known a period before its own.
    let extreme = move |sign: f64| {
        Some(
            fitted.get_untracked().first()
                + argmax(&fitted.get_untracked().filtered.variances[1..], |variance| {
                    sign * variance
                }),
        )
    };
    let jump = move |origin: Option<usize>| {
        store.choose(|state| state.origin = origin);
        *jumps.write() += 1;
    };
    view! {
        <Slider
            label="Origin: returns seen"
            ink=Ink::Forecast
            track=Signal::derive(move || Track::whole(fitted.get().first()..=fitted.get().data.returns.len()))
            value=Signal::derive(move || seen.get() as f64)
            on_change=move |seen: f64| store.adjust(|state| state.origin = Some(seen as usize))
        />
        <div class="presets" role="group" aria-label="Jump to an origin">
            <button on:click=move |_| jump(extreme(1.0))>"Stormiest"</button>
            <button on:click=move |_| jump(extreme(-1.0))>"Calmest"</button>
            <button on:click=move |_| jump(None)>"Latest"</button>
        </div>
        <Slider
            label="Periods ahead"
            track=Track::whole(HORIZONS)
            value=Signal::derive(move || horizon.get() as f64)
            on_change=move |horizon: f64| store.adjust(|state| state.horizon = Some(horizon as usize))
        />
    }
}

#[component]
fn Figures(fitted: Derived<Fitted>, units: Memo<Units>, jumps: RwSignal<usize>) -> impl IntoView {
    let store = expect_context::<Store>();
    let (seen, horizon) = origin_and_horizon(fitted);
    let measure = store.watch(|state| state.measure);
    let forecasts = derived(move || {
        let (fitted, longest_headline) = (fitted.get(), units.get().headline_spans()[2].1);
        let origin = fitted
            .fit
            .model
            .origin(&fitted.data.sample, fitted.fit.options.init, seen.get());
        let forecast = origin.forecast(horizon.get().max(longest_headline));
        (origin.outlook(&forecast.variances), forecast)
    });
    let fan = store.watch(|state| state.fan);
    // Fewer paths for a longer horizon keep a drag smooth.
    let dice = derived(move || Dice::new((100_000 / horizon.get()).clamp(200, 2000), horizon.get()));
    let residuals = derived(move || fitted.get().filtered.standardised());
    let outlook = derived(move || {
        let (fitted, units, measure, fan) = (fitted.get(), units.get(), measure.get(), fan.get());
        let (model, (_, forecast), known) = (&fitted.fit.model, &*forecasts.get(), seen.get() + 1 - fitted.first());
        let ((before, after), origin) = (
            fitted.filtered.variances.split_at(known),
            fitted.data.when(seen.get(), units),
        );
        let quantiles = if fan == Fan::None { &forecast.quantiles[..] } else { &[] };
        let (method, forecast) = (forecast.method, &forecast.variances[..horizon.get()]);
        let panel = Outlook {
            model,
            before,
            after,
            forecast,
            method,
            quantiles,
            origin,
            units,
            measure,
        }
        .panel();
        let pool = match fan {
            Fan::None => return panel,
            Fan::Simulated => &[],
            Fan::Bootstrapped => &residuals.get()[..known.max(FEWEST_RESIDUALS).min(fitted.fit.nobs)],
        };
        let paths = model
            .origin(&fitted.data.sample, fitted.fit.options.init, seen.get())
            .fan(&dice.get(), pool);
        ahead::with_fan(panel, &paths, units, measure)
    });
    let three = Memo::new(move |_| {
        let spec = fitted.get().fit.model.spec();
        ["arch5", "garch", "igarch"]
            .into_iter()
            .filter_map(|key| Some(spec.with_key(key)?.with_shocks(spec.shocks())))
            .collect::<Vec<_>>()
    });
    let (rivals, work) = Rivals::follow(fitted, three);
    let view = move |draw: &dyn Fn(View<'_>) -> Panel| {
        draw(View {
            fitted: &fitted.get(),
            seen: seen.get(),
            horizon: horizon.get(),
            outlook: &forecasts.get().0,
            is_median: forecasts.get().1.method == Method::SimulatedMedian,
            units: units.get(),
        })
    };
    let side_by_side = derived(move || {
        let (rivals, specs) = (rivals.read(), three.get());
        let fit = |index: usize| {
            Some(&rivals.get(*specs.get(index)?)?.as_ref().ok()?.fit)
                .filter(|fit| fit.ending != Ending::Failed && rivals.data == fitted.get().data)
        };
        let fits = [0, 1, 2].map(fit);
        let mut panel = view(&|view| view.side_by_side(fits, measure.get()));
        panel.caption += &warnings::of_fits(fits.into_iter().flatten());
        panel
    });
    let about_three = Description::new(move || {
        let (specs, rivals) = (three.get(), rivals.read());
        let fits = specs
            .iter()
            .filter_map(|&spec| Some(&rivals.get(spec)?.as_ref().ok()?.fit));
        about::rivals(&fitted.get(), fits, work.status.get(), units.get())
    });
    let history = derived(move || {
        time::origin(
            &fitted.get(),
            seen.get(),
            &forecasts.get().1.variances[..horizon.get()],
            units.get(),
            measure.get(),
        )
    });
    // The axis holds while the origin moves, and starts afresh with each fit and each jump.
    let hold = Memo::new(move |fits: Option<&usize>| {
        let _ = (fitted.get(), jumps.get());
        fits.map_or(0, |fits| fits + 1)
    });
    let headlines = move || {
        let (fitted, totals) = (fitted.get(), &forecasts.get().0.total_variances);
        units
            .get()
            .headline_spans()
            .map(|span| headline(&fitted.data, seen.get(), totals, span, units.get()))
    };
    let has_arma = move || fitted.with(|fitted| fitted.fit.model.spec().ar() + fitted.fit.model.spec().ma() > 0);
    let is_median = move || forecasts.get().1.method == Method::SimulatedMedian;
    let timeline = Timeline::of_page();
    let on_pick = Callback::new(move |x: f64| store.adjust(|state| state.origin = Some((x.round() as usize).max(1))));
    view! {
        <Chart name="forecast" class="wide taller" panel=outlook hold />
        <section
            class="headlines narrow"
            class:focused=crate::components::focused("headlines")
            aria-label="Headline volatility"
        >
            <h2>{move || if is_median() { "Typical volatility" } else { "Expected volatility" }}</h2>
            <dl>{headlines}</dl>
            <p class="footnote">
                "Each adds up the "{move || is_median().then_some("median ")}"variances over its span."
                {move || {
                    has_arma()
                        .then_some(
                            " They are of the summed returns, with their ARMA terms; the figure shows the shocks’ σ.",
                        )
                }}
            </p>
        </section>
        {warning_notice(move || long_run_note(&fitted.get().fit))}
        <Chart name="origin" class="full" panel=history timeline on_pick />
        <Chart name="returns" class="half" panel=derived(move || view(&|view| view.returns())) hold />
        <Chart name="term-structure" class="half" panel=derived(move || view(&|view| view.term_structure())) hold />
        <Chart
            name="origins"
            class="full"
            panel=derived(move || ahead::many_origins(&fitted.get(), units.get(), measure.get()))
            timeline
        />
        <Provider value=about_three>
            <Chart name="rivals" class="full" panel=side_by_side hold />
        </Provider>
        {download(
            "the residuals and forecasts",
            "forecast.csv",
            move || exports::forecast(&fitted.get(), seen.get(), &forecasts.get(), horizon.get()),
        )}
        <Progress work text=String::new() />
    }
}

/// The note, if any, that limits how far ahead a valid fit can be trusted.
fn long_run_note(fit: &Fit) -> Option<String> {
    let concerns_long_run = |note: &&Note| {
        matches!(
            note,
            Note::UncertainLongRun | Note::PersistenceCapped | Note::Nonstationary
        )
    };
    fit.notes.iter().find(concerns_long_run).map(ToString::to_string)
}

/// The volatility of the return over the next `periods` taken together.
fn headline(
    data: &Dataset,
    seen: usize,
    totals: &[f64],
    (name, periods): (&str, usize),
    units: Units,
) -> impl IntoView + use<> {
    let variance = totals[periods - 1];
    let target = match (periods, seen + periods <= data.returns.len()) {
        (1, true) => data.when(seen + 1, units),
        (_, true) => format!("to {}", data.when(seen + periods, units)),
        (_, false) => format!("{} after {}", units.duration(periods as f64), data.when(seen, units)),
    };
    view! {
        <div>
            <dt>{format!("Next {name}")}<small>{target}</small></dt>
            <dd>
                {units.percent(variance.sqrt())}
                <small>{units.say(Measure::Annualised, variance / periods as f64)}</small>
            </dd>
        </div>
    }
}
