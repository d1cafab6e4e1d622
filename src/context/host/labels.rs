//! Labels and groups, which a frame debugger shows.

use crate::context::names::with_table;
use crate::context::scope::Context;
use crate::state::Object;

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
            if with_table!((&mut *ctx.shared, &mut *ctx.own), object, |table, handle| table.label(handle))? == label {
                return Ok(());
            }
            with_table!((&mut *ctx.shared, &mut *ctx.own), object, |table, handle| table.set_label(handle, label));
            // Drivers take labels as C strings.
            let label = &label.replace('\0', " ");
            match object {
                Object::Buffer(buffer) => ctx.shared.buffers[buffer].set_label(ctx.gpu, label)?,
                Object::Texture(texture) => ctx.shared.textures[texture].set_label(ctx.gpu, label)?,
                Object::Renderbuffer(handle) => ctx.shared.renderbuffers[handle].set_label(ctx.gpu, label)?,
                Object::Program(program) => {
                    ctx.shared.programs[program]
                        .executable_mut()
                        .into_iter()
                        .for_each(|linked| linked.set_label(label));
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
        self.call("getObjectLabel", |ctx| {
            Ok(Some(
                with_table!((&mut *ctx.shared, &mut *ctx.own), object, |table, handle| table.label(handle))?.to_owned(),
            ))
        })
    }

    /// Opens a named group around the clears and draws that follow.
    ///
    /// # Errors
    /// `INVALID_OPERATION` if 64 groups are open.
    #[doc(alias = "glPushDebugGroup", alias = "glPushDebugGroupKHR")]
    pub fn push_debug_group(&mut self, name: &str) {
        self.call("pushDebugGroup", |ctx| {
            ensure!(
                ctx.state.debug_groups.len() < MAX_GROUP_DEPTH,
                INVALID_OPERATION,
                "{MAX_GROUP_DEPTH} groups are open"
            );
            ctx.state.debug_groups.push(name.replace('\0', " ").into());
            Ok(())
        });
    }

    /// Closes the innermost group.
    ///
    /// # Errors
    /// `INVALID_OPERATION` if none is open.
    #[doc(alias = "glPopDebugGroup", alias = "glPopDebugGroupKHR")]
    pub fn pop_debug_group(&mut self) {
        self.call("popDebugGroup", |ctx| {
            ensure!(!ctx.state.debug_groups.is_empty(), INVALID_OPERATION, "no group is open");
            ctx.state.debug_groups.pop();
            Ok(())
        });
    }

    pub(crate) fn has_debug_group(&self) -> bool {
        !self.local.state.debug_groups.is_empty()
    }
}
