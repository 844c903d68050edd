//! What the scripts for Python and R share.

use garchlab_display::symbols::in_ascii;
use garchlab_engine::{Ending, Estimate, Parameter};

use crate::Subject;

const WIDTH: usize = 80;

/// A string literal that both languages read alike, and that is plain ASCII.
pub fn quoted(text: &str) -> String {
    let escaped = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        ' '..='~' => letter.into(),
        _ if letter.is_control() => " ".into(),
        _ => format!("\\U{:08x}", letter as u32),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// Words on as few lines as fit, each of which starts with `lead`.
fn wrapped(words: impl Iterator<Item = String>, lead: &str) -> String {
    let mut lines: Vec<String> = vec![];
    for word in words {
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("{lead}{word}")),
        }
    }
    lines.join("\n")
}

/// Every digit of the `values`, between commas.
pub fn listed(values: &[f64]) -> String {
    wrapped(values.iter().map(|value| format!("{value:?},")), "    ")
        .trim_end_matches(',')
        .into()
}

/// Each warning as a paragraph of comment, in plain ASCII.
fn warnings(subject: &Subject) -> String {
    let paragraph = |warning: &String| {
        let text = format!("WARNING: {warning}");
        let words = text.split_whitespace().map(in_ascii);
        wrapped(
            words.map(|word| word.replace(|letter: char| !letter.is_ascii_graphic(), "?")),
            "# ",
        ) + "\n#\n"
    };
    subject.about.warnings.iter().map(paragraph).collect()
}

/// The opening comment. The `differences` must hold no text of the user's.
pub fn heading(subject: &Subject, package: &str, differences: &[&str]) -> String {
    let model = subject
        .fit
        .model
        .spec()
        .to_string()
        .replace('σ', "sigma")
        .replace('²', "^2");
    let bounded = (subject.fit.ending != Ending::Converged)
        .then_some("This fit lies on a bound, and packages set their bounds differently.");
    let comment = |text: &str| wrapped(text.split(' ').map(String::from), "#   ").replacen("#   ", "# - ", 1) + "\n";
    let list: String = differences.iter().copied().chain(bounded).map(comment).collect();
    format!(
        "# GARCH Lab's {model} fit, repeated with {package}.\n# The returns are included, so this runs as it \
         stands.\n#\n{}# What will differ, and why:\n{list}",
        warnings(subject)
    )
}

/// A line for the log-likelihood and for each free parameter, from its quoted name, our value and `theirs`.
pub fn comparison(
    subject: &Subject,
    log_likelihood: &str,
    theirs: impl Fn(Parameter) -> String,
    line: fn(&str, f64, &str) -> String,
) -> String {
    let free = subject
        .fit
        .estimates(subject.errors)
        .into_iter()
        .filter(|estimate| !estimate.fixed && !estimate.implied);
    let rows =
        free.map(|Estimate { parameter, value, .. }| line(&quoted(&parameter.name()), value, &theirs(parameter)));
    [line("\"loglik\"", subject.fit.log_likelihood, log_likelihood)]
        .into_iter()
        .chain(rows)
        .collect()
}

/// The names and values of the parameters that are held.
pub fn held(subject: &Subject) -> Vec<(String, f64)> {
    let fixed = subject
        .fit
        .estimates(subject.errors)
        .into_iter()
        .filter(|estimate| estimate.fixed);
    fixed
        .map(|estimate| (estimate.parameter.name(), estimate.value))
        .collect()
}
