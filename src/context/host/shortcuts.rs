//! Sequences of GL calls that every Rust program would otherwise write for itself.

use crate::context::scope::Context;
use crate::gl;
use crate::state::Program;

/// Why [`Context::build_program`] failed. `Display` shows the info log.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProgramError {
    /// The vertex shader did not compile; this is its info log.
    #[error("the vertex shader does not compile:\n{0}")]
    Vertex(String),
    /// The fragment shader did not compile; this is its info log.
    #[error("the fragment shader does not compile:\n{0}")]
    Fragment(String),
    /// The two did not link; this is the program's info log.
    #[error("the shaders do not link:\n{0}")]
    Link(String),
    /// The context is lost.
    #[error("the context is lost")]
    ContextLost,
}

/// Puts the switch back as it was, even if the draws panic.
struct Warming<'a> {
    ctx: &'a mut Context,
    was_on: bool,
}

impl Drop for Warming<'_> {
    fn drop(&mut self) {
        self.ctx.set_warming(self.was_on);
    }
}

impl Context {
    /// Compiles two shaders and links them. The shaders go when the program is deleted, and a failure leaves no object.
    ///
    /// ```
    /// # let mut ctx = stencil_gl::Context::builder(1, 1).build()?;
    /// let program = ctx.build_program(
    ///     "attribute vec4 position; void main() { gl_Position = position; }",
    ///     "void main() { gl_FragColor = vec4(1); }",
    /// )?;
    /// ctx.use_program(Some(program));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The info log of the first step that failed.
    #[doc(alias = "compile_program", alias = "create_program_from_sources")]
    pub fn build_program(&mut self, vertex: &str, fragment: &str) -> Result<Program, ProgramError> {
        if self.lost {
            return Err(ProgramError::ContextLost);
        }
        let program = self.create_program();
        let outcome = self.fill_program(program, vertex, fragment);
        if outcome.is_err() {
            self.delete_program(program);
        }
        outcome.map(|()| program)
    }

    fn fill_program(&mut self, program: Program, vertex: &str, fragment: &str) -> Result<(), ProgramError> {
        self.add_shader(program, gl::VERTEX_SHADER, vertex).map_err(ProgramError::Vertex)?;
        self.add_shader(program, gl::FRAGMENT_SHADER, fragment).map_err(ProgramError::Fragment)?;
        self.link_program(program);
        match self.get_program_parameter(program, gl::LINK_STATUS).as_bool() {
            Some(true) => Ok(()),
            _ => Err(ProgramError::Link(self.get_program_info_log(program).unwrap_or_default())),
        }
    }

    fn add_shader(&mut self, program: Program, ty: u32, source: &str) -> Result<(), String> {
        let shader = self.create_shader(ty).expect("it is a type of shader");
        self.attach_shader(program, shader);
        self.delete_shader(shader);
        self.shader_source(shader, source);
        self.compile_shader(shader);
        match self.get_shader_parameter(shader, gl::COMPILE_STATUS).as_bool() {
            Some(true) => Ok(()),
            _ => Err(self.get_shader_info_log(shader).unwrap_or_default()),
        }
    }

    /// Runs `draws` with [warming](Self::set_warming) on, and then puts the switch back as it was.
    ///
    /// ```no_run
    /// # fn draw_scene(_: &mut stencil_gl::Context) {}
    /// # let mut ctx = stencil_gl::Context::builder(64, 64).build()?;
    /// ctx.warm(draw_scene);
    /// # Ok::<(), stencil_gl::BuildError>(())
    /// ```
    #[doc(alias = "with_warming")]
    pub fn warm<T>(&mut self, draws: impl FnOnce(&mut Self) -> T) -> T {
        let warming = Warming { was_on: self.local.state.warming, ctx: self };
        warming.ctx.set_warming(true);
        draws(warming.ctx)
    }
}
