//! Where the data go in a box of pixels.

use crate::{Figure, Span};

/// The box that a figure is drawn in. Lengths are in CSS pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surface {
    /// Its width.
    pub width: f64,
    /// Its height.
    pub height: f64,
    /// Device pixels to a CSS pixel.
    pub pixel_ratio: f64,
    /// The size of labels. Margins and line widths grow with it.
    pub font_size: f64,
}

/// A figure's axes, placed on a surface. Positions are in CSS pixels from its top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// What is drawn on.
    pub surface: Surface,
    /// The data shown from left to right.
    pub x: Span,
    /// The data shown from bottom to top.
    pub y: Span,
    /// The left edge of the data.
    pub left: f64,
    /// The right edge of the data.
    pub right: f64,
    /// The top edge of the data.
    pub top: f64,
    /// The bottom edge of the data.
    pub bottom: f64,
}

impl Figure {
    /// A short label such as "lag" sits in the corner beside the ticks; a longer one takes a line of its own.
    pub(crate) fn x_label_has_own_line(&self) -> bool {
        self.x_label.chars().count() > 6
    }
}

impl Frame {
    /// Lays out `figure` with the given limits.
    pub fn new(figure: &Figure, surface: Surface, x: Span, y: Span) -> Self {
        let em = surface.font_size;
        let whole = |length: f64| (length * surface.pixel_ratio).round() / surface.pixel_ratio;
        let (left, top) = (whole(4.7 * em), whole(0.6 * em));
        let below = if figure.x_label_has_own_line() { 3.1 } else { 1.8 };
        let (right, bottom) = (whole(surface.width - 0.4 * em), whole(surface.height - below * em));
        let (x, y) = (x.padded(0.0), y.padded(0.0));
        Self {
            surface,
            x,
            y,
            left,
            top,
            right: right.max(left + 1.0),
            bottom: bottom.max(top + 1.0),
        }
    }

    /// How far across `x` is drawn.
    pub fn across(&self, x: f64) -> f64 {
        self.left + (x - self.x.low()) / self.x.width() * (self.right - self.left)
    }

    /// How far down `y` is drawn. A value off the axis stops at its edge.
    pub fn down(&self, y: f64) -> f64 {
        self.bottom - ((y - self.y.low()) / self.y.width()).clamp(0.0, 1.0) * (self.bottom - self.top)
    }

    /// The x that is drawn this far across, or the nearest one shown.
    pub fn x_at(&self, across: f64) -> f64 {
        self.x.low() + ((across - self.left) / (self.right - self.left)).clamp(0.0, 1.0) * self.x.width()
    }

    /// The y that is drawn this far down, or the nearest one shown.
    pub fn y_at(&self, down: f64) -> f64 {
        self.y.low() + ((self.bottom - down) / (self.bottom - self.top)).clamp(0.0, 1.0) * self.y.width()
    }

    /// The number of device pixels from left to right.
    pub(crate) fn columns(&self) -> usize {
        ((self.right - self.left) * self.surface.pixel_ratio).round() as usize
    }
}
