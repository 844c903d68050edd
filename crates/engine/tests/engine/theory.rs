//! Stationarity, the squares as an ARMA process, and the parts of a simulated variance.

use garchlab_engine::{Choice, Draws, Kurtosis, Mean, Regime, Shocks, Spec, Variance, stats};

use crate::{assert_close, assert_within, garch, model};

/// Gaussian ARCH(1) has a fourth moment below α = 1/√3, and is strictly stationary below 2e^γ = 3.5621 (Nelson, 1990).
#[test]
fn the_borders_of_arch_are_the_known_ones() {
    let borders = garch(1.0, &[0.5], &[], None).plane().unwrap().borders(5.0);
    for (border, end) in borders.iter().zip([3_f64.sqrt().recip(), 1.0, 3.562_144_8]) {
        assert_within(border[0].1, 1.0, 1e-5, "β at α = 0");
        assert_within(border.last().unwrap().0, end, 1e-4, "α at β = 0");
    }
}

/// Bollerslev (1986): the fourth moment needs κα² + 2αβ + β² < 1, where the t with ν = 6 has κ = 6.
#[test]
fn the_fourth_moment_border_follows_the_shocks() {
    for (nu, kurtosis) in [(None, 3.0), (Some(6.0), 6.0)] {
        let [fourth, second, _] = garch(1.0, &[0.1], &[0.8], nu).plane().unwrap().borders(1.0);
        fourth
            .iter()
            .for_each(|(a, b)| assert_within(kurtosis * a * a + 2.0 * a * b + b * b, 1.0, 1e-5, "fourth"));
        second
            .iter()
            .for_each(|(a, b)| assert_within(a + b, 1.0, 1e-5, "second"));
    }
    let heavy = garch(1.0, &[0.1], &[0.8], Some(4.0)).plane().unwrap();
    assert_eq!(
        (heavy.borders(1.0)[0].len(), heavy.regime((0.0, 0.0))),
        (0, Regime::Variance)
    );
}

/// A path multiplies σ^δ − ω by c each period, so the average of ln c along it estimates the exponent.
#[test]
fn the_exponent_agrees_with_simulation_and_the_regime_with_the_moments() {
    let draws = Draws::new(3, 200_000);
    // EGARCH has no plane, and in IGARCH α and β are not both free.
    let has_free_beta = |variance: &Variance| {
        variance.garch_lags().contains(&1) && !matches!(variance, Variance::Egarch | Variance::Igarch)
    };
    let families = Variance::ALL.iter().copied().filter(has_free_beta);
    for (variance, &shocks) in families.flat_map(|v| Shocks::ALL.iter().map(move |s| (v, s))) {
        let nu = if matches!(shocks, Shocks::Ged | Shocks::SkewGed) {
            1.3
        } else {
            7.0
        };
        let with = |beta: f64| {
            model(
                Spec::new(Mean::Zero, variance, shocks),
                &format!("omega=0.1 alpha=0.2 gamma=0.1 beta={beta} delta=1.4 nu={nu} xi=0.8"),
            )
        };
        let (calm, name) = (with(0.6), format!("{variance:?} {shocks:?}"));
        let (path, plane) = (calm.simulate(&draws), calm.plane().unwrap());
        let logarithm = |period| {
            calm.variance_terms(&path, period)
                .map(|[_, news, memory]| ((news + memory) / memory * 0.6).ln())
        };
        let average = (1..200_000).filter_map(logarithm).sum::<f64>() / 199_999.0;
        // ln c has a standard deviation of about 0.3, so this is four and a half standard errors.
        assert_within(plane.lyapunov_exponent((0.2, 0.6)), average, 0.003, &name);
        for beta in (50..85).map(|step| f64::from(step) / 100.0 + 0.001) {
            let regime = match with(beta).kurtosis() {
                Kurtosis::Finite(_) => Regime::FourthMoment,
                Kurtosis::NoVariance => Regime::Stationary,
                _ => Regime::Variance,
            };
            let found = plane.regime((0.2, beta));
            assert!(
                found == regime || (regime, found) == (Regime::Stationary, Regime::Explosive),
                "{name} {beta}: {found:?}"
            );
        }
    }
}

#[test]
fn paths_explode_only_beyond_the_last_border() {
    let plane = garch(0.1, &[0.5], &[0.5], None).plane().unwrap();
    for (beta, regime) in [
        (0.5, Regime::Stationary),
        (0.52, Regime::Stationary),
        (0.65, Regime::Explosive),
    ] {
        let exploded = garch(0.1, &[0.5], &[beta], None)
            .simulate(&Draws::new(1, 20_000))
            .exploded;
        assert_eq!(
            (plane.regime((0.5, beta)), exploded),
            (regime, regime == Regime::Explosive)
        );
    }
}

/// Bollerslev (1988): ρ₁ = α(1 − αβ − β²) / (1 − 2αβ − β²), and each later one is α + β times the one before.
#[test]
fn the_squares_of_garch_decay_at_the_persistence() {
    let (a, b) = (0.1, 0.85);
    let correlations = garch(0.05, &[a], &[b], None).squares_acf(30).unwrap();
    for (lag, correlation) in (0..).zip(correlations) {
        assert_close(
            correlation,
            a * (1.0 - a * b - b * b) / (1.0 - 2.0 * a * b - b * b) * (a + b).powi(lag),
            1e-9,
            "ρ",
        );
    }
    assert_eq!(garch(0.05, &[0.6], &[], None).squares_acf(3), None);
}

#[test]
fn the_squares_of_larger_models_agree_with_simulation() {
    let draws = Draws::new(5, 1_000_000);
    for model in [
        garch(0.2, &[0.04, 0.08], &[0.3, 0.4], None),
        garch(0.5, &[0.1, 0.05, 0.15], &[], None),
    ] {
        let path = model.simulate(&draws);
        let squares: Vec<f64> = path.returns.iter().map(|value| value * value).collect();
        for (theory, sample) in model
            .squares_acf(10)
            .unwrap()
            .into_iter()
            .zip(stats::acf(&squares, 10).unwrap())
        {
            assert_within(sample, theory, 0.008, "ρ of the squares");
        }
        let surprises: Vec<f64> = squares
            .iter()
            .zip(&path.variances)
            .map(|(square, variance)| square - variance)
            .collect();
        stats::acf(&surprises, 10)
            .unwrap()
            .into_iter()
            .for_each(|sample| assert_within(sample, 0.0, 0.008, "ρ of u"));
    }
}

/// The last partial autocorrelation of an AR(p) is its last coefficient.
#[test]
fn the_partials_of_arch_cut_off() {
    let partials = stats::partial_correlations(&garch(0.5, &[0.1, 0.05, 0.15], &[], None).squares_acf(8).unwrap());
    partials[2..]
        .iter()
        .zip([0.15, 0.0, 0.0, 0.0, 0.0, 0.0])
        .for_each(|(got, expected)| assert_within(*got, expected, 1e-9, "PACF"));
}

#[test]
fn the_endless_arch_gives_back_the_variance() {
    let model = garch(0.2, &[0.04, 0.08], &[0.3, 0.4], None);
    let (path, weights) = (model.simulate(&Draws::new(1, 500)), model.arch_weights(499).unwrap());
    let news: f64 = weights
        .iter()
        .zip(path.returns[..499].iter().rev())
        .map(|(weight, value)| weight * value * value)
        .sum();
    assert_close(0.2 / (1.0 - 0.7) + news, path.variances[499], 1e-10, "σ²");
}

#[test]
fn a_planted_shock_changes_nothing_before_it_and_enters_the_next_variance() {
    let model = garch(0.02, &[0.1], &[0.88], Some(5.0));
    let (plain, shocked) = (
        model.simulate(&Draws::new(1, 60)),
        model.simulate(&Draws::new(1, 60).with_shock(20, -4.0)),
    );
    assert_eq!(
        (&shocked.returns[..20], shocked.returns[20]),
        (&plain.returns[..20], -4.0 * plain.variances[20].sqrt())
    );
    let expected = [0.02, 1.6 * plain.variances[20], 0.88 * plain.variances[20]];
    model
        .variance_terms(&shocked, 21)
        .unwrap()
        .into_iter()
        .zip(expected)
        .for_each(|(got, term)| assert_close(got, term, 1e-12, "term"));
    assert_eq!(
        (model.variance_terms(&shocked, 0), model.variance_terms(&shocked, 60)),
        (None, None)
    );
}
