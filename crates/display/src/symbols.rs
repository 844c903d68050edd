//! The page's mathematical symbols, for formats that cannot hold them.

/// The name of a Greek letter, which is also its command in TeX.
pub fn greek_name(letter: char) -> Option<&'static str> {
    Some(match letter {
        'α' => "alpha",
        'β' => "beta",
        'γ' => "gamma",
        'δ' => "delta",
        'ε' => "epsilon",
        'η' => "eta",
        'θ' => "theta",
        'κ' => "kappa",
        'λ' => "lambda",
        'μ' => "mu",
        'ν' => "nu",
        'ξ' => "xi",
        'π' => "pi",
        'ρ' => "rho",
        'σ' => "sigma",
        'τ' => "tau",
        'φ' => "phi",
        'χ' => "chi",
        'ψ' => "psi",
        'ω' => "omega",
        'Δ' => "Delta",
        'Σ' => "Sigma",
        _ => return None,
    })
}

/// The digit that a subscript shows.
pub fn subscript_digit(letter: char) -> Option<char> {
    char::from_digit(u32::from(letter).checked_sub(u32::from('₀'))?, 10)
}

fn spelling(letter: char) -> Option<&'static str> {
    Some(match letter {
        '²' => "^2",
        'ₜ' => "_t",
        '₋' | '−' | '–' | '—' => "-",
        '±' => "+/-",
        '×' => "x",
        '√' => "sqrt ",
        '≈' => "~",
        '≤' => "<=",
        '≥' => ">=",
        '½' => "1/2",
        '…' => "...",
        '‘' | '’' | '“' | '”' => "'",
        _ => return greek_name(letter),
    })
}

/// `text` with its symbols spelt out, as in `sigma^2`. Text in another alphabet, such as a file's name, stays as it is.
pub fn in_ascii(text: &str) -> String {
    let mut spelt = String::new();
    for letter in text.chars() {
        match spelling(letter) {
            Some(word) => spelt += word,
            None => spelt.push(subscript_digit(letter).unwrap_or(letter)),
        }
    }
    if spelt.is_ascii() { spelt } else { text.into() }
}

#[cfg(test)]
mod tests {
    use super::in_ascii;

    #[test]
    fn symbols_are_spelt_out_and_words_are_left() {
        assert_eq!(in_ascii("α₁ − 2σ², the model’s"), "alpha1 - 2sigma^2, the model's");
        assert_eq!(in_ascii("Αθήνα.csv"), "Αθήνα.csv");
    }
}
