//! What a parameter is called, what it means and where it may lie. Sliders, links, tables and the command read this.

use std::ops::RangeInclusive;

/// The part a parameter plays, whatever its lag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// μ, the mean return.
    Mu,
    /// ω, the constant of the variance equation.
    Omega,
    /// α, the weight of a past squared shock.
    Alpha,
    /// β, the weight of a past variance.
    Beta,
    /// ν, the degrees of freedom of Student's t.
    Nu,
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
    /// Whether the estimator moves 1/x, in which the likelihood is nearer to a parabola.
    pub reciprocal: bool,
    /// Whether zero is a value worth a t test.
    pub tested: bool,
}

const INF: f64 = f64::INFINITY;

impl Role {
    pub(crate) fn declaration(self) -> Declaration {
        let plain = |name, symbol, meaning, domain: RangeInclusive<f64>, explored| Declaration {
            name,
            symbol,
            meaning,
            search: domain.clone(),
            domain,
            explored,
            reciprocal: false,
            tested: true,
        };
        match self {
            Self::Mu => plain("mu", "μ", "mean return", -INF..=INF, -1.0..=1.0),
            Self::Omega => Declaration {
                search: 1e-10..=INF,
                ..plain("omega", "ω", "base variance", f64::MIN_POSITIVE..=INF, 0.001..=2.0)
            },
            Self::Alpha => plain("alpha", "α", "reaction to a shock", 0.0..=INF, 0.0..=1.0),
            Self::Beta => plain("beta", "β", "memory of variance", 0.0..=INF, 0.0..=1.0),
            // The search range is that of Python's arch.
            Self::Nu => Declaration {
                search: 2.05..=500.0,
                reciprocal: true,
                tested: false,
                ..plain("nu", "ν", "degrees of freedom", 2.001..=1e6, 2.1..=100.0)
            },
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameter {
    /// The part it plays.
    pub role: Role,
    /// The lag it weighs, counted from 1.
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
        self.role.symbol().chars().chain(self.digits().chars().filter_map(lowered)).collect()
    }

    fn digits(self) -> String {
        self.lag.map(|lag| lag.to_string()).unwrap_or_default()
    }
}
