//! Everything the user has chosen. The address holds all of it.

mod library;
mod link;
mod route;
mod simulation;
mod store;

use std::ops::RangeInclusive;

use garchlab_charts::Span;
use garchlab_engine::{ErrorKind, Spec};
use garchlab_import::Unit;

pub use self::library::{Bundled, LIBRARY};
pub use self::route::Route;
pub use self::simulation::{LENGTHS, PRESETS, SEEDS, Simulation};
pub use self::store::Store;
use crate::units::Measure;

pub const TEST_LAGS: RangeInclusive<usize> = 1..=30;
pub const HORIZONS: RangeInclusive<usize> = 5..=1000;
/// Up to one return a second, all year.
pub const PERIODS_PER_YEAR: RangeInclusive<f64> = 1.0..=31_622_400.0;

/// Where a series comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Provenance {
    Bundled(&'static Bundled),
    /// A path as it was when "Fit this path" was pressed.
    Path(Simulation),
    /// A file of this name, which only this tab holds.
    Upload(String),
}

/// A series: where from, and how it is read.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub provenance: Provenance,
    pub reading: garchlab_import::Options,
}

impl From<Provenance> for Source {
    fn from(provenance: Provenance) -> Self {
        Self { provenance, reading: garchlab_import::Options::default() }
    }
}

impl Provenance {
    pub fn name(&self) -> &str {
        match self {
            Self::Bundled(bundled) => bundled.name,
            Self::Path(_) => "Simulated path",
            Self::Upload(name) => name,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    pub route: Route,
    pub simulation: Simulation,
    pub source: Source,
    /// Overrides what was detected.
    pub unit: Option<Unit>,
    /// Overrides what was detected.
    pub periods_per_year: Option<f64>,
    pub spec: Spec,
    pub options: garchlab_engine::Options,
    pub errors: ErrorKind,
    pub more_digits: bool,
    pub test_lags: usize,
    /// The last return that the forecast has seen, counted from 1; `None` for the end of the series.
    pub origin: Option<usize>,
    /// `None` to follow the half-life.
    pub horizon: Option<usize>,
    pub measure: Measure,
    /// The periods that this page's time charts show.
    pub zoom: Option<Span>,
}

/// A link leaves out whatever equals these values, so they are part of the link format and must not change.
impl Default for State {
    fn default() -> Self {
        Self {
            route: Route::Simulate,
            simulation: Simulation::default(),
            source: Provenance::Bundled(&LIBRARY[0]).into(),
            unit: None,
            periods_per_year: None,
            spec: Spec::default(),
            options: garchlab_engine::Options::default(),
            errors: ErrorKind::default(),
            more_digits: false,
            test_lags: 10,
            origin: None,
            horizon: None,
            measure: Measure::default(),
            zoom: None,
        }
    }
}

impl State {
    /// Changes the series, and forgets what made sense only for the old one.
    pub fn set_source(&mut self, source: Source) {
        if source == self.source {
            return;
        }
        if source.provenance != self.source.provenance {
            (self.periods_per_year, self.horizon) = (None, None);
        }
        let numbers =
            |source: &Source| (source.provenance.clone(), source.reading.column.clone(), source.reading.input);
        if numbers(&source) != numbers(&self.source) {
            self.unit = None;
        }
        (self.source, self.origin, self.zoom) = (source, None, None);
    }

    pub fn set_route(&mut self, route: Route) {
        if route != self.route {
            (self.route, self.zoom) = (route, None);
        }
    }
}
