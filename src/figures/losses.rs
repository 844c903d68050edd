//! The unit in which Risk shows losses, so that none reads as more than everything.

use garchlab_charts::format;
use garchlab_engine::Compounding;
use garchlab_engine::risk::{Outcomes, PATHS};

use super::risk::tail;
use super::spread;
use crate::state::Risk;
use crate::units::Units;

/// Log returns stay as they are, as in a textbook, unless some method's loss reaches 100% at some level. Then all are
/// turned into shares of the position's value, so that the methods and the levels stay comparable.
pub fn readable(outcomes: Vec<Outcomes>, compounding: Compounding) -> Vec<Outcomes> {
    let Compounding::Log { whole } = compounding else {
        return outcomes;
    };
    let reaches_everything = |outcomes: &Outcomes| {
        let mut levels = spread([*Risk::LEVELS.end(), *Risk::LEVELS.start()], 100);
        let worst = levels.find_map(|level| outcomes.exposure(tail(level)));
        worst.is_some_and(|exposure| exposure.expected_shortfall >= whole)
    };
    if outcomes.iter().any(reaches_everything) {
        outcomes.into_iter().map(Outcomes::in_value).collect()
    } else {
        outcomes
    }
}

pub fn axis_label(outcomes: &[Outcomes], units: Units) -> String {
    units.named(if outcomes.iter().any(Outcomes::is_in_value) {
        "Loss of value"
    } else {
        "Loss"
    })
}

/// A sentence on what the losses are measured in. `fitted` is the first of the [`readable`] outcomes.
pub fn about_unit(fitted: &Outcomes, level: f64, compounding: Compounding, units: Units) -> String {
    let kind = match compounding {
        Compounding::Log { .. } if fitted.is_in_value() => {
            ", and are shares of the position’s value, 1 − exp(r), because in log returns r some would exceed 100%"
                .into()
        }
        Compounding::Log { whole } => {
            let example = fitted.exposure(tail(level)).map(|exposure| exposure.value_at_risk);
            let example = example.filter(|&loss| loss > 0.05 * whole).map(|loss| {
                let fall = -whole * (-loss / whole).exp_m1();
                format!(", where {} is a fall of {}", units.percent(loss), units.percent(fall))
            });
            format!(", and in log returns{}", example.unwrap_or_default())
        }
        Compounding::Simple { .. } => ", and in simple returns, so at most 100%".into(),
        _ => String::new(),
    };
    format!("Losses are positive{kind}.")
}

/// How the figures for more than one period are made.
pub fn about_horizon(compounding: Compounding, units: Units) -> String {
    let paths = format::count(PATHS);
    if !matches!(compounding, Compounding::Simple { .. }) {
        return format!(
            " Over several periods the first two simulate {paths} paths, the normal scales by √time, and history takes \
             overlapping sums."
        );
    }
    let assumed = match units.change {
        None => " A column is taken as simple returns unless its header says “log”.",
        Some(_) => "",
    };
    format!(
        " Over several periods the returns compound: the first three simulate {paths} paths, and history takes \
         overlapping spans.{assumed}"
    )
}
