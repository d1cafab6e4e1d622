//! `clear` and its values, and `clearBuffer*`.

use std::sync::Arc;

use crate::context::scope::{Context, Scope};
use crate::debug::Watch;
use crate::gl;
use crate::gpu::{Clear, ClearColor, ColorClear};
use crate::state::{Result, bad_enum, clamp_unit};

/// What a call asks to have cleared.
#[derive(Clone, Copy, Default)]
struct Request {
    /// With the draw buffers, as a bit mask.
    color: Option<(ClearColor, u8)>,
    depth: Option<f32>,
    stencil: Option<i32>,
}

impl Context {
    /// Sets the colour that [`clear`](Self::clear) writes.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "clearColor", alias = "glClearColor")]
    pub fn clear_color(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        let color = [red, green, blue, alpha];
        self.local.state.clear.color =
            if self.api().is_es3() || self.api().renders_floats() { color } else { color.map(clamp_unit) };
    }

    /// Sets the depth that [`clear`](Self::clear) writes, clamped to 0..=1.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "clearDepth", alias = "glClearDepthf")]
    pub fn clear_depth(&mut self, depth: f32) {
        self.local.state.clear.depth = clamp_unit(depth);
    }

    /// Sets the stencil value that [`clear`](Self::clear) writes. Its low 8 bits count: 300 clears to 44.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "clearStencil", alias = "glClearStencil")]
    pub fn clear_stencil(&mut self, stencil: i32) {
        self.local.state.clear.stencil = stencil;
    }

    /// Clears the buffers in `mask`: any of `COLOR_BUFFER_BIT`, `DEPTH_BUFFER_BIT` and `STENCIL_BUFFER_BIT`.
    ///
    /// It obeys the scissor, the colour and depth masks, and the front stencil write mask, and does nothing while
    /// `RASTERIZER_DISCARD` is on.
    ///
    /// # Errors
    /// `INVALID_VALUE` for any other bit, `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer. In
    /// `WebGl2`, `INVALID_OPERATION` if it would clear a buffer of integers, which `Gles3` leaves as it is.
    ///
    /// [WebGL 1.0, 5.14.11](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.11)
    #[doc(alias = "glClear")]
    pub fn clear(&mut self, mask: u32) {
        self.clear_with("clear", |ctx| {
            let unknown = mask & !(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
            ensure!(unknown == 0, INVALID_VALUE, "mask has the bits {unknown:#X}, which are no _BUFFER_BIT");
            let values = &ctx.state.clear;
            Ok(Request {
                color: (mask & gl::COLOR_BUFFER_BIT != 0).then_some((ClearColor::Floats(values.color), u8::MAX)),
                depth: (mask & gl::DEPTH_BUFFER_BIT != 0).then_some(values.depth),
                stencil: (mask & gl::STENCIL_BUFFER_BIT != 0).then_some(values.stencil),
            })
        });
    }

    /// Clears one `COLOR` draw buffer of floats or fixed point to four `values`, or the `DEPTH` buffer to one. It obeys
    /// what [`clear`](Self::clear) obeys.
    ///
    /// # Errors
    /// `INVALID_ENUM` for another `buffer`. `INVALID_VALUE` for too few `values`, or a `draw_buffer` past the last; depth
    /// and stencil have only 0. `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer. In `WebGl2`,
    /// `INVALID_OPERATION` for a draw buffer of another kind of number, which `Gles3` leaves as it is.
    ///
    /// [WebGL 2.0, 3.7.11](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.11)
    #[doc(alias = "clearBufferfv", alias = "glClearBufferfv")]
    pub fn clear_bufferfv(&mut self, buffer: u32, draw_buffer: i32, values: &[f32]) {
        self.clear_with("clearBufferfv", |ctx| {
            ctx.check_cleared(buffer, draw_buffer, &[gl::COLOR, gl::DEPTH], "COLOR or DEPTH")?;
            Ok(match buffer {
                gl::COLOR => Request::of_color(ClearColor::Floats(first(values)?), draw_buffer),
                _ => Request { depth: Some(clamp_unit(first::<_, 1>(values)?[0])), ..Request::default() },
            })
        });
    }

    /// Clears one `COLOR` draw buffer of signed integers to four `values`, or the `STENCIL` buffer to the low 8 bits of
    /// one, under the front write mask.
    ///
    /// # Errors
    /// As [`clear_bufferfv`](Self::clear_bufferfv).
    ///
    /// [WebGL 2.0, 3.7.11](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.11)
    #[doc(alias = "clearBufferiv", alias = "glClearBufferiv")]
    pub fn clear_bufferiv(&mut self, buffer: u32, draw_buffer: i32, values: &[i32]) {
        self.clear_with("clearBufferiv", |ctx| {
            ctx.check_cleared(buffer, draw_buffer, &[gl::COLOR, gl::STENCIL], "COLOR or STENCIL")?;
            Ok(match buffer {
                gl::COLOR => Request::of_color(ClearColor::Ints(first(values)?), draw_buffer),
                _ => Request { stencil: Some(first::<_, 1>(values)?[0]), ..Request::default() },
            })
        });
    }

    /// Clears one `COLOR` draw buffer of unsigned integers to four `values`.
    ///
    /// # Errors
    /// As [`clear_bufferfv`](Self::clear_bufferfv).
    ///
    /// [WebGL 2.0, 3.7.11](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.11)
    #[doc(alias = "clearBufferuiv", alias = "glClearBufferuiv")]
    pub fn clear_bufferuiv(&mut self, buffer: u32, draw_buffer: i32, values: &[u32]) {
        self.clear_with("clearBufferuiv", |ctx| {
            ctx.check_cleared(buffer, draw_buffer, &[gl::COLOR], "COLOR")?;
            Ok(Request::of_color(ClearColor::Uints(first(values)?), draw_buffer))
        });
    }

    /// Clears depth and stencil at once, each under its write mask. `buffer` is `DEPTH_STENCIL`.
    ///
    /// # Errors
    /// As [`clear_bufferfv`](Self::clear_bufferfv).
    ///
    /// [WebGL 2.0, 3.7.11](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.11)
    #[doc(alias = "clearBufferfi", alias = "glClearBufferfi")]
    pub fn clear_bufferfi(&mut self, buffer: u32, draw_buffer: i32, depth: f32, stencil: i32) {
        self.clear_with("clearBufferfi", |ctx| {
            ctx.check_cleared(buffer, draw_buffer, &[gl::DEPTH_STENCIL], "DEPTH_STENCIL")?;
            Ok(Request { color: None, depth: Some(clamp_unit(depth)), stencil: Some(stencil) })
        });
    }

    #[inline]
    fn clear_with(&mut self, name: &'static str, parse: impl Fn(&Scope<'_>) -> Result<Request>) {
        self.call(name, |ctx| {
            ctx.unless_watched(|ctx| ctx.clear(parse(ctx)?), |ctx, watch| ctx.watched_clear(watch, parse(ctx)))
        });
    }
}

impl Request {
    fn of_color(value: ClearColor, draw_buffer: i32) -> Self {
        Self { color: Some((value, 1 << draw_buffer)), ..Self::default() }
    }
}

fn first<T: Copy, const N: usize>(values: &[T]) -> Result<[T; N]> {
    let given = values.len();
    values.first_chunk().copied().ok_or_else(|| error!(INVALID_VALUE, "{given} values were given, but it needs {N}"))
}

impl Scope<'_> {
    fn check_cleared(&self, buffer: u32, draw_buffer: i32, buffers: &[u32], allowed: &str) -> Result<()> {
        self.api().require_es3()?;
        if !buffers.contains(&buffer) {
            return Err(bad_enum("buffer", buffer, allowed));
        }
        let last = if buffer == gl::COLOR { self.color_attachments() as i32 - 1 } else { 0 };
        let exists = (0..=last).contains(&draw_buffer);
        ensure!(exists, INVALID_VALUE, "drawbuffer is {draw_buffer}, but must be from 0 to {last} for this buffer");
        Ok(())
    }

    fn clear(&mut self, Request { color, depth, stencil }: Request) -> Result<()> {
        let target = Arc::clone(self.target()?);
        let formats = &target.formats;
        let state = &*self.state;
        if let Some((value, buffers)) = color.filter(|_| state.api().webgl && state.api().is_es3()) {
            let others = buffers & formats.drawn() & !formats.holding(value.scalar());
            ensure!(
                others == 0,
                INVALID_OPERATION,
                "draw buffer {} does not hold {}; clear it with the clear_buffer call of its own type",
                others.trailing_zeros(),
                value.scalar().plural()
            );
        }
        if stencil.is_some() && formats.has_stencil {
            self.diagnostics.warnings.check_clear(state);
        }
        let Some(rect) = state.region.writable(target.size).filter(|_| !state.rasterizer_discard) else {
            return Ok(());
        };
        let clear = Clear {
            rect,
            color: color.map(|(value, buffers)| ColorClear { value, buffers, masks: state.blend().color_masks() }),
            depth: depth.filter(|_| state.depth().write),
            stencil: stencil.map(|value| (value as u8, state.stencil().front.write_mask8())),
        };
        Ok(clear.record(self.gpu, &target, &state.debug_groups)?)
    }

    #[cold]
    fn watched_clear(&mut self, watch: &mut Watch, request: Result<Request>) -> Result<()> {
        let stencil = request.as_ref().ok().and_then(|request| request.stencil);
        let before = self.observe(watch)?;
        let outcome = request.and_then(|request| self.clear(request)).and_then(|()| self.target().cloned());
        let after = self.observe(watch)?;
        watch.add_clear(self.state, stencil, outcome.as_deref(), [before, after]);
        outcome.map(drop)
    }
}
