//! What a figure holds at the pointer.

use crate::figure::{edges, interpolate};
use crate::{Figure, Frame, Ink, Mark, Scale, format};

/// The values at one place along the horizontal axis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Readout {
    /// The place: that of the nearest data.
    pub x: f64,
    /// The place in words, such as a date.
    pub heading: String,
    /// The colour, name and value of each named layer there.
    pub rows: Vec<(Ink, String, String)>,
}

impl Figure {
    /// The read-out nearest to `x`, if there are data there.
    pub fn readout(&self, x: f64) -> Option<Readout> {
        let x = match self.scale {
            Scale::Continuous => self.layers.iter().find_map(|layer| layer.mark.nearest(x)).unwrap_or(x),
            _ => x.round(),
        };
        let heading = match &self.scale {
            Scale::Continuous => format!("{}: {}", self.x_label, format::significant(x, 3)),
            Scale::Count => format!("{} {}", self.x_label, format::fixed(x, 0)),
            Scale::Dates(_) => self.date(x as usize)?,
        };
        let named = self.layers.iter().filter(|layer| !layer.name.is_empty());
        let rows: Vec<_> = named
            .filter_map(|layer| Some((layer.ink, layer.name.clone(), layer.mark.text_at(x, self.logarithmic)?)))
            .collect();
        (!rows.is_empty()).then_some(Readout { x, heading, rows })
    }

    /// The read-out at a point of a figure that is a map: of a landmark close by, or else of the point itself.
    pub fn readout_at(&self, frame: &Frame, point: (f64, f64)) -> Readout {
        let distance =
            |x: f64, y: f64| (frame.across(x) - frame.across(point.0)).hypot(frame.down(y) - frame.down(point.1));
        let places = self.layers.iter().flat_map(|layer| {
            if let Mark::Landmarks(all) = &layer.mark {
                &all[..]
            } else {
                &[]
            }
        });
        let nearest = places.min_by(|a, b| distance(a.0, a.1).total_cmp(&distance(b.0, b.1)));
        let near = nearest.filter(|place| distance(place.0, place.1) < 0.6 * frame.surface.font_size);
        let (x, y, heading) = near.cloned().unwrap_or((point.0, point.1, String::new()));
        let heights = self.layers.iter().filter_map(|layer| match &layer.mark {
            Mark::Shades { field, .. } => Some((layer.ink, &layer.name, field.at(x, y)?)),
            _ => None,
        });
        let rows = [(Ink::Muted, &self.x_label, x), (Ink::Muted, &self.y_label, y)]
            .into_iter()
            .chain(heights);
        Readout {
            x,
            heading,
            rows: rows
                .map(|(ink, name, value)| (ink, name.clone(), format::significant(value, 3)))
                .collect(),
        }
    }
}

impl Mark {
    fn nearest(&self, x: f64) -> Option<f64> {
        match self {
            Self::Dots(points) => points
                .iter()
                .map(|point| point.0)
                .min_by(|a, b| (a - x).abs().total_cmp(&(b - x).abs())),
            Self::Bins { start, width, .. } => Some(start + (((x - start) / width).floor() + 0.5) * width),
            _ => None,
        }
    }

    fn text_at(&self, x: f64, logarithmic: bool) -> Option<String> {
        let entry = |values: &[f64], index: f64| values.get(index as usize).copied().filter(|_| index >= 0.0);
        let (prefix, value) = match self {
            Self::Trace { first, values } | Self::Spikes { first, values } => ("", entry(values, x - first)?),
            Self::Band { first, half_widths, .. } => ("±", entry(half_widths, x - first)?),
            Self::Curve(points) | Self::Dots(points) => ("", interpolate(points, x)?),
            Self::Lines(lines) => ("", interpolate(lines.first().filter(|_| lines.len() == 1)?, x)?),
            Self::Bins { start, width, heights } => ("", entry(heights, (x - start) / width)?),
            Self::Ribbon(ribbon) => {
                let [low, high] = edges(ribbon).map(|edge| Some(format::significant(interpolate(&edge, x)?, 3)));
                return Some(format!("{} to {}", low?, high?));
            }
            Self::Ranges { first, ends } => {
                let [low, high] = ends
                    .get((x - first) as usize)
                    .filter(|ends| x >= *first && !ends[0].is_nan())?;
                return Some(format!(
                    "{} to {}",
                    format::significant(*low, 3),
                    format::significant(*high, 3)
                ));
            }
            Self::Level(y) => ("", *y),
            Self::Stripe(reach) => ("±", *reach),
            Self::Stack { first, values, .. } => ("", entry(values, x - first).filter(|value| !value.is_nan())?),
            _ => return None,
        };
        Some(format!(
            "{prefix}{}",
            format::significant(if logarithmic { 10_f64.powf(value) } else { value }, 4)
        ))
    }
}
