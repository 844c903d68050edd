//! The pieces that equations are made of.

use garchlab_charts::format;
use garchlab_engine::Role;

use crate::words;

pub const THIN: &str = "<mspace width='0.2em'></mspace>";
pub const PLUS: &str = "<mo form='infix'>+</mo>";
pub const MINUS: &str = "<mo>−</mo>";
pub const TWO: &str = "<mn>2</mn>";
pub const TIMES: &str = "<mo lspace='0.1em' rspace='0.1em'>×</mo>";
pub const EQUALS: &str = "<mo>=</mo>";

/// MathML does not wrap, so each piece is an element of its own and a line can break between them.
pub fn piece(content: &str) -> String {
    format!("<math>{content}</math>")
}

pub fn time(lag: usize) -> String {
    if lag == 0 {
        "<mi>t</mi>".into()
    } else {
        format!("<mrow><mi>t</mi><mo lspace='0' rspace='0'>−</mo><mn>{lag}</mn></mrow>")
    }
}

pub fn dated(letter: char, lag: usize) -> String {
    format!("<msub><mi>{letter}</mi>{}</msub>", time(lag))
}

pub fn raised(letter: char, lag: usize, power: &str) -> String {
    format!("<msubsup><mi>{letter}</mi>{}{power}</msubsup>", time(lag))
}

pub fn squared(letter: char, lag: usize) -> String {
    raised(letter, lag, TWO)
}

pub fn log_variance(lag: usize) -> String {
    format!("<mi>ln</mi>{THIN}{}", squared('σ', lag))
}

pub fn fenced([open, close]: [char; 2], inside: &str) -> String {
    let fence = |mark: char| format!("<mo stretchy='false' lspace='0' rspace='0'>{mark}</mo>");
    format!("<mrow>{}{inside}{}</mrow>", fence(open), fence(close))
}

pub fn bracketed(inside: &str) -> String {
    fenced(['(', ')'], inside)
}

pub fn size(inside: &str) -> String {
    fenced(['|'; 2], inside)
}

/// `value`, which is written as `text`.
fn digits(value: f64, text: &str) -> String {
    match text.split_once("×10") {
        Some((mantissa, _)) => {
            let power = format!("{value:.2e}")
                .split_once('e')
                .unwrap_or_default()
                .1
                .replace('-', "−");
            format!("<mrow><mn>{mantissa}×</mn><msup><mn>10</mn><mn>{power}</mn></msup></mrow>")
        }
        None => format!("<mn>{text}</mn>"),
    }
}

/// A number in the colour of `role`, with `symbol` beneath.
pub fn labelled(role: Role, symbol: &str, value: f64, text: &str) -> String {
    format!(
        "<munder class='ink-{}'>{}{symbol}</munder>",
        words::ink(role).name(),
        digits(value, text)
    )
}

/// A term to add. One that starts with its own minus sign needs no plus.
pub fn added(term: &str) -> String {
    let negative = term
        .split_once("<mn>")
        .is_some_and(|(_, number)| number.starts_with('−'));
    format!(
        "{}{term}",
        if negative {
            "<mspace width='0.3em'></mspace>"
        } else {
            PLUS
        }
    )
}

/// A number to three digits.
pub fn number(value: f64) -> String {
    digits(value, &format::significant(value, 3))
}

/// A word in upright letters, with its argument in brackets.
pub fn applied(name: &str, argument: &str) -> String {
    format!("<mi mathvariant='normal'>{name}</mi>{}", bracketed(argument))
}

pub fn power(base: &str, exponent: &str) -> String {
    format!("<msup><mrow>{base}</mrow>{exponent}</msup>")
}

pub fn fraction(above: &str, below: &str) -> String {
    format!("<mfrac displaystyle='true'><mrow>{above}</mrow><mrow>{below}</mrow></mfrac>")
}

/// Pieces that stay together as far as the width allows.
pub fn group(pieces: &[String]) -> String {
    format!(
        "<span>{}</span>",
        pieces.iter().map(|content| piece(content)).collect::<String>()
    )
}
