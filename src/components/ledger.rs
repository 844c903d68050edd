//! A wide table, which scrolls sideways where it must.

use leptos::prelude::*;

/// `children` are its footnote.
#[component]
pub fn Ledger(
    /// What links call it.
    name: &'static str,
    #[prop(optional)] class: &'static str,
    title: &'static str,
    /// What stands in place of the title, if anything.
    #[prop(optional, into)]
    heading: Option<Signal<String>>,
    columns: &'static [&'static str],
    #[prop(into)] rows: ViewFnOnce,
    children: Children,
) -> impl IntoView {
    view! {
        <section class=format!("ledger {class}") class:focused=super::focused(name)>
            <div class="scrolls" tabindex="0" role="group" aria-label=format!("The table “{title}”")>
                <table aria-label=title>
                    <thead>
                        <tr>
                            <th scope="col">
                                <h2>{move || heading.map_or(title.into(), |heading| heading.get())}</h2>
                            </th>
                            {columns.iter().map(|&column| view! { <th scope="col">{column}</th> }).collect_view()}
                        </tr>
                    </thead>
                    <tbody>{rows.run()}</tbody>
                </table>
            </div>
            <p class="footnote">{children()}</p>
        </section>
    }
}
