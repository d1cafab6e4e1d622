//! Rust enums that stand for a set of GL constants.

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
