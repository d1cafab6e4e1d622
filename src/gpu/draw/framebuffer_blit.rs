//! `blitFramebuffer` between two images: a copy command where one will do, and else draws.

use wgpu::{ColorWrites, TextureUsages};

use super::blit::{Blit, can_copy, collide};
use crate::gpu::backend::Gpu;
use crate::gpu::fault::Result;
use crate::gpu::memory::{StorageSpec, Subresource};
use crate::gpu::pipeline::Builtin;
use crate::lower::Stretch;
use crate::state::Rect;

/// What a blit takes from an image.
#[derive(Clone, Copy)]
pub(crate) enum Blitted {
    /// `alpha` is false for a destination that GL knows as RGB.
    Colors {
        linear: bool,
        alpha: bool,
    },
    DepthStencil {
        depth: bool,
        stencil: bool,
    },
}

/// The destination has one sample. A source of several is neither scaled nor flipped; its colours are averaged, and
/// its depth and stencil are those of sample 0.
pub(crate) struct FramebufferBlit<'a> {
    pub source: &'a Subresource,
    pub destination: &'a Subresource,
    pub stretch: Stretch,
    pub what: Blitted,
}

impl FramebufferBlit<'_> {
    pub fn record(&self, gpu: &mut Gpu) -> Result<()> {
        gpu.make_room()?;
        let Self { source, destination, stretch, what } = *self;
        if collide(source, destination) {
            return self.record_through_a_copy(gpu);
        }
        if let Some(from) = self.copied_rect() {
            gpu.recorder.copy_image(source, from, destination, [stretch.to.x, stretch.to.y]);
            return Ok(());
        }
        let multisampled = source.storage.spec.samples > 1;
        let blit = |shader, several_samples| {
            let shader = if multisampled { several_samples } else { shader };
            let mut blit = Blit::new(shader, (source, stretch.to), (destination, stretch.to));
            // A bilinear sample starts half a texel before its position.
            let shift = if shader == Builtin::Downsample { 0.5 } else { 0.0 };
            blit.scale = stretch.scale.map(|scale| scale as f32);
            blit.offset = stretch.offset.map(|offset| (offset - shift) as f32);
            blit
        };
        match what {
            Blitted::Colors { linear, alpha } => {
                let filters = linear && stretch.scale.map(f64::abs) != [1.0; 2];
                let mut blit = blit(if filters { Builtin::Downsample } else { Builtin::Copy }, Builtin::Resolve);
                blit.writes.set(ColorWrites::ALPHA, alpha);
                blit.record(gpu)
            }
            Blitted::DepthStencil { depth, stencil } => {
                if depth {
                    blit(Builtin::CopyDepth, Builtin::CopyFirstDepthSample).record(gpu)?;
                }
                if stencil {
                    blit(Builtin::CopyStencilBit, Builtin::CopyFirstStencilSampleBit).record_stencil(gpu)?;
                }
                Ok(())
            }
        }
    }

    /// The source rectangle, if a copy command can do the blit. It takes a depth or stencil image only whole.
    fn copied_rect(&self) -> Option<Rect> {
        let Self { source, destination, stretch, what } = *self;
        let from = stretch.plain_source()?;
        let format = source.format();
        let takes_all = match what {
            Blitted::Colors { alpha, .. } => alpha || format.components() < 4,
            Blitted::DepthStencil { depth, stencil } => {
                [depth, stencil] == [format.has_depth_aspect(), format.has_stencil_aspect()]
                    && [from, stretch.to] == [source, destination].map(|image| Rect::whole(image.size()))
            }
        };
        let copyable = can_copy(source, destination)
            && destination.storage.texture.usage().contains(TextureUsages::COPY_DST)
            && source.storage.texture != destination.storage.texture;
        (takes_all && copyable).then_some(from)
    }

    /// A draw cannot read the image that it writes.
    fn record_through_a_copy(&self, gpu: &mut Gpu) -> Result<()> {
        let part = self.stretch.reach(self.source.size());
        let spec = StorageSpec::flat(part.size, self.source.storage.spec.encoding);
        let copy = gpu.recorder.create_storage("GL feedback copy", spec)?.subresource(0, 0);
        let stretch = Stretch::between(part, Rect::whole(part.size));
        FramebufferBlit { destination: &copy, stretch, ..*self }.record(gpu)?;
        FramebufferBlit { source: &copy, stretch: self.stretch.with_source_part(part), ..*self }.record(gpu)
    }
}
