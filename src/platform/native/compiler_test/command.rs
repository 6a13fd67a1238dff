//! The student's command as a [`Compiler`].

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use mvd_source::{Message, message};
use tempfile::TempDir;

use super::footprints::Footprints;
use super::process::{self, Limits};
use super::source_file::SourceFile;
use crate::platform::clock::Stopwatch;
use crate::platform::invocation::Invocation;
use crate::platform::native::disk::{self, Disk};
use crate::platform::suite::with_system_line_ends;
use crate::workbench::compiler_test::{
    self, CodeLocation, Compiler, Findings, Plan, Progress, Response, TestError,
};
use crate::workbench::files::{self, Files};
use crate::workbench::testgen::TestLanguage;

pub fn try_command(
    plan: &Plan,
    invocation: &Invocation,
    is_cancelled: &AtomicBool,
    report: &dyn Fn(Progress),
) -> Result<Findings, TestError> {
    let limits = Limits { time: invocation.timeout, is_cancelled };
    let (mut compiler, named) = Command::prepare(plan.language, invocation, limits)?;
    let plan = Plan { code_location: plan.code_location.clone().or(named), ..plan.clone() };
    let outcome = compiler_test::try_compiler(&plan, &mut compiler, report);
    let changed: Vec<_> =
        compiler.footprints.finish().iter().map(|path| files::shown(&compiler.within(path))).collect();
    let changed = (!changed.is_empty()).then(|| message!("try-left-changed", files = changed.join(", ")));
    let notes: Vec<_> = changed.into_iter().chain(compiler.source.release()).collect();
    match outcome {
        Ok(findings) => Ok(Findings { notes: [findings.notes, notes].concat(), ..findings }),
        Err(TestError::Unusable(mut lines)) => {
            let words: Vec<_> = compiler.words.iter().map(|word| word.to_string_lossy()).collect();
            let command =
                message!("try-command", command = words.join(" "), folder = files::shown(&compiler.folder));
            lines.insert(1, command);
            Err(TestError::Unusable([lines, notes].concat()))
        }
        Err(TestError::Interrupted) if !notes.is_empty() => Err(TestError::Unusable(notes)),
        Err(interrupted) => Err(interrupted),
    }
}

struct Command<'a> {
    language: TestLanguage,
    words: Vec<OsString>,
    folder: PathBuf,
    reads_standard_input: bool,
    limits: Limits<'a>,
    last_source: String,
    footprints: Footprints,
    source: SourceFile,
    scratch: TempDir,
}

/// A folder of our own, and how the compiler is to name it. Compilers cut a path at its first dot
/// or blank, so where the system's temporary folder has one, ours goes in the working folder.
fn scratch_folder(working: &Path) -> Result<(TempDir, PathBuf), Message> {
    let system = std::env::temp_dir();
    let is_plain = |text: &str| {
        text.len() < 60 && text.chars().all(|it| it.is_ascii_alphanumeric() || "/\\:_-".contains(it))
    };
    let parent =
        if system.is_absolute() && system.to_str().is_some_and(is_plain) { &system } else { working };
    let folder = tempfile::Builder::new()
        .prefix("mvdtry")
        .tempdir_in(parent)
        .map_err(|error| files::cannot_write(parent, &error))?;
    let named = if parent == working { files::name(folder.path()).into() } else { folder.path().to_owned() };
    Ok((folder, named))
}

/// Old compilers keep a path in a short buffer.
fn stem_for(language: TestLanguage) -> &'static str {
    if language == TestLanguage::Jack { language.stem() } else { "t" }
}

/// After a folder, as in `../objs/{stem}.obj`, the stem is the name alone.
fn fill(pattern: &str, source: &Path, code: &Path) -> String {
    let name = files::stem(source);
    let pattern = pattern.replace("/{stem}", &format!("/{name}")).replace("\\{stem}", &format!("\\{name}"));
    let places = [
        ("{source}", source),
        ("{stem}", &source.with_extension("")),
        ("{folder}", files::folder_of(source)),
        ("{code}", code),
    ];
    places.into_iter().fold(pattern, |text, (name, path)| text.replace(name, &path.to_string_lossy()))
}

impl<'a> Command<'a> {
    /// Also gives the code_location that the user has named.
    fn prepare(
        language: TestLanguage,
        invocation: &Invocation,
        limits: Limits<'a>,
    ) -> Result<(Self, Option<CodeLocation>), Message> {
        invocation.words.first().ok_or(message!("try-no-command"))?;
        let folder = disk::absolute(&invocation.folder);
        Disk.list(&folder).map_err(|why| files::cannot_read(&folder, why))?;
        let (scratch, scratch_name) = scratch_folder(&folder)?;
        let kind = compiler_test::kind_of(language);
        let source = invocation
            .source
            .clone()
            .unwrap_or(scratch_name.join(stem_for(language)).with_extension(kind.extensions[0]));
        let default_code = scratch_name.join("code").with_extension(kind.code().extensions[0]);
        let pattern = invocation.code.as_deref().filter(|&pattern| pattern != "-");
        let named_code = pattern.map(|pattern| PathBuf::from(fill(pattern, &source, &default_code)));
        let code = named_code
            .clone()
            .filter(|_| pattern.is_some_and(|it| !it.contains("{code}")))
            .unwrap_or(default_code);
        let words = invocation.words.iter().map(|word| fill(word, &source, &code).into()).collect();
        let names_source = invocation
            .words
            .iter()
            .any(|word| ["{source}", "{stem}", "{folder}"].iter().any(|it| word.contains(it)));

        // One file must have one path, though `..` or a link leads to its folder.
        let located = |path: &Path| {
            let path: PathBuf = folder.join(path).components().collect();
            let is_here = Disk.is_same(files::folder_of(&path), &folder);
            if is_here { folder.join(files::name(&path)) } else { path }
        };
        let (source, named_code) = (SourceFile::claim(located(&source))?, named_code.as_deref().map(located));
        let beside = [Some(source.path()), named_code.as_deref()].into_iter().flatten().map(files::folder_of);
        let folders = beside.chain([scratch.path()]).map(Path::to_owned).collect();
        let command = Self {
            language,
            words,
            reads_standard_input: !names_source && invocation.source.is_none(),
            limits,
            last_source: String::new(),
            footprints: Footprints::new(&folder, folders, named_code.clone()),
            folder,
            source,
            scratch,
        };
        let named = named_code.map(|path| CodeLocation::File(command.within(&path)));
        Ok((command, named.or(invocation.code.as_ref().map(|_| CodeLocation::StandardOutput))))
    }

    /// `path` as the user would write it.
    fn within(&self, path: &Path) -> PathBuf {
        match path.strip_prefix(self.scratch.path()).map(|name| name.to_string_lossy()) {
            Ok(name) if name.starts_with("code") => format!(
                "{{code}}{}",
                name.splitn(3, '.').nth(2).map_or(String::new(), |more| format!(".{more}"))
            )
            .into(),
            Ok(name) => name
                .strip_prefix(stem_for(self.language))
                .map_or(name.to_string(), |rest| format!("{{stem}}{rest}"))
                .into(),
            Err(_) => path.strip_prefix(&self.folder).unwrap_or(path).to_owned(),
        }
    }
}

impl Compiler for Command<'_> {
    fn compile(&mut self, source: &str) -> Result<Response, TestError> {
        let (text, stopwatch) = (with_system_line_ends(source), Stopwatch::start());
        self.source.write(&text)?;
        let input = self.reads_standard_input.then_some(text.as_bytes());
        let finished = process::run(&self.words, &self.folder, input, &self.limits);
        let time = stopwatch.elapsed();
        let is_a_repeat = std::mem::replace(&mut self.last_source, text) == self.last_source;
        let is_own = |path: &Path, text: &str| {
            path.starts_with(self.scratch.path()) || compiler_test::is_code(self.language, text)
        };
        let written = self.footprints.collect(self.source.path(), is_a_repeat, is_own);
        let cannot_start = |error| {
            message!(
                "try-cannot-start",
                program = self.words[0].to_string_lossy().into_owned(),
                why = files::describe_io(&error)
            )
        };
        let finished = finished.map_err(cannot_start)?.ok_or(TestError::Interrupted)?;
        Ok(Response {
            ending: finished.ending,
            output: files::decode_leniently(&finished.output),
            errors: files::decode_leniently(&finished.errors),
            files: written.into_iter().map(|(path, text)| (self.within(&path), text)).collect(),
            time,
        })
    }
}
