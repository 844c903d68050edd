//! `garchlab compare`.

use clap::Args;
use garchlab_engine::compare::{self, Criterion, Entry, QUESTIONS, Ratio};
use garchlab_engine::{Choice, Error, Spec};
use serde_json::{Value, json};

use crate::Stop;
use crate::arguments::choice;
use crate::contest::{ContestArguments, warning_mark};
use crate::table::{fixed, named_row, number, source, with_notes};

#[derive(Args)]
pub struct CompareArguments {
    #[command(flatten)]
    contest: ContestArguments,
    /// Try each model with every order up to (3,3)
    #[arg(long)]
    orders: bool,
    /// What the models are ranked by
    #[arg(long, default_value = "bic", value_parser = choice::<Criterion>())]
    criterion: Criterion,
    /// Lags in the tests of the residuals
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=250))]
    test_lags: u16,
}

type Ranked = (Spec, Result<Entry, Error>);

pub fn run(arguments: &CompareArguments) -> Result<String, Stop> {
    let contest = arguments
        .contest
        .load(if arguments.orders { "garch" } else { "usual" })?;
    let mut ranked: Vec<Ranked> = vec![];
    for spec in contest.specs.iter().flat_map(|&spec| {
        if arguments.orders {
            compare::orders(spec)
        } else {
            vec![spec]
        }
    }) {
        if ranked.iter().all(|known| known.0 != spec) {
            ranked.push((
                spec,
                Entry::new(&contest.sample, spec, contest.options, arguments.test_lags.into()),
            ));
        }
    }
    let score = |ranked: &Ranked| {
        ranked
            .1
            .as_ref()
            .ok()
            .and_then(|entry| arguments.criterion.of(&entry.fit))
    };
    ranked.sort_by(|a, b| {
        score(a)
            .unwrap_or(f64::INFINITY)
            .total_cmp(&score(b).unwrap_or(f64::INFINITY))
    });
    if let Some((_, Err(error))) = ranked.first().filter(|_| ranked.iter().all(|ranked| ranked.1.is_err())) {
        return Err(Stop::refusal(error));
    }
    let fits = || {
        ranked
            .iter()
            .filter_map(|(spec, entry)| Some((*spec, &entry.as_ref().ok()?.fit)))
    };
    let pairs = fits()
        .flat_map(|large| fits().filter_map(move |small| Some((small.0, large.0, Ratio::new(small.1, large.1)?))));
    let ratios: Vec<_> = pairs.collect();
    let rank = |index: usize| score(&ranked[index]).map(|_| index + 1);
    let scored = || fits().filter(|(_, fit)| arguments.criterion.of(fit).is_some());
    let caution = compare::caution(scored().map(|(spec, fit)| (spec.to_string(), fit.warning_summary())));
    let is_warned = |spec: Spec| fits().any(|(own, fit)| own == spec && fit.warnings().next().is_some());

    if !arguments.contest.read.json {
        let mut sections = vec![source(&contest.series), ranking(&ranked, rank)];
        sections.extend(caution.map(|caution| vec![format!("Warning: {caution}")]));
        sections.push(tests(&ratios, is_warned));
        let lines = sections.join(&String::new());
        return Ok(with_notes(lines, contest.series.notes.iter().cloned()));
    }
    let ratio = |(small, large, ratio): &(Spec, Spec, Ratio)| {
        json!({
            "smaller": small.key(), "larger": large.key(), "null": ratio.null, "statistic": ratio.statistic,
            "df": ratio.df, "on_boundary": ratio.on_boundary, "p_value": ratio.p_value,
            "warned": is_warned(*small) || is_warned(*large),
        })
    };
    let fields = json!({
        "criterion": arguments.criterion.key(),
        "models": ranked.iter().enumerate().map(|(index, ranked)| entry(ranked, rank(index))).collect::<Value>(),
        "likelihood_ratios": ratios.iter().map(ratio).collect::<Value>(),
        "best_without_warning": scored().find(|(spec, _)| !is_warned(*spec)).map(|(spec, _)| spec.key()),
        "caution": caution,
        "notes": contest.series.notes,
    });
    Ok(format!("{fields:#}"))
}

fn entry((spec, entry): &Ranked, rank: Option<usize>) -> Value {
    let Entry { fit, p_values, .. } = match entry {
        Ok(entry) => entry,
        Err(error) => {
            return json!({
                "key": spec.key(),
                "name": spec.to_string(),
                "rank": null,
                "ending": "failed",
                "notes": [error.to_string()],
                "warnings": [error.to_string()],
            });
        }
    };
    json!({
        "key": spec.key(),
        "name": spec.to_string(),
        "rank": rank,
        "ending": fit.ending.key(),
        "nobs": fit.nobs,
        "loglik": fit.log_likelihood,
        "aic": fit.aic(),
        "bic": fit.bic(),
        "persistence": fit.model.persistence(),
        "params": fit.model.parameters().map(|(parameter, value)| (parameter.name(), value)).collect::<Value>(),
        "p_values": QUESTIONS.iter().map(|question| question.key()).zip(*p_values).collect::<Value>(),
        "notes": fit.notes.iter().map(ToString::to_string).collect::<Value>(),
        "warnings": fit.warnings().map(ToString::to_string).collect::<Value>(),
    })
}

fn ranking(ranked: &[Ranked], rank: impl Fn(usize) -> Option<usize>) -> Vec<String> {
    let headings = ["loglik", "AIC", "BIC", "persistence", "p, LB z", "p, LB z²", "p, shape"];
    let line = |(index, (spec, entry)): (usize, &Ranked)| match (entry, rank(index)) {
        (Ok(Entry { fit, p_values, .. }), Some(rank)) => {
            let totals = [fit.log_likelihood, fit.aic(), fit.bic()].map(|total| fixed(total, 2));
            let p_values = p_values.map(|p| fixed(p, 4));
            named_row(
                &format!("{rank:>2} {spec}"),
                totals
                    .into_iter()
                    .chain([number(Some(fit.model.persistence()))])
                    .chain(p_values),
            ) + &warning_mark(fit.warning_summary())
        }
        (Ok(entry), _) => format!(
            " - {spec}: the fit failed.{}",
            warning_mark(entry.fit.warning_summary())
        ),
        (Err(error), _) => format!(" - {spec}: {error}"),
    };
    [named_row("", headings.map(String::from))]
        .into_iter()
        .chain(ranked.iter().enumerate().map(line))
        .collect()
}

fn tests(ratios: &[(Spec, Spec, Ratio)], is_warned: impl Fn(Spec) -> bool) -> Vec<String> {
    let line = |(small, large, ratio): &(Spec, Spec, Ratio)| {
        let pair = format!("{small} in {large}");
        let warning = (is_warned(*small) || is_warned(*large)).then(|| "see the ranking".into());
        format!(
            "{pair:<44}{:<16}LR = {:<10} p = {}  {}",
            ratio.null,
            fixed(ratio.statistic, 2),
            fixed(ratio.p_value, 4),
            ratio.distribution()
        ) + &warning_mark(warning)
    };
    ratios.iter().map(line).collect()
}
