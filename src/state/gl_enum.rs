//! Rust enums that stand for a set of GL constants.

use super::{Error, Result, bad_enum};
use crate::gl;

pub(crate) trait GlEnum: Copy + 'static {
    const ALL: &'static [Self];

    fn from_gl(value: u32) -> Option<Self>;
    fn to_gl(self) -> u32;
    fn name(self) -> &'static str;
}

macro_rules! gl_enum {
    ($(#[$meta:meta])* $name:ident { $($variant:ident = $constant:ident,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum $name { $($variant,)* }

        impl $crate::state::GlEnum for $name {
            const ALL: &'static [Self] = &[$(Self::$variant,)*];

            #[inline]
            fn from_gl(value: u32) -> Option<Self> {
                match value {
                    $($crate::gl::$constant => Some(Self::$variant),)*
                    _ => None,
                }
            }

            fn to_gl(self) -> u32 {
                match self { $(Self::$variant => $crate::gl::$constant,)* }
            }

            fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($constant),)* }
            }
        }
    };
}

/// Turns a GL enum into a Rust one.
#[inline]
pub(crate) fn parse<E: GlEnum>(argument: &str, value: u32) -> Result<E> {
    parse_among(argument, value, |_| true)
}

/// The same, where only some values are `allowed` just now.
#[inline]
pub(crate) fn parse_among<E: GlEnum>(argument: &str, value: u32, allowed: impl Fn(E) -> bool) -> Result<E> {
    E::from_gl(value).filter(|&parsed| allowed(parsed)).ok_or_else(|| {
        not_among(argument, value, &mut E::ALL.iter().filter(|&&each| allowed(each)).map(|each| each.name()))
    })
}

#[cold]
fn not_among(argument: &str, value: u32, allowed: &mut dyn Iterator<Item = &str>) -> Error {
    let allowed: Vec<&str> = allowed.collect();
    match allowed.as_slice() {
        [] => error!(INVALID_ENUM, "{argument} is {}, but no enabled extension offers any", gl::describe(value)),
        _ => bad_enum(argument, value, &format!("one of {}", allowed.join(", "))),
    }
}
