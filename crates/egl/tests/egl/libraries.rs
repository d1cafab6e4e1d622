//! The shared libraries, through `scripts/with-gl`.

use std::process::{Command, Output};

use crate::api::SHARED;

pub fn with_gl(arguments: &[&str]) -> Command {
    let mut command = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/with-gl"));
    command.args(arguments).env("STENCIL_GL_PROFILE", if cfg!(debug_assertions) { "dev" } else { "release" });
    // What cargo sets for a test would look like a change to the build scripts that watch it.
    for (key, _) in std::env::vars().filter(|(key, _)| key.starts_with("CARGO_PKG_")) {
        command.env_remove(key);
    }
    command
}

/// Runs the tests that `filters` select on the shared libraries, and returns their standard error.
pub fn run_tests(options: &[&str], filters: &[&str]) -> String {
    let mut command = with_gl(options);
    command.arg(std::env::current_exe().unwrap()).args(filters).env(SHARED, "1");
    let Output { status, stdout, stderr } = command.output().unwrap();
    let [stdout, stderr] = [stdout, stderr].map(|text| String::from_utf8_lossy(&text).into_owned());
    assert!(status.success() && !stdout.contains(" 0 passed"), "{status}\n{stdout}{stderr}");
    stderr
}

const ALL_OTHERS: [&str; 6] = ["--skip", "libraries::", "--skip", "debugging::", "--skip", "disk_cache::"];

#[test]
fn all_holds_on_the_two_libraries() {
    run_tests(&["--direct"], &ALL_OTHERS);
}

#[test]
fn all_holds_behind_glvnd() {
    run_tests(&[], &ALL_OTHERS);
}

#[test]
fn the_script_leaves_the_output_the_status_and_the_directory_to_the_program() {
    let output = with_gl(&["sh", "-c", "pwd; exit 3"]).current_dir("/").output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(3), &b"/\n"[..]));
}

#[test]
fn the_script_refuses_bad_options() {
    for arguments in [&[][..], &["--pixel", "3", "true"], &["--frame", "0", "true"], &["--picture"], &["--no", "true"]]
    {
        let output = with_gl(arguments).output().unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments:?}");
    }
}
