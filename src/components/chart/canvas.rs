//! The canvas: its size in device pixels, and a plotters backend that draws on it between them.

use garchlab_charts::{Figure, Frame, SUBPIXELS, Surface, Theme};
use leptos::html;
use leptos::prelude::*;
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ResizeObserver};

/// The size of `element`, once it has one.
pub fn watch_surface(element: NodeRef<html::Div>) -> RwSignal<Option<Surface>> {
    let surface = RwSignal::new(None);
    let measure = move || {
        let measured = element.try_get_untracked().flatten().and_then(|element| measure(&element));
        if measured.is_some() && surface.try_get_untracked().is_some_and(|known| known != measured) {
            surface.set(measured);
        }
    };
    let callback = Closure::<dyn Fn()>::new(measure);
    let watcher = StoredValue::new_local(
        ResizeObserver::new(callback.as_ref().unchecked_ref()).ok().map(|observer| Watcher(observer, callback)),
    );
    element.on_load(move |element| {
        watcher.with_value(|watcher| watcher.iter().for_each(|watcher| watcher.0.observe(&element)))
    });
    // Moving the window to a projector can change the pixel ratio and no element's size.
    let resizes = window_event_listener(leptos::ev::resize, move |_| measure());
    on_cleanup(move || resizes.remove());
    surface
}

struct Watcher(ResizeObserver, #[expect(dead_code, reason = "it must live as long as the observer")] Closure<dyn Fn()>);

impl Drop for Watcher {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}

fn measure(element: &web_sys::Element) -> Option<Surface> {
    let (rect, pixel_ratio) = (element.get_bounding_client_rect(), window().device_pixel_ratio());
    let font_size = window().get_computed_style(element).ok()??.get_property_value("font-size").ok()?;
    let whole = |length: f64| (length * pixel_ratio).floor() / pixel_ratio;
    let (width, height) = (whole(rect.width()), whole(rect.height()));
    (width > 0.0 && height > 0.0).then_some(Surface {
        width,
        height,
        pixel_ratio,
        font_size: font_size.trim_end_matches("px").parse().ok()?,
    })
}

pub fn paint(canvas: &HtmlCanvasElement, figure: &Figure, frame: &Frame, theme: Theme) {
    let drawn =
        FineCanvas::new(canvas, frame.surface).map(|backend| garchlab_charts::draw(figure, frame, theme, backend));
    if !matches!(drawn, Some(Ok(()))) {
        leptos::logging::error!("A figure could not be drawn on its canvas.");
    }
}

/// plotters' canvas backend with [`SUBPIXELS`] units to a device pixel.
struct FineCanvas {
    inner: CanvasBackend,
    context: CanvasRenderingContext2d,
    /// The context's fill colour, if `draw_rect` set it last. A series is thousands of rectangles of one colour, and
    /// setting that for each would cost more than filling it.
    fill: Option<(u8, u8, u8)>,
}

impl FineCanvas {
    fn new(canvas: &HtmlCanvasElement, surface: Surface) -> Option<Self> {
        let [width, height] =
            [surface.width, surface.height].map(|length| (length * surface.pixel_ratio).round() as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        // Exactly as many device pixels as the bitmap has, or the browser would blur it to fit.
        web_sys::HtmlElement::style(canvas)
            .set_css_text(&format!("width:{}px;height:{}px", surface.width, surface.height));
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        let unit = f64::from(SUBPIXELS).recip();
        context.set_transform(unit, 0.0, 0.0, unit, 0.0, 0.0).ok()?;
        context.set_line_join("round");
        Some(Self { inner: CanvasBackend::with_canvas_object(canvas.clone())?, context, fill: None })
    }

    fn inner(&mut self) -> &mut CanvasBackend {
        self.fill = None;
        &mut self.inner
    }
}

type Drawn = Result<(), DrawingErrorKind<<CanvasBackend as DrawingBackend>::ErrorType>>;

impl DrawingBackend for FineCanvas {
    type ErrorType = <CanvasBackend as DrawingBackend>::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        let (width, height) = self.inner.get_size();
        (width * SUBPIXELS, height * SUBPIXELS)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.inner.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.inner.present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Drawn {
        self.inner().draw_pixel(point, colour)
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Drawn {
        let colour = style.color();
        let solid = (fill && colour.alpha == 1.0).then_some(colour.rgb);
        if solid.is_some() && solid == self.fill {
            self.context.fill_rect(from.0.into(), from.1.into(), (to.0 - from.0).into(), (to.1 - from.1).into());
            return Ok(());
        }
        self.fill = solid;
        self.inner.draw_rect(from, to, style, fill)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        self.inner().draw_path(path, style)
    }

    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        self.inner().draw_circle(centre, radius, style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.inner().draw_text(text, style, at)
    }
}
