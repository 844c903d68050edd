//! Holding parameters fixed.

use garchlab_engine::{
    Choice, Draws, Ending, Error, ErrorKind, Fit, Init, Mean, Note, Options, Premium, RiskMetrics, Sample, Shocks,
    Spec, Variance, fit_sample,
};

use crate::{assert_close, assert_within, assignments, model};

/// In fractions, so that a fixed value has to cross the estimator's rescaling.
fn sample() -> Sample {
    let spec = Spec::new(Mean::Constant, Variance::Gjr, Shocks::SkewT)
        .with_arma(1, 0)
        .unwrap();
    let values = "mu=5e-4 ar=0.2 omega=4e-6 alpha=0.05 gamma=0.1 beta=0.86 nu=8 xi=0.9";
    Sample::new(model(spec, values).simulate(&Draws::new(1, 2500)).returns)
}

fn holding(spec: Spec, values: &str) -> Result<Fit, Error> {
    fit_sample(
        &sample(),
        spec,
        Options::default(),
        &assignments(spec, values),
        &mut |_| {},
    )
}

#[test]
#[ignore = "slow"]
fn holding_any_parameter_at_its_estimate_changes_nothing() {
    for &variance in Variance::ALL {
        let spec = Spec::new(Mean::Constant, variance, Shocks::SkewT)
            .with_arma(0, 2)
            .unwrap()
            .with_premium(Premium::LogVariance);
        let free = holding(spec, "").unwrap();
        for (index, (parameter, value)) in free.model.parameters().enumerate() {
            let (held, name) = (
                holding(spec, &format!("{}={value}", parameter.name())).unwrap(),
                format!("{spec} {}", parameter.name()),
            );
            let row = held.estimates(ErrorKind::Robust)[index];
            assert_within(held.log_likelihood, free.log_likelihood, 1e-5, &name);
            assert_eq!(
                (row.value, row.fixed, row.standard_error),
                (value, true, None),
                "{name}"
            );
            assert_within(held.aic(), free.aic() - 2.0, 1e-4, &name);
        }
    }
}

#[test]
fn special_cases_are_the_models_they_should_be() {
    let plain = Spec::default();
    let cases = [
        (
            plain.with_variance(Variance::Aparch),
            "delta=2",
            plain.with_variance(Variance::Gjr),
        ),
        (
            plain.with_variance(Variance::Aparch),
            "delta=1",
            plain.with_variance(Variance::Tarch),
        ),
        (plain.with_variance(Variance::Gjr), "gamma=0", plain),
        (
            plain.with_shocks(Shocks::SkewGed),
            "nu=1 xi=1",
            plain.with_shocks(Shocks::Laplace),
        ),
        (plain.with_shocks(Shocks::Ged), "nu=2 mu=0", plain.with_mean(Mean::Zero)),
    ];
    for (general, values, special) in cases {
        let (held, named) = (holding(general, values).unwrap(), holding(special, "").unwrap());
        assert_within(held.log_likelihood, named.log_likelihood, 1e-6, values);
        assert_close(held.model.persistence(), named.model.persistence(), 1e-5, values);
        assert_close(
            held.model.long_run_variance().unwrap(),
            named.model.long_run_variance().unwrap(),
            1e-4,
            values,
        );
    }
}

#[test]
fn riskmetrics_is_an_exponential_average_with_a_flat_forecast() {
    let (spec, sample) = (Spec::new(Mean::Zero, Variance::Igarch, Shocks::Normal), sample());
    let [fixed, estimated] = [RiskMetrics::Fixed, RiskMetrics::Estimated]
        .map(|kind| fit_sample(&sample, spec, Options::default(), &kind.fixed(), &mut |_| {}).unwrap());
    let start = fixed.model.filter_sample(&sample, Init::Sample).mean_square();
    let average = sample
        .returns()
        .iter()
        .fold(start, |average, value| 0.94 * average + 0.06 * value * value);
    fixed
        .forecast_sample(&sample, 20)
        .unwrap()
        .variances
        .iter()
        .for_each(|&step| assert_close(step, average, 1e-10, "forecast"));
    assert_eq!(
        (fixed.ending, fixed.aic()),
        (Ending::Converged, -2.0 * fixed.log_likelihood)
    );
    let rows = estimated.estimates(ErrorKind::Hessian);
    assert!(estimated.log_likelihood > fixed.log_likelihood && rows[2].implied);
    assert_close(
        rows[2].standard_error.unwrap(),
        rows[1].standard_error.unwrap(),
        1e-12,
        "λ is 1 − α",
    );
}

#[test]
fn fixed_values_beyond_the_cap_lift_it_and_impossible_ones_are_refused() {
    let (plain, family) = (Spec::default(), |variance| Spec::default().with_variance(variance));
    assert!(
        holding(plain, "alpha=0.3 beta=0.8")
            .unwrap()
            .notes
            .contains(&Note::HeldNonstationary)
    );
    assert!(holding(plain, "beta=0.999").unwrap().model.persistence() <= 1.0);
    assert!(
        holding(family(Variance::Gjr), "gamma=-0.3")
            .unwrap()
            .model
            .parameters()
            .nth(2)
            .unwrap()
            .1
            >= 0.3
    );
    assert!(matches!(holding(plain, "alpha=-1"), Err(Error::OutOfRange { .. })));
    assert_eq!(holding(plain, "beta=5"), Err(Error::Unworkable));
    assert_eq!(
        holding(family(Variance::Gjr), "alpha=0.1 gamma=-0.2"),
        Err(Error::NegativeWeight)
    );
    assert_eq!(
        holding(family(Variance::Igarch), "alpha=0.2 beta=0.9"),
        Err(Error::NotIntegrated)
    );
    assert_eq!(holding(family(Variance::Igarch), "beta=1.1"), Err(Error::NotIntegrated));
    assert!(
        plain
            .parameter("delta")
            .unwrap_err()
            .to_string()
            .contains("mu, omega, alpha1, beta1")
    );
}
