//! `eglChooseConfig`: which configs match a list, and in what order. EGL 1.5, 3.4.1.

use std::collections::BTreeMap;

use super::attributes::Attribute;
use super::config::Config;
use super::consts::*;
use super::error::Result;

#[derive(Clone, Copy)]
enum Rule {
    AtLeast,
    Exact,
    Mask,
    Ignored,
}

/// The defaults that rule a config out.
const DEFAULTS: [(i32, i32); 5] = [
    (COLOR_BUFFER_TYPE, RGB_BUFFER),
    (LEVEL, 0),
    // The specification has OpenGL ES 1 here, which no config has. Programs such as miniquad's leave the attribute out
    // and ask for an ES 2 context, since Mesa's configs serve both.
    (RENDERABLE_TYPE, OPENGL_ES2_BIT),
    (SURFACE_TYPE, WINDOW_BIT),
    (TRANSPARENT_TYPE, NONE),
];

/// After the colours, the smaller value of each of these comes first. The other keys are the same in all configs.
const SMALLER_FIRST: [i32; 6] = [BUFFER_SIZE, SAMPLE_BUFFERS, SAMPLES, DEPTH_SIZE, STENCIL_SIZE, CONFIG_ID];

/// Checks the attribute's value too.
fn rule_of(attribute: Attribute) -> Result<Rule> {
    let Attribute { name, value } = attribute;
    let exactly = |allowed: &[i32]| attribute.among(allowed).map(|_| Rule::Exact);
    let counted = |rule| {
        require!(value >= DONT_CARE, BAD_ATTRIBUTE, "the attribute {name:#06X} is {value}, but must not be negative");
        Ok(rule)
    };
    match name {
        BUFFER_SIZE | RED_SIZE | GREEN_SIZE | BLUE_SIZE | LUMINANCE_SIZE | ALPHA_SIZE | ALPHA_MASK_SIZE
        | DEPTH_SIZE | STENCIL_SIZE | SAMPLE_BUFFERS | SAMPLES => counted(Rule::AtLeast),
        CONFIG_ID | MIN_SWAP_INTERVAL | MAX_SWAP_INTERVAL => counted(Rule::Exact),
        // They count only for a transparent type, which no config has.
        TRANSPARENT_RED_VALUE | TRANSPARENT_GREEN_VALUE | TRANSPARENT_BLUE_VALUE => counted(Rule::Ignored),
        BIND_TO_TEXTURE_RGB | BIND_TO_TEXTURE_RGBA | NATIVE_RENDERABLE => exactly(&[FALSE, TRUE, DONT_CARE]),
        COLOR_BUFFER_TYPE => exactly(&[RGB_BUFFER, LUMINANCE_BUFFER, DONT_CARE]),
        CONFIG_CAVEAT => exactly(&[NONE, SLOW_CONFIG, NON_CONFORMANT_CONFIG, DONT_CARE]),
        TRANSPARENT_TYPE => exactly(&[NONE, TRANSPARENT_RGB, DONT_CARE]),
        LEVEL | MATCH_NATIVE_PIXMAP if value == DONT_CARE => {
            Err(fault!(BAD_ATTRIBUTE, "the attribute {name:#06X} cannot be EGL_DONT_CARE"))
        }
        MATCH_NATIVE_PIXMAP if value == NONE => Ok(Rule::Ignored),
        LEVEL | MATCH_NATIVE_PIXMAP | NATIVE_VISUAL_TYPE => Ok(Rule::Exact),
        SURFACE_TYPE | RENDERABLE_TYPE | CONFORMANT => Ok(Rule::Mask),
        MAX_PBUFFER_WIDTH | MAX_PBUFFER_HEIGHT | MAX_PBUFFER_PIXELS | NATIVE_VISUAL_ID => Ok(Rule::Ignored),
        _ => Err(attribute.unknown("a config")),
    }
}

pub(super) fn choose(configs: impl Iterator<Item = Config>, list: &[Attribute]) -> Result<Vec<Config>> {
    let mut wanted = BTreeMap::new();
    for attribute in DEFAULTS.map(|(name, value)| Attribute { name, value }).iter().chain(list) {
        wanted.insert(attribute.name, (attribute.value, rule_of(*attribute)?));
    }
    wanted.retain(|_, (value, _)| *value != DONT_CARE);
    if wanted.contains_key(&CONFIG_ID) {
        wanted.retain(|&name, _| name == CONFIG_ID);
    }
    if wanted.get(&SURFACE_TYPE).is_some_and(|(types, _)| types & WINDOW_BIT == 0) {
        wanted.remove(&NATIVE_VISUAL_TYPE);
    }

    let matches = |config: &Config| {
        wanted.iter().all(|(&name, &(value, rule))| match (rule, config.attribute(name)) {
            (Rule::Ignored, _) => true,
            (Rule::Exact, Some(NONE)) if name == NATIVE_VISUAL_TYPE => true,
            (Rule::AtLeast, Some(has)) => has >= value,
            (Rule::Exact, Some(has)) => has == value,
            (Rule::Mask, Some(has)) => has & value == value,
            (_, None) => false,
        })
    };
    let mut chosen: Vec<Config> = configs.filter(matches).collect();
    chosen.sort_by_key(|config| {
        let is_asked_for = |name: &i32| wanted.get(name).is_some_and(|&(bits, _)| bits > 0);
        let channels = [RED_SIZE, GREEN_SIZE, BLUE_SIZE, ALPHA_SIZE].into_iter().filter(is_asked_for);
        let color_bits: i32 = channels.filter_map(|name| config.attribute(name)).sum();
        (-color_bits, SMALLER_FIRST.map(|name| config.attribute(name)))
    });
    Ok(chosen)
}
