//! The rules that a context applies: a version, WebGL's additions or not, and the extensions that are on.

use super::{Extension, GLES_ONLY, Result};

/// The rules that a context applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// WebGL 1.0. Extensions are off until [`Context::get_extension`](crate::Context::get_extension) asks for them.
    #[default]
    WebGl1,
    /// OpenGL ES 2.0. The two faces may differ in stencil reference and masks, client-side arrays
    /// work through the C entry points, and extensions are on from the start.
    Gles2,
}

/// What every rule asks in place of the profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Api {
    /// The major version of OpenGL ES, which is one more than WebGL's.
    pub version: u8,
    pub webgl: bool,
    /// Whether EGL made the context.
    pub egl: bool,
    extensions: u64,
}

impl Api {
    /// The profile with no extension on.
    pub fn new(profile: Profile) -> Self {
        match profile {
            Profile::WebGl1 => Self { version: 2, webgl: true, egl: false, extensions: 0 },
            Profile::Gles2 => Self { version: 2, webgl: false, egl: false, extensions: 0 },
        }
    }

    #[must_use]
    pub fn with(self, extension: Extension) -> Self {
        Self { extensions: self.extensions | 1 << extension as u32, ..self }
    }

    #[inline]
    pub fn has(self, extension: Extension) -> bool {
        self.extensions & 1 << extension as u32 != 0
    }

    #[inline]
    pub fn require(self, extension: Extension) -> Result<()> {
        let name = extension.webgl_name();
        ensure!(self.has(extension), INVALID_OPERATION, "this needs {name}: call get_extension(\"{name}\") first");
        Ok(())
    }

    /// Whether it has those parts of OpenGL ES 3.0 that began as extensions of ES 2.0, and that WebGL 1 lacks.
    #[inline]
    pub fn has_promoted(self) -> bool {
        !self.webgl || self.version >= 3
    }

    pub fn require_promoted(self) -> Result<()> {
        ensure!(self.has_promoted(), INVALID_OPERATION, "WebGL 1 has no such call: build with Profile::Gles2");
        Ok(())
    }

    pub fn require_gles(self) -> Result<()> {
        ensure!(!self.webgl, INVALID_OPERATION, "WebGL has no such call: build with Profile::Gles2");
        Ok(())
    }

    /// The GLES names of the extensions that are on.
    pub fn gles_extensions(self) -> Vec<&'static str> {
        let enabled = Extension::ALL.iter().filter(|&&extension| self.has(extension));
        let names = enabled.flat_map(|extension| extension.gles_names());
        names.chain(if self.webgl { &[] } else { GLES_ONLY }).copied().collect()
    }

    /// Whether a cube map is filtered across its seams. OpenGL ES 2.0 says no, but WebGL 1 pages are written for
    /// browsers, whose back ends do it as Mesa's does.
    pub fn has_seamless_cubes(self) -> bool {
        self.version >= 3 || self.webgl
    }

    pub fn renders_floats(self) -> bool {
        self.has(Extension::ColorBufferFloat) || self.has(Extension::ColorBufferHalfFloat)
    }
}
