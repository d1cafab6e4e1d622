//! Clears: a load operation where whole images are cleared as a pass begins, and a draw everywhere else.

use std::sync::Arc;

use wgpu::ColorWrites;

use super::rectangle::RectangleDraw;
use crate::gpu::backend::Gpu;
use crate::gpu::fault::Result;
use crate::gpu::pass::{Attachments, Loads, Target};
use crate::gpu::pipeline::Builtin;
use crate::lower::{DepthKey, FixedKey, StencilKey, color_writes};
use crate::state::{Compare, Rect};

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

impl Clear {
    /// What gives a target the contents of a new one: zeros, with alpha 1 where GL has none, and depth 1.
    pub fn initial(target: &Target) -> Self {
        let color = Some(([0.0; 4], [true; 4]));
        Self { rect: Rect::whole(target.size), color, depth: Some(1.0), stencil: Some((0, 0xFF)) }
    }

    /// The attachments that a load operation could clear, with their values.
    fn loads(&self, target: &Target) -> Loads {
        let mut loads = Loads::default();
        if self.rect != Rect::whole(target.size) {
            return loads;
        }
        loads.depth = self.depth.filter(|_| target.formats.has_depth);
        loads.stencil =
            self.stencil.filter(|&(_, mask)| target.formats.has_stencil && mask == 0xFF).map(|(value, _)| value);
        for (load, attached) in loads.colors.iter_mut().zip(&target.formats.colors) {
            if let (Some(attached), Some((color, [true, true, true, writes_alpha]))) = (attached, self.color)
                && attached.drawn
                && (writes_alpha || !attached.has_alpha)
            {
                let [red, green, blue, alpha] = attached.clamp(color);
                *load = Some([red, green, blue, if attached.has_alpha { alpha } else { 1.0 }]);
            }
        }
        loads
    }

    pub fn record(self, gpu: &mut Gpu, target: &Arc<Target>, debug_groups: &[Arc<str>]) -> Result<()> {
        gpu.make_room()?;
        let formats = &target.formats;
        let loads = self.loads(target);
        let mut loaded = loads.cleared();
        // Depth or stencil alone is not worth the end of a pass.
        if gpu.recorder.is_drawing_to(target) && !loaded.intersects(Attachments::COLORS) {
            loaded = Attachments::empty();
        }
        if !loaded.is_empty() {
            gpu.recorder.load(target, &loads);
        }

        let (color, writes) = self.color.map_or(([0.0; 4], ColorWrites::empty()), |(c, mask)| (c, color_writes(mask)));
        let depth = self.depth.filter(|_| formats.has_depth && !loaded.contains(Attachments::DEPTH));
        let stencil = self
            .stencil
            .filter(|&(_, mask)| formats.has_stencil && mask != 0 && !loaded.contains(Attachments::STENCIL));
        let depth_key = DepthKey { compare: Compare::Always, write: depth.is_some() };
        let fixed = FixedKey::plain(formats, !loaded.bits() as u8, writes, depth_key);
        let (shader, arguments) = match fixed.written_colors() {
            0 if depth.is_none() && stencil.is_none() => return Ok(()),
            0 => (Builtin::ClearNone, &[][..]),
            1 => (Builtin::ClearOne, &[color][..]),
            2..=15 => (Builtin::ClearFour, &[color][..]),
            _ => (Builtin::ClearEight, &[color][..]),
        };
        let draw = RectangleDraw {
            shader,
            target,
            rect: self.rect,
            fixed,
            stencil: stencil.map_or(StencilKey::OFF, |(_, mask)| StencilKey::replacing(mask)),
            reference: stencil.map_or(0, |(value, _)| value),
            depth,
            arguments,
            source: None,
            debug_groups,
        };
        draw.record(gpu)
    }
}
