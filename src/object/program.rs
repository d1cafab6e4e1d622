//! Program objects.

use std::collections::BTreeMap;

use super::executable::Executable;
use super::shader::ShaderObject;
use super::table::Table;
use crate::glsl;
use crate::gpu::{Capabilities, GpuProgram};
use crate::state::{Api, Result, Shader};

type Shaders = Table<Shader, ShaderObject>;

/// Checks a name from the caller, and returns whether a shader may declare it.
pub(crate) fn check_name(name: &str, api: Api) -> Result<bool> {
    if !api.webgl {
        return Ok(!name.starts_with("gl_"));
    }
    let len = name.len();
    let max = if api.is_es3() { 1024 } else { 256 };
    ensure!(len <= max, INVALID_VALUE, "the name is {len} long, but WebGL allows {max}");
    let is_foreign = |c: char| !matches!(c, ' '..='~' | '\t'..='\r') || "\"$'@\\`".contains(c);
    if let Some(foreign) = name.chars().find(|&c| is_foreign(c)) {
        return Err(error!(INVALID_VALUE, "the name has {foreign:?}, which is not in GLSL's character set"));
    }
    Ok(!["gl_", "webgl_", "_webgl_"].iter().any(|prefix| name.starts_with(prefix)))
}

#[derive(Default)]
pub(crate) struct ProgramObject {
    /// By [`glsl::Stage`].
    shaders: [Option<Shader>; 2],
    bindings: BTreeMap<String, u32>,
    /// For the next link.
    capture: glsl::CaptureRequest,
    /// Whether the last link captures into separate buffers.
    separate: bool,
    /// How many transform feedback objects are active with it.
    pub(super) capturing: u32,
    /// Only queries read it.
    pub binary_hint: bool,
    /// Whether the last link succeeded.
    linked: bool,
    /// In GLES it outlives a failed link for as long as the program stays in use.
    executable: Option<Executable>,
    validated: bool,
    log: String,
}

impl ProgramObject {
    pub fn shaders(&self) -> impl Iterator<Item = Shader> {
        self.shaders.into_iter().flatten()
    }

    pub fn attach(&mut self, shaders: &mut Shaders, shader: Shader) -> Result<()> {
        let place = &mut self.shaders[shaders.existing(shader)?.stage() as usize];
        ensure!(place.is_none(), INVALID_OPERATION, "the program has a shader of that type already; detach it first");
        shaders.assign(place, Some(shader));
        Ok(())
    }

    pub fn detach(&mut self, shaders: &mut Shaders, shader: Shader) -> Result<()> {
        let place = &mut self.shaders[shaders.existing(shader)?.stage() as usize];
        ensure!(*place == Some(shader), INVALID_OPERATION, "the shader is not attached to the program");
        shaders.assign(place, None);
        Ok(())
    }

    pub(super) fn release_shaders(self, shaders: &mut Shaders) {
        for shader in self.shaders() {
            shaders.release(shader);
        }
    }

    pub fn bind_attribute(&mut self, name: &str, location: u32) {
        self.bindings.insert(name.to_owned(), location);
    }

    pub fn set_capture(&mut self, capture: glsl::CaptureRequest) {
        self.capture = capture;
    }

    pub fn captures_separately(&self) -> bool {
        self.separate
    }

    pub fn check_not_capturing(&self) -> Result<()> {
        ensure!(self.capturing == 0, INVALID_OPERATION, "transform feedback is active with the program; end it first");
        Ok(())
    }

    /// With `keeps_running`, a failure leaves the last executable in place.
    pub fn link(
        &mut self,
        shaders: &Shaders,
        options: &glsl::Options,
        caps: &Capabilities,
        label: &str,
        keeps_running: bool,
    ) {
        let compiled = |index: usize, stage: &str| {
            let shader = self.shaders[index].ok_or_else(|| format!("ERROR: no {stage} shader is attached\n"))?;
            shaders[shader]
                .compiled()
                .ok_or_else(|| format!("ERROR: the {stage} shader is not compiled; see its info log\n"))
        };
        let link = || {
            let linked = glsl::link_capturing(
                compiled(0, "vertex")?,
                compiled(1, "fragment")?,
                &self.bindings,
                &self.capture,
                options,
            )?;
            GpuProgram::new(linked, caps, label).map_err(|reason| format!("ERROR: {reason}\n"))
        };
        let outcome = link();
        self.linked = outcome.is_ok();
        self.validated = false;
        self.separate = self.capture.separate;
        match outcome {
            Ok(program) => {
                self.executable = Some(Executable::new(program));
                self.log.clear();
            }
            Err(log) => {
                log::info!("linkProgram failed:\n{log}");
                self.log = log;
                self.executable.take_if(|_| !keeps_running);
            }
        }
    }

    pub fn validate(&mut self) {
        let outcome = self.last_link().map(Executable::check_sampler_units);
        self.validated = matches!(outcome, Some(Ok(())));
        match outcome {
            Some(Err(error)) => self.log = format!("ERROR: {}\n", error.reason()),
            Some(Ok(())) => self.log.clear(),
            None if self.log.is_empty() => self.log = "ERROR: the program is not linked\n".into(),
            None => {}
        }
    }

    pub fn is_validated(&self) -> bool {
        self.validated
    }

    pub fn log(&self) -> &str {
        &self.log
    }

    /// The result of the last link, if that succeeded.
    #[inline]
    pub fn last_link(&self) -> Option<&Executable> {
        self.executable.as_ref().filter(|_| self.linked)
    }

    #[inline]
    pub fn linked(&self) -> Result<&Executable> {
        self.last_link().ok_or_else(|| error!(INVALID_OPERATION, "the program is not linked; see its info log"))
    }

    /// What runs while the program is in use.
    #[inline]
    pub fn executable(&self) -> Option<&Executable> {
        self.executable.as_ref()
    }

    #[inline]
    pub fn executable_mut(&mut self) -> Option<&mut Executable> {
        self.executable.as_mut()
    }
}
