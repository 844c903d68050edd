//! What a page shows while it has no series or no fit, and the way on from there.

use garchlab_engine::{Ending, Model};
use garchlab_import::Error;
use leptos::prelude::*;

use super::reading::remedies;
use super::{Equation, Notice, Tone, UploadButton, describe_exports};
use crate::exports::about;
use crate::figures::warnings;
use crate::session::{Fitted, Session};
use crate::shared::{Derived, while_some};
use crate::state::{Provenance, Source, State};
use crate::units::Units;

/// Says that the series is loading, or why it could not be; and if it `names_kept`, which series stays meanwhile.
#[component]
pub fn SeriesStatus(#[prop(optional)] names_kept: bool) -> impl IntoView {
    let series = expect_context::<Session>().series;
    let problem = move || {
        let problem = series.problem.get()?;
        let kept = series.current.get().map(|data| data.name());
        let is_question = problem.refusal.as_ref().is_some_and(Error::is_question);
        let still = kept
            .as_ref()
            .filter(|_| names_kept)
            .map(|name| format!(" The series is still {name}."))
            .unwrap_or_default();
        let text = format!("{}: {}{still}", problem.source.provenance.name(), problem.message);
        let offers_upload =
            kept.is_none() && !is_question && matches!(problem.source.provenance, Provenance::Upload(_));
        let default = State::default().source;
        let can_go_back = series
            .current
            .get()
            .is_some_and(|data| data.source.provenance == problem.source.provenance);
        let mut remedies = remedies(&problem, can_go_back);
        if kept.is_none() && problem.source != default {
            remedies.push((format!("Use the {}", default.provenance.name()), default));
        }
        let button = move |(index, (label, source)): (usize, (String, Source))| {
            let (likeliest, node) = (is_question && index == 0, NodeRef::<leptos::html::Button>::new());
            node.on_load(move |button| _ = likeliest.then(|| button.focus()));
            view! {
                <button node_ref=node class:primary=likeliest on:click=move |_| series.open(source.clone())>
                    {label}
                </button>
            }
        };
        let dismiss = if can_go_back { "Undo" } else { "Dismiss" };
        Some(view! {
            <Notice tone={if is_question { Tone::Question } else { Tone::Error }} text>
                {offers_upload.then(UploadButton)}
                {remedies.into_iter().enumerate().map(button).collect_view()}
                {kept
                    .map(|_| {
                        view! {
                            <button class:quiet=!can_go_back on:click=move |_| series.problem.set(None)>
                                {dismiss}
                            </button>
                        }
                    })}
            </Notice>
        })
    };
    view! {
        {problem}
        <Show when=move || series.busy.get()>
            <div class="working" role="status">
                "Reading the series…"
            </div>
        </Show>
    }
}

/// The equation and `content` for the current fit, once there is one. Its serious warnings come first, so that no page
/// can leave them out. A failed fit reaches `content` only if that `shows_failures`.
pub fn with_fit<V: IntoView + 'static>(
    shows_failures: bool,
    content: impl Fn(Derived<Fitted>, Memo<Units>) -> V + Send + Sync + 'static,
) -> impl IntoView {
    with_bare_fit(shows_failures, move |fitted, units| {
        (
            fit_head(fitted, Memo::new(move |_| fitted.get().fit.model.clone())),
            content(fitted, units),
        )
    })
}

/// The equation of `model`, and any doubt about the series.
pub fn fit_head(fitted: Derived<Fitted>, model: Memo<Model>) -> impl IntoView {
    let warning = Memo::new(move |_| {
        let fit = &fitted.get().fit;
        fit.warning_summary().filter(|_| *model.read() == fit.model)
    });
    view! {
        <Equation model warning />
        {move || fitted.get().data.misreading().map(|text| view! { <Notice tone=Tone::Warning text /> })}
    }
}

/// [`with_fit`] without the [`fit_head`].
pub fn with_bare_fit<V: IntoView + 'static>(
    shows_failures: bool,
    content: impl Fn(Derived<Fitted>, Memo<Units>) -> V + Send + Sync + 'static,
) -> impl IntoView {
    let session = expect_context::<Session>();
    let fit = session.fit;
    let setback = move || {
        let setback = fit.setback.get()?;
        let retry = setback
            .worth_retrying
            .then(|| view! { <button on:click=move |_| fit.retry()>"Fit again"</button> });
        Some(view! {
            <Notice tone=Tone::Error text=setback.message>
                {retry}
            </Notice>
        })
    };
    let warning = move || {
        let fitted = fit.current.get()?;
        let text = warnings::in_full(&fitted.fit)?;
        let tone = match fitted.fit.ending {
            Ending::Failed => Tone::Error,
            _ => Tone::Warning,
        };
        Some(view! { <Notice tone text /> })
    };
    let usable = move || {
        fit.current
            .get()
            .filter(|fitted| shows_failures || fitted.fit.ending != Ending::Failed)
    };
    let page = move |fitted: Derived<Fitted>| {
        let units = session.units(move || fitted.get().data.units);
        describe_exports(move || about::fit(&fitted.get(), units.get()));
        content(fitted, units).into_any()
    };
    view! {
        <SeriesStatus names_kept=true />
        <Show when=move || fit.progress.get().is_some()>
            <div class="working" role="status">
                "Fitting…"
                <progress aria-label="Progress of the fit" value=move || fit.progress.get() />
                <button on:click=move |_| fit.cancel()>"Cancel"</button>
            </div>
        </Show>
        {setback}
        {warning}
        {while_some(usable, page)}
    }
}
