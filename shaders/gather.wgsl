// Moves bytes that only the GPU has to where a draw can read them.
//
// Word 0 says how many *references* follow it, and each becomes the bytes that it refers to, with zeros above them. A
// reference is the offset of its first byte in this buffer times 4, plus the number of its bytes less 1. One that is
// 0 stays 0. The buffer has a spare word after the last byte that is referred to.

@group(0) @binding(0) var<storage, read_write> words: array<u32>;

// The workgroups lie in rows of 1024.
@compute @workgroup_size(64)
fn gather(@builtin(global_invocation_id) id: vec3<u32>) {
    let at = 1u + id.x + id.y * 65536u;
    if at <= words[0] {
        let reference = words[at];
        if reference != 0u {
            let first = reference >> 4u;
            let skipped = 8u * ((reference >> 2u) & 3u);
            let bytes = (words[first] >> skipped) | ((words[first + 1u] << 1u) << (31u - skipped));
            words[at] = bytes & (0xFFFFFFFFu >> (24u - 8u * (reference & 3u)));
        }
    }
}
