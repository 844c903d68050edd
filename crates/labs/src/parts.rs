//! The labs, their topics, and the controls and series that each topic takes.

use serde::{Deserialize, Serialize};

use crate::{Dial, Settings};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Lab {
    Historical,
    Range,
    Jumps,
    Stochastic,
    Implied,
    Together,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    Windows,
    Realised,
    Motion,
    Day,
    Bars,
    Poisson,
    Laplace,
    Laws,
    Autoregressive,
    LongMemory,
    Option,
    Vix,
    Volatilities,
    Leverage,
    Volume,
}

/// A series that a lab works on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Current,
    /// Those that the user has chosen to go with it.
    Companions,
    /// One of the library by its key, under this name.
    Bundled {
        key: &'static str,
        name: &'static str,
    },
    /// The changes in this column of the bond yields.
    Yield {
        column: &'static str,
        name: &'static str,
    },
}

const SP500: Need = Need::Bundled {
    key: "sp500",
    name: "S&P 500",
};
const NASDAQ: Need = Need::Bundled {
    key: "nasdaq",
    name: "NASDAQ",
};

impl Lab {
    fn topics(self) -> (Dial, &'static [Part]) {
        match self {
            Self::Historical => (Dial::Historical, &[Part::Windows, Part::Realised, Part::Motion]),
            Self::Range => (Dial::Range, &[Part::Day, Part::Bars]),
            Self::Jumps => (Dial::Jumps, &[Part::Poisson, Part::Laplace, Part::Laws]),
            Self::Stochastic => (Dial::Stochastic, &[Part::Autoregressive, Part::LongMemory]),
            Self::Implied => (Dial::Implied, &[Part::Option, Part::Vix]),
            Self::Together => (Dial::Together, &[Part::Volatilities, Part::Leverage, Part::Volume]),
        }
    }

    pub(crate) fn part(self, settings: &Settings) -> Part {
        let (dial, parts) = self.topics();
        parts[settings.count(dial)]
    }

    /// No series at all for a simulation.
    pub fn needs(self, settings: &Settings) -> Vec<Need> {
        let bundled = |key, name| Need::Bundled { key, name };
        match self.part(settings) {
            Part::Day | Part::Option => vec![],
            Part::Bars => vec![if settings.is_on(Dial::Bars) {
                Need::Current
            } else {
                NASDAQ
            }],
            Part::Vix => vec![SP500, bundled("vix", "VIX")],
            Part::Volatilities => match settings.count(Dial::Set) {
                0 => vec![SP500, NASDAQ],
                1 => vec![
                    Need::Yield {
                        column: "aaa",
                        name: "Aaa",
                    },
                    Need::Yield {
                        column: "baa",
                        name: "Baa",
                    },
                ],
                2 => vec![
                    bundled("eurusd", "Dollar"),
                    bundled("eurgbp", "Pound"),
                    bundled("eurchf", "Franc"),
                ],
                3 => vec![Need::Current, Need::Companions],
                _ => vec![],
            },
            _ if settings.is_on(Dial::Data) => vec![],
            _ => vec![Need::Current],
        }
    }

    /// The controls that now apply, in order. The second, or else the first, chooses the data.
    pub fn dials(self, settings: &Settings) -> Vec<Dial> {
        use Dial as D;
        let (part, is_simulated) = (self.part(settings), self.needs(settings).is_empty());
        let (always, simulated): (&[D], &[D]) = match part {
            Part::Windows => (&[D::Data, D::Window, D::Decay], &[D::Crash, D::Rise, D::Seed]),
            Part::Realised => (&[D::Data], &[D::Parts, D::Seed]),
            Part::Motion => (
                &[D::Data, D::Time],
                &[D::Drift, D::Volatility, D::Years, D::Prices, D::Spacing, D::Seed],
            ),
            Part::Day => (&[D::Closed, D::DayDrift, D::Trading, D::Trades, D::Seed], &[]),
            Part::Bars => (&[D::Bars, D::Estimator, D::RangeWindow], &[]),
            Part::Poisson => (
                &[D::Data, D::Step],
                &[D::JumpVolatility, D::JumpRate, D::JumpSize, D::Length, D::Seed],
            ),
            Part::Laplace => (&[D::Data, D::Clock, D::Stop, D::Length, D::Seed], &[]),
            Part::Laws => (
                &[D::Data, D::JumpVolatility, D::JumpRate, D::JumpSize, D::Length, D::Seed],
                &[],
            ),
            Part::Autoregressive => (
                &[D::Data, D::Order],
                &[D::Persistence, D::Phi2, D::Phi3, D::Noise, D::Length, D::Seed],
            ),
            Part::LongMemory => (&[D::Data], &[D::Memory, D::MemoryNoise, D::Length, D::Seed]),
            Part::Option => (
                &[D::Option, D::Price, D::Spot, D::Strike, D::Expiry, D::Rate, D::Yield],
                &[],
            ),
            Part::Vix => (&[D::Forecaster], &[]),
            Part::Volatilities => (&[D::Set, D::PairWindow], &[D::Rho, D::Common, D::Length, D::Seed]),
            Part::Leverage => (&[D::Data], &[D::Leverage, D::Length, D::Seed]),
            Part::Volume => (&[D::Data], &[D::Link, D::Length, D::Seed]),
        };
        let applies = |dial: &D| match dial {
            D::Time => !is_simulated,
            D::JumpVolatility | D::JumpRate | D::JumpSize | D::Length => is_simulated,
            D::Trades => settings.is_on(D::Trading),
            D::Stop => settings.is_on(D::Clock),
            D::Phi2 => settings.count(D::Order) >= 2,
            D::Phi3 => settings.count(D::Order) >= 3,
            _ => true,
        };
        let all = [
            &[self.topics().0][..],
            always,
            if is_simulated { simulated } else { &[] },
        ]
        .concat();
        all.into_iter().filter(applies).collect()
    }
}
