//! `#/compare`: which model is best?

use garchlab_charts::format;
use garchlab_engine::compare::{self, Criterion, Entry, Ratio};
use garchlab_engine::{Choice, Ending, Fit, Spec};
use leptos::prelude::*;

use crate::components::{
    Chart, Checkbox, Fold, Ledger, ModelControls, Page, Progress, RivalControls, SeriesMenu, Timeline,
    describe_exports, download, pick, ticked, warning_mark, warning_notice, with_fit,
};
use crate::exports::{self, about};
use crate::figures::{ranking, warnings};
use crate::session::{Fitted, Rivals};
use crate::shared::{Derived, derived};
use crate::state::{Route, Store};
use crate::theme::css;
use crate::units::Units;
use crate::words;

#[component]
pub fn Compare() -> impl IntoView {
    let controls = || {
        view! {
            <RivalControls />
            {pick("Rank by", |state| state.contest.criterion, |state, criterion| state.contest.criterion = criterion)}
            <Checkbox
                label="Search the current model’s lags"
                get=|state| state.contest.orders
                set=|state, on| state.contest.orders = on
            />
            <SeriesMenu />
            <Fold label="Change the current model">
                <ModelControls />
            </Fold>
        }
    };
    view! {
        <Page route=Route::Compare controls>
            {with_fit(true, |fitted, units| view! { <Results fitted units /> })}
        </Page>
    }
}

/// In this order the workers finish at about the same time.
fn longest_first(mut specs: Vec<Spec>) -> Vec<Spec> {
    specs.sort_by_key(|spec| std::cmp::Reverse(spec.parameters().len()));
    specs
}

/// A button that makes `spec` the current model.
fn adopt(spec: Spec, label: String) -> impl IntoView {
    let store = expect_context::<Store>();
    let press = move |_| {
        store.choose(|state| {
            state.set_spec(spec);
            state.free_all();
        });
    };
    let is_current = store.watch(move |state| (state.spec() == spec && state.fixed().is_empty()).to_string());
    view! {
        <button class="adopt" title=format!("Make {spec} the current model") aria-pressed=is_current on:click=press>
            {label}
        </button>
    }
}

#[component]
fn Results(fitted: Derived<Fitted>, units: Memo<Units>) -> impl IntoView {
    let store = expect_context::<Store>();
    let (ticked, criterion, searching) = (
        ticked(fitted),
        store.watch(|state| state.contest.criterion),
        store.watch(|state| state.contest.orders),
    );
    let orders = Memo::new(move |_| {
        if searching.get() {
            compare::orders(fitted.get().fit.model.spec())
        } else {
            vec![]
        }
    });
    let (rivals, work) = Rivals::follow(
        fitted,
        Memo::new(move |_| [longest_first(ticked.get()), orders.get()].concat()),
    );
    // The winners of the order search are ranked with the ticked models.
    let searched = Memo::new(move |_| {
        let mut winners = ranking::winners(&rivals.read(), &orders.read(), criterion.get());
        winners.retain(|spec| !ticked.read().contains(spec));
        winners
    });
    let ranked = Memo::new(move |_| {
        let specs = [ticked.get(), searched.get()].concat();
        ranking::ranked(&rivals.read(), &specs, criterion.get())
    });
    let caution = move || ranking::caution(ranking::fits(&rivals.read(), &ranked.read()));
    let leaders = Memo::new(move |_| {
        let (rivals, ranked) = (rivals.read(), ranked.read());
        (
            rivals.data.clone(),
            ranking::fits(&rivals, &ranked)
                .take(ranking::INKS.len())
                .cloned()
                .collect::<Vec<Fit>>(),
        )
    });
    let ratios = Memo::new(move |_| ranking::ratios(ranking::fits(&rivals.read(), &ranked.read())));
    let rows = move || {
        let searched = searched.get();
        ranked
            .get()
            .into_iter()
            .enumerate()
            .map(|(place, (spec, _))| row(place, spec, searched.contains(&spec), &rivals.read(), criterion.get()))
            .collect_view()
    };
    let (lags, nobs) = (store.watch(|state| state.test_lags), move || {
        format::count(fitted.get().fit.nobs)
    });
    let text = Memo::new(move |_| {
        let (rivals, orders) = (rivals.read(), orders.read());
        let done = orders.iter().filter(|&&spec| rivals.get(spec).is_some()).count();
        let search = (done < orders.len()).then(|| format!(" {done} of {} orders tried.", orders.len()));
        ranking::verdict(&rivals, &ranked.read(), criterion.get()) + &search.unwrap_or_default()
    });
    describe_exports(move || about::rivals(&fitted.get(), &leaders.read().1, work.status.get(), units.get()));
    let file = move || {
        let (ranked, rivals) = (ranked.get(), rivals.read());
        exports::ranking(ranked.iter().map(|&(spec, _)| (spec, rivals.get(spec))))
    };
    view! {
        <Progress work text />
        {warning_notice(caution)}
        <Show when=move || searching.get()>{move || grid(&rivals.read(), &orders.read(), criterion.get())}</Show>
        <Ledger
            name="ranking"
            class="wide ranking"
            title="Ranking"
            columns=&["ln L", "AIC", "BIC", "Persistence", "z", "z²", "Shape"]
            rows=move || rows
        >
            "Click a model to make it the current one. All share its mean, hold nothing fixed, and are judged on the \
             same "
            {nobs}
            " returns. Lower AIC and BIC are better. The columns z, z² and Shape hold p-values: Ljung-Box to lag "
            {lags}
            ", and the percentile χ². † marks an estimate on a bound, or persistence at its cap."
        </Ledger>
        <Chart
            name="news"
            class="narrow unlabelled"
            panel=derived(move || leaders.with(|(data, fits)| ranking::news(data, fits, units.get())))
        />
        <Chart
            name="volatilities"
            class="full"
            panel=derived(move || leaders.with(|(data, fits)| ranking::volatilities(data, fits, units.get())))
            timeline=Timeline::of_page()
        />
        <Ledger
            name="ratios"
            class="ratios"
            title="Likelihood-ratio tests"
            columns=&["Null", "Statistic", "Its distribution", "p", "At 5%"]
            rows=move || move || ratios.get().into_iter().map(ratio).collect_view()
        >
            {move || {
                ratios
                    .read()
                    .is_empty()
                    .then_some("No fitted model is one step from another; tick GARCH with normal and with t shocks. ")
            }}
            "A null on a boundary, such as 1/ν = 0, makes the statistic zero half of the time, so its 5% cut is 2.71 \
             and not 3.84. "
            "The tests assume that the larger model is right, and are rough where it has another estimate on a bound \
             (†)."
        </Ledger>
        {download("the ranking", "ranking.csv", file)}
    }
}

fn row(place: usize, spec: Spec, is_searched: bool, rivals: &Rivals, criterion: Criterion) -> impl IntoView + use<> {
    let (cells, ink, mark) = match rivals.get(spec) {
        Some(Ok(Entry { fit, p_values, .. })) if fit.ending != Ending::Failed => {
            let totals = [
                (Criterion::Likelihood, fit.log_likelihood),
                (Criterion::Aic, fit.aic()),
                (Criterion::Bic, fit.bic()),
            ];
            let totals =
                totals.map(|(own, total)| view! { <td class:strong=own == criterion>{format::fixed(total, 1)}</td> });
            let text = |p: f64| {
                if p < 0.005 {
                    "< 0.01".into()
                } else {
                    format::fixed(p, 2)
                }
            };
            let tests = p_values.map(|p| {
                view! { <td class:rejected={p.is_some_and(|p| p < 0.05)}>{p.map_or(format::NONE.into(), text)}</td> }
            });
            let cells = view! {
                {totals}
                <td>{words::persistence(fit.model.persistence())}</td>
                {tests}
            };
            (
                cells.into_any(),
                ranking::INKS.get(place),
                if fit.ending == Ending::Boundary { " †" } else { "" },
            )
        }
        entry => {
            let reason = match entry {
                None => "Not fitted yet".into(),
                Some(Err(error)) => error.to_string(),
                Some(Ok(_)) => "The fit failed, so it is not ranked. Click it to see why.".into(),
            };
            (
                view! {
                    <td colspan="7" class="reason">
                        {reason}
                    </td>
                }
                .into_any(),
                None,
                "",
            )
        }
    };
    view! {
        <tr>
            <th scope="row">
                <i style:color=ink.map_or("transparent".into(), |&ink| css(ink)) />
                {adopt(spec, spec.to_string())}
                {mark}
                {is_searched.then(|| view! { <small>"From the order search"</small> })}
                {warning_mark(warning_of(rivals, spec))}
            </th>
            {cells}
        </tr>
    }
}

fn fit_of(rivals: &Rivals, spec: Spec) -> Option<&Fit> {
    Some(&rivals.get(spec)?.as_ref().ok()?.fit)
}

fn warning_of(rivals: &Rivals, spec: Spec) -> Option<String> {
    fit_of(rivals, spec)?.warning_summary()
}

fn ratio((pair, ratio): (String, Ratio)) -> impl IntoView {
    let rejects = ratio.p_value < 0.05;
    view! {
        <tr>
            <th scope="row">{pair}</th>
            {[ratio.null.into(), format::fixed(ratio.statistic, 2), ratio.distribution(), words::p_value(ratio.p_value)]
                .map(|text: String| view! { <td>{text}</td> })}
            <td class:strong=rejects>{if rejects { "The larger is better" } else { "The smaller will do" }}</td>
        </tr>
    }
}

/// How far each order is behind the best.
fn grid(rivals: &Rivals, orders: &[Spec], criterion: Criterion) -> impl IntoView + use<> {
    let ranked = ranking::ranked(rivals, orders, criterion);
    let best = ranked.first().and_then(|&(spec, score)| Some((spec, score?)));
    let cell = |&spec: &Spec| {
        let behind = ranked
            .iter()
            .find(|pair| pair.0 == spec)
            .and_then(|pair| Some(pair.1? - best?.1));
        let text = match behind {
            _ if best.is_some_and(|best| best.0 == spec) => "best".into(),
            Some(behind) => format!("+{}", format::fixed(behind, 1)),
            None => if rivals.get(spec).is_some() { "failed" } else { "…" }.into(),
        };
        view! { <td>{adopt(spec, text)}{warning_mark(warning_of(rivals, spec))}</td> }
    };
    let row = |specs: &[Spec]| {
        view! {
            <tr>
                <th scope="row">{words::counted(specs[0].garch_lags(), "GARCH lag")}</th>
                {specs.iter().map(cell).collect_view()}
            </tr>
        }
    };
    let (rows, name) = (
        orders.chunks(3).map(row).collect_view(),
        if criterion == Criterion::Likelihood {
            "−2 ln L"
        } else {
            criterion.label()
        },
    );
    let is_complete = orders.iter().all(|&spec| rivals.get(spec).is_some());
    let winner = best.and_then(|(spec, _)| fit_of(rivals, spec)).map(|fit| {
        let so_far = if is_complete { "" } else { " so far" };
        format!(" The best{so_far} is {}, and is in the ranking.", warnings::name(fit))
    });
    view! {
        <Ledger
            name="orders"
            class="orders"
            title="Order selection"
            columns=&["1 ARCH lag", "2 ARCH lags", "3 ARCH lags"]
            rows=move || rows
        >
            "How far each order is behind on "
            {name}
            "."
            {winner}
            " Click one to make it the current model."
        </Ledger>
    }
}
