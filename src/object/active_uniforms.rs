//! A program's uniforms as GL numbers them: the plain ones, and then the members of its blocks.

use crate::glsl::{Member, Program, ValueType};

pub(crate) struct ActiveUniform<'a> {
    name: &'a str,
    pub ty: ValueType,
    array_len: Option<u32>,
    /// `None` for a plain one.
    pub member: Option<&'a Member>,
}

impl<'a> ActiveUniform<'a> {
    pub fn count(program: &Program) -> usize {
        program.uniforms.len() + program.members.len()
    }

    pub fn at(program: &'a Program, index: usize) -> Option<Self> {
        if let Some(plain) = program.uniforms.get(index) {
            return Some(Self { name: &plain.name, ty: plain.ty, array_len: plain.array_len, member: None });
        }
        let member = program.members.get(index - program.uniforms.len())?;
        Some(Self { name: &member.name, ty: member.ty, array_len: member.array_len, member: Some(member) })
    }

    pub fn index_of(program: &Program, name: &str) -> Option<usize> {
        let array = name.strip_suffix("[0]");
        let mut all = (0..).map_while(|index| ActiveUniform::at(program, index));
        all.position(|uniform| uniform.name == name || (uniform.array_len.is_some() && Some(uniform.name) == array))
    }

    pub fn name(&self) -> String {
        format!("{}{}", self.name, if self.array_len.is_some() { "[0]" } else { "" })
    }

    pub fn size(&self) -> u32 {
        self.array_len.unwrap_or(1)
    }
}
