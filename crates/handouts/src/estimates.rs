//! The table of estimates as Markdown and LaTeX.

use garchlab_charts::format;
use garchlab_display::About;
use garchlab_display::symbols::{greek_name, subscript_digit};
use garchlab_engine::{Choice, Estimate, Parameter};

use crate::Subject;

const HEADINGS: [&str; 5] = ["Parameter", "Estimate", "Std error", "t", "p"];

/// `value` to as many significant digits as the page shows, in plain ASCII.
fn significant(value: f64, subject: &Subject) -> String {
    let digits = if subject.more_digits { 9 } else { 4 };
    if value == 0.0 || (1e-4..1e6).contains(&value.abs()) {
        format::significant(value, digits).replace('−', "-").replace(',', "")
    } else {
        format!("{value:.*e}", digits - 1)
    }
}

/// The four cells after a parameter's name.
fn cells(estimate: &Estimate, subject: &Subject, number: impl Fn(String) -> String) -> [String; 4] {
    let marks = [
        (estimate.fixed, "fixed"),
        (estimate.on_bound, "on a bound"),
        (estimate.implied, "implied"),
    ];
    let mark = marks.into_iter().find(|mark| mark.0).map(|mark| mark.1.to_string());
    let p = estimate
        .p_value
        .map(|p| if p < 1e-4 { "< 0.0001".into() } else { format!("{p:.4}") });
    let [value, error, t, p] = [
        Some(significant(estimate.value, subject)),
        estimate.standard_error.map(|error| significant(error, subject)),
        estimate.t.map(|t| format!("{t:.2}")),
        p,
    ]
    .map(|text| text.map(&number).unwrap_or_default());
    [value, mark.unwrap_or(error), t, p]
}

fn caption(subject: &Subject) -> String {
    let About {
        series,
        sample,
        unit,
        model,
        notes,
        ..
    } = &subject.about;
    let places = if subject.more_digits { 5 } else { 2 };
    format!(
        "{series}: {model}. {sample}. {unit}. Log-likelihood {:.places$}, AIC {:.places$}, BIC {:.places$}. {} \
         standard errors. {}",
        subject.fit.log_likelihood,
        subject.fit.aic(),
        subject.fit.bic(),
        subject.errors.label(),
        notes.join(" "),
    )
}

/// The warnings and then the fit's other notes, each with its label.
fn remarks(subject: &Subject) -> impl Iterator<Item = (&'static str, String)> {
    let warnings = subject
        .about
        .warnings
        .iter()
        .map(|warning| ("Warning", warning.clone()));
    let others = subject.fit.notes.iter().filter(|note| !note.is_serious());
    warnings.chain(others.map(|note| ("Note", note.to_string())))
}

fn in_markdown(text: &str) -> String {
    let escaped = |letter: char| match letter {
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '#' | '$' | '~' | '&' => format!("\\{letter}"),
        _ if letter.is_control() => " ".into(),
        _ => letter.into(),
    };
    text.chars().map(escaped).collect()
}

pub fn markdown(subject: &Subject) -> String {
    let row = |estimate: &Estimate| {
        let cells = cells(estimate, subject, |text| text);
        format!("| {} | {} |\n", estimate.parameter.symbol(), cells.join(" | "))
    };
    let rows: String = subject.fit.estimates(subject.errors).iter().map(row).collect();
    let remarks: String = remarks(subject)
        .map(|(label, text)| format!("\n**{label}:** {}\n", in_markdown(&text)))
        .collect();
    format!(
        "| {} |\n|---|--:|--:|--:|--:|\n{rows}\n{}\n{remarks}",
        HEADINGS.join(" | "),
        in_markdown(&caption(subject))
    )
}

fn symbol(parameter: Parameter) -> String {
    let letter = match parameter.role.name() {
        "ar" => r"\phi".into(),
        "ma" => r"\theta".into(),
        "x" => parameter.role.symbol().into(),
        greek => format!("\\{greek}"),
    };
    format!(
        "${letter}{}$",
        parameter.lag.map(|lag| format!("_{{{lag}}}")).unwrap_or_default()
    )
}

/// pdfLaTeX stops at a Greek letter or a subscript in text, so those become mathematics.
fn in_latex(text: &str) -> String {
    let escaped = |letter: char| match letter {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => r"\textbackslash{}".into(),
        '~' | '^' => format!("\\{letter}{{}}"),
        '<' | '>' | '|' => format!("${letter}$"),
        '−' => "$-$".into(),
        '²' => "$^2$".into(),
        '’' => "'".into(),
        _ if letter.is_control() => " ".into(),
        _ => match (greek_name(letter), subscript_digit(letter)) {
            (Some(name), _) => format!("$\\{name}$"),
            (_, Some(digit)) => format!("$_{digit}$"),
            _ => letter.into(),
        },
    };
    text.chars().map(escaped).collect()
}

pub fn latex(subject: &Subject) -> String {
    let number = |text: String| match text.split_once('e') {
        Some((mantissa, power)) => format!(r"${mantissa} \times 10^{{{power}}}$"),
        None => format!("${text}$"),
    };
    let row = |estimate: &Estimate| {
        let cells = cells(estimate, subject, number);
        format!("    {} & {} \\\\\n", symbol(estimate.parameter), cells.join(" & "))
    };
    let rows: String = subject.fit.estimates(subject.errors).iter().map(row).collect();
    let remarks: String = remarks(subject)
        .map(|(label, text)| {
            format!(
                "  \\par{{\\small\\raggedright \\textbf{{{label}:}} {}\\par}}\n",
                in_latex(&text)
            )
        })
        .collect();
    format!(
        "\\begin{{table}}\n  \\centering\n  \\begin{{tabular}}{{lrrrr}}\n    \\hline\n    {} \\\\\n    \\hline\n\
         {rows}    \\hline\n  \\end{{tabular}}\n  \\caption{{{}}}\n{remarks}\\end{{table}}\n",
        HEADINGS.join(" & "),
        in_latex(&caption(subject)),
    )
}
