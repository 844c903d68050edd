//! The only way from a topic to an estimator that searches for a maximum. It keeps the warnings of each result that it
//! hands out, and [`Job::sheet`](crate::Job::sheet) puts them on the sheet, so a topic cannot leave one behind.
#![allow(
    clippy::disallowed_methods,
    reason = "this is the one place that may call the estimators"
)]

use garchlab_engine::labs::jumps::Jumps;
use garchlab_engine::labs::long_memory::Spectrum;
use garchlab_engine::labs::stochastic::Stochastic;
use garchlab_engine::labs::{Estimated, Warning};
use garchlab_engine::{Ending, Fit, Init, Model, Note, Options, Spec};

use crate::memory::remembered;
use crate::{Data, Lack};

#[derive(Default)]
pub struct Estimators {
    /// One for each result that has any.
    pub warnings: Vec<String>,
}

/// A model of the GARCH family at a maximum of its likelihood.
pub struct Fitted {
    pub fit: Fit,
    pub variances: Vec<f64>,
    /// Whether it has no warning.
    pub is_sound: bool,
}

impl Fitted {
    pub fn model(&self) -> &Model {
        &self.fit.model
    }
}

/// The steps of EM, with the log-likelihood of each. There are at least two.
pub type Steps = Estimated<Vec<(Jumps, f64)>>;

/// What the warnings of one estimator say of it.
struct Wording {
    name: &'static str,
    /// The effect that its model describes.
    effect: &'static str,
    /// Where it holds the parameters that are not identified, and why.
    holding: &'static str,
}

const EM: Wording = Wording {
    name: "Jump model",
    effect: "jumps",
    holding: "",
};
const KALMAN: Wording = Wording {
    name: "Kalman fit",
    effect: "persistent volatility",
    holding: "at 0, because these returns do not identify further lags",
};
const WHITTLE: Wording = Wording {
    name: "Whittle’s fit",
    effect: "long memory",
    holding: "at its value for a normal z, because these returns do not identify it apart from τ and d",
};

impl Wording {
    fn sentence(&self, warning: Warning) -> String {
        match warning {
            Warning::NotIdentified(symbols) => format!(
                "These returns show no significant evidence of {}, so {symbols} are not identified. Do not use the \
                 estimates; try a longer series.",
                self.effect
            ),
            Warning::WeaklyIdentified(symbols) => format!(
                "The likelihood is almost flat in {symbols} (weak identification), so the estimates may be far from \
                 the truth. Try a longer series."
            ),
            Warning::OnBound(symbols) => format!(
                "The estimate of {symbols} is on a bound of the search, so the model does not suit these returns. \
                 Look for a wrong value, a break or many equal returns."
            ),
            Warning::Held(symbols) => format!("It holds {symbols} {}.", self.holding),
            _ => "The search did not converge: these numbers are where it stopped. Try a longer series.".into(),
        }
    }
}

/// A serious note on a fit, or one on a bound that matters here, without Fit's advice to change the model, which a lab
/// does not offer.
fn serious(note: &Note) -> Option<String> {
    let sentence = match note {
        Note::NotConverged => "The search did not converge, so this model is left out.",
        Note::Unbounded => "The likelihood has no maximum, so this model is left out.",
        Note::NoClustering => "α is on its bound of 0, so β is not identified: it finds no volatility clustering.",
        Note::BarelyStable => "The estimates are on the limit of the filter’s stability, so do not trust them.",
        Note::NormalTails => "ν is on its upper bound: the tails are no fatter than the normal’s.",
        Note::ExtremeTails => "ν is on its lower bound, so the variance is poorly estimated.",
        Note::Flat => "The likelihood is flat in some direction, so not every parameter is identified.",
        Note::ManyTies(_) => "Many returns are exactly equal, so do not trust the estimates.",
        _ => return note.is_serious().then(|| note.to_string()),
    };
    Some(sentence.into())
}

impl Estimators {
    fn warn(&mut self, subject: &str, sentences: &[impl std::borrow::Borrow<str>]) {
        if !sentences.is_empty() {
            self.warnings.push(format!("{subject}: {}", sentences.join(" ")));
        }
    }

    fn accept<T: Clone>(&mut self, wording: &Wording, result: &Option<Estimated<T>>) -> Result<Estimated<T>, Lack> {
        let estimated = result.clone().ok_or_else(Lack::unworkable)?;
        let sentences = estimated.warnings.iter().map(|&warning| wording.sentence(warning));
        self.warn(wording.name, &sentences.collect::<Vec<_>>());
        Ok(estimated)
    }

    /// A model fitted to `returns`, which its warnings call `subject`. `None`, with a warning, if the fit fails.
    pub fn model(&mut self, subject: &str, spec: Spec, returns: &[f64]) -> Option<Fitted> {
        let result = remembered(&format!("{spec:?}"), &[returns], || {
            garchlab_engine::fit(returns, spec, Options::default())
        });
        let Ok(fit) = &*result else {
            self.warn(subject, &["These returns cannot be fitted, so this model is left out."]);
            return None;
        };
        let sentences: Vec<String> = fit.notes.iter().filter_map(serious).collect();
        self.warn(subject, &sentences);
        (fit.ending != Ending::Failed).then(|| Fitted {
            variances: fit.model.filter(returns, Init::default()).variances,
            is_sound: sentences.is_empty(),
            fit: fit.clone(),
        })
    }

    /// [`Estimators::model`] for GARCH(1,1).
    pub fn garch(&mut self, data: &Data) -> Option<Fitted> {
        self.model(&format!("GARCH(1,1) for {}", data.name), Spec::default(), &data.returns)
    }

    pub fn jumps(&mut self, returns: &[f64]) -> Result<Steps, Lack> {
        self.accept(&EM, &remembered("jumps", &[returns], || Jumps::estimate(returns)))
    }

    pub fn stochastic(&mut self, logs: &[Option<f64>], order: usize) -> Result<Estimated<Stochastic>, Lack> {
        let key: Vec<f64> = logs.iter().map(|log| log.unwrap_or(f64::NEG_INFINITY)).collect();
        let result = remembered("kalman", &[&key, &[order as f64]], || Stochastic::estimate(logs, order));
        self.accept(&KALMAN, &result)
    }

    pub fn long_memory(&mut self, logs: &[Option<f64>]) -> Result<Estimated<Spectrum>, Lack> {
        self.accept(&WHITTLE, &Spectrum::estimate(logs))
    }

    /// Whittle's d where the noise ln z² is ignored. It is shown as an example of bias, so it takes no warning.
    pub fn naive_memory(periodogram: &[(f64, f64)]) -> Option<f64> {
        Some(Spectrum::fit(periodogram, false)?.d)
    }
}

/// Whether the data show the effect that the model describes.
pub fn finds_effect<T>(estimated: &Estimated<T>) -> bool {
    let is_absent = |warning: &Warning| matches!(warning, Warning::NotIdentified(_));
    !estimated.warnings.iter().any(is_absent)
}
