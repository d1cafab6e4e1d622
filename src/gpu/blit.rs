//! Copies that convert, flip, scale or resolve.

use super::storage::StorageSpec;
use super::target::operations;
use super::tools::{Cover, Tool, source_layout};
use super::{Gpu, Result, Slot};
use crate::lower::{DepthKey, FixedKey, StencilKey};
use crate::state::{Channels, Compare, Rect};

/// The source texel of a pixel is its centre times `scale` plus `offset`.
pub(super) struct Mapping {
    scale: [f32; 2],
    offset: [f32; 2],
}

impl Mapping {
    /// Takes the corner of `to` to the point `from`.
    pub fn shift(from: Rect, to: Rect) -> Self {
        Self { scale: [1.0; 2], offset: [(from.x - to.x) as f32, (from.y - to.y) as f32] }
    }
}

impl Gpu {
    pub(super) fn blit(
        &mut self,
        tool: Tool,
        source: &Slot,
        destination: &Slot,
        rect: Rect,
        mapping: Mapping,
        options: [f32; 4],
    ) -> Result<()> {
        self.make_room()?;
        let view = match tool {
            Tool::FirstStencilSample => self.device.guard(|_| {
                source.storage.texture.create_view(&wgpu::TextureViewDescriptor {
                    label: Some("GL stencil samples"),
                    aspect: wgpu::TextureAspect::StencilOnly,
                    ..Default::default()
                })
            })?,
            _ => source.view(&self.device)?.clone(),
        };
        let entry = tool.source().expect("a blit has a source");
        let group = self.device.guard(|device| {
            device.create_bind_group(&wgpu::BindGroupDescriptor {
                label: Some("GL copy"),
                layout: &source_layout(device, entry),
                entries: &[wgpu::BindGroupEntry {
                    binding: entry.binding,
                    resource: wgpu::BindingResource::TextureView(&view),
                }],
            })
        })?;
        let target = self.target_of("GL copy", destination)?;
        let depth = DepthKey { compare: Compare::Always, write: tool == Tool::WriteDepth };
        let cover = Cover {
            tool,
            target: &target,
            rect,
            fixed: FixedKey::plain(&target.formats, 1, wgpu::ColorWrites::ALL, depth),
            stencil: StencilKey::OFF,
            depth: None,
            arguments: &[[mapping.scale[0], mapping.scale[1], mapping.offset[0], mapping.offset[1]], options],
        };
        self.recorder.reads(&source.storage);
        self.cover(cover, |pass| {
            pass.raw.set_bind_group(0, &group, &[]);
            pass.bound.uniforms = None;
        })
    }

    /// Copies `from` of one image to `to` of another, which keeps only the `channels` that GL gave it.
    pub fn copy_converting(
        &mut self,
        (source, from): (&Slot, Rect),
        (destination, to): (&Slot, Rect),
        channels: Channels,
    ) -> Result<()> {
        // The numbers are blit.wgsl's.
        let kept = match channels {
            Channels::Rgb | Channels::Srgb => 1.0,
            Channels::Luminance => 2.0,
            Channels::LuminanceAlpha => 3.0,
            Channels::Alpha => 4.0,
            _ => 0.0,
        };
        self.blit(Tool::Copy, source, destination, to, Mapping::shift(from, to), [kept, 0.0, 0.0, 0.0])
    }

    /// Stretches `source` over `destination`, top row first, so that both hold the same bytes.
    pub fn copy_upright(&mut self, source: &Slot, destination: &Slot) -> Result<()> {
        let (from, to) = (source.size(), destination.size());
        let mapping = Mapping {
            scale: [from.width as f32 / to.width as f32, -(from.height as f32) / to.height as f32],
            offset: [0.0, from.height as f32],
        };
        let is_srgb = |slot: &Slot| f32::from(u8::from(crate::compat::has_srgb_suffix(slot.format())));
        let decode = is_srgb(destination) - is_srgb(source);
        // Nothing of the old contents survives, so a tiler need not load them.
        self.initialize(destination, Channels::Rgba)?;
        self.blit(Tool::Copy, source, destination, Rect::whole(to), mapping, [0.0, decode, 0.0, 0.0])
    }

    /// A copy of an image of floats, clamped and rounded to RGBA8.
    pub fn narrow_to_bytes(&mut self, source: &Slot) -> Result<Slot> {
        self.extract(Tool::Copy, source, Rect::whole(source.size()), wgpu::TextureFormat::Rgba8Unorm)
    }

    pub(super) fn downsample(&mut self, source: &Slot, destination: &Slot) -> Result<()> {
        let rect = Rect::whole(destination.size());
        let (from, to) = (source.size(), rect.size);
        let scale = [from.width as f32 / to.width as f32, from.height as f32 / to.height as f32];
        self.blit(Tool::Downsample, source, destination, rect, Mapping { scale, offset: [-0.5; 2] }, [0.0; 4])
    }

    /// A new image of `format` that holds what `tool` makes of `rect` of `source`.
    pub(super) fn extract(
        &mut self,
        tool: Tool,
        source: &Slot,
        rect: Rect,
        format: wgpu::TextureFormat,
    ) -> Result<Slot> {
        let copy = self.create_storage("GL readback", StorageSpec::flat(rect.size, format))?.slot(0, 0);
        let whole = Rect::whole(rect.size);
        self.blit(tool, source, &copy, whole, Mapping::shift(rect, whole), [0.0; 4])?;
        Ok(copy)
    }

    /// Averages the samples of `source` into `destination`.
    pub fn resolve(&mut self, source: &Slot, destination: &Slot) -> Result<()> {
        self.make_room()?;
        let attachment = wgpu::RenderPassColorAttachment {
            view: source.view(&self.device)?,
            depth_slice: None,
            resolve_target: Some(destination.view(&self.device)?),
            ops: operations(None),
        };
        self.recorder.reads(&source.storage);
        self.recorder.writes(&destination.storage);
        self.recorder.stats.render_passes += 1;
        self.recorder.encoder(&self.device).0.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some("GL resolve"),
            color_attachments: &[Some(attachment)],
            ..Default::default()
        });
        Ok(())
    }
}
