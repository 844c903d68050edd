//! What a page's results come from, which each figure and file that is saved from it then carries.

use garchlab_display::About;
use leptos::prelude::*;

#[derive(Clone, Copy, Default)]
pub struct Description(Option<Signal<About>>);

impl Description {
    /// `about` is called only when something is saved.
    pub fn new(about: impl Fn() -> About + Send + Sync + 'static) -> Self {
        Self(Some(Signal::derive(about)))
    }

    /// That of the results around the caller.
    pub fn inherited() -> Self {
        use_context().unwrap_or_default()
    }

    pub fn get(self) -> About {
        // A context outlives the page that provided it, though its signal does not.
        self.0.and_then(|about| about.try_get_untracked()).unwrap_or_default()
    }
}

/// Describes the charts and downloads that the calling view makes from here on.
pub fn describe_exports(about: impl Fn() -> About + Send + Sync + 'static) {
    provide_context(Description::new(about));
}
