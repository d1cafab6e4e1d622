//! Draw calls and their validation.

use super::error::{non_negative, parse, parse_among};
use super::extensions::Extension;
use super::{ClientMemory, Context, Result};
use crate::gpu::{Draw, Elements, IndexData, NoClientMemory, index_range, locations};
use crate::lower::FixedKey;
use crate::state::{IndexType, Mode, Program};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Arrays { first: i32 },
    Elements { ty: u32, offset: i64 },
}

/// The arguments of any draw call, unchecked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct DrawCall {
    pub mode: u32,
    pub count: i32,
    pub source: Source,
    pub instances: Option<i32>,
}

#[derive(Clone, Copy)]
enum Start {
    Vertex(u32),
    Index(IndexType, u64),
}

impl Context {
    /// Draws `count` vertices from `first` on, as the primitives that `mode` names.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `mode`; `INVALID_VALUE` for a negative argument;
    /// `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer; `INVALID_OPERATION` if a vertex
    /// lies outside its buffer, and in WebGL also without a linked program, if a sampler reads the image
    /// that is drawn to, or if the faces differ in stencil reference or masks.
    ///
    /// [WebGL 1.0, 5.14.11](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.11)
    #[doc(alias = "drawArrays", alias = "glDrawArrays")]
    #[inline]
    pub fn draw_arrays(&mut self, mode: u32, first: i32, count: i32) {
        let call = DrawCall { mode, count, source: Source::Arrays { first }, instances: None };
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
        let call = DrawCall { mode, count, source: Source::Elements { ty, offset }, instances: None };
        self.draw("drawElements", call, &NoClientMemory);
    }

    /// As [`draw_arrays`](Self::draw_arrays), `instances` times over.
    ///
    /// [`ANGLE_instanced_arrays`](https://registry.khronos.org/webgl/extensions/ANGLE_instanced_arrays/)
    #[doc(alias = "drawArraysInstancedANGLE", alias = "glDrawArraysInstancedANGLE")]
    pub fn draw_arrays_instanced(&mut self, mode: u32, first: i32, count: i32, instances: i32) {
        let call = DrawCall { mode, count, source: Source::Arrays { first }, instances: Some(instances) };
        self.draw("drawArraysInstancedANGLE", call, &NoClientMemory);
    }

    /// As [`draw_elements`](Self::draw_elements), `instances` times over.
    ///
    /// [`ANGLE_instanced_arrays`](https://registry.khronos.org/webgl/extensions/ANGLE_instanced_arrays/)
    #[doc(alias = "drawElementsInstancedANGLE", alias = "glDrawElementsInstancedANGLE")]
    pub fn draw_elements_instanced(&mut self, mode: u32, count: i32, ty: u32, offset: i64, instances: i32) {
        let call = DrawCall { mode, count, source: Source::Elements { ty, offset }, instances: Some(instances) };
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
        self.light_call(name, |ctx| {
            if ctx.resolved.repeatable == Some(call) && ctx.watch.is_none() && ctx.try_repeat_draw()? {
                return Ok(());
            }
            ctx.draw_anew(call, client)
        });
    }

    /// Makes the checks that stencil state decides; the others have passed for the last draw.
    fn try_repeat_draw(&mut self) -> Result<bool> {
        self.settle();
        let (Some(target), Some(program), true) =
            (&self.resolved.target, self.state.program, self.resolved.textures_valid)
        else {
            return Ok(false);
        };
        self.check_stencil(target.formats.has_stencil)?;
        let executable = self.objects.programs[program].executable.as_mut().expect("the last draw used it");
        Ok(self.gpu.repeat_draw(&self.state.stencil, &mut executable.gpu)?)
    }

    fn draw_anew(&mut self, call: DrawCall, client: &dyn ClientMemory) -> Result<()> {
        self.resolved.repeatable = None;
        if self.state.warming {
            return self.try_draw(call, client);
        }
        self.unless_watched(
            |ctx| ctx.try_draw(call, client),
            |ctx, watch| {
                let outcome = ctx.watched_draw(watch, call, client);
                // The watch has made draws of its own.
                ctx.resolved.repeatable = None;
                outcome
            },
        )
    }

    #[inline]
    pub(super) fn try_draw(&mut self, call: DrawCall, client: &dyn ClientMemory) -> Result<()> {
        let instances = match call.instances {
            Some(instances) => {
                self.extensions.require(Extension::InstancedArrays).and(non_negative("primcount", instances))?
            }
            None => 1,
        };
        let mode: Mode = parse("mode", call.mode)?;
        let start = self.parse_source(call.source)?;
        let count: u32 = non_negative("count", call.count)?;
        let Some(program) = self.check_draw_state(mode)? else { return Ok(()) };
        let Some(elements) = self.elements(start, count, instances, client)? else { return Ok(()) };
        let client_arrays = self.check_attribute_ranges(program, elements.range, instances, client)?;
        if mode.primitives(count) == 0 {
            return Ok(());
        }

        let array = self.bound_vertex_array();
        let draw = Draw {
            state: &self.state,
            target: self.resolved.target.as_ref().expect("the state was checked"),
            textures: &self.resolved.textures,
            vertices: &self.objects.vertex_arrays[array].state,
            client,
            mode,
            elements,
            instances,
        };
        let executable = self.objects.programs[program].executable.as_mut().expect("the state was checked");
        self.gpu.draw(&draw, &mut executable.gpu, &mut self.objects.buffers)?;
        // The caller's memory can change without a call.
        let reads_client = client_arrays || matches!(elements.indices, Some((_, IndexData::Client(_))));
        self.resolved.repeatable = (!reads_client).then_some(call);
        Ok(())
    }

    #[inline]
    fn parse_source(&self, source: Source) -> Result<Start> {
        match source {
            Source::Arrays { first } => Ok(Start::Vertex(non_negative("first", first)?)),
            Source::Elements { ty, offset } => {
                let wide = self.extensions.has(Extension::ElementIndexUint);
                let ty = parse_among("type", ty, |ty| wide || ty != IndexType::U32)?;
                if !self.webgl() {
                    return Ok(Start::Index(ty, offset as u64));
                }
                let (offset, bytes): (u64, _) = (non_negative("offset", offset)?, ty.bytes() as u64);
                ensure!(offset.is_multiple_of(bytes), INVALID_OPERATION, "offset is {offset}, no multiple of {bytes}");
                Ok(Start::Index(ty, offset))
            }
        }
    }

    /// Checks what does not depend on the call's arguments, and resolves target and textures. Returns
    /// the program, or `None` where GLES draws nothing for want of one.
    #[inline]
    fn check_draw_state(&mut self, mode: Mode) -> Result<Option<Program>> {
        let has_stencil = self.target()?.formats.has_stencil;
        self.check_stencil(has_stencil)?;
        let Some(program) = self.state.program.filter(|&program| self.objects.programs[program].executable.is_some())
        else {
            ensure!(!self.webgl(), INVALID_OPERATION, "no linked program is in use; call use_program first");
            return Ok(None);
        };
        if self.webgl() {
            let unbacked = self.vertices().attributes.iter().position(|each| each.enabled && each.buffer.is_none());
            if let Some(index) = unbacked {
                return Err(no_array(index));
            }
            if self.extensions.has(Extension::DrawBuffers) {
                self.check_outputs(program)?;
            }
        }
        if !self.resolved.textures_valid {
            self.resolve_textures(program)?;
        }
        if self.state.blend.enabled && !self.extensions.has(Extension::FloatBlend) {
            self.check_blendable(mode)?;
        }
        Ok(Some(program))
    }

    #[inline]
    fn check_stencil(&mut self, has_stencil: bool) -> Result<()> {
        if self.webgl() && has_stencil && self.state.stencil.enabled {
            self.check_faces_agree()?;
        }
        self.warn_about_draw(has_stencil);
        Ok(())
    }

    /// `WEBGL_draw_buffers` forbids drawing into a buffer for which the shader has no output.
    fn check_outputs(&mut self, program: Program) -> Result<()> {
        let drawn = self.target()?.formats.drawn();
        let linked = &self.executable(program).gpu.linked;
        let missing = if linked.broadcasts { 0 } else { drawn & !linked.color_outputs };
        ensure!(
            missing == 0 || self.state.blend.color_mask == [false; 4],
            INVALID_OPERATION,
            "draw buffer {} is on, but the fragment shader does not write it; set it to NONE with draw_buffers",
            missing.trailing_zeros()
        );
        Ok(())
    }

    fn check_blendable(&mut self, mode: Mode) -> Result<()> {
        const FLOAT32: wgpu::TextureFormat = wgpu::TextureFormat::Rgba32Float;
        let formats = &self.resolved.target.as_ref().expect("the target was resolved").formats;
        let has_floats = formats.colors.iter().flatten().any(|color| color.format == FLOAT32);
        ensure!(
            !(has_floats && FixedKey::new(&self.state, formats, u8::MAX, mode).blends_into(FLOAT32)),
            INVALID_OPERATION,
            "blending into 32-bit floats needs EXT_float_blend, and the device's feature FLOAT32_BLENDABLE for that"
        );
        Ok(())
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
        let len = u64::from(count) * ty.bytes() as u64;
        let (data, range) = match self.vertices().element_buffer {
            None if self.webgl() => return Err(unbound()),
            _ if empty => return Ok(None),
            None => {
                let len = self.gpu.device.check_buffer_size(len)?;
                let bytes = client.bytes(offset, len).ok_or_else(unbound)?;
                (IndexData::Client(bytes), index_range(bytes, ty))
            }
            Some(buffer) => {
                let store = &mut self.objects.buffers[buffer];
                let size = store.bytes().len() as u64;
                ensure!(
                    offset.saturating_add(len) <= size,
                    INVALID_OPERATION,
                    "{count} indices at offset {offset} take {len} bytes, but the element buffer has {size}"
                );
                (IndexData::Buffer(buffer, offset as usize), store.index_range(offset as usize, count, ty))
            }
        };
        Ok(Some(Elements { count, range, indices: Some((ty, data)) }))
    }

    /// Returns whether the program reads a client-side array.
    #[inline]
    fn check_attribute_ranges(
        &self,
        program: Program,
        [first, last]: [u32; 2],
        instances: u32,
        client: &dyn ClientMemory,
    ) -> Result<bool> {
        let attributes = &self.vertices().attributes;
        let (mut per_vertex, mut per_instance, mut client_arrays) = (false, false, false);
        for index in locations(self.executable(program).gpu.locations).map(usize::from) {
            let attribute = &attributes[index];
            if !attribute.enabled {
                continue;
            }
            *(if attribute.divisor == 0 { &mut per_vertex } else { &mut per_instance }) = true;
            let element = attribute.element(last, instances - 1);
            let end = attribute.end_of(element);
            if let Some(buffer) = attribute.buffer {
                let size = self.objects.buffers[buffer].bytes().len() as u64;
                ensure!(
                    end <= size,
                    INVALID_OPERATION,
                    "element {element} of attribute {index} ends at byte {end}, but its buffer has {size}"
                );
            } else {
                let start = attribute.start_of(attribute.element(first, 0));
                let len = self.gpu.device.check_buffer_size(end - start)?;
                // A stray offset must not pass for an address because the draw starts far along it.
                let is_address = attribute.client_side && client.bytes(attribute.offset, 0).is_some();
                if !is_address || end == u64::MAX || client.bytes(start, len).is_none() {
                    return Err(no_array(index));
                }
                client_arrays = true;
            }
        }
        let allowed = per_vertex || !per_instance || !self.webgl();
        ensure!(allowed, INVALID_OPERATION, "WebGL needs at least one attribute array with a divisor of 0");
        Ok(client_arrays)
    }
}

fn no_array(index: usize) -> super::error::Error {
    error!(
        INVALID_OPERATION,
        "attribute {index} is enabled but has no buffer; give it one with vertex_attrib_pointer, or disable it"
    )
}
