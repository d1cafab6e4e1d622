//! Viewport, scissor, culling, line width and sample coverage.

use crate::context::scope::Context;
use crate::state::{Rect, Size, clamp_unit, parse};

impl Context {
    /// Sets the rectangle to which clip space maps. Its size is clamped to `MAX_VIEWPORT_DIMS`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a negative size.
    ///
    /// [WebGL 1.0, 5.14.4](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.4)
    #[doc(alias = "glViewport")]
    pub fn viewport(&mut self, x: i32, y: i32, width: i32, height: i32) {
        self.call("viewport", |ctx| {
            let size = Size::parse(width, height)?;
            let max = ctx.caps().max_size;
            ctx.state.region.viewport = Rect { x, y, size: Size::new(size.width.min(max), size.height.min(max)) };
            Ok(())
        });
    }

    /// Sets the rectangle to which `SCISSOR_TEST` confines draws and clears.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a negative size.
    ///
    /// [WebGL 1.0, 5.14.4](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.4)
    #[doc(alias = "glScissor")]
    pub fn scissor(&mut self, x: i32, y: i32, width: i32, height: i32) {
        self.call("scissor", |ctx| {
            Size::parse(width, height).map(|size| ctx.state.region.scissor = Rect { x, y, size })
        });
    }

    /// Sets which triangles `CULL_FACE` drops: `FRONT`, `BACK` or `FRONT_AND_BACK`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `mode`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "cullFace", alias = "glCullFace")]
    pub fn cull_face(&mut self, mode: u32) {
        self.call("cullFace", |ctx| parse("mode", mode).map(|faces| ctx.state.raster_mut().cull_faces = faces));
    }

    /// Sets which winding faces the front, for culling and for the stencil test: `CCW` or `CW`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `mode`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "frontFace", alias = "glFrontFace")]
    pub fn front_face(&mut self, mode: u32) {
        self.call("frontFace", |ctx| parse("mode", mode).map(|winding| ctx.state.raster_mut().front_face = winding));
    }

    /// Sets the width of lines, in pixels; at first 1. A draw clamps it to `ALIASED_LINE_WIDTH_RANGE`, and rounds it to a
    /// whole number unless the target is multisampled.
    ///
    /// # Errors
    /// `INVALID_VALUE` unless `width` is greater than 0.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "lineWidth", alias = "glLineWidth")]
    pub fn line_width(&mut self, width: f32) {
        self.call("lineWidth", |ctx| {
            ensure!(width > 0.0, INVALID_VALUE, "width is {width}, but must be greater than 0");
            ctx.state.raster_mut().line_width = width;
            Ok(())
        });
    }

    /// Sets the share of a pixel's samples that `SAMPLE_COVERAGE` keeps; with `invert`, the others.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "sampleCoverage", alias = "glSampleCoverage")]
    pub fn sample_coverage(&mut self, value: f32, invert: bool) {
        self.call("sampleCoverage", |ctx| {
            let raster = ctx.state.raster_mut();
            raster.coverage_value = clamp_unit(value);
            raster.coverage_invert = invert;
            Ok(())
        });
    }
}
