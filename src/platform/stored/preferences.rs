use std::collections::BTreeSet;

use mvd_compiler::Style;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::platform::invocation::Invocation;
use crate::workbench::compiler_test::Stage;
use crate::workbench::locale::Locale;
use crate::workbench::testgen::TestLanguage;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Appearance {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CodeStyle {
    #[default]
    Handout,
    Course,
}

/// A pane of the Debug tab that the user can hide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Pane {
    Source,
    Calls,
    InputAndOutput,
    Timeline,
}

impl From<Style> for CodeStyle {
    fn from(style: Style) -> Self {
        if style == Style::Course { Self::Course } else { Self::Handout }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// `None` follows the system.
    pub language: Option<Locale>,
    pub appearance: Appearance,
    pub zoom: f32,
    pub speed: Speed,
    pub code_style: CodeStyle,
    pub flips_stack: bool,
    pub animates: bool,
    pub steps_by_source_line: bool,
    /// Steps go into the built-in Jack OS, and its frames are not folded.
    #[serde(skip_serializing_if = "is_default")]
    pub steps_into_os: bool,
    /// For sources and samples.
    pub checks_while_running: bool,
    /// The user's own machine code is checked while it runs, unless this is set.
    #[serde(skip_serializing_if = "is_default")]
    pub trusts_own_code: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub shows_trace: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub hidden_panes: BTreeSet<Pane>,
    /// The hint about the first step is not shown again.
    #[serde(skip_serializing_if = "is_default")]
    pub has_stepped: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub compiler: OwnCompiler,
    /// Where the web version is published, for making links.
    #[serde(skip_serializing_if = "is_default")]
    pub site: String,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// How the user's compiler is run, as they typed it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct OwnCompiler {
    pub language: String,
    pub command: String,
    pub folder: String,
    pub source: String,
    pub code: String,
    pub timeout_seconds: u32,
    /// Earlier releases had only this, which means the semantic stage.
    has_no_generator: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    stage: Option<Stage>,
}

impl OwnCompiler {
    pub fn stage(&self) -> Stage {
        match self.stage {
            Some(stage) if stage.exists_for(self.test_language()) => stage,
            Some(_) => Stage::Parser,
            None if self.has_no_generator => Stage::Semantic,
            None => Stage::Code,
        }
    }

    pub fn set_stage(&mut self, stage: Stage) {
        self.stage = Some(stage);
        self.has_no_generator = stage != Stage::Code;
    }

    pub fn test_language(&self) -> TestLanguage {
        TestLanguage::ALL
            .into_iter()
            .find_map(|(id, language)| (id == self.language).then_some(language))
            .unwrap_or_default()
    }
}

impl Default for OwnCompiler {
    fn default() -> Self {
        Self {
            language: TestLanguage::default().id().to_owned(),
            command: String::new(),
            folder: String::new(),
            source: String::new(),
            code: String::new(),
            timeout_seconds: Invocation::DEFAULT_TIMEOUT.as_secs() as u32,
            has_no_generator: false,
            stage: None,
        }
    }
}

impl Preferences {
    pub fn shows(&self, pane: Pane) -> bool {
        !self.hidden_panes.contains(&pane)
    }

    /// Takes each preference that differs between `before` and `after`.
    pub(super) fn take_changes(&mut self, before: &Self, after: &Self) {
        let [Ok(Value::Object(mut merged)), Ok(before), Ok(Value::Object(after))] =
            [&*self, before, after].map(serde_json::to_value)
        else {
            return;
        };
        // One that is left out has gone back to its default.
        merged.retain(|name, _| after.contains_key(name) || before.get(name).is_none());
        merged.extend(after.into_iter().filter(|(name, value)| before[name] != *value));
        if let Ok(merged) = serde_json::from_value(merged.into()) {
            *self = merged;
        }
    }
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            language: None,
            appearance: Appearance::System,
            zoom: 1.0,
            speed: Speed::Unlimited,
            code_style: CodeStyle::Handout,
            flips_stack: false,
            animates: true,
            steps_by_source_line: false,
            steps_into_os: false,
            checks_while_running: false,
            trusts_own_code: false,
            shows_trace: false,
            hidden_panes: BTreeSet::new(),
            has_stepped: false,
            compiler: OwnCompiler::default(),
            site: String::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Speed {
    StepsPerSecond(u32),
    Unlimited,
}

impl Speed {
    pub const NOTCHES: [Self; 10] = {
        use Speed::StepsPerSecond as Paced;
        [
            Paced(1),
            Paced(2),
            Paced(4),
            Paced(8),
            Paced(15),
            Paced(30),
            Paced(100),
            Paced(1000),
            Paced(100_000),
            Self::Unlimited,
        ]
    };

    pub fn notch(self) -> usize {
        Self::NOTCHES.partition_point(|&notch| notch < self)
    }

    pub fn shifted(self, notches: isize) -> Self {
        Self::NOTCHES[self.notch().saturating_add_signed(notches).min(Self::NOTCHES.len() - 1)]
    }
}
