//! The commands. A module has rows of the table and the functions behind them, or the functions
//! behind a few rows that belong together.

mod aliasing;
pub mod applying;
pub mod combining;
pub mod control;
pub mod defining;
pub mod describing;
pub mod editing;
pub mod help;
pub mod inspecting;
pub mod listing;
mod properties;
pub mod reading;
mod setting;
pub mod stacking;
pub mod testing;
mod tracing;
pub mod transforming;
pub mod writing;
