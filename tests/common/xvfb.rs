//! A private X server whose screen can be read.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

pub struct Xvfb {
    server: Child,
    pub display: String,
    /// The screen, as an XWD file that the server keeps up to date.
    pub screen: PathBuf,
}

impl Xvfb {
    pub fn start(name: &str) -> Self {
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::create_dir_all(&folder).unwrap();
        let mut command = Command::new("Xvfb");
        command.args(["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "800x600x24", "-fbdir"]).arg(&folder);
        // If the test crashes, the server must not keep the pipe of whoever waits for the test's output.
        command.stderr(Stdio::null());
        let mut server = command.stdout(Stdio::piped()).spawn().expect("Xvfb is installed; scripts/test does that");
        let mut number = String::new();
        BufReader::new(server.stdout.take().unwrap()).read_line(&mut number).unwrap();
        Self { server, display: format!(":{}", number.trim()), screen: folder.join("Xvfb_screen0") }
    }
}

impl Drop for Xvfb {
    fn drop(&mut self) {
        // Not `kill`: the server must get the chance to remove its lock and its socket.
        let _ = Command::new("sh").args(["-c", &format!("kill {}", self.server.id())]).status();
        let _ = self.server.wait();
    }
}

pub fn screen_pixel(screen: &std::path::Path, x: usize, y: usize) -> [u8; 4] {
    let file = std::fs::read(screen).unwrap();
    let field = |index: usize| u32::from_be_bytes(file[4 * index..][..4].try_into().unwrap()) as usize;
    let (header, pitch, colors) = (field(0), field(12), field(19));
    let pixel = &file[header + 12 * colors + y * pitch + 4 * x..];
    [pixel[2], pixel[1], pixel[0], 255]
}
