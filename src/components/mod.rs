//! The parts that pages are made of. They connect signals to the document, and leave computing to plain functions.

mod chart;
mod choices;
mod equation;
mod facts;
mod header;
mod model_controls;
mod notice;
mod page;
mod series_controls;
mod slider;
mod status;
mod test_table;
mod upload;

pub use chart::{Chart, Timeline};
pub use choices::{Checkbox, Menu, Segments, pick};
pub use equation::Equation;
pub use facts::{Fact, Facts};
pub use header::Header;
pub use model_controls::ModelControls;
pub use notice::{Notice, Tone};
pub use page::{Fold, Page};
pub use series_controls::{ReadingControls, SeriesMenu};
pub use slider::{NumberBox, Slider, Track};
pub use status::{SeriesStatus, with_fit};
pub use test_table::{TestLags, TestTable};
pub use upload::{DropTarget, Upload, UploadButton};
