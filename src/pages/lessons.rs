//! `#/lessons`: the course, and its glossary.

use garchlab_lessons::Lesson;
use leptos::prelude::*;

use crate::components::{Notice, Tone};
use crate::session::Session;
use crate::state::{Place, Route, State};

#[component]
pub fn Lessons() -> impl IntoView {
    let lessons = expect_context::<Session>().lessons;
    let card = move |(key, lesson): &(String, Result<Lesson, String>)| match lesson.clone() {
        Ok(Lesson { title, summary, steps }) => {
            let (mut there, key) = (State::default(), key.clone());
            there.set_route(Route::Lessons);
            there.showing.place = Some(Place {
                lesson: key.clone(),
                step: 1,
                found: false,
            });
            let begin = move |event: leptos::ev::MouseEvent| {
                if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
                    event.prevent_default();
                    lessons.begin(key.clone());
                }
            };
            view! {
                <li>
                    <h2>
                        <a href=there.to_link() on:click=begin>
                            {title}
                        </a>
                    </h2>
                    <div inner_html=summary />
                    <small>{crate::words::counted(steps.len(), "step")}</small>
                </li>
            }
            .into_any()
        }
        Err(text) => view! {
            <li>
                <Notice tone=Tone::Error text>
                    <button on:click=move |_| lessons.load()>"Try again"</button>
                </Notice>
            </li>
        }
        .into_any(),
    };
    let content = move || {
        let Some(syllabus) = lessons.syllabus.get() else {
            return view! {
                <div class="working" role="status">
                    "Reading the lessons…"
                </div>
            }
            .into_any();
        };
        let term = |(term, meaning): &(String, String)| {
            view! {
                <div>
                    <dt>{term.clone()}</dt>
                    <dd inner_html=meaning.clone() />
                </div>
            }
        };
        view! {
            <ol class="cards">{syllabus.lessons.iter().map(card).collect_view()}</ol>
            <section class="glossary">
                <h2>"Glossary"</h2>
                <dl>{syllabus.glossary.0.iter().map(term).collect_view()}</dl>
            </section>
        }
        .into_any()
    };
    view! {
        <main class="course stage" aria-busy=move || lessons.syllabus.read().is_none().to_string()>
            <div>
                <h1>{Route::Lessons.question()}</h1>
                <p>
                    "Each step is a few sentences beside a live figure. Move the controls as you read; the arrow keys \
                     turn the steps."
                </p>
            </div>
            {content}
        </main>
    }
}
