//! What the pointer and the keyboard do to a chart.

use std::time::Duration;

use garchlab_charts::{Frame, Scale, Span};
use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::prelude::*;

use super::Timeline;
use crate::figures::Panel;
use crate::shared::Derived;

/// A drag shorter than this many pixels is a click.
const SHORTEST_DRAG: f64 = 8.0;
const DOUBLE_CLICK: Duration = Duration::from_millis(350);
/// The fewest periods or lags that a zoom shows.
const FEWEST_PERIODS: f64 = 6.0;

#[derive(Clone, Copy)]
pub struct Gestures {
    pub panel: Derived<Panel>,
    pub frame: Memo<Option<Frame>>,
    pub timeline: Timeline,
    pub on_pick: Option<Callback<f64>>,
    pub on_point: Option<Callback<(f64, f64)>>,
    pub on_click: Option<Callback<(f64, f64)>>,
    /// The y of the pointer.
    pub height: RwSignal<f64>,
    /// A click that waits to see if it is half of a double click.
    pub pending: StoredValue<Option<TimeoutHandle>>,
    /// Counts the resets, each of which frees a held axis.
    pub resets: RwSignal<usize>,
    /// Where a drag began and where it is now, in x.
    pub selection: RwSignal<Option<(f64, f64)>>,
    /// Whether the cursor is being moved on this chart, and not on one that shares it.
    pub active: RwSignal<bool>,
}

impl Gestures {
    fn x_of(self, event: &PointerEvent) -> Option<f64> {
        Some(self.frame.get_untracked()?.x_at(f64::from(event.offset_x())))
    }

    fn point_at(self, x: f64) {
        self.timeline.cursor.set(Some(x));
        self.active.set(true);
    }

    pub fn press(self, event: &PointerEvent) {
        let Some(x) = self.x_of(event).filter(|_| event.button() == 0) else {
            return;
        };
        // Without capture the drag still works while the pointer stays over the chart.
        let _ = event_target::<web_sys::Element>(event).set_pointer_capture(event.pointer_id());
        self.selection.set(Some((x, x)));
        self.glide(event);
    }

    pub fn glide(self, event: &PointerEvent) {
        let Some(x) = self.x_of(event) else { return };
        let y = self
            .frame
            .get_untracked()
            .map_or(0.0, |frame| frame.y_at(f64::from(event.offset_y())));
        self.height.set(y);
        if let Some(on_point) = self.on_point.filter(|_| self.selection.get_untracked().is_some()) {
            self.timeline.cursor.set(None);
            return on_point.run((x, y));
        }
        match (self.selection.get_untracked(), self.on_pick) {
            (Some(_), Some(on_pick)) => {
                self.timeline.cursor.set(None);
                on_pick.run(x);
            }
            (Some((start, _)), None) => {
                self.selection.set(Some((start, x)));
                self.point_at(x);
            }
            (None, _) => self.point_at(x),
        }
    }

    pub fn release(self) {
        let dragged = self.selection.write().take().zip(self.frame.get_untracked());
        let Some(((start, end), frame)) = dragged else { return };
        if (frame.across(end) - frame.across(start)).abs() >= SHORTEST_DRAG {
            self.zoom_to(0.5 * (start + end), 0.5 * (end - start).abs());
        } else if let Some(on_click) = self.on_click {
            let point = (end, self.height.get_untracked());
            let wait = if self.timeline.zoom.get_untracked().is_some() {
                DOUBLE_CLICK
            } else {
                Duration::ZERO
            };
            self.await_click(set_timeout_with_handle(move || _ = on_click.try_run(point), wait).ok());
        }
    }

    fn await_click(self, timer: Option<TimeoutHandle>) {
        std::mem::replace(&mut *self.pending.write_value(), timer).inspect(TimeoutHandle::clear);
    }

    pub fn leave(self) {
        self.selection.set(None);
        if self.active.get_untracked() {
            self.active.set(false);
            self.timeline.cursor.set(None);
        }
    }

    pub fn reset(self) {
        self.await_click(None);
        self.timeline.set_zoom.run(None);
        *self.resets.write() += 1;
    }

    pub fn key(self, event: &KeyboardEvent) {
        let Some(frame) = self
            .frame
            .get_untracked()
            .filter(|_| !(event.ctrl_key() || event.meta_key() || event.alt_key()))
        else {
            return;
        };
        if let Some(on_point) = self.on_point {
            return self.nudge(event, &frame, on_point);
        }
        let (low, high, width) = (frame.x.low(), frame.x.high(), frame.x.width());
        let here = self.timeline.cursor.get_untracked().unwrap_or(0.5 * (low + high));
        let step = if self.counts() {
            (0.01 * width).round().max(1.0)
        } else {
            0.02 * width
        };
        match event.key().as_str() {
            "ArrowLeft" => self.point_at((here - step).max(low)),
            "ArrowRight" => self.point_at((here + step).min(high)),
            "+" | "=" => self.zoom_to(here, 0.25 * width),
            "-" => self.zoom_to(here, width),
            // With no zoom to undo, the key goes on to the page.
            "Escape" if self.timeline.zoom.get_untracked().is_none() => return self.reset(),
            "Escape" => self.reset(),
            "Enter" => {
                self.on_pick.inspect(|on_pick| on_pick.run(here));
                self.on_click.inspect(|on_click| on_click.run((here, frame.y.low())));
            }
            _ => return,
        }
        event.prevent_default();
    }

    /// Moves the figure's handle with the arrow keys.
    fn nudge(self, event: &KeyboardEvent, frame: &Frame, on_point: Callback<(f64, f64)>) {
        let (across, up) = match event.key().as_str() {
            "ArrowLeft" => (-0.01, 0.0),
            "ArrowRight" => (0.01, 0.0),
            "ArrowDown" => (0.0, -0.01),
            "ArrowUp" => (0.0, 0.01),
            _ => return,
        };
        let (x, y) = self
            .panel
            .with_untracked(|panel| panel.figure.handle())
            .unwrap_or((frame.x.low(), frame.y.low()));
        let moved = |value: f64, share: f64, span: Span| (value + share * span.width()).clamp(span.low(), span.high());
        on_point.run((moved(x, across, frame.x), moved(y, up, frame.y)));
        event.prevent_default();
    }

    fn counts(self) -> bool {
        self.panel
            .with_untracked(|panel| panel.figure.scale != Scale::Continuous)
    }

    fn zoom_to(self, centre: f64, reach: f64) {
        let whole = self.panel.with_untracked(|panel| panel.figure.x_span());
        let ends = if self.counts() {
            let reach = reach.max(0.5 * FEWEST_PERIODS);
            [(centre - reach).round() - 0.5, (centre + reach).round() + 0.5]
        } else {
            let reach = reach.max(0.005 * whole.width());
            [centre - reach, centre + reach]
        };
        self.timeline.set_zoom.run(
            Span::of(ends)
                .and_then(|span| span.within(whole))
                .filter(|span| *span != whole),
        );
    }
}
