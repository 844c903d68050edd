//! `#/check`: did the model capture the dependence and the tails?

use garchlab_charts::{Ink, format};
use garchlab_engine::checks::Battery;
use garchlab_engine::{Distribution, Shocks};
use leptos::prelude::*;

use crate::components::{
    Chart, Checklist, Fact, Facts, ModelControls, Page, SeriesMenu, TestOptions, TestTable, Timeline, with_fit,
};
use crate::figures::correlation::Correlations;
use crate::figures::distribution::{Comparison, percentiles, scores};
use crate::figures::{Panel, time};
use crate::session::Fitted;
use crate::shared::{Derived, derived};
use crate::state::{Route, Store};
use crate::units::Units;
use crate::words;

const FOOTNOTE: &str = "Ljung-Box on z loses a degree of freedom for each estimated ARMA term. On z² nothing is \
    deducted for α and β, so its p-value is approximate. Kolmogorov-Smirnov and the percentile χ² take the \
    distribution as given; since it was fitted to these values, their p-values are too large, and a pass is weak \
    evidence. Before the fit, the distribution is the normal.";

#[component]
pub fn Check() -> impl IntoView {
    view! {
        <Page
            route=Route::Check
            controls=|| {
                view! {
                    <SeriesMenu />
                    <ModelControls />
                    <TestOptions />
                }
            }
        >
            {with_fit(false, |fitted, units| view! { <Diagnostics fitted units /> })}
        </Page>
    }
}

#[component]
fn Diagnostics(fitted: Derived<Fitted>, units: Memo<Units>) -> impl IntoView {
    let store = expect_context::<Store>();
    let (lags, logarithmic) = (
        store.watch(|state| state.test_lags),
        store.watch(|state| state.log_density),
    );
    let spec = Memo::new(move |_| fitted.get().fit.model.spec());
    let before = derived(move || fitted.get().filtered.residuals.clone());
    let after = derived(move || fitted.get().filtered.standardised());
    let side_by_side = move |name: &'static str, compute: fn(&[f64]) -> Correlations, titles: [&'static str; 2]| {
        let both = derived(move || [compute(&before.get()), compute(&after.get())]);
        [(0, Ink::Data), (1, Ink::Model)].map(|(side, ink)| {
            let panel = derived(move || both.with(|both| both[side].panel(titles[side], ink, &both.each_ref())));
            view! { <Chart name=format!("{name}-{}", ["before", "after"][side]) class="half" panel /> }
        })
    };
    let tests_before = derived(move || Battery::of_residuals(&fitted.get().fit, &fitted.get().filtered, lags.get()));
    let tests_after = derived(move || Battery::of_standardised(&fitted.get().fit, &fitted.get().filtered, lags.get()));
    // With normal shocks the fitted distribution is the normal, which frees a place for the raw residuals.
    let against_normal = derived(move || {
        let (title, values, ink) = if spec.get().shocks() == Shocks::Normal {
            ("Before: residuals against the normal", scores(&before.get()), Ink::Data)
        } else {
            ("After: z against the normal", after.get().to_vec(), Ink::Model)
        };
        Comparison {
            values: &values,
            distribution: &Distribution::normal(),
            name: "normal",
            ink,
        }
        .banded_qq(title)
    });
    let against_fitted = move |draw: &dyn Fn(&Comparison) -> Panel| {
        let (shocks, distribution) = (spec.get().shocks(), fitted.get().fit.model.distribution());
        let (name, ink) = (
            format!("fitted {}", words::distribution(shocks)),
            if shocks == Shocks::Normal { Ink::Model } else { Ink::Nu },
        );
        draw(&Comparison {
            values: &after.get(),
            distribution: &distribution,
            name: &name,
            ink,
        })
    };
    let qq = derived(move || against_fitted(&|z| z.banded_qq(&format!("After: z against the {}", z.name))));
    let density = derived(move || against_fitted(&|z| z.histogram("After: density of z", logarithmic.get())));
    view! {
        <Checklist fitted battery=tests_after />
        <Chart
            name="residuals"
            class="wide"
            panel=derived(move || time::standardised(&fitted.get(), &after.get(), units.get()))
            timeline=Timeline::of_page()
        />
        <Facts
            name="shape"
            class="narrow"
            title="Shape"
            columns=&["Before", "After"]
            facts=Memo::new(move |_| shape(&fitted.get(), [&tests_before.get(), &tests_after.get()]))
        />
        {side_by_side(
            "acf-squares",
            Correlations::of_squares,
            ["Before: ACF of squared residuals", "After: ACF of z²"],
        )}
        {side_by_side(
            "pacf",
            Correlations::partial_of_squares,
            ["Before: PACF of squared residuals", "After: PACF of z²"],
        )}
        {side_by_side("acf", Correlations::of, ["Before: ACF of residuals", "After: ACF of z"])}
        <Chart name="qq-normal" class="half taller" panel=against_normal />
        <Chart name="qq" class="half taller" panel=qq />
        <Chart name="density" class="half taller" panel=density />
        <Chart
            name="percentiles"
            class="half taller"
            panel=derived(move || percentiles("After: fitted percentiles", &tests_after.get(), Ink::Envelope))
        />
        <TestTable
            title="Tests, at the 5% level"
            batteries=vec![("Before: residuals ε", tests_before), ("After: standardised z", tests_after)]
            footnote=FOOTNOTE
        />
    }
}

fn shape(fitted: &Fitted, batteries: [&Battery; 2]) -> Vec<Fact> {
    let both = |get: fn(garchlab_engine::stats::Summary) -> f64| {
        batteries.map(|battery| {
            battery
                .summary
                .map_or(format::NONE.into(), |summary| format::fixed(get(summary), 2))
        })
    };
    let expected = fitted
        .fit
        .model
        .distribution()
        .kurtosis()
        .map_or(words::INFINITE.into(), |k| format::fixed(k, 2));
    vec![
        Fact::new("Std deviation", "z should have 1", both(|summary| summary.sd)),
        Fact::new("Skewness", "a normal has 0", both(|summary| summary.skewness)),
        Fact::new(
            "Kurtosis",
            format!("the fitted shocks have {expected}"),
            both(|summary| summary.kurtosis),
        ),
    ]
}
