//! plotters' elements, placed in CSS pixels. The one place that knows the pixel ratio and the backend's units.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::{Frame, Ink, Theme};

/// The backend's units to a device pixel. plotters has whole-number coordinates, which would show as steps in a
/// gentle curve, so a backend reports this many times its size and scales down what it is given.
pub const SUBPIXELS: u32 = 8;

const FONT: &str = "Inter, system-ui, sans-serif";

pub(crate) type Point = (f64, f64);
pub(crate) type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

pub(crate) struct Painter<'a, B: DrawingBackend> {
    pub area: DrawingArea<B, Shift>,
    pub frame: &'a Frame,
    pub theme: Theme,
}

impl<B: DrawingBackend> Painter<'_, B> {
    /// The size of labels.
    pub fn em(&self) -> f64 {
        self.frame.surface.font_size
    }

    /// The size of a device pixel.
    pub fn pixel(&self) -> f64 {
        1.0 / self.frame.surface.pixel_ratio
    }

    /// The nearest edge between device pixels.
    pub fn snap(&self, position: f64) -> f64 {
        (position / self.pixel()).round() * self.pixel()
    }

    fn units(&self, length: f64) -> i32 {
        (length * self.frame.surface.pixel_ratio * f64::from(SUBPIXELS) + 0.5) as i32
    }

    fn place(&self, (x, y): Point) -> (i32, i32) {
        (self.units(x), self.units(y))
    }

    fn colour(&self, ink: Ink) -> RGBColor {
        let [_, red, green, blue] = ink.rgb(self.theme).to_be_bytes();
        RGBColor(red, green, blue)
    }

    pub fn clear(&self) -> Drawn<B> {
        self.area.fill(&self.colour(Ink::Paper))
    }

    pub fn block(&self, from: Point, to: Point, ink: Ink) -> Drawn<B> {
        self.area.draw(&Rectangle::new(
            [self.place(from), self.place(to)],
            self.colour(ink).filled(),
        ))
    }

    /// A block of paper with this `share` of an ink mixed in.
    pub fn wash(&self, from: Point, to: Point, ink: Ink, share: f64) -> Drawn<B> {
        let (paper, ink) = (self.colour(Ink::Paper), self.colour(ink));
        let mix = |paper: u8, ink: u8| (f64::from(paper) + share * (f64::from(ink) - f64::from(paper))) as u8;
        let colour = RGBColor(mix(paper.0, ink.0), mix(paper.1, ink.1), mix(paper.2, ink.2));
        self.area
            .draw(&Rectangle::new([self.place(from), self.place(to)], colour.filled()))
    }

    /// A crisp horizontal or vertical line, about one CSS pixel thick, and more under large type.
    pub fn hairline(&self, from: Point, to: Point, ink: Ink) -> Drawn<B> {
        let thickness = self.snap((self.em() / 13.0).max(1.0)).max(self.pixel());
        let corner =
            |(x, y): Point, by: f64| (self.snap(x - 0.5 * thickness) + by, self.snap(y - 0.5 * thickness) + by);
        self.block(corner(from, 0.0), corner(to, thickness), ink)
    }

    pub fn line(&self, points: impl Iterator<Item = Point>, width: f64, ink: Ink) -> Drawn<B> {
        let path: Vec<_> = points.map(|point| self.place(point)).collect();
        self.area.draw(&PathElement::new(
            path,
            self.colour(ink).stroke_width(self.units(width) as u32),
        ))
    }

    pub fn dot(&self, centre: Point, radius: f64, ink: Ink) -> Drawn<B> {
        self.area.draw(&Circle::new(
            self.place(centre),
            self.units(radius),
            self.colour(ink).filled(),
        ))
    }

    /// Text centred on the height of `at`.
    pub fn text(&self, text: &str, at: Point, align: HPos, ink: Ink) -> Drawn<B> {
        self.area.draw_text(text, &self.style(align, ink), self.place(at))
    }

    /// Text that reads upwards, centred on `at`.
    pub fn upright_text(&self, text: &str, at: Point, ink: Ink) -> Drawn<B> {
        self.area.draw_text(
            text,
            &self.style(HPos::Center, ink).transform(FontTransform::Rotate270),
            self.place(at),
        )
    }

    /// A guess, because measuring text makes a browser lay out the page.
    pub fn text_width(&self, text: &str) -> f64 {
        0.58 * self.em() * text.chars().count() as f64
    }

    fn style(&self, align: HPos, ink: Ink) -> TextStyle<'static> {
        (FONT, f64::from(self.units(self.em())))
            .into_font()
            .color(&self.colour(ink))
            .pos(Pos::new(align, VPos::Center))
    }
}
