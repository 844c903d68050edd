//! Value at risk in simple returns and in shares of value, against closed forms.

use garchlab_engine::risk::{Assessment, Exposure, Method};
use garchlab_engine::stats::Summary;
use garchlab_engine::{Choice, Compounding, Distribution, Draws, Init, Mean, Model, Sample, Shocks, Spec, Variance};

use crate::{assert_close, assert_within, garch, model};

const SIMPLE: Compounding = Compounding::Simple { whole: 100.0 };
const LOG: Compounding = Compounding::Log { whole: 100.0 };

fn independent_normal(sd: f64) -> Model {
    let spec = Spec::new(Mean::Zero, Variance::Constant, Shocks::Normal);
    model(spec, &format!("omega={}", sd * sd))
}

/// Returns with a mean of exactly 0 and this standard deviation.
fn alternating(sd: f64) -> Sample {
    Sample::new([sd, -sd].repeat(500))
}

fn exposure(assessment: &Assessment<'_>, method: Method, horizon: usize, tail: f64) -> Exposure {
    assessment.outcomes(method, horizon).exposure(tail).unwrap()
}

#[test]
fn simple_returns_multiply_and_the_others_add() {
    assert_within(SIMPLE.total(&[-50.0, -50.0, -44.0]), -86.0, 1e-12, "percent");
    assert_within(
        Compounding::Simple { whole: 1.0 }.total(&[0.1, -0.1]),
        -0.01,
        1e-15,
        "fractions",
    );
    assert_eq!(SIMPLE.total(&[-150.0, -150.0, 500.0]), -100.0);
    assert_eq!(
        [LOG, Compounding::Differences].map(|kind| kind.total(&[-100.0, -44.0])),
        [-144.0; 2]
    );
}

/// Any 20 of these returns hold ten of each sign, and so grow by 0.99¹⁰.
#[test]
fn history_is_compounded() {
    let (model, sample) = (independent_normal(10.0), alternating(10.0));
    let assessment = Assessment::new(&model, &sample, Init::Sample, 400).with_compounding(SIMPLE);
    let got = exposure(&assessment, Method::Historical, 20, 0.01);
    assert_close(got.value_at_risk, 100.0 * (1.0 - 0.99_f64.powi(10)), 1e-10, "history");
    // Resampled, the rises are binomial. P(at most 5 of 20) is 2.07%, and P(at most 6) is 5.77%.
    let got = exposure(&assessment, Method::Filtered, 20, 0.04);
    let expected = 100.0 * (1.0 - 1.1_f64.powi(6) * 0.9_f64.powi(14));
    assert_close(got.value_at_risk, expected, 1e-10, "filtered");
}

/// By the central limit theorem the log of 60 compounded normals is nearly normal. For σ = 0.05, Taylor's series gives
/// ln(1 + R) the mean −σ²/2 − 3σ⁴/4 and the variance σ² + 5σ⁴/2. Summing would give a loss of 90%.
#[test]
fn compounded_normals_are_nearly_lognormal() {
    let (model, sample) = (independent_normal(5.0), alternating(5.0));
    let assessment = Assessment::new(&model, &sample, Init::Sample, 400).with_compounding(SIMPLE);
    let variance = 0.05_f64.powi(2);
    let mean = -60.0 * (0.5 * variance + 0.75 * variance * variance);
    let sd = (60.0 * (variance + 2.5 * variance * variance)).sqrt();
    for method in [Method::Fitted, Method::Normal] {
        let got = exposure(&assessment, method, 60, 0.01).value_at_risk;
        assert_close(got, -100.0 * (mean - 2.3263 * sd).exp_m1(), 0.015, method.key());
    }
}

/// With φ and Φ the normal's, E[max(σz, −1); z ≤ q] = −Φ(−1/σ) + σ (φ(1/σ) − φ(q)).
#[test]
fn one_simple_return_loses_at_most_everything() {
    let (model, sample) = (independent_normal(50.0), alternating(50.0));
    let assessment = Assessment::new(&model, &sample, Init::Sample, 400).with_compounding(SIMPLE);
    let normal = Distribution::normal();
    let z = normal.quantile(0.05).unwrap();
    let got = exposure(&assessment, Method::Fitted, 1, 0.05);
    let expected = 100.0 * (normal.cdf(-2.0) + 0.5 * (normal.density(z) - normal.density(2.0))) / 0.05;
    assert_close(got.value_at_risk, -50.0 * z, 1e-10, "value at risk");
    assert_close(got.expected_shortfall, expected, 1e-7, "expected shortfall");
    let beyond = exposure(&assessment, Method::Fitted, 1, 0.01);
    assert_eq!([beyond.value_at_risk, beyond.expected_shortfall], [100.0; 2]);
    assert_eq!(assessment.record(Method::Fitted, 0.01).limits[0], 100.0);
}

/// For a normal log return, E[eʳ; r ≤ σq] = exp(σ²/2) Φ(q − σ).
#[test]
fn a_log_return_in_value_is_lognormal() {
    let (model, sample) = (independent_normal(8.0), alternating(8.0));
    let assessment = Assessment::new(&model, &sample, Init::Sample, 400).with_compounding(LOG);
    let normal = Distribution::normal();
    let z = normal.quantile(0.01).unwrap();
    let sd = 0.01 * Summary::of(sample.returns()).unwrap().sd * 60_f64.sqrt();
    let shortfall = 100.0 * (1.0 - (0.5 * sd * sd).exp() * normal.cdf(z - sd) / 0.01);
    assert_within(
        exposure(&assessment, Method::Normal, 60, 0.01).value_at_risk,
        144.2,
        0.1,
        "in logs",
    );
    // The simulation has 200 paths in its tail.
    for (method, tolerance) in [(Method::Normal, 1e-4), (Method::Fitted, 0.015)] {
        let got = assessment.outcomes(method, 60).in_value().exposure(0.01).unwrap();
        assert_close(got.value_at_risk, -100.0 * (sd * z).exp_m1(), tolerance, method.key());
        assert_close(got.expected_shortfall, shortfall, tolerance, method.key());
    }
}

#[test]
fn no_method_loses_more_than_everything() {
    let model = garch(60.0, &[0.3], &[0.69], Some(3.0));
    let sample = Sample::new(model.simulate(&Draws::new(1, 4000)).returns);
    for (compounding, horizon) in [(SIMPLE, 1), (SIMPLE, 60), (LOG, 1), (LOG, 60)] {
        let assessment = Assessment::new(&model, &sample, Init::Sample, 2000).with_compounding(compounding);
        for &method in Method::ALL {
            let outcomes = assessment.outcomes(method, horizon).in_value();
            for tail in [0.1, 0.01, 0.001] {
                let got = outcomes.exposure(tail).unwrap();
                assert!(
                    got.value_at_risk <= got.expected_shortfall + 1e-9 && got.expected_shortfall <= 100.0,
                    "{compounding:?} {method:?} {horizon} {tail}: {got:?}"
                );
            }
        }
    }
}
