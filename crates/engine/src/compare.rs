//! Several models on one sample.
//!
//! Rivals share a mean equation, and so are judged on the same returns. Each is named by a *key* for the rest of it:
//! its variance equation, its lags unless they are the least, and its shocks unless they are normal, as in `garch`,
//! `arch5` or `gjr21-skew-t`.

use serde::{Deserialize, Serialize};

use crate::checks::Question;
use crate::choice::choices;
use crate::{Choice, Ending, Error, Fit, Options, Sample, Shocks, Spec, Variance, fit_sample, stats};

choices! {
    /// What models are ranked by.
    #[derive(Default)]
    pub enum Criterion {
        /// Schwarz's, which charges ln n for a parameter.
        #[default]
        Bic = "bic", "BIC";
        /// Akaike's, which charges 2.
        Aic = "aic", "AIC";
        /// −2 ln L, which charges nothing.
        Likelihood = "loglik", "Likelihood";
    }
}

impl Criterion {
    /// A fit's score, where lower is better; `None` if it failed.
    pub fn of(self, fit: &Fit) -> Option<f64> {
        (fit.ending != Ending::Failed).then(|| match self {
            Self::Bic => fit.bic(),
            Self::Aic => fit.aic(),
            Self::Likelihood => -2.0 * fit.log_likelihood,
        })
    }
}

impl Spec {
    /// Its key as a rival.
    pub fn key(self) -> String {
        let lags = match (self.arch_lags(), self.garch_lags()) {
            (0, _) | (1, 0 | 1) => String::new(),
            (p, 0) => p.to_string(),
            (p, q) => format!("{p}{q}"),
        };
        let shocks = (self.shocks() != Shocks::Normal).then(|| format!("-{}", self.shocks().key()));
        format!("{}{lags}{}", self.variance().key(), shocks.unwrap_or_default())
    }

    /// The model with this one's mean and the rest from `key`, if that is one.
    pub fn with_key(self, key: &str) -> Option<Self> {
        let (equation, shocks) = key.split_once('-').unwrap_or((key, Shocks::Normal.key()));
        let (name, lags) = equation.split_at(equation.find(|c: char| c.is_ascii_digit()).unwrap_or(equation.len()));
        let least = Self::new(self.mean(), Variance::from_key(name)?, Shocks::from_key(shocks)?);
        let (p, q) = match (lags.parse::<usize>(), least.garch_lags()) {
            _ if lags.is_empty() => (least.arch_lags(), least.garch_lags()),
            (lags, 0) => (lags.ok()?, 0),
            (lags, _) => lags.map(|lags| (lags / 10, lags % 10)).ok()?,
        };
        self.with_variance(least.variance())
            .with_shocks(least.shocks())
            .with_lags(p, q)
            .ok()
    }
}

/// The keys of eight variance equations, with normal and with t shocks. `--models usual` means these in every release,
/// so a new model does not join them.
pub fn usual_family() -> Vec<String> {
    [
        "constant", "arch5", "garch", "igarch", "gjr", "tarch", "egarch", "aparch",
    ]
    .into_iter()
    .flat_map(|name| [name.into(), format!("{name}-t")])
    .collect()
}

/// The models like `spec` with 1 to 3 ARCH lags and up to 3 GARCH lags. Constant variance and ARCH count as GARCH, the
/// one family that can do without the second kind.
pub fn orders(spec: Spec) -> Vec<Spec> {
    let is_plain = matches!(spec.variance(), Variance::Constant | Variance::Arch | Variance::Garch);
    let family = |q: usize| {
        if !is_plain {
            spec.variance()
        } else if q == 0 {
            Variance::Arch
        } else {
            Variance::Garch
        }
    };
    (0..=3)
        .flat_map(|q| (1..=3).filter_map(move |p| spec.with_variance(family(q)).with_lags(p, q).ok()))
        .collect()
}

/// What must be said of a ranking whose first entry has a serious warning; `None` if it has none. Each entry is a name
/// and a [summary of its warnings](Fit::warning_summary), the best first.
pub fn caution(ranked: impl IntoIterator<Item = (String, Option<String>)>) -> Option<String> {
    let mut ranked = ranked.into_iter();
    let (first, warning) = ranked.next()?;
    let warning = warning?;
    let alternative = match ranked.find(|(_, warning)| warning.is_none()) {
        Some((name, _)) => format!("The best without a warning is {name}."),
        None => "No fit in this ranking is without one.".into(),
    };
    Some(format!(
        "{first} ranks first, but has a serious warning: {warning}. {alternative}"
    ))
}

/// The tests of the standardised residuals that each entry has.
pub const QUESTIONS: [Question; 3] = [
    Question::Correlation,
    Question::SquaresCorrelation,
    Question::Uniformity,
];

/// A rival's fit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Entry {
    /// The same as [`fit_sample`] gives.
    pub fit: Fit,
    /// Those of the [`QUESTIONS`], as [`Battery`](crate::checks::Battery) gives them.
    pub p_values: [Option<f64>; 3],
}

impl Entry {
    /// Fits `spec`, and tests its residuals at this many `lags`.
    ///
    /// # Errors
    /// As [`fit_sample`].
    pub fn new(sample: &Sample, spec: Spec, options: Options, lags: usize) -> Result<Self, Error> {
        let fit = fit_sample(sample, spec, options, &[], &mut |_| {})?;
        let z = fit.model.filter_sample(sample, options.init).standardised();
        let tests = [
            stats::ljung_box(&z, lags, spec.ar() + spec.ma()),
            stats::ljung_box(&stats::squared_deviations(&z), lags, 0),
            stats::uniformity(&stats::percentile_counts(&stats::percentiles(
                &z,
                &fit.model.distribution(),
            ))),
        ];
        Ok(Self {
            p_values: tests.map(|test| Some(test.filter(|_| fit.ending != Ending::Failed)?.p_value)),
            fit,
        })
    }
}

/// A likelihood-ratio test of a model against one that holds it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ratio {
    /// What the smaller model assumes, such as `1/ν = 0`.
    pub null: &'static str,
    /// Twice the gain in log-likelihood.
    pub statistic: f64,
    /// The number of restrictions.
    pub df: usize,
    /// Whether the one restriction lies on a bound. The statistic is then 0 half of the time, and otherwise χ²(1)
    /// (Self and Liang, 1987).
    pub on_boundary: bool,
    /// The chance of so large a statistic under the null.
    pub p_value: f64,
}

/// The restriction that turns `large` into `small`, how many it counts as, and whether it is on a bound.
fn restriction(small: Spec, large: Spec, options: Options) -> Option<(&'static str, usize, bool)> {
    use Shocks::{Ged, Laplace, Normal, SkewGed, SkewNormal, SkewT, StudentT};
    use Variance::{Aparch, Arch, Constant, Egarch, Garch, Gjr, Igarch, Tarch};
    if small.with_shocks(large.shocks()) == large {
        return match (small.shocks(), large.shocks()) {
            (Normal, StudentT) | (SkewNormal, SkewT) => Some(("1/ν = 0", 1, true)),
            (Normal, Ged) | (SkewNormal, SkewGed) => Some(("ν = 2", 1, false)),
            // With a backcast, ν stays above 1.
            (Laplace, Ged) if options.init == crate::Init::Sample => Some(("ν = 1", 1, false)),
            (Normal, SkewNormal) | (StudentT, SkewT) | (Ged, SkewGed) => Some(("ξ = 1", 1, false)),
            _ => None,
        };
    }
    if large.with_key(&small.key()) != Some(small) || small.shocks() != large.shocks() {
        return None;
    }
    let more = (
        large.arch_lags().checked_sub(small.arch_lags())?,
        large.garch_lags().checked_sub(small.garch_lags())?,
    );
    match (small.variance(), large.variance(), more) {
        (Garch, Gjr, (0, 0)) => Some(("γ = 0", large.arch_lags(), false)),
        (Gjr, Aparch, (0, 0)) => Some(("δ = 2", 1, false)),
        (Tarch, Aparch, (0, 0)) => Some(("δ = 1", 1, false)),
        (Igarch, Garch, (0, 0)) => Some(("α + β = 1", 1, !options.allow_nonstationary)),
        (Constant, Arch, (1, 0)) if large.premium() == small.premium() => Some(("α = 0", 1, true)),
        (Arch, Arch, (1, 0)) | (Garch, Garch, (1, 0)) | (Igarch, Igarch, (1, 0)) => Some(("last α = 0", 1, true)),
        (Egarch, Egarch, (1, 0)) => Some(("last α = γ = 0", 2, false)),
        (Arch, Garch, (0, 1)) => Some(("β = 0", 1, true)),
        (from, to, (0, 1)) if from == to => Some(("last β = 0", 1, true)),
        _ => None,
    }
}

impl Ratio {
    /// The test, if the two are fits to one sample with nothing held, and `large` becomes `small` in one step whose
    /// null distribution is known. It is not known where a parameter loses its meaning, as β does when α is zero.
    pub fn new(small: &Fit, large: &Fit) -> Option<Self> {
        let alike = (small.nobs, small.options) == (large.nobs, large.options);
        let sound = alike && small.ending != Ending::Failed && large.ending != Ending::Failed;
        let (null, df, on_boundary) =
            restriction(small.model.spec, large.model.spec, large.options).filter(|_| sound)?;
        let gain = large.log_likelihood - small.log_likelihood;
        // Two searches that end at the same point differ by this much.
        let statistic = if gain > 1e-4 { 2.0 * gain } else { 0.0 };
        let p_value = stats::chi_square_tail(statistic, df) * if on_boundary && statistic > 0.0 { 0.5 } else { 1.0 };
        Some(Self {
            null,
            statistic,
            df,
            on_boundary,
            p_value,
        })
    }

    /// The statistic's distribution under the null, in symbols.
    pub fn distribution(&self) -> String {
        if self.on_boundary {
            "½χ²(0) + ½χ²(1)".into()
        } else {
            format!("χ²({})", self.df)
        }
    }
}
