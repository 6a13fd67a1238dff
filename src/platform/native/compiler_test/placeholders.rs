//! Fills in `{source}`, `{stem}`, `{folder}` and `{code}` in the user's command.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use mvd_source::Message;

use crate::platform::invocation::Invocation;
use crate::platform::native::subprocess::Scratch;
use crate::workbench::compiler_test::kind_of;
use crate::workbench::files;
use crate::workbench::testgen::TestLanguage;

const CODE_STEM: &str = "code";

/// The command with its paths filled in. Compiles that run at the same time have one each.
pub struct FilledCommand {
    pub words: Vec<OsString>,
    /// The file that each program is written to, relative to the working folder or absolute.
    pub source: PathBuf,
    /// The file that the user said the code goes to, spelled in the same way.
    pub named_code: Option<PathBuf>,
    pub scratch: Scratch,
    default_code: PathBuf,
}

impl FilledCommand {
    pub fn new(language: TestLanguage, invocation: &Invocation, folder: &Path) -> Result<Self, Message> {
        let scratch = Scratch::new(folder)?;
        let kind = kind_of(language);
        // The name is short, since old compilers keep the path in a small buffer.
        let stem = if language == TestLanguage::Jack { language.stem() } else { "t" };
        let default_source = scratch.spelling().join(stem).with_extension(kind.extensions[0]);
        let default_code = scratch.spelling().join(CODE_STEM).with_extension(kind.code().extensions[0]);
        let source = invocation.source.clone().unwrap_or(default_source);
        let mut code = default_code.clone();
        let mut named_code = None;
        if let Some(pattern) = invocation.code.as_deref().filter(|&pattern| pattern != "-") {
            let path = PathBuf::from(fill(pattern, &source, &default_code));
            // With `--code {code}.obj`, the compiler adds an extension to the path that it is given.
            if !pattern.contains("{code}") {
                code = path.clone();
            }
            named_code = Some(path);
        }
        let words = invocation.words.iter().map(|word| fill(word, &source, &code).into()).collect();
        Ok(Self { words, source, named_code, scratch, default_code })
    }

    /// The name that reports give to `path`, such as `{stem}.obj`, if it is in the scratch folder.
    pub fn name_in_scratch(&self, path: &Path) -> Option<PathBuf> {
        let name = path.strip_prefix(self.scratch.path()).ok()?.to_string_lossy();
        let starts = [
            (files::name(&self.default_code), "{code}"),
            (CODE_STEM.to_owned(), "{code}"),
            (files::stem(&self.source), "{stem}"),
            (String::new(), "{folder}/"),
        ];
        let renamed = |(start, placeholder): &(String, &str)| {
            Some(format!("{placeholder}{}", name.strip_prefix(start)?).into())
        };
        starts.iter().find_map(renamed)
    }
}

/// Whether the command tells the compiler where its source is.
pub fn names_source(words: &[String]) -> bool {
    words.iter().any(|word| ["{source}", "{stem}", "{folder}"].iter().any(|name| word.contains(name)))
}

fn fill(pattern: &str, source: &Path, code: &Path) -> String {
    // After a folder, as in `../objs/{stem}.obj`, the stem is the name alone.
    let name = files::stem(source);
    let mut text = pattern.replace("/{stem}", &format!("/{name}")).replace("\\{stem}", &format!("\\{name}"));
    for (placeholder, path) in [
        ("{source}", source),
        ("{stem}", &source.with_extension("")),
        ("{folder}", files::folder_of(source)),
        ("{code}", code),
    ] {
        text = text.replace(placeholder, &path.to_string_lossy());
    }
    text
}
