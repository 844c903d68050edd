//! The jump diffusion, fitted by EM one step at a time.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::{Fact, Panel, argmax, percent, spikes};
use garchlab_engine::labs::jumps::{Jumps, PLAIN_STEPS};

use crate::estimators::Estimators;
use crate::sheet::{beside_truth, digits, panel, value};
use crate::{Data, Dial, Lack, Settings, Sheet};

pub fn sheet(settings: &Settings, given: Option<&Data>, estimators: &mut Estimators) -> Result<Sheet, Lack> {
    let (truth, simulated, counts) = super::simulate(settings);
    let data = given.unwrap_or(&simulated);
    let way = estimators.jumps(&data.returns)?.value;
    let (last, step) = (way.len() - 1, settings.count(Dial::Step).min(way.len() - 1));
    let fit = way[step].0;
    let expected = fit.expected_jumps(&data.returns);
    let busiest = argmax(&expected, |count| count);
    let really = given.map_or(
        format!(
            " There were really {}.",
            format::count(counts.iter().sum::<u32>() as usize)
        ),
        |_| String::new(),
    );
    let caption = format!(
        "About {} jumps in all.{really} The most, {}, goes to the return of {} on {}.",
        format::fixed(expected.iter().sum(), 0),
        format::fixed(expected[busiest], 1),
        data.units.percent(data.returns[busiest]),
        data.when(busiest),
    );
    let jumps = data
        .axes("Jumps")
        .with_some(
            "True",
            Ink::Faint,
            given
                .is_none()
                .then(|| spikes(counts.into_iter().map(|count| -f64::from(count)).collect::<Vec<_>>())),
        )
        .with("Expected", Ink::Alpha, spikes(expected));
    let row = |name: &str, remark: &str, say: &dyn Fn(Jumps) -> String| Fact::new(name, remark, [say(fit), say(truth)]);
    let rows = vec![
        row("μ", "mean", &|model| data.units.percent(model.mean)),
        row("σ", "between jumps", &|model| data.units.percent(model.volatility)),
        row("λ", &format!("jumps a {}", data.units.period()), &|model| {
            digits(model.rate)
        }),
        row("γ", "size of a jump, in σ", &|model| digits(model.size)),
        row("Variance from jumps", "λγ² / (1 + λγ²)", &|model| {
            percent(1.0 - model.volatility.powi(2) / model.variance())
        }),
        row("Kurtosis", "", &|model| digits(model.kurtosis())),
        row("Log-likelihood", "", &|model| {
            format::fixed(model.log_likelihood(&data.returns), 2)
        }),
    ];
    let formulas = [
        format!(
            r"r_t = \mu + {}\, (z_t + {}\, (y_1 + \cdots + y_N))",
            value(Dial::JumpVolatility, r"\sigma", fit.volatility),
            value(Dial::JumpSize, r"\gamma", fit.size)
        ),
        format!(
            r"N \sim \operatorname{{Poisson}}({}), \quad z, y \sim N(0, 1)",
            value(Dial::JumpRate, r"\lambda", fit.rate)
        ),
    ];
    let density = super::densities(
        data,
        &[
            ("First guess", Ink::Forecast, &|x| way[0].0.density(x)),
            ("Mixture", Ink::Model, &|x| fit.density(x)),
        ],
    );
    let steps = if step == 1 { "step" } else { "steps" };
    let below = if given.is_none() {
        "Expected jumps, with the true ones below"
    } else {
        "Expected jumps"
    };
    let sheet = Sheet::new(&formulas)
        .chart("likelihood", "half", rising(&way, step))
        .chart(
            "density",
            "half",
            panel(
                "Density, on a logarithmic axis",
                density,
                format!(
                    "After {step} {steps} the mixture's kurtosis is {}.",
                    digits(fit.kurtosis())
                ),
            ),
        )
        .chart(
            "returns",
            "wide low timed",
            panel(
                "Returns",
                data.figure(),
                "Jumps enter the log price, and so the return.",
            ),
        )
        .table(
            "estimates",
            "narrow long",
            &format!("Step {step}"),
            beside_truth(given.is_none()),
            rows,
            "",
        )
        .chart("jumps", "wide low timed", panel(below, jumps, caption));
    Ok(Sheet {
        ceiling: Some((Dial::Step, last)),
        ..sheet
    })
}

fn rising(way: &[(Jumps, f64)], step: usize) -> Panel {
    let gains: Vec<(f64, f64)> = (0..)
        .zip(way)
        .map(|(step, at)| (f64::from(step), at.1 - way[0].1))
        .collect();
    let (x, y) = gains[step];
    let [here, short] = [way[step].1, way[way.len() - 1].1 - way[step].1].map(|height| format::fixed(height, 2));
    let caption = match step + 1 == way.len() {
        true => format!("No step lowers it. EM ends at {here}; drag the steps back to watch it climb."),
        false => format!("No step lowers it. This one has {here}, which is {short} below the last."),
    };
    let figure = Figure::new(Scale::Count, "step", "Gain on the first guess")
        .with_some(
            "Sped up from here",
            Ink::Muted,
            (way.len() > PLAIN_STEPS + 1).then_some(Mark::Rule(PLAIN_STEPS as f64)),
        )
        .with("Gain", Ink::Model, Mark::Curve(gains))
        .with("", Ink::Model, Mark::Pin { x, y, below: true })
        .including([1.25 * (way[way.len() - 1].1 - way[0].1)]);
    panel("EM climbs the log-likelihood", figure, caption)
}
