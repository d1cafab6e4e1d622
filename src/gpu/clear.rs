//! Clears: a load operation where a whole image is cleared, and a draw where it is not.

use std::sync::Arc;

use wgpu::ColorWrites;

use super::tools::{Cover, Tool};
use super::{Gpu, Result, Slot, Target};
use crate::lower::{DepthKey, FaceKey, FixedKey, StencilKey, color_writes};
use crate::state::{Channels, Compare, Rect, StencilOp, clamp_unit};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Clear {
    /// Lies within the target.
    pub rect: Rect,
    /// The value and the colour mask.
    pub color: Option<([f32; 4], [bool; 4])>,
    pub depth: Option<f32>,
    /// The value and the write mask.
    pub stencil: Option<(u8, u8)>,
}

impl Gpu {
    pub fn clear(&mut self, target: &Arc<Target>, clear: Clear) -> Result<()> {
        self.make_room()?;
        let formats = &target.formats;
        let (color, writes) = clear.color.map_or(([0.0; 4], ColorWrites::empty()), |(c, mask)| (c, color_writes(mask)));
        let mut depth = clear.depth.filter(|_| formats.has_depth);
        let mut stencil = clear.stencil.filter(|&(_, mask)| formats.has_stencil && mask != 0);
        let whole = clear.rect == Rect::whole(target.size);

        let mut masked_colors = 0u8;
        for (index, attached) in formats.colors.iter().enumerate() {
            let Some(attached) = attached.filter(|attached| attached.drawn) else { continue };
            let channels = if attached.has_alpha { ColorWrites::ALL } else { ColorWrites::COLOR };
            if whole && writes.contains(channels) {
                let floats =
                    matches!(attached.format, wgpu::TextureFormat::Rgba16Float | wgpu::TextureFormat::Rgba32Float);
                let [r, g, b, a] = if floats { color } else { color.map(clamp_unit) };
                let alpha = if attached.has_alpha { a } else { 1.0 };
                self.recorder.loads(&self.device, target).colors[index] = Some([r, g, b, alpha]);
            } else if writes.intersects(channels) {
                masked_colors |= 1 << index;
            }
        }
        if let Some(depth) = depth.take_if(|_| whole) {
            self.recorder.loads(&self.device, target).depth = Some(depth);
        }
        if let Some((value, _)) = stencil.take_if(|(_, mask)| whole && *mask == 0xFF) {
            self.recorder.loads(&self.device, target).stencil = Some(value);
        }
        if masked_colors == 0 && depth.is_none() && stencil.is_none() {
            return Ok(());
        }

        let replace = FaceKey { pass: StencilOp::Replace, ..FaceKey::IGNORE };
        let replacing = |(_, write_mask)| StencilKey { front: replace, back: replace, write_mask, ..StencilKey::OFF };
        let depth_key = DepthKey { compare: Compare::Always, write: depth.is_some() };
        let cover = Cover {
            tool: match masked_colors {
                0..=1 => Tool::ClearOne,
                2..=15 => Tool::ClearFour,
                _ => Tool::ClearEight,
            },
            target,
            rect: clear.rect,
            fixed: FixedKey::plain(formats, masked_colors, writes, depth_key),
            stencil: stencil.map_or(StencilKey::OFF, replacing),
            depth,
            arguments: &[color],
        };
        self.cover(cover, |pass| pass.set_reference(stencil.map_or(0, |(value, _)| value)))
    }

    /// Gives an image the contents of a new one: zeros, with alpha 1 where GL has none, and depth 1.
    pub(super) fn initialize(&mut self, slot: &Slot, channels: Channels) -> Result<()> {
        let target = self.target_of("GL new image", slot)?;
        let loads = self.recorder.loads(&self.device, &target);
        loads.colors[0] = Some([0.0, 0.0, 0.0, if channels.has_alpha() { 0.0 } else { 1.0 }]);
        (loads.depth, loads.stencil) = (Some(1.0), Some(0));
        Ok(())
    }
}
