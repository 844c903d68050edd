//! The simulator's paths, and what a shock does to them.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::{Draws, Method, Model, Path};

use super::Panel;
use super::time::{self, axes, outside_two_sigma, spikes, trace};
use crate::state::Shock;
use crate::units::{Measure, Units};
use crate::words;

const UNITS: Units = Units::DAILY_PERCENT;

/// A model and its path.
pub struct Run {
    pub model: Model,
    pub path: Path,
}

impl Run {
    pub fn new(model: Model, draws: &Draws) -> Self {
        Self {
            path: model.simulate(draws),
            model,
        }
    }
}

pub fn returns(path: &Path) -> Panel {
    let caption = if path.exploded {
        let cause = match (path.variances.first(), path.variances.last()) {
            (Some(first), Some(last)) if *last < 1e-3 * first => "volatility has shrunk a million-fold",
            (Some(first), Some(last)) if *last > 1e3 * first => "volatility has grown a million-fold",
            _ => "the returns have run away",
        };
        format!("The path stops on day {}: {cause}.", format::count(path.returns.len()))
    } else {
        format!(
            "Each return is drawn with that day’s σ; {} fall outside the band.",
            outside_two_sigma(path.shocks(), &path.variances)
        )
    };
    let half_widths = path.variances.iter().map(|variance| 2.0 * variance.sqrt());
    let figure = axes(&Scale::Count, UNITS, UNITS.return_label());
    let figure = match path.means[..] {
        [centre, ..] if path.means.iter().all(|&mean| mean == centre) => figure.with(
            "±2σ",
            Ink::Envelope,
            Mark::Band {
                first: 1.0,
                centre,
                half_widths: half_widths.collect(),
            },
        ),
        _ => [("Mean + 2σ", 1.0), ("Mean − 2σ", -1.0)]
            .into_iter()
            .fold(figure, |figure, (name, sign)| {
                figure.with(
                    name,
                    Ink::Model,
                    trace(
                        1,
                        path.means
                            .iter()
                            .zip(half_widths.clone())
                            .map(|(mean, half)| mean + sign * half),
                    ),
                )
            }),
    };
    Panel {
        title: "Returns".into(),
        figure: figure.with("Return", Ink::Data, spikes(path.returns.as_slice())),
        caption,
    }
}

/// The same with a mark on the shock that was dropped in, or else an invitation to drop one.
pub fn shocked_returns(path: &Path, shock: Option<Shock>) -> Panel {
    let mut panel = returns(path);
    if let Some((shock, &y)) = shock.and_then(|shock| Some((shock, path.returns.get(shock.day - 1)?))) {
        let name = format!("z = {}", format::fixed(shock.z, 1));
        panel.figure = panel.figure.with(
            name,
            Ink::Forecast,
            Mark::Pin {
                x: shock.day as f64,
                y,
                below: y > 0.0,
            },
        );
    } else if !path.exploded {
        panel.caption += " Click to drop in a shock.";
    }
    panel
}

/// Volatility, over that of a `pinned` model and that of the same path `unshocked`.
pub fn volatility(run: &Run, pinned: Option<&Run>, unshocked: Option<&Path>) -> Panel {
    let line = |path: &Path| trace(1, path.variances.iter().map(|variance| variance.sqrt()));
    let mut figure = time::volatility(
        &Scale::Count,
        &run.model,
        (1, &run.path.variances),
        None,
        UNITS,
        Measure::Volatility,
    )
    .with_some("Pinned", Ink::Forecast, pinned.map(|pinned| line(&pinned.path)))
    .with_some("Without the shock", Ink::Faint, unshocked.map(line));
    figure
        .layers
        .rotate_right(usize::from(pinned.is_some()) + usize::from(unshocked.is_some()));
    let compared = pinned.map(|pinned| {
        let fades = pinned
            .model
            .half_life()
            .map_or("never".into(), |periods| UNITS.duration(periods));
        let persistence = words::persistence(pinned.model.persistence());
        format!(" Pinned: {}, persistence {persistence}, {fades}.", pinned.model.spec())
    });
    let caption = words::fading(&run.model, UNITS) + &compared.unwrap_or_default();
    Panel {
        title: "Conditional volatility".into(),
        figure,
        caption,
    }
}

/// The price that the returns imply, as log returns from 100.
pub fn prices(path: &Path, pinned: Option<&Path>) -> Panel {
    let prices = |path: &Path| -> Vec<f64> {
        let grow = |sum: &mut f64, value: &f64| {
            *sum += value / 100.0;
            (sum.abs() < 200.0).then(|| 100.0 * sum.exp())
        };
        [100.0].into_iter().chain(path.returns.iter().scan(0.0, grow)).collect()
    };
    let (own, other) = (prices(path), pinned.map(prices));
    let (mut peak, mut worst) = (0.0_f64, 1.0);
    for &price in &own {
        (peak, worst) = (
            if price > peak { price } else { peak },
            if price < worst * peak { price / peak } else { worst },
        );
    }
    let far = own
        .iter()
        .chain(other.iter().flatten())
        .any(|price| !(5.0..2000.0).contains(price));
    let figure = axes(&Scale::Count, UNITS, if far { "Price, log scale" } else { "Price" })
        .across([0.5, path.returns.len() as f64 + 0.5])
        .with_some("Pinned", Ink::Forecast, other.map(|other| trace(0, other.into_iter())))
        .with("Price", Ink::Data, trace(0, own.iter().copied()));
    let end = format::significant(own[own.len() - 1], 3);
    let course = if own.len() > path.returns.len() {
        format!("ends at {end}")
    } else {
        format!("goes beyond what can be drawn on day {}", format::count(own.len()))
    };
    let caption = format!(
        "From 100 the price {course}. Its worst fall from a peak is {}.",
        words::percent(1.0 - worst)
    );
    Panel {
        title: "Implied price".into(),
        figure: if far { figure.logarithmic() } else { figure },
        caption,
    }
}

/// What a shock adds to the expected variance of the days after it, beside an equal one of the other sign.
pub fn fading(run: &Run, shock: Shock, horizon: usize) -> Panel {
    let (model, mut before) = (&run.model, run.path.clone());
    let axes = Figure::new(Scale::Count, "Days after the shock", "Added σ², %² a day");
    let Some((&mean, &variance)) = before.means.get(shock.day - 1).zip(before.variances.get(shock.day - 1)) else {
        let caption = format!(
            "The path ends before day {}. Click it to move the shock.",
            format::count(shock.day)
        );
        return Panel {
            title: "The shock’s expected effect".into(),
            figure: axes,
            caption,
        };
    };
    before.returns.truncate(shock.day - 1);
    let usual = model.forecast_after(&before, horizon + 1);
    let [fall, rise] = [-1.0, 1.0].map(|sign| {
        let mut after = before.clone();
        after.returns.push(mean + sign * shock.z.abs() * variance.sqrt());
        let forecast = model
            .forecast_path(&after, horizon)
            .into_iter()
            .zip(&usual.variances[1..]);
        (1..)
            .map(f64::from)
            .zip(forecast.map(|(shocked, usual)| shocked - usual))
            .collect::<Vec<_>>()
    });
    let [down, up] = [&fall, &rise].map(|added| {
        format!(
            "{} {}",
            if added[0].1 < 0.0 { "takes off" } else { "adds" },
            format::significant(added[0].1.abs(), 3)
        )
    });
    let size = format::fixed(shock.z.abs(), 1);
    let (figure, caption) = if model.spec().variance().is_asymmetric() {
        let [falls, rises] = if shock.z < 0.0 {
            [Ink::Forecast, Ink::Muted]
        } else {
            [Ink::Muted, Ink::Forecast]
        };
        (
            axes.with("Fall", falls, Mark::Curve(fall))
                .with("Rise", rises, Mark::Curve(rise)),
            format!("Against an average day, a fall of {size}σ {down} and an equal rise {up}."),
        )
    } else {
        (
            axes.with("Added", Ink::Forecast, Mark::Curve(fall)),
            format!("Against an average day, a move of {size}σ {down}, whatever its sign."),
        )
    };
    let medians = if usual.method == Method::SimulatedMedian {
        " The curves compare medians."
    } else {
        ""
    };
    Panel {
        title: "The shock’s expected effect".into(),
        figure: figure.including([0.0]),
        caption: caption + medians,
    }
}

#[cfg(test)]
mod tests {
    use garchlab_engine::{Mean, Shocks, Spec, Variance};

    use super::*;

    /// In GJR a shock adds (w z² − α − γ/2) σ², where w is its side's weight. That then shrinks by the persistence.
    #[test]
    fn a_shock_fades_at_the_persistence() {
        let model = Model::new(
            Spec::new(Mean::Zero, Variance::Gjr, Shocks::Normal),
            vec![0.1, 0.05, 0.1, 0.8],
        )
        .unwrap();
        let run = Run::new(model, &Draws::new(1, 50).with_shock(19, -4.0));
        let panel = fading(&run, Shock { day: 20, z: -4.0 }, 10);
        for (layer, weight) in panel.figure.layers.iter().zip([0.15, 0.05]) {
            let Mark::Curve(added) = &layer.mark else {
                panic!("both are curves")
            };
            let first = (weight * 16.0 - 0.1) * run.path.variances[19];
            assert!(
                (0..)
                    .zip(added)
                    .all(|(day, point)| (point.1 - first * 0.9_f64.powi(day)).abs() < 1e-12)
            );
        }
    }
}
