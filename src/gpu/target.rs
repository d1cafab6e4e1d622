//! The images that a pass draws into.

use std::sync::Arc;

use arrayvec::ArrayVec;

use super::recorder::wgpu_color;
use super::{Gpu, Result, Slot};
use crate::lower::{ColorFormat, TargetFormats};
use crate::state::{MAX_DRAW_BUFFERS, Size};

pub(crate) struct ColorAttachment {
    pub slot: Slot,
    pub has_alpha: bool,
    pub drawn: bool,
}

pub(crate) struct DepthStencilAttachment {
    pub slot: Slot,
    pub has_depth: bool,
    pub has_stencil: bool,
}

/// The clears with which a pass begins.
#[derive(Default)]
pub(super) struct Loads {
    pub colors: [Option<[f32; 4]>; MAX_DRAW_BUFFERS],
    pub depth: Option<f32>,
    pub stencil: Option<u8>,
}

struct Image {
    slot: Slot,
    view: wgpu::TextureView,
}

pub(crate) struct Target {
    label: String,
    colors: ArrayVec<Option<Image>, MAX_DRAW_BUFFERS>,
    depth_stencil: Option<Image>,
    pub size: Size,
    pub formats: TargetFormats,
}

impl Gpu {
    /// Needs at least one image, and all of one size and sample count.
    pub fn target(
        &self,
        label: &str,
        colors: &[Option<ColorAttachment>],
        depth_stencil: Option<DepthStencilAttachment>,
    ) -> Result<Arc<Target>> {
        let colors = &colors[..colors.iter().rposition(Option::is_some).map_or(0, |last| last + 1)];
        let image = |slot: &Slot| Ok(Image { view: slot.view(&self.device)?.clone(), slot: slot.clone() });
        let mut slots = colors.iter().flatten().map(|color| &color.slot).chain(depth_stencil.iter().map(|d| &d.slot));
        let first = slots.next().expect("a target has an image");
        let color_format = |color: &ColorAttachment| ColorFormat {
            format: color.slot.format(),
            has_alpha: color.has_alpha,
            drawn: color.drawn,
        };
        Ok(Arc::new(Target {
            label: label.to_owned(),
            size: first.size(),
            formats: TargetFormats {
                colors: colors.iter().map(|color| color.as_ref().map(color_format)).collect(),
                depth_stencil: depth_stencil.as_ref().map(|attached| attached.slot.format()),
                has_depth: depth_stencil.as_ref().is_some_and(|attached| attached.has_depth),
                has_stencil: depth_stencil.as_ref().is_some_and(|attached| attached.has_stencil),
                samples: first.storage.spec.samples as u8,
            },
            colors: colors.iter().map(|c| c.as_ref().map(|c| image(&c.slot)).transpose()).collect::<Result<_>>()?,
            depth_stencil: depth_stencil.as_ref().map(|attached| image(&attached.slot)).transpose()?,
        }))
    }

    /// A target of one image, with all its channels or aspects.
    pub(super) fn target_of(&self, label: &str, slot: &Slot) -> Result<Arc<Target>> {
        let (slot, format) = (slot.clone(), slot.format());
        if format.is_depth_stencil_format() {
            let (has_depth, has_stencil) = (format.has_depth_aspect(), format.has_stencil_aspect());
            self.target(label, &[], Some(DepthStencilAttachment { slot, has_depth, has_stencil }))
        } else {
            self.target(label, &[Some(ColorAttachment { slot, has_alpha: true, drawn: true })], None)
        }
    }
}

impl Target {
    pub fn color(&self, index: usize) -> Option<&Slot> {
        Some(&self.colors.get(index)?.as_ref()?.slot)
    }

    pub fn depth_stencil(&self) -> Option<&Slot> {
        self.depth_stencil.as_ref().map(|image| &image.slot)
    }

    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.colors.iter().flatten().chain(&self.depth_stencil).map(|image| &image.slot)
    }

    pub(super) fn has_images_of(&self, other: &Self) -> bool {
        self.depth_stencil() == other.depth_stencil()
            && self.colors.len() == other.colors.len()
            && (0..self.colors.len()).all(|index| self.color(index) == other.color(index))
    }

    pub(super) fn begin_pass(&self, encoder: &mut wgpu::CommandEncoder, loads: &Loads) -> wgpu::RenderPass<'static> {
        let colors = self.colors.iter().zip(loads.colors).map(|(image, clear)| {
            image.as_ref().map(|image| wgpu::RenderPassColorAttachment {
                view: &image.view,
                depth_slice: None,
                resolve_target: None,
                ops: operations(clear.map(wgpu_color)),
            })
        });
        let depth_stencil_attachment =
            self.depth_stencil.as_ref().map(|image| wgpu::RenderPassDepthStencilAttachment {
                view: &image.view,
                depth_ops: image.slot.format().has_depth_aspect().then(|| operations(loads.depth)),
                stencil_ops: image.slot.format().has_stencil_aspect().then(|| operations(loads.stencil.map(u32::from))),
            });
        let descriptor = wgpu::RenderPassDescriptor {
            label: Some(&self.label),
            color_attachments: &colors.collect::<ArrayVec<_, MAX_DRAW_BUFFERS>>(),
            depth_stencil_attachment,
            ..Default::default()
        };
        encoder.begin_render_pass(&descriptor).forget_lifetime()
    }
}

pub(super) fn operations<V>(clear: Option<V>) -> wgpu::Operations<V> {
    wgpu::Operations { load: clear.map_or(wgpu::LoadOp::Load, wgpu::LoadOp::Clear), store: wgpu::StoreOp::Store }
}
