//! From a link, which may be damaged, to a state.

use std::ops::RangeInclusive;
use std::str::FromStr;

use garchlab_engine::{Choice, Parameter, Spec};
use garchlab_import::{Regressor, Unit};

use super::{PATH, PATH_PREFIX, PIN_PREFIX, Pairs, REGRESSOR, SIMULATOR_PREFIX, UPLOAD, VERSION, showing, value_key};
use crate::state::{
    Bundled, HORIZONS, LENGTHS, LIBRARY, PERIODS_PER_YEAR, Provenance, Route, SEEDS, Shock, Simulation, Source, State,
    TEST_LAGS,
};

impl State {
    /// The state that a link describes, and a message if some of it could not be used.
    pub fn from_link(link: &str) -> (Self, Option<String>) {
        let (path, query) = link.split_once('?').unwrap_or((link, ""));
        let mut reader = Reader {
            pairs: form_urlencoded::parse(query.as_bytes()).into_owned().collect(),
            damaged: vec![],
        };
        let path = path.trim_matches(['#', '/']);
        let route = Route::from_key(path).or_else(|| Route::first_under(path));
        if route.is_none() && !path.is_empty() {
            reader.damaged.push("the page".into());
        }
        reader.read("v", |version| (version == VERSION).then_some(()));
        let defaults = Self::default();
        let mut options = defaults.options;
        options.init = reader.choice("init").unwrap_or(options.init);
        options.allow_nonstationary = reader.flag("allow-nonstationary");
        let mut state = Self {
            route: route.unwrap_or(defaults.route),
            simulation: reader.simulation(""),
            pinned: reader.flag("pin").then(|| reader.simulation(PIN_PREFIX).model_only()),
            source: reader.source().unwrap_or_else(|| defaults.source.clone()),
            unit: reader.one_of("unit", Unit::ALL, Unit::key),
            periods_per_year: reader.number("periods", PERIODS_PER_YEAR),
            spec: reader.spec("", "dist", defaults.spec),
            fixed: vec![],
            options,
            errors: reader.choice("se").unwrap_or(defaults.errors),
            more_digits: reader.flag("more-digits"),
            test_lags: reader.number("test-lags", TEST_LAGS).unwrap_or(defaults.test_lags),
            log_density: reader.flag("log-density"),
            origin: reader.number("origin", 1..=usize::MAX),
            horizon: reader.number("horizon", HORIZONS),
            measure: reader.choice("measure").unwrap_or(defaults.measure),
            zoom: reader.read("zoom", |text| showing::span(text).filter(|span| span.width() >= 1.0)),
            showing: showing::read(&mut reader),
            ..defaults
        };
        let fixed = reader.values("fix", state.spec());
        fixed
            .into_iter()
            .for_each(|(parameter, value)| state.fix(parameter, Some(value)));
        super::views::read(&mut reader, &mut state);
        super::contest::read(&mut reader, &mut state);
        super::labs::read(&mut reader, &mut state);
        let message = format!(
            "Part of this link is damaged or comes from a newer version ({}), so defaults stand in for it. Check that \
             the whole link was copied.",
            reader.damaged.join(", ")
        );
        (state, (!reader.damaged.is_empty()).then_some(message))
    }
}

pub(super) struct Reader {
    pairs: Pairs,
    /// The keys whose values made no sense. Unknown keys, such as a course site's tracking tags, are ignored.
    damaged: Vec<String>,
}

impl Reader {
    pub fn keys(&self) -> Vec<String> {
        self.pairs.iter().map(|pair| pair.0.clone()).collect()
    }

    pub fn text(&self, key: &str) -> Option<String> {
        self.pairs.iter().find(|pair| pair.0 == key).map(|pair| pair.1.clone())
    }

    pub fn read<T>(&mut self, key: &str, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let value = parse(&self.text(key)?);
        if value.is_none() {
            self.damaged.push(key.into());
        }
        value
    }

    pub fn number<T: FromStr + PartialOrd>(&mut self, key: &str, range: RangeInclusive<T>) -> Option<T> {
        self.read(key, |text| text.parse().ok().filter(|value| range.contains(value)))
    }

    pub fn flag(&mut self, key: &str) -> bool {
        self.number(key, 0..=1_usize) == Some(1)
    }

    pub fn one_of<T: Copy>(&mut self, key: &str, all: &[T], spell: fn(T) -> &'static str) -> Option<T> {
        self.read(key, |text| all.iter().copied().find(|&option| spell(option) == text))
    }

    pub fn choice<T: Choice>(&mut self, key: &str) -> Option<T> {
        self.read(key, T::from_key)
    }

    /// Parameters of `spec` with values, as in `omega_0*beta1_0.94`.
    pub fn values(&mut self, key: &str, spec: Spec) -> Vec<(Parameter, f64)> {
        let pair = |text: &str| {
            let (name, value) = text.split_once('_')?;
            Some((
                spec.parameter(name).ok()?,
                value.parse().ok().filter(|value: &f64| value.is_finite())?,
            ))
        };
        self.read(key, |text| text.split('*').map(pair).collect())
            .unwrap_or_default()
    }

    fn simulation(&mut self, prefix: &str) -> Simulation {
        let key = |name: &str| format!("{prefix}{name}");
        let mut simulation = Simulation::default();
        let spec = self.spec(&key(SIMULATOR_PREFIX), &key("shocks"), simulation.spec());
        let regressors = self.number(&format!("{prefix}{SIMULATOR_PREFIX}regressors"), Spec::REGRESSORS);
        simulation.set_spec(spec.with_regressors(regressors.unwrap_or(0)).unwrap_or(spec));
        simulation.set_all(|parameter| self.number(&key(&value_key(parameter)), parameter.role.explored()));
        simulation.length = self.number(&key("length"), LENGTHS).unwrap_or(simulation.length);
        simulation.seed = self.number(&key("seed"), SEEDS).unwrap_or(simulation.seed);
        simulation.shock = self.read(&key("shock"), |text| {
            let (day, z) = text.split_once('_')?;
            let shock = Shock {
                day: day.parse().ok()?,
                z: z.parse().ok()?,
            };
            ((1..=*LENGTHS.end()).contains(&shock.day) && Shock::SIZES.contains(&shock.z)).then_some(shock)
        });
        simulation
    }

    fn source(&mut self) -> Option<Source> {
        let provenance = match self.text("series").as_deref() {
            None => Provenance::Bundled(&LIBRARY[0]),
            Some(PATH) => return Some(Provenance::Path(self.simulation(PATH_PREFIX)).into()),
            Some(UPLOAD) => Provenance::Upload(self.text("file").unwrap_or_else(|| "your file".into())),
            Some(_) => Provenance::Bundled(self.read("series", Bundled::with_key)?),
        };
        let mut source = Source {
            provenance,
            reading: super::reading::options(self),
        };
        let regressor = |(key, name): &(String, String)| {
            Some(Regressor::new(
                name,
                REGRESSOR.iter().position(|known| known == key)? == 1,
            ))
        };
        source.reading.regressors = self.pairs.iter().filter_map(regressor).collect();
        if source.reading.regressors.len() > *Spec::REGRESSORS.end() {
            source.reading.regressors.clear();
            self.damaged.push(REGRESSOR[0].into());
        }
        Some(source)
    }

    fn spec(&mut self, prefix: &str, shocks_key: &str, default: Spec) -> Spec {
        let key = |name: &str| format!("{prefix}{name}");
        let variance = self.choice(&key("model")).unwrap_or(default.variance());
        let mean = self.choice(&key("mean")).unwrap_or(default.mean());
        let spec = Spec::new(mean, variance, self.choice(shocks_key).unwrap_or(default.shocks()));
        let spec = spec.with_premium(self.choice(&key("in-mean")).unwrap_or_default());
        let arch_lags = self
            .number(&key("arch-lags"), variance.arch_lags())
            .unwrap_or(spec.arch_lags());
        let garch_lags = self
            .number(&key("garch-lags"), variance.garch_lags())
            .unwrap_or(spec.garch_lags());
        let [ar, ma] = ["ar", "ma"].map(|name| self.number(&key(name), Spec::ARMA_LAGS).unwrap_or(0));
        spec.with_lags(arch_lags, garch_lags)
            .and_then(|spec| spec.with_arma(ar, ma))
            .unwrap_or(spec)
    }
}
