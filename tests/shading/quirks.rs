//! What the compiler writes for one driver must compute the same on all.

use crate::common::child::with_quirk;

#[test]
fn forced_code_for_fxc_changes_nothing() {
    with_quirk(
        "compiles_with_fxc",
        &["derivatives", "a_store_at_a_computed_index", "two_selections", "samplers::", "_300::"],
    );
}

#[test]
fn forced_finite_coordinates_change_nothing() {
    with_quirk("nan_coordinates_crash", &["a_lookup_at_a_constant", "projective_lookups"]);
}
