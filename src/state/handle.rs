//! Handles of GL objects. Each names its owner, a context or a share group, and a generation. So a stale or
//! foreign one is recognised and never reaches another object.

use std::sync::atomic::{AtomicU64, Ordering};

use slotmap::DefaultKey;

/// A number that nothing else in the process has had; never 0.
pub(crate) fn unique_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

pub(crate) trait Handle: Copy + Eq {
    /// The kind of object, for messages.
    const NOUN: &'static str;

    fn new(owner: u64, key: DefaultKey) -> Self;
    fn owner(self) -> u64;
    fn key(self) -> DefaultKey;
}

macro_rules! handles {
    ($($name:ident, $noun:literal, $webgl:literal;)*) => {
        $(
            #[doc = concat!("A handle to a ", $noun, " object.")]
            #[doc(alias = $webgl)]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub struct $name {
                owner: u64,
                key: DefaultKey,
            }

            impl Handle for $name {
                const NOUN: &'static str = $noun;

                fn new(owner: u64, key: DefaultKey) -> Self {
                    Self { owner, key }
                }

                fn owner(self) -> u64 {
                    self.owner
                }

                fn key(self) -> DefaultKey {
                    self.key
                }
            }

            impl From<$name> for Object {
                fn from(handle: $name) -> Self {
                    Self::$name(handle)
                }
            }
        )*

        /// A handle to an object of any kind.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Object {
            $(#[doc = concat!("A ", $noun, ".")] $name($name),)*
        }
    };
}

handles! {
    Buffer, "buffer", "WebGLBuffer";
    Framebuffer, "framebuffer", "WebGLFramebuffer";
    Renderbuffer, "renderbuffer", "WebGLRenderbuffer";
    Texture, "texture", "WebGLTexture";
    Shader, "shader", "WebGLShader";
    Program, "program", "WebGLProgram";
    VertexArray, "vertex array", "WebGLVertexArrayObjectOES";
    Query, "query", "WebGLQuery";
    Sampler, "sampler", "WebGLSampler";
    Fence, "sync", "WebGLSync";
    TransformFeedback, "transform feedback", "WebGLTransformFeedback";
}
