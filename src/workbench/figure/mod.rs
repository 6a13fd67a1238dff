//! Figures for slides, as SVG.

pub mod calls;
mod compiler;
mod drawing;
pub mod stacks;

pub use drawing::{band_colour, escape};
