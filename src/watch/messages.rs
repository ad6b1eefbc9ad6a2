//! What a recorder and the app say to each other: one JSON object on each line. It is all in OpenGL's
//! terms, so a recorder can be written for any language.

use serde::{Deserialize, Deserializer, Serialize};

/// A file's number, in the order in which the files were sent, and a line in it.
pub type Line = Option<(usize, usize)>;

#[derive(Debug, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    /// Draw this many more frames and then wait, or go on freely.
    Run(Option<u32>),
    /// The app has shown the last frame, and would take another.
    Next(()),
    /// Asks for [`Message::Waiting`].
    Where(()),
    /// To [`Message::Shader`], the attribute that is the position. Without one, the recorder sends what the
    /// shader computes. To [`Message::Input`], the line, or none at the end of the input.
    Answer(Option<String>),
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Message {
    /// One of the student's files. The first is the program itself.
    File {
        path: String,
        text: String,
    },
    /// A vertex shader, and the names of its 4 × 4 uniforms.
    Shader {
        number: usize,
        source: String,
        matrices: Vec<String>,
    },
    /// It lasts until a frame does not draw it.
    Mesh(MeshMessage),
    Frame(Box<FrameMessage>),
    Failure(FailureMessage),
    /// The program prints this prompt, and waits for a line.
    Input(String),
    /// Where the program is, and whether it has drawn since its last frame.
    Waiting {
        place: Line,
        has_drawn: bool,
        /// It is at work, but neither shows frames nor handles events.
        is_stuck: bool,
    },
    /// The recorder has failed, and the program goes on without it.
    Broken(String),
}

#[derive(Deserialize)]
pub struct MeshMessage {
    pub number: u64,
    /// Each primitive's mode, and its number of vertices or indices.
    pub runs: Vec<(u32, usize)>,
    pub positions: Array,
    pub colours: Option<Array>,
    pub indices: Option<Array>,
}

/// As `glVertexAttribPointer` describes one.
#[derive(Deserialize)]
pub struct Array {
    pub data: Hex,
    pub size: usize,
    #[serde(rename = "type")]
    pub kind: u32,
    pub stride: usize,
}

#[derive(Deserialize)]
pub struct FrameMessage {
    /// Counted from 0.
    pub number: u64,
    pub ending: Ending,
    /// The window's pixels.
    pub size: Option<[i32; 2]>,
    pub steps: Vec<Step>,
    pub states: Vec<State>,
    pub draws: Vec<Draw>,
    /// The latest call on each line that made a projection or a view.
    pub camera_calls: Vec<CameraCall>,
    /// The latest clear of each buffer.
    pub clears: Vec<Clear>,
    /// The calls that drew something which could not be recorded.
    pub unseen: Vec<(String, Line)>,
    /// What the program drew. It is more than was recorded where the frame was thinned out.
    pub draw_count: u64,
    pub vertex_count: u64,
    pub has_shaders: bool,
    /// How many pushes of the deeper matrix stack have not been popped.
    pub left_pushed: usize,
    /// The window was read back, and has nothing but the clear colour.
    pub is_blank: bool,
    /// The code of an error that nobody had asked for, and the draw at which it was noticed.
    pub error: Option<(u32, Line)>,
}

impl FrameMessage {
    /// Restarts of a primitive lose a few vertices in any case.
    pub fn is_thinned(&self, recorded_vertices: u64) -> bool {
        recorded_vertices * 100 < self.vertex_count.saturating_mul(95)
    }
}

#[derive(Deserialize)]
pub struct Clear {
    pub buffer: Buffer,
    pub place: Line,
    pub draws_before: u64,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Buffer {
    Colour,
    Depth,
}

/// How the frame reached the screen.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    Swap,
    Flush,
    Never,
}

/// A call on a matrix stack.
#[derive(Deserialize)]
pub struct Step {
    /// The step whose result it multiplies onto. With none, that is the identity.
    pub onto: Option<usize>,
    pub operation: Operation,
    /// In f64.
    pub numbers: Hex,
    pub place: Line,
    pub frame: u64,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Operation {
    Translate,
    Rotate,
    Scale,
    Ortho,
    Frustum,
    Perspective,
    PerspectiveRadians,
    LookAt,
    Columns,
    Rows,
    /// Steps that were not followed. The numbers are the whole matrix after them.
    Total,
}

#[derive(Deserialize)]
pub struct CameraCall {
    pub operation: Operation,
    /// In f64, and in the order of OpenGL's own call.
    pub numbers: Hex,
    /// What a library made of them, column by column. A call on a matrix stack has none.
    pub matrix: Option<Hex>,
    pub place: Line,
    pub frame: u64,
    pub is_after_drawing: bool,
}

#[derive(Clone, Deserialize)]
pub struct State {
    /// The framebuffer object, or 0 for the window.
    pub target: u32,
    pub size: Option<[i32; 2]>,
    pub viewport: [i32; 4],
    pub depth_test: Option<Comparison>,
    pub cleared_depth: f64,
    pub depth_bits: u32,
    pub is_core: bool,
    pub zero_to_one: bool,
    pub culled: Option<Culled>,
    pub wire: bool,
    pub blended: bool,
    pub lit: bool,
    pub textured: bool,
    pub viewport_place: Line,
    pub cull_place: Line,
}

/// With or without equality.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Comparison {
    Never,
    Less,
    Equal,
    Greater,
    Always,
}

/// The winding on screen of the faces that are thrown away.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Culled {
    Clockwise,
    Anticlockwise,
    Both,
}

#[derive(Deserialize)]
pub struct Draw {
    pub mesh: u64,
    /// The mesh holds what the shader computed.
    pub is_in_clip_space: bool,
    /// The last step of each matrix stack.
    pub projection: Option<usize>,
    pub modelview: Option<usize>,
    pub place: Line,
    pub state: usize,
    pub colour: Option<[f32; 3]>,
    /// The shader's number, and its matrices in the order of their names.
    pub shader: Option<(usize, Vec<Uniform>)>,
}

#[derive(Deserialize)]
pub struct Uniform {
    /// In f32, column by column.
    pub entries: Hex,
    /// Where it was last sent.
    pub place: Line,
}

#[derive(Deserialize)]
pub struct FailureMessage {
    pub kind: FailureKind,
    pub subject: String,
    pub text: String,
    pub place: Line,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FailureKind {
    /// The subject is a module or a library.
    Missing,
    /// The subject is a function, and the text its error's code.
    Opengl,
    /// A function that this system does not have.
    Unavailable,
    /// The subject is the shader's text if that is known, and the text is the compiler's log.
    Shader,
    /// The subject is its type.
    Exception,
}

/// Bytes, each written as two digits. Numbers in them have the machine's own byte order.
pub struct Hex(pub Vec<u8>);

impl<'de> Deserialize<'de> for Hex {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let digit = |byte: u8| char::from(byte).to_digit(16).map(|digit| digit as u8);
        let byte = |pair: &[u8]| Some(digit(pair[0])? << 4 | digit(*pair.get(1)?)?);
        let bytes: Option<Vec<u8>> =
            String::deserialize(deserializer)?.as_bytes().chunks(2).map(byte).collect();
        bytes.map(Self).ok_or_else(|| serde::de::Error::custom("not hexadecimal"))
    }
}

impl Hex {
    pub fn doubles(&self) -> Vec<f64> {
        self.0.as_chunks().0.iter().map(|bytes| f64::from_ne_bytes(*bytes)).collect()
    }

    pub fn floats(&self) -> Vec<f64> {
        self.0.as_chunks().0.iter().map(|bytes| f32::from_ne_bytes(*bytes).into()).collect()
    }
}
