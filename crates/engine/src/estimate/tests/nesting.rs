//! Every model against those nested in it.

use crate::{Choice, Draws, Mean, Model, Options, Premium, Shocks, Spec, Variance, fit};

/// 150 returns, with or without clustering, of which two in three hold an outlier.
fn short_series(seed: u64) -> Vec<f64> {
    let (variance, values) = if seed.is_multiple_of(2) {
        (Variance::Gjr, vec![0.1, 0.15, 0.08, 0.1, 0.75])
    } else {
        (Variance::Constant, vec![0.1, 1.2])
    };
    let model = Model::new(Spec::new(Mean::Constant, variance, Shocks::Normal), values).unwrap();
    let mut returns = model.simulate(&Draws::new(seed, 150)).returns;
    returns[70] *= (seed % 3 * 15 + 1) as f64;
    returns
}

#[test]
#[ignore = "slow"]
fn no_model_fits_worse_than_one_nested_in_it() {
    let plain = Spec::default();
    let mut specs = vec![plain.with_arma(0, 1).unwrap(), plain.with_premium(Premium::LogVariance)];
    specs.extend(Variance::ALL.iter().map(|&variance| plain.with_variance(variance)));
    specs.extend(Shocks::ALL.iter().map(|&shocks| plain.with_shocks(shocks)));
    for seed in 0..9 {
        let returns = short_series(seed);
        let maximum = |spec: Spec| fit(&returns, spec, Options::default()).unwrap().log_likelihood;
        for &large in &specs {
            let upper = maximum(large);
            assert!(!large.nested().is_empty(), "{large}");
            for small in large.nested() {
                let lower = maximum(small);
                assert!(
                    upper > lower - 1e-5,
                    "seed {seed}: {large} has {upper}, and {small} {lower}"
                );
            }
        }
    }
}
