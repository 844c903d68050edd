//! The settings of the simulator.

use std::ops::RangeInclusive;

use garchlab_engine::{Mean, Model, Role, Shocks, Spec, Variance};

pub const LENGTHS: RangeInclusive<usize> = 50..=100_000;
pub const SEEDS: RangeInclusive<usize> = 0..=999_999;

/// A zero-mean GARCH(1,1) and its draws. Every value stays within its role's `explored` range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Simulation {
    /// In the order of [`Simulation::ROLES`].
    values: [f64; 4],
    pub shocks: Shocks,
    pub length: usize,
    pub seed: usize,
}

pub struct Preset {
    pub name: &'static str,
    /// ω, α and β.
    values: [f64; 3],
}

pub const PRESETS: [Preset; 6] = [
    Preset { name: "White noise", values: [1.0, 0.0, 0.0] },
    Preset { name: "ARCH(1)", values: [0.1, 0.8, 0.0] },
    Preset { name: "GARCH(1,1)", values: [0.1, 0.1, 0.7] },
    Preset { name: "Stock index", values: [0.02, 0.1, 0.88] },
    Preset { name: "Integrated", values: [0.02, 0.1, 0.9] },
    Preset { name: "Explosive", values: [0.02, 0.12, 0.9] },
];

impl Default for Simulation {
    fn default() -> Self {
        Self { values: [0.02, 0.1, 0.88, 6.0], shocks: Shocks::Normal, length: 1000, seed: 1 }
    }
}

impl Simulation {
    pub const ROLES: [Role; 4] = [Role::Omega, Role::Alpha, Role::Beta, Role::Nu];

    /// The true value of a parameter; zero for any that the simulator lacks.
    pub fn get(&self, role: Role) -> f64 {
        Self::ROLES.iter().position(|&known| known == role).map_or(0.0, |index| self.values[index])
    }

    /// Sets a parameter, unless `value` is outside its range.
    pub fn set(&mut self, role: Role, value: f64) {
        let index = Self::ROLES.iter().position(|&known| known == role);
        if let Some(index) = index.filter(|_| role.explored().contains(&value)) {
            self.values[index] = value;
        }
    }

    pub fn apply(&mut self, preset: &Preset) {
        self.values[..3].copy_from_slice(&preset.values);
    }

    pub fn matches(&self, preset: &Preset) -> bool {
        self.values[..3] == preset.values
    }

    pub fn model(&self) -> Model {
        let spec = Spec::new(Mean::Zero, Variance::Garch, self.shocks);
        let values = spec.parameters().iter().map(|parameter| self.get(parameter.role)).collect();
        Model::new(spec, values).expect("every explored range lies inside its parameter's domain")
    }

    /// The model that a student would fit to this path.
    pub fn spec_to_fit(&self) -> Spec {
        let is_arch = self.get(Role::Beta) == 0.0;
        Spec::new(Mean::Constant, if is_arch { Variance::Arch } else { Variance::Garch }, self.shocks)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ends_of_every_slider_make_a_model_and_nothing_beyond_gets_in() {
        for role in Simulation::ROLES {
            for end in [*role.explored().start(), *role.explored().end()] {
                let mut simulation = Simulation { shocks: Shocks::StudentT, ..Simulation::default() };
                [end, f64::NAN, -1.0, 1e9].into_iter().for_each(|value| simulation.set(role, value));
                assert!(
                    simulation.model().parameters().any(|(parameter, value)| parameter.role == role && value == end)
                );
            }
        }
    }
}
