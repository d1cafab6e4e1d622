//! The one place that decides what is still valid.
//!
//! State sets a dirty bit when it changes, and a table raises its revision when it lends an object for a change. No
//! call has to say what it spoiled, and a change that another context of the share group made is seen like any other.

use std::sync::Arc;

use crate::format::Format;
use crate::gpu::{Gpu, Lowered, Sampled, Target, TextureSet};
use crate::lower::FixedKey;
use crate::object::{Executable, OwnObjects, ShareGroup};
use crate::state::{Dirty, Extension, Mode, Program, Result, State, TextureKind};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Revisions {
    textures: u64,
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

    /// For a draw whose [`program`](Self::program) has been found.
    #[inline]
    pub fn parts(&mut self) -> (&Arc<Target>, &TextureSet, &mut Lowered) {
        (self.target.as_ref().expect("the target was resolved"), &self.textures, &mut self.lowered)
    }

    fn check(&mut self, state: &mut State, own: &mut OwnObjects, shared: &mut ShareGroup, gpu: &mut Gpu) -> Result<()> {
        if state.api().webgl {
            own.vertex_array(state).check_buffers_present()?;
        }
        // Gathering a texture's levels can move an image that is attached too, so all is followed again after it.
        while !self.has_textures {
            self.follow_samplers(state, own, shared, gpu)?;
            self.target(state, own, shared, gpu)?;
        }
        let target = self.target.as_ref().expect("the target was resolved");
        check_outputs(state, target, executable(state, shared).expect("the program is linked"))?;
        check_blendable(state, target)?;
        self.checked = true;
        Ok(())
    }

    /// Fills `textures`, unless it finds a texture whose levels have to be gathered first; then it does that.
    fn follow_samplers(
        &mut self,
        state: &State,
        own: &OwnObjects,
        shared: &mut ShareGroup,
        gpu: &mut Gpu,
    ) -> Result<()> {
        let ShareGroup { programs, textures, .. } = shared;
        let executable =
            state.program().and_then(|program| programs[program].executable()).expect("the program is linked");
        let target = self.target.as_ref().expect("the target was resolved");
        executable.check_sampler_units()?;
        self.textures.clear();
        let mut gathered = false;
        for (index, (unit, kind)) in executable.sampler_bindings().enumerate() {
            let complete = own
                .texture(state, unit, kind)
                .and_then(|handle| Some((handle, textures[handle].sampled_levels(state.api())?)));
            let sampled = match complete {
                None => gpu.bindings.black(&mut gpu.recorder, kind == TextureKind::Cube)?,
                Some((handle, levels)) => match textures[handle].sampled(&gpu.device().caps, state.api(), levels) {
                    Some(sampled) => sampled,
                    None => {
                        textures[handle].gather(gpu, levels)?;
                        gathered = true;
                        continue;
                    }
                },
            };
            if state.framebuffer().is_some() && is_attached(&sampled, target) {
                // GLES leaves the result open, and programs that never read those texels rely on the draw.
                let can_copy = sampled.storage.texture.usage().contains(wgpu::TextureUsages::COPY_SRC);
                ensure!(
                    can_copy && !state.api().webgl,
                    INVALID_OPERATION,
                    "the texture on unit {unit} is also attached to the bound framebuffer; unbind it from one of them"
                );
                self.textures.attached |= 1 << index;
            }
            self.textures.push(gpu.device(), sampled);
        }
        if !gathered {
            gpu.bindings.bind(&gpu.recorder.device, &mut self.textures, &executable.interface().samplers)?;
            self.has_textures = true;
        }
        Ok(())
    }
}

impl Revisions {
    fn spoiled_by(&self, now: &Self, state: &State) -> Dirty {
        let attachments = |of: &Self| [of.textures, of.renderbuffers, of.framebuffers];
        let mut dirty = Dirty::empty();
        dirty.set(Dirty::TEXTURES, self.textures != now.textures);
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

fn is_attached(sampled: &Sampled, target: &Target) -> bool {
    target.images().any(|image| image.storage.texture == sampled.storage.texture && image.level < sampled.levels)
}

/// `WEBGL_draw_buffers` forbids drawing into a buffer for which the shader has no output.
fn check_outputs(state: &State, target: &Target, executable: &Executable) -> Result<()> {
    let interface = executable.interface();
    if !state.api().webgl || !state.api().has(Extension::DrawBuffers) || interface.broadcasts {
        return Ok(());
    }
    let missing = target.formats.drawn() & !interface.color_outputs;
    ensure!(
        missing == 0 || state.blend().color_mask == [false; 4],
        INVALID_OPERATION,
        "draw buffer {} is on, but the fragment shader does not write it; set it to NONE with draw_buffers",
        missing.trailing_zeros()
    );
    Ok(())
}

fn check_blendable(state: &State, target: &Target) -> Result<()> {
    if !state.blend().enabled {
        return Ok(());
    }
    for (index, color) in target.formats.colors.iter().enumerate() {
        let blends =
            color.and_then(|color| Format::stored_as(color.format)).is_none_or(|format| format.blends(state.api()));
        ensure!(
            blends
                || FixedKey::new(state, &target.formats, u8::MAX, Mode::Triangles).blended_colors() >> index & 1 == 0,
            INVALID_OPERATION,
            "blending into 32-bit floats needs EXT_float_blend, and the device's feature FLOAT32_BLENDABLE for that"
        );
    }
    Ok(())
}
