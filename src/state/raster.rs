//! Rasterisation: viewport, scissor, culling, polygon offset and sample coverage.

use super::{Rect, Size};

gl_enum! {
    Faces {
        Front = FRONT,
        Back = BACK,
        Both = FRONT_AND_BACK,
    }
}

gl_enum! {
    Winding {
        Clockwise = CW,
        CounterClockwise = CCW,
    }
}

gl_enum! {
    Hint {
        DontCare = DONT_CARE,
        Fastest = FASTEST,
        Nicest = NICEST,
    }
}

gl_enum! {
    Mode {
        Points = POINTS,
        Lines = LINES,
        LineLoop = LINE_LOOP,
        LineStrip = LINE_STRIP,
        Triangles = TRIANGLES,
        TriangleStrip = TRIANGLE_STRIP,
        TriangleFan = TRIANGLE_FAN,
    }
}

gl_enum! {
    /// The vertex of a primitive that gives its `flat` outputs.
    Provoking {
        First = FIRST_VERTEX_CONVENTION_WEBGL,
        Last = LAST_VERTEX_CONVENTION_WEBGL,
    }
}

impl Mode {
    /// The mode in which its primitives are separate, and the vertices of each.
    pub fn as_list(self) -> (Self, u32) {
        match self {
            Self::Points => (Self::Points, 1),
            Self::Lines | Self::LineLoop | Self::LineStrip => (Self::Lines, 2),
            Self::Triangles | Self::TriangleStrip | Self::TriangleFan => (Self::Triangles, 3),
        }
    }

    pub fn is_triangles(self) -> bool {
        matches!(self, Self::Triangles | Self::TriangleStrip | Self::TriangleFan)
    }

    /// How many whole primitives this many vertices make.
    pub fn primitives(self, vertices: u32) -> u32 {
        match self {
            Self::Points => vertices,
            Self::Lines => vertices / 2,
            Self::LineLoop if vertices < 2 => 0,
            Self::LineLoop => vertices,
            Self::LineStrip => vertices.saturating_sub(1),
            Self::Triangles => vertices / 3,
            Self::TriangleStrip | Self::TriangleFan => vertices.saturating_sub(2),
        }
    }
}

/// Where a draw may write. A pass takes these as they come, so no pipeline depends on them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Region {
    pub viewport: Rect,
    pub scissor_enabled: bool,
    pub scissor: Rect,
}

impl Region {
    pub fn whole(size: Size) -> Self {
        Self { viewport: Rect::whole(size), scissor_enabled: false, scissor: Rect::whole(size) }
    }

    /// The pixels of a framebuffer that the scissor test lets through, if any.
    #[inline]
    pub fn writable(&self, framebuffer: Size) -> Option<Rect> {
        if self.scissor_enabled { self.scissor.within(framebuffer) } else { Some(Rect::whole(framebuffer)) }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RasterState {
    pub cull_enabled: bool,
    pub cull_faces: Faces,
    pub front_face: Winding,
    pub provoking: Provoking,
    pub line_width: f32,
    pub offset_enabled: bool,
    pub offset_factor: f32,
    pub offset_units: f32,
    pub alpha_to_coverage: bool,
    pub coverage_enabled: bool,
    pub coverage_value: f32,
    pub coverage_invert: bool,
}

impl Default for RasterState {
    fn default() -> Self {
        Self {
            cull_enabled: false,
            cull_faces: Faces::Back,
            front_face: Winding::CounterClockwise,
            provoking: Provoking::Last,
            line_width: 1.0,
            offset_enabled: false,
            offset_factor: 0.0,
            offset_units: 0.0,
            alpha_to_coverage: false,
            coverage_enabled: false,
            coverage_value: 1.0,
            coverage_invert: false,
        }
    }
}

impl RasterState {
    /// The faces that culling drops from a draw in `mode`.
    pub fn culled(&self, mode: Mode) -> Option<Faces> {
        (self.cull_enabled && mode.is_triangles()).then_some(self.cull_faces)
    }
}
