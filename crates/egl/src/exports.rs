//! The macro with which libEGL and libGLESv2 export a function.

/// Exports C functions, each of which passes its call on to what the crate's `address` gives for its name.
/// Where that is null, a function does nothing and returns 0.
macro_rules! exports {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "system" fn $name($($argument: $type),*) $(-> $result)? {
            type Function = Option<unsafe extern "system" fn($($type),*) $(-> $result)?>;
            static FUNCTION: std::sync::LazyLock<Function> = std::sync::LazyLock::new(|| {
                let address = crate::address(stringify!($name));
                // SAFETY: the loader gives a function of this signature, or null.
                unsafe { std::mem::transmute::<*const std::ffi::c_void, Function>(address) }
            });
            // SAFETY: the caller keeps the function's contract.
            FUNCTION.map(|function| unsafe { function($($argument),*) }).unwrap_or_default()
        }
    )*};
}
