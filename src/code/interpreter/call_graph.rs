//! Where the camera's calls stand in the text, and which functions lead to them.

use std::collections::{HashMap, HashSet};

use crate::code::calls::{Entry, Index, Op, arguments_of};
use crate::code::source::{JavaScript, Span};
use crate::code::syntax::{Function, Kind, Node, Program};

/// An offset in the text, and the innermost function around it.
type Mention = (usize, Option<usize>);

/// A projection or a look-at call.
#[derive(Clone, Copy, Debug)]
pub struct Site<'a> {
    pub span: Span,
    pub name: &'a str,
    pub is_projection: bool,
    /// The innermost function around it.
    pub function: Option<usize>,
}

#[derive(Default)]
pub struct CallGraph<'a> {
    /// The library functions that the file can call.
    pub index: Index,
    pub sites: Vec<Site<'a>>,
    /// The functions that a program with a `main` can never call.
    pub dead: HashSet<usize>,
    /// Each function's own name, or that of the variable that holds it.
    pub names: Vec<&'a str>,
    /// For each name, where it is used and in which function.
    uses: HashMap<&'a str, Vec<Mention>>,
    /// How many of a name's uses only give it a value.
    assignments: HashMap<&'a str, usize>,
    /// How many are in its own new value, as in `view = translate(view, …)`.
    rebuilds: HashMap<&'a str, usize>,
    /// For each function, where it is defined and in which function.
    parents: HashMap<usize, Mention>,
    /// The closures that are kept in a variable.
    aliased: HashSet<usize>,
    /// The file makes a camera of three.js.
    pub is_three: bool,
}

/// The call paths that lead to some of the sites.
#[derive(Default)]
pub struct Paths {
    pub functions: HashSet<usize>,
    /// The sites, and the mentions of those functions, in order.
    marks: Vec<usize>,
}

impl Paths {
    pub fn cross(&self, span: Span) -> bool {
        let first = self.marks.partition_point(|mark| *mark < span.start);
        self.marks.get(first).is_some_and(|mark| span.contains(*mark))
    }
}

impl<'a> CallGraph<'a> {
    pub fn new(program: &Program<'a>) -> Self {
        let is_three =
            ["PerspectiveCamera", "OrthographicCamera"].iter().any(|name| program.words.contains(name));
        let index = Index::new(program.language, &program.words);
        let names = program.functions.iter().map(|function| function.name).collect();
        let mut graph = Self { index, names, is_three, ..Self::default() };
        let fields = program.classes.iter().flat_map(|class| &class.fields);
        let outside = program.top.iter().chain(fields).map(|node| (node, None));
        let inside = program.functions.iter().enumerate().map(|(at, function)| (&function.body, Some(at)));
        let mut worklist: Vec<(&Node, Option<usize>)> = outside.chain(inside).collect();
        while let Some((node, function)) = worklist.pop() {
            graph.visit(node, function);
            worklist.extend(node.children().into_iter().map(|child| (child, function)));
        }
        graph.sites.sort_by_key(|site| site.span);
        graph.sites.dedup_by_key(|site| site.span);
        let has_main = program.language != JavaScript
            && program.functions.iter().any(|function| function.name == "main");
        let is_entry = |f: &Function| f.name == "main" || f.class.is_some() || f.is_decorated;
        let is_dead = |at: &usize| has_main && !is_entry(&program.functions[*at]) && graph.is_unused(*at);
        Self { dead: (0..program.functions.len()).filter(is_dead).collect(), ..graph }
    }

    fn visit(&mut self, node: &Node<'a>, function: Option<usize>) {
        let mention = (node.span.start, function);
        match &node.kind {
            Kind::Name(name) | Kind::Member(_, name) => self.uses.entry(name).or_default().push(mention),
            Kind::Function(inner) => drop(self.parents.insert(*inner, mention)),
            Kind::Declare(target, _, _, value) | Kind::Assign(_, target, value) => {
                if let Kind::Name(name) = target.kind {
                    *self.assignments.entry(name).or_default() += 1;
                    let is_own =
                        |argument: &&Node| matches!(argument.kind, Kind::Name(other) if other == name);
                    *self.rebuilds.entry(name).or_default() +=
                        value.children().into_iter().filter(is_own).count();
                }
                if let Kind::Function(inner) = value.kind {
                    self.aliased.insert(inner);
                    self.names[inner] = target.name();
                }
            }
            Kind::Call(callee, arguments) => {
                let is_spread = arguments.iter().any(|arg| matches!(arg.kind, Kind::Unary("...", _)));
                // In three.js, `object.lookAt(x, y, z)` only turns an object.
                let turns_object = self.is_three && !callee.owner().is_empty();
                let is_camera = |(_, (_, op, layout)): &Entry| {
                    (op.is_projection() || *op == Op::LookAt && !turns_object)
                        && (is_spread || arguments.len() >= arguments_of(layout).count())
                };
                let found = self.index.rows(callee.owner(), callee.name()).into_iter().find(is_camera);
                let Some(is_projection) = found.map(|(_, row)| row.1.is_projection()) else { return };
                let name = if callee.name() == "new" { callee.owner() } else { callee.name() };
                self.sites.push(Site { span: node.span, name, is_projection, function });
            }
            _ => {}
        }
    }

    /// Nothing in the file refers to the function, apart from the line that names it.
    pub fn is_unused(&self, function: usize) -> bool {
        let name = self.names[function];
        let is_alias = self.aliased.contains(&function);
        let is_nested = self.parents.get(&function).is_some_and(|(_, parent)| parent.is_some());
        !name.is_empty() && !is_nested && self.uses.get(name).map_or(0, Vec::len) <= usize::from(is_alias)
    }

    /// How often a variable is named other than to assign to it. `None` for what is no plain variable.
    pub fn reads_of(&self, name: &str) -> Option<usize> {
        Some(
            self.uses.get(name)?.len().saturating_sub(self.assignments.get(name)? + self.rebuilds.get(name)?),
        )
    }

    /// It gets a value other than at its declaration.
    pub fn is_assigned_again(&self, name: &str) -> bool {
        self.assignments.get(name).is_some_and(|count| *count > 1)
    }

    /// Where names stand that pass the test.
    pub fn mentions_of(&self, is_wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = usize> {
        let wanted = self.uses.iter().filter(move |(name, _)| is_wanted(name));
        wanted.flat_map(|(_, all)| all.iter().map(|(offset, _)| *offset))
    }

    pub fn is_used_in(&self, name: &str, function: usize) -> bool {
        self.uses.get(name).into_iter().flatten().take(16).any(|(_, user)| *user == Some(function))
    }

    /// Functions are matched by name, so this errs on the side of too many.
    pub fn paths_to(&self, program: &Program<'a>, is_goal: impl Fn(&&Site) -> bool) -> Paths {
        let mut paths = Paths::default();
        let mut seen = HashSet::new();
        let goals = self.sites.iter().filter(is_goal);
        let mut worklist: Vec<Mention> = goals.map(|s| (s.span.start, s.function)).collect();
        while let Some((mark, function)) = worklist.pop() {
            paths.marks.push(mark);
            let Some(function) = function.filter(|at| paths.functions.insert(*at)) else { continue };
            let name = self.names[function];
            let class = program.functions[function].class;
            let name = class.filter(|_| matches!(name, "__init__" | "constructor")).unwrap_or(name);
            if name.is_empty() {
                worklist.extend(self.parents.get(&function));
            } else if seen.insert(name) {
                worklist.extend(self.uses.get(name).into_iter().flatten());
            }
        }
        paths.marks.sort_unstable();
        paths
    }
}
