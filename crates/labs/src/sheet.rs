//! What a lab gives the page to lay out.

use garchlab_charts::{Figure, format};
use garchlab_display::{Fact, Panel, tex};
use serde::{Deserialize, Serialize};

use crate::Dial;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Sheet {
    /// MathML, in pieces between which a line can break.
    pub formula: String,
    pub warnings: Vec<String>,
    pub blocks: Vec<Block>,
    /// A dial, and the highest of its values that makes a difference.
    pub ceiling: Option<(Dial, usize)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Block {
    /// What links call it.
    pub name: String,
    /// Its size, as classes of the style sheets. Charts that are `timed` share a zoom.
    pub class: String,
    pub content: Content,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Content {
    Chart(Panel),
    Table(Table),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Fact>,
    pub footnote: String,
}

/// Why a lab has nothing to show.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lack {
    pub message: String,
    /// The key of a bundled series that has what is missing.
    pub offer: Option<String>,
}

impl Lack {
    pub(crate) fn new(message: impl Into<String>, offer: &str) -> Self {
        Self {
            message: message.into(),
            offer: Some(offer.into()),
        }
    }

    pub(crate) fn unworkable() -> Self {
        Self::new(
            "These returns vary too little, or too wildly, for this estimator. Choose another series.",
            "sp500",
        )
    }
}

impl Sheet {
    pub(crate) fn new(formulas: &[String]) -> Self {
        let piece = |formula: &String| format!("<span>{}</span>", tex::mathml(formula, false));
        Self {
            formula: formulas.iter().map(piece).collect(),
            ..Self::default()
        }
    }

    pub(crate) fn warn(mut self, warning: Option<String>) -> Self {
        self.warnings.extend(warning);
        self
    }

    fn with(mut self, name: &str, class: &str, content: Content) -> Self {
        self.blocks.push(Block {
            name: name.into(),
            class: class.into(),
            content,
        });
        self
    }

    pub(crate) fn chart(self, name: &str, class: &str, panel: Panel) -> Self {
        self.with(name, class, Content::Chart(panel))
    }

    /// Values beyond the `columns` are left out, so that a row can always end with the truth.
    pub(crate) fn table(
        self,
        name: &str,
        class: &str,
        title: &str,
        columns: &[&str],
        mut rows: Vec<Fact>,
        footnote: &str,
    ) -> Self {
        rows.iter_mut()
            .for_each(|row| row.values.resize(columns.len(), format::NONE.into()));
        let columns = columns.iter().map(|&column| column.into()).collect();
        self.with(
            name,
            class,
            Content::Table(Table {
                title: title.into(),
                columns,
                rows,
                footnote: footnote.into(),
            }),
        )
    }
}

pub(crate) fn panel(title: &str, figure: Figure, caption: impl Into<String>) -> Panel {
    Panel {
        title: title.into(),
        figure,
        caption: caption.into(),
    }
}

/// The headings of an estimate and, if it `is_known`, of the truth.
pub(crate) fn beside_truth(is_known: bool) -> &'static [&'static str] {
    &["Estimate", "True"][..=usize::from(is_known)]
}

/// To three digits, or a dash.
pub(crate) fn digits(value: impl Into<Option<f64>>) -> String {
    format::significant(value.into().unwrap_or(f64::NAN), 3)
}

/// To two decimals, or a dash.
pub(crate) fn hundredths(value: impl Into<Option<f64>>) -> String {
    format::fixed(value.into().unwrap_or(f64::NAN), 2)
}

/// TeX for a value in the colour of its `dial`, with `symbol` beneath.
pub(crate) fn value(dial: Dial, symbol: &str, value: f64) -> String {
    let text = if value.fract() == 0.0 && value.abs() < 1e7 {
        format::fixed(value, 0)
    } else {
        digits(value)
    };
    tex::labelled(dial.ink(), symbol, &text)
}
