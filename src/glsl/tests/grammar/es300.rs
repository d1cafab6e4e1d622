//! What GLSL ES 3.00 adds. Macros give the older version's names their new meanings.

use super::{BOOLS, FLOATS, Generator, INTS, PRELUDE, UINTS, Variable};
use crate::glsl::Stage;

pub const OBLONGS: [&str; 6] = ["mat2x3", "mat2x4", "mat3x2", "mat3x4", "mat4x2", "mat4x3"];

const MACROS: &str = "#define MAP(i) 1
#define attribute in
#define gl_FragColor color
#define gl_FragDepthEXT gl_FragDepth
#define texture2D texture
#define textureCube texture
#define texture2DLod textureLod
#define texture2DProj textureProj
#define texture2DProjLodEXT textureProjLod
#define texture2DGradEXT textureGrad
";

const GLOBALS: &str = "uniform highp sampler3D volume;
uniform highp sampler2DArray layers;
uniform highp sampler2DShadow shadow, mipmapped;
uniform highp samplerCubeShadow around;
uniform highp sampler2DArrayShadow cascade;
uniform highp isampler3D cells;
uniform highp usamplerCube faces;
uniform highp usampler2DArray words;
layout(row_major) uniform Open { Outer listed[3]; mat3x2 turned; layout(column_major) mat2x4 kept[3]; bvec3 flags; };
uniform Named { uint count; float weights[3]; } named[2];
const vec2 TABLE[] = vec2[](vec2(1), vec2(1e99), vec2(3));
float shaded(highp sampler2DShadow map, vec3 at) { return textureLod(map, at, at.z); }
int[2] pair(int first) { return int[](first, 2); }
";

impl Generator<'_> {
    pub(super) fn prelude_300(&mut self) -> String {
        let is_vertex = self.stage == Stage::Vertex;
        let own: &[_] = match is_vertex {
            true => &[
                ("gl_VertexID", "int", None),
                ("gl_InstanceID", "int", None),
                ("gl_DrawID", "int", None),
                ("bones", "uvec3", None),
            ],
            false => &[],
        };
        let members = [
            ("listed", "Outer", Some(3)),
            ("turned", "mat3x2", None),
            ("kept", "mat2x4", Some(3)),
            ("flags", "bvec3", None),
            ("named[1].count", "uint", None),
            ("named[0].weights", "float", Some(3)),
            ("TABLE", "vec2", Some(3)),
        ];
        for &(name, ty, length) in members.iter().chain(own) {
            self.visible.push(Variable { name: name.into(), ty, length, writable: false });
        }
        self.visible.push(Variable { name: "tag".into(), ty: "ivec2", length: None, writable: is_vertex });
        let (direction, interface) = match is_vertex {
            true => ("out", "layout(location = 15) in uvec3 bones;"),
            false => ("in", "layout(location = 0) out vec4 color; layout(location = 2) out uvec2 more[2];"),
        };
        format!(
            "#version 300 es\n{MACROS}#define varying centroid {direction}\n{PRELUDE}{GLOBALS}flat {direction} ivec2 tag;\n{interface}\n"
        )
    }

    pub(super) fn statement_300(&mut self, ty: &'static str, depth: usize) -> String {
        match self.below(3) {
            0 if depth > 0 => self.switch(depth - 1),
            1 if FLOATS.contains(&ty) => {
                let target = self.place(ty, true, 1);
                target.map_or(";\n".into(), |target| format!("modf({}, {target});\n", self.expression(ty, 2)))
            }
            _ => {
                let value = self.fill("(B ? C[](T, T, T) : C[3](T, T, T))", ty, 1);
                format!("{} = {value};\n", self.declare(ty, Some(3), true))
            }
        }
    }

    fn switch(&mut self, depth: usize) -> String {
        let (ty, suffix) = self.pick(&[("int", ""), ("uint", "u")]);
        let mut text = format!("switch ({}) {{\n", self.expression(ty, 2));
        let (outer, default) = (self.visible.len(), self.below(6));
        for label in 0..self.below(5) {
            text += &if label == default { "default: ".into() } else { format!("case {label}{suffix}: ") };
            text += &match self.below(4) {
                0 => format!("case 1{label}{suffix}: ;\n"),
                1 => self.statement(depth),
                2 => format!("if ({}) break;\n", self.expression("bool", 1)),
                _ => self.statement(depth) + "break;\n",
            };
        }
        self.visible.truncate(outer);
        text + "}\n"
    }

    /// `None` leaves the type to the forms of GLSL ES 1.00.
    pub(super) fn forms_300(&mut self, ty: &'static str) -> Option<&'static [&'static str]> {
        let is_new = UINTS.contains(&ty) || OBLONGS.contains(&ty);
        if !is_new && (!self.is_300 || self.below(2) == 0) {
            return None;
        }
        let special = self.below(2) == 0;
        Some(match ty {
            "float" if special => &[
                "texture(shadow, vec3(F))",
                "textureProjOffset(shadow, vec4(F), ivec2(-8, 7))",
                "textureGrad(around, vec4(F), vec3(F), vec3(F))",
                "textureGradOffset(cascade, vec4(F), vec2(F), vec2(0), ivec2(1))",
                "textureLod(shadow, vec3(F), 0.0)",
                "shaded(mipmapped, vec3(F))",
                "determinant(M)",
            ],
            "vec2" if special => {
                &["unpackHalf2x16(U)", "unpackSnorm2x16(U)", "(mat3x2(O) * vec3(F))", "(vec4(F) * mat2x4(O))"]
            }
            "vec4" if special => &[
                "texture(volume, vec3(F))",
                "textureLodOffset(layers, vec3(F), F, ivec2(2))",
                "textureProjGrad(volume, T, vec3(F), vec3(F))",
                "texelFetchOffset(S, ivec2(I), I, ivec2(1, -1))",
            ],
            "int" if special => {
                &["pair(I)[X]", "pair(I).length()", "textureSize(around, I).x", "textureSize(words, I).z"]
            }
            "ivec4" if special => &[
                "texture(cells, vec3(F))",
                "texelFetch(cells, ivec3(I), I)",
                "textureLodOffset(cells, vec3(F), F, ivec3(1))",
            ],
            "uint" if special => &["packHalf2x16(vec2(F))", "packUnorm2x16(vec2(F))", "uint(N)"],
            "uvec4" if special => &[
                "texture(faces, vec3(F))",
                "textureGrad(words, vec3(F), vec2(F), vec2(F))",
                "texelFetch(words, ivec3(I), 0)",
            ],
            "bool" if special => &["(pair(I) == pair(I))", "(listed != listed)", "(U < U)"],
            "mat2" | "mat3" | "mat4" => &["inverse(T)", "transpose(T)", "C(O)", "C(mat3x2(O) * mat4x3(O))"],
            _ if OBLONGS.contains(&ty) => &[
                "(T - T)",
                "(F / T)",
                "(-T)",
                "C(O)",
                "C(F)",
                "matrixCompMult(T, T)",
                "C(transpose(O))",
                "C(outerProduct(vec2(F), vec3(F)))",
            ],
            _ if INTS.contains(&ty) => &[
                "(T % T)",
                "(T << U)",
                "(T >> Z)",
                "(I & T)",
                "(~T)",
                "abs(T)",
                "sign(T)",
                "clamp(T, I, I)",
                "floatBitsToInt(V)",
                "C(Z)",
            ],
            _ if UINTS.contains(&ty) => &[
                "(T / T)",
                "(T % U)",
                "(T << I)",
                "(T ^ T)",
                "(U | T)",
                "(- T)",
                "min(T, U)",
                "floatBitsToUint(V)",
                "C(V)",
                "C(W)",
                "(T * T)",
            ],
            _ if BOOLS.contains(&ty) => &["isnan(V)", "isinf(V)", "C(Z)"],
            _ if FLOATS.contains(&ty) => {
                &["mix(T, T, W)", "roundEven(T)", "trunc(T)", "tanh(T)", "acosh(T)", "uintBitsToFloat(Z)", "C(Z)"]
            }
            _ => return None,
        })
    }
}
