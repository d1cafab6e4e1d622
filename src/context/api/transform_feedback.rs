//! Transform feedback.

use super::reflection::ActiveInfo;
use crate::context::scope::{Context, Scope};
use crate::gl;
use crate::glsl::{CaptureRequest, MAX_SEPARATE};
use crate::object::{TransformFeedbackObject, check_name, gl_type};
use crate::state::{Mode, Program, Result, TransformFeedback, bad_enum, parse_among};

impl Context {
    /// Makes a transform feedback object: a set of buffers to capture vertices into.
    ///
    /// [WebGL 2.0, 3.7.15](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.15)
    #[doc(alias = "createTransformFeedback", alias = "glGenTransformFeedbacks")]
    pub fn create_transform_feedback(&mut self) -> TransformFeedback {
        self.create("createTransformFeedback", |ctx| {
            ctx.api().require_es3()?;
            Ok(ctx.own.transform_feedbacks.insert(TransformFeedbackObject::default()))
        })
    }

    /// Deletes a transform feedback object; if it is bound, the default one is bound instead.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for one that is active, or of another context.
    ///
    /// [WebGL 2.0, 3.7.15](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.15)
    #[doc(alias = "deleteTransformFeedback", alias = "glDeleteTransformFeedbacks")]
    pub fn delete_transform_feedback(&mut self, feedback: TransformFeedback) {
        self.call("deleteTransformFeedback", |ctx| {
            let feedbacks = &mut ctx.own.transform_feedbacks;
            if feedbacks.needs_deleting(feedback)? {
                feedbacks[feedback].check_inactive()?;
                feedbacks[feedback].release_buffers(&mut ctx.shared.buffers, |_| true);
                if ctx.state.transform_feedback == Some(feedback) {
                    feedbacks.assign(&mut ctx.state.transform_feedback, None);
                }
                feedbacks.delete(feedback);
            }
            Ok(())
        });
    }

    /// Whether this is a transform feedback object of this context that has been bound and not deleted.
    ///
    /// [WebGL 2.0, 3.7.15](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.15)
    #[doc(alias = "isTransformFeedback", alias = "glIsTransformFeedback")]
    pub fn is_transform_feedback(&mut self, feedback: TransformFeedback) -> bool {
        self.local.own.transform_feedbacks.was_bound(feedback)
    }

    pub(crate) fn is_feedback_active(&self, feedback: TransformFeedback) -> bool {
        self.local.own.transform_feedbacks.live(feedback).is_ok_and(TransformFeedbackObject::is_active)
    }

    /// Binds a transform feedback object to `TRANSFORM_FEEDBACK`, or with `None` the default one.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`. `INVALID_OPERATION` for a deleted object, or while the bound one captures.
    ///
    /// [WebGL 2.0, 3.7.15](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.15)
    #[doc(alias = "bindTransformFeedback", alias = "glBindTransformFeedback")]
    pub fn bind_transform_feedback(&mut self, target: u32, feedback: Option<TransformFeedback>) {
        self.call("bindTransformFeedback", |ctx| {
            ctx.api().require_es3()?;
            feedback.map(|feedback| ctx.own.transform_feedbacks.live(feedback)).transpose()?;
            if target != gl::TRANSFORM_FEEDBACK {
                return Err(bad_enum("target", target, "TRANSFORM_FEEDBACK"));
            }
            ctx.own.transform_feedback(ctx.state).check_not_capturing()?;
            ctx.own.transform_feedbacks.assign(&mut ctx.state.transform_feedback, feedback);
            Ok(())
        });
    }

    /// Has draws of `POINTS`, `LINES` or `TRIANGLES` write their vertices to the bound buffers, from their starts on.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `mode`. `INVALID_OPERATION` if it is active already, if the program in use captures
    /// nothing, if a buffer is missing, or on a device without the feature `VERTEX_WRITABLE_STORAGE`.
    ///
    /// [WebGL 2.0, 3.7.15](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.15)
    #[doc(alias = "beginTransformFeedback", alias = "glBeginTransformFeedback")]
    pub fn begin_transform_feedback(&mut self, mode: u32) {
        self.call("beginTransformFeedback", |ctx| {
            let api = ctx.api();
            api.require_es3()?;
            let mode = parse_among("primitiveMode", mode, |mode: Mode| mode.as_list().0 == mode)?;
            ensure!(
                ctx.caps().features.contains(wgpu::Features::VERTEX_WRITABLE_STORAGE),
                INVALID_OPERATION,
                "the device lacks the feature VERTEX_WRITABLE_STORAGE; create it with preferred_features"
            );
            ctx.own.transform_feedback_mut(ctx.state).begin(ctx.shared, api, mode, ctx.state.program())
        });
    }

    /// Stops capturing.
    ///
    /// # Errors
    /// `INVALID_OPERATION` unless transform feedback is active.
    ///
    /// [WebGL 2.0, 3.7.15](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.15)
    #[doc(alias = "endTransformFeedback", alias = "glEndTransformFeedback")]
    pub fn end_transform_feedback(&mut self) {
        self.call("endTransformFeedback", |ctx| {
            let was_active = ctx.own.transform_feedback_mut(ctx.state).end(ctx.shared);
            ensure!(was_active, INVALID_OPERATION, "transform feedback is not active");
            Ok(())
        });
    }

    /// Stops capturing for now, and keeps the place in each buffer.
    ///
    /// # Errors
    /// `INVALID_OPERATION` unless transform feedback is active and not paused.
    ///
    /// [WebGL 2.0, 3.7.15](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.15)
    #[doc(alias = "pauseTransformFeedback", alias = "glPauseTransformFeedback")]
    pub fn pause_transform_feedback(&mut self) {
        self.call("pauseTransformFeedback", |ctx| ctx.own.transform_feedback_mut(ctx.state).pause());
    }

    /// Goes on capturing.
    ///
    /// # Errors
    /// `INVALID_OPERATION` unless transform feedback is paused, and the program that it began with is in use.
    ///
    /// [WebGL 2.0, 3.7.15](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.15)
    #[doc(alias = "resumeTransformFeedback", alias = "glResumeTransformFeedback")]
    pub fn resume_transform_feedback(&mut self) {
        self.call("resumeTransformFeedback", |ctx| {
            ctx.own.transform_feedback_mut(ctx.state).resume(ctx.state.program())
        });
    }

    /// Chooses the vertex shader's outputs to capture, from the next link on: as `INTERLEAVED_ATTRIBS` into one buffer,
    /// or as `SEPARATE_ATTRIBS` into one each.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `buffer_mode`, `INVALID_VALUE` for more than 4 separate ones.
    ///
    /// [WebGL 2.0, 3.7.15](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.15)
    #[doc(alias = "transformFeedbackVaryings", alias = "glTransformFeedbackVaryings")]
    pub fn transform_feedback_varyings(&mut self, program: Program, varyings: &[&str], buffer_mode: u32) {
        self.call("transformFeedbackVaryings", |ctx| {
            ctx.api().require_es3()?;
            ctx.shared.programs.existing(program)?;
            let request = ctx.capture_request(varyings, buffer_mode)?;
            ctx.shared.programs[program].set_capture(request);
            Ok(())
        });
    }

    /// One of the outputs that a program captures.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past its `TRANSFORM_FEEDBACK_VARYINGS`.
    ///
    /// [WebGL 2.0, 3.7.15](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.15)
    #[doc(alias = "getTransformFeedbackVarying", alias = "glGetTransformFeedbackVarying")]
    pub fn get_transform_feedback_varying(&mut self, program: Program, index: u32) -> Option<ActiveInfo> {
        self.call("getTransformFeedbackVarying", |ctx| {
            ctx.api().require_es3()?;
            let captured = ctx.active(program, index, |linked| &linked.captured)?;
            Ok(Some(ActiveInfo { name: captured.name.clone(), size: captured.size as i32, ty: gl_type(captured.ty) }))
        })
    }
}

impl Scope<'_> {
    fn capture_request(&self, varyings: &[&str], buffer_mode: u32) -> Result<CaptureRequest> {
        let separate = match buffer_mode {
            gl::INTERLEAVED_ATTRIBS => false,
            gl::SEPARATE_ATTRIBS => true,
            _ => return Err(bad_enum("bufferMode", buffer_mode, "INTERLEAVED_ATTRIBS or SEPARATE_ATTRIBS")),
        };
        let count = varyings.len();
        ensure!(
            !separate || count <= MAX_SEPARATE as usize,
            INVALID_VALUE,
            "{count} varyings were given, but MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS is {MAX_SEPARATE}"
        );
        varyings.iter().try_for_each(|name| check_name(name, self.api()).map(drop))?;
        Ok(CaptureRequest { names: varyings.iter().map(|&name| name.to_owned()).collect(), separate })
    }
}
