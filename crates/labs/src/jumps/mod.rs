//! `#/labs/jumps`.

pub mod laplace;
pub mod laws;
pub mod poisson;

use garchlab_charts::{Figure, Ink, Mark, Scale};
use garchlab_display::spread;
use garchlab_engine::Distribution;
use garchlab_engine::labs::jumps::Jumps;
use garchlab_engine::stats::{self, Histogram};

use crate::{Data, Dial, Settings};

/// A name, a colour, and a density or a quantile function.
type Curve<'a> = (&'a str, Ink, &'a dyn Fn(f64) -> f64);

/// The model on the sliders, a path of it, and the jumps on each day.
fn simulate(settings: &Settings) -> (Jumps, Data, Vec<u32>) {
    let [volatility, rate, size] =
        [Dial::JumpVolatility, Dial::JumpRate, Dial::JumpSize].map(|dial| settings.get(dial));
    let model = Jumps {
        mean: 0.0,
        volatility,
        rate,
        size,
    };
    let (returns, counts) = model.simulate(settings.seed(), settings.count(Dial::Length));
    (model, Data::simulated(&returns, None), counts)
}

/// The histogram under some densities, on a logarithmic axis.
fn densities(data: &Data, curves: &[Curve<'_>]) -> Figure {
    let axes = Figure::new(Scale::Continuous, data.units.return_label(), "Density");
    let Some(Histogram {
        start,
        width,
        densities,
        ..
    }) = Histogram::of(&data.returns)
    else {
        return axes;
    };
    let (end, floor) = (
        start + width * densities.len() as f64,
        0.2 / (data.returns.len() as f64 * width),
    );
    let dots = (0..)
        .map(|bin| start + width * (f64::from(bin) + 0.5))
        .zip(densities)
        .filter(|dot| dot.1 > 0.0);
    let figure = curves.iter().fold(
        axes.with("Observed", Ink::Faint, Mark::Dots(dots.collect())),
        |figure, &(name, ink, density)| {
            figure.with(
                name,
                ink,
                Mark::Curve(
                    spread([start, end], 301)
                        .map(|x| (x, density(x)))
                        .filter(|point| point.1 > floor)
                        .collect(),
                ),
            )
        },
    );
    figure.logarithmic()
}

/// The ordered returns against the quantiles of some laws.
fn quantiles(data: &Data, curves: &[Curve<'_>]) -> Figure {
    let normal = Distribution::normal();
    let points = stats::qq_points(&data.returns, &normal);
    let axes = Figure::new(Scale::Continuous, "Quantile of the law", data.units.return_label()).with(
        "",
        Ink::Muted,
        Mark::Diagonal,
    );
    curves.iter().fold(axes, |figure, &(name, ink, quantile)| {
        let points = points
            .iter()
            .map(|&(z, value)| (quantile(normal.cdf(z)), value))
            .collect();
        figure.with(
            name,
            ink,
            if curves.len() == 1 {
                Mark::Dots(points)
            } else {
                Mark::Curve(points)
            },
        )
    })
}
