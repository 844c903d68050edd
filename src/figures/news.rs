//! The news impact curve.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::{Choice, ErrorKind, Model};

use super::Panel;
use crate::session::Fitted;
use crate::units::{Measure, Units};

/// How today's shock moves tomorrow's variance, where the variance has been steady at `variance`.
pub fn impact(model: &Model, variance: f64, units: Units) -> Panel {
    let (news, sd, family) = (model.news_impact(variance), variance.sqrt(), model.spec().variance());
    let curve = |after: &dyn Fn(f64) -> f64| {
        Mark::Curve(
            (-40..=40)
                .map(|step| sd * f64::from(step) / 10.0)
                .map(|shock| (shock, after(shock)))
                .collect(),
        )
    };
    let x_label = units.named("Shock now");
    let figure = Figure::new(
        Scale::Continuous,
        x_label,
        format!("Next {}", units.label(Measure::Variance)),
    )
    .with_some(
        "Symmetric GARCH",
        Ink::Faint,
        family.is_asymmetric().then(|| curve(&|shock| news.symmetric(shock))),
    )
    .with(family.label(), Ink::Model, curve(&|shock| news.after(shock)))
    .including([0.0]);
    let [fall, rise] = [-2.0, 2.0].map(|sigmas| 100.0 * (news.after(sigmas * sd) / news.after(0.0) - 1.0));
    let moves = |percent: f64| match format::fixed(percent.abs(), 0) {
        none if none == "0" => "adds nothing".into(),
        size => format!("{} {size}%", if percent > 0.0 { "adds" } else { "takes off" }),
    };
    let shock = units.percent(2.0 * sd);
    let caption = if !model.reacts() {
        "No shock moves the variance, so the curve is flat.".into()
    } else if !family.is_asymmetric() {
        format!(
            "A fall or a rise of {shock} {} to the variance. Only an asymmetric model, such as GJR, can show a \
             leverage effect.",
            moves(fall)
        )
    } else {
        let lesson = match fall - rise {
            0.5.. => "bad news counts for more, the leverage effect",
            ..-0.5 => "good news counts for more, the reverse of the leverage effect",
            _ => "there is no leverage effect",
        };
        format!(
            "To the next variance, a fall of {shock} {} and an equal rise {}: {lesson}.",
            moves(fall),
            moves(rise)
        )
    };
    Panel {
        title: "News impact".into(),
        figure,
        caption,
    }
}

/// A fit's curve, with a word of caution if no γ differs significantly from zero.
pub fn fitted(fitted: &Fitted, kind: ErrorKind, units: Units) -> Panel {
    let mut panel = impact(&fitted.fit.model, fitted.filtered.mean_square(), units);
    let gammas: Vec<_> = fitted
        .fit
        .estimates(kind)
        .into_iter()
        .filter(|row| row.parameter.role.name() == "gamma")
        .collect();
    if !gammas.is_empty() && gammas.iter().all(|row| row.p_value > Some(0.05)) {
        panel.caption += " But γ is not significant at 5%, so the difference may be chance.";
    }
    panel
}

#[cfg(test)]
mod tests {
    use garchlab_engine::{Mean, Shocks, Spec, Variance};

    use super::*;

    /// After no shock the variance is 0.1 + 0.7 = 0.8, and a shock of 2 adds four times its weight.
    #[test]
    fn the_sentence_says_which_way_the_effect_goes() {
        let caption = |alpha: f64, gamma: f64| {
            let model = Model::new(
                Spec::new(Mean::Zero, Variance::Gjr, Shocks::Normal),
                vec![0.1, alpha, gamma, 0.7],
            )
            .unwrap();
            impact(&model, 1.0, Units::DAILY_PERCENT).caption
        };
        assert!(caption(0.1, 0.1).contains("a fall of 2.00% adds 100% and an equal rise adds 50%: bad news"));
        assert!(caption(0.1, -0.1).contains("adds nothing and an equal rise adds 50%: good news"));
    }
}
