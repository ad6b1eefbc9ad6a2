//! Operators, constants and functions that need nothing but their operands.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, FRAC_PI_4, FRAC_PI_6, PI, TAU};

use super::value::Value;
use crate::code::calls::Number;
use crate::code::source::{JavaScript, Language, Python, Span, is_among};
use crate::code::syntax::{Program, Type};
use crate::pipeline::Vec3;

#[rustfmt::skip]
const ANGLES: [(&str, f64); 7] = [
    ("PI pi M_PI", PI), ("TAU tau two_pi", TAU), ("M_PI_2 FRAC_PI_2 half_pi", FRAC_PI_2), ("FRAC_PI_3", FRAC_PI_3),
    ("M_PI_4 FRAC_PI_4 quarter_pi", FRAC_PI_4), ("FRAC_PI_6", FRAC_PI_6), ("DegreesToRadians DEG2RAD", PI / 180.0),
];

#[rustfmt::skip]
const AXES: [(&str, [f64; 3]); 7] = [
    ("X unit_x x x_axis", [1.0, 0.0, 0.0]), ("Y unit_y y y_axis", [0.0, 1.0, 0.0]), ("Z unit_z z z_axis", [0.0, 0.0, 1.0]),
    ("NEG_X", [-1.0, 0.0, 0.0]), ("NEG_Y", [0.0, -1.0, 0.0]), ("NEG_Z", [0.0, 0.0, -1.0]),
    ("ZERO zero zeros origin create", [0.0; 3]),
];

type UnaryFn = fn(f64) -> f64;

#[rustfmt::skip]
const UNARY_FUNCTIONS: [(&str, UnaryFn); 12] = [
    ("sin sinf", f64::sin), ("cos cosf", f64::cos), ("tan tanf", f64::tan), ("sqrt sqrtf", f64::sqrt),
    ("abs fabs fabsf", f64::abs), ("floor floorf", f64::floor), ("ceil ceilf", f64::ceil),
    ("exp", f64::exp), ("degrees to_degrees rad2deg radToDeg", f64::to_degrees),
    ("atan atanf arctan", f64::atan), ("asin asinf arcsin", f64::asin), ("acos acosf arccos", f64::acos),
];

const VEC3_TYPES: &str =
    "vec3 dvec3 fvec3 Vec3 DVec3 Vec3A vec3f Vec3f Vector3 Vector3f Point3 point3 QVector3D";
const VEC4_TYPES: &str = "vec4 dvec4 Vec4 Vector4 point4";
const PASS_THROUGH: &str = "array asarray Float32Array tuple list clone copy into from to_vec from_vec Rad value_ptr \
    flatten ravel ascontiguousarray as_ptr as_ref as_slice data constData to_cols_array to_cols_array_2d to_homogeneous as_matrix \
    unwrap expect Some Ok tobytes to_bytes to_list encode astype Number parseFloat Arc Rc Box Mutex RwLock RefCell lock borrow";

/// A name that the file does not define. `owner` is what stands before it.
pub fn constant(owner: &str, name: &str) -> Value {
    if let Some((_, angle)) = ANGLES.iter().find(|(names, _)| is_among(name, names)) {
        return Value::Number(Number { is_radians: true, ..Number::new(*angle, false) });
    }
    let axis = AXES.iter().find(|(names, _)| is_among(owner, VEC3_TYPES) && is_among(name, names));
    match name {
        "true" | "True" | "TRUE" | "GL_TRUE" | "GLFW_TRUE" | "GLFW_PRESS" => Value::boolean(true),
        "false" | "False" | "FALSE" | "GL_FALSE" | "GLFW_FALSE" | "GLFW_RELEASE" => Value::boolean(false),
        "None" | "null" | "nullptr" | "NULL" | "undefined" => Value::Null,
        "__name__" => Value::Text("__main__".into()),
        "IDENTITY" => Value::Matrix(Default::default()),
        _ => axis.map_or(Value::Unknown, |(_, axis)| Value::reals(*axis)),
    }
}

/// `left op right`, where neither is a matrix. `spans` are the whole expression's and its left side's.
pub fn binary(op: &str, left: &Value, right: &Value, program: &Program, spans: [Span; 2]) -> Value {
    let each = |a: &Value, b: &Value| binary(op, a, b, program, spans);
    let is_python = program.language == Python;
    let is_equality = is_among(op, "== === != !==");
    match (left, right) {
        (Value::Number(a), Value::Number(b)) => numbers(op, *a, *b, program, spans),
        (Value::Unknown, _) | (_, Value::Unknown) if is_equality => Value::Unknown,
        (Value::Number(_), Value::Null) if program.language.is_c() => each(left, &Value::integer(0.0)),
        (Value::Text(_), Value::Text(_)) | (Value::Null, _) | (_, Value::Null) if is_equality => {
            Value::boolean((left == right) == op.starts_with('='))
        }
        _ if op == "@" => array_product(left, right).unwrap_or_default(),
        _ if !is_among(op, "+ - * /") => Value::Unknown,
        _ if is_python && are_plain(left, right) => joined(op, left, right).unwrap_or_default(),
        (Value::List(a), Value::List(b)) if a.len() == b.len() => {
            Value::list(a.iter().zip(&b[..]).map(|(a, b)| each(a, b)))
        }
        (Value::List(a), Value::Number(_)) => Value::list(a.iter().map(|a| each(a, right))),
        (Value::Number(_), Value::List(b)) => Value::list(b.iter().map(|b| each(left, b))),
        // An unknown speed times a time of 0 is still 0.
        (n, Value::Unknown) | (Value::Unknown, n) if op == "*" && n.float() == Some(0.0) => Value::real(0.0),
        _ => Value::Unknown,
    }
}

/// Neither side is a library's vector, which would take the other as one too.
fn are_plain(left: &Value, right: &Value) -> bool {
    [left, right].iter().all(|side| side.is_plain() || side.items().is_none())
        && (left.is_plain() || right.is_plain())
}

/// Python's own lists are joined and repeated, where vectors are added and scaled.
fn joined(op: &str, left: &Value, right: &Value) -> Option<Value> {
    let items = match (op, left, right) {
        ("+", ..) => [left.items()?, right.items()?].concat(),
        ("*", list, Value::Number(n)) | ("*", Value::Number(n), list) if n.is_integer && n.value <= 16.0 => {
            vec![list.items()?; n.value as usize].concat()
        }
        _ => return None,
    };
    Some(Value::list_of(items, true))
}

fn numbers(op: &str, a: Number, b: Number, program: &Program, spans: [Span; 2]) -> Value {
    let is_python = program.language == Python;
    let x = a.value;
    let y = b.value;
    let are_integers = a.is_integer && b.is_integer;
    let apply = |x: f64, y: f64| match op {
        "+" => x + y,
        "-" => x - y,
        "*" => x * y,
        "/" | "//" => x / y,
        "%" if is_python => x - y * (x / y).floor(),
        "%" => x % y,
        "**" => x.powf(y),
        "<<" => x * y.exp2(),
        ">>" => (x / y.exp2()).floor(),
        _ => f64::NAN,
    };
    let truncates = op == "//" || op == "/" && are_integers && program.int_division;
    let value = match op {
        "==" | "===" => return Value::boolean(x == y),
        "!=" | "!==" => return Value::boolean(x != y),
        "<" => return Value::boolean(x < y),
        ">" => return Value::boolean(x > y),
        "<=" => return Value::boolean(x <= y),
        ">=" => return Value::boolean(x >= y),
        _ if truncates && is_python => (x / y).floor(),
        _ if truncates => (x / y).trunc(),
        _ => apply(x, y),
    };
    let is_unsigned = are_integers && (a.is_unsigned || b.is_unsigned);
    if is_unsigned && (value < 0.0 || op == "/" && x.min(y) < 0.0) {
        return Value::Unknown;
    }
    // 3.14 is π as far as its author is concerned, and dividing by π goes back to degrees.
    let is_angle = |number: Number| number.is_radians || (number.value - PI).abs() < 0.01;
    let is_integer = are_integers && value.fract() == 0.0 && (op != "/" || truncates);
    let is_radians = if op == "/" { is_angle(a) && !is_angle(b) } else { is_angle(a) || is_angle(b) };
    let truncated = a.truncated.or(b.truncated).or((truncates && value != x / y).then_some(spans));
    Some(Number { value, is_integer, is_unsigned, is_radians, exact: apply(a.exact, b.exact), truncated })
        .into()
}

/// A NumPy array of two dimensions, transposed.
pub fn transposed(array: &Value) -> Option<Value> {
    let rows = array.items()?;
    let column = |at: usize| Value::list(rows.iter().map(|row| row.item(at)));
    Some(Value::list((0..rows.first()?.items()?.len()).map(column)))
}

/// NumPy's `@`.
pub fn array_product(left: &Value, right: &Value) -> Option<Value> {
    let each = |rows: &Value, other: &Value| {
        let products: Option<Vec<Value>> =
            rows.items()?.iter().map(|row| array_product(row, other)).collect();
        products.map(Value::list)
    };
    match (left.floats(), right.floats()) {
        (Some(a), Some(b)) if a.len() != b.len() => None,
        (Some(a), Some(b)) => Some(Value::real(a.iter().zip(b).map(|(a, b)| a * b).sum())),
        (Some(_), None) => {
            each(&transposed(right).filter(|columns| columns.item(0).floats().is_some())?, left)
        }
        (None, _) => each(left, right),
    }
}

pub fn vector(value: &Value) -> Option<Vec3> {
    value.floats().filter(|all| all.len() == 3).map(|all| Vec3::from_column_slice(&all))
}

fn each(value: &Value, change: &dyn Fn(Number) -> Number) -> Value {
    match value {
        Value::Number(number) => Some(change(*number)).into(),
        Value::List(items) => Value::list(items.iter().map(|item| each(item, change))),
        _ => Value::Unknown,
    }
}

/// `vec3(1)`, `vec3(x, y, z)` and `vec4(v, 1)`.
fn construct(size: usize, args: &[Value], language: Language) -> Value {
    let mut entries: Vec<Value> = args.iter().flat_map(Value::spread).cloned().collect();
    let filler = match entries.as_slice() {
        [only] if language != JavaScript => only.clone(),
        short if short.len() < size && short.contains(&Value::Unknown) => return Value::Unknown,
        _ => Value::real(0.0),
    };
    entries.resize(size, filler);
    Value::list(entries).converted(Type::Real)
}

/// A NumPy array's entries have one type, which is an integer type only if all of them are.
fn array(entries: &Value, is_typed: bool) -> Value {
    let is_integer = |entry: &Value| entry.number().is_some_and(|number| number.is_integer);
    match entries.items() {
        Some(all) if !is_typed && all.iter().all(is_integer) => Value::list(all.to_vec()),
        _ => entries.clone().converted(Type::Real),
    }
}

/// Halves go to the even neighbour in Python, up in JavaScript, and away from zero elsewhere.
fn round(number: Number, digits: Option<f64>, language: Language) -> Number {
    let scale = 10_f64.powf(digits.unwrap_or(0.0));
    let nearest = |value: f64| match language {
        Python => (value * scale).round_ties_even() / scale,
        JavaScript => (value + 0.5).floor(),
        _ => value.round(),
    };
    Number { is_integer: language == Python && digits.is_none(), ..number.map(nearest) }
}

/// A function of the standard library or of a vector library. A method's receiver is its first argument.
pub fn function(owner: &str, name: &str, args: &[Value], language: Language) -> Option<Value> {
    let (owner, name) = if is_among(name, "new fromValues splat") { ("", owner) } else { (owner, name) };
    let first = args.first().cloned().unwrap_or_default();

    let second = args.get(1).cloned().unwrap_or_default();
    let two = |f: fn(f64, f64) -> f64| {
        Value::from(first.float().zip(second.float()).and_then(|(a, b)| Number::real(f(a, b))))
    };
    if let Some((_, apply)) = UNARY_FUNCTIONS.iter().find(|(names, _)| is_among(name, names)) {
        let is_radians = name.starts_with('a') && name != "abs";
        let is_abs = name == "abs";
        return Some(each(&first, &|n| Number {
            is_radians,
            is_integer: n.is_integer && is_abs,
            ..n.map(apply)
        }));
    }
    Some(match name {
        _ if is_among(name, "radians to_radians deg2rad toRadian degToRad glm_rad Deg qDegreesToRadians") => {
            each(&first, &|n| Number { is_radians: true, is_integer: false, ..n.map(f64::to_radians) })
        }
        _ if args.is_empty() && constant(owner, name) != Value::Unknown => constant(owner, name),
        "from" if Type::of(owner) != Type::Any => first.converted(Type::of(owner)),
        _ if Type::of(name) != Type::Any => first.converted(Type::of(name)),
        _ if is_among(name, VEC3_TYPES) => construct(3, args, language),
        _ if is_among(name, VEC4_TYPES) => construct(4, args, language),
        "vec2" | "Vec2" | "Vector2" => construct(2, args, language),
        // An empty array of that length.
        "Float32Array" if first.number().is_some() => Value::Unknown,
        "zeros" if first.float() == Some(3.0) => Value::reals([0.0; 3]),
        "array" | "astype" if language == Python => array(&first, args.len() > 1),
        // These may well give the entries column by column.
        "flatten" | "ravel" | "tobytes" if args.len() > 1 || language == JavaScript && first.is_square() => {
            Value::Unknown
        }
        // A copy is a list of its own.
        _ if is_among(name, PASS_THROUGH) && !args.is_empty() => {
            let is_plain = is_among(name, "tuple list") || name == "copy" && first.is_plain();
            first.items().map_or(first.clone(), |items| Value::list_of(items.to_vec(), is_plain))
        }
        "round" | "roundf" => each(&first, &|n| round(n, second.float(), language)),
        "pow" | "powf" | "powi" => two(f64::powf),
        "atan2" | "arctan2" => two(f64::atan2),
        "fmod" | "fmodf" => two(|a, b| a % b),
        "min" | "fmin" | "max" | "fmax" => {
            let numbers: Option<Vec<Number>> = args.iter().map(Value::number).collect();
            let pick =
                |a: Number, b: Number| if (a.value < b.value) == name.ends_with("min") { a } else { b };
            numbers.and_then(|all| all.into_iter().reduce(pick)).map_or(Value::Unknown, Value::Number)
        }
        "clamp" | "clip" => {
            let low = function("", "max", args.get(..2)?, language)?;
            function("", "min", &[low, args.get(2)?.clone()], language)?
        }
        "normalize" | "normalized" if args.len() == 1 => Value::vector(vector(&first).map(|v| v.normalize())),
        "length" | "norm" | "magnitude" => vector(&first).map_or(Value::Unknown, |v| Value::real(v.norm())),
        "cross" if args.len() == 2 => {
            Value::vector(vector(&first).zip(vector(&second)).map(|(a, b)| a.cross(&b)))
        }
        "dot" => array_product(&first, args.get(1)?)?,
        "transpose" => transposed(&first)?,
        "range" if args.len() == 1 && first.float() == Some(0.0) => Value::list(Vec::new()),
        "range" if args.len() == 1 => Value::list(vec![Value::integer(0.0)]),
        "range" => Value::list(vec![first]),
        // At start-up no time has passed and no key is down.
        "glfwGetTime" | "get_time" | "get_ticks" | "SDL_GetTicks" | "getElapsedTime" => Value::real(0.0),
        "glfwGetKey" | "glfwGetMouseButton" => Value::integer(0.0),
        _ => return None,
    })
}
