//! The model's equation, which stays on screen.

use garchlab_engine::Model;
use leptos::prelude::*;

use crate::equation;

#[component]
pub fn Equation(#[prop(into)] model: Signal<Model>) -> impl IntoView {
    let is_long = move || model.with(|model| model.spec().arch_lags() + model.spec().garch_lags() > 3);
    let context = Memo::new(move |_| model.with(equation::mean_and_shocks));
    view! {
        <div class="equation" class:long=is_long role="group" aria-label="The model">
            <div class="variance" inner_html=move || model.with(equation::variance) />
            <div class="context" inner_html=context />
        </div>
    }
}
