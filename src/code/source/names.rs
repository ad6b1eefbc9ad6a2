//! What a program's own names say about its parts.

/// Whether a name holds any of the words, which are in lower case and set apart by spaces.
pub fn mentions(name: &str, words: &str) -> bool {
    // Only the start counts, so that a huge expression costs no more than a small one.
    let name: String = name.chars().take(200).filter(|c| *c != '_').map(|c| c.to_ascii_lowercase()).collect();
    words.split(' ').any(|word| name.contains(word))
}

/// Whether a word is in a list that is set apart by spaces.
pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|other| other == word)
}

/// When a function that the program does not call itself is called for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    Start,
    Resize,
    /// Its name says nothing.
    Other,
    /// Timers, and the resize callbacks that wait for a real change of size.
    Later,
    Draw,
    Input,
}

const INPUT: &str = "key mouse button click press cursor scroll wheel motion menu touch joystick drag special \
                     change input pointer slider";

pub fn is_resize(name: &str) -> bool {
    mentions(name, "reshape resize sizecallback changesize sizechange")
}

pub fn phase(name: &str) -> Phase {
    match name {
        _ if is_resize(name) => Phase::Resize,
        _ if mentions(name, INPUT) => Phase::Input,
        _ if mentions(name, "idle timer update tick") => Phase::Later,
        _ if mentions(name, "init setup main start load ready create") || name == "run" => Phase::Start,
        _ if mentions(name, "display draw render paint animat frame interval loop") => Phase::Draw,
        _ if mentions(name, "move zoom rotate orbit translate") => Phase::Input,
        _ => Phase::Other,
    }
}

/// A condition that tests the keyboard or the mouse is false at start-up.
pub fn tests_input(condition: &str) -> bool {
    let mut outside_quotes = condition.split(['"', '\'']).step_by(2).take(8);
    outside_quotes.any(|part| mentions(part, INPUT) || mentions(part, "event"))
}

/// A matrix for shadows, the sky or on-screen text is not the main camera's.
pub fn is_secondary(name: &str) -> bool {
    mentions(name, "light shadow capture depth sky hud overlay reflect mirror minimap")
        || mentions(name, "text") && !mentions(name, "texture context")
}

/// The view matrix alone.
pub fn is_view(name: &str) -> bool {
    is_model_view(name) && !mentions(name, "model mv proj world")
}

/// The view matrix, with or without the model's.
pub fn is_model_view(name: &str) -> bool {
    let plain = name.chars().take(64).filter(|c| *c != '_').collect::<String>().to_lowercase();
    is_among(&plain, "v vm vmat vmatrix matv mv mvm mvmat mvmatrix")
        || plain.contains("view")
            && !mentions(&plain, "port loc pos dir viewer uniform angle point field inv eye")
}

/// A name that suggests a view matrix somewhere.
pub fn suggests_view(name: &str) -> bool {
    mentions(name, "view cam look eye") && !mentions(name, "viewport")
        || name.len() > 1 && is_model_view(name)
        || name == "V"
}

/// A call that hands a matrix to the shader.
pub fn is_upload(name: &str) -> bool {
    mentions(name, "uniform setmat buffer write send upload loadmat") && !mentions(name, "location")
}

/// A call that surely draws.
pub fn is_draw(name: &str) -> bool {
    let starts = "glDraw glMultiDraw glutSolid glutWire glRect glCallList drawArrays drawElements";
    starts.split(' ').any(|start| name.starts_with(start)) && !name.starts_with("glDrawBuffer")
        || is_among(name, "glBegin gluSphere gluCylinder gluDisk DrawArrays DrawElements")
}

/// A call into another file that may well set the camera.
pub fn may_set_camera(callee: &str) -> bool {
    mentions(callee, "cam look view trackball arcball perspective projection frustum ortho")
        && !mentions(callee, "viewport key mouse move update")
}
