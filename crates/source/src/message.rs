use std::fmt;

/// Something to tell the user, not yet translated: a code, which names a sentence in the application's
/// translation files, and the arguments to fill it with. Build one with [`message!`](crate::message!).
#[doc(alias = "i18n")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    code: &'static str,
    arguments: Vec<(&'static str, Argument)>,
}

/// A value that fills a blank in a [`Message`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Argument {
    Number(i64),
    /// Text that is shown unchanged in every language, such as a name.
    Text(String),
    /// Another message, which is translated too.
    Message(Box<Message>),
}

/// Builds a [`Message`]: `message!("undeclared-name", name = "x")`.
#[macro_export]
macro_rules! message {
    ($code:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Message::new($code)$(.with(stringify!($name), $value))*
    };
}

impl Message {
    pub fn new(code: &'static str) -> Self {
        Self { code, arguments: Vec::new() }
    }

    /// Adds an argument.
    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        self.arguments.push((name, value.into()));
        self
    }

    pub fn code(&self) -> &'static str {
        self.code
    }

    pub fn arguments(&self) -> &[(&'static str, Argument)] {
        &self.arguments
    }
}

/// The untranslated form, `code(argument, argument)`, which tests compare.
impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.code)?;
        for (index, (_, argument)) in self.arguments.iter().enumerate() {
            out.write_str(if index == 0 { "(" } else { ", " })?;
            match argument {
                Argument::Number(number) => number.fmt(out)?,
                Argument::Text(text) => text.fmt(out)?,
                Argument::Message(message) => message.fmt(out)?,
            }
        }
        out.write_str(if self.arguments.is_empty() { "" } else { ")" })
    }
}

macro_rules! number_arguments {
    ($($number:ty),*) => {$(
        impl From<$number> for Argument {
            fn from(number: $number) -> Self {
                Self::Number(i128::try_from(number).ok().and_then(|wide| wide.try_into().ok()).unwrap_or(i64::MAX))
            }
        }
    )*};
}
number_arguments!(u8, i16, u16, i32, u32, i64, u64, usize);

impl From<&str> for Argument {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Argument {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<Message> for Argument {
    fn from(message: Message) -> Self {
        Self::Message(Box::new(message))
    }
}
