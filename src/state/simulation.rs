//! The settings of the simulator.

use std::ops::RangeInclusive;

use garchlab_engine::{Draws, Mean, Model, Parameter, Role, Shocks, Spec, Variance};

pub const LENGTHS: RangeInclusive<usize> = 50..=100_000;
pub const SEEDS: RangeInclusive<usize> = 0..=999_999;

/// A model and its draws. Every value stays within its role's `explored` range, and together they make a model.
#[derive(Clone, Debug, PartialEq)]
pub struct Simulation {
    spec: Spec,
    /// The values that differ from the defaults.
    changed: Vec<(Parameter, f64)>,
    pub length: usize,
    pub seed: usize,
    pub shock: Option<Shock>,
}

/// A z that takes the place of one day's draw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shock {
    /// Counted from 1.
    pub day: usize,
    pub z: f64,
}

impl Shock {
    pub const SIZES: RangeInclusive<f64> = -10.0..=10.0;
    /// The size of a new one.
    pub const USUAL: f64 = 5.0;
}

/// A GARCH(1,1).
pub struct Preset {
    pub name: &'static str,
    /// ω, α and β.
    values: [f64; 3],
}

pub const PRESETS: [Preset; 6] = [
    Preset {
        name: "White noise",
        values: [1.0, 0.0, 0.0],
    },
    Preset {
        name: "ARCH(1)",
        values: [0.1, 0.8, 0.0],
    },
    Preset {
        name: "GARCH(1,1)",
        values: [0.1, 0.1, 0.7],
    },
    Preset {
        name: "Stock index",
        values: [0.02, 0.1, 0.88],
    },
    Preset {
        name: "Integrated",
        values: [0.02, 0.1, 0.9],
    },
    Preset {
        name: "Explosive",
        values: [0.02, 0.12, 0.9],
    },
];

/// A zero-mean GARCH(1,1), whose parameters are those of a [`Preset`].
fn plain() -> Spec {
    Spec::new(Mean::Zero, Variance::Garch, Shocks::Normal)
}

impl Default for Simulation {
    fn default() -> Self {
        Self {
            spec: plain(),
            changed: vec![],
            length: 1000,
            seed: 1,
            shock: None,
        }
    }
}

/// Values like a stock index's. Links leave them out, so they must not change.
fn default_value(variance: Variance, parameter: Parameter) -> f64 {
    let [omega, alpha, gamma, beta] = match variance {
        Variance::Constant => [1.0, 0.0, 0.0, 0.0],
        Variance::Arch => [0.5, 0.5, 0.0, 0.0],
        Variance::Gjr => [0.02, 0.02, 0.16, 0.88],
        Variance::Tarch => [0.02, 0.02, 0.16, 0.9],
        Variance::Egarch => [0.0, 0.15, -0.12, 0.98],
        Variance::Aparch => [0.02, 0.08, 0.7, 0.9],
        _ => [0.02, 0.1, 0.0, 0.88],
    };
    match (parameter.role, parameter.role.name()) {
        _ if parameter.lag > Some(1) => 0.0,
        (Role::Nu, _) => 6.0,
        (Role::GedShape | Role::Delta, _) => 1.3,
        (Role::Xi, _) => 0.8,
        (Role::Mu, _) => 0.05,
        (_, "omega") => omega,
        (_, "alpha") => alpha,
        (_, "gamma") => gamma,
        (_, "beta") => beta,
        _ => 0.2,
    }
}

impl Simulation {
    pub fn spec(&self) -> Spec {
        self.spec
    }

    /// Changes the model. Another variance equation starts from its own defaults.
    pub fn set_spec(&mut self, spec: Spec) {
        let same_family = spec.variance() == self.spec.variance();
        let before = std::mem::take(&mut self.changed);
        self.spec = spec;
        self.set_all(|parameter| {
            let kept = before.iter().find(|pair| pair.0 == parameter)?.1;
            (same_family || !crate::words::is_of_variance(parameter.role)).then_some(kept)
        });
    }

    /// The parameters that can be set: not the weight that IGARCH implies, but the ν of a t that is not in use.
    pub fn settable(&self) -> Vec<Parameter> {
        let mut parameters = self.spec.parameters();
        let nu = plain()
            .with_shocks(Shocks::StudentT)
            .parameters()
            .pop()
            .filter(|nu| !parameters.contains(nu));
        parameters.extend(nu);
        parameters.retain(|&parameter| !self.is_implied(parameter));
        parameters
    }

    pub fn is_implied(&self, parameter: Parameter) -> bool {
        self.spec.variance() == Variance::Igarch
            && parameter.role == Role::Beta
            && parameter.lag == Some(self.spec.garch_lags())
    }

    /// What IGARCH's weights other than `parameter` and the implied one leave of 1.
    fn room(&self, parameter: Parameter) -> f64 {
        let others = self
            .settable()
            .into_iter()
            .filter(|&p| p != parameter && matches!(p.role, Role::Alpha | Role::Beta));
        ((1.0 - others.map(|other| self.get(other)).sum::<f64>()) * 1e12)
            .round()
            .max(0.0)
            / 1e12
    }

    pub fn get(&self, parameter: Parameter) -> f64 {
        if self.is_implied(parameter) {
            return self.room(parameter);
        }
        self.changed(parameter)
            .unwrap_or_else(|| default_value(self.spec.variance(), parameter))
    }

    /// The value, if it is not the default.
    pub fn changed(&self, parameter: Parameter) -> Option<f64> {
        self.changed.iter().find(|pair| pair.0 == parameter).map(|pair| pair.1)
    }

    fn store(&mut self, parameter: Parameter, value: f64) {
        self.changed.retain(|pair| pair.0 != parameter);
        if value != default_value(self.spec.variance(), parameter) {
            self.changed.push((parameter, value));
            self.changed.sort_by_key(|pair| (pair.0.role as u8, pair.0.lag));
        }
    }

    /// Sets each parameter for which `value` has one inside its range.
    pub fn set_all(&mut self, mut value: impl FnMut(Parameter) -> Option<f64>) {
        let parameters = self.settable();
        for &parameter in &parameters {
            value(parameter)
                .filter(|value| parameter.role.explored().contains(value))
                .into_iter()
                .for_each(|value| self.store(parameter, value));
        }
        parameters
            .iter()
            .rev()
            .for_each(|&parameter| self.set(parameter, self.get(parameter)));
    }

    /// Sets a parameter, unless `value` is outside its range. IGARCH's weights stop at a sum of 1, and γ at −α.
    pub fn set(&mut self, parameter: Parameter, value: f64) {
        if !parameter.role.explored().contains(&value) || !self.settable().contains(&parameter) {
            return;
        }
        let summed = self.spec.variance() == Variance::Igarch && matches!(parameter.role, Role::Alpha | Role::Beta);
        self.store(parameter, if summed { value.min(self.room(parameter)) } else { value });
        let of_lag = |role: Role| {
            self.spec
                .parameters()
                .into_iter()
                .find(|p| p.role == role && p.lag == parameter.lag)
        };
        if let Some((alpha, gamma)) = of_lag(Role::Alpha).zip(of_lag(Role::Threshold)) {
            self.store(gamma, self.get(gamma).max(0.0 - self.get(alpha)));
        }
    }

    /// Why a parameter can go no further, if the others have stopped it.
    pub fn limit(&self, parameter: Parameter) -> Option<&'static str> {
        let value = self.get(parameter);
        match parameter.role {
            Role::Threshold => {
                let is_its_alpha = |other: &Parameter| other.role == Role::Alpha && other.lag == parameter.lag;
                let alpha = self.spec.parameters().into_iter().find(is_its_alpha)?;
                (value == -self.get(alpha))
                    .then_some("γ stops at −α: the weight of a fall, α + γ, must not be negative.")
            }
            Role::Alpha | Role::Beta if self.spec.variance() == Variance::Igarch => {
                (value == self.room(parameter)).then_some("IGARCH's weights sum to 1, and the others leave no more.")
            }
            _ => None,
        }
    }

    pub fn apply(&mut self, preset: &Preset) {
        self.set_spec(
            self.spec
                .with_variance(Variance::Garch)
                .with_lags(1, 1)
                .unwrap_or(plain()),
        );
        plain()
            .parameters()
            .into_iter()
            .zip(preset.values)
            .for_each(|(parameter, value)| self.set(parameter, value));
    }

    pub fn matches(&self, preset: &Preset) -> bool {
        let same = |(parameter, value)| self.get(parameter) == value;
        (self.spec.variance(), self.spec.arch_lags(), self.spec.garch_lags()) == (Variance::Garch, 1, 1)
            && plain().parameters().into_iter().zip(preset.values).all(same)
    }

    pub fn model(&self) -> Model {
        let values = self
            .spec
            .parameters()
            .into_iter()
            .map(|parameter| self.get(parameter))
            .collect();
        Model::new(self.spec, values).expect("`set` keeps every value inside its parameter's domain")
    }

    /// `draws` with the shock in them.
    pub fn shocked(shock: Option<Shock>, draws: Draws) -> Draws {
        shock
            .into_iter()
            .fold(draws, |draws, shock| draws.with_shock(shock.day - 1, shock.z))
    }

    /// The model alone, without what says which draws it gets.
    pub fn model_only(&self) -> Self {
        Self {
            spec: self.spec,
            changed: self.changed.clone(),
            ..Self::default()
        }
    }

    /// The same with a zero mean, so that its returns are its shocks.
    pub fn without_mean(&self) -> Self {
        let (mut simulation, spec) = (self.clone(), self.spec);
        let bare = Spec::new(Mean::Zero, spec.variance(), spec.shocks());
        simulation.set_spec(bare.with_lags(spec.arch_lags(), spec.garch_lags()).unwrap_or(bare));
        simulation
    }

    /// The same draws under `model`, to four digits, if the sliders reach its values.
    pub fn adopting(&self, model: &Model) -> Option<Self> {
        let values: Vec<_> = model
            .parameters()
            .map(|(parameter, value)| (parameter, crate::words::rounded(value, 4)))
            .collect();
        let mut simulation = self.clone();
        simulation.set_spec(model.spec());
        simulation.set_all(|parameter| values.iter().find(|pair| pair.0 == parameter).map(|pair| pair.1));
        values
            .iter()
            .all(|(parameter, value)| parameter.role.explored().contains(value))
            .then_some(simulation)
    }

    /// The same with another first α, if it has one.
    pub fn with_alpha(&self, alpha: f64) -> Self {
        let mut simulation = self.clone();
        self.spec
            .parameter("alpha")
            .into_iter()
            .for_each(|parameter| simulation.set(parameter, alpha));
        simulation
    }

    /// Moves to a point of the (α, β) plane. A model that cannot be there gives way to GARCH(1,1).
    pub fn place(&mut self, (alpha, beta): (f64, f64)) {
        if !self.moves_on_plane() {
            let omega = self
                .model()
                .value(Role::Omega)
                .filter(|_| self.spec.variance() == Variance::Arch);
            self.set_spec(
                self.spec
                    .with_variance(Variance::Garch)
                    .with_lags(1, 1)
                    .unwrap_or(plain()),
            );
            self.set_all(|parameter| omega.filter(|_| parameter.role == Role::Omega));
        }
        for (name, value) in [("alpha", alpha), ("beta", beta)] {
            self.spec
                .parameter(name)
                .into_iter()
                .for_each(|parameter| self.set(parameter, value));
        }
    }

    pub fn moves_on_plane(&self) -> bool {
        (self.spec.arch_lags(), self.spec.garch_lags()) == (1, 1) && self.spec.variance() != Variance::Egarch
    }

    /// The model that a student would fit to this path.
    pub fn spec_to_fit(&self) -> Spec {
        let forgets = self
            .model()
            .parameters()
            .all(|(parameter, value)| parameter.role != Role::Beta || value == 0.0);
        let is_arch = forgets && self.spec.variance() == Variance::Garch;
        self.spec
            .with_mean(Mean::Constant)
            .with_variance(if is_arch { Variance::Arch } else { self.spec.variance() })
    }
}

#[cfg(test)]
mod tests {
    use garchlab_engine::{Choice, Draws, Premium};

    use super::*;

    #[test]
    fn every_slider_at_either_end_makes_a_model_and_nothing_beyond_gets_in() {
        let draws = Draws::new(1, 300);
        for (&variance, &shocks) in Variance::ALL
            .iter()
            .flat_map(|v| Shocks::ALL.iter().map(move |s| (v, s)))
        {
            let spec = Spec::new(Mean::Constant, variance, shocks)
                .with_arma(1, 1)
                .unwrap()
                .with_premium(Premium::Variance);
            let mut simulation = Simulation::default();
            simulation.set_spec(spec.with_lags(3, 3).unwrap_or(spec));
            for end in [RangeInclusive::end, RangeInclusive::start] {
                for parameter in simulation.settable() {
                    let range = parameter.role.explored();
                    [*end(&range), f64::NAN, -2.0, 1e9]
                        .into_iter()
                        .for_each(|value| simulation.set(parameter, value));
                    assert!(range.contains(&simulation.get(parameter)));
                    let path = simulation.model().simulate(&draws);
                    assert!(
                        !path.returns.is_empty() && path.returns.iter().all(|value| value.is_finite()),
                        "{simulation:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn a_value_that_is_stopped_has_a_reason() {
        for &variance in Variance::ALL {
            let spec = plain().with_variance(variance);
            let mut start = Simulation::default();
            start.set_spec(spec.with_lags(2, 2).unwrap_or(spec));
            for parameter in start.settable() {
                for value in <[f64; 2]>::from(parameter.role.explored().into_inner()) {
                    let mut simulation = start.clone();
                    simulation.set(parameter, value);
                    let is_taken = simulation.get(parameter) == value;
                    assert!(
                        is_taken || simulation.limit(parameter).is_some(),
                        "{variance:?} {parameter:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn igarch_keeps_its_sum_and_gjr_its_sign() {
        let values = |variance, name, value| {
            let mut simulation = Simulation::default();
            simulation.set_spec(plain().with_variance(variance));
            simulation.set(simulation.spec.parameter(name).unwrap(), value);
            simulation.model().parameters().map(|pair| pair.1).collect::<Vec<_>>()
        };
        assert_eq!(values(Variance::Igarch, "alpha", 0.3), [0.02, 0.3, 0.7]);
        assert_eq!(values(Variance::Gjr, "gamma", -0.4), [0.02, 0.02, -0.02, 0.88]);
    }
}
