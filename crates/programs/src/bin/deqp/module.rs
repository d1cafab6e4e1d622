//! A built dEQP module, run as often as it takes to get an outcome for every case.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use stencil_gl_programs::Gl;

use crate::log::{self, Outcome};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
pub type Outcomes = BTreeMap<String, Outcome>;

/// The configuration that Android and Mesa run the must-pass lists in.
const OPTIONS: [&str; 7] = [
    "--deqp-gl-config-name=rgba8888d24s8ms0",
    "--deqp-surface-type=pbuffer",
    "--deqp-surface-width=256",
    "--deqp-surface-height=256",
    "--deqp-watchdog=enable",
    "--deqp-log-images=disable",
    "--deqp-log-shader-sources=disable",
];

pub struct Module {
    program: PathBuf,
    /// `dEQP-GLES2`, `dEQP-GLES3` or `dEQP-EGL`.
    package: String,
    /// Where the logs go.
    folder: PathBuf,
}

impl Module {
    pub fn new(program: &Path, package: &str, folder: PathBuf) -> Result<Self> {
        let program = program.canonicalize().map_err(|error| format!("{}: {error}", program.display()))?;
        fs::create_dir_all(&folder)?;
        Ok(Self { program, package: package.to_owned(), folder })
    }

    /// Runs the cases, and writes their outcomes into a table beside the logs.
    pub fn run(&self, gl: Gl, cases: &[&str]) -> Result<Outcomes> {
        self.check_implementation(gl)?;
        let mut outcomes = Outcomes::new();
        let mut left = cases.to_vec();
        for attempt in 0.. {
            if left.is_empty() {
                break;
            }
            let name = format!("{}-{attempt}", gl.name());
            println!("Running {} cases; the log is {}.qpa", left.len(), self.folder.join(&name).display());
            let log = self.run_once(gl, &left, &name)?;
            outcomes.extend(log::outcomes(&log).map(|(case, outcome)| (case.to_owned(), outcome)));
            let before = left.len();
            left.retain(|case| !outcomes.contains_key(*case));
            if left.len() == before {
                break;
            }
        }
        outcomes.extend(left.iter().map(|&case| (case.to_owned(), Outcome::new("Missing", "dEQP did not begin it"))));
        let rows = outcomes.iter().map(|(case, outcome)| format!("{case}\t{}\t{}\n", outcome.status, outcome.details));
        fs::write(self.folder.join(format!("{}.tsv", gl.name())), rows.collect::<String>())?;
        Ok(outcomes)
    }

    /// A fall-back to the other implementation would give its figures under the wrong name.
    fn check_implementation(&self, gl: Gl) -> Result<()> {
        let case = format!("{}.info.{}", self.package, if self.is_egl() { "vendor" } else { "renderer" });
        let name = format!("{}-info", gl.name());
        let log = self.run_once(gl, &[&case], &name)?;
        let texts: Vec<_> = log::texts(&log).collect();
        let Some(text) = texts.iter().find(|text| gl.is_named_by(text)) else {
            let output = self.folder.join(name).with_extension("out");
            return Err(
                format!("{case} does not name {}, but says {texts:?}. See {}", gl.name(), output.display()).into()
            );
        };
        println!("{text}");
        Ok(())
    }

    fn is_egl(&self) -> bool {
        self.package == "dEQP-EGL"
    }

    /// Runs one process, which may crash, and returns its log.
    fn run_once(&self, gl: Gl, cases: &[&str], name: &str) -> Result<String> {
        let file = |extension| self.folder.join(name).with_extension(extension);
        fs::write(file("txt"), cases.join("\n") + "\n")?;
        fs::write(file("qpa"), "")?;
        let output = File::create(file("out"))?;
        let mut command = gl.command(&self.program);
        command.args(OPTIONS);
        command.arg(format!("--deqp-caselist-file={}", file("txt").display()));
        command.arg(format!("--deqp-log-filename={}", file("qpa").display()));
        if !self.is_egl() {
            command.env("EGL_PLATFORM", "surfaceless");
        }
        // dEQP looks for its data in the current folder.
        command.current_dir(self.program.parent().ok_or("the program is not a file")?);
        command.stdout(output.try_clone()?).stderr(output).status()?;
        Ok(String::from_utf8_lossy(&fs::read(file("qpa"))?).into_owned())
    }
}
