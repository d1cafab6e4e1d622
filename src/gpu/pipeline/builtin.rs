//! The library's own shaders, each compiled when it is first needed.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use wgpu::{TextureAspect, TextureSampleType};

use super::stages::{Source, Stages};
use crate::gpu::cache::Cache;
use crate::gpu::fault::Result;
use crate::gpu::memory::{Listed, Subresource};
use crate::gpu::pass::Recorder;

const BLIT: &str = include_str!("../../../shaders/blit.wgsl");
const CLEAR: &str = include_str!("../../../shaders/clear.wgsl");
const KEPT_SOURCES: u64 = 1024;

/// An entry point of `shaders/`, where each is described.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Builtin {
    ClearNone,
    ClearOne,
    ClearFour,
    ClearEight,
    Copy,
    Convert,
    Resolve,
    Downsample,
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
    /// Whether it takes its rectangle as a vertex input. A run of such draws needs no command between them.
    pub fn places_itself(self) -> bool {
        matches!(self, Self::ClearOne | Self::ClearFour | Self::ClearEight)
    }

    fn entry_point(self) -> &'static str {
        match self {
            Self::ClearNone => "clear_none",
            Self::ClearOne => "clear_one",
            Self::ClearFour => "clear_four",
            Self::ClearEight => "clear_eight",
            Self::Copy => "copy",
            Self::Convert => "convert",
            Self::Resolve => "resolve",
            Self::Downsample => "downsample",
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

    /// The binding and the aspect of the image that it reads, if it reads one.
    fn source(self) -> Option<(wgpu::BindGroupLayoutEntry, TextureAspect)> {
        let floats = TextureSampleType::Float { filterable: false };
        let (binding, sample_type, multisampled, aspect) = match self {
            Self::ClearNone | Self::ClearOne | Self::ClearFour | Self::ClearEight => return None,
            Self::Resolve => (1, floats, true, TextureAspect::All),
            Self::CopyDepth => (0, floats, false, TextureAspect::DepthOnly),
            Self::CopyFirstDepthSample => (1, floats, true, TextureAspect::DepthOnly),
            Self::ReadStencil | Self::CopyStencilBit => (2, TextureSampleType::Uint, false, TextureAspect::StencilOnly),
            Self::ReadFirstStencilSample | Self::CopyFirstStencilSampleBit => {
                (3, TextureSampleType::Uint, true, TextureAspect::StencilOnly)
            }
            _ => (0, floats, false, TextureAspect::All),
        };
        let ty =
            wgpu::BindingType::Texture { sample_type, view_dimension: wgpu::TextureViewDimension::D2, multisampled };
        Some((
            wgpu::BindGroupLayoutEntry { binding, visibility: wgpu::ShaderStages::FRAGMENT, ty, count: None },
            aspect,
        ))
    }
}

fn source_layout(device: &wgpu::Device, entry: wgpu::BindGroupLayoutEntry) -> wgpu::BindGroupLayout {
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some("GL copy"), entries: &[entry] })
}

pub(crate) struct Builtins {
    stages: FxHashMap<Builtin, Stages>,
    /// By storage, level, layer and binding.
    sources: Cache<(u64, u32, u32, u32), Listed<wgpu::BindGroup>>,
}

impl Builtins {
    pub fn new() -> Self {
        Self { stages: FxHashMap::default(), sources: Cache::new(KEPT_SOURCES) }
    }

    pub fn stages(&mut self, recorder: &Recorder, builtin: Builtin) -> Result<&Stages> {
        let vacant = match self.stages.entry(builtin) {
            Entry::Occupied(entry) => return Ok(entry.into_mut()),
            Entry::Vacant(entry) => entry,
        };
        let (label, text) = if builtin.source().is_some() { ("GL copy", BLIT) } else { ("GL clear", CLEAR) };
        let module = naga::front::wgsl::parse_str(text).expect("the library's own shaders are valid");
        let vertex = if builtin.places_itself() { "rectangle" } else { "triangle" };
        let sources = [vertex, builtin.entry_point()].map(|entry_point| Source { module: module.clone(), entry_point });
        let stages = recorder.device.guard(|device| {
            let layout = builtin.source().map(|(entry, _)| source_layout(device, entry));
            Stages::new(device, recorder.graveyard.new_identity(), label, sources, [None, layout.as_ref()], 0)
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
        let (entry, aspect) = builtin.source().expect("the shader reads an image");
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

    /// Metal and DX12 may not be at hand, but their shaders can be written anywhere.
    #[test]
    fn the_shaders_can_be_written_as_msl_and_hlsl() {
        for text in [super::BLIT, super::CLEAR] {
            let module = naga::front::wgsl::parse_str(text).unwrap();
            let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
            let (_, written) = msl::write_string(&module, &info, &Default::default(), &Default::default()).unwrap();
            assert!(written.entry_point_names.iter().all(Result::is_ok));
            let (mut hlsl, options, pipeline) = (String::new(), Default::default(), Default::default());
            let written = hlsl::Writer::new(&mut hlsl, &options, &pipeline).write(&module, &info, None).unwrap();
            assert!(written.entry_point_names.iter().all(Result::is_ok));
        }
    }
}
