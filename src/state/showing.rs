//! How a view is shown: which figures, how large, and within which lesson.

use garchlab_charts::Span;

use super::State;

/// A step of a lesson.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub lesson: String,
    /// Counted from 1.
    pub step: usize,
    /// Whether its prediction has been answered.
    pub found: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Showing {
    /// The figures that stand alone; none for the whole page.
    pub figures: Vec<String>,
    /// The zooms of figures other than the page's time charts, by name.
    pub zooms: Vec<(String, Span)>,
    pub embedded: bool,
    pub presenting: bool,
    pub place: Option<Place>,
}

impl Showing {
    pub const MOST_FIGURES: usize = 6;

    pub fn zoom(&self, name: &str) -> Option<Span> {
        self.zooms.iter().find(|zoom| zoom.0 == name).map(|zoom| zoom.1)
    }

    pub fn set_zoom(&mut self, name: &str, span: Option<Span>) {
        self.zooms.retain(|zoom| zoom.0 != name);
        self.zooms.extend(span.map(|span| (name.into(), span)));
    }
}

impl State {
    /// Becomes another `view`, at a `place` in a lesson, but is presented or embedded as before.
    pub fn show(&mut self, view: Self, place: Option<Place>) {
        let Showing {
            embedded, presenting, ..
        } = std::mem::replace(self, view).showing;
        (self.showing.embedded, self.showing.presenting, self.showing.place) = (embedded, presenting, place);
    }
}
