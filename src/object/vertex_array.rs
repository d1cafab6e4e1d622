//! Vertex array objects.

use super::buffer::BufferObject;
use super::table::Table;
use crate::glsl::{self, ValueType};
use crate::gpu::{Device, VertexInput};
use crate::state::{
    Api, Attribute, AttributeFormat, Buffer, Error, MAX_ATTRIBUTES, Numbers, Result, State, locations, non_negative,
};

const MAX_WEBGL_STRIDE: u32 = 255;

type Buffers = Table<Buffer, BufferObject>;

#[inline]
pub(crate) fn attribute_index(index: u32) -> Result<usize> {
    let in_range = (index as usize) < MAX_ATTRIBUTES;
    ensure!(in_range, INVALID_VALUE, "index is {index}, but must be below MAX_VERTEX_ATTRIBS, {MAX_ATTRIBUTES}");
    Ok(index as usize)
}

/// An array that ends before an element that a draw reads.
pub(crate) struct Overrun {
    index: usize,
    element: u32,
    end: u64,
    size: u64,
}

impl std::fmt::Display for Overrun {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { index, element, end, size } = self;
        write!(formatter, "element {element} of attribute {index} ends at byte {end}, but its buffer has {size}")
    }
}

/// It holds the buffers that it names.
#[derive(Default)]
pub(crate) struct VertexArrayObject {
    attributes: [Attribute; MAX_ATTRIBUTES],
    element_buffer: Option<Buffer>,
}

impl VertexArrayObject {
    #[inline]
    pub fn attributes(&self) -> &[Attribute; MAX_ATTRIBUTES] {
        &self.attributes
    }

    #[inline]
    pub fn element_buffer(&self) -> Option<Buffer> {
        self.element_buffer
    }

    #[inline]
    pub fn set_element_buffer(&mut self, buffers: &mut Buffers, buffer: Option<Buffer>) {
        buffers.assign(&mut self.element_buffer, buffer);
    }

    #[inline]
    pub fn set_attribute(&mut self, buffers: &mut Buffers, index: usize, attribute: Attribute) {
        buffers.rebind(self.attributes[index].buffer, attribute.buffer);
        self.attributes[index] = attribute;
    }

    /// What `vertexAttribPointer` makes of an attribute.
    #[inline]
    pub fn pointed(
        old: Attribute,
        api: Api,
        buffer: Option<Buffer>,
        format: AttributeFormat,
        stride: i32,
        offset: i64,
    ) -> Result<Attribute> {
        let stride: u32 = non_negative("stride", stride)?;
        let offset = if api.webgl || buffer.is_some() { non_negative("offset", offset)? } else { offset as u64 };
        if api.webgl {
            let bytes = format.component.bytes();
            ensure!(
                stride <= MAX_WEBGL_STRIDE,
                INVALID_VALUE,
                "stride is {stride}, but WebGL allows {MAX_WEBGL_STRIDE}"
            );
            ensure!(buffer.is_some() || offset == 0, INVALID_OPERATION, "no buffer is bound to ARRAY_BUFFER");
            ensure!(
                stride.is_multiple_of(bytes) && offset.is_multiple_of(bytes.into()),
                INVALID_OPERATION,
                "stride is {stride} and offset is {offset}, but both must be multiples of the type's size, {bytes}"
            );
        }
        Ok(Attribute { buffer, client_side: buffer.is_none() && offset != 0, format, stride, offset, ..old })
    }

    /// Lets go of every buffer that is `going`.
    pub fn release_buffers(&mut self, buffers: &mut Buffers, going: impl Fn(Buffer) -> bool) {
        let bindings =
            self.attributes.iter_mut().map(|attribute| &mut attribute.buffer).chain([&mut self.element_buffer]);
        for binding in bindings.filter(|binding| binding.is_some_and(&going)) {
            buffers.assign(binding, None);
        }
    }

    /// Every buffer that it names.
    pub fn buffers(&self) -> impl Iterator<Item = Buffer> {
        self.attributes.iter().filter_map(|attribute| attribute.buffer).chain(self.element_buffer)
    }

    /// WebGL's rule that each attribute is given the kind of number that the shader declares.
    pub fn check_numbers(&self, state: &State, program: &glsl::Program) -> Result<()> {
        for attribute in &program.attributes {
            let declared = match attribute.ty {
                ValueType::Int(_) => Numbers::Signed,
                ValueType::UInt(_) => Numbers::Unsigned,
                _ => Numbers::Floats,
            };
            let (columns, _) = attribute.ty.shape();
            for index in (attribute.location as usize..).take(columns) {
                let array = &self.attributes[index];
                let given = if array.enabled { array.format.numbers } else { state.constant_numbers(index) };
                ensure!(
                    given == declared,
                    INVALID_OPERATION,
                    "the attribute {} is given {given:?}, but takes {declared:?}; integers need the calls with _i in their names",
                    attribute.name
                );
            }
        }
        Ok(())
    }

    /// WebGL's rule that every enabled array has a buffer, whether the program reads it or not.
    pub fn check_buffers_present(&self) -> Result<()> {
        let unbacked = self.attributes.iter().position(|attribute| attribute.enabled && attribute.buffer.is_none());
        unbacked.map_or(Ok(()), |index| Err(no_array(index)))
    }

    /// Checks that the arrays at the locations in `used` have every element that the draw reads. OpenGL ES draws even if
    /// a buffer is too short, so there the first such array is returned.
    #[inline]
    pub fn check_ranges(
        input: &VertexInput<'_>,
        used: u16,
        buffers: &Buffers,
        device: &Device,
        api: Api,
    ) -> Result<Option<Overrun>> {
        let mut first_overrun = None;
        let [first, last] = input.elements.range;
        let mut per_vertex = false;
        let mut per_instance = false;
        for index in locations(used).filter(|&index| input.attributes[index].enabled) {
            let attribute = &input.attributes[index];
            per_vertex |= attribute.divisor == 0;
            per_instance |= attribute.divisor != 0;
            let element = attribute.element(last, input.instances - 1);
            let end = attribute.end_of(element);
            if let Some(buffer) = attribute.buffer {
                buffers[buffer].check_unmapped()?;
                let size = buffers[buffer].len();
                if end > size {
                    let overrun = Overrun { index, element, end, size };
                    ensure!(!api.webgl, INVALID_OPERATION, "{overrun}");
                    first_overrun.get_or_insert(overrun);
                }
                continue;
            }
            let start = attribute.start_of(attribute.element(first, 0));
            let len = device.check_buffer_size(end - start)?;
            // A stray offset must not pass for an address because the draw starts far along it.
            let is_address = attribute.client_side && input.client.bytes(attribute.offset, 0).is_some();
            if !is_address || end == u64::MAX || input.client.bytes(start, len).is_none() {
                return Err(no_array(index));
            }
        }
        let allowed = per_vertex || !per_instance || !api.webgl || api.is_es3();
        ensure!(allowed, INVALID_OPERATION, "WebGL needs at least one attribute array with a divisor of 0");
        Ok(first_overrun)
    }
}

#[cold]
fn no_array(index: usize) -> Error {
    error!(
        INVALID_OPERATION,
        "attribute {index} is enabled but has no buffer; give it one with vertex_attrib_pointer, or disable it"
    )
}
