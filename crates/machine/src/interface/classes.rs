//! The declarations of a Jack program. They refer to functions by name and not by address, so they also
//! describe the code that another compiler wrote for the same source.

/// A class as its source declares it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    pub name: String,
    /// In the order of the `static` segment.
    pub statics: Vec<Member>,
    /// In the order of the `this` segment.
    pub fields: Vec<Member>,
    pub subroutines: Vec<Subroutine>,
}

/// A function, a method or a constructor.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subroutine {
    /// The `f` of `C.f`.
    pub name: String,
    /// A method's first argument is `this`.
    pub arguments: Vec<Member>,
    pub locals: Vec<Member>,
    pub has_result: bool,
}

/// A declared variable: a static, a field, an argument or a local.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member {
    pub name: String,
    pub type_name: String,
}

impl Member {
    pub fn new(name: impl Into<String>, type_name: impl Into<String>) -> Self {
        Self { name: name.into(), type_name: type_name.into() }
    }
}
