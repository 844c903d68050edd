//! Sentences in the states where a simpler one would be false.

use garchlab_charts::Mark;
use garchlab_engine::risk::{Assessment, Method};
use garchlab_engine::{Choice, Draws, Experiment, Init, Mean, Model, Options, Sample, Spec, fit};

use super::simulated::Run;
use super::theory::{tails, variance};
use super::{Panel, ahead, hand, risk, sampling, simulated, time};
use crate::session::{Dataset, Fitted, Samples};
use crate::shared::Shared;
use crate::state::{Provenance, Simulation};
use crate::units::{Measure, Units};
use crate::words;

const UNITS: Units = Units::DAILY_PERCENT;

/// A model with a zero mean.
fn model(key: &str, values: &[f64]) -> Model {
    let spec = Spec::default().with_mean(Mean::Zero).with_key(key).unwrap();
    Model::new(spec, values.into()).unwrap()
}

fn run(key: &str, values: &[f64]) -> Run {
    Run::new(model(key, values), &Draws::new(1, 1000))
}

/// The simulator's default path, as if a fit had given `model`.
fn fitted_as(model: Model) -> Fitted {
    let data = Dataset::simulated(Simulation::default());
    let mut fit = fit(&data.returns, model.spec(), Options::default()).unwrap();
    fit.model = model;
    Fitted {
        filtered: fit.model.filter_sample(&data.sample, Init::Sample),
        data: Shared::new(data),
        fit,
    }
}

fn prices_of(file: &str) -> Panel {
    let examined = garchlab_import::examine(file.as_bytes(), &garchlab_import::Options::default());
    let source = Provenance::Upload("prices.csv".into()).into();
    let data = Dataset::from_file(source, examined.series.unwrap(), examined.preview);
    time::prices(&data, UNITS).unwrap()
}

#[test]
fn the_prices_start_with_the_first() {
    let price = |month: usize| 100 + 3 * month + month % 2;
    let dated = (0..48).map(|month| format!("{}-{:02}-01,{}\n", 2000 + month / 12, month % 12 + 1, price(month)));
    let panel = prices_of(&format!("date,close\n{}", dated.collect::<String>()));
    assert_eq!(
        panel.caption,
        "The lowest was 100.0 on Jan 2000, and the highest 242.0 on Dec 2003."
    );
    let readout = panel.figure.readout(0.0).unwrap();
    assert_eq!(
        (readout.heading.as_str(), readout.rows[0].2.as_str()),
        ("Jan 2000", "100.0")
    );

    let undated: String = (0..48).map(|month| format!("{}\n", price(month))).collect();
    assert!(
        prices_of(&format!("close\n{undated}"))
            .caption
            .contains("100.0 on day 0")
    );
}

#[test]
fn the_reference_line_counts_the_samples_that_were_tested() {
    let experiment = Experiment::new(model("arch", &[0.5, 0.3]), 100, 1);
    let done = (0..150).map(|index| experiment.replicate(index)).collect();
    let mut samples = Samples::new(experiment, 1000);
    samples.record(0, done);
    for coming in [false, true] {
        let layers = sampling::arch_test(&samples, false, coming).figure.layers;
        assert!(matches!(layers.last().unwrap().mark, Mark::Level(7.5)));
    }
}

#[test]
fn the_joint_test_passes_only_where_both_parts_do() {
    let truth = model("garch", &[0.05, 0.1, 0.85]);
    let mut seen = vec![];
    for (seed, tail) in (0..100).flat_map(|seed| [(seed, 0.002), (seed, 0.02)]) {
        let sample = Sample::new(truth.simulate(&Draws::new(seed, 1000)).returns);
        let assessment = Assessment::new(&truth, &sample, Init::Sample, 500);
        for record in Method::ALL.iter().map(|&method| assessment.record(method, tail)) {
            let parts = [risk::on_count(&record).0, risk::on_timing(&record).0];
            let both = risk::on_both(&record).0;
            assert!(
                both != "Passes" || parts == ["About right", "No sign of clusters"],
                "{parts:?}"
            );
            seen.push(both);
        }
    }
    for verdict in ["Passes", "Too short to tell", "Not rejected jointly", "Rejected"] {
        assert!(seen.contains(&verdict), "{verdict}");
    }
}

#[test]
fn a_shock_fades_only_where_it_has_an_effect_and_a_memory() {
    let fading = |key, values| words::fading(&model(key, values), UNITS);
    assert!(fading("igarch", &[0.02, 0.0, 1.0]).contains("shocks do not move the variance"));
    assert!(fading("egarch", &[0.0, 0.2, -0.1, 0.0]).ends_with("is gone after 1 day."));
}

#[test]
fn forecasts_head_for_a_level_only_where_there_is_one() {
    let captions = |key, values| {
        let fitted = fitted_as(model(key, values));
        let origin = time::origin(&fitted, 1000, &[1.0], UNITS, Measure::Variance);
        origin.caption + &ahead::many_origins(&fitted, UNITS, Measure::Variance).caption
    };
    let usual = captions("garch", &[0.02, 0.1, 0.88]);
    assert!(usual.contains("dashed level") && usual.contains("All head for one level"));
    assert!(!captions("garch", &[0.02, 0.0, 0.98]).contains("From a storm"));
    // E σ is finite, as 0.6 E|z| + 0.5 = 0.98, but E (0.6 |z| + 0.5)² = 1.09.
    let infinite = captions("tarch", &[0.02, 0.6, 0.0, 0.5]);
    assert!(!infinite.contains("dashed level") && infinite.contains("is infinite"));
    assert!(captions("igarch", &[0.0, 0.0, 1.0]).contains("every forecast is the same"));
}

#[test]
fn a_failed_fit_has_no_maximum_to_reach_by_hand() {
    let mut fitted = fitted_as(model("garch", &[0.02, 0.1, 0.88]));
    fitted.fit.ending = garchlab_engine::Ending::Failed;
    let attempt = hand::Attempt::new(Shared::new(fitted), &[]).unwrap();
    assert!(attempt.verdict().starts_with("The search found no maximum"));
}

#[test]
fn a_variance_that_drifts_without_shocks_is_neither_constant_nor_stormy() {
    let [constant, drifting, growing] = [0.9, 0.999, 1.0].map(|beta| run("garch", &[0.02, 0.0, beta]));
    assert!(variance::settling(&constant).caption.contains("is constant"));
    assert!(variance::settling(&drifting).caption.contains("heads for 20.0"));
    assert_eq!(
        variance::band("GARCH", &drifting, &constant).title,
        "GARCH: the width moves"
    );
    assert!(!tails::settling(&growing, &[]).caption.contains("storm"));
    let rival = |phi| variance::rival(&constant.model, phi, &Draws::new(1, 1000)).unwrap();
    let titles = [0.0, 0.5].map(|phi| variance::band("AR(1)", &rival(phi), &constant).title);
    assert_eq!(titles, ["AR(1): nothing moves", "AR(1): the centre moves"]);
}

#[test]
fn a_price_that_leaves_the_figure_is_not_said_to_end_there() {
    let caption = |alpha| simulated::prices(&run("garch", &[0.02, alpha, 0.88]).path, None).caption;
    assert!(caption(0.1).contains("ends at"));
    assert!(caption(0.2).contains("beyond what can be drawn"));
}
