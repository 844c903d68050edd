//! Uncorrelated, but dependent.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::stats;

use super::correlation::Correlation;
use super::{UNITS, averages, bars, first_days, noise, shortfall, usual_reach};
use crate::components::Fact;
use crate::figures::Panel;

/// The most points in a scatter plot.
const SCATTERED: usize = 1500;

/// The days 0 to `count` in the order of this shuffle, where shuffle 0 leaves them be.
pub fn order(shuffle: usize, count: usize) -> Vec<usize> {
    let mut days: Vec<usize> = (0..count).collect();
    if shuffle > 0 {
        let keys = noise(1 << 20 | shuffle, count);
        days.sort_unstable_by(|&a, &b| keys[a].total_cmp(&keys[b]));
    }
    days
}

pub fn returns(values: &[f64], shuffled: bool, clusters: bool) -> Panel {
    let (days, all) = (format::count(first_days(values).len()), format::count(values.len()));
    let title = if shuffled {
        "The same returns, shuffled"
    } else {
        "Returns"
    };
    let lesson = match (clusters, shuffled) {
        (false, _) => "This model has no clusters for a shuffle to destroy.",
        (_, true) => "The sizes are all still there, but the clusters are gone.",
        _ => "Calm follows calm, and storm follows storm. Now shuffle them.",
    };
    Panel {
        title: title.into(),
        figure: bars("Return", UNITS.return_label(), values),
        caption: format!("{days} of {all} days. {lesson}"),
    }
}

/// Each return against the one `lag` days before, or the same of their squares, with the correlation that
/// theory gives them unless they are `shuffled`.
pub fn scatter(values: &[f64], lag: usize, squared: bool, theory: Correlation, shuffled: bool) -> Panel {
    let series: Vec<f64> = values
        .iter()
        .map(|&value| if squared { value * value } else { value })
        .collect();
    let (reach, pairs) = (1.2 * usual_reach(&series), || {
        series.iter().copied().zip(series.iter().copied().skip(lag))
    });
    let (ends, name) = (
        if squared { [0.0, reach] } else { [-reach, reach] },
        if squared { "Square" } else { "Return" },
    );
    let figure = Figure::new(
        Scale::Continuous,
        format!("{name} {} before", UNITS.duration(lag as f64)),
        format!("{name} now"),
    )
    .across(ends)
    .up(ends)
    .with(
        "",
        Ink::Faint,
        Mark::Cloud(pairs().step_by(series.len().div_ceil(SCATTERED)).collect()),
    )
    .with(
        "Average",
        Ink::Model,
        averages(pairs(), ends, if squared { 6 } else { 9 }),
    );
    let sample = stats::acf(&series, lag)
        .and_then(|all| all.last().copied())
        .unwrap_or(f64::NAN);
    let remark = match theory {
        _ if shuffled => "a shuffle leaves it near 0.".into(),
        Correlation::Value(value) => format!("theory says {}.{}", format::fixed(value, 3), shortfall(sample, value)),
        Correlation::NotZero => "theory gives no formula here.".into(),
        Correlation::Undefined => "in theory it does not exist, so this estimates nothing.".into(),
        Correlation::Unknown => "it is not known whether it exists in theory.".into(),
    };
    let caption = format!("The correlation is {}; {remark}", format::fixed(sample, 3));
    Panel {
        title: format!("{name}s against their past"),
        figure,
        caption,
    }
}

/// Draws of U = XZ, where X is 0 or 1 and Z is ±1, each with equal chances.
pub struct Example(Vec<[f64; 4]>);

impl Example {
    /// The size and the sign of a normal are independent, and half of all sizes are above 0.6745.
    pub fn new(seed: usize) -> Self {
        let draw = |&[z, across, up]: &[f64; 3]| {
            let x = f64::from(z.abs() > 0.674_489_75);
            [x, x * z.signum(), across, up]
        };
        Self(noise(seed, 3000).as_chunks().0.iter().map(draw).collect())
    }

    fn correlation(&self, of: fn(f64) -> f64) -> f64 {
        let mean = |term: &dyn Fn(f64, f64) -> f64| {
            self.0.iter().map(|draw| term(draw[0], of(draw[1]))).sum::<f64>() / self.0.len() as f64
        };
        let (x, u) = (mean(&|x, _| x), mean(&|_, u| u));
        mean(&|a, b| (a - x) * (b - u)) / (mean(&|a, _| (a - x) * (a - x)) * mean(&|_, b| (b - u) * (b - u))).sqrt()
    }

    pub fn panel(&self) -> Panel {
        let points = self
            .0
            .iter()
            .map(|[x, u, across, up]| (x + 0.04 * across, u + 0.08 * up))
            .collect();
        let figure = Figure::new(Scale::Count, "X", "U")
            .across([-0.4, 1.4])
            .up([-1.4, 1.4])
            .with("", Ink::Data, Mark::Cloud(points));
        let caption = format!(
            "U averages 0 whatever X is, yet X fixes its size, as σ does a return’s. The {} draws are jittered.",
            format::count(self.0.len())
        );
        Panel {
            title: "A small example: U = XZ, with X 0 or 1 and Z ±1".into(),
            figure,
            caption,
        }
    }

    pub fn facts(&self) -> Vec<Fact> {
        let zeros = |given: &dyn Fn(f64) -> bool| {
            let draws = || self.0.iter().filter(|draw| given(draw[0]));
            draws().filter(|draw| draw[1] == 0.0).count() as f64 / draws().count() as f64
        };
        let row = |name, remark, values: [f64; 2]| Fact::new(name, remark, values.map(|value| format::fixed(value, 3)));
        vec![
            row(
                "Corr(X, U)",
                "uncorrelated, as E[X²Z] = 0",
                [0.0, self.correlation(|u| u)],
            ),
            row(
                "Corr(X, U²)",
                "dependent, as U² = X",
                [1.0, self.correlation(|u| u * u)],
            ),
            row("P(U = 0)", "knowing nothing", [0.5, zeros(&|_| true)]),
            row(
                "P(U = 0 | X = 1)",
                "independence would leave it at ½",
                [0.0, zeros(&|x| x == 1.0)],
            ),
        ]
    }
}
