//! Blending and the colour mask.

use super::error::{parse, parse_among};
use super::extensions::Extension;
use super::{Context, Result};
use crate::state::{BlendEquation, BlendFactor, clamp_unit};

impl Context {
    /// Sets the constant of the `CONSTANT_` blend factors. It is clamped to 0..=1 unless an
    /// extension for float colour buffers is on in WebGL.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "blendColor", alias = "glBlendColor")]
    pub fn blend_color(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        self.set_fixed("blendColor", |ctx| {
            let color = [red, green, blue, alpha];
            ctx.state.blend.constant = if ctx.webgl() && ctx.renders_floats() { color } else { color.map(clamp_unit) };
            Ok(())
        });
    }

    /// Sets how source and destination combine, for colour and alpha alike.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `mode`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "blendEquation", alias = "glBlendEquation")]
    pub fn blend_equation(&mut self, mode: u32) {
        self.set_fixed("blendEquation", |ctx| ctx.set_blend_equations(mode, mode));
    }

    /// Sets how source and destination combine, for colour and for alpha.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown mode.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "blendEquationSeparate", alias = "glBlendEquationSeparate")]
    pub fn blend_equation_separate(&mut self, mode_rgb: u32, mode_alpha: u32) {
        self.set_fixed("blendEquationSeparate", |ctx| ctx.set_blend_equations(mode_rgb, mode_alpha));
    }

    /// Sets the factors of source and destination, for colour and alpha alike.
    ///
    /// # Errors
    /// As [`blend_func_separate`](Self::blend_func_separate).
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "blendFunc", alias = "glBlendFunc")]
    pub fn blend_func(&mut self, src: u32, dst: u32) {
        self.set_fixed("blendFunc", |ctx| ctx.set_blend_factors([src, dst], [src, dst]));
    }

    /// Sets the factors of source and destination, for colour and for alpha.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown factor. In WebGL, `INVALID_OPERATION` if one colour factor is the
    /// constant's colour and the other its alpha.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "blendFuncSeparate", alias = "glBlendFuncSeparate")]
    pub fn blend_func_separate(&mut self, src_rgb: u32, dst_rgb: u32, src_alpha: u32, dst_alpha: u32) {
        self.set_fixed("blendFuncSeparate", |ctx| ctx.set_blend_factors([src_rgb, dst_rgb], [src_alpha, dst_alpha]));
    }

    /// Sets which colour channels draws and clears may write.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "colorMask", alias = "glColorMask")]
    pub fn color_mask(&mut self, red: bool, green: bool, blue: bool, alpha: bool) {
        self.set_fixed("colorMask", |ctx| {
            ctx.state.blend.color_mask = [red, green, blue, alpha];
            Ok(())
        });
    }

    pub(super) fn renders_floats(&self) -> bool {
        self.extensions.has(Extension::ColorBufferFloat) || self.extensions.has(Extension::ColorBufferHalfFloat)
    }

    fn set_blend_equations(&mut self, rgb: u32, alpha: u32) -> Result<()> {
        let min_max = self.extensions.has(Extension::BlendMinMax);
        let allowed = |equation| min_max || !matches!(equation, BlendEquation::Min | BlendEquation::Max);
        let equations = (parse_among("mode", rgb, allowed)?, parse_among("modeAlpha", alpha, allowed)?);
        (self.state.blend.equation_rgb, self.state.blend.equation_alpha) = equations;
        Ok(())
    }

    fn set_blend_factors(&mut self, rgb: [u32; 2], alpha: [u32; 2]) -> Result<()> {
        let pair = |[src, dst]: [u32; 2]| -> Result<(BlendFactor, BlendFactor)> {
            let src = parse("the source factor", src)?;
            Ok((src, parse_among("the destination factor", dst, |dst| dst != BlendFactor::SrcAlphaSaturate)?))
        };
        let (rgb, alpha) = (pair(rgb)?, pair(alpha)?);
        ensure!(
            !(self.webgl() && rgb.0.mixes_constants_with(rgb.1)),
            INVALID_OPERATION,
            "WebGL does not allow the constant's colour as one factor and its alpha as the other"
        );
        let blend = &mut self.state.blend;
        ((blend.src_rgb, blend.dst_rgb), (blend.src_alpha, blend.dst_alpha)) = (rgb, alpha);
        Ok(())
    }
}
