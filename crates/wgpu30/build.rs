//! Makes the root's `src/lib.rs` fit to be included in this package's `lib.rs`.
//!
//! Naming it as the library's path will not do. `cargo package` takes nothing from outside the package, except through
//! a symbolic link, and a checkout on Windows has no symbolic links. So the links in this folder serve `cargo package`
//! alone, and this script tells a checkout from a package.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let is_packaged = fs::symlink_metadata("src").is_ok_and(|entry| entry.is_dir());
    let source = if is_packaged { "src" } else { "../../src" };
    let root = format!("{source}/lib.rs");
    println!("cargo::rerun-if-changed={root}");
    println!("cargo::rustc-cfg=wgpu30");

    // An included file may have no inner attribute, and the crate's documentation is one.
    let mut documentation = String::new();
    let mut items = String::new();
    for line in fs::read_to_string(root)?.lines() {
        if let Some(text) = line.strip_prefix("//!") {
            documentation += &format!("{}\n", text.strip_prefix(' ').unwrap_or(text));
        } else if let Some(name) = declared_module(line) {
            items += &format!("#[path = {:?}] {line}\n", module_file(source, name));
        } else if !line.starts_with("#![") {
            items += &format!("{line}\n");
        }
    }

    // In a macro, the paths count from the file that calls it. So they stay true when the checkout is moved.
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(out.join("library.rs"), format!("macro_rules! library {{ () => {{\n{items}}} }}\n"))?;
    fs::write(out.join("library.md"), documentation)
}

/// The name in a line such as `pub mod gl;`.
fn declared_module(line: &str) -> Option<&str> {
    let (visibility, name) = line.strip_suffix(';')?.split_once("mod ")?;
    (visibility.is_empty() || visibility.starts_with("pub")).then_some(name)
}

fn module_file(source: &str, name: &str) -> String {
    let file = format!("{source}/{name}.rs");
    if Path::new(&file).exists() { file } else { format!("{source}/{name}/mod.rs") }
}
