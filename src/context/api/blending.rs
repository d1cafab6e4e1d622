//! Blending and the colour mask.

mod indexed;

use crate::context::scope::{Context, Scope};
use crate::state::{BlendEquation, BlendFactor, BufferBlend, Extension, Result, clamp_unit, parse, parse_among};

impl Context {
    /// Sets the constant of the `CONSTANT_` blend factors. It is clamped to 0..=1 unless an
    /// extension for float colour buffers is on in WebGL.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "blendColor", alias = "glBlendColor")]
    pub fn blend_color(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        self.call("blendColor", |ctx| {
            let color = [red, green, blue, alpha];
            ctx.state.blend_mut().constant =
                if ctx.api().webgl && ctx.api().renders_floats() { color } else { color.map(clamp_unit) };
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
        self.call("blendEquation", |ctx| ctx.set_blend_equations(None, mode, mode));
    }

    /// Sets how source and destination combine, for colour and for alpha.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown mode.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "blendEquationSeparate", alias = "glBlendEquationSeparate")]
    pub fn blend_equation_separate(&mut self, mode_rgb: u32, mode_alpha: u32) {
        self.call("blendEquationSeparate", |ctx| ctx.set_blend_equations(None, mode_rgb, mode_alpha));
    }

    /// Sets the factors of source and destination, for colour and alpha alike.
    ///
    /// # Errors
    /// As [`blend_func_separate`](Self::blend_func_separate).
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "blendFunc", alias = "glBlendFunc")]
    pub fn blend_func(&mut self, src: u32, dst: u32) {
        self.call("blendFunc", |ctx| ctx.set_blend_factors(None, [src, dst], [src, dst]));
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
        self.call("blendFuncSeparate", |ctx| ctx.set_blend_factors(None, [src_rgb, dst_rgb], [src_alpha, dst_alpha]));
    }

    /// Sets which colour channels draws and clears may write.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "colorMask", alias = "glColorMask")]
    pub fn color_mask(&mut self, red: bool, green: bool, blue: bool, alpha: bool) {
        self.call("colorMask", |ctx| {
            ctx.state.blend_mut().change(None, |buffer| buffer.color_mask = [red, green, blue, alpha]);
            Ok(())
        });
    }
}

impl Scope<'_> {
    /// Of one draw buffer, or with `None` of all.
    fn set_blend_equations(&mut self, index: Option<usize>, rgb: u32, alpha: u32) -> Result<()> {
        let min_max = self.api().has(Extension::BlendMinMax);
        let allowed = |equation| min_max || !matches!(equation, BlendEquation::Min | BlendEquation::Max);
        let equation_rgb = parse_among("mode", rgb, allowed)?;
        let equation_alpha = parse_among("modeAlpha", alpha, allowed)?;
        self.state
            .blend_mut()
            .change(index, |buffer| *buffer = BufferBlend { equation_rgb, equation_alpha, ..*buffer });
        Ok(())
    }

    fn set_blend_factors(&mut self, index: Option<usize>, rgb: [u32; 2], alpha: [u32; 2]) -> Result<()> {
        let allowed = |dst| dst != BlendFactor::SrcAlphaSaturate || self.api().is_es3();
        let pair = |[src, dst]: [u32; 2]| -> Result<[BlendFactor; 2]> {
            let src = parse("the source factor", src)?;
            Ok([src, parse_among("the destination factor", dst, allowed)?])
        };
        let [src_rgb, dst_rgb] = pair(rgb)?;
        let [src_alpha, dst_alpha] = pair(alpha)?;
        ensure!(
            !(self.api().webgl && src_rgb.mixes_constants_with(dst_rgb)),
            INVALID_OPERATION,
            "WebGL does not allow the constant's colour as one factor and its alpha as the other"
        );
        let change =
            |buffer: &mut BufferBlend| *buffer = BufferBlend { src_rgb, dst_rgb, src_alpha, dst_alpha, ..*buffer };
        self.state.blend_mut().change(index, change);
        Ok(())
    }
}
