//! The names that learning platforms give to what they let a teacher download.

use std::collections::HashMap;

use mvd_source::without_accents;

use crate::workbench::files::normalize_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    Canvas,
    Moodle,
    Teams,
}

impl Platform {
    pub fn name(self) -> &'static str {
        match self {
            Self::Canvas => "Canvas",
            Self::Moodle => "Moodle",
            Self::Teams => "Teams",
        }
    }
}

/// What the name of a file or a folder in a download says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlatformName {
    pub platform: Platform,
    pub student: String,
    pub id: String,
    pub is_late: bool,
    /// The part by which the platform recognises the student in a file that is sent back to it.
    pub prefix: String,
    /// The name that the student gave the file. It is empty for a folder of Moodle's.
    pub original: String,
}

impl PlatformName {
    pub fn parse(name: &str) -> Option<Self> {
        Self::of_moodle(name).or_else(|| Self::of_canvas(name))
    }

    /// `Full Name_ID_assignsubmission_file`, then a final `_` or `_original.ext`. Typed text has
    /// `onlinetext` in place of `file`.
    fn of_moodle(name: &str) -> Option<Self> {
        let (owner, rest) = name.split_once("_assignsubmission_")?;
        let (student, id) = owner.rsplit_once('_').filter(|(_, id)| is_number(id))?;
        let original = rest.split_once('_').map_or("", |(_, original)| original);
        Some(Self {
            platform: Platform::Moodle,
            student: student.to_owned(),
            id: id.to_owned(),
            is_late: false,
            prefix: name[..name.len() - original.len()].to_owned(),
            original: original.to_owned(),
        })
    }

    /// `name_[LATE_]USERID_FILEID_original.ext`. Typed text and links have no FILEID.
    fn of_canvas(name: &str) -> Option<Self> {
        let parts: Vec<_> = name.split('_').collect();
        let id_at = 1 + parts[1..].iter().position(|part| is_number(part))?;
        let original_at = match parts[id_at + 1..] {
            ["text.html" | "link.html"] => id_at + 1,
            [file_id, _, ..] if is_number(file_id) => id_at + 2,
            _ => return None,
        };
        let is_late = id_at > 1 && parts[id_at - 1].eq_ignore_ascii_case("late");
        let original = parts[original_at..].join("_");
        if original.is_empty() {
            return None;
        }
        Some(Self {
            platform: Platform::Canvas,
            student: parts[..id_at - usize::from(is_late)].join("_"),
            id: parts[id_at].to_owned(),
            is_late,
            prefix: parts[..original_at].join("_") + "_",
            original,
        })
    }
}

/// Parses the names of one folder. A name such as `t1_2026_1_ana.zip` looks like Canvas's by itself,
/// so Canvas's form counts only if each id has one student, and each file id one file.
pub fn parse_all(names: &[String]) -> Vec<Option<PlatformName>> {
    let mut parsed: Vec<_> = names.iter().map(|name| PlatformName::parse(name)).collect();
    let mut student_of_id = HashMap::new();
    let mut file_of_prefix = HashMap::new();
    let is_consistent =
        parsed.iter().flatten().filter(|name| name.platform == Platform::Canvas).all(|name| {
            // A zip that the teacher has unpacked in place has its folder beside it.
            let file = name.original.trim_end_matches(".zip");
            *student_of_id.entry(&name.id).or_insert(&name.student) == &name.student
                && *file_of_prefix.entry(&name.prefix).or_insert(file) == file
        });
    if !is_consistent {
        for name in &mut parsed {
            name.take_if(|name| name.platform == Platform::Canvas);
        }
    }
    parsed
}

/// Canvas turns a name that is sent again into `name-1.ext`. This gives `name.ext`.
pub fn without_resend_number(name: &str) -> Option<String> {
    let (stem, extension) = name.rsplit_once('.')?;
    let (first_name, _) =
        stem.rsplit_once('-').filter(|(_, number)| is_number(number) && number.len() <= 2)?;
    Some(format!("{first_name}.{extension}"))
}

/// Whether `name` is that of the folder in which Teams keeps the students' folders.
pub fn is_teams_folder(name: &str) -> bool {
    ["submitted files", "arquivos enviados", "arquivos entregues"].contains(&normalize_name(name).as_str())
}

/// The number of a folder that Teams calls `Version 2` or `Versão 2`.
pub fn teams_version(name: &str) -> Option<u32> {
    let name = without_accents(&normalize_name(name));
    name.strip_prefix("version ").or(name.strip_prefix("versao "))?.parse().ok()
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(name: &str) -> Option<String> {
        let PlatformName { student, id, is_late, prefix, original, .. } = PlatformName::parse(name)?;
        Some(format!("{student}|{id}|{is_late}|{prefix}|{original}"))
    }

    #[test]
    fn a_name_gives_the_student_and_the_file() {
        for (name, parts) in [
            ("ana_11_901_ex_1_2.obj", "ana|11|false|ana_11_901_|ex_1_2.obj"),
            ("grupo_azul_LATE_12_903_t.zip", "grupo_azul|12|true|grupo_azul_LATE_12_903_|t.zip"),
            ("ana_11_text.html", "ana|11|false|ana_11_|text.html"),
            ("Ana Lu_7_assignsubmission_file", "Ana Lu|7|false|Ana Lu_7_assignsubmission_file|"),
            ("Ana_7_assignsubmission_file_", "Ana|7|false|Ana_7_assignsubmission_file_|"),
            ("Ana_7_assignsubmission_file_a_b.obj", "Ana|7|false|Ana_7_assignsubmission_file_|a_b.obj"),
        ] {
            assert_eq!(parsed(name).as_deref(), Some(parts));
        }
        for name in ["grupo_03", "ex_1_fatorial.obj", "a_1_2", "", "_"] {
            assert_eq!(parsed(name), None, "{name}");
        }
    }

    #[test]
    fn a_year_and_a_term_are_not_taken_for_ids() {
        for names in [["t1_2026_1_ana.zip", "t1_2026_1_rui.zip"], ["ana_2026_1_t.zip", "rui_2026_1_t.zip"]] {
            assert_eq!(parse_all(&names.map(String::from)), [None, None]);
        }
    }
}
