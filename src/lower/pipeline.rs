//! The key of a render pipeline, and the descriptors that it stands for.

mod attachments;

use arrayvec::ArrayVec;

pub(crate) use self::attachments::{ColorFormat, Scalar, TargetFormats};
use super::blend::blend_state;
use super::depth::compare_function;
use super::{Coverage, DepthKey, StencilKey, VertexKey};
use crate::state::{ColorMasks, Compare, MAX_DRAW_BUFFERS, Mode, State, Winding};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct ColorKey {
    format: wgpu::TextureFormat,
    writes: wgpu::ColorWrites,
}

/// The part of a key that follows from the framebuffer and from state other than stencil.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FixedKey {
    colors: ArrayVec<Option<ColorKey>, MAX_DRAW_BUFFERS>,
    blend: Option<wgpu::BlendState>,
    /// In its place, where the draw buffers differ.
    own_blends: Option<Box<[Option<wgpu::BlendState>; MAX_DRAW_BUFFERS]>>,
    depth_stencil: Option<wgpu::TextureFormat>,
    depth: DepthKey,
    bias: wgpu::DepthBiasState,
    front_face: wgpu::FrontFace,
    samples: u8,
    sample_mask: u8,
    alpha_to_coverage: bool,
}

impl FixedKey {
    /// A key that writes `writes` to the colour attachments in the mask `outputs`, and no more.
    pub fn plain(target: &TargetFormats, outputs: u8, writes: wgpu::ColorWrites, depth: DepthKey) -> Self {
        Self::masked(target, outputs, ColorMasks::alike(writes.bits()), depth)
    }

    /// The same with a mask for each attachment.
    pub fn masked(target: &TargetFormats, outputs: u8, masks: ColorMasks, depth: DepthKey) -> Self {
        let writes = |index| wgpu::ColorWrites::from_bits_retain(masks.of(index));
        let color_key = |index: usize, color: ColorFormat| ColorKey {
            format: color.format,
            writes: match color {
                _ if !color.drawn || outputs & 1 << index == 0 => wgpu::ColorWrites::empty(),
                ColorFormat { has_alpha: false, .. } => writes(index) - wgpu::ColorWrites::ALPHA,
                _ => writes(index),
            },
        };
        Self {
            colors: target.colors.iter().enumerate().map(|(i, color)| color.map(|color| color_key(i, color))).collect(),
            blend: None,
            own_blends: None,
            depth_stencil: target.depth_stencil,
            depth,
            bias: wgpu::DepthBiasState::default(),
            front_face: wgpu::FrontFace::Cw,
            samples: target.samples,
            sample_mask: u8::MAX,
            alpha_to_coverage: false,
        }
    }

    /// The key of a draw whose fragment shader writes the colour attachments in `outputs`.
    pub fn new(state: &State, target: &TargetFormats, outputs: u8, mode: Mode) -> Self {
        let depth = state.depth();
        let raster = state.raster();
        let depth = match depth.enabled && target.has_depth {
            true => DepthKey { compare: depth.func, write: depth.write && depth.func != Compare::Never },
            false => DepthKey::OFF,
        };
        let blend = state.blend();
        let mut key = Self::masked(target, outputs, blend.color_masks(), depth);
        if !blend.is_alike() {
            let written = key.written_colors();
            let blends = std::array::from_fn(|at| blend_state(blend.buffer(at)).filter(|_| written >> at & 1 != 0));
            key.own_blends = blends.iter().any(Option::is_some).then(|| Box::new(blends));
        } else if key.writes_color() {
            key.blend = blend_state(blend);
        }
        // Shaders negate y, which turns every winding around.
        if mode.is_triangles() && raster.front_face == Winding::Clockwise {
            key.front_face = wgpu::FrontFace::Ccw;
        }
        key.bias = depth_bias(state, target, mode).unwrap_or_default();
        if target.samples > 1 {
            key.alpha_to_coverage = raster.alpha_to_coverage && outputs & 1 != 0;
        }
        key.sample_mask = sample_mask(state, target).unwrap_or(u8::MAX);
        key
    }

    /// For a draw whose fragment shader has the [`sample_mask`].
    #[must_use]
    pub fn without_sample_mask(self) -> Self {
        Self { sample_mask: u8::MAX, ..self }
    }

    /// For a draw whose fragment shader adds the [`depth_bias`].
    #[must_use]
    pub fn without_bias(self) -> Self {
        Self { bias: wgpu::DepthBiasState::default(), ..self }
    }

    /// The same tests, with no write to colour or depth.
    #[must_use]
    pub fn stencil_only(&self) -> Self {
        let unwritten = |color: ColorKey| ColorKey { writes: wgpu::ColorWrites::empty(), ..color };
        Self {
            colors: self.colors.iter().map(|color| color.map(unwritten)).collect(),
            blend: None,
            own_blends: None,
            depth: DepthKey { write: false, ..self.depth },
            ..*self
        }
    }

    /// The colour attachments that the pipeline writes, as a bit mask.
    pub fn written_colors(&self) -> u8 {
        let written = self.colors.iter().enumerate().filter(|(_, color)| color.is_some_and(|c| !c.writes.is_empty()));
        written.fold(0, |mask, (index, _)| mask | 1 << index)
    }

    fn writes_color(&self) -> bool {
        self.written_colors() != 0
    }

    pub fn writes_depth(&self) -> bool {
        self.depth.write
    }

    /// The colour attachments that the pipeline blends into, as a bit mask.
    pub fn blended_colors(&self) -> u8 {
        (0..self.colors.len()).fold(0, |mask, index| mask | u8::from(self.blend_of(index).is_some()) << index)
    }

    /// Integers never blend.
    fn blend_of(&self, index: usize) -> Option<wgpu::BlendState> {
        self.colors[index].filter(|color| !color.writes.is_empty() && Scalar::of(color.format) == Scalar::Float)?;
        self.own_blends.as_ref().map_or(self.blend, |blends| blends[index])
    }

    pub fn coverage(&self, state: &State, target: &TargetFormats, mode: Mode) -> Coverage {
        Coverage {
            has_stencil: target.has_stencil,
            triangles: mode.is_triangles(),
            culled: state.raster().culled(mode),
            depth: self.depth,
            writes_color: self.writes_color(),
        }
    }
}

/// The samples that `sampleCoverage` leaves, where it applies.
#[inline]
pub(crate) fn sample_mask(state: &State, target: &TargetFormats) -> Option<u8> {
    let raster = state.raster();
    (target.samples > 1 && raster.coverage_enabled).then(|| {
        let covered = (1u8 << (raster.coverage_value * f32::from(target.samples)).round() as u32) - 1;
        if raster.coverage_invert { !covered } else { covered }
    })
}

/// The polygon offset, where it applies.
#[inline]
pub(crate) fn depth_bias(state: &State, target: &TargetFormats, mode: Mode) -> Option<wgpu::DepthBiasState> {
    let raster = state.raster();
    let bias = (raster.offset_enabled && mode.is_triangles() && target.has_depth).then(|| wgpu::DepthBiasState {
        constant: whole_offset_units(raster.offset_units),
        slope_scale: if raster.offset_factor.is_finite() { raster.offset_factor + 0.0 } else { 0.0 },
        clamp: 0.0,
    });
    bias.filter(wgpu::DepthBiasState::is_enabled)
}

/// wgpu's bias is an integer. An offset that is not 0 must still move a coplanar decal, so it never becomes 0.
fn whole_offset_units(units: f32) -> i32 {
    match units.round() as i32 {
        0 if units.abs() > 0.0 => units.signum() as i32,
        rounded => rounded,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Topology {
    pub primitive: wgpu::PrimitiveTopology,
    /// The index format, for an indexed strip only.
    pub strip_index: Option<wgpu::IndexFormat>,
}

impl Topology {
    pub const TRIANGLES: Self = Self::new(wgpu::PrimitiveTopology::TriangleList);

    pub const fn new(primitive: wgpu::PrimitiveTopology) -> Self {
        Self { primitive, strip_index: None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PipelineKey {
    /// Names a pair of shader modules and their layout.
    pub shaders: u64,
    pub stencil: StencilKey,
    pub cull: Option<wgpu::Face>,
    pub topology: Topology,
    pub fixed: FixedKey,
    pub vertex: VertexKey,
}

impl PipelineKey {
    pub fn depth_stencil(&self) -> Option<wgpu::DepthStencilState> {
        let format = self.fixed.depth_stencil?;
        let depth = format.has_depth_aspect().then_some(self.fixed.depth);
        Some(wgpu::DepthStencilState {
            format,
            depth_write_enabled: depth.map(|depth| depth.write),
            depth_compare: depth.map(|depth| compare_function(depth.compare)),
            stencil: self.stencil.to_wgpu(),
            bias: self.fixed.bias,
        })
    }

    pub fn primitive(&self) -> wgpu::PrimitiveState {
        wgpu::PrimitiveState {
            topology: self.topology.primitive,
            strip_index_format: self.topology.strip_index,
            front_face: self.fixed.front_face,
            cull_mode: self.cull,
            ..Default::default()
        }
    }

    pub fn multisample(&self) -> wgpu::MultisampleState {
        wgpu::MultisampleState {
            count: self.fixed.samples.into(),
            mask: self.fixed.sample_mask.into(),
            alpha_to_coverage_enabled: self.fixed.alpha_to_coverage,
        }
    }

    pub fn color_targets(&self) -> ArrayVec<Option<wgpu::ColorTargetState>, MAX_DRAW_BUFFERS> {
        let target = |index, color: ColorKey| wgpu::ColorTargetState {
            format: color.format,
            blend: self.fixed.blend_of(index),
            write_mask: color.writes,
        };
        self.fixed.colors.iter().enumerate().map(|(index, color)| color.map(|color| target(index, color))).collect()
    }
}
