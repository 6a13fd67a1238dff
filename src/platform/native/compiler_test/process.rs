//! One run of a program, with no shell, under limits. Whatever it started ends with it.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use process_wrap::std::{ChildWrapper, CommandWrap};

use crate::platform::clock::Stopwatch;
use crate::workbench::compiler_test::Termination;

pub const MAX_OUTPUT_BYTES: u64 = 4 << 20;

pub struct Finished {
    pub ending: Termination,
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
}

pub struct Limits<'a> {
    pub time: Duration,
    pub is_cancelled: &'a AtomicBool,
}

/// Gives `None` if it is called off. Without `input`, standard input is at its end.
pub fn run(
    words: &[OsString],
    folder: &Path,
    input: Option<&[u8]>,
    limits: &Limits<'_>,
) -> io::Result<Option<Finished>> {
    // Files, not pipes: nobody waits for a reader, and a child that lives on holds nothing up.
    let streams = [tempfile::tempfile()?, tempfile::tempfile()?];
    let mut command = Command::new(program(&words[0], folder));
    command
        .args(&words[1..])
        .current_dir(folder)
        .stdout(streams[0].try_clone()?)
        .stderr(streams[1].try_clone()?);
    command.stdin(input.map(holding).transpose()?.map_or(Stdio::null(), Stdio::from));
    let mut child = spawn(command)?;
    let ending = wait(child.as_mut(), &streams, limits);
    // It fails if all have ended already.
    let _ = child.start_kill();
    child.wait()?;
    let [output, errors] = streams.map(|mut file| {
        let mut bytes = Vec::new();
        file.rewind().and_then(|()| file.take(MAX_OUTPUT_BYTES).read_to_end(&mut bytes)).map(|_| bytes)
    });
    let (output, errors) = (output?, errors?);
    Ok(ending?.map(|ending| Finished { ending, output, errors }))
}

fn holding(bytes: &[u8]) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    file.write_all(bytes).and_then(|()| file.rewind()).map(|()| file)
}

/// Systems differ on what a relative program is relative to. cmd.exe also looks in the folder first.
fn program(name: &OsString, folder: &Path) -> OsString {
    let is_a_path = Path::new(name).components().count() > 1;
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".bat", ".cmd", ""] } else { &[""] };
    let candidates = endings.iter().filter(|_| is_a_path || cfg!(windows)).map(|ending| {
        let mut path = folder.join(name).into_os_string();
        path.push(ending);
        path
    });
    candidates.into_iter().find(|path| Path::new(path).is_file()).unwrap_or_else(|| name.clone())
}

fn spawn(command: Command) -> io::Result<Box<dyn ChildWrapper>> {
    let mut command = CommandWrap::from(command);
    #[cfg(unix)]
    command.wrap(process_wrap::std::ProcessGroup::leader());
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        command.wrap(process_wrap::std::CreationFlags(CREATE_NO_WINDOW)).wrap(process_wrap::std::JobObject);
    }
    command.spawn()
}

fn wait(
    child: &mut dyn ChildWrapper,
    streams: &[File; 2],
    limits: &Limits<'_>,
) -> io::Result<Option<Termination>> {
    let stopwatch = Stopwatch::start();
    while !limits.is_cancelled.load(Ordering::Relaxed) {
        // The wrapper itself would wait for all that the compiler has started.
        if let Some(status) = child.inner_mut().try_wait()? {
            return Ok(Some(ending(status)));
        }
        if streams[0].metadata()?.len() + streams[1].metadata()?.len() > MAX_OUTPUT_BYTES {
            return Ok(Some(Termination::TooMuchOutput));
        }
        if stopwatch.elapsed() > limits.time {
            return Ok(Some(Termination::TimedOut));
        }
        std::thread::sleep(
            (stopwatch.elapsed() / 10).clamp(Duration::from_micros(200), Duration::from_millis(5)),
        );
    }
    Ok(None)
}

fn ending(status: ExitStatus) -> Termination {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Termination::Signal(signal);
    }
    Termination::Status(status.code().unwrap_or(-1))
}
