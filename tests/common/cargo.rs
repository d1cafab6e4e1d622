//! Cargo as a user runs it.

use std::path::Path;
use std::process::Command;

/// Runs in the workspace's root. In a member's folder cargo would choose other features, and build wgpu again.
pub fn cargo() -> Command {
    let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    let root = folders.find(|folder| folder.join("Cargo.lock").exists()).unwrap();
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(root);
    // What cargo sets for a test would look like a change to the build scripts that watch it.
    for (key, _) in std::env::vars().filter(|(key, _)| key.starts_with("CARGO_PKG_")) {
        command.env_remove(key);
    }
    command
}
