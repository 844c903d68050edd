//! Return forecasts, value at risk and likelihood ratios, against arch, SciPy and simulation.

use garchlab_engine::compare::{self, Entry, Ratio};
use garchlab_engine::risk::{Assessment, Method};
use garchlab_engine::stats::Summary;
use garchlab_engine::{Choice, Dice, Draws, Init, Mean, Model, Options, Sample, Shocks, Spec, Variance, checks, fit};

use crate::cases::{number, numbers, reference, sample};
use crate::{assert_all_close, assert_close, assert_within, garch, model};

#[test]
fn the_figures_agree_with_python() {
    let stored = reference("out_of_sample");
    let (sample, risk) = (sample(&stored).unwrap(), &stored["risk"]);
    let spec = Spec::default().with_arma(1, 0).unwrap().with_shocks(Shocks::StudentT);
    let model = Model::new(spec, numbers(&risk["params"], 6)).unwrap();
    let origin = model.origin(&sample, Init::Backcast, usize::MAX);
    let outlook = origin.outlook(&origin.forecast(10).variances);
    for (got, key) in [(outlook.means, "means"), (outlook.variances, "variances")] {
        assert_all_close(&got, &numbers(&risk[key], 10), 1e-9, key);
    }
    let assessment = Assessment::new(&model, &sample, Init::Backcast, 1000);
    for &method in Method::ALL {
        // The 1% tail of 20,000 paths gives the two figures standard errors of about 2% and 2.5%.
        let simulated = if matches!(method, Method::Fitted | Method::Filtered) {
            0.05
        } else {
            1e-7
        };
        for (horizon, key, tolerance) in [(1, "one_period", 1e-7), (10, "ten_periods", simulated)] {
            let (got, expected) = (
                assessment.outcomes(method, horizon).exposure(0.01).unwrap(),
                &risk[key][method.key()],
            );
            assert_close(got.value_at_risk, number(&expected[0]), tolerance, key);
            assert_close(got.expected_shortfall, number(&expected[1]), tolerance, key);
        }
        let (record, expected) = (assessment.record(method, 0.01), &risk["records"][method.key()]);
        assert_eq!(record.breaches.len() as f64, number(&expected["breaches"]));
        assert_close(
            record.coverage.unwrap().statistic,
            number(&expected["kupiec"]),
            1e-8,
            "Kupiec",
        );
        assert_close(
            record.independence.unwrap().statistic,
            number(&expected["christoffersen"]),
            1e-8,
            "Christoffersen",
        );
    }
}

#[test]
fn a_value_at_risk_that_does_not_exist_is_not_tested() {
    let model = garch(0.05, &[0.1], &[0.85], None);
    let sample = Sample::new(model.simulate(&Draws::new(1, 3000)).returns);
    for window in [250, 998, 1000] {
        let assessment = Assessment::new(&model, &sample, Init::Sample, window);
        for &method in Method::ALL {
            let exists = window == 1000 || matches!(method, Method::Fitted | Method::Normal);
            let record = assessment.record(method, 0.001);
            assert_eq!(assessment.outcomes(method, 1).exposure(0.001).is_some(), exists);
            assert_eq!(record.is_tested(), exists);
            assert!(exists || (record.breaches.is_empty() && record.conditional_coverage.is_none()));
        }
    }
}

/// The figure at an origin is the one that the backtest holds the next return against.
#[test]
fn the_figures_at_an_origin_see_nothing_later() {
    let spec = Spec::default().with_arma(1, 0).unwrap();
    let model = model(spec, "mu=0.1 ar=0.2 omega=0.05 alpha=0.1 beta=0.85");
    let sample = Sample::new(model.simulate(&Draws::new(1, 2000)).returns);
    let at = |seen: usize| Assessment::new(&model, &sample, Init::Sample, 500).at_origin(seen);
    for &method in Method::ALL {
        let record = at(1200).record(method, 0.01);
        let exposure = at(1200).outcomes(method, 1).exposure(0.01).unwrap();
        assert_close(
            exposure.value_at_risk,
            record.limits[1200 - record.first],
            1e-12,
            method.key(),
        );
        let is_historical = matches!(method, Method::Filtered | Method::Historical);
        for (seen, horizon) in [(0, 1), (2, 1), (2, 5), (50, 5)] {
            assert_eq!(
                at(seen).outcomes(method, horizon).exposure(0.01).is_none(),
                is_historical
            );
        }
    }
}

#[test]
fn every_distribution_is_breached_as_often_and_as_far_as_it_says() {
    for &shocks in Shocks::ALL {
        let nu = if matches!(shocks, Shocks::Ged | Shocks::SkewGed) {
            1.3
        } else {
            6.0
        };
        let model = model(
            Spec::new(Mean::Constant, Variance::Constant, shocks),
            &format!("mu=0.3 omega=4 nu={nu} xi=0.8"),
        );
        let sample = Sample::new(model.simulate(&Draws::new(1, 400_000)).returns);
        let assessment = Assessment::new(&model, &sample, Init::Sample, 1);
        let (record, exposure) = (
            assessment.record(Method::Fitted, 0.05),
            assessment.outcomes(Method::Fitted, 1).exposure(0.05).unwrap(),
        );
        let loss = record
            .breaches
            .iter()
            .map(|&index| -sample.returns()[index])
            .sum::<f64>()
            / record.breaches.len() as f64;
        assert_close(record.breaches.len() as f64, record.expected, 0.025, shocks.key());
        assert_close(loss, exposure.expected_shortfall, 0.01, shocks.key());
    }
}

#[test]
fn simulated_paths_have_the_forecast_moments() {
    let spec = Spec::new(Mean::Constant, Variance::Gjr, Shocks::Normal)
        .with_arma(2, 1)
        .unwrap();
    let model = model(
        spec,
        "mu=0.2 ar=0.5 ar2=-0.2 ma=0.3 omega=0.1 alpha=0.03 gamma=0.1 beta=0.8",
    );
    let sample = Sample::new(model.simulate(&Draws::new(1, 500).with_shock(299, -5.0)).returns);
    let origin = model.origin(&sample, Init::Sample, 300);
    let variances = origin.forecast(12).variances;
    let outlook = origin.outlook(&variances);
    for step in 0..12 {
        let totals = Summary::of(&origin.totals(100_000, step + 1, &[])).unwrap();
        assert_within(
            totals.mean,
            outlook.means[..=step].iter().sum(),
            0.012 * totals.sd,
            "mean",
        );
        assert_close(
            totals.sd * totals.sd,
            outlook.total_variances[step],
            0.02,
            "variance of the sum",
        );
    }
}

/// The expected variances are the closed forms.
#[test]
fn a_fan_averages_to_the_forecast() {
    for (key, values) in [
        ("gjr", "omega=0.1 alpha=0.03 gamma=0.1 beta=0.8"),
        ("garch22", "omega=0.1 alpha=0.03 alpha2=0.1 beta=0.5 beta2=0.3"),
        ("tarch-t", "omega=0.1 alpha=0.03 gamma=0.1 beta=0.8 nu=9"),
        ("egarch", "omega=0.01 alpha=0.1 gamma=-0.1 beta=0.9"),
    ] {
        let model = model(Spec::default().with_key(key).unwrap(), &format!("mu=0 {values}"));
        let sample = Sample::new(model.simulate(&Draws::new(1, 500).with_shock(299, -5.0)).returns);
        let origin = model.origin(&sample, Init::Sample, 300);
        let (fan, mut sums) = (origin.fan(&Dice::new(100_000, 12), &[]), [0.0; 12]);
        (0..100_000).for_each(|path| {
            sums.iter_mut()
                .zip(fan.path(path))
                .for_each(|(sum, variance)| *sum += variance)
        });
        for (sum, variance) in sums.into_iter().zip(origin.forecast(12).variances) {
            assert_close(sum / 1e5, variance, 0.01, key);
        }
    }
}

/// With z of −2 or 1, the second variance is ω + (β + α z²) times the first.
#[test]
fn a_bootstrapped_fan_has_the_residuals_alone() {
    let (model, sample) = (garch(0.1, &[0.1], &[0.8], None), Sample::new(vec![1.0, -2.0, 0.5]));
    let origin = model.origin(&sample, Init::Sample, 3);
    let (first, fan) = (
        origin.forecast(1).variances[0],
        origin.fan(&Dice::new(1000, 2), &[-2.0, 1.0]),
    );
    for (got, factor) in fan
        .quantiles(1, [0.0, 0.4, 0.6, 1.0])
        .unwrap()
        .into_iter()
        .zip([0.9, 0.9, 1.2, 1.2])
    {
        assert_close(got, 0.1 + factor * first, 1e-12, "σ²");
    }
    assert_eq!((fan.horizon(), fan.quantiles(2, [0.5])), (2, None));
}

#[test]
fn keys_name_models_both_ways() {
    let base = Spec::default().with_arma(1, 0).unwrap();
    let named = [
        "garch",
        "arch",
        "arch12-t",
        "gjr21-skew-t",
        "constant-laplace",
        "egarch13-ged",
    ];
    for key in compare::usual_family().iter().map(String::as_str).chain(named) {
        assert_eq!(
            base.with_key(key).map(|spec| (spec.key(), spec.ar())),
            Some((key.into(), 1))
        );
    }
    assert!(
        ["", "garch4", "garch10", "arch13", "constant1", "gjr-", "garch1x"]
            .iter()
            .all(|key| base.with_key(key).is_none())
    );
    assert_eq!(
        ["garch-t", "gjr"].map(|key| compare::orders(base.with_key(key).unwrap()).len()),
        [12, 9]
    );
}

/// Under the null, half of the statistics are zero and 5% exceed 2.71 (Self and Liang, 1987); χ²(1) would reject 2.5%.
/// Finite samples reject a little less often.
#[test]
#[ignore = "slow"]
fn the_ratio_on_a_boundary_has_its_size() {
    let specs = ["constant", "constant-t"].map(|key| Spec::default().with_key(key).unwrap());
    let ratio = |seed: u64| {
        let returns = garch(1.0, &[0.0], &[], None).simulate(&Draws::new(seed, 2000)).returns;
        let [normal, t] = specs.map(|spec| fit(&returns, spec, Options::default()).unwrap());
        assert_eq!(Ratio::new(&t, &normal), None);
        Ratio::new(&normal, &t).unwrap()
    };
    let ratios: Vec<Ratio> = (0..1000).map(ratio).collect();
    let share = |test: fn(&Ratio) -> bool| ratios.iter().filter(|ratio| test(ratio)).count() as f64 / 1000.0;
    assert!(
        ratios
            .iter()
            .all(|ratio| (ratio.p_value < 0.05) == (ratio.statistic > 2.7055))
    );
    assert_within(share(|ratio| ratio.statistic == 0.0), 0.5, 0.08, "at zero");
    assert_within(share(|ratio| ratio.p_value < 0.05), 0.045, 0.02, "size");
}

#[test]
fn only_pairs_with_a_known_null_are_tested() {
    let sample = Sample::new(
        garch(0.05, &[0.1], &[0.85], None)
            .simulate(&Draws::new(1, 2000))
            .returns,
    );
    let entry =
        |key: &str| Entry::new(&sample, Spec::default().with_key(key).unwrap(), Options::default(), 10).unwrap();
    let null =
        |small: &str, large: &str| Ratio::new(&entry(small).fit, &entry(large).fit).map(|ratio| ratio.distribution());
    assert_eq!(null("garch", "gjr").unwrap(), "χ²(1)");
    assert_eq!(null("arch", "garch").unwrap(), "½χ²(0) + ½χ²(1)");
    assert!(
        [
            ("constant", "garch"),
            ("garch", "egarch"),
            ("garch", "gjr-t"),
            ("garch", "garch")
        ]
        .iter()
        .all(|pair| null(pair.0, pair.1).is_none())
    );

    let Entry { fit, p_values, .. } = entry("garch-t");
    let battery = checks::Battery::of_standardised(&fit, &fit.model.filter_sample(&sample, Init::Sample), 10);
    assert_eq!(
        p_values,
        compare::QUESTIONS.map(|question| battery.test(question).map(|test| test.p_value))
    );
}
