//! The coordinates that the search moves in, and the parameter values that they stand for.
//!
//! A model's *standard* values are those it would have for returns and regressors of unit size, with the MA terms as
//! partial autocorrelations, whose bounds of ±1 keep them invertible. The coordinates are the standard values of the
//! free parameters, with 1/ν for the t. So the unit of the data changes no step of the search.

use nalgebra::DVector;

use crate::number::Real;
use crate::presample::Setting;
use crate::{Init, Parameter, Premium, Role, Variance, stats};

/// How a parameter gets its value.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(super) enum Slot {
    Free,
    Fixed(f64),
    /// The weight in IGARCH that makes the sum 1.
    Implied,
}

pub(super) struct Space {
    pub parameters: Vec<Parameter>,
    pub slots: Vec<Slot>,
    /// The index of each coordinate's parameter.
    pub free: Vec<usize>,
    /// The bounds of each coordinate.
    pub bounds: Vec<(f64, f64)>,
    /// What each standard value is multiplied by.
    pub units: Vec<f64>,
    pub scale: f64,
    log_premium: bool,
    /// The power of σ that ω is measured in, unless it is a parameter.
    power: f64,
    /// Whether the MA terms are partial autocorrelations. They cannot be if one is fixed.
    partial: bool,
}

fn is_weight(parameter: &Parameter) -> bool {
    matches!(parameter.role, Role::Alpha | Role::Beta)
}

impl Space {
    /// `scale` is the size of a residual. Entries of `fixed` that the model lacks are ignored.
    pub fn new(setting: &Setting<'_>, fixed: &[(Parameter, f64)], scale: f64) -> Self {
        let (spec, parameters) = (setting.spec, setting.spec.parameters());
        let slot = |parameter: &Parameter| {
            fixed
                .iter()
                .rfind(|f| f.0 == *parameter)
                .map_or(Slot::Free, |f| Slot::Fixed(f.1))
        };
        let mut slots: Vec<Slot> = parameters.iter().map(slot).collect();
        let last_weight = (0..slots.len()).rfind(|&i| slots[i] == Slot::Free && is_weight(&parameters[i]));
        if let Some(index) = last_weight.filter(|_| spec.variance() == Variance::Igarch) {
            slots[index] = Slot::Implied;
        }
        let partial = parameters
            .iter()
            .zip(&slots)
            .all(|(p, slot)| p.role != Role::Ma || *slot == Slot::Free);
        let free: Vec<usize> = (0..slots.len()).filter(|&i| slots[i] == Slot::Free).collect();
        let bounds = |&index: &usize| match (parameters[index].role, setting.init) {
            (Role::Ma, _) if partial => (-1.0, 1.0),
            // With a backcast the aim is to reproduce Python's arch, so its ranges apply.
            (Role::Nu, Init::Backcast) => (1.0 / 500.0, 1.0 / 2.05),
            (Role::GedShape, Init::Backcast) => (1.01, 500.0),
            (Role::Tilt, Init::Backcast) => (-0.9997, 0.9997),
            (role, _) => {
                let (low, high) = role.declaration().search.into_inner();
                if role == Role::Nu {
                    (high.recip(), low.recip())
                } else {
                    (low, high)
                }
            }
        };
        let unit = |parameter: &Parameter| match (parameter.role, spec.premium(), parameter.lag) {
            (Role::Mu, ..) | (Role::Premium, Premium::LogVariance, _) => scale,
            (Role::Premium, Premium::Variance, _) => scale.recip(),
            (Role::Regressor, _, Some(number)) => {
                scale / stats::mean_square(&setting.sample.regressors()[number - 1], 0.0).sqrt()
            }
            _ => 1.0,
        };
        Self {
            bounds: free.iter().map(bounds).collect(),
            units: parameters.iter().map(unit).collect(),
            log_premium: spec.premium() == Premium::LogVariance,
            power: if spec.variance() == Variance::Tarch { 1.0 } else { 2.0 },
            parameters,
            slots,
            free,
            scale,
            partial,
        }
    }

    pub fn index(&self, role: Role) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.role == role)
    }

    /// The coordinate of the first free parameter with this role.
    pub fn coordinate(&self, role: Role) -> Option<usize> {
        self.free.iter().position(|&index| self.parameters[index].role == role)
    }

    /// The point that has these standard values, as far as they are free.
    pub fn point(&self, standard: &[f64]) -> DVector<f64> {
        let coordinate = |&i: &usize| {
            if self.parameters[i].role == Role::Nu {
                standard[i].recip()
            } else {
                standard[i]
            }
        };
        DVector::from_iterator(self.free.len(), self.free.iter().map(coordinate))
    }

    /// The point that has these parameter values, as far as they are free: the inverse of [`Space::values`].
    pub fn locate(&self, values: &[f64]) -> DVector<f64> {
        let (mut standard, log_scale) = (values.to_vec(), self.scale.ln());
        let total = |role| {
            self.parameters
                .iter()
                .zip(values)
                .filter(|p| p.0.role == role)
                .map(|p| p.1)
                .sum::<f64>()
        };
        for &index in self.free.iter().rev() {
            let (value, Parameter { role, lag }) = (standard[index], self.parameters[index]);
            let unscaled = match role {
                Role::Mu if self.log_premium => value + total(Role::Premium) * 2.0 * log_scale,
                Role::Omega | Role::Drift => {
                    value * (-self.index(Role::Delta).map_or(self.power, |delta| values[delta]) * log_scale).exp()
                }
                Role::LogOmega => value - (1.0 - total(Role::Beta)) * 2.0 * log_scale,
                Role::Ma if self.partial => {
                    let earlier = &mut standard[index + 1 - lag.unwrap_or(1)..index];
                    let (mirrored, room) = (earlier.to_vec(), (1.0 - value * value).max(1e-12));
                    let pairs = earlier.iter_mut().zip(mirrored.iter().rev());
                    pairs.for_each(|(theta, mirror)| *theta = (*theta - value * mirror) / room);
                    value
                }
                _ => value,
            };
            standard[index] = unscaled / self.units[index];
        }
        self.point(&standard)
    }

    /// The standard values at a point. A fixed ω is left in the unit of the returns.
    pub fn standard<T: Real>(&self, point: &[T]) -> Vec<T> {
        let fixed = |(slot, unit): (&Slot, &f64)| {
            T::from(if let Slot::Fixed(value) = slot {
                value / unit
            } else {
                0.0
            })
        };
        let mut standard: Vec<T> = self.slots.iter().zip(&self.units).map(fixed).collect();
        for (&index, &x) in self.free.iter().zip(point) {
            standard[index] = if self.parameters[index].role == Role::Nu {
                x.recip()
            } else {
                x
            };
        }
        if let Some(index) = self.slots.iter().position(|slot| *slot == Slot::Implied) {
            let weights = standard.iter().zip(&self.parameters).filter(|pair| is_weight(pair.1));
            standard[index] = weights.fold(T::from(1.0), |rest, pair| rest - *pair.0);
        }
        standard
    }

    /// The parameter values at a point.
    pub fn values<T: Real>(&self, point: &[T]) -> Vec<T> {
        let mut values = self.standard(point);
        for ((value, slot), &unit) in values.iter_mut().zip(&self.slots).zip(&self.units) {
            *value = if let Slot::Fixed(fixed) = slot {
                T::from(*fixed)
            } else {
                *value * unit
            };
        }
        let log_scale = self.scale.ln();
        let all = |role: Role| (0..self.parameters.len()).filter(move |&index| self.parameters[index].role == role);
        for &index in &self.free {
            let (value, Parameter { role, lag }) = (values[index], self.parameters[index]);
            match role {
                Role::Mu if self.log_premium => {
                    values[index] = all(Role::Premium).fold(value, |mu, kappa| mu - values[kappa] * (2.0 * log_scale));
                }
                Role::Omega | Role::Drift => {
                    let power = self
                        .index(Role::Delta)
                        .map_or(T::from(self.power), |delta| values[delta]);
                    values[index] = value * (power * log_scale).exp();
                }
                Role::LogOmega => {
                    let room = all(Role::Beta).fold(T::from(1.0), |room, beta| room - values[beta]);
                    values[index] = value + room * (2.0 * log_scale);
                }
                // One step of Levinson's recursion (Monahan, 1984).
                Role::Ma if self.partial => {
                    let earlier = &mut values[index + 1 - lag.unwrap_or(1)..index];
                    let mirrored: Vec<T> = earlier.iter().rev().copied().collect();
                    earlier
                        .iter_mut()
                        .zip(&mirrored)
                        .for_each(|(theta, mirror)| theta.add_product(&value, mirror));
                }
                _ => {}
            }
        }
        values
    }
}
