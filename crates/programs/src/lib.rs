//! What the dEQP runner and the tests of real programs share: starting a program on one GL or the other.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

/// An implementation of EGL and OpenGL ES.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gl {
    /// This project's shared libraries.
    StencilGl,
    /// The system's Mesa, on the CPU.
    Mesa,
}

impl Gl {
    /// A name for files and messages.
    pub fn name(self) -> &'static str {
        match self {
            Self::StencilGl => "stencil-gl",
            Self::Mesa => "mesa",
        }
    }

    /// Whether a `GL_RENDERER` or an `EGL_VENDOR` is this implementation's.
    ///
    /// On lavapipe, stencil-gl's renderer names llvmpipe too.
    pub fn is_named_by(self, text: &str) -> bool {
        let names_stencil_gl = text.contains("stencil-gl");
        match self {
            Self::StencilGl => names_stencil_gl,
            Self::Mesa => !names_stencil_gl && (text.contains("llvmpipe") || text.contains("Mesa")),
        }
    }

    /// A command that runs `program` on this implementation. The process that it starts becomes the program.
    pub fn command(self, program: impl AsRef<OsStr>) -> Command {
        match self {
            Self::StencilGl => {
                let mut command = Command::new(root().join("scripts/with-gl"));
                command.arg(program);
                // It may build, and what cargo has set for this process would look like a change to build scripts.
                for (key, _) in std::env::vars().filter(|(key, _)| key.starts_with("CARGO_PKG_")) {
                    command.env_remove(key);
                }
                command
            }
            Self::Mesa => {
                let mut command = Command::new(program);
                command.env("LIBGL_ALWAYS_SOFTWARE", "1").env("GALLIUM_DRIVER", "llvmpipe");
                command
            }
        }
    }
}

/// The workspace's root.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the package is in crates/").to_owned()
}
