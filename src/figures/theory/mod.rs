//! The claims of a first course, each beside a simulation. The models here have a zero mean.

pub mod correlation;
pub mod dependence;
pub mod squares;
pub mod tails;
pub mod variance;

use garchlab_charts::{Figure, Ink, Mark, Scale};
use garchlab_engine::{Draws, Mean, Model, Shocks, Spec, Variance};

use super::time::{axes, spikes};
use crate::units::Units;

const UNITS: Units = Units::DAILY_PERCENT;
/// A time chart shows this many days, as more would blur the clusters.
const SHOWN_DAYS: usize = 1000;

/// The reason, where a `sample`'s correlation of squares is well below that of `theory`.
fn shortfall(sample: f64, theory: f64) -> &'static str {
    if theory > 0.1 && sample < 0.8 * theory {
        " Fat tails keep most samples below it."
    } else {
        ""
    }
}

fn first_days(values: &[f64]) -> &[f64] {
    &values[..values.len().min(SHOWN_DAYS)]
}

fn bars(name: &str, label: &str, values: &[f64]) -> Figure {
    axes(&Scale::Count, UNITS, label).with(name, Ink::Data, spikes(first_days(values)))
}

/// Independent standard normals, from a seed that no simulator's path has.
fn noise(seed: usize, count: usize) -> Vec<f64> {
    let model = Model::new(Spec::new(Mean::Zero, Variance::Constant, Shocks::Normal), vec![1.0]);
    model.map_or(vec![], |model| {
        model.simulate(&Draws::new(1 << 63 | seed as u64, count)).returns
    })
}

/// The average x and y in equal slices of x between `ends`, where a slice has enough points to say.
fn averages(points: impl Iterator<Item = (f64, f64)>, [low, high]: [f64; 2], slices: usize) -> Mark {
    let mut sums = vec![(0.0, 0.0, 0.0); slices];
    for (x, y) in points.filter(|point| (low..high).contains(&point.0)) {
        let sum = &mut sums[(((x - low) / (high - low) * slices as f64) as usize).min(slices - 1)];
        *sum = (sum.0 + x, sum.1 + y, sum.2 + 1.0);
    }
    Mark::Curve(
        sums.into_iter()
            .filter(|sum| sum.2 >= 25.0)
            .map(|(x, y, count)| (x / count, y / count))
            .collect(),
    )
}

/// The size that 98% of the values stay within, which one storm does not move.
fn usual_reach(values: &[f64]) -> f64 {
    let mut sizes: Vec<f64> = values.iter().map(|value| value.abs()).collect();
    *sizes.select_nth_unstable_by(values.len() * 49 / 50, f64::total_cmp).1
}

/// A running statistic at about 200 of a series' days. `take` is given each value and says what it now is.
fn running(values: &[f64], mut take: impl FnMut(f64) -> f64) -> Vec<(f64, f64)> {
    let stride = (values.len() / 200).max(1);
    let all = values
        .iter()
        .enumerate()
        .map(|(index, &value)| (index + 1, take(value)));
    all.filter(|(day, _)| day % stride == 0 && *day >= 20)
        .map(|(day, value)| (day as f64, value))
        .collect()
}
