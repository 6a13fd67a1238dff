use std::sync::atomic::AtomicBool;

use mvd_source::message;

use crate::platform::invocation::Invocation;
use crate::workbench::compiler_test::{Findings, Plan, Progress, TestError};

pub fn try_command(
    _: &Plan,
    _: &Invocation,
    _: &AtomicBool,
    _: &dyn Fn(Progress, &Findings),
) -> Result<Findings, TestError> {
    Err(message!("compiler-test-cannot-run").into())
}
