use std::sync::atomic::AtomicBool;

use mvd_source::message;

use crate::platform::invocation::Invocation;
use crate::workbench::compiler_test::{Findings, Plan, Progress, Setback};

pub fn try_command(
    _: &Plan,
    _: &Invocation,
    _: &AtomicBool,
    _: &dyn Fn(Progress),
) -> Result<Findings, Setback> {
    Err(message!("trial-cannot-run").into())
}
