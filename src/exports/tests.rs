use garchlab_charts::{Figure, Ink, Mark, Scale};
use garchlab_display::Panel;
use garchlab_engine::{ErrorKind, Note, Options, fit_sample};
use garchlab_handouts::{Handout, Subject};
use garchlab_import::{Stamp, examine};

use super::*;
use crate::session::Status;
use crate::shared::Shared;
use crate::state::{Provenance, Source};

/// AR(1)-GARCH(1,1) on the S&P 500 from 2010 to 2014.
fn narrowed_fit() -> Fitted {
    let mut source = Source::from(Provenance::Upload("index.csv".into()));
    source.reading.from = Stamp::from_iso("2010-01-01");
    source.reading.to = Stamp::from_iso("2014-12-31");
    let read = examine(include_bytes!("../../assets/data/sp500_ohlc.csv"), &source.reading);
    let data = Shared::new(Dataset::from_file(source, read.series.unwrap(), read.preview));
    let spec = Spec::default().with_arma(1, 0).unwrap();
    let fit = fit_sample(&data.sample, spec, Options::default(), &[], &mut |_| {}).unwrap();
    let filtered = fit.model.filter_sample(&data.sample, fit.options.init);
    Fitted { data, fit, filtered }
}

fn results(fitted: &Fitted, form: Form) -> String {
    let origin = fitted
        .fit
        .model
        .origin(&fitted.data.sample, fitted.fit.options.init, usize::MAX);
    let ahead = origin.forecast(2);
    let forecasts = (origin.outlook(&ahead.variances), ahead);
    forecast(fitted, fitted.data.returns.len(), &forecasts, 2).csv(about::fit(fitted, fitted.data.units), form)
}

fn subject(fitted: &Fitted, more_digits: bool) -> Subject {
    Subject {
        about: about::fit(fitted, fitted.data.units),
        regressors: vec![],
        sample: fitted.data.sample.clone(),
        fit: fitted.fit.clone(),
        errors: ErrorKind::default(),
        more_digits,
    }
}

fn tables(fitted: &Fitted, more_digits: bool) -> [String; 2] {
    [Handout::Markdown, Handout::Latex].map(|handout| handout(subject(fitted, more_digits)).text().unwrap())
}

#[test]
fn results_and_tables_name_the_whole_model_and_the_dates() {
    let fitted = narrowed_fit();
    let files = [Form::Plain, Form::Commented].map(|form| results(&fitted, form));
    for text in files.into_iter().chain(tables(&fitted, false)) {
        assert!(text.contains("AR(1)-GARCH(1,1)"));
        // The file has 1,258 prices in those five years, the first on 4 January.
        assert!(text.contains("1,257 returns from 2010-01-05 to 2014-12-31"));
        assert!(!text.contains("whole series"));
    }
}

#[test]
fn tables_have_the_digits_that_the_page_shows() {
    let fitted = narrowed_fit();
    let beta = fitted.fit.model.parameters().last().unwrap().1;
    for (more_digits, digits, places) in [(false, 4, 2), (true, 9, 5)] {
        for text in tables(&fitted, more_digits) {
            let text = text.replace('$', "");
            assert!(text.contains(&format!(" {beta:.digits$} ")), "{text}");
            assert!(
                text.contains(&format!("{:.places$},", fitted.fit.log_likelihood)),
                "{text}"
            );
        }
    }
}

#[test]
fn a_serious_warning_is_in_every_export() {
    let cases = [
        (Note::Unbounded, "The likelihood has no maximum"),
        (Note::BarelyStable, "only just forgets"),
        (Note::NoClustering, "no volatility clustering"),
    ];
    let mut fitted = narrowed_fit();
    let panel = Panel {
        title: "A figure".into(),
        figure: Figure::new(Scale::Count, "day", "y").with("", Ink::Data, Mark::Curve(vec![(1.0, 1.0), (2.0, 3.0)])),
        caption: String::new(),
    };
    let across = panel.figure.x_span();
    for (note, phrase) in cases {
        fitted.fit.notes = vec![note];
        let about = about::fit(&fitted, fitted.data.units);
        let handouts = [
            Handout::Markdown(subject(&fitted, false)),
            Handout::Latex(subject(&fitted, false)),
            Handout::Python(subject(&fitted, false)),
            Handout::R(subject(&fitted, false)),
            Handout::Csv(panel.clone(), about.clone(), Form::Plain),
            Handout::Csv(panel.clone(), about.clone(), Form::Commented),
            Handout::Svg(panel.clone(), about, [across, panel.figure.y_span(across)]),
        ];
        let files = [Form::Plain, Form::Commented].map(|form| results(&fitted, form));
        for text in handouts.iter().map(|handout| handout.text().unwrap()).chain(files) {
            assert!(text.replace("\n# ", " ").contains(phrase), "{phrase}: {text:.600}");
        }
    }
}

#[test]
fn latex_and_scripts_hold_no_letter_that_their_programs_refuse() {
    let mut fitted = narrowed_fit();
    fitted.fit.notes = vec![
        Note::NoClustering,
        Note::OnBound(vec!["α₁".into()]),
        Note::InfiniteVariance,
    ];
    for handout in [Handout::Latex, Handout::Python, Handout::R] {
        assert!(handout(subject(&fitted, false)).text().unwrap().is_ascii());
    }
    assert!(tables(&fitted, false)[1].contains(r"\textbf{Note:} On a bound: $\alpha$$_1$."));
}

#[test]
fn a_cancelled_ranking_says_so_and_lists_what_is_missing() {
    let fitted = narrowed_fit();
    let spec = Spec::default();
    let mut entry = Entry::new(&fitted.data.sample, spec, Options::default(), 10).unwrap();
    entry.fit.notes = vec![Note::NoClustering];
    let about = about::rivals(&fitted, [&entry.fit], Status::Stopped("Cancelled."), fitted.data.units);
    assert!(about.warnings[0].starts_with("Cancelled. The run did not finish"));
    assert!(about.warnings[1].starts_with("GARCH(1,1): The fit finds no volatility clustering"));

    let entry = Ok(entry);
    let entries = [(spec, Some(&entry)), (spec.with_key("gjr").unwrap(), None)];
    let file = ranking(entries.into_iter()).csv(about, Form::Plain);
    let lines: Vec<&str> = file.lines().collect();
    assert!(lines[1].contains("Cancelled."));
    assert!(lines[2].starts_with("gjr,\"GJR(1,1)\",not fitted,,"));
}
