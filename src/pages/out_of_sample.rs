//! `#/compare/out-of-sample`: which forecasts best?

use garchlab_charts::{Ink, format};
use garchlab_engine::backtest::{Loss, Predictor, Proxy, Race, Target};
use garchlab_engine::{Choice, Shocks, Spec, Variance};
use leptos::prelude::*;

use crate::components::{
    Chart, Fold, Ledger, Menu, ModelControls, Notice, Page, Progress, RivalControls, SeriesMenu, Slider, Timeline,
    Tone, Track, count_slider, describe_exports, download, menu, pick, real_slider, ticked, warning_mark,
    warning_notice, with_fit,
};
use crate::exports::{self, about};
use crate::figures::race::{Contender, Standing, Standings};
use crate::session::{Course, Dataset, Fitted, Mishaps, Racing, Session};
use crate::shared::{Derived, Shared, derived, while_some};
use crate::state::{Backtest, Route, State, Store};
use crate::theme::css;
use crate::units::Units;
use crate::words;

#[component]
pub fn OutOfSample() -> impl IntoView {
    view! {
        <Page route=Route::OutOfSample controls=Controls>
            {with_fit(true, |fitted, units| view! { <Setup fitted units /> })}
        </Page>
    }
}

#[component]
fn Controls() -> impl IntoView {
    let (store, series) = (expect_context::<Store>(), expect_context::<Session>().series.current);
    let count = Memo::new(move |_| series.get().map_or(2000, |data| data.returns.len()));
    let windows = Signal::derive(move || {
        let (least, most) = Backtest::WINDOWS.into_inner();
        Track::whole(least..=count.get().clamp(2 * least, most))
    });
    let contenders = store.watch(|state| {
        let models = state
            .contest
            .models
            .iter()
            .filter_map(|key| Some((key.clone(), Spec::default().with_key(key)?.to_string())));
        models
            .chain(
                Predictor::ALL
                    .iter()
                    .map(|predictor| (predictor.key().into(), predictor.label().into())),
            )
            .unzip::<_, _, Vec<String>, Vec<String>>()
    });
    let benchmark = store.watch(move |state| {
        contenders.with(|(keys, _)| {
            keys.iter()
                .position(|key| *key == state.backtest.benchmark)
                .or(Some(keys.len() - 1))
        })
    });
    let on_choose = move |index: usize| {
        store.choose(|state| state.backtest.benchmark = contenders.read_untracked().0[index].clone())
    };
    let unit = store.watch(move |state| {
        let blocks = series
            .get()
            .filter(|_| state.backtest.proxy == Proxy::Realised)?
            .file
            .as_ref()?
            .periods_per_year?;
        Some(format!(
            "The refit interval, the horizon and m count {}s.",
            if blocks > 366.0 { "day" } else { "month" }
        ))
    });
    view! {
        {menu("Target", |state| state.backtest.proxy, |state, proxy| state.backtest.aim_at(proxy))}
        {move || unit.get().map(|text| view! { <p class="hint">{text}</p> })}
        {pick(
            "Window",
            |state| state.backtest.design(0).scheme,
            |state, scheme| state.backtest.rules().scheme = scheme,
        )}
        <Slider
            label="Returns in the window"
            track=windows
            value=store.watch(move |state| state.backtest.design(count.get()).window as f64)
            on_change=move |window: f64| store.adjust(|state| state.backtest.window = Some(window as usize))
        />
        {count_slider(
            "Refit every",
            Track::whole(Backtest::REFITS),
            |state| state.backtest.design(0).refit,
            |state, refit| state.backtest.rules().refit = refit,
        )}
        {count_slider(
            "Horizon",
            Track::whole(Backtest::HORIZONS),
            |state| state.backtest.design(0).horizon,
            |state, horizon| state.backtest.rules().horizon = horizon,
        )}
        <div class="pair uneven">
            {menu("Loss", |state| state.backtest.loss, |state, loss| state.backtest.loss = loss)}
            <Menu label="Benchmark" options=Signal::derive(move || contenders.get().1) chosen=benchmark on_choose />
        </div>
        <SeriesMenu />
        <Fold label="Models in the race">
            <RivalControls />
        </Fold>
        <Fold label="Simple predictors">
            {count_slider(
                "m, periods averaged",
                Track::whole(Backtest::PERIODS),
                |state| state.backtest.tuning.periods,
                |state, m| state.backtest.tuning.periods = m,
            )}
            {real_slider(
                "λ, decay",
                Ink::Muted,
                Track::real(Backtest::DECAYS),
                |state| state.backtest.tuning.decay,
                |state, decay| state.backtest.tuning.decay = decay,
            )}
            {count_slider(
                "Lags in the regression",
                Track::whole(Backtest::LAGS),
                |state| state.backtest.tuning.lags,
                |state, lags| state.backtest.tuning.lags = lags,
            )}
        </Fold>
        <Fold label="Only the latest origins">
            {count_slider(
                "Origins, at most",
                Track::whole(Backtest::ORIGINS),
                |state| state.backtest.design(0).origins,
                |state, origins| state.backtest.rules().origins = origins,
            )}
        </Fold>
        <Fold label="Change the current model">
            <ModelControls />
        </Fold>
    }
}

/// The target, or what the series lacks for it.
fn target(data: &Dataset, proxy: Proxy) -> Result<Target, &'static str> {
    let file = data.file.as_ref();
    match proxy {
        Proxy::Range => file
            .and_then(|file| Target::range(&data.returns, file.bars.high.as_ref()?, file.bars.low.as_ref()?))
            .ok_or("The range needs a high and a low for each period, which this series lacks."),
        Proxy::Realised => file
            .and_then(|file| Some(Target::realised(&data.returns, &file.calendar_blocks()?.1)))
            .ok_or("Realised variance needs dates a week or less apart, which this series lacks."),
        _ => Ok(Target::squared(&data.returns)),
    }
}

#[component]
fn Setup(fitted: Derived<Fitted>, units: Memo<Units>) -> impl IntoView {
    let store = expect_context::<Store>();
    let basis = Memo::new(move |_| (fitted.get().data.clone(), fitted.get().fit.options));
    let rules = store.watch_between_drags(move |state| {
        (
            basis.get(),
            state.backtest.proxy,
            state.backtest.design(basis.read().0.returns.len()),
        )
    });
    let course = Memo::new(move |_| {
        let ((data, options), proxy, design) = rules.get();
        let race = Race::new(data.sample.clone(), target(&data, proxy)?, design).map_err(|error| error.to_string())?;
        Ok::<_, String>(Shared::new(Course {
            data,
            race: race.into(),
            options,
        }))
    });
    let refusal = move || {
        let text = course.get().err()?;
        let button = move |label: &'static str, change: fn(&mut State)| {
            view! { <button on:click=move |_| store.choose(change)>{label}</button> }
        };
        Some(view! {
            <Notice tone=Tone::Error text>
                {button("Use the usual settings", |state| state.backtest = Backtest::default())}
                {button("Use the S&P 500", |state| state.set_source(State::default().source))}
            </Notice>
        })
    };
    let models = ticked(fitted);
    (
        refusal,
        while_some(
            move || course.get().ok(),
            move |course| view! { <Results fitted course models units /> },
        ),
    )
}

#[component]
fn Results(
    fitted: Derived<Fitted>,
    course: Derived<Course>,
    models: Memo<Vec<Spec>>,
    units: Memo<Units>,
) -> impl IntoView {
    let store = expect_context::<Store>();
    let (racing, work) = Racing::follow(course, models);
    // The course that the forecasts belong to, which is a moment behind the one that was asked for.
    let course = Memo::new(move |_| racing.read().course.clone());
    let (tuning, loss, benchmark) = (
        store.watch(|state| state.backtest.tuning),
        store.watch(|state| state.backtest.loss),
        store.watch(|state| state.backtest.benchmark.clone()),
    );
    let simple = derived(move || {
        Predictor::ALL
            .iter()
            .map(|&p| (p, Shared::new(course.get().race.predict(p, tuning.get()))))
            .collect::<Vec<_>>()
    });
    let standings = derived(move || {
        let mut contenders: Vec<_> = models
            .get()
            .into_iter()
            .map(|spec| Contender::model(&racing.read(), spec))
            .collect();
        contenders.extend(
            simple
                .get()
                .iter()
                .map(|(p, forecasts)| Contender::simple(*p, tuning.get(), forecasts.clone())),
        );
        Standings::new(course.get(), contenders, loss.get(), &benchmark.read())
    });
    let (timeline, rows) = (Timeline::of_page(), move || {
        standings
            .get()
            .rows
            .iter()
            .map(|own| row(own, loss.get()))
            .collect_view()
    });
    let uses_median = move || {
        let is_wild = |spec: &Spec| {
            spec.variance() == Variance::Egarch && matches!(spec.shocks(), Shocks::StudentT | Shocks::SkewT)
        };
        course.get().race.spans().any(|span| span.len() > 1) && models.read().iter().any(is_wild)
    };
    describe_exports(move || about::race(&fitted.get(), &standings.get(), work.status.get(), units.get()));
    let file = move || {
        exports::race(
            &course.get(),
            &standings.get(),
            store.peek(|state| state.backtest.proxy),
        )
    };
    view! {
        <Progress work text=Signal::derive(move || standings.get().account()) />
        {warning_notice(move || standings.get().caution())}
        <Chart name="losses" class="full low" panel=derived(move || standings.get().cumulative(units.get())) timeline />
        <Ledger
            name="standings"
            class="ranking"
            title="Standings"
            columns=&["QLIKE", "MSE", "MAE", "MAPE, %", "Diebold-Mariano", "p", "Failed fits"]
            rows=move || rows
        >
            "No forecast sees anything after its origin, and lower losses are better. "
            {move || standings.get().conventions(units.get())}
            {move || {
                uses_median()
                    .then_some(" Beyond one period, EGARCH with t shocks gives the median variance, which is low.")
            }}
        </Ledger>
        <Chart name="leader" class="full" panel=derived(move || standings.get().leader(units.get())) timeline />
        {download("every forecast", "out-of-sample.csv", file)}
    }
}

fn row(standing: &Standing, chosen: Loss) -> impl IntoView + use<> {
    let loss = |(&loss, value): (&Loss, &Option<f64>)| {
        let value = value.unwrap_or(f64::NAN);
        let text = if loss == Loss::Qlike && value.abs() < 1e3 {
            format::fixed(value, 4)
        } else {
            format::significant(value, 4)
        };
        let is_chosen = loss == chosen;
        view! { <td class:strong=is_chosen>{text}</td> }
    };
    let test = match standing.test {
        Some(test) => [format::fixed(test.statistic, 2), words::p_value(test.p_value)],
        None => [
            if standing.is_benchmark {
                "benchmark"
            } else {
                format::NONE
            }
            .into(),
            String::new(),
        ],
    };
    let mishaps = standing.contender.mishaps.map(|mishaps: Mishaps| {
        let failures = format!(
            "{} of {}",
            format::count(mishaps.failed),
            format::count(mishaps.windows)
        );
        let has_failures = mishaps.failed > 0;
        let runaways = (mishaps.runaways > 0).then(|| {
            view! { <small class="rejected">{words::counted(mishaps.runaways, "forecast")}" ran away"</small> }
        });
        view! {
            <span class:rejected=has_failures>{failures}</span>
            {runaways}
        }
    });
    view! {
        <tr>
            <th scope="row">
                <i style:color=standing.ink.map_or("transparent".into(), css) />
                {standing.contender.name.clone()}
                {warning_mark(standing.contender.warning.clone())}
            </th>
            {Loss::ALL.iter().zip(&standing.losses).map(loss).collect_view()}
            {test.map(|text| view! { <td>{text}</td> })}
            <td>{mishaps}</td>
        </tr>
    }
}
