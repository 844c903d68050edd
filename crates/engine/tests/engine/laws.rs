//! What must hold for ARCH and GARCH by mathematics: closed forms, and agreement between simulation and theory.

use garchlab_engine::{Distribution, Draws, Ending, ErrorKind, Init, Kurtosis, Mean, Model, Options, fit, stats};

use crate::{assert_close, assert_within, garch};

fn models() -> [Model; 4] {
    [
        garch(0.5, &[0.2, 0.1, 0.1], &[], None),
        garch(0.1, &[0.1], &[0.7], None),
        garch(0.05, &[0.08], &[0.85], Some(12.0)),
        garch(0.1, &[0.05, 0.1], &[0.3, 0.35], None),
    ]
}

/// Saved links show these paths. The numbers are this crate's own output, pinned so that they never change.
#[test]
fn a_seed_always_gives_the_same_draws() {
    let pinned = [
        (None, [1.180694150218985, 0.1946972874731758, -0.38886487497499955]),
        (
            Some(5.0),
            [1.0044671164762973, 0.15894843908946288, -0.3434652634421033],
        ),
    ];
    for (nu, expected) in pinned {
        let path = garch(1.0, &[0.0], &[], nu).simulate(&Draws::new(1, 3));
        for (got, expected) in path.returns.into_iter().zip(expected) {
            assert_close(got, expected, 1e-12, "draw");
        }
    }
}

#[test]
fn a_longer_path_extends_a_shorter_one() {
    let model = &models()[2];
    let [short, long] = [50, 80].map(|length| model.simulate(&Draws::new(5, length)));
    assert_eq!(short.returns, long.returns[..50]);
    assert_eq!(model.forecast_path(&short, 1), [long.variances[50]]);
}

#[test]
#[ignore = "slow"]
fn moments_agree_with_long_simulations() {
    for model in models() {
        let summary = stats::Summary::of(&model.simulate(&Draws::new(3, 2_000_000)).returns).unwrap();
        let Kurtosis::Finite(kurtosis) = model.kurtosis() else {
            panic!("{} has a kurtosis", model.spec())
        };
        assert_close(summary.sd.powi(2), model.long_run_variance().unwrap(), 0.01, "variance");
        assert_close(summary.kurtosis, kurtosis, 0.03, "kurtosis");
    }
}

/// Bollerslev (1986): 3(1 − p²)/(1 − p² − 2α²) with p = α + β.
#[test]
fn garch_theory_has_its_closed_forms() {
    let model = garch(0.1, &[0.1], &[0.7], None);
    assert_close(model.long_run_variance().unwrap(), 0.5, 1e-12, "variance");
    assert_close(
        model.half_life().unwrap(),
        0.5_f64.ln() / 0.8_f64.ln(),
        1e-12,
        "half-life",
    );
    let Kurtosis::Finite(kurtosis) = model.kurtosis() else {
        panic!("it is finite")
    };
    assert_close(kurtosis, 3.0 * 0.36 / 0.34, 1e-12, "kurtosis");

    assert_eq!(garch(1.0, &[0.0], &[0.0], None).half_life(), Some(0.0));
    assert_eq!(garch(0.1, &[0.58], &[], None).kurtosis(), Kurtosis::StrongFeedback);
    assert_eq!(garch(0.1, &[0.1], &[], Some(4.0)).kurtosis(), Kurtosis::HeavyShocks);
    let integrated = garch(0.1, &[0.7, 0.2], &[0.1], None);
    assert_eq!((integrated.long_run_variance(), integrated.half_life()), (None, None));
    assert_eq!(integrated.kurtosis(), Kurtosis::NoVariance);
}

#[test]
fn forecasts_close_the_gap_at_the_half_life_rate() {
    for model in models() {
        let forecast = model.forecast(&[0.5, -1.0, 1e9], Init::Sample, 3, 82);
        let gap = |step: usize| forecast[step] - model.long_run_variance().unwrap();
        assert_close(
            gap(81) / gap(80),
            0.5_f64.powf(1.0 / model.half_life().unwrap()),
            1e-6,
            "decay",
        );
    }
    let line = garch(0.2, &[0.1], &[0.9], None).forecast(&[1.0, 2.0], Init::Sample, 2, 50);
    assert_close(
        line[49] - line[0],
        49.0 * 0.2,
        1e-12,
        "an integrated forecast rises by ω a period",
    );
}

#[test]
fn estimates_recover_the_truth() {
    for model in models() {
        let fitted = fit(
            &model.simulate(&Draws::new(4, 30_000)).returns,
            model.spec(),
            Options::default(),
        )
        .unwrap();
        assert_eq!(fitted.ending, Ending::Converged);
        for (row, (parameter, truth)) in fitted.estimates(ErrorKind::Robust).iter().zip(model.parameters()) {
            assert_within(row.value, truth, 4.0 * row.standard_error.unwrap(), &parameter.name());
        }
    }
}

#[test]
fn the_unit_changes_no_conclusion() {
    let model = &models()[2];
    let returns = model.simulate(&Draws::new(6, 2000)).returns;
    let spec = model.spec().with_mean(Mean::Constant);
    let base = fit(&returns, spec, Options::default()).unwrap();
    for factor in [1e-6_f64, 0.01, 1e5] {
        let scaled: Vec<f64> = returns.iter().map(|value| value * factor).collect();
        let other = fit(&scaled, spec, Options::default()).unwrap();
        assert_within(
            other.log_likelihood + 2000.0 * factor.ln(),
            base.log_likelihood,
            1e-6,
            "log-likelihood",
        );
        assert_close(other.model.persistence(), base.model.persistence(), 1e-8, "persistence");
        for (a, b) in other
            .estimates(ErrorKind::Robust)
            .iter()
            .zip(base.estimates(ErrorKind::Robust))
        {
            assert_close(
                a.value / a.standard_error.unwrap(),
                b.value / b.standard_error.unwrap(),
                1e-6,
                "t",
            );
        }
        let lm = |values: &[f64]| stats::arch_lm(values, 5).unwrap().statistic;
        assert_close(lm(&scaled), lm(&returns), 1e-9, "ARCH-LM");
    }
}

#[test]
fn the_squares_decay_at_the_persistence() {
    let squares = stats::squared_deviations(
        &garch(0.1, &[0.1], &[0.8], None)
            .simulate(&Draws::new(7, 500_000))
            .returns,
    );
    assert_within(
        stats::decay_rate(&stats::acf(&squares, 30).unwrap(), 500_000).unwrap(),
        0.9,
        0.01,
        "decay",
    );
    assert_eq!(stats::decay_rate(&[0.01, 0.5], 100), None);
}

#[test]
fn histograms_have_unit_area_and_qq_plots_keep_the_extremes() {
    let mut values = models()[2].simulate(&Draws::new(8, 5001)).returns;
    let histogram = stats::Histogram::of(&values).unwrap();
    assert_close(
        histogram.densities.iter().sum::<f64>() * histogram.width,
        1.0,
        1e-12,
        "area",
    );
    let points = stats::qq_points(&values, &Distribution::normal());
    values.sort_by(f64::total_cmp);
    assert_eq!((points[0].1, points[points.len() - 1].1), (values[0], values[5000]));
    assert!(points.len() < 300 && points.is_sorted_by(|a, b| a.0 < b.0));
    assert_eq!(stats::qq_points(&[2.0], &Distribution::normal()), [(0.0, 2.0)]);
}
