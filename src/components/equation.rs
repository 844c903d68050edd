//! The model's equation, which stays on screen.

use garchlab_engine::Model;
use leptos::prelude::*;

use super::{typeset, warning_mark};
use crate::{equation, words};

#[component]
pub fn Equation(
    #[prop(into)] model: Signal<Model>,
    /// The serious warnings of the fit that gave it, in a few words.
    #[prop(optional, into)]
    warning: Signal<Option<String>>,
) -> impl IntoView {
    let terms = Memo::new(move |_| {
        model
            .read()
            .spec()
            .parameters()
            .iter()
            .filter(|p| words::is_of_variance(p.role))
            .count()
    });
    let is_long = move || terms.get() > 4 || model.read().spec().variance().is_asymmetric();
    // One that takes several lines would hide the figures if it stayed.
    let is_huge = move || model.read().spec().parameters().len() > 10;
    let context = Memo::new(move |_| model.with(equation::context));
    view! {
        <div class="equation" class:long=is_long class:huge=is_huge role="group" aria-label="The model">
            <div class="variance" node_ref=typeset(move || model.with(equation::variance)) />
            <div class="context" node_ref=typeset(move || context.get()) />
            {move || warning_mark(warning.get())}
        </div>
    }
}
