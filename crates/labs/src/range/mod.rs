//! `#/labs/range`.

pub mod real;
pub mod simulated;

use garchlab_engine::labs::range::Estimator;

/// TeX for an estimator, in pieces. `f` is TeX for the closed fraction.
fn formula(estimator: Estimator, f: &str) -> Vec<String> {
    let best = r"0.511 (u-d)^2 - 0.019 (c(u+d) - 2ud) - 0.383 c^2";
    let (short, parkinson, satchell) = (
        r"0.5 (u-d)^2 - (2 \ln 2 - 1) c^2",
        r"(u-d)^2 / (4 \ln 2)",
        "u(u-c) + d(d-c)",
    );
    let mixed = |night: f64, day: &str| {
        vec![
            format!(r"s^2 = {night}\, o^2 / {f} + {:.2}\, D / (1-f)", 1.0 - night),
            format!("D = {day}"),
        ]
    };
    let daytime = |day: &str| vec![format!("s^2 = D / (1 - {f})"), format!("D = {day}")];
    match estimator {
        Estimator::Close => vec!["s^2 = (o + c)^2".into()],
        Estimator::Sample => vec![r"s^2 = \operatorname{Var}(o + c)".into()],
        Estimator::Night => vec![format!("s^2 = o^2 / {f}")],
        Estimator::Day => daytime("c^2"),
        Estimator::Average => mixed(0.5, "c^2"),
        Estimator::Parkinson => daytime(parkinson),
        Estimator::ParkinsonNight => mixed(0.17, parkinson),
        Estimator::GarmanKlass => daytime(best),
        Estimator::GarmanKlassShort => daytime(short),
        Estimator::GarmanKlassNight => mixed(0.12, best),
        Estimator::GarmanKlassGap => vec![format!("s^2 = o^2 + {short}")],
        Estimator::RogersSatchell => daytime(satchell),
        _ => vec![
            r"s^2 = \operatorname{Var} o + k \operatorname{Var} c + (1-k) D".into(),
            format!("D = {satchell}"),
            r"k = 0.34 / (1.34 + \frac{n+1}{n-1})".into(),
        ],
    }
}
