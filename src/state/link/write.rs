//! From a state to its link.

use garchlab_engine::{Choice, Parameter, Spec};

use super::{PATH, PATH_PREFIX, PIN_PREFIX, Pairs, REGRESSOR, SIMULATOR_PREFIX, UPLOAD, VERSION, value_key};
use crate::state::{LIBRARY, Provenance, Simulation, State};

impl State {
    /// `#/route?v=1&key=value…`, with only the values that differ from the defaults.
    pub fn to_link(&self) -> String {
        let (source, pinned) = (
            Provenance::Path(Simulation::default()).into(),
            Some(Simulation::default()),
        );
        let mut implied = Self {
            source,
            pinned,
            ..Self::default()
        }
        .pairs();
        implied.retain(|(key, _)| key != "series" && key != "pin");
        implied.push(("series".into(), LIBRARY[0].key.into()));
        let changed: Pairs = self
            .pairs()
            .into_iter()
            .filter(|pair| !implied.contains(pair))
            .collect();
        let route = self.route.key();
        if changed.is_empty() {
            return format!("#/{route}");
        }
        format!(
            "#/{route}?v={VERSION}&{}",
            form_urlencoded::Serializer::new(String::new())
                .extend_pairs(changed)
                .finish()
        )
    }

    fn pairs(&self) -> Pairs {
        let reading = &self.source.reading;
        let (series, file, path) = match &self.source.provenance {
            Provenance::Bundled(bundled) => (bundled.key, None, None),
            Provenance::Path(simulation) => (PATH, None, Some(simulation)),
            Provenance::Upload(name) => (UPLOAD, Some(name.clone()), None),
        };
        let key = |key: &str| Some(key.to_string());
        let units = [
            ("unit", self.unit.map(|unit| unit.key().into())),
            ("periods", self.periods_per_year.map(|periods| periods.to_string())),
        ];
        let rest = [
            ("dist", key(self.spec.shocks().key())),
            ("fix", values(&self.fixed)),
            ("init", key(self.options.init.key())),
            ("allow-nonstationary", flag(self.options.allow_nonstationary)),
            ("se", key(self.errors.key())),
            ("more-digits", flag(self.more_digits)),
            ("test-lags", Some(self.test_lags.to_string())),
            ("log-density", flag(self.log_density)),
            ("origin", self.origin.map(|origin| origin.to_string())),
            ("horizon", self.horizon.map(|horizon| horizon.to_string())),
            ("measure", key(self.measure.key())),
            ("zoom", self.zoom.map(super::showing::span_text)),
        ];
        let regressors = reading
            .regressors
            .iter()
            .map(|x| (REGRESSOR[usize::from(x.change)].to_string(), x.column.clone()));
        let path = path.into_iter().flat_map(|path| simulation_pairs(path, PATH_PREFIX));
        let model = spec_pairs(self.spec, "");
        present([("series", key(series)), ("file", file)], "")
            .chain(present(super::reading::pairs(reading), ""))
            .chain(present(units, ""))
            .chain(regressors)
            .chain(model)
            .chain(present(rest, ""))
            .chain(present(super::views::pairs(self), ""))
            .chain(present(super::contest::pairs(self), ""))
            .chain(super::labs::pairs(self))
            .chain(present([("pin", flag(self.pinned.is_some()))], ""))
            .chain(
                self.pinned
                    .iter()
                    .flat_map(|pinned| simulation_pairs(pinned, PIN_PREFIX)),
            )
            .chain(path)
            .chain(simulation_pairs(&self.simulation, ""))
            .chain(super::showing::pairs(&self.showing))
            .collect()
    }
}

pub(super) fn flag(on: bool) -> Option<String> {
    on.then(|| "1".into())
}

pub(super) fn values(values: &[(Parameter, f64)]) -> Option<String> {
    let texts: Vec<String> = values
        .iter()
        .map(|(parameter, value)| format!("{}_{value}", parameter.name()))
        .collect();
    (!texts.is_empty()).then(|| texts.join("*"))
}

fn present<const N: usize>(all: [(&str, Option<String>); N], prefix: &str) -> impl Iterator<Item = (String, String)> {
    all.into_iter()
        .filter_map(move |(name, value)| Some((format!("{prefix}{name}"), value?)))
}

/// All of a model's name but its shocks, whose key differs between the simulator and the fit.
fn spec_pairs(spec: Spec, prefix: &str) -> Pairs {
    let above = |count: usize, least: usize| (count > least).then(|| count.to_string());
    let all = [
        ("model", Some(spec.variance().key().into())),
        ("arch-lags", above(spec.arch_lags(), 1)),
        ("garch-lags", above(spec.garch_lags(), 1)),
        ("mean", Some(spec.mean().key().into())),
        ("ar", above(spec.ar(), 0)),
        ("ma", above(spec.ma(), 0)),
        ("in-mean", Some(spec.premium().key().into())),
        ("regressors", above(spec.regressors(), 0)),
    ];
    present(all, prefix).collect()
}

fn simulation_pairs(simulation: &Simulation, prefix: &str) -> Pairs {
    let value = |parameter| Some((value_key(parameter), simulation.changed(parameter)?.to_string()));
    let rest = [
        ("shocks".into(), simulation.spec().shocks().key().to_string()),
        ("length".into(), simulation.length.to_string()),
        ("seed".into(), simulation.seed.to_string()),
    ];
    let all = spec_pairs(simulation.spec(), SIMULATOR_PREFIX)
        .into_iter()
        .chain(simulation.settable().into_iter().filter_map(value));
    let shock = simulation
        .shock
        .map(|shock| ("shock".into(), format!("{}_{}", shock.day, shock.z)));
    all.chain(rest)
        .chain(shock)
        .map(|(name, value)| (format!("{prefix}{name}"), value))
        .collect()
}
