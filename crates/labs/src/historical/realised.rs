//! Realised variance: the sum of the squares of many short returns.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::units::{Measure, Units};
use garchlab_display::{Fact, Panel, argmax, axes, percent, spikes, trace};
use garchlab_engine::labs::historical;
use garchlab_engine::labs::stochastic::Stochastic;
use garchlab_engine::stats;

use crate::data::{Blocks, mean};
use crate::sheet::{digits, hundredths, panel, value};
use crate::{Data, Dial, Lack, Settings, Sheet};

const DAYS: usize = 400;

fn simulate(settings: &Settings) -> Option<(Blocks, Vec<f64>)> {
    let truth = Stochastic {
        mean: 0.0,
        phis: [0.97, 0.0, 0.0],
        noise: 0.2,
    }
    .simulate(settings.seed(), DAYS)?
    .variances;
    let parts = settings.count(Dial::Parts);
    let edges: Vec<usize> = (0..=DAYS).map(|day| day * parts).collect();
    let sums = historical::realised(&historical::intraday(settings.seed(), &truth, parts), &edges);
    Some((
        Blocks {
            name: "day".into(),
            scale: Scale::Count,
            size: parts as f64,
            sums,
        },
        truth,
    ))
}

pub fn sheet(settings: &Settings, given: Option<&Data>) -> Result<Sheet, Lack> {
    let (blocks, truth, units) = match given {
        Some(data) => {
            let lack = format!(
                "Realised variance needs a year of dated daily or weekly returns, or twelve days of intraday ones, \
                 which {} lacks.",
                data.name
            );
            let blocks = data
                .blocks
                .clone()
                .filter(|blocks| blocks.sums.len() >= 12)
                .ok_or(Lack::new(lack, "sp500"))?;
            let units = Units {
                periods_per_year: data.units.periods_per_year / blocks.size,
                ..data.units
            };
            (blocks, None, units)
        }
        None => simulate(settings)
            .map(|made| (made.0, Some(made.1), Units::DAILY_PERCENT))
            .ok_or_else(Lack::unworkable)?,
    };
    let (name, [realised, squared]) = (
        &blocks.name,
        [0, 1].map(|i| blocks.sums.iter().map(|sums| sums[i]).collect::<Vec<_>>()),
    );
    let annual = |variances: &[f64]| {
        variances
            .iter()
            .map(|&v| units.measure(Measure::Annualised, v))
            .collect::<Vec<_>>()
    };
    let figure = axes(&blocks.scale, units, units.label(Measure::Annualised))
        .with("From one return", Ink::Faint, spikes(annual(&squared)))
        .with_some(
            "True",
            Ink::Forecast,
            truth.as_ref().map(|truth| trace(1, annual(truth).into_iter())),
        )
        .with("Realised", Ink::Model, trace(1, annual(&realised).into_iter()));
    let (peak, size) = (argmax(&realised, |variance| variance), format::fixed(blocks.size, 0));
    let terms = if size == "1" {
        "has one squared return".into()
    } else {
        format!("sums about {size} squared returns")
    };
    let caption = format!(
        "Each {name} {terms}. The stormiest, to {}, had {}. The grey bars use only the {name}'s whole return.",
        blocks
            .scale
            .date(peak + 1)
            .unwrap_or_else(|| format!("day {}", peak + 1)),
        units.say(Measure::Annualised, realised[peak]),
    );
    let both = |statistic: &dyn Fn(&[f64]) -> String| [statistic(&realised), statistic(&squared)];
    let mut rows = vec![
        Fact::new(
            "Average",
            "as a volatility",
            both(&|all| units.say(Measure::Annualised, mean(all.iter().copied()))),
        ),
        Fact::new(
            "Autocorrelation",
            "at lag 1",
            both(&|all| hundredths(stats::acf(all, 1).map(|acf| acf[0]))),
        ),
        Fact::new(
            "Error in theory",
            "√(2/n) of the variance",
            [blocks.size, 1.0].map(|n| percent((2.0 / n).sqrt())),
        ),
    ];
    rows.extend(truth.map(|truth| {
        let error =
            |all: &[f64]| percent(mean(all.iter().zip(&truth).map(|(got, truth)| (got / truth - 1.0).powi(2))).sqrt());
        Fact::new("Error here", "root mean square", both(&error))
    }));
    let formulas = [
        r"\mathrm{RV} = r_1^2 + r_2^2 + \cdots + r_n^2".into(),
        format!(
            r"\mathrm{{sd}}(\mathrm{{RV}}) / \sigma^2 = (2 / {})^{{1/2}} = \text{{{}}}",
            value(Dial::Parts, "n", blocks.size.round()),
            digits((2.0 / blocks.size.round()).sqrt())
        ),
    ];
    let note = "The sum estimates a variance, and its root a volatility. The theory is for normal returns of steady \
        variance. The averages part by chance, as one return is so rough a measure, and where successive returns are \
        correlated.";
    Ok(Sheet::new(&formulas)
        .chart(
            "realised",
            "timed tall",
            panel(&format!("Realised volatility by the {name}"), figure, caption),
        )
        .chart("memory", "half", memory(name, &realised, &squared))
        .table(
            "measures",
            "half",
            "Two measures",
            &["Realised", "One return"],
            rows,
            note,
        ))
}

fn memory(name: &str, realised: &[f64], squared: &[f64]) -> Panel {
    let acf = |values: &[f64]| {
        let roots: Vec<f64> = values.iter().map(|value| value.sqrt()).collect();
        Mark::Curve(
            (1..)
                .map(f64::from)
                .zip(stats::acf(&roots, (roots.len() / 3).min(24)).unwrap_or_default())
                .collect(),
        )
    };
    let figure = Figure::new(Scale::Count, format!("{name}s"), "Autocorrelation")
        .with("One return", Ink::Faint, acf(squared))
        .with("Realised", Ink::Model, acf(realised))
        .including([0.0]);
    let caption = if realised == squared {
        format!("With one return a {name}, the two measures are the same.")
    } else {
        "Noise in a measure hides how long volatility lasts.".into()
    };
    panel("Memory of volatility", figure, caption)
}
