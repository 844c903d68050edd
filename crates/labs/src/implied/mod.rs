//! `#/labs/implied`.

pub mod option;
pub mod vix;
