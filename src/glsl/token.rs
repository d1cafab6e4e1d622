//! Tokens, as the preprocessor and the parser share them.

use super::error::Position;
use super::names::{Names, Symbol};

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// For a token that a macro made, the place where the macro was used.
    pub at: Position,
    /// Whether white space or a comment comes before it.
    pub spaced: bool,
    /// A macro's name that was met inside that macro's expansion, and so never expands.
    pub inert: bool,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Kind {
    /// An identifier or keyword.
    Name(Symbol),
    Int(i32),
    UInt(u32),
    /// An integer literal that does not fit in 32 bits.
    HugeInt,
    Float(f32),
    /// Text that begins like a number and is none, such as `1.0h`.
    BadNumber(Symbol),
    Punct(Punct),
    /// A character outside the language, which is an error only if it reaches the parser.
    Stray(char),
    /// In a macro's body, a parameter by its position.
    Parameter(u32),
    LineEnd,
    End,
}

macro_rules! punctuation {
    ($($name:ident [$($byte:literal)+])*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub(super) enum Punct { $($name),* }

        impl Punct {
            pub fn text(self) -> &'static str {
                match self { $(Self::$name => concat!($($byte),+)),* }
            }

            /// The longest punctuation that three characters begin with.
            pub fn at_start_of(text: [char; 3]) -> Option<Self> {
                match text[..] {
                    $([$($byte,)+ ..] => Some(Self::$name),)*
                    _ => None,
                }
            }
        }
    };
}

// A spelling comes before those that it begins with.
punctuation! {
    LeftParen ['('] RightParen [')'] Comma [','] Semicolon [';'] Dot ['.']
    LeftBrace ['{'] RightBrace ['}'] LeftBracket ['['] RightBracket [']']
    Question ['?'] Colon [':'] Tilde ['~'] Hash ['#']
    Equal ['=' '='] Assign ['='] NotEqual ['!' '='] Bang ['!']
    Increment ['+' '+'] AddAssign ['+' '='] Plus ['+']
    Decrement ['-' '-'] SubtractAssign ['-' '='] Minus ['-']
    MultiplyAssign ['*' '='] Star ['*'] DivideAssign ['/' '='] Slash ['/']
    RemainderAssign ['%' '='] Percent ['%']
    ShiftLeftAssign ['<' '<' '='] ShiftLeft ['<' '<'] LessEqual ['<' '='] Less ['<']
    ShiftRightAssign ['>' '>' '='] ShiftRight ['>' '>'] GreaterEqual ['>' '='] Greater ['>']
    And ['&' '&'] BitAndAssign ['&' '='] BitAnd ['&']
    Or ['|' '|'] BitOrAssign ['|' '='] BitOr ['|']
    Xor ['^' '^'] BitXorAssign ['^' '='] BitXor ['^']
}

impl Kind {
    /// The token as a message names it after "found".
    pub fn describe(self, names: &Names) -> String {
        match self {
            Self::Name(symbol) => format!("'{}'", names.text(symbol)),
            Self::Int(value) => format!("'{value}'"),
            Self::UInt(value) => format!("'{value}u'"),
            Self::HugeInt => "an integer that does not fit in 32 bits".into(),
            Self::Float(value) => format!("'{value:?}'"),
            Self::BadNumber(symbol) => format!("'{}', which is not a number in {}", names.text(symbol), names.version),
            Self::Punct(punct) => format!("'{}'", punct.text()),
            Self::Stray('\u{feff}') => "a byte-order mark (U+FEFF); save the file as UTF-8 without one".into(),
            Self::Stray(character @ ('\0' | char::REPLACEMENT_CHARACTER)) => {
                format!("U+{:04X}; expected text in UTF-8, not UTF-16 or a code page", u32::from(character))
            }
            Self::Stray(character) => {
                format!("{character:?} (U+{:04X}), which is outside GLSL's character set", u32::from(character))
            }
            Self::Parameter(_) => "a macro parameter".into(),
            Self::LineEnd => "the end of the line".into(),
            Self::End => "the end of the shader".into(),
        }
    }
}
