//! Everything the user has chosen. The address holds all of it.

mod companion;
mod contest;
mod course;
mod gesture;
mod library;
mod link;
mod own_view;
mod route;
mod series;
mod showing;
mod simulation;
mod store;
mod views;

use std::ops::RangeInclusive;

use garchlab_charts::Span;
use garchlab_engine::{Choice, ErrorKind, Parameter, RiskMetrics, Spec};
use garchlab_import::Unit;

pub use self::companion::Companion;
pub use self::contest::{Backtest, Contest, Fan, Risk};
pub use self::course::Course;
pub use self::library::{Bundled, LIBRARY};
pub use self::route::Route;
pub use self::series::{Provenance, SeriesSettings, Source};
pub use self::showing::{Place, Showing};
pub use self::simulation::{LENGTHS, PRESETS, SEEDS, Shock, Simulation};
pub use self::store::Store;
pub use self::views::{Claim, Sampling, Step, SurfaceView, Theory};
use crate::units::Measure;

pub const TEST_LAGS: RangeInclusive<usize> = 1..=30;
pub const HORIZONS: RangeInclusive<usize> = 5..=1000;
/// Up to one return a second, all year.
pub const PERIODS_PER_YEAR: RangeInclusive<f64> = 1.0..=31_622_400.0;

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    pub route: Route,
    pub simulation: Simulation,
    /// A model to compare with the simulator's, on the simulator's draws.
    pub pinned: Option<Simulation>,
    /// Whether the (α, β) plane shows only the corner where real series lie.
    pub plane_close: bool,
    pub step: Step,
    pub theory: Theory,
    pub sampling: Sampling,
    pub source: Source,
    /// Overrides what was detected.
    pub unit: Option<Unit>,
    /// Overrides what was detected.
    pub periods_per_year: Option<f64>,
    /// The model to fit, but for its regressors, which come with the source.
    spec: Spec,
    /// Those of its parameters that are held, in its order.
    fixed: Vec<(Parameter, f64)>,
    pub options: garchlab_engine::Options,
    /// The values that have been moved, while the model is being fitted by hand.
    pub hand: Option<Vec<(Parameter, f64)>>,
    pub surface: SurfaceView,
    pub errors: ErrorKind,
    pub more_digits: bool,
    pub test_lags: usize,
    /// Whether densities are drawn on a logarithmic axis.
    pub log_density: bool,
    /// The last return that the forecast has seen, counted from 1; `None` for the end of the series.
    pub origin: Option<usize>,
    /// `None` to follow the half-life.
    pub horizon: Option<usize>,
    pub measure: Measure,
    pub fan: Fan,
    pub risk: Risk,
    pub contest: Contest,
    pub backtest: Backtest,
    pub labs: garchlab_labs::Settings,
    /// The series that go with the current one in the lab on markets.
    pub companions: [Option<Companion>; 2],
    /// The periods that this page's time charts show.
    pub zoom: Option<Span>,
    pub showing: Showing,
}

/// A link leaves out whatever equals these values, so they are part of the link format and must not change.
impl Default for State {
    fn default() -> Self {
        Self {
            route: Route::Simulate,
            simulation: Simulation::default(),
            source: Provenance::Bundled(&LIBRARY[0]).into(),
            pinned: None,
            plane_close: false,
            step: Step::default(),
            theory: Theory::default(),
            sampling: Sampling::default(),
            hand: None,
            surface: SurfaceView::default(),
            unit: None,
            periods_per_year: None,
            spec: Spec::default(),
            fixed: vec![],
            options: garchlab_engine::Options::default(),
            errors: ErrorKind::default(),
            more_digits: false,
            test_lags: 10,
            log_density: false,
            origin: None,
            horizon: None,
            measure: Measure::default(),
            fan: Fan::default(),
            risk: Risk::default(),
            contest: Contest::default(),
            backtest: Backtest::default(),
            labs: garchlab_labs::Settings::default(),
            companions: [None, None],
            zoom: None,
            showing: Showing::default(),
        }
    }
}

impl State {
    /// Drops the values that were chosen for another series or model.
    fn forget_guesses(&mut self) {
        let parameters = self.spec().parameters();
        self.hand.iter_mut().for_each(Vec::clear);
        self.surface.start = None;
        self.surface
            .pair
            .take_if(|pair| !pair.iter().all(|parameter| parameters.contains(parameter)));
    }

    /// The model to fit.
    pub fn spec(&self) -> Spec {
        let regressors = match &self.source.provenance {
            Provenance::Path(simulation) => simulation.spec().regressors(),
            _ => self.source.reading.regressors.len(),
        };
        self.spec.with_regressors(regressors).unwrap_or(self.spec)
    }

    /// Changes the model. Another variance equation frees the parameters held in the old one.
    pub fn set_spec(&mut self, spec: Spec) {
        let same_family = spec.variance() == self.spec.variance();
        if std::mem::replace(&mut self.spec, spec.with_regressors(0).unwrap_or(spec)) != self.spec {
            self.forget_guesses();
        }
        let parameters = self.spec().parameters();
        self.fixed
            .retain(|(held, _)| parameters.contains(held) && (same_family || !crate::words::is_of_variance(held.role)));
    }

    /// The model's usual short name.
    pub fn model_name(&self) -> String {
        let name = self.spec().to_string();
        if self.risk_metrics().is_some() {
            name.replace("IGARCH(1,1)", "RiskMetrics")
        } else {
            name
        }
    }

    pub fn fixed(&self) -> &[(Parameter, f64)] {
        &self.fixed
    }

    /// Holds a parameter at a value, or frees it.
    pub fn fix(&mut self, parameter: Parameter, value: Option<f64>) {
        let held = |other: Parameter| self.fixed.iter().find(|pair| pair.0 == other).map(|pair| pair.1);
        let pair = |other: Parameter| Some((other, if other == parameter { value } else { held(other) }?));
        self.fixed = self.spec().parameters().into_iter().filter_map(pair).collect();
    }

    /// The kind of RiskMetrics that the held parameters amount to.
    pub fn risk_metrics(&self) -> Option<RiskMetrics> {
        let held: Vec<_> = self
            .fixed
            .iter()
            .copied()
            .filter(|pair| crate::words::is_of_variance(pair.0.role))
            .collect();
        let first_order = (self.spec.arch_lags(), self.spec.garch_lags()) == (1, 1);
        RiskMetrics::ALL
            .iter()
            .copied()
            .find(|kind| first_order && kind.fixed() == held)
    }

    pub fn free_all(&mut self) {
        self.fixed.clear();
    }

    /// Frees every parameter of the variance equation.
    pub fn free_variance(&mut self) {
        self.fixed.retain(|pair| !crate::words::is_of_variance(pair.0.role));
    }

    pub fn set_risk_metrics(&mut self, kind: Option<RiskMetrics>) {
        self.free_variance();
        kind.into_iter()
            .flat_map(RiskMetrics::fixed)
            .for_each(|(parameter, value)| self.fix(parameter, Some(value)));
    }

    pub fn set_route(&mut self, route: Route) {
        if route != self.route {
            (self.route, self.zoom, self.showing.figures, self.showing.zooms) = (route, None, vec![], vec![]);
        }
        self.showing.place.take_if(|_| route == Route::Lessons);
    }
}
