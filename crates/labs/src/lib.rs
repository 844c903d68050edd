//! What each lab shows. The page sends a [`Job`] to a worker, and lays out the [`Sheet`] that comes back, so no
//! estimator ever holds up a slider. This crate serves the page alone, and may change freely.
#![doc(hidden)]

mod data;
mod dials;
mod estimators;
mod historical;
mod implied;
mod jumps;
mod memory;
mod parts;
mod range;
mod sheet;
mod stochastic;
mod together;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use self::data::Data;
pub use self::dials::{Dial, Kind, Settings};
use self::estimators::Estimators;
use self::parts::Part;
pub use self::parts::{Lab, Need};
pub use self::sheet::{Block, Content, Lack, Sheet, Table};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub lab: Lab,
    pub settings: Settings,
    /// The series that the lab [needs](Lab::needs), in order.
    pub data: Vec<Arc<Data>>,
}

impl Job {
    /// # Errors
    /// If a series lacks what the lab needs.
    pub fn sheet(&self) -> Result<Sheet, Lack> {
        self.data.iter().try_for_each(|data| data.check())?;
        let (settings, data) = (&self.settings, self.data.first().map(Arc::as_ref));
        let estimators = &mut Estimators::default();
        let mut sheet = match self.lab.part(settings) {
            Part::Windows => historical::windows::sheet(settings, data),
            Part::Realised => historical::realised::sheet(settings, data),
            Part::Motion => historical::motion::sheet(settings, data),
            Part::Day => range::simulated::sheet(settings),
            Part::Bars => range::real::sheet(settings, data.ok_or_else(Lack::unworkable)?),
            Part::Poisson => jumps::poisson::sheet(settings, data, estimators),
            Part::Laplace => jumps::laplace::sheet(settings, data),
            Part::Laws => jumps::laws::sheet(settings, data, estimators),
            Part::Autoregressive => stochastic::kalman::sheet(settings, data, estimators),
            Part::LongMemory => stochastic::whittle::sheet(settings, data, estimators),
            Part::Option => implied::option::sheet(settings),
            Part::Vix => implied::vix::sheet(settings, &self.data, estimators),
            Part::Volatilities => together::volatilities::sheet(settings, &self.data, estimators),
            Part::Leverage => together::leverage::sheet(settings, data, estimators),
            Part::Volume => together::volume::sheet(settings, data, estimators),
        }?;
        sheet.warnings.append(&mut estimators.warnings);
        Ok(self
            .data
            .iter()
            .fold(sheet, |sheet, data| sheet.warn(data.caveat.clone())))
    }
}
