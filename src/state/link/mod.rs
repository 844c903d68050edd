//! The state as the part of an address after `#`. `docs/links.md` is the format's reference.

mod contest;
mod labs;
mod read;
mod reading;
mod showing;
mod views;
mod write;

use garchlab_engine::{Parameter, Role};

const VERSION: &str = "1";
const PATH: &str = "path";
const UPLOAD: &str = "upload";
/// Marks the settings of the simulated path that is the current series, as opposed to those of the simulator.
const PATH_PREFIX: &str = "path-";
/// Marks the pinned model.
const PIN_PREFIX: &str = "pin-";
/// Marks the simulator's model, as opposed to the one to fit.
const SIMULATOR_PREFIX: &str = "sim-";
/// The keys of a regressor as it stands and as a change. They may be repeated.
const REGRESSOR: [&str; 2] = ["regressor", "regressor-change"];

type Pairs = Vec<(String, String)>;

/// The key of one of the simulator's values.
fn value_key(parameter: Parameter) -> String {
    match parameter.role {
        Role::GedShape => "shape".into(),
        role if parameter.lag == Some(1) && crate::words::is_of_variance(role) => role.name().into(),
        _ => parameter.name(),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::state::{Provenance, State};

    /// Links of version 1, with every key between them. They must keep working.
    const LINKS: [&str; 22] = [
        "#/simulate",
        "#/simulate?v=1&zoom=10_250&omega=0.1&alpha=0.8&beta=0&nu=4.5&shocks=t&length=5000&seed=7",
        "#/fit?v=1&series=path&model=arch&arch-lags=12&path-alpha=0.5&path-beta=0&path-seed=3&alpha=0.2",
        "#/check?v=1&series=upload&file=a%26b+%C3%A9.csv&column=Adj+Close&input=returns&from=2007-01-03&to=2016-04-14\
         &date-order=day-first&unit=fraction&periods=365&test-lags=5",
        "#/forecast?v=1&series=wti&arch-lags=2&garch-lags=3&mean=zero&dist=t&init=backcast&allow-nonstationary=1&se=opg\
         &more-digits=1&origin=2460&horizon=100&measure=variance",
        "#/check?v=1&series=eurusd&regressor-change=gbp&regressor=jpy&model=aparch&ar=1&ma=2&in-mean=log-variance\
         &dist=skew-ged&fix=x2_-0.5*delta_2&log-density=1",
        "#/simulate?v=1&sim-model=egarch&sim-arch-lags=2&sim-garch-lags=3&sim-mean=constant&sim-ar=1&sim-ma=1\
         &sim-in-mean=volatility&sim-regressors=1&mu=0.1&ar1=0.5&ma1=-0.3&x1=1&kappa=0.1&omega=-0.1&alpha2=0.1\
         &gamma=0.2&beta3=0.01&shape=1&xi=1.5&nu=9&shocks=skew-ged",
        "#/fit?v=1&series=path&model=igarch&fix=omega_0*beta1_0.94&path-sim-model=aparch&path-delta=1",
        "#/data?v=1&series=upload&file=a.xlsx&sheet=Daily+data&group=SYNA1&change=difference&dates=Day\
         &date-order=year-first&missing=-99.99_0&start=4&time-runs=across&skip-lines=7_19&skip-returns=30&unit=plain",
        "#/data?v=1&series=upload&file=a.txt&change=simple&dates=none&newest-first=1&encoding=GBK&separator=spaces\
         &decimal=comma&missing=none&time-runs=down",
        "#/data?v=1&series=upload&file=a.csv&repeats=last&absolute-prices=1",
        "#/simulate?v=1&plane-close=1&pin=1&pin-sim-model=gjr&pin-beta=0.5&alpha=0.2&shock=300_-4.5",
        "#/simulate/steps?v=1&step=7&drawn=1",
        "#/simulate/theory?v=1&claim=squares&days=500&lag=3&shuffle=2&phi=-0.4",
        "#/fit?v=1&series=path&by-hand=1&hand=omega_0.5*beta1_0.25&path-shock=5_3",
        "#/fit/likelihood?v=1&pair=omega_beta1&others=held&surface-close=1&climb-from=0.05_0.7",
        "#/fit/sampling?v=1&size=250&samples=1000&assumed=t&intervals=beta1",
        "#/forecast/risk?v=1&fan=bootstrapped&level=97.5&risk-horizon=10&risk-window=250&risk-method=historical",
        "#/compare?v=1&models=none&criterion=aic&orders=1",
        "#/compare/out-of-sample?v=1&models=arch12*gjr21-skew-t&scheme=expanding&window=500&refit=1&race-horizon=5\
         &origins=100&target=range&m=60&decay=0.97&regression-lags=22&loss=mse&benchmark=arch12",
        "#/labs/together?v=1&range=real&lambda=0.9&estimator=parkinson&markets=own&second=wti&third=column_a_b",
        "#/data?v=1&zoom-qq=-1.5_0.25&figure=qq*tests&embed=1&present=1&lesson=tails&at=3&found=1",
    ];

    #[test]
    fn released_links_survive_a_round_trip() {
        for link in LINKS {
            let (state, damage) = State::from_link(link);
            assert_eq!((state.to_link().as_str(), damage), (link, None));
        }
        let state = State::from_link(LINKS[2]).0;
        let Provenance::Path(path) = state.source.provenance else {
            panic!("the series is a path")
        };
        assert_eq!(
            (
                [path, state.simulation].map(|s| s.model().value(Role::Alpha)),
                state.spec.arch_lags()
            ),
            ([Some(0.5), Some(0.2)], 12)
        );
        assert_eq!(State::from_link(LINKS[7]).0.model_name(), "RiskMetrics");
    }

    #[test]
    fn the_defaults_of_version_1_do_not_move() {
        let spelled_out = "#/simulate?v=1&series=sp500&model=garch&arch-lags=1&garch-lags=1&mean=constant&dist=normal\
            &init=sample&se=robust&test-lags=10&measure=annualised&omega=0.02&alpha=0.1&beta=0.88&nu=6&shocks=normal\
            &length=1000&seed=1&step=25&claim=dependence&days=10000&lag=1&shuffle=0&phi=0.8&others=refitted&size=1000\
            &samples=100&fan=simulated&level=99&risk-horizon=1&risk-window=1000&risk-method=fitted&criterion=bic\
            &models=arch5*garch*garch-t*gjr-t*egarch-t&scheme=rolling&refit=21&race-horizon=1&origins=10000\
            &target=squared&m=20&decay=0.9&regression-lags=5&loss=qlike&benchmark=riskmetrics";
        assert_eq!(State::from_link(spelled_out), State::from_link(""));
    }

    /// Values at and beyond every limit.
    const HOSTILE: [&str; 12] = [
        "",
        "0",
        "1",
        "-1",
        "1e308",
        "-1e-320",
        "NaN",
        "18446744073709551616",
        "_",
        "1_1e308",
        "*",
        "%ff%00é",
    ];

    fn any_link() -> impl Strategy<Value = String> {
        let pairs = LINKS
            .iter()
            .flat_map(|link| link.split(['?', '&']))
            .filter_map(|pair| pair.split_once('='));
        let (mut keys, mut values): (Vec<_>, Vec<_>) = pairs.clone().unzip();
        keys.extend(garchlab_labs::Dial::ALL.iter().map(|dial| dial.names()[0]));
        values.extend(HOSTILE.repeat(12));
        let pair = prop_oneof![select(pairs.collect::<Vec<_>>()), (select(keys), select(values))];
        prop::collection::vec(pair.prop_map(|(key, value)| format!("{key}={value}")), 0..25)
            .prop_map(|pairs| format!("#/fit?{}", pairs.join("&")))
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 3000,
            failure_persistence: None,
            rng_seed: RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_link_gives_a_view_whose_own_link_is_sound(link in any_link()) {
            let written = State::from_link(&link).0.to_link();
            let (again, damage) = State::from_link(&written);
            prop_assert_eq!((again.to_link(), damage), (written, None));
        }
    }

    #[test]
    fn a_damaged_link_keeps_what_it_can_and_says_what_it_cannot() {
        let (state, damage) = State::from_link("#/fit?v=2&alpha=NaN&beta=0.5&length=1e99&series=%ff&zoom=inf_1&utm=x");
        assert_eq!(state.to_link(), "#/fit?v=1&beta=0.5");
        assert!(damage.unwrap().contains("(v, alpha, length, series, zoom)"));
        assert!(State::from_link("#/nowhere").1.unwrap().contains("the page"));
    }
}
