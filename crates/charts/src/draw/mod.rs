//! Draws a figure: its grid and axes here, its marks in `marks`.

use plotters::prelude::{DrawingAreaErrorKind, DrawingBackend, IntoDrawingArea};
use plotters::style::text_anchor::HPos;

use crate::painter::{Drawn, Painter};
use crate::{Figure, Frame, Ink, Mark, Scale, Theme, calendar, ticks};

/// Draws `figure` on a backend that has [`SUBPIXELS`](crate::SUBPIXELS) units to each of the surface's device pixels.
///
/// # Errors
/// Those of the backend.
pub fn draw<B: DrawingBackend>(
    figure: &Figure,
    frame: &Frame,
    theme: Theme,
    backend: B,
) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
    let painter = Painter {
        area: backend.into_drawing_area(),
        frame,
        theme,
    };
    painter.figure(figure)?;
    painter.area.present()
}

impl<B: DrawingBackend> Painter<'_, B> {
    pub fn figure(&self, figure: &Figure) -> Drawn<B> {
        self.clear()?;
        self.vertical_axis(figure)?;
        figure.layers.iter().try_for_each(|layer| self.layer(layer))?;
        self.horizontal_axis(figure)
    }

    fn vertical_axis(&self, figure: &Figure) -> Drawn<B> {
        let (frame, em) = (self.frame, self.em());
        // A grid line would be mistaken for the edge of a stripe.
        let gridded = !figure.layers.iter().any(|layer| matches!(layer.mark, Mark::Stripe(_)));
        let most = ((frame.bottom - frame.top) / (1.7 * em)).clamp(4.0, 8.0);
        for tick in if figure.logarithmic {
            ticks::powers(frame.y, most)
        } else {
            ticks::round(frame.y, most, 0.0)
        } {
            let y = frame.down(tick.at);
            self.hairline(
                (frame.left - 0.25 * em, y),
                (if gridded { frame.right } else { frame.left }, y),
                Ink::Grid,
            )?;
            self.text(&tick.label, (frame.left - 0.5 * em, y), HPos::Right, Ink::Muted)?;
        }
        self.upright_text(
            &figure.y_label,
            (0.65 * em, 0.5 * (frame.top + frame.bottom)),
            Ink::Muted,
        )
    }

    fn horizontal_axis(&self, figure: &Figure) -> Drawn<B> {
        let (frame, em) = (self.frame, self.em());
        let ems = (frame.right - frame.left) / em;
        let ticks = match &figure.scale {
            Scale::Continuous => ticks::round(frame.x, ems / 3.2, 0.0),
            Scale::Count => ticks::round(frame.x, ems / (2.0 + 0.7 * frame.x.high().max(1.0).log10()), 1.0),
            Scale::Dates(dates) => calendar::ticks(dates, frame.x, ems),
        };
        let row = frame.bottom + 1.1 * em;
        let mut taken = 0.0;
        if figure.x_label_has_own_line() {
            self.text(
                &figure.x_label,
                (0.5 * (frame.left + frame.right), row + 1.3 * em),
                HPos::Center,
                Ink::Muted,
            )?;
        } else if !figure.x_label.is_empty() {
            self.text(&figure.x_label, (frame.left - 1.2 * em, row), HPos::Right, Ink::Muted)?;
            taken = frame.left - 1.2 * em;
        }
        self.hairline((frame.left, frame.bottom), (frame.right, frame.bottom), Ink::Faint)?;
        for tick in ticks {
            let (x, half) = (frame.across(tick.at), 0.5 * self.text_width(&tick.label));
            let centre = x.min(frame.surface.width - half);
            self.hairline((x, frame.bottom), (x, frame.bottom + 0.3 * em), Ink::Faint)?;
            if centre - half > taken {
                self.text(&tick.label, (centre, row), HPos::Center, Ink::Muted)?;
                taken = centre + half + 0.3 * em;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
