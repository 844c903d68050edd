//! Keeps the likelihood around the current fit surveyed, coarsely first.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use garchlab_engine::{Choice, Others, Parameter, Spot};
use garchlab_worker::{Request, Response};
use leptos::prelude::*;

use super::Fitted;
use super::work::{Task, Work};
use crate::figures::likelihood::{Axis, KNOTS, Profile, Surface};
use crate::shared::{Derived, Shared};

/// Each pass takes every so-manyth line of the grid.
const STRIDES: [usize; 4] = [16, 8, 2, 1];
/// The points in a task: the first pass takes two, one for each of two workers.
const BATCHES: [usize; 4] = [8, 11, 25, 49];
/// The last pass is left out for a series longer than this.
const LONG: usize = 20_000;

#[derive(Clone, Copy)]
pub struct Survey {
    /// The finest pass that is complete.
    pub surface: RwSignal<Option<Shared<Surface>>>,
    /// One for each parameter chosen.
    pub profiles: RwSignal<Vec<Profile>>,
    pub work: Work,
}

/// The log-likelihood and the persistence at each point of the grid, and the tasks that each pass still waits for.
#[derive(Default)]
struct Grid {
    heights: Vec<[f64; 2]>,
    waiting: [usize; STRIDES.len()],
}

fn task(
    fitted: &Fitted,
    points: Vec<Vec<(Parameter, f64)>>,
    others: Others,
    take: impl Fn(Vec<Option<Spot>>) + 'static,
) -> Task {
    let take = move |response| {
        if let Response::Spots(spots) = response {
            take(spots);
        }
    };
    (
        Request::Spots {
            fit: fitted.fit.clone(),
            sample: fitted.data.sample.clone(),
            points,
            others,
        },
        Box::new(take),
    )
}

impl Survey {
    /// Follows the fit, the one or two parameters that are `chosen`, and what is done with the others.
    pub fn follow(fitted: Derived<Fitted>, chosen: Memo<Vec<Parameter>>, others: Memo<Others>) -> Self {
        let (surface, profiles) = (RwSignal::new(None), RwSignal::new(vec![]));
        let work = Work::start(Duration::ZERO, move || {
            let (fitted, others) = (fitted.get(), others.get());
            let axes: Vec<Axis> = chosen
                .get()
                .into_iter()
                .filter_map(|parameter| Axis::new(&fitted, parameter))
                .collect();
            if axes.len() < 2 {
                surface.set(None);
            }
            profiles.set(
                axes.iter()
                    .map(|axis| Profile::new(axis.clone(), fitted.fit.log_likelihood))
                    .collect(),
            );
            let mut tasks =
                <[Axis; 2]>::try_from(axes.clone()).map_or(vec![], |axes| passes(&fitted, axes, others, surface));
            let lines = axes
                .iter()
                .enumerate()
                .flat_map(|(index, axis)| Others::ALL.iter().map(move |&others| (index, axis, others)));
            let lines = lines.map(|(index, axis, others)| {
                let points = axis
                    .profile_knots()
                    .into_iter()
                    .map(|value| vec![(axis.parameter, value)])
                    .collect();
                task(&fitted, points, others, move |spots| {
                    profiles.write()[index].record(others, &spots)
                })
            });
            let after_first_pass = tasks.len().min(2);
            tasks.splice(after_first_pass..after_first_pass, lines);
            tasks
        });
        Self {
            surface,
            profiles,
            work,
        }
    }
}

/// The tasks of each pass. Their points run to and fro along the rows, so that each is next to the one before.
fn passes(
    fitted: &Shared<Fitted>,
    axes: [Axis; 2],
    others: Others,
    shown: RwSignal<Option<Shared<Surface>>>,
) -> Vec<Task> {
    let grid = Rc::new(RefCell::new(Grid {
        heights: vec![[f64::NAN; 2]; KNOTS * KNOTS],
        ..Grid::default()
    }));
    let (knots, axes, top) = (
        axes.each_ref().map(Axis::knots),
        Rc::new(axes),
        fitted.fit.log_likelihood,
    );
    let passes = STRIDES.len() - usize::from(fitted.fit.nobs > LONG);
    shown.set(Some(Shared::new(Surface::new(
        &axes,
        others,
        top,
        &grid.borrow().heights,
        KNOTS,
    ))));
    let places = |pass: usize| {
        let lines = move || (0..KNOTS).step_by(STRIDES[pass]);
        let row =
            |(count, row): (usize, usize)| lines().map(move |i| (if count % 2 == 0 { i } else { KNOTS - 1 - i }, row));
        let is_new =
            |(column, row): &(usize, usize)| pass == 0 || row % STRIDES[pass - 1] + column % STRIDES[pass - 1] > 0;
        let all: Vec<_> = lines().enumerate().flat_map(row).filter(is_new).collect();
        all.chunks(BATCHES[pass])
            .map(|batch| (pass, batch.to_vec()))
            .collect::<Vec<_>>()
    };
    let mut tasks = vec![];
    for (pass, places) in (0..passes).flat_map(places) {
        let point = |&(i, j): &(usize, usize)| vec![(axes[0].parameter, knots[0][i]), (axes[1].parameter, knots[1][j])];
        let (points, grid, axes) = (places.iter().map(point).collect(), grid.clone(), axes.clone());
        grid.borrow_mut().waiting[pass] += 1;
        tasks.push(task(fitted, points, others, move |spots| {
            let Grid { heights, waiting } = &mut *grid.borrow_mut();
            for ((column, row), spot) in places
                .iter()
                .zip(spots)
                .filter_map(|(place, spot)| Some((place, spot?)))
            {
                heights[row * KNOTS + column] = [spot.log_likelihood, spot.model.persistence()];
            }
            waiting[pass] -= 1;
            let complete = waiting[..passes].iter().take_while(|&&rows| rows == 0).count();
            if complete > pass {
                shown.set(Some(Shared::new(Surface::new(
                    &axes,
                    others,
                    top,
                    heights,
                    STRIDES[complete - 1],
                ))));
            }
        }));
    }
    tasks
}

/// The optimiser's steps from a start.
pub struct Climb {
    pub fitted: Shared<Fitted>,
    /// `None` if the worker was lost.
    pub steps: Option<Vec<Spot>>,
}

impl Climb {
    /// Follows the fit and the `start`, on a worker of its own so that a drag never waits for the surface.
    pub fn follow(fitted: Derived<Fitted>, start: Memo<Vec<(Parameter, f64)>>) -> RwSignal<Option<Shared<Self>>> {
        let (climb, lane) = (RwSignal::new(None), expect_context::<super::Session>().climber);
        Effect::new(move || {
            let fitted = fitted.get();
            let request = Request::Climb {
                fit: fitted.fit.clone(),
                sample: fitted.data.sample.clone(),
                start: start.get(),
            };
            lane.read_value().ask(&request, move |response| {
                let steps = if let Some(Response::Climb(steps)) = response {
                    Some(steps)
                } else {
                    None
                };
                climb.set(Some(Shared::new(Self {
                    fitted: fitted.clone(),
                    steps,
                })));
            });
        });
        on_cleanup(move || lane.read_value().cancel());
        climb
    }
}
