//! Which fits get a serious warning, whether it names the true cause, and whether it reaches rankings and backtests.

use garchlab_engine::backtest::{self, Design, Race, Target};
use garchlab_engine::checks::Battery;
use garchlab_engine::{Draws, Ending, Fit, Init, Note, Options, Sample, Spec, compare, fit};

use crate::garch;

fn noise(seed: u64, length: usize) -> Vec<f64> {
    let constant = garch(1.0, &[0.0], &[], None);
    constant.simulate(&Draws::new(seed, length)).returns
}

fn fitted(returns: &[f64], key: &str) -> Fit {
    fit(returns, Spec::default().with_key(key).unwrap(), Options::default()).unwrap()
}

/// The simulator's default path with a larger α. Its returns are all different, and its variance grows a millionfold
/// or more.
#[test]
#[ignore = "slow"]
fn an_explosive_path_is_fitted_and_not_said_to_have_equal_returns() {
    for (alpha, seed) in [0.16, 0.17, 0.2, 0.3]
        .into_iter()
        .flat_map(|a| (1..=4).map(move |s| (a, s)))
    {
        let returns = garch(0.02, &[alpha], &[0.88], None)
            .simulate(&Draws::new(seed, 1000))
            .returns;
        for key in ["garch", "garch-t", "egarch"] {
            let fit = fitted(&returns, key);
            let what = format!("α = {alpha}, seed {seed}, {key}: {:?}", fit.notes);
            assert!(
                !fit.notes.iter().any(|note| note.to_string().contains("equal")),
                "{what}"
            );
            assert!(key == "egarch" || fit.ending != Ending::Failed, "{what}");
        }
    }
    let returns = garch(0.02, &[0.17], &[0.88], None)
        .simulate(&Draws::new(1, 1000))
        .returns;
    assert_eq!(
        Vec::from_iter(fitted(&returns, "garch").warnings()),
        [&Note::UnevenScale]
    );
}

/// An AR(1) with φ = 0.99 predicts the last 200 returns exactly, though no two are equal.
#[test]
fn a_collapse_on_distinct_returns_is_blamed_on_the_mean() {
    let decay = (0..200).map(|t| 2.0 * 0.99_f64.powi(t));
    let returns: Vec<f64> = noise(2, 100).into_iter().chain(decay).collect();
    let spec = Spec::default().with_arma(1, 0).unwrap();
    let failed = fit(&returns, spec, Options::default()).unwrap();
    assert_eq!(
        (failed.ending, &failed.notes[0]),
        (Ending::Failed, &Note::VarianceCollapsed)
    );
}

#[test]
fn a_ranking_led_by_a_warned_fit_names_the_best_without_one() {
    let entry = |name: &str, warning: Option<&str>| (name.to_string(), warning.map(String::from));
    let [warned, sound] = [entry("A", Some("α at zero")), entry("B", None)];
    assert_eq!(compare::caution([sound.clone(), warned.clone()]), None);
    assert_eq!(
        compare::caution([warned.clone(), warned.clone(), sound]).unwrap(),
        "A ranks first, but has a serious warning: α at zero. The best without a warning is B."
    );
    assert!(
        compare::caution([warned])
            .unwrap()
            .ends_with("No fit in this ranking is without one.")
    );
}

/// Each window's warning is the one that a fit to that window alone has.
#[test]
fn a_backtest_counts_the_windows_that_have_a_warning() {
    let run = |returns: &[f64], key: &str| {
        let mut design = Design::default();
        design.window = 500;
        design.refit = 100;
        let race = Race::new(Sample::new(returns), Target::squared(returns), design).unwrap();
        race.run(Spec::default().with_key(key).unwrap(), Options::default(), 0..1000)
    };
    let returns = noise(1, 1500);
    let is_warned = |window: &usize| {
        let fit = fitted(&returns[100 * window..][..500], "arch");
        fit.notes.contains(&Note::NoClustering)
    };
    let expected = (0..10).filter(is_warned).count();
    let stretch = run(&returns, "arch");
    assert!(expected > 0);
    assert_eq!(
        backtest::warning_summary(&stretch.warnings, stretch.windows).unwrap(),
        format!("α at zero in {expected} of 10 windows")
    );

    // These windows start from the one before.
    let mut returns = garch(0.05, &[0.1], &[0.85], None)
        .simulate(&Draws::new(1, 1500))
        .returns;
    assert_eq!(run(&returns, "garch").warnings, []);
    returns.iter_mut().step_by(5).for_each(|value| *value = 0.0);
    assert_eq!(run(&returns, "garch").warnings, vec![Note::ManyTies(20); 10]);
}

#[test]
fn a_checklist_without_suggestions_says_whether_the_model_is_usable() {
    let conclusion = |returns: &[f64], key: &str| {
        let fit = fitted(returns, key);
        Battery::of_standardised(&fit, &fit.model.filter(returns, Init::Sample), 10).conclusion(&fit)
    };
    let returns = garch(0.05, &[0.1], &[0.85], None)
        .simulate(&Draws::new(1, 2000))
        .returns;
    assert_eq!(conclusion(&returns, "constant"), None);
    assert!(
        conclusion(&returns, "garch")
            .unwrap()
            .ends_with("This model is usable.")
    );

    // No distribution on offer has two modes.
    let bimodal: Vec<f64> = noise(1, 2000).iter().map(|z| z + z.signum()).collect();
    let text = conclusion(&bimodal, "constant-skew-ged").unwrap();
    assert!(
        text.starts_with("There are no more models to suggest. This model is usable for volatility"),
        "{text}"
    );
    assert!(text.contains("Do not rely on its tails"));

    let is_warned = |returns: &Vec<f64>| fitted(returns, "arch").notes.contains(&Note::NoClustering);
    let mut warned = (0..20).map(|seed| noise(seed, 600)).filter(is_warned);
    let text = warned.find_map(|returns| conclusion(&returns, "arch")).unwrap();
    assert!(text.ends_with("Do not rely on this fit, as it has a serious warning: α at zero."));
}
