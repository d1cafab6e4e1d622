//! A private X server, and the programs that run on it with one GL.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use stencil_gl_programs::Gl;

use crate::picture::Picture;
use crate::xvfb::Xvfb;

/// How long a program may take to get somewhere, on a busy machine.
const PATIENCE: Duration = Duration::from_secs(60);

/// Tries until `attempt` succeeds, and returns its last result.
pub fn wait_for<T>(mut attempt: impl FnMut() -> Result<T, String>) -> Result<T, String> {
    let start = Instant::now();
    loop {
        let result = attempt();
        if result.is_ok() || start.elapsed() > PATIENCE {
            return result;
        }
        std::thread::sleep(Duration::from_millis(500));
    }
}

/// `env` on one GL. Unless the caller chooses a profile, the libraries are those that are built with the tests.
fn env_command(gl: Gl) -> Command {
    let mut command = gl.command("env");
    if std::env::var_os("STENCIL_GL_PROFILE").is_none() {
        command.env("STENCIL_GL_PROFILE", "dev");
    }
    command
}

pub struct Desktop {
    gl: Gl,
    folder: PathBuf,
    running: Vec<Child>,
    server: Xvfb,
}

impl Desktop {
    pub fn new(name: &str, gl: Gl) -> Self {
        let name = format!("programs/{name}/{}", gl.name());
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(&name);
        let _ = fs::remove_dir_all(&folder);
        // The libraries are built now, and not in the time that a program is given.
        assert!(env_command(gl).arg("true").status().unwrap().success(), "{} runs nothing", gl.name());
        Self { gl, folder, running: Vec::new(), server: Xvfb::start(&name) }
    }

    pub fn name(&self) -> &str {
        self.gl.name()
    }

    /// A file in the folder that has the programs' output and pictures.
    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// A command from words that are apart by spaces. Leading `NAME=VALUE` words are for the program's environment.
    pub fn command(&self, line: &str) -> Command {
        let mut command = env_command(self.gl);
        command.args(line.split_whitespace());
        command.current_dir(&self.folder);
        command.env("DISPLAY", &self.server.display).env_remove("WAYLAND_DISPLAY");
        // Mesa answers a request for ES 2 with ES 3, and a program may then draw in another way.
        command.env("MESA_GLES_VERSION_OVERRIDE", "2.0");
        let output = File::options().create(true).append(true).open(self.file("output.txt")).unwrap();
        command.stdin(Stdio::null()).stdout(output.try_clone().unwrap()).stderr(output);
        command
    }

    /// Leaves a program running, until the desktop is dropped.
    pub fn start(&mut self, mut command: Command) {
        self.running.push(command.spawn().unwrap());
    }

    /// Runs a program to its end.
    pub fn run(&self, mut command: Command) {
        let status = command.status().unwrap();
        assert!(status.success(), "{command:?} ended with {status}:\n{}", self.output());
    }

    /// What the programs have written.
    pub fn output(&self) -> String {
        String::from_utf8_lossy(&fs::read(self.file("output.txt")).unwrap()).into_owned()
    }

    pub fn screen(&mut self) -> Picture {
        for index in 0..self.running.len() {
            if let Some(status) = self.running[index].try_wait().unwrap() {
                panic!("a program on {} ended with {status}:\n{}", self.gl.name(), self.output());
            }
        }
        Picture::from_xwd(&self.server.screen)
    }

    /// Checks each line of the output in which a program gives its `GL_RENDERER` after `label`.
    pub fn assert_renderer(&self, label: &str) {
        let output = self.output();
        let renderers: Vec<_> = output.lines().filter_map(|line| Some(line.split_once(label)?.1)).collect();
        let is_right = !renderers.is_empty() && renderers.iter().all(|renderer| self.gl.is_named_by(renderer));
        assert!(is_right, "expected {} after {label:?} in:\n{output}", self.gl.name());
    }

    /// For programs that never ask for the renderer: each has loaded this GL and not the other.
    pub fn assert_libraries(&self) {
        for program in &self.running {
            let maps = fs::read_to_string(format!("/proc/{}/maps", program.id())).unwrap();
            let files: BTreeSet<_> = maps.lines().filter_map(|line| Some(line.split_once(" /")?.1)).collect();
            let has = |name| files.iter().any(|file| file.contains(name));
            assert_eq!(has("libEGL_mesa"), self.gl == Gl::Mesa, "{files:?}");
            assert_eq!(has("/gl/libEGL.so.1"), self.gl == Gl::StencilGl, "{files:?}");
        }
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        for program in self.running.iter_mut().rev() {
            let _ = program.kill();
            let _ = program.wait();
        }
    }
}

/// Starts the same programs on both GLs, and waits until the screens stand still and agree.
pub fn assert_screens_agree(name: &str, start: impl Fn(&mut Desktop)) -> [Desktop; 2] {
    let mut desktops = [Gl::StencilGl, Gl::Mesa].map(|gl| Desktop::new(name, gl));
    desktops.iter_mut().for_each(start);
    let mut screens = <[Picture; 2]>::default();
    let result = wait_for(|| {
        let before = std::mem::replace(&mut screens, desktops.each_mut().map(Desktop::screen));
        let difference = screens[0].compare(&screens[1])?;
        if before == screens { Ok(difference) } else { Err("the screens keep changing".to_owned()) }
    });
    for (desktop, screen) in desktops.iter().zip(&screens) {
        screen.save(&desktop.file("screen.png"));
    }
    match result {
        Ok(difference) => println!("{name}: {difference}"),
        Err(difference) => panic!("{difference}. See {}\n{}", desktops[0].folder.display(), desktops[0].output()),
    }
    desktops
}
