//! Everything that a menu, a button or a key can ask for, with its label and its keys.

use egui::{Key, KeyboardShortcut, Modifiers};

use crate::platform::interface::Keymap;
use crate::platform::system::{ABILITIES, is_mac, own_site};

/// After `or` come the keys that take the place of the others in a browser.
macro_rules! commands {
    ($($command:ident $label:literal $([$modifiers:ident $key:ident])* $(or $([$other_modifiers:ident $other_key:ident])*)?,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command {
            $($command,)*
        }

        impl Command {
            pub const ALL: &[Self] = &[$(Self::$command,)*];

            /// The code of the message that names it.
            pub fn label(self) -> &'static str {
                match self {
                    $(Self::$command => $label,)*
                }
            }

            fn usual_shortcuts(self, keymap: Keymap) -> &'static [KeyboardShortcut] {
                match (self, keymap) {
                    $(
                        $((Self::$command, Keymap::Shared) => const { &[$(KeyboardShortcut::new($other_modifiers, Key::$other_key),)*] },)?
                        (Self::$command, _) => const { &[$(KeyboardShortcut::new($modifiers, Key::$key),)*] },
                    )*
                }
            }
        }
    };
}

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
/// On macOS, Cmd+F5 turns VoiceOver on.
const BACKWARD: Modifiers = if cfg!(target_os = "macos") { Modifiers::ALT } else { CTRL };
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);

commands! {
    Run "command-run" [PLAIN F5] or [CTRL Enter],
    Restart "command-restart" [SHIFT F5] or [CTRL_SHIFT Enter],
    Step "command-step" [PLAIN ArrowRight] [PLAIN F11] [PLAIN PageDown] or [PLAIN ArrowRight] [PLAIN PageDown],
    StepOver "command-step-over" [PLAIN F10] or [PLAIN F10] [SHIFT ArrowRight],
    StepOut "command-step-out" [SHIFT F11] or [SHIFT ArrowUp],
    RunToCursor "command-run-to-cursor" [CTRL F10],
    Back "command-back" [PLAIN ArrowLeft] [PLAIN PageUp],
    BackOver "command-back-over" [SHIFT F10] or [SHIFT ArrowLeft],
    RunBack "command-run-back" [BACKWARD F5] or [CTRL ArrowLeft],
    GoToStep "command-go-to-step" [CTRL G],
    GoToStart "command-go-to-start" [PLAIN Home],
    GoToEnd "command-go-to-end" [PLAIN End],
    Faster "command-faster" [CTRL ArrowUp],
    Slower "command-slower" [CTRL ArrowDown],
    CursorUp "command-cursor-up" [PLAIN ArrowUp],
    CursorDown "command-cursor-down" [PLAIN ArrowDown],
    ToggleBreakpoint "command-toggle-breakpoint" [PLAIN F9],
    Breakpoints "command-breakpoints" [SHIFT F9],
    BySourceLine "command-by-source-line" [CTRL L] or,
    IntoOs "command-into-os",
    Check "command-check",
    TypeInput "command-type-input" [CTRL I],
    Compile "command-compile" [CTRL B],
    CompilerSteps "steps-command" [CTRL_SHIFT B],
    CompileTab "tab-compile" [CTRL Num1],
    DebugTab "tab-debug" [CTRL Num2],
    PracticeTab "tab-practice" [CTRL Num3],
    Hint "command-hint" [PLAIN F2],
    ShowAnswer "command-show-answer" [PLAIN F4],
    AnotherExercise "command-another-exercise" [PLAIN F7],
    AskClass "command-ask-class" [SHIFT F2],
    Undo "command-undo" [CTRL Z],
    Redo "command-redo" [CTRL Y] [CTRL_SHIFT Z],
    Cut "command-cut" [CTRL X],
    Copy "command-copy" [CTRL C],
    Paste "command-paste" [CTRL V],
    SelectAll "command-select-all" [CTRL A],
    Indent "command-indent" [PLAIN Tab],
    Outdent "command-outdent" [SHIFT Tab],
    ToggleComment "command-toggle-comment" [CTRL Slash] [CTRL Semicolon],
    Complete "command-complete" [CTRL Space],
    GoToDeclaration "command-go-to-declaration" [CTRL D],
    GoToPartner "command-go-to-partner" [CTRL M],
    GoToLine "command-go-to-line" [CTRL G],
    Find "command-find" [CTRL F],
    Replace "command-replace" [CTRL H],
    FindNext "command-find-next" [PLAIN F3],
    FindPrevious "command-find-previous" [SHIFT F3],
    NextProblem "command-next-problem" [PLAIN F8],
    PreviousProblem "command-previous-problem" [SHIFT F8],
    NextPane "command-next-pane" [PLAIN F6],
    PreviousPane "command-previous-pane" [SHIFT F6],
    New "command-new" [CTRL N] or,
    Open "command-open" [CTRL O],
    OpenFolder "command-open-folder" [CTRL_SHIFT O],
    Compare "command-compare",
    TryCompiler "command-try",
    TryVm "command-try-vm",
    Grade "command-grade",
    GradeZip "command-grade-zip",
    SaveCase "command-save-case",
    Save "command-save" [CTRL S],
    SaveAs "command-save-as" [CTRL_SHIFT S],
    ExportCode "command-export-code" [CTRL E],
    OpenLink "command-open-link",
    CopyLink "command-copy-link" [CTRL_SHIFT L],
    CopyPresentationLink "command-copy-presentation-link",
    SetSite "command-set-site",
    Quit "command-quit" [CTRL Q] or,
    Present "command-present" [PLAIN F12] or [CTRL_SHIFT F],
    Pin "command-pin" [CTRL P],
    NextPin "command-next-pin" [PLAIN N] [PLAIN Period] [PLAIN B],
    PreviousPin "command-previous-pin" [PLAIN P],
    Figure "command-figure" [CTRL_SHIFT P] or [CTRL K],
    LinkMap "title-link-map" [CTRL_SHIFT M] or [CTRL J],
    TraceTable "title-trace" [CTRL T] or,
    FlipStack "command-flip-stack",
    Animate "command-animate",
    ZoomIn "command-zoom-in" [CTRL Plus] [CTRL Equals] [CTRL_SHIFT Plus] or,
    ZoomOut "command-zoom-out" [CTRL Minus] or,
    ZoomReset "command-zoom-reset" [CTRL Num0] or,
    Help "command-help" [PLAIN F1],
    Guide "command-guide",
    Legend "command-legend" [SHIFT F1],
}

/// What has the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Window,
    /// A button, a cell or an open menu, among which the arrows move.
    Widget,
    TextField,
    /// The field for input while it is empty, so that the arrows have no text to move through.
    EmptyInputField,
    Editor,
    /// The keyboard of the machine being run.
    Machine,
}

/// Mends the keys that would be taken for commands, though they type a sign.
pub fn mend_keys(context: &egui::Context) {
    let is_kept = |event: &mut egui::Event| match *event {
        // On Windows Ctrl+Alt is AltGr, with which a Brazilian keyboard types `/` and `?`.
        egui::Event::Key {
            key,
            physical_key,
            pressed: true,
            modifiers: Modifiers { ctrl: true, alt: true, .. },
            ..
        } => {
            let sign = key.symbol_or_name();
            *event = egui::Event::Text(sign.to_owned());
            physical_key.is_some_and(|pressed| pressed != key)
                && sign.chars().all(|it| it.is_ascii_punctuation())
        }
        _ => true,
    };
    context.input_mut(|input| input.events.retain_mut(is_kept));
}

impl Command {
    /// The first is the one that menus show.
    pub fn shortcuts(self) -> &'static [KeyboardShortcut] {
        self.shortcuts_in(ABILITIES.keymap)
    }

    fn shortcuts_in(self, keymap: Keymap) -> &'static [KeyboardShortcut] {
        match self.mac_shortcuts() {
            Some(shortcuts) if is_mac() => shortcuts,
            _ => self.usual_shortcuts(keymap),
        }
    }

    /// The keys that a Mac needs instead of the usual ones: there ⌘H hides a program, and ⌘Space opens Spotlight.
    fn mac_shortcuts(self) -> Option<&'static [KeyboardShortcut]> {
        match self {
            Self::Replace => Some(const { &[KeyboardShortcut::new(CTRL.plus(Modifiers::ALT), Key::F)] }),
            Self::Complete => Some(const { &[KeyboardShortcut::new(Modifiers::CTRL, Key::Space)] }),
            _ => None,
        }
    }

    /// Whether it makes sense where the window runs.
    pub fn is_offered(self) -> bool {
        match self {
            Self::Quit => ABILITIES.quits,
            Self::SetSite => own_site().is_none(),
            _ => true,
        }
    }

    /// The command that a key asks for, unless the focus wants that key.
    pub fn pressed(
        keymap: Keymap,
        key: Key,
        modifiers: Modifiers,
        focus: Focus,
        is_on_text: bool,
    ) -> Option<Self> {
        let is_pressed = |shortcut: &KeyboardShortcut| {
            shortcut.logical_key == key && modifiers.matches_exact(shortcut.modifiers)
        };
        let applies = |command: &Self| match command.scope() {
            Scope::Editor => focus == Focus::Editor,
            Scope::Text => is_on_text,
            Scope::Run => !is_on_text,
            Scope::Anywhere => true,
        };
        let mut commands = Self::ALL.iter().copied().filter(applies);
        commands.find(|command| command.shortcuts_in(keymap).iter().any(is_pressed)).filter(|_| match focus {
            Focus::Window => true,
            Focus::Widget => modifiers.command || !is_arrow(key),
            Focus::EmptyInputField => !types_text(key, modifiers),
            Focus::TextField | Focus::Editor => !moves_caret(key) && !types_text(key, modifiers),
            Focus::Machine => modifiers.command || matches!(key, Key::F5 | Key::F6),
        })
    }

    pub fn is_editing(self) -> bool {
        self.scope() == Scope::Editor
            || matches!(self, Self::Find | Self::Replace | Self::FindNext | Self::FindPrevious)
    }

    fn scope(self) -> Scope {
        use Command::*;
        match self {
            Undo | Redo | Cut | Copy | Paste | SelectAll | Indent | Outdent | ToggleComment | Complete => {
                Scope::Editor
            }
            GoToDeclaration | GoToPartner | GoToLine => Scope::Text,
            GoToStep | NextPin | PreviousPin => Scope::Run,
            _ => Scope::Anywhere,
        }
    }

    /// Its first key, as a button or a menu shows it.
    pub fn hint(self) -> String {
        self.shortcuts().first().map(spell).unwrap_or_default()
    }
}

/// Where a command's keys work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Scope {
    /// Elsewhere they are a text field's own, or move the focus.
    Editor,
    /// The Compile tab.
    Text,
    Run,
    Anywhere,
}

/// Whether the window may want this key, so that nothing around it should act on it too.
pub fn takes_key(key: Key, modifiers: Modifiers) -> bool {
    // Alt+D is how Windows reaches the address bar.
    let opens_a_menu =
        modifiers.matches_exact(Modifiers::ALT) && (Key::A..=Key::Z).contains(&key) && key != Key::D;
    let is_command =
        |(focus, is_on_text)| Command::pressed(ABILITIES.keymap, key, modifiers, focus, is_on_text).is_some();
    opens_a_menu && !is_mac()
        || !types_text(key, modifiers) && FOCUSES_OF_ALL_COMMANDS.into_iter().any(is_command)
}

/// With whether the Compile tab is shown.
const FOCUSES_OF_ALL_COMMANDS: [(Focus, bool); 2] = [(Focus::Window, false), (Focus::Editor, true)];

fn types_text(key: Key, modifiers: Modifiers) -> bool {
    modifiers.is_none() && (key == Key::Period || (Key::A..=Key::Z).contains(&key))
}

fn is_arrow(key: Key) -> bool {
    matches!(key, Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown)
}

fn moves_caret(key: Key) -> bool {
    is_arrow(key) || matches!(key, Key::PageUp | Key::PageDown | Key::Home | Key::End)
}

/// Whether one of egui's text fields would take this key to erase, as nobody here expects.
/// On macOS, where Ctrl is not the command key, these do erase in every program.
pub fn erases_unasked(key: Key, modifiers: Modifiers) -> bool {
    matches!(key, Key::H | Key::K | Key::U | Key::W) && modifiers.ctrl && modifiers.command && !is_mac()
}

pub fn spell(shortcut: &KeyboardShortcut) -> String {
    let key = match shortcut.logical_key {
        Key::ArrowLeft => "←",
        Key::ArrowRight => "→",
        Key::ArrowUp => "↑",
        Key::ArrowDown => "↓",
        Key::Enter => "↵",
        other => other.symbol_or_name(),
    };
    let control = if is_mac() { "⌘" } else { "Ctrl+" };
    format!(
        "{}{}{}{}{key}",
        if shortcut.modifiers.ctrl { "Control+" } else { "" },
        if shortcut.modifiers.alt { "⌥" } else { "" },
        if shortcut.modifiers.command { control } else { "" },
        if shortcut.modifiers.shift { "⇧" } else { "" }
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_reaches_its_command_somewhere() {
        for (keymap, command) in in_each_keymap() {
            for &KeyboardShortcut { modifiers, logical_key } in command.shortcuts_in(keymap) {
                let reached = FOCUSES_OF_ALL_COMMANDS.map(|(focus, is_on_text)| {
                    Command::pressed(keymap, logical_key, modifiers, focus, is_on_text)
                });
                assert!(reached.contains(&Some(command)), "{command:?} is hidden by {reached:?}");
            }
        }
    }

    #[test]
    fn the_keys_for_a_mac_belong_to_no_other_command() {
        for shortcut in Command::ALL.iter().filter_map(|command| command.mac_shortcuts()).flatten() {
            for (keymap, other) in in_each_keymap() {
                assert!(!other.usual_shortcuts(keymap).contains(shortcut), "{other:?}");
            }
        }
    }

    #[test]
    fn a_browser_keeps_its_own_keys() {
        for (_, command) in in_each_keymap().filter(|&(keymap, _)| keymap == Keymap::Shared) {
            for &KeyboardShortcut { modifiers, logical_key: key } in command.shortcuts_in(Keymap::Shared) {
                let is_theirs = matches!(key, Key::F5 | Key::F11 | Key::F12)
                    || modifiers == CTRL
                        && matches!(key, Key::L | Key::N | Key::Q | Key::R | Key::T | Key::W | Key::Plus);
                assert!(!is_theirs, "{command:?}");
            }
        }
    }

    fn in_each_keymap() -> impl Iterator<Item = (Keymap, Command)> {
        Command::ALL.iter().flat_map(|&command| [(Keymap::Own, command), (Keymap::Shared, command)])
    }
}
