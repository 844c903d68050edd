//! Whether a series needs a model, and whether a model has done its job.

mod checklist;
mod question;

pub use self::checklist::{Finding, Part};
pub use self::question::Question;
use crate::stats::{self, Summary, Test};
use crate::{Choice, Distribution, ErrorKind, Filtered, Fit, Role};

/// Every [`Question`], put to one series.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Battery {
    /// How many lags the tests of dependence use.
    pub lags: usize,
    /// The moments of the values tested.
    pub summary: Option<Summary>,
    /// How many values fall in each equal bin of the fitted percentiles.
    pub percentile_counts: Vec<usize>,
    /// Whether one value so dominates the squares that tests on them have no power.
    pub masked: bool,
    /// In the order of [`Question::ALL`].
    tests: Vec<Option<Test>>,
    /// Whether falls and rises differ in what they say of the next square.
    lopsided: bool,
    /// Whether the fitted distribution is the normal.
    normal: bool,
}

impl Battery {
    /// The tests on raw values. Their fitted distribution is the normal with their mean and standard deviation.
    pub fn of_series(values: &[f64], lags: usize) -> Self {
        Self::against_normal(values, lags, 0)
    }

    /// The same on a fit's residuals ε. Ljung-Box on them loses a degree of freedom for each estimated ARMA term.
    pub fn of_residuals(fit: &Fit, filtered: &Filtered, lags: usize) -> Self {
        Self::against_normal(&filtered.residuals, lags, arma_terms(fit))
    }

    /// The tests on a fit's standardised residuals z, against its own distribution and with the same deduction.
    pub fn of_standardised(fit: &Fit, filtered: &Filtered, lags: usize) -> Self {
        let z = filtered.standardised();
        Self::run(
            &z,
            &filtered.residuals,
            &z,
            &fit.model.distribution(),
            lags,
            arma_terms(fit),
        )
    }

    fn against_normal(values: &[f64], lags: usize, arma: usize) -> Self {
        let (mean, sd) = Summary::of(values).map_or((0.0, f64::NAN), |summary| (summary.mean, summary.sd));
        let scores: Vec<f64> = values.iter().map(|value| (value - mean) / sd).collect();
        Self::run(values, &scores, &scores, &Distribution::normal(), lags, arma)
    }

    fn run(values: &[f64], shocks: &[f64], z: &[f64], distribution: &Distribution, lags: usize, arma: usize) -> Self {
        let (squares, percentiles) = (stats::squared_deviations(values), stats::percentiles(z, distribution));
        let (bias, percentile_counts) = (stats::sign_bias(shocks, z), stats::percentile_counts(&percentiles));
        let summary = Summary::of(values);
        let test = |question: &Question| match question {
            Question::Correlation => stats::ljung_box(values, lags, arma),
            Question::SquaresCorrelation => stats::ljung_box(&squares, lags, 0),
            Question::ArchEffect => stats::arch_lm(values, lags),
            Question::ArchEffectF => stats::arch_lm_f(values, lags),
            Question::Asymmetry => Some(bias?.joint),
            Question::SignBias => Some(bias?.terms[0]),
            Question::NegativeSizeBias => Some(bias?.terms[1]),
            Question::PositiveSizeBias => Some(bias?.terms[2]),
            Question::JarqueBera => stats::jarque_bera(values),
            Question::ShapiroWilk => {
                stats::shapiro_wilk(&values[values.len().saturating_sub(stats::SHAPIRO_WILK_LIMIT)..])
            }
            Question::KolmogorovSmirnov => summary.and_then(|_| stats::kolmogorov_smirnov(&percentiles)),
            Question::Uniformity => summary.and_then(|_| stats::uniformity(&percentile_counts)),
        };
        let tests = Question::ALL.iter().map(test).collect();
        let largest = squares.iter().copied().fold(0.0, f64::max);
        let masked = largest * largest > 0.8 * squares.iter().map(|square| square * square).sum::<f64>();
        let (lopsided, normal) = (
            bias.is_some_and(|bias| bias.lopsided.rejects()),
            *distribution == Distribution::normal(),
        );
        Self {
            lags,
            summary,
            percentile_counts,
            masked,
            tests,
            lopsided,
            normal,
        }
    }

    /// The outcome of one test, if it could be computed.
    pub fn test(&self, question: Question) -> Option<Test> {
        *self
            .tests
            .get(Question::ALL.iter().position(|&known| known == question)?)?
    }

    /// Whether a test finds a fault. A model whose shocks are not normal is at no fault for failing a test of
    /// normality.
    pub fn finds_fault(&self, question: Question) -> bool {
        let of_normality = matches!(question, Question::JarqueBera | Question::ShapiroWilk);
        self.rejects(question) == Some(true) && (self.normal || !of_normality)
    }

    /// What the outcome of a test means.
    pub fn verdict(&self, question: Question) -> &'static str {
        let expected = self.rejects(question) == Some(true) && !self.finds_fault(question);
        if expected {
            "Not normal, as this model expects"
        } else {
            question.verdict(self.test(question))
        }
    }

    fn rejects(&self, question: Question) -> Option<bool> {
        self.test(question).map(Test::rejects)
    }

    /// How many of the two tests for clustering reject, if both could be run.
    fn clustering(&self) -> Option<u8> {
        Some(u8::from(self.rejects(Question::SquaresCorrelation)?) + u8::from(self.rejects(Question::ArchEffect)?))
    }

    /// Whether raw returns have an ARCH effect, as a sentence.
    pub fn on_returns(&self) -> &'static str {
        match self.clustering() {
            Some(2) => {
                "There is an ARCH effect: large moves follow large moves, so a volatility model is worth fitting."
            }
            Some(1) => "The evidence for an ARCH effect is mixed: one of the two tests finds it. Try other lags.",
            Some(_) if self.masked => MASKED,
            Some(_) => "These tests find no ARCH effect, so constant variance may do.",
            None => "The tests for an ARCH effect cannot be computed on this series. Try fewer lags.",
        }
    }
}

fn arma_terms(fit: &Fit) -> usize {
    let estimates = fit.estimates(ErrorKind::Robust);
    estimates
        .iter()
        .filter(|row| matches!(row.parameter.role, Role::Ar | Role::Ma) && !row.fixed)
        .count()
}

const MASKED: &str = "The tests see no clustering, but one huge value blinds them; try dates that leave it out.";
