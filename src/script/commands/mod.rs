//! The commands. Each module has its rows of the table and the functions behind them.

pub mod applying;
pub mod combining;
pub mod control;
pub mod defining;
pub mod describing;
pub mod editing;
pub mod help;
pub mod inspecting;
pub mod listing;
pub mod reading;
pub mod stacking;
pub mod testing;
mod tracing;
pub mod transforming;
pub mod writing;
