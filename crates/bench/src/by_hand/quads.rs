//! The stencil workloads in wgpu: a pipeline for each state, and the uniforms as immediates.

use wgpu::{CompareFunction, StencilOperation};

use super::{BATCH, CORNERS, Commands, Gpu, Pipeline};
use crate::Result;
use crate::scene::{PICTURE_BYTES, Quad, QuadUniforms, Quads, StencilState};
use crate::workload::Workload;

const COMPARISONS: [CompareFunction; 8] = [
    CompareFunction::Never,
    CompareFunction::Less,
    CompareFunction::Equal,
    CompareFunction::LessEqual,
    CompareFunction::Greater,
    CompareFunction::NotEqual,
    CompareFunction::GreaterEqual,
    CompareFunction::Always,
];

const OPERATIONS: [StencilOperation; 8] = [
    StencilOperation::Keep,
    StencilOperation::Zero,
    StencilOperation::Replace,
    StencilOperation::IncrementClamp,
    StencilOperation::DecrementClamp,
    StencilOperation::Invert,
    StencilOperation::IncrementWrap,
    StencilOperation::DecrementWrap,
];

/// Makes each state's pipeline when a draw first needs it.
struct Pipelines {
    layout: wgpu::PipelineLayout,
    module: wgpu::ShaderModule,
    by_state: Vec<(StencilState, Option<wgpu::RenderPipeline>)>,
}

impl Pipelines {
    fn get(&mut self, gpu: &Gpu, index: usize) -> &wgpu::RenderPipeline {
        let (state, pipeline) = &mut self.by_state[index];
        pipeline.get_or_insert_with(|| {
            let face = wgpu::StencilFaceState {
                compare: COMPARISONS[state.compare],
                fail_op: OPERATIONS[state.fail],
                depth_fail_op: StencilOperation::Keep,
                pass_op: OPERATIONS[state.pass],
            };
            gpu.pipeline(Pipeline {
                layout: &self.layout,
                module: &self.module,
                constants: &[],
                vertices: CORNERS,
                stencil: wgpu::StencilState { front: face, back: face, read_mask: 0xFF, write_mask: 0xFF },
            })
        })
    }

    fn draw(&mut self, gpu: &Gpu, first: bool, quads: &[Quad]) {
        gpu.pass(first, |pass| {
            pass.set_vertex_buffer(0, gpu.unit_quad.slice(..));
            let mut bound = None;
            for (index, quad) in quads.iter().enumerate() {
                if bound.replace(quad.state) != Some(quad.state) {
                    pass.set_pipeline(self.get(gpu, quad.state));
                }
                pass.set_stencil_reference(quad.reference.into());
                pass.set_immediates(0, bytemuck::bytes_of(&quad.uniforms));
                gpu.draw_quad(pass, index);
            }
        });
    }
}

pub struct QuadCommands {
    pipelines: Pipelines,
    draws: Vec<Quad>,
}

impl QuadCommands {
    pub fn new(gpu: &Gpu, workload: Workload) -> Result<Self> {
        let scene = Quads::of(workload);
        let source = wgpu::include_wgsl!("../shaders/quad.wgsl");
        let mut pipelines = Pipelines {
            layout: gpu.layout(&[], size_of::<QuadUniforms>()),
            module: gpu.device.create_shader_module(source),
            by_state: scene.states.iter().map(|&state| (state, None)).collect(),
        };
        pipelines.draw(gpu, true, &[scene.first]);
        gpu.read(&mut vec![0; PICTURE_BYTES])?;
        Ok(Self { pipelines, draws: scene.draws })
    }
}

impl Commands for QuadCommands {
    fn submit(&mut self, gpu: &Gpu) {
        for (index, batch) in self.draws.chunks(BATCH).enumerate() {
            self.pipelines.draw(gpu, index == 0, batch);
        }
    }
}
