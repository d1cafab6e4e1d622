//! The library's own shaders, each compiled when it is first needed.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use wgpu::{TextureAspect, TextureSampleType, TextureViewDimension};

use super::stages::{Source, Stages};
use crate::gpu::cache::Cache;
use crate::gpu::fault::Result;
use crate::gpu::memory::{Listed, Subresource};
use crate::gpu::pass::Recorder;
use crate::lower::Scalar;
use crate::state::MAX_DRAW_BUFFERS;

const BLIT: &str = include_str!("../../../shaders/blit.wgsl");
const CLEAR: &str = include_str!("../../../shaders/clear.wgsl");
const KEPT_SOURCES: u64 = 1024;

/// An entry point of `shaders/`, where each is described.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Builtin {
    ClearNone,
    /// For the attachments in a bit mask, which hold this kind of number.
    ClearColors(u8, Scalar),
    Copy,
    Convert,
    Resolve,
    Downsample,
    DownsampleVolume,
    ReadStencil,
    ReadFirstStencilSample,
    WriteDepth,
    WriteStencilBit,
    CopyDepth,
    CopyFirstDepthSample,
    CopyStencilBit,
    CopyFirstStencilSampleBit,
}

impl Builtin {
    fn entry_point(self) -> &'static str {
        match self {
            Self::ClearNone => "clear_none",
            Self::ClearColors(..) => "clear_colors",
            Self::Copy => "copy",
            Self::Convert => "convert",
            Self::Resolve => "resolve",
            Self::Downsample => "downsample",
            Self::DownsampleVolume => "downsample_volume",
            Self::ReadStencil => "read_stencil",
            Self::ReadFirstStencilSample => "read_first_stencil_sample",
            Self::WriteDepth | Self::CopyDepth => "write_depth",
            Self::CopyFirstDepthSample => "copy_first_depth_sample",
            Self::CopyStencilBit => "copy_stencil_bit",
            Self::CopyFirstStencilSampleBit => "copy_first_stencil_sample_bit",
            Self::WriteStencilBit => "write_stencil_bit",
        }
    }

    pub fn writes_depth(self) -> bool {
        matches!(self, Self::WriteDepth | Self::CopyDepth | Self::CopyFirstDepthSample)
    }
}

/// A shader as it is written for the image that it reads. There are fewer than a thousand.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Form {
    builtin: Builtin,
    scalar: Scalar,
    volume: bool,
}

impl Form {
    fn new(builtin: Builtin, source: Option<&Subresource>) -> Self {
        let scalar = match (builtin, source) {
            (Builtin::ClearColors(_, scalar), _) => scalar,
            (Builtin::Copy, Some(image)) => Scalar::of(image.format()),
            _ => Scalar::Float,
        };
        Self { builtin, scalar, volume: source.is_some_and(|image| image.storage.spec.is_volume()) }
    }

    /// The binding and the aspect of the image that it reads, if it reads one.
    fn source(self) -> Option<(wgpu::BindGroupLayoutEntry, TextureAspect)> {
        use Builtin::*;
        let numbers = match self.scalar {
            Scalar::Float => TextureSampleType::Float { filterable: false },
            Scalar::Int => TextureSampleType::Sint,
            Scalar::Uint => TextureSampleType::Uint,
        };
        let (binding, sample_type, multisampled, aspect) = match self.builtin {
            ClearNone | ClearColors(..) => return None,
            Resolve => (1, numbers, true, TextureAspect::All),
            CopyDepth => (0, numbers, false, TextureAspect::DepthOnly),
            CopyFirstDepthSample => (1, numbers, true, TextureAspect::DepthOnly),
            ReadStencil | CopyStencilBit => (2, TextureSampleType::Uint, false, TextureAspect::StencilOnly),
            ReadFirstStencilSample | CopyFirstStencilSampleBit => {
                (3, TextureSampleType::Uint, true, TextureAspect::StencilOnly)
            }
            _ => (0, numbers, false, TextureAspect::All),
        };
        let view_dimension = if self.volume { TextureViewDimension::D3 } else { TextureViewDimension::D2 };
        let ty = wgpu::BindingType::Texture { sample_type, view_dimension, multisampled };
        Some((
            wgpu::BindGroupLayoutEntry { binding, visibility: wgpu::ShaderStages::FRAGMENT, ty, count: None },
            aspect,
        ))
    }

    fn vertex_entry_point(self) -> &'static str {
        match self.builtin {
            Builtin::ClearColors(_, Scalar::Float) => "rectangle",
            Builtin::ClearColors(..) => "integer_rectangle",
            _ => "triangle",
        }
    }

    /// Its file, with what that leaves open.
    fn module(self) -> naga::Module {
        let scalar = match self.scalar {
            Scalar::Float => "f32",
            Scalar::Int => "i32",
            Scalar::Uint => "u32",
        };
        let text = match self.builtin {
            Builtin::ClearNone => CLEAR.to_owned(),
            Builtin::ClearColors(outputs, _) => {
                let locations = (0..MAX_DRAW_BUFFERS).filter(|at| outputs >> at & 1 != 0);
                let members: String = locations.map(|at| format!("@location({at}) c{at}: vec4<Scalar>,")).collect();
                let values = "in.color,".repeat(outputs.count_ones() as usize);
                format!(
                    "{CLEAR} struct Colors {{ {members} }}
                     @fragment fn clear_colors(in: Varyings) -> Colors {{ return Colors({values}); }}"
                )
            }
            _ => {
                let (shape, at) = if self.volume { ("3d", "vec3<i32>(texel, slice)") } else { ("2d", "texel") };
                format!(
                    "{BLIT} @group(1) @binding(0) var source: texture_{shape}<Scalar>;
                     fn load(texel: vec2<i32>, slice: i32) -> vec4<Scalar> {{ return textureLoad(source, {at}, 0); }}"
                )
            }
        };
        let text = format!("alias Scalar = {scalar};\n{text}");
        naga::front::wgsl::parse_str(&text).expect("the library's own shaders are valid")
    }
}

fn source_layout(device: &wgpu::Device, entry: wgpu::BindGroupLayoutEntry) -> wgpu::BindGroupLayout {
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some("GL copy"), entries: &[entry] })
}

pub(crate) struct Builtins {
    stages: FxHashMap<Form, Stages>,
    /// By storage, level, layer and binding.
    sources: Cache<(u64, u32, u32, u32), Listed<wgpu::BindGroup>>,
}

impl Builtins {
    pub fn new() -> Self {
        Self { stages: FxHashMap::default(), sources: Cache::new(KEPT_SOURCES) }
    }

    pub fn stages(&mut self, recorder: &Recorder, builtin: Builtin, source: Option<&Subresource>) -> Result<&Stages> {
        let form = Form::new(builtin, source);
        let vacant = match self.stages.entry(form) {
            Entry::Occupied(entry) => return Ok(entry.into_mut()),
            Entry::Vacant(entry) => entry,
        };
        let label = if source.is_some() { "GL copy" } else { "GL clear" };
        let emit = Box::new(move || {
            let module = form.module();
            [module.clone(), module]
        });
        let code = Source { emit, entry_points: [form.vertex_entry_point(), builtin.entry_point()], expressions: 0 };
        let stages = recorder.device.guard(|device| {
            let layout = form.source().map(|(entry, _)| source_layout(device, entry));
            Stages::new(device, recorder.graveyard.new_identity(), label, code, [None, layout.as_ref()], 0)
        })?;
        Ok(vacant.insert(stages))
    }

    /// The group in which `builtin` finds the image that it reads.
    pub fn source_group(
        &mut self,
        recorder: &Recorder,
        builtin: Builtin,
        image: &Subresource,
    ) -> Result<&Listed<wgpu::BindGroup>> {
        let (entry, aspect) = Form::new(builtin, Some(image)).source().expect("the shader reads an image");
        let key = (image.storage.id(), image.level, image.layer, entry.binding);
        if self.sources.get(&key).is_none() {
            let view = image.view(&recorder.device, aspect)?;
            let resource = wgpu::BindingResource::TextureView(&view);
            let group = recorder.device.guard(|device| {
                device.create_bind_group(&wgpu::BindGroupDescriptor {
                    label: Some("GL copy"),
                    layout: &source_layout(device, entry),
                    entries: &[wgpu::BindGroupEntry { binding: entry.binding, resource }],
                })
            })?;
            self.sources.insert(key, Listed::new(group), 1, [key.0]);
        }
        Ok(self.sources.get(&key).expect("it was inserted"))
    }

    pub fn forget(&mut self, owner: u64) {
        self.sources.forget(owner);
    }
}

#[cfg(test)]
mod tests {
    use naga::back::{hlsl, msl};
    use naga::valid::{Capabilities, ValidationFlags, Validator};

    use super::{Builtin, Form, Scalar};

    /// Metal and DX12 may not be at hand, but their shaders can be written anywhere.
    #[test]
    fn the_shaders_can_be_written_as_msl_and_hlsl() {
        let forms = [Scalar::Float, Scalar::Int, Scalar::Uint].into_iter().flat_map(|scalar| {
            [(Builtin::Copy, false), (Builtin::Copy, true), (Builtin::ClearColors(0b1010_0001, scalar), false)]
                .map(|(builtin, volume)| Form { builtin, scalar, volume })
        });
        let others = [super::super::gathering::SOURCE, include_str!("../../../shaders/offset_probe.wgsl")];
        for module in forms.map(Form::module).chain(others.map(|text| naga::front::wgsl::parse_str(text).unwrap())) {
            let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
            let options = msl::Options { lang_version: (2, 1), ..Default::default() };
            let (_, written) = msl::write_string(&module, &info, &options, &Default::default()).unwrap();
            assert!(written.entry_point_names.iter().all(Result::is_ok));
            let (mut hlsl, options, pipeline) = (String::new(), Default::default(), Default::default());
            let written = hlsl::Writer::new(&mut hlsl, &options, &pipeline).write(&module, &info, None).unwrap();
            assert!(written.entry_point_names.iter().all(Result::is_ok));
        }
    }
}
