//! Large values in signals.

use std::ops::Deref;
use std::sync::Arc;

use leptos::prelude::*;

/// A value that is cheap to clone and is compared by identity, so that a memo never walks a long series.
pub struct Shared<T>(Arc<T>);

/// A computed value that is recomputed only when what it read has changed.
pub type Derived<T> = Memo<Shared<T>>;

pub fn derived<T: Send + Sync + 'static>(compute: impl Fn() -> T + Send + Sync + 'static) -> Derived<T> {
    Memo::new(move |_| Shared::new(compute()))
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
    let present = Memo::new(move |_| source().is_some());
    move || {
        let first = present.get().then(|| untrack(source)).flatten()?;
        let latest = Memo::new(move |last: Option<&T>| source().unwrap_or_else(|| last.unwrap_or(&first).clone()));
        Some(untrack(|| view(latest)))
    }
}
