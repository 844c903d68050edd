//! `#/labs/…`: any of the labs. What they show is worked out in `crates/labs`.

use garchlab_display::About;
use garchlab_labs::{Content, Lab, Need, Sheet};
use leptos::prelude::*;

use crate::components::{
    Chart, LabControls, Notice, Page, SeriesStatus, Timeline, Tone, describe_exports, facts_table,
};
use crate::exports::about;
use crate::session::{Bench, Hitch, Session};
use crate::shared::{Derived, Shared, while_some};
use crate::state::{Bundled, Provenance, Route, Store};

pub fn lab(lab: Lab) -> impl IntoView {
    let bench = expect_context::<Session>().bench(lab);
    let sheet = move || bench.outcome.get()?.ok();
    let ceiling = Memo::new(move |_| sheet()?.ceiling);
    let uses_current = expect_context::<Store>().watch(move |state| lab.needs(&state.labs).contains(&Need::Current));
    let hitch = Memo::new(move |_| bench.outcome.get()?.err());
    view! {
        <Page route=Route::Lab(lab) controls=move || view! { <LabControls lab ceiling /> } busy=bench.busy>
            <Show when=move || uses_current.get()>
                <SeriesStatus names_kept=true />
            </Show>
            <Show when=move || bench.busy.get() && bench.outcome.read().is_none()>
                <div class="working" role="status">
                    "Working…"
                </div>
            </Show>
            {move || hitch.get().map(|hitch| notice(bench, hitch))}
            {while_some(sheet, move |sheet| laid_out(sheet, uses_current))}
        </Page>
    }
}

fn notice(bench: Bench, hitch: Hitch) -> AnyView {
    let series = expect_context::<Session>().series;
    match hitch {
        Hitch::Failure(text) => view! {
            <Notice tone=Tone::Error text>
                <button on:click=move |_| bench.retry()>"Try again"</button>
            </Notice>
        }
        .into_any(),
        Hitch::Lack(lack) => {
            let is_new = |bundled: &&Bundled| {
                series
                    .current
                    .get_untracked()
                    .is_none_or(|data| data.name() != bundled.name)
            };
            let offer = lack
                .offer
                .as_deref()
                .and_then(Bundled::with_key)
                .filter(is_new)
                .map(|bundled| {
                    view! {
                        <button class="primary" on:click=move |_| series.open(Provenance::Bundled(bundled).into())>
                            "Use the "
                            {bundled.name}
                        </button>
                    }
                });
            view! {
                <Notice tone=Tone::Warning text=lack.message>
                    {offer}
                </Notice>
            }
            .into_any()
        }
    }
}

fn laid_out(sheet: Derived<Sheet>, uses_current: Memo<bool>) -> impl IntoView {
    let session = expect_context::<Session>();
    describe_exports(move || {
        let data = session.series.current.get().filter(|_| uses_current.get());
        let series = data.map(|data| about::series(&data, data.units)).unwrap_or_default();
        // A lab's figures state their own units.
        About {
            unit: String::new(),
            ..series
        }
        .with_warnings(sheet.get().warnings.clone())
    });
    let timeline = Timeline::of_page();
    let (formula, warnings) = (
        Memo::new(move |_| sheet.get().formula.clone()),
        Memo::new(move |_| sheet.get().warnings.clone()),
    );
    let places = move || {
        let place = |block: &garchlab_labs::Block| {
            (
                block.name.clone(),
                block.class.clone(),
                matches!(block.content, Content::Chart(_)),
            )
        };
        sheet.get().blocks.iter().map(place).collect::<Vec<_>>()
    };
    let block = move |(name, class, is_chart): (String, String, bool)| {
        let name = StoredValue::new(name);
        let content = move || {
            Some(
                sheet
                    .get()
                    .blocks
                    .iter()
                    .find(|block| block.name == *name.read_value())?
                    .content
                    .clone(),
            )
        };
        let timeline = class.contains("timed").then_some(timeline);
        if is_chart {
            let panel = move || {
                if let Content::Chart(panel) = content()? {
                    Some(Shared::new(panel))
                } else {
                    None
                }
            };
            let chart = move |panel| {
                view! { <Chart name=name.get_value() panel class=class.clone() nostrip:timeline=timeline /> }
            };
            while_some(panel, chart).into_any()
        } else {
            let table = move || {
                if let Content::Table(table) = content()? {
                    Some(table)
                } else {
                    None
                }
            };
            let shown = move |table: Memo<garchlab_labs::Table>| {
                let footnote = view! { <p class="footnote">{move || table.read().footnote.clone()}</p> };
                let head = Memo::new(move |_| (table.read().title.clone(), table.read().columns.clone()));
                facts_table(
                    &name.read_value(),
                    &class,
                    head.into(),
                    Memo::new(move |_| table.read().rows.clone()).into(),
                    Some(footnote.into_any()),
                )
            };
            while_some(table, shown).into_any()
        }
    };
    view! {
        <div class="equation formula" role="group" aria-label="The model" inner_html=formula />
        {move || warnings.get().into_iter().map(|text| view! { <Notice tone=Tone::Warning text /> }).collect_view()}
        <For each=places key=Clone::clone children=block />
    }
}
