//! The pages.

use garchlab_engine::Choice;
use garchlab_labs::Lab;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Simulate,
    Steps,
    Theory,
    Data,
    Fit,
    Likelihood,
    Sampling,
    Report,
    Check,
    Forecast,
    Risk,
    Compare,
    OutOfSample,
    Lab(Lab),
    Lessons,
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
        Self::Report,
        Self::Check,
        Self::Forecast,
        Self::Risk,
        Self::Compare,
        Self::OutOfSample,
        Self::Lab(Lab::Historical),
        Self::Lab(Lab::Range),
        Self::Lab(Lab::Jumps),
        Self::Lab(Lab::Stochastic),
        Self::Lab(Lab::Implied),
        Self::Lab(Lab::Together),
        Self::Lessons,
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
            Self::Report => ["fit/report", "Report", "What can I take away?"],
            Self::Lessons => ["lessons", "Lessons", "A course in volatility"],
            Self::Check => ["check", "Check", "Did the model capture it?"],
            Self::Forecast => ["forecast", "Forecast", "Where is volatility going?"],
            Self::Risk => ["forecast/risk", "Risk", "How much could be lost?"],
            Self::Compare => ["compare", "Compare", "Which model fits best?"],
            Self::OutOfSample => ["compare/out-of-sample", "Out of sample", "Which forecasts best?"],
            Self::Lab(Lab::Historical) => ["labs/historical", "Historical", "How volatile was it?"],
            Self::Lab(Lab::Range) => ["labs/range", "Range", "What do highs and lows add?"],
            Self::Lab(Lab::Jumps) => ["labs/jumps", "Jumps", "Where do fat tails come from?"],
            Self::Lab(Lab::Stochastic) => ["labs/stochastic", "Stochastic", "What if volatility is hidden?"],
            Self::Lab(Lab::Implied) => ["labs/implied", "Implied", "What do options expect?"],
            Self::Lab(Lab::Together) => ["labs/together", "Together", "What moves with volatility?"],
        }
    }

    pub fn question(self) -> &'static str {
        self.names()[2]
    }

    /// The page in the top bar that this one comes under.
    pub fn section(self) -> Self {
        self.key().split('/').next().and_then(Self::first_under).unwrap_or(self)
    }

    /// The first page whose path starts with this word.
    pub fn first_under(word: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|route| route.key().split('/').next() == Some(word))
    }

    /// The name of its section.
    pub fn section_label(self) -> &'static str {
        if matches!(self, Self::Lab(_)) {
            "Labs"
        } else {
            self.section().label()
        }
    }

    /// The pages of its section.
    pub fn views(self) -> Vec<Self> {
        Self::ALL
            .iter()
            .copied()
            .filter(|other| other.section() == self.section())
            .collect()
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
