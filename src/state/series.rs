//! The choice of a series, and what becomes of the other choices when it changes.

use garchlab_engine::{Parameter, Role};
use garchlab_import::{Options, Unit};

use super::{Bundled, Simulation, State};
use crate::units::Units;

/// Where a series comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Provenance {
    Bundled(&'static Bundled),
    /// A path as it was when "Fit this path" was pressed.
    Path(Simulation),
    /// A file of this name, which only this browser holds.
    Upload(String),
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

/// A series: where from, and how it is read.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub provenance: Provenance,
    pub reading: Options,
}

impl From<Provenance> for Source {
    fn from(provenance: Provenance) -> Self {
        Self {
            provenance,
            reading: Options::default(),
        }
    }
}

impl Source {
    fn has_sheet_of(&self, other: &Self) -> bool {
        self.provenance == other.provenance && self.reading.sheet == other.reading.sheet
    }

    /// Whether its returns are made from the same column in the same way, though perhaps for other dates.
    pub fn has_returns_of(&self, other: &Self) -> bool {
        let (own, theirs) = (&self.reading, &other.reading);
        self.has_sheet_of(other)
            && own.column == theirs.column
            && own.input == theirs.input
            && own.change == theirs.change
    }
}

/// All that the user has said about a series, which comes back with it.
#[derive(Clone, Debug, PartialEq)]
pub struct SeriesSettings {
    pub source: Source,
    pub unit: Option<Unit>,
    pub periods_per_year: Option<f64>,
}

impl From<Source> for SeriesSettings {
    fn from(source: Source) -> Self {
        Self {
            source,
            unit: None,
            periods_per_year: None,
        }
    }
}

impl SeriesSettings {
    pub fn from_link(link: &str) -> Self {
        State::from_link(link).0.series_settings()
    }

    pub fn to_link(&self) -> String {
        let Self {
            source,
            unit,
            periods_per_year,
        } = self.clone();
        State {
            source,
            unit,
            periods_per_year,
            ..State::default()
        }
        .to_link()
    }

    /// The `detected` units, unless the user has said otherwise.
    pub fn applied_to(&self, detected: Units) -> Units {
        Units {
            unit: self.unit.unwrap_or(detected.unit),
            periods_per_year: self.periods_per_year.unwrap_or(detected.periods_per_year),
            ..detected
        }
    }

    pub fn are_defaults(&self) -> bool {
        *self == Source::from(self.source.provenance.clone()).into()
    }
}

/// Whether a held value would mean something else for returns in another unit.
fn depends_on_unit(parameter: Parameter, value: f64) -> bool {
    match parameter.role {
        Role::LogOmega => true,
        Role::Mu | Role::Omega | Role::Drift | Role::Regressor | Role::Premium => value != 0.0,
        _ => false,
    }
}

impl State {
    pub fn series_settings(&self) -> SeriesSettings {
        SeriesSettings {
            source: self.source.clone(),
            unit: self.unit,
            periods_per_year: self.periods_per_year,
        }
    }

    /// Changes the series, and forgets what made sense only for the old one. Its unit is taken to be another.
    pub fn set_source(&mut self, source: Source) {
        if !source.has_returns_of(&self.source) {
            self.fixed
                .retain(|&(parameter, value)| !depends_on_unit(parameter, value));
        }
        self.set_source_of_same_scale(source);
    }

    /// The same for a series in the old one's unit and of its frequency, to which held values still apply.
    pub fn set_source_of_same_scale(&mut self, source: Source) {
        if source == self.source {
            return;
        }
        if !source.has_sheet_of(&self.source) || source.reading.start != self.source.reading.start {
            self.periods_per_year = None;
            self.horizon = None;
            self.backtest.window = None;
        }
        if !source.has_returns_of(&self.source) {
            self.unit = None;
        }
        let before = std::mem::replace(&mut self.source, source);
        self.origin = None;
        self.zoom = None;
        self.showing.zooms.clear();
        self.follow_regressors(&before);
        self.forget_guesses();
    }

    /// A held weight stays with its regressor, whose number may have changed.
    fn follow_regressors(&mut self, before: &Source) {
        for (parameter, value) in std::mem::take(&mut self.fixed) {
            let successor = match parameter.role {
                Role::Regressor => self.weight_of_same_regressor(parameter, before),
                _ => Some(parameter),
            };
            if let Some(successor) = successor {
                self.fix(successor, Some(value));
            }
        }
    }

    fn weight_of_same_regressor(&self, weight: Parameter, before: &Source) -> Option<Parameter> {
        let regressor = before.reading.regressors.get(weight.lag? - 1)?;
        let index = self.source.reading.regressors.iter().position(|own| own == regressor)?;
        let is_its_weight = |own: &Parameter| own.role == Role::Regressor && own.lag == Some(index + 1);
        self.spec()
            .parameters()
            .into_iter()
            .find(is_its_weight)
            .filter(|_| self.source.has_sheet_of(before))
    }

    /// Tells of the parameters that a change of series or model has freed, if the model still has them.
    pub fn freed_since(&self, before: &Self) -> Option<String> {
        let has_moved = self.source != before.source || self.spec != before.spec;
        let in_lesson = self.showing.place.is_some() || before.showing.place.is_some();
        if !has_moved || in_lesson || before.risk_metrics().is_some() {
            return None;
        }
        let was_held = |own: &Parameter| {
            let is_same = |held: Parameter| match held.role {
                Role::Regressor => self.weight_of_same_regressor(held, &before.source) == Some(*own),
                _ => held.name() == own.name(),
            };
            before.fixed.iter().any(|pair| is_same(pair.0))
        };
        let is_free = |own: &Parameter| self.fixed.iter().all(|pair| pair.0 != *own);
        let freed = self.spec().parameters().into_iter().filter(was_held).filter(is_free);
        let symbols: Vec<String> = freed.map(|parameter| parameter.symbol()).collect();
        (!symbols.is_empty()).then(|| {
            format!(
                "No longer held: {}. The value was chosen for another model, or for returns of another unit or \
                 frequency. Hold it again on Fit, or press Back to undo the change.",
                symbols.join(", ")
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use garchlab_engine::Variance;

    use super::*;

    const REGRESSION: &str = "#/fit?v=1&series=eurusd&regressor=gbp&regressor=jpy&regressor=chf";

    fn held(state: &State) -> Vec<(String, f64)> {
        state
            .fixed()
            .iter()
            .map(|&(parameter, value)| (parameter.name(), value))
            .collect()
    }

    fn oil() -> Source {
        Provenance::Bundled(Bundled::with_key("wti").unwrap()).into()
    }

    #[test]
    fn a_held_weight_stays_with_its_regressor() {
        let before = State::from_link(&format!("{REGRESSION}&fix=x1_0.5*x2_-1")).0;
        let (mut state, mut source) = (before.clone(), before.source.clone());
        source.reading.regressors.remove(0);
        state.set_source(source);
        assert_eq!(held(&state), [("x1".into(), -1.0)]);
        assert_eq!(state.freed_since(&before), None);
    }

    #[test]
    fn another_unit_frees_only_what_depends_on_it() {
        let before = State::from_link("#/fit?v=1&dist=t&fix=mu_0*omega_0.02*beta1_0.9*nu_6").0;
        let mut state = before.clone();
        state.set_source(oil());
        assert_eq!(
            held(&state),
            [("mu".into(), 0.0), ("beta1".into(), 0.9), ("nu".into(), 6.0)]
        );
        assert!(state.freed_since(&before).unwrap().starts_with("No longer held: ω."));

        let mut state = before.clone();
        state.set_source_of_same_scale(oil());
        assert_eq!((held(&state), state.freed_since(&before)), (held(&before), None));

        let mut state = State::from_link("#/fit?v=1&model=igarch&fix=omega_0*beta1_0.94").0;
        state.set_source(oil());
        assert_eq!(state.model_name(), "RiskMetrics");
    }

    #[test]
    fn another_variance_equation_says_what_it_frees() {
        let before = State::from_link("#/fit?v=1&fix=omega_0.02").0;
        let mut state = before.clone();
        state.set_spec(state.spec().with_variance(Variance::Egarch));
        assert!(state.freed_since(&before).unwrap().starts_with("No longer held: ω."));
    }

    #[test]
    fn the_stored_link_holds_every_setting() {
        let link = "#/simulate?v=1&series=upload&file=a.csv&from=2007-01-03&unit=fraction&periods=12&regressor=b";
        assert_eq!(SeriesSettings::from_link(link).to_link(), link);
    }
}
