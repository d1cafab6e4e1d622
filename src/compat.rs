//! Every difference between the versions of wgpu and naga that this source is built on.
//!
//! The package `stencil-gl-wgpu30` sets `cfg(wgpu30)`. No other file of the library asks for it, and this one
//! imports nothing from the library, so every layer can call it.
//!
//! Two differences need no function, only a habit that suits both versions:
//!
//! - Call `set_immediates` after `set_pipeline`, and again whenever the pipeline's layout changes. wgpu 30 checks them
//!   against that layout, and zeroes them with a new one.
//! - Never compare or mix the objects of two instances. wgpu 30 knows an object by its number within its instance.

use naga::{Expression, Handle};

/// Whether a pass can sample the depth of its attachment while it writes the stencil, or the reverse.
pub const SAMPLES_ONE_ASPECT_WHILE_WRITING_THE_OTHER: bool = !cfg!(wgpu30);

/// The feature that lets the rows of a copy between a buffer and an image lie any whole number of texels apart.
pub fn any_row_pitch() -> Option<wgpu::Features> {
    #[cfg(not(wgpu30))]
    return Some(wgpu::Features::UNRESTRICTED_BYTES_PER_ROW);
    #[cfg(wgpu30)]
    return None;
}

/// An unlabelled 2D texture of one level and one sample. Set other fields with `..texture_descriptor()`.
pub fn texture_descriptor(
    size: wgpu::Extent3d,
    format: wgpu::TextureFormat,
    usage: wgpu::TextureUsages,
) -> wgpu::TextureDescriptor<'static> {
    wgpu::TextureDescriptor {
        label: None,
        size,
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
        #[cfg(not(wgpu30))]
        texture_binding_view_dimension: None,
    }
}

pub fn has_srgb_suffix(format: wgpu::TextureFormat) -> bool {
    format != format.remove_srgb_suffix()
}

/// Whether [`submit`] gives `None` on a lost device. If not, it fails in silence, and the caller must ask the device.
pub const SUBMIT_NOTICES_A_LOST_DEVICE: bool = !cfg!(wgpu30);

/// `Queue::submit`. wgpu 31 gives `None` for a submission that did not start; wgpu 30 gives an index even then.
pub fn submit(
    queue: &wgpu::Queue,
    buffers: impl IntoIterator<Item = wgpu::CommandBuffer>,
) -> Option<wgpu::SubmissionIndex> {
    #[cfg(not(wgpu30))]
    return queue.submit(buffers);
    #[cfg(wgpu30)]
    return Some(queue.submit(buffers));
}

/// The value of `expr`, a scalar or a vector, with components of the type `target`.
pub fn convert(expr: Handle<Expression>, target: naga::Scalar) -> Expression {
    #[cfg(not(wgpu30))]
    return Expression::As { expr, target };
    #[cfg(wgpu30)]
    return Expression::As { expr, kind: target.kind, convert: Some(target.width) };
}

/// The bits of `expr` as the type `ty`, a scalar or a vector of `kind`.
#[cfg(not(wgpu30))]
pub fn bitcast(expr: Handle<Expression>, _kind: naga::ScalarKind, ty: Handle<naga::Type>) -> Expression {
    Expression::Bitcast { expr, ty }
}

#[cfg(wgpu30)]
pub fn bitcast(expr: Handle<Expression>, kind: naga::ScalarKind, _ty: Handle<naga::Type>) -> Expression {
    Expression::As { expr, kind, convert: None }
}

/// The operand of an expression that [`bitcast`] made.
pub fn bitcast_operand(expression: &mut Expression) -> Option<&mut Handle<Expression>> {
    match expression {
        #[cfg(not(wgpu30))]
        Expression::Bitcast { expr, .. } => Some(expr),
        #[cfg(wgpu30)]
        Expression::As { expr, convert: None, .. } => Some(expr),
        _ => None,
    }
}
