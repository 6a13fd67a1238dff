//! `mvd exercises`

use std::path::PathBuf;

use clap::Args;
use clap::builder::RangedU64ValueParser;
use mvd_source::message;

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Outcome};
use crate::cli::output::deliver;
use crate::cli::values::one_of;
use crate::platform::disk;
use crate::workbench::files;
use crate::workbench::practice::sheet::{self, MAX_EXERCISES, Page};
use crate::workbench::practice::{Level, Topic};

#[derive(Debug, Args)]
pub struct Exercises {
    #[arg(id = "exercise_topic", long = "topic", value_name = "TOPIC", value_parser = one_of(Topic::ALL))]
    topic: Option<Topic>,
    #[arg(id = "exercise_level", long = "level", value_name = "1|2|3", value_parser = one_of(["1", "2", "3"].into_iter().zip(Level::ALL)))]
    level: Option<Level>,
    #[arg(id = "exercise_count", long = "count", value_name = "N", default_value_t = 6)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_EXERCISES as u64))]
    count: usize,
    #[arg(id = "exercise_seed", long = "seed", value_name = "N", default_value_t = 1)]
    seed: u32,
    #[arg(short, long, value_name = "OUT.html")]
    output: PathBuf,
    #[arg(id = "exercise_key", long = "key", value_name = "KEY.html")]
    key: Option<PathBuf>,
}

pub fn write_sheet(arguments: &Exercises, context: &Context) -> Outcome {
    let Exercises { topic, level, count, seed, output, key } = arguments;
    let style = context.options.style.unwrap_or_default();
    // The students must not be handed the key in place of their sheet.
    if key.as_ref().is_some_and(|key| disk::absolute(key) == disk::absolute(output)) {
        return Err(message!("worksheet-and-key-in-one-file", path = files::shown(output)).into());
    }
    let exercises = sheet::generate_set(*topic, *level, *count, *seed, style)?;
    deliver(output, sheet::html(&exercises, Page::Sheet, style, context.locale)?.as_bytes())?;
    if let Some(key) = key {
        deliver(key, sheet::html(&exercises, Page::Key, style, context.locale)?.as_bytes())?;
    }
    Ok(Exit::Done)
}
