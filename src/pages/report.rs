//! `#/fit/report`: the fit on one printable page, and in other forms to take away.

use garchlab_charts::{Ink, format};
use garchlab_engine::checks::Battery;
use garchlab_handouts::{Handout, Subject};
use leptos::prelude::*;

use crate::components::{
    Chart, Checklist, Description, Dialogs, Estimates, Facts, Fold, ModelControls, Page, SeriesMenu, Timeline,
    describe_exports, download, fit_head, with_bare_fit,
};
use crate::figures::correlation::Correlations;
use crate::figures::distribution::Comparison;
use crate::figures::time;
use crate::session::{Fitted, Session};
use crate::shared::{Derived, derived, while_some};
use crate::state::{Route, Store};
use crate::units::Units;
use crate::{exports, words};

const HORIZON: usize = 60;

#[component]
pub fn Report() -> impl IntoView {
    let fit = expect_context::<Session>().fit.current;
    let usable = move || {
        fit.get()
            .filter(|fitted| fitted.fit.ending != garchlab_engine::Ending::Failed)
    };
    let controls = move || {
        view! {
            {while_some(usable, takeaways)}
            <SeriesMenu />
            <Fold label="Change the model">
                <ModelControls />
            </Fold>
        }
    };
    view! {
        <Page route=Route::Report controls>
            {with_bare_fit(false, pages)}
        </Page>
    }
}

fn takeaways(fitted: Derived<Fitted>) -> impl IntoView {
    let (store, dialogs) = (expect_context::<Store>(), expect_context::<Dialogs>());
    let units = expect_context::<Session>().units(move || fitted.get().data.units);
    describe_exports(move || exports::about::fit(&fitted.get(), units.get()));
    let description = Description::inherited();
    let offer = move |title: &'static str, file: &'static str, handout: fn(Subject) -> Handout| {
        let subject = move || {
            let Fitted { data, fit, .. } = &*fitted.get_untracked();
            Subject {
                about: description.get(),
                regressors: exports::about::regressors(data),
                sample: data.sample.clone(),
                fit: fit.clone(),
                errors: store.peek(|state| state.errors),
                more_digits: store.peek(|state| state.more_digits),
            }
        };
        view! { <button on:click=move |_| dialogs.hand_out(title, file, handout(subject()))>{title}</button> }
    };
    let results = move || {
        let fitted = fitted.get();
        let origin = fitted
            .fit
            .model
            .origin(&fitted.data.sample, fitted.fit.options.init, usize::MAX);
        let forecast = origin.forecast(HORIZON);
        exports::forecast(
            &fitted,
            fitted.data.returns.len(),
            &(origin.outlook(&forecast.variances), forecast),
            HORIZON,
        )
    };
    view! {
        <button class="primary" on:click=|_| _ = window().print()>
            "Print, or save as PDF"
        </button>
        {download("the results", "results.csv", results)}
        {offer("Table in Markdown", "estimates.md", Handout::Markdown)}
        {offer("Table in LaTeX", "estimates.tex", Handout::Latex)}
        {offer("Reproduce in Python", "reproduce.py", Handout::Python)}
        {offer("Reproduce in R", "reproduce.R", Handout::R)}
    }
}

fn pages(fitted: Derived<Fitted>, units: Memo<Units>) -> impl IntoView {
    let store = expect_context::<Store>();
    let (lags, more_digits) = (
        store.watch(|state| state.test_lags),
        store.watch(|state| state.more_digits),
    );
    let (model, shocks) = (
        Memo::new(move |_| fitted.get().fit.model.clone()),
        derived(move || fitted.get().filtered.standardised()),
    );
    let qq = derived(move || {
        let name = format!("fitted {}", words::distribution(model.read().spec().shocks()));
        Comparison {
            values: &shocks.get(),
            distribution: &model.read().distribution(),
            name: &name,
            ink: Ink::Model,
        }
        .banded_qq("QQ plot of z")
    });
    let about = move || {
        let (data, units) = (&fitted.get().data, units.get());
        let count = data.returns.len();
        format!(
            "{} returns, from {} to {}. {}.",
            format::count(count),
            data.when(1, units),
            data.when(count, units),
            units.return_label()
        )
    };
    view! {
        <div class="title">
            <h2>{move || format!("{}: {}", fitted.get().data.name(), model.read().spec())}</h2>
            <p>{about}</p>
        </div>
        {fit_head(fitted, model)}
        <Estimates fitted more_digits />
        <Facts
            name="fit"
            class="narrow"
            title="The fit"
            facts=Memo::new(move |_| super::fit::facts(&fitted.get(), units.get(), more_digits.get()))
        />
        <Chart
            name="volatility"
            class="full"
            panel=derived(move || time::fitted_volatility(&fitted.get(), units.get()))
            timeline=Timeline::of_page()
        />
        <Checklist
            fitted
            battery=derived(move || Battery::of_standardised(&fitted.get().fit, &fitted.get().filtered, lags.get()))
        />
        <Chart name="qq" class="half" panel=qq />
        <Chart
            name="acf-squares"
            class="half"
            panel=derived(move || Correlations::of_squares(&shocks.get()).panel("ACF of z²", Ink::Model, &[]))
        />
        <Chart name="forecast" class="full" panel=derived(move || time::onward(&fitted.get(), HORIZON, units.get())) />
        <p class="footnote origin">"Made with GARCH Lab: "{store.watch(crate::components::address)}</p>
    }
}
