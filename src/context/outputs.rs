//! Whether a draw's outputs suit its attachments.

use crate::format::Format;
use crate::gpu::Target;
use crate::lower::FixedKey;
use crate::object::Executable;
use crate::state::{Extension, Mode, Result, State};

pub(super) fn check(state: &State, target: &Target, executable: &Executable) -> Result<()> {
    check_outputs(state, target, executable)?;
    if state.blend().all_enabled_are(false) {
        return Ok(());
    }
    check_blendable(state, target)?;
    check_constant(state, target)
}

/// WebGL forbids drawing into a buffer for which the shader has no output, or one of another kind of number. GLES leaves
/// the result open, and the buffer then stays as it is.
fn check_outputs(state: &State, target: &Target, executable: &Executable) -> Result<()> {
    if !state.api().webgl || !state.api().has(Extension::DrawBuffers) || state.rasterizer_discard {
        return Ok(());
    }
    let interface = executable.interface();
    let written = target.formats.drawn() & state.blend().color_masks().written();
    let missing = if interface.broadcasts { 0 } else { written & !interface.color_outputs };
    ensure!(
        missing == 0,
        INVALID_OPERATION,
        "draw buffer {} is on, but the fragment shader does not write it; set it to NONE with draw_buffers",
        missing.trailing_zeros()
    );
    let mismatched = (written & target.formats.mismatched(&interface.outputs)).trailing_zeros();
    match target.formats.colors.get(mismatched as usize).copied().flatten() {
        Some(color) => Err(error!(
            INVALID_OPERATION,
            "draw buffer {mismatched} holds {}, but the fragment shader's output does not; change the output's type",
            color.scalar.plural()
        )),
        None => Ok(()),
    }
}

fn check_constant(state: &State, target: &Target) -> Result<()> {
    ensure!(
        !(state.api().webgl && state.blend().mixes_constants(target.formats.drawn())),
        INVALID_OPERATION,
        "WebGL does not allow one draw buffer to blend with the constant's colour and another with its alpha"
    );
    Ok(())
}

fn check_blendable(state: &State, target: &Target) -> Result<()> {
    for (index, color) in target.formats.colors.iter().enumerate() {
        let blends =
            color.and_then(|color| Format::stored_as(color.format)).is_none_or(|format| format.blends(state.api()));
        ensure!(
            blends
                || FixedKey::new(state, &target.formats, u8::MAX, Mode::Triangles).blended_colors() >> index & 1 == 0,
            INVALID_OPERATION,
            "blending into 32-bit floats needs EXT_float_blend, and the device's feature FLOAT32_BLENDABLE for that"
        );
    }
    Ok(())
}
