//! Where the camera's calls stand in the text, and which functions lead to them.

use std::collections::{HashMap, HashSet};

use crate::code::calls::{Index, Op, arguments_of};
use crate::code::source::{Language, Span};
use crate::code::syntax::{Kind, Node, Program};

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
    pub sites: Vec<Site<'a>>,
    /// For each name, where it is used and in which function.
    uses: HashMap<&'a str, Vec<(usize, Option<usize>)>>,
    /// For each function, where it is defined and in which function.
    parents: HashMap<usize, (usize, Option<usize>)>,
    /// The variables that closures are kept in.
    aliases: HashMap<usize, &'a str>,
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
    pub fn new(program: &Program<'a>, index: &Index) -> Self {
        let is_three =
            ["PerspectiveCamera", "OrthographicCamera"].iter().any(|name| program.words.contains(name));
        let mut graph = Self { is_three, ..Self::default() };
        let fields = program.classes.iter().flat_map(|class| &class.fields);
        let outside = program.top.iter().chain(fields).map(|node| (node, None));
        let inside = program.functions.iter().enumerate().map(|(at, function)| (&function.body, Some(at)));
        let mut worklist: Vec<(&Node, Option<usize>)> = outside.chain(inside).collect();
        while let Some((node, function)) = worklist.pop() {
            graph.visit(node, function, index);
            worklist.extend(node.children().into_iter().map(|child| (child, function)));
        }
        graph.sites.sort_by_key(|site| site.span);
        graph.sites.dedup_by_key(|site| site.span);
        graph
    }

    fn visit(&mut self, node: &Node<'a>, function: Option<usize>, index: &Index) {
        match &node.kind {
            Kind::Name(name) | Kind::Member(_, name) => {
                self.uses.entry(name).or_default().push((node.span.start, function))
            }
            Kind::Function(inner) => drop(self.parents.insert(*inner, (node.span.start, function))),
            Kind::Declare(target, _, _, value) | Kind::Assign(_, target, value) => {
                if let Kind::Function(inner) = value.kind {
                    self.aliases.insert(inner, target.name());
                }
            }
            Kind::Call(callee, arguments) => {
                let is_spread =
                    arguments.iter().any(|argument| matches!(argument.kind, Kind::Unary("...", _)));
                let rows = index.rows(callee.owner(), callee.name());
                let found = rows.iter().find(|(_, (_, op, layout))| {
                    // In three.js, `object.lookAt(x, y, z)` only turns an object.
                    let turns_object = self.is_three && !callee.owner().is_empty();
                    (op.is_projection() || *op == Op::LookAt && !turns_object)
                        && (is_spread || arguments.len() >= arguments_of(layout).count())
                });
                if let Some((_, (_, op, _))) = found {
                    let name = if callee.name() == "new" { callee.owner() } else { callee.name() };
                    self.sites.push(Site {
                        span: node.span,
                        name,
                        is_projection: op.is_projection(),
                        function,
                    });
                }
            }
            _ => {}
        }
    }

    /// The functions that a program with a `main` can never call.
    pub fn dead_functions(&self, program: &Program<'a>) -> HashSet<usize> {
        let has_main = program.language != Language::JavaScript
            && program.functions.iter().any(|function| function.name == "main");
        let is_dead = |at: &usize| {
            let function = &program.functions[*at];
            let is_entry = function.name == "main" || function.class.is_some() || function.is_decorated;
            !is_entry && self.is_unused(program, *at)
        };
        (0..program.functions.len()).filter(|_| has_main).filter(is_dead).collect()
    }

    /// Nothing in the file refers to the function, apart from the line that names it.
    pub fn is_unused(&self, program: &Program<'a>, function: usize) -> bool {
        let name = self.name_of(program, function);
        let is_alias = self.aliases.contains_key(&function);
        let is_nested = self.parents.get(&function).is_some_and(|(_, parent)| parent.is_some());
        !name.is_empty() && !is_nested && self.uses.get(name).map_or(0, Vec::len) <= usize::from(is_alias)
    }

    pub fn is_used_in(&self, name: &str, function: usize) -> bool {
        self.uses.get(name).into_iter().flatten().take(16).any(|(_, user)| *user == Some(function))
    }

    /// A function's own name, or that of the variable that holds it.
    pub fn name_of(&self, program: &Program<'a>, function: usize) -> &'a str {
        self.aliases.get(&function).copied().unwrap_or(program.functions[function].name)
    }

    /// Functions are matched by name, so this errs on the side of too many.
    pub fn paths_to(&self, program: &Program<'a>, sites: &[Site]) -> Paths {
        let mut paths = Paths::default();
        let mut seen = HashSet::new();
        let mut worklist: Vec<(usize, Option<usize>)> =
            sites.iter().map(|s| (s.span.start, s.function)).collect();
        while let Some((mark, function)) = worklist.pop() {
            paths.marks.push(mark);
            let Some(function) = function.filter(|function| paths.functions.insert(*function)) else {
                continue;
            };
            let name = self.name_of(program, function);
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
