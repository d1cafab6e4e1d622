//! WebGL's two contexts for JavaScript. The binding converts types as WebIDL does, and cuts out the part of an array
//! that an offset and a length name. Every other GL rule lives in the library.
//!
//! [`operations`], [`webgl2`] and [`extensions`] list the methods, [`arguments`] and [`results`] convert their values,
//! and `dom/webgl.js` puts them on prototypes.

mod arguments;
mod constants;
mod extensions;
mod operations;
mod results;
mod webgl2;

use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use rquickjs::class::{JsClass, Readable, Trace, Tracer};
use rquickjs::function::{Constructor, IntoArgs, Rest, This};
use rquickjs::{Class, Ctx, Exception, FromJs, Function, JsLifetime, Object, Result, Value};
use stencil_gl::{Context, PowerPreference, Profile, UniformLocation, gl};

use crate::event::Event;
use arguments::FromIdl;
pub use arguments::with_bytes;
use results::IntoIdl;

/// Why a call does not reach the library.
enum Refusal {
    /// Its offset and length leave its array, which is this GL error.
    Gl(u32),
    NoOverload,
}

type Checked = std::result::Result<(), Refusal>;

/// The GL context of one canvas.
struct Canvas {
    /// `None` once the page is over.
    context: RefCell<Option<Context>>,
    /// The errors of [`Refusal::Gl`] that `getError` has yet to give.
    errors: RefCell<BTreeSet<u32>>,
}

impl Canvas {
    fn with<R>(&self, action: impl FnOnce(&mut Context) -> R) -> R {
        action(self.context.borrow_mut().as_mut().expect("the page is open"))
    }
}

/// What a JavaScript object of one of WebGL's interfaces stands for.
#[derive(Clone)]
enum Native {
    /// A context or one of its extensions.
    Receiver(Rc<Canvas>),
    Object(stencil_gl::Object),
    Location(UniformLocation),
}

impl Native {
    fn of(value: &Value<'_>) -> Option<Self> {
        Some(value.as_object()?.as_class::<Self>()?.borrow().clone())
    }

    fn wrap<'js>(self, prototype: Object<'js>) -> Result<Value<'js>> {
        Class::instance_proto(self, prototype).map(Class::into_value)
    }
}

impl<'js> Trace<'js> for Native {
    fn trace<'a>(&self, _: Tracer<'a, 'js>) {}
}

// SAFETY: `Native` holds no JavaScript value, so it has no `'js` lifetime to change.
unsafe impl<'js> JsLifetime<'js> for Native {
    type Changed<'to> = Self;
}

impl<'js> JsClass<'js> for Native {
    const NAME: &'static str = "Native";
    type Mutable = Readable;

    fn constructor(_: &Ctx<'js>) -> Result<Option<Constructor<'js>>> {
        Ok(None)
    }
}

/// What all the contexts of a page share.
struct Realm<'js> {
    host: Object<'js>,
    canvases: RefCell<Vec<Rc<Canvas>>>,
    /// A GL object is the same JavaScript object each time that a query gives it.
    wrappers: RefCell<HashMap<stencil_gl::Object, Value<'js>>>,
    /// The profile of the context whose result is being converted: some interfaces have two names.
    answering: Cell<Profile>,
}

impl<'js> Realm<'js> {
    fn ctx(&self) -> &Ctx<'js> {
        self.host.ctx()
    }

    /// Calls one of the functions that `dom/webgl.js` offers to the binding.
    fn hook<R: FromJs<'js>>(&self, name: &str, arguments: impl IntoArgs<'js>) -> Result<R> {
        let hooks: Object = self.host.get("hooks")?;
        hooks.get::<_, Function>(name)?.call(arguments)
    }

    fn prototype(&self, interface: &str) -> Result<Object<'js>> {
        self.hook("prototypeOf", (interface,))
    }

    fn type_error(&self, message: &str) -> rquickjs::Error {
        Exception::throw_type(self.ctx(), message)
    }

    fn receiver(&self, this: &Value<'js>) -> Result<Rc<Canvas>> {
        match Native::of(this) {
            Some(Native::Receiver(canvas)) => Ok(canvas),
            _ => Err(self.type_error("Illegal invocation")),
        }
    }

    fn create_context(&self, version: u8, width: u32, height: u32, wanted: &Object<'js>) -> Result<Value<'js>> {
        let (profile, interface) = match version {
            1 => (Profile::WebGl1, "WebGLRenderingContext"),
            _ => (Profile::WebGl2, "WebGL2RenderingContext"),
        };
        let gl = Context::builder(width, height)
            .profile(profile)
            .alpha(wanted.get("alpha")?)
            .depth(wanted.get("depth")?)
            .stencil(wanted.get("stencil")?)
            .antialias(wanted.get("antialias")?)
            .premultiplied_alpha(wanted.get("premultipliedAlpha")?)
            .preserve_drawing_buffer(wanted.get("preserveDrawingBuffer")?)
            .fail_if_major_performance_caveat(wanted.get("failIfMajorPerformanceCaveat")?)
            .power_preference(PowerPreference::from_idl(self, wanted.get("powerPreference")?)?)
            .build()
            .map_err(|error| Exception::throw_message(self.ctx(), &error.to_string()))?;
        let canvas = Rc::new(Canvas { context: RefCell::new(Some(gl)), errors: RefCell::default() });
        self.canvases.borrow_mut().push(canvas.clone());
        Native::Receiver(canvas).wrap(self.prototype(interface)?)
    }
}

/// A Rust function that JavaScript can call, with its arguments converted according to their Rust types.
trait Operation<'js, Arguments> {
    /// How many arguments a call needs.
    const ARITY: usize;
    fn invoke(&self, realm: &Realm<'js>, canvas: &Canvas, values: &[Value<'js>]) -> Result<Value<'js>>;
}

macro_rules! impl_operation {
    () => { impl_operation!(@one); };
    ($first:ident $First:ident $($name:ident $Type:ident)*) => {
        impl_operation!(@one $first $First $($name $Type)*);
        impl_operation!($($name $Type)*);
    };
    (@one $($name:ident $Type:ident)*) => {
        impl<'js, Fun, Out, $($Type),*> Operation<'js, ($($Type,)*)> for Fun
        where
            Fun: Fn(&mut Context, $($Type),*) -> Out,
            Out: IntoIdl,
            $($Type: FromIdl<'js>,)*
        {
            const ARITY: usize = 0 $(+ !$Type::OPTIONAL as usize)*;

            fn invoke(&self, realm: &Realm<'js>, canvas: &Canvas, values: &[Value<'js>]) -> Result<Value<'js>> {
                if values.len() < Self::ARITY {
                    return Err(realm.type_error("Not enough arguments"));
                }
                let undefined = Value::new_undefined(realm.ctx().clone());
                let [$($name),*] = std::array::from_fn(|index| values.get(index).unwrap_or(&undefined));
                // A conversion can run JavaScript, so the context is borrowed only afterwards.
                $(let $name = $Type::from_idl(realm, $name.clone())?;)*
                let (result, profile) = canvas.with(|gl| (self(gl, $($name),*), gl.profile()));
                canvas.errors.borrow_mut().extend(result.gl_error());
                realm.answering.set(profile);
                result.into_idl(realm)
            }
        }
    };
}
impl_operation!(a A b B c C d D e E f F g G h H i I j J k K l L);

/// `getError`, which gives the binding's errors after the library's.
struct GetError;

impl<'js> Operation<'js, Self> for GetError {
    const ARITY: usize = 0;

    fn invoke(&self, realm: &Realm<'js>, canvas: &Canvas, _: &[Value<'js>]) -> Result<Value<'js>> {
        let (error, is_lost) = canvas.with(|gl| (gl.get_error(), gl.is_context_lost()));
        let mut own = canvas.errors.borrow_mut();
        own.retain(|code| !is_lost && *code != error);
        let next = if error == gl::NO_ERROR { own.pop_first() } else { None };
        next.unwrap_or(error).into_idl(realm)
    }
}

/// Two overloads, told apart by the number of arguments: the short one, then the long one.
struct Overloads<Short, Long>(Short, Long);

impl<'js, Short, Long, A, B> Operation<'js, Overloads<A, B>> for Overloads<Short, Long>
where
    Short: Operation<'js, A>,
    Long: Operation<'js, B>,
{
    const ARITY: usize = Short::ARITY;

    fn invoke(&self, realm: &Realm<'js>, canvas: &Canvas, values: &[Value<'js>]) -> Result<Value<'js>> {
        match values.len() {
            count if count >= Long::ARITY => self.1.invoke(realm, canvas, values),
            count if count == Short::ARITY => self.0.invoke(realm, canvas, values),
            _ => Err(realm.type_error("No overload takes this number of arguments")),
        }
    }
}

/// The members of one interface, as an object that `dom/webgl.js` copies to a prototype.
struct Interface<'js> {
    realm: Rc<Realm<'js>>,
    members: Object<'js>,
}

impl<'js> Interface<'js> {
    /// Finds or adds `host.interfaces[name]`.
    fn open(realm: &Rc<Realm<'js>>, name: &str) -> Result<Self> {
        let interfaces: Object = realm.host.get("interfaces")?;
        if !interfaces.contains_key(name)? {
            interfaces.set(name, Object::new(realm.ctx().clone())?)?;
        }
        Ok(Self { realm: realm.clone(), members: interfaces.get(name)? })
    }

    fn add<A, Op: Operation<'js, A> + 'js>(&self, name: &str, operation: Op) -> Result<()> {
        let realm = self.realm.clone();
        let call = move |This(this): This<Value<'js>>, Rest(values): Rest<Value<'js>>| {
            let canvas = realm.receiver(&this)?;
            operation.invoke(&realm, &canvas, &values)
        };
        let function = Function::new(self.realm.ctx().clone(), call)?;
        self.members.set(name, function.with_name(name)?.with_length(Op::ARITY)?)
    }
}

/// Adds the binding to the stand-in's `host` object. The function that it returns drops the page's contexts, and fails
/// the page if one of them ran into a wgpu error.
pub fn install<'js>(host: &Object<'js>) -> Result<impl FnOnce() + use<'js>> {
    let ctx = host.ctx();
    let realm = Rc::new(Realm {
        host: host.clone(),
        canvases: RefCell::default(),
        wrappers: RefCell::default(),
        answering: Cell::new(Profile::WebGl1),
    });
    host.set("interfaces", Object::new(ctx.clone())?)?;
    operations::define(&realm)?;
    webgl2::define(&realm)?;
    extensions::define(&realm)?;
    for (interface, constants) in constants::BY_INTERFACE {
        let members = Interface::open(&realm, interface)?.members;
        for (name, value) in *constants {
            members.set(*name, value.into_idl(&realm)?)?;
        }
    }

    let shared = realm.clone();
    let create =
        move |version, width, height, wanted: Object<'js>| shared.create_context(version, width, height, &wanted);
    host.set("createContext", Function::new(ctx.clone(), create)?)?;
    let shared = realm.clone();
    let extend =
        move |context: Value<'js>, prototype: Object<'js>| Native::Receiver(shared.receiver(&context)?).wrap(prototype);
    host.set("createExtension", Function::new(ctx.clone(), extend)?)?;

    Ok(move || {
        for canvas in realm.canvases.take() {
            let errors = canvas.context.take().map_or(0, |gl| gl.stats().device_errors);
            if errors > 0 {
                Event::send("error", &format!("{errors} wgpu errors; RUST_LOG=error shows them"));
            }
        }
    })
}
