//! `#/fit`: what are the estimates?

use garchlab_charts::format;
use garchlab_engine::Ending;
use leptos::prelude::*;

use crate::components::{
    Chart, Checkbox, Estimates, Fact, Facts, HandControls, HandFigures, ModelControls, Page, Segments, SeriesMenu,
    Timeline, fit_head, pick, with_bare_fit,
};
use crate::figures::{news, time};
use crate::session::{Fitted, Session};
use crate::shared::{Derived, derived, while_some};
use crate::state::{Route, Store};
use crate::units::{Measure, Units};
use crate::words;

#[component]
pub fn Fit() -> impl IntoView {
    let store = expect_context::<Store>();
    let by_hand = store.watch(|state| state.hand.is_some());
    let fit = expect_context::<Session>().fit;
    let controls = move || {
        let chosen = Signal::derive(move || Some(usize::from(by_hand.get())));
        let on_choose = move |index: usize| store.choose(|state| state.hand = (index == 1).then(Vec::new));
        view! {
            <Segments label="Fit" options=vec!["By likelihood", "By hand"] chosen on_choose />
            {while_some(
                move || fit.current.get().filter(|_| by_hand.get()),
                |fitted| view! { <HandControls fitted /> },
            )}
            <SeriesMenu />
            <ModelControls>
                <Checkbox
                    label="Show more digits"
                    get=|state| state.more_digits
                    set=|state, more| state.more_digits = more
                />
            </ModelControls>
            {pick("Standard errors", |state| state.errors, |state, errors| state.errors = errors)}
        }
    };
    let content = move |fitted, units| {
        move || match by_hand.get() {
            true => view! { <HandFigures fitted units /> }.into_any(),
            false => view! { <Results fitted units /> }.into_any(),
        }
    };
    view! {
        <Page route=Route::Fit controls>
            {with_bare_fit(true, content)}
        </Page>
    }
}

#[component]
fn Results(fitted: Derived<Fitted>, units: Memo<Units>) -> impl IntoView {
    let more_digits = expect_context::<Store>().watch(|state| state.more_digits);
    let kind = expect_context::<Store>().watch(|state| state.errors);
    let timeline = Timeline::of_page();
    view! {
        {fit_head(fitted, Memo::new(move |_| fitted.get().fit.model.clone()))}
        <Chart
            name="returns"
            class="full tall"
            panel=derived(move || time::fitted_returns(&fitted.get(), units.get()))
            timeline
        />
        <Estimates fitted more_digits />
        <Facts
            name="fit"
            class="narrow"
            title="The fit"
            facts=Memo::new(move |_| facts(&fitted.get(), units.get(), more_digits.get()))
        />
        <Chart
            name="volatility"
            class="half taller"
            panel=derived(move || time::fitted_volatility(&fitted.get(), units.get()))
            timeline
        />
        <Chart
            name="news"
            class="half taller"
            panel=derived(move || news::fitted(&fitted.get(), kind.get(), units.get()))
        />
    }
}

pub(super) fn facts(fitted: &Fitted, units: Units, more_digits: bool) -> Vec<Fact> {
    let (fit, model) = (&fitted.fit, &fitted.fit.model);
    let total = |value: f64| [format::fixed(value, if more_digits { 5 } else { 2 })];
    let criterion = |name, value: f64| {
        Fact::new(
            name,
            format!("{} per return", format::fixed(value / fit.nobs as f64, 4)),
            total(value),
        )
    };
    let ending = match fit.ending {
        Ending::Converged => "converged",
        Ending::Boundary => "on a bound",
        _ => "not converged",
    };
    let long_run = match words::resting_variance(model) {
        Some((_, variance)) if model.long_run_variance().is_some() => Fact::new(
            "Long-run volatility",
            format!(
                "variance {}{}",
                if model.has_exact_moment(2.0) { "" } else { "≈ " },
                format::significant(variance, 4)
            ),
            [units.say(Measure::Annualised, variance)],
        ),
        Some((_, variance)) => Fact::new(
            "Typical volatility",
            "no long-run variance exists",
            [units.say(Measure::Annualised, variance)],
        ),
        None => Fact::new(
            "Long-run volatility",
            "needs persistence < 1",
            [words::no_long_run(model).into()],
        ),
    };
    vec![
        Fact::new(
            "Log-likelihood",
            format!("{} returns, {ending}", format::count(fit.nobs)),
            total(fit.log_likelihood),
        ),
        criterion("AIC", fit.aic()),
        criterion("BIC", fit.bic()),
        Fact::new(
            "Persistence",
            words::persistence_formula(model.spec()),
            [words::persistence(model.persistence())],
        ),
        long_run,
    ]
}
