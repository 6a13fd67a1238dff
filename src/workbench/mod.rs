//! What the product does, for the terminal and the window alike.
//!
//! Nothing here touches the disk, the clock, threads, processes, the terminal or egui. Files come
//! through [`files::Files`].

pub mod compare;
pub mod compile_steps;
pub mod compiler_test;
pub mod debugging;
pub mod document;
pub mod editing;
pub mod figure;
pub mod files;
pub mod grade;
pub mod kind;
pub mod link;
pub mod locale;
pub mod practice;
pub mod program;
pub mod running;
pub mod samples;
pub mod script;
pub mod testgen;
pub mod vm_test;
