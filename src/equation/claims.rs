//! The formulas of the theory page, for a model with a zero mean.

use garchlab_engine::{Kurtosis, Model, Role, Variance};

use super::markup::*;
use crate::figures::theory::correlation::Correlation;
use crate::state::{Claim, Theory};

const ALPHA: &str = "<mi class='ink-alpha'>α</mi>";
const BETA: &str = "<mi class='ink-beta'>β</mi>";
const OMEGA: &str = "<mi class='ink-omega'>ω</mi>";
const UNDEFINED: &str = "does not exist";
const UNKNOWN: &str = "may not exist";
const ONE: &str = "<mn>1</mn>";
const GIVEN_PAST: &str = "<mo stretchy='false' lspace='0.2em' rspace='0.2em'>|</mo><mtext>past</mtext>";

pub fn formula(model: &Model, theory: Theory) -> String {
    let groups = match theory.claim {
        Claim::Dependence => dependence(model, theory.lag),
        Claim::Variance => variance(model, theory.phi),
        Claim::Tails => tails(model),
        Claim::Squares => squares(model),
    };
    groups.iter().map(|pieces| group(pieces)).collect()
}

fn is_first_order(model: &Model) -> bool {
    let spec = model.spec();
    spec.arch_lags() == 1 && spec.garch_lags() <= 1 && !spec.variance().is_asymmetric()
}

/// α + β, or α alone in ARCH(1).
fn persistence(model: &Model) -> String {
    if model.spec().garch_lags() == 0 {
        ALPHA.into()
    } else {
        bracketed(&format!("{ALPHA}{PLUS}{BETA}"))
    }
}

fn remark(text: &str) -> String {
    format!("{THIN}{THIN}<mtext>{text}</mtext>")
}

/// What follows a moment of `model`: its value, or why it has none.
fn result(model: &Model, value: Option<f64>) -> String {
    match value {
        Some(value) => format!("{EQUALS}{}", number(value)),
        None if crate::words::is_undecided(model) => remark(UNKNOWN),
        None => remark(UNDEFINED),
    }
}

fn correlation_result(correlation: Correlation) -> String {
    match correlation {
        Correlation::Value(value) => format!("{EQUALS}{}", number(value)),
        Correlation::NotZero => "<mo>≠</mo><mn>0</mn>".into(),
        Correlation::Undefined => remark(UNDEFINED),
        Correlation::Unknown => remark(UNKNOWN),
    }
}

fn correlation(first: &str, second: &str) -> String {
    applied("Corr", &format!("{first}<mo>,</mo>{second}"))
}

fn dependence(model: &Model, lag: usize) -> Vec<Vec<String>> {
    let of_squares = correlation_result(Correlation::of_squares(model, lag));
    vec![
        vec![format!(
            "{}{EQUALS}<mn>0</mn>",
            applied("E", &format!("{}{GIVEN_PAST}", dated('ε', 0)))
        )],
        vec![
            correlation(&dated('ε', 0), &dated('ε', lag)),
            correlation_result(Correlation::of_shocks(model)),
        ],
        vec![correlation(&squared('ε', 0), &squared('ε', lag)), of_squares],
    ]
}

fn variance(model: &Model, phi: f64) -> Vec<Vec<String>> {
    let variance = |letter: char, given: &str| applied("Var", &format!("{}{given}", dated(letter, 0)));
    let closed = (is_first_order(model) && model.long_run_variance().is_some()).then(|| {
        format!(
            "{EQUALS}{}",
            fraction(OMEGA, &format!("{ONE}{MINUS}{}", persistence(model)))
        )
    });
    let autoregression = format!(
        "{}{EQUALS}<mrow class='ink-mu'>{}</mrow>{THIN}{}{PLUS}{}",
        dated('y', 0),
        number(phi),
        dated('y', 1),
        dated('ε', 0)
    );
    vec![
        vec![format!("{}{EQUALS}{}", variance('r', GIVEN_PAST), squared('σ', 0))],
        vec![
            format!("{}{EQUALS}{}", variance('r', ""), applied("E", &squared('σ', 0))),
            closed.unwrap_or_default(),
            result(model, model.long_run_variance()),
        ],
        vec![format!("<mtext>AR(1):</mtext>{THIN}{THIN}{autoregression}")],
    ]
}

fn tails(model: &Model) -> Vec<Vec<String>> {
    let (of_shocks, four) = (model.distribution().kurtosis(), "<mn>4</mn>");
    let kurtosis = if let Kurtosis::Finite(kurtosis) = model.kurtosis() {
        Some(kurtosis)
    } else {
        None
    };
    let general = fraction(
        &applied("E", &raised('σ', 0, four)),
        &power(&applied("E", &squared('σ', 0)), TWO),
    );
    let fourth = applied("E", &power("<mi>z</mi>", four));
    let closed = of_shocks.filter(|_| is_first_order(model)).map(|k| {
        let room = format!("{ONE}{MINUS}{}", power(&persistence(model), TWO));
        let below = format!("{room}{MINUS}{}{THIN}{}", plain(k - 1.0), power(ALPHA, TWO));
        match kurtosis {
            Some(_) => format!("{EQUALS}{}{THIN}{}", plain(k), fraction(&room, &below)),
            None => format!("<mtext>, as</mtext>{THIN}{THIN}{below}<mo>≤</mo><mn>0</mn>"),
        }
    });
    let value = if model.has_exact_moment(4.0) {
        result(model, kurtosis)
    } else {
        result(model, kurtosis).replace('=', "≈")
    };
    let mut pieces = vec![format!("<mtext>Kurtosis</mtext>{EQUALS}{fourth}{THIN}{general}"), value];
    pieces.insert(if kurtosis.is_some() { 1 } else { 2 }, closed.unwrap_or_default());
    vec![pieces]
}

/// A number without needless zeros.
fn plain(value: f64) -> String {
    if value.fract() == 0.0 && value < 1e6 {
        format!("<mn>{value}</mn>")
    } else {
        number(value)
    }
}

/// The ARMA form of the squares, with its intercept and its error term.
fn squares(model: &Model) -> Vec<Vec<String>> {
    let at = |role: Role, lag: usize| {
        model
            .parameters()
            .find(|(p, _)| p.role == role && p.lag == Some(lag))
            .map(|pair| pair.1)
    };
    let omega = model.value(Role::Omega).or(model.value(Role::Drift)).unwrap_or(0.0);
    let mut pieces = vec![format!(
        "{}{EQUALS}<munder class='ink-omega'>{}{OMEGA}</munder>",
        squared('ε', 0),
        number(omega)
    )];
    let (spec, fixed) = (model.spec(), |value| {
        format!("<mn>{}</mn>", garchlab_charts::format::fixed(value, 3))
    });
    let name = |letter: &str, lag: usize| match crate::words::is_numbered(spec, Role::Alpha) {
        true => format!("<msub>{letter}<mn>{lag}</mn></msub>"),
        false => letter.into(),
    };
    for lag in 1..=spec.arch_lags().max(spec.garch_lags()) {
        let terms = [(at(Role::Alpha, lag), ALPHA), (at(Role::Beta, lag), BETA)]
            .into_iter()
            .filter_map(|term| Some((term.0?, term.1)));
        let (values, names): (Vec<f64>, Vec<String>) = terms.map(|(value, letter)| (value, name(letter, lag))).unzip();
        pieces.push(format!(
            "{PLUS}<munder>{}<mrow>{}</mrow></munder>{THIN}{}",
            fixed(values.iter().sum()),
            names.join(PLUS),
            squared('ε', lag)
        ));
    }
    pieces.push(format!("{PLUS}{}", dated('u', 0)));
    let memory = |lag: usize| {
        Some(format!(
            "<mo form='infix'>−</mo><munder class='ink-beta'>{}{}</munder>{THIN}{}",
            fixed(at(Role::Beta, lag)?),
            name(BETA, lag),
            dated('u', lag)
        ))
    };
    pieces.extend((1..=spec.garch_lags()).filter_map(memory));
    let earlier =
        "<msubsup><mi>ε</mi><mrow><mi>t</mi><mo lspace='0' rspace='0'>−</mo><mi>k</mi></mrow><mn>2</mn></msubsup>";
    let endless =
        (is_first_order(model) && spec.variance() != Variance::Arch && at(Role::Beta, 1) < Some(1.0)).then(|| {
            let weight = power(
                BETA,
                "<mrow><mi>k</mi><mo lspace='0' rspace='0'>−</mo><mn>1</mn></mrow>",
            );
            let constant = fraction(OMEGA, &format!("{ONE}{MINUS}{BETA}"));
            vec![format!(
                "{}{EQUALS}{constant}{PLUS}{ALPHA}<munder><mo movablelimits='false'>∑</mo><mrow><mi>k</mi><mo \
            lspace='0' rspace='0'>≥</mo>{ONE}</mrow></munder>{weight}{earlier}",
                squared('σ', 0)
            )]
        });
    [
        pieces,
        vec![format!(
            "{}{EQUALS}{}{MINUS}{}",
            dated('u', 0),
            squared('ε', 0),
            squared('σ', 0)
        )],
    ]
    .into_iter()
    .chain(endless)
    .collect()
}

#[cfg(test)]
mod tests {
    use garchlab_engine::{Mean, Shocks, Spec};

    use super::*;
    use crate::equation::tests::text;

    #[test]
    fn the_squares_are_said_to_be_correlated_only_where_they_are() {
        let cases: [(&str, &[f64], usize, &str); 9] = [
            ("gjr", &[0.1, 0.05, 0.1, 0.7], 1, "≠0"),
            // No shock enters the variance.
            ("gjr", &[0.1, 0.0, 0.0, 0.7], 1, "=0"),
            ("aparch", &[0.1, 0.0, 0.7, 0.7, 1.3], 1, "=0"),
            // No fourth moment: of z at ν = 4, and of σ at a persistence above 1.
            ("gjr-t", &[0.1, 0.05, 0.1, 0.7, 4.0], 1, UNDEFINED),
            ("gjr", &[0.1, 0.2, 0.2, 0.8], 1, UNDEFINED),
            // Without β, EGARCH's ε depends on the latest two z alone.
            ("egarch", &[0.0, 0.2, -0.1, 0.0], 1, "≠0"),
            ("egarch", &[0.0, 0.2, -0.1, 0.0], 2, "=0"),
            // With the second lag alone, odd and even periods are independent.
            ("gjr21", &[0.1, 0.0, 0.1, 0.0, 0.1, 0.0], 3, "=0"),
            ("gjr21", &[0.1, 0.0, 0.1, 0.0, 0.1, 0.0], 4, "≠0"),
        ];
        for (key, values, lag, expected) in cases {
            let spec = Spec::default().with_mean(Mean::Zero).with_key(key).unwrap();
            let model = Model::new(spec, values.into()).unwrap();
            let written = text(&group(&dependence(&model, lag)[2]));
            assert!(written.ends_with(expected), "{key} {values:?} at lag {lag}: {written}");
        }
    }

    /// 3 (1 − 0.8²) / (1 − 0.8² − 2 × 0.1²) = 3.176.
    #[test]
    fn the_formulas_carry_the_model() {
        let model = Model::new(
            Spec::new(Mean::Zero, Variance::Garch, Shocks::Normal),
            vec![0.1, 0.1, 0.7],
        )
        .unwrap();
        let written = |claim| {
            text(&formula(
                &model,
                Theory {
                    claim,
                    ..Theory::default()
                },
            ))
        };
        assert!(written(Claim::Tails).ends_with("=31−(α+β)21−(α+β)2−2α2=3.18"));
        assert!(written(Claim::Squares).starts_with("εt2=0.100ω+0.800α+βεt−12+ut−0.700βut−1"));
    }
}
