//! How large a chart is, and whether it is on screen.

use garchlab_charts::Surface;
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

#[derive(Clone, Copy)]
pub struct Viewport {
    /// `None` until the element has a size.
    pub surface: RwSignal<Option<Surface>>,
    pub on_screen: RwSignal<bool>,
}

/// The browser's observers, which stop when this is dropped.
struct Observers {
    size: ResizeObserver,
    sight: IntersectionObserver,
    _callbacks: [Closure<dyn Fn(js_sys::Array)>; 2],
}

impl Drop for Observers {
    fn drop(&mut self) {
        self.size.disconnect();
        self.sight.disconnect();
    }
}

impl Viewport {
    pub fn of(element: NodeRef<html::Div>) -> Self {
        let (surface, on_screen) = (RwSignal::new(None), RwSignal::new(true));
        let remeasure = move || {
            let measured = element
                .try_get_untracked()
                .flatten()
                .and_then(|element| measure(&element));
            if measured.is_some() && surface.try_get_untracked().is_some_and(|known| known != measured) {
                surface.set(measured);
            }
        };
        let observe = move |element: web_sys::HtmlDivElement| {
            let resized = Closure::new(move |_| remeasure());
            let sighted = Closure::new(move |entries: js_sys::Array| {
                on_screen.try_set(
                    entries
                        .at(-1)
                        .unchecked_into::<IntersectionObserverEntry>()
                        .is_intersecting(),
                );
            });
            let size = ResizeObserver::new(resized.as_ref().unchecked_ref()).ok()?;
            let sight = IntersectionObserver::new(sighted.as_ref().unchecked_ref()).ok()?;
            size.observe(&element);
            sight.observe(&element);
            Some(Observers {
                size,
                sight,
                _callbacks: [resized, sighted],
            })
        };
        // The effect owns the observers, and drops them with the chart.
        Effect::new(move |_| element.get().and_then(observe));
        // Moving the window to a projector can change the pixel ratio and no element's size.
        let resizes = window_event_listener(leptos::ev::resize, move |_| remeasure());
        on_cleanup(move || resizes.remove());
        Self { surface, on_screen }
    }
}

fn measure(element: &web_sys::Element) -> Option<Surface> {
    let (rect, pixel_ratio) = (element.get_bounding_client_rect(), window().device_pixel_ratio());
    let font_size = window()
        .get_computed_style(element)
        .ok()??
        .get_property_value("font-size")
        .ok()?;
    let whole = |length: f64| (length * pixel_ratio).floor() / pixel_ratio;
    let (width, height) = (whole(rect.width()), whole(rect.height()));
    (width > 0.0 && height > 0.0).then_some(Surface {
        width,
        height,
        pixel_ratio,
        font_size: font_size.trim_end_matches("px").parse().ok()?,
    })
}
