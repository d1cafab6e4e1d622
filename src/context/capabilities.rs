//! `enable` and `disable`, and the hints.

use super::error::{bad_enum, parse};
use super::extensions::Extension;
use super::{Context, Result};
use crate::gl;
use crate::state::Dirty;

impl Context {
    /// Turns on `BLEND`, `CULL_FACE`, `DEPTH_TEST`, `DITHER`, `POLYGON_OFFSET_FILL`,
    /// `SAMPLE_ALPHA_TO_COVERAGE`, `SAMPLE_COVERAGE`, `SCISSOR_TEST` or `STENCIL_TEST`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `capability`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "glEnable")]
    pub fn enable(&mut self, capability: u32) {
        self.call("enable", |ctx| ctx.switch(capability, true));
    }

    /// Turns off what [`enable`](Self::enable) turns on.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `capability`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "glDisable")]
    pub fn disable(&mut self, capability: u32) {
        self.call("disable", |ctx| ctx.switch(capability, false));
    }

    /// Whether a capability is on.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `capability`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "isEnabled", alias = "glIsEnabled")]
    pub fn is_enabled(&mut self, capability: u32) -> bool {
        self.call("isEnabled", |ctx| Ok(*ctx.capability(capability).ok_or_else(|| unknown(capability))?.0))
    }

    /// Stores a hint for `GENERATE_MIPMAP_HINT` or `FRAGMENT_SHADER_DERIVATIVE_HINT_OES`. Neither
    /// changes a pixel.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `mode`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "glHint")]
    pub fn hint(&mut self, target: u32, mode: u32) {
        self.call("hint", |ctx| {
            let hint = match target {
                gl::GENERATE_MIPMAP_HINT => &mut ctx.state.mipmap_hint,
                gl::FRAGMENT_SHADER_DERIVATIVE_HINT_OES if ctx.extensions.has(Extension::Derivatives) => {
                    &mut ctx.state.derivative_hint
                }
                _ => return Err(bad_enum("target", target, "GENERATE_MIPMAP_HINT or an enabled extension's hint")),
            };
            *hint = parse("mode", mode)?;
            Ok(())
        });
    }

    fn switch(&mut self, capability: u32, on: bool) -> Result<()> {
        let (flag, dirty) = self.capability(capability).ok_or_else(|| unknown(capability))?;
        if std::mem::replace(flag, on) != on {
            self.state.dirty |= dirty;
            self.warnings.idle_operations &= !self.state.stencil.enabled;
        }
        Ok(())
    }

    /// A capability's flag, and what changing it makes dirty.
    pub(super) fn capability(&mut self, capability: u32) -> Option<(&mut bool, Dirty)> {
        let state = &mut self.state;
        Some(match capability {
            gl::STENCIL_TEST => (&mut state.stencil.enabled, Dirty::STENCIL),
            gl::SCISSOR_TEST => (&mut state.raster.scissor_enabled, Dirty::empty()),
            gl::DITHER => (&mut state.blend.dither, Dirty::empty()),
            gl::BLEND => (&mut state.blend.enabled, Dirty::FIXED),
            gl::CULL_FACE => (&mut state.raster.cull_enabled, Dirty::FIXED),
            gl::DEPTH_TEST => (&mut state.depth.enabled, Dirty::FIXED),
            gl::POLYGON_OFFSET_FILL => (&mut state.raster.offset_enabled, Dirty::FIXED),
            gl::SAMPLE_ALPHA_TO_COVERAGE => (&mut state.raster.alpha_to_coverage, Dirty::FIXED),
            gl::SAMPLE_COVERAGE => (&mut state.raster.coverage_enabled, Dirty::FIXED),
            _ => return None,
        })
    }

    /// Runs a call that changes fixed-function state other than stencil.
    #[inline]
    pub(super) fn set_fixed(&mut self, name: &'static str, change: impl FnOnce(&mut Self) -> Result<()>) {
        self.call(name, |ctx| change(ctx).map(|()| ctx.state.dirty |= Dirty::FIXED));
    }
}

fn unknown(capability: u32) -> super::error::Error {
    let allowed = "one of BLEND, CULL_FACE, DEPTH_TEST, DITHER, POLYGON_OFFSET_FILL, SAMPLE_ALPHA_TO_COVERAGE, \
                   SAMPLE_COVERAGE, SCISSOR_TEST, STENCIL_TEST";
    bad_enum("cap", capability, allowed)
}
