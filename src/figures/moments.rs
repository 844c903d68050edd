//! A model's moments beside those of its path.

use garchlab_charts::format;
use garchlab_engine::stats::{self, Summary};
use garchlab_engine::{Kurtosis, Model, Path, Role, Variance};

use super::correlation::Correlations;
use crate::components::Fact;
use crate::units::Units;
use crate::words::{self, INFINITE, NO_SUCH_MOMENT};

const UNITS: Units = Units::DAILY_PERCENT;

/// A caution where the returns differ from the shocks by more than a constant.
pub fn on_the_mean(model: &Model) -> &'static str {
    let terms = || {
        model
            .parameters()
            .filter(|(parameter, _)| words::is_of_mean(parameter.role) && parameter.role != Role::Mu)
    };
    if terms()
        .filter(|term| term.0.role == Role::Ar)
        .map(|term| term.1)
        .sum::<f64>()
        >= 1.0
    {
        " All are of the shocks ε. With Σφ ≥ 1 the returns themselves are not stationary."
    } else if terms().next().is_some() {
        " All are of the shocks ε, not the returns."
    } else {
        ""
    }
}

pub fn theory_beside_sample(model: &Model, path: &Path, squares: &Correlations) -> Vec<Fact> {
    let shocks: Vec<f64> = path.shocks().collect();
    let summary = Summary::of(&shocks);
    let number = |value: Option<f64>, absent: &str| value.map_or(absent.into(), |value| format::significant(value, 3));
    let duration =
        |periods: Option<f64>, absent: &str| periods.map_or(absent.into(), |periods| UNITS.duration(periods));
    let (spec, long_run) = (model.spec(), model.long_run_variance());
    let is_plain = spec.variance() == Variance::Garch && (spec.arch_lags(), spec.garch_lags()) == (1, 1);
    let unless_unit_root = |plain: &'static str, general: &'static str| match (model.half_life(), is_plain) {
        (Some(_), true) => plain,
        (Some(_), false) => general,
        (None, true) => "needs α + β < 1",
        (None, false) => "needs persistence < 1",
    };
    let rough = |power: f64, value: Option<f64>| {
        let mark = if value.is_none() || model.has_exact_moment(power) {
            ""
        } else {
            "≈ "
        };
        format!("{mark}{}", number(value, words::no_long_run(model)))
    };
    // Without a long-run variance the squares have no autocorrelations to estimate.
    let own = model
        .spec()
        .parameters()
        .iter()
        .any(|p| words::is_of_mean(p.role))
        .then(|| Correlations::of_squares(&shocks));
    let decay = stats::decay_rate(&own.as_ref().unwrap_or(squares).values, shocks.len()).filter(|_| long_run.is_some());
    let sample_half_life = decay.filter(|&rate| rate < 1.0).map(|rate| 0.5_f64.ln() / rate.ln());
    let (kurtosis, remark) = match model.kurtosis() {
        Kurtosis::Finite(kurtosis) => (Some(kurtosis), "a normal has 3"),
        Kurtosis::HeavyShocks => (None, "needs ν > 4"),
        Kurtosis::StrongFeedback if spec.variance() == Variance::Egarch => (None, "infinite, or too large to show"),
        Kurtosis::StrongFeedback => (
            None,
            if is_plain {
                "needs E(αz² + β)² < 1"
            } else {
                "needs a finite E σ⁴"
            },
        ),
        _ => (None, unless_unit_root("", "needs a finite variance")),
    };
    let kurtosis = match model.kurtosis() {
        Kurtosis::HeavyShocks | Kurtosis::StrongFeedback if spec.variance() != Variance::Egarch => INFINITE.into(),
        _ => rough(4.0, kurtosis),
    };
    let variance_remark = match (long_run, words::level(spec)) {
        (None, _) => "infinite, or too large to show",
        (_, None) => "ω / (1 − persistence)",
        _ => "the mean of σ²",
    };
    vec![
        Fact::new(
            "Long-run variance",
            unless_unit_root("ω / (1 − α − β)", variance_remark),
            [
                rough(2.0, long_run),
                number(summary.map(|sample| sample.sd * sample.sd), format::NONE),
            ],
        ),
        Fact::new(
            "Persistence",
            words::persistence_formula(spec),
            [
                words::persistence(model.persistence()),
                decay.map_or(format::NONE.into(), words::persistence),
            ],
        ),
        Fact::new(
            "Half-life",
            unless_unit_root("ln ½ / ln(α + β)", "of a shock"),
            [
                duration(model.half_life(), NO_SUCH_MOMENT),
                duration(sample_half_life, format::NONE),
            ],
        ),
        Fact::new(
            "Kurtosis",
            remark,
            [kurtosis, number(summary.map(|sample| sample.kurtosis), format::NONE)],
        ),
    ]
}
