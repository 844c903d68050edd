//! Large values in signals.

use std::ops::Deref;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::reactive::graph::{Observer, Subscriber};

/// A value that is cheap to clone and is compared by identity, so that a memo never walks a long series.
pub struct Shared<T>(Arc<T>);

/// A computed value that is recomputed only when what it read has changed.
pub type Derived<T> = Memo<Shared<T>>;

pub fn derived<T: Send + Sync + 'static>(compute: impl Fn() -> T + Send + Sync + 'static) -> Derived<T> {
    tidy_memo(move |_| Shared::new(compute()))
}

/// Makes the running memo or effect stop listening when its page goes. Leptos would leave it for ever in the list of
/// each signal that it has read, so one that reads the state, the look or the session needs this.
pub fn leave_tidily() {
    if let Some(reader) = Observer::get() {
        on_cleanup(move || reader.clear_sources(&reader));
    }
}

/// A memo that will [`leave_tidily`].
pub fn tidy_memo<T: PartialEq + Send + Sync + 'static>(
    compute: impl Fn(Option<&T>) -> T + Send + Sync + 'static,
) -> Memo<T> {
    Memo::new(move |last| {
        leave_tidily();
        compute(last)
    })
}

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// Shows `view` while `source` has a value. The view is built once and then follows the value, so that its canvases
/// and focused controls outlive a refit.
pub fn while_some<T, V>(
    source: impl Fn() -> Option<T> + Copy + Send + Sync + 'static,
    view: impl Fn(Memo<T>) -> V + Send + Sync + 'static,
) -> impl IntoView
where
    T: Clone + PartialEq + Send + Sync + 'static,
    V: IntoView + 'static,
{
    let present = tidy_memo(move |_| source().is_some());
    move || {
        let first = present.get().then(|| untrack(source)).flatten()?;
        let latest = tidy_memo(move |last: Option<&T>| source().unwrap_or_else(|| last.unwrap_or(&first).clone()));
        Some(untrack(|| view(latest)))
    }
}
