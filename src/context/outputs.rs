//! Whether a draw's outputs suit its attachments.

use crate::format::Format;
use crate::gpu::Target;
use crate::lower::FixedKey;
use crate::object::Executable;
use crate::state::{Extension, Mode, Result, State};

pub(super) fn check(state: &State, target: &Target, executable: &Executable) -> Result<()> {
    check_outputs(state, target, executable)?;
    check_blendable(state, target)
}

/// `WEBGL_draw_buffers` forbids drawing into a buffer for which the shader has no output.
fn check_outputs(state: &State, target: &Target, executable: &Executable) -> Result<()> {
    let interface = executable.interface();
    if !state.api().webgl || !state.api().has(Extension::DrawBuffers) || interface.broadcasts {
        return Ok(());
    }
    let missing = target.formats.drawn() & !interface.color_outputs;
    ensure!(
        missing == 0 || state.blend().color_mask == [false; 4],
        INVALID_OPERATION,
        "draw buffer {} is on, but the fragment shader does not write it; set it to NONE with draw_buffers",
        missing.trailing_zeros()
    );
    Ok(())
}

fn check_blendable(state: &State, target: &Target) -> Result<()> {
    if !state.blend().enabled {
        return Ok(());
    }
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
