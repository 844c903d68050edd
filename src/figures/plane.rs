//! The (α, β) plane, and its regions.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::{Choice, Mean, Model, Plane, Regime, Role, Spec, Variance};

use super::{Panel, spread};
use crate::state::LIBRARY;
use crate::words;

const INKS: [Ink; 4] = [Ink::Envelope, Ink::Mist, Ink::Caution, Ink::Danger];

/// A model that has the plane of `model`, and is the same whatever its ω, α and β. One with no plane gives GARCH(1,1).
pub fn shape(model: &Model) -> Model {
    let sided = model.spec().variance().is_asymmetric() && model.plane().is_some();
    let spec = Spec::new(
        Mean::Zero,
        if sided {
            model.spec().variance()
        } else {
            Variance::Garch
        },
        model.spec().shocks(),
    );
    let value = |role| {
        if matches!(role, Role::Omega | Role::Alpha | Role::Beta) {
            None
        } else {
            model.value(role)
        }
    };
    let values = spec
        .parameters()
        .into_iter()
        .map(|parameter| value(parameter.role).unwrap_or(1.0));
    Model::new(spec, values.collect()).unwrap_or_else(|_| model.clone())
}

/// The regions, without the point.
pub struct Map {
    plane: Option<Plane>,
    figure: Figure,
}

/// The height of a border at `alpha`.
fn height(border: &[(f64, f64)], alpha: f64) -> f64 {
    let piece = border.windows(2).find(|piece| alpha <= piece[1].0);
    piece.map_or(0.0, |ends| {
        ends[0].1 + (ends[1].1 - ends[0].1) * (alpha - ends[0].0) / (ends[1].0 - ends[0].0)
    })
}

/// The middle of the widest box, two lines of text high, that fits between two edges.
fn room([across, up]: [[f64; 2]; 2], edges: &[(f64, [f64; 2])]) -> Option<Mark> {
    let half = 0.075 * (up[1] - up[0]);
    let boxes = spread([up[0] + half, up[1] - half], 20).filter_map(|y| {
        let mut inside = edges
            .iter()
            .filter(|(_, [low, high])| *low <= y - half && y + half <= *high)
            .map(|edge| edge.0);
        Some((inside.next()?, inside.next_back()?, y))
    });
    let (left, right, y) = boxes.max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)))?;
    // Text may overlap a sloping border a little.
    let reach = (0.5 * (right - left) + 0.04 * (across[1] - across[0])).min(0.22 * (across[1] - across[0]));
    // The top left is kept for the landmarks.
    Some(Mark::Label {
        x: if y > up[1] - 2.0 * half {
            (right - reach).max(0.5 * (left + right))
        } else {
            0.5 * (left + right)
        },
        y,
        reach,
    })
}

impl Map {
    /// All of the plane of `shape`, or `close` to where real series lie.
    pub fn new(shape: &Model, close: bool) -> Self {
        let window = if close {
            [[0.0, 0.3], [0.7, 1.0]]
        } else {
            [[0.0, 1.0]; 2]
        };
        let plane = shape.plane();
        let borders = plane
            .as_ref()
            .map(|plane| plane.borders(window[0][1]))
            .unwrap_or_default();
        let edge = |index: usize, alpha: f64| match index {
            0 => 0.0,
            4 => 1.0,
            _ => height(&borders[index - 1], alpha),
        };
        let mut figure = Figure::new(Scale::Continuous, "α", "β").across(window[0]).up(window[1]);
        let mut labels = vec![];
        for (index, (regime, ink)) in Regime::ALL.iter().zip(INKS).enumerate() {
            let edges: Vec<_> = spread(window[0], 121)
                .map(|alpha| (alpha, [edge(index, alpha), edge(index + 1, alpha)]))
                .collect();
            labels.push((regime.label().replace("h m", "h\u{a0}m"), room(window, &edges)));
            figure = figure.with("", ink, Mark::Ribbon(edges));
        }
        figure = figure.with("", Ink::Faint, Mark::Lines(borders.into()));
        figure = labels.into_iter().fold(figure, |figure, (name, label)| {
            figure.with_some(name, Ink::Muted, label)
        });
        let landmarks = LIBRARY
            .iter()
            .map(|series| (series.landmark.1, series.landmark.2, series.landmark.0.into()));
        let plain = shape.spec().variance() == Variance::Garch;
        Self {
            plane,
            figure: figure.with_some("", Ink::Text, plain.then(|| Mark::Landmarks(landmarks.collect()))),
        }
    }

    pub fn panel(&self, model: &Model, pinned: Option<&Model>) -> Panel {
        let (mut figure, own) = (self.figure.clone(), shape(model));
        let point = |model: &Model| {
            let spec = model.spec();
            let has_plane = spec.arch_lags() == 1 && spec.garch_lags() <= 1 && spec.variance() != Variance::Egarch;
            model
                .value(Role::Alpha)
                .filter(|_| has_plane)
                .map(|alpha| (alpha, model.value(Role::Beta).unwrap_or(0.0)))
        };
        let pin = pinned
            .filter(|pinned| shape(pinned).spec().variance() == own.spec().variance())
            .and_then(point);
        let pin = pin.filter(|(_, y)| figure.y_span(figure.x_span()).contains(*y));
        figure = figure
            .with_some("", Ink::Forecast, pin.map(|(x, y)| Mark::Pin { x, y, below: false }))
            .with_some("", Ink::Model, point(model).map(|(x, y)| Mark::Handle { x, y }));
        let caption = match self.plane.as_ref().zip(point(model)) {
            Some((plane, point)) => sentence(model, plane, point),
            None => format!(
                "{} has no place on this map. A click turns it into GARCH(1,1).",
                model.spec()
            ),
        };
        Panel {
            title: "The (α, β) plane".into(),
            figure,
            caption,
        }
    }
}

fn sentence(model: &Model, plane: &Plane, point: (f64, f64)) -> String {
    let plain = !model.spec().variance().is_asymmetric();
    let exponent = || {
        let term = if plain { "αz² + β" } else { "multiplier" };
        format!("E ln({term}) = {}", format::fixed(plane.lyapunov_exponent(point), 3))
    };
    let persistence = format!(
        "{} = {}",
        if plain { "α + β" } else { "Persistence" },
        words::persistence(model.persistence())
    );
    let dots = if plain { " Dots are real series." } else { "" };
    match plane.regime(point) {
        _ if model.value(Role::Drift) == Some(0.0) && !model.reacts() => {
            "With ω = α = 0 and β = 1, the variance keeps its first value.".into()
        }
        Regime::FourthMoment => format!("{persistence}: finite variance and fourth moment.{dots}"),
        Regime::Variance => format!("{persistence}: finite variance, but no fourth moment.{dots}"),
        Regime::Stationary if model.value(Role::Drift) == Some(0.0) => {
            format!("{} is below 0, so with ω = 0 volatility dies away.", exponent())
        }
        Regime::Stationary => {
            format!("No variance, yet strictly stationary: {} < 0.", exponent())
        }
        _ => format!("Explosive: {} ≥ 0, so volatility grows for ever.", exponent()),
    }
}
