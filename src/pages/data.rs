//! `#/data`: what do real returns look like, and is there an ARCH effect?

use garchlab_charts::{Ink, format};
use garchlab_engine::Distribution;
use garchlab_engine::checks::Battery;
use garchlab_engine::stats::Summary;
use garchlab_import::{Change, Unit};
use leptos::prelude::*;

use crate::components::{
    Chart, Fact, Facts, Page, ReadingControls, ReadingNotes, ReadingPreview, ReadingWarnings, SeriesMenu, SeriesStatus,
    StoredUploads, TestOptions, TestTable, Timeline, UnitControls, Upload, describe_exports,
};
use crate::equation;
use crate::exports::about;
use crate::figures::correlation::Correlations;
use crate::figures::{distribution, time};
use crate::session::{Dataset, Session};
use crate::shared::{Derived, Shared, derived, while_some};
use crate::state::{Provenance, Route, Store};
use crate::units::Units;

#[component]
pub fn Data() -> impl IntoView {
    let (store, series) = (expect_context::<Store>(), expect_context::<Session>().series);
    let bundled = store.watch(|state| match state.source.provenance {
        Provenance::Bundled(bundled) => Some(bundled),
        _ => None,
    });
    // Beside the refusal of another file, the units would seem to be that file's.
    let settled = move || series.current.get().filter(|_| series.problem.read().is_none());
    let kept = move || series.current.get().filter(|_| series.problem.read().is_some());
    let controls = move || {
        view! {
            <SeriesMenu />
            {move || {
                bundled
                    .get()
                    .filter(|_| series.problem.read().is_none())
                    .map(|bundled| view! { <p class="about">{bundled.interest}<small>{bundled.credit}</small></p> })
            }}
            <StoredUploads />
            <Upload />
            {while_some(move || series.examined(), |examined| view! { <ReadingControls examined /> })}
            {while_some(settled, |data| view! { <UnitControls data /> })}
            <TestOptions />
        }
    };
    view! {
        <Page route=Route::Data controls>
            <SeriesStatus />
            {while_some(
                settled,
                |data| {
                    view! {
                        <Heading data />
                        <ReadingWarnings data />
                    }
                },
            )}
            {while_some(move || series.examined(), |examined| view! { <ReadingPreview examined /> })}
            {while_some(settled, |data| view! { <ReadingNotes data /> })}
            {while_some(
                kept,
                |data| {
                    view! {
                        <h2 class="meanwhile">
                            "Meanwhile, the series is still "{move || data.get().name()}", as it was read before"
                        </h2>
                        <Heading data />
                    }
                },
            )}
            {while_some(move || series.current.get(), |data| view! { <Figures data /> })}
        </Page>
    }
}

/// How the returns come from the file, as an equation and in words.
#[component]
fn Heading(data: Derived<Dataset>) -> impl IntoView {
    let units = expect_context::<Session>().units(move || data.get().units);
    view! {
        <div class="equation">
            <div class="variance" inner_html=move || equation::returns(units.get().change) />
            <p class="reading">{move || reading(&data.get(), units.get())}</p>
        </div>
    }
}

#[component]
fn Figures(data: Derived<Dataset>) -> impl IntoView {
    let units = expect_context::<Session>().units(move || data.get().units);
    describe_exports(move || about::series(&data.get(), units.get()));
    let store = expect_context::<Store>();
    let (lags, logarithmic) = (
        store.watch(|state| state.test_lags),
        store.watch(|state| state.log_density),
    );
    let battery = derived(move || Battery::of_series(&data.get().returns, lags.get()));
    let correlations = derived(move || {
        [Correlations::of, Correlations::of_squares, Correlations::of_sizes].map(|compute| compute(&data.get().returns))
    });
    let correlogram = move |index: usize, title: &'static str| {
        derived(move || correlations.with(|all| all[index].panel(title, Ink::Data, &all.each_ref())))
    };
    let partials =
        derived(move || Correlations::partial_of_squares(&data.get().returns).panel("PACF of squares", Ink::Data, &[]));
    let qq = derived(move || {
        let (values, distribution) = (&distribution::scores(&data.get().returns), &Distribution::normal());
        distribution::Comparison {
            values,
            distribution,
            name: "normal",
            ink: Ink::Data,
        }
        .banded_qq("QQ plot")
    });
    let timeline = Timeline::of_page();
    let prices = derived(move || time::prices(&data.get(), units.get()).map(Shared::new));
    view! {
        <Show when=move || data.get().misreading().is_none()>
            <p class="conclusion">{move || battery.get().on_returns()}</p>
        </Show>
        {while_some(
            move || (*prices.get()).clone(),
            move |panel| view! { <Chart name="prices" class="wide prices" panel timeline /> },
        )}
        <Chart name="returns" class="wide" panel=derived(move || time::returns(&data.get(), units.get())) timeline />
        <Facts
            name="summary"
            class="narrow"
            title="Summary"
            facts=Memo::new(move |_| summary(&data.get(), units.get()))
        />
        <Chart
            name="histogram"
            class="narrow histogram"
            panel=derived(move || distribution::histogram(&data.get().returns, units.get(), logarithmic.get()))
        />
        <Chart name="acf" class="narrow" panel=correlogram(0, "ACF of returns") />
        <Chart name="acf-squares" class="narrow" panel=correlogram(1, "ACF of squares") />
        <Chart name="acf-sizes" class="narrow" panel=correlogram(2, "ACF of absolute values") />
        <Chart name="pacf" class="narrow tall" panel=partials />
        <Chart name="qq" class="narrow tall" panel=qq />
        <Chart
            name="percentiles"
            class="narrow tall"
            panel=derived(move || distribution::percentiles("Percentiles", &battery.get(), Ink::Faint))
        />
        <TestTable
            title="Tests"
            batteries=vec![("Verdict at 5%", battery)]
            footnote="Squares and absolute values are taken about the mean. Where volatility clusters, Ljung-Box on \
            the returns rejects too often, and the band around their ACF is too narrow. The fitted distribution \
            here is the normal with the returns’ mean and standard deviation; since those are estimated, the \
            p-values of Kolmogorov-Smirnov and the percentile χ² are too large."
        />
    }
}

/// How the series was read, in one line.
fn reading(data: &Dataset, units: Units) -> String {
    let unit = match units.unit {
        Unit::Percent => "in percent",
        Unit::Fraction => "as fractions",
        _ => "in their own unit",
    };
    let what = match (data.file.as_ref().map(|file| &file.column), units.change) {
        (Some(column), Some(Change::Difference)) => format!("plain differences of “{column}”"),
        (Some(column), Some(change)) => format!("{} returns {unit}, from the prices in “{column}”", change.key()),
        (Some(column), None) => format!("returns {unit}, from “{column}”"),
        (None, _) => format!("simulated returns {unit}"),
    };
    let count = data.returns.len();
    format!(
        "{} {what}, {} to {}",
        format::count(count),
        data.when(1, units),
        data.when(count, units)
    )
}

fn summary(data: &Dataset, units: Units) -> Vec<Fact> {
    let Some(summary) = Summary::of(&data.returns) else {
        return vec![];
    };
    let per_period = format!("per {}", units.period());
    let assumed = if data.file.as_ref().is_some_and(|file| file.periods_per_year.is_none()) {
        "; no dates, so check the periods per year"
    } else {
        ""
    };
    let annualised = units.percent(summary.sd * units.periods_per_year.sqrt());
    vec![
        Fact::new(
            "Annualised volatility",
            format!("standard deviation × √{}{assumed}", units.periods_per_year),
            [annualised],
        ),
        Fact::new("Standard deviation", &per_period, [units.percent(summary.sd)]),
        Fact::new("Mean", &per_period, [units.percent(summary.mean)]),
        Fact::new("Skewness", "a normal has 0", [format::fixed(summary.skewness, 2)]),
        Fact::new("Kurtosis", "a normal has 3", [format::fixed(summary.kurtosis, 2)]),
    ]
}
