//! The panes for a program's input, output and devices.

pub mod devices;
pub mod disks;
pub mod input;
pub mod keyboard;
pub mod output;
