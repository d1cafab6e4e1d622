//! Gives the library the name that programs are linked against.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key: &str| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("VENDOR") == "apple" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libEGL.dylib");
    } else if target("FAMILY") == "unix" {
        // The drivers' threads call back into the library, so `dlclose` must leave it in place.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libEGL.so.1,-z,nodelete");
    }
}
