//! The answer to a query.

use crate::state::{GlEnum, Object};

/// The answer to a query, of the type that WebGL gives it.
///
/// Each `as_` method gives `None` for a value of another kind, so no `match` is needed:
///
/// ```
/// # use stencil_gl::{Context, gl};
/// # let mut ctx = Context::builder(1, 1).build().unwrap();
/// assert_eq!(ctx.get_parameter(gl::STENCIL_FUNC).as_u32(), Some(gl::ALWAYS));
/// assert_eq!(ctx.get_parameter(gl::STENCIL_BITS).as_i32(), Some(8));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Nothing is bound, the query was refused, or the context is lost.
    #[default]
    Null,
    /// A `GLboolean`.
    Bool(bool),
    /// A `GLint`.
    Int(i32),
    /// A `GLenum` or a `GLuint`.
    UInt(u32),
    /// A `GLuint64EXT`.
    UInt64(u64),
    /// A `GLfloat`.
    Float(f32),
    /// A string.
    String(String),
    /// A sequence of `GLboolean`.
    Bools(Vec<bool>),
    /// An `Int32Array`.
    Ints(Vec<i32>),
    /// A `Uint32Array`.
    UInts(Vec<u32>),
    /// A `Float32Array`.
    Floats(Vec<f32>),
    /// An object.
    Object(Object),
    /// A `GLint64`.
    Int64(i64),
}

macro_rules! accessors {
    ($($method:ident: $variant:ident($value:ident) => $result:expr, $ty:ty;)*) => {$(
        #[doc = concat!("The contents of a [`", stringify!($variant), "`](Self::", stringify!($variant), ").")]
        pub fn $method(&self) -> Option<$ty> {
            match self {
                Self::$variant($value) => Some($result),
                _ => None,
            }
        }
    )*};
}

impl Value {
    /// Whether this is [`Null`](Self::Null).
    pub fn is_null(&self) -> bool {
        *self == Self::Null
    }

    /// Any integer that fits an `i32`.
    pub fn as_i32(&self) -> Option<i32> {
        self.as_integer()
    }

    /// Any integer that fits a `u32`.
    pub fn as_u32(&self) -> Option<u32> {
        self.as_integer()
    }

    /// Any integer that fits a `u64`.
    pub fn as_u64(&self) -> Option<u64> {
        self.as_integer()
    }

    fn as_integer<T: TryFrom<i128>>(&self) -> Option<T> {
        let value: i128 = match *self {
            Self::Int(value) => value.into(),
            Self::UInt(value) => value.into(),
            Self::Int64(value) => value.into(),
            Self::UInt64(value) => value.into(),
            _ => return None,
        };
        value.try_into().ok()
    }

    accessors! {
        as_bool: Bool(value) => *value, bool;
        as_f32: Float(value) => *value, f32;
        as_str: String(value) => value, &str;
        as_bools: Bools(values) => values, &[bool];
        as_i32s: Ints(values) => values, &[i32];
        as_u32s: UInts(values) => values, &[u32];
        as_f32s: Floats(values) => values, &[f32];
        as_object: Object(object) => *object, Object;
    }

    pub(super) fn named(value: impl GlEnum) -> Self {
        Self::UInt(value.to_gl())
    }

    pub(super) fn binding(handle: Option<impl Into<Object>>) -> Self {
        handle.map_or(Self::Null, |handle| Self::Object(handle.into()))
    }
}
