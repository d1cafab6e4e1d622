//! The entry points, a file per subject, and the macro that makes a C function of each.
//!
//! A `SAFETY` comment in these files that cites "EGL's contract" means the promise of whoever calls an entry point:
//! each pointer is null or valid for what the specification says of it.

use std::ffi::c_void;

/// Defines a file's entry points, and `address`, which finds them by name.
///
/// A body refuses the call with `?`. One with no result type gives an `EGLBoolean`. Names after a `|` are aliases.
macro_rules! entry_points {
    ($(fn $name:ident $(| $alias:ident)* ($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block)*) => {
        $(entry_points!(@define $name($($argument: $type),*) $(-> $result)? $body);)*

        pub(super) fn address(name: &str) -> Option<*const std::ffi::c_void> {
            match name {
                $(stringify!($name) $(| stringify!($alias))* => Some($name as *const _),)*
                _ => None,
            }
        }
    };
    (@define $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block) => {
        #[expect(non_snake_case)]
        unsafe extern "system" fn $name($($argument: $type),*) -> $result {
            super::call::run(stringify!($name), || $body).unwrap_or_default()
        }
    };
    (@define $name:ident($($argument:ident: $type:ty),*) $body:block) => {
        #[expect(non_snake_case)]
        unsafe extern "system" fn $name($($argument: $type),*) -> u32 {
            super::call::run::<()>(stringify!($name), || $body).is_some().into()
        }
    };
}

mod call;
mod configs;
mod contexts;
mod displays;
mod images;
mod surfaces;
mod syncs;

pub(super) fn address(name: &str) -> Option<*const c_void> {
    let subjects =
        [configs::address, contexts::address, displays::address, images::address, surfaces::address, syncs::address];
    subjects.iter().find_map(|address| address(name))
}
