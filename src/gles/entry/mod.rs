//! The entry points, a file per subject, and the macro that makes a C function of each.
//!
//! A `SAFETY` comment in these files that cites "GL's contract" means the promise that whoever
//! calls an entry point makes: each pointer is null or valid for the size that GL derives from the
//! call's arguments, until the call returns.

use std::ffi::c_void;

/// Defines a file's entry points, and `address`, which finds them by name.
///
/// A body sees the current context as `$api`, and refuses the call with `?`. Further names after a
/// `|` are aliases. The `forward` form passes its arguments to a method of the context as they are.
macro_rules! entry_points {
    (
        $api:ident;
        $(forward $plain:ident $(| $plain_alias:ident)* => $method:ident($($value:ident: $value_type:ty),*);)*
        $(fn $name:ident $(| $alias:ident)* ($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block)*
    ) => {
        entry_points! {
            @define $api;
            $($plain $(| $plain_alias)* ($($value: $value_type),*) { $api.ctx.$method($($value),*) })*
            $($name $(| $alias)* ($($argument: $type),*) $(-> $result)? $body)*
        }
    };
    (
        @define $api:ident;
        $($name:ident $(| $alias:ident)* ($($argument:ident: $type:ty),*) $(-> $result:ty)? $body:block)*
    ) => {
        $(
            #[expect(non_snake_case)]
            unsafe extern "system" fn $name($($argument: $type),*) $(-> $result)? {
                crate::gles::current::enter(stringify!($name), |$api| {
                    let _ = &$api;
                    let result = $body;
                    Ok(result)
                })
                .unwrap_or(super::Returned::ON_FAILURE)
            }
        )*

        pub(super) fn address(name: &str) -> Option<*const std::ffi::c_void> {
            match name {
                $(stringify!($name) $(| stringify!($alias))* => Some($name as *const _),)*
                _ => None,
            }
        }
    };
}

mod debug;
mod draw_buffers;
mod draws;
mod feedback;
mod framebuffers;
mod images;
mod mapping;
mod objects;
mod pixels;
mod programs;
mod queries;
mod robustness;
mod samplers;
mod state;
mod strings;
mod syncs;
mod uniform_blocks;
mod uniforms;
mod vertices;
mod volumes;

pub(super) fn address(name: &str) -> Option<*const c_void> {
    let subjects = [
        debug::address,
        draw_buffers::address,
        draws::address,
        feedback::address,
        framebuffers::address,
        images::address,
        mapping::address,
        objects::address,
        pixels::address,
        programs::address,
        queries::address,
        robustness::address,
        samplers::address,
        state::address,
        strings::address,
        syncs::address,
        uniform_blocks::address,
        uniforms::address,
        vertices::address,
        volumes::address,
    ];
    subjects.iter().find_map(|address| address(name))
}

/// A type that entry points return.
trait Returned {
    /// What a call gives that is refused, or has no context.
    const ON_FAILURE: Self;
}

impl Returned for () {
    const ON_FAILURE: Self = ();
}

/// `GLboolean`.
impl Returned for u8 {
    const ON_FAILURE: Self = 0;
}

/// A name, a count or an enum.
impl Returned for u32 {
    const ON_FAILURE: Self = 0;
}

/// A location.
impl Returned for i32 {
    const ON_FAILURE: Self = -1;
}

impl Returned for *const u8 {
    const ON_FAILURE: Self = std::ptr::null();
}

impl Returned for *mut c_void {
    const ON_FAILURE: Self = std::ptr::null_mut();
}
