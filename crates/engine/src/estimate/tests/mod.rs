//! Tests that need the estimator's insides.

mod derivatives;
mod nesting;
mod trial;

use super::likelihood::Likelihood;
use super::newton::{Effort, climb};
use super::problem::Problem;
use crate::{Draws, Ending, Fit, Model, Note, Options, Sample, Spec};

#[test]
fn a_run_that_stops_short_is_a_failed_fit() {
    let (spec, options) = (Spec::default(), Options::default());
    let sample = Sample::new(
        Model::new(spec, vec![0.0, 0.1, 0.1, 0.8])
            .unwrap()
            .simulate(&Draws::new(1, 1000))
            .returns,
    );
    let problem = Problem::new(&sample, spec, options, &[], 1.0);
    let fit_with = |effort| {
        let summit = climb(
            Likelihood {
                problem: &problem,
                rounding: 0.0,
            },
            &vec![0.5, 0.5, 0.3, 0.2].into(),
            effort,
        );
        Fit::new(&problem, &summit, options)
    };
    assert_eq!(
        (fit_with(Effort::APPROACH).ending, fit_with(Effort::APPROACH).notes),
        (Ending::Failed, vec![Note::NotConverged])
    );
    assert_eq!(fit_with(Effort::FINISH).ending, Ending::Converged);
}
