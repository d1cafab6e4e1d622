//! Info logs, and files as editors save them.

use super::exercise::{GLES, WEBGL};
use crate::glsl::Stage::Fragment;
use crate::glsl::compile;

const CLEAN: &str = "#version 100
// A comment
#define TINT(c) \\
    (c * 0.5)
precision mediump float; /* over
two lines */
void main() {
    gl_FragColor = TINT(vec4(__LINE__));
}
";

fn log(source: &str) -> String {
    compile(Fragment, source, &WEBGL).unwrap_err()
}

fn as_editors_save(text: &str) -> [String; 6] {
    [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace(' ', "\t"),
        text.trim_end().into(),
        text.replace("A comment", "注释 комментарий تعليق 🙂 \u{feff}\u{2028}"),
        text.replace(";\n", "; \t\x0C\n"),
    ]
}

#[test]
fn an_error_has_its_line_what_was_expected_and_the_source() {
    let source = "void main() {\n\tgl_FragColor = vec4(1.0)\n\treturn; // done\n}";
    assert_eq!(log(source), "ERROR: 0:3: expected ';', found 'return'\n    return; // done\n    ^\n");
    assert!(log("void main() { int i = 1.0; }").ends_with("int i = 1.0; }\n                          ^\n"));
}

#[test]
fn an_error_in_a_macro_is_shown_where_it_is_used() {
    assert!(log("#define BAD nothing\n\nvoid main() { BAD; }").starts_with("ERROR: 0:3: 'nothing' is not declared"));
}

#[test]
fn line_directives_rename_the_place_of_an_error() {
    assert!(log("#line 40 2\n\nvoid main() { x; }").starts_with("ERROR: 2:41: "));
}

#[test]
fn a_shader_without_main_says_so() {
    for source in ["", "\n\n", "void main();", "int i;"] {
        assert!(log(source).starts_with("ERROR: 0:1: expected a definition of 'void main()'"), "{source}");
    }
}

#[test]
fn warnings_do_not_fail_a_shader() {
    let shader = compile(Fragment, "\n#extension GL_unheard_of : enable\nvoid main() {}", &WEBGL).unwrap();
    assert!(shader.log().starts_with("WARNING: 0:2: the extension 'GL_unheard_of'"));
    assert_eq!(compile(Fragment, CLEAN, &WEBGL).unwrap().log(), "");
}

#[test]
fn a_log_stays_short_and_printable() {
    let log =
        log(&format!("{}void main() {{ {} \0 \x1B }}", "#extension GL_x : warn\n".repeat(1000), "1; ".repeat(10_000)));
    assert!(log.contains("U+0000") && log.len() < 8192);
    assert!(!log.contains(['\0', '\x1B']));
}

#[test]
fn files_as_editors_save_them_compile_like_a_clean_one() {
    for options in [&WEBGL, &GLES] {
        let translated = |source: &str| compile(Fragment, source, options).unwrap().translated();
        assert!(translated(CLEAN).contains("@fragment"));
        for variant in as_editors_save(CLEAN) {
            assert_eq!(translated(&variant), translated(CLEAN), "{variant:?}");
        }
    }
}

#[test]
fn a_translation_names_the_built_in_inputs() {
    let shader = compile(Fragment, "void main() { gl_FragColor = gl_FragCoord; }", &WEBGL).unwrap();
    assert!(shader.translated().contains("@builtin(position) gl_FragCoord"));
}

#[test]
fn line_numbers_are_the_same_for_every_line_end() {
    for variant in as_editors_save(&CLEAN.replace("gl_FragColor", "unknown")) {
        assert!(log(&variant).starts_with("ERROR: 0:8: 'unknown'"), "{variant:?}");
    }
}

#[test]
fn characters_outside_the_language_are_named() {
    assert!(log(&format!("\u{feff}{CLEAN}")).contains("byte-order mark"));
    assert!(log("\u{feff}void main() {}").contains("byte-order mark"));
    assert!(log(&String::from_utf8_lossy(b"\xFF\xFEv\0o\0")).contains("UTF-16"));
    assert!(log("void main() {\u{a0}}").contains("U+00A0"));
    assert!(log("void main() { int größe; }").contains("U+00F6"));
}
