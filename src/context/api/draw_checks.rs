//! Whether a draw is valid, and which vertices it has.

use crate::context::scope::Scope;
use crate::gpu::{ClientMemory, Elements, IndexData, VertexInput, scan_indices};
use crate::object::VertexArrayObject;
use crate::state::{Extension, IndexType, Mode, Program, Result, locations, non_negative, parse, parse_among};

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
pub(super) struct CheckedDraw<'a> {
    pub program: Program,
    pub mode: Mode,
    pub elements: Elements<'a>,
    pub instances: u32,
    pub overruns: bool,
    /// Whether transform feedback captures it.
    pub captured: bool,
    pub client: &'a dyn ClientMemory,
}

/// How many vertices transform feedback takes of a list.
fn captured_vertices(mode: Mode, count: u32, instances: u32) -> u64 {
    (u64::from(mode.primitives(count)) * u64::from(mode.as_list().1)).saturating_mul(instances.into())
}

impl CheckedDraw<'_> {
    pub fn captured_vertices(&self) -> u64 {
        captured_vertices(self.mode, self.elements.count, self.instances)
    }
}

impl Scope<'_> {
    #[inline(always)]
    pub(super) fn check_draw<'a>(
        &mut self,
        call: DrawCall,
        client: &'a dyn ClientMemory,
    ) -> Result<Option<CheckedDraw<'a>>> {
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

        let captured =
            api.is_es3() && self.check_buffers(program, mode, start, captured_vertices(mode, count, instances))?;
        let Some(elements) = self.elements(start, count, instances, client)? else { return Ok(None) };
        let attributes = self.own.vertex_array(self.state).attributes();
        let input = VertexInput { attributes, client, elements, instances, overruns: false };
        let used = self.shared.programs[program].executable().expect("the program is linked").locations();
        let overrun = VertexArrayObject::check_ranges(&input, used, &self.shared.buffers, self.gpu.device(), api)?;
        if let Some(overrun) = &overrun {
            self.diagnostics.warnings.note_overrun(overrun);
        }
        let overruns = overrun.is_some();
        Ok((mode.primitives(count) > 0).then_some(CheckedDraw {
            program,
            mode,
            elements,
            instances,
            overruns,
            captured,
            client,
        }))
    }

    /// Checks the buffers of uniform blocks and of transform feedback. Returns whether the draw is captured.
    fn check_buffers(&self, program: Program, mode: Mode, start: Start, vertices: u64) -> Result<bool> {
        let webgl = self.api().webgl;
        let buffers = &self.shared.buffers;
        let executable = self.shared.programs[program].executable().expect("the program is linked");
        for (block, &index) in executable.interface().blocks.iter().zip(executable.block_bindings()) {
            let range = self.state.uniform_buffers[usize::from(index)];
            range.buffer.map(|buffer| buffers[buffer].check_unmapped()).transpose()?;
            if webgl {
                let bytes = range.buffer.map_or(0, |buffer| range.bytes_in(buffers[buffer].len()));
                ensure!(
                    bytes >= block.bytes.into(),
                    INVALID_OPERATION,
                    "the block {} takes {} bytes, but index {index} of UNIFORM_BUFFER has {bytes}",
                    block.name,
                    block.bytes
                );
                range.buffer.map(|buffer| self.check_bound_once(buffer)).transpose()?;
            }
        }

        let feedback = self.own.transform_feedback(self.state);
        if webgl && feedback.buffers().next().is_some() {
            let attributes = self.own.vertex_array(self.state).attributes();
            let arrays = locations(executable.locations()).map(|at| &attributes[at]).filter(|array| array.enabled);
            arrays.filter_map(|array| array.buffer).try_for_each(|buffer| self.check_bound_once(buffer))?;
        }
        if !feedback.is_capturing() {
            return Ok(false);
        }
        ensure!(
            matches!(start, Start::Vertex(_)),
            INVALID_OPERATION,
            "transform feedback captures no draw with indices; pause it"
        );
        feedback.destinations(buffers, mode, vertices)?;
        if webgl {
            feedback.buffers().try_for_each(|buffer| self.check_bound_once(buffer))?;
        }
        Ok(true)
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
                // `gl_VertexID` can be any `int`.
                let largest = i32::MAX as u32 - u32::from(!self.api().is_es3());
                ensure!(empty || last <= largest, INVALID_OPERATION, "first + count is past the largest GLint");
                return Ok((!empty).then_some(Elements {
                    count,
                    range: [first, last],
                    indices: None,
                    restarts: false,
                }));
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
        let restarts = self.state.primitive_restart && range.has_restart_index();
        Ok(range.vertices(restarts).map(|range| Elements { count, range, indices: Some((ty, data)), restarts }))
    }
}
