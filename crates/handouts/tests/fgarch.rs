//! The R script states fGarch's bounds, and says which of them a fit is beyond. `tests/browser/reproduce.spec.js` runs
//! it.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use garchlab_display::About;
use garchlab_engine::{Draws, ErrorKind, Model, Options, Sample, Spec, fit};
use garchlab_handouts::{Handout, Subject};

/// The script for a model fitted to its own path, with its comments unwrapped.
fn script(key: &str, values: &[f64]) -> String {
    let spec = Spec::default().with_key(key).unwrap();
    let path = Model::new(spec, values.to_vec())
        .unwrap()
        .simulate(&Draws::new(1, 10_000));
    let mut options = Options::default();
    options.allow_nonstationary = true;
    let subject = Subject {
        about: About {
            series: "It".into(),
            ..About::default()
        },
        more_digits: false,
        regressors: vec![],
        fit: fit(&path.returns, spec, options).unwrap(),
        sample: Sample::new(path.returns),
        errors: ErrorKind::Hessian,
    };
    Handout::R(subject).text().unwrap().replace("\n#   ", " ")
}

#[test]
fn the_bounds_that_apply_are_stated() {
    let full = script("aparch-skew-t", &[0.1, 0.05, 0.1, 0.3, 0.85, 1.3, 6.0, 0.9]);
    for bound in [
        "|mu| <= 10 |sample mean|",
        "delta <= 2",
        "1 <= shape (nu) <= 10",
        "skew (xi) <= 10",
    ] {
        assert!(full.contains(bound), "{bound}");
    }
    assert!(!full.contains("beyond those bounds"));
    assert!(!script("garch", &[0.1, 0.05, 0.1, 0.85]).contains("delta"));
}

#[test]
fn an_estimate_beyond_a_bound_is_named() {
    for (key, values, name) in [
        ("aparch", &[0.1, 0.1, 0.15, 0.2, 0.6, 3.5][..], "delta"),
        ("garch-ged", &[0.1, 0.05, 0.1, 0.85, 0.7], "nu"),
        ("garch-t", &[0.1, 0.05, 0.1, 0.85, 40.0], "nu"),
        ("arch", &[0.1, 0.5, 1.2], "alpha1"),
    ] {
        assert!(
            script(key, values).contains(&format!("beyond those bounds in {name}.")),
            "{key}"
        );
    }
}
