//! Every control of the labs. Keys and defaults belong to the link format, and must not change.

use garchlab_charts::Ink;
use garchlab_engine::Choice;
use garchlab_engine::labs::range::Estimator;
use serde::{Deserialize, Serialize};

pub enum Kind {
    Real(f64, f64),
    Whole(usize, usize),
    /// Keys and labels. The value is an index.
    Options(Vec<(&'static str, &'static str)>),
}

fn options(all: &[(&'static str, &'static str)]) -> Kind {
    Kind::Options(all.to_vec())
}

macro_rules! dials {
    ($($dial:ident $key:literal $symbol:literal $label:literal $ink:ident $default:literal $kind:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        pub enum Dial { $($dial,)* }

        impl Dial {
            pub const ALL: &'static [Self] = &[$(Self::$dial,)*];

            /// Its key in links, its letter if it has one, and its label.
            pub fn names(self) -> [&'static str; 3] {
                [$([$key, $symbol, $label],)*][self as usize]
            }

            pub fn ink(self) -> Ink {
                [$(Ink::$ink,)*][self as usize]
            }

            pub fn kind(self) -> Kind {
                use Kind::{Real, Whole};
                match self { $(Self::$dial => $kind,)* }
            }
        }

        impl Default for Settings {
            fn default() -> Self {
                Self(vec![$(f64::from($default),)*])
            }
        }
    };
}

dials! {
    Historical "historical" "" "Topic" Muted 0
        options(&[("windows", "Windows"), ("realised", "Realised"), ("motion", "Brownian")]);
    Range "range" "" "Topic" Muted 0 options(&[("simulated", "Simulated days"), ("real", "Real days")]);
    Jumps "jumps" "" "Topic" Muted 0 options(&[("poisson", "Jumps"), ("laplace", "Laplace"), ("laws", "Four laws")]);
    Stochastic "stochastic" "" "Topic" Muted 0
        options(&[("autoregressive", "Autoregressive"), ("long-memory", "Long memory")]);
    Implied "implied" "" "Topic" Muted 0 options(&[("option", "One option"), ("vix", "The VIX")]);
    Together "together" "" "Topic" Muted 0
        options(&[("volatilities", "Markets"), ("leverage", "Leverage"), ("volume", "Volume")]);
    Data "lab-data" "" "Data" Muted 0 options(&[("series", "Current series"), ("simulation", "Simulation")]);
    Length "lab-length" "" "Days" Muted 5000 Whole(200, 20_000);
    Seed "lab-seed" "" "Seed" Muted 1 Whole(0, 999_999);

    Window "span" "m" "window" Beta 60 Whole(2, 250);
    Decay "lambda" "λ" "decay" Alpha 0.94 Real(0.5, 0.995);
    Crash "crash" "" "Size of the crash, %" Muted 10 Real(0.0, 25.0);
    Rise "rise" "" "Step in volatility, times" Muted 2 Real(0.5, 4.5);
    Parts "intraday" "n" "returns a day" Beta 78 Whole(1, 390);
    Drift "drift" "μ" "drift, % a year" Mu 8 Real(-20.0, 30.0);
    Volatility "sigma" "σ" "volatility, % a year" Omega 30 Real(10.0, 90.0);
    Years "years" "" "Years" Muted 10 Whole(1, 100);
    Prices "prices" "" "Prices seen" Muted 500 Whole(20, 2000);
    Spacing "spacing" "" "Spacing" Muted 0 options(&[("even", "Even"), ("uneven", "Uneven")]);
    Time "time" "" "Time between prices" Muted 0 options(&[("even", "Equal"), ("calendar", "By the calendar")]);

    Closed "closed" "f" "closed fraction" Beta 0.25 Real(0.1, 0.9);
    DayDrift "day-drift" "μ" "drift, in σ a day" Mu 0 Real(0.0, 2.0);
    Trading "trading" "" "Trading" Muted 0 options(&[("continuous", "Continuous"), ("infrequent", "Infrequent")]);
    Trades "trades" "" "Trades a day" Alpha 20 Whole(1, 100);
    Bars "bars" "" "Data" Muted 0 options(&[("nasdaq", "NASDAQ"), ("series", "Current series")]);
    RangeWindow "range-window" "n" "window" Beta 21 Whole(5, 250);
    Estimator "estimator" "" "Estimator" Muted 12
        Kind::Options(Estimator::ALL.iter().map(|estimator| (estimator.key(), estimator.label())).collect());

    JumpVolatility "jump-sigma" "σ" "between jumps, %" Omega 0.8 Real(0.5, 2.5);
    JumpRate "jump-rate" "λ" "jumps a day" Alpha 0.1 Real(0.01, 2.0);
    JumpSize "jump-size" "γ" "size of a jump, in σ" Gamma 4 Real(1.0, 9.0);
    Step "em-step" "" "Steps of EM" Model 150 Whole(0, 150);
    Clock "clock" "" "Seen after" Muted 0
        options(&[("exponential", "Exponential time"), ("geometric", "Geometric sum")]);
    Stop "stop" "p" "chance of stopping" Alpha 0.2 Real(0.01, 1.0);

    Order "sv-order" "m" "lags" Muted 1 Whole(1, 3);
    Persistence "sv-persistence" "Σφ" "persistence" Beta 0.97 Real(0.5, 0.99);
    Phi2 "sv-phi2" "φ₂" "second lag" Beta 0 Real(-0.3, 0.3);
    Phi3 "sv-phi3" "φ₃" "third lag" Beta 0 Real(-0.3, 0.3);
    Noise "sv-noise" "τ" "noise in ln σ²" Alpha 0.22 Real(0.05, 0.45);
    Memory "memory" "d" "memory" Beta 0.4 Real(0.05, 0.49);
    MemoryNoise "memory-noise" "τ" "noise in ln σ²" Alpha 0.7 Real(0.2, 1.2);

    Option "option" "" "Option" Muted 0 options(&[("call", "Call"), ("put", "Put")]);
    Price "price" "" "Price of the option" Forecast 12 Real(0.0, 1e7);
    Spot "spot" "S" "share price" Omega 100 Real(0.01, 1e7);
    Strike "strike" "K" "strike" Alpha 100 Real(0.01, 1e7);
    Expiry "expiry" "T" "years to expiry" Beta 1 Real(0.002, 10.0);
    Rate "rate" "r" "interest, % a year" Mu 5 Real(-5.0, 45.0);
    Yield "dividend" "q" "dividends, % a year" Nu 0 Real(0.0, 20.0);
    Forecaster "forecaster" "" "Model" Muted 0 options(&[("garch", "GARCH"), ("gjr-t", "GJR-t")]);

    Set "markets" "" "Set of series" Muted 0 options(&[
        ("indices", "S&P 500 and NASDAQ"), ("yields", "Aaa and Baa bond yields"), ("currencies", "Three currencies"),
        ("own", "Current series and others"), ("simulation", "Simulation"),
    ]);
    PairWindow "pair-window" "n" "window" Beta 60 Whole(10, 250);
    Rho "rho" "ρ" "between shocks" Alpha 0.5 Real(-1.0, 1.0);
    Common "common" "" "Correlation of ln σ²" Omega 0.8 Real(0.0, 1.0);
    Leverage "leverage" "γ" "extra weight of a fall" Gamma 0.14 Real(-0.16, 0.16);
    Link "volume-link" "" "Correlation with ln σ²" Omega 0.7 Real(0.0, 1.0);
}

/// A value for each [`Dial`], always within its range.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings(Vec<f64>);

impl Dial {
    /// The value that a link's `text` stands for.
    pub fn read(self, text: &str) -> Option<f64> {
        match self.kind() {
            Kind::Real(low, high) => text.parse().ok().filter(|value| (low..=high).contains(value)),
            Kind::Whole(low, high) => text
                .parse()
                .ok()
                .filter(|value| (low..=high).contains(value))
                .map(|n: usize| n as f64),
            Kind::Options(options) => options
                .iter()
                .position(|option| option.0 == text)
                .map(|index| index as f64),
        }
    }
}

impl Settings {
    pub fn get(&self, dial: Dial) -> f64 {
        self.0[dial as usize]
    }

    pub fn count(&self, dial: Dial) -> usize {
        self.get(dial) as usize
    }

    /// Whether a dial of two options is at its second.
    pub fn is_on(&self, dial: Dial) -> bool {
        self.count(dial) == 1
    }

    pub fn seed(&self) -> u64 {
        self.get(Dial::Seed) as u64
    }

    pub fn set(&mut self, dial: Dial, value: f64) {
        let (low, high) = match dial.kind() {
            Kind::Real(low, high) => (low, high),
            Kind::Whole(low, high) => (low as f64, high as f64),
            Kind::Options(options) => (0.0, options.len() as f64 - 1.0),
        };
        self.0[dial as usize] = value.max(low).min(high);
    }

    /// The value as a link spells it.
    pub fn text(&self, dial: Dial) -> String {
        match dial.kind() {
            Kind::Options(options) => options[self.count(dial)].0.into(),
            _ => self.get(dial).to_string(),
        }
    }

    /// The part of a dial's range that its slider covers, where the whole would be too coarse. Any of it can be typed.
    pub fn reach(&self, dial: Dial) -> Option<[f64; 2]> {
        let (other, shares) = match dial {
            Dial::Price => (Dial::Strike, [0.0, 0.4]),
            Dial::Spot => (Dial::Strike, [0.5, 1.5]),
            Dial::Strike => (Dial::Spot, [0.5, 1.5]),
            _ => return None,
        };
        Some(shares.map(|share| share * self.get(other)))
    }
}
