//! Models in their order of merit, and the leaders side by side.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::compare::{self, Criterion, Ratio};
use garchlab_engine::{Choice, Fit, Spec};

use super::time::{axes, trace};
use super::{Panel, spread, warnings};
use crate::session::{Dataset, Rivals};
use crate::units::{Measure, Units};
use crate::words;

/// The colours of the leaders, the best first.
pub const INKS: [Ink; 4] = [Ink::Model, Ink::Forecast, Ink::Omega, Ink::Faint];

/// The models with their scores, the best first. Those that failed or are still to come have none, and go last.
pub fn ranked(rivals: &Rivals, specs: &[Spec], criterion: Criterion) -> Vec<(Spec, Option<f64>)> {
    let score = |spec: Spec| criterion.of(&rivals.get(spec)?.as_ref().ok()?.fit);
    let mut all: Vec<_> = specs.iter().map(|&spec| (spec, score(spec))).collect();
    all.sort_by(|a, b| a.1.unwrap_or(f64::INFINITY).total_cmp(&b.1.unwrap_or(f64::INFINITY)));
    all
}

/// The fits of those that have a score.
pub fn fits<'a>(rivals: &'a Rivals, ranked: &'a [(Spec, Option<f64>)]) -> impl Iterator<Item = &'a Fit> + Clone {
    ranked
        .iter()
        .filter(|pair| pair.1.is_some())
        .filter_map(|pair| Some(&rivals.get(pair.0)?.as_ref().ok()?.fit))
}

/// The winner of a search over `orders` and, if that has a warning, the best that has none.
pub fn winners(rivals: &Rivals, orders: &[Spec], criterion: Criterion) -> Vec<Spec> {
    let ranked = ranked(rivals, orders, criterion);
    let best = fits(rivals, &ranked).next();
    let best_without_warning = fits(rivals, &ranked).find(|fit| fit.warnings().next().is_none());
    let mut winners: Vec<Spec> = best
        .into_iter()
        .chain(best_without_warning)
        .map(|fit| fit.model.spec())
        .collect();
    winners.dedup();
    winners
}

/// What must be said if the first of the ranked `fits` has a serious warning.
pub fn caution<'a>(fits: impl Iterator<Item = &'a Fit>) -> Option<String> {
    compare::caution(fits.map(|fit| (fit.model.spec().to_string(), fit.warning_summary())))
}

pub fn verdict(rivals: &Rivals, ranked: &[(Spec, Option<f64>)], criterion: Criterion) -> String {
    let done = ranked.iter().filter(|pair| rivals.get(pair.0).is_some()).count();
    let failed = done - ranked.iter().filter(|pair| pair.1.is_some()).count();
    let failed = if failed > 0 {
        format!(", {failed} failed")
    } else {
        String::new()
    };
    let best = fits(rivals, ranked).next().map(warnings::name).unwrap_or_default();
    let lead = match (ranked, criterion) {
        ([], _) => return "Tick some models, or press “The usual family”.".into(),
        ([(_, Some(first)), (_, Some(second)), ..], Criterion::Likelihood) => {
            format!(
                " {best} is likeliest, by {}; but more parameters always help.",
                format::fixed(0.5 * (second - first), 1)
            )
        }
        ([(_, Some(first)), (_, Some(second)), ..], _) => {
            let gap = second - first;
            let strength = if gap < 2.0 { ", which is too close to call" } else { "" };
            format!(
                " {best} leads on {} by {}{strength}.",
                criterion.label(),
                format::fixed(gap, 1)
            )
        }
        _ => String::new(),
    };
    format!(
        "{done} of {} fitted{failed}.{lead}",
        words::counted(ranked.len(), "model")
    )
}

/// Each pair that can be tested, by name.
pub fn ratios<'a>(fits: impl Iterator<Item = &'a Fit> + Clone) -> Vec<(String, Ratio)> {
    let within = |large: &'a Fit| {
        fits.clone().filter_map(|small| {
            let ratio = Ratio::new(small, large)?;
            let pair = format!("{} within {}", warnings::name(small), warnings::name(large));
            Some((pair, ratio))
        })
    };
    fits.clone().flat_map(within).collect()
}

pub fn volatilities(data: &Dataset, leaders: &[Fit], units: Units) -> Panel {
    let paths: Vec<Vec<f64>> = leaders
        .iter()
        .map(|fit| fit.model.filter_sample(&data.sample, fit.options.init).variances)
        .collect();
    let mut figure = axes(&data.scale, units, units.label(Measure::Annualised)).including([0.0]);
    for ((fit, path), ink) in leaders.iter().zip(&paths).zip(INKS).rev() {
        let spec = fit.model.spec();
        figure = figure.with(
            warnings::name(fit),
            ink,
            trace(
                spec.skipped() + 1,
                path.iter()
                    .map(|&variance| units.measure(Measure::Annualised, variance)),
            ),
        );
    }
    let caption = match &paths[..] {
        [best, second, ..] => {
            let gap = best
                .iter()
                .zip(second)
                .map(|(a, b)| ((b / a).sqrt() - 1.0).abs())
                .sum::<f64>()
                / best.len() as f64;
            format!(
                "The first two differ by {} on an average {}. Drag to zoom in.",
                words::percent(gap),
                units.period()
            )
        }
        _ => "Up to four of the best models are drawn, once they are fitted.".into(),
    };
    Panel {
        title: "The leaders’ volatility".into(),
        figure,
        caption: caption + &warnings::of_fits(leaders),
    }
}

pub fn news(data: &Dataset, leaders: &[Fit], units: Units) -> Panel {
    let variance = leaders.first().map_or(1.0, |fit| {
        fit.model.filter_sample(&data.sample, fit.options.init).mean_square()
    });
    let (sd, curves) = (
        variance.sqrt(),
        leaders
            .iter()
            .map(|fit| fit.model.news_impact(variance))
            .collect::<Vec<_>>(),
    );
    let label = format!("Next {}", units.label(Measure::Variance));
    let mut figure = Figure::new(Scale::Continuous, units.named("Shock now"), label).including([0.0]);
    for ((fit, curve), ink) in leaders.iter().zip(&curves).zip(INKS).rev() {
        let points = spread([-4.0 * sd, 4.0 * sd], 81)
            .map(|shock| (shock, curve.after(shock)))
            .collect();
        figure = figure.with(warnings::name(fit), ink, Mark::Curve(points));
    }
    let caption = curves.first().map(|best| {
        let [fall, rise] = [-2.0, 2.0].map(|sigmas| format::significant(best.after(sigmas * sd), 3));
        format!(
            "The leader gives {fall} after a fall of {}, and {rise} after an equal rise.",
            units.percent(2.0 * sd)
        )
    });
    Panel {
        title: "The leaders’ news impact".into(),
        figure,
        caption: caption.unwrap_or_default() + &warnings::of_fits(leaders),
    }
}
