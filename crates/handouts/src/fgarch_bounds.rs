//! The bounds that fGarch puts on its search, which its user cannot change. They are those of `.garchInitParameters`
//! in version 4022.89.

use garchlab_engine::{Model, Parameter, Role, Variance};

/// fGarch keeps |μ| within this many times the size of the sample mean.
pub const MEAN_REACH: f64 = 10.0;

/// A range for one of fGarch's parameters.
struct Bound {
    words: &'static str,
    low: f64,
    high: f64,
}

impl Bound {
    fn of(role: Role) -> Option<Self> {
        let (words, low, high) = match role {
            Role::Ar | Role::Ma => ("each ARMA coefficient between -1 and 1", -1.0, 1.0),
            Role::Omega => ("omega from 1e-6 to 100 on returns scaled to unit variance", 1e-6, 100.0),
            Role::Alpha | Role::Beta => ("each alpha and beta between 0 and 1", 0.0, 1.0),
            Role::Threshold | Role::Tilt => ("its gamma between -1 and 1", -1.0, 1.0),
            Role::Delta => ("delta <= 2", 0.0, 2.0),
            Role::Nu | Role::GedShape => ("1 <= shape (nu) <= 10", 1.0, 10.0),
            Role::Xi => ("0.1 <= skew (xi) <= 10", 0.1, 10.0),
            _ => return None,
        };
        Some(Self { words, low, high })
    }
}

/// The power of σ that the variance equation is for.
pub fn power(model: &Model) -> f64 {
    let usual = if model.spec().variance() == Variance::Tarch {
        1.0
    } else {
        2.0
    };
    model.value(Role::Delta).unwrap_or(usual)
}

/// Our `value` of a parameter as fGarch searches over it, for returns with this standard deviation.
fn searched(model: &Model, parameter: Parameter, value: f64, sd: f64) -> f64 {
    let power = power(model);
    let threshold = model
        .parameters()
        .find(|(other, _)| other.role == Role::Threshold && other.lag == parameter.lag);
    match (parameter.role, threshold) {
        (Role::Omega, _) => value / sd.powf(power),
        // A rise has the coefficient a (1 − g)^δ, and a fall a (1 + g)^δ.
        (Role::Alpha, Some((_, gamma))) => {
            let [rise, fall] = [value, value + gamma].map(|side| side.max(0.0).powf(power.recip()));
            (0.5 * (rise + fall)).powf(power)
        }
        // Neither of those is negative, so g is within its bounds.
        (Role::Threshold, _) => 0.0,
        _ => value,
    }
}

/// Sentences on the bounds of the `free` parameters, and on those which the model's values lie beyond.
pub fn differences(model: &Model, free: &[(Parameter, f64)], sd: f64) -> Vec<String> {
    let mut all = vec![];
    let mut beyond = vec![];
    for &(parameter, value) in free {
        if parameter.role == Role::Mu {
            all.push("|mu| <= 10 |sample mean|");
        }
        let Some(bound) = Bound::of(parameter.role) else {
            continue;
        };
        if !all.contains(&bound.words) {
            all.push(bound.words);
        }
        if !(bound.low..=bound.high).contains(&searched(model, parameter, value, sd)) {
            beyond.push(parameter.name());
        }
    }
    let mut sentences = vec![format!(
        "fGarch searches only within its own bounds: {}.",
        all.join("; ")
    )];
    if !beyond.is_empty() {
        sentences.push(format!(
            "This fit is beyond those bounds in {}. fGarch will stop at the bound, with other estimates and usually a \
             lower log-likelihood.",
            beyond.join(" and ")
        ));
    }
    sentences
}
