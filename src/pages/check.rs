//! `#/check`: did the model capture the dependence and the tails?

use garchlab_charts::Ink;
use garchlab_engine::{Distribution, Shocks};
use leptos::prelude::*;

use crate::components::{Chart, ModelControls, Page, SeriesMenu, TestLags, TestTable, Timeline, with_fit};
use crate::figures::correlation::Correlations;
use crate::figures::distribution::{qq, scores};
use crate::figures::time;
use crate::session::Fitted;
use crate::shared::{Derived, derived};
use crate::state::{Route, Store};
use crate::units::Units;
use crate::verdicts::Battery;

#[component]
pub fn Check() -> impl IntoView {
    view! {
        <Page route=Route::Check controls=|| view! { <SeriesMenu /> <ModelControls /> <TestLags /> }>
            {with_fit(false, |fitted, units| view! { <Diagnostics fitted units /> })}
        </Page>
    }
}

#[component]
fn Diagnostics(fitted: Derived<Fitted>, units: Memo<Units>) -> impl IntoView {
    let lags = expect_context::<Store>().watch(|state| state.test_lags);
    let before = derived(move || fitted.get().filtered.residuals.clone());
    let after = derived(move || fitted.get().filtered.standardised());
    let side_by_side = move |compute: fn(&[f64]) -> Correlations, titles: [&'static str; 2]| {
        let both = derived(move || [compute(&before.get()), compute(&after.get())]);
        [(0, Ink::Data), (1, Ink::Model)].map(|(side, ink)| {
            let panel = derived(move || both.with(|both| both[side].panel(titles[side], ink, &both.each_ref())));
            view! { <Chart class="half" panel /> }
        })
    };
    let [tests_before, tests_after] =
        [before, after].map(|values| derived(move || Battery::run(&values.get(), lags.get())));
    let is_normal = Memo::new(move |_| fitted.get().fit.model.spec().shocks() == Shocks::Normal);
    // With normal shocks the fitted distribution is the normal, which frees a place for the raw residuals.
    let against_normal = derived(move || {
        if is_normal.get() {
            qq(
                "Before: residuals against the normal",
                &scores(&before.get()),
                &Distribution::normal(),
                "normal",
                Ink::Data,
            )
        } else {
            qq("After: z against the normal", &after.get(), &Distribution::normal(), "normal", Ink::Model)
        }
    });
    let against_fitted = derived(move || {
        let (name, ink) = if is_normal.get() { ("fitted normal", Ink::Model) } else { ("fitted t", Ink::Nu) };
        qq(&format!("After: z against the {name}"), &after.get(), &fitted.get().fit.model.distribution(), name, ink)
    });
    view! {
        <p class="conclusion">{move || tests_after.get().on_residuals(fitted.get().fit.model.spec())}</p>
        <Chart class="full" panel=derived(move || time::standardised(&fitted.get().data, &after.get(), units.get())) timeline=Timeline::of_page() />
        {side_by_side(Correlations::of_squares, ["Before: ACF of squared residuals", "After: ACF of z²"])}
        {side_by_side(Correlations::of, ["Before: ACF of residuals", "After: ACF of z"])}
        <Chart class="half taller" panel=against_normal />
        <Chart class="half taller" panel=against_fitted />
        <TestTable
            title="Tests, at the 5% level"
            batteries=vec![("Before: residuals ε", tests_before), ("After: standardised z", tests_after)]
            footnote="Degrees of freedom equal the lags, with nothing deducted for α and β, so the p-values for the squares of z are approximate."
        />
    }
}
