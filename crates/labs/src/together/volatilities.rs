//! Two or three series on their common dates.

use std::sync::Arc;

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::units::Measure;
use garchlab_display::{Fact, Panel, trace};
use garchlab_engine::labs::together::{self, correlation};

use crate::data::{FEWEST_RETURNS, mean};
use crate::estimators::Estimators;
use crate::sheet::{hundredths, panel, value};
use crate::{Data, Dial, Lack, Settings, Sheet};

const INKS: [Ink; 3] = [Ink::Model, Ink::Forecast, Ink::Omega];

fn aligned(all: &[Arc<Data>]) -> Result<Vec<Data>, Lack> {
    let refusal = |message: String| Lack { message, offer: None };
    if all.len() < 2 {
        return Err(refusal("Choose a second series to go with the current one.".into()));
    }
    let dated = |data: &'_ Arc<Data>| {
        data.dates().map(<[i64]>::to_vec).ok_or_else(|| {
            Lack::new(
                format!(
                    "{} has no dates to match the others by. Choose a series that has.",
                    data.name
                ),
                "sp500",
            )
        })
    };
    let dates = all.iter().map(dated).collect::<Result<Vec<_>, _>>()?;
    if let Some(odd) = all
        .iter()
        .find(|data| (data.units.periods_per_year / all[0].units.periods_per_year).ln().abs() > 0.5)
    {
        let [first, other] = [&all[0], odd].map(|data| {
            format!(
                "{} has {} returns a year",
                data.name,
                format::fixed(data.units.periods_per_year, 0)
            )
        });
        return Err(refusal(format!(
            "{first}, and {other}. Choose series of the same frequency."
        )));
    }
    let additive: Vec<Vec<f64>> = all.iter().map(|data| data.additive_returns()).collect();
    let (common, sums) = together::on_common_dates(
        &dates
            .iter()
            .zip(&additive)
            .map(|(dates, returns)| (&dates[..], &returns[..]))
            .collect::<Vec<_>>(),
    );
    if common.len() < FEWEST_RETURNS {
        return Err(refusal(format!(
            "These series have {} dates in common, and {FEWEST_RETURNS} are needed. Choose series that overlap.",
            common.len()
        )));
    }
    let scale = Scale::Dates(common.into());
    let cut = |(data, sums): (&Arc<Data>, Vec<f64>)| {
        let returns: Vec<f64> = sums.iter().map(|&sum| data.return_of_sum(sum)).collect();
        Data {
            scale: scale.clone(),
            ..Data::new(data.name.clone(), &returns, data.units, data.compounding, None, None)
        }
    };
    Ok(all.iter().zip(sums).map(cut).collect())
}

pub fn sheet(settings: &Settings, given: &[Arc<Data>], estimators: &mut Estimators) -> Result<Sheet, Lack> {
    let truth = [Dial::Rho, Dial::Common].map(|dial| settings.get(dial));
    let all = if given.is_empty() {
        let pair = together::pair(settings.seed(), settings.count(Dial::Length), truth[0], truth[1]);
        pair.iter()
            .zip(["First", "Second"])
            .map(|(path, name)| Data {
                name: name.into(),
                ..Data::simulated(&path.returns, None)
            })
            .collect()
    } else {
        aligned(given)?
    };
    let fits = all
        .iter()
        .map(|data| estimators.garch(data).ok_or_else(Lack::unworkable))
        .collect::<Result<Vec<_>, _>>()?;
    let logs: Vec<Vec<f64>> = fits
        .iter()
        .map(|fit| fit.variances.iter().map(|variance| variance.ln()).collect())
        .collect();
    let shocks: Vec<Vec<f64>> = all
        .iter()
        .zip(&fits)
        .map(|(data, fit)| {
            data.returns
                .iter()
                .zip(&fit.variances)
                .map(|(r, v)| r / v.sqrt())
                .collect()
        })
        .collect();
    let pairs: Vec<_> = [(0, 1), (0, 2), (1, 2)]
        .into_iter()
        .filter(|pair| pair.1 < all.len())
        .collect();
    let title = |&(a, b): &(usize, usize)| format!("{} and {}", all[a].name, all[b].name);
    let row = |pair @ &(a, b): &(usize, usize)| {
        let both = [
            (&all[a].returns, &all[b].returns),
            (&shocks[a], &shocks[b]),
            (&logs[a], &logs[b]),
        ];
        Fact::new(title(pair), "", both.map(|(x, y)| hundredths(correlation(x, y))))
    };
    let mut rows: Vec<_> = pairs.iter().map(row).collect();
    rows.extend(
        given
            .is_empty()
            .then(|| Fact::new("True", "", [None, Some(truth[0]), Some(truth[1])].map(hundredths))),
    );
    let (first, count) = (&all[0], all[0].returns.len());
    let window = settings.count(Dial::PairWindow).min(count / 2);
    let rolling: Vec<Vec<f64>> = pairs
        .iter()
        .map(|&(a, b)| {
            together::rolling_correlation(&all[a].returns, &all[b].returns, window)
                .into_iter()
                .map(Option::unwrap_or_default)
                .collect()
        })
        .collect();
    let lines = pairs.iter().zip(&rolling).zip([Ink::Beta, Ink::Alpha, Ink::Muted]);
    let moving = lines.fold(
        first.axes("Correlation").including([0.0, 1.0]),
        |figure, ((pair, values), ink)| figure.with(title(pair), ink, trace(window, values.iter().copied())),
    );
    let [low, high] = [f64::min, f64::max].map(|pick| hundredths(rolling[0].iter().copied().reduce(pick)));
    let overall = correlation(&first.returns, &all[1].returns).unwrap_or(0.0);
    let swing = format!(
        "For {} it runs from {low} to {high}. For independent normal returns, noise alone would move it about ±{}.",
        title(&pairs[0]),
        hundredths(1.96 * (1.0 - overall * overall) / (window as f64).sqrt()),
    );
    let formulas = [
        r"\rho_t = \operatorname{Cov}(x, y) \,/\, (s_x s_y)".into(),
        format!(
            r"\text{{over the last }} {} \text{{ returns}}",
            value(Dial::PairWindow, "n", window as f64)
        ),
    ];
    let note = format!(
        "{} returns on common dates; those over one market's holiday are combined. Shocks are returns over their \
         GARCH(1,1) volatility. Those volatilities are estimates, which biases the last two columns.",
        format::count(count)
    );
    Ok(Sheet::new(&formulas)
        .chart("volatilities", "tall timed", volatilities(&all, &logs))
        .chart(
            "correlation",
            "timed",
            panel("Rolling correlation of returns", moving, swing),
        )
        .chart("scatter", "half", scatter(&all, &logs))
        .table(
            "correlations",
            "half",
            "Correlations",
            &["Returns", "Shocks", "ln σ²"],
            rows,
            &note,
        ))
}

fn volatilities(all: &[Data], logs: &[Vec<f64>]) -> Panel {
    let labels: Vec<String> = all.iter().map(|data| data.units.label(Measure::Annualised)).collect();
    let is_alike = labels.iter().all(|label| *label == labels[0]);
    let axes = all[0].axes(if is_alike {
        &labels[0]
    } else {
        "σ over its usual level"
    });
    let figure = all
        .iter()
        .zip(logs)
        .zip(INKS)
        .fold(axes, |figure, ((data, logs), ink)| {
            let usual = mean(logs.iter().copied());
            figure.with(
                &data.name,
                ink,
                trace(
                    1,
                    logs.iter().map(|log| {
                        if is_alike {
                            data.annual(log.exp())
                        } else {
                            (0.5 * (log - usual)).exp()
                        }
                    }),
                ),
            )
        });
    let together = hundredths(correlation(&logs[0], &logs[1]));
    let caption = format!(
        "Each is fitted alone. The log volatilities of {} and {} have a correlation of {together}.",
        all[0].name, all[1].name
    );
    panel(
        "GARCH volatilities, on a logarithmic axis",
        figure.logarithmic(),
        caption,
    )
}

fn scatter(all: &[Data], logs: &[Vec<f64>]) -> Panel {
    let stride = logs[0].len().div_ceil(600);
    let mut points: Vec<_> = logs[0]
        .iter()
        .zip(&logs[1])
        .step_by(stride)
        .map(|(x, y)| (all[0].annual(x.exp()), all[1].annual(y.exp())))
        .collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let figure = Figure::new(
        Scale::Continuous,
        format!("σ of {}", all[0].name),
        format!("σ of {}", all[1].name),
    )
    .with(&all[1].name, Ink::Model, Mark::Dots(points));
    panel(
        "One volatility against the other",
        figure,
        if stride > 1 {
            format!("One {} in {stride} is shown.", all[0].units.period())
        } else {
            "Each point is one date.".into()
        },
    )
}
