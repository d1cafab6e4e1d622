//! What Rust's standard library needs of Microsoft's C runtime, and Wine's import libraries lack.

#![no_std]

core::arch::global_asm!(
    r#"
    // The linker sorts these sections by name, around the thread-local data and the callbacks of other objects.
    .section .tls,"dw"
    .p2align 6
data_start: .quad 0
    .section .tls$ZZZ,"dw"
data_end: .quad 0
    .section .CRT$XLA,"dr"
    .p2align 3
before_callbacks: .quad 0
    .section .CRT$XLZ,"dr"
    .p2align 3
    .quad 0

    .data
    .p2align 3
    .globl _tls_index
_tls_index: .quad 0

    // An IMAGE_TLS_DIRECTORY64.
    .globl _tls_used
_tls_used: .quad data_start, data_end, _tls_index, before_callbacks + 8, 0

    // A panic's type points at the virtual methods of `type_info`, and nothing calls them.
    .globl "??_7type_info@@6B@"
"??_7type_info@@6B@": .quad 0
    "#,
    options(att_syntax)
);
