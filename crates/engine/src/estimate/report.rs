//! The result of a fit.

use serde::{Deserialize, Serialize};

use super::covariance::{ErrorKind, StandardErrors};
use super::likelihood::Likelihood;
use super::newton::Summit;
use super::note::{COMFORTABLE_LENGTH, Note};
use super::region::Limit;
use crate::{Model, Options, Parameter, Role, stats};

/// How the search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Ending {
    /// At a maximum inside the allowed region.
    Converged,
    /// At a maximum on a parameter's bound or on the persistence cap.
    Boundary,
    /// Not at a maximum. The values must not be used as estimates.
    Failed,
}

impl Ending {
    /// The spelling in the command's output.
    pub fn key(self) -> &'static str {
        match self {
            Self::Converged => "converged",
            Self::Boundary => "boundary",
            Self::Failed => "failed",
        }
    }
}

/// A fitted model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    /// The model at its estimates, in the unit of the returns.
    pub model: Model,
    /// How it was estimated.
    pub options: Options,
    /// The number of returns in the likelihood.
    pub nobs: usize,
    /// The log-likelihood, constants included.
    pub log_likelihood: f64,
    /// How the search ended.
    pub ending: Ending,
    /// Caveats, the gravest first.
    pub notes: Vec<Note>,
    errors: StandardErrors,
    on_bound: Vec<bool>,
}

/// One row of a table of estimates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// Which parameter.
    pub parameter: Parameter,
    /// Its estimate.
    pub value: f64,
    /// Whether that lies on a bound.
    pub on_bound: bool,
    /// `None` on a bound, after a failure, or where the data do not fix the parameter.
    pub standard_error: Option<f64>,
    /// The estimate over its standard error; `None` also where zero is not a possible value, as for ν.
    pub t: Option<f64>,
    /// The two-sided p-value of `t`, from the normal distribution.
    pub p_value: Option<f64>,
}

impl Fit {
    pub(super) fn new(model: Model, likelihood: &Likelihood<'_>, options: Options, summit: &Summit) -> Self {
        let on_bound: Vec<bool> = (0..model.values.len()).map(|i| summit.limits.contains(&Limit::Bound(i))).collect();
        let mut fit = Self {
            options,
            nobs: likelihood.returns.len(),
            log_likelihood: likelihood.value(&model.values),
            ending: if summit.limits.is_empty() { Ending::Converged } else { Ending::Boundary },
            notes: vec![],
            errors: StandardErrors::default(),
            on_bound,
            model,
        };
        let failure = match (fit.has_collapsed(likelihood.returns), summit.converged) {
            (true, _) => Some(Note::Unbounded),
            (false, false) => Some(Note::NotConverged),
            (false, true) => None,
        };
        if let Some(note) = failure {
            fit.ending = Ending::Failed;
            fit.notes.push(note);
        } else {
            fit.errors = StandardErrors::new(likelihood, &fit.model.values, &fit.held(&summit.limits));
            fit.notes = fit.caveats(summit.limits.contains(&Limit::Persistence), likelihood.returns);
        }
        fit.notes.extend((fit.nobs < COMFORTABLE_LENGTH).then_some(Note::ShortSample(fit.nobs)));
        fit
    }

    /// The table of estimates, with standard errors of one kind.
    pub fn estimates(&self, kind: ErrorKind) -> Vec<Estimate> {
        let row = |(index, (parameter, value)): (usize, (Parameter, f64))| {
            let standard_error = self.errors.get(kind, index);
            let t = standard_error.filter(|_| parameter.role.declaration().tested).map(|error| value / error);
            let p_value = t.map(|t| stats::chi_square_tail(t * t, 1));
            Estimate { parameter, value, on_bound: self.on_bound[index], standard_error, t, p_value }
        };
        self.model.parameters().enumerate().map(row).collect()
    }

    /// The expected variances of the `horizon` returns after the sample; `None` if the fit failed.
    pub fn forecast(&self, returns: &[f64], horizon: usize) -> Option<Vec<f64>> {
        (self.ending != Ending::Failed).then(|| self.model.forecast(returns, self.options.init, returns.len(), horizon))
    }

    /// Akaike's criterion as a total, −2 ln L + 2k. Lower is better.
    pub fn aic(&self) -> f64 {
        -2.0 * self.log_likelihood + 2.0 * self.model.values.len() as f64
    }

    /// Schwarz's criterion as a total, −2 ln L + k ln n. Lower is better.
    pub fn bic(&self) -> f64 {
        -2.0 * self.log_likelihood + (self.nobs as f64).ln() * self.model.values.len() as f64
    }

    /// Whether only the floor on ω keeps the likelihood finite: some return is fitted exactly, with next to no variance.
    fn has_collapsed(&self, returns: &[f64]) -> bool {
        let filtered = self.model.filter(returns, self.options.init);
        let floor = 1e-7 * stats::mean_square(&filtered.residuals, 0.0);
        let mut periods = filtered.residuals.iter().zip(&filtered.variances);
        periods.any(|(shock, variance)| *variance < floor && shock * shock < 1e-4 * variance)
            && self.model.parameters().zip(&self.on_bound).any(|((p, _), &bound)| p.role == Role::Omega && bound)
    }

    fn finds_no_clustering(&self) -> bool {
        let mut alphas = self.model.parameters().filter(|(parameter, _)| parameter.role == Role::Alpha).peekable();
        alphas.peek().is_some() && alphas.all(|(_, value)| value == 0.0)
    }

    /// What the standard errors take as fixed: the limits reached, and every β where no α gives it a meaning.
    fn held(&self, limits: &[Limit]) -> Vec<Limit> {
        let idle = |(index, (parameter, _)): (usize, (Parameter, f64))| {
            (parameter.role == Role::Beta && self.finds_no_clustering()).then_some(Limit::Bound(index))
        };
        self.model.parameters().enumerate().filter_map(idle).chain(limits.iter().copied()).collect()
    }

    fn caveats(&self, capped: bool, returns: &[f64]) -> Vec<Note> {
        let sample_variance = stats::mean_square(returns, stats::mean(returns));
        let far_off =
            self.model.long_run_variance().is_some_and(|level| !(0.5..2.0).contains(&(level / sample_variance)));
        let bound: Vec<_> = self.model.parameters().zip(&self.on_bound).filter(|row| *row.1).map(|row| row.0).collect();
        let normal_tails = bound.iter().any(|(parameter, value)| parameter.role == Role::Nu && *value > 100.0);
        let candidates = [
            (self.finds_no_clustering(), Note::NoClustering),
            (capped, Note::PersistenceCapped),
            (!capped && self.model.persistence() >= 1.0, Note::Nonstationary),
            (far_off && self.model.persistence() > 0.95, Note::UncertainLongRun),
            (normal_tails, Note::NormalTails),
            (!bound.is_empty(), Note::OnBound(bound.iter().map(|(parameter, _)| parameter.symbol()).collect())),
            (self.errors.singular(), Note::Flat),
        ];
        candidates.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect()
    }
}
