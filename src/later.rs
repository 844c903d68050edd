//! All that the first figure does not need. The release build cuts whatever only [`download`] reaches out of the page's
//! WebAssembly and into a second file, so nothing that Simulate uses should name another page or a worker.

use leptos::prelude::*;
use leptos::task::spawn_local;
#[cfg(feature = "split")]
use wasm_split_helpers::{SplitLoaderError, wasm_split};

use crate::components::{CsvForm, DropTarget, LessonPanel, Modal, Notice, Tone};
use crate::pages;
use crate::session::Session;
use crate::state::{Route, Store};

#[derive(Clone, Copy)]
pub struct Parts {
    pub session: Session,
    pub page: fn(Route) -> AnyView,
    pub lesson: fn() -> AnyView,
    pub overlays: fn() -> AnyView,
}

/// The parts, once they have arrived. From then on the [`Session`] is in the context too.
#[derive(Clone, Copy)]
pub struct Later {
    pub parts: RwSignal<Option<Parts>>,
    failed: RwSignal<bool>,
    owner: StoredValue<Owner>,
    store: Store,
}

impl Later {
    pub fn new(store: Store) -> Self {
        let owner = StoredValue::new(Owner::current().unwrap_or_default());
        let later = Self {
            parts: RwSignal::new(None),
            failed: RwSignal::new(false),
            owner,
            store,
        };
        if store.peek(|state| state.route == Route::Simulate) {
            // Its figures are drawn first.
            set_timeout(move || later.fetch(), std::time::Duration::from_millis(50));
        } else {
            later.fetch();
        }
        later
    }

    pub fn session(self) -> Option<Session> {
        self.parts.get().map(|parts| parts.session)
    }

    fn fetch(self) {
        self.failed.set(false);
        spawn_local(async move {
            match download(self.owner.get_value(), self.store).await {
                Ok(parts) => self.parts.set(Some(parts)),
                Err(_) => self.failed.set(true),
            }
        });
    }

    /// Says so if the parts could not be fetched.
    pub fn trouble(self) -> Option<impl IntoView> {
        let text = "Only Simulate can be used, because the rest of GARCH Lab could not be downloaded. Check the \
            connection and try again; if it keeps happening, reload the page.";
        let again = move |_| self.fetch();
        self.failed.get().then(|| {
            view! {
                <Notice tone=Tone::Error text>
                    <button on:click=again>"Try again"</button>
                </Notice>
            }
        })
    }
}

#[cfg(feature = "split")]
#[wasm_split(later, fallible)]
fn download(owner: Owner, store: Store) -> Result<Parts, SplitLoaderError> {
    Ok(start(owner, store))
}

/// The development build is one file, so the parts are here already.
#[cfg(not(feature = "split"))]
async fn download(owner: Owner, store: Store) -> Result<Parts, std::convert::Infallible> {
    Ok(start(owner, store))
}

fn start(owner: Owner, store: Store) -> Parts {
    let session = owner.with(|| {
        let session = Session::start(store);
        provide_context(session);
        provide_context(CsvForm::restore());
        session
    });
    let overlays = || {
        view! {
            <Modal />
            <DropTarget />
        }
        .into_any()
    };
    Parts {
        session,
        page,
        lesson: || LessonPanel().into_any(),
        overlays,
    }
}

fn page(route: Route) -> AnyView {
    match route {
        Route::Simulate => pages::Simulate().into_any(),
        Route::Steps => pages::Steps().into_any(),
        Route::Theory => pages::Theory().into_any(),
        Route::Likelihood => pages::Likelihood().into_any(),
        Route::Sampling => pages::Sampling().into_any(),
        Route::Data => pages::Data().into_any(),
        Route::Fit => pages::Fit().into_any(),
        Route::Report => pages::Report().into_any(),
        Route::Lessons => pages::Lessons().into_any(),
        Route::Check => pages::Check().into_any(),
        Route::Forecast => pages::Forecast().into_any(),
        Route::Risk => pages::Risk().into_any(),
        Route::Compare => pages::Compare().into_any(),
        Route::OutOfSample => pages::OutOfSample().into_any(),
        Route::Lab(lab) => pages::lab(lab).into_any(),
    }
}
