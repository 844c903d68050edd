//! Why the engine declines a request.

use serde::{Deserialize, Serialize};

/// A request that cannot be met. Each message names the cause and the next step.
#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum Error {
    #[error("{model} takes {least} to {most} {kind} lags, not {asked}. Choose a number in that range.")]
    Lags {
        model: String,
        kind: String,
        asked: usize,
        least: usize,
        most: usize,
    },
    #[error("This model has {expected} parameters, but {found} values were given.")]
    ParameterCount { expected: usize, found: usize },
    #[error("{name} cannot be {value}. Choose {}.", allowed(name))]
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
    #[error("This model has no parameter called “{name}”. Choose one of: {}.", known.join(", "))]
    NoSuchParameter { name: String, known: Vec<String> },
    #[error("α + γ is the weight of a fall, and cannot be negative. Raise one of them.")]
    NegativeWeight,
    #[error("In IGARCH the α and β add up to 1, and these cannot. Lower them, or leave one to follow from the rest.")]
    NotIntegrated,
    #[error("At the values held fixed the likelihood cannot be computed. Free a parameter, or choose milder values.")]
    Unworkable,
    #[error("The mean takes at most {most} regressors. Leave some out.")]
    TooManyRegressors { most: usize },
    #[error("Each of the model's regressors needs a finite value for every return. Check the sample.")]
    Regressors,
    #[error(
        "A regressor is constant, or repeats what the other terms of the mean already say. Leave it out, or choose \
         another column."
    )]
    Collinear,
    #[error(
        "The mean equation predicts every return exactly, so there is no variance to model. Choose another series."
    )]
    Predictable,
    #[error(
        "A race needs at least {needed} forecasts, and these settings leave {found}. Shorten the window or the \
         horizon, or use a longer series."
    )]
    TooFewOrigins { found: usize, needed: usize },
}

/// The domain of the parameters with this name, in words.
fn allowed(name: &str) -> &'static str {
    match name.trim_end_matches(|letter: char| letter.is_ascii_digit()) {
        "omega" => "a value above 0, or 0 itself in IGARCH",
        "alpha" | "beta" => "0 or more",
        "gamma" => "a value from −1 to 1",
        "delta" => "a value from 0.05 to 4",
        "nu" => "a value from 2.001 to 10¹⁰ for the t, or from 0.2 to 500 for the GED",
        "xi" => "a value from 0.05 to 20",
        _ => "a finite number",
    }
}
