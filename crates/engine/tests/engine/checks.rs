//! The verdicts and the checklist, on series whose truth is known.

use garchlab_engine::checks::{Battery, Question};
use garchlab_engine::{
    Draws, Init, Mean, Options, RiskMetrics, Sample, Shocks, Spec, Variance, fit, fit_sample, stats,
};

use crate::{garch, model};

fn battery(returns: &[f64], spec: Spec) -> Battery {
    let fitted = fit(returns, spec, Options::default()).unwrap();
    Battery::of_standardised(&fitted, &fitted.model.filter(returns, Init::Sample), 10)
}

#[test]
fn verdicts_tell_clustering_from_noise() {
    let path = |alpha: f64, length: usize| {
        garch(0.1, &[alpha], &[0.7], None)
            .simulate(&Draws::new(1, length))
            .returns
    };
    let verdict = |returns: &[f64]| Battery::of_series(returns, 10).on_returns();
    assert!(verdict(&path(0.2, 2000)).starts_with("There is an ARCH effect"));
    assert!(verdict(&path(0.0, 2000)).contains("find no ARCH effect"));
    assert!(verdict(&[path(0.2, 1000), vec![200.0], path(0.2, 1000)].concat()).contains("one huge value blinds them"));
    assert!(verdict(&path(0.2, 15)).contains("cannot be computed"));
    assert_eq!(Battery::of_series(&[1.0; 50], 10).test(Question::Uniformity), None);
}

#[test]
fn following_the_checklist_leads_to_the_true_model() {
    let truth = Spec::new(Mean::Constant, Variance::Gjr, Shocks::SkewT)
        .with_arma(1, 0)
        .unwrap();
    let values = "mu=0 ar=0.2 omega=0.05 alpha=0.02 gamma=0.2 beta=0.83 nu=6 xi=0.75";
    let returns = model(truth, values).simulate(&Draws::new(2, 8000)).returns;
    let next = |spec: &Spec| {
        battery(&returns, *spec)
            .checklist(*spec)
            .iter()
            .find_map(|finding| finding.next)
    };
    // The tests of the mean assume that the variance is right, so the walk starts from GARCH.
    assert_eq!(
        std::iter::successors(Some(Spec::default()), next).take(10).last(),
        Some(truth)
    );
    let at_truth = battery(&returns, truth);
    assert!(
        at_truth
            .checklist(truth)
            .iter()
            .all(|finding| finding.passes == Some(true))
    );
    assert_eq!(
        [Question::Correlation, Question::SquaresCorrelation].map(|q| at_truth.test(q).unwrap().df),
        [9, 10]
    );
}

#[test]
fn leftover_clustering_is_blamed_on_neither_asymmetry_nor_the_mean() {
    let arch = Spec::default().with_variance(Variance::Arch);
    let blames = |seed: u64| {
        let returns = garch(0.3, &[0.1, 0.3], &[0.4], None)
            .simulate(&Draws::new(seed, 2000))
            .returns;
        let [mean, variance, _] = battery(&returns, arch).checklist(arch);
        assert_eq!((variance.passes, variance.next), (Some(false), Some(Spec::default())));
        mean.passes == Some(false)
    };
    assert!(!(0..10).any(blames));

    // RiskMetrics reacts too little to this symmetric path, which Engle and Ng's size terms both see.
    let (spec, sample) = (
        arch.with_variance(Variance::Igarch),
        Sample::new(garch(0.3, &[0.6], &[0.1], None).simulate(&Draws::new(1, 1000)).returns),
    );
    let fitted = fit_sample(
        &sample,
        spec,
        Options::default(),
        &RiskMetrics::Fixed.fixed(),
        &mut |_| {},
    )
    .unwrap();
    let tests = Battery::of_standardised(&fitted, &fitted.model.filter_sample(&sample, Init::Sample), 10);
    assert!(tests.finds_fault(Question::Asymmetry));
    assert_eq!(tests.checklist(spec)[1].next, spec.with_lags(2, 1).ok());
}

#[test]
fn the_partial_autocorrelations_of_squares_suggest_the_order_of_arch() {
    for alphas in [&[0.0][..], &[0.2], &[0.1, 0.05, 0.15]] {
        let squares =
            stats::squared_deviations(&garch(0.5, alphas, &[], None).simulate(&Draws::new(1, 10_000)).returns);
        let order = stats::autoregressive_order(&stats::pacf(&squares, 12).unwrap(), 10_000);
        assert_eq!(order, alphas.iter().filter(|alpha| **alpha > 0.0).count());
    }
}
