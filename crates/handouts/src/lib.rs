//! Results as text to take away. It runs in a worker, serves the page alone, and may change freely.
#![doc(hidden)]

mod arch;
mod estimates;
mod fgarch;
mod fgarch_bounds;
mod figure;
mod script;

use garchlab_charts::Span;
use garchlab_display::csv::Form;
use garchlab_display::{About, Panel};
use garchlab_engine::{ErrorKind, Fit, Sample};
use qrcodegen::{QrCode, QrCodeEcc};
use serde::{Deserialize, Serialize};

/// A fit, with what it was fitted to.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Subject {
    pub about: About,
    /// The regressors' names.
    pub regressors: Vec<String>,
    pub sample: Sample,
    pub fit: Fit,
    pub errors: ErrorKind,
    /// Whether the page shows more digits than usual.
    pub more_digits: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Handout {
    /// The part of a figure within these x and y.
    Svg(Panel, About, [Span; 2]),
    /// All of a figure's data.
    Csv(Panel, About, Form),
    Markdown(Subject),
    Latex(Subject),
    Python(Subject),
    R(Subject),
    /// An SVG of a link.
    QrCode(String),
}

impl Handout {
    /// # Errors
    /// Why there is no such text, with the next step.
    pub fn text(&self) -> Result<String, String> {
        match self {
            Self::Svg(panel, about, limits) => figure::svg(panel, &about.warnings, *limits),
            Self::Csv(panel, about, form) => Ok(figure::csv(panel, about, *form)),
            Self::Markdown(subject) => Ok(estimates::markdown(subject)),
            Self::Latex(subject) => Ok(estimates::latex(subject)),
            Self::Python(subject) => arch::script(subject),
            Self::R(subject) => fgarch::script(subject),
            Self::QrCode(link) => qr_code(link),
        }
    }
}

fn qr_code(link: &str) -> Result<String, String> {
    let code = QrCode::encode_text(link, QrCodeEcc::Low)
        .map_err(|_| "This link is too long for a QR code. Copy it instead.")?;
    let (size, cells) = (
        code.size(),
        (0..code.size().pow(2)).map(|cell| (cell % code.size(), cell / code.size())),
    );
    let path: String = cells
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
        .collect();
    // Scanners need four blank modules on each side, and dark on light.
    Ok(format!(
        concat!(
            r#"<svg viewBox="-4 -4 {0} {0}" role="img" aria-label="QR code of the link" "#,
            r#"shape-rendering="crispEdges"><path fill="white" d="M-4-4h{0}v{0}h-{0}z"/><path d="{1}"/></svg>"#,
        ),
        size + 8,
        path
    ))
}
