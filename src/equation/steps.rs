//! One day's equations, filled with that day's numbers.

use garchlab_engine::{Role, Variance};

use super::markup::*;
use super::{Coefficients, DELTA, level};
use crate::figures::simulated::Run;
use crate::state::Step;

fn on(letter: char, day: usize) -> String {
    format!("<msub><mi>{letter}</mi><mn>{day}</mn></msub>")
}

/// A number with what it is beneath, in brackets if it is negative.
fn datum(value: f64, name: &str) -> String {
    let number = if value < 0.0 {
        bracketed(&number(value))
    } else {
        number(value)
    };
    format!("<munder class='datum'>{number}<mrow>{name}</mrow></munder>")
}

fn coloured(role: Role, value: f64) -> String {
    format!("<mrow class='ink-{}'>{}</mrow>", role.name(), number(value))
}

/// The variance equation on a day that the path reaches.
pub fn variance(Run { model, path }: &Run, day: usize) -> String {
    let (values, family) = (Coefficients::of(model), model.spec().variance());
    let (left, sigma) = (
        |day: usize| level(family, &format!("<mn>{day}</mn>")),
        |day: usize| path.variances[day - 1].sqrt(),
    );
    let Some([omega, news, memory]) = model.variance_terms(path, day - 1) else {
        return piece(&format!(
            "{}{EQUALS}{}<mtext>, to start with</mtext>",
            on('σ', day),
            number(sigma(day))
        ));
    };
    let first = values
        .first(&[Role::Omega, Role::Drift, Role::LogOmega])
        .unwrap_or_default();
    let (mut terms, mut gammas) = (
        vec![format!("{}{EQUALS}{first}", left(day))],
        values.all(&[Role::Threshold, Role::Sign, Role::Tilt]),
    );
    for (lag, alpha) in values.all(&[Role::Alpha, Role::Size]) {
        let (gamma, then) = (gammas.next().unwrap_or_default().1, day - lag);
        let (shock, name) = (path.returns[then - 1] - path.means[then - 1], on('ε', then));
        let weight = if shock < 0.0 && !gamma.is_empty() {
            bracketed(&format!("{alpha}{}", added(&gamma)))
        } else {
            alpha.clone()
        };
        terms.push(match family {
            Variance::Tarch => format!("{PLUS}{weight}{TIMES}{}", datum(shock.abs(), &size(&name))),
            Variance::Egarch => {
                let (z, usual) = (
                    shock / sigma(then),
                    model.distribution().half_moments(1.0).unwrap_or_default().iter().sum(),
                );
                let surprise = bracketed(&format!(
                    "{}{MINUS}{}",
                    datum(z.abs(), &size(&on('z', then))),
                    number(usual)
                ));
                format!(
                    "{}{}{TIMES}{}",
                    added(&format!("{alpha}{TIMES}{surprise}")),
                    added(&gamma),
                    datum(z, &on('z', then))
                )
            }
            Variance::Aparch => {
                let tilted = format!(
                    "{}{MINUS}{}{TIMES}{}",
                    number(shock.abs()),
                    bracketed(&gamma),
                    datum(shock, &name)
                );
                format!("{PLUS}{alpha}{TIMES}{}", power(&bracketed(&tilted), DELTA))
            }
            _ => format!("{PLUS}{weight}{TIMES}{}", power(&datum(shock, &name), TWO)),
        });
    }
    for (lag, beta) in values.all(&[Role::Beta]) {
        let earlier = match family {
            Variance::Egarch => 2.0 * sigma(day - lag).ln(),
            Variance::Tarch => sigma(day - lag),
            _ => sigma(day - lag).powf(model.value(Role::Delta).unwrap_or(2.0)),
        };
        terms.push(format!("{PLUS}{beta}{TIMES}{}", datum(earlier, &left(day - lag))));
    }
    let parts = [
        (Role::Alpha, news, model.spec().arch_lags()),
        (Role::Beta, memory, model.spec().garch_lags()),
    ];
    let parts: String = parts
        .iter()
        .filter(|part| part.2 > 0)
        .map(|part| added(&coloured(part.0, part.1)))
        .collect();
    if !parts.is_empty() {
        terms.push(format!("{EQUALS}{}{parts}", coloured(Role::Omega, omega)));
        terms.push(format!("{EQUALS}{}", number(omega + news + memory)));
    }
    terms.iter().map(|term| piece(term)).collect()
}

/// The return of that day, with a question mark until it is drawn.
pub fn draw(Run { path, .. }: &Run, Step { day, drawn }: Step) -> String {
    let (mean, sigma, value) = (
        path.means[day - 1],
        path.variances[day - 1].sqrt(),
        path.returns[day - 1],
    );
    let mean = if mean == 0.0 {
        String::new()
    } else {
        format!("{}{PLUS}", datum(mean, "<mtext>mean</mtext>"))
    };
    let (z, result) = match drawn {
        true => (
            datum((value - path.means[day - 1]) / sigma, &on('z', day)),
            number(value),
        ),
        false => (
            format!("<munder class='datum'><mtext>?</mtext>{}</munder>", on('z', day)),
            "<mtext>?</mtext>".into(),
        ),
    };
    piece(&format!(
        "{}{EQUALS}{mean}{}{TIMES}{z}{EQUALS}<mrow class='ink-forecast'>{result}</mrow>",
        on('r', day),
        datum(sigma, &on('σ', day))
    ))
}
