//! An estimate, with the reasons not to trust it.

/// A reason not to take an estimate as it stands. Parameters are named by their symbols.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The search stopped short of a maximum.
    NotConverged,
    /// These parameters lie on a bound of the search.
    OnBound(&'static str),
    /// The data give no evidence of the effect that these parameters describe.
    NotIdentified(&'static str),
    /// The likelihood is almost flat in these parameters.
    WeaklyIdentified(&'static str),
    /// These parameters are held at their usual values, because the data do not identify them.
    Held(&'static str),
}

/// The result of an estimator that searches for a maximum.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimated<T> {
    /// The estimate.
    pub value: T,
    /// Empty if the estimate is sound.
    pub warnings: Vec<Warning>,
    /// The maximum with nothing held, where there is a [`Warning::Held`].
    pub unrestricted: Option<T>,
}

/// The 1% critical value of χ²(2). An effect whose likelihood ratio is lower counts as absent. Its two parameters mean
/// nothing under that null, so χ² is only a guide; the tests measure the size by simulation.
const CRITICAL_RATIO: f64 = 9.21;

/// What is judged of every search.
pub(super) struct Diagnosis {
    /// The parameters that describe the effect which the model adds to independent normal noise.
    pub effect: &'static str,
    /// Twice the log-likelihood that the effect gains.
    pub likelihood_ratio: f64,
    pub converged: bool,
    pub on_bound: Option<&'static str>,
    pub weakly_identified: Option<&'static str>,
}

impl Diagnosis {
    /// The gravest fault alone, since the others follow from it.
    pub fn warning(&self) -> Option<Warning> {
        if self.likelihood_ratio < CRITICAL_RATIO {
            Some(Warning::NotIdentified(self.effect))
        } else if let Some(symbols) = self.on_bound {
            Some(Warning::OnBound(symbols))
        } else if !self.converged {
            Some(Warning::NotConverged)
        } else {
            self.weakly_identified.map(Warning::WeaklyIdentified)
        }
    }
}
