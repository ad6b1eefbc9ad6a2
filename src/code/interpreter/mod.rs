//! An abstract interpreter: it follows a program's values from its start to its first frame.
//!
//! Nothing is run: there are no files, no input and no clock here, each loop is followed once, no
//! function enters itself, and the steps are limited in proportion to the text. Whatever cannot be
//! worked out is [`Value::Unknown`], and so is all that depends on it.

mod arrays;
mod builtins;
mod call_graph;
mod control_flow;
mod evaluate;
mod external;
mod functions;
mod library_calls;
mod matrices;
mod opengl;
mod second_frame;
mod slips;
mod startup;
mod three_js;
mod trace;
mod uploads;
mod value;
mod variables;

pub use call_graph::{CallGraph, Site};
pub use trace::{Draw, MatrixUse, Multiplication, Slip, SlipKind, Trace, Upload, Usage};

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use super::source::{JavaScript, Language, Python, Span};
use super::syntax::{Function, Node, Program, Type};
use call_graph::Paths;
use functions::{Arg, Invocation};
use value::{List, Value};

const STEPS_PER_TOKEN: usize = 20;
const BASE_STEPS: usize = 200_000;
/// The limit on nested expressions and calls, which keeps the reader's own stack small.
const MAX_DEPTH: usize = 300;
const GLOBAL: usize = 0;

#[derive(Clone, Debug, Default)]
struct Slot<'a> {
    value: Value,
    declared: Type,
    /// The variable that it refers to, or points to.
    link: Option<Link<'a>>,
    /// A C struct, which is copied where other languages share an object.
    is_struct: bool,
    /// It was assigned to, so a parameter no longer is the caller's value.
    is_rebound: bool,
}

#[derive(Clone, Copy, Debug)]
struct Link<'a> {
    to: Place<'a>,
    is_pointer: bool,
}

/// A scope and a name in it.
type Place<'a> = (usize, &'a str);

/// The variables of a block or a call, or the fields of an object.
#[derive(Clone, Default)]
struct Scope<'a> {
    slots: HashMap<&'a str, Slot<'a>>,
    parent: Option<usize>,
    class: Option<&'a str>,
    /// The names that Python's `global` leaves to the scopes outside.
    outer: HashSet<&'a str>,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Flow {
    #[default]
    Normal,
    Break,
    Return(Value),
}

/// How a program is followed.
#[derive(Clone, Copy)]
pub enum Course<'a> {
    FirstFrame,
    /// To a camera call that the user has chosen, whatever the conditions say.
    Chosen(Site<'a>),
    /// The same for a program that reaches no camera call by itself. What it changes on the way is unknown.
    Forced(Site<'a>),
    /// Through the first frame, a change of the window's shape, and a second frame.
    TwoFrames,
}

/// The call that is being followed.
#[derive(Default)]
struct Frame {
    scope: usize,
    /// Values that it may have returned under conditions that could not be worked out.
    early_returns: Vec<Value>,
}

struct Interpreter<'p, 'a> {
    program: &'p Program<'a>,
    language: Language,

    graph: &'p CallGraph<'a>,
    /// The paths to every camera call.
    paths: &'p Paths,
    course: Course<'a>,
    /// A branch was entered that the program would not take at start-up.
    has_strayed: bool,
    /// The paths to the call that must be reached whatever the conditions say, and where that begins.
    forced: Option<(Paths, usize)>,
    /// The functions of each class and name. Free functions have the empty class.
    members: HashMap<(&'a str, &'a str), Vec<usize>>,
    classes: HashMap<&'a str, usize>,
    /// The latest object of each class.
    instances: HashMap<&'a str, usize>,
    scopes: Vec<Scope<'a>>,
    scope: usize,
    frame: Frame,
    flow: Flow,
    /// Every write, with what it replaced.
    undo_log: Vec<(usize, &'a str, Value)>,
    /// The variables that each list was put in.
    list_aliases: HashMap<*const List, Vec<Place<'a>>>,
    /// The scope of each `static` declaration, by where it begins.
    statics: HashMap<usize, usize>,
    /// Python's default arguments, by where they begin. They are worked out at the `def`.
    defaults: HashMap<usize, Value>,
    /// How many of the open branches may not be taken.
    uncertain_branches: usize,
    stack: Vec<usize>,
    entered: HashSet<usize>,
    /// The callbacks that are yet to be called.
    pending: Vec<startup::Callback>,
    /// Every callback that was seen, called or not.
    callbacks: Vec<startup::Callback>,
    gl: opengl::State,
    cameras: BTreeMap<usize, three_js::Camera>,
    /// The innermost assignment or call.
    current_span: Span,
    depth: usize,
    is_finished: bool,
    trace: Trace,
}

pub fn interpret<'a>(program: &Program<'a>, graph: &CallGraph<'a>, course: Course<'a>) -> Trace {
    let forced = match course {
        Course::Chosen(site) | Course::Forced(site) => Some(site),
        Course::FirstFrame | Course::TwoFrames => None,
    };
    let mut members: HashMap<(&str, &str), Vec<usize>> = HashMap::new();
    for (at, function) in program.functions.iter().enumerate() {
        members.entry((function.class.unwrap_or_default(), function.name)).or_default().push(at);
    }
    let mut interpreter = Interpreter {
        program,
        language: program.language,
        graph,
        paths: &graph.paths_to(program, |_| true),
        forced: forced
            .map(|site| (graph.paths_to(program, |other| other.span == site.span), site.span.start)),
        course,
        has_strayed: false,
        members,
        classes: program.classes.iter().enumerate().rev().map(|(at, class)| (class.name, at)).collect(),
        instances: HashMap::new(),
        scopes: vec![Scope::default()],
        scope: GLOBAL,
        frame: Frame::default(),
        flow: Flow::Normal,
        undo_log: Vec::new(),
        list_aliases: HashMap::new(),
        statics: HashMap::new(),
        defaults: HashMap::new(),
        uncertain_branches: 0,
        stack: Vec::new(),
        entered: HashSet::new(),
        pending: Vec::new(),
        callbacks: Vec::new(),
        gl: opengl::State::default(),
        cameras: BTreeMap::new(),
        current_span: Span::default(),
        depth: 0,
        is_finished: false,
        trace: Trace::default(),
    };
    interpreter.start();
    interpreter.trace
}

impl<'p, 'a> Interpreter<'p, 'a> {
    fn current_function(&self) -> Option<&'p Function<'a>> {
        self.stack.last().map(|at| &self.program.functions[*at])
    }

    fn text(&self, node: &Node) -> &'a str {
        self.program.text.get(node.span.start..node.span.end).unwrap_or_default()
    }

    fn spend(&mut self, steps: usize) {
        self.trace.steps += steps;
        if self.trace.steps > BASE_STEPS + STEPS_PER_TOKEN * self.program.tokens {
            self.trace.hit_limit = true;
            self.is_finished = true;
        }
    }

    fn new_scope(&mut self, parent: Option<usize>, class: Option<&'a str>) -> usize {
        self.scopes.push(Scope { parent, class, ..Scope::default() });
        self.scopes.len() - 1
    }

    fn scope_of(&self, name: &str) -> Option<usize> {
        let mut chain = std::iter::successors(Some(self.scope), |scope| self.scopes[*scope].parent);
        chain.find(|scope| self.scopes[*scope].slots.contains_key(name))
    }

    fn field(&self, scope: usize, name: &str) -> Option<Value> {
        let slot = self.scopes[scope].slots.get(name)?;
        let linked = slot.link.and_then(|Link { to: (scope, name), .. }| self.scopes[scope].slots.get(name));
        Some(linked.unwrap_or(slot).value.clone())
    }

    /// A field that does not exist is unknown.
    fn read(&self, scope: usize, name: &str) -> Value {
        self.field(scope, name).unwrap_or_default()
    }

    fn variable(&self, name: &str) -> Option<Value> {
        self.field(self.scope_of(name)?, name)
    }

    fn slot(&mut self, (scope, name): Place<'a>) -> &mut Slot<'a> {
        self.scopes[scope].slots.entry(name).or_default()
    }

    /// The variable itself, or the one that it is linked to.
    fn resolved(&self, place: Place<'a>) -> Place<'a> {
        self.scopes[place.0].slots.get(place.1).and_then(|slot| slot.link).map_or(place, |link| link.to)
    }

    fn write(&mut self, scope: usize, name: &'a str, value: Value) {
        let (scope, name) = self.resolved((scope, name));
        if let (Value::List(list), Python | JavaScript) = (&value, self.language) {
            self.list_aliases.entry(Rc::as_ptr(list)).or_default().push((scope, name));
        }
        let slot = self.scopes[scope].slots.entry(name).or_default();
        let old = std::mem::replace(&mut slot.value, value.converted(slot.declared));
        self.undo_log.push((scope, name, old));
    }

    fn declare(&mut self, scope: usize, name: &'a str, declared: Type, value: Value) {
        let slot = self.slot((scope, name));
        slot.declared = declared;
        slot.link = None;
        self.write(scope, name, value);
    }
}
