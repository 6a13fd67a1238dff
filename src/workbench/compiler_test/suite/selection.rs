//! Which programs each stage is tested on.

use super::case::{Case, CaseProgram};
use super::{file, lexer_texts};
use crate::workbench::compiler_test::stage::Stage;
use crate::workbench::testgen::{self, Dice, TestLanguage, TestProgram, Topic, Topics};

/// The fixed cases, easiest first.
pub fn cases(language: TestLanguage, stage: Stage) -> Vec<Case> {
    if stage == Stage::Lexer {
        return lexer_texts::cases();
    }
    let mut cases = file::read(language);
    if stage == Stage::Parser {
        // One parser may check names already and another may not, so neither answer can be wrong.
        cases.retain(|case| !case.program.has_semantic_mistake());
    }
    cases
}

/// Up to `count` well-defined programs that use none of the topics `failed`. One seed always gives the same.
pub fn random_cases(
    language: TestLanguage,
    stage: Stage,
    failed: &Topics,
    seed: u64,
    count: usize,
) -> impl Iterator<Item = Case> + use<> {
    const TRIES_EACH: usize = 40;
    let mut left_out = failed.clone();
    left_out.extend([Topic::TruthValues, Topic::WriteFunction]);
    if stage == Stage::Lexer {
        left_out.insert(Topic::Signs);
    }
    let mut random = fastrand::Rng::with_seed(seed);
    let try_one = move |_| {
        let dice = Dice::from_rng(&mut random);
        let program = testgen::random(language, &left_out, &dice).filter(TestProgram::is_well_defined)?;
        Some(match stage {
            Stage::Lexer => CaseProgram::Tokens(lexer_texts::respaced(&program.source, &mut random)),
            _ => CaseProgram::Valid(program),
        })
    };
    let programs = (0..count.saturating_mul(TRIES_EACH)).filter_map(try_one).take(count);
    programs.zip(1..).map(|(program, number)| Case::strict(Topic::Random, format!("{number:03}"), program))
}

/// A random case that was stored as text. Gives `None` if `text` is no longer a well-defined program.
pub fn random_case(language: TestLanguage, stage: Stage, name: &str, text: &str) -> Option<Case> {
    let program = if stage == Stage::Lexer {
        CaseProgram::Tokens(text.to_owned())
    } else {
        // The parser of test programs expects a valid one.
        language.definition().compile(text, &Default::default(), &mut Default::default())?;
        CaseProgram::Valid(
            TestProgram::of_text(language, text.to_owned()).filter(TestProgram::is_well_defined)?,
        )
    };
    Some(Case::strict(Topic::Random, name.to_owned(), program))
}
