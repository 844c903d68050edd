//! Forecasts that see nothing after their origin, judged by what then happened.
//!
//! Time is cut into the *blocks* of a [`Target`], which are single periods unless the target is a realised variance. A
//! forecast is made at the end of a block, for the sum of the target over the next few.

mod loss;
mod predictor;
mod target;

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub use self::loss::{Loss, Scoreboard};
pub use self::predictor::{Predictor, Tuning};
pub use self::target::{Proxy, Target};
use crate::choice::choices;
use crate::{Error, Note, Options, Origin, Sample, Spec, estimate, stats};

/// The refits in a stretch. Each starts from the one before, and the first from scratch.
const STRETCH: usize = 50;
/// A forecast beyond this many times the window's mean square, or as far below it, has run away. It is judged at that
/// limit, since leaving it out would forgive the model.
const RUNAWAY: f64 = 1e4;
/// A race needs this many origins.
const FEWEST_ORIGINS: usize = 10;

choices! {
    /// Which returns an estimate uses.
    #[derive(Default, Serialize, Deserialize)]
    pub enum Scheme {
        /// The latest window.
        #[default]
        Rolling = "rolling", "Rolling";
        /// All so far, which is at least a window.
        Expanding = "expanding", "Expanding";
    }
}

/// The rules of a race.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Design {
    /// Whether the window keeps its length.
    pub scheme: Scheme,
    /// The returns in it.
    pub window: usize,
    /// The origins from one estimation to the next.
    pub refit: usize,
    /// The blocks that a forecast covers.
    pub horizon: usize,
    /// How many of the latest origins are used, as far as there are that many.
    pub origins: usize,
}

impl Default for Design {
    fn default() -> Self {
        Self {
            scheme: Scheme::Rolling,
            window: 1000,
            refit: 21,
            horizon: 1,
            origins: 10_000,
        }
    }
}

/// A design applied to a sample.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Race {
    sample: Sample,
    target: Target,
    design: Design,
    /// The blocks seen at each origin.
    origins: Range<usize>,
}

/// A model's forecasts for a stretch of origins.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stretch {
    /// NaN where the window could not be fitted.
    pub forecasts: Vec<f64>,
    /// The windows that were tried.
    pub windows: usize,
    /// Those that could not be fitted.
    pub failed: usize,
    /// The forecasts that were cut back to 10,000 times the mean square of their window, or up to a 10,000th of it.
    pub runaways: usize,
    /// The gravest [serious](Note::is_serious) note of each fitted window that has one.
    #[serde(default)]
    pub warnings: Vec<Note>,
}

/// The [`Stretch::warnings`] of a model that was tried on so many `windows`, such as `α at zero in 9 of 48 windows`;
/// `None` if there are none.
pub fn warning_summary(warnings: &[Note], windows: usize) -> Option<String> {
    let mut labels: Vec<&str> = warnings.iter().filter_map(Note::warning_label).collect();
    labels.sort_unstable();
    let counts: Vec<String> = labels
        .chunk_by(|a, b| a == b)
        .map(|same| format!("{} in {} of {windows} windows", same[0], same.len()))
        .collect();
    (!counts.is_empty()).then(|| counts.join(", "))
}

impl Race {
    /// A race to forecast `target`, which must have been made from the sample's returns.
    ///
    /// # Errors
    /// If the window and the horizon leave fewer than ten origins.
    pub fn new(sample: Sample, mut target: Target, mut design: Design) -> Result<Self, Error> {
        (design.refit, design.horizon) = (design.refit.max(1), design.horizon.max(1));
        let blocks = target
            .edges
            .partition_point(|&edge| edge <= sample.returns().len())
            .saturating_sub(1);
        let (earliest, end) = (
            target.edges.partition_point(|&edge| edge < design.window).max(1),
            (blocks + 1).saturating_sub(design.horizon),
        );
        let origins = earliest.max(end.saturating_sub(design.origins.max(FEWEST_ORIGINS)))..end;
        if origins.len() < FEWEST_ORIGINS {
            return Err(Error::TooFewOrigins {
                found: origins.len(),
                needed: FEWEST_ORIGINS,
            });
        }
        target.calibrate(sample.returns(), origins.start);
        Ok(Self {
            sample,
            target,
            design,
            origins,
        })
    }

    /// The rules.
    pub fn design(&self) -> Design {
        self.design
    }

    /// For each origin, the indices of the returns that its forecast covers. It has seen all before them.
    pub fn spans(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        self.origins.clone().map(|origin| self.span(origin))
    }

    fn span(&self, origin: usize) -> Range<usize> {
        self.target.edges[origin]..self.target.edges[origin + self.design.horizon]
    }

    /// The index of the first return that is used at an origin.
    fn window_start(&self, origin: usize) -> usize {
        if self.design.scheme == Scheme::Rolling {
            self.target.edges[origin] - self.design.window
        } else {
            0
        }
    }

    /// What each forecast aims at.
    pub fn outcomes(&self) -> Vec<f64> {
        self.origins
            .clone()
            .map(|origin| self.target.values[origin..][..self.design.horizon].iter().sum())
            .collect()
    }

    /// The origins, numbered from 0, cut into stretches that can be run in any order and anywhere.
    pub fn stretches(&self) -> Vec<Range<usize>> {
        let (count, length) = (self.origins.len(), self.design.refit.saturating_mul(STRETCH));
        (0..count)
            .step_by(length)
            .map(|start| start..count.min(start.saturating_add(length)))
            .collect()
    }

    /// A model's forecasts for one of the [`Race::stretches`]: the expected sums of the squared returns. Between
    /// refits its parameters stay, and its variance follows the returns.
    pub fn run(&self, spec: Spec, options: Options, stretch: Range<usize>) -> Stretch {
        let origins: Vec<usize> = self.origins.clone().take(stretch.end).skip(stretch.start).collect();
        let mut done = Stretch {
            forecasts: vec![],
            windows: 0,
            failed: 0,
            runaways: 0,
            warnings: vec![],
        };
        let mut last = None;
        for origins in origins.chunks(self.design.refit) {
            let start = self.window_start(origins[0]);
            let window = self.sample.part(start..self.target.edges[origins[0]]);
            let refit = estimate::refit(&window, spec, options, last.as_ref());
            done.warnings
                .extend(refit.iter().filter_map(|refit| refit.warning.clone()));
            last = refit.map(|refit| refit.model);
            done.windows += 1;
            let Some(model) = &last else {
                done.failed += 1;
                done.forecasts.extend(origins.iter().map(|_| f64::NAN));
                continue;
            };
            let usual = stats::mean_square(window.returns(), 0.0);
            let (mut state, mut seen) = (
                model.origin(&window, options.init, usize::MAX),
                self.target.edges[origins[0]],
            );
            for span in origins.iter().map(|&origin| self.span(origin)) {
                for period in std::mem::replace(&mut seen, span.start)..span.start {
                    state.process.observe(&self.sample, period, 0.0, |_, _| ());
                }
                let sum = expected_squares(&state, span.len());
                let [least, most] = [RUNAWAY.recip(), RUNAWAY].map(|factor| factor * usual * span.len() as f64);
                done.runaways += usize::from(!(least..=most).contains(&sum));
                done.forecasts.push(sum.min(most).max(least));
            }
        }
        done
    }
}

/// The expected sum of the next squared returns.
fn expected_squares(origin: &Origin<'_>, periods: usize) -> f64 {
    if periods == 1 {
        return origin.process.expected().powi(2) + origin.process.variance.variance();
    }
    let outlook = origin.outlook(&origin.forecast(periods).variances);
    outlook
        .means
        .iter()
        .zip(outlook.variances)
        .map(|(mean, variance)| mean * mean + variance)
        .sum()
}
