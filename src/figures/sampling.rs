//! What many estimates of a known model look like.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::stats::Summary;
use garchlab_engine::{Distribution, Ending, ErrorKind, Parameter, Replication, Role, Spec};

use super::{Panel, spread};
use crate::components::Fact;
use crate::session::Samples;
use crate::words;

/// Half the width of a 95% interval, in standard errors.
const REACH: f64 = 1.959_964;
const KINDS: [ErrorKind; 2] = [ErrorKind::Hessian, ErrorKind::Robust];
/// How many samples have their intervals drawn.
const DRAWN_INTERVALS: usize = 100;

pub const COLUMNS: &[&str] = &["Truth", "Mean", "Bias", "Spread", "In theory", "Classical", "Robust"];

pub fn fitted_spec(samples: &Samples) -> Spec {
    samples.experiment.truth.spec().with_shocks(samples.experiment.assumed)
}

/// One parameter's estimates.
pub struct Tally {
    pub parameter: Parameter,
    symbol: String,
    /// `None` for a parameter of a distribution that is not the true one.
    truth: Option<f64>,
    asymptotic: Option<f64>,
    /// The sample's number from 0, the estimate, and its classical and robust errors.
    estimates: Vec<(usize, f64, [Option<f64>; 2])>,
    /// The samples that the figures have room for.
    wanted: usize,
    /// Whether more are on their way.
    coming: bool,
}

/// The curves are scaled to all the samples wanted while more are `coming`, and otherwise to those that are there.
pub fn tallies(samples: &Samples, coming: bool) -> Vec<Tally> {
    let spec = fitted_spec(samples);
    let tally = |(index, parameter): (usize, Parameter)| Tally {
        parameter,
        symbol: words::symbol(spec, parameter),
        truth: samples
            .experiment
            .truth
            .parameters()
            .find(|pair| pair.0 == parameter)
            .map(|pair| pair.1),
        asymptotic: samples.asymptotic.as_ref().and_then(|errors| *errors.get(index)?),
        estimates: vec![],
        wanted: if coming {
            samples.count
        } else {
            samples.done().last().map_or(1, |(number, _)| number + 1)
        },
        coming,
    };
    let mut tallies: Vec<Tally> = spec.parameters().into_iter().enumerate().map(tally).collect();
    for (number, fit) in samples
        .done()
        .filter_map(|(number, sample)| Some((number, sample.fit.as_ref()?)))
    {
        let [classical, robust] = KINDS.map(|kind| fit.estimates(kind));
        for (tally, (classical, robust)) in tallies.iter_mut().zip(classical.iter().zip(robust)) {
            tally.estimates.push((
                number,
                classical.value,
                [classical.standard_error, robust.standard_error],
            ));
        }
    }
    tallies
}

/// How many samples are done, and what became of their fits.
pub fn account(samples: &Samples) -> String {
    let ended = |ending| {
        samples
            .done()
            .filter(|(_, sample)| sample.fit.as_ref().map(|fit| fit.ending) == ending)
            .count()
    };
    let exploded = samples
        .done()
        .filter(|(_, sample)| sample.with_arch.is_none() && sample.fit.is_none())
        .count();
    let blown = if exploded > 0 {
        format!(", {} exploded", words::counted(exploded, "path"))
    } else {
        String::new()
    };
    let fits = samples.done().filter_map(|(_, sample)| sample.fit.as_ref());
    let warned = match fits.filter(|fit| fit.warnings().next().is_some()).count() {
        0 => String::new(),
        count => format!(" With a serious warning, such as α at zero: {}.", format::count(count)),
    };
    format!(
        "{} of {}: {} converged, {} on a bound or the cap, {} failed{blown}.{warned}",
        format::count(samples.done().count()),
        words::counted(samples.count, "sample"),
        format::count(ended(Some(Ending::Converged))),
        format::count(ended(Some(Ending::Boundary))),
        format::count(ended(None) - exploded),
    )
}

/// The least of 1, 2 and 5 times a power of ten that is as large as `least`.
fn round_width(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&width| width >= least)
        .unwrap_or(10.0 * power)
}

impl Tally {
    fn values(&self) -> Vec<f64> {
        self.estimates.iter().map(|estimate| estimate.1).collect()
    }

    /// How many estimates of ν are so large that the t is as good as normal. They would swamp a mean.
    fn runaways(&self) -> usize {
        self.estimates
            .iter()
            .filter(|estimate| self.parameter.role == Role::Nu && estimate.1 > 1000.0)
            .count()
    }

    fn mean(&self) -> f64 {
        if self.runaways() > 0 {
            f64::NAN
        } else {
            self.values().iter().sum::<f64>() / self.estimates.len() as f64
        }
    }

    fn sd(&self) -> Option<f64> {
        Summary::of(&self.values())
            .filter(|_| self.runaways() == 0)
            .map(|summary| summary.sd)
    }

    /// Whether each interval of one kind covers the truth. A fit with no standard error has no interval.
    fn covers(&self, kind: usize) -> Vec<bool> {
        let covers = |&(_, value, errors): &(usize, f64, [Option<f64>; 2])| {
            Some((value - self.truth?).abs() <= REACH * errors[kind]?)
        };
        self.estimates.iter().filter_map(covers).collect()
    }

    pub fn fact(&self) -> Fact {
        // All to the third digit of the spread, so that they can be compared down to the same place.
        let places = (2.0 - self.sd().or(self.truth).unwrap_or(1.0).abs().log10().floor()).clamp(0.0, 5.0) as usize;
        let number = |value: Option<f64>| format::fixed(value.unwrap_or(f64::NAN), places);
        let numbers = [
            self.truth,
            Some(self.mean()),
            self.truth.map(|truth| self.mean() - truth),
            self.sd(),
            self.asymptotic,
        ];
        let coverage = [0, 1].map(|kind| super::share(self.covers(kind).into_iter(), |&covers| covers));
        let lacking = self.estimates.iter().filter(|estimate| estimate.2[1].is_none()).count();
        let remark = if lacking > 0 {
            format!("{lacking} without an interval")
        } else {
            String::new()
        };
        let values: Vec<String> = numbers.map(number).into_iter().chain(coverage).collect();
        Fact {
            ink: Some(words::ink(self.parameter.role)),
            ..Fact::new(&self.symbol, remark, values)
        }
    }

    /// The stretch that holds the truth, the normal curve, and all but the far ends of the estimates.
    fn stretch(&self) -> [f64; 2] {
        let mut sorted = self.values();
        sorted.sort_by(f64::total_cmp);
        let (kept, highest) = (
            &sorted[sorted.len() / 50..sorted.len() - sorted.len() / 50],
            2.0 * self.parameter.role.explored().end(),
        );
        let centre = self
            .truth
            .or(sorted.get(sorted.len() / 2).map(|median| median.min(highest)))
            .unwrap_or(0.0);
        let reach = 4.0 * self.asymptotic.unwrap_or(0.0).max(0.005 * centre.abs()).max(1e-4);
        let [low, high] =
            [kept.first(), kept.last()].map(|end| end.map_or(centre, |end| end.min(highest.max(10.0 * centre))));
        [low.min(centre - reach), high.max(centre + reach)]
    }

    pub fn histogram(&self) -> Panel {
        let [low, high] = self.stretch();
        let width = round_width((high - low) / if self.wanted > 300 { 60.0 } else { 35.0 });
        // The ends move by several bins at a time, so that the axis is nearly still while the bars fill.
        let [start, end] =
            [(low / width / 2.0).floor(), (high / width / 2.0).floor() + 1.0].map(|pairs| 2.0 * pairs * width);
        let (mut heights, mut outside) = (vec![0.0; ((end - start) / width).round() as usize], 0);
        for place in self.values().into_iter().map(|value| (value - start) / width + 1e-9) {
            match heights.get_mut(place as usize).filter(|_| place >= 0.0) {
                Some(height) => *height += 1.0,
                None => outside += 1,
            }
        }
        let count = if self.coming { self.wanted } else { self.estimates.len() } as f64;
        let normal = self.truth.zip(self.asymptotic).map(|(truth, sd)| {
            let height = |z: f64| Distribution::normal().density(z) * count * width / sd;
            Mark::Lines(vec![
                spread([-4.0, 4.0], 65).map(|z| (truth + sd * z, height(z))).collect(),
            ])
        });
        let expected = self
            .asymptotic
            .map_or(1.0, |sd| (0.45 * width / sd).min(1.0) * count.max(1.0));
        // The room above is for the truth's label.
        let peak = 1.15 * heights.iter().copied().fold(expected, f64::max);
        let figure = Figure::new(Scale::Continuous, &self.symbol, "Samples")
            .with(
                "",
                words::ink(self.parameter.role),
                Mark::Bins { start, width, heights },
            )
            .with_some("Normal in theory", Ink::Text, normal)
            .with_some("Truth", Ink::Text, self.truth.map(Mark::Rule))
            .including([0.0, peak]);
        let say = |value: f64| format::significant(value, 3);
        let off = if outside > 0 {
            format!(" Off the axis: {outside}.")
        } else {
            String::new()
        };
        let caption = match (self.estimates.len(), self.truth) {
            (0, _) => "No sample has given an estimate.".into(),
            (count, _) if self.runaways() > 0 => {
                format!(
                    "{} of {count} ran off to the normal, where ν is infinite.",
                    self.runaways()
                )
            }
            (1, _) => format!("This one sample gives {}.{off}", say(self.mean())),
            (_, Some(truth)) => format!(
                "The estimates average {}, for a true {}.{off}",
                say(self.mean()),
                say(truth)
            ),
            _ => format!(
                "The estimates average {}. The true shocks have no such parameter.{off}",
                say(self.mean())
            ),
        };
        Panel {
            title: format!("Estimates of {}", self.symbol),
            figure,
            caption,
        }
    }

    /// The first samples' robust intervals.
    pub fn intervals(&self) -> Panel {
        let count = self.wanted.min(DRAWN_INTERVALS);
        let mut bars = [(); 2].map(|()| vec![[f64::NAN; 2]; count]);
        let mut tally = [0, 0];
        for (number, value, error) in self
            .estimates
            .iter()
            .filter_map(|e| Some((e.0, e.1, e.2[1]?)))
            .filter(|e| e.0 < count)
        {
            let misses = usize::from(self.truth.is_some_and(|truth| (value - truth).abs() > REACH * error));
            bars[misses][number] = [value - REACH * error, value + REACH * error];
            tally[misses] += 1;
        }
        let ([covering, missing], [low, high]) = (bars.map(|ends| Mark::Ranges { first: 1.0, ends }), self.stretch());
        let figure = Figure::new(Scale::Count, "sample", &self.symbol)
            .across([0.5, count.max(20) as f64 + 0.5])
            .up([low - 0.25 * (high - low), high + 0.25 * (high - low)])
            .with("Covers", Ink::Faint, covering)
            .with("Misses", Ink::Forecast, missing)
            .with_some("Truth", Ink::Text, self.truth.map(Mark::Level));
        let caption = format!(
            "Robust intervals that miss the truth: {} of these {}. The aim is one in twenty.",
            tally[1],
            tally[0] + tally[1]
        );
        Panel {
            title: format!("95% intervals for {}", self.symbol),
            figure,
            caption,
        }
    }
}

/// The p-values of the ARCH-LM test, on samples that have the model's ARCH effect or have none. The line is where
/// uniform p-values would put the samples tested so far, and the axis has room for those that are still `coming`.
pub fn arch_test(samples: &Samples, with_arch: bool, coming: bool) -> Panel {
    let p_value = |(_, sample): (usize, &Replication)| {
        if with_arch {
            sample.with_arch
        } else {
            sample.without_arch
        }
    };
    let mut heights = vec![0.0; 20];
    samples
        .done()
        .filter_map(p_value)
        .for_each(|p| heights[((20.0 * p) as usize).min(19)] += 1.0);
    let (count, rejected) = (heights.iter().sum::<f64>(), std::mem::take(&mut heights[0]));
    heights.remove(0);
    let room = if coming { samples.count as f64 } else { count.max(1.0) };
    let figure = Figure::new(Scale::Continuous, "p-value", "Samples")
        .across([0.0, 1.0])
        .with(
            "Rejects",
            Ink::Forecast,
            Mark::Bins {
                start: 0.0,
                width: 0.05,
                heights: vec![rejected],
            },
        )
        .with(
            "Does not",
            Ink::Faint,
            Mark::Bins {
                start: 0.05,
                width: 0.05,
                heights,
            },
        )
        .with("", Ink::Text, Mark::Level(count / 20.0))
        .including([room * if with_arch { 1.0 } else { 0.12 }]);
    let (share, lags) = (
        words::percent(rejected / count),
        words::counted(samples.experiment.test_lags, "lag"),
    );
    let (title, caption) = match (with_arch, samples.experiment.truth.reacts()) {
        (true, true) => (
            "Power",
            format!("With {lags}, the test finds this model’s ARCH effect in {share} of samples."),
        ),
        (true, false) => (
            "Power",
            format!("This model has no ARCH effect to find, and the test rejects in {share} of samples."),
        ),
        _ => (
            "Size",
            format!("On the same draws with constant variance, a 5% test rejects in {share} of samples."),
        ),
    };
    let caption = if count == 0.0 {
        "No sample has been tested.".into()
    } else {
        caption
    };
    Panel {
        title: format!("{title} of the ARCH-LM test"),
        figure,
        caption,
    }
}
