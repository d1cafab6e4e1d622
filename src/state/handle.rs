//! Handles of GL objects. Each names its context and a generation, so a stale or foreign one is
//! recognised and never reaches another object.

use slotmap::DefaultKey;

pub(crate) trait Handle: Copy + Eq {
    /// The kind of object, for messages.
    const NOUN: &'static str;

    fn new(context: u64, key: DefaultKey) -> Self;
    fn context(self) -> u64;
    fn key(self) -> DefaultKey;
}

macro_rules! handles {
    ($($name:ident, $noun:literal, $webgl:literal;)*) => {
        $(
            #[doc = concat!("A handle to a ", $noun, " object of one context.")]
            #[doc(alias = $webgl)]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub struct $name {
                context: u64,
                key: DefaultKey,
            }

            impl Handle for $name {
                const NOUN: &'static str = $noun;

                fn new(context: u64, key: DefaultKey) -> Self {
                    Self { context, key }
                }

                fn context(self) -> u64 {
                    self.context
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
    Query, "query", "WebGLTimerQueryEXT";
}
