//! Why a program stopped, or never began, in words for its author.

use std::time::Duration;

use super::Waiting;
use super::messages::{FailureKind, FailureMessage};
use super::recording::MessageError;
use super::source::Sources;
use crate::findings::{Code, Finding, Severity};
use crate::frame::Place;
use crate::support::names::Named;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub struct Failure {
    pub message: String,
    pub place: Option<Place>,
    /// A module that is not installed. The host knows how to get it.
    pub missing: Option<String>,
    /// The program is not to blame.
    pub is_recorders: bool,
    /// What reading finds wrong with the line that failed.
    pub cause: Option<Box<Finding>>,
}

impl std::fmt::Display for Failure {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.place.iter().try_for_each(|place| write!(out, "{place}: "))?;
        write!(out, "{}", self.message)?;
        self.cause.iter().try_for_each(|cause| write!(out, "\n[{}] {}", cause.code.name(), cause.message))
    }
}

impl Failure {
    pub fn new(message: impl ToString, place: Option<Place>) -> Self {
        Self { message: message.to_string(), place, missing: None, is_recorders: false, cause: None }
    }

    pub(super) fn of_recorder(error: MessageError) -> Self {
        Self { is_recorders: true, ..Self::new(error, None) }
    }

    pub(super) fn of(message: FailureMessage, sources: &Sources) -> Self {
        let failure = Self::in_words(message, sources);
        let file = failure.place.as_ref().and_then(|place| sources.file_of(place));
        let cause = file.and_then(|file| file.alarms().iter().find(|alarm| alarm.place == failure.place));
        Self { cause: cause.cloned().map(Box::new), ..failure }
    }

    fn in_words(message: FailureMessage, sources: &Sources) -> Self {
        let FailureMessage { kind, subject, text, place } = message;
        let place = sources.place(place);
        match kind {
            FailureKind::Missing => {
                let message = format!("The module {subject} is not installed.");
                Self { missing: Some(subject), ..Self::new(message, place) }
            }
            FailureKind::Opengl => Self::new(opengl_error(&subject, text.parse().unwrap_or(0)), place),
            FailureKind::Unavailable => {
                let function = text.split("function ").nth(1).and_then(|rest| rest.split(',').next());
                let function = function.unwrap_or("A function");
                let cause = match function.starts_with("glut") {
                    true => "Install freeglut, and call glutInit first",
                    false => "It needs a current context of an OpenGL that has it",
                };
                Self::new(format!("{function} is not available. {cause}."), place)
            }
            FailureKind::Shader => {
                let is_error = |line: &&str| line.to_lowercase().contains("error");
                let complaint = text.lines().find(is_error).unwrap_or(&text).trim();
                let in_shader =
                    line_in_log(complaint).and_then(|line| sources.find_in_shader(&subject, line));
                Self::new(format!("A shader does not compile or link: {complaint}"), in_shader.or(place))
            }
            FailureKind::Exception => {
                let text = text.lines().next().unwrap_or_default();
                Self::new(format!("The program raised {subject}: {text}"), place)
            }
        }
    }

    /// For a program that has shown no frame in a long while.
    pub fn of_silence(waiting: &Waiting, has_shown_frames: bool, time: Duration) -> Self {
        let seconds = time.as_secs();
        let at = if waiting.place.is_some() { "is still at this line" } else { "does not answer" };
        let message = match waiting.has_drawn {
            _ if has_shown_frames => {
                format!("The program has shown no new frame in {seconds} s, and {at}. Does a loop never end?")
            }
            true => {
                format!("The program draws, but has shown no frame in {seconds} s. Does it swap the buffers?")
            }
            false => format!("The program has drawn nothing in {seconds} s, and {at}."),
        };
        Self::new(message, waiting.place.clone())
    }

    pub fn finding(&self) -> Finding {
        let severity = if self.is_recorders { Severity::Note } else { Severity::Error };
        Finding::at(self.place.clone(), Code::ProgramFailed, severity, self.message.clone())
    }
}

/// Drivers write `0:12(5): error`, `ERROR: 0:12:` or `0(12) : error`. The result counts from 0.
fn line_in_log(complaint: &str) -> Option<usize> {
    let after = ["0:", "0("].into_iter().filter_map(|mark| complaint.find(mark)).min()? + 2;
    let digits = complaint[after..].split(|c: char| !c.is_ascii_digit()).next()?;
    digits.parse::<usize>().ok()?.checked_sub(1)
}

pub(super) fn opengl_error(function: &str, code: u32) -> String {
    let name = match code {
        0x0500 => "GL_INVALID_ENUM",
        0x0501 => "GL_INVALID_VALUE",
        0x0502 => "GL_INVALID_OPERATION",
        0x0503 => "GL_STACK_OVERFLOW",
        0x0504 => "GL_STACK_UNDERFLOW",
        0x0505 => "GL_OUT_OF_MEMORY",
        0x0506 => "GL_INVALID_FRAMEBUFFER_OPERATION",
        _ => "an OpenGL error",
    };
    let usual_cause = match (code, function) {
        (0x0501, "glFrustum") => " near and far must be above 0, and no two opposite planes may coincide.",
        (0x0501, "glOrtho" | "gluOrtho2D") => " No two opposite planes may coincide.",
        (0x0501, "glViewport") => " The width and the height must not be negative.",
        (0x0502, _) if function.starts_with("glUniform") => {
            " A uniform is sent to the shader in use, so glUseProgram must come first, and the types must agree."
        }
        (0x0502, "glEnd") => " A call between glBegin and glEnd is not allowed there.",
        (0x0503, _) => " There are more calls of glPushMatrix than of glPopMatrix.",
        (0x0504, _) => " There are more calls of glPopMatrix than of glPushMatrix.",
        _ => "",
    };
    format!("{function} gives {name}.{usual_cause}")
}
