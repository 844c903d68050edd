//! A small table of named numbers.

use garchlab_charts::Ink;
use leptos::prelude::*;

use crate::theme::css;

#[derive(Clone, Default, PartialEq)]
pub struct Fact {
    pub name: String,
    /// The colour of a name that is a parameter's symbol.
    pub ink: Option<Ink>,
    /// A formula, a unit, or the reason that the number does not exist.
    pub remark: String,
    /// One for each column.
    pub values: Vec<String>,
}

impl Fact {
    pub fn new(name: impl Into<String>, remark: impl Into<String>, values: impl Into<Vec<String>>) -> Self {
        Self { name: name.into(), ink: None, remark: remark.into(), values: values.into() }
    }
}

#[component]
pub fn Facts(
    title: &'static str,
    /// Headings for the values, where there is more than one to a row.
    #[prop(optional)]
    columns: &'static [&'static str],
    #[prop(into)] facts: Signal<Vec<Fact>>,
    class: &'static str,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let row = |fact: Fact| {
        view! {
            <tr>
                <th scope="row"><span class:symbol=fact.ink.is_some() style:color=fact.ink.map(css)>{fact.name}</span><small>{fact.remark}</small></th>
                {fact.values.into_iter().map(|value| view! { <td>{value}</td> }).collect_view()}
            </tr>
        }
    };
    let headings = if columns.is_empty() {
        view! { <td /> }.into_any()
    } else {
        columns.iter().map(|&column| view! { <th scope="col">{column}</th> }).collect_view().into_any()
    };
    view! {
        <section class=format!("facts {class}")>
            <table aria-label=title>
                <thead><tr><th scope="col"><h2>{title}</h2></th>{headings}</tr></thead>
                <tbody>{move || facts.get().into_iter().map(row).collect_view()}</tbody>
            </table>
            {children.map(|children| children())}
        </section>
    }
}
