//! The pages.

use garchlab_engine::Choice;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Simulate,
    Steps,
    Theory,
    Data,
    Fit,
    Likelihood,
    Sampling,
    Check,
    Forecast,
    Risk,
    Compare,
    OutOfSample,
}

impl Choice for Route {
    const ALL: &'static [Self] = &[
        Self::Simulate,
        Self::Steps,
        Self::Theory,
        Self::Data,
        Self::Fit,
        Self::Likelihood,
        Self::Sampling,
        Self::Check,
        Self::Forecast,
        Self::Risk,
        Self::Compare,
        Self::OutOfSample,
    ];

    fn key(self) -> &'static str {
        self.names()[0]
    }

    fn label(self) -> &'static str {
        self.names()[1]
    }
}

impl Route {
    /// Its path, its name, and the question that it answers.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Simulate => ["simulate", "Simulate", "What do the parameters do?"],
            Self::Steps => ["simulate/steps", "Steps", "How is each day made?"],
            Self::Theory => ["simulate/theory", "Theory", "Does the theory hold?"],
            Self::Data => ["data", "Data", "Is there an ARCH effect?"],
            Self::Fit => ["fit", "Fit", "What are the estimates?"],
            Self::Likelihood => ["fit/likelihood", "Likelihood", "How are they found?"],
            Self::Sampling => ["fit/sampling", "Sampling", "Can they be trusted?"],
            Self::Check => ["check", "Check", "Did the model capture it?"],
            Self::Forecast => ["forecast", "Forecast", "Where is volatility going?"],
            Self::Risk => ["forecast/risk", "Risk", "How much could be lost?"],
            Self::Compare => ["compare", "Compare", "Which model fits best?"],
            Self::OutOfSample => ["compare/out-of-sample", "Out of sample", "Which forecasts best?"],
        }
    }

    pub fn question(self) -> &'static str {
        self.names()[2]
    }

    /// The page in the top bar that this one comes under.
    pub fn section(self) -> Self {
        self.key().split('/').next().and_then(Self::from_key).unwrap_or(self)
    }

    /// The pages of its section.
    pub fn views(self) -> Vec<Self> {
        Self::ALL.iter().copied().filter(|other| other.section() == self.section()).collect()
    }

    /// Its name among those.
    pub fn view_label(self) -> &'static str {
        match self {
            Self::Simulate => "Paths",
            Self::Fit => "Estimates",
            Self::Forecast => "Volatility",
            Self::Compare => "In sample",
            _ => self.label(),
        }
    }
}
