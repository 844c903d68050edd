//! How a figure of several fits says which of them have a serious warning.

use garchlab_engine::Fit;

/// A name for a legend or a sentence, marked if it has a `warning`.
pub fn marked(name: &str, warning: Option<&str>) -> String {
    match warning {
        Some(_) => format!("{name} (warning)"),
        None => name.into(),
    }
}

/// The same for a fit's model.
pub fn name(fit: &Fit) -> String {
    marked(&fit.model.spec().to_string(), fit.warning_summary().as_deref())
}

/// Sentences for the end of a caption: each warning, with the fits that have it.
pub fn of_fits<'a>(fits: impl IntoIterator<Item = &'a Fit>) -> String {
    let mut groups: Vec<(String, Vec<String>)> = vec![];
    for fit in fits {
        let Some(warning) = fit.warning_summary() else { continue };
        let name = fit.model.spec().to_string();
        match groups.iter_mut().find(|(known, _)| *known == warning) {
            Some((_, names)) => names.push(name),
            None => groups.push((warning, vec![name])),
        }
    }
    groups
        .iter()
        .map(|(warning, names)| format!(" Warning for {}: {warning}.", names.join(" and ")))
        .collect()
}

/// A fit's serious warnings in full, under its model's name.
pub fn in_full(fit: &Fit) -> Option<String> {
    let sentences: Vec<String> = fit.warnings().map(ToString::to_string).collect();
    (!sentences.is_empty()).then(|| format!("Warning for {}: {}", fit.model.spec(), sentences.join(" ")))
}
