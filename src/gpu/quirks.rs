//! The faults and the peculiarities of drivers. Each is one named flag, and nothing else asks which driver runs.
//!
//! So that a workaround can be tested without its driver, `STENCIL_GL_QUIRKS` names flags to switch on, between commas.

use wgpu::{Backend, DownlevelFlags};

use crate::compat;

/// The largest stride that Metal takes.
const METAL_SLACK: u64 = 2048;

#[derive(Clone, Debug)]
pub(crate) struct Quirks {
    /// lavapipe 22.3 and 25.0: on a multisampled target, half of the pixels to the left of the scissor and below it are
    /// drawn. The fragment shader discards them.
    pub multisampled_scissor_leaks: bool,
    /// lavapipe 22.3: a lookup reads from a wild address if the optimiser finds that a coordinate is NaN. Shaders
    /// keep coordinates finite.
    pub nan_coordinates_crash: bool,
    /// lavapipe, all versions: machine code is made at the first draw, not with the pipeline. Warming draws once.
    pub compiles_at_first_draw: bool,
    /// lavapipe, all versions: draws are sorted into a *scene* before they are rasterised, with 28 KiB for each that
    /// changes what the fragment stage sees. A scene of thousands leaves the CPU's caches, so scenes are ended early.
    pub scenes_grow_with_state_changes: bool,
    /// lavapipe 22.3 to 26.2: triangles without indices are set up in batches of 4095 vertices, and a batch of nine
    /// whose last triangle is flat is taken for a rectangle and lost. A draw that ends in such a batch gets indices.
    pub loses_batches_of_nine_vertices: bool,
    /// lavapipe 22.3: a pass resolves to the right place only if that is the first level and layer of a texture. Any
    /// other image is resolved to by way of a copy.
    pub resolves_only_to_first_image: bool,
    /// Direct3D and GL specify the diamond-exit rule, so lines that are one pixel wide are left to them. Vulkan's lines are
    /// rectangles or parallelograms, also under vkd3d on lavapipe, and Metal does not say.
    pub lines_exit_diamonds: bool,
    /// What the driver keeps for a pipeline of small shaders. lavapipe holds LLVM's modules and machine code.
    pub pipeline_bytes: u64,
    /// DX12 under vkd3d of Wine 10, which cannot be told from other DX12 drivers: copying the stencil aspect to a buffer gives
    /// zeros. Stencil is always read through a shader.
    pub stencil_copies_give_zeros: bool,
    /// Metal, wgpu 30 and 31: a vertex reads as zeros unless a whole stride lies between it and the end of its
    /// buffer. Vertex buffers are longer by this many bytes.
    pub vertex_buffer_slack: u64,
    /// Metal, wgpu 30 and 31: a pipeline's sample mask is never read. The fragment shader gives the mask.
    pub ignores_sample_mask: bool,
    /// DX12: shaders may go to FXC, which refuses some valid code. They are written round that.
    pub compiles_with_fxc: bool,
    /// wgpu's GL back end: a cube map has no view as an array, so it is filtered across its seams in every profile.
    pub cubes_are_no_arrays: bool,
    /// Without `INDEPENDENT_BLEND`, attachments cannot differ in their write masks, so only one is offered.
    pub one_blend_state: bool,
    /// Without `READ_ONLY_DEPTH_STENCIL`, an attached depth buffer is copied before it is sampled.
    pub no_read_only_depth: bool,
    /// wgpu 30: a depth buffer can be sampled only in a pass that writes no stencil either.
    pub stencil_writes_bar_depth_sampling: bool,
}

impl Quirks {
    /// `downlevel` is unknown for the application's device, whose adapter is out of reach. Of wgpu's back ends only
    /// GL is then taken to lack anything.
    pub fn new(adapter: &wgpu::AdapterInfo, downlevel: Option<DownlevelFlags>) -> Self {
        let assumed = if adapter.backend == Backend::Gl { DownlevelFlags::empty() } else { DownlevelFlags::all() };
        let downlevel = downlevel.unwrap_or(assumed);
        let lavapipe = adapter.driver == "llvmpipe" || adapter.name.starts_with("llvmpipe");
        let mut quirks = Self {
            multisampled_scissor_leaks: lavapipe,
            nan_coordinates_crash: lavapipe,
            compiles_at_first_draw: lavapipe,
            scenes_grow_with_state_changes: lavapipe,
            loses_batches_of_nine_vertices: lavapipe,
            resolves_only_to_first_image: lavapipe,
            lines_exit_diamonds: matches!(adapter.backend, Backend::Dx12 | Backend::Gl) && !lavapipe,
            pipeline_bytes: if lavapipe { 896 << 10 } else { 32 << 10 },
            stencil_copies_give_zeros: adapter.backend == Backend::Dx12
                || !downlevel.contains(DownlevelFlags::DEPTH_TEXTURE_AND_BUFFER_COPIES),
            vertex_buffer_slack: if adapter.backend == Backend::Metal { METAL_SLACK } else { 0 },
            ignores_sample_mask: adapter.backend == Backend::Metal,
            compiles_with_fxc: adapter.backend == Backend::Dx12,
            cubes_are_no_arrays: adapter.backend == Backend::Gl,
            one_blend_state: !downlevel.contains(DownlevelFlags::INDEPENDENT_BLEND),
            no_read_only_depth: !downlevel.contains(DownlevelFlags::READ_ONLY_DEPTH_STENCIL),
            stencil_writes_bar_depth_sampling: !compat::SAMPLES_ONE_ASPECT_WHILE_WRITING_THE_OTHER,
        };
        let forced = std::env::var("STENCIL_GL_QUIRKS").unwrap_or_default();
        forced.split(',').filter(|name| !name.is_empty()).for_each(|name| quirks.force(name));
        quirks
    }

    fn force(&mut self, name: &str) {
        macro_rules! force_among {
            ($($flag:ident)*) => {
                match name {
                    $(stringify!($flag) => self.$flag = true,)*
                    "vertex_buffer_slack" => self.vertex_buffer_slack = METAL_SLACK,
                    _ => {
                        let flags = concat!($(stringify!($flag), ", ",)* "vertex_buffer_slack");
                        return log::error!("STENCIL_GL_QUIRKS: {name:?} is none of {flags}");
                    }
                }
            };
        }
        force_among! {
            multisampled_scissor_leaks
            nan_coordinates_crash
            compiles_at_first_draw
            scenes_grow_with_state_changes
            loses_batches_of_nine_vertices
            resolves_only_to_first_image
            stencil_copies_give_zeros
            ignores_sample_mask
            compiles_with_fxc
            cubes_are_no_arrays
            one_blend_state
            no_read_only_depth
            stencil_writes_bar_depth_sampling
        }
        log::info!("STENCIL_GL_QUIRKS: {name} is forced");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn quirks(backend: Backend, name: &str, lacks: Option<DownlevelFlags>) -> Quirks {
        let real = crate::gpu::test_device().raw.adapter_info();
        let adapter = wgpu::AdapterInfo { backend, name: name.into(), driver: String::new(), ..real };
        Quirks::new(&adapter, lacks.map(DownlevelFlags::complement))
    }

    #[test]
    fn each_missing_downlevel_flag_has_its_own_workaround() {
        let found = |backend, lacks| {
            let quirks = quirks(backend, "a GPU", lacks);
            [quirks.one_blend_state, quirks.no_read_only_depth, quirks.stencil_copies_give_zeros]
        };
        for (lacks, expected) in [
            (DownlevelFlags::INDEPENDENT_BLEND, [true, false, false]),
            (DownlevelFlags::READ_ONLY_DEPTH_STENCIL, [false, true, false]),
            (DownlevelFlags::DEPTH_TEXTURE_AND_BUFFER_COPIES, [false, false, true]),
        ] {
            assert_eq!(found(Backend::Vulkan, Some(lacks)), expected);
        }
        assert_eq!([Backend::Vulkan, Backend::Gl].map(|backend| found(backend, None)), [[false; 3], [true; 3]]);
    }

    #[test]
    fn a_workaround_goes_to_its_driver_alone() {
        let found = |backend, name| {
            let quirks = quirks(backend, name, None);
            let metal = [quirks.ignores_sample_mask, quirks.vertex_buffer_slack > 0];
            (metal, [quirks.compiles_with_fxc, quirks.stencil_copies_give_zeros], quirks.loses_batches_of_nine_vertices)
        };
        assert_eq!(found(Backend::Metal, "Apple M1"), ([true; 2], [false; 2], false));
        assert_eq!(found(Backend::Vulkan, "SwiftShader Device"), ([false; 2], [false; 2], false));
        // lavapipe under Wine.
        assert_eq!(found(Backend::Dx12, "llvmpipe (LLVM 19.1.7, 256 bits)"), ([false; 2], [true; 2], true));
    }
}
