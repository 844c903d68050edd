//! Equations as MathML. Only numbers and fixed text enter, so the markup is safe to insert.

pub mod claims;
mod markup;
pub mod steps;

use garchlab_charts::format;
use garchlab_engine::{Model, Parameter, Premium, Role, Shocks, Variance};
use garchlab_import::Change;

use self::markup::*;
use crate::words;

/// A model's values, ready to be typeset.
struct Coefficients<'a> {
    model: &'a Model,
    places: usize,
}

impl<'a> Coefficients<'a> {
    fn of(model: &'a Model) -> Self {
        Self {
            model,
            places: words::places_for(model.persistence()),
        }
    }

    /// Each parameter with one of `roles`: its lag, and its value with its symbol beneath.
    fn all(&self, roles: &'a [Role]) -> impl Iterator<Item = (usize, String)> {
        let found = self
            .model
            .parameters()
            .filter(|(parameter, _)| roles.contains(&parameter.role));
        found.map(|(parameter, value)| (parameter.lag.unwrap_or(0), self.typeset(parameter, value)))
    }

    fn first(&self, roles: &'a [Role]) -> Option<String> {
        self.all(roles).next().map(|found| found.1)
    }

    fn typeset(&self, parameter: Parameter, value: f64) -> String {
        let (role, letter) = (parameter.role, format!("<mi>{}</mi>", parameter.role.symbol()));
        let symbol = match parameter.lag.filter(|_| words::is_numbered(self.model.spec(), role)) {
            Some(lag) => format!("<msub>{letter}<mn>{lag}</mn></msub>"),
            None => letter,
        };
        let digits = match role {
            Role::Alpha | Role::Beta | Role::Threshold => format::fixed(value, self.places),
            Role::Size | Role::Sign | Role::Tilt | Role::Ar | Role::Ma => format::fixed(value, 3),
            _ => format::significant(value, 3),
        };
        labelled(role, &symbol, value, &digits)
    }
}

const DELTA: &str = "<mi class='ink-delta'>δ</mi>";

/// The left side of a family's variance equation, with `when` as its subscript.
fn level(family: Variance, when: &str) -> String {
    let raised = |power: &str| format!("<msubsup><mi>σ</mi>{when}{power}</msubsup>");
    match family {
        Variance::Tarch => format!("<msub><mi>σ</mi>{when}</msub>"),
        Variance::Egarch => format!("<mi>ln</mi>{THIN}{}", raised(TWO)),
        Variance::Aparch => raised(DELTA),
        _ => raised(TWO),
    }
}

/// The variance equation, with the model's numbers.
pub fn variance(model: &Model) -> String {
    let (values, family) = (Coefficients::of(model), model.spec().variance());
    let level = |lag: usize| level(family, &time(lag));
    let omega = values
        .first(&[Role::Omega, Role::Drift, Role::LogOmega])
        .unwrap_or_default();
    let mut terms = vec![format!("{}{EQUALS}{omega}", level(0))];
    let mut gammas = values.all(&[Role::Threshold, Role::Sign, Role::Tilt]);
    for (lag, alpha) in values.all(&[Role::Alpha, Role::Size]) {
        let (gamma, shock, z) = (gammas.next().unwrap_or_default().1, dated('ε', lag), dated('z', lag));
        let news = if family == Variance::Tarch {
            size(&shock)
        } else {
            squared('ε', lag)
        };
        match family {
            Variance::Gjr | Variance::Tarch => {
                let falls =
                    format!("<msub><mi>I</mi><mrow>{shock}<mo lspace='0' rspace='0'>&lt;</mo><mn>0</mn></mrow></msub>");
                terms.push(format!(
                    "{PLUS}{}{THIN}{news}",
                    bracketed(&format!("{alpha}{}{THIN}{falls}", added(&gamma)))
                ));
            }
            Variance::Egarch => {
                let surprise = format!(
                    "{}{MINUS}<mi mathvariant='normal'>E</mi>{}",
                    size(&z),
                    size("<mi>z</mi>")
                );
                terms.extend([
                    added(&format!("{alpha}{}", bracketed(&surprise))),
                    added(&format!("{gamma}{THIN}{z}")),
                ]);
            }
            Variance::Aparch => {
                let gamma = if added(&gamma).starts_with(PLUS) {
                    gamma
                } else {
                    bracketed(&gamma)
                };
                let tilted = bracketed(&format!("{}{MINUS}{gamma}{THIN}{shock}", size(&shock)));
                terms.push(added(&format!("{alpha}<msup>{tilted}{DELTA}</msup>")));
            }
            _ => terms.push(added(&format!("{alpha}{THIN}{news}"))),
        }
    }
    terms.extend(
        values
            .all(&[Role::Beta])
            .map(|(lag, beta)| added(&format!("{beta}{THIN}{}", level(lag)))),
    );
    terms.iter().map(|term| piece(term)).collect()
}

/// The mean equation, εₜ = σₜ zₜ, the distribution of zₜ, and what else the variance equation needs.
pub fn context(model: &Model) -> String {
    let values = Coefficients::of(model);
    let risk = match model.spec().premium() {
        Premium::Volatility => dated('σ', 0),
        Premium::Variance => squared('σ', 0),
        _ => log_variance(0),
    };
    let regressor = |number: usize| {
        format!(
            "<msub><mi>x</mi><mrow><mn>{number}</mn><mo rspace='0'>,</mo>{}</mrow></msub>",
            time(1)
        )
    };
    let mut terms = Vec::from_iter(values.first(&[Role::Mu]));
    terms.extend(
        values
            .all(&[Role::Ar])
            .map(|(lag, phi)| format!("{phi}{THIN}{}", dated('r', lag))),
    );
    terms.extend(
        values
            .all(&[Role::Ma])
            .map(|(lag, theta)| format!("{theta}{THIN}{}", dated('ε', lag))),
    );
    terms.extend(
        values
            .all(&[Role::Regressor])
            .map(|(number, b)| format!("{b}{THIN}{}", regressor(number))),
    );
    terms.extend(
        values
            .first(&[Role::Premium])
            .map(|kappa| format!("{kappa}{THIN}{risk}")),
    );
    terms.push(dated('ε', 0));
    let lead = format!("{}{EQUALS}{}", dated('r', 0), terms[0]);
    let mean: String = [lead]
        .into_iter()
        .chain(terms[1..].iter().map(|term| added(term)))
        .map(|term| piece(&term))
        .collect();

    let shape: Vec<String> = values
        .all(&[Role::Nu, Role::GedShape, Role::Xi])
        .map(|found| found.1)
        .collect();
    let arguments = if shape.is_empty() {
        "<mn>0</mn><mo>,</mo><mn>1</mn>".into()
    } else {
        shape.join("<mo>,</mo>")
    };
    let name = match model.spec().shocks() {
        Shocks::Normal => "<mi>N</mi>".into(),
        Shocks::StudentT => "<mi>t</mi>".into(),
        Shocks::Laplace => return finish(model, mean, "<mtext>Laplace</mtext>"),
        shocks => format!("<mtext>{}</mtext>", words::distribution(shocks)),
    };
    finish(model, mean, &format!("{name}{}", bracketed(&arguments)))
}

fn finish(model: &Model, mean: String, law: &str) -> String {
    let delta = Coefficients::of(model).first(&[Role::Delta]);
    let groups = [
        delta.map(|delta| piece(&format!("<mtext>power</mtext>{THIN}{THIN}{delta}"))),
        Some(mean),
        Some(piece(&format!(
            "{}{EQUALS}{}{}",
            dated('ε', 0),
            dated('σ', 0),
            dated('z', 0)
        ))),
        Some(piece(&format!("{}<mo>∼</mo>{law}", dated('z', 0)))),
    ];
    groups
        .into_iter()
        .flatten()
        .chain(nelson(model))
        .map(|group| format!("<span>{group}</span>"))
        .collect()
}

/// EGARCH's response to each lag's z as Nelson wrote it: g(z) = θz + γ(|z| − E|z|).
fn nelson(model: &Model) -> Vec<String> {
    let all = |role: Role| {
        model
            .parameters()
            .filter(move |pair| pair.0.role == role)
            .map(|pair| pair.1)
    };
    let line = |(lag, (size_effect, sign_effect)): (usize, (f64, f64))| {
        let mean_size: f64 = model.distribution().half_moments(1.0).unwrap_or_default().iter().sum();
        let number = |role, symbol, value| labelled(role, symbol, value, &format::fixed(value, 3));
        let surprise = bracketed(&format!(
            "{}{MINUS}<mn>{}</mn>",
            size("<mi>z</mi>"),
            format::fixed(mean_size, 3)
        ));
        let name = if model.spec().arch_lags() > 1 {
            format!("<msub><mi>g</mi><mn>{lag}</mn></msub>")
        } else {
            "<mi>g</mi>".into()
        };
        let lead = piece(&format!(
            "<mtext>Nelson’s form:</mtext>{THIN}{THIN}{name}{}{EQUALS}",
            bracketed("<mi>z</mi>")
        ));
        let sign = number(Role::Sign, "<mi>θ</mi>", sign_effect);
        lead + &piece(&format!(
            "{sign}{THIN}<mi>z</mi>{}{surprise}",
            added(&number(Role::Size, "<mi>γ</mi>", size_effect))
        ))
    };
    (1..).zip(all(Role::Size).zip(all(Role::Sign))).map(line).collect()
}

/// How the returns come from the column.
pub fn returns(change: Option<Change>) -> String {
    let prices = format!("{}<mo lspace='0' rspace='0'>/</mo>{}", dated('P', 0), dated('P', 1));
    let source = match change {
        Some(Change::Log) => format!("<mn>100</mn>{THIN}<mi>ln</mi>{}", bracketed(&prices)),
        Some(Change::Simple) => format!(
            "<mn>100</mn>{THIN}{}",
            bracketed(&format!("{prices}<mo>−</mo><mn>1</mn>"))
        ),
        Some(_) => format!("{}<mo>−</mo>{}", dated('P', 0), dated('P', 1)),
        None => "<mtext>the series as it stands</mtext>".into(),
    };
    piece(&format!("{}{EQUALS}{source}", dated('r', 0)))
}

#[cfg(test)]
mod tests {
    use garchlab_engine::Spec;

    use super::*;

    pub fn text(markup: &str) -> String {
        markup
            .split('<')
            .filter_map(|part| Some(part.split_once('>')?.1))
            .collect()
    }

    #[test]
    fn each_term_has_its_number_and_lag() {
        let model = Model::new(
            Spec::default().with_lags(2, 1).unwrap(),
            vec![0.0, 1.7e-6, 0.1, 0.05, 0.8],
        )
        .unwrap();
        assert_eq!(
            text(&variance(&model)),
            "σt2=1.70×10−6ω+0.100α1εt−12+0.050α2εt−22+0.800β1σt−12"
        );
    }

    /// E|z| is √(2/π) = 0.798 for the normal.
    #[test]
    fn nelson_swaps_the_letters() {
        let spec = Spec::default().with_variance(Variance::Egarch).with_arma(1, 0).unwrap();
        let model = Model::new(spec, vec![0.1, -0.2, 0.0, 0.15, -0.12, 0.98]).unwrap();
        assert_eq!(
            text(&variance(&model)),
            "lnσt2=0ω+0.150α(|zt−1|−E|z|)−0.120γzt−1+0.980βlnσt−12"
        );
        let context = text(&context(&model));
        assert!(context.starts_with("rt=0.100μ−0.200φrt−1+εt") && context.ends_with("g(z)=−0.120θz+0.150γ(|z|−0.798)"));
    }
}
