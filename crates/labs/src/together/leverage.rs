//! The leverage effect: falls are followed by more volatility than rises.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::units::Measure;
use garchlab_display::{Fact, tex};
use garchlab_engine::{Draws, Mean, Model, Role, Shocks, Spec, Variance};

use super::LAGS;
use crate::data::mean;
use crate::estimators::Estimators;
use crate::sheet::{beside_truth, hundredths, panel};
use crate::{Data, Dial, Lack, Settings, Sheet};

pub fn sheet(settings: &Settings, given: Option<&Data>, estimators: &mut Estimators) -> Result<Sheet, Lack> {
    let (gamma, spec) = (
        settings.get(Dial::Leverage),
        Spec::new(Mean::Zero, Variance::Gjr, Shocks::Normal),
    );
    // α gives way to γ, so the persistence stays at 0.97.
    let truth =
        Model::new(spec, vec![0.03, (0.08 - 0.5 * gamma).max(0.0), gamma, 0.89]).map_err(|_| Lack::unworkable())?;
    let simulated = Data::simulated(
        &truth
            .simulate(&Draws::new(settings.seed(), settings.count(Dial::Length)))
            .returns,
        None,
    );
    let data = given.unwrap_or(&simulated);
    let (returns, squares) = (
        &data.returns,
        data.returns.iter().map(|value| value * value).collect::<Vec<_>>(),
    );
    let (correlations, figure) = super::lagged(returns, &squares, Ink::Gamma)?;
    let [before, after] = [LAGS - 10, LAGS + 1].map(|start| mean(correlations[start..][..10].iter().copied()));
    let lesson = format!(
        "With the next ten squares it averages {}, and with the ten before {}. Leverage would pull down the bars on \
         the right.",
        format::fixed(after, 3),
        format::fixed(before, 3),
    );
    let next = returns
        .iter()
        .zip(squares[1..].windows(5))
        .map(|(&value, week)| (value, mean(week.iter().copied())));
    let tenths = super::tenths(next);
    let [fall, rise] = [tenths[0].1, tenths[9].1].map(|variance| data.say(variance));
    let curve: Vec<_> = tenths
        .into_iter()
        .map(|(value, variance)| (value, data.annual(variance)))
        .collect();
    let smile = Figure::new(
        Scale::Continuous,
        data.units.return_label(),
        data.units.label(Measure::Annualised),
    )
    .with("", Ink::Gamma, Mark::Dots(curve.clone()))
    .with("Next five", Ink::Gamma, Mark::Curve(curve))
    .including([0.0]);
    let fit = estimators.model("GJR(1,1)", spec.with_mean(Mean::Constant), returns);
    let weight = |model: &Model, share: f64| Some(model.value(Role::Alpha)? + share * model.value(Role::Threshold)?);
    let row = |name: &str, remark: &str, share: f64| {
        let estimate = fit.as_ref().and_then(|fit| weight(fit.model(), share));
        let values = [estimate, weight(&truth, share)];
        let is_on_bound = estimate.is_some_and(|weight| weight < 1e-8);
        Fact::new(
            name,
            format!("{remark}{}", if is_on_bound { ", on its bound of 0" } else { "" }),
            values.map(|value| format::fixed(value.unwrap_or(f64::NAN), 3)),
        )
    };
    let formulas = [format!(
        r"\operatorname{{Corr}}(r_t, r_{{t+k}}^2) = {}",
        tex::labelled(Ink::Gamma, "k = 1", &hundredths(correlations[LAGS + 1]))
    )];
    let follows =
        format!("The five returns after the worst tenth have a volatility of {fall}; after the best, {rise}.");
    Ok(Sheet::new(&formulas)
        .chart(
            "leverage",
            "half tall",
            panel("A return and the square k later", figure, lesson),
        )
        .chart(
            "after",
            "half tall",
            panel("Volatility after each tenth of returns", smile, follows),
        )
        .chart(
            "returns",
            "wide timed",
            panel("Returns", data.figure(), "Do storms begin with a fall?"),
        )
        .table(
            "weights",
            "narrow",
            "GJR's weights",
            beside_truth(given.is_none()),
            vec![row("A rise", "α", 0.0), row("A fall", "α + γ", 1.0)],
            "The band is for independent returns. Clustering makes the true one wider.",
        ))
}
