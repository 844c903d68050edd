//! Phrases that several pages share.

use garchlab_charts::{Ink, format};
pub use garchlab_display::percent;
use garchlab_engine::checks::Question;
use garchlab_engine::stats::Test;
use garchlab_engine::{Model, Parameter, Premium, Role, Shocks, Spec, Variance};

use crate::units::Units;

/// What stands in place of a figure that the model does not have.
pub const NO_SUCH_MOMENT: &str = "none";
/// A kurtosis without a fourth moment, where "none" would read as thin tails.
pub const INFINITE: &str = "infinite";

/// The one colour of a parameter.
pub fn ink(role: Role) -> Ink {
    match role.name() {
        "omega" => Ink::Omega,
        "alpha" => Ink::Alpha,
        "gamma" => Ink::Gamma,
        "beta" => Ink::Beta,
        "delta" => Ink::Delta,
        "nu" => Ink::Nu,
        "xi" => Ink::Xi,
        _ => Ink::Mu,
    }
}

pub fn is_of_mean(role: Role) -> bool {
    matches!(role, Role::Mu | Role::Ar | Role::Ma | Role::Regressor | Role::Premium)
}

pub fn is_of_variance(role: Role) -> bool {
    !is_of_mean(role) && !matches!(role, Role::Nu | Role::GedShape | Role::Xi)
}

/// Whether a parameter needs its lag to be told from others.
pub fn is_numbered(spec: Spec, role: Role) -> bool {
    match role {
        Role::Ar => spec.ar() > 1,
        Role::Ma => spec.ma() > 1,
        Role::Regressor => spec.regressors() > 1,
        _ => spec.arch_lags().max(spec.garch_lags()) > 1,
    }
}

/// The symbol, with its lag only where that is needed.
pub fn symbol(spec: Spec, parameter: Parameter) -> String {
    if is_numbered(spec, parameter.role) {
        parameter.symbol()
    } else {
        parameter.role.symbol().into()
    }
}

/// A few words on what a parameter does in this model.
pub fn meaning(spec: Spec, role: Role) -> &'static str {
    let has_slopes = spec.ar() + spec.regressors() > 0 || spec.premium() != Premium::None;
    match (role, spec.variance()) {
        (Role::Mu, _) if has_slopes => "constant of the mean",
        (Role::Omega, Variance::Tarch | Variance::Aparch) => "base level",
        (Role::Alpha, Variance::Gjr | Variance::Tarch) => "size: any shock",
        (Role::Alpha, Variance::Aparch) => "size effect",
        _ => role.meaning(),
    }
}

/// A distribution's name inside a sentence.
pub fn distribution(shocks: Shocks) -> &'static str {
    match shocks {
        Shocks::Normal => "normal",
        Shocks::StudentT => "t",
        Shocks::Ged => "GED",
        Shocks::SkewNormal => "skewed normal",
        Shocks::SkewT => "skewed t",
        Shocks::SkewGed => "skewed GED",
        other => garchlab_engine::Choice::label(other),
    }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .map(|first| first.to_ascii_uppercase())
        .into_iter()
        .chain(letters)
        .collect()
}

/// `value` with only this many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// "1 step", "12 steps".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", format::count(count), if count == 1 { "" } else { "s" })
}

pub fn p_value(p: f64) -> String {
    if p < 1e-4 {
        "< 0.0001".into()
    } else {
        format::fixed(p, 4)
    }
}

/// "p = 0.9790" or "p < 0.0001", on one line.
pub fn p_equals(p: f64) -> String {
    format!("p {}{}", if p < 1e-4 { "" } else { "= " }, p_value(p)).replace(' ', "\u{a0}")
}

/// A test's numbers, such as "χ²(10) = 3.10, p = 0.9790".
pub fn test(question: Question, test: Test) -> String {
    let (p, places) = (p_equals(test.p_value), if test.df == 0 { 4 } else { 2 });
    format!(
        "{}\u{a0}=\u{a0}{}, {p}",
        question.symbol(test),
        format::fixed(test.statistic, places)
    )
}

/// How persistence is made up in this model.
pub fn persistence_formula(spec: Spec) -> String {
    let skewed = spec.parameters().iter().any(|parameter| parameter.role == Role::Xi);
    let news = match spec.variance() {
        Variance::Constant => return "no α or β".into(),
        Variance::Egarch => "",
        Variance::Gjr if skewed => "(α + γ E[z²; z < 0])",
        Variance::Gjr if spec.arch_lags() == 1 => "α + γ/2",
        Variance::Gjr => "(α + γ/2)",
        Variance::Tarch => "(α + γ/2) E|z|",
        Variance::Aparch => "α E(|z| − γz)^δ",
        _ => "α",
    };
    let terms = [(news, spec.arch_lags()), ("β", spec.garch_lags())]
        .into_iter()
        .filter(|term| !term.0.is_empty() && term.1 > 0);
    terms
        .map(|(term, lags)| format!("{}{term}", if lags > 1 { "Σ" } else { "" }))
        .collect::<Vec<_>>()
        .join(" + ")
}

/// What the variance equation is an equation for, if that is not the variance itself.
pub fn level(spec: Spec) -> Option<&'static str> {
    match spec.variance() {
        Variance::Tarch => Some("σ"),
        Variance::Egarch => Some("ln σ²"),
        Variance::Aparch => Some("σ to the power δ"),
        _ => None,
    }
}

/// Whether it is unknown if the long-run variance exists: a persistence of 1 or more rules out only the δ-th moment.
pub fn is_undecided(model: &Model) -> bool {
    model.value(Role::Delta) > Some(2.0) && model.persistence() >= 1.0
}

/// What stands in place of a long-run moment that the model does not give.
pub fn no_long_run(model: &Model) -> &'static str {
    if is_undecided(model) { "unknown" } else { NO_SUCH_MOMENT }
}

/// The level that a model's variance returns to, with its name: the long-run variance, or failing that the typical one.
pub fn resting_variance(model: &Model) -> Option<(&'static str, f64)> {
    let long_run = model.long_run_variance().map(|variance| ("Long run", variance));
    long_run.or_else(|| Some(("Typical level", model.typical_variance()?)))
}

/// Three decimals, or as many more as it takes for a persistence near 1 not to look like 1.
pub fn places_for(persistence: f64) -> usize {
    if persistence == 1.0 || !persistence.is_finite() {
        3
    } else {
        (-(persistence - 1.0).abs().log10() - 1e-6).ceil().clamp(3.0, 9.0) as usize
    }
}

pub fn persistence(value: f64) -> String {
    if value.is_finite() {
        format::fixed(value, places_for(value))
    } else {
        "unbounded".into()
    }
}

/// One sentence on how long a shock to the variance lasts.
pub fn fading(model: &Model, units: Units) -> String {
    let formula = if model.spec().variance().is_asymmetric() {
        "persistence".into()
    } else {
        persistence_formula(model.spec())
    };
    let to = level(model.spec())
        .map(|level| format!(" to {level}"))
        .unwrap_or_default();
    match model.half_life() {
        _ if !model.reacts() => "In this model shocks do not move the variance, so it has no clustering.".into(),
        Some(0.0) => format!(
            "With β = 0, a shock{to} is gone after {}.",
            units.duration(model.spec().arch_lags() as f64)
        ),
        Some(periods) => format!("Half of a shock{to} fades in {}.", units.duration(periods)),
        None if is_undecided(model) => {
            format!("At persistence ≥ 1, a shock{to} never fades on average. The variance may still settle.")
        }
        None if model.persistence() == 1.0 => {
            format!("At {formula} = 1 a shock never fades: the long-run variance does not exist.")
        }
        None => {
            format!("At {formula} > 1 a shock’s expected effect keeps growing: the long-run variance does not exist.")
        }
    }
}

/// "1 Feb 2008", which cannot be read two ways, with the time unless it is midnight.
pub fn date(date: garchlab_import::Stamp) -> String {
    // A second date keeps the first of a month from being taken for the month itself.
    garchlab_charts::Scale::Dates([date.seconds(), 1].into())
        .date(1)
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    #[test]
    fn persistence_near_one_never_rounds_to_one() {
        assert_eq!(
            [0.98, 0.99996, 1.0, 1.0002].map(super::persistence),
            ["0.980", "0.99996", "1.000", "1.0002"]
        );
    }
}
