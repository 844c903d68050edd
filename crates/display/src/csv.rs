//! CSV in which no text can become a spreadsheet's formula.

/// A number with all its digits, or an empty cell.
pub fn cell(value: f64) -> String {
    if value.is_finite() {
        value.to_string()
    } else {
        String::new()
    }
}

/// Text that stays in one cell, whichever separator a spreadsheet guesses, and that it will not run.
pub fn inert(text: &str) -> String {
    let words = text.split(|letter: char| letter.is_control() || letter.is_whitespace() || ",;|\"".contains(letter));
    let disarmed = |(place, word): (usize, &str)| {
        let is_live = word.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) && (place == 0 || word.len() > 1);
        format!("{}{word}", if is_live { "'" } else { "" })
    };
    words
        .filter(|word| !word.is_empty())
        .enumerate()
        .map(disarmed)
        .collect::<Vec<_>>()
        .join(" ")
}

/// The `comments` say what the table is.
pub fn table(comments: &[String], header: &str, rows: impl Iterator<Item = Vec<String>>) -> String {
    let comments = comments.iter().map(|comment| format!("# {}", inert(comment)));
    comments
        .chain([header.into()])
        .chain(rows.map(|row| row.join(",")))
        .map(|line| line + "\n")
        .collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_text_starts_a_formula_or_another_cell() {
        let cases = [
            ("=1+1", "'=1+1"),
            (" = 2", "'= 2"),
            ("a;@b\t-c\r\n\"+d", "a '@b '-c '+d"),
            ("Mean + 2σ", "Mean + 2σ"),
        ];
        assert_eq!(cases.map(|case| super::inert(case.0)), cases.map(|case| case.1));
    }
}
