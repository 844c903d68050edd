//! Value at risk and expected shortfall, and tests of how often the first is breached.
//!
//! A *tail* is the share of periods that should be worse: 0.01 for a level of 99%. Losses are positive.

use crate::choice::choices;
use crate::shocks::Sampler;
use crate::simulate::{Draw, uniforms};
use crate::stats::{self, Test};
use crate::{Compounding, Distribution, Filtered, Init, Model, Sample};

/// The paths behind a figure for several periods.
pub const PATHS: usize = 20_000;
/// The generator's stream for the paths of [`Method::Normal`].
const NORMAL_STREAM: u64 = 4;
/// The nodes of the integral for an expected shortfall that has no closed form. They give four digits.
const NODES: u32 = 100;
/// An early origin that leaves fewer standardised residuals of the window than this has too few to resample.
const FEWEST_RESAMPLED: usize = 100;

/// Whether so many equally likely outcomes have at least one in the tail, allowing for its rounding error.
fn reaches_tail(outcomes: usize, tail: f64) -> bool {
    tail * outcomes as f64 > 0.999
}

choices! {
    /// A way to tell how much could be lost.
    #[derive(Default)]
    pub enum Method {
        /// The model's volatility and its own distribution.
        #[default]
        Fitted = "fitted", "Fitted distribution";
        /// The model's volatility, and the window's standardised residuals.
        Filtered = "filtered", "Filtered historical";
        /// A normal with the whole sample's mean and variance.
        Normal = "normal", "Constant normal";
        /// The window's returns as they stand.
        Historical = "historical", "Plain historical";
    }
}

/// How much could be lost.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Exposure {
    /// The loss that is exceeded with the chance of the tail.
    pub value_at_risk: f64,
    /// The average loss when it is.
    pub expected_shortfall: f64,
}

/// The distribution of the return over a horizon.
pub struct Outcomes {
    shape: Shape,
    compounding: Compounding,
    is_in_value: bool,
}

enum Shape {
    /// With this mean and standard deviation.
    Scaled(Distribution, f64, f64),
    /// Equally likely, in order.
    Sorted(Vec<f64>),
}

impl Outcomes {
    /// `None` unless `tail` is strictly between 0 and 1, and large enough to hold one of a list of outcomes. A loss in
    /// simple returns is at most 100%.
    pub fn exposure(&self, tail: f64) -> Option<Exposure> {
        match self.compounding {
            Compounding::Log { whole } if self.is_in_value => self.exposure_in_value(tail, whole),
            _ => self.exposure_in_returns(tail),
        }
    }

    /// The same outcomes, with losses as a share of the position's value. A log return r becomes eʳ − 1, so no loss is
    /// above 100%. Other kinds of return stay as they are.
    pub fn in_value(self) -> Self {
        Self {
            is_in_value: matches!(self.compounding, Compounding::Log { .. }),
            ..self
        }
    }

    /// Whether [`Outcomes::in_value`] has converted them from log returns.
    pub fn is_in_value(&self) -> bool {
        self.is_in_value
    }

    fn exposure_in_returns(&self, tail: f64) -> Option<Exposure> {
        let floor = self.compounding.floor();
        let limit = self.quantile(tail)?;
        let beyond = match &self.shape {
            Shape::Scaled(..) if limit <= floor => floor,
            Shape::Scaled(law, mean, sd) => {
                let standardised = |value: f64| (value - mean) / sd;
                let lower_moment = |value: f64| law.law().lower_moment(standardised(value));
                // What the distribution puts below the floor is lost only as far as the floor.
                let spared = if floor.is_finite() {
                    (floor - mean) * law.cdf(standardised(floor)) - sd * lower_moment(floor)
                } else {
                    0.0
                };
                mean + (sd * lower_moment(limit) + spared) / tail
            }
            Shape::Sorted(values) => stats::mean(&values[..values.partition_point(|&value| value <= limit)]),
        };
        Some(Exposure {
            value_at_risk: -limit.max(floor),
            expected_shortfall: -beyond.max(floor),
        })
    }

    fn exposure_in_value(&self, tail: f64, whole: f64) -> Option<Exposure> {
        let loss = |value: f64| -whole * (value / whole).exp_m1();
        let limit = self.quantile(tail)?;
        let expected_shortfall = match &self.shape {
            Shape::Scaled(..) => {
                // The midpoint rule over s, at the probability tail × s². The square crowds the nodes into the far
                // tail.
                let term = |node: u32| {
                    let s = (f64::from(node) + 0.5) / f64::from(NODES);
                    Some(2.0 * s * loss(self.quantile(tail * s * s)?) / f64::from(NODES))
                };
                (0..NODES).map(term).sum::<Option<f64>>()?
            }
            Shape::Sorted(values) => {
                let beyond = values.iter().take_while(|&&value| value <= limit);
                stats::mean(&beyond.map(|&value| loss(value)).collect::<Vec<_>>())
            }
        };
        Some(Exposure {
            value_at_risk: loss(limit),
            expected_shortfall: expected_shortfall.min(whole),
        })
    }

    fn quantile(&self, tail: f64) -> Option<f64> {
        match &self.shape {
            Shape::Scaled(law, mean, sd) => Some(mean + sd * law.quantile(tail)?),
            Shape::Sorted(values) => {
                stats::quantile(values, tail).filter(|_| reaches_tail(values.len(), tail) && tail < 1.0)
            }
        }
    }
}

/// A model and the sample that it was fitted to.
pub struct Assessment<'a> {
    model: &'a Model,
    sample: &'a Sample,
    init: Init,
    filtered: Filtered,
    window: usize,
    compounding: Compounding,
    /// The returns of the sample that come before the outcomes.
    seen: usize,
}

impl<'a> Assessment<'a> {
    /// The historical methods look back over `window` returns, or half of the sample if that is less.
    pub fn new(model: &'a Model, sample: &'a Sample, init: Init, window: usize) -> Self {
        let filtered = model.filter_sample(sample, init);
        Self {
            model,
            sample,
            init,
            window: window.min(filtered.residuals.len() / 2),
            filtered,
            compounding: Compounding::Differences,
            seen: sample.returns().len(),
        }
    }

    /// The same for returns of this kind. Otherwise they are summed.
    pub fn with_compounding(self, compounding: Compounding) -> Self {
        Self { compounding, ..self }
    }

    /// The same with [outcomes](Assessment::outcomes) that follow the first `seen` returns, and a window that ends
    /// there. The [records](Assessment::record) still cover the whole sample.
    pub fn at_origin(mut self, seen: usize) -> Self {
        self.seen = seen.min(self.sample.returns().len());
        self
    }

    /// The returns in the window.
    pub fn window(&self) -> usize {
        self.window
    }

    /// The returns that have a conditional variance.
    fn returns(&self) -> &'a [f64] {
        &self.sample.returns()[self.sample.returns().len() - self.filtered.residuals.len()..]
    }

    fn moments(&self) -> (f64, f64) {
        stats::Summary::of(self.returns()).map_or((0.0, 0.0), |summary| (summary.mean, summary.sd))
    }

    /// The return over the `horizon` periods after the origin. Beyond one period the model's methods simulate [`PATHS`]
    /// paths, and plain history takes overlapping spans. The normal scales by the root of time where returns add up,
    /// and simulates where they compound.
    pub fn outcomes(&self, method: Method, horizon: usize) -> Outcomes {
        let horizon = horizon.max(1);
        let end = self.seen.saturating_sub(self.model.spec().skipped());
        let start = end.saturating_sub(self.window);
        let (origin, residuals) = (
            self.model.origin(self.sample, self.init, self.seen),
            self.filtered.standardised(),
        );
        let next = origin.outlook(&origin.forecast(1).variances);
        let (mean, sd) = (next.means[0], next.variances[0].sqrt());
        let compounding = self.compounding;
        let sorted = |mut values: Vec<f64>| {
            for value in values.iter_mut().filter(|value| **value < compounding.floor()) {
                *value = compounding.floor();
            }
            Shape::Sorted(stats::sorted(&values))
        };
        let shape = match (method, horizon) {
            (Method::Fitted, 1) => Shape::Scaled(self.model.distribution(), mean, sd),
            (Method::Fitted, _) => sorted(origin.compounded(PATHS, horizon, &[], compounding)),
            (Method::Filtered, 1) => sorted(residuals[start..end].iter().map(|z| mean + sd * z).collect()),
            (Method::Filtered, _) if end < self.window.min(FEWEST_RESAMPLED) => sorted(vec![]),
            (Method::Filtered, _) => sorted(origin.compounded(PATHS, horizon, &residuals[start..end], compounding)),
            (Method::Historical, _) => {
                let spans = self.returns()[start..end].windows(horizon);
                sorted(spans.map(|span| compounding.total(span)).collect())
            }
            (Method::Normal, 2..) if matches!(compounding, Compounding::Simple { .. }) => {
                sorted(self.compounded_normals(horizon))
            }
            (Method::Normal, _) => {
                let (mean, sd) = self.moments();
                let periods = horizon as f64;
                Shape::Scaled(Distribution::normal(), mean * periods, sd * periods.sqrt())
            }
        };
        Outcomes {
            shape,
            compounding,
            is_in_value: false,
        }
    }

    /// The return over `horizon` independent normal returns, on each of [`PATHS`] seeded paths.
    fn compounded_normals(&self, horizon: usize) -> Vec<f64> {
        let (mean, sd) = self.moments();
        let mut uniform = uniforms(0, NORMAL_STREAM);
        let mut totals = vec![0.0; PATHS];
        for _ in 0..horizon {
            for total in &mut totals {
                let value = mean + sd * Sampler::Normal.shock(Draw::new(&mut uniform));
                *total = self.compounding.combine(*total, value);
            }
        }
        totals
    }

    /// The value at risk for one period, of each return after the first window, beside those returns.
    pub fn record(&self, method: Method, tail: f64) -> Record {
        let (returns, Filtered { residuals, variances }) = (self.returns(), &self.filtered);
        let limit = |t: usize, z: f64| -(returns[t] - residuals[t] + variances[t].sqrt() * z);
        let (tested, quantile) = (self.window..returns.len(), |law: Distribution| {
            law.quantile(tail).unwrap_or(f64::NAN)
        });
        let mut limits: Vec<f64> = match method {
            Method::Filtered | Method::Historical if !reaches_tail(self.window, tail) => vec![f64::NAN; tested.len()],
            Method::Fitted => {
                let z = quantile(self.model.distribution());
                tested.map(|t| limit(t, z)).collect()
            }
            Method::Filtered => tested
                .zip(rolling_quantiles(&self.filtered.standardised(), self.window, tail))
                .map(|(t, z)| limit(t, z))
                .collect(),
            Method::Normal => {
                vec![-(self.moments().0 + self.moments().1 * quantile(Distribution::normal())); tested.len()]
            }
            Method::Historical => rolling_quantiles(returns, self.window, tail)
                .map(|quantile| -quantile)
                .collect(),
        };
        let everything = -self.compounding.floor();
        for limit in limits.iter_mut().filter(|limit| **limit > everything) {
            *limit = everything;
        }
        Record::new(
            self.sample.returns().len() - returns.len() + self.window,
            &returns[self.window..],
            limits,
            tail,
        )
    }
}

/// For each value after the first `window`, the quantile of the `window` before it.
fn rolling_quantiles(values: &[f64], window: usize, share: f64) -> impl Iterator<Item = f64> {
    let mut sorted = stats::sorted(&values[..window]);
    values.iter().zip(&values[window..]).map(move |(leaving, entering)| {
        let Some(quantile) = stats::quantile(&sorted, share) else {
            return f64::NAN;
        };
        let [from, to] =
            [leaving, entering].map(|value| sorted.partition_point(|other| other.total_cmp(value).is_lt()));
        let place = if to > from {
            sorted.copy_within(from + 1..to, from);
            to - 1
        } else {
            sorted.copy_within(to..from, to + 1);
            to
        };
        sorted[place] = *entering;
        quantile
    })
}

/// How a value at risk fared.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The index in the sample of the first return tested.
    pub first: usize,
    /// The value at risk of each; NaN if the window is too short to give one, and nothing is then tested.
    pub limits: Vec<f64>,
    /// The indices in the sample of the returns that lost more.
    pub breaches: Vec<usize>,
    /// How many should have.
    pub expected: f64,
    /// Kupiec (1995). The null is that breaches have the chance of the tail.
    pub coverage: Option<Test>,
    /// Christoffersen (1998). The null is that a breach makes one in the next period no more or less likely. It needs a
    /// breach.
    pub independence: Option<Test>,
    /// His test of both together.
    pub conditional_coverage: Option<Test>,
}

/// The log-likelihood of so many misses and hits, where a hit has this chance.
fn bernoulli([misses, hits]: [f64; 2], chance: f64) -> f64 {
    [(misses, 1.0 - chance), (hits, chance)]
        .iter()
        .filter(|term| term.0 > 0.0)
        .map(|term| term.0 * term.1.ln())
        .sum()
}

impl Record {
    /// Whether there was a value at risk to test.
    pub fn is_tested(&self) -> bool {
        self.coverage.is_some()
    }

    fn new(first: usize, returns: &[f64], limits: Vec<f64>, tail: f64) -> Self {
        let hits: Vec<usize> = returns
            .iter()
            .zip(&limits)
            .map(|(value, limit)| usize::from(-value > *limit))
            .collect();
        let breaches: Vec<usize> = (first..)
            .zip(&hits)
            .filter(|pair| *pair.1 == 1)
            .map(|pair| pair.0)
            .collect();
        let mut after = [[0.0; 2]; 2];
        hits.windows(2).for_each(|pair| after[pair[0]][pair[1]] += 1.0);
        let best = |counts: [f64; 2]| bernoulli(counts, counts[1] / (counts[0] + counts[1]));
        let counts = [(hits.len() - breaches.len()) as f64, breaches.len() as f64];
        let coverage = 2.0 * (best(counts) - bernoulli(counts, tail)).max(0.0);
        let pooled = best([0, 1].map(|hit| after[0][hit] + after[1][hit]));
        let independence = (!breaches.is_empty()).then(|| 2.0 * (best(after[0]) + best(after[1]) - pooled).max(0.0));
        Self {
            first,
            expected: tail * hits.len() as f64,
            coverage: Test::chi_square(coverage, 1).filter(|_| !limits.iter().all(|limit| limit.is_nan())),
            independence: independence.and_then(|statistic| Test::chi_square(statistic, 1)),
            conditional_coverage: independence.and_then(|statistic| Test::chi_square(coverage + statistic, 2)),
            limits,
            breaches,
        }
    }
}
