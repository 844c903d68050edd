//! What the site's `course.js` lists: its lessons, and series beside the bundled ones.

use std::sync::OnceLock;

use js_sys::{Array, Reflect};
use wasm_bindgen::prelude::*;

use super::Bundled;

#[derive(Default)]
pub struct Course {
    pub lessons: Vec<String>,
    pub series: Vec<Bundled>,
}

static COURSE: OnceLock<Course> = OnceLock::new();

fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

fn series(entry: &JsValue) -> Option<Bundled> {
    // The list lasts as long as the page.
    let text = |name: &str| field(entry, name).as_string().map(|text| &*text.leak());
    let (key, [column, interest, credit]) = (
        text("key")?,
        ["column", "about", "credit"].map(|name| text(name).unwrap_or_default()),
    );
    Some(Bundled {
        key,
        name: text("name").unwrap_or(key),
        file: text("file")?,
        column,
        interest,
        credit,
        landmark: ("", 0.0, 0.0),
    })
}

impl Course {
    /// Takes it from the page, and says what is wrong with it.
    pub fn load() -> Option<String> {
        let course = field(&js_sys::global(), "course");
        let [lessons, listed] =
            ["lessons", "series"].map(|name| field(&course, name).dyn_into::<Array>().unwrap_or_default().to_vec());
        let series: Vec<_> = listed
            .iter()
            .filter_map(series)
            .filter(|own| Bundled::with_key(own.key).is_none())
            .collect();
        let is_sound = course.is_object() && series.len() == listed.len();
        COURSE.get_or_init(|| Self {
            lessons: lessons.iter().filter_map(JsValue::as_string).collect(),
            series,
        });
        let message = "This site's course.js is missing or has a mistake, so lessons or added series may be absent. \
            Whoever hosts it should check its commas and quotes, and that each series has a file and a key of its own.";
        (!is_sound).then(|| message.into())
    }

    pub fn get() -> &'static Self {
        static NONE: Course = Course {
            lessons: vec![],
            series: vec![],
        };
        COURSE.get().unwrap_or(&NONE)
    }
}
