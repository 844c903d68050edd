//! Why the engine declines a request.

use serde::{Deserialize, Serialize};

/// A request that cannot be met. Each message names the cause and the next step.
#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum Error {
    #[error("{model} takes {least} to {most} {kind} lags, not {asked}. Choose a number in that range.")]
    Lags { model: String, kind: String, asked: usize, least: usize, most: usize },
    #[error("This model has {expected} parameters, but {found} values were given.")]
    ParameterCount { expected: usize, found: usize },
    #[error("{name} cannot be {value}. Choose a value inside its range.")]
    OutOfRange { name: String, value: f64 },
    #[error(
        "This model needs at least {needed} returns, and the series has {found}. \
         Use a longer series or a model with fewer parameters."
    )]
    TooShort { found: usize, needed: usize },
    #[error("Every return is the same, so there is no variance to model. Choose another series.")]
    Constant,
    #[error("The returns are too large or too small to compute with. Rescale them to percent or fractions.")]
    Magnitude,
}
