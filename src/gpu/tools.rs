//! The library's own shaders, each compiled when it is first needed.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::pipelines::Stages;
use super::recorder::{DRAW_WEIGHT, Pass};
use super::{Device, Gpu, Result, Target};
use crate::lower::{AttributeKey, FixedKey, PipelineKey, StencilKey, StreamKey, Topology, VertexKey};
use crate::state::Rect;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Tool {
    ClearOne,
    ClearFour,
    ClearEight,
    Copy,
    Downsample,
    FirstStencilSample,
    WriteDepth,
}

impl Tool {
    fn entry_point(self) -> &'static str {
        match self {
            Self::ClearOne => "clear_one",
            Self::ClearFour => "clear_four",
            Self::ClearEight => "clear_eight",
            Self::Copy => "copy",
            Self::Downsample => "downsample",
            Self::FirstStencilSample => "first_stencil_sample",
            Self::WriteDepth => "write_depth",
        }
    }

    /// The texture that the tool reads, if it reads one.
    pub fn source(self) -> Option<wgpu::BindGroupLayoutEntry> {
        let (binding, sample_type, multisampled) = match self {
            Self::ClearOne | Self::ClearFour | Self::ClearEight => return None,
            Self::FirstStencilSample => (1, wgpu::TextureSampleType::Uint, true),
            _ => (0, wgpu::TextureSampleType::Float { filterable: false }, false),
        };
        let ty =
            wgpu::BindingType::Texture { sample_type, view_dimension: wgpu::TextureViewDimension::D2, multisampled };
        Some(wgpu::BindGroupLayoutEntry { binding, visibility: wgpu::ShaderStages::FRAGMENT, ty, count: None })
    }

    fn stages(self, device: &wgpu::Device) -> Stages {
        let source = self.source().map(|entry| source_layout(device, entry));
        let (label, text) = match source {
            Some(_) => ("GL copy", include_str!("../../shaders/blit.wgsl")),
            None => ("GL masked clear", include_str!("../../shaders/clear.wgsl")),
        };
        let module = own_shader(device, label, text);
        Stages::new(device, label, [module.clone(), module], ["cover", self.entry_point()], &[source.as_ref()], 0)
    }
}

/// Goes by way of IR, because wgpu would embed the text in debug SPIR-V in a way that older validation layers refuse.
pub(super) fn own_shader(device: &wgpu::Device, label: &str, wgsl: &str) -> wgpu::ShaderModule {
    let module = naga::front::wgsl::parse_str(wgsl).expect("the library's own shaders are valid");
    let source = wgpu::ShaderSource::Naga(std::borrow::Cow::Owned(module));
    device.create_shader_module(wgpu::ShaderModuleDescriptor { label: Some(label), source })
}

pub(super) fn source_layout(device: &wgpu::Device, entry: wgpu::BindGroupLayoutEntry) -> wgpu::BindGroupLayout {
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some("GL copy"), entries: &[entry] })
}

#[derive(Default)]
pub(super) struct Tools(FxHashMap<Tool, Stages>);

impl Tools {
    fn get(&mut self, device: &Device, tool: Tool) -> Result<&Stages> {
        use std::collections::hash_map::Entry;
        Ok(match self.0.entry(tool) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(device.guard(|device| tool.stages(device))?),
        })
    }
}

/// One triangle over a rectangle of a target.
pub(super) struct Cover<'a> {
    pub tool: Tool,
    pub target: &'a Arc<Target>,
    pub rect: Rect,
    pub fixed: FixedKey,
    pub stencil: StencilKey,
    /// The depth of every fragment, unless the tool gives its own.
    pub depth: Option<f32>,
    /// The tool's vertex inputs, the same at each corner.
    pub arguments: &'a [[f32; 4]],
}

impl Gpu {
    /// Draws `cover`, after `prepare` has set whatever else its tool needs.
    pub(super) fn cover(&mut self, cover: Cover<'_>, prepare: impl FnOnce(&mut Pass)) -> Result<()> {
        let stages = self.tools.get(&self.device, cover.tool)?;
        let input = |location: u8| AttributeKey {
            location,
            stream: 0,
            offset: 16 * u16::from(location),
            format: wgpu::VertexFormat::Float32x4,
        };
        let key = PipelineKey {
            shaders: stages.id,
            stencil: cover.stencil,
            cull: None,
            topology: Topology::TRIANGLES,
            fixed: cover.fixed,
            vertex: VertexKey {
                streams: [StreamKey { stride: 0, per_instance: false }].into_iter().collect(),
                attributes: (0..cover.arguments.len() as u8).map(input).collect(),
            },
        };
        let (pipeline, _) = self.pipelines.get(&self.device, &key, stages)?;
        let arguments = self.recorder.ring.push(&self.device, bytemuck::cast_slice(cover.arguments), 16)?;
        self.recorder.weigh(DRAW_WEIGHT);
        self.recorder.open(&self.device, cover.target);
        let (pass, ring) = self.recorder.pass();
        pass.raw.set_pipeline(pipeline);
        pass.bound.pipeline = false;
        pass.bound.immediates = 0;
        pass.set_vertices(0, ring.buffer(arguments), arguments.offset.into());
        // Clipping to the viewport also makes the edges exact where the scissor leaks.
        pass.set_region(cover.rect, cover.depth.map_or([0.0, 1.0], |depth| [depth; 2]), cover.rect);
        prepare(pass);
        pass.raw.draw(0..3, 0..1);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use naga::back::{hlsl, msl};
    use naga::valid::{Capabilities, ValidationFlags, Validator};

    /// Metal and DX12 may not be at hand, but their shaders can be written anywhere.
    #[test]
    fn the_shaders_can_be_written_as_msl_and_hlsl() {
        for text in [include_str!("../../shaders/blit.wgsl"), include_str!("../../shaders/clear.wgsl")] {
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
