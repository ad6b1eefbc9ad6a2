//! three.js, where the camera is an object that is moved and turned.

use std::rc::Rc;

use super::builtins::vector;
use super::{Interpreter, Invocation, MatrixUse, SlipKind, Usage, Value};
use crate::code::calls::{Argument, Call, Moment, Nesting, Op, Step, THREE};
use crate::code::source::{Span, is_among, mentions};
use crate::code::syntax::{self, Node};
use crate::pipeline::placement::{rotate_x, rotate_y, rotate_z};
use crate::pipeline::{Kind, Vec3};

#[derive(Clone, Default)]
pub struct Camera {
    projection: Call,
    /// The variable that first held it.
    pub name: String,
    /// The position, the target and up at the last `lookAt`.
    aim: Option<[Value; 3]>,
    /// When its projection last took up a change, and the change that it has not taken up.
    updated: Moment,
    pending: Option<Span>,
    /// What last moved it, and what last turned it.
    moved: Option<Span>,
    turned: Option<Span>,
    is_unknown: bool,
    is_rendered: bool,
}

fn projection_fields(op: Op) -> &'static [&'static str] {
    match op {
        Op::Project(Kind::Perspective) => &["fov", "aspect", "near", "far"],
        _ => &["left", "right", "bottom", "top", "near", "far"],
    }
}

fn point_of(call: &Invocation) -> Value {
    if call.args.len() == 3 { Value::list((0..3).map(|at| call.value(at))) } else { call.value(0) }
}

/// Where up lies along the line of sight, three.js tilts that line a little and so finds a frame.
fn usable_up(up: Vec3, ahead: Vec3) -> Vec3 {
    if up.cross(&ahead) != Vec3::zeros() {
        return up;
    }
    let tilt = if up.z.abs() == 1.0 { Vec3::x() } else { Vec3::z() };
    up.cross(&tilt).cross(&ahead.normalize()).map(|value| value + 0.0)
}

impl<'a> Interpreter<'_, 'a> {
    /// A camera's position and rotation can be changed, but not replaced.
    pub fn check_read_only(&mut self, node: &Node<'a>, target: &Node<'a>) {
        if let syntax::Kind::Member(owner, "position" | "rotation") = &target.kind
            && self.graph.is_three
            && let Value::Object(object) = self.evaluate(owner)
            && let Some(camera) = self.cameras.get_mut(&object)
        {
            camera.is_unknown = true;
            // Editions from before 2014 allowed it, and they had no modules.
            if self.program.words.contains("three") {
                self.trace_slip(SlipKind::ReadOnly, node);
            }
        }
    }

    /// Whether orbit controls may move the camera, to keep it within their limits.
    fn is_held_back(&self, controls: usize, [position, target, _]: &[Value; 3]) -> bool {
        let Some(arm) = vector(position).zip(vector(target)).map(|(from, to)| from - to) else {
            return false;
        };
        let measures = [
            ("Distance", arm.norm()),
            ("PolarAngle", arm.angle(&Vec3::y())),
            ("AzimuthAngle", arm.x.atan2(arm.z)),
        ];
        measures.into_iter().any(|(name, value)| {
            let breaks = |end: &str, sign: f64| {
                let limit = self.field(controls, &format!("{end}{name}"));
                limit.is_some_and(|limit| limit.float().is_none_or(|limit| (value - limit) * sign > 1e-9))
            };
            breaks("min", -1.0) || breaks("max", 1.0)
        })
    }

    fn new_object3d(&mut self) -> usize {
        let object = self.new_scope(None, None);
        for name in ["position", "rotation", "target"] {
            self.write(object, name, Value::reals([0.0; 3]));
        }
        object
    }

    pub fn new_camera(&mut self, projection: Call) -> Value {
        let object = self.new_object3d();

        for (name, argument) in projection_fields(projection.op).iter().zip(&projection.arguments) {
            self.write(object, name, argument.number.into());
        }
        self.write(object, "up", Value::reals([0.0, 1.0, 0.0]));
        self.write(object, "zoom", Value::real(1.0));
        self.cameras.insert(object, Camera { projection, ..Camera::default() });
        Value::Object(object)
    }

    pub fn touch_camera(&mut self, object: usize, field: &str) {
        let Some(camera) = self.cameras.get_mut(&object) else { return };
        match field {
            "position" => camera.moved = Some(self.current_span),
            "rotation" => {
                camera.is_unknown |= camera.aim.is_some();
                camera.turned = Some(self.current_span);
            }
            "aspect" | "left" | "right" | "top" | "bottom" if self.gl.moment != Moment::Start => {
                camera.pending = Some(self.current_span)
            }
            "filmOffset" | "projectionMatrix" => camera.projection.arguments[0].number = None,
            _ => camera.is_unknown |= mentions(field, "quaternion matrix scale"),
        }
    }

    fn camera_of(&self, value: &Value) -> Option<usize> {
        value.object().filter(|object| self.cameras.contains_key(object))
    }

    pub fn three_call(&mut self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let receiver = call.receiver.as_ref().and_then(|(_, value)| self.camera_of(value));
        let argument = call.args.iter().find_map(|arg| self.camera_of(&arg.value));
        if call.callee.owner() == "quaternion"
            && let Some((owner, _)) = &call.receiver
            && let Some(camera) = owner.children().first()
            && let Value::Object(object) = self.evaluate(camera)
        {
            self.touch_camera(object, "quaternion");
            return None;
        }
        if let (Some((_, Value::Object(controls))), "update") = (&call.receiver, call.name)
            && let Some(object) = self.camera_of(&self.field(*controls, "object")?)
        {
            let aim =
                [self.field(object, "position")?, self.field(*controls, "target")?, self.read(object, "up")];
            let is_held_back = self.is_held_back(*controls, &aim);
            let camera = self.cameras.get_mut(&object)?;
            camera.is_unknown |= is_held_back;
            camera.aim = Some(aim);
            return Some(Value::Unknown);
        }
        match (receiver, argument) {
            (Some(object), _) => self.camera_method(object, call),
            (None, Some(object)) => self.camera_passed(object, call),
            _ if is_among(call.name, "Scene Mesh Group Object3D") && self.graph.is_three => {
                Some(Value::Object(self.new_object3d()))
            }
            _ => None,
        }
    }

    fn camera_method(&mut self, object: usize, call: &Invocation<'_, 'a>) -> Option<Value> {
        let mut camera = self.cameras.get(&object)?.clone();
        let field = |name: &str| self.read(object, name);
        match call.name {
            "lookAt" => {
                let is_array = call.args.len() == 1 && call.value(0).is_plain();
                let target = if is_array { Value::Unknown } else { point_of(call) };
                camera.aim = Some([field("position"), target, field("up")]);
                if is_array {
                    self.trace_slip(SlipKind::ArrayForVector, call.node);
                }
                camera.turned = Some(call.node.span);
            }
            "updateProjectionMatrix" => {
                if camera.pending.take().is_some() {
                    camera.updated = self.gl.moment;
                }
                let is_zoomed = field("zoom").float() != Some(1.0);
                let Call { op, arguments, .. } = &mut camera.projection;
                let is_known = |name: &str| !is_zoomed || is_among(name, "aspect near far");
                for (name, argument) in projection_fields(*op).iter().zip(arguments) {
                    let number = field(name).number().filter(|_| is_known(name));
                    if number != argument.number {
                        *argument = Argument::computed(number);
                    }
                }
            }
            "setViewOffset" | "setFocalLength" => camera.projection.arguments[0].number = None,
            name => camera.is_unknown |= mentions(name, "rotat translate apply copy"),
        }
        self.cameras.insert(object, camera);
        Some(Value::Unknown)
    }

    fn camera_passed(&mut self, object: usize, call: &Invocation<'_, 'a>) -> Option<Value> {
        let position = self.read(object, "position");
        let up = self.read(object, "up");
        let orbits = is_among(call.name, "OrbitControls TrackballControls MapControls ArcballControls");
        let controls = orbits.then(|| self.new_object3d());
        controls.into_iter().for_each(|controls| self.write(controls, "object", Value::Object(object)));
        let camera = self.cameras.get_mut(&object)?;
        if orbits {
            camera.aim = Some([position, Value::reals([0.0; 3]), up]);
            camera.turned = Some(call.node.span);
        }
        camera.is_rendered |= is_among(call.name, "render RenderPass");
        // Another file's function may bring it up to date.
        if self.gl.moment == Moment::Resize && !is_among(call.name, "render") {
            camera.pending = None;
            camera.updated = Moment::Resize;
            camera.projection.arguments[1].number = None;
        }
        // Inside another object, its position is no longer the world's.
        let is_child =
            is_among(call.name, "add attach") && !mentions(call.callee.owner(), "scene gui folder");
        let is_steered = !orbits && call.name.ends_with("Controls") && !mentions(call.name, "drag transform");
        camera.is_unknown |= is_child || is_steered;
        Some(controls.map_or(Value::Unknown, Value::Object))
    }

    /// Each camera becomes a projection and a look-at, as it stands at the end.
    pub fn finish_cameras(&mut self) {
        for (object, camera) in std::mem::take(&mut self.cameras).into_iter().rev() {
            let field = |name: &str| self.read(object, name);
            let eye = field("position");
            let mut up = camera.aim.as_ref().map(|[.., up]| up.clone()).unwrap_or_default();
            let at = match &camera.aim {
                Some([from, to, _]) if *from == eye && vector(from) != vector(to) => to.clone(),
                Some([from, to, _]) => {
                    let ahead = vector(to).zip(vector(from)).map(|(to, from)| to - from);
                    // three.js looks down −z when it is told to look at its own position.
                    let ahead = ahead.map(|ahead| if ahead == Vec3::zeros() { -Vec3::z() } else { ahead });
                    Value::vector(vector(&eye).zip(ahead).map(|(eye, ahead)| eye + ahead))
                }
                None => {
                    let angles = vector(&field("rotation")).map(|angles| angles.map(f64::to_degrees));
                    let turn = angles.map(|a| rotate_x(a.x) * rotate_y(a.y) * rotate_z(a.z));
                    up = Value::vector(turn.map(|turn| turn.column(1).xyz()));
                    let ahead = turn.map(|turn| -turn.column(2).xyz());
                    let target = |(eye, ahead): (Vec3, Vec3)| eye + ahead * eye.dot(&-ahead).max(1.0);
                    Value::vector(vector(&eye).zip(ahead).map(target))
                }
            };
            if let (Some(eye), Some(at), Some(given)) = (vector(&eye), vector(&at), vector(&up)) {
                up = Value::vector(Some(usable_up(given, at - eye)));
            }
            if let Some(change) = camera.pending.filter(|_| camera.is_rendered) {
                self.trace.stale_change = Some((change, camera.name.clone()));
            }
            let argument = |slot: usize| Argument {
                number: [&eye, &at, &up][slot / 3].item(slot % 3).number().filter(|_| !camera.is_unknown),
                span: [camera.moved, camera.turned, None][slot / 3],
                is_in_vector: true,
            };
            let span = camera.moved.or(camera.turned).unwrap_or(camera.projection.span);
            let arguments = (0..9).map(argument).collect();
            let look = Call { arguments, library: &THREE, ..Call::bare(Op::LookAt, [], span) };
            let usage = if camera.is_rendered { Usage::Drawn } else { Usage::Kept };
            let nesting = Nesting { moment: camera.updated, ..Nesting::default() };
            let chain = Rc::new([camera.projection, look].map(|call| Step::new(call, nesting)).to_vec());
            self.trace.uses.push(MatrixUse { chain, name: camera.name, usage, is_mvp: true, draws: 0 });
        }
    }
}
