//! A verdict on each part of a model, and the model to try next.

use super::{Battery, MASKED, Question};
use crate::choice::choices;
use crate::{Fit, Shocks, Spec, Variance};

choices! {
    /// A part of a model.
    pub enum Part {
        /// The mean equation.
        Mean = "mean", "Mean";
        /// The variance equation.
        Variance = "variance", "Variance";
        /// The distribution of the shocks.
        Distribution = "distribution", "Distribution";
    }
}

/// What the tests say about one part.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Which part.
    pub part: Part,
    /// `None` if the tests cannot tell.
    pub passes: Option<bool>,
    /// The reason, as a sentence.
    pub reason: &'static str,
    /// A model that changes this part and may do better. Following these always comes to an end.
    pub next: Option<Spec>,
}

type Verdict = (Option<bool>, &'static str, Option<Spec>);

const UNTESTED: Verdict = (
    None,
    "It cannot be tested with these lags: they must exceed the ARMA terms and suit the series’ length.",
    None,
);

impl Battery {
    /// The findings on `spec`, whose standardised residuals these tests were run on.
    pub fn checklist(&self, spec: Spec) -> [Finding; 3] {
        let verdicts = [
            (Part::Mean, self.mean(spec)),
            (Part::Variance, self.variance(spec)),
            (Part::Distribution, self.distribution(spec)),
        ];
        verdicts.map(|(part, (passes, reason, next))| Finding {
            part,
            passes,
            reason,
            next,
        })
    }

    /// Where the [checklist](Battery::checklist) of `fit` suggests no next model: that it does not, and what the model
    /// can be used for.
    pub fn conclusion(&self, fit: &Fit) -> Option<String> {
        let findings = self.checklist(fit.model.spec());
        if findings.iter().any(|finding| finding.next.is_some()) {
            return None;
        }
        let lead = if findings.iter().all(|finding| finding.passes == Some(true)) {
            "All three parts pass, so there is nothing more to suggest."
        } else {
            "There are no more models to suggest."
        };
        let usability = match fit.warning_summary() {
            Some(warning) => format!("Do not rely on this fit, as it has a serious warning: {warning}."),
            None => self.usability(findings.map(|finding| finding.passes)),
        };
        Some(format!("{lead} {usability}"))
    }

    /// Volatility forecasts need the variance equation alone, as quasi-maximum likelihood allows a wrong distribution.
    fn usability(&self, [mean, variance, distribution]: [Option<bool>; 3]) -> String {
        let volatility = match variance {
            None => return "The tests cannot tell whether this model is usable.".into(),
            Some(false) if self.clustering() > Some(0) => {
                return "This model leaves clustering, so it is usable only as a rough guide to volatility. Look for a \
                        break or an outlier, and compare its forecasts out of sample."
                    .into();
            }
            Some(false) => "This model is usable for volatility forecasts, except just after a large shock.",
            Some(true) if mean == Some(true) && distribution == Some(true) => "This model is usable.",
            Some(true) => "This model is usable for volatility forecasts.",
        };
        let limits = [
            (mean, "Do not rely on its forecasts of the mean."),
            (
                distribution,
                "Do not rely on its tails: for value at risk, use filtered historical simulation.",
            ),
        ];
        let limits = limits
            .into_iter()
            .filter_map(|(passes, limit)| (passes != Some(true)).then_some(limit));
        [volatility].into_iter().chain(limits).collect::<Vec<_>>().join(" ")
    }

    fn mean(&self, spec: Spec) -> Verdict {
        let (ar, ma) = (spec.ar(), spec.ma());
        let next = if ma < ar.min(1) {
            spec.with_arma(ar, ma + 1)
        } else {
            spec.with_arma(ar + 1, ma)
        };
        let next = next.ok().filter(|_| ar + ma < 4);
        match self.rejects(Question::Correlation) {
            None => UNTESTED,
            Some(false) => (Some(true), "No autocorrelation is left in z.", None),
            Some(true) if self.clustering() == Some(2) => (
                None,
                "z looks autocorrelated, but clustering can cause that. Mend the variance first.",
                next,
            ),
            Some(true) => (
                Some(false),
                "z is autocorrelated, so the past says more about the mean.",
                next,
            ),
        }
    }

    fn variance(&self, spec: Spec) -> Verdict {
        let Some(clustering) = self.clustering() else {
            return UNTESTED;
        };
        let (biased, (p, q)) = (
            self.rejects(Question::Asymmetry) == Some(true),
            (spec.arch_lags(), spec.garch_lags()),
        );
        let family = |variance| Some(spec.with_variance(variance));
        let (reason, next) = match spec.variance() {
            _ if clustering == 0 && self.masked => return (None, MASKED, None),
            _ if clustering == 0 && !biased => return (Some(true), "No clustering and no sign bias are left.", None),
            Variance::Constant => (
                "Past shocks predict the variance, so it is not constant.",
                family(Variance::Garch),
            ),
            Variance::Arch if clustering > 0 => (
                "Clustering is left; GARCH has a longer memory.",
                spec.with_variance(Variance::Garch).with_lags(1, 1).ok(),
            ),
            variance if biased && self.lopsided && !variance.is_asymmetric() => (
                "Falls and rises act differently, which this model ignores.",
                family(Variance::Gjr),
            ),
            variance if clustering > 0 || !variance.is_asymmetric() => (
                "The size of past shocks still predicts z².",
                spec.with_lags(p + 1, q).ok(),
            ),
            variance => {
                let next = if variance == Variance::Egarch {
                    None
                } else {
                    family(Variance::Egarch)
                };
                ("No clustering is left, but the response to sign and size is off.", next)
            }
        };
        (Some(false), reason, next)
    }

    fn distribution(&self, spec: Spec) -> Verdict {
        let (Some(summary), Some(uneven)) = (self.summary, self.rejects(Question::Uniformity)) else {
            return (None, "It cannot be tested on these residuals.", None);
        };
        let moments = self.finds_fault(Question::JarqueBera);
        if !(uneven || moments || self.rejects(Question::KolmogorovSmirnov) == Some(true)) {
            return (Some(true), "z is consistent with the fitted distribution.", None);
        }
        // Two standard errors of a normal sample's kurtosis.
        let excess = (summary.kurtosis - 3.0) / (2.0 * (24.0 / summary.count as f64).sqrt());
        let (reason, next) = match spec.shocks() {
            Shocks::Normal if excess > 1.0 => ("z has fatter tails than the normal.", Some(Shocks::StudentT)),
            Shocks::Normal if excess < -1.0 => ("z has thinner tails than the normal.", Some(Shocks::Ged)),
            Shocks::Normal => ("z is not normal, though its kurtosis is.", Some(Shocks::SkewNormal)),
            Shocks::StudentT | Shocks::SkewNormal => ("The percentiles of z are uneven.", Some(Shocks::SkewT)),
            Shocks::Ged | Shocks::SkewT | Shocks::Laplace => {
                ("The percentiles of z are uneven.", Some(Shocks::SkewGed))
            }
            Shocks::SkewGed => (
                "The percentiles of z are uneven; long series reject even small flaws.",
                None,
            ),
        };
        (Some(false), reason, next.map(|shocks| spec.with_shocks(shocks)))
    }
}
