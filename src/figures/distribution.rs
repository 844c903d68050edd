//! Figures of a distribution's shape.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::Distribution;
use garchlab_engine::stats::{self, Histogram, Summary};

use super::{Panel, share};
use crate::units::Units;

/// The values less their mean, over their standard deviation.
pub fn scores(values: &[f64]) -> Vec<f64> {
    Summary::of(values)
        .map_or(vec![], |summary| values.iter().map(|value| (value - summary.mean) / summary.sd).collect())
}

/// A QQ plot of values that should have unit variance against `distribution`, which is called `name`.
pub fn qq(title: &str, values: &[f64], distribution: &Distribution, name: &str, ink: Ink) -> Panel {
    let points = stats::qq_points(values, distribution);
    let caption = match points[..] {
        [lowest, .., highest] => format!(
            "The extremes are {} and {}; the {name} expects about ±{}.",
            format::fixed(lowest.1, 1),
            format::fixed(highest.1, 1),
            format::fixed(highest.0, 1),
        ),
        _ => "There are too few values to compare.".into(),
    };
    let figure = Figure::new(Scale::Continuous, format!("Quantile of the {name}"), "Observed, in sd")
        .including(points.iter().map(|point| point.0))
        .with("", Ink::Muted, Mark::Diagonal)
        .with("Observed", ink, Mark::Dots(points));
    Panel { title: title.into(), figure, caption }
}

pub fn histogram(returns: &[f64], units: Units) -> Panel {
    let title = "Histogram".into();
    let axes = Figure::new(Scale::Continuous, units.return_label(), "Density");
    let Some((bins, Summary { mean, sd, .. })) = Histogram::of(returns).zip(Summary::of(returns)) else {
        return Panel { title, figure: axes, caption: "These returns do not vary.".into() };
    };
    let (start, end) = (bins.start, bins.start + bins.width * bins.densities.len() as f64);
    let normal = Distribution::normal();
    // The curve stops where it meets the axis, and so does not hide the outliers.
    let bell = (-80..=80).map(|step| mean + sd * f64::from(step) / 20.0).filter(|&x| start < x && x < end);
    let curve = bell.map(|x| (x, normal.density((x - mean) / sd) / sd)).collect();
    let figure = axes
        .with("Returns", Ink::Faint, Mark::Bins { start, width: bins.width, heights: bins.densities })
        .with("Normal", Ink::Model, Mark::Curve(curve));
    let far = share(returns.iter(), |value| (*value - mean).abs() > 3.0 * sd);
    Panel {
        title,
        figure,
        caption: format!("{far} of returns lie beyond three standard deviations; the normal allows 0.3%."),
    }
}
