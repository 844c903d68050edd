//! The table of estimates, with its notes.

use garchlab_charts::format;
use garchlab_engine::{Choice, ErrorKind, Estimate, Init, Model, Parameter, Role, Shocks, Spec};
use leptos::prelude::*;

use super::{Notice, Tone};
use crate::session::Fitted;
use crate::shared::Derived;
use crate::state::Store;
use crate::theme::css;
use crate::words;

/// Whether a parameter with this role means the same in both models.
fn means_the_same(role: Role, first: Spec, second: Spec) -> bool {
    match role {
        Role::Premium => first.premium() == second.premium(),
        _ => !words::is_of_variance(role) || words::level(first) == words::level(second),
    }
}

/// What `parameter` of `spec` was in the model that made the series. A term that it lacked was zero.
fn true_value(truth: &Model, spec: Spec, parameter: Parameter) -> Option<f64> {
    let same = |known: &Parameter| {
        known.name() == parameter.name() && (known.role == parameter.role || known.name() == "omega")
    };
    match (truth.parameters().find(|pair| same(&pair.0)), parameter.role) {
        (Some((_, value)), role) => means_the_same(role, truth.spec(), spec).then_some(value),
        (None, Role::Xi) => Some(1.0),
        (None, Role::Nu | Role::GedShape) => None,
        (None, role) => (role == Role::Premium || means_the_same(role, truth.spec(), spec)).then_some(0.0),
    }
}

/// A warning where a simulated path was made with terms that the fitted model lacks.
fn misspecification(fitted: &Fitted) -> Option<String> {
    let (spec, truth) = (fitted.fit.model.spec(), &fitted.data.truth.as_ref()?.0);
    let is_missed = |(parameter, value): &(Parameter, f64)| {
        let matched = |own: &Parameter| own.name() == parameter.name() && true_value(truth, spec, *own).is_some();
        *value != f64::from(parameter.role == Role::Xi) && !spec.parameters().iter().any(matched)
    };
    let terms: Vec<_> = truth
        .parameters()
        .filter(is_missed)
        .map(|(parameter, value)| format!("{} = {value}", parameter.symbol()))
        .collect();
    let cause = if words::level(spec) == words::level(truth.spec()) {
        format!(
            "with {}, which this model lacks",
            Some(terms.join(" and ")).filter(|terms| !terms.is_empty())?
        )
    } else {
        format!("by {}, another kind of equation", truth.spec().variance().label())
    };
    Some(format!(
        "The path was made {cause}, so its estimates need not be near the truth."
    ))
}

#[component]
pub fn Estimates(fitted: Derived<Fitted>, more_digits: Memo<bool>) -> impl IntoView {
    let kind = expect_context::<Store>().watch(|state| state.errors);
    let is_simulated = move || fitted.get().data.truth.is_some();
    let rows = move || {
        let (fitted, digits) = (fitted.get(), if more_digits.get() { 9 } else { 4 });
        let row = |estimate: Estimate| {
            let (parameter, or_none) = (estimate.parameter, |text: Option<String>| {
                text.unwrap_or(format::NONE.into())
            });
            let truth = fitted.data.truth.as_ref().map(|truth| {
                or_none(
                    true_value(&truth.0, fitted.fit.model.spec(), parameter)
                        .map(|value| value.to_string().replace('-', "−")),
                )
            });
            let error = estimate.standard_error.map(|error| format::significant(error, digits));
            let marks = [(estimate.fixed, "fixed"), (estimate.on_bound, "on a bound")];
            let error = marks
                .into_iter()
                .find(|mark| mark.0)
                .map(|mark| mark.1.into())
                .or(error);
            let regressor = parameter.lag.filter(|_| parameter.role == Role::Regressor);
            let meaning = match regressor.and_then(|number| fitted.data.source.reading.regressors.get(number - 1)) {
                Some(regressor) => format!("{regressor}, lagged"),
                None if estimate.implied => "1 less the other weights".into(),
                None => words::meaning(fitted.fit.model.spec(), parameter.role).into(),
            };
            view! {
                <tr>
                    <th scope="row">
                        <var style:color=css(words::ink(parameter.role))>{parameter.symbol()}</var>
                        " "
                        <small>{meaning}</small>
                    </th>
                    {truth.map(|truth| view! { <td>{truth}</td> })}
                    <td class="strong">{format::significant(estimate.value, digits)}</td>
                    <td>{or_none(error)}</td>
                    <td>{or_none(estimate.t.map(|t| format::fixed(t, 2)))}</td>
                    <td>{or_none(estimate.p_value.map(words::p_value))}</td>
                </tr>
            }
        };
        fitted.fit.estimates(kind.get()).into_iter().map(row).collect_view()
    };
    let notes = move || {
        let fit = &fitted.get().fit;
        // The serious ones are already at the top of the page.
        let caveats = fit.notes.iter().filter(|note| !note.is_serious());
        let texts = caveats.map(ToString::to_string).chain(misspecification(&fitted.get()));
        texts
            .map(|text| view! { <Notice tone=Tone::Warning text /> })
            .collect_view()
    };
    view! {
        <section class="estimates wide" class:focused=super::focused("estimates")>
            <div class="scrolls" tabindex="0" role="group" aria-label="The table of estimates">
                <table aria-label="Estimates">
                    <thead>
                        <tr>
                            <th scope="col">
                                <h2>"Parameter"</h2>
                            </th>
                            <Show when=is_simulated>
                                <th scope="col">"Truth"</th>
                            </Show>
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
    let shocks = fitted.fit.model.spec().shocks();
    let errors = match kind {
        ErrorKind::Robust if shocks == Shocks::Normal => "hold up even if the shocks are not normal".into(),
        ErrorKind::Robust => {
            format!(
                "allow for shocks that are not exactly {}, though the estimates may then be biased",
                words::distribution(shocks)
            )
        }
        _ => "assume that the shock distribution is right".into(),
    };
    let start = match fitted.fit.options.init {
        Init::Backcast => format!("a backcast of the first {} returns", fitted.fit.nobs.min(75)),
        _ => "the sample variance".into(),
    };
    let recursion = (fitted.fit.model.spec().arch_lags() > 0)
        .then(|| format!(" The recursion starts from {start}; a program that starts otherwise will differ slightly."));
    let scaled =
        (shocks != Shocks::Normal).then(|| format!(" The {} is scaled to unit variance.", words::distribution(shocks)));
    let skipped = match fitted.first() - 1 {
        0 => None,
        1 => Some(" The first return serves only as a lag.".into()),
        count => Some(format!(" The first {count} returns serve only as lags.")),
    };
    let rest: String = recursion.into_iter().chain(scaled).chain(skipped).collect();
    format!("{} standard errors, which {errors}.{rest}", kind.label())
}
