//! The parts of a chart that are HTML, so that moving the pointer never redraws the canvas.

use garchlab_charts::{Frame, Ink, Layer, Mark};
use leptos::prelude::*;

use super::gestures::Gestures;
use crate::figures::Panel;
use crate::shared::Derived;
use crate::theme::css;

/// How a layer looks in the legend, as a class of `chart.css`.
fn swatch(layer: &Layer) -> Option<&'static str> {
    match layer.mark {
        _ if layer.name.is_empty() => None,
        Mark::Trace { .. } | Mark::Curve(_) | Mark::Lines(_) => Some("line"),
        Mark::Level(_) => Some("dashed"),
        Mark::Band { .. }
        | Mark::Ribbon(_)
        | Mark::Stripe(_)
        | Mark::Bins { .. }
        | Mark::Stack { .. }
        | Mark::Ranges { .. } => Some("area"),
        _ => None,
    }
}

#[component]
pub fn Legend(panel: Derived<Panel>) -> impl IntoView {
    let entries = Memo::new(move |_| {
        let entry = |layer: &Layer| Some((swatch(layer)?, layer.ink, layer.name.clone()));
        let entries: Vec<_> = panel.get().figure.layers.iter().filter_map(entry).collect();

        // A lone line needs no legend: the title names it.
        if panel.get().figure.layers.len() == 1 {
            vec![]
        } else {
            entries
        }
    });
    let item = |(shape, ink, name): (&'static str, Ink, String)| {
        view! {
            <li>
                <i class=shape style:color=css(ink) />
                {name}
            </li>
        }
    };
    view! { <ul class="legend">{move || entries.get().into_iter().map(item).collect_view()}</ul> }
}

fn strip(frame: &Frame, from: f64, to: f64) -> String {
    let (left, width) = (
        frame.across(from.min(to)),
        (frame.across(to) - frame.across(from)).abs(),
    );
    format!(
        "left:{left:.0}px;width:{width:.0}px;top:{}px;height:{}px",
        frame.top,
        frame.bottom - frame.top
    )
}

#[component]
pub fn Overlay(gestures: Gestures) -> impl IntoView {
    let is_map = gestures.on_point.is_some();
    let selection = move || {
        let ((from, to), frame) = (gestures.selection.get().filter(|_| !is_map)?, gestures.frame.get()?);
        Some(view! { <div class="selection" style=strip(&frame, from, to) /> })
    };
    let readout = move || {
        let (x, figure, frame) = (
            gestures.timeline.cursor.get()?,
            &gestures.panel.get().figure,
            gestures.frame.get()?,
        );
        let readout = if is_map {
            Some(figure.readout_at(&frame, (x, gestures.height.get())))
        } else {
            figure.readout(x)
        };
        let readout = readout.filter(|readout| frame.x.contains(readout.x))?;
        let across = frame.across(readout.x);
        let side = if across > 0.5 * (frame.left + frame.right) {
            format!("right:{:.0}px", frame.surface.width - across + 10.0)
        } else {
            format!("left:{:.0}px", across + 10.0)
        };
        let row = |(ink, name, value): (Ink, String, String)| {
            view! {
                <span>
                    <i style:color=css(ink) />
                    {name}
                </span>
                <b>{value}</b>
            }
        };
        Some(view! {
            <div class="cursor" hidden=is_map style=strip(&frame, readout.x, readout.x) />
            <div class="readout" style=side>
                <strong>{readout.heading}</strong>
                {readout.rows.into_iter().map(row).collect_view()}
            </div>
        })
    };
    view! {
        {selection}
        <div aria-live=move || if gestures.active.get() { "polite" } else { "off" }>{readout}</div>
    }
}
