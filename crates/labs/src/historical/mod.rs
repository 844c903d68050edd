//! `#/labs/historical`.

pub mod motion;
pub mod realised;
pub mod windows;
