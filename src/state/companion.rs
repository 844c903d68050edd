//! A series that the user sets beside the current one.

use super::{Bundled, Provenance};

#[derive(Clone, Debug, PartialEq)]
pub enum Companion {
    /// A bundled series or an upload, as it was last read.
    Series(Provenance),
    /// Another column of the current file.
    Column(String),
}

impl Companion {
    /// The keys of the two in links.
    pub const KEYS: [&str; 2] = ["second", "third"];

    pub fn from_text(text: &str) -> Option<Self> {
        match text.split_once('_') {
            Some(("file", name)) => Some(Self::Series(Provenance::Upload(name.into()))),
            Some(("column", name)) => Some(Self::Column(name.into())),
            _ => Bundled::with_key(text).map(|bundled| Self::Series(Provenance::Bundled(bundled))),
        }
    }

    /// As a link spells it.
    pub fn text(&self) -> String {
        match self {
            Self::Series(Provenance::Bundled(bundled)) => bundled.key.into(),
            Self::Series(other) => format!("file_{}", other.name()),
            Self::Column(name) => format!("column_{name}"),
        }
    }

    pub fn label(&self) -> String {
        match self {
            Self::Series(provenance) => provenance.name().into(),
            Self::Column(name) => format!("This file: {name}"),
        }
    }
}
