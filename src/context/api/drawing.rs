//! Draw calls and their validation.

use crate::context::scope::{Context, Scope};
use crate::debug::Watch;
use crate::gpu::{
    ClientMemory, Draw, Elements, Fault, Gpu, GpuProgram, IndexData, Lowered, NoClientMemory, VertexInput, scan_indices,
};
use crate::object::{BufferObject, Table, VertexArrayObject};
use crate::state::{Buffer, Extension, IndexType, Mode, Program, Result, non_negative, parse, parse_among};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DrawSource {
    Arrays { first: i32 },
    Elements { ty: u32, offset: i64 },
}

/// The arguments of any draw call, unchecked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct DrawCall {
    pub mode: u32,
    pub count: i32,
    pub source: DrawSource,
    pub instances: Option<i32>,
}

#[derive(Clone, Copy)]
enum Start {
    Vertex(u32),
    Index(IndexType, u64),
}

/// A draw that has passed every check, and has at least one primitive.
#[derive(Clone, Copy)]
struct CheckedDraw<'a> {
    program: Program,
    mode: Mode,
    elements: Elements<'a>,
    instances: u32,
    overruns: bool,
    client: &'a dyn ClientMemory,
}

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
        self.call(name, |ctx| {
            ctx.unless_watched(
                |ctx| ctx.draw(call, client).map(drop),
                |ctx, watch| ctx.watched_draw(watch, call, client),
            )
        });
    }
}

impl Scope<'_> {
    /// Returns the draw, unless it had nothing to draw.
    #[inline]
    fn draw<'a>(&mut self, call: DrawCall, client: &'a dyn ClientMemory) -> Result<Option<CheckedDraw<'a>>> {
        let Some(checked) = self.check_draw(call, client)? else { return Ok(None) };
        let record = |ctx: &mut Self| {
            ctx.with_draw(&checked, |draw, gpu, lowered, program, buffers| draw.record(gpu, lowered, program, buffers))
        };
        match record(self) {
            Err(Fault::OverBudget(_)) => {
                self.gpu.flush()?;
                self.shared.drop_copies(self.gpu);
                record(self)?;
            }
            outcome => outcome?,
        }
        Ok(Some(checked))
    }

    #[cold]
    fn watched_draw(&mut self, watch: &mut Watch, call: DrawCall, client: &dyn ClientMemory) -> Result<()> {
        if self.state.warming {
            return self.draw(call, client).map(drop);
        }
        let before = self.observe(watch)?;
        let outcome = self.draw(call, client);
        let values = [before, self.observe(watch)?];
        match outcome {
            Ok(Some(checked)) => {
                self.resolved.program(self.state, self.own, self.shared, self.gpu)?;
                self.with_draw(&checked, |draw, gpu, _, program, buffers| {
                    watch.add_draw(gpu, draw, program, buffers, values)
                })
            }
            Ok(None) => {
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
        checked: &CheckedDraw<'_>,
        action: impl FnOnce(&Draw<'_>, &mut Gpu, &mut Lowered, &mut GpuProgram, &mut Table<Buffer, BufferObject>) -> T,
    ) -> T {
        let CheckedDraw { program, mode, elements, instances, overruns, client } = *checked;
        let (target, textures, lowered) = self.resolved.parts();
        let attributes = self.own.vertex_array(self.state).attributes();
        let input = VertexInput { attributes, client, elements, instances, overruns };
        let executable = self.shared.programs[program].executable_mut().expect("the program is linked");
        let draw = Draw { state: self.state, target, textures, mode, input };
        action(&draw, self.gpu, lowered, executable.gpu_mut(), &mut self.shared.buffers)
    }

    #[inline(always)]
    fn check_draw<'a>(&mut self, call: DrawCall, client: &'a dyn ClientMemory) -> Result<Option<CheckedDraw<'a>>> {
        let api = self.api();
        let instances = match call.instances {
            Some(instances) => api.require(Extension::InstancedArrays).and(non_negative("primcount", instances))?,
            None => 1,
        };
        let mode: Mode = parse("mode", call.mode)?;
        let start = self.parse_source(call.source)?;
        let count: u32 = non_negative("count", call.count)?;

        let has_stencil = self.target()?.formats.has_stencil;
        if api.webgl && has_stencil && self.state.stencil().enabled {
            self.check_faces_agree()?;
        }
        self.diagnostics.warnings.check_draw(self.state.stencil(), has_stencil);
        let Some(program) = self.resolved.program(self.state, self.own, self.shared, self.gpu)? else {
            return Ok(None);
        };

        let Some(elements) = self.elements(start, count, instances, client)? else { return Ok(None) };
        let attributes = self.own.vertex_array(self.state).attributes();
        let input = VertexInput { attributes, client, elements, instances, overruns: false };
        let used = self.shared.programs[program].executable().expect("the program is linked").locations();
        let overrun = VertexArrayObject::check_ranges(&input, used, &self.shared.buffers, self.gpu.device(), api)?;
        if let Some(overrun) = &overrun {
            self.diagnostics.warnings.note_overrun(overrun);
        }
        let overruns = overrun.is_some();
        Ok((mode.primitives(count) > 0).then_some(CheckedDraw { program, mode, elements, instances, overruns, client }))
    }

    #[inline]
    fn parse_source(&self, source: DrawSource) -> Result<Start> {
        let (ty, offset) = match source {
            DrawSource::Arrays { first } => return Ok(Start::Vertex(non_negative("first", first)?)),
            DrawSource::Elements { ty, offset } => (ty, offset),
        };
        let wide = self.api().has(Extension::ElementIndexUint);
        let ty = parse_among("type", ty, |ty| wide || ty != IndexType::U32)?;
        if !self.api().webgl {
            return Ok(Start::Index(ty, offset as u64));
        }
        let offset: u64 = non_negative("offset", offset)?;
        let bytes = ty.bytes() as u64;
        ensure!(offset.is_multiple_of(bytes), INVALID_OPERATION, "offset is {offset}, no multiple of {bytes}");
        Ok(Start::Index(ty, offset))
    }

    /// The vertices that the call names; `None` if there are none.
    #[inline]
    fn elements<'a>(
        &mut self,
        start: Start,
        count: u32,
        instances: u32,
        client: &'a dyn ClientMemory,
    ) -> Result<Option<Elements<'a>>> {
        let empty = count == 0 || instances == 0;
        let (ty, offset) = match start {
            Start::Vertex(first) => {
                let last = first + count.saturating_sub(1);
                ensure!(empty || last < i32::MAX as u32, INVALID_OPERATION, "first + count is past the largest GLint");
                return Ok((!empty).then_some(Elements { count, range: [first, last], indices: None }));
            }
            Start::Index(ty, offset) => (ty, offset),
        };
        let unbound = || error!(INVALID_OPERATION, "no buffer is bound to ELEMENT_ARRAY_BUFFER");
        let (data, range) = match self.own.vertex_array(self.state).element_buffer() {
            None if self.api().webgl => return Err(unbound()),
            _ if empty => return Ok(None),
            None => {
                let len = self.gpu.device().check_buffer_size(u64::from(count) * ty.bytes() as u64)?;
                let bytes = client.bytes(offset, len).ok_or_else(unbound)?;
                (IndexData::Client(bytes), scan_indices(bytes, ty))
            }
            Some(buffer) => {
                let range = self.shared.buffers[buffer].index_range(self.gpu, offset, count, ty)?;
                (IndexData::Buffer(buffer, offset as usize), range)
            }
        };
        Ok(Some(Elements { count, range, indices: Some((ty, data)) }))
    }
}
