//! The likelihood around a fit, against separate fits and direct filtering.

use garchlab_engine::{
    Draws, Fit, Mean, Options, Others, Parameter, Premium, Sample, Shocks, Spec, Variance, fit_sample,
};

use crate::{assert_within, assignments, model, sample_of};

/// Fits in fractions, whose ω is far from its standard value.
fn fits() -> impl Iterator<Item = (Sample, Fit)> {
    let plain = |variance, shocks| Spec::new(Mean::Constant, variance, shocks);
    let cases = [
        (plain(Variance::Garch, Shocks::Normal), "omega=5e-6 alpha=0.1 beta=0.85"),
        (
            plain(Variance::Gjr, Shocks::StudentT).with_arma(0, 3).unwrap(),
            "omega=5e-6 alpha=0.06 gamma=0.1 beta=0.82",
        ),
        (
            plain(Variance::Egarch, Shocks::Normal).with_premium(Premium::LogVariance),
            "omega=-0.5 alpha=0.2 gamma=-0.1 beta=0.94",
        ),
        (
            plain(Variance::Aparch, Shocks::SkewT),
            "omega=1e-4 alpha=0.1 gamma=0.3 beta=0.85 delta=1.5",
        ),
    ];
    cases.into_iter().map(|(spec, values)| {
        let truth = model(
            spec,
            &format!("{values} mu=0.001 kappa=0.0001 ma=0.4 ma2=0.3 ma3=-0.2 nu=7 xi=0.9"),
        );
        let sample = sample_of(&truth.simulate(&Draws::new(2, 2000)));
        let fit = fit_sample(&sample, spec, Options::default(), &[], &mut |_| {}).unwrap();
        (sample, fit)
    })
}

fn points(spec: Spec) -> Vec<Vec<(Parameter, f64)>> {
    ["alpha=0.2 beta=0.6", "alpha=0.12 beta=0.8", "alpha=0.05 beta=0.88"]
        .map(|values| assignments(spec, values))
        .into()
}

#[test]
fn a_slice_is_the_sum_of_the_contributions() {
    for (sample, fit) in fits() {
        let total = |changes: &[_]| {
            let model = fit.model_at(changes).unwrap();
            model
                .contributions(&model.filter_sample(&sample, fit.options.init))
                .iter()
                .sum::<f64>()
        };
        assert_within(total(&[]), fit.log_likelihood, 1e-7, "at the estimates");
        let points = points(fit.model.spec());
        for (spot, point) in fit.spots(&sample, &points, Others::Held).into_iter().zip(&points) {
            assert_within(spot.unwrap().log_likelihood, total(point), 1e-6, "elsewhere");
        }
    }
}

/// The finest shade of the surface is 3 deep, and a profile is read at 1.92.
#[test]
fn a_profile_is_the_maximum_with_those_values_fixed() {
    for (sample, fit) in fits() {
        let (spec, points) = (fit.model.spec(), points(fit.model.spec()));
        for (spot, point) in fit.spots(&sample, &points, Others::Refitted).into_iter().zip(&points) {
            let mut uncapped = Options::default();
            uncapped.allow_nonstationary = true;
            let best = fit_sample(&sample, spec, uncapped, point, &mut |_| {}).unwrap();
            assert_within(
                spot.unwrap().log_likelihood,
                best.log_likelihood,
                0.02,
                &format!("{spec} {point:?}"),
            );
        }
    }
}

#[test]
fn the_optimiser_climbs_from_any_start_to_the_estimates() {
    for (sample, fit) in fits() {
        let spec = fit.model.spec();
        for start in
            ["alpha=0.05 beta=0.7", "alpha=0.3 beta=0.3", "alpha=0.3 beta=0.95"].map(|values| assignments(spec, values))
        {
            let steps = fit.climb(&sample, &start);
            assert!(
                steps
                    .windows(2)
                    .all(|pair| pair[1].log_likelihood > pair[0].log_likelihood - 1e-4),
                "{spec} {start:?}"
            );
            assert_within(
                steps.last().unwrap().log_likelihood,
                fit.log_likelihood,
                0.01,
                &format!("{spec} {start:?}"),
            );
            assert!(steps[0].model.persistence() <= 1.0);
        }
        let omega = fit.model.parameters().find(|pair| pair.0.name() == "omega").unwrap();
        let first = &fit.climb(&sample, &[omega, assignments(spec, "beta=0.3")[0]])[0];
        assert_within(
            first.model.value(omega.0.role).unwrap() / omega.1,
            1.0,
            1e-9,
            "ω at the start",
        );
        let start = assignments(spec, "alpha=0.3 beta=0.3");
        assert!(
            start
                .iter()
                .all(|pair| fit.climb(&sample, &start)[0].model.value(pair.0.role) == Some(pair.1))
        );
    }
}

#[test]
fn values_that_make_no_model_have_no_height() {
    let (sample, fit) = fits().nth(1).unwrap();
    let negative = [assignments(fit.model.spec(), "alpha=0.1 gamma=-0.3")];
    assert!(
        [Others::Held, Others::Refitted]
            .iter()
            .all(|&others| fit.spots(&sample, &negative, others) == [None])
    );

    let spec = Spec::new(Mean::Zero, Variance::Igarch, Shocks::Normal);
    let fit = fit_sample(&sample, spec, Options::default(), &[], &mut |_| {}).unwrap();
    assert_eq!(
        fit.model_at(&assignments(spec, "alpha=0.4")).unwrap().persistence(),
        1.0
    );
    assert!(fit.model_at(&assignments(spec, "alpha=1.4")).is_err());
}
