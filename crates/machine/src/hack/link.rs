//! Resolves each call to a function of the program, or else to one of the built-in OS.

use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

use mvd_source::{Diagnostic, Diagnostics, Severity, Span, Word, message};

use super::instruction::{CallKind, Instruction, Opcode, Primitive};
use crate::common::{Labels, did_you_mean};
use crate::{Class, LibraryFile, Linking};

const OS_CLASSES: [&str; 8] = ["Array", "Keyboard", "Math", "Memory", "Output", "Screen", "String", "Sys"];

/// The functions that some code defines, and the address and name of each call that it makes.
#[derive(Default)]
pub(crate) struct FunctionTable<'a> {
    pub functions: Labels<'a>,
    pub calls: Vec<(usize, Word<'a>)>,
}

pub(crate) struct Linker<'a> {
    own: FunctionTable<'a>,
    /// The program's classes. One with the name of an OS class replaces that whole class.
    own_classes: HashSet<&'a str>,
    has_source: bool,
    linking: Linking,
    built_in: FunctionTable<'a>,
    library: &'a [LibraryFile],
}

/// The `C` of `C.f`.
pub(crate) fn class_of(function: &str) -> &str {
    function.split_once('.').map_or("", |(class, _)| class)
}

pub(crate) fn is_os_function(function: &str) -> bool {
    OS_CLASSES.contains(&class_of(function))
}

impl<'a> Linker<'a> {
    pub fn new(own: FunctionTable<'a>, classes: &'a [Class], linking: Linking) -> Self {
        let own_classes = own
            .functions
            .names()
            .map(class_of)
            .chain(classes.iter().map(|class| class.name.as_str()))
            .collect();
        let has_source = !classes.is_empty();
        let linking = if has_source || linking == Linking::WhenReached { linking } else { Linking::ToRun };
        Self { own, own_classes, has_source, linking, built_in: FunctionTable::default(), library: &[] }
    }

    fn is_provided_by_os(&self, function: &str) -> bool {
        is_os_function(function) && !self.own_classes.contains(class_of(function))
    }

    pub fn needs_library(&self) -> bool {
        self.has_source || self.own.calls.iter().any(|(_, name)| self.is_provided_by_os(name.text))
    }

    pub fn add_library(&mut self, names: FunctionTable<'a>, library: &'a [LibraryFile]) {
        self.built_in = names;
        self.library = library;
    }

    /// The built-in functions that the program may call.
    fn offered(&self) -> impl Iterator<Item = &'a str> {
        self.built_in.functions.names().filter(|name| self.is_provided_by_os(name) && !name.contains("._"))
    }

    /// The address of each function that the program can call, and of `Sys.init`. The program's own come
    /// first.
    pub fn entries(&self) -> HashMap<String, usize> {
        let entry =
            |functions: &Labels<'_>, name: &str| Some((name.to_owned(), functions.find_exactly(name)?));
        let built_in =
            self.offered().chain(["Sys.init"]).filter_map(|name| entry(&self.built_in.functions, name));
        built_in
            .chain(self.own.functions.names().filter_map(|name| entry(&self.own.functions, name)))
            .collect()
    }

    pub fn link(&self, code: &mut [Instruction], diagnostics: &mut Diagnostics) {
        let mut errors = Vec::new();
        for &(address, name) in &self.own.calls {
            let call = &mut code[address];
            let found = self.find_for_the_program(name.text, call.number.into());
            set_target(call, name.text, found.ok());
            errors.extend(found.err().map(|error| (address, name, error)));
        }
        for &(address, name) in &self.built_in.calls {
            let call = &mut code[address];
            match (Primitive::named(name.text), self.find_for_the_os(name.text)) {
                (Some(primitive), _) => call.call_kind = CallKind::Primitive(primitive),
                (_, None) if name.text.ends_with(".init") => call.call_kind = CallKind::Skipped,
                (_, entry) => set_target(call, name.text, entry),
            }
        }
        self.report(&errors, code, diagnostics);
        let has_start =
            ["Sys.init", "Main.main"].iter().any(|start| self.own.functions.find_exactly(start).is_some());
        if self.has_source
            && !has_start
            && matches!(self.linking, Linking::ToRun | Linking::WhenReached)
            && !diagnostics.has_errors()
        {
            diagnostics.push(
                Diagnostic::error(Span::at(0), message!("jack-no-main"))
                    .with_hint(message!("hack-open-the-folder")),
            );
        }
    }

    /// Reports each of the calls that could not be linked, once for each name and count of arguments.
    fn report(
        &self,
        errors: &[(usize, Word<'_>, LinkError)],
        code: &[Instruction],
        diagnostics: &mut Diagnostics,
    ) {
        let is_reachable = LazyCell::new(|| self.reachable_commands(code));
        let mut reported = HashSet::new();
        for &(address, name, error) in errors {
            let arguments = code[address].number;
            let severity = match self.linking {
                Linking::ToRun => Severity::Error,
                Linking::WhenReached if is_os_function(name.text) && is_reachable[address] => Severity::Error,
                _ => Severity::Warning,
            };
            if !diagnostics.is_full() && reported.insert((name.text, arguments, severity == Severity::Error))
            {
                diagnostics.extend(self.describe(error, name, arguments, severity));
            }
        }
    }

    /// For each command, whether it is in a function that some chain of calls leads to from the start of the run.
    fn reachable_commands(&self, code: &[Instruction]) -> Vec<bool> {
        let own = &self.own.functions;
        let mut pending: Vec<_> =
            ["Sys.init", "Main.main"].iter().filter_map(|start| own.find_exactly(start)).collect();
        if pending.is_empty() {
            pending.push(0);
        }
        // The built-in OS calls the program's own versions of its classes.
        pending.extend(
            own.names().filter(|name| is_os_function(name)).filter_map(|name| own.find_exactly(name)),
        );
        let mut is_reachable = vec![false; code.len()];
        while let Some(entry) = pending.pop() {
            for (address, command) in code.iter().enumerate().skip(entry) {
                if is_reachable[address] || address > entry && command.opcode == Opcode::Function {
                    break;
                }
                is_reachable[address] = true;
                if command.pushes_frame() {
                    pending.push(command.target());
                }
            }
        }
        is_reachable
    }

    fn find_for_the_program(&self, name: &str, arguments: usize) -> Result<usize, LinkError> {
        if let Some(entry) = self.own.functions.find_exactly(name) {
            return Ok(entry);
        }
        let is_offered = self.is_provided_by_os(name) && !name.contains("._");
        if !is_offered {
            return Err(LinkError::Undefined);
        }
        let entry = self.built_in.functions.find_exactly(name).ok_or(LinkError::Undefined)?;
        let (class, short) = name.split_once('.').unwrap_or_default();
        let subroutines = self
            .library
            .iter()
            .filter(|file| file.class.name == class)
            .flat_map(|file| &file.class.subroutines);
        match subroutines
            .filter(|subroutine| subroutine.name == short)
            .map(|subroutine| subroutine.arguments.len())
            .next()
        {
            Some(wanted) if wanted != arguments => Err(LinkError::Arguments(wanted)),
            _ => Ok(entry),
        }
    }

    /// Resolves a call that the built-in OS makes. It always uses its own `Math` and `Sys.halt`. For any
    /// other class it calls the user's version, if there is one.
    fn find_for_the_os(&self, name: &str) -> Option<usize> {
        let is_kept = class_of(name) == "Math" && name != "Math.init" || name == "Sys.halt";
        let table = if is_kept || self.is_provided_by_os(name) { &self.built_in } else { &self.own };
        table.functions.find_exactly(name)
    }

    fn describe(
        &self,
        error: LinkError,
        name: Word<'_>,
        given: u16,
        severity: Severity,
    ) -> Option<Diagnostic> {
        let class = class_of(name.text);
        let quoted = name.quoted();
        let is_known_class = self.own_classes.contains(class) || is_os_function(name.text);
        let similar = || did_you_mean(name.text, self.own.functions.names().chain(self.offered()));
        let undefined = message!("hack-undefined-function", name = quoted.as_str());
        let (problem, hint) = match error {
            LinkError::Arguments(wanted) => {
                (message!("hack-os-arguments", name = quoted, wanted = wanted, given = given), None)
            }
            _ if self.linking == Linking::SomeClasses && !is_known_class => return None,
            _ if self.is_provided_by_os(name.text) && self.library.is_empty() => {
                (message!("hack-os-missing", name = quoted), None)
            }
            _ if self.is_provided_by_os(name.text) => {
                (message!("hack-not-in-the-os", name = quoted), similar())
            }
            _ if is_os_function(name.text) => {
                (undefined, Some(message!("hack-class-replaces", class = class)))
            }
            _ => (undefined, similar().or(Some(message!("hack-open-the-folder")))),
        };
        let report = if severity == Severity::Error { Diagnostic::error } else { Diagnostic::warning };
        Some(report(name.span(), problem).with_hint(hint))
    }
}

#[derive(Clone, Copy)]
enum LinkError {
    Undefined,
    /// The call passes the wrong number of arguments; the function takes this many.
    Arguments(usize),
}

fn set_target(call: &mut Instruction, name: &str, entry: Option<usize>) {
    call.resolved = entry.unwrap_or_default() as u32;
    call.call_kind = match entry {
        None => CallKind::Missing,
        Some(_) if name == "Sys.halt" => CallKind::Halt,
        Some(_) => CallKind::Function,
    };
}
