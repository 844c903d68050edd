//! Reading lessons.

use garchlab_lessons::{Glossary, Lesson};
use proptest::prelude::*;

const GLOSSARY: &str = "# Glossary\n\n## Half-life\n\nThe time in which *half* fades.";

fn html(text: &str) -> String {
    let lesson = Lesson::read(&format!("# T\n\n## S\n\n{text}"), &Glossary::read(GLOSSARY));
    let scenes = lesson
        .into_iter()
        .flat_map(|lesson| lesson.steps)
        .flat_map(|step| [Some(step.opening), step.finding]);
    scenes.flatten().map(|scene| scene.html).collect()
}

#[test]
fn the_example_in_the_docs_reads_as_they_say() {
    let docs = include_str!("../../../docs/hosting.md");
    let example = docs.split("```markdown\n").nth(1).unwrap().split("```").next().unwrap();
    let lesson = Lesson::read(&example.replace('\n', "\r\n"), &Glossary::read(GLOSSARY)).unwrap();
    let [step, quiz] = &lesson.steps[..] else {
        panic!("there are two steps")
    };
    let finding = step.finding.as_ref().unwrap();
    assert_eq!(
        [&lesson.title, &step.opening.view, &quiz.opening.view],
        ["The title", "#/simulate?v=1&alpha=0.1&figure=volatility", &finding.view]
    );
    for part in [
        "<msubsup>",
        "in which <em>half</em> fades",
        r#"data-number="sim.half-life""#,
        "Sharpen the peaks</span></label>",
    ] {
        assert!(step.opening.html.contains(part), "{part}");
    }
    assert!(finding.html.contains("<summary>Any other heading</summary>"));
    assert!(
        quiz.opening
            .html
            .contains("<summary>Yes</summary><p><b>Right.</b> It depends only on the past.")
    );
}

#[test]
fn a_file_that_is_no_lesson_says_what_it_lacks() {
    let cause = |text: &str| Lesson::read(text, &Glossary::default()).unwrap_err();
    assert!(cause("<!doctype html>").contains("no title") && cause("# A").contains("no steps"));
    assert!(cause(&"a".repeat(300_000)).contains("200 KB"));
}

#[test]
fn nothing_in_a_lesson_becomes_markup_or_runs_without_end() {
    let deep = format!("${}x{}$", "{".repeat(290), "}".repeat(290));
    for text in [
        "<script>",
        "[a](javascript:b)",
        r"$\text{<script>}$",
        r"$\bad{<script>}$",
        "{{\"><script>}}",
        r"$\def\a{\a}\a$",
        "$a <script> b$",
        &deep,
    ] {
        let html = html(text);
        assert!(
            !html.is_empty() && !html.contains("<script") && !html.contains("javascript"),
            "{html}"
        );
    }
}

const PIECES: [&str; 34] = [
    "\n",
    "\n\n",
    "## ",
    "### ",
    "### Predict\n",
    "### Question\n",
    "### Find out\n",
    "- ",
    "  - ",
    "- [x] ",
    "[",
    "](#/a)",
    "](glossary.md#half-life)",
    "![",
    "$",
    "$$",
    "{{",
    "}}",
    "{",
    "}",
    "^",
    "_",
    r"\frac",
    r"\text",
    r"\left(",
    r"\right.",
    r"\\",
    r"\begin{matrix}",
    r"\end{matrix}",
    "&",
    "> ",
    "σ",
    "<script>",
    "a ",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000,
        failure_persistence: None,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_mix_of_the_syntax_is_read(pieces in prop::collection::vec(prop::sample::select(&PIECES[..]), 0..30)) {
        prop_assert!(!html(&pieces.concat()).contains("<script"));
        let formula = format!("$${}$$", pieces.concat().replace(['\n', '$'], ""));
        prop_assert!(!html(&formula).contains("<script"));
    }
}
