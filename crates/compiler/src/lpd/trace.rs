//! What the parser and the generator write down when they are traced. `steps` turns it into steps.

/// A rule of the grammar, which the lecture notes' compiler has a routine for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    Block,
    VariableSection,
    Variables,
    Type,
    Subroutines,
    Procedure,
    Function,
    Commands,
    Command,
    AssignmentOrCall,
    Read,
    Write,
    While,
    If,
    Expression,
    SimpleExpression,
    Term,
    Factor,
}

impl Rule {
    /// The name of its routine in the lecture notes.
    pub fn routine_name(self) -> &'static str {
        match self {
            Self::Block => "Analisa_Bloco",
            Self::VariableSection => "Analisa_et_variáveis",
            Self::Variables => "Analisa_Variáveis",
            Self::Type => "Analisa_Tipo",
            Self::Subroutines => "Analisa_Subrotinas",
            Self::Procedure => "Analisa_declaração_procedimento",
            Self::Function => "Analisa_declaração_função",
            Self::Commands => "Analisa_comandos",
            Self::Command => "Analisa_comando_simples",
            Self::AssignmentOrCall => "Analisa_atrib_chprocedimento",
            Self::Read => "Analisa_leia",
            Self::Write => "Analisa_escreva",
            Self::While => "Analisa_enquanto",
            Self::If => "Analisa_se",
            Self::Expression => "Analisa_expressão",
            Self::SimpleExpression => "Analisa_expressão_simples",
            Self::Term => "Analisa_termo",
            Self::Factor => "Analisa_fator",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ParseEvent {
    Enter(Rule),
    /// The rule that was entered last is complete.
    Leave,
    /// The first syntax error. It ends the trace.
    Error,
    /// The whole program has been read.
    End,
}

/// The events of a parse, each with the number of tokens that had been consumed by then.
pub(super) type ParseTrace = Vec<(ParseEvent, usize)>;

/// Why the generator wrote an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Start,
    AllocateResult,
    FreeResult,
    Halt,
    AllocateVariables,
    FreeVariables,
    JumpOverRoutines,
    RoutineLabel,
    Return,
    /// The label after a block's routines, where its own commands start.
    BodyLabel,
    Assign,
    CallProcedure,
    Read,
    StoreInput,
    Print,
    /// The JMPF of a `se` or of an `enquanto`.
    JumpIfFalse,
    JumpOverElse,
    ElseLabel,
    EndIfLabel,
    LoopLabel,
    JumpToLoop,
    EndLoopLabel,
    LoadConstant,
    LoadVariable,
    CallFunction,
    LoadResult,
    Operate,
}
