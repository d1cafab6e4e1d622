//! Transform feedback objects.

#[derive(Default)]
pub(crate) struct TransformFeedbackObject;
