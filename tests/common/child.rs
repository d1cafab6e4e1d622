//! A test that needs an environment of its own.

/// Runs one test of this binary again in a process of its own, with more in its environment. The test
/// finds `CHILD` set there.
pub fn in_child(test: &str, environment: &[(&str, &str)]) -> String {
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    let output =
        command.args(["--exact", test, "--nocapture"]).env(CHILD, "1").envs(environment.iter().copied()).output();
    let output = output.unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success() && text.contains("1 passed"), "{text}");
    text
}

/// Runs the tests of this binary that match each filter again, with a driver's workaround switched on.
pub fn with_quirk(quirk: &str, filters: &[&str]) {
    for filter in filters {
        let mut command = std::process::Command::new(std::env::current_exe().unwrap());
        command.args([filter, "--skip", "::forced_", "--nocapture"]);
        let output = command.env("STENCIL_GL_QUIRKS", quirk).env("RUST_LOG", "stencil_gl=info").output().unwrap();
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(output.status.success() && text.contains(&format!("{quirk} is forced")), "{filter}: {text}");
    }
}

const CHILD: &str = "STENCIL_GL_TEST_CHILD";

pub fn is_child() -> bool {
    std::env::var_os(CHILD).is_some()
}
