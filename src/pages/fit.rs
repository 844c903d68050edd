//! `#/fit`: what are the estimates?

use garchlab_charts::format;
use garchlab_engine::{Choice, Ending, ErrorKind, Estimate, Init, Model, Parameter, Role, Shocks};
use leptos::prelude::*;

use crate::components::{
    Chart, Checkbox, Fact, Facts, ModelControls, Notice, Page, SeriesMenu, Timeline, Tone, pick, with_fit,
};
use crate::figures::time;
use crate::session::Fitted;
use crate::shared::{Derived, derived};
use crate::state::{Route, Store};
use crate::theme::css;
use crate::units::{Measure, Units};
use crate::words::{self, NO_SUCH_MOMENT};

#[component]
pub fn Fit() -> impl IntoView {
    let controls = || {
        view! {
            <SeriesMenu />
            <ModelControls>
                <Checkbox label="Show more digits" get=|state| state.more_digits set=|state, more| state.more_digits = more />
            </ModelControls>
            {pick("Standard errors", |state| state.errors, |state, errors| state.errors = errors)}
        }
    };
    view! { <Page route=Route::Fit controls>{with_fit(true, |fitted, units| view! { <Results fitted units /> })}</Page> }
}

#[component]
fn Results(fitted: Derived<Fitted>, units: Memo<Units>) -> impl IntoView {
    let more_digits = expect_context::<Store>().watch(|state| state.more_digits);
    let timeline = Timeline::of_page();
    view! {
        <Chart class="full tall" panel=derived(move || time::fitted_returns(&fitted.get(), units.get())) timeline />
        <Estimates fitted more_digits />
        <Facts class="narrow" title="The fit" facts=Memo::new(move |_| facts(&fitted.get(), units.get(), more_digits.get())) />
        <Chart class="full" panel=derived(move || time::fitted_volatility(&fitted.get(), units.get())) timeline />
    }
}

/// What `parameter` was in the model that made the series. A term that it lacked was zero, but normal shocks have no ν.
fn true_value(truth: &Model, parameter: Parameter) -> Option<f64> {
    let known = truth.parameters().find(|(known, _)| *known == parameter).map(|(_, value)| value);
    known.or((parameter.role != Role::Nu).then_some(0.0))
}

/// A warning where a simulated path was made with terms that the fitted model lacks.
fn misspecification(fitted: &Fitted) -> Option<String> {
    let estimated = fitted.fit.model.spec().parameters();
    let truth = fitted.data.truth.as_ref()?.0.parameters();
    let lacking = truth.filter(|(parameter, value)| *value != 0.0 && !estimated.contains(parameter));
    let terms =
        lacking.map(|(parameter, value)| format!("{} = {value}", parameter.symbol())).collect::<Vec<_>>().join(" and ");
    (!terms.is_empty()).then(|| {
        format!("The path was made with {terms}, which this model lacks, so its estimates need not be near the truth.")
    })
}

#[component]
fn Estimates(fitted: Derived<Fitted>, more_digits: Memo<bool>) -> impl IntoView {
    let kind = expect_context::<Store>().watch(|state| state.errors);
    let is_simulated = move || fitted.get().data.truth.is_some();
    let rows = move || {
        let (fitted, digits) = (fitted.get(), if more_digits.get() { 9 } else { 4 });
        let row = |estimate: Estimate| {
            let (parameter, or_none) = (estimate.parameter, |text: Option<String>| text.unwrap_or(format::NONE.into()));
            let truth = fitted
                .data
                .truth
                .as_ref()
                .map(|truth| or_none(true_value(&truth.0, parameter).map(|value| value.to_string())));
            let error = estimate.standard_error.map(|error| format::significant(error, digits));
            view! {
                <tr>
                    <th scope="row">
                        <var style:color=css(words::ink(parameter.role))>{parameter.symbol()}</var>
                        " "<small>{parameter.role.meaning()}</small>
                    </th>
                    {truth.map(|truth| view! { <td>{truth}</td> })}
                    <td class="strong">{format::significant(estimate.value, digits)}</td>
                    <td>{if estimate.on_bound { "on a bound".into() } else { or_none(error) }}</td>
                    <td>{or_none(estimate.t.map(|t| format::fixed(t, 2)))}</td>
                    <td>{or_none(estimate.p_value.map(words::p_value))}</td>
                </tr>
            }
        };
        fitted.fit.estimates(kind.get()).into_iter().map(row).collect_view()
    };
    let notes = move || {
        let fit = &fitted.get().fit;
        // The reason for a failure is already at the top of the page.
        let caveats = fit.notes.iter().skip(usize::from(fit.ending == Ending::Failed));
        let texts = caveats.map(ToString::to_string).chain(misspecification(&fitted.get()));
        texts.map(|text| view! { <Notice tone=Tone::Warning text /> }).collect_view()
    };
    view! {
        <section class="estimates wide">
            <div class="scrolls">
                <table aria-label="Estimates">
                    <thead>
                        <tr>
                            <th scope="col"><h2>"Parameter"</h2></th>
                            <Show when=is_simulated><th scope="col">"Truth"</th></Show>
                            <th scope="col">"Estimate"</th>
                            <th scope="col">"Std error"</th>
                            <th scope="col">"t"</th>
                            <th scope="col">"p"</th>
                        </tr>
                    </thead>
                    <tbody>{rows}</tbody>
                </table>
            </div>
            {notes}
            <p class="footnote">{move || conventions(&fitted.get(), kind.get())}</p>
        </section>
    }
}

/// What a student needs in order to explain a difference from another program.
fn conventions(fitted: &Fitted, kind: ErrorKind) -> String {
    let errors = match kind {
        ErrorKind::Robust if fitted.fit.model.spec().shocks() == Shocks::Normal => {
            "hold up even if the shocks are not normal"
        }
        ErrorKind::Robust => "allow for shocks that are not exactly t, though the estimates may then be biased",
        _ => "assume that the shock distribution is right",
    };
    let start = match fitted.fit.options.init {
        Init::Backcast => "a backcast of the first 75 returns",
        _ => "the sample variance",
    };
    let scaled =
        if fitted.fit.model.spec().shocks() == Shocks::StudentT { " The t is scaled to unit variance." } else { "" };
    format!(
        "{} standard errors, which {errors}. The recursion starts from {start}; a program that starts otherwise will \
         differ slightly.{scaled}",
        kind.label()
    )
}

fn facts(fitted: &Fitted, units: Units, more_digits: bool) -> Vec<Fact> {
    let (fit, model) = (&fitted.fit, &fitted.fit.model);
    let total = |value: f64| [format::fixed(value, if more_digits { 5 } else { 2 })];
    let criterion = |name, value: f64| {
        Fact::new(name, format!("{} per return", format::fixed(value / fit.nobs as f64, 4)), total(value))
    };
    let ending = match fit.ending {
        Ending::Converged => "converged",
        Ending::Boundary => "on a bound",
        _ => "not converged",
    };
    let long_run = match model.long_run_variance() {
        Some(variance) => Fact::new(
            "Long-run volatility",
            format!("variance {}", format::significant(variance, 4)),
            [units.say(Measure::Annualised, variance)],
        ),
        None => Fact::new("Long-run volatility", "needs persistence < 1", [NO_SUCH_MOMENT.into()]),
    };
    vec![
        Fact::new(
            "Log-likelihood",
            format!("{} returns, {ending}", format::count(fit.nobs)),
            total(fit.log_likelihood),
        ),
        criterion("AIC", fit.aic()),
        criterion("BIC", fit.bic()),
        Fact::new("Persistence", words::persistence_formula(model.spec()), [words::persistence(model.persistence())]),
        long_run,
    ]
}
