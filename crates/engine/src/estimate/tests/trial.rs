//! The default fit against a heavy search, on seeded awkward series. `docs/accuracy.md` gives the result.

use nalgebra::DVector;

use crate::estimate::newton::Summit;
use crate::estimate::problem::Problem;
use crate::estimate::scale;
use crate::simulate::uniforms;
use crate::{Choice, Draws, Ending, Mean, Model, Note, Options, Premium, Role, Sample, Shocks, Spec, Variance, fit};

const KINDS: [&str; 7] = ["crash", "outlier", "zeros", "monthly", "tiny", "no ARCH", "two maxima"];
/// Each kind of series meets each variance equation but the constant, with each distribution, once.
const CASES: usize = KINDS.len() * (Variance::ALL.len() - 1) * Shocks::ALL.len();
const HEAVY_STARTS: usize = 200;

fn gjr(values: [f64; 6], seed: u64, length: usize) -> Vec<f64> {
    let model = Model::new(
        Spec::new(Mean::Constant, Variance::Gjr, Shocks::StudentT),
        values.to_vec(),
    )
    .unwrap();
    model.simulate(&Draws::new(seed, length)).returns
}

fn series(kind: &str, seed: u64) -> Vec<f64> {
    let mut uniform = uniforms(seed, 7);
    let length = 250 + (500.0 * uniform()) as usize;
    let mut returns = gjr([0.04, 0.03, 0.04, 0.08, 0.89, 7.0], seed, length);
    let day = (length as f64 * (0.1 + 0.8 * uniform())) as usize;
    match kind {
        "crash" => {
            (0..)
                .zip(&mut returns[day..])
                .for_each(|(after, value)| *value *= 1.0 + 5.0 * 0.9_f64.powi(after));
            returns[day] = -20.0;
        }
        "outlier" => returns[day] = (20.0 + 60.0 * uniform()).copysign(uniform() - 0.5),
        "zeros" => returns
            .iter_mut()
            .for_each(|value| *value *= f64::from(uniform() > 0.25)),
        "monthly" => returns = gjr([0.6, 1.5, 0.07, 0.08, 0.8, 8.0], seed, 120),
        "tiny" => returns.iter_mut().for_each(|value| *value *= 1e-4),
        "no ARCH" => returns = gjr([0.0, 1.0, 0.0, 0.0, 0.0, 30.0], seed, length),
        // Short bursts on a slow swell: one maximum for each.
        _ => {
            let swell = |t: usize| (0.4 * (t as f64 / 60.0).sin()).exp();
            returns = gjr([0.0, 0.7, 0.25, 0.0, 0.0, 12.0], seed, length)
                .iter()
                .enumerate()
                .map(|(t, r)| r * swell(t))
                .collect();
        }
    }
    returns
}

fn kind(case: usize) -> &'static str {
    KINDS[case % KINDS.len()]
}

/// Every variance equation but the constant, with every distribution.
fn first_order_specs() -> Vec<Spec> {
    let variances = || Variance::ALL.iter().filter(|&&variance| variance != Variance::Constant);
    let specs_with = |&shocks| variances().map(move |&variance| Spec::new(Mean::Constant, variance, shocks));
    Shocks::ALL.iter().flat_map(specs_with).collect()
}

/// Most are of the first order with a constant mean. One in four has more lags or a richer mean.
fn spec(case: usize, seed: u64) -> Spec {
    let spec = first_order_specs()[case / KINDS.len()];
    match (20.0 * uniforms(seed, 8)()) as usize {
        0 => spec.with_lags(2, spec.garch_lags()),
        1 => spec.with_lags(2, 2 * spec.garch_lags()),
        2 => spec.with_arma(1, 0),
        3 => spec.with_arma(1, 1),
        4 => Ok(spec.with_premium(Premium::Volatility)),
        _ => Ok(spec),
    }
    .unwrap()
}

/// A start drawn at random, with none of the default search's design.
fn random_start(problem: &Problem<'_>, uniform: &mut impl FnMut() -> f64) -> Option<DVector<f64>> {
    let (spec, space) = (problem.spec(), &problem.space);
    let memory = (1.0 - uniform().powi(3)) * f64::from(spec.garch_lags() > 0);
    let (news, mut unspent) = ((1.0 - memory) * (1.5 * uniform()).min(1.0), memory);
    let standard = |parameter: &crate::Parameter| {
        let (u, v) = (uniform(), uniform());
        match parameter.role {
            Role::Mu | Role::Premium => (u - 0.5) * v,
            Role::Ar | Role::Ma | Role::Tilt => 2.0 * u - 1.0,
            Role::Omega | Role::Drift => (1.001 - memory) * (1.0 - 6.0 * u * v).exp(),
            Role::LogOmega => (1.0 - memory) * (1.0 - 4.0 * u * v),
            Role::Alpha => news * u,
            Role::Size => (1.3 * u - 0.3) * v,
            Role::Sign => (u - 0.5) * v,
            Role::Threshold => news * (3.0 * u - 1.0),
            Role::Beta => {
                let share = unspent
                    * if parameter.lag == Some(spec.garch_lags()) {
                        1.0
                    } else {
                        u
                    };
                unspent -= share;
                share
            }
            Role::Delta => 0.25 + 3.75 * u * v,
            Role::Nu => 2.1 + u / v,
            Role::GedShape => 0.5 + 2.0 * u,
            _ => (u - 0.5).exp(),
        }
    };
    problem.settle(
        space.point(&space.parameters.iter().map(standard).collect::<Vec<_>>()),
        &[],
    )
}

fn heavy_search(problem: &Problem<'_>, seed: u64) -> Summit {
    let mut uniform = uniforms(seed, 9);
    let starts = (0..HEAVY_STARTS).filter_map(|_| random_start(problem, &mut uniform));
    let mut tops: Vec<Summit> = starts
        .map(|start| problem.survey(&problem.approach(&start).point))
        .collect();
    tops.sort_by(|a, b| b.log_likelihood.total_cmp(&a.log_likelihood));
    tops.dedup_by(|a, b| (a.log_likelihood - b.log_likelihood).abs() < 1e-3);
    let finished = tops
        .iter()
        .take(8)
        .map(|top| problem.escape(problem.finish(&top.point)));
    finished
        .max_by(|a, b| a.log_likelihood.total_cmp(&b.log_likelihood))
        .unwrap()
}

fn heavy_log_likelihood(case: usize, seed: u64) -> f64 {
    let (sample, spec) = (Sample::new(series(kind(case), seed)), spec(case, seed));
    heavy_search(
        &Problem::new(&sample, spec, Options::default(), &[], scale(&sample, spec).unwrap()),
        seed,
    )
    .log_likelihood
}

fn on_two_threads<T: Send>(work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    std::thread::scope(|scope| {
        let other = scope.spawn(|| (1..CASES).step_by(2).map(&work).collect::<Vec<_>>());
        let evens: Vec<T> = (0..CASES).step_by(2).map(&work).collect();
        let mut odds = other.join().unwrap().into_iter();
        evens
            .into_iter()
            .flat_map(|even| [Some(even), odds.next()])
            .flatten()
            .collect()
    })
}

/// Fits every case of a round, and holds the result against `best`. A fit that reports an unbounded likelihood has no
/// maximum to find and is left out; one that fails otherwise counts as a miss.
fn compare(round: usize, best: &[f64]) {
    assert_eq!(
        best.len(),
        CASES,
        "the models have changed: run `against_a_fresh_heavy_search` to store their maxima"
    );
    let outcomes = on_two_threads(|case| {
        let (kind, seed) = (kind(case), (round * CASES + case) as u64);
        let fitted = fit(&series(kind, seed), spec(case, seed), Options::default()).unwrap();
        if fitted.notes.contains(&Note::Unbounded) {
            assert_eq!(
                kind, "zeros",
                "case {case}: the likelihood of distinct returns is bounded"
            );
            return None;
        }
        let gap = best[case] - fitted.log_likelihood;
        let reached = gap < 0.001 && fitted.ending != Ending::Failed;
        if !reached {
            println!(
                "case {case}, {kind}, {}: {}, {gap:.4} short {:.4?}",
                fitted.model.spec(),
                fitted.ending.key(),
                fitted.model.values
            );
        }
        Some(reached)
    });
    let [missed, reached, unbounded] =
        [Some(false), Some(true), None].map(|kind| outcomes.iter().filter(|o| **o == kind).count());
    println!("round {round}: {reached} reached the best, {missed} missed it, {unbounded} were unbounded");
    assert!(10 * reached > 9 * CASES && 100 * missed <= reached + missed);
}

/// Long series with two sources of clustering, which are the likeliest to have two maxima and raise no suspicion.
#[test]
#[ignore = "slow"]
fn the_shortcut_ends_where_the_full_climbs_do() {
    let outcomes = on_two_threads(|case| {
        let (seed, mut uniform) = (case as u64, uniforms(case as u64, 7));
        let (length, burst, memory) = (1000 + (3000.0 * uniform()) as usize, 0.35 * uniform(), 0.6 * uniform());
        let (height, period) = (0.1 + 0.5 * uniform(), 30.0 + 400.0 * uniform());
        let swell = |t: usize| (t as f64 / period).sin();
        let level = |t| (height * if case % 2 == 0 { swell(t) } else { swell(t).signum() }).exp();
        let bursts = gjr([0.0, 0.5, burst, 0.05, memory, 10.0], seed, length);
        let sample = Sample::new(Vec::from_iter(
            bursts.iter().enumerate().map(|(t, value)| value * level(t)),
        ));
        let has_memory = |variance: &&Variance| *variance.garch_lags().end() > 0;
        let variance = *Variance::ALL.iter().filter(has_memory).cycle().nth(case / 3).unwrap();
        let spec = Spec::new(
            Mean::Constant,
            variance,
            [Shocks::Normal, Shocks::Normal, Shocks::StudentT][case % 3],
        );
        let problem = Problem::new(&sample, spec, Options::default(), &[], scale(&sample, spec).unwrap());
        let starts = problem.usual_starts();
        let top = |start| problem.survey(&problem.approach(start).point).log_likelihood;
        let tops: Vec<f64> = starts.iter().map(top).collect();
        let taken = problem.plain_summit(&starts).map(|summit| problem.escape(summit));
        if let Some(summit) = &taken {
            assert!(
                tops.iter().all(|top| summit.log_likelihood > top - 0.001),
                "case {case}, {spec}: {tops:?}"
            );
        }
        (taken.is_some(), tops.iter().any(|top| (top - tops[0]).abs() > 0.1))
    });
    let (taken, divided) = (
        outcomes.iter().filter(|o| o.0).count(),
        outcomes.iter().filter(|o| o.1).count(),
    );
    println!("{taken} took the shortcut, and {divided} had two maxima");
    assert!(taken > 100 && divided > 10);
}

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/reference/awkward.json");

#[test]
#[ignore = "slow"]
fn the_default_fit_finds_the_best_maximum() {
    compare(
        0,
        &serde_json::from_slice::<Vec<f64>>(&std::fs::read(STORED).unwrap()).unwrap(),
    );
}

/// Round 0, the default, rewrites the stored maxima. `TRIAL_ROUND` chooses other seeds.
#[test]
#[ignore = "takes minutes, and rewrites the stored maxima"]
fn against_a_fresh_heavy_search() {
    let round: usize = std::env::var("TRIAL_ROUND").map_or(0, |round| round.parse().unwrap());
    let best = on_two_threads(|case| heavy_log_likelihood(case, (round * CASES + case) as u64));
    if round == 0 {
        std::fs::write(STORED, serde_json::to_string(&best).unwrap() + "\n").unwrap();
    }
    compare(round, &best);
}
