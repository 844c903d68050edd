//! The shock distributions: against fGarch, against integration, and against their own samplers.

use garchlab_engine::{Choice, Distribution, Draws, Mean, Model, Shocks, Spec, Variance, stats};

use crate::cases::{list, number, reference};
use crate::{assert_close, assert_within, model};

/// Returns that are the shocks themselves.
fn noise(shocks: Shocks, nu: f64, xi: f64) -> Model {
    model(
        Spec::new(Mean::Zero, Variance::Constant, shocks),
        &format!("omega=1 nu={nu} xi={xi}"),
    )
}

/// Each family with fat and with thin tails, skewed each way.
fn all() -> impl Iterator<Item = Model> {
    Shocks::ALL.iter().flat_map(|&shocks| {
        let tails = if matches!(shocks, Shocks::Ged | Shocks::SkewGed) {
            [0.7, 1.4, 6.0]
        } else {
            [6.0, 40.0, 1e9]
        };
        tails
            .into_iter()
            .zip([0.7, 1.0, 2.5])
            .map(move |(nu, xi)| noise(shocks, nu, xi))
    })
}

/// ∫ g f up to `end`, by the midpoint rule in asinh z, which shares nothing with the engine's own integration.
fn integral(distribution: &Distribution, end: f64, g: impl Fn(f64) -> f64) -> f64 {
    let (start, steps) = (-16.0, 400_000);
    let width = (end.asinh().min(16.0) - start) / f64::from(steps);
    let places = (0..steps).map(|step| start + width * (f64::from(step) + 0.5));
    places
        .map(|t| g(t.sinh()) * distribution.density(t.sinh()) * t.cosh() * width)
        .sum()
}

#[test]
fn distributions_match_fgarch() {
    let table = &reference("statistics")["distributions"];
    for case in list(&table["cases"], 14) {
        let [nu, xi] = ["nu", "xi"].map(|key| case[key].as_f64().unwrap_or(0.0));
        let distribution = noise(Shocks::from_key(case["dist"].as_str().unwrap()).unwrap(), nu, xi).distribution();
        for (i, x) in list(&table["x"], 8).iter().map(number).enumerate() {
            assert_close(distribution.density(x), number(&case["pdf"][i]), 1e-9, "density");
            assert_within(
                distribution.cdf(x),
                number(&case["cdf"][i]),
                1e-9 * number(&case["cdf"][i]) + 1e-15,
                "cdf",
            );
        }
        for (probability, quantile) in list(&table["prob"], 8).iter().zip(list(&case["quantile"], 8)) {
            let tolerance = 1e-9 * number(quantile).abs().max(1.0);
            assert_within(
                distribution.quantile(number(probability)).unwrap(),
                number(quantile),
                tolerance,
                "quantile",
            );
        }
        assert_close(
            distribution.half_moments(1.0).unwrap().iter().sum(),
            number(&case["mean_abs"]),
            1e-9,
            "E|z|",
        );
        assert_close(
            distribution.half_moments(2.0).unwrap()[1],
            number(&case["second_moment_below_zero"]),
            1e-9,
            "falls",
        );
        assert_eq!(distribution.quantile(f64::NAN), None);
    }
}

#[test]
#[ignore = "slow"]
fn densities_have_mass_one_mean_zero_and_variance_one() {
    for model in all() {
        let (distribution, name) = (model.distribution(), format!("{model:?}"));
        for (power, expected) in [(0, 1.0), (1, 0.0), (2, 1.0), (4, distribution.kurtosis().unwrap())] {
            assert_within(
                integral(&distribution, 1e9, |z| z.powi(power)),
                expected,
                1e-6 * expected.max(1.0),
                &name,
            );
        }
        assert_close(
            distribution.half_moments(1.3).unwrap()[1],
            integral(&distribution, 0.0, |z| (-z).powf(1.3)),
            1e-6,
            &name,
        );
        for probability in [1e-9, 0.02, 0.5, 0.97] {
            let quantile = distribution.quantile(probability).unwrap();
            assert_close(distribution.cdf(quantile), probability, 1e-8, &name);
            assert_close(integral(&distribution, quantile, |_| 1.0), probability, 1e-5, &name);
        }
    }
}

#[test]
#[ignore = "slow"]
fn samplers_follow_their_distributions() {
    let draws = Draws::new(11, 200_000);
    for model in all() {
        let percentiles = stats::percentiles(&model.simulate(&draws).returns, &model.distribution());
        assert!(
            stats::kolmogorov_smirnov(&percentiles).unwrap().p_value > 0.001,
            "{model:?}"
        );
        for tail in [0.0..0.001, 0.999..1.0] {
            assert_within(
                percentiles.iter().filter(|p| tail.contains(*p)).count() as f64,
                200.0,
                4.0 * 200_f64.sqrt(),
                "tail",
            );
        }
    }
}

/// Saved links depend on this: a shock is the quantile that matches its draw's normal shock.
#[test]
fn the_shocks_of_one_draw_share_a_percentile() {
    let draws = Draws::new(1, 2000);
    let normal = stats::percentiles(
        &noise(Shocks::Normal, 0.0, 0.0).simulate(&draws).returns,
        &Distribution::normal(),
    );
    for model in all().filter(|model| model.spec().shocks() != Shocks::StudentT) {
        let percentiles = stats::percentiles(&model.simulate(&draws).returns, &model.distribution());
        percentiles
            .iter()
            .zip(&normal)
            .for_each(|(got, expected)| assert_within(*got, *expected, 1e-4, "percentile"));
    }
}

#[test]
fn the_qq_band_holds_each_point_nineteen_times_in_twenty() {
    let (model, rounds) = (noise(Shocks::SkewT, 5.0, 0.8), 2000);
    let band = stats::qq_band(300, &model.distribution());
    let mut inside = vec![0.0; band.len()];
    for values in model.simulate(&Draws::new(5, 300 * rounds)).returns.chunks(300) {
        for (i, point) in stats::qq_points(values, &Distribution::normal()).iter().enumerate() {
            inside[i] += f64::from((band[i][0]..band[i][1]).contains(&point.1)) / rounds as f64;
        }
    }
    inside
        .iter()
        .for_each(|&share| assert_within(share, 0.95, 4.0 * (0.95 * 0.05 / rounds as f64).sqrt(), "coverage"));
}
