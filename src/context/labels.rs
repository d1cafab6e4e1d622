//! Labels and groups, which a frame debugger shows.

use super::Context;
use crate::state::{Dirty, Object};

const MAX_GROUP_DEPTH: usize = 64;

impl Context {
    /// Names an object. The wgpu objects behind it carry the name, so that a capture reads well.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an object that no longer exists.
    #[doc(alias = "glObjectLabel", alias = "glObjectLabelKHR")]
    pub fn object_label(&mut self, object: impl Into<Object>, label: &str) {
        let object = object.into();
        self.call("objectLabel", |ctx| {
            let stored = ctx.objects.label_mut(object)?;
            if stored == label {
                return Ok(());
            }
            label.clone_into(stored);
            // Drivers take labels as C strings.
            let label = &label.replace('\0', " ");
            ctx.state.dirty = Dirty::all();
            match object {
                Object::Buffer(buffer) => ctx.objects.buffers[buffer].set_label(label),
                Object::Texture(texture) => ctx.objects.textures[texture].images.set_label(&mut ctx.gpu, label)?,
                Object::Renderbuffer(handle) => {
                    ctx.objects.renderbuffers[handle].images.set_label(&mut ctx.gpu, label)?
                }
                Object::Program(program) => {
                    ctx.objects.programs[program].executable.iter_mut().for_each(|linked| linked.gpu.set_label(label));
                }
                _ => {}
            }
            Ok(())
        });
    }

    /// An object's name; empty if it has none.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an object that no longer exists.
    #[doc(alias = "glGetObjectLabel", alias = "glGetObjectLabelKHR")]
    pub fn get_object_label(&mut self, object: impl Into<Object>) -> Option<String> {
        let object = object.into();
        self.call("getObjectLabel", |ctx| Ok(Some(ctx.objects.label_mut(object)?.clone())))
    }

    /// Opens a named group around the clears and draws that follow.
    ///
    /// # Errors
    /// `INVALID_OPERATION` if 64 groups are open.
    #[doc(alias = "glPushDebugGroup", alias = "glPushDebugGroupKHR")]
    pub fn push_debug_group(&mut self, name: &str) {
        self.call("pushDebugGroup", |ctx| {
            ensure!(
                ctx.gpu.debug_groups().len() < MAX_GROUP_DEPTH,
                INVALID_OPERATION,
                "{MAX_GROUP_DEPTH} groups are open"
            );
            Ok(ctx.gpu.push_debug_group(&name.replace('\0', " "))?)
        });
    }

    /// Closes the innermost group.
    ///
    /// # Errors
    /// `INVALID_OPERATION` if none is open.
    #[doc(alias = "glPopDebugGroup", alias = "glPopDebugGroupKHR")]
    pub fn pop_debug_group(&mut self) {
        self.call("popDebugGroup", |ctx| {
            ensure!(ctx.has_debug_group(), INVALID_OPERATION, "no group is open");
            ctx.gpu.pop_debug_group();
            Ok(())
        });
    }

    pub(crate) fn has_debug_group(&self) -> bool {
        !self.gpu.debug_groups().is_empty()
    }
}
