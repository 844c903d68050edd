//! What theory says of the correlation between two shocks, or between their squares.

use garchlab_engine::{Kurtosis, Model, Role, Variance};

use crate::words;

/// How far back the innovations that a variance depends on are followed. It is well beyond the longest lag shown.
const HISTORY: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Correlation {
    Value(f64),
    /// It exists and the squares are dependent, but there is no formula for it.
    NotZero,
    /// The moments that it needs are infinite.
    Undefined,
    /// It is not known whether they are.
    Unknown,
}

impl Correlation {
    pub fn of_shocks(model: &Model) -> Self {
        match model.long_run_variance() {
            Some(_) => Self::Value(0.0),
            None if words::is_undecided(model) => Self::Unknown,
            None => Self::Undefined,
        }
    }

    pub fn of_squares(model: &Model, lag: usize) -> Self {
        if let Some(value) = model.squares_acf(lag).and_then(|all| all.last().copied()) {
            return Self::Value(value);
        }
        match model.kurtosis() {
            Kurtosis::Finite(_) if share_an_innovation(model, lag) => Self::NotZero,
            Kurtosis::Finite(_) => Self::Value(0.0),
            _ if words::is_undecided(model) && model.distribution().kurtosis().is_some() => Self::Unknown,
            _ => Self::Undefined,
        }
    }
}

/// Whether some z enters both of two shocks that are `lag` periods apart. If none does, they are independent.
fn share_an_innovation(model: &Model, lag: usize) -> bool {
    let lags_of = |roles: &[Role]| -> Vec<usize> {
        let active = model
            .parameters()
            .filter(|(parameter, value)| roles.contains(&parameter.role) && *value != 0.0);
        active.filter_map(|(parameter, _)| parameter.lag).collect()
    };
    let news_lags = lags_of(&[Role::Alpha, Role::Threshold, Role::Size, Role::Sign]);
    let mut variance_lags = lags_of(&[Role::Beta]);
    // A past ε brings its own σ with it. EGARCH reacts to z alone.
    if model.spec().variance() != Variance::Egarch {
        variance_lags.extend(&news_lags);
    }
    // Whether a shock depends on the z of so many periods ago.
    let mut depends = [false; HISTORY];
    depends[0] = true;
    for ago in 1..HISTORY {
        let through_variance = variance_lags.iter().any(|&own| own < ago && depends[ago - own]);
        depends[ago] = news_lags.contains(&ago) || through_variance;
    }
    (lag..HISTORY).any(|ago| depends[ago] && depends[ago - lag])
}
