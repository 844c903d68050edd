//! The table of estimates as Markdown and LaTeX.

use garchlab_charts::format;
use garchlab_engine::{Choice, Estimate, Parameter};

use crate::Subject;

const HEADINGS: [&str; 5] = ["Parameter", "Estimate", "Std error", "t", "p"];

/// Four significant digits in plain ASCII.
fn digits(value: f64) -> String {
    if value == 0.0 || (1e-4..1e6).contains(&value.abs()) {
        plain(format::significant(value, 4))
    } else {
        format!("{value:.3e}")
    }
}

fn plain(number: String) -> String {
    number.replace('−', "-").replace(',', "")
}

/// The four cells after a parameter's name.
fn cells(estimate: &Estimate, number: impl Fn(String) -> String) -> [String; 4] {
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
        Some(digits(estimate.value)),
        estimate.standard_error.map(digits),
        estimate.t.map(|t| format!("{t:.2}")),
        p,
    ]
    .map(|text| text.map(&number).unwrap_or_default());
    [value, mark.unwrap_or(error), t, p]
}

fn caption(
    Subject {
        series,
        regressors,
        fit,
        errors,
        ..
    }: &Subject,
) -> String {
    let named: String = (1..)
        .zip(regressors)
        .map(|(number, name)| format!(" Regressor {number} is {name}, lagged."))
        .collect();
    format!(
        "{series}: {}, {} returns. Log-likelihood {:.2}, AIC {:.2}, BIC {:.2}. {} standard errors.{named}",
        fit.model.spec(),
        fit.nobs,
        fit.log_likelihood,
        fit.aic(),
        fit.bic(),
        errors.label(),
    )
}

pub fn markdown(subject: &Subject) -> String {
    let escaped = |letter: char| match letter {
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '#' | '$' | '~' | '&' => format!("\\{letter}"),
        _ if letter.is_control() => " ".into(),
        _ => letter.into(),
    };
    let row = |estimate: &Estimate| {
        format!(
            "| {} | {} |\n",
            estimate.parameter.symbol(),
            cells(estimate, |text| text).join(" | ")
        )
    };
    let rows: String = subject.fit.estimates(subject.errors).iter().map(row).collect();
    format!(
        "| {} |\n|---|--:|--:|--:|--:|\n{rows}\n{}\n",
        HEADINGS.join(" | "),
        caption(subject).chars().map(escaped).collect::<String>()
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

pub fn latex(subject: &Subject) -> String {
    let escaped = |letter: char| match letter {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => r"\textbackslash{}".into(),
        '~' | '^' => format!("\\{letter}{{}}"),
        '<' | '>' | '|' => format!("${letter}$"),
        'σ' => r"$\sigma$".into(),
        '²' => "$^2$".into(),
        _ if letter.is_control() => " ".into(),
        _ => letter.into(),
    };
    let number = |text: String| match text.split_once('e') {
        Some((mantissa, power)) => format!(r"${mantissa} \times 10^{{{power}}}$"),
        None => format!("${text}$"),
    };
    let row = |estimate: &Estimate| {
        format!(
            "    {} & {} \\\\\n",
            symbol(estimate.parameter),
            cells(estimate, number).join(" & ")
        )
    };
    format!(
        "\\begin{{table}}\n  \\centering\n  \\begin{{tabular}}{{lrrrr}}\n    \\hline\n    {} \\\\\n    \\hline\n{}    \
         \\hline\n  \\end{{tabular}}\n  \\caption{{{}}}\n\\end{{table}}\n",
        HEADINGS.join(" & "),
        subject
            .fit
            .estimates(subject.errors)
            .iter()
            .map(row)
            .collect::<String>(),
        caption(subject).chars().map(escaped).collect::<String>(),
    )
}
