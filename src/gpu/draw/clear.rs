//! Clears: a load operation where whole images are cleared as a pass begins, and a draw everywhere else.

use std::sync::Arc;

use wgpu::TextureFormat;

use super::rectangle::RectangleDraw;
use crate::gpu::backend::Gpu;
use crate::gpu::fault::Result;
use crate::gpu::pass::{Attachments, Loads, Target};
use crate::gpu::pipeline::Builtin;
use crate::lower::{ColorFormat, DepthKey, FixedKey, Scalar, StencilKey};
use crate::state::{ColorMasks, Compare, Rect};

/// DX12 clears integers by way of floats, which are exact up to this.
const EXACT_AS_FLOAT: i64 = 1 << 24;

#[derive(Clone, Copy, Debug)]
pub(crate) enum ClearColor {
    Floats([f32; 4]),
    Ints([i32; 4]),
    Uints([u32; 4]),
}

impl ClearColor {
    /// Black, with an alpha of 0 or 1.
    pub(super) fn black(scalar: Scalar, alpha: u8) -> Self {
        let color = [0, 0, 0, alpha];
        match scalar {
            Scalar::Float => Self::Floats(color.map(f32::from)),
            Scalar::Int => Self::Ints(color.map(i32::from)),
            Scalar::Uint => Self::Uints(color.map(u32::from)),
        }
    }

    pub fn scalar(self) -> Scalar {
        match self {
            Self::Floats(_) => Scalar::Float,
            Self::Ints(_) => Scalar::Int,
            Self::Uints(_) => Scalar::Uint,
        }
    }

    /// The nearest integers that a format can hold. Drivers differ in what they make of others.
    fn integers(self, format: TextureFormat) -> [i64; 4] {
        let each = 8 * format.block_copy_size(None).unwrap_or(4) / u32::from(format.components());
        let bits = if format == TextureFormat::Rgb10a2Uint { [10, 10, 10, 2] } else { [each; 4] };
        std::array::from_fn(|at| match self {
            Self::Floats(values) => values[at] as i64,
            Self::Ints(values) => i64::from(values[at]).clamp(-1 << (bits[at] - 1), (1 << (bits[at] - 1)) - 1),
            Self::Uints(values) => i64::from(values[at]).min((1 << bits[at]) - 1),
        })
    }

    /// The value of a load operation, if that can have it.
    fn loaded(self, attached: ColorFormat) -> Option<[f32; 4]> {
        let [red, green, blue, alpha] = match self {
            Self::Floats(color) => attached.clamp(color),
            _ => Some(self.integers(attached.format))
                .filter(|values| values.iter().all(|value| value.abs() <= EXACT_AS_FLOAT))?
                .map(|value| value as f32),
        };
        Some([red, green, blue, if attached.has_alpha { alpha } else { 1.0 }])
    }
}

/// It reaches the attachments in `buffers` that `drawBuffers` selects and that hold its kind of number. For integers
/// that is one at most.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ColorClear {
    pub value: ClearColor,
    pub buffers: u8,
    pub masks: ColorMasks,
}

impl ColorClear {
    pub(super) fn unmasked(value: ClearColor) -> Self {
        Self { value, buffers: u8::MAX, masks: ColorMasks::ALL }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Clear {
    /// Lies within the target.
    pub rect: Rect,
    pub color: Option<ColorClear>,
    pub depth: Option<f32>,
    /// The value and the write mask.
    pub stencil: Option<(u8, u8)>,
}

impl Clear {
    /// What gives a target the contents of a new one: zeros, with alpha 1 where GL has none, and depth 1.
    pub fn initial(target: &Target) -> Self {
        let color = Some(ColorClear::unmasked(ClearColor::Floats([0.0; 4])));
        Self { rect: Rect::whole(target.size), color, depth: Some(1.0), stencil: Some((0, 0xFF)) }
    }

    /// Of the colour attachments in `reached`, the depth and the stencil values: those that a load operation could clear.
    fn loads(&self, target: &Target, reached: u8) -> Loads {
        let mut loads = Loads::default();
        if self.rect != Rect::whole(target.size) {
            return loads;
        }
        loads.depth = self.depth.filter(|_| target.formats.has_depth);
        loads.stencil =
            self.stencil.filter(|&(_, mask)| target.formats.has_stencil && mask == 0xFF).map(|(value, _)| value);
        for (index, attached) in target.formats.colors.iter().enumerate() {
            if let (Some(attached), Some(color)) = (*attached, self.color)
                && reached >> index & 1 != 0
                && color.masks.of(index) | u32::from(!attached.has_alpha) << 3 == 0xF
                // wgpu would take the other slices of a volume to be initialised too.
                && target.color(index).is_some_and(|image| !image.storage.spec.is_volume())
            {
                loads.colors[index] = color.value.loaded(attached);
            }
        }
        loads
    }

    pub fn record(self, gpu: &mut Gpu, target: &Arc<Target>, debug_groups: &[Arc<str>]) -> Result<()> {
        gpu.make_room()?;
        let formats = &target.formats;
        let reached = self.color.map_or(0, |of| of.buffers & formats.drawn() & formats.holding(of.value.scalar()));
        let loads = self.loads(target, reached);
        let mut loaded = loads.cleared();
        // Depth or stencil alone is not worth the end of a pass.
        if gpu.recorder.is_drawing_to(target) && !loaded.intersects(Attachments::COLORS) {
            loaded = Attachments::empty();
        }
        if !loaded.is_empty() {
            gpu.recorder.load(target, &loads);
        }

        let depth = self.depth.filter(|_| formats.has_depth && !loaded.contains(Attachments::DEPTH));
        let stencil = self
            .stencil
            .filter(|&(_, mask)| formats.has_stencil && mask != 0 && !loaded.contains(Attachments::STENCIL));
        let depth_key = DepthKey { compare: Compare::Always, write: depth.is_some() };
        let masks = self.color.map_or(ColorMasks::ALL, |color| color.masks);
        let fixed = FixedKey::masked(formats, reached & !loaded.bits() as u8, masks, depth_key);
        let written = fixed.written_colors();
        let draw = RectangleDraw {
            shader: Builtin::ClearNone,
            target,
            rect: self.rect,
            fixed,
            stencil: stencil.map_or(StencilKey::OFF, |(_, mask)| StencilKey::replacing(mask)),
            reference: stencil.map_or(0, |(value, _)| value),
            depth,
            arguments: &[],
            source: None,
            debug_groups,
        };
        let Some(ColorClear { value, .. }) = self.color.filter(|_| written != 0) else {
            return if depth.is_some() || stencil.is_some() { draw.record(gpu) } else { Ok(()) };
        };
        let shader = Builtin::ClearColors(written, value.scalar());
        if let ClearColor::Floats(color) = value {
            return RectangleDraw { shader, arguments: &[color], ..draw }.record_as_instance(gpu);
        }
        let attached = formats.colors[written.trailing_zeros() as usize].expect("what is written is attached");
        let halves =
            [0, 16].map(|shift| value.integers(attached.format).map(|value| f32::from((value >> shift) as u16)));
        RectangleDraw { shader, arguments: &halves, ..draw }.record_as_instance(gpu)
    }
}
