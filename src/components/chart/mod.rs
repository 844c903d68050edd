//! A figure on a canvas, with its title, legend, read-out and sentence.

mod canvas;
mod gestures;
mod overlay;
mod tools;
mod viewport;

use garchlab_charts::{Frame, Span};
use leptos::html;
use leptos::prelude::*;

pub use self::canvas::picture;
use self::gestures::Gestures;
use self::overlay::{Legend, Overlay};
pub use self::tools::focused;
use self::viewport::Viewport;
use crate::figures::Panel;
use crate::shared::{Derived, leave_tidily};
use crate::state::Store;
use crate::theme::Look;

/// A zoom and a cursor. Stacked time charts share one; any other chart has its own.
#[derive(Clone, Copy)]
pub struct Timeline {
    zoom: Signal<Option<Span>>,
    set_zoom: Callback<Option<Span>>,
    cursor: RwSignal<Option<f64>>,
}

impl Timeline {
    /// That of the page's time charts.
    pub fn of_page() -> Self {
        let store = expect_context::<Store>();
        let set_zoom = Callback::new(move |zoom| store.adjust(|state| state.zoom = zoom));
        Self {
            zoom: store.watch(|state| state.zoom).into(),
            set_zoom,
            cursor: RwSignal::new(None),
        }
    }

    fn of_figure(name: &str) -> Self {
        let (store, name) = (expect_context::<Store>(), StoredValue::new(name.to_string()));
        let set_zoom =
            Callback::new(move |zoom| store.adjust(|state| state.showing.set_zoom(&name.read_value(), zoom)));
        Self {
            zoom: store.watch(move |state| state.showing.zoom(&name.read_value())).into(),
            set_zoom,
            cursor: RwSignal::new(None),
        }
    }
}

#[component]
pub fn Chart(
    /// What links call it, which must never change.
    #[prop(into)]
    name: String,
    panel: Derived<Panel>,
    /// Its width in the grid and its height, as classes of `layout.css`.
    #[prop(into)]
    class: String,
    #[prop(optional)] timeline: Option<Timeline>,
    /// Holds the vertical axis still for as long as this number stays the same.
    #[prop(optional, into)]
    hold: Option<Signal<usize>>,
    /// Makes a drag choose an x, where it would otherwise zoom.
    #[prop(optional, into)]
    on_pick: Option<Callback<f64>>,
    /// Makes the figure a map, on which a drag or the arrow keys choose an x and a y.
    #[prop(optional)]
    on_point: Option<Callback<(f64, f64)>>,
    /// Hears where a click was.
    #[prop(optional)]
    on_click: Option<Callback<(f64, f64)>>,
    /// Controls beside the title.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let look = expect_context::<Look>();
    let timeline = timeline.unwrap_or_else(|| Timeline::of_figure(&name));
    let is_focused = focused(&name);
    let (plot, canvas) = (NodeRef::<html::Div>::new(), NodeRef::<html::Canvas>::new());
    let Viewport { surface, on_screen } = Viewport::of(plot);
    // A chart that is out of sight sits out a drag, and catches up when the hand pauses.
    let panel = expect_context::<Store>().between_drags(move || !on_screen.get(), move || panel.get());
    let resets = RwSignal::new(0_usize);

    let limits = Memo::new(move |last: Option<&(Span, Span, _)>| {
        let (panel, zoom) = (panel.get(), timeline.zoom.get());
        let whole = panel.figure.x_span();
        let x = zoom.and_then(|zoom| zoom.within(whole)).unwrap_or(whole);
        let needed = panel.figure.y_span(x);
        let occasion = hold.map(|hold| (hold.get(), resets.get(), zoom, panel.figure.y_label.clone()));
        let held = last.filter(|last| occasion.is_some() && last.2 == occasion);
        (x, held.map_or(needed, |last| last.1.held_for(needed)), occasion)
    });
    let frame = Memo::new(move |_| {
        let (x, y) = limits.with(|limits| (limits.0, limits.1));
        Some(Frame::new(&panel.get().figure, surface.get()?, x, y))
    });
    Effect::new(move || {
        leave_tidily();
        look.fonts.track();
        // An effect must read a memo before any that depends on it, or Leptos may miss the change.
        let panel = panel.get();
        if let Some((canvas, frame)) = canvas.get().zip(frame.get()) {
            canvas::paint(&canvas, &panel.figure, &frame, look.theme.get());
        }
    });

    let gestures = Gestures {
        panel,
        frame,
        timeline,
        on_pick,
        on_point,
        on_click,
        height: RwSignal::new(0.0),
        pending: StoredValue::new(None),
        resets,
        selection: RwSignal::new(None),
        active: RwSignal::new(false),
    };
    let keys = match (on_point, on_pick.is_some() || on_click.is_some()) {
        (Some(_), _) => "Arrow keys move the point.",
        (_, true) => "Arrow keys move along it, Enter chooses, plus and minus zoom, Escape resets.",
        _ => "Arrow keys move along it, plus and minus zoom, Escape resets.",
    };
    let title = Memo::new(move |_| panel.get().title.clone());
    let caption = Memo::new(move |_| panel.get().caption.clone());
    view! {
        <figure class=format!("chart {class}") class:focused=is_focused data-name=name.clone()>
            <div class="chart-head">
                <h2>{title}</h2>
                <Show when=move || timeline.zoom.get().is_some()>
                    <button class="unzoom" on:click=move |_| gestures.reset()>
                        "Reset zoom"
                    </button>
                </Show>
                {children.map(|children| children())}
                <Legend panel />
            </div>
            <div
                class="plot"
                class:picks=on_pick.is_some()
                class:map=on_point.is_some()
                node_ref=plot
                tabindex="0"
                role="group"
                aria-label=move || format!("{}. {keys}", title.get())
                on:pointerdown=move |event| gestures.press(&event)
                on:pointermove=move |event| gestures.glide(&event)
                on:pointerup=move |_| gestures.release()
                on:pointercancel=move |_| gestures.leave()
                on:pointerleave=move |event| {
                    if event.pointer_type() != "touch" {
                        gestures.leave();
                    }
                }
                on:blur=move |_| gestures.leave()
                on:dblclick=move |_| gestures.reset()
                on:keydown=move |event| gestures.key(&event)
            >
                <canvas node_ref=canvas role="img" aria-label=move || format!("{}. {}", title.get(), caption.get()) />
                <Overlay gestures />
            </div>
            {tools::tools(name.clone(), is_focused, panel, frame)}
            <figcaption>{caption}</figcaption>
        </figure>
    }
}
