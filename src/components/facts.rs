//! A small table of named numbers.

pub use garchlab_display::Fact;
use leptos::prelude::*;

use crate::theme::css;

#[component]
pub fn Facts(
    /// What links call it.
    name: &'static str,
    title: &'static str,
    /// Headings for the values, where there is more than one to a row.
    #[prop(optional)]
    columns: &'static [&'static str],
    #[prop(into)] facts: Signal<Vec<Fact>>,
    class: &'static str,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let head = (
        title.to_string(),
        columns.iter().map(|&column| column.to_string()).collect(),
    );
    facts_table(
        name,
        class,
        Signal::stored(head),
        facts,
        children.map(|children| children()),
    )
}

/// The same with a title and headings that may change.
pub fn facts_table(
    name: &str,
    class: &str,
    head: Signal<(String, Vec<String>)>,
    facts: Signal<Vec<Fact>>,
    foot: Option<AnyView>,
) -> impl IntoView + use<> {
    // A row that is built again has its attributes set again, and the browser then lays out the whole table.
    let rows = Memo::new(move |_| facts.read().len());
    let row = move |index: usize| {
        let fact = move || facts.read().get(index).cloned();
        let label = |fact: Fact| {
            view! {
                <span class:symbol=fact.ink.is_some() style:color=fact.ink.map(css)>
                    {fact.name}
                </span>
                <small>{fact.remark}</small>
            }
        };
        let cells = |fact: Fact| {
            fact.values
                .into_iter()
                .map(|value| view! { <td>{value}</td> })
                .collect_view()
        };
        view! {
            <tr>
                <th scope="row">{move || fact().map(label)}</th>
                {move || fact().map(cells)}
            </tr>
        }
    };
    let heading = |column: String| {
        if column.is_empty() {
            view! { <td /> }.into_any()
        } else {
            view! { <th scope="col">{column}</th> }.into_any()
        }
    };
    let headings = move || {
        Some(head.get().1)
            .filter(|all| !all.is_empty())
            .unwrap_or(vec![String::new()])
            .into_iter()
            .map(heading)
            .collect_view()
    };
    let title = move || head.read().0.clone();
    view! {
        <section class=format!("facts {class}") class:focused=super::focused(name)>
            <table aria-label=title>
                <thead>
                    <tr>
                        <th scope="col">
                            <h2>{title}</h2>
                        </th>
                        {headings}
                    </tr>
                </thead>
                <tbody>{move || (0..rows.get()).map(row).collect_view()}</tbody>
            </table>
            {foot}
        </section>
    }
}
