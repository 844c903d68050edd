use garchlab_engine::Choice;
use garchlab_engine::backtest::{Predictor, Tuning};
use garchlab_engine::labs::motion::{Motion, uneven_gaps};
use garchlab_engine::labs::range::{Bar, Estimator, closed_fraction};
use garchlab_engine::labs::trading::Market;
use garchlab_engine::labs::{historical, together};
use garchlab_engine::stats::Summary;

use super::mean;
use crate::cases::{list, number, reference};
use crate::{assert_close, assert_within};

#[test]
fn a_prediction_is_its_weights_times_the_past_squares() {
    let returns = historical::with_crash_and_step(1, 600, 10.0, 2.0).returns;
    let mut tuning = Tuning::default();
    (tuning.periods, tuning.decay) = (30, 0.93);
    for predictor in [Predictor::Moving, Predictor::Exponential, Predictor::Weighted] {
        let weights = historical::weights(predictor, tuning, 599).unwrap();
        let expected = weights
            .iter()
            .zip(returns[..599].iter().rev())
            .map(|(w, r)| w * r * r)
            .sum();
        assert_within(weights.iter().sum(), 1.0, 1e-12, predictor.label());
        assert_close(
            *historical::predictions(&returns, predictor, tuning)
                .unwrap()
                .last()
                .unwrap(),
            expected,
            1e-9,
            "last",
        );
    }
}

/// Closed form: the sum of n squared normals has mean σ² and variance 2σ⁴/n.
#[test]
fn realised_variance_sharpens_with_more_returns() {
    let edges: Vec<usize> = (0..=5000).map(|day| 50 * day).collect();
    let days = historical::realised(&historical::intraday(1, &[3.0; 5000], 50), &edges);
    let summary = Summary::of(&days.iter().map(|day| day[0]).collect::<Vec<_>>()).unwrap();
    assert_close(summary.mean, 3.0, 0.01, "mean");
    assert_close(summary.sd, 3.0 * 0.2, 0.04, "sd");
}

#[test]
fn brownian_motion_is_recovered_from_uneven_gaps_with_the_stated_errors() {
    let (truth, gaps) = (
        Motion {
            drift: 0.1,
            volatility: 0.5,
        },
        uneven_gaps(1, 400, 20.0),
    );
    let fits: Vec<_> = (0..2000)
        .map(|seed| Motion::fit(&truth.simulate(seed, &gaps), &gaps).unwrap())
        .collect();
    let parts = |motion: &Motion| [motion.drift, motion.volatility, motion.growth()];
    assert_within(truth.growth(), -0.025, 1e-15, "μ − σ²/2");
    for (i, error) in truth.standard_errors(&gaps).into_iter().enumerate() {
        let summary = Summary::of(&fits.iter().map(|fit| parts(fit)[i]).collect::<Vec<_>>()).unwrap();
        assert_within(summary.mean, parts(&truth)[i], 0.12 * error, "mean");
        assert_close(summary.sd, error, 0.05, "spread");
    }
}

#[test]
fn range_estimators_match_the_reference() {
    for case in list(&reference("statistics")["ranges"], 4) {
        let path = format!(
            "{}/../../assets/data/{}",
            env!("CARGO_MANIFEST_DIR"),
            case["file"].as_str().unwrap()
        );
        let text = std::fs::read_to_string(path).unwrap();
        let lines = text
            .lines()
            .skip(1)
            .filter(|line| &line[..10] <= case["to"].as_str().unwrap());
        let rows: Vec<Vec<f64>> = lines
            .map(|line| line.split(',').skip(1).map(|x| x.parse().unwrap()).collect())
            .collect();
        let bar = |pair: &[Vec<f64>]| Bar::new(pair[0][3], pair[1][..4].try_into().unwrap()).unwrap();
        let bars: Vec<Bar> = rows[rows.len() - 22..].windows(2).map(bar).collect();
        for (field, estimator, skipped) in [
            ("close", Estimator::Sample, 1),
            ("close_21_returns", Estimator::Sample, 0),
            ("parkinson", Estimator::Parkinson, 0),
            ("garman_klass", Estimator::GarmanKlassShort, 0),
            ("garman_klass_three_term", Estimator::GarmanKlass, 0),
            ("garman_klass_overnight", Estimator::GarmanKlassGap, 0),
            ("rogers_satchell", Estimator::RogersSatchell, 0),
            ("yang_zhang", Estimator::YangZhang, 0),
        ] {
            let volatility = (252.0 * estimator.variance(&bars[skipped..], 0.0).unwrap()).sqrt();
            assert_close(volatility, number(&case[field]), 1e-10, field);
        }
    }
    assert_eq!(
        [[10.0, 9.9, 9.0, 9.5], [10.0, 11.0, 9.6, 9.5], [10.0, 11.0, 0.0, 10.0]].map(|x| Bar::new(10.0, x)),
        [None; 3]
    );
}

/// The efficiencies are those of Garman and Klass (1980) and Rogers and Satchell (1991).
#[test]
fn range_estimators_are_unbiased_and_as_efficient_as_theory_says() {
    let market = Market {
        closed: 0.3,
        drift: 0.0,
        trades: None,
    };
    let bars = market.bars(1, 400_000);
    assert_within(closed_fraction(&bars).unwrap(), 0.3, 0.003, "f");
    for &estimator in Estimator::ALL {
        let (mean, efficiency) = market.judge(estimator, &bars).unwrap();
        assert_within(mean, 1.0, 0.007, estimator.label());
        estimator
            .efficiency()
            .into_iter()
            .for_each(|theory| assert_close(efficiency, theory, 0.02, estimator.label()));
    }
}

#[test]
fn drift_inflates_some_range_estimators_and_thin_trading_deflates_them() {
    let mean = |drift, trades, estimator| {
        let market = Market {
            closed: 0.0,
            drift,
            trades,
        };
        market.judge(estimator, &market.bars(2, 63_000)).unwrap().0
    };
    // Closed forms: 1 + μ²; and with a single trade the range is |c|.
    assert_within(mean(1.0, None, Estimator::Close), 2.0, 0.03, "drift");
    assert_within(
        mean(0.0, Some(1), Estimator::Parkinson),
        0.25 / 2_f64.ln(),
        0.01,
        "one trade",
    );
    for estimator in [Estimator::RogersSatchell, Estimator::YangZhang, Estimator::Sample] {
        assert_within(mean(1.0, None, estimator), 1.0, 0.02, estimator.label());
    }
}

#[test]
fn returns_are_summed_over_another_market_s_holidays() {
    let (first, second) = (
        (&[1, 2, 3, 5][..], &[1.0, 2.0, 4.0, 8.0][..]),
        (&[1, 3, 4, 5, 6][..], &[1.0, 3.0, 5.0, 7.0, 9.0][..]),
    );
    assert_eq!(
        together::on_common_dates(&[first, second]),
        (vec![3, 5], vec![vec![6.0, 8.0], vec![3.0, 12.0]])
    );
    assert_eq!(together::ranks(&[5.0, 1.0, 5.0, 9.0]), [0.5, 0.125, 0.5, 0.875]);
}

#[test]
fn correlations_recover_simulated_truth() {
    let [first, second] = together::pair(1, 200_000, -0.5, 0.8);
    let shocks = |path: &garchlab_engine::labs::Simulated| -> Vec<f64> {
        path.returns
            .iter()
            .zip(&path.variances)
            .map(|(r, v)| r / v.sqrt())
            .collect()
    };
    let logs = |values: &[f64]| values.iter().map(|value| value.ln()).collect::<Vec<_>>();
    let rolling: Vec<f64> = together::rolling_correlation(&shocks(&first), &shocks(&second), 200)
        .into_iter()
        .flatten()
        .collect();
    assert_within(mean(&rolling), -0.5, 0.01, "shocks");
    assert_within(
        together::correlation(&logs(&first.variances), &logs(&second.variances)).unwrap(),
        0.8,
        0.02,
        "variances",
    );
    let (path, volumes) = together::with_volume(1, 100_000, 0.6);
    assert_within(
        together::correlation(&logs(&path.variances), &logs(&volumes)).unwrap(),
        0.6,
        0.01,
        "volume",
    );
    let later = [&[0.0; 2], &first.returns[..]].concat();
    assert_within(
        together::cross_correlations(&first.returns, &later, 3).unwrap()[5],
        1.0,
        1e-12,
        "two periods later",
    );
}
