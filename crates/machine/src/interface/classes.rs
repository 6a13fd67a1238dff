//! What a compiler knows of a language with objects. It goes by names, so it fits any code for that source.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    pub name: String,
    /// Each list is in the order of its segment.
    pub statics: Vec<Member>,
    pub fields: Vec<Member>,
    pub subroutines: Vec<Subroutine>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subroutine {
    /// Without its class.
    pub name: String,
    /// The first of a method is `this`.
    pub arguments: Vec<Member>,
    pub locals: Vec<Member>,
    pub has_result: bool,
}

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
