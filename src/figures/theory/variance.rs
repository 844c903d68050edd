//! Conditional against unconditional variance, in GARCH and in an AR(1) with constant variance.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::{Choice, Draws, Mean, Model, Path, Role, Spec, Variance, stats};

use super::{UNITS, averages, first_days, running, usual_reach};
use crate::figures::Panel;
use crate::figures::simulated::Run;
use crate::figures::time::{axes, spikes, trace};
use crate::units::Measure;
use crate::words;

/// An AR(1) with constant variance, and with the draws, shocks and overall variance of `model`.
pub fn rival(model: &Model, phi: f64, draws: &Draws) -> Option<Run> {
    let spec = Spec::new(Mean::Zero, Variance::Constant, model.spec().shocks())
        .with_arma(1, 0)
        .ok()?;
    let variance = words::resting_variance(model).map_or(1.0, |resting| resting.1);
    let shape = model
        .parameters()
        .filter(|pair| !words::is_of_variance(pair.0.role))
        .map(|pair| pair.1);
    Some(Run::new(
        Model::new(
            spec,
            [phi, variance * (1.0 - phi * phi)].into_iter().chain(shape).collect(),
        )
        .ok()?,
        draws,
    ))
}

/// Whether the variances are all the same, but for rounding error.
fn is_constant(variances: &[f64]) -> bool {
    variances
        .iter()
        .all(|variance| (variance / variances[0] - 1.0).abs() < 1e-9)
}

/// The title of a [`band`]: the model's `name`, and which part of the band moves.
fn band_title(name: &str, path: &Path) -> String {
    let moves = if !is_constant(&path.variances) {
        "the width moves"
    } else if path.means.iter().any(|&mean| mean != path.means[0]) {
        "the centre moves"
    } else {
        "nothing moves"
    };
    format!("{name}: {moves}")
}

/// The first returns, inside what was expected of each the day before.
pub fn band(name: &str, Run { path, .. }: &Run, beside: &Run) -> Panel {
    let days = path.returns.len().min(300);
    let edges = |day: usize| {
        (
            (day + 1) as f64,
            [-2.0, 2.0].map(|sigmas| path.means[day] + sigmas * path.variances[day].sqrt()),
        )
    };
    let extremes = |values: &[f64]| {
        values
            .iter()
            .take(days)
            .flat_map(|value| [*value, -value])
            .collect::<Vec<_>>()
    };
    let figure = axes(&Scale::Count, UNITS, UNITS.return_label())
        .with("Mean ± 2σ", Ink::Envelope, Mark::Ribbon((0..days).map(edges).collect()))
        .with("Return", Ink::Data, spikes(&path.returns[..days]))
        .including(extremes(&beside.path.returns))
        .including(extremes(&path.returns));
    let widths = || path.variances[..days].iter().map(|variance| 2.0 * variance.sqrt());
    let caption = match [widths().fold(f64::INFINITY, f64::min), widths().fold(0.0, f64::max)]
        .map(|width| UNITS.percent(width))
    {
        [least, most] if least == most => format!("Whatever its centre does, the band is always ±{most}."),
        [least, most] => format!("The band stays centred, and breathes from ±{least} to ±{most}."),
    };
    Panel {
        title: band_title(name, path),
        figure,
        caption,
    }
}

/// The conditional variance, and the average squared return as it settles.
pub fn settling(Run { model, path }: &Run) -> Panel {
    let (mut sum, mut count) = (0.0, 0.0);
    let average = running(&path.returns, |value| {
        (sum, count) = (sum + value * value, count + 1.0);
        sum / count
    });
    let top = 1.5 * usual_reach(&path.variances);
    let figure = axes(&Scale::Count, UNITS, UNITS.label(Measure::Variance))
        .up([0.0, top.max(1.2 * sum / count)])
        .with("σ²", Ink::Envelope, trace(1, path.variances.iter().copied()))
        .with("Average", Ink::Model, Mark::Curve(average))
        .with_some("Long run", Ink::Text, model.long_run_variance().map(Mark::Level));
    let reached = format::significant(sum / count, 3);
    let caption = match model.long_run_variance() {
        Some(_) if is_constant(&path.variances) => {
            format!("Here σ² is constant, so the two are one. The squares average {reached}.")
        }
        Some(level) if !model.reacts() => format!(
            "No shock moves σ², which heads for {}. The squares average {reached}.",
            format::significant(level, 3)
        ),
        Some(level) => format!(
            "σ² never rests, but the average of the squares does: it reaches {reached}, against {}.",
            format::significant(level, 3)
        ),
        None if words::is_undecided(model) => {
            format!("It is not known whether there is a long-run variance. The average ends at {reached}.")
        }
        None if model.value(Role::Drift) == Some(0.0) => {
            format!("With ω = 0 there is no long-run variance. The average ends at {reached}.")
        }
        None => format!("With no long-run variance the average has nowhere to settle. It ends at {reached}."),
    };
    Panel {
        title: "Conditional and overall".into(),
        figure,
        caption,
    }
}

/// The average squared surprise that follows each size of return, in both models.
pub fn predictability(run: &Run, rival: &Run) -> Panel {
    let reach = usual_reach(first_days(&rival.path.returns)) * 1.2;
    let curve = |Run { path, .. }: &Run| {
        averages(
            path.returns
                .iter()
                .copied()
                .zip(path.shocks().skip(1).map(|shock| shock * shock)),
            [-reach, reach],
            9,
        )
    };
    let figure = Figure::new(Scale::Continuous, "Today’s return, %", "Tomorrow’s ε², average")
        .across([-reach, reach])
        .with("AR(1)", Ink::Forecast, curve(rival))
        .with(run.model.spec().variance().label(), Ink::Model, curve(run))
        .including([0.0]);
    let [own, other] = [run, rival].map(|run| {
        let squares: Vec<f64> = run.path.shocks().map(|shock| shock * shock).collect();
        format::fixed(stats::acf(&squares, 1).map_or(f64::NAN, |first| first[0]), 3)
    });
    let caption = format!(
        "ARMA predicts where the next return lies, never how far off it will be: its ε² correlate at {other}, against \
         {own}."
    );
    Panel {
        title: "Why ARMA cannot cluster".into(),
        figure,
        caption,
    }
}
