//! A plotters backend that draws on a canvas between its pixels, and quickly.

use garchlab_charts::{Figure, Frame, SUBPIXELS, Span, Surface, Theme};
use plotters_backend::FontTransform;
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::figures::Panel;

pub fn paint(canvas: &HtmlCanvasElement, figure: &Figure, frame: &Frame, theme: Theme) {
    let drawn =
        FineCanvas::new(canvas, frame.surface).map(|backend| garchlab_charts::draw(figure, frame, theme, backend));
    if !matches!(drawn, Some(Ok(()))) {
        leptos::logging::error!("A figure could not be drawn on its canvas.");
    }
}

/// The address of a PNG of the figure under its title and legend.
pub fn picture(panel: &Panel, warnings: &[String], limits: [Span; 2]) -> Option<String> {
    let canvas: HtmlCanvasElement = leptos::prelude::document()
        .create_element("canvas")
        .ok()?
        .unchecked_into();
    garchlab_charts::draw_with_warnings(
        &panel.title,
        warnings,
        &panel.figure,
        limits,
        FineCanvas::new(&canvas, Surface::PICTURE)?,
    )
    .ok()?;
    canvas.to_data_url().ok()
}

/// plotters' canvas backend with [`SUBPIXELS`] units to a device pixel.
struct FineCanvas {
    inner: CanvasBackend,
    context: CanvasRenderingContext2d,
    /// The context's fill colour, where known. A series is thousands of rectangles of one colour, and setting that
    /// for each, as `CanvasBackend` does, would cost more than filling it.
    fill: Option<(u8, u8, u8)>,
    /// The context's font, which lasts from one frame to the next. Setting it makes the browser restyle the page.
    font: String,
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
        let style = format!("width:{}px;height:{}px", surface.width, surface.height);
        if canvas.get_attribute("style").as_ref() != Some(&style) {
            canvas.set_attribute("style", &style).ok()?;
        }
        // An opaque canvas is cheaper to put on the screen.
        let opaque = js_sys::Object::new();
        js_sys::Reflect::set(&opaque, &"alpha".into(), &JsValue::FALSE).ok()?;
        let context: CanvasRenderingContext2d = canvas
            .get_context_with_context_options("2d", &opaque)
            .ok()??
            .unchecked_into();
        let unit = f64::from(SUBPIXELS).recip();
        context.set_transform(unit, 0.0, 0.0, unit, 0.0, 0.0).ok()?;
        context.set_line_join("round");
        Some(Self {
            inner: CanvasBackend::with_canvas_object(canvas.clone())?,
            font: context.font(),
            context,
            fill: None,
        })
    }

    fn fill_with(&mut self, colour: BackendColor) {
        let (red, green, blue) = colour.rgb;
        if self.fill.replace(colour.rgb) != Some(colour.rgb) {
            self.context
                .set_fill_style_str(&format!("#{red:02x}{green:02x}{blue:02x}"));
        }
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
        if !fill || style.color().alpha < 1.0 {
            return self.inner().draw_rect(from, to, style, fill);
        }
        self.fill_with(style.color());
        self.context.fill_rect(
            from.0.into(),
            from.1.into(),
            (to.0 - from.0).into(),
            (to.1 - from.1).into(),
        );
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        self.inner().draw_path(path, style)
    }

    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        self.inner().draw_circle(centre, radius, style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Drawn {
        let font = format!("{}px {}", style.size() as u32, style.family().as_str());
        if self.font != font {
            self.context.set_font(&font);
            self.font = font;
        }
        self.fill_with(style.color());
        self.context.set_text_align(match style.anchor().h_pos {
            HPos::Left => "left",
            HPos::Center => "center",
            HPos::Right => "right",
        });
        self.context.set_text_baseline(match style.anchor().v_pos {
            VPos::Top => "top",
            VPos::Center => "middle",
            VPos::Bottom => "bottom",
        });
        let (x, y) = (f64::from(x), f64::from(y));
        let drawn = match style.transform() {
            FontTransform::None => self.context.fill_text(text, x, y),
            FontTransform::Rotate270 => {
                self.context.save();
                let turned = self.context.transform(0.0, -1.0, 1.0, 0.0, x, y);
                let drawn = turned.and_then(|()| self.context.fill_text(text, 0.0, 0.0));
                self.context.restore();
                drawn
            }
            _ => Err(JsValue::NULL),
        };
        drawn.map_err(|_| DrawingErrorKind::FontError("the text could not be drawn".into()))
    }
}
