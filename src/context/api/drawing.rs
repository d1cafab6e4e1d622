//! Draw calls.

use super::draw_checks::{CheckedDraw, DrawCall, DrawSource};
use crate::context::scope::{Context, Scope};
use crate::debug::Watch;
use crate::gpu::{ClientMemory, Draw, Fault, Gpu, GpuProgram, Lowered, NoClientMemory, VertexInput};
use crate::object::{BufferObject, QueryTarget, Table};
use crate::state::{Buffer, Result};

impl Context {
    /// Draws `count` vertices from `first` on, as the primitives that `mode` names.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `mode`; `INVALID_VALUE` for a negative argument;
    /// `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer; `INVALID_OPERATION` if an array has no
    /// buffer. In WebGL also without a linked program, if a vertex lies outside its buffer (OpenGL ES reads zeros
    /// there), if a sampler reads the image that is drawn to, or if the faces differ in stencil reference or masks.
    ///
    /// [WebGL 1.0, 5.14.11](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.11)
    #[doc(alias = "drawArrays", alias = "glDrawArrays")]
    #[inline]
    pub fn draw_arrays(&mut self, mode: u32, first: i32, count: i32) {
        let call = DrawCall { mode, count, source: DrawSource::Arrays { first }, instances: None };
        self.draw("drawArrays", call, &NoClientMemory);
    }

    /// Draws the vertices that `count` indices of type `ty` name, from byte `offset` of the buffer
    /// that is bound to `ELEMENT_ARRAY_BUFFER`.
    ///
    /// # Errors
    /// As [`draw_arrays`](Self::draw_arrays); also `INVALID_ENUM` for an unknown `ty`, and
    /// `INVALID_OPERATION` if the indices do not lie within the buffer.
    ///
    /// [WebGL 1.0, 5.14.11](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.11)
    #[doc(alias = "drawElements", alias = "glDrawElements")]
    #[inline]
    pub fn draw_elements(&mut self, mode: u32, count: i32, ty: u32, offset: i64) {
        let call = DrawCall { mode, count, source: DrawSource::Elements { ty, offset }, instances: None };
        self.draw("drawElements", call, &NoClientMemory);
    }

    /// As [`draw_arrays`](Self::draw_arrays), `instances` times over.
    ///
    /// [`ANGLE_instanced_arrays`](https://registry.khronos.org/webgl/extensions/ANGLE_instanced_arrays/)
    #[doc(alias = "drawArraysInstancedANGLE", alias = "glDrawArraysInstancedANGLE")]
    pub fn draw_arrays_instanced(&mut self, mode: u32, first: i32, count: i32, instances: i32) {
        let call = DrawCall { mode, count, source: DrawSource::Arrays { first }, instances: Some(instances) };
        self.draw("drawArraysInstancedANGLE", call, &NoClientMemory);
    }

    /// As [`draw_elements`](Self::draw_elements), `instances` times over.
    ///
    /// [`ANGLE_instanced_arrays`](https://registry.khronos.org/webgl/extensions/ANGLE_instanced_arrays/)
    #[doc(alias = "drawElementsInstancedANGLE", alias = "glDrawElementsInstancedANGLE")]
    pub fn draw_elements_instanced(&mut self, mode: u32, count: i32, ty: u32, offset: i64, instances: i32) {
        let call = DrawCall { mode, count, source: DrawSource::Elements { ty, offset }, instances: Some(instances) };
        self.draw("drawElementsInstancedANGLE", call, &NoClientMemory);
    }

    /// As [`draw_elements`](Self::draw_elements). `start` and `end` are a hint, which is not needed.
    ///
    /// # Errors
    /// Also `INVALID_VALUE` if `start` is past `end`.
    ///
    /// [WebGL 2.0, 3.7.9](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.9)
    #[doc(alias = "drawRangeElements", alias = "glDrawRangeElements")]
    pub fn draw_range_elements(&mut self, mode: u32, start: u32, end: u32, count: i32, ty: u32, offset: i64) {
        let call = DrawCall { mode, count, source: DrawSource::Elements { ty, offset }, instances: None };
        self.draw_range(call, start, end, &NoClientMemory);
    }

    /// Switches warming on or off. It is off in a new or restored context.
    ///
    /// The first draw with a new combination of program, state, attribute formats and framebuffer
    /// formats must wait for a pipeline to be compiled. While warming is on, a draw is checked as always
    /// but draws nothing: it has its pipeline compiled on another thread. So run a frame's draws once
    /// while the program is loading, and no real frame stalls. Clears and all other calls act as always.
    ///
    /// [`finish`](Self::finish) waits for that thread. A real draw that comes too soon waits for its own
    /// pipeline alone, and counts in [`Stats::pipeline_misses`](crate::Stats::pipeline_misses).
    ///
    /// ```no_run
    /// # fn draw_scene(_: &mut stencil_gl::Context) {}
    /// # let mut ctx = stencil_gl::Context::builder(64, 64).build()?;
    /// ctx.set_warming(true);
    /// draw_scene(&mut ctx);
    /// ctx.set_warming(false);
    /// # Ok::<(), stencil_gl::BuildError>(())
    /// ```
    #[doc(alias = "precompile", alias = "warm_up")]
    pub fn set_warming(&mut self, on: bool) {
        self.call("setWarming", |ctx| {
            ctx.state.warming = on;
            Ok(())
        });
    }

    #[inline]
    pub(crate) fn draw(&mut self, name: &'static str, call: DrawCall, client: &dyn ClientMemory) {
        self.call(name, |ctx| ctx.draw_as(0, call, client));
    }

    pub(crate) fn draw_range(&mut self, call: DrawCall, start: u32, end: u32, client: &dyn ClientMemory) {
        self.call("drawRangeElements", |ctx| {
            ctx.api().require_es3()?;
            ensure!(start <= end, INVALID_VALUE, "start is {start}, which is past end, {end}");
            ctx.draw_as(0, call, client)
        });
    }
}

impl Scope<'_> {
    /// Makes a draw whose `gl_DrawID` is `id`.
    #[inline]
    pub(in crate::context) fn draw_as(&mut self, id: u32, call: DrawCall, client: &dyn ClientMemory) -> Result<()> {
        self.unless_watched(
            |ctx| ctx.draw(id, call, client).map(drop),
            |ctx, watch| ctx.watched_draw(watch, id, call, client),
        )
    }

    /// Checks draws that are to follow each other, so that all are made or none.
    pub(in crate::context) fn check_draws(&mut self, calls: &[DrawCall], client: &dyn ClientMemory) -> Result<()> {
        let mut vertices = 0u64;
        for &call in calls {
            if let Some(checked) = self.check_draw(call, client)?.filter(|checked| checked.captured) {
                vertices = vertices.saturating_add(checked.captured_vertices());
                self.own.transform_feedback(self.state).destinations(&self.shared.buffers, checked.mode, vertices)?;
            }
        }
        Ok(())
    }

    /// Returns the draw, unless it had nothing to draw.
    #[inline]
    fn draw<'a>(&mut self, id: u32, call: DrawCall, client: &'a dyn ClientMemory) -> Result<Option<CheckedDraw<'a>>> {
        let Some(checked) = self.check_draw(call, client)? else { return Ok(None) };
        if checked.captured && !self.state.warming {
            self.capture(id, &checked)?;
        }
        if !self.state.rasterizer_discard {
            let record = |ctx: &mut Self| {
                ctx.with_room(|ctx| {
                    ctx.with_draw(id, &checked, |draw, gpu, lowered, program, buffers| {
                        draw.record(gpu, lowered, program, buffers)
                    })
                })
            };
            if self.state.blend().is_alike() {
                record(self)?
            } else {
                self.draw_with_own_blending(record)?
            }
            if let Some(triangles) = self.resolved.take_drawn_singly() {
                self.diagnostics.warnings.note_faces_in_order(self.state.stencil(), triangles);
            }
        }
        Ok(Some(checked))
    }

    /// Runs `record` again, without the copies that are kept only for speed, if the budget had no room for it.
    #[inline(always)]
    fn with_room(&mut self, record: impl Fn(&mut Self) -> std::result::Result<(), Fault>) -> Result<()> {
        match record(self) {
            Err(Fault::OverBudget(_)) => {
                self.gpu.flush()?;
                self.shared.drop_copies(self.gpu);
                Ok(record(self)?)
            }
            outcome => Ok(outcome?),
        }
    }

    #[inline(never)]
    fn capture(&mut self, id: u32, checked: &CheckedDraw<'_>) -> Result<()> {
        let vertices = checked.captured_vertices();
        let destinations =
            self.own.transform_feedback(self.state).destinations(&self.shared.buffers, checked.mode, vertices)?;
        self.with_room(|ctx| {
            ctx.with_draw(id, checked, |draw, gpu, lowered, program, buffers| {
                draw.capture(gpu, lowered, program, buffers, &destinations)
            })
        })?;
        self.own.transform_feedback_mut(self.state).advance(vertices);
        if let Some(query) = self.active_query(QueryTarget::PrimitivesWritten) {
            self.own.queries[query].count_primitives(vertices / u64::from(checked.mode.as_list().1));
        }
        Ok(())
    }

    #[cold]
    fn watched_draw(&mut self, watch: &mut Watch, id: u32, call: DrawCall, client: &dyn ClientMemory) -> Result<()> {
        if self.state.warming {
            return self.draw(id, call, client).map(drop);
        }
        let before = self.observe(watch)?;
        let outcome = self.draw(id, call, client);
        let values = [before, self.observe(watch)?];
        match outcome {
            Ok(Some(checked)) if !self.state.rasterizer_discard => {
                self.resolved.program(self.state, self.own, self.shared, self.gpu)?;
                self.with_draw(id, &checked, |draw, gpu, _, program, buffers| {
                    watch.add_draw(gpu, draw, program, buffers, values)
                })
            }
            Ok(_) => {
                let target = self.target()?.clone();
                watch.add_empty_draw(self.state, &target, values);
                Ok(())
            }
            Err(error) => {
                watch.add_refused_draw(self.state, &error, values);
                Err(error)
            }
        }
    }

    /// Lends `action` all that the GPU side needs for a draw.
    #[inline(always)]
    fn with_draw<T>(
        &mut self,
        id: u32,
        checked: &CheckedDraw<'_>,
        action: impl FnOnce(&Draw<'_>, &mut Gpu, &mut Lowered, &mut GpuProgram, &mut Table<Buffer, BufferObject>) -> T,
    ) -> T {
        let CheckedDraw { program, mode, elements, instances, overruns, client, .. } = *checked;
        let (target, textures, lowered) = self.resolved.parts();
        let attributes = self.own.vertex_array(self.state).attributes();
        let input = VertexInput { attributes, client, elements, instances, overruns };
        let executable = self.shared.programs[program].executable_mut().expect("the program is linked");
        let draw = Draw { state: self.state, target, textures, mode, input, id };
        action(&draw, self.gpu, lowered, executable.gpu_mut(), &mut self.shared.buffers)
    }
}
