//! Rolling range estimates on a file's own bars.

use garchlab_charts::{Ink, Mark, format};
use garchlab_display::{Fact, Panel, percent, trace};
use garchlab_engine::Choice;
use garchlab_engine::labs::range::{self, Bar, Estimator};
use garchlab_import::Unit;

use crate::data::mean;
use crate::sheet::{panel, value};
use crate::{Data, Dial, Lack, Settings, Sheet};

/// A bar for each return where there is a possible one, and how many were impossible.
fn bars(data: &Data) -> Option<(Vec<Option<Bar>>, usize)> {
    let (prices, all) = (data.prices.as_ref()?, &data.bars);
    let [open, high, low] = [all.open.as_ref()?, all.high.as_ref()?, all.low.as_ref()?];
    let close = |day: usize| all.close.as_ref().map_or(Some(prices[day]), |close| close[day]);
    // How much a split or a dividend changed the last close, if the series is an adjusted close.
    let adjustment = |day: usize| Some(prices[day - 1] / close(day - 1)? * close(day)? / prices[day]);
    let steady = (1..prices.len())
        .filter_map(adjustment)
        .filter(|factor| (factor - 1.0).abs() < 1e-3)
        .count();
    let mut impossible = 0;
    let bar = |day: usize| {
        let factor = adjustment(day).filter(|factor| 10 * steady > 9 * prices.len() && (factor - 1.0).abs() >= 1e-3);
        let bar = Bar::new(
            close(day - 1)? * factor.unwrap_or(1.0),
            [open[day]?, high[day]?, low[day]?, close(day)?],
        );
        impossible += usize::from(bar.is_none());
        bar
    };
    let bars = [None].into_iter().chain((1..prices.len()).map(bar)).collect();
    Some((bars, impossible))
}

pub fn sheet(settings: &Settings, given: &Data) -> Result<Sheet, Lack> {
    let lack = |what: &str| {
        Lack::new(
            format!(
                "Range estimators need each period's open, high, low and close. {} {what}.",
                given.name
            ),
            "nasdaq",
        )
    };
    let (days, impossible) = bars(given).ok_or_else(|| lack("lacks one of those columns"))?;
    let all: Vec<Bar> = days.iter().flatten().copied().collect();
    let closed = range::closed_fraction(&all)
        .filter(|_| all.len() >= 30)
        .ok_or_else(|| lack("has too few bars that are possible and have a range"))?;
    let mut data = Data {
        truth: None,
        ..given.clone()
    };
    data.units.unit = Unit::Fraction;
    let (chosen, window) = (
        Estimator::ALL[settings.count(Dial::Estimator)],
        settings.count(Dial::RangeWindow).min(all.len()),
    );
    // A day without a bar keeps the estimate of the day before.
    let seen: Vec<usize> = days
        .iter()
        .scan(0, |seen, bar| {
            Some(std::mem::replace(seen, *seen + usize::from(bar.is_some())) + usize::from(bar.is_some()))
        })
        .collect();
    let first = seen.partition_point(|&count| count < window);
    let rolling = |estimator: Estimator| -> Option<Vec<f64>> {
        seen[first..]
            .iter()
            .map(|&end| Some(estimator.variance(&all[end - window..end], closed)?.max(0.0)))
            .collect()
    };
    let [plain, ranged] = [Estimator::Close, chosen].map(rolling);
    let figure = data
        .volatility_axes()
        .with_some(
            "Close to close",
            Ink::Faint,
            plain.map(|variances| data.line(first, &variances)),
        )
        .with_some(
            chosen.label(),
            Ink::Model,
            ranged.as_ref().map(|variances| data.line(first, variances)),
        );
    let latest = &all[all.len() - window..];
    let caption = ranged.map_or(
        "This market never shuts, so there is no f to divide by. Choose another estimator.".into(),
        |_| {
            let [ranged, plain] =
                [chosen, Estimator::Close].map(|estimator| data.say(estimator.variance(latest, closed)));
            format!(
                "Over the last {}, {} gives {ranged} a year, and close to close {plain}.",
                data.units.duration(window as f64),
                chosen.label()
            )
        },
    );
    let row = |&estimator: &Estimator| {
        Fact::new(
            estimator.label(),
            "",
            [(latest, closed), (latest, 0.0), (&all, closed)].map(|(bars, f)| data.say(estimator.variance(bars, f))),
        )
    };
    let note = format!(
        "The night carries {} of this series' variance, and that stands for f: prices move less per hour while a \
         market is shut. Most packages quote the daytime alone, as with f = 0.",
        percent(closed)
    );
    let stale = mean(all.iter().map(|bar| f64::from(u8::from(bar.night == 0.0))));
    let of_stale = format!(
        "{} of the opens equal the close before. Unless this market never shuts, they are stale: the night's move is \
         booked to the day, and estimators that use the open mislead.",
        percent(stale)
    );
    let of_impossible = format!(
        "Impossible bars, whose open or close lies outside the range or whose prices are not positive, are left out: \
         {}.",
        format::count(impossible)
    );
    Ok(Sheet::new(&super::formula(chosen, &value(Dial::Closed, "f", closed)))
        .warn((stale > 0.1).then_some(of_stale))
        .warn((impossible > 0).then_some(of_impossible))
        .chart(
            "rolling",
            "timed tall",
            panel(&format!("Rolling volatility of {}", data.name), figure, caption),
        )
        .chart("ranges", "half timed", ranges(&data, &days))
        .table(
            "estimators",
            "half long",
            "Volatility a year",
            &["Last window", "With f = 0", "Whole series"],
            Estimator::ALL.iter().map(row).collect(),
            &note,
        )
        .chart("stale", "half timed", stale_opens(&data, &days, stale)))
}

fn ranges(data: &Data, days: &[Option<Bar>]) -> Panel {
    let ends = days
        .iter()
        .map(|bar| bar.map_or([f64::NAN; 2], |bar| [100.0 * bar.down, 100.0 * bar.up]));
    let figure = data.axes("From the open, %").with(
        "Low to high",
        Ink::Data,
        Mark::Ranges {
            first: 1.0,
            ends: ends.collect(),
        },
    );
    let [range, change] =
        [|bar: &Bar| bar.up - bar.down, |bar: &Bar| bar.close.abs()].map(|size| mean(days.iter().flatten().map(size)));
    let ratio = format::fixed(range / change, 2);
    panel(
        "Each range",
        figure,
        format!("It averages {ratio} times the move from open to close; Brownian motion gives 2."),
    )
}

fn stale_opens(data: &Data, days: &[Option<Bar>], share: f64) -> Panel {
    let window = (days.len() / 4).min(100);
    let stale = |days: &[Option<Bar>]| {
        100.0 * days.iter().flatten().filter(|bar| bar.night == 0.0).count() as f64 / window as f64
    };
    let figure = data
        .axes(format!("% of the last {window}"))
        .with("Stale", Ink::Alpha, trace(window, days.windows(window).map(stale)))
        .including([0.0, 10.0]);
    panel(
        "Stale opens",
        figure,
        format!("{} of the opens only repeat the close before.", percent(share)),
    )
}
