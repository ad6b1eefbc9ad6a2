//! Writes calls in the syntax of a language and a library.

use super::{GL_MATRIX, GLU, Library, NALGEBRA_GLM, Op, Row, arguments_of, camera_values};
use crate::code::source::{C, Cpp, JavaScript, Language, Python, Rust};
use crate::pipeline::{Camera, Kind, Mat4, Projection};
use crate::support::numbers::significant;

#[derive(Clone, Copy)]
pub struct Writer<'s> {
    pub language: Language,
    pub library: &'static Library,
    /// What stands before the library's functions, such as `glm::`.
    pub prefix: &'s str,
    /// Significant digits.
    pub digits: usize,
}

impl Writer<'_> {
    pub fn number(&self, value: f64) -> String {
        let text = significant(value, self.digits);
        let point = if text.contains(['.', 'e']) { "" } else { ".0" };
        match self.language {
            Python | JavaScript => text,
            C | Cpp if self.library != &GLU => format!("{text}{point}f"),
            _ => format!("{text}{point}"),
        }
    }

    pub fn numbers(&self, values: &[f64]) -> String {
        values.iter().map(|value| self.number(*value)).collect::<Vec<String>>().join(", ")
    }

    /// An expression in degrees, in the library's unit.
    pub fn angle(&self, degrees: &str) -> String {
        match self.library.radians {
            "" => degrees.to_owned(),
            form if form.starts_with("{}") && degrees.contains(['+', '-', '?']) => {
                form.replace("{}", &format!("({degrees})"))
            }
            form => self.without_namespace(form).replace("{}", degrees),
        }
    }

    pub fn vector(&self, values: &[f64]) -> String {
        self.without_namespace(self.library.vector).replace("{}", &self.numbers(values))
    }

    /// With the constructor of `written`, if that is a vector of three plain numbers.
    pub fn vector_like(&self, written: &str, values: &[f64]) -> String {
        let kept = || {
            let end = written.find([')', ']', '}'])?;
            let start = written[..end].rfind(['(', '[', '{'])? + 1;
            let is_number = |entry: &str| entry.trim().trim_end_matches('f').parse::<f64>().is_ok();
            let is_plain = written[start..end].split(',').map(is_number).eq([true; 3]);
            let is_all = !written.replace(&written[start..end], "").contains(['+', '-', '*', '/'])
                && written.matches('(').count() <= 1;
            (is_plain && is_all).then(|| [&written[..start], &self.numbers(values), &written[end..]].concat())
        };
        kept().unwrap_or_else(|| self.vector(values))
    }

    /// After `using namespace glm` or `from glm import *`, the helpers go bare too.
    fn without_namespace(&self, form: &str) -> String {
        if self.prefix.is_empty() { form.replace("glm::", "").replace("glm.", "") } else { form.to_owned() }
    }

    /// The library's plainest row for an operation, with or without depth from 0 to 1.
    pub fn row(&self, op: Op, is_zero_to_one: bool) -> Option<&'static Row> {
        let is_plain = |layout: &str| {
            !["=", "+lh", "+down", "+in", "over", "dir"].iter().any(|word| layout.contains(word))
        };
        let fits = |row: &&Row| row.1 == op && row.2.contains("+zo") == is_zero_to_one;
        self.library.rows.iter().filter(fits).find(|row| is_plain(row.2))
    }

    /// `values` are in OpenGL's order and units; `out` is the matrix for a function that writes to one.
    pub fn call(&self, row: &Row, values: &[f64], out: &str) -> String {
        let argument = |word: &str| match values.get(row.1.slots(word)).unwrap_or_default() {
            [] => out.to_owned(),
            [degrees] if word == "fovy" => self.angle(&self.number(*degrees)),
            [one] => self.number(*one),
            several => self.vector(several),
        };
        let arguments: Vec<String> = arguments_of(row.2).map(argument).collect();
        format!("{}{}({})", self.prefix, row.0.split(' ').next().unwrap_or_default(), arguments.join(", "))
    }

    pub fn projection(&self, projection: Projection, is_zero_to_one: bool, out: &str) -> Option<String> {
        let kind = projection.kind();
        let values = projection.arguments();
        // The export defines this function, which the library lacks.
        let is_defined = self.library == &NALGEBRA_GLM && kind == Kind::Frustum && !is_zero_to_one;
        let call = self.row(Op::Project(kind), is_zero_to_one).map(|row| self.call(row, &values, out));
        call.or_else(|| is_defined.then(|| format!("frustum({})", self.numbers(&values))))
    }

    pub fn look_at(&self, camera: &Camera, out: &str) -> Option<String> {
        Some(self.call(self.row(Op::LookAt, false)?, &camera_values(camera), out))
    }

    /// A matrix written out, column by column.
    pub fn matrix(&self, matrix: &Mat4) -> String {
        let columns: Vec<String> = matrix.as_slice().chunks(4).map(|column| self.numbers(column)).collect();
        let entries = columns.join(",  ");
        match self.language {
            Python if self.library == &GLU => format!("[{entries}]"),
            _ if self.library == &GLU => format!("{{{entries}}}"),
            _ if self.library == &GL_MATRIX => format!("{}fromValues({entries})", self.prefix),
            Rust => format!("{}Mat4::from_column_slice(&[{entries}])", self.prefix),
            _ => format!("{}mat4({entries})", self.prefix),
        }
    }
}
