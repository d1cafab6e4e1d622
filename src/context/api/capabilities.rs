//! `enable` and `disable`, and the hints.

use crate::context::scope::{Context, Scope};
use crate::gl;
use crate::state::{Capability, Extension, Result, bad_enum, parse, parse_among};

impl Context {
    /// Turns on `BLEND`, `CULL_FACE`, `DEPTH_TEST`, `DITHER`, `POLYGON_OFFSET_FILL`,
    /// `SAMPLE_ALPHA_TO_COVERAGE`, `SAMPLE_COVERAGE`, `SCISSOR_TEST` or `STENCIL_TEST`. Version 3 adds
    /// `RASTERIZER_DISCARD`, and `Gles3` `PRIMITIVE_RESTART_FIXED_INDEX`.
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
        self.call("isEnabled", |ctx| Ok(ctx.state.is_enabled(ctx.capability(capability)?)))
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
                gl::FRAGMENT_SHADER_DERIVATIVE_HINT_OES if ctx.api().has(Extension::Derivatives) => {
                    &mut ctx.state.derivative_hint
                }
                _ => return Err(bad_enum("target", target, "GENERATE_MIPMAP_HINT or an enabled extension's hint")),
            };
            *hint = parse("mode", mode)?;
            Ok(())
        });
    }
}

impl Scope<'_> {
    #[inline]
    fn capability(&self, capability: u32) -> Result<Capability> {
        parse_among("cap", capability, |capability: Capability| capability.exists_in(self.api()))
    }

    #[inline]
    fn switch(&mut self, capability: u32, on: bool) -> Result<()> {
        self.state.set_enabled(self.capability(capability)?, on);
        self.diagnostics.warnings.note_switch(self.state.stencil());
        Ok(())
    }
}
