//! Hypothesis tests with their null and their verdict in words.

use garchlab_engine::stats::{self, Test};

/// The level at which a verdict is given.
const LEVEL: f64 = 0.05;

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

    pub fn test(self, values: &[f64], lags: usize) -> Option<Test> {
        match self {
            Self::Correlation => stats::ljung_box(values, lags, 0),
            Self::SquaresCorrelation => stats::ljung_box(&stats::squared_deviations(values), lags, 0),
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
}

impl Battery {
    pub fn run(values: &[f64], lags: usize) -> Self {
        let questions =
            [Question::SquaresCorrelation, Question::ArchEffect, Question::Correlation, Question::Normality];
        Self { lags, results: questions.map(|question| (question, question.test(values, lags))) }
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
            Some(_) => {
                "These tests find no ARCH effect. Constant variance may do, unless one huge return hides the effect."
            }
            None => "The tests for an ARCH effect cannot be computed on this series. Try fewer lags.",
        }
    }

    /// The verdict on a model's standardised residuals.
    pub fn on_residuals(&self, assumed_normal: bool) -> String {
        let variance = match self.clustering() {
            Some(0) => "No clustering is left for the variance equation to explain.",
            Some(_) => "Some clustering is left; try more ARCH or GARCH lags.",
            None => "Clustering cannot be tested; try fewer lags.",
        };
        let mean = match self.rejected(Question::Correlation) {
            Some(true) => " The residuals are autocorrelated, which no variance equation can mend.",
            _ => "",
        };
        let tails = match (self.rejected(Question::Normality), assumed_normal) {
            (Some(true), true) => " The shocks are not normal; try Student t, and rely on robust errors.",
            (Some(true), false) => " The shocks are not normal, as this model expects; judge its tails by the QQ plot.",
            (Some(false), _) => " Normal shocks are plausible.",
            (None, _) => "",
        };
        [variance, mean, tails].concat()
    }
}

#[cfg(test)]
mod tests {
    use garchlab_engine::{Draws, Model, Spec};

    use super::*;

    #[test]
    fn verdicts_tell_clustering_from_noise() {
        let verdict = |alpha: f64, length: usize| {
            let model = Model::new(Spec::default(), vec![0.0, 0.1, alpha, 0.7]).unwrap();
            Battery::run(&model.simulate(&Draws::new(1, length)).returns, 10).on_returns()
        };
        assert!(verdict(0.2, 2000).starts_with("There is an ARCH effect"));
        assert!(verdict(0.0, 2000).contains("find no ARCH effect"));
        assert!(verdict(0.2, 15).contains("cannot be computed"));
    }
}
