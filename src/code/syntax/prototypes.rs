//! JavaScript's older classes: a function that is called with `new`, and those on its `prototype`.

use std::collections::HashSet;

use super::lexer::Token;
use super::{Class, Function, Kind, Node};

/// Turns those of the top level into classes like any other.
pub fn gather<'a>(
    tokens: &[Token<'a>],
    top: &mut [Node<'a>],
    functions: &mut [Function<'a>],
) -> Vec<Class<'a>> {
    let made: HashSet<&str> =
        tokens.windows(2).filter(|pair| pair[0].text == "new").map(|pair| pair[1].text).collect();
    let mut classes = Vec::new();
    for node in top.iter_mut() {
        let Some((name, at)) = defined(node, functions) else { continue };
        // One that returns an object of its own making is an ordinary function.
        if made.contains(name) && !returns(&functions[at].body) {
            functions[at].class = Some(name);
            functions[at].name = "constructor";
            classes.push(Class { name, base: None, fields: Vec::new() });
            node.kind = Kind::Unknown;
        }
    }
    let names: HashSet<&str> = classes.iter().map(|class| class.name).collect();
    for node in top {
        if let Kind::Assign("", target, value) = &node.kind
            && let (Kind::Member(owner, name), Kind::Function(at)) = (&target.kind, &value.kind)
            && owner.name() == "prototype"
            && names.contains(owner.owner())
        {
            functions[*at].class = Some(owner.owner());
            functions[*at].name = name;
        }
    }
    classes
}

/// `function Name() {…}` or `var Name = function () {…}`.
fn defined<'a>(node: &Node<'a>, functions: &[Function<'a>]) -> Option<(&'a str, usize)> {
    match &node.kind {
        Kind::Function(at) => Some((functions[*at].name, *at)),
        Kind::Sequence(all) if all.len() == 1 => defined(&all[0], functions),
        Kind::Declare(target, _, _, value) => Some((target.name(), defined(value, functions)?.1)),
        _ => None,
    }
}

fn returns(node: &Node) -> bool {
    match &node.kind {
        Kind::Sequence(all) | Kind::Block(all) => all.iter().any(returns),
        other => matches!(other, Kind::Unary("return", value) if value.name() != "this"),
    }
}
