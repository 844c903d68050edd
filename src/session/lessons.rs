//! The course's lessons: fetching them, and moving through them.

use garchlab_lessons::{Glossary, Lesson, Step};
use garchlab_worker::{Request, Response};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::lane::{Lane, WORKER_LOST};
use super::obtain::fetch;
use crate::shared::Shared;
use crate::state::{Course, Place, Route, State, Store};

pub struct Syllabus {
    pub glossary: Glossary,
    /// Each key, with its lesson or why there is none.
    pub lessons: Vec<(String, Result<Lesson, String>)>,
}

impl Syllabus {
    /// The lesson of a `place`, and the index of its step.
    pub fn find(&self, place: &Place) -> Result<(&Lesson, usize), String> {
        let unknown = || {
            format!(
                "This site has no lesson called “{}”. Choose one from the list.",
                place.lesson
            )
        };
        let lesson = self
            .lessons
            .iter()
            .find(|entry| entry.0 == place.lesson)
            .ok_or_else(unknown)?
            .1
            .as_ref()?;
        Ok((lesson, place.step.clamp(1, lesson.steps.len()) - 1))
    }
}

#[derive(Clone, Copy)]
pub struct Lessons {
    /// `None` until a page needs it and it has been read.
    pub syllabus: RwSignal<Option<Shared<Syllabus>>>,
    store: Store,
    lane: StoredValue<Lane, LocalStorage>,
}

impl Lessons {
    pub(super) fn start(store: Store) -> Self {
        let lessons = Self {
            syllabus: RwSignal::new(None),
            store,
            lane: StoredValue::new_local(Lane::lazy()),
        };
        let wanted = store.watch(|state| state.route == Route::Lessons || state.showing.place.is_some());
        Effect::new(move |is_loaded: Option<bool>| {
            let is_loaded = is_loaded == Some(true);
            is_loaded || wanted.get().then(|| lessons.load()).is_some()
        });
        // A link to the list with a lesson's key stands for that step's prepared view.
        let unopened = store.watch(|state| state.showing.place.clone().filter(|_| state.route == Route::Lessons));
        Effect::new(move || {
            if let Some((place, _)) = unopened.get().zip(lessons.syllabus.get()) {
                lessons.go(place, false);
            }
        });
        lessons
    }

    pub fn load(self) {
        self.syllabus.set(None);
        self.lane.read_value().advance();
        spawn_local(async move {
            let keys = &Course::get().lessons;
            let requests: Vec<_> = keys
                .iter()
                .map(String::as_str)
                .chain(["glossary"])
                .map(|key| fetch(&format!("lessons/{key}.md")))
                .collect();
            let mut texts = vec![];
            for request in requests {
                texts.push(request.await.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()));
            }
            let glossary = texts.pop().and_then(Result::ok).unwrap_or_default();
            let failures: Vec<Option<&str>> = texts.iter().map(|text| text.as_ref().err().copied()).collect();
            let request = Request::Lessons {
                glossary,
                files: texts.into_iter().map(Result::unwrap_or_default).collect(),
            };
            self.lane.read_value().ask(&request, move |response| {
                let (glossary, read) = match response {
                    Some(Response::Lessons(glossary, read)) => (glossary, read),
                    _ => (Glossary::default(), vec![Err(WORKER_LOST.into()); keys.len()]),
                };
                let entry = |((key, lesson), failure): ((&String, Result<Lesson, String>), &Option<&str>)| {
                    (
                        key.clone(),
                        lesson.map_err(|cause| format!("lessons/{key}.md: {}", failure.unwrap_or(&cause))),
                    )
                };
                self.syllabus.set(Some(Shared::new(Syllabus {
                    glossary,
                    lessons: keys.iter().zip(read).zip(&failures).map(entry).collect(),
                })));
            });
        });
    }

    fn step_at(self, place: &Place) -> Option<Result<(Step, usize, usize), String>> {
        let syllabus = self.syllabus.get_untracked()?;
        Some(
            syllabus
                .find(place)
                .map(|(lesson, index)| (lesson.steps[index].clone(), index + 1, lesson.steps.len())),
        )
    }

    /// Shows a step as it was prepared. Back undoes that if it `is_choice`.
    fn go(self, place: Place, is_choice: bool) {
        match self.step_at(&place) {
            Some(Ok((step, number, _))) => {
                let finding = step.finding.filter(|_| place.found);
                let place = Place {
                    step: number,
                    found: finding.is_some(),
                    ..place
                };
                self.view(&finding.unwrap_or(step.opening).view, Some(place), is_choice);
            }
            Some(Err(message)) => {
                self.store.amend(|state| state.showing.place = None);
                self.store.damage.set(Some(message));
            }
            None => {}
        }
    }

    fn view(self, link: &str, place: Option<Place>, is_choice: bool) {
        let (view, damage) = State::from_link(link);
        // A view that is itself the list leaves this lesson, or it would open for ever.
        let place = if view.route == Route::Lessons {
            view.showing.place.clone().filter(|_| is_choice)
        } else {
            place
        };
        let change = |state: &mut State| state.show(view, place);
        if is_choice {
            self.store.choose(change)
        } else {
            self.store.amend(change)
        }
        if damage.is_some() {
            self.store.damage.set(damage);
        }
    }

    /// Follows a link in the text of a step.
    pub fn follow(self, link: &str) {
        self.view(link, self.store.peek(|state| state.showing.place.clone()), true);
    }

    pub fn begin(self, lesson: String) {
        self.go(
            Place {
                lesson,
                step: 1,
                found: false,
            },
            true,
        );
    }

    /// Goes to the list. The store then brings back the series and model that were there before.
    pub fn leave(self) {
        self.store.choose(|state| state.set_route(Route::Lessons));
    }

    /// Goes on, first to the answer of a prediction, or else back. Neither passes the lesson's ends.
    pub fn turn(self, forwards: bool) {
        let Some(place) = self.store.peek(|state| state.showing.place.clone()) else {
            return;
        };
        let Some(Ok((step, number, count))) = self.step_at(&place) else {
            return;
        };
        let (step, found) = match forwards {
            true if step.finding.is_some() && !place.found => (number, true),
            true if number < count => (number + 1, false),
            false if place.found => (number, false),
            false if number > 1 => (number - 1, true),
            _ => return,
        };
        self.go(Place { step, found, ..place }, true);
    }
}
