//! Estimators of variance from each day's open, high, low and close: Parkinson (1980), Garman and Klass (1980), Rogers
//! and Satchell (1991), and Yang and Zhang (2000).

use std::f64::consts::LN_2;

use crate::choice::choices;

/// One day, in logarithms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bar {
    /// o: the open over the close before it.
    pub night: f64,
    /// u: the high over the open.
    pub up: f64,
    /// d: the low over the open.
    pub down: f64,
    /// c: the close over the open.
    pub close: f64,
}

impl Bar {
    /// `None` if the prices are impossible: one is not positive, or the open or close lies outside the range.
    pub fn new(last_close: f64, [open, high, low, close]: [f64; 4]) -> Option<Self> {
        let [up, down, close] = [high, low, close].map(|price| (price / open).ln());
        let bar = Self {
            night: (open / last_close).ln(),
            up,
            down,
            close,
        };
        let is_ordered = up >= close.max(0.0) && down <= close.min(0.0);
        (open > 0.0 && is_ordered && (bar.night + up + down + close).is_finite()).then_some(bar)
    }
}

choices! {
    /// An estimator of a whole day's variance.
    pub enum Estimator {
        /// (o + c)².
        Close = "close", "Close to close";
        /// The sample variance of o + c.
        Sample = "sample", "Sample variance";
        /// o² / f.
        Night = "night", "Close to open";
        /// c² / (1 − f).
        Day = "day", "Open to close";
        /// The average of those two.
        Average = "average", "Their average";
        /// (u − d)² / (4 ln 2 (1 − f)).
        Parkinson = "parkinson", "Parkinson";
        /// 0.83 of that, and 0.17 of o² / f.
        ParkinsonNight = "parkinson-night", "Parkinson with night";
        /// (0.511 (u − d)² − 0.019 (c (u + d) − 2ud) − 0.383 c²) / (1 − f).
        GarmanKlass = "garman-klass", "Garman-Klass";
        /// (0.5 (u − d)² − (2 ln 2 − 1) c²) / (1 − f).
        GarmanKlassShort = "garman-klass-short", "Garman-Klass, short";
        /// 0.88 of the best form, and 0.12 of o² / f.
        GarmanKlassNight = "garman-klass-night", "Garman-Klass with night";
        /// o² plus the short form's numerator, which needs no f.
        GarmanKlassGap = "garman-klass-gap", "Garman-Klass plus gap";
        /// (u (u − c) + d (d − c)) / (1 − f).
        RogersSatchell = "rogers-satchell", "Rogers-Satchell";
        /// The sample variance of o, plus a mix of that of c and Rogers and Satchell's numerator.
        YangZhang = "yang-zhang", "Yang-Zhang";
    }
}

impl Estimator {
    /// How many times smaller its variance is than that of [`Estimator::Close`], under Brownian motion without drift.
    /// It is `None` where that depends on f or on the number of days.
    pub fn efficiency(self) -> Option<f64> {
        match self {
            Self::Close | Self::Night | Self::Day => Some(1.0),
            Self::Average => Some(2.0),
            Self::Parkinson => Some(4.9),
            Self::ParkinsonNight => Some(5.9),
            Self::GarmanKlass | Self::GarmanKlassShort => Some(7.4),
            Self::GarmanKlassNight => Some(8.4),
            Self::RogersSatchell => Some(6.0),
            Self::Sample | Self::GarmanKlassGap | Self::YangZhang => None,
        }
    }

    /// Whether it removes a mean, and so needs two days or more.
    pub fn needs_several_days(self) -> bool {
        matches!(self, Self::Sample | Self::YangZhang)
    }

    /// The variance of a day, from `bars` of a market that is shut for the fraction `closed` of it. With 0 for that,
    /// the daytime estimators are those usually quoted, and those that divide by f give `None`.
    pub fn variance(self, bars: &[Bar], closed: f64) -> Option<f64> {
        let count = bars.len() as f64;
        let mean = |term: &dyn Fn(&Bar) -> f64| bars.iter().map(term).sum::<f64>() / count;
        let spread = |term: &dyn Fn(&Bar) -> f64| {
            let centre = mean(term);
            mean(&|bar| (term(bar) - centre).powi(2)) * count / (count - 1.0)
        };
        let daytime = |term: &dyn Fn(&Bar) -> f64| mean(term) / (1.0 - closed);
        let with_night = |weight: f64, day: Self| {
            Some(weight * Self::Night.variance(bars, closed)? + (1.0 - weight) * day.variance(bars, closed)?)
        };
        let variance = match self {
            Self::Close => mean(&|bar| (bar.night + bar.close).powi(2)),
            Self::Sample => spread(&|bar| bar.night + bar.close),
            Self::Night => mean(&|bar| bar.night.powi(2)) / closed,
            Self::Day => daytime(&|bar| bar.close.powi(2)),
            Self::Average => with_night(0.5, Self::Day)?,
            Self::Parkinson => daytime(&|bar| (bar.up - bar.down).powi(2) / (4.0 * LN_2)),
            Self::ParkinsonNight => with_night(0.17, Self::Parkinson)?,
            Self::GarmanKlass => daytime(&|&Bar {
                                               up: u,
                                               down: d,
                                               close: c,
                                               ..
                                           }| {
                0.511 * (u - d).powi(2) - 0.019 * (c * (u + d) - 2.0 * u * d) - 0.383 * c * c
            }),
            Self::GarmanKlassShort => {
                daytime(&|bar| 0.5 * (bar.up - bar.down).powi(2) - (2.0 * LN_2 - 1.0) * bar.close.powi(2))
            }
            Self::GarmanKlassNight => with_night(0.12, Self::GarmanKlass)?,
            Self::GarmanKlassGap => mean(&|bar| bar.night.powi(2)) + Self::GarmanKlassShort.variance(bars, 0.0)?,
            Self::RogersSatchell => daytime(&|bar| bar.up * (bar.up - bar.close) + bar.down * (bar.down - bar.close)),
            Self::YangZhang => {
                let k = 0.34 / (1.34 + (count + 1.0) / (count - 1.0));
                spread(&|bar| bar.night)
                    + k * spread(&|bar| bar.close)
                    + (1.0 - k) * Self::RogersSatchell.variance(bars, 0.0)?
            }
        };
        variance.is_finite().then_some(variance)
    }
}

/// The night's share of the variance, which is f on the clock that prices keep.
pub fn closed_fraction(bars: &[Bar]) -> Option<f64> {
    let (night, day) = bars.iter().fold((0.0, 0.0), |sums, bar| {
        (sums.0 + bar.night.powi(2), sums.1 + bar.close.powi(2))
    });
    Some(night / (night + day)).filter(|share| *share < 1.0)
}
