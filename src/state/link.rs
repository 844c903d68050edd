//! The state as the part of an address after `#`. `docs/links.md` is the format's reference.

use std::ops::RangeInclusive;
use std::str::FromStr;

use garchlab_charts::Span;
use garchlab_engine::{Choice, Spec};
use garchlab_import::{DateOrder, Input, Stamp, Unit};

use super::{
    HORIZONS, LENGTHS, LIBRARY, PERIODS_PER_YEAR, Provenance, Route, SEEDS, Simulation, Source, State, TEST_LAGS,
};

const VERSION: &str = "1";
const PATH: &str = "path";
const UPLOAD: &str = "upload";
/// Marks the settings of the simulated path that is the current series, as opposed to those of the simulator.
const PATH_PREFIX: &str = "path-";

type Pairs = Vec<(String, String)>;

impl State {
    /// `#/route?v=1&key=value…`, with only the values that differ from the defaults.
    pub fn to_link(&self) -> String {
        let defaults = Self { source: Provenance::Path(Simulation::default()).into(), ..Self::default() };
        let mut implied = defaults.pairs();
        implied.retain(|(key, _)| key != "series");
        implied.push(("series".into(), LIBRARY[0].key.into()));
        let changed: Pairs = self.pairs().into_iter().filter(|pair| !implied.contains(pair)).collect();
        let route = self.route.key();
        if changed.is_empty() {
            return format!("#/{route}");
        }
        format!(
            "#/{route}?v={VERSION}&{}",
            form_urlencoded::Serializer::new(String::new()).extend_pairs(changed).finish()
        )
    }

    fn pairs(&self) -> Pairs {
        let (spec, reading) = (self.spec, &self.source.reading);
        let (series, file, path) = match &self.source.provenance {
            Provenance::Bundled(bundled) => (bundled.key, None, None),
            Provenance::Path(simulation) => (PATH, None, Some(simulation)),
            Provenance::Upload(name) => (UPLOAD, Some(name.clone()), None),
        };
        let key = |key: &str| Some(key.to_string());
        let lags = |count: usize| (count > 1).then(|| count.to_string());
        let flag = |on: bool| on.then(|| "1".to_string());
        let all = [
            ("series", key(series)),
            ("file", file),
            ("column", reading.column.clone()),
            ("input", reading.input.map(|input| input.key().into())),
            ("from", reading.from.map(|date| date.to_string())),
            ("to", reading.to.map(|date| date.to_string())),
            ("date-order", reading.date_order.map(|order| order.key().into())),
            ("unit", self.unit.map(|unit| unit.key().into())),
            ("periods", self.periods_per_year.map(|periods| periods.to_string())),
            ("model", key(spec.variance().key())),
            ("arch-lags", lags(spec.arch_lags())),
            ("garch-lags", lags(spec.garch_lags())),
            ("mean", key(spec.mean().key())),
            ("dist", key(spec.shocks().key())),
            ("init", key(self.options.init.key())),
            ("allow-nonstationary", flag(self.options.allow_nonstationary)),
            ("se", key(self.errors.key())),
            ("more-digits", flag(self.more_digits)),
            ("test-lags", Some(self.test_lags.to_string())),
            ("origin", self.origin.map(|origin| origin.to_string())),
            ("horizon", self.horizon.map(|horizon| horizon.to_string())),
            ("measure", key(self.measure.key())),
            ("zoom", self.zoom.map(|zoom| format!("{}_{}", zoom.low(), zoom.high()))),
        ];
        let present = all.into_iter().filter_map(|(name, value)| Some((name.to_string(), value?)));
        let path = path.into_iter().flat_map(|path| simulation_pairs(path, PATH_PREFIX));
        present.chain(path).chain(simulation_pairs(&self.simulation, "")).collect()
    }

    /// The state that a link describes, and a message if some of it could not be used.
    pub fn from_link(link: &str) -> (Self, Option<String>) {
        let (path, query) = link.split_once('?').unwrap_or((link, ""));
        let mut reader =
            Reader { pairs: form_urlencoded::parse(query.as_bytes()).into_owned().collect(), damaged: vec![] };
        let path = path.trim_matches(['#', '/']);
        let route = Route::from_key(path);
        if route.is_none() && !path.is_empty() {
            reader.damaged.push("the page".into());
        }
        reader.read("v", |version| (version == VERSION).then_some(()));
        let defaults = Self::default();
        let mut options = defaults.options;
        options.init = reader.choice("init").unwrap_or(options.init);
        options.allow_nonstationary = reader.flag("allow-nonstationary");
        let state = Self {
            route: route.unwrap_or(defaults.route),
            simulation: reader.simulation(""),
            source: reader.source().unwrap_or(defaults.source),
            unit: reader.one_of("unit", Unit::ALL, Unit::key),
            periods_per_year: reader.number("periods", PERIODS_PER_YEAR),
            spec: reader.spec(defaults.spec),
            options,
            errors: reader.choice("se").unwrap_or(defaults.errors),
            more_digits: reader.flag("more-digits"),
            test_lags: reader.number("test-lags", TEST_LAGS).unwrap_or(defaults.test_lags),
            origin: reader.number("origin", 1..=usize::MAX),
            horizon: reader.number("horizon", HORIZONS),
            measure: reader.choice("measure").unwrap_or(defaults.measure),
            zoom: reader.read("zoom", |text| {
                let (low, high) = text.split_once('_')?;
                Span::of([low.parse().ok()?, high.parse().ok()?]).filter(|span| span.width() >= 1.0)
            }),
        };
        let message = format!(
            "Part of this link is damaged or comes from a newer version ({}), so defaults stand in for it. Check that \
             the whole link was copied.",
            reader.damaged.join(", ")
        );
        (state, (!reader.damaged.is_empty()).then_some(message))
    }
}

fn simulation_pairs(simulation: &Simulation, prefix: &str) -> Pairs {
    let values = Simulation::ROLES.map(|role| (role.name(), simulation.get(role).to_string()));
    let rest = [
        ("shocks", simulation.shocks.key().to_string()),
        ("length", simulation.length.to_string()),
        ("seed", simulation.seed.to_string()),
    ];
    values.into_iter().chain(rest).map(|(name, value)| (format!("{prefix}{name}"), value)).collect()
}

struct Reader {
    pairs: Pairs,
    /// The keys whose values made no sense. Unknown keys, such as a course site's tracking tags, are ignored.
    damaged: Vec<String>,
}

impl Reader {
    fn text(&self, key: &str) -> Option<String> {
        self.pairs.iter().find(|pair| pair.0 == key).map(|pair| pair.1.clone())
    }

    fn read<T>(&mut self, key: &str, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let value = parse(&self.text(key)?);
        if value.is_none() {
            self.damaged.push(key.into());
        }
        value
    }

    fn number<T: FromStr + PartialOrd>(&mut self, key: &str, range: RangeInclusive<T>) -> Option<T> {
        self.read(key, |text| text.parse().ok().filter(|value| range.contains(value)))
    }

    fn flag(&mut self, key: &str) -> bool {
        self.number(key, 0..=1_usize) == Some(1)
    }

    fn one_of<T: Copy>(&mut self, key: &str, all: &[T], spell: fn(T) -> &'static str) -> Option<T> {
        self.read(key, |text| all.iter().copied().find(|&option| spell(option) == text))
    }

    fn choice<T: Choice>(&mut self, key: &str) -> Option<T> {
        self.read(key, T::from_key)
    }

    fn simulation(&mut self, prefix: &str) -> Simulation {
        let key = |name: &str| format!("{prefix}{name}");
        let mut simulation = Simulation::default();
        for role in Simulation::ROLES {
            if let Some(value) = self.number(&key(role.name()), role.explored()) {
                simulation.set(role, value);
            }
        }
        simulation.shocks = self.choice(&key("shocks")).unwrap_or(simulation.shocks);
        simulation.length = self.number(&key("length"), LENGTHS).unwrap_or(simulation.length);
        simulation.seed = self.number(&key("seed"), SEEDS).unwrap_or(simulation.seed);
        simulation
    }

    fn source(&mut self) -> Option<Source> {
        let provenance = match self.text("series").as_deref() {
            None => Provenance::Bundled(&LIBRARY[0]),
            Some(PATH) => return Some(Provenance::Path(self.simulation(PATH_PREFIX)).into()),
            Some(UPLOAD) => Provenance::Upload(self.text("file").unwrap_or_else(|| "your file".into())),
            Some(_) => Provenance::Bundled(self.read("series", |key| LIBRARY.iter().find(|entry| entry.key == key))?),
        };
        let mut source = Source::from(provenance);
        source.reading.column = self.text("column");
        source.reading.input = self.one_of("input", Input::ALL, Input::key);
        source.reading.from = self.read("from", Stamp::from_iso);
        source.reading.to = self.read("to", Stamp::from_iso);
        source.reading.date_order = self.one_of("date-order", &DateOrder::ALL, DateOrder::key);
        Some(source)
    }

    fn spec(&mut self, default: Spec) -> Spec {
        let variance = self.choice("model").unwrap_or(default.variance());
        let mean = self.choice("mean").unwrap_or(default.mean());
        let spec = Spec::new(mean, variance, self.choice("dist").unwrap_or(default.shocks()));
        let arch_lags = self.number("arch-lags", variance.arch_lags()).unwrap_or(spec.arch_lags());
        let garch_lags = self.number("garch-lags", variance.garch_lags()).unwrap_or(spec.garch_lags());
        spec.with_lags(arch_lags, garch_lags).unwrap_or(spec)
    }
}

#[cfg(test)]
mod tests {
    use garchlab_engine::Role;

    use super::*;

    /// Links of version 1, with every key between them. They must keep working.
    const LINKS: [&str; 5] = [
        "#/simulate",
        "#/simulate?v=1&zoom=10_250&omega=0.1&alpha=0.8&beta=0&nu=4.5&shocks=t&length=5000&seed=7",
        "#/fit?v=1&series=path&model=arch&arch-lags=12&path-alpha=0.5&path-beta=0&path-seed=3&alpha=0.2",
        "#/check?v=1&series=upload&file=a%26b+%C3%A9.csv&column=Adj+Close&input=returns&from=2007-01-03&to=2016-04-14\
         &date-order=day-first&unit=fraction&periods=365&test-lags=5",
        "#/forecast?v=1&series=wti&arch-lags=2&garch-lags=3&mean=zero&dist=t&init=backcast&allow-nonstationary=1&se=opg\
         &more-digits=1&origin=2460&horizon=100&measure=variance",
    ];

    #[test]
    fn released_links_survive_a_round_trip() {
        for link in LINKS {
            let (state, damage) = State::from_link(link);
            assert_eq!((state.to_link().as_str(), damage), (link, None));
        }
        let state = State::from_link(LINKS[2]).0;
        let Provenance::Path(path) = state.source.provenance else { panic!("the series is a path") };
        assert_eq!((path.get(Role::Alpha), state.simulation.get(Role::Alpha), state.spec.arch_lags()), (0.5, 0.2, 12));
    }

    #[test]
    fn the_defaults_of_version_1_do_not_move() {
        let spelled_out = "#/simulate?v=1&series=sp500&model=garch&arch-lags=1&garch-lags=1&mean=constant&dist=normal\
            &init=sample&se=robust&test-lags=10&measure=annualised&omega=0.02&alpha=0.1&beta=0.88&nu=6&shocks=normal\
            &length=1000&seed=1";
        assert_eq!(State::from_link(spelled_out), State::from_link(""));
    }

    #[test]
    fn a_damaged_link_keeps_what_it_can_and_says_what_it_cannot() {
        let (state, damage) = State::from_link("#/fit?v=2&alpha=NaN&beta=0.5&length=1e99&series=%ff&zoom=inf_1&utm=x");
        assert_eq!(state.to_link(), "#/fit?v=1&beta=0.5");
        assert!(damage.unwrap().contains("(v, alpha, length, series, zoom)"));
        assert!(State::from_link("#/nowhere").1.unwrap().contains("the page"));
    }
}
