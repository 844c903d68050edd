//! Figures of a distribution's shape.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::Distribution;
use garchlab_engine::checks::{Battery, Question};
use garchlab_engine::stats::{self, Histogram, Summary};

use super::{Panel, share};
use crate::units::Units;
use crate::words;

/// The values less their mean, over their standard deviation.
pub fn scores(values: &[f64]) -> Vec<f64> {
    Summary::of(values).map_or(vec![], |summary| {
        values.iter().map(|value| (value - summary.mean) / summary.sd).collect()
    })
}

/// Values that should have unit variance, beside a distribution that they might come from.
pub struct Comparison<'a> {
    pub values: &'a [f64],
    pub distribution: &'a Distribution,
    /// What the distribution is called, after "the".
    pub name: &'a str,
    pub ink: Ink,
}

impl<'a> Comparison<'a> {
    pub fn qq(&self, title: &str) -> Panel {
        self.qq_within(title, &[])
    }

    /// With the band that holds each point 95% of the time.
    pub fn banded_qq(&self, title: &str) -> Panel {
        self.qq_within(title, &stats::qq_band(self.values.len(), self.distribution))
    }

    fn qq_within(&self, title: &str, band: &[[f64; 2]]) -> Panel {
        let (points, name) = (stats::qq_points(self.values, self.distribution), self.name);
        let caption = match points[..] {
            [lowest, .., highest] => {
                let [low, high, from, to] = [lowest.1, highest.1, lowest.0, highest.0].map(|z| format::fixed(z, 1));
                let expected = if from[..].strip_prefix('−') == Some(&to) {
                    format!("±{to}")
                } else {
                    format!("{from} and {to}")
                };
                format!("The extremes are {low} and {high}; the {name} expects about {expected}.")
            }
            _ => "There are too few values to compare.".into(),
        };
        let ribbon = (!band.is_empty()).then(|| {
            Mark::Ribbon(
                points
                    .iter()
                    .zip(band)
                    .map(|(point, &edges)| (point.0, edges))
                    .collect(),
            )
        });
        let figure = Figure::new(Scale::Continuous, format!("Quantile of the {name}"), "Observed, in sd")
            .including(points.iter().map(|point| point.0))
            .with_some("95% band", Ink::Envelope, ribbon)
            .with("", Ink::Muted, Mark::Diagonal)
            .with("Observed", self.ink, Mark::Dots(points));
        Panel {
            title: title.into(),
            figure,
            caption,
        }
    }

    /// The histogram under the density, on an axis where the value z lies at `mean + sd × z`.
    fn density(&self, axes: Figure, (mean, sd): (f64, f64), logarithmic: bool) -> (Figure, String) {
        let Some(bins) = Histogram::of(self.values) else {
            return (axes, "These values do not vary.".into());
        };
        let (span, floor) = (
            bins.width * bins.densities.len() as f64,
            0.2 / (self.values.len() as f64 * bins.width),
        );
        // The curve stops where it meets the axis, and so does not hide the outliers.
        let curve = |distribution: &Distribution| {
            let wide = (0..=120).map(|step| bins.start + span * f64::from(step) / 120.0);
            let mut places: Vec<f64> = wide.chain((-80..=80).map(|step| f64::from(step) / 20.0)).collect();
            places.retain(|z| (bins.start..=bins.start + span).contains(z));
            places.sort_by(f64::total_cmp);
            let heights = places
                .into_iter()
                .map(|z| (z, distribution.density(z)))
                .filter(|point| point.1 > floor);
            Mark::Curve(heights.map(|(z, height)| (mean + sd * z, height / sd)).collect())
        };
        let (start, width, heights) = (
            mean + sd * bins.start,
            sd * bins.width,
            bins.densities.iter().map(|height| height / sd),
        );
        let observed = if logarithmic {
            Mark::Dots(
                (0..)
                    .map(|bin| start + width * (f64::from(bin) + 0.5))
                    .zip(heights)
                    .filter(|dot| dot.1 > 0.0)
                    .collect(),
            )
        } else {
            Mark::Bins {
                start,
                width,
                heights: heights.collect(),
            }
        };
        let is_normal = *self.distribution == Distribution::normal();
        let figure = axes
            .with("Observed", if logarithmic { Ink::Data } else { Ink::Faint }, observed)
            .with_some(
                "Normal",
                Ink::Muted,
                (!is_normal).then(|| curve(&Distribution::normal())),
            )
            .with(words::capitalised(self.name), self.ink, curve(self.distribution));
        let far = share(self.values.iter(), |value| value.abs() > 3.0);
        let allowed = format::fixed(
            100.0 * (self.distribution.cdf(-3.0) + 1.0 - self.distribution.cdf(3.0)),
            1,
        );
        let caption = format!(
            "{far} lie beyond three standard deviations; the {} allows {allowed}%.",
            self.name
        );
        (if logarithmic { figure.logarithmic() } else { figure }, caption)
    }

    pub fn histogram(&self, title: &str, logarithmic: bool) -> Panel {
        let (figure, caption) = self.density(
            Figure::new(Scale::Continuous, "z, in sd", "Density"),
            (0.0, 1.0),
            logarithmic,
        );
        Panel {
            title: title.into(),
            figure,
            caption,
        }
    }
}

/// Returns under the normal density with their mean and standard deviation.
pub fn histogram(returns: &[f64], units: Units, logarithmic: bool) -> Panel {
    let place = Summary::of(returns).map_or((0.0, 1.0), |summary| (summary.mean, summary.sd));
    let comparison = Comparison {
        values: &scores(returns),
        distribution: &Distribution::normal(),
        name: "normal",
        ink: Ink::Model,
    };
    let (figure, caption) = comparison.density(
        Figure::new(Scale::Continuous, units.return_label(), "Density"),
        place,
        logarithmic,
    );
    Panel {
        title: "Histogram".into(),
        figure,
        caption,
    }
}

/// The density that the simulator draws from, which is called `name`.
pub fn shocks(distribution: &Distribution, name: &str) -> Panel {
    let curve = |law: &Distribution| {
        Mark::Curve(
            (-80..=80)
                .map(|step| f64::from(step) / 20.0)
                .map(|z| (z, law.density(z)))
                .collect(),
        )
    };
    let is_normal = *distribution == Distribution::normal();
    let figure = Figure::new(Scale::Continuous, "Shock z, in sd", "Density")
        .with_some(
            "Normal",
            Ink::Faint,
            (!is_normal).then(|| curve(&Distribution::normal())),
        )
        .with(
            words::capitalised(name),
            if is_normal { Ink::Model } else { Ink::Nu },
            curve(distribution),
        )
        .including([0.0]);
    let every = |probability: f64| {
        if probability > 1e-7 {
            format!("once in {} days", format::fixed(probability.recip(), 0))
        } else {
            "almost never".into()
        }
    };
    let compared = if is_normal {
        String::new()
    } else {
        format!("; a normal one, {}", every(Distribution::normal().cdf(-3.0)))
    };
    Panel {
        title: "Distribution of the shocks".into(),
        figure,
        caption: format!("A shock falls below −3 {}{compared}.", every(distribution.cdf(-3.0))),
    }
}

/// How many values fall in each equal slice of the fitted distribution.
pub fn percentiles(title: &str, battery: &Battery, ink: Ink) -> Panel {
    let heights: Vec<f64> = battery.percentile_counts.iter().map(|&count| count as f64).collect();
    let (bins, total) = (heights.len() as f64, heights.iter().sum::<f64>());
    let (expected, noise) = (total / bins, 1.96 * (total / bins * (1.0 - 1.0 / bins)).sqrt());
    let figure = Figure::new(Scale::Continuous, "Percentile in the fitted distribution", "Count")
        .with(
            "Count",
            ink,
            Mark::Bins {
                start: 0.0,
                width: 100.0 / bins,
                heights,
            },
        )
        .with("Expected", Ink::Text, Mark::Level(expected))
        .including([expected + noise]);
    let caption = match battery.test(Question::Uniformity) {
        Some(test) => format!(
            "The right distribution gives level bars, {} ± {}. These are {}: {}.",
            format::fixed(expected, 0),
            format::fixed(noise, 0),
            if test.rejects() { "not" } else { "level enough" },
            words::test(Question::Uniformity, test),
        ),
        None => "These values do not vary.".into(),
    };
    Panel {
        title: title.into(),
        figure,
        caption,
    }
}
