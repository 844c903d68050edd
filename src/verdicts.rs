//! Hypothesis tests with their null and their verdict in words.

use garchlab_engine::stats::{self, Test};
use garchlab_engine::{Shocks, Spec};

/// The level at which a verdict is given.
const LEVEL: f64 = 0.05;

const MASKED: &str = "The tests see no clustering, but one huge value blinds them; try dates that leave it out.";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    Correlation,
    SquaresCorrelation,
    ArchEffect,
    Normality,
}

impl Question {
    pub fn name(self) -> &'static str {
        match self {
            Self::Correlation => "Ljung-Box",
            Self::SquaresCorrelation => "Ljung-Box on squares",
            Self::ArchEffect => "ARCH-LM (nR²)",
            Self::Normality => "Jarque-Bera",
        }
    }

    pub fn null(self, lags: usize) -> String {
        match self {
            Self::Correlation => format!("no autocorrelation up to lag {lags}"),
            Self::SquaresCorrelation => format!("squares uncorrelated up to lag {lags}"),
            Self::ArchEffect => format!("past squares to lag {lags} predict nothing"),
            Self::Normality => "normal skewness and kurtosis".into(),
        }
    }

    fn test(self, values: &[f64], squares: &[f64], lags: usize) -> Option<Test> {
        match self {
            Self::Correlation => stats::ljung_box(values, lags, 0),
            Self::SquaresCorrelation => stats::ljung_box(squares, lags, 0),
            Self::ArchEffect => stats::arch_lm(values, lags),
            Self::Normality => stats::jarque_bera(values),
        }
    }

    pub fn verdict(self, test: Option<Test>) -> &'static str {
        match (self, test.map(rejects)) {
            (_, None) => "Cannot be computed; try fewer lags",
            (Self::Correlation, Some(true)) => "Rejected: autocorrelated",
            (Self::Correlation, Some(false)) => "No sign of autocorrelation",
            (Self::SquaresCorrelation, Some(true)) => "Rejected: volatility clusters",
            (Self::SquaresCorrelation, Some(false)) => "No sign of clustering",
            (Self::ArchEffect, Some(true)) => "Rejected: an ARCH effect",
            (Self::ArchEffect, Some(false)) => "No sign of an ARCH effect",
            (Self::Normality, Some(true)) => "Rejected: not normal",
            (Self::Normality, Some(false)) => "Consistent with normal",
        }
    }
}

pub fn rejects(test: Test) -> bool {
    test.p_value < LEVEL
}

/// The outcome of every question on one series.
pub struct Battery {
    pub lags: usize,
    pub results: [(Question, Option<Test>); 4],
    /// Whether one value so dominates the squares that tests on them have no power.
    masked: bool,
}

impl Battery {
    pub fn run(values: &[f64], lags: usize) -> Self {
        let questions =
            [Question::SquaresCorrelation, Question::ArchEffect, Question::Correlation, Question::Normality];
        let squares = stats::squared_deviations(values);
        let (total, largest) =
            (squares.iter().map(|square| square * square).sum::<f64>(), squares.iter().copied().fold(0.0, f64::max));
        let masked = largest * largest > 0.8 * total;
        Self { lags, results: questions.map(|question| (question, question.test(values, &squares, lags))), masked }
    }

    fn rejected(&self, question: Question) -> Option<bool> {
        self.results.iter().find(|result| result.0 == question)?.1.map(rejects)
    }

    /// How many of the two tests for clustering reject, if both could be run.
    fn clustering(&self) -> Option<u8> {
        Some(u8::from(self.rejected(Question::SquaresCorrelation)?) + u8::from(self.rejected(Question::ArchEffect)?))
    }

    /// The verdict on raw returns.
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

    /// The verdict on the standardised residuals of `spec`.
    pub fn on_residuals(&self, spec: Spec) -> String {
        let variance = match self.clustering() {
            Some(0) if self.masked => MASKED,
            Some(0) => "The tests find no clustering left.",
            Some(_) if spec.arch_lags() == 0 => {
                "Volatility clusters, which constant variance cannot capture; try GARCH."
            }
            Some(_) if spec.garch_lags() == 0 => "Clustering is left; try more ARCH lags, or GARCH.",
            Some(_) => "Clustering is left; try more ARCH or GARCH lags.",
            None => "Clustering cannot be tested; try fewer lags.",
        };
        let mean = match self.rejected(Question::Correlation) {
            Some(true) => " The residuals are autocorrelated, which no variance equation can mend.",
            _ => "",
        };
        let tails = match (self.rejected(Question::Normality), spec.shocks()) {
            (Some(true), Shocks::Normal) => " The shocks are not normal: rely on robust errors, or try Student t.",
            (Some(true), _) => " The shocks are not normal; the QQ plot shows whether the t fits them.",
            (Some(false), _) => " Normal shocks are plausible.",
            (None, _) => "",
        };
        [variance, mean, tails].concat()
    }
}

#[cfg(test)]
mod tests {
    use garchlab_engine::{Draws, Model};

    use super::*;

    #[test]
    fn verdicts_tell_clustering_from_noise() {
        let verdict = |alpha: f64, length: usize| {
            let model = Model::new(Spec::default(), vec![0.0, 0.1, alpha, 0.7]).unwrap();
            Battery::run(&model.simulate(&Draws::new(1, length)).returns, 10).on_returns()
        };
        assert!(verdict(0.2, 2000).starts_with("There is an ARCH effect"));
        assert!(verdict(0.0, 2000).contains("find no ARCH effect"));
        let mut spiked =
            Model::new(Spec::default(), vec![0.0, 0.1, 0.2, 0.7]).unwrap().simulate(&Draws::new(1, 2000)).returns;
        spiked[1000] = 200.0;
        assert_eq!(Battery::run(&spiked, 10).on_returns(), MASKED);
        assert!(verdict(0.2, 15).contains("cannot be computed"));
    }
}
