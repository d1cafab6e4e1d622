//! Texture targets, sampling parameters and the pixel store.

use super::{Api, Compare, Result, Size, non_negative, parse_among};
use crate::gl;

/// The size of an image, or of a box within one. A volume's slices count as layers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    pub size: Size,
    pub layers: u32,
}

impl Extent {
    pub fn flat(size: Size) -> Self {
        Self { size, layers: 1 }
    }

    pub fn parse([width, height, depth]: [i32; 3]) -> Result<Self> {
        Ok(Self { size: Size::parse(width, height)?, layers: non_negative("depth", depth)? })
    }
}

gl_enum! {
    TextureKind {
        Flat = TEXTURE_2D,
        Cube = TEXTURE_CUBE_MAP,
        Volume = TEXTURE_3D,
        Array = TEXTURE_2D_ARRAY,
    }
}

impl TextureKind {
    #[inline]
    pub fn parse(target: u32, api: Api) -> Result<Self> {
        parse_among("target", target, |kind: Self| api.is_es3() || !kind.has_layers())
    }

    /// Whether the calls that end in `3D` define it.
    #[inline]
    pub fn has_layers(self) -> bool {
        matches!(self, Self::Volume | Self::Array)
    }
}

gl_enum! {
    /// A 2D texture or one face of a cube map.
    ImageTarget {
        Flat = TEXTURE_2D,
        PositiveX = TEXTURE_CUBE_MAP_POSITIVE_X,
        NegativeX = TEXTURE_CUBE_MAP_NEGATIVE_X,
        PositiveY = TEXTURE_CUBE_MAP_POSITIVE_Y,
        NegativeY = TEXTURE_CUBE_MAP_NEGATIVE_Y,
        PositiveZ = TEXTURE_CUBE_MAP_POSITIVE_Z,
        NegativeZ = TEXTURE_CUBE_MAP_NEGATIVE_Z,
    }
}

impl ImageTarget {
    pub fn kind(self) -> TextureKind {
        if self == Self::Flat { TextureKind::Flat } else { TextureKind::Cube }
    }

    pub fn face(self) -> u32 {
        (self as u32).saturating_sub(Self::PositiveX as u32)
    }
}

gl_enum! {
    MagFilter {
        Nearest = NEAREST,
        Linear = LINEAR,
    }
}

gl_enum! {
    MinFilter {
        Nearest = NEAREST,
        Linear = LINEAR,
        NearestMipmapNearest = NEAREST_MIPMAP_NEAREST,
        LinearMipmapNearest = LINEAR_MIPMAP_NEAREST,
        NearestMipmapLinear = NEAREST_MIPMAP_LINEAR,
        LinearMipmapLinear = LINEAR_MIPMAP_LINEAR,
    }
}

gl_enum! {
    Wrap {
        Repeat = REPEAT,
        Clamp = CLAMP_TO_EDGE,
        Mirror = MIRRORED_REPEAT,
    }
}

gl_enum! {
    CompareMode {
        Off = NONE,
        On = COMPARE_REF_TO_TEXTURE,
    }
}

gl_enum! {
    /// What a channel of a swizzled texture is, in the order of a swizzle's indices.
    SwizzleSource {
        Red = RED,
        Green = GREEN,
        Blue = BLUE,
        Alpha = ALPHA,
        Zero = ZERO,
        One = ONE,
    }
}

gl_enum! {
    /// What a sampler reads of a texture that has both.
    Aspect {
        Depth = DEPTH_COMPONENT,
        Stencil = STENCIL_INDEX_WEBGL,
    }
}

/// The parameters of a texture that no sampler object overrides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Viewing {
    pub base_level: u32,
    pub max_level: u32,
    pub swizzle: [SwizzleSource; 4],
    pub aspect: Aspect,
}

impl Default for Viewing {
    fn default() -> Self {
        use SwizzleSource::{Alpha, Blue, Green, Red};
        Self { base_level: 0, max_level: 1000, swizzle: [Red, Green, Blue, Alpha], aspect: Aspect::Depth }
    }
}

/// The parameters that textures and sampler objects both have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sampling {
    pub min: MinFilter,
    pub mag: MagFilter,
    pub wrap_s: Wrap,
    pub wrap_t: Wrap,
    pub wrap_r: Wrap,
    pub anisotropy: f32,
    pub min_lod: f32,
    pub max_lod: f32,
    pub compare_mode: CompareMode,
    pub compare: Compare,
}

impl Default for Sampling {
    fn default() -> Self {
        Self {
            min: MinFilter::NearestMipmapLinear,
            mag: MagFilter::Linear,
            wrap_s: Wrap::Repeat,
            wrap_t: Wrap::Repeat,
            wrap_r: Wrap::Repeat,
            anisotropy: 1.0,
            min_lod: -1000.0,
            max_lod: 1000.0,
            compare_mode: CompareMode::Off,
            compare: Compare::LessEqual,
        }
    }
}

impl Sampling {
    pub fn uses_mipmaps(&self) -> bool {
        !matches!(self.min, MinFilter::Nearest | MinFilter::Linear)
    }

    pub fn interpolates(&self) -> bool {
        self.mag == MagFilter::Linear || !matches!(self.min, MinFilter::Nearest | MinFilter::NearestMipmapNearest)
    }

    pub fn repeats(&self) -> bool {
        self.wrap_s != Wrap::Clamp || self.wrap_t != Wrap::Clamp
    }
}

/// Where a rectangle of pixels lies in the caller's memory.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RowStore {
    pub alignment: u32,
    /// In pixels; 0 stands for the rectangle's width.
    pub row_length: u32,
    pub skip_rows: u32,
    pub skip_pixels: u32,
}

impl RowStore {
    pub const TIGHT: Self = Self { alignment: 1, row_length: 0, skip_rows: 0, skip_pixels: 0 };
    const INITIAL: Self = Self { alignment: 4, ..Self::TIGHT };
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PixelStore {
    pub pack: RowStore,
    pub unpack: RowStore,
    /// In rows; 0 stands for the box's height.
    pub unpack_image_height: u32,
    pub unpack_skip_images: u32,
    pub flip_y: bool,
    pub premultiply: bool,
    pub colorspace_conversion: u32,
}

impl PixelStore {
    /// What a 2D upload heeds.
    pub fn without_layers(self) -> Self {
        Self { unpack_image_height: 0, unpack_skip_images: 0, ..self }
    }

    /// The rows from one layer of an upload to the next.
    pub fn layer_rows(&self, size: Size) -> u32 {
        if self.unpack_image_height == 0 { size.height } else { self.unpack_image_height }
    }
}

impl Default for PixelStore {
    fn default() -> Self {
        Self {
            pack: RowStore::INITIAL,
            unpack: RowStore::INITIAL,
            unpack_image_height: 0,
            unpack_skip_images: 0,
            flip_y: false,
            premultiply: false,
            colorspace_conversion: gl::BROWSER_DEFAULT_WEBGL,
        }
    }
}
