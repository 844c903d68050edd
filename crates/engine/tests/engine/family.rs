//! The same laws, over every mean × variance × distribution.

use garchlab_engine::{
    Choice, Draws, Ending, ErrorKind, Estimate, Init, Kurtosis, Mean, Method, Model, Options, Parameter, Premium, Role,
    Sample, Shocks, Spec, Variance, fit_sample, stats,
};

use crate::{assert_close, assert_within, model, sample_of};

/// Well inside the region where the fourth moment is finite. Second lags are used only by [`second_order`].
fn typical(spec: Spec) -> Model {
    let variance = match (spec.variance(), spec.garch_lags()) {
        (Variance::Constant, _) => "omega=1.2",
        (Variance::Arch, _) => "omega=0.7 alpha=0.25 alpha2=0.1",
        (Variance::Igarch, 1) => "omega=0.03 alpha=0.1 beta=0.9",
        (Variance::Igarch, _) => "omega=0.03 alpha=0.06 alpha2=0.06 beta=0.5 beta2=0.38",
        (Variance::Egarch, _) => "omega=0.02 alpha=0.2 gamma=-0.1 alpha2=0.1 gamma2=0.03",
        (Variance::Aparch, _) => "omega=0.15 alpha=0.12 gamma=0.4 alpha2=0.04 gamma2=-0.2 delta=1.4",
        _ => "omega=0.15 alpha=0.08 gamma=0.1 alpha2=0.03 gamma2=-0.02",
    };
    let betas = if spec.garch_lags() == 1 {
        "beta=0.75"
    } else {
        "beta=0.4 beta2=0.3"
    };
    let nu = if matches!(spec.shocks(), Shocks::Ged | Shocks::SkewGed) {
        1.4
    } else {
        10.0
    };
    // IGARCH's variance reaches thousands, and no filter can follow a premium of many standard deviations.
    let kappa = if (spec.variance(), spec.premium()) == (Variance::Igarch, Premium::Variance) {
        0.005
    } else {
        0.1
    };
    model(
        spec,
        &format!("{variance} {betas} nu={nu} xi=0.85 mu=0.1 ar=0.5 ma=-0.2 x=0.3 kappa={kappa}"),
    )
}

/// Every variance equation with every distribution, and a zero mean.
fn pairs() -> impl Iterator<Item = Spec> {
    Variance::ALL.iter().flat_map(|&variance| {
        Shocks::ALL
            .iter()
            .map(move |&shocks| Spec::new(Mean::Zero, variance, shocks))
    })
}

fn second_order(spec: Spec) -> Spec {
    spec.with_lags(2 * spec.arch_lags(), 2 * spec.garch_lags()).unwrap()
}

/// Each pair with every kind of mean.
fn combinations() -> impl Iterator<Item = Model> {
    pairs().flat_map(|zero| {
        let constant = zero.with_mean(Mean::Constant);
        let premiums = Premium::ALL.iter().map(|&premium| constant.with_premium(premium));
        let mut specs: Vec<Spec> = premiums
            .chain([
                zero,
                constant.with_arma(1, 1).unwrap(),
                constant.with_regressors(1).unwrap(),
            ])
            .collect();
        specs.dedup();
        specs.into_iter().map(typical)
    })
}

#[test]
fn filtering_a_simulated_path_returns_its_variances() {
    let draws = Draws::new(2, 1500);
    for model in combinations().chain(pairs().map(second_order).map(typical)) {
        let (path, name) = (model.simulate(&draws), model.spec().to_string());
        let (sample, skipped) = (sample_of(&path), model.spec().skipped());
        for &init in Init::ALL {
            let filtered = model.filter_sample(&sample, init);
            // The two start from different variances, which are forgotten by then.
            for t in 1000..1500 {
                assert_close(filtered.variances[t - skipped], path.variances[t], 1e-10, &name);
                assert_within(
                    filtered.residuals[t - skipped],
                    path.returns[t] - path.means[t],
                    1e-10,
                    &name,
                );
            }
            assert_eq!(
                model.forecast_sample(&sample, init, 700, 1).variances,
                [filtered.variances[700 - skipped]],
                "{name}"
            );
        }
    }
}

/// Fits a path of `truth` in two units, and gives the errors of the estimates in standard errors.
fn estimation_errors(seed: u64, truth: &Model) -> Vec<f64> {
    let (path, name) = (truth.simulate(&Draws::new(seed, 6000)), truth.spec().to_string());
    let fit_in = |factor: f64, other: f64, fixed: &[_]| {
        let times = |values: &[f64], factor: f64| values.iter().map(|value| value * factor).collect::<Vec<_>>();
        let add = |sample: Sample, x: &Vec<f64>| sample.with_regressor(times(x, other)).unwrap();
        let sample = path
            .regressors
            .iter()
            .fold(Sample::new(times(&path.returns, factor)), add);
        let fitted = fit_sample(&sample, truth.spec(), Options::default(), fixed, &mut |_| {}).unwrap();
        (fitted.model.filter_sample(&sample, Init::Sample).standardised(), fitted)
    };
    let ((z, fitted), (scaled_z, scaled)) = (fit_in(1.0, 1.0, &[]), fit_in(1e-4, 1e3, &[]));
    assert_within(
        scaled.log_likelihood + fitted.nobs as f64 * 1e-4_f64.ln(),
        fitted.log_likelihood,
        1e-5,
        &name,
    );
    assert_within(scaled.model.persistence(), fitted.model.persistence(), 1e-4, &name);
    assert_eq!((scaled.ending, &scaled.notes), (fitted.ending, &fitted.notes), "{name}");
    z.iter()
        .zip(&scaled_z)
        .for_each(|(a, b)| assert_within(*a, *b, 1e-3, &name));

    assert_ne!(fitted.ending, Ending::Failed, "{name}");
    assert!(
        fitted.log_likelihood > fit_in(1.0, 1.0, &Vec::from_iter(truth.parameters())).1.log_likelihood,
        "{name}"
    );
    let error = |(row, (parameter, value)): (Estimate, (Parameter, f64))| {
        assert_within(
            row.value,
            value,
            4.5 * row.standard_error.unwrap(),
            &format!("{name} {}", parameter.name()),
        );
        (row.value - value) / row.standard_error.unwrap()
    };
    fitted
        .estimates(ErrorKind::Robust)
        .into_iter()
        .zip(truth.parameters())
        .map(error)
        .collect()
}

#[test]
#[ignore = "slow"]
fn estimates_recover_the_truth_whatever_the_unit() {
    let half = |first: usize| -> Vec<f64> {
        (0..)
            .zip(combinations())
            .skip(first)
            .step_by(2)
            .flat_map(|(seed, truth)| estimation_errors(seed, &truth))
            .collect()
    };
    let errors = std::thread::scope(|scope| {
        let odd = scope.spawn(|| half(1));
        [half(0), odd.join().unwrap()].concat()
    });
    assert_within(
        stats::Summary::of(&errors).unwrap().sd,
        1.0,
        0.08,
        "the spread of the errors, in standard errors",
    );
}

/// Over many continuations of one history, the variance must have the mean or the quantiles that were forecast.
#[test]
#[ignore = "slow"]
fn forecasts_agree_with_simulation() {
    const STEP: usize = 6;
    // It fills the backcast's window, so that adding returns does not move the first variance.
    let storm = [&[1.0; 73][..], &[0.5, -4.0]].concat();
    for model in pairs().flat_map(|spec| [spec, second_order(spec)]).map(typical) {
        let name = model.spec().to_string();
        let forecast = model.forecast_sample(&Sample::new(&storm[..]), Init::Backcast, 75, STEP);
        // Each continuation is built a return at a time through the public filter, with no formula of the forecast's.
        let z = Model::new(noise_spec(&model), noise_values(&model))
            .unwrap()
            .simulate(&Draws::new(9, 4000 * STEP))
            .returns;
        let ends: Vec<f64> = z.chunks(STEP).map(|z| continued(&model, &storm, &z[1..])).collect();
        let last = forecast.variances[STEP - 1];
        if forecast.method != Method::SimulatedMedian {
            let error = stats::Summary::of(&ends).map_or(0.0, |ends| ends.sd / 4000_f64.sqrt());
            assert_within(ends.iter().sum::<f64>() / 4000.0, last, 4.0 * error + 1e-9, &name);
        }
        for (quantile, share) in forecast
            .quantiles
            .last()
            .into_iter()
            .flatten()
            .zip([0.05, 0.5, 0.95_f64])
        {
            let below = ends.iter().filter(|end| *end < quantile).count() as f64 / 4000.0;
            assert_within(
                below,
                share,
                4.0 * (share * (1.0 - share) * (1.0 / 4000.0 + 1.0 / 2003.0)).sqrt(),
                &name,
            );
        }
        let fat_tailed = matches!(model.spec().shocks(), Shocks::StudentT | Shocks::SkewT);
        let method = match model.spec().variance() {
            Variance::Aparch => Method::Simulated,
            Variance::Egarch if fat_tailed => Method::SimulatedMedian,
            _ => Method::Exact,
        };
        assert_eq!(forecast.method, method, "{name}");
    }
}

fn noise_spec(model: &Model) -> Spec {
    model.spec().with_variance(Variance::Constant)
}

fn noise_values(model: &Model) -> Vec<f64> {
    let shape = model
        .parameters()
        .filter(|pair| matches!(pair.0.role, Role::Nu | Role::GedShape | Role::Xi));
    [1.0].into_iter().chain(shape.map(|pair| pair.1)).collect()
}

/// The variance that follows `history` and then the shocks `z`.
fn continued(model: &Model, history: &[f64], z: &[f64]) -> f64 {
    let mut returns = history.to_vec();
    let next = |returns: &[f64]| {
        *model
            .filter(&[returns, &[0.0]].concat(), Init::Backcast)
            .variances
            .last()
            .unwrap()
    };
    z.iter().for_each(|z| returns.push(z * next(&returns).sqrt()));
    next(&returns)
}

#[test]
#[ignore = "slow"]
fn long_run_moments_agree_with_long_simulations() {
    let draws = Draws::new(3, 1_000_000);
    for model in pairs().flat_map(|spec| [spec, second_order(spec)]).map(typical) {
        let (variances, name) = (model.simulate(&draws).variances, model.spec().to_string());
        let mean = |power: i32| variances.iter().map(|variance| variance.powi(power)).sum::<f64>() / 1e6;
        let fat_egarch = model.spec().variance() == Variance::Egarch
            && matches!(model.spec().shocks(), Shocks::StudentT | Shocks::SkewT);
        let Some(variance) = model.long_run_variance() else {
            assert!(fat_egarch || model.spec().variance() == Variance::Igarch, "{name}");
            continue;
        };
        assert_close(mean(1), variance, 0.01, &name);
        assert_close(
            model.forecast(&[3.0, -9.0], Init::Sample, 2, 400)[399],
            variance,
            0.01,
            &name,
        );
        let Kurtosis::Finite(kurtosis) = model.kurtosis() else {
            panic!("{name} has a kurtosis")
        };
        // With fatter shocks, a simulation settles on the fourth moment too slowly to judge it.
        if let Some(of_shocks) = model.distribution().kurtosis().filter(|&of_shocks| of_shocks < 4.5) {
            assert_close(of_shocks * mean(2) / mean(1).powi(2), kurtosis, 0.05, &name);
        }
    }
}

/// APARCH has no formula. These are as persistent as estimates for stock indices.
#[test]
#[ignore = "slow"]
fn the_approximate_long_run_variance_of_aparch_is_within_two_percent() {
    let draws = Draws::new(4, 4_000_000);
    for (shocks, delta, alpha) in [
        (Shocks::Normal, 0.7, 0.09),
        (Shocks::Normal, 1.3, 0.08),
        (Shocks::StudentT, 1.2, 0.08),
        (Shocks::Ged, 2.6, 0.03),
    ] {
        let nu = if shocks == Shocks::Ged { 1.5 } else { 8.0 };
        let values = format!("omega=0.02 alpha={alpha} gamma=0.6 beta=0.9 delta={delta} nu={nu}");
        let model = model(Spec::new(Mean::Zero, Variance::Aparch, shocks), &values);
        assert_close(
            model.simulate(&draws).variances.iter().sum::<f64>() / 4e6,
            model.long_run_variance().unwrap(),
            0.02,
            &values,
        );
    }
}

#[test]
fn theory_has_its_closed_forms() {
    let (normal, size) = (
        |variance| Spec::new(Mean::Zero, variance, Shocks::Normal),
        std::f64::consts::FRAC_2_PI.sqrt(),
    );
    let values = "omega=0.1 alpha=0.05 gamma=0.1 beta=0.8";
    assert_close(model(normal(Variance::Gjr), values).persistence(), 0.9, 1e-12, "GJR");

    // He and Teräsvirta (1999): E σ² = ω² (1 + m₁) / ((1 − m₁)(1 − m₂)), where m is a moment of α|z| + γ|z|1[z<0] + β.
    let (tarch, m1, m2) = (
        model(normal(Variance::Tarch), values),
        0.1 * size + 0.8,
        0.0125 + 0.16 * size + 0.64,
    );
    assert_close(tarch.persistence(), m1, 1e-12, "TARCH");
    assert_close(
        tarch.long_run_variance().unwrap(),
        0.01 * (1.0 + m1) / ((1.0 - m1) * (1.0 - m2)),
        1e-10,
        "TARCH",
    );

    // Nelson (1991): E exp(a|z| + gz) = Σ± exp((a ± g)²/2) Φ(a ± g).
    let egarch = model(normal(Variance::Egarch), values);
    let factor = |a: f64, g: f64| {
        [a + g, a - g]
            .map(|w| (0.5 * w * w - a * size).exp() * egarch.distribution().cdf(w))
            .iter()
            .sum::<f64>()
    };
    let product: f64 = (0..200)
        .map(|k| factor(0.05 * 0.8_f64.powi(k), 0.1 * 0.8_f64.powi(k)))
        .product();
    assert_close(
        egarch.long_run_variance().unwrap(),
        0.5_f64.exp() * product,
        1e-5,
        "EGARCH",
    );
    assert_close(
        egarch.half_life().unwrap(),
        0.5_f64.ln() / 0.8_f64.ln(),
        1e-12,
        "EGARCH",
    );

    let line =
        model(normal(Variance::Igarch), "omega=0.2 alpha=0.1 beta=0.9").forecast(&[1.0, 2.0], Init::Sample, 2, 50);
    assert_close(line[49] - line[0], 49.0 * 0.2, 1e-12, "IGARCH");

    let news = model(normal(Variance::Gjr), values).news_impact(2.0);
    assert_close(news.after(-3.0), 0.1 + 0.15 * 9.0 + 1.6, 1e-12, "a fall");
    assert_close(news.after(3.0), 0.1 + 0.05 * 9.0 + 1.6, 1e-12, "a rise");
    assert_close(news.symmetric(3.0), 0.1 + 0.1 * 9.0 + 1.6, 1e-6, "either, under GARCH");
}
