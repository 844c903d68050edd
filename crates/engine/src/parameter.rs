//! What a parameter is called, what it means and where it may lie. Sliders, links, tables and the command read this.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

/// The part a parameter plays, whatever its lag. Roles in different models may share a name, as the three γ do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Role {
    /// μ, the constant of the mean equation.
    Mu,
    /// ω, the constant of the variance equation.
    Omega,
    /// α, the weight of a past shock.
    Alpha,
    /// β, the weight of a past variance.
    Beta,
    /// ν, the degrees of freedom of Student's t.
    Nu,
    /// φ, the weight of a past return in the mean.
    Ar,
    /// θ, the weight of a past shock in the mean.
    Ma,
    /// b, the weight of a regressor in the mean.
    Regressor,
    /// κ, the weight of risk in the mean.
    Premium,
    /// ω in IGARCH, where it may be zero.
    Drift,
    /// ω in EGARCH, where it may be negative.
    LogOmega,
    /// α in EGARCH, the weight of |z|.
    Size,
    /// γ in EGARCH, the weight of z. A negative value is a leverage effect.
    Sign,
    /// γ in GJR and TARCH, the extra weight of a fall. A positive value is a leverage effect.
    Threshold,
    /// γ in APARCH, between −1 and 1. A positive value is a leverage effect.
    Tilt,
    /// δ, the power of σ that APARCH models.
    Delta,
    /// ν, the shape of the GED: 2 is the normal, and less gives fatter tails.
    GedShape,
    /// ξ, the skew: 1 is symmetric, and less gives a longer left tail.
    Xi,
}

/// Everything that is declared about a role.
pub(crate) struct Declaration {
    name: &'static str,
    symbol: &'static str,
    meaning: &'static str,
    /// Where the model is defined.
    domain: RangeInclusive<f64>,
    /// Where a slider goes.
    explored: RangeInclusive<f64>,
    /// Where the estimator looks, on returns scaled to unit variance.
    pub search: RangeInclusive<f64>,
    /// The value at which a model turns into the one without this parameter.
    pub neutral: f64,
    /// Whether that value is worth a t test.
    pub tested: bool,
}

const INF: f64 = f64::INFINITY;
const ANY: RangeInclusive<f64> = -INF..=INF;

impl Role {
    pub(crate) fn declaration(self) -> Declaration {
        let plain = |name, symbol, meaning, domain: RangeInclusive<f64>, explored| Declaration {
            name,
            symbol,
            meaning,
            search: domain.clone(),
            domain,
            explored,
            neutral: 0.0,
            tested: true,
        };
        let shape = |search, neutral, declared| Declaration {
            search,
            neutral,
            tested: false,
            ..declared
        };
        match self {
            Self::Mu => plain("mu", "μ", "mean return", ANY, -1.0..=1.0),
            Self::Ar => plain("ar", "φ", "weight of a past return", ANY, -1.0..=1.0),
            Self::Ma => plain("ma", "θ", "weight of a past shock", ANY, -1.0..=1.0),
            Self::Regressor => plain("x", "b", "weight of a regressor", ANY, -1.0..=1.0),
            // Where the variance barely moves, κ and μ could run off together.
            Self::Premium => Declaration {
                search: -5.0..=5.0,
                ..plain("kappa", "κ", "risk premium", ANY, -1.0..=1.0)
            },
            Self::Omega => Declaration {
                search: 1e-10..=INF,
                ..plain("omega", "ω", "base variance", f64::MIN_POSITIVE..=INF, 0.001..=2.0)
            },
            Self::Drift => Declaration {
                search: 1e-10..=INF,
                ..plain("omega", "ω", "drift of variance", 0.0..=INF, 0.0..=0.2)
            },
            Self::LogOmega => plain("omega", "ω", "base log variance", ANY, -0.2..=0.2),
            Self::Alpha => plain("alpha", "α", "reaction to a shock", 0.0..=INF, 0.0..=1.0),
            Self::Size => plain("alpha", "α", "size effect", ANY, 0.0..=1.0),
            Self::Sign => plain("gamma", "γ", "sign effect", ANY, -0.5..=0.5),
            Self::Threshold => plain("gamma", "γ", "sign: extra for a fall", ANY, -0.5..=0.5),
            // At ±1 one side's weight is 0^δ, which has no slope.
            Self::Tilt => Declaration {
                search: -0.999_999_999..=0.999_999_999,
                ..plain("gamma", "γ", "sign: tilt to falls", -1.0..=1.0, -1.0..=1.0)
            },
            Self::Beta => plain("beta", "β", "memory of variance", 0.0..=INF, 0.0..=1.0),
            // Below a power of ¼, rounding error in a residual shows in the log-likelihood.
            Self::Delta => shape(0.25..=4.0, 2.0, plain("delta", "δ", "power", 0.05..=4.0, 0.5..=3.0)),
            Self::GedShape => shape(0.25..=50.0, 2.0, plain("nu", "ν", "tail shape", 0.2..=500.0, 0.5..=4.5)),
            Self::Nu => shape(
                2.05..=1e9,
                1e9,
                plain("nu", "ν", "degrees of freedom", 2.001..=1e10, 2.1..=100.0),
            ),
            Self::Xi => shape(0.1..=10.0, 1.0, plain("xi", "ξ", "skew", 0.05..=20.0, 0.4..=2.4)),
        }
    }

    /// The name in plain letters, such as `alpha`.
    pub fn name(self) -> &'static str {
        self.declaration().name
    }

    /// The Greek letter.
    pub fn symbol(self) -> &'static str {
        self.declaration().symbol
    }

    /// A few words on what it does.
    pub fn meaning(self) -> &'static str {
        self.declaration().meaning
    }

    /// The values worth exploring with a slider, for daily returns in percent.
    pub fn explored(self) -> RangeInclusive<f64> {
        self.declaration().explored
    }

    /// Whether a model is defined at this value.
    pub fn allows(self, value: f64) -> bool {
        value.is_finite() && self.declaration().domain.contains(&value)
    }
}

/// One parameter of a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parameter {
    /// The part it plays.
    pub role: Role,
    /// The lag it weighs, or the number of its regressor, counted from 1.
    pub lag: Option<usize>,
}

impl Parameter {
    pub(crate) fn single(role: Role) -> Self {
        Self { role, lag: None }
    }

    pub(crate) fn lags(role: Role, count: usize) -> impl Iterator<Item = Self> {
        (1..=count).map(move |lag| Self { role, lag: Some(lag) })
    }

    /// The name in the command's output, such as `alpha1`.
    pub fn name(self) -> String {
        format!("{}{}", self.role.name(), self.digits())
    }

    /// The symbol with its lag as a subscript, such as `α₁`.
    pub fn symbol(self) -> String {
        let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
        self.role
            .symbol()
            .chars()
            .chain(self.digits().chars().filter_map(lowered))
            .collect()
    }

    fn digits(self) -> String {
        self.lag.map(|lag| lag.to_string()).unwrap_or_default()
    }
}
