//! Figures as plain data, and one way to draw them with plotters on any backend.
//!
//! A [`Figure`] says what to show. A [`Frame`] places it in a box of pixels, which [`draw`] then fills. Nothing here
//! needs a browser.

mod calendar;
mod columns;
mod draw;
mod field;
mod figure;
pub mod format;
mod frame;
mod marks;
mod painter;
mod palette;
mod planar;
mod readout;
mod span;
mod ticks;
mod titled;

pub use draw::draw;
pub use field::Field;
pub use figure::{Figure, Layer, Mark, Scale};
pub use frame::{Frame, Surface};
pub use painter::SUBPIXELS;
pub use palette::{Ink, Theme};
pub use readout::Readout;
pub use span::Span;
pub use titled::{draw_titled, draw_with_warnings};
