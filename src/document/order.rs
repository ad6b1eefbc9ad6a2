//! A short list of calls that makes the modelview matrix, to edit and to step through.

use crate::pipeline::order::{MatrixCall, downwards, share, upwards};
use crate::pipeline::{Camera, Mat4, Vec3};
use crate::support::names::{self, NameError, Named};
use crate::support::toml::{Value, ValueError};

pub const MAX_CALLS: usize = 5;
pub const MAX_FRAMES: i32 = 30;

/// The functions, each with arguments that make a good first try.
pub const EXAMPLES: [(&str, MatrixCall); 4] = [
    ("gluLookAt", MatrixCall::LookAt),
    ("glTranslate", MatrixCall::Translate(Vec3::new(1.0, 0.0, 0.0))),
    ("glRotate", MatrixCall::Rotate { degrees: 30.0, axis: Vec3::new(0.0, 1.0, 0.0) }),
    ("glScale", MatrixCall::Scale(Vec3::new(0.5, 0.5, 0.5))),
];

#[derive(Debug, thiserror::Error)]
pub enum OrderError {
    #[error("holds at most {MAX_CALLS} calls")]
    TooLong,
    #[error("must have gluLookAt once, without arguments: it takes the camera's")]
    LookAt,
    #[error("names an {0}")]
    Function(#[from] NameError),
    #[error("has a {0} that {1}")]
    Arguments(&'static str, ValueError),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Order {
    /// In the program's order. While there are any, they take the place of the model's placement.
    calls: [Option<MatrixCall>; MAX_CALLS],
    pub reading: Reading,
    /// How many of the calls are done, in the order of reading.
    pub steps: f64,
    /// Each frame begins with `glLoadIdentity`.
    pub load_identity: bool,
    /// Which of the program's frames this is, from 1.
    pub frame: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// The calls move a frame.
    Downwards,
    /// They move the object.
    Upwards,
}

impl Named for Reading {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::Downwards, "downwards"), (Self::Upwards, "upwards")];
}

impl Default for Order {
    fn default() -> Self {
        Self { calls: [None; _], reading: Reading::Downwards, steps: 0.0, load_identity: true, frame: 1 }
    }
}

impl Order {
    pub fn calls(&self) -> Vec<MatrixCall> {
        self.calls.into_iter().flatten().collect()
    }

    pub fn is_on(&self) -> bool {
        self.calls[0].is_some()
    }

    /// With other calls, all done. Any beyond [`MAX_CALLS`] are left out.
    pub fn with_calls(self, calls: &[MatrixCall]) -> Self {
        let steps = calls.len().min(MAX_CALLS) as f64;
        Self { calls: std::array::from_fn(|index| calls.get(index).copied()), steps, ..self }
    }

    /// How much of a call is done.
    pub fn done(&self, index: usize) -> f64 {
        let ahead = if self.reading == Reading::Downwards { index } else { self.calls().len() - 1 - index };
        share(self.steps, ahead as u32)
    }

    /// The product of the calls that are done, after what earlier frames have left behind.
    pub fn current_matrix(&self, camera: &Camera) -> Mat4 {
        let calls = self.calls();
        match self.reading {
            Reading::Downwards => self.left_over(camera) * downwards(&calls, camera, self.steps),
            Reading::Upwards => self.left_over(camera) * upwards(&calls, camera, self.steps),
        }
    }

    fn left_over(&self, camera: &Camera) -> Mat4 {
        let one_frame = downwards(&self.calls(), camera, MAX_CALLS as f64);
        (1..self.frame).filter(|_| !self.load_identity).map(|_| one_frame).product()
    }

    /// M: where the object is in the world that the camera stands in. Read upwards, gluLookAt moves
    /// nothing there; it only gives the same point other coordinates.
    pub fn world_from_object(&self, camera: &Camera) -> Mat4 {
        let calls = self.calls();
        let look_at = calls.iter().position(|call| *call == MatrixCall::LookAt).unwrap_or_default();
        let modelview = match self.reading {
            Reading::Upwards if self.done(look_at) < 1.0 => {
                self.left_over(camera)
                    * camera.view_from_world()
                    * upwards(&calls[look_at + 1..], camera, self.steps)
            }
            _ => self.current_matrix(camera),
        };
        camera.world_from_view() * modelview
    }

    /// M at each earlier frame of a drift, or else after each earlier step.
    pub fn trail(&self, camera: &Camera) -> Vec<Mat4> {
        let earlier: Vec<Self> = match self.load_identity || self.frame == 1 {
            true => {
                (0..self.steps.ceil() as u32).map(|steps| Self { steps: steps.into(), ..*self }).collect()
            }
            false => (1..self.frame).map(|frame| Self { frame, ..*self }).collect(),
        };
        earlier.iter().map(|order| order.world_from_object(camera)).collect()
    }

    /// From a list of calls as text, or from one text with semicolons between them.
    pub fn read_calls(value: &Value) -> Result<Vec<MatrixCall>, ValueError> {
        let texts = if matches!(value, Value::List(_)) { value.texts()?.join(";") } else { value.text()? };
        let each = texts
            .split([';', ')'])
            .map(|text| text.trim_matches([',', ' ']))
            .filter(|text| !text.is_empty())
            .map(read_call);
        let calls: Vec<MatrixCall> = each.collect::<Result<_, _>>().map_err(ValueError::other)?;
        match calls.iter().filter(|call| **call == MatrixCall::LookAt).count() {
            _ if calls.len() > MAX_CALLS => Err(ValueError::other(OrderError::TooLong)),
            look_ats if look_ats != 1 && !calls.is_empty() => Err(ValueError::other(OrderError::LookAt)),
            _ => Ok(calls),
        }
    }

    pub fn write_calls(&self) -> Value {
        let text = |call: MatrixCall| {
            let numbers: Vec<String> =
                arguments(call).iter().map(|number| (number + 0.0).to_string()).collect();
            Value::Text(format!("{}({})", function(call), numbers.join(", ")))
        };
        Value::List(self.calls().into_iter().map(text).collect())
    }
}

fn read_call(text: &str) -> Result<MatrixCall, OrderError> {
    let (name, rest) = text.split_once('(').unwrap_or((text, ""));
    let bare = name.trim().trim_end_matches(['f', 'd']);
    let known = EXAMPLES.into_iter().find(|(known, _)| names::same_name(known, bare));
    let (name, example) =
        known.ok_or_else(|| names::unknown("function", name.trim(), EXAMPLES.map(|(name, _)| name)))?;
    let inner = rest.trim();
    match example {
        MatrixCall::LookAt if inner.is_empty() => Ok(example),
        MatrixCall::LookAt => Err(OrderError::LookAt),
        _ => {
            let numbers = Value::Text(inner.to_owned()).numbers(arguments(example).len());
            Ok(with_arguments(example, &numbers.map_err(|error| OrderError::Arguments(name, error))?))
        }
    }
}

pub fn function(call: MatrixCall) -> &'static str {
    let is_alike =
        |(_, example): &(&str, MatrixCall)| std::mem::discriminant(example) == std::mem::discriminant(&call);
    EXAMPLES.into_iter().find(is_alike).map_or("", |(name, _)| name)
}

pub fn arguments(call: MatrixCall) -> Vec<f64> {
    match call {
        MatrixCall::LookAt => Vec::new(),
        MatrixCall::Translate(by) | MatrixCall::Scale(by) => by.as_slice().to_vec(),
        MatrixCall::Rotate { degrees, axis } => vec![degrees, axis.x, axis.y, axis.z],
    }
}

/// The same function with other arguments. With the wrong number of them, it stays as it is.
pub fn with_arguments(call: MatrixCall, numbers: &[f64]) -> MatrixCall {
    match (call, numbers) {
        (MatrixCall::Translate(_), &[x, y, z]) => MatrixCall::Translate(Vec3::new(x, y, z)),
        (MatrixCall::Scale(_), &[x, y, z]) => MatrixCall::Scale(Vec3::new(x, y, z)),
        (MatrixCall::Rotate { .. }, &[degrees, x, y, z]) => {
            MatrixCall::Rotate { degrees, axis: Vec3::new(x, y, z) }
        }
        _ => call,
    }
}
