//! The Laplace law, as Brownian motion seen at random times.

use std::f64::consts::FRAC_1_SQRT_2;

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::{Fact, Panel};
use garchlab_engine::labs::laplace::{self, Clock, Laplace};
use garchlab_engine::stats::Summary;

use crate::sheet::{digits, panel, value};
use crate::{Data, Dial, Lack, Settings, Sheet};

const SIGHTINGS: usize = 12;

pub fn sheet(settings: &Settings, given: Option<&Data>) -> Result<Sheet, Lack> {
    let stop = settings.is_on(Dial::Clock).then(|| settings.get(Dial::Stop));
    let (gaps, changes) = stop
        .map_or(Clock::Exponential, Clock::Geometric)
        .simulate(settings.seed(), settings.count(Dial::Length));
    let simulated = Data::simulated(&changes, None);
    let data = given.unwrap_or(&simulated);
    let fits = Laplace::by_moments(&data.returns).zip(Laplace::by_likelihood(&data.returns));
    let ((moments, likeliest), summary) = fits.zip(Summary::of(&data.returns)).ok_or_else(Lack::unworkable)?;
    let laws = [
        moments,
        likeliest,
        Laplace {
            centre: 0.0,
            scale: FRAC_1_SQRT_2,
        },
    ];
    let row = |name: &str, remark: &str, say: &dyn Fn(Laplace) -> String| Fact::new(name, remark, laws.map(say));
    let rows = vec![
        row("μ", "the mean, or the median", &|law| data.units.percent(law.centre)),
        row("b", "sd / √2, or the mean distance from μ", &|law| {
            data.units.percent(law.scale)
        }),
        row("Standard deviation", "b √2", &|law| {
            data.units.percent(law.scale / FRAC_1_SQRT_2)
        }),
        row("Log-likelihood", "", &|law| {
            format::fixed(law.log_likelihood(&data.returns), 2)
        }),
    ];
    let columns = &[
        "By moments",
        "By likelihood",
        if stop.is_some() { "Limit" } else { "True" },
    ][..2 + usize::from(given.is_none())];
    let density = super::densities(
        data,
        &[
            ("By moments", Ink::Alpha, &|x| moments.density(x)),
            ("By likelihood", Ink::Model, &|x| likeliest.density(x)),
        ],
    );
    let formulas = [
        format!(
            r"f(r) = \exp(-|r - \mu| \,/\, {}) \,/\, 2b",
            value(Dial::JumpVolatility, "b", likeliest.scale)
        ),
        stop.map_or(
            r"r = \mu + \sigma W(T), \quad T \sim \operatorname{Exponential}".into(),
            |stop| {
                format!(
                    r"r = \sqrt{{p}}\, (z_1 + \cdots + z_N), \quad N \sim \operatorname{{Geometric}}({})",
                    value(Dial::Stop, "p", stop)
                )
            },
        ),
    ];
    let qq = super::quantiles(data, &[("Observed", Ink::Model, &|p| likeliest.quantile(p))]);
    Ok(Sheet::new(&formulas)
        .chart(
            "clock",
            "",
            watched(settings.seed(), &gaps[..SIGHTINGS], &changes[..SIGHTINGS], stop),
        )
        .chart(
            "density",
            "half",
            panel(
                &format!("Density of {}", data.name),
                density,
                "On this logarithmic axis the Laplace law is a tent.",
            ),
        )
        .chart(
            "qq",
            "half",
            panel(
                "Against the Laplace law",
                qq,
                format!("The returns' kurtosis is {}; the law's is 6.", digits(summary.kurtosis)),
            ),
        )
        .table("estimates", "", "Two fits", columns, rows, ""))
}

fn watched(seed: u64, gaps: &[f64], changes: &[f64], stop: Option<f64>) -> Panel {
    let path = laplace::fill_in(seed, gaps, changes, stop.unwrap_or(0.02));
    let seen = gaps.iter().zip(changes).scan((0.0, 0.0), |at, (gap, change)| {
        *at = (at.0 + gap, at.1 + change);
        Some(*at)
    });
    let figure = Figure::new(Scale::Continuous, "Time", "Log price, %")
        .including(path.iter().map(|point| point.1))
        .with("Unseen", Ink::Faint, Mark::Lines(vec![path]));
    let seen: Vec<_> = [(0.0, 0.0)].into_iter().chain(seen).collect();
    let figure = seen.iter().fold(figure, |figure, &(x, y)| {
        figure.with("", Ink::Model, Mark::Pin { x, y, below: false })
    });
    let caption = match stop {
        None => "Short gaps give a sharp peak of small changes, and long ones give fat tails. Together they are \
                 exactly Laplace."
            .into(),
        Some(stop) => format!(
            "Each change sums {} normal steps on average, and has kurtosis 3(2 − p) = {}. As p shrinks it becomes \
             Laplace.",
            digits(stop.recip()),
            digits(3.0 * (2.0 - stop))
        ),
    };
    panel(
        "A simulated random walk, seen at random times",
        figure.with("Seen", Ink::Model, Mark::Dots(seen)),
        caption,
    )
}
