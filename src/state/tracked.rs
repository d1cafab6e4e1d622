//! All state of a context that belongs to no object.
//!
//! Whatever a draw derives something from is private, and the only way to change it sets its [`Dirty`] bit.

use std::sync::Arc;

use super::{
    Api, BlendState, Buffer, BufferRange, BufferTarget, DepthState, Extension, Framebuffer, GlEnum, Hint,
    MAX_ATTRIBUTES, MAX_TEXTURE_UNITS, MAX_UNIFORM_BINDINGS, Numbers, PixelStore, Program, RasterState, Region,
    Renderbuffer, Sampler, Size, StencilState, Texture, TextureKind, TransformFeedback, VertexArray,
};

bitflags::bitflags! {
    /// What has changed since it was last resolved.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Dirty: u8 {
        const STENCIL = 1;
        /// Depth, blending, culling and the other fixed-function parts of a pipeline.
        const FIXED = 1 << 1;
        const PROGRAM = 1 << 2;
        /// What a sampler reads: bindings, parameters, images or sampler uniforms.
        const TEXTURES = 1 << 3;
        const FRAMEBUFFER = 1 << 4;
        /// The attribute arrays, but not the bytes in their buffers.
        const VERTICES = 1 << 5;
    }
}

gl_enum! {
    Capability {
        Blend = BLEND,
        CullFace = CULL_FACE,
        DepthTest = DEPTH_TEST,
        Dither = DITHER,
        PolygonOffsetFill = POLYGON_OFFSET_FILL,
        AlphaToCoverage = SAMPLE_ALPHA_TO_COVERAGE,
        SampleCoverage = SAMPLE_COVERAGE,
        ScissorTest = SCISSOR_TEST,
        StencilTest = STENCIL_TEST,
        RasterizerDiscard = RASTERIZER_DISCARD,
        PrimitiveRestart = PRIMITIVE_RESTART_FIXED_INDEX,
    }
}

impl Capability {
    #[inline]
    pub fn exists_in(self, api: Api) -> bool {
        match self {
            Self::RasterizerDiscard => api.is_es3(),
            Self::PrimitiveRestart => api.is_es3() && !api.webgl,
            _ => true,
        }
    }
}

gl_enum! {
    FramebufferTarget {
        Both = FRAMEBUFFER,
        Read = READ_FRAMEBUFFER,
        Draw = DRAW_FRAMEBUFFER,
    }
}

/// The values that `clear` writes, as they were given.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ClearValues {
    pub color: [f32; 4],
    pub depth: f32,
    pub stencil: i32,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    dirty: Dirty,
    api: Api,
    stencil: StencilState,
    depth: DepthState,
    blend: BlendState,
    raster: RasterState,
    /// For each unit, the texture bound to each [`TextureKind`].
    textures: [[Option<Texture>; TextureKind::ALL.len()]; MAX_TEXTURE_UNITS],
    samplers: [Option<Sampler>; MAX_TEXTURE_UNITS],
    vertex_array: Option<VertexArray>,
    framebuffer: Option<Framebuffer>,
    program: Option<Program>,
    /// The bits of each attribute whose array is off, and what they are.
    constants: [[u32; 4]; MAX_ATTRIBUTES],
    constant_numbers: [Numbers; MAX_ATTRIBUTES],
    // Nothing is derived from the rest: whoever needs it reads it.
    pub region: Region,
    pub clear: ClearValues,
    pub pixel_store: PixelStore,
    pub mipmap_hint: Hint,
    pub derivative_hint: Hint,
    pub uniform_buffers: [BufferRange; MAX_UNIFORM_BINDINGS],
    pub transform_feedback: Option<TransformFeedback>,
    pub active_unit: usize,
    /// By [`BufferTarget`]. That of elements stays empty, for it is the vertex array's.
    pub buffers: [Option<Buffer>; BufferTarget::ALL.len()],
    pub rasterizer_discard: bool,
    pub primitive_restart: bool,
    pub renderbuffer: Option<Renderbuffer>,
    /// What reads, copies and blits take their pixels from.
    pub read_framebuffer: Option<Framebuffer>,
    /// The open groups, outermost first.
    pub debug_groups: Vec<Arc<str>>,
    /// Whether draws only have their pipelines compiled.
    pub warming: bool,
}

macro_rules! parts {
    ($($part:ident, $part_mut:ident: $ty:ty => $dirty:ident;)*) => {$(
        #[inline]
        pub fn $part(&self) -> &$ty {
            &self.$part
        }

        #[inline]
        pub fn $part_mut(&mut self) -> &mut $ty {
            self.dirty |= Dirty::$dirty;
            &mut self.$part
        }
    )*};
}

macro_rules! bindings {
    ($($binding:ident, $bind:ident: $ty:ty => $dirty:ident;)*) => {$(
        #[inline]
        pub fn $binding(&self) -> Option<$ty> {
            self.$binding
        }

        /// Returns what was bound before.
        #[inline]
        pub fn $bind(&mut self, object: Option<$ty>) -> Option<$ty> {
            if self.$binding != object {
                self.dirty |= Dirty::$dirty;
            }
            std::mem::replace(&mut self.$binding, object)
        }
    )*};
}

impl State {
    /// The initial state for a drawing buffer of this size.
    pub fn new(api: Api, size: Size) -> Self {
        Self {
            dirty: Dirty::all(),
            api,
            stencil: StencilState::default(),
            depth: DepthState::default(),
            blend: BlendState::default(),
            raster: RasterState::default(),
            textures: [[None; TextureKind::ALL.len()]; MAX_TEXTURE_UNITS],
            samplers: [None; MAX_TEXTURE_UNITS],
            vertex_array: None,
            framebuffer: None,
            program: None,
            region: Region::whole(size),
            clear: ClearValues { color: [0.0; 4], depth: 1.0, stencil: 0 },
            pixel_store: PixelStore::default(),
            mipmap_hint: Hint::DontCare,
            derivative_hint: Hint::DontCare,
            constants: [[0.0, 0.0, 0.0, 1.0].map(f32::to_bits); MAX_ATTRIBUTES],
            constant_numbers: [Numbers::Floats; MAX_ATTRIBUTES],
            uniform_buffers: [BufferRange::default(); MAX_UNIFORM_BINDINGS],
            transform_feedback: None,
            active_unit: 0,
            buffers: [None; BufferTarget::ALL.len()],
            rasterizer_discard: false,
            primitive_restart: api.webgl && api.is_es3(),
            renderbuffer: None,
            read_framebuffer: None,
            debug_groups: Vec::new(),
            warming: false,
        }
    }

    /// What has changed since the last call.
    #[inline]
    pub fn take_dirty(&mut self) -> Dirty {
        std::mem::replace(&mut self.dirty, Dirty::empty())
    }

    #[inline]
    pub fn api(&self) -> Api {
        self.api
    }

    /// For a new context.
    pub fn demand_sized_float_targets(&mut self) {
        self.api.sized_float_targets = true;
    }

    /// Extensions decide which textures and framebuffers are complete, so everything is dirty afterwards.
    pub fn enable_extension(&mut self, extension: Extension) {
        self.api = self.api.with(extension);
        self.dirty = Dirty::all();
    }

    parts! {
        stencil, stencil_mut: StencilState => STENCIL;
        depth, depth_mut: DepthState => FIXED;
        blend, blend_mut: BlendState => FIXED;
        raster, raster_mut: RasterState => FIXED;
    }

    bindings! {
        vertex_array, bind_vertex_array: VertexArray => VERTICES;
        framebuffer, bind_framebuffer: Framebuffer => FRAMEBUFFER;
        program, bind_program: Program => PROGRAM;
    }

    /// The framebuffer that a call with this target asks about or changes.
    pub fn framebuffer_at(&self, target: FramebufferTarget) -> Option<Framebuffer> {
        if target == FramebufferTarget::Read { self.read_framebuffer } else { self.framebuffer }
    }

    #[inline]
    pub fn texture(&self, unit: usize, kind: TextureKind) -> Option<Texture> {
        self.textures[unit][kind as usize]
    }

    /// Binds to the active unit, and returns what was bound before.
    #[inline]
    pub fn bind_texture(&mut self, kind: TextureKind, texture: Option<Texture>) -> Option<Texture> {
        let binding = &mut self.textures[self.active_unit][kind as usize];
        if *binding != texture {
            self.dirty |= Dirty::TEXTURES;
        }
        std::mem::replace(binding, texture)
    }

    #[inline]
    pub fn constants(&self) -> &[[u32; 4]; MAX_ATTRIBUTES] {
        &self.constants
    }

    pub fn constant_numbers(&self, index: usize) -> Numbers {
        self.constant_numbers[index]
    }

    #[inline]
    pub fn set_constant(&mut self, index: usize, numbers: Numbers, bits: [u32; 4]) {
        if self.constant_numbers[index] != numbers {
            self.constant_numbers[index] = numbers;
            self.dirty |= Dirty::VERTICES;
        }
        self.constants[index] = bits;
    }

    #[inline]
    pub fn buffer(&self, target: BufferTarget) -> Option<Buffer> {
        self.buffers[target as usize]
    }

    #[inline]
    pub fn sampler(&self, unit: usize) -> Option<Sampler> {
        self.samplers[unit]
    }

    /// Returns what was bound before.
    #[inline]
    pub fn bind_sampler(&mut self, unit: usize, sampler: Option<Sampler>) -> Option<Sampler> {
        if self.samplers[unit] != sampler {
            self.dirty |= Dirty::TEXTURES;
        }
        std::mem::replace(&mut self.samplers[unit], sampler)
    }

    /// Empties every binding whose texture is `going`, and hands each such texture to `unbound`.
    pub fn unbind_textures(&mut self, going: impl Fn(Texture) -> bool, unbound: impl FnMut(Texture)) {
        self.dirty |= Dirty::TEXTURES;
        let bindings = self.textures.as_flattened_mut().iter_mut();
        bindings.filter_map(|binding| binding.take_if(|texture| going(*texture))).for_each(unbound);
    }

    #[inline]
    pub fn is_enabled(&self, capability: Capability) -> bool {
        match capability {
            Capability::Blend => self.blend.is_enabled(),
            Capability::CullFace => self.raster.cull_enabled,
            Capability::DepthTest => self.depth.enabled,
            Capability::Dither => self.blend.dither,
            Capability::PolygonOffsetFill => self.raster.offset_enabled,
            Capability::AlphaToCoverage => self.raster.alpha_to_coverage,
            Capability::SampleCoverage => self.raster.coverage_enabled,
            Capability::ScissorTest => self.region.scissor_enabled,
            Capability::StencilTest => self.stencil.enabled,
            Capability::RasterizerDiscard => self.rasterizer_discard,
            Capability::PrimitiveRestart => self.primitive_restart,
        }
    }

    #[inline]
    pub fn set_enabled(&mut self, capability: Capability, on: bool) {
        let unchanged = if capability == Capability::Blend {
            self.blend.all_enabled_are(on)
        } else {
            self.is_enabled(capability) == on
        };
        if unchanged {
            return;
        }
        let flag = match capability {
            Capability::Blend => return self.blend_mut().set_enabled(on),
            Capability::CullFace => &mut self.raster_mut().cull_enabled,
            Capability::DepthTest => &mut self.depth_mut().enabled,
            Capability::Dither => &mut self.blend.dither,
            Capability::PolygonOffsetFill => &mut self.raster_mut().offset_enabled,
            Capability::AlphaToCoverage => &mut self.raster_mut().alpha_to_coverage,
            Capability::SampleCoverage => &mut self.raster_mut().coverage_enabled,
            Capability::ScissorTest => &mut self.region.scissor_enabled,
            Capability::StencilTest => &mut self.stencil_mut().enabled,
            Capability::RasterizerDiscard => {
                self.dirty |= Dirty::FIXED;
                &mut self.rasterizer_discard
            }
            Capability::PrimitiveRestart => &mut self.primitive_restart,
        };
        *flag = on;
    }
}
