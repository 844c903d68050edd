//! Draws each kind of mark. plotters clamps points that fall outside, so everything is clipped here first.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

use crate::columns::{Between, reduce};
use crate::figure::{clip, edges, interpolate, visible};
use crate::painter::{Drawn, Painter, Point};
use crate::{Ink, Layer, Mark};

/// A trace with more points in view than this is drawn by columns.
const MOST_STROKED: usize = 130;

impl<B: DrawingBackend> Painter<'_, B> {
    pub fn layer(&self, layer: &Layer) -> Drawn<B> {
        let (frame, em, ink) = (self.frame, self.em(), layer.ink);
        match &layer.mark {
            Mark::Trace { first, values } => self.trace(*first, values, ink),
            Mark::Spikes { first, values } => self.spikes(*first, values, ink),
            Mark::Band {
                first,
                centre,
                half_widths,
            } => reduce(*first, half_widths, frame.x, frame.columns(), Between::Line)
                .try_for_each(|(column, _, widest)| self.column(column, centre - widest, centre + widest, ink)),
            Mark::Curve(points) => self.curve(points, 0.21 * em, ink),
            Mark::Ribbon(ribbon) => {
                let edges = edges(ribbon);
                (0..frame.columns()).try_for_each(|column| {
                    let x = frame.x_at(frame.left + (column as f64 + 0.5) * self.pixel());
                    let shown = interpolate(&edges[0], x).zip(interpolate(&edges[1], x));
                    let shown = shown.filter(|&(low, high)| high > frame.y.low() && low < frame.y.high());
                    shown.map_or(Ok(()), |(low, high)| self.column(column, low, high, ink))
                })
            }
            Mark::Dots(points) => {
                let mut shown = points.iter().filter(|point| frame.x.contains(point.0));
                shown.try_for_each(|&point| self.dot(self.position(point), 0.19 * em, ink))
            }
            Mark::Bins { start, width, heights } => (0..).zip(heights).try_for_each(|(i, &height)| {
                let [left, right] = [i, i + 1].map(|edge| frame.across(start + width * f64::from(edge)));
                let gap = if right - left > 3.0 { self.pixel() } else { 0.0 };
                self.bar(left, self.snap(right) - gap, height, ink)
            }),
            Mark::Level(y) => self.dashes(frame.down(*y), ink),
            Mark::Stripe(reach) => self.block(
                (frame.left, self.snap(frame.down(*reach))),
                (frame.right, self.snap(frame.down(-reach))),
                ink,
            ),
            Mark::Diagonal => frame.x.within(frame.y).map_or(Ok(()), |shared| {
                self.line(
                    shared.ends().into_iter().map(|end| self.position((end, end))),
                    0.1 * em,
                    ink,
                )
            }),
            Mark::Rule(x) if frame.x.contains(*x) => {
                let across = frame.across(*x);
                self.hairline((across, frame.top), (across, frame.bottom), ink)?;
                let has_room = across - self.text_width(&layer.name) > frame.left;
                self.tag(&layer.name, (across, frame.top + 0.2 * em), has_room, ink)
            }
            &Mark::Pin { x, y, below } if frame.x.contains(x) => {
                self.pin(&layer.name, self.position((x, y)), below, ink)
            }
            Mark::Stack { first, bases, values } => {
                let ends: Vec<_> = bases
                    .iter()
                    .zip(values)
                    .map(|(base, value)| [*base, base + value])
                    .collect();
                self.ranges(*first, &ends, ink)
            }
            Mark::Ranges { first, ends } => self.ranges(*first, ends, ink),
            Mark::Cloud(points) => self.cloud(points, ink),
            Mark::Lines(lines) => lines.iter().try_for_each(|line| self.wandering_line(line, ink)),
            Mark::Shades { field, levels } => self.shades(field, levels, ink),
            Mark::Landmarks(places) => self.landmarks(places, ink),
            &Mark::Label { x, y, reach } => self.label(&layer.name, (x, y), reach, ink),
            &Mark::Handle { x, y } => self.handle((x, y), ink),
            Mark::Rule(_) | Mark::Pin { .. } => Ok(()),
        }
    }

    pub fn position(&self, (x, y): Point) -> Point {
        (self.frame.across(x), self.frame.down(y))
    }

    fn curve(&self, points: &[Point], width: f64, ink: Ink) -> Drawn<B> {
        self.line(clip(points, self.frame.x).map(|point| self.position(point)), width, ink)
    }

    fn column(&self, column: usize, low: f64, high: f64, ink: Ink) -> Drawn<B> {
        let left = self.frame.left + column as f64 * self.pixel();
        // Whole pixels spare the browser from smoothing the ends.
        let [top, bottom] = [high, low].map(|y| self.snap(self.frame.down(y)));
        self.block((left, top), (left + self.pixel(), bottom.max(top + self.pixel())), ink)
    }

    fn trace(&self, first: f64, values: &[f64], ink: Ink) -> Drawn<B> {
        let (frame, shown) = (self.frame, visible(first, values.len(), self.frame.x));
        if shown.len() <= MOST_STROKED && frame.x.width() < frame.columns() as f64 {
            let reach = shown.start.saturating_sub(1)..values.len().min(shown.end + 1);
            return self.curve(
                &reach.map(|i| (first + i as f64, values[i])).collect::<Vec<_>>(),
                0.14 * self.em(),
                ink,
            );
        }
        let (width, half_height) = (self.snap(0.1 * self.em()).max(self.pixel()), 0.06 * self.em());
        reduce(first, values, frame.x, frame.columns(), Between::Line).try_for_each(|(column, low, high)| {
            let left = frame.left + column as f64 * self.pixel();
            self.block(
                (left, frame.down(high) - half_height),
                (left + width, frame.down(low) + half_height),
                ink,
            )
        })
    }

    fn spikes(&self, first: f64, values: &[f64], ink: Ink) -> Drawn<B> {
        let frame = self.frame;
        let spacing = (frame.right - frame.left) / frame.x.width();
        if spacing < 3.0 * self.pixel() {
            return reduce(first, values, frame.x, frame.columns(), Between::Nearest)
                .try_for_each(|(column, low, high)| self.column(column, low.min(0.0), high.max(0.0), ink));
        }
        let width = self.snap((0.62 * spacing).min(self.em()));
        self.hairline(
            (frame.left, frame.down(0.0)),
            (frame.right, frame.down(0.0)),
            Ink::Faint,
        )?;
        visible(first, values.len(), frame.x).try_for_each(|i| {
            let left = self.snap(frame.across(first + i as f64) - 0.5 * width);
            self.bar(left, left + width, values[i], ink)
        })
    }

    fn ranges(&self, first: f64, ends: &[[f64; 2]], ink: Ink) -> Drawn<B> {
        let frame = self.frame;
        let width = self
            .snap(0.75 * (frame.right - frame.left) / frame.x.width())
            .max(self.pixel());
        visible(first, ends.len(), frame.x)
            .filter(|&i| (ends[i][0] + ends[i][1]).is_finite())
            .try_for_each(|i| {
                let left = self.snap(frame.across(first + i as f64) - 0.5 * width);
                let [from, to] = ends[i].map(|y| self.snap(frame.down(y)));
                self.block((left, from.min(to)), (left + width, from.max(to)), ink)
            })
    }

    /// A bar from zero. One that is not zero is at least a pixel high, so that a lone outlier shows in a histogram.
    fn bar(&self, left: f64, right: f64, height: f64, ink: Ink) -> Drawn<B> {
        let (left, right) = (
            self.snap(left.max(self.frame.left)),
            self.snap(right.min(self.frame.right)),
        );
        if right <= left || height == 0.0 || height.is_nan() {
            return Ok(());
        }
        let base = self.snap(self.frame.down(0.0));
        let length = (base - self.frame.down(height)).abs().max(1.5).copysign(height);
        self.block((left, base - length), (right, base), ink)
    }

    fn dashes(&self, y: f64, ink: Ink) -> Drawn<B> {
        let (frame, period) = (self.frame, self.snap(0.8 * self.em()).max(2.0));
        let starts = (0..)
            .map(|i| frame.left + f64::from(i) * period)
            .take_while(|&x| x < frame.right);
        starts
            .into_iter()
            .try_for_each(|x| self.hairline((x, y), ((x + 0.5 * period).min(frame.right), y), ink))
    }

    fn pin(&self, label: &str, (x, y): Point, below: bool, ink: Ink) -> Drawn<B> {
        let (frame, em) = (self.frame, self.em());
        self.dot((x, y), 0.52 * em, Ink::Paper)?;
        self.dot((x, y), 0.38 * em, ink)?;
        let row = (y + if below { 1.1 * em } else { -1.1 * em })
            .min(frame.bottom - 0.7 * em)
            .max(frame.top);
        self.tag(label, (x, row), x + self.text_width(label) > frame.right, ink)
    }

    /// A label to the left or right of a point, with a patch of paper behind it.
    fn tag(&self, label: &str, (x, y): Point, on_left: bool, ink: Ink) -> Drawn<B> {
        if label.is_empty() {
            return Ok(());
        }
        let (em, side) = (self.em(), if on_left { -1.0 } else { 1.0 });
        let (near, far) = (
            x + side * 0.6 * em,
            x + side * (0.6 * em + 0.9 * self.text_width(label)),
        );
        self.block(
            (near.min(far), y - 0.55 * em),
            (near.max(far), y + 0.55 * em),
            Ink::Paper,
        )?;
        self.text(label, (near, y), if on_left { HPos::Right } else { HPos::Left }, ink)
    }
}
