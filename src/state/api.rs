//! The rules that a context applies: a version, WebGL's additions or not, and the extensions that are on.

use super::extension::{GLES_ONLY, GLES3_ONLY, Offered};
use super::{Extension, Result};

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
    /// WebGL 2.0, with GLSL ES 3.00. As in WebGL 1.0, extensions are off until they are asked for.
    WebGl2,
    /// OpenGL ES 3.0, with all that [`Gles2`](Self::Gles2) has.
    Gles3,
}

/// What every rule asks in place of the profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Api {
    /// The major version of OpenGL ES, which is one more than WebGL's.
    pub version: u8,
    pub webgl: bool,
    /// Whether a float texture can be drawn to only in a sized format, as dEQP demands of a context from EGL.
    pub sized_float_targets: bool,
    extensions: u64,
}

impl Api {
    /// The profile with no extension on but those that are part of it.
    pub fn new(profile: Profile) -> Self {
        let (version, webgl) = match profile {
            Profile::WebGl1 => (2, true),
            Profile::Gles2 => (2, false),
            Profile::WebGl2 => (3, true),
            Profile::Gles3 => (3, false),
        };
        let api = Self { version, webgl, sized_float_targets: false, extensions: 0 };
        if version == 3 { Extension::IN_ES3.iter().copied().fold(api, Self::with) } else { api }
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
        let name = extension.webgl_name(self.version);
        ensure!(self.has(extension), INVALID_OPERATION, "this needs {name}: call get_extension(\"{name}\") first");
        Ok(())
    }

    #[inline]
    pub fn is_es3(self) -> bool {
        self.version >= 3
    }

    #[inline]
    pub fn require_es3(self) -> Result<()> {
        ensure!(self.is_es3(), INVALID_OPERATION, "this call needs Profile::WebGl2 or Profile::Gles3");
        Ok(())
    }

    /// Whether a program can ask for the extension by name.
    pub fn offers(self, extension: Extension) -> bool {
        match extension.offered() {
            Offered::Everywhere => true,
            Offered::NotInWebGl2 => !(self.webgl && self.is_es3()),
            Offered::FromEs3 => self.is_es3(),
        }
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
        names.copied().chain(self.unswitched_extensions()).collect()
    }

    /// The names of the extensions that only OpenGL ES has, which are always on.
    pub fn unswitched_extensions(self) -> impl Iterator<Item = &'static str> {
        let newer = if self.is_es3() { GLES3_ONLY } else { &[] };
        GLES_ONLY.iter().chain(newer).copied().filter(move |_| !self.webgl)
    }

    /// Whether a cube map is filtered across its seams. OpenGL ES 2.0 says no, but WebGL 1 pages are written for
    /// browsers, whose back ends do it as Mesa's does.
    pub fn has_seamless_cubes(self) -> bool {
        self.version >= 3 || self.webgl
    }

    pub fn renders_floats(self) -> bool {
        [Extension::ColorBufferFloat, Extension::ColorBufferHalfFloat, Extension::RenderFloat]
            .iter()
            .any(|&each| self.has(each))
    }
}
