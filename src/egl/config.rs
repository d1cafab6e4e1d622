//! Configs: 8-bit colours with or without alpha, depth, stencil and multisampling.

use super::consts::*;
use super::error::Result;
use super::handles::Handle;
use crate::object::DrawingBufferConfig;

const SAMPLE_COUNT: i32 = 4;
const COUNT: i32 = 16;
/// The handle of a config is this plus its id.
const HANDLES: Handle = 0x100;

/// What a display gives all its configs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Common {
    pub has_windows: bool,
    /// The id and the class of an X visual.
    pub visual: Option<[i32; 2]>,
    pub max_size: i32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Config {
    /// From 1. Each bit of the number before it stands for one choice.
    id: i32,
    common: Common,
}

impl Config {
    pub fn all(common: Common) -> impl Iterator<Item = Self> {
        (1..=COUNT).map(move |id| Self { id, common })
    }

    pub fn find(common: Common, handle: Handle) -> Result<Self> {
        let found = Self::all(common).find(|config| config.handle() == handle);
        found.ok_or_else(|| fault!(BAD_CONFIG, "{handle:#X} is no config; take one from eglChooseConfig"))
    }

    pub fn handle(self) -> Handle {
        HANDLES + self.id as Handle
    }

    pub fn id(self) -> i32 {
        self.id
    }

    pub fn max_size(self) -> i32 {
        self.common.max_size
    }

    pub fn buffers(self) -> DrawingBufferConfig {
        let has = |bit: u32| (self.id - 1) >> bit & 1 == 1;
        let samples = if has(2) { SAMPLE_COUNT as u32 } else { 1 };
        DrawingBufferConfig { stencil: has(0), depth: has(1), samples, alpha: has(3) }
    }

    pub fn attribute(self, name: i32) -> Option<i32> {
        let DrawingBufferConfig { alpha, depth, stencil, samples } = self.buffers();
        let Common { has_windows, visual, max_size } = self.common;
        let when = |condition: bool, value| if condition { value } else { 0 };
        Some(match name {
            CONFIG_ID => self.id,
            RED_SIZE | GREEN_SIZE | BLUE_SIZE => 8,
            ALPHA_SIZE => when(alpha, 8),
            BUFFER_SIZE => 24 + when(alpha, 8),
            DEPTH_SIZE => when(depth, 24),
            STENCIL_SIZE => when(stencil, 8),
            SAMPLE_BUFFERS => when(samples > 1, 1),
            SAMPLES => when(samples > 1, SAMPLE_COUNT),
            COLOR_BUFFER_TYPE => RGB_BUFFER,
            SURFACE_TYPE => PBUFFER_BIT | when(has_windows, WINDOW_BIT),
            RENDERABLE_TYPE | CONFORMANT => OPENGL_ES2_BIT | OPENGL_ES3_BIT,
            MAX_PBUFFER_WIDTH | MAX_PBUFFER_HEIGHT => max_size,
            MAX_PBUFFER_PIXELS => max_size.saturating_mul(max_size),
            NATIVE_VISUAL_ID => visual.map_or(0, |[id, _]| id),
            NATIVE_VISUAL_TYPE => visual.map_or(NONE, |[_, class]| class),
            MAX_SWAP_INTERVAL => 1,
            CONFIG_CAVEAT | TRANSPARENT_TYPE => NONE,
            NATIVE_RENDERABLE | BIND_TO_TEXTURE_RGB | BIND_TO_TEXTURE_RGBA => FALSE,
            LUMINANCE_SIZE | ALPHA_MASK_SIZE | LEVEL | MIN_SWAP_INTERVAL => 0,
            TRANSPARENT_RED_VALUE | TRANSPARENT_GREEN_VALUE | TRANSPARENT_BLUE_VALUE => 0,
            _ => return None,
        })
    }
}
