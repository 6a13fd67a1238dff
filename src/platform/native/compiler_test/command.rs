//! The student's command as a [`Compiler`].

use std::panic::resume_unwind;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use mvd_source::{Message, message};

use super::code_file::{Backups, CodeFile};
use super::placeholders::{FilledCommand, names_source};
use super::source_file::SourceFile;
use super::written_text::WrittenText;
use crate::platform::invocation::Invocation;
use crate::platform::native::disk::{self, Disk};
use crate::platform::native::subprocess::{self, FolderWatch, Limits, read_output_file};
use crate::platform::suite::with_system_line_ends;
use crate::workbench::compiler_test::{
    self, CodeLocation, Compiler, Findings, Plan, Progress, Response, TestError,
};
use crate::workbench::files::{self, Files};
use crate::workbench::testgen::TestLanguage;

/// Tests the compiler that `invocation` runs. A test that is cancelled gives what it has found so far.
pub fn try_command(
    plan: &Plan,
    invocation: &Invocation,
    is_cancelled: &AtomicBool,
    report: &dyn Fn(Progress, &Findings),
) -> Result<Findings, TestError> {
    plan.check()?;
    let limits = Limits { time: invocation.timeout, is_cancelled };
    let mut compiler = CommandCompiler::prepare(plan.language, invocation, limits)?;
    let plan = Plan { code_location: compiler.named_location(), ..plan.clone() };
    let outcome = compiler_test::try_compiler(&plan, &mut compiler, report);
    let notes = compiler.finish();
    match outcome {
        Ok(mut findings) => {
            findings.notes.extend(notes);
            Ok(findings)
        }
        Err(TestError::Unusable(mut lines)) => {
            lines.insert(1, compiler.describe());
            lines.extend(notes);
            Err(TestError::Unusable(lines))
        }
        Err(TestError::Interrupted) => Err(TestError::Interrupted),
    }
}

/// A compiler that is quicker than this gains little from running in parallel.
const MIN_TIME_FOR_PARALLEL: Duration = Duration::from_millis(150);

struct CommandCompiler<'a> {
    language: TestLanguage,
    invocation: &'a Invocation,
    /// The working folder, as an absolute path.
    folder: PathBuf,
    limits: Limits<'a>,
    command: FilledCommand,
    /// One for each further compile that runs at the same time.
    parallel_commands: Vec<FilledCommand>,
    /// Whether a file outside the scratch folder has been written. Two compiles might then share it.
    shares_files: bool,
    quickest: Duration,
    fixed_source: Option<SourceFile>,
    watch: FolderWatch,
    written_text: WrittenText,
    backups: Backups,
    code_file: Option<CodeFile>,
}

/// `path` from the working `folder`. A file in that folder gets one spelling, though `..` leads to it.
fn resolve(folder: &Path, path: &Path) -> PathBuf {
    let path: PathBuf = folder.join(path).components().collect();
    if Disk.is_same(files::folder_of(&path), folder) { folder.join(files::name(&path)) } else { path }
}

impl<'a> CommandCompiler<'a> {
    fn prepare(
        language: TestLanguage,
        invocation: &'a Invocation,
        limits: Limits<'a>,
    ) -> Result<Self, Message> {
        invocation.words.first().ok_or(message!("try-no-command"))?;
        let folder = disk::absolute(&invocation.folder);
        Disk.list(&folder).map_err(|why| files::cannot_read(&folder, why))?;
        let command = FilledCommand::new(language, invocation, &folder)?;
        let outside_scratch = |path: &Path| {
            Some(resolve(&folder, path)).filter(|path| !path.starts_with(command.scratch.path()))
        };
        let source = invocation.source.as_deref().and_then(outside_scratch);
        let named_code = command.named_code.as_deref().and_then(outside_scratch);
        if let Some(source) = &source {
            SourceFile::recover(source)?;
        }

        // An argument such as `out/saida.obj` shows where to look, in a project too large to search whole.
        let arguments = command.words[1..].iter().filter_map(|word| outside_scratch(Path::new(word)));
        let arguments = arguments.filter(|path| {
            path.starts_with(&folder) && *path != folder && path.iter().all(|part| part != "..")
        });
        let paths = arguments.chain(source.clone()).chain(named_code.clone());
        let watch = FolderWatch::start(&folder, paths.map(|path| files::folder_of(&path).to_owned()));
        let backups = match invocation.code {
            Some(_) => Backups::default(),
            None => Backups::take(&watch, compiler_test::kind_of(language).code().extensions),
        };
        Ok(Self {
            language,
            invocation,
            limits,
            parallel_commands: Vec::new(),
            shares_files: invocation.source.is_some() || named_code.is_some(),
            quickest: Duration::MAX,
            code_file: named_code.and_then(CodeFile::named),
            fixed_source: source.as_deref().map(SourceFile::borrow).transpose()?,
            folder,
            command,
            watch,
            written_text: WrittenText::default(),
            backups,
        })
    }

    /// Where the user has said that the code goes.
    fn named_location(&self) -> Option<CodeLocation> {
        self.invocation.code.as_ref()?;
        Some(match &self.command.named_code {
            Some(path) => CodeLocation::File(self.name_of(&resolve(&self.folder, path))),
            None => CodeLocation::StandardOutput,
        })
    }

    /// The absolute `path` as the user would write it.
    fn name_of(&self, path: &Path) -> PathBuf {
        let relative = || path.strip_prefix(&self.folder).unwrap_or(path).to_owned();
        self.command.name_in_scratch(path).unwrap_or_else(relative)
    }

    fn describe(&self) -> Message {
        let words: Vec<_> = self.command.words.iter().map(|word| word.to_string_lossy()).collect();
        message!("try-command", command = words.join(" "), folder = files::shown(&self.folder))
    }

    /// Runs `command` on `source`. The response lists the files written in the scratch folder.
    fn run(&self, command: &FilledCommand, source: &str) -> Result<Response, TestError> {
        let source_path = resolve(&self.folder, &command.source);
        command.scratch.clear()?;
        if self.fixed_source.is_none() {
            std::fs::write(&source_path, source)
                .map_err(|error| files::cannot_write(&source_path, &error))?;
        }
        let reads_standard_input = self.fixed_source.is_none() && !names_source(&self.invocation.words);
        let input = reads_standard_input.then_some(source.as_bytes());
        let mut response = subprocess::run(&command.words, &self.folder, input, self.limits)?;
        for path in command.scratch.files().into_iter().filter(|path| *path != source_path) {
            response.files.extend(command.name_in_scratch(&path).map(|name| (name, read_output_file(&path))));
        }
        Ok(response)
    }

    /// The files outside the scratch folder that were written since the last call, with their text.
    fn written_files(&mut self) -> Vec<(PathBuf, String)> {
        /// More than this is the work of a build tool or of another program.
        const MAX_FILES_READ: usize = 50;
        let mut paths = self.watch.written_files();
        paths.retain(|path| !self.fixed_source.as_ref().is_some_and(|source| source.owns(path)));
        self.shares_files |= !paths.is_empty();
        let is_code_file = |path: &Path| self.code_file.as_ref().is_some_and(|file| file.path() == path);
        paths.sort_by_key(|path| (!is_code_file(path), path.components().count()));
        if paths.iter().any(|path| !is_code_file(path)) {
            FolderWatch::wait_for_clock_tick();
        }
        let mut written = Vec::new();
        for path in paths.iter().take(MAX_FILES_READ) {
            written.push((self.name_of(path), self.written_text.read(path)));
        }
        written
    }

    /// If this fails, the file is named in the note on changed files.
    fn restore_code_file(&mut self) {
        if let Some(file) = &self.code_file
            && file.restore().is_ok()
        {
            self.watch.acknowledge(file.path());
            self.written_text.set(file.path(), file.original_text());
        }
    }

    /// Gives the fixed source back, and returns what the user should know about their files.
    fn finish(&mut self) -> Vec<Message> {
        let kept = self.fixed_source.as_mut().and_then(SourceFile::give_back);
        self.watch.note_on_changes().into_iter().chain(kept).collect()
    }
}

impl Compiler for CommandCompiler<'_> {
    fn compile(&mut self, source: &str) -> Result<Response, TestError> {
        let source = with_system_line_ends(source);
        if let Some(file) = &mut self.fixed_source {
            file.write(&source)?;
        }
        let response = self.run(&self.command, &source);
        let written = self.written_files();
        self.restore_code_file();
        let mut response = response?;
        response.files.extend(written);
        self.quickest = self.quickest.min(response.time);
        Ok(response)
    }

    fn compile_all(&mut self, sources: &[&str]) -> Result<Vec<Response>, TestError> {
        if sources.len() == 1 || self.shares_files {
            return sources.iter().map(|source| self.compile(source)).collect();
        }
        while self.parallel_commands.len() + 1 < sources.len() {
            self.parallel_commands.push(FilledCommand::new(self.language, self.invocation, &self.folder)?);
        }
        let this = &*self;
        let commands = [&this.command].into_iter().chain(&this.parallel_commands);
        let responses = std::thread::scope(|scope| {
            let start = |(command, source): (_, &&str)| {
                let source = with_system_line_ends(source);
                scope.spawn(move || this.run(command, &source))
            };
            let threads: Vec<_> = commands.zip(sources).map(start).collect();
            threads
                .into_iter()
                .map(|thread| thread.join().unwrap_or_else(|panic| resume_unwind(panic)))
                .collect()
        });
        // Nobody can tell which compile wrote a shared file, so from now on they run one at a time.
        if !self.written_files().is_empty() {
            return self.compile_all(sources);
        }
        responses
    }

    fn max_parallel(&self) -> usize {
        // Starting a JVM or an interpreter is partly waiting, so even two cores gain from four at once.
        let count = std::thread::available_parallelism().map_or(4, |cores| cores.get().clamp(4, 8));
        let risks_timeout = self.quickest.saturating_mul(count as u32) > self.limits.time;
        if self.shares_files || self.quickest < MIN_TIME_FOR_PARALLEL || risks_timeout { 1 } else { count }
    }

    fn shorten_time_limit(&mut self, limit: Duration) {
        self.limits.time = self.invocation.timeout.min(limit);
    }

    fn set_code_file(&mut self, name: &Path) {
        let backups = std::mem::take(&mut self.backups);
        let is_in_scratch = name.to_string_lossy().starts_with('{');
        if self.invocation.code.is_none() && !is_in_scratch {
            self.code_file = backups.into_code_file(self.folder.join(name), &self.watch);
            self.restore_code_file();
        }
    }
}
