//! What a figure shows.

use std::ops::Range;
use std::sync::Arc;

use crate::{Field, Ink, Span};

/// What the numbers along the horizontal axis are.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Scale {
    /// Any number.
    Continuous,
    /// Whole numbers, such as lags.
    Count,
    /// Periods 1, 2, … with their dates in seconds since 1970. Periods are evenly spaced, so weekends leave no gaps.
    Dates(Arc<[i64]>),
}

/// A shape with its data. Those with `first` have a value at `first`, `first + 1`, and so on.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(strum::EnumCount))]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant describes its fields")]
pub enum Mark {
    /// A line through a long, noisy series.
    Trace { first: f64, values: Arc<[f64]> },
    /// A bar from zero to each value.
    Spikes { first: f64, values: Arc<[f64]> },
    /// The area within `half_widths` of `centre`.
    Band {
        first: f64,
        centre: f64,
        half_widths: Arc<[f64]>,
    },
    /// A smooth, heavy line through points in order of x.
    Curve(Vec<(f64, f64)>),
    /// Separate points in order of x.
    Dots(Vec<(f64, f64)>),
    /// The area between a low and a high edge, through places in order of x. The vertical axis need not cover it.
    Ribbon(Vec<(f64, [f64; 2])>),
    /// Touching bars of equal `width`, the first of which begins at `start`.
    Bins { start: f64, width: f64, heights: Vec<f64> },
    /// A dashed horizontal line.
    Level(f64),
    /// The horizontal stripe within this distance of zero.
    Stripe(f64),
    /// The line y = x.
    Diagonal,
    /// A vertical line, labelled with the layer's name.
    Rule(f64),
    /// A large point, labelled with the layer's name above it or `below`.
    Pin { x: f64, y: f64, below: bool },
    /// A bar from each of `bases` to that plus its value. A value of NaN leaves a gap.
    Stack {
        first: f64,
        bases: Vec<f64>,
        values: Vec<f64>,
    },
    /// A bar between each pair of ends. NaN leaves a gap.
    Ranges { first: f64, ends: Vec<[f64; 2]> },
    /// Separate points in any order, which the axes need not cover.
    Cloud(Vec<(f64, f64)>),
    /// Thin lines through points in any order, which the axes need not cover.
    Lines(Vec<Vec<(f64, f64)>>),
    /// A surface, shaded more strongly for each of the rising `levels` that it lies below.
    Shades { field: Arc<Field>, levels: Vec<f64> },
    /// Small points with names, which show where there is room and in the read-out.
    Landmarks(Vec<(f64, f64, String)>),
    /// The layer's name, a line for each word, if that fits within this `reach` of the point in x.
    Label { x: f64, y: f64, reach: f64 },
    /// A point that can be dragged.
    Handle { x: f64, y: f64 },
}

/// One mark of a figure.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Layer {
    /// What the legend and the read-out call it; empty to leave it out of both.
    pub name: String,
    /// Its colour.
    pub ink: Ink,
    /// Its shape and data.
    pub mark: Mark,
}

/// A chart, as data.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Figure {
    /// The horizontal axis's label, with its unit.
    pub x_label: String,
    /// The vertical axis's label, with its unit.
    pub y_label: String,
    /// What the horizontal axis counts.
    pub scale: Scale,
    /// The marks, back to front.
    pub layers: Vec<Layer>,
    /// On a scale of dates, that of the period before its first, which prices have and their returns do not.
    #[serde(default)]
    pub date_of_period_zero: Option<i64>,
    /// Values that the vertical axis shows even where no mark reaches them.
    y_included: Option<Span>,
    /// Stretches of x and of y that stand in for those of the data.
    limits: [Option<Span>; 2],
    /// Whether the marks hold powers of ten.
    pub(crate) logarithmic: bool,
}

impl Figure {
    /// Empty axes.
    pub fn new(scale: Scale, x_label: impl Into<String>, y_label: impl Into<String>) -> Self {
        Self {
            x_label: x_label.into(),
            y_label: y_label.into(),
            scale,
            layers: vec![],
            date_of_period_zero: None,
            y_included: None,
            limits: [None; 2],
            logarithmic: false,
        }
    }

    /// Adds a mark in front of the others.
    pub fn with(self, name: impl Into<String>, ink: Ink, mark: Mark) -> Self {
        self.with_some(name, ink, Some(mark))
    }

    /// Adds a mark, if there is one.
    pub fn with_some(mut self, name: impl Into<String>, ink: Ink, mark: Option<Mark>) -> Self {
        self.layers.extend(mark.map(|mark| Layer {
            name: name.into(),
            ink,
            mark,
        }));
        self
    }

    /// Makes the vertical axis cover these values too.
    pub fn including(mut self, values: impl IntoIterator<Item = f64>) -> Self {
        self.y_included = Span::of(
            values
                .into_iter()
                .chain(self.y_included.into_iter().flat_map(Span::ends)),
        );
        self
    }

    /// Fixes the horizontal axis, whatever the data.
    pub fn across(mut self, ends: [f64; 2]) -> Self {
        self.limits[0] = Span::of(ends);
        self
    }

    /// Fixes the vertical axis, whatever the data.
    pub fn up(mut self, ends: [f64; 2]) -> Self {
        self.limits[1] = Span::of(ends);
        self
    }

    /// The date of a period, as [`Scale::date`] writes it. Period 0 has the [`Figure::date_of_period_zero`].
    pub fn date(&self, period: usize) -> Option<String> {
        match (&self.scale, period) {
            (Scale::Dates(dates), 0) => {
                let later = dates.iter().copied().take(2);
                Scale::Dates([self.date_of_period_zero?].into_iter().chain(later).collect()).date(1)
            }
            _ => self.scale.date(period),
        }
    }

    /// Where its [`Mark::Handle`] is.
    pub fn handle(&self) -> Option<(f64, f64)> {
        self.layers.iter().find_map(|layer| {
            if let Mark::Handle { x, y } = layer.mark {
                Some((x, y))
            } else {
                None
            }
        })
    }

    /// Puts a finished figure of lines and dots, all above zero, on a logarithmic vertical axis.
    pub fn logarithmic(mut self) -> Self {
        for layer in &mut self.layers {
            match &mut layer.mark {
                Mark::Curve(points) | Mark::Dots(points) => {
                    points.iter_mut().for_each(|point| point.1 = point.1.log10())
                }
                Mark::Lines(lines) => lines.iter_mut().flatten().for_each(|point| point.1 = point.1.log10()),
                Mark::Trace { values, .. } => *values = values.iter().map(|value| value.log10()).collect(),
                Mark::Level(y) => *y = y.log10(),
                _ => {}
            }
        }
        Self {
            y_included: None,
            logarithmic: true,
            ..self
        }
    }

    /// Whether its lines and dots hold powers of ten.
    pub fn is_logarithmic(&self) -> bool {
        self.logarithmic
    }

    /// The stretch of x that the data cover.
    pub fn x_span(&self) -> Span {
        let data = Span::of(
            self.layers
                .iter()
                .flat_map(|layer| layer.mark.x_span())
                .flat_map(Span::ends),
        );
        let has_dots = self.layers.iter().any(|layer| matches!(layer.mark, Mark::Dots(_)));
        self.limits[0]
            .or(data.map(|span| span.padded(if has_dots { 0.04 } else { 0.0 })))
            .unwrap_or(Span::UNIT)
    }

    /// The stretch of y that the data within `x` cover, with a margin.
    pub fn y_span(&self, x: Span) -> Span {
        let spans = self
            .layers
            .iter()
            .filter_map(|layer| layer.mark.y_span(x))
            .chain(self.y_included);
        self.limits[1]
            .or_else(|| Some(Span::of(spans.flat_map(Span::ends))?.padded(0.05)))
            .unwrap_or(Span::UNIT)
    }
}

/// The indices of a series of `count` values from `first` on that lie within `x`.
pub(crate) fn visible(first: f64, count: usize, x: Span) -> Range<usize> {
    let end = (((x.high() - first).floor() + 1.0) as usize).min(count);
    ((x.low() - first).ceil() as usize).min(end)..end
}

/// The height of a line through `points` at `x`, if it reaches that far.
pub(crate) fn interpolate(points: &[(f64, f64)], x: f64) -> Option<f64> {
    let after = points.partition_point(|point| point.0 < x);
    let (x1, y1) = *points.get(after)?;
    if x1 == x {
        return Some(y1);
    }
    let (x0, y0) = points[after.checked_sub(1)?];
    Some(y0 + (y1 - y0) * (x - x0) / (x1 - x0))
}

/// A ribbon's two edges as lines.
pub(crate) fn edges(ribbon: &[(f64, [f64; 2])]) -> [Vec<(f64, f64)>; 2] {
    [0, 1].map(|edge| ribbon.iter().map(|(x, edges)| (*x, edges[edge])).collect())
}

/// The part of a line through `points` that lies within `x`, cut exactly at the edges.
pub(crate) fn clip(points: &[(f64, f64)], x: Span) -> impl Iterator<Item = (f64, f64)> {
    let [left, right] = x.ends().map(|edge| interpolate(points, edge).map(|y| (edge, y)));
    left.into_iter()
        .chain(points.iter().copied().filter(move |point| x.contains(point.0)))
        .chain(right)
}

impl Mark {
    fn x_span(&self) -> Option<Span> {
        match self {
            Self::Trace { first, values }
            | Self::Spikes { first, values }
            | Self::Band {
                first,
                half_widths: values,
                ..
            } => Span::of([first - 0.5, first + values.len() as f64 - 0.5]),
            Self::Ranges { first, ends } => Span::of([first - 0.5, first + ends.len() as f64 - 0.5]),
            Self::Stack { first, values, .. } => Span::of([first - 0.5, first + values.len() as f64 - 0.5]),
            Self::Curve(points) | Self::Dots(points) => Span::of(points.iter().map(|point| point.0)),
            Self::Bins { start, width, heights } => Span::of([*start, start + width * heights.len() as f64]),
            _ => None,
        }
    }

    fn y_span(&self, x: Span) -> Option<Span> {
        let within = |first: f64, values: &[f64]| Span::of(values[visible(first, values.len(), x)].iter().copied());
        match self {
            Self::Trace { first, values } => within(*first, values),
            Self::Spikes { first, values } => Span::of(within(*first, values)?.ends().into_iter().chain([0.0])),
            Self::Band {
                first,
                centre,
                half_widths,
            } => {
                let widest = within(*first, half_widths)?.high();
                Span::of([centre - widest, centre + widest])
            }
            Self::Curve(points) => Span::of(clip(points, x).map(|point| point.1)),
            Self::Dots(points) => Span::of(points.iter().filter(|point| x.contains(point.0)).map(|point| point.1)),
            Self::Bins { start, width, heights } => {
                let touching = |&(i, _): &(usize, &f64)| {
                    start + width * (i + 1) as f64 > x.low() && start + width * (i as f64) < x.high()
                };
                Span::of(
                    heights
                        .iter()
                        .enumerate()
                        .filter(touching)
                        .map(|bin| *bin.1)
                        .chain([0.0]),
                )
            }
            Self::Level(y) => Span::of([*y]),
            Self::Stripe(reach) => Span::of([-reach, *reach]),
            Self::Ranges { first, ends } => Span::of(ends[visible(*first, ends.len(), x)].iter().flatten().copied()),
            Self::Stack { first, bases, values } => {
                let shown = visible(*first, values.len().min(bases.len()), x);
                Span::of(shown.flat_map(|i| [bases[i], bases[i] + values[i]]))
            }
            _ => None,
        }
    }
}
