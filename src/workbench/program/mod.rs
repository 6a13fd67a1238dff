//! From files to a program that is ready to run: [`Sources::open`], then [`build`].

mod build;
mod case_setup;
mod device_list;
mod devices;
mod files_read;
mod folder;
mod foreign;
mod joined_draft;
mod linked_modules;
mod main_module;
mod mif;
mod options;
mod origin;
mod phases;
mod picked_files;
mod problem;
mod source_file;
mod source_map;
mod sources;

pub use build::{Build, Program, build};
pub use case_setup::{CaseSetup, leading_zero_warning, parse_address, parse_base};
pub use devices::{Devices, Drive};
pub use folder::{is_class_source, is_part_of_folder, sibling_classes};
pub use joined_draft::split_at_headings;
pub use linked_modules::{BrokenSources, find_linked_modules};
pub use mif::mif_as_mem;
pub use options::{Launch, Options};
pub use origin::Origin;
pub use phases::Analysis;
pub use picked_files::{PickedProgram, program_among};
pub use problem::Problem;
pub use source_file::SourceFile;
pub use source_map::SourceMap;
pub use sources::{FileLine, Location, ModuleOrder, OpenOptions, RunEnvironment, Sources};
