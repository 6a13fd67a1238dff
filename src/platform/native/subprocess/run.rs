//! One run of a program, with no shell, under limits. The processes that it starts end with it.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use mvd_source::message;
use process_wrap::std::{ChildWrapper, CommandWrap};

use super::search_path;
use crate::platform::clock::Stopwatch;
use crate::workbench::compiler_test::{Response, Termination, TestError};
use crate::workbench::files;

pub const MAX_OUTPUT_BYTES: u64 = 4 << 20;

#[derive(Clone, Copy)]
pub struct Limits<'a> {
    pub time: Duration,
    pub is_cancelled: &'a AtomicBool,
}

/// Runs the command `words` in `folder`. Without `input`, its standard input is empty.
///
/// The response lists no files: the caller knows where to look for those.
pub fn run(
    words: &[OsString],
    folder: &Path,
    input: Option<&[u8]>,
    limits: Limits<'_>,
) -> Result<Response, TestError> {
    let (program, arguments) = words.split_first().ok_or(message!("try-no-command"))?;
    let search_path = search_path();
    let mut command = Command::new(search_path::find_program(program, folder, search_path));
    command.args(arguments).current_dir(folder);
    if !search_path.is_empty() {
        command.env("PATH", search_path);
    }
    // On Windows, Python encodes redirected output in the ANSI code page, and dies on a `✔`.
    if std::env::var_os("PYTHONIOENCODING").is_none() {
        command.env("PYTHONIOENCODING", "utf-8");
    }
    let response = capture(command, input, limits).map_err(|error| {
        let program = program.to_string_lossy().into_owned();
        message!("try-cannot-start", program = program, why = files::describe_io(&error))
    })?;
    response.ok_or(TestError::Interrupted)
}

/// The text of a file that a program wrote. A file that cannot be read counts as empty.
pub fn read_output_file(path: &Path) -> String {
    File::open(path).and_then(read_text).unwrap_or_default()
}

fn read_text(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(MAX_OUTPUT_BYTES).read_to_end(&mut bytes)?;
    let text = files::decode_leniently(&bytes);
    // Many programs colour their output even when it goes to a file.
    Ok(if text.contains("\x1b[") { anstream::adapter::strip_str(&text).to_string() } else { text })
}

/// The PATH in which programs are looked up, and which they inherit.
fn search_path() -> &'static OsString {
    static PATH: OnceLock<OsString> = OnceLock::new();
    PATH.get_or_init(|| {
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        if cfg!(target_os = "macos") && inherited == search_path::OF_FINDER {
            search_path::for_finder(&ask_login_shell().unwrap_or_default())
        } else {
            inherited
        }
    })
}

/// What the user's shell prints when it is asked for its PATH, after reading its start-up files.
fn ask_login_shell() -> Option<String> {
    let mut command = Command::new(std::env::var_os("SHELL").unwrap_or("/bin/zsh".into()));
    command.args(["-i", "-l", "-c", "/usr/bin/env"]);
    let limits = Limits { time: Duration::from_secs(5), is_cancelled: &AtomicBool::new(false) };
    Some(capture(command, None, limits).ok()??.output)
}

/// Gives `None` if the run is cancelled.
fn capture(mut command: Command, input: Option<&[u8]>, limits: Limits<'_>) -> io::Result<Option<Response>> {
    // The streams are files, not pipes, so that a grandchild that keeps one open cannot block us.
    let output = tempfile::tempfile()?;
    let errors = tempfile::tempfile()?;
    command.stdout(output.try_clone()?).stderr(errors.try_clone()?);
    command.stdin(match input {
        Some(bytes) => Stdio::from(temporary_file_with(bytes)?),
        None => Stdio::null(),
    });
    let stopwatch = Stopwatch::start();
    let mut child = spawn(command)?;
    let termination = wait(child.as_mut(), [&output, &errors], limits);
    let time = stopwatch.elapsed();
    // Killing fails if every process has ended already, which is the usual case.
    let _ = child.start_kill();
    child.wait()?;
    let Some(ending) = termination? else { return Ok(None) };
    Ok(Some(Response {
        ending,
        output: read_text(output)?,
        errors: read_text(errors)?,
        files: Vec::new(),
        time,
    }))
}

fn temporary_file_with(bytes: &[u8]) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    file.write_all(bytes)?;
    file.rewind()?;
    Ok(file)
}

fn spawn(command: Command) -> io::Result<Box<dyn ChildWrapper>> {
    let mut command = CommandWrap::from(command);
    #[cfg(unix)]
    command.wrap(process_wrap::std::ProcessGroup::leader());
    #[cfg(windows)]
    {
        use process_wrap::std::{CreationFlags, JobObject, KillOnDrop};
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        // With `KillOnDrop`, Windows itself ends the job when our terminal is closed. `JobObject` stays
        // the outermost wrapper, since `wait` looks just inside it.
        command.wrap(CreationFlags(CREATE_NO_WINDOW)).wrap(KillOnDrop).wrap(JobObject);
    }
    command.spawn()
}

fn wait(
    child: &mut dyn ChildWrapper,
    [output, errors]: [&File; 2],
    limits: Limits<'_>,
) -> io::Result<Option<Termination>> {
    let stopwatch = Stopwatch::start();
    while !limits.is_cancelled.load(Ordering::Relaxed) {
        // The outer wrapper would also wait for the processes that the program has left running.
        if let Some(status) = child.inner_mut().try_wait()? {
            return Ok(Some(termination(status)));
        }
        if output.metadata()?.len() + errors.metadata()?.len() > MAX_OUTPUT_BYTES {
            return Ok(Some(Termination::TooMuchOutput));
        }
        if stopwatch.elapsed() > limits.time {
            return Ok(Some(Termination::TimedOut));
        }
        let pause = stopwatch.elapsed() / 10;
        std::thread::sleep(pause.clamp(Duration::from_micros(200), Duration::from_millis(5)));
    }
    Ok(None)
}

fn termination(status: ExitStatus) -> Termination {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Termination::Signal(signal);
    }
    Termination::Status(status.code().unwrap_or(-1))
}
