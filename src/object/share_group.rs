//! The objects that contexts can share. A lone context has a group of its own.

use super::attachment::Attachment;
use super::buffer::BufferObject;
use super::fence::FenceObject;
use super::images::ChargedImages;
use super::names::{Namespace, Space};
use super::program::ProgramObject;
use super::renderbuffer::RenderbufferObject;
use super::sampler::SamplerObject;
use super::shader::ShaderObject;
use super::table::Table;
use super::texture::TextureObject;
use crate::gpu::{Gpu, ImageInfo, Subresource};
use crate::state::{Buffer, Fence, Program, Renderbuffer, Result, Sampler, Shader, Texture, unique_id};

pub(crate) struct ShareGroup {
    pub buffers: Table<Buffer, BufferObject>,
    pub renderbuffers: Table<Renderbuffer, RenderbufferObject>,
    pub textures: Table<Texture, TextureObject>,
    pub shaders: Table<Shader, ShaderObject>,
    pub programs: Table<Program, ProgramObject>,
    pub samplers: Table<Sampler, SamplerObject>,
    pub fences: Table<Fence, FenceObject>,
    pub names: [Namespace; Space::SHARED],
}

impl ShareGroup {
    pub fn new() -> Self {
        let id = unique_id();
        Self {
            buffers: Table::new(id),
            renderbuffers: Table::new(id),
            textures: Table::new(id),
            shaders: Table::new(id),
            programs: Table::new(id),
            samplers: Table::new(id),
            fences: Table::new(id),
            names: Default::default(),
        }
    }

    /// Records that a context has gone from using the program `old` to `new`.
    #[inline]
    pub fn rebind_program(&mut self, old: Option<Program>, new: Option<Program>) {
        if let Some(gone) = self.programs.rebind(old, new) {
            gone.release_shaders(&mut self.shaders);
        }
    }

    pub fn delete_program(&mut self, program: Program) {
        if let Some(gone) = self.programs.delete(program) {
            gone.release_shaders(&mut self.shaders);
        }
    }

    /// Records that an attachment point has gone from `old` to `new`.
    pub(super) fn reattach(&mut self, old: Option<Attachment>, new: Option<Attachment>) {
        self.textures.rebind(old.and_then(Attachment::texture), new.and_then(Attachment::texture));
        self.renderbuffers.rebind(old.and_then(Attachment::renderbuffer), new.and_then(Attachment::renderbuffer));
    }

    fn storage_of(&self, attachment: Attachment) -> &ChargedImages {
        match attachment {
            Attachment::Renderbuffer(renderbuffer) => &self.renderbuffers[renderbuffer].storage,
            Attachment::Texture { texture, .. } => &self.textures[texture].storage,
        }
    }

    pub fn attached_image(&self, attachment: Attachment) -> Option<ImageInfo> {
        self.storage_of(attachment).images.get(attachment.image_id())
    }

    /// The storage of an attached image, if it has any yet.
    pub(super) fn stored(&self, attachment: Attachment) -> Option<&Subresource> {
        self.storage_of(attachment).images.stored(attachment.image_id())
    }

    /// The storage of an attached image that has pixels. It changes the object only if there is none yet.
    pub fn store(&mut self, gpu: &mut Gpu, attachment: Attachment) -> Result<Subresource> {
        if let Some(stored) = self.stored(attachment) {
            return Ok(stored.clone());
        }
        let storage = match attachment {
            Attachment::Renderbuffer(renderbuffer) => &mut self.renderbuffers[renderbuffer].storage,
            Attachment::Texture { texture, .. } => &mut self.textures[texture].storage,
        };
        storage.store(gpu, attachment.image_id())
    }

    /// Gives back to the budget all that is kept only for speed.
    #[cold]
    pub fn drop_copies(&mut self, gpu: &mut Gpu) {
        self.buffers.values_mut().for_each(BufferObject::drop_copies);
        gpu.drop_copies();
    }
}
