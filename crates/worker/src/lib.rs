//! The messages between the page and its web workers, and the work itself.
//!
//! No answer depends on an earlier request, so the page cancels work by ending the worker and starting another.

use std::ops::Range;
use std::sync::Arc;

use garchlab_engine::backtest::{Race, Stretch};
use garchlab_engine::compare::Entry;
use garchlab_engine::{Experiment, Fit, Others, Parameter, Replication, Sample, Spec, Spot};
use garchlab_import::{Examination, Series};
use garchlab_lessons::{Glossary, Lesson};
use serde::{Deserialize, Serialize};

/// Work for the worker.
#[derive(Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(
    missing_docs,
    reason = "the fields are the arguments of the function that does the work"
)]
pub enum Request {
    /// Answered by [`Response::Read`] or [`Response::Refused`].
    Read {
        bytes: Arc<[u8]>,
        options: garchlab_import::Options,
    },
    /// Answered by [`Response::Fit`], after any number of [`Response::Progress`].
    Fit {
        returns: Arc<[f64]>,
        spec: Spec,
        options: garchlab_engine::Options,
    },
    /// The same, with regressors and fixed parameters.
    FitSample {
        sample: Sample,
        spec: Spec,
        options: garchlab_engine::Options,
        fixed: Vec<(Parameter, f64)>,
    },
    /// Answered by [`Response::Examined`].
    Examine {
        bytes: Arc<[u8]>,
        options: garchlab_import::Options,
    },
    /// Answered by [`Response::Spots`].
    Spots {
        fit: Fit,
        sample: Sample,
        points: Vec<Vec<(Parameter, f64)>>,
        others: Others,
    },
    /// Answered by [`Response::Climb`].
    Climb {
        fit: Fit,
        sample: Sample,
        start: Vec<(Parameter, f64)>,
    },
    /// Answered by [`Response::Replicated`].
    Replicate {
        experiment: Experiment,
        samples: Range<u32>,
    },
    /// Answered by [`Response::Asymptotic`].
    Asymptotic(Experiment),
    /// Answered by [`Response::Entered`].
    Enter {
        sample: Sample,
        spec: Spec,
        options: garchlab_engine::Options,
        lags: usize,
    },
    /// Answered by [`Response::Ran`].
    Run {
        race: Arc<Race>,
        spec: Spec,
        options: garchlab_engine::Options,
        stretch: Range<usize>,
    },
    /// Answered by [`Response::Sheet`].
    #[doc(hidden)]
    Lab(garchlab_labs::Job),
    /// Answered by [`Response::Text`].
    #[doc(hidden)]
    Handout(Box<garchlab_handouts::Handout>),
    /// Answered by [`Response::Lessons`].
    #[doc(hidden)]
    Lessons { glossary: String, files: Vec<String> },
}

/// What the worker sends back.
#[derive(Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Response {
    /// Sent once, on starting. A request sent before it would be lost.
    Ready,
    /// The share of the current request that is done.
    Progress(f64),
    /// A file's series.
    Read(Series),
    /// Why a file gives none, and the columns that could be tried.
    Refused(garchlab_import::Error, Vec<String>),
    /// A fit, or why there is none.
    Fit(Result<Fit, garchlab_engine::Error>),
    /// A file's series or refusal, with its preview.
    Examined(Box<Examination>),
    /// The log-likelihood at each point.
    Spots(Vec<Option<Spot>>),
    /// The optimiser's steps.
    Climb(Vec<Spot>),
    /// What came of each sample.
    Replicated(Vec<Replication>),
    /// Each parameter's spread in theory.
    Asymptotic(Vec<Option<f64>>),
    /// A rival's fit, or why there is none.
    Entered(Result<Entry, garchlab_engine::Error>),
    /// A model's forecasts.
    Ran(Stretch),
    /// What a lab shows.
    #[doc(hidden)]
    Sheet(Result<garchlab_labs::Sheet, garchlab_labs::Lack>),
    /// A handout, or why there is none.
    #[doc(hidden)]
    Text(Result<String, String>),
    /// The glossary, and each file's lesson.
    #[doc(hidden)]
    Lessons(Glossary, Vec<Result<Lesson, String>>),
}

impl Request {
    /// Does the work, passing each response to `send`.
    pub fn answer(self, send: &mut dyn FnMut(Response)) {
        let response = match self {
            Self::Read { bytes, options } => match garchlab_import::read(&bytes, &options) {
                Ok(series) => Response::Read(series),
                Err(error) => Response::Refused(error, garchlab_import::column_names(&bytes)),
            },
            Self::Examine { bytes, options } => Response::Examined(garchlab_import::examine(&bytes, &options).into()),
            Self::Spots {
                fit,
                sample,
                points,
                others,
            } => Response::Spots(fit.spots(&sample, &points, others)),
            Self::Climb { fit, sample, start } => Response::Climb(fit.climb(&sample, &start)),
            Self::Replicate { experiment, samples } => {
                Response::Replicated(samples.map(|index| experiment.replicate(index)).collect())
            }
            Self::Asymptotic(experiment) => Response::Asymptotic(experiment.asymptotic_errors()),
            Self::Enter {
                sample,
                spec,
                options,
                lags,
            } => Response::Entered(Entry::new(&sample, spec, options, lags)),
            Self::Run {
                race,
                spec,
                options,
                stretch,
            } => Response::Ran(race.run(spec, options, stretch)),
            Self::Lab(job) => Response::Sheet(job.sheet()),
            Self::Handout(handout) => Response::Text(handout.text()),
            Self::Lessons { glossary, files } => {
                let glossary = Glossary::read(&glossary);
                let lessons = files.iter().map(|text| Lesson::read(text, &glossary)).collect();
                Response::Lessons(glossary, lessons)
            }
            Self::Fit { returns, spec, options } => {
                return Self::FitSample {
                    sample: Sample::new(returns),
                    spec,
                    options,
                    fixed: vec![],
                }
                .answer(send);
            }
            Self::FitSample {
                sample,
                spec,
                options,
                fixed,
            } => {
                // A quick fit is over before it is worth a message.
                let mut told = 0.04;
                let mut progress = |share| {
                    if share > told + 0.002 {
                        told = share;
                        send(Response::Progress(share));
                    }
                };
                Response::Fit(garchlab_engine::fit_sample(
                    &sample,
                    spec,
                    options,
                    &fixed,
                    &mut progress,
                ))
            }
        };
        send(response);
    }
}
