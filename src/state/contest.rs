//! The settings of the forecast, the risk and the contests. A link leaves out their defaults, so those must not change.

use std::ops::RangeInclusive;

use garchlab_engine::Choice;
use garchlab_engine::backtest::{Design, Loss, Predictor, Proxy, Tuning};
use garchlab_engine::compare::Criterion;
use garchlab_engine::risk::Method;

/// Where the paths around a forecast get their shocks.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Fan {
    #[default]
    Simulated,
    Bootstrapped,
    None,
}

impl Choice for Fan {
    const ALL: &'static [Self] = &[Self::Simulated, Self::Bootstrapped, Self::None];

    fn key(self) -> &'static str {
        ["simulated", "bootstrapped", "none"][self as usize]
    }

    fn label(self) -> &'static str {
        ["Simulated", "Bootstrapped", "None"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Risk {
    /// In percent.
    pub level: f64,
    pub horizon: usize,
    /// The returns that the historical methods look back over.
    pub window: usize,
    /// The one whose breaches are marked.
    pub method: Method,
}

impl Risk {
    pub const LEVELS: RangeInclusive<f64> = 90.0..=99.9;
    pub const HORIZONS: RangeInclusive<usize> = 1..=60;
    pub const WINDOWS: RangeInclusive<usize> = 100..=2500;
}

impl Default for Risk {
    fn default() -> Self {
        Self {
            level: 99.0,
            horizon: 1,
            window: 1000,
            method: Method::Fitted,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Contest {
    /// The rivals' keys. They take the current model's mean.
    pub models: Vec<String>,
    pub criterion: Criterion,
    /// Whether the current model's orders are searched.
    pub orders: bool,
}

impl Contest {
    pub const MOST_MODELS: usize = 48;

    /// Adds a rival or takes it out.
    pub fn enter(&mut self, key: &str, enters: bool) {
        self.models.retain(|known| known != key);
        self.models
            .extend((enters && self.models.len() < Self::MOST_MODELS).then(|| key.into()));
    }
}

impl Default for Contest {
    fn default() -> Self {
        let models = ["arch5", "garch", "garch-t", "gjr-t", "egarch-t"]
            .map(String::from)
            .into();
        Self {
            models,
            criterion: Criterion::Bic,
            orders: false,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Backtest {
    /// Its window is the default one.
    design: Design,
    /// `None` for 1,000 returns, or half of a shorter series.
    pub window: Option<usize>,
    pub proxy: Proxy,
    pub tuning: Tuning,
    pub loss: Loss,
    /// The key of a rival or a predictor.
    pub benchmark: String,
}

impl Backtest {
    pub const WINDOWS: RangeInclusive<usize> = 50..=100_000;
    pub const REFITS: RangeInclusive<usize> = 1..=250;
    pub const HORIZONS: RangeInclusive<usize> = 1..=60;
    pub const ORIGINS: RangeInclusive<usize> = 50..=10_000;
    pub const PERIODS: RangeInclusive<usize> = 1..=250;
    pub const DECAYS: RangeInclusive<f64> = 0.0..=1.0;
    pub const LAGS: RangeInclusive<usize> = 1..=22;

    /// The rules for a series of `count` returns.
    pub fn design(&self, count: usize) -> Design {
        let mut design = self.design;
        design.window = self.window.unwrap_or(design.window.min(count / 2));
        design
    }

    /// Changes the target. The usual refit interval is about a month, which is one block of a realised variance.
    pub fn aim_at(&mut self, proxy: Proxy) {
        let usual = |proxy| {
            if proxy == Proxy::Realised {
                1
            } else {
                Design::default().refit
            }
        };
        if self.design.refit == usual(std::mem::replace(&mut self.proxy, proxy)) {
            self.design.refit = usual(proxy);
        }
    }

    pub fn rules(&mut self) -> &mut Design {
        &mut self.design
    }
}

impl Default for Backtest {
    fn default() -> Self {
        Self {
            design: Design::default(),
            window: None,
            proxy: Proxy::Squared,
            tuning: Tuning::default(),
            loss: Loss::Qlike,
            benchmark: Predictor::RiskMetrics.key().into(),
        }
    }
}
