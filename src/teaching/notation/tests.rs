use super::*;
use crate::document::Step;
use crate::support::random::Random;

fn formula(text: &str) -> Node {
    match &Marked::read(&format!("${text}$")).spans[..] {
        [Span::Formula(node)] => node.clone(),
        other => panic!("{text} gives {other:?}"),
    }
}

/// The tree on one line: `<above|below>` is a fraction, and `~` marks a vector.
fn outline(node: &Node) -> String {
    match node {
        Node::Symbol(symbol) => format!("{}{}", if symbol.is_vector { "~" } else { "" }, symbol.text),
        Node::Operator(sign) => format!(" {sign} "),
        Node::Space => " ".to_owned(),
        Node::Row(nodes) => nodes.iter().map(outline).collect(),
        Node::Brackets([open, close], inner) => format!("{open}{}{close}", outline(inner)),
        Node::Fraction(above, below) => format!("<{}|{}>", outline(above), outline(below)),
        Node::Scripts { base, below, above } => {
            let script = |mark: char, script: &Option<Box<Node>>| {
                script.as_ref().map(|script| format!("{mark}{{{}}}", outline(script))).unwrap_or_default()
            };
            outline(base) + &script('_', below) + &script('^', above)
        }
        Node::Root(inner) => format!("√{{{}}}", outline(inner)),
        Node::Matrix(rows) => {
            format!("{:?}", rows.iter().map(|row| row.iter().map(outline).collect()).collect::<Vec<Vec<_>>>())
        }
    }
}

#[test]
fn the_courses_formulas_read_as_on_a_blackboard() {
    for (text, expected) in [
        ("-2fn/(f-n)", "−<2fn|f − n>"),
        ("y' = d*y/-z", "y′ = <d·y|−z>"),
        ("s^2·(f − n) / (f·n·(2^b − 1))", "<s^{2}·(f − n)|f·n·(2^{b} − 1)>"),
        ("(−n·c_x/c_z, 1)", "(−<n·c_{x}|c_{z}>, 1)"),
        ("1/tan 45° + 1/√3", "<1|tan 45°> + <1|√{3}>"),
        ("a·{b/c}·sqrt(2/3)", "a·<b|c>·√{<2|3>}"),
        ("A·|z − s|/z", "<A·|z − s||z>"),
        ("V = C^-1", "V = C^{−1}"),
        ("vec(w) = unit(eye − at), z <= w", "~w = unit(~eye − ~at), z ≤ w"),
        ("plain(u) + u", "u + ~u"),
        ("[-1, 1] -> 0...1", "[−1, 1] → 0…1"),
        ("[d, 0; 0, (1, 2)]", r#"[["d", "0"], ["0", "(1, 2)"]]"#),
        ("k·theta", "k·θ"),
    ] {
        assert_eq!(outline(&formula(text)), expected);
    }
}

#[test]
fn a_symbol_has_the_colour_of_its_step_or_axis() {
    let roles = |text: &str| {
        match formula(text) {
            Node::Row(nodes) => nodes,
            single => vec![single],
        }
        .into_iter()
        .map(|node| if let Node::Symbol(symbol) = node { symbol.role } else { panic!("{node:?}") })
        .collect::<Vec<_>>()
    };
    let [m, v, p, d] =
        [Step::Model, Step::Camera, Step::Projection, Step::Viewport].map(|step| Some(Role::Step(step)));
    assert_eq!(roles("DPVM"), [d, p, v, m]);
    assert_eq!(roles("2fn"), [None, p, p]);
    assert_eq!(roles("vec(w)w"), [Some(Role::Axis(2)), None]);
    assert_eq!(roles("plain(b)viewport(h)lo"), [None, d, None]);
}

#[test]
fn plain_text_drops_only_the_marks() {
    assert_eq!(
        plain("So $x = −n·c_x/c_z$, and $vec(w) × u$ costs $$2^3."),
        "So x = −n·cx/cz, and w × u costs $2^3."
    );
}

#[test]
fn a_bad_formula_is_shown_as_typed_and_says_why() {
    let deep = format!("${}x{}$", "(".repeat(5000), ")".repeat(5000));
    let tower = format!("$x{}$", "/x".repeat(5000));
    let roots = format!("${}x$", "√".repeat(5000));
    for (text, clue) in [
        ("It costs $5.", "`$$`"),
        ("$(a + b$", "lacks a `)`"),
        ("$a + b)$", "`)` that is out of place"),
        ("$a/$", "after `/`"),
        ("$[1, 2; 3]$", "differ in length"),
        ("$\\frac{a}{b}$", "LaTeX"),
        ("$\u{c}rac{a}{b}$", "LaTeX"),
        (&deep, "deep"),
        (&tower, "deep"),
        (&roots, "deep"),
    ] {
        let marked = Marked::read(text);
        assert_eq!(marked.spans, [Span::Words(text.to_owned())]);
        assert!(marked.errors[0].to_string().contains(clue), "{}", marked.errors[0]);
    }
}

/// A formula, and its value by ordinary arithmetic. Its sums stand in brackets.
fn random_formula(random: &mut Random, depth: usize) -> (String, f64) {
    if depth == 0 {
        let number = 1 + random.below(9);
        return (number.to_string(), number as f64);
    }
    let (a, x) = random_formula(random, depth - 1);
    let (b, y) = random_formula(random, depth - 1);
    let gap = random.pick(["", " "]);
    match random.below(7) {
        0 => (format!("({a}{gap}+{gap}{b})"), x + y),
        1 => (format!("({a} - {b})"), x - y),
        2 => (format!("{a}{gap}*{gap}{b}"), x * y),
        3 => (format!("{a}{gap}/{gap}({b})"), x / y),
        4 => (format!("{a}/-({b})"), x / -y),
        5 => (format!("({a})^2"), x * x),
        _ => (format!("sqrt(|{{{a}}}|)"), x.abs().sqrt()),
    }
}

/// The value of what is drawn.
fn value(node: &Node) -> f64 {
    match node {
        Node::Symbol(symbol) if symbol.text == "·" => 1.0,
        Node::Symbol(symbol) if symbol.text == "−" => -1.0,
        Node::Symbol(symbol) => symbol.text.parse().unwrap(),
        Node::Operator(sign) => f64::from(if *sign == '+' { 1 } else { -1 }),
        Node::Row(nodes) => {
            let terms = nodes.chunk_by(|_, next| !matches!(next, Node::Operator(_)));
            terms.map(|term| term.iter().map(value).product::<f64>()).sum()
        }
        Node::Brackets(['|', _], inner) => value(inner).abs(),
        Node::Brackets(_, inner) => value(inner),
        Node::Fraction(above, below) => value(above) / value(below),
        Node::Scripts { base, above, .. } => value(base).powf(value(above.as_ref().unwrap())),
        Node::Root(inner) => value(inner).sqrt(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn typesetting_never_changes_a_formulas_value() {
    let mut compared = 0;
    for seed in 0..3000 {
        let (text, expected) = random_formula(&mut Random::new(seed), 1 + seed as usize % 3);
        if expected.abs() < 1e6 {
            let drawn = value(&formula(&text));
            assert!((drawn - expected).abs() < 1e-6, "seed {seed}: {text} is {expected}, not {drawn}");
            compared += 1;
        }
    }
    assert!(compared > 2500, "{compared}");
}

#[test]
fn any_text_is_read_and_stays_text_in_html() {
    let pieces: Vec<&str> =
        "$ $ $ ( ) [ ] { } | , ; / ^ _ - * √ vec( sqrt( 2 1.5 ... w eye 원근 <script> & \" ' \\ \n \u{a0} tan"
            .split(' ')
            .chain([" "; 3])
            .collect();
    let mut formulas = 0;
    for seed in 0..20_000 {
        let mut random = Random::new(seed);
        let text: String = (0..random.below(14)).map(|_| pieces[random.below(pieces.len())]).collect();
        formulas += Marked::read(&text).spans.iter().filter(|span| matches!(span, Span::Formula(_))).count();
        let page = html::marked(&text);
        let is_ours =
            |tag: &str| ["span", "/span", "su", "/su", "br>"].iter().any(|ours| tag.starts_with(ours));
        assert!(page.split('<').skip(1).all(is_ours), "seed {seed}: {page}");
        assert_eq!(page.matches("<span").count(), page.matches("</span>").count());
        let escaped = Marked::read(&escape(&text));
        assert!(escaped.plain == text && escaped.errors.is_empty(), "seed {seed}: {text}");
    }
    assert!(formulas > 300, "{formulas}");
}
