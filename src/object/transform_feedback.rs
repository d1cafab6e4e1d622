//! Transform feedback objects.

use arrayvec::ArrayVec;

use super::buffer::BufferObject;
use super::share_group::ShareGroup;
use super::table::Table;
use crate::glsl::MAX_SEPARATE;
use crate::state::{Api, Buffer, BufferRange, GlEnum, Mode, Program, Result};

const BUFFERS: usize = MAX_SEPARATE as usize;

type Buffers = Table<Buffer, BufferObject>;

/// For each buffer of a draw, where its first vertex goes.
pub(crate) type Destinations = ArrayVec<(Buffer, u64), BUFFERS>;

struct Active {
    mode: Mode,
    program: Program,
    /// The bytes of a vertex in each buffer.
    strides: ArrayVec<u64, BUFFERS>,
    /// How many have been captured.
    vertices: u64,
    paused: bool,
}

/// It holds the buffers that it names, and while it is active the program.
#[derive(Default)]
pub(crate) struct TransformFeedbackObject {
    bindings: [BufferRange; BUFFERS],
    active: Option<Active>,
}

impl TransformFeedbackObject {
    #[inline]
    pub fn bindings(&self) -> &[BufferRange] {
        &self.bindings
    }

    #[inline]
    pub fn buffers(&self) -> impl Iterator<Item = Buffer> {
        self.bindings.iter().filter_map(|binding| binding.buffer)
    }

    pub fn is_active(&self) -> bool {
        self.active.is_some()
    }

    pub fn is_paused(&self) -> bool {
        self.active.as_ref().is_some_and(|active| active.paused)
    }

    #[inline]
    pub fn is_capturing(&self) -> bool {
        self.active.as_ref().is_some_and(|active| !active.paused)
    }

    pub fn check_inactive(&self) -> Result<()> {
        ensure!(!self.is_active(), INVALID_OPERATION, "transform feedback is active; end it first");
        Ok(())
    }

    #[inline]
    pub fn check_not_capturing(&self) -> Result<()> {
        ensure!(!self.is_capturing(), INVALID_OPERATION, "transform feedback is active; pause or end it first");
        Ok(())
    }

    /// For one that is not active.
    pub fn bind(&mut self, buffers: &mut Buffers, index: usize, range: BufferRange) {
        buffers.rebind(self.bindings[index].buffer, range.buffer);
        self.bindings[index] = range;
    }

    /// Lets go of every buffer that is `going`.
    pub fn release_buffers(&mut self, buffers: &mut Buffers, going: impl Fn(Buffer) -> bool) {
        for index in 0..BUFFERS {
            if let Some(buffer) = self.bindings[index].buffer.filter(|&buffer| going(buffer)) {
                buffers[buffer].capturing -= u32::from(self.is_active());
                self.bind(buffers, index, BufferRange::default());
            }
        }
    }

    pub fn begin(&mut self, shared: &mut ShareGroup, api: Api, mode: Mode, program: Option<Program>) -> Result<()> {
        self.check_inactive()?;
        let in_use = program.and_then(|program| Some((program, shared.programs[program].executable()?)));
        let (program, executable) = in_use.ok_or_else(|| error!(INVALID_OPERATION, "no linked program is in use"))?;
        let strides: ArrayVec<_, _> =
            executable.interface().capture_strides.iter().map(|&words| 4 * u64::from(words)).collect();
        ensure!(
            !strides.is_empty(),
            INVALID_OPERATION,
            "the program captures nothing; call transform_feedback_varyings before linking it"
        );
        for index in 0..strides.len() {
            shared.buffers[self.buffer(index)?].check_unmapped()?;
        }
        let repeats = |(index, binding): (usize, &BufferRange)| {
            binding.buffer.is_some() && self.bindings[..index].iter().any(|earlier| earlier.buffer == binding.buffer)
        };
        ensure!(
            !api.webgl || !self.bindings.iter().enumerate().any(repeats),
            INVALID_OPERATION,
            "WebGL lets a buffer be bound to only one index of TRANSFORM_FEEDBACK_BUFFER"
        );
        shared.rebind_program(None, Some(program));
        shared.programs[program].capturing += 1;
        self.buffers().for_each(|buffer| shared.buffers[buffer].capturing += 1);
        self.active = Some(Active { mode, program, strides, vertices: 0, paused: false });
        Ok(())
    }

    fn buffer(&self, index: usize) -> Result<Buffer> {
        let missing = || error!(INVALID_OPERATION, "no buffer is bound to index {index} of TRANSFORM_FEEDBACK_BUFFER");
        self.bindings[index].buffer.ok_or_else(missing)
    }

    /// Returns whether it was active.
    pub fn end(&mut self, shared: &mut ShareGroup) -> bool {
        let Some(Active { program, .. }) = self.active.take() else { return false };
        shared.programs[program].capturing -= 1;
        self.buffers().for_each(|buffer| shared.buffers[buffer].capturing -= 1);
        shared.rebind_program(Some(program), None);
        true
    }

    pub fn pause(&mut self) -> Result<()> {
        let active = self.active.as_mut().filter(|active| !active.paused);
        active
            .ok_or_else(|| error!(INVALID_OPERATION, "transform feedback is not active, or is paused already"))?
            .paused = true;
        Ok(())
    }

    pub fn resume(&mut self, program: Option<Program>) -> Result<()> {
        let active = self.active.as_mut().filter(|active| active.paused);
        let active = active.ok_or_else(|| error!(INVALID_OPERATION, "transform feedback is not paused"))?;
        ensure!(program == Some(active.program), INVALID_OPERATION, "another program is in use than it began with");
        active.paused = false;
        Ok(())
    }

    /// For one that is capturing: checks that it has room for so many more vertices.
    pub fn destinations(&self, buffers: &Buffers, mode: Mode, vertices: u64) -> Result<Destinations> {
        let active = self.active.as_ref().expect("it is capturing");
        ensure!(
            mode == active.mode,
            INVALID_OPERATION,
            "mode is {}, but transform feedback began with {}",
            mode.name(),
            active.mode.name()
        );
        let destination = |(index, &stride): (usize, &u64)| {
            let buffer = self.buffer(index)?;
            buffers[buffer].check_unmapped()?;
            let binding = self.bindings[index];
            let room = (binding.bytes_in(buffers[buffer].len()) / stride).saturating_sub(active.vertices);
            ensure!(
                vertices <= room,
                INVALID_OPERATION,
                "the draw has {vertices} vertices, but index {index} of TRANSFORM_FEEDBACK_BUFFER has room for {room}"
            );
            Ok((buffer, binding.offset + active.vertices * stride))
        };
        active.strides.iter().enumerate().map(destination).collect()
    }

    pub fn advance(&mut self, vertices: u64) {
        self.active.iter_mut().for_each(|active| active.vertices += vertices);
    }
}
