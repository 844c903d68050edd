//! Series and requests on which an estimator could panic, hang or mislead.

use garchlab_engine::{
    Choice, Draws, Ending, Error, ErrorKind, Fit, Mean, Model, Note, Options, Sample, Shocks, Spec, Variance, fit,
    fit_sample, stats,
};

use crate::{assert_close, assert_within, garch};

fn noise(seed: u64, length: usize) -> Vec<f64> {
    garch(1.0, &[0.0], &[], None)
        .simulate(&Draws::new(seed, length))
        .returns
}

fn fitted(returns: &[f64], spec: Spec) -> Fit {
    fit(returns, spec, Options::default()).unwrap()
}

#[test]
fn refuses_what_cannot_be_fitted() {
    let refusal = |returns: &[f64]| fit(returns, Spec::default(), Options::default()).unwrap_err();
    assert_eq!(refusal(&[]), Error::TooShort { found: 0, needed: 30 });
    assert_eq!(refusal(&[0.1; 100]), Error::Constant);
    assert_eq!(refusal(&[noise(1, 99), vec![f64::NAN]].concat()), Error::Magnitude);
    assert_eq!(refusal(&[noise(1, 99), vec![1e200]].concat()), Error::Magnitude);
    assert!(
        Spec::default()
            .with_lags(4, 1)
            .unwrap_err()
            .to_string()
            .contains("1 to 3 ARCH lags")
    );
    assert!(Model::new(Spec::default(), vec![0.0, 0.0, 0.1, 0.8]).is_err());
    assert!(Model::new(Spec::default(), vec![0.0]).is_err());
}

#[test]
fn statistics_of_degenerate_series_do_not_exist() {
    for values in [&[][..], &[1.0], &[0.1; 50], &[f64::NAN; 50]] {
        assert_eq!(
            (
                stats::acf(values, 5),
                stats::pacf(values, 5),
                stats::Histogram::of(values)
            ),
            (None, None, None)
        );
        assert_eq!(
            [
                stats::ljung_box(values, 5, 0),
                stats::arch_lm(values, 5),
                stats::jarque_bera(values)
            ],
            [None; 3]
        );
    }
}

#[test]
fn no_clustering_is_a_result_on_a_bound() {
    let fits: Vec<Fit> = (0..20).map(|seed| fitted(&noise(seed, 600), Spec::default())).collect();
    assert!(fits.iter().all(|fit| fit.ending != Ending::Failed));
    let quiet: Vec<&Fit> = fits
        .iter()
        .filter(|fit| fit.notes.contains(&Note::NoClustering))
        .collect();
    assert!(!quiet.is_empty());
    for fit in quiet {
        let rows = fit.estimates(ErrorKind::Hessian);
        assert_eq!(fit.ending, Ending::Boundary);
        assert_eq!(fit.warnings().next(), Some(&Note::NoClustering));
        assert_eq!(
            (rows[2].value, rows[2].on_bound, rows[2].p_value, rows[3].standard_error),
            (0.0, true, None, None)
        );
        assert!(rows[0].standard_error.is_some());
    }
}

#[test]
fn the_cap_binds_on_an_explosive_path_unless_lifted() {
    let returns = garch(0.1, &[0.3], &[0.74], None).simulate(&Draws::new(1, 3000)).returns;
    let capped = fitted(&returns, Spec::default());
    assert_eq!((capped.ending, capped.model.persistence()), (Ending::Boundary, 1.0));
    assert!(capped.notes.contains(&Note::PersistenceCapped));
    assert_eq!(capped.warnings().next(), None, "a binding cap is a valid result");
    let mut lifted = Options::default();
    lifted.allow_nonstationary = true;
    let free = fit(&returns, Spec::default(), lifted).unwrap();
    assert!(free.model.persistence() > 1.0 && free.log_likelihood > capped.log_likelihood);
    assert!(free.notes.contains(&Note::Nonstationary));
}

#[test]
fn a_stale_ending_is_reported_as_a_failure_with_no_forecast() {
    let returns = [noise(2, 300), vec![0.0; 200]].concat();
    let failed = fitted(&returns, Spec::default().with_mean(Mean::Zero));
    assert_eq!((failed.ending, &failed.notes[0]), (Ending::Failed, &Note::Unbounded));
    assert_eq!(failed.forecast(&returns, 5), None);
    assert!(
        failed
            .estimates(ErrorKind::Robust)
            .iter()
            .all(|row| row.standard_error.is_none())
    );
}

#[test]
#[ignore = "slow"]
fn more_lags_never_fit_worse() {
    for seed in 0..12 {
        let mut returns = garch(0.1, &[0.1], &[0.8], Some(4.0))
            .simulate(&Draws::new(seed, 150))
            .returns;
        returns[70] *= (seed % 3 * 15 + 1) as f64;
        for shocks in [Shocks::Normal, Shocks::StudentT] {
            let chain = [
                (Variance::Constant, 0, 0),
                (Variance::Arch, 1, 0),
                (Variance::Garch, 1, 1),
                (Variance::Garch, 2, 2),
            ];
            let spec = |(variance, p, q)| Spec::new(Mean::Constant, variance, shocks).with_lags(p, q).unwrap();
            let fits = chain.map(|order| fitted(&returns, spec(order)));
            assert!(
                fits.iter()
                    .all(|fit| fit.ending != Ending::Failed && fit.notes.contains(&Note::ShortSample(150)))
            );
            assert!(
                fits.is_sorted_by(|a, b| a.log_likelihood <= b.log_likelihood + 1e-6),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn an_explosive_path_ends_before_it_overflows() {
    let path = garch(2.0, &[1.0], &[1.0], Some(2.1)).simulate(&Draws::new(1, 100_000));
    assert!(path.exploded && !path.returns.is_empty());
    assert!(
        path.returns
            .iter()
            .chain(&path.variances)
            .all(|value| value.is_finite())
    );
}

#[test]
fn many_zeros_get_a_warning_and_make_a_free_tail_unbounded() {
    let returns: Vec<f64> = noise(3, 900)
        .iter()
        .enumerate()
        .map(|(t, z)| z * f64::from(t % 3 > 0))
        .collect();
    assert!(fitted(&returns, Spec::default()).notes.contains(&Note::ManyTies(33)));
    let spiked = fitted(&returns, Spec::default().with_shocks(Shocks::Ged));
    assert_eq!((spiked.ending, &spiked.notes[0]), (Ending::Failed, &Note::Unbounded));
}

/// With Laplace shocks and constant variance, μ is the median and σ is √2 times the mean distance from it. The standard
/// error of μ is σ/√(2n).
#[test]
fn a_maximum_on_a_corner_is_found_exactly() {
    let spec = Spec::new(Mean::Constant, Variance::Constant, Shocks::Laplace);
    let mut returns = Model::new(spec, vec![0.3, 4.0])
        .unwrap()
        .simulate(&Draws::new(1, 20_001))
        .returns;
    let fit = fitted(&returns, spec);
    returns.sort_by(f64::total_cmp);
    let sd = 2_f64.sqrt() * returns.iter().map(|value| (value - returns[10_000]).abs()).sum::<f64>() / 20_001.0;
    assert_eq!((fit.ending, &fit.notes[..]), (Ending::Converged, &[Note::Corner][..]));
    for &kind in ErrorKind::ALL {
        let rows = fit.estimates(kind);
        assert_within(rows[0].value, returns[10_000], 1e-7, "the median");
        assert_close(rows[1].value, sd * sd, 1e-7, "the variance");
        assert_close(
            rows[0].standard_error.unwrap(),
            sd / 40_002_f64.sqrt(),
            0.1,
            "the error",
        );
    }
}

/// In a regression on a one-day dummy with unit variance, the coefficient's standard error is √(1 + 1 / (n − 1)).
#[test]
fn a_regressor_that_rests_on_a_few_days_has_no_robust_error() {
    let returns = noise(3, 1000);
    let on =
        |days: std::ops::Range<usize>| -> Vec<f64> { (0..1000).map(|day| f64::from(days.contains(&day))).collect() };
    let plus = |first: Vec<f64>, second: Vec<f64>| first.iter().zip(second).map(|(a, b)| a + b).collect();
    let last_errors = |regressors: &[Vec<f64>]| {
        let add = |sample: Sample, values: &Vec<f64>| sample.with_regressor(&values[..]).unwrap();
        let sample = regressors.iter().fold(Sample::new(&returns[..]), add);
        let spec = Spec::default().with_regressors(regressors.len()).unwrap();
        let fit = fit_sample(&sample, spec, Options::default(), &[], &mut |_| {}).unwrap();
        let is_noted = fit.notes.iter().any(|note| matches!(note, Note::SparseRegressor(_)));
        let [robust, hessian] =
            [ErrorKind::Robust, ErrorKind::Hessian].map(|kind| fit.estimates(kind)[regressors.len()].standard_error);
        assert_eq!(is_noted, robust.is_none());
        (robust, hessian.unwrap())
    };
    let (robust, hessian) = last_errors(&[on(400..401)]);
    assert!(robust.is_none() && (hessian - 1.0).abs() < 0.15, "{robust:?} {hessian}");
    assert_eq!(last_errors(&[on(400..403)]).0, None);
    assert_eq!(last_errors(&[plus(on(0..400), on(401..1000))]).0, None);
    assert_eq!(
        last_errors(&[noise(4, 1000), plus(noise(4, 1000), on(400..401))]).0,
        None
    );
    assert!(last_errors(&[on(400..420)]).0.is_some());
    assert!(last_errors(&[noise(4, 1000)]).0.is_some());
}

#[test]
fn regressors_that_say_nothing_new_are_refused() {
    let (returns, spec) = (noise(1, 200), Spec::default().with_regressors(1).unwrap());
    let refusal = |sample: &Sample, spec| fit_sample(sample, spec, Options::default(), &[], &mut |_| {}).unwrap_err();
    let with = |values: &[f64]| Sample::new(&returns[..]).with_regressor(values);
    assert_eq!(refusal(&Sample::new(&returns[..]), spec), Error::Regressors);
    assert_eq!(
        [with(&[1.0]), with(&[f64::NAN; 200])].map(Result::unwrap_err),
        [Error::Regressors, Error::Regressors]
    );
    assert_eq!(refusal(&with(&[2.0; 200]).unwrap(), spec), Error::Collinear);
    assert_eq!(
        refusal(&with(&returns).unwrap(), spec.with_arma(1, 0).unwrap()),
        Error::Collinear
    );
    assert_eq!(
        refusal(&with(&[&returns[1..], &[0.0]].concat()).unwrap(), spec),
        Error::Predictable
    );
}
