//! Makes well-typed shaders from a stream of choices. The fuzz targets use this too.

mod es300;

use crate::glsl::Stage;

const FLOATS: [&str; 4] = ["float", "vec2", "vec3", "vec4"];
const INTS: [&str; 4] = ["int", "ivec2", "ivec3", "ivec4"];
const UINTS: [&str; 4] = ["uint", "uvec2", "uvec3", "uvec4"];
const BOOLS: [&str; 4] = ["bool", "bvec2", "bvec3", "bvec4"];
const MATRICES: [&str; 3] = ["mat2", "mat3", "mat4"];
const STRUCTS: [(&str, &[(&str, &str)]); 2] = [
    ("Inner", &[("float", "f"), ("ivec2", "i"), ("bool", "b")]),
    ("Outer", &[("vec3", "v"), ("Inner", "inner"), ("mat2", "m")]),
];
const PRELUDE: &str = "#extension all : warn
precision highp float;
precision highp int;
struct Inner { float f; ivec2 i; bool b; };
struct Outer { vec3 v; Inner inner; mat2 m; };
struct Material { float gain; sampler2D maps[2]; samplerCube sky; };
uniform Material materials[2];
uniform sampler2D plain;
#define SAME(x) (x)
vec4 fetch(sampler2D map, vec2 at) { return texture2D(map, at); }
vec4 shade(Material m, int i) { return m.gain * fetch(m.maps[MAP(i)], vec2(0.5)) + textureCube(m.sky, vec3(1)); }
";

#[derive(Clone)]
struct Variable {
    name: String,
    ty: &'static str,
    length: Option<usize>,
    writable: bool,
}

struct Function {
    result: &'static str,
    /// Each with its qualifier.
    parameters: Vec<(&'static str, &'static str)>,
}

struct Generator<'a> {
    choices: std::slice::Iter<'a, u8>,
    stage: Stage,
    is_300: bool,
    visible: Vec<Variable>,
    functions: Vec<Function>,
    names: usize,
    result: &'static str,
    loops: usize,
}

/// A shader in GLSL ES 3.00 or 1.00 that OpenGL ES accepts, whatever the choices are.
pub fn shader(stage: Stage, is_300: bool, choices: &[u8]) -> String {
    let mut generator = Generator {
        choices: choices.iter(),
        is_300,
        stage,
        visible: Vec::new(),
        functions: Vec::new(),
        names: 0,
        result: "void",
        loops: 0,
    };
    let mut source = if is_300 { generator.prelude_300() } else { format!("#define MAP(i) i\n{PRELUDE}") };
    source += &generator.globals();
    for _ in 0..generator.below(4) {
        source += &generator.function();
    }
    generator.result = "void";
    let output = if stage == Stage::Vertex { "gl_Position" } else { "gl_FragColor" };
    let body: String = (0..8).map(|_| generator.statement(3)).collect();
    source + &format!("void main() {{\n{body}{output} = {};\n}}\n", generator.expression("vec4", 4))
}

/// The family of a scalar or vector type, and its size.
fn shape(ty: &str) -> Option<([&'static str; 4], usize)> {
    [FLOATS, INTS, UINTS, BOOLS]
        .into_iter()
        .find_map(|family| Some((family, family.iter().position(|&name| name == ty)? + 1)))
}

fn fields(ty: &str) -> Option<&'static [(&'static str, &'static str)]> {
    STRUCTS.iter().find(|(name, _)| *name == ty).map(|(_, fields)| *fields)
}

impl Generator<'_> {
    /// 0 once the choices run out, which always picks something that ends.
    fn below(&mut self, count: usize) -> usize {
        self.choices.next().map_or(0, |&choice| usize::from(choice) % count)
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn any_type(&mut self) -> &'static str {
        if self.is_300 && self.below(4) == 1 {
            let family = self.pick(&[&UINTS[..], &es300::OBLONGS]);
            return self.pick(family);
        }
        let family = self.pick(&[&FLOATS[..], &FLOATS, &INTS, &BOOLS, &MATRICES, &["Inner", "Outer"]]);
        self.pick(family)
    }

    fn declare(&mut self, ty: &'static str, length: Option<usize>, writable: bool) -> String {
        self.names += 1;
        let name = format!("n{}", self.names);
        self.visible.push(Variable { name: name.clone(), ty, length, writable });
        format!("{ty} {name}{}", length.map_or(String::new(), |length| format!("[{length}]")))
    }

    fn length(&mut self) -> Option<usize> {
        self.pick(&[None, None, None, Some(1), Some(3)])
    }

    fn globals(&mut self) -> String {
        let is_vertex = self.stage == Stage::Vertex;
        let mut text = String::new();
        for _ in 0..self.below(8) {
            let (ty, length) = (self.any_type(), self.length());
            let is_float = FLOATS.contains(&ty) || MATRICES.contains(&ty);
            text += &match self.below(6) {
                0 => format!("{};\n", self.declare(ty, length, true)),
                1 => format!("const {} = {};\n", self.declare(ty, None, false), self.literal(ty)),
                2 if is_float && text.matches("varying").count() < 3 => {
                    format!("varying {};\n", self.declare(ty, length.filter(|_| FLOATS.contains(&ty)), is_vertex))
                }
                3 if is_float && is_vertex && text.matches("attribute").count() < 4 => {
                    format!("attribute {};\n", self.declare(ty, None, false))
                }
                _ => format!("uniform {};\n", self.declare(ty, length, false)),
            };
        }
        let built_ins: &[_] = if is_vertex {
            &[("gl_PointSize", "float", true)]
        } else {
            &[
                ("gl_FragCoord", "vec4", false),
                ("gl_FrontFacing", "bool", false),
                ("gl_PointCoord", "vec2", false),
                ("gl_FragDepthEXT", "float", true),
            ]
        };
        for &(name, ty, writable) in built_ins.iter().chain(&[("gl_DepthRange.far", "float", false)]) {
            self.visible.push(Variable { name: name.into(), ty, length: None, writable });
        }
        text
    }

    fn function(&mut self) -> String {
        let outer = self.visible.len();
        self.result = if self.below(4) == 0 { "void" } else { self.any_type() };
        let parameters: Vec<_> =
            (0..self.below(4)).map(|_| (self.pick(&["in", "const", "out", "inout"]), self.any_type())).collect();
        let list: Vec<_> = parameters
            .iter()
            .map(|&(qualifier, ty)| format!("{qualifier} {}", self.declare(ty, None, qualifier != "const")))
            .collect();
        let body = self.block(2) + &self.return_statement();
        let text = format!("{} f{}({}) {{\n{body}}}\n", self.result, self.functions.len(), list.join(", "));
        self.functions.push(Function { result: self.result, parameters });
        self.visible.truncate(outer);
        text
    }

    fn return_statement(&mut self) -> String {
        if self.result == "void" {
            "return;\n".into()
        } else {
            format!("return {};\n", self.expression(self.result, 2))
        }
    }

    fn block(&mut self, depth: usize) -> String {
        let outer = self.visible.len();
        let statements: String = (0..self.below(4)).map(|_| self.statement(depth)).collect();
        self.visible.truncate(outer);
        format!("{{\n{statements}}}\n")
    }

    fn statement(&mut self, depth: usize) -> String {
        let ty = self.any_type();
        if self.is_300 && self.below(5) == 1 {
            return self.statement_300(ty, depth);
        }
        match self.below(12) {
            0 => {
                let length = self.length();
                format!("{};\n", self.declare(ty, length, true))
            }
            1 | 2 => {
                let value = self.expression(ty, 3);
                format!("{} = {value};\n", self.declare(ty, None, true))
            }
            3 if depth > 0 => {
                let arms: Vec<_> = (0..self.pick(&[1, 1, 2, 14]))
                    .map(|_| format!("if ({}) {}", self.expression("bool", 1), self.block(depth - 1)))
                    .collect();
                format!("{} else {}", arms.join(" else "), self.block(depth - 1))
            }
            4 if depth > 0 => {
                let (condition, step) = (self.expression("bool", 2), self.expression(ty, 2));
                self.loops += 1;
                let body = self.block(depth - 1);
                self.loops -= 1;
                match self.below(4) {
                    0 => format!("for (int i = 0; {condition}; {step}) {body}"),
                    1 => format!("while (bool more = {condition}) {body}"),
                    2 => format!("for (;;) {body}"),
                    _ => format!("do {body} while ({condition});\n"),
                }
            }
            5 if self.loops > 0 => self.pick(&["break;\n", "continue;\n"]).into(),
            6 if depth < 2 && self.stage == Stage::Fragment => "discard;\n".into(),
            7 if depth < 2 => self.return_statement(),
            8 => format!("{};\n", self.call("void", 2).map_or(String::new(), |call| format!("true ? {call} : {call}"))),
            _ => format!("{};\n", self.assignment(ty, 3).unwrap_or_default()),
        }
    }

    fn literal(&mut self, ty: &'static str) -> String {
        match (ty, fields(ty)) {
            ("float", _) => self.pick(&["0.5", "0.0", "(-2.)", "1e38", "1e99", "(0.0 / 0.0)", "1e-44", "3.25"]).into(),
            ("int", _) => self.pick(&["1", "0", "(-1)", "0x7FFFFFFF", "0x80000000", "07", "(1 / 0)"]).into(),
            ("uint", _) => self.pick(&["1u", "0u", "0xFFFFFFFFu", "32U", "(-1u)", "(1u % 0u)"]).into(),
            ("bool", _) => self.pick(&["true", "false"]).into(),
            (_, Some(fields)) => {
                format!("{ty}({})", Vec::from_iter(fields.iter().map(|&(ty, _)| self.literal(ty))).join(", "))
            }
            _ => format!("{ty}({})", self.literal("float")),
        }
    }

    /// An index that is not constant, and so may be out of range.
    fn index(&mut self, depth: usize) -> String {
        if self.below(2) == 0 { "0".into() } else { format!("(gl_DepthRange.near, {})", self.expression("int", depth)) }
    }

    /// A variable, or a part of one.
    fn place(&mut self, wanted: &'static str, writable: bool, depth: usize) -> Option<String> {
        let start = self.below(self.visible.len());
        let candidates: Vec<_> = self.visible[start..]
            .iter()
            .chain(&self.visible[..start])
            .filter(|variable| variable.writable || !writable)
            .take(8)
            .cloned()
            .collect();
        candidates.into_iter().find_map(|variable| {
            let path = self.path(variable.ty, wanted, depth)?;
            let element = variable.length.map_or(String::new(), |_| format!("[{}]", self.index(depth)));
            Some(format!("{}{element}{path}", variable.name))
        })
    }

    /// Selections that lead from one type to another.
    fn path(&mut self, from: &'static str, to: &'static str, depth: usize) -> Option<String> {
        if from == to {
            return Some(String::new());
        }
        if let Some(fields) = fields(from) {
            return fields.iter().find_map(|&(ty, name)| Some(format!(".{name}{}", self.path(ty, to, depth)?)));
        }
        if let Some(size) = MATRICES.iter().position(|&matrix| matrix == from) {
            let rest = self.path(FLOATS[size + 1], to, depth)?;
            return Some(format!("[{}]{rest}", self.index(depth)));
        }
        if es300::OBLONGS.contains(&from) {
            let rest = self.path(FLOATS[usize::from(from.as_bytes()[5] - b'1')], to, depth)?;
            return Some(format!("[{}]{rest}", self.index(depth)));
        }
        let ((family, size), (wanted_family, wanted_size)) = (shape(from)?, shape(to)?);
        (family == wanted_family && wanted_size < size).then(|| {
            let reversed = &"wzyx"[4 - size..];
            if wanted_size == 1 && self.below(2) == 0 {
                format!(".{reversed}[{}]", self.index(depth))
            } else {
                format!(".{}", &reversed[..wanted_size])
            }
        })
    }

    fn assignment(&mut self, ty: &'static str, depth: usize) -> Option<String> {
        let target = self.place(ty, true, depth)?;
        let is_numeric = !BOOLS.contains(&ty) && fields(ty).is_none();
        if es300::OBLONGS.contains(&ty) {
            return Some(format!("({target} {} {})", self.pick(&["=", "-=", "/="]), self.expression(ty, depth)));
        }
        if self.is_300 && (INTS.contains(&ty) || UINTS.contains(&ty)) && self.below(2) == 1 {
            let op = self.pick(&["%=", "<<=", ">>=", "&=", "|=", "^="]);
            return Some(format!("({target} {op} {})", self.expression(ty, depth)));
        }
        Some(match if is_numeric { self.pick(&["=", "+=", "-=", "*=", "/=", "++", "--"]) } else { "=" } {
            "++" => format!("({target}++)"),
            "--" => format!("(--{target})"),
            op => format!("({target} {op} {})", self.expression(ty, depth)),
        })
    }

    fn call(&mut self, result: &str, depth: usize) -> Option<String> {
        let index = self.functions.iter().rposition(|function| function.result == result)?;
        let mut arguments = Vec::new();
        for (qualifier, ty) in self.functions[index].parameters.clone() {
            arguments.push(if qualifier.contains("out") {
                self.place(ty, true, depth)?
            } else {
                self.expression(ty, depth)
            });
        }
        Some(format!("f{index}({})", arguments.join(", ")))
    }

    fn expression(&mut self, ty: &'static str, depth: usize) -> String {
        let made = match (self.below(12), depth.checked_sub(1)) {
            (0, _) => None,
            (_, None) => self
                .visible
                .iter()
                .rfind(|variable| variable.ty == ty && variable.length.is_none())
                .map(|variable| variable.name.clone()),
            (1 | 2, Some(depth)) => self.place(ty, false, depth),
            (3, Some(depth)) => self.assignment(ty, depth),
            (4, Some(depth)) => self.call(ty, depth),
            (5, Some(depth)) => {
                let from = self.any_type();
                self.path(from, ty, depth).map(|path| format!("({}){path}", self.expression(from, depth)))
            }
            (choice, Some(depth)) => {
                let forms = if choice == 6 { &["(B ? T : T)", "(A, T)", "SAME((T))"] } else { self.forms(ty) };
                let form = self.pick(forms);
                Some(self.fill(form, ty, depth))
            }
        };
        made.unwrap_or_else(|| self.literal(ty))
    }

    /// Operations that give a type. See `fill` for the capital letters.
    fn forms(&mut self, ty: &'static str) -> &'static [&'static str] {
        if let Some(forms) = self.forms_300(ty) {
            return forms;
        }
        let special = self.below(2) == 0;
        let is_fragment = self.stage == Stage::Fragment;
        match ty {
            "Inner" => &["Inner(F, ivec2(I), B)"],
            "Outer" => &["Outer(vec3(F), Inner(F, ivec2(I, I), B), mat2(N))"],
            "bool" => &[
                "(B && B)",
                "(B || B)",
                "(B ^^ B)",
                "(!B)",
                "(A == A)",
                "(A != A)",
                "(F < F)",
                "(I >= I)",
                "any(bvec3(N))",
                "bool(N)",
            ],
            "bvec2" | "bvec3" | "bvec4" => {
                &["not(T)", "equal(T, T)", "lessThan(V, V)", "notEqual(V, V)", "C(V)", "C(B)"]
            }
            "mat2" | "mat3" | "mat4" => &[
                "(T * T)",
                "(T / T)",
                "(F - T)",
                "(T / F)",
                "(-T)",
                "C(M)",
                "C(F)",
                "matrixCompMult(T, T)",
                "(T + T)",
                "C(mat2(F, vec3(N)))",
            ],
            _ if INTS.contains(&ty) => {
                &["(T + T)", "(T / T)", "(T / I)", "(I * T)", "(- T)", "C(V)", "C(I)", "(I / T)"]
            }
            "float" if special => &["dot(G, G)", "length(G)", "distance(G, G)", "float(N)"],
            "vec4" if special && is_fragment => &[
                "texture2D(S, vec2(F), F)",
                "texture2DProjLodEXT(S, T, F)",
                "texture2DGradEXT(S, vec2(F), vec2(F), vec2(F))",
                "fwidth(T)",
                "shade(materials[MAP(X)], I)",
            ],
            "vec4" if special => &[
                "texture2DLod(S, vec2(F), F)",
                "texture2DProj(S, vec3(F))",
                "fetch(S, vec2(F))",
                "vec4(mat2(N))",
                "vec4(I, vec2(N), N)",
            ],
            "vec3" if special => &["cross(T, T)", "(mat3(M) * T)", "(T * mat3(M))", "vec3(B, M)"],
            _ => &[
                "(T + T)",
                "(T * F)",
                "(F / T)",
                "(T - T)",
                "(- T)",
                "(+ T)",
                "C(F)",
                "sqrt(T)",
                "log(T)",
                "asin(T)",
                "sign(T)",
                "atan(T, T)",
                "pow(T, T)",
                "mod(T, F)",
                "max(T, T)",
                "clamp(T, F, F)",
                "mix(T, T, F)",
                "step(F, T)",
                "smoothstep(T, T, T)",
                "normalize(T)",
                "faceforward(T, T, T)",
                "reflect(T, T)",
                "refract(T, T, F)",
            ],
        }
    }

    /// Replaces each capital letter that stands alone.
    fn fill(&mut self, form: &str, ty: &'static str, depth: usize) -> String {
        let (any, generic) = (self.any_type(), self.pick(&FLOATS));
        let mut text = String::new();
        for word in form.split_inclusive(|character: char| !character.is_alphanumeric()) {
            let (letters, rest) =
                word.split_at(word.trim_end_matches(|character: char| !character.is_alphanumeric()).len());
            let operand = match letters {
                "T" => Ok(ty),
                "A" => Ok(any),
                "G" => Ok(generic),
                "F" => Ok("float"),
                "I" => Ok("int"),
                "B" => Ok("bool"),
                "U" => Ok("uint"),
                "W" => Ok(BOOLS[shape(ty).map_or(0, |(_, size)| size - 1)]),
                "Z" => Ok(UINTS[shape(ty).map_or(0, |(_, size)| size - 1)]),
                "O" => Ok(self.pick(&es300::OBLONGS)),
                "M" => Ok(self.pick(&MATRICES)),
                "N" => Ok(self.pick(&["float", "int", "bool", "vec4", "ivec4", "bvec4", "mat3"])),
                "V" => Ok(FLOATS[shape(ty).map_or(0, |(_, size)| size - 1)]),
                "C" => Err(ty.into()),
                "X" => Err(self.index(depth)),
                "S" if self.below(2) == 0 => Err("plain".into()),
                "S" => Err(format!("materials[MAP({})].maps[MAP({})]", self.index(depth), self.index(depth))),
                _ => Err(letters.into()),
            };
            text += &operand.map_or_else(|text| text, |ty| self.expression(ty, depth));
            text += rest;
        }
        text
    }
}
