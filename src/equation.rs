//! Equations as MathML. Only numbers and fixed text enter, so the markup is safe to insert.

use garchlab_charts::format;
use garchlab_engine::{Model, Parameter, Role};
use garchlab_import::Input;

use crate::words;

const SHOCK: &str = "<msub><mi>ε</mi><mi>t</mi></msub>";
const RETURN: &str = "<msub><mi>r</mi><mi>t</mi></msub>";
const STANDARDISED: &str = "<msub><mi>z</mi><mi>t</mi></msub>";

/// MathML does not wrap, so each piece is an element of its own and a line can break between them.
fn piece(content: &str) -> String {
    format!("<math>{content}</math>")
}

fn squared(letter: char, lag: usize) -> String {
    let time = if lag == 0 {
        "<mi>t</mi>".into()
    } else {
        format!("<mrow><mi>t</mi><mo lspace='0' rspace='0'>−</mo><mn>{lag}</mn></mrow>")
    };
    format!("<msubsup><mi>{letter}</mi>{time}<mn>2</mn></msubsup>")
}

/// The value in its parameter's colour, with the symbol beneath.
fn coefficient(model: &Model, parameter: Parameter, value: f64) -> String {
    let numbered = model.spec().arch_lags().max(model.spec().garch_lags()) > 1;
    let places = words::places_for(model.persistence());
    let letter = format!("<mi>{}</mi>", parameter.role.symbol());
    let symbol = match parameter.lag.filter(|_| numbered) {
        Some(lag) => format!("<msub>{letter}<mn>{lag}</mn></msub>"),
        None => letter,
    };
    let digits = if parameter.lag.is_some() { format::fixed(value, places) } else { format::significant(value, 3) };
    let number = match digits.split_once("×10") {
        Some((mantissa, _)) => {
            let power = format!("{value:.2e}").split_once('e').unwrap_or_default().1.replace('-', "−");
            format!("<mrow><mn>{mantissa}×</mn><msup><mn>10</mn><mn>{power}</mn></msup></mrow>")
        }
        None => format!("<mn>{digits}</mn>"),
    };
    format!("<munder class='ink-{}'>{number}{symbol}</munder>", words::ink(parameter.role).name())
}

/// σ²ₜ = ω + α ε²ₜ₋₁ + β σ²ₜ₋₁, with the model's numbers.
pub fn variance(model: &Model) -> String {
    let term = |(parameter, value): (Parameter, f64)| {
        let weight = coefficient(model, parameter, value);
        let letter = match parameter.role {
            Role::Omega => return Some(piece(&format!("{}<mo>=</mo>{weight}", squared('σ', 0)))),
            Role::Alpha => 'ε',
            Role::Beta => 'σ',
            _ => return None,
        };
        let past = squared(letter, parameter.lag?);
        Some(piece(&format!("<mo form='infix'>+</mo>{weight}<mspace width='0.2em'></mspace>{past}")))
    };
    model.parameters().filter_map(term).collect()
}

/// rₜ = μ + εₜ, εₜ = σₜ zₜ, and the distribution of zₜ.
pub fn mean_and_shocks(model: &Model) -> String {
    let find = |role: Role| {
        let (parameter, value) = model.parameters().find(|(parameter, _)| parameter.role == role)?;
        Some(coefficient(model, parameter, value))
    };
    let call = |name: char, inside: &str| {
        format!("<mi>{name}</mi><mo stretchy='false'>(</mo>{inside}<mo stretchy='false'>)</mo>")
    };
    let level = find(Role::Mu).map(|mu| mu + "<mo>+</mo>").unwrap_or_default();
    let law = find(Role::Nu).map_or_else(|| call('N', "<mn>0</mn><mo>,</mo><mn>1</mn>"), |nu| call('t', &nu));
    [
        format!("{RETURN}<mo>=</mo>{level}{SHOCK}"),
        format!("{SHOCK}<mo>=</mo><msub><mi>σ</mi><mi>t</mi></msub>{STANDARDISED}"),
        format!("{STANDARDISED}<mo>∼</mo>{law}"),
    ]
    .map(|content| piece(&content))
    .concat()
}

/// How the returns come from the column.
pub fn returns(input: Input) -> String {
    let prices = "<msub><mi>P</mi><mi>t</mi></msub><mo lspace='0' rspace='0'>/</mo>\
        <msub><mi>P</mi><mrow><mi>t</mi><mo lspace='0' rspace='0'>−</mo><mn>1</mn></mrow></msub>";
    let source = match input {
        Input::Prices => format!(
            "<mn>100</mn><mspace width='0.2em'></mspace><mi>ln</mi><mo stretchy='false'>(</mo>{prices}<mo stretchy='false'>)</mo>"
        ),
        _ => "<mtext>the series as it stands</mtext>".into(),
    };
    piece(&format!("{RETURN}<mo>=</mo>{source}"))
}

#[cfg(test)]
mod tests {
    use garchlab_engine::Spec;

    use super::*;

    #[test]
    fn each_term_has_its_number_and_lag() {
        let model = Model::new(Spec::default().with_lags(2, 1).unwrap(), vec![0.0, 1.7e-6, 0.1, 0.05, 0.8]).unwrap();
        let text: String = variance(&model).split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect();
        assert_eq!(text, "σt2=1.70×10−6ω+0.100α1εt−12+0.050α2εt−22+0.800β1σt−12");
    }
}
