//! Exact derivatives against central differences, for every mean, variance and distribution.

use nalgebra::DVector;

use crate::estimate::likelihood::{Curvature, Likelihood};
use crate::estimate::problem::Problem;
use crate::estimate::starts::Sketch;
use crate::{Choice, Draws, Init, Mean, Model, Options, Premium, Sample, Shocks, Spec, Variance};

fn check(sample: &Sample, spec: Spec, init: Init, rounding: f64) {
    let problem = Problem::new(
        sample,
        spec,
        Options {
            init,
            ..Options::default()
        },
        &[],
        1.7,
    );
    let sketch = Sketch {
        news: 0.15,
        memory: 0.6,
        tilt: 0.3,
        skew: -0.2,
        root: 0.3,
        premium: 0.1,
        ..Sketch::default()
    };
    // Differences are no guide near a corner, so the point is one that leaves no residual at zero or at the mode.
    let is_clear = |point: &DVector<f64>| {
        let model = Model {
            spec,
            values: problem.space.values(point.as_slice()),
        };
        let mode = model.distribution().law().mode();
        model
            .filter_sample(sample, init)
            .standardised()
            .iter()
            .all(|z| (z.abs() > 1e-3 || spec.mean() == Mean::Zero) && ((z - mode).abs() > 1e-3 || mode == 0.0))
    };
    let at = (10..30)
        .map(|step| {
            problem
                .start(sketch)
                .unwrap()
                .map_with_location(|i, _, x| x + 0.001 * f64::from(step) / (1 + i) as f64)
        })
        .find(is_clear)
        .unwrap_or_else(|| panic!("{spec:?}"));
    let likelihood = Likelihood {
        problem: &problem,
        rounding,
    };
    let expansion = |point: &DVector<f64>, curvature| {
        likelihood.expansion(
            likelihood.evaluate(point.as_slice()).1.as_ref(),
            point.as_slice(),
            curvature,
        )
    };
    let exact = expansion(&at, Curvature::Exact);
    assert!(
        (&exact.gradient - expansion(&at, Curvature::OuterProduct).gradient).amax() < 1e-9,
        "{spec}"
    );
    assert!(
        (likelihood.value(at.as_slice()) - likelihood.general_value(at.as_slice())).abs() < 1e-10,
        "{spec}"
    );
    for curvature in [Curvature::Exact, Curvature::OuterProduct] {
        let general = likelihood.expansion(None, at.as_slice(), curvature).information;
        assert!(
            (expansion(&at, curvature).information - &general).amax() < 1e-11 * general.amax(),
            "{spec}"
        );
    }
    for i in 0..at.len() {
        let moved = |by: f64| DVector::from_fn(at.len(), |j, _| at[j] + by * f64::from(i == j));
        let slope = (likelihood.value(moved(1e-6).as_slice()) - likelihood.value(moved(-1e-6).as_slice())) / 2e-6;
        assert!(
            (slope - exact.gradient[i]).abs() < 1e-6 * exact.gradient.amax(),
            "{spec} gradient {i}"
        );
        let gradient = |by| expansion(&moved(by), Curvature::OuterProduct).gradient;
        let gap = (gradient(1e-7) - gradient(-1e-7)) / 2e-7 + exact.information.column(i);
        assert!(gap.amax() < 1e-6 * exact.information.amax(), "{spec} Hessian {i}");
    }
}

#[test]
fn derivatives_agree_with_central_differences() {
    let maker = Model::new(
        Spec::default().with_regressors(2).unwrap(),
        vec![0.1, 0.1, 0.1, 0.2, 0.1, 0.8],
    )
    .unwrap();
    let path = maker.simulate(&Draws::new(3, 120));
    let sample = path
        .regressors
        .iter()
        .fold(Sample::new(&path.returns[..]), |s, x| s.with_regressor(&x[..]).unwrap());
    for (&variance, &shocks) in Variance::ALL
        .iter()
        .flat_map(|v| Shocks::ALL.iter().map(move |s| (v, s)))
    {
        let plain = Spec::new(Mean::Constant, variance, shocks);
        let longest = plain
            .with_lags(*variance.arch_lags().end(), *variance.garch_lags().end())
            .unwrap();
        let mut specs = vec![
            plain.with_mean(Mean::Zero),
            plain.with_arma(1, 1).unwrap(),
            plain.with_regressors(1).unwrap(),
        ];
        specs.extend(Premium::ALL.iter().map(|&premium| plain.with_premium(premium)));
        specs.push(
            longest
                .with_arma(2, 3)
                .unwrap()
                .with_regressors(2)
                .unwrap()
                .with_premium(Premium::Volatility),
        );
        for spec in specs {
            check(&sample, spec, Init::Sample, 0.0);
            check(&sample, spec, Init::Backcast, 0.0);
            check(&sample, spec, Init::Sample, 0.05);
        }
    }
}
