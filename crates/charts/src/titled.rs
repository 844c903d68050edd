//! A figure under its title and legend, as a picture that stands alone.

use plotters::prelude::{DrawingAreaErrorKind, DrawingBackend, IntoDrawingArea};
use plotters::style::text_anchor::HPos;

use crate::painter::Painter;
use crate::{Figure, Frame, Ink, Mark, Span, Surface, Theme};

impl Surface {
    /// The size of a saved figure, which suits a slide.
    pub const PICTURE: Self = Self {
        width: 960.0,
        height: 540.0,
        pixel_ratio: 2.0,
        font_size: 17.0,
    };
}

/// As [`draw`](crate::draw), on white, with a `title` and a legend above the part of the figure within `x` and `y`.
///
/// # Errors
/// Those of the backend.
pub fn draw_titled<B: DrawingBackend>(
    title: &str,
    figure: &Figure,
    [x, y]: [Span; 2],
    backend: B,
) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
    let (surface, area) = (Surface::PICTURE, backend.into_drawing_area());
    let (em, plain) = (surface.font_size, Frame::new(figure, surface, x, y));
    let labels_itself = |mark: &Mark| {
        matches!(
            mark,
            Mark::Rule(_) | Mark::Pin { .. } | Mark::Label { .. } | Mark::Shades { .. }
        )
    };
    let named = figure
        .layers
        .iter()
        .filter(|layer| !layer.name.is_empty() && !labels_itself(&layer.mark));
    let measure = Painter {
        area: area.clone(),
        frame: &plain,
        theme: Theme::Light,
    };
    let (mut entries, mut next) = (vec![], (plain.left, 3.0 * em));
    for layer in named {
        let width = 2.2 * em + measure.text_width(&layer.name);
        next = if next.0 + width > surface.width && next.0 > plain.left {
            (plain.left, next.1 + 1.3 * em)
        } else {
            next
        };
        entries.push((layer, next));
        next.0 += width;
    }
    let frame = Frame {
        top: (next.1 + 1.3 * em).min(0.5 * surface.height).round(),
        right: plain.right - em,
        bottom: plain.bottom - 0.5 * em,
        ..plain
    };
    let painter = Painter {
        area: area.clone(),
        frame: &frame,
        theme: Theme::Light,
    };
    painter.figure(figure)?;
    for (layer, (left, row)) in entries {
        match layer.mark {
            Mark::Dots(_) | Mark::Cloud(_) | Mark::Landmarks(_) | Mark::Handle { .. } => {
                painter.dot((left + 0.7 * em, row), 0.25 * em, layer.ink)
            }
            Mark::Level(_) => [0.0, 0.6 * em]
                .into_iter()
                .try_for_each(|dash| painter.hairline((left + dash, row), (left + dash + 0.4 * em, row), layer.ink)),
            Mark::Trace { .. } | Mark::Curve(_) | Mark::Lines(_) => {
                painter.block((left, row - 0.1 * em), (left + em, row + 0.1 * em), layer.ink)
            }
            _ => painter.block((left, row - 0.35 * em), (left + em, row + 0.35 * em), layer.ink),
        }?;
        painter.text(&layer.name, (left + 1.35 * em, row), HPos::Left, Ink::Muted)?;
    }
    let large = Frame {
        surface: Surface {
            font_size: 1.3 * em,
            ..surface
        },
        ..frame
    };
    Painter {
        area,
        frame: &large,
        theme: Theme::Light,
    }
    .text(title, (frame.left, 1.3 * em), HPos::Left, Ink::Text)?;
    painter.area.present()
}
