//! Running `shaders/gather.wgsl`.

use super::stages::shader_module;
use crate::gpu::capabilities::Capabilities;
use crate::gpu::fault::Result;
use crate::gpu::pass::Recorder;

const LABEL: &str = "GL gather";
pub(super) const SOURCE: &str = include_str!("../../../shaders/gather.wgsl");
const WORKGROUP_SIZE: u32 = 64;
const WORKGROUPS_IN_A_ROW: u32 = 1024;
/// A reference has 30 bits for its offset.
const MAX_BYTES: u64 = 1 << 30;

/// The shader's pipeline, compiled when it is first needed.
#[derive(Default)]
pub(crate) struct Gatherer(Option<wgpu::ComputePipeline>);

impl Gatherer {
    /// Whether the device can run it on a buffer of `len` bytes.
    pub fn takes(caps: &Capabilities, len: usize) -> bool {
        let limits = &caps.limits;
        limits.max_storage_buffers_per_shader_stage > 0
            && limits.max_compute_invocations_per_workgroup.min(limits.max_compute_workgroup_size_x) >= WORKGROUP_SIZE
            && limits.max_compute_workgroups_per_dimension >= 4 * WORKGROUPS_IN_A_ROW
            && len as u64 <= limits.max_storage_buffer_binding_size.min(MAX_BYTES)
    }

    /// Resolves `references` of them in the first `len` bytes of `buffer`.
    pub fn run(&mut self, recorder: &mut Recorder, buffer: &wgpu::Buffer, len: usize, references: u32) -> Result<()> {
        let pipeline = match &mut self.0 {
            Some(pipeline) => pipeline,
            empty => empty.insert(recorder.device.guard(compile)?),
        };
        let binding = wgpu::BufferBinding { buffer, offset: 0, size: wgpu::BufferSize::new(len as u64) };
        let group = recorder.device.guard(|device| {
            device.create_bind_group(&wgpu::BindGroupDescriptor {
                label: Some(LABEL),
                layout: &pipeline.get_bind_group_layout(0),
                entries: &[wgpu::BindGroupEntry { binding: 0, resource: wgpu::BindingResource::Buffer(binding) }],
            })
        })?;
        let workgroups = references.div_ceil(WORKGROUP_SIZE);
        let grid = [workgroups.min(WORKGROUPS_IN_A_ROW), workgroups.div_ceil(WORKGROUPS_IN_A_ROW)];
        recorder.dispatch(pipeline, group, grid);
        Ok(())
    }
}

fn compile(device: &wgpu::Device) -> wgpu::ComputePipeline {
    let module = naga::front::wgsl::parse_str(SOURCE).expect("the library's own shaders are valid");
    device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: Some(LABEL),
        layout: None,
        module: &shader_module(device, LABEL, module),
        entry_point: None,
        compilation_options: Default::default(),
        cache: None,
    })
}
