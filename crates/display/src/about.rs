//! What a result that leaves the page says about itself.

use garchlab_engine::Fit;
use serde::{Deserialize, Serialize};

/// Where a table, a figure or a script comes from, and any reason to distrust it. What does not apply is empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct About {
    /// The name of the series.
    pub series: String,
    /// How many returns there are, and their first and last date.
    pub sample: String,
    pub unit: String,
    /// The model's whole name.
    pub model: String,
    /// Each estimate with all its digits, as `name=value`.
    pub parameters: String,
    /// Conventions, as sentences.
    pub notes: Vec<String>,
    /// Sentences that every form of the result must show.
    pub warnings: Vec<String>,
}

impl About {
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds those of the `warnings` that it does not have.
    pub fn with_warnings(mut self, warnings: impl IntoIterator<Item = String>) -> Self {
        for warning in warnings {
            if !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
        self
    }

    /// Adds the warnings of several `fits`, each once, after the names of the models that have it.
    pub fn with_warnings_of<'a>(self, fits: impl IntoIterator<Item = &'a Fit>) -> Self {
        let mut grouped: Vec<(String, Vec<String>)> = vec![];
        for fit in fits {
            let name = fit.model.spec().to_string();
            for warning in fit.warnings().map(ToString::to_string) {
                match grouped.iter_mut().find(|(known, _)| *known == warning) {
                    Some((_, names)) => names.push(name.clone()),
                    None => grouped.push((warning, vec![name.clone()])),
                }
            }
        }
        let sentence = |(warning, names): (String, Vec<String>)| format!("{}: {warning}", names.join(", "));
        self.with_warnings(grouped.into_iter().map(sentence))
    }
}
