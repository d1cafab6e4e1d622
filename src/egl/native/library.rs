//! Functions of a window system's library, found at run time.

use std::ffi::{CStr, c_void};

use libloading::Library;

/// The address of `symbol`. The library stays loaded.
pub(super) fn address(library: &CStr, symbol: &CStr) -> Result<*const c_void, String> {
    // SAFETY: these are system libraries, whose initializers ask nothing of the caller.
    let library = unsafe { Library::new(&*library.to_string_lossy()) }.map_err(|error| error.to_string())?;
    // SAFETY: any symbol is an address.
    let found = unsafe { library.get::<*const c_void>(symbol.to_bytes_with_nul()) }.map(|symbol| *symbol);
    std::mem::forget(library);
    found.map_err(|error| error.to_string())
}

/// Whether `symbol` is at that address.
pub(super) fn has(library: &CStr, symbol: &CStr, at: usize) -> bool {
    address(library, symbol).is_ok_and(|address| address.addr() == at)
}

/// Declares a struct of a library's functions, with `get`, which loads them once.
macro_rules! functions {
    ($name:ident in $library:literal { $($field:ident = $symbol:literal: fn($($argument:ty),*) $(-> $result:ty)?;)* }) => {
        struct $name {
            $($field: unsafe extern "C" fn($($argument),*) $(-> $result)?,)*
        }

        impl $name {
            fn get() -> crate::egl::error::Result<&'static Self> {
                static LOADED: std::sync::LazyLock<std::result::Result<$name, String>> = std::sync::LazyLock::new(|| {
                    Ok($name {$(
                        // SAFETY: the declaration gives the function the signature of its header.
                        $field: unsafe {
                            std::mem::transmute::<*const std::ffi::c_void, unsafe extern "C" fn($($argument),*) $(-> $result)?>(
                                super::library::address($library, $symbol)?,
                            )
                        },
                    )*})
                });
                LOADED.as_ref().map_err(|reason| fault!(NOT_INITIALIZED, "{reason}"))
            }
        }
    };
}

pub(super) use functions;
