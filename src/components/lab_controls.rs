//! The controls of a lab, made from its dials.

use garchlab_labs::{Dial, Kind, Lab, Need};
use leptos::prelude::*;

use super::{Menu, Segments, SeriesMenu, Slider, Track};
use crate::session::Session;
use crate::state::{Companion, Store};

/// `ceiling` is a dial whose slider should stop early, and where.
#[component]
pub fn LabControls(lab: Lab, ceiling: Memo<Option<(Dial, usize)>>) -> impl IntoView {
    let store = expect_context::<Store>();
    let (dials, needs) = (
        store.watch(move |state| lab.dials(&state.labs)),
        store.watch(move |state| lab.needs(&state.labs)),
    );
    let entry = move |dial: Dial| {
        let chooses_data = matches!(dial, Dial::Data | Dial::Bars | Dial::Set);
        view! {
            {control(dial, ceiling)}
            <Show when=move || chooses_data && needs.read().contains(&Need::Current)>
                <SeriesMenu />
            </Show>
            <Show when=move || chooses_data && needs.read().contains(&Need::Companions)>{[0, 1].map(companion)}</Show>
        }
    };
    view! { <For each=move || dials.get() key=|dial| *dial children=entry /> }
}

fn control(dial: Dial, ceiling: Memo<Option<(Dial, usize)>>) -> AnyView {
    let (store, [_, symbol, label]) = (expect_context::<Store>(), dial.names());
    let value = store.watch(move |state| state.labs.get(dial));
    let whole = match dial.kind() {
        Kind::Options(options) => {
            let chosen = Signal::derive(move || Some(value.get() as usize));
            let on_choose = move |index: usize| store.choose(|state| state.labs.set(dial, index as f64));
            let options: Vec<_> = options.into_iter().map(|option| option.1).collect();
            return match options.len() {
                ..=3 => view! { <Segments label options chosen on_choose /> }.into_any(),
                _ => {
                    let options: Vec<_> = options.into_iter().map(String::from).collect();
                    view! { <Menu label options chosen on_choose /> }.into_any()
                }
            };
        }
        Kind::Whole(_, most) if dial == Dial::Seed => {
            let redraw =
                move |_| store.choose(|state| state.labs.set(dial, (state.labs.get(dial) + 1.0) % (most + 1) as f64));
            return view! { <button on:click=redraw>"New draws"</button> }.into_any();
        }
        Kind::Whole(low, high) if low >= 200 => Track::whole(low..=high).logarithmic(),
        Kind::Whole(low, high) => Track::whole(low..=high),
        Kind::Real(low, high) => Track::real(low..=high),
    };
    let last = move || {
        ceiling
            .get()
            .filter(|ceiling| ceiling.0 == dial)
            .map(|ceiling| ceiling.1)
    };
    let track = store.watch(move |state| match (last(), state.labs.reach(dial)) {
        (Some(last), _) => Track::whole(0..=last.max(1)),
        (_, Some([low, high])) => Track::real(low..=high),
        _ => whole,
    });
    let on_change = move |value: f64| {
        // The end of a shortened slider stays the end when another series lengthens it.
        let is_at_end = untrack(last).is_some_and(|last| value >= last as f64);
        store.adjust(|state| state.labs.set(dial, if is_at_end { f64::MAX } else { value }));
    };
    let value = Signal::derive(move || value.get().min(last().map_or(f64::MAX, |last| last as f64)));
    view! { <Slider label symbol ink=dial.ink() track typed=whole value on_change /> }.into_any()
}

/// The menu for the second or the third series.
fn companion(place: usize) -> impl IntoView {
    let (store, series) = (expect_context::<Store>(), expect_context::<Session>().series);
    let chosen = store.watch(move |state| state.companions[place].clone());
    let offered = Memo::new(move |_| {
        let file = series.current.get().and_then(|data| {
            data.file
                .as_ref()
                .map(|file| (file.columns.clone(), file.column.clone()))
        });
        let (columns, own) = file.unwrap_or_default();
        let columns = columns
            .into_iter()
            .filter(|column| *column != own)
            .map(Companion::Column);
        let others = series.files.offered().into_iter().map(Companion::Series);
        let mut offered: Vec<_> = [None].into_iter().chain(others.chain(columns).map(Some)).collect();
        offered.extend(Some(chosen.get()).filter(|chosen| !offered.contains(chosen)));
        offered
    });
    let name = |entry: &Option<Companion>| entry.as_ref().map_or("None".into(), Companion::label);
    view! {
        <Menu
            label={["Second series", "Third series"][place]}
            options=Signal::derive(move || offered.read().iter().map(name).collect::<Vec<_>>())
            chosen=Signal::derive(move || {
                let chosen = chosen.get();
                offered.read().iter().position(|entry| *entry == chosen)
            })
            on_choose=move |index: usize| {
                let entry = offered.read_untracked().get(index).cloned().flatten();
                store.choose(|state| state.companions[place] = entry);
            }
        />
    }
}
