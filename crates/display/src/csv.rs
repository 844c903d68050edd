//! CSV that says what it holds, and in which no text can become a spreadsheet's formula.

use serde::{Deserialize, Serialize};

use crate::About;
use crate::symbols::in_ascii;

/// Tells a spreadsheet that the file is UTF-8.
const BYTE_ORDER_MARK: char = '\u{feff}';

/// Where a file says what it holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Form {
    /// In extra columns of the first row, so that any program reads it with no options.
    #[default]
    Plain,
    /// In `#` lines above the header.
    Commented,
}

pub enum Cell {
    /// Empty unless it is finite.
    Number(f64),
    Text(String),
}

impl Cell {
    pub const EMPTY: Self = Self::Number(f64::NAN);

    fn written(&self, form: Form) -> String {
        match self {
            Self::Number(value) => number(*value),
            Self::Text(text) => text_cell(text, form),
        }
    }
}

/// All the digits. pandas reads only the first 17, leading zeros included, so a small number takes an exponent.
fn number(value: f64) -> String {
    if !value.is_finite() {
        String::new()
    } else if value == 0.0 || (1e-3..1e16).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// Text on one line that a spreadsheet will not run, whichever separator it guesses. Only commas separate it.
fn inert(text: &str) -> String {
    let is_gap = |letter: char| letter.is_control() || letter.is_whitespace() || "|\"".contains(letter);
    let piece = |piece: &str| {
        let disarmed = |(place, word): (usize, &str)| {
            let is_live =
                word.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) && (place == 0 || word.len() > 1);
            format!("{}{word}", if is_live { "'" } else { "" })
        };
        let words = piece.split(is_gap).filter(|word| !word.is_empty());
        let words: Vec<String> = words.enumerate().map(disarmed).collect();
        format!("{}{}", if piece.starts_with(' ') { " " } else { "" }, words.join(" "))
    };
    let pieces: Vec<String> = text.split([',', ';']).map(piece).collect();
    pieces.join(",").trim().into()
}

fn text_cell(text: &str, form: Form) -> String {
    let text = match form {
        Form::Plain => inert(&in_ascii(text)),
        Form::Commented => inert(text),
    };
    if text.contains([',', '#']) {
        format!("\"{text}\"")
    } else {
        text
    }
}

/// The plain form's extra columns. `warning` is always there, so that a script can test it.
fn extra_columns(about: &About) -> Vec<(&'static str, String)> {
    let mut columns = vec![
        ("data", about.series.clone()),
        ("sample", about.sample.clone()),
        ("unit", about.unit.clone()),
        ("model", about.model.clone()),
        ("parameters", about.parameters.clone()),
        ("notes", about.notes.join(" ")),
    ];
    columns.retain(|(_, text)| !text.is_empty());
    columns.insert(0, ("warning", about.warnings.join(" ")));
    columns
}

fn comment_lines(about: &About) -> String {
    let labelled = |label: &str, text: &str| (!text.is_empty()).then(|| format!("{label}: {text}."));
    let source = [
        Some("GARCH Lab.".into()),
        labelled("Series", &about.series),
        labelled("Sample", &about.sample),
        labelled("Unit", &about.unit),
    ];
    let source: Vec<String> = source.into_iter().flatten().collect();
    let parameters = (!about.parameters.is_empty()).then(|| format!("Parameters: {}", about.parameters));
    std::iter::once(source.join(" "))
        .chain(labelled("Model", &about.model))
        .chain(parameters)
        .chain(about.notes.iter().cloned())
        .chain(about.warnings.iter().map(|warning| format!("Warning: {warning}")))
        .map(|line| format!("# {}\n", inert(&line)))
        .collect()
}

/// A file of `rows` under `columns`, whose names must need no quotes.
pub fn table(about: &About, form: Form, columns: &[&str], rows: impl Iterator<Item = Vec<Cell>>) -> String {
    let (mut file, extra) = match form {
        Form::Plain => (String::new(), extra_columns(about)),
        Form::Commented => (comment_lines(about), vec![]),
    };
    let names = columns.iter().copied().chain(extra.iter().map(|(name, _)| *name));
    file += &(names.collect::<Vec<_>>().join(",") + "\n");

    let mut rows = rows.peekable();
    // The extra columns need a first row, even where there are no results.
    let blank = (form == Form::Plain && rows.peek().is_none()).then(|| columns.iter().map(|_| Cell::EMPTY).collect());
    let mut ending: String = extra
        .iter()
        .map(|(_, text)| format!(",{}", text_cell(text, form)))
        .collect();
    for row in rows.chain(blank) {
        file += &row.iter().map(|cell| cell.written(form)).collect::<Vec<_>>().join(",");
        file += &std::mem::replace(&mut ending, ",".repeat(extra.len()));
        file.push('\n');
    }
    if form == Form::Plain && !file.is_ascii() {
        file.insert(0, BYTE_ORDER_MARK);
    }
    file
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(series: &str, form: Form, values: &[f64]) -> String {
        let about = About {
            series: series.into(),
            model: "AR(1)-GARCH(1,1)".into(),
            warnings: vec!["α is zero.".into()],
            ..About::default()
        };
        let rows = values
            .iter()
            .map(|&value| vec![Cell::Text("#1".into()), Cell::Number(value)]);
        table(&about, form, &["name", "value"], rows)
    }

    #[test]
    fn no_text_starts_a_formula_or_another_cell() {
        let cases = [
            ("=1+1", "'=1+1"),
            (" = 2", "'= 2"),
            ("a;@b\t-c\r\n\"+d", "a,'@b '-c '+d"),
            ("a, = 2,+3", "a, '= 2,'+3"),
            ("Mean + 2σ", "Mean + 2σ"),
        ];
        assert_eq!(cases.map(|case| inert(case.0)), cases.map(|case| case.1));
        assert_eq!(text_cell("−A1", Form::Plain), "'-A1");
    }

    #[test]
    fn the_plain_form_is_one_rectangle_described_in_its_first_row() {
        let expected = "name,value,warning,data,model\n\
            \"#1\",0.5,alpha is zero.,gold,\"AR(1)-GARCH(1,1)\"\n\
            \"#1\",1.25e-20,,,\n\
            \"#1\",,,,\n";
        assert_eq!(file("gold", Form::Plain, &[0.5, 1.25e-20, f64::NAN]), expected);
        assert!(file("gold", Form::Plain, &[]).ends_with("\n,,alpha is zero.,gold,\"AR(1)-GARCH(1,1)\"\n"));
        assert!(file("黄金", Form::Plain, &[0.5]).starts_with("\u{feff}name,"));
    }

    #[test]
    fn the_commented_form_is_described_above_its_header() {
        let expected = "# GARCH Lab. Series: gold bars.\n\
            # Model: AR(1)-GARCH(1,1).\n\
            # Warning: α is zero.\n\
            name,value\n\
            \"#1\",0.5\n";
        assert_eq!(file("gold\nbars", Form::Commented, &[0.5]), expected);
    }
}
