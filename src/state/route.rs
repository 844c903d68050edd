//! The pages.

use garchlab_engine::Choice;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Simulate,
    Data,
    Fit,
    Check,
    Forecast,
}

impl Choice for Route {
    const ALL: &'static [Self] = &[Self::Simulate, Self::Data, Self::Fit, Self::Check, Self::Forecast];

    fn key(self) -> &'static str {
        match self {
            Self::Simulate => "simulate",
            Self::Data => "data",
            Self::Fit => "fit",
            Self::Check => "check",
            Self::Forecast => "forecast",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Simulate => "Simulate",
            Self::Data => "Data",
            Self::Fit => "Fit",
            Self::Check => "Check",
            Self::Forecast => "Forecast",
        }
    }
}

impl Route {
    /// The question that the page answers.
    pub fn question(self) -> &'static str {
        match self {
            Self::Simulate => "What do the parameters do?",
            Self::Data => "Is there an ARCH effect?",
            Self::Fit => "What are the estimates?",
            Self::Check => "Did the model capture it?",
            Self::Forecast => "Where is volatility going?",
        }
    }
}
