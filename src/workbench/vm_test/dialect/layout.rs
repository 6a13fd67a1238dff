//! How a class writes its MVD files: the form of labels and operands that a student's machine expects.

use mvd_compiler::Style;
use mvd_source::{Message, message};

use super::gap::Gap;
use crate::workbench::vm_test::catalogue::{Code, Line, Opcode};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dialect {
    pub(super) labels: Labels,
    pub(super) allocation: Allocation,
    pub(super) before_label: Gap,
    pub(super) after_label: Gap,
    /// Before the mnemonic of a line with no label.
    pub(super) indent: Gap,
    pub(super) before_operands: Gap,
    /// After the last field of a line with no operand, with one, and with two.
    pub(super) line_ends: [Gap; 3],
    pub(super) is_lower_case: bool,
    pub(super) newline: &'static str,
    pub(super) has_final_newline: bool,
}

/// How a label is written. The text is what comes before its number: `L`, or nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Labels {
    OnNull(String),
    /// `L1:` on a line of its own.
    Alone(String),
    /// There are none, and a jump gives an address.
    Addresses,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Allocation {
    /// `ALLOC m,n`, with this between the operands.
    Saving(Gap),
    /// `ALLOC n`, which only raises `s`.
    Short,
}

impl Dialect {
    pub fn of_style(style: Style) -> Self {
        if style == Style::Course {
            return Self::in_columns([4, 8, 4, 4]);
        }
        Self {
            after_label: Gap::UpTo(5),
            indent: Gap::UpTo(5),
            before_operands: Gap::UpTo(13),
            ..Self::separated("", " ")
        }
    }

    /// Numeric labels, and every field padded to its width.
    fn in_columns([label, mnemonic, first, second]: [usize; 4]) -> Self {
        let end = Gap::UpTo(label + mnemonic + first + second);
        Self {
            labels: Labels::OnNull(String::new()),
            allocation: Allocation::Saving(Gap::UpTo(label + mnemonic + first)),
            after_label: Gap::UpTo(label),
            indent: Gap::UpTo(label),
            before_operands: Gap::UpTo(label + mnemonic),
            line_ends: [end.clone(), end.clone(), end],
            ..Self::separated("", " ")
        }
    }

    pub(super) fn separated(indent: &str, separator: &str) -> Self {
        Self {
            labels: Labels::OnNull("L".to_owned()),
            allocation: Allocation::Saving(Gap::text(",")),
            before_label: Gap::text(""),
            after_label: Gap::text(separator),
            indent: Gap::text(indent),
            before_operands: Gap::text(separator),
            line_ends: ["", "", ""].map(Gap::text),
            is_lower_case: false,
            newline: "\n",
            has_final_newline: true,
        }
    }

    /// The layouts that students' compilers are known to write, each with and without a final newline.
    pub fn known_layouts() -> impl Iterator<Item = Self> {
        // Exact columns come first: a loader that cuts at them would take the handout's layout, and misread it.
        let layouts = [
            Self::of_style(Style::Course),
            Self::separated("", " "),
            Self::separated("\t", "\t"),
            Self::separated("", "\t"),
            Self::separated(" ", " "),
            Self::separated("\t", " "),
            Self { line_ends: [", , ", ", ", ""].map(Gap::text), ..Self::separated(" ,", ",") },
            Self::in_columns([8, 8, 8, 8]),
            Self::in_columns([5, 9, 5, 5]),
            Self::in_columns([4, 7, 4, 4]),
        ];
        let unfinished = layouts.clone().map(|layout| Self { has_final_newline: false, ..layout });
        layouts.into_iter().chain(unfinished)
    }

    /// The same layout with each known way to write ALLOC, its own first.
    pub fn with_each_allocation(&self) -> Vec<Self> {
        let separators = [",", " ", "\t", ",\t", " , "].map(|text| Allocation::Saving(Gap::text(text)));
        let others =
            separators.into_iter().chain([Allocation::Short]).filter(|other| *other != self.allocation);
        [self.clone()]
            .into_iter()
            .chain(others.map(|allocation| Self { allocation, ..self.clone() }))
            .collect()
    }

    /// The same layout with each known way to write a label, its own first.
    pub fn with_each_label(&self) -> Vec<Self> {
        let known =
            [Labels::OnNull("L".to_owned()), Labels::OnNull(String::new()), Labels::Alone("L".to_owned())];
        let others = known.into_iter().filter(|other| *other != self.labels);
        [self.clone()].into_iter().chain(others.map(|labels| Self { labels, ..self.clone() })).collect()
    }

    pub fn saves_variables(&self) -> bool {
        self.allocation != Allocation::Short
    }

    /// Says how the programs are written, by example.
    pub fn describe(&self) -> Message {
        let example = Code::load("L1 NULL\nALLOC 0,2").map(|code| self.write(&code)).unwrap_or_default();
        let mut lines = example.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
        let label = lines.next().unwrap_or_default();
        message!("vm-dialect", label = label, allocation = lines.next().unwrap_or_default())
    }

    /// Writes `code`, whose labels are all like `L1` and stand on a NULL. Comments are left out.
    pub fn write(&self, code: &Code) -> String {
        let lines: Vec<_> = code.lines.iter().map(|line| self.write_line(line)).collect();
        lines.join(self.newline) + if self.has_final_newline { self.newline } else { "" }
    }

    fn write_line(&self, line: &Line) -> String {
        let mnemonic = line.instruction.opcode.mnemonic();
        let mnemonic = if self.is_lower_case { mnemonic.to_lowercase() } else { mnemonic.to_owned() };
        let mut text = String::new();
        match line.label.as_deref().and_then(|label| self.label(label)) {
            Some(label) if matches!(self.labels, Labels::Alone(_)) => return label + ":",
            Some(label) => {
                self.before_label.append(&mut text, &label);
                self.after_label.append(&mut text, &mnemonic);
            }
            None => self.indent.append(&mut text, &mnemonic),
        }
        let operands = self.operands(line);
        for (gap, operand) in &operands {
            gap.append(&mut text, operand);
        }
        self.line_ends[operands.len()].append(&mut text, "");
        text
    }

    /// Each operand, with the gap before it.
    fn operands(&self, line: &Line) -> Vec<(&Gap, String)> {
        let instruction = line.instruction;
        let first = instruction.first.to_string();
        if let Some(target) = &line.target {
            return vec![(&self.before_operands, self.label(target).unwrap_or(first))];
        }
        match (instruction.second, &self.allocation) {
            (Some(count), Allocation::Short) => vec![(&self.before_operands, count.to_string())],
            (Some(count), Allocation::Saving(between)) => {
                vec![(&self.before_operands, first), (between, count.to_string())]
            }
            (None, _)
                if matches!(instruction.opcode, Opcode::LoadConstant | Opcode::LoadValue | Opcode::Store) =>
            {
                vec![(&self.before_operands, first)]
            }
            (None, _) => Vec::new(),
        }
    }

    fn label(&self, ours: &str) -> Option<String> {
        let (Labels::OnNull(prefix) | Labels::Alone(prefix)) = &self.labels else { return None };
        Some(format!("{prefix}{}", ours.trim_start_matches('L')))
    }
}
