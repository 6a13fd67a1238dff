//! From files to a program that is ready to run: [`Sources::open`], then [`build`].

mod build;
mod choice;
mod devices;
mod folder;
mod foreign;
mod joined;
mod options;
mod origin;
mod partners;
mod phases;
mod problem;
mod setup;
mod source_file;
mod sources;

pub use build::{Build, Program, build};
pub use choice::{Choice, choose};
pub use devices::{Devices, Drive};
pub use folder::{companions_of, is_jack, is_part_of_folder};
pub use joined::{Joined, split_at_headings};
pub use options::{Launch, Options};
pub use origin::Origin;
pub use partners::{BrokenSources, find as find_partners};
pub use phases::Analysis;
pub use problem::Problem;
pub use setup::{Setup, doubt_about_zero, parse_address, parse_base};
pub use source_file::SourceFile;
pub use sources::{FileLine, Location, OpenOptions, RunEnvironment, Sources};
