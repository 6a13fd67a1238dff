//! Running a program to its end without a debugger, within limits.

pub mod cooperative;
pub mod printout;
pub mod runner;
pub mod work_meter;
