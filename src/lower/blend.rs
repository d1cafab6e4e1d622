//! GL's blend state as wgpu's.
//!
//! wgpu has no factor for the constant's alpha alone, so the constant becomes (a, a, a, a). GLES may
//! ask for the constant's colour on one side and its alpha on the other: the fragment shader then
//! applies the source factor itself. Where draw buffers differ, a draw that needs both is made once for each.

use crate::state::{BlendEquation, BlendFactor, BlendState, BufferBlend, clamp_unit};

/// How the blend constant reaches the GPU.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct BlendConstant {
    pub color: [f32; 4],
    /// What the fragment shader must multiply its colour by.
    pub source_scale: Option<[f32; 3]>,
}

impl BlendConstant {
    /// For a draw that writes the draw buffers in a bit mask.
    pub fn for_buffers(state: &BlendState, buffers: u8) -> Self {
        if state.is_alike() {
            return Self::of(state, state.constant);
        }
        let uses_constant = |factor: BlendFactor| factor.uses_constant_color() || factor.uses_constant_alpha();
        let user = state.written_among(buffers).find(|buffer| buffer.color_factors().any(uses_constant));
        user.map_or(Self { color: state.constant, source_scale: None }, |buffer| Self::of(buffer, state.constant))
    }

    fn of(state: &BufferBlend, constant: [f32; 4]) -> Self {
        if !state.enabled {
            return Self::default();
        }
        let [red, green, blue, alpha] = constant;
        if !scales_source(state) {
            let alpha_only = state.src_rgb.uses_constant_alpha() || state.dst_rgb.uses_constant_alpha();
            return Self { color: if alpha_only { [alpha; 4] } else { constant }, source_scale: None };
        }
        let (color, source) = match state.dst_rgb.uses_constant_alpha() {
            true => ([alpha; 4], [red, green, blue]),
            false => (constant, [alpha; 3]),
        };
        let inverted = matches!(state.src_rgb, BlendFactor::OneMinusConstantColor | BlendFactor::OneMinusConstantAlpha);
        let scale = source.map(clamp_unit).map(|value| if inverted { 1.0 - value } else { value });
        Self { color, source_scale: Some(scale) }
    }
}

fn scales_source(state: &BufferBlend) -> bool {
    state.src_rgb.mixes_constants_with(state.dst_rgb)
        && !matches!(state.equation_rgb, BlendEquation::Min | BlendEquation::Max)
}

/// `None` where blending is off or changes nothing.
pub(super) fn blend_state(state: &BufferBlend) -> Option<wgpu::BlendState> {
    if !state.enabled {
        return None;
    }
    let src_rgb = if scales_source(state) { BlendFactor::One } else { state.src_rgb };
    let blend = wgpu::BlendState {
        color: component(state.equation_rgb, src_rgb, state.dst_rgb),
        alpha: component(state.equation_alpha, for_alpha(state.src_alpha), for_alpha(state.dst_alpha)),
    };
    (blend != wgpu::BlendState::REPLACE).then_some(blend)
}

/// The canonical one among the factors that act alike on the alpha channel.
fn for_alpha(factor: BlendFactor) -> BlendFactor {
    match factor {
        BlendFactor::SrcColor => BlendFactor::SrcAlpha,
        BlendFactor::OneMinusSrcColor => BlendFactor::OneMinusSrcAlpha,
        BlendFactor::DstColor => BlendFactor::DstAlpha,
        BlendFactor::OneMinusDstColor => BlendFactor::OneMinusDstAlpha,
        BlendFactor::SrcAlphaSaturate => BlendFactor::One,
        other => other,
    }
}

fn component(equation: BlendEquation, src: BlendFactor, dst: BlendFactor) -> wgpu::BlendComponent {
    // GL ignores the factors of MIN and MAX, and wgpu insists that they are One.
    let (operation, src, dst) = match equation {
        BlendEquation::Add => (wgpu::BlendOperation::Add, src, dst),
        BlendEquation::Subtract => (wgpu::BlendOperation::Subtract, src, dst),
        BlendEquation::ReverseSubtract => (wgpu::BlendOperation::ReverseSubtract, src, dst),
        BlendEquation::Min => (wgpu::BlendOperation::Min, BlendFactor::One, BlendFactor::One),
        BlendEquation::Max => (wgpu::BlendOperation::Max, BlendFactor::One, BlendFactor::One),
    };
    wgpu::BlendComponent { src_factor: factor(src), dst_factor: factor(dst), operation }
}

fn factor(factor: BlendFactor) -> wgpu::BlendFactor {
    match factor {
        BlendFactor::Zero => wgpu::BlendFactor::Zero,
        BlendFactor::One => wgpu::BlendFactor::One,
        BlendFactor::SrcColor => wgpu::BlendFactor::Src,
        BlendFactor::OneMinusSrcColor => wgpu::BlendFactor::OneMinusSrc,
        BlendFactor::DstColor => wgpu::BlendFactor::Dst,
        BlendFactor::OneMinusDstColor => wgpu::BlendFactor::OneMinusDst,
        BlendFactor::SrcAlpha => wgpu::BlendFactor::SrcAlpha,
        BlendFactor::OneMinusSrcAlpha => wgpu::BlendFactor::OneMinusSrcAlpha,
        BlendFactor::DstAlpha => wgpu::BlendFactor::DstAlpha,
        BlendFactor::OneMinusDstAlpha => wgpu::BlendFactor::OneMinusDstAlpha,
        BlendFactor::ConstantColor | BlendFactor::ConstantAlpha => wgpu::BlendFactor::Constant,
        BlendFactor::OneMinusConstantColor | BlendFactor::OneMinusConstantAlpha => wgpu::BlendFactor::OneMinusConstant,
        BlendFactor::SrcAlphaSaturate => wgpu::BlendFactor::SrcAlphaSaturated,
    }
}
