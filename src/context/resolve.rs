//! The one place that decides what is still valid.
//!
//! State sets a dirty bit when it changes, and a table raises its revision when it lends an object for a change. No
//! call has to say what it spoiled, and a change that another context of the share group made is seen like any other.

use std::sync::Arc;

use super::outputs;
use super::samplers::follow_samplers;
use crate::gpu::{Gpu, Lowered, Occlusion, Target, TextureSet};
use crate::object::{Executable, OwnObjects, ShareGroup};
use crate::state::{Dirty, Program, Result, State};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Revisions {
    textures: u64,
    samplers: u64,
    renderbuffers: u64,
    framebuffers: u64,
    vertex_arrays: u64,
    drawing_buffer: u64,
    /// 0 without one.
    executable: u64,
}

/// What the bindings came to when they were last followed.
#[derive(Default)]
pub(super) struct Resolved {
    revisions: Revisions,
    target: Option<Arc<Target>>,
    textures: TextureSet,
    has_textures: bool,
    /// Whether the checks that only state decides have passed.
    checked: bool,
    lowered: Lowered,
}

#[inline]
fn executable<'a>(state: &State, shared: &'a ShareGroup) -> Option<&'a Executable> {
    shared.programs[state.program()?].executable()
}

impl Resolved {
    /// Forgets all that has been spoiled since the last call.
    #[inline(always)]
    fn collect_changes(&mut self, state: &mut State, own: &OwnObjects, shared: &ShareGroup) {
        let now = Revisions {
            textures: shared.textures.revision(),
            samplers: shared.samplers.revision(),
            renderbuffers: shared.renderbuffers.revision(),
            framebuffers: own.framebuffers.revision(),
            vertex_arrays: own.vertex_arrays.revision(),
            drawing_buffer: own.drawing_buffer.revision(),
            executable: executable(state, shared).map_or(0, Executable::revision),
        };
        let mut dirty = state.take_dirty();
        if now != self.revisions {
            dirty |= self.revisions.spoiled_by(&now, state);
            self.revisions = now;
        }
        if !(dirty - Dirty::STENCIL).is_empty() {
            self.forget(dirty);
        }
        self.lowered.invalidate(dirty);
    }

    fn forget(&mut self, dirty: Dirty) {
        self.checked = false;
        if dirty.contains(Dirty::FRAMEBUFFER) {
            self.target = None;
        }
        if dirty.intersects(Dirty::TEXTURES | Dirty::FRAMEBUFFER | Dirty::PROGRAM) {
            self.has_textures = false;
            self.textures.clear();
        }
    }

    /// Lets go of the images and the shaders that the next draw would not use.
    pub fn release_stale(&mut self, state: &mut State, own: &OwnObjects, shared: &ShareGroup) {
        self.collect_changes(state, own, shared);
        self.lowered.release_old_program();
    }

    /// The bound framebuffer, if it is complete.
    #[inline(always)]
    pub fn target(
        &mut self,
        state: &mut State,
        own: &mut OwnObjects,
        shared: &mut ShareGroup,
        gpu: &mut Gpu,
    ) -> Result<&Arc<Target>> {
        self.collect_changes(state, own, shared);
        match &mut self.target {
            Some(target) => Ok(target),
            empty => Ok(empty.insert(follow_framebuffer(state, own, shared, gpu)?)),
        }
    }

    /// Follows [`target`](Self::target). Checks what does not depend on a draw's arguments, and returns the program;
    /// `None` where GLES draws nothing for want of one.
    #[inline]
    pub fn program(
        &mut self,
        state: &mut State,
        own: &mut OwnObjects,
        shared: &mut ShareGroup,
        gpu: &mut Gpu,
    ) -> Result<Option<Program>> {
        if self.revisions.executable == 0 {
            ensure!(!state.api().webgl, INVALID_OPERATION, "no linked program is in use; call use_program first");
            return Ok(None);
        }
        if !self.checked {
            self.check(state, own, shared, gpu)?;
        }
        Ok(state.program())
    }

    /// The occlusion query that draws count for.
    pub fn occlusion(&mut self) -> &mut Option<Occlusion> {
        &mut self.lowered.occlusion
    }

    /// How many triangles the last draw had, if it was made one at a time.
    #[inline]
    pub fn take_drawn_singly(&mut self) -> Option<u64> {
        self.lowered.drawn_singly.take()
    }

    /// For a draw whose [`program`](Self::program) has been found.
    #[inline]
    pub fn parts(&mut self) -> (&Arc<Target>, &TextureSet, &mut Lowered) {
        (self.target.as_ref().expect("the target was resolved"), &self.textures, &mut self.lowered)
    }

    fn check(&mut self, state: &mut State, own: &mut OwnObjects, shared: &mut ShareGroup, gpu: &mut Gpu) -> Result<()> {
        if state.api().webgl {
            own.vertex_array(state).check_buffers_present()?;
            if let Some(executable) = executable(state, shared).filter(|_| state.api().is_es3()) {
                own.vertex_array(state).check_numbers(state, executable.interface())?;
            }
        }
        // Gathering a texture's levels can move an image that is attached too, so all is followed again after it.
        while !self.has_textures {
            let target = self.target.as_ref().expect("the target was resolved");
            self.has_textures = follow_samplers(&mut self.textures, target, state, own, shared, gpu)?;
            self.target(state, own, shared, gpu)?;
        }
        let target = self.target.as_ref().expect("the target was resolved");
        outputs::check(state, target, executable(state, shared).expect("the program is linked"))?;
        self.checked = true;
        Ok(())
    }
}

impl Revisions {
    fn spoiled_by(&self, now: &Self, state: &State) -> Dirty {
        let attachments = |of: &Self| [of.textures, of.renderbuffers, of.framebuffers];
        let mut dirty = Dirty::empty();
        dirty.set(Dirty::TEXTURES, self.textures != now.textures || self.samplers != now.samplers);
        dirty.set(Dirty::VERTICES, self.vertex_arrays != now.vertex_arrays);
        dirty.set(Dirty::PROGRAM, self.executable != now.executable);
        let framebuffer = match state.framebuffer() {
            Some(_) => attachments(self) != attachments(now),
            None => self.drawing_buffer != now.drawing_buffer,
        };
        dirty.set(Dirty::FRAMEBUFFER, framebuffer);
        dirty
    }
}

fn follow_framebuffer(
    state: &State,
    own: &mut OwnObjects,
    shared: &mut ShareGroup,
    gpu: &mut Gpu,
) -> Result<Arc<Target>> {
    match state.framebuffer() {
        Some(handle) => own.framebuffers[handle].target(shared, gpu, state.api(), own.framebuffers.label(handle)?),
        None => own.drawing_buffer.target(gpu),
    }
}
