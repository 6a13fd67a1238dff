//! Exports whose bytes take too long to make within one frame.

use std::path::PathBuf;

use mvd_source::Message;

use crate::platform::background::Task;
use crate::platform::interface::Waker;

type Content = Result<Vec<u8>, Message>;

#[derive(Default)]
pub struct Exports {
    under_way: Vec<(PathBuf, Task<Content>)>,
}

impl Exports {
    /// Makes the content of the file at `path` in the background.
    pub fn start(
        &mut self,
        path: PathBuf,
        wake: &Waker,
        make: impl AsyncFnOnce() -> Content + Send + 'static,
    ) {
        self.under_way.push((path, Task::start(wake, make)));
    }

    /// An export that is ready to be written, if there is one.
    pub fn take_finished(&mut self) -> Option<(PathBuf, Content)> {
        let index = self.under_way.iter().position(|(_, task)| task.result().is_some())?;
        let (path, task) = self.under_way.remove(index);
        Some((path, task.result()?.clone()))
    }
}
