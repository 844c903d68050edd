//! Phrases that several pages share.

use garchlab_charts::{Ink, format};
use garchlab_engine::{Model, Role, Spec};

use crate::units::Units;

/// What stands in place of a moment that is not finite.
pub const NO_SUCH_MOMENT: &str = "none";

/// The one colour of a parameter.
pub fn ink(role: Role) -> Ink {
    match role {
        Role::Mu => Ink::Mu,
        Role::Omega => Ink::Omega,
        Role::Alpha => Ink::Alpha,
        Role::Beta => Ink::Beta,
        Role::Nu => Ink::Nu,
        _ => Ink::Text,
    }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

pub fn p_value(p: f64) -> String {
    if p < 1e-4 { "< 0.0001".into() } else { format::fixed(p, 4) }
}

/// How persistence is made up in this model.
pub fn persistence_formula(spec: Spec) -> &'static str {
    match (spec.arch_lags(), spec.garch_lags()) {
        (0, _) => "no α or β",
        (1, 0) => "α",
        (_, 0) => "Σα",
        (1, 1) => "α + β",
        _ => "Σα + Σβ",
    }
}

/// Three decimals, or as many more as it takes for a persistence near 1 not to look like 1.
pub fn places_for(persistence: f64) -> usize {
    if persistence == 1.0 { 3 } else { (-(persistence - 1.0).abs().log10() - 1e-6).ceil().clamp(3.0, 9.0) as usize }
}

pub fn persistence(value: f64) -> String {
    format::fixed(value, places_for(value))
}

/// One sentence on how long a shock to the variance lasts.
pub fn fading(model: &Model, units: Units) -> String {
    let formula = persistence_formula(model.spec());
    let reacts = model.parameters().any(|(parameter, value)| parameter.role == Role::Alpha && value > 0.0);
    match model.half_life() {
        Some(_) if !reacts => "In this model shocks do not move the variance, so it has no clustering.".into(),
        Some(periods) => format!("Half of a shock fades in {}.", units.duration(periods)),
        None if model.persistence() == 1.0 => {
            format!("At {formula} = 1 a shock never fades: the long-run variance does not exist.")
        }
        None => format!("At {formula} > 1 the expected variance keeps growing: the long-run variance does not exist."),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn persistence_near_one_never_rounds_to_one() {
        assert_eq!([0.98, 0.99996, 1.0, 1.0002].map(super::persistence), ["0.980", "0.99996", "1.000", "1.0002"]);
    }
}
