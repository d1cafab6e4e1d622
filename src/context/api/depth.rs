//! The depth test.

use crate::context::scope::Context;
use crate::state::{clamp_unit, parse};

impl Context {
    /// Sets the depth test: a fragment passes when `its depth func the stored depth` holds.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `func`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "depthFunc", alias = "glDepthFunc")]
    pub fn depth_func(&mut self, func: u32) {
        self.call("depthFunc", |ctx| parse("func", func).map(|func| ctx.state.depth_mut().func = func));
    }

    /// Sets whether draws and clears may write depth.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "depthMask", alias = "glDepthMask")]
    pub fn depth_mask(&mut self, write: bool) {
        self.call("depthMask", |ctx| {
            ctx.state.depth_mut().write = write;
            Ok(())
        });
    }

    /// Sets the depths to which the near and the far plane map, each clamped to 0..=1.
    ///
    /// # Errors
    /// In WebGL, `INVALID_OPERATION` if `near` is greater than `far`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "depthRange", alias = "glDepthRangef")]
    pub fn depth_range(&mut self, near: f32, far: f32) {
        self.call("depthRange", |ctx| {
            let reversed = near > far;
            ensure!(
                !(reversed && ctx.api().webgl),
                INVALID_OPERATION,
                "zNear is {near}, but must not exceed zFar, {far}"
            );
            let depth = ctx.state.depth_mut();
            depth.near = clamp_unit(near);
            depth.far = clamp_unit(far);
            Ok(())
        });
    }

    /// Sets what `POLYGON_OFFSET_FILL` adds to a triangle's depth: `factor` times its slope, plus
    /// `units` times the smallest difference that the depth buffer resolves.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "polygonOffset", alias = "glPolygonOffset")]
    pub fn polygon_offset(&mut self, factor: f32, units: f32) {
        self.call("polygonOffset", |ctx| {
            let raster = ctx.state.raster_mut();
            raster.offset_factor = factor;
            raster.offset_units = units;
            Ok(())
        });
    }
}
