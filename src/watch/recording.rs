//! Reads a recorder's messages, one by one, and keeps what later ones refer to.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::cameras::Drawn;
use super::factors::{Factors, Shader};
use super::geometry::Geometry;
use super::messages::{Command, FrameMessage, Message};
use super::source::{SourceFile, Sources};
use super::{Failure, Snapshot};
use crate::frame::Place;

#[derive(Debug, thiserror::Error)]
pub enum MessageError {
    #[error("The recorder sent something that cannot be read: {0}")]
    Unreadable(#[from] serde_json::Error),
    #[error("The recorder named a {0} that it has not sent")]
    Unknown(&'static str),
    #[error("The recorder has failed, through no fault of the program, which goes on without it. {0}")]
    Broken(String),
}

/// What a message means to the host.
pub enum Event {
    /// The recorder is waiting for this.
    Reply(Command),
    File(Arc<SourceFile>),
    Frame(Arc<Snapshot>),
    /// The number of a frame that is the same as the last.
    SameFrame(u64),
    Failure(Failure),
    /// The program waits for a line, after this prompt.
    Input(String),
    Waiting(Waiting),
}

/// Where a program is that shows no frame. See [`Message::Waiting`].
#[derive(Clone, Debug)]
pub struct Waiting {
    pub place: Option<Place>,
    pub has_drawn: bool,
    pub is_stuck: bool,
}

impl Waiting {
    /// The recorder did not even get to answer.
    pub const UNANSWERED: Self = Self { place: None, has_drawn: false, is_stuck: true };
}

#[derive(Default)]
pub struct Recording {
    sources: Sources,
    shaders: HashMap<usize, Shader>,
    meshes: HashMap<u64, Geometry>,
    last: Option<Arc<Snapshot>>,
}

impl Recording {
    /// A message that cannot be read is a failure of the recorder's.
    pub fn take(&mut self, line: &[u8]) -> Option<Event> {
        self.read(line).unwrap_or_else(|error| Some(Event::Failure(Failure::of_recorder(error))))
    }

    fn read(&mut self, line: &[u8]) -> Result<Option<Event>, MessageError> {
        Ok(Some(match serde_json::from_slice(line)? {
            Message::File { path, text } => {
                let file = Arc::new(SourceFile::new(&path, text));
                self.sources.0.push(file.clone());
                Event::File(file)
            }
            Message::Shader { number, source, matrices } => {
                let shader = Shader::new(&source, matrices, &self.sources);
                let answer = Command::Answer(shader.text.attribute.clone());
                self.shaders.insert(number, shader);
                Event::Reply(answer)
            }
            Message::Mesh(mesh) => {
                self.meshes.insert(mesh.number, Geometry::new(&mesh));
                return Ok(None);
            }
            Message::Frame(frame) => self.frame(&frame)?,
            Message::Failure(failure) => Event::Failure(Failure::of(failure, &self.sources)),
            Message::Input(prompt) => Event::Input(prompt),
            Message::Waiting { place, has_drawn, is_stuck } => {
                Event::Waiting(Waiting { place: self.sources.place(place), has_drawn, is_stuck })
            }
            Message::Broken(cause) => return Err(MessageError::Broken(cause)),
        }))
    }

    fn frame(&mut self, message: &FrameMessage) -> Result<Event, MessageError> {
        let used: HashSet<u64> = message.draws.iter().map(|draw| draw.mesh).collect();
        self.meshes.retain(|number, _| used.contains(number));
        let factors = Factors::new(message, &self.sources)?;
        let mut all = Vec::new();
        for draw in &message.draws {
            let geometry = self.meshes.get_mut(&draw.mesh).ok_or(MessageError::Unknown("mesh"))?;
            let state = message.states.get(draw.state).ok_or(MessageError::Unknown("state"))?;
            let shader = draw.shader.as_ref().map(|(number, _)| self.shaders.get(number));
            let shader = shader.map(|found| found.ok_or(MessageError::Unknown("shader"))).transpose()?;
            all.push(Drawn::new(draw, state, shader, geometry, &factors)?);
        }
        let snapshot = Snapshot::new(message, all, &factors, self.last.as_deref());
        if self.last.as_ref().is_some_and(|last| last.looks_like(&snapshot)) {
            return Ok(Event::SameFrame(snapshot.number));
        }
        Ok(Event::Frame(self.last.insert(Arc::new(snapshot)).clone()))
    }

    /// How many meshes are being kept.
    #[cfg(test)]
    pub fn mesh_count(&self) -> usize {
        self.meshes.len()
    }
}
