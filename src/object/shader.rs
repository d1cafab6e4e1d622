//! Shader objects.

use std::sync::Arc;

use crate::glsl::{self, Stage};

pub(crate) struct ShaderObject {
    stage: Stage,
    source: String,
    compiled: Option<Arc<glsl::Shader>>,
    log: String,
}

impl ShaderObject {
    pub fn new(stage: Stage) -> Self {
        Self { stage, source: String::new(), compiled: None, log: String::new() }
    }

    pub fn stage(&self) -> Stage {
        self.stage
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    pub fn set_source(&mut self, source: &str) {
        source.clone_into(&mut self.source);
    }

    pub fn log(&self) -> &str {
        &self.log
    }

    pub fn compiled(&self) -> Option<&Arc<glsl::Shader>> {
        self.compiled.as_ref()
    }

    pub fn compile(&mut self, options: &glsl::Options) {
        match glsl::compile(self.stage, &self.source, options) {
            Ok(compiled) => {
                compiled.log().clone_into(&mut self.log);
                self.compiled = Some(Arc::new(compiled));
            }
            Err(log) => {
                log::info!("compileShader failed:\n{log}");
                self.log = log;
                self.compiled = None;
            }
        }
    }
}
