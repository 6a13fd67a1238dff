//! Puts messages into words. The wording is in `assets/locales`.

use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use mvd_source::{Argument, Message};
use serde::{Deserialize, Serialize};

use crate::workbench::files::escape_controls;

/// Words a message on the spot: `say!(locale, "wrote-file", path = name)`.
macro_rules! say {
    ($locale:expr, $($message:tt)*) => {
        $locale.say(&mvd_source::message!($($message)*))
    };
}
pub(crate) use say;

macro_rules! catalogue {
    ($language:literal) => {
        catalogue!($language: "loading" "compiling" "compile-steps" "running" "terminal" "window" "samples" "mvd" "tm" "mvn" "hack" "jack" "typed" "checking" "grading" "comparing" "compiler-test" "vm-test" "sharing" "practice")
    };
    ($language:literal: $($topic:literal)*) => {
        concat!(
            include_str!("../../assets/locales/formulas.ftl"),
            $(include_str!(concat!("../../assets/locales/", $language, "/", $topic, ".ftl")),)*
        )
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Locale {
    #[serde(rename = "pt")]
    Portuguese,
    #[serde(rename = "en")]
    English,
}

impl Locale {
    pub const TAGS: [(&str, Self); 2] = [("pt", Self::Portuguese), ("en", Self::English)];

    pub fn say(self, message: &Message) -> String {
        let mut arguments = FluentArgs::new();
        for (name, argument) in message.arguments() {
            match argument {
                // Fluent's numbers are floats, which would round the very large.
                Argument::Number(number) if number.unsigned_abs() < 1 << 53 => arguments.set(*name, *number),
                Argument::Number(number) => arguments.set(*name, number.to_string()),
                Argument::Text(text) => arguments.set(*name, escape_controls(text)),
                Argument::Message(inner) => arguments.set(*name, self.say(inner)),
            }
        }
        self.format(message.code(), Some(&arguments))
    }

    /// Messages start in lower case, to follow `error:` in a terminal. This one stands alone, and
    /// starts with a capital unless it starts with the user's own text.
    pub fn sentence(self, message: &Message) -> String {
        let text = self.say(message);
        let starts_it = |(_, argument): &(_, Argument)| matches!(argument, Argument::Text(own) if !own.is_empty() && text.starts_with(own));
        if message.arguments().iter().any(starts_it) {
            return text;
        }
        let mut characters = text.chars();
        characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
    }

    /// A large number, in groups of three digits.
    pub fn grouped(self, number: u64) -> String {
        let separator = if self == Self::Portuguese { "." } else { "," };
        match number {
            ..1000 => number.to_string(),
            _ => format!("{}{separator}{:03}", self.grouped(number / 1000), number % 1000),
        }
    }

    /// The message called `code`, which has no arguments.
    pub fn text(self, code: &str) -> String {
        self.format(code, None)
    }

    fn format(self, code: &str, arguments: Option<&FluentArgs<'_>>) -> String {
        let bundle = self.bundle();
        match bundle.get_message(code).and_then(|message| message.value()) {
            Some(pattern) => bundle.format_pattern(pattern, arguments, &mut Vec::new()).into_owned(),
            None => code.to_owned(),
        }
    }

    fn catalogue(self) -> &'static str {
        match self {
            Self::Portuguese => catalogue!("pt"),
            Self::English => catalogue!("en"),
        }
    }

    /// The messages that are worded differently in a browser.
    fn browser_catalogue(self) -> &'static str {
        match self {
            Self::Portuguese => include_str!("../../assets/locales/browser/pt.ftl"),
            Self::English => include_str!("../../assets/locales/browser/en.ftl"),
        }
    }

    fn bundle(self) -> &'static FluentBundle<FluentResource> {
        static PORTUGUESE: LazyLock<FluentBundle<FluentResource>> =
            LazyLock::new(|| Locale::Portuguese.load("pt-BR"));
        static ENGLISH: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| Locale::English.load("en"));
        match self {
            Self::Portuguese => &PORTUGUESE,
            Self::English => &ENGLISH,
        }
    }

    fn load(self, tag: &str) -> FluentBundle<FluentResource> {
        let mut bundle = FluentBundle::new_concurrent(vec![
            tag.parse::<unic_langid::LanguageIdentifier>().unwrap_or_default(),
        ]);
        // Terminals show the marks that isolate right-to-left text as boxes.
        bundle.set_use_isolating(false);
        let parse =
            |text: &str| FluentResource::try_new(text.to_owned()).unwrap_or_else(|(readable, _)| readable);
        bundle.add_resource_overriding(parse(self.catalogue()));
        if cfg!(target_family = "wasm") {
            bundle.add_resource_overriding(parse(self.browser_catalogue()));
        }
        bundle
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::workbench::kind::Kind;

    /// Each message's code, and the arguments that its wording uses.
    fn messages(locale: Locale) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
        messages_in(locale.catalogue())
    }

    fn messages_in(catalogue: &'static str) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
        let mut messages = BTreeMap::new();
        let mut current = "";
        for line in catalogue.lines().filter(|line| !line.starts_with('#') && !line.is_empty()) {
            if !line.starts_with(' ') {
                current = line.split(" =").next().unwrap();
                assert!(messages.insert(current, BTreeSet::new()).is_none(), "{current} is defined twice");
            }
            let names = line.split("{ $").skip(1).map(|rest| rest.split(' ').next().unwrap());
            messages.get_mut(current).unwrap().extend(names);
        }
        messages
    }

    fn all_source_code() -> String {
        let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
        let entries =
            ["src", "crates"].into_iter().flat_map(|folder| walkdir::WalkDir::new(root.join(folder)));
        let files =
            entries.map(Result::unwrap).filter(|entry| entry.path().extension().is_some_and(|it| it == "rs"));
        let product = files
            .filter(|entry| !entry.path().strip_prefix(root).unwrap().iter().any(|part| part == "tests"));
        let texts = product.map(|entry| std::fs::read_to_string(entry.path()).unwrap());
        texts
            .flat_map(|text| {
                text.split("#[cfg(test)]\nmod tests {")
                    .next()
                    .unwrap()
                    .split_whitespace()
                    .map(str::to_owned)
                    .collect::<Vec<_>>()
            })
            .collect()
    }

    fn instruction_codes() -> BTreeSet<&'static str> {
        let instructions = Kind::ALL.iter().flat_map(|kind| kind.machine().instructions);
        instructions.flat_map(|info| [info.summary, info.formula]).collect()
    }

    #[test]
    fn both_catalogues_parse_and_have_the_same_messages_and_arguments() {
        for locale in [Locale::Portuguese, Locale::English] {
            assert_eq!(
                FluentResource::try_new(locale.catalogue().to_owned()).err().map(|(_, errors)| errors),
                None
            );
        }
        let portuguese = messages(Locale::Portuguese);
        let english = messages(Locale::English);
        let differing: Vec<_> = english
            .keys()
            .chain(portuguese.keys())
            .filter(|&code| english.get(code) != portuguese.get(code))
            .collect();
        assert!(differing.is_empty(), "{differing:?}");
    }

    #[test]
    fn each_wording_for_the_browser_replaces_one_with_the_same_arguments() {
        let for_the_browser = messages_in(Locale::English.browser_catalogue());
        assert_eq!(for_the_browser, messages_in(Locale::Portuguese.browser_catalogue()));
        let usual = messages(Locale::English);
        for (code, arguments) in &for_the_browser {
            assert_eq!(usual.get(code), Some(arguments), "{code}");
        }
    }

    #[test]
    fn every_code_in_the_source_has_a_wording() {
        let source = all_source_code();
        let known = messages(Locale::English);
        let after = |opening| source.split(opening).skip(1).map(|rest| rest.split('"').next().unwrap());
        let said = source
            .split("say!(")
            .skip(1)
            .filter_map(|rest| rest.split_once(',')?.1.strip_prefix('"')?.split('"').next());
        let used = after("message!(\"").chain(after("locale.text(\"")).chain(said).chain(instruction_codes());
        let missing: BTreeSet<_> = used.filter(|code| !known.contains_key(code)).collect();
        assert!(missing.is_empty(), "{missing:?}");
    }

    #[test]
    fn every_wording_is_used() {
        let source = all_source_code();
        let instructions = instruction_codes();
        let is_derived = |code: &str| {
            instructions.contains(code)
                || ["help-", "kind-", "sample-", "topic-"].iter().any(|prefix| code.starts_with(prefix))
        };
        let unused: Vec<_> = messages(Locale::English)
            .into_keys()
            .filter(|code| !is_derived(code) && !source.contains(&format!("\"{code}\"")))
            .collect();
        assert!(unused.is_empty(), "{unused:?}");
    }

    #[test]
    fn every_kind_has_a_name() {
        for kind in Kind::ALL {
            assert_ne!(Locale::English.say(&kind.name()), kind.name().code());
        }
    }

    #[test]
    fn arguments_are_worded_in_their_turn() {
        let message =
            mvd_source::message!("expected", expected = mvd_source::message!("a-name"), found = "`;`");
        assert_eq!(Locale::Portuguese.say(&message), "esperava um identificador, mas encontrei `;`");
        assert_eq!(say!(Locale::English, "no-problems", count = 1), "1 file checked, no problems");
    }
}
