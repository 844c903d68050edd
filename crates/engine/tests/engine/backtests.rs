//! Out-of-sample forecasts, against arch, pandas and statsmodels, and against the future.

use garchlab_engine::backtest::{Design, Loss, Predictor, Race, Scheme, Scoreboard, Target, Tuning};
use garchlab_engine::{Choice, Draws, Error, Init, Options, Premium, Sample, Spec};

use crate::cases::{entries, list, number, numbers, reference, sample};
use crate::{assert_all_close, assert_close, garch};

fn design(scheme: Scheme, window: usize, refit: usize, horizon: usize) -> Design {
    let mut design = Design::default();
    (design.scheme, design.window, design.refit, design.horizon) = (scheme, window, refit, horizon);
    design
}

fn forecasts(race: &Race, spec: Spec, init: Init) -> Vec<f64> {
    let mut options = Options::default();
    options.init = init;
    race.stretches()
        .into_iter()
        .flat_map(|stretch| race.run(spec, options, stretch).forecasts)
        .collect()
}

#[test]
fn rolling_runs_agree_with_python() {
    let stored = reference("out_of_sample");
    let sample = sample(&stored).unwrap();
    for case in list(&stored["races"], 2) {
        let (text, count) = (
            |key: &str| case[key].as_str().unwrap(),
            |key: &str| number(&case[key]) as usize,
        );
        let mut design = design(
            Scheme::from_key(text("scheme")).unwrap(),
            1000,
            count("refit"),
            count("horizon"),
        );
        design.origins = number(&stored["origins"]) as usize;
        let race = Race::new(sample.clone(), Target::squared(sample.returns()), design).unwrap();
        for (key, expected) in entries(&case["forecasts"], 7) {
            // arch finds its estimates to about five digits.
            let (got, tolerance) = match Predictor::from_key(key) {
                Some(predictor) => (race.predict(predictor, Tuning::default()), 1e-9),
                None => (
                    forecasts(&race, Spec::default().with_key(key).unwrap(), Init::Backcast),
                    1e-4,
                ),
            };
            assert_all_close(&got, &numbers(expected, 120), tolerance, key);
        }
        let [moving, benchmark] =
            [Predictor::Moving, Predictor::RiskMetrics].map(|p| race.predict(p, Tuning::default()));
        let board = Scoreboard::new(race.outcomes(), &[&moving, &benchmark], design.horizon);
        for &loss in Loss::ALL {
            assert_close(
                board.mean(loss, &moving).unwrap(),
                number(&case["moving_losses"][loss.key()]),
                1e-9,
                loss.key(),
            );
        }
        let test = board.diebold_mariano(Loss::Qlike, &moving, &benchmark).unwrap();
        for (got, expected) in [test.statistic, test.p_value]
            .into_iter()
            .zip(list(&case["moving_against_riskmetrics"], 2))
        {
            assert_close(got, number(expected), 1e-7, "Diebold-Mariano");
        }
    }
}

/// Every forecast of every contender, where the returns, ranges and regressor from index 700 on are `scaled`.
fn all_forecasts(scaled: f64, design: Design, target: usize) -> (usize, Vec<Vec<f64>>) {
    let series = |seed: u64| {
        let path = garch(0.05, &[0.1], &[0.85], Some(8.0)).simulate(&Draws::new(seed, 900));
        path.returns
            .iter()
            .enumerate()
            .map(|(i, value)| if i < 700 { *value } else { scaled * value })
            .collect::<Vec<_>>()
    };
    let (returns, highs) = (
        series(1),
        series(2)
            .iter()
            .map(|value| Some(100.0 + value.abs()))
            .collect::<Vec<_>>(),
    );
    let target = match target {
        0 => Target::squared(&returns),
        1 => Target::range(&returns, &highs, &[Some(100.0); 900]).unwrap(),
        _ => Target::realised(&returns, &Vec::from_iter((0..=900).step_by(10))),
    };
    let race = Race::new(Sample::new(returns).with_regressor(series(3)).unwrap(), target, design).unwrap();
    let rich = Spec::default()
        .with_arma(1, 0)
        .unwrap()
        .with_regressors(1)
        .unwrap()
        .with_premium(Premium::Volatility);
    let models = [
        (Spec::default(), Init::Sample),
        (rich.with_key("gjr-t").unwrap(), Init::Backcast),
    ];
    let simple = Predictor::ALL
        .iter()
        .map(|&predictor| race.predict(predictor, Tuning::default()));
    let all = models
        .into_iter()
        .map(|(spec, init)| forecasts(&race, spec, init))
        .chain(simple)
        .collect();
    (race.spans().filter(|span| span.start <= 700).count(), all)
}

#[test]
fn data_after_an_origin_cannot_change_its_forecast() {
    let designs = [design(Scheme::Rolling, 600, 3, 1), design(Scheme::Expanding, 600, 7, 4)];
    for (design, target) in designs
        .into_iter()
        .flat_map(|design| (0..3).map(move |target| (design, target)))
    {
        let [(innocent, before), (_, after)] = [1.0, -3.0].map(|scaled| all_forecasts(scaled, design, target));
        assert!(innocent > 10);
        for (before, after) in before.iter().zip(&after) {
            assert_eq!(before[..innocent], after[..innocent]);
            // The next one has seen the change.
            assert_ne!(before[innocent], after[innocent]);
        }
    }
}

#[test]
fn failed_windows_are_counted_and_judged_for_nobody() {
    let mut returns = garch(0.05, &[0.1], &[0.85], None).simulate(&Draws::new(1, 900)).returns;
    returns[400..700].fill(0.0);
    let race = Race::new(
        Sample::new(&returns[..]),
        Target::squared(&returns),
        design(Scheme::Rolling, 200, 20, 1),
    )
    .unwrap();
    let run = race.run(Spec::default(), Options::default(), race.stretches()[0].clone());
    let missing = run.forecasts.iter().filter(|forecast| forecast.is_nan()).count();
    // The windows that end at 600, 620, …, 700 hold nothing but zeros.
    assert!(
        run.failed >= 6 && (run.windows, missing) == (35, 20 * run.failed),
        "{} failed",
        run.failed
    );
    let moving = race.predict(Predictor::Moving, Tuning::default());
    let board = Scoreboard::new(race.outcomes(), &[&run.forecasts, &moving], 1);
    assert_eq!(board.origins(Loss::Mse).count(), 700 - missing);
    assert!(
        board
            .origins(Loss::Mape)
            .all(|origin| !(400..700).contains(&(origin + 200)))
    );
    assert!(Loss::ALL.iter().all(|&loss| board.mean(loss, &moving).is_some()));

    let short = Race::new(
        Sample::new(&returns[..]),
        Target::squared(&returns),
        design(Scheme::Rolling, 895, 1, 2),
    );
    assert_eq!(short.unwrap_err(), Error::TooFewOrigins { found: 4, needed: 10 });
}

/// With a constant square of 4 and blocks of 10, every predictor of two blocks must say 80.
#[test]
fn a_realised_target_is_forecast_by_the_block() {
    let returns: Vec<f64> = (0..1000).map(|i| if i % 2 == 0 { 2.0 } else { -2.0 }).collect();
    let target = Target::realised(&returns, &Vec::from_iter((0..=1000).step_by(10)));
    let race = Race::new(Sample::new(&returns[..]), target, design(Scheme::Rolling, 500, 1, 2)).unwrap();
    assert_eq!((race.spans().next(), race.outcomes()), (Some(500..520), vec![80.0; 49]));
    let constant = forecasts(&race, Spec::default().with_key("constant").unwrap(), Init::Sample);
    let simple = Predictor::ALL
        .iter()
        .flat_map(|&predictor| race.predict(predictor, Tuning::default()));
    simple
        .chain(constant)
        .for_each(|forecast| assert_close(forecast, 80.0, 1e-6, "forecast"));
}

#[test]
fn a_forecast_that_runs_away_is_cut_back_and_still_judged() {
    let returns = garch(0.05, &[0.1], &[0.85], None)
        .simulate(&Draws::new(1, 700).with_shock(650, 5000.0))
        .returns;
    let race = Race::new(
        Sample::new(&returns[..]),
        Target::squared(&returns),
        design(Scheme::Rolling, 600, 100, 1),
    );
    let run = race.unwrap().run(Spec::default(), Options::default(), 0..100);
    let usual = returns[..600].iter().map(|value| value * value).sum::<f64>() / 600.0;
    assert_close(run.forecasts[51], 1e4 * usual, 1e-12, "the limit");
    assert_eq!((run.failed, run.runaways), (0, 49));
}
