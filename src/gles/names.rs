//! GL's integer names, and the handles that they stand for.

use super::api::Api;
use super::fault::{Fault, Outcome};
use crate::object::Space;
use crate::{
    Buffer, Context, Fence, Framebuffer, Object, Program, Query, Renderbuffer, Sampler, Shader, Texture,
    TransformFeedback, VertexArray,
};

/// The handle types that have a GL name. It cannot be implemented outside this library.
#[expect(private_bounds, reason = "the private supertrait seals the trait")]
pub trait Handle: Copy + Into<Object> + Kind {}

pub(super) trait Kind: Sized {
    const NOUN: &'static str;
    const SPACE: Space;
    fn from_object(object: Object) -> Option<Self>;
}

macro_rules! kinds {
    ($($kind:ident, $noun:literal, $space:ident;)*) => {
        $(impl Handle for $kind {}
        impl Kind for $kind {
            const NOUN: &'static str = $noun;
            const SPACE: Space = Space::$space;
            #[inline]
            fn from_object(object: Object) -> Option<Self> {
                match object {
                    Object::$kind(handle) => Some(handle),
                    _ => None,
                }
            }
        })*
    };
}

kinds! {
    Buffer, "buffer", Buffers;
    Framebuffer, "framebuffer", Framebuffers;
    Renderbuffer, "renderbuffer", Renderbuffers;
    Texture, "texture", Textures;
    Shader, "shader", ShadersAndPrograms;
    Program, "program", ShadersAndPrograms;
    VertexArray, "vertex array", VertexArrays;
    Query, "query", Queries;
    Sampler, "sampler", Samplers;
    Fence, "sync object", Fences;
    TransformFeedback, "transform feedback", TransformFeedbacks;
}

impl Api {
    #[inline]
    pub fn find<H: Handle>(&self, name: u32) -> Option<H> {
        H::from_object(self.ctx.object_named(H::SPACE, name)?)
    }

    /// Frees `name` at once, as deleting any object but a shader or a program does.
    pub fn release<H: Handle>(&mut self, name: u32) -> Option<H> {
        let handle = self.find(name)?;
        self.ctx.release_name(H::SPACE, name);
        Some(handle)
    }

    /// The object that a name must stand for.
    #[inline]
    pub fn existing<H: Handle>(&self, name: u32) -> Outcome<H> {
        self.find(name).ok_or_else(|| Fault::operation(no_such::<H>(name)))
    }

    /// The same, where 0 means none.
    #[inline]
    pub fn optional<H: Handle>(&self, name: u32) -> Outcome<Option<H>> {
        (name != 0).then(|| self.existing(name)).transpose()
    }

    /// The object to bind for `name`. OpenGL ES makes one for a name that is not in use.
    #[inline]
    pub fn bindable<H: Handle>(&mut self, name: u32, create: fn(&mut Context) -> H) -> Outcome<Option<H>> {
        match self.find(name) {
            None if name != 0 && self.is_gles() => {
                let handle = create(&mut self.ctx);
                self.ctx.give_name(name, handle.into());
                Ok(Some(handle))
            }
            None => self.optional(name),
            found => Ok(found),
        }
    }

    #[inline]
    pub fn shader(&self, name: u32) -> Outcome<Shader> {
        self.shader_or_program(name)
    }

    #[inline]
    pub fn program(&self, name: u32) -> Outcome<Program> {
        self.shader_or_program(name)
    }

    /// The two share their names, and GL tells a name of the wrong kind from an unknown one.
    #[inline]
    fn shader_or_program<H: Handle>(&self, name: u32) -> Outcome<H> {
        let object = self.ctx.object_named(H::SPACE, name);
        let object = object.ok_or_else(|| Fault::value(no_such::<H>(name)))?;
        H::from_object(object).ok_or_else(|| {
            let hint = "shaders and programs share their names, and this is of the other kind";
            Fault::operation(format!("{name} is not a {}: {hint}", H::NOUN))
        })
    }
}

#[cold]
pub(super) fn no_such<H: Handle>(name: u32) -> String {
    let noun = H::NOUN;
    format!("no {noun} has the name {name}: it was never made, or has been deleted")
}
