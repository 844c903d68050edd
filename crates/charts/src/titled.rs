//! A figure under its title and legend, as a picture that stands alone.

use plotters::prelude::{DrawingAreaErrorKind, DrawingBackend, IntoDrawingArea};
use plotters::style::text_anchor::HPos;

use crate::painter::Painter;
use crate::{Figure, Frame, Ink, Mark, Span, Surface, Theme};

/// More lines of warnings than this would leave the figure too little room.
const MOST_WARNING_LINES: usize = 10;
/// The size of a warning's letters, as a share of a label's.
const WARNING_SIZE: f64 = 0.8;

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
    limits: [Span; 2],
    backend: B,
) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
    draw_with_warnings(title, &[], figure, limits, backend)
}

/// Each warning on lines of at most `width` characters, as far as there is room.
fn warning_lines(warnings: &[String], width: usize) -> Vec<String> {
    let mut lines = vec![];
    for warning in warnings {
        let mut line = String::from("Warning:");
        for word in warning.split_whitespace() {
            if line.chars().count() + word.chars().count() < width {
                line += &format!(" {word}");
            } else {
                lines.push(std::mem::replace(&mut line, word.into()));
            }
        }
        lines.push(line);
    }
    if lines.len() > MOST_WARNING_LINES {
        lines.truncate(MOST_WARNING_LINES - 1);
        lines.push("… The figure’s CSV file holds the rest of the warnings.".into());
    }
    lines
}

/// As [`draw_titled`], with `warnings` between the title and the legend.
///
/// # Errors
/// Those of the backend.
pub fn draw_with_warnings<B: DrawingBackend>(
    title: &str,
    warnings: &[String],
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
    let letters = (plain.right - plain.left) / (WARNING_SIZE * measure.text_width("n"));
    let warnings = warning_lines(warnings, letters as usize);
    let warnings_height = warnings.len() as f64 * em;
    let (mut entries, mut next) = (vec![], (plain.left, 3.0 * em + warnings_height));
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
        top: (next.1 + 1.3 * em)
            .min(0.5 * (surface.height + warnings_height))
            .round(),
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
    let write = |text: &str, size: f64, row: f64, ink: Ink| {
        let resized = Frame {
            surface: Surface {
                font_size: size * em,
                ..surface
            },
            ..frame
        };
        let writer = Painter {
            area: area.clone(),
            frame: &resized,
            theme: Theme::Light,
        };
        writer.text(text, (frame.left, row), HPos::Left, ink)
    };
    write(title, 1.3, 1.3 * em, Ink::Text)?;
    for (index, line) in warnings.iter().enumerate() {
        write(line, WARNING_SIZE, (2.7 + index as f64) * em, Ink::Forecast)?;
    }
    painter.area.present()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn warnings_are_wrapped_and_any_that_do_not_fit_are_pointed_to() {
        let warning = "α is at zero, so β means nothing.".to_string();
        let lines = warning_lines(std::slice::from_ref(&warning), 24);
        assert_eq!(lines, ["Warning: α is at zero,", "so β means nothing."]);
        let lines = warning_lines(&vec![warning; 20], 24);
        assert_eq!(lines.len(), MOST_WARNING_LINES);
        assert!(lines[MOST_WARNING_LINES - 1].contains("CSV"));
    }
}
