//! Which of the matrices that a program makes are its camera.

use std::cmp::Reverse;
use std::rc::Rc;

use crate::code::calls::{Call, GLU, ORTHO, Op, Step, shear_of};
use crate::code::interpreter::{MatrixUse, Site, Trace, Usage};
use crate::code::source::{mentions, names};
use crate::code::syntax::Program;

/// A render pass: the calls that make one picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pass {
    /// The matrices to the left of the projection.
    pub outer: Vec<Call>,
    /// The projection and all that follows it up to the last projection, or up to a shear.
    pub projection: Vec<Call>,
    /// A projection that `glLoadIdentity` undid before anything was drawn.
    pub erased: Option<Call>,
    /// `None` where no view was found; empty for the identity.
    pub view: Option<Vec<Call>>,
    /// The first transform that was left to the model.
    pub model: Option<Call>,
    pub viewport: Option<Call>,
    pub window: Option<Call>,
    /// The variable that holds the view.
    pub view_name: String,
    /// The view is known to be all that stands between the projection and the model.
    pub is_mvp: bool,
    /// The look-at stands on the wrong side of the projection.
    pub is_misordered: bool,
    /// Its variables have the names of a shadow map or an overlay.
    pub is_secondary: bool,
}

impl Pass {
    /// The projection's calls and then the view's.
    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        self.projection.iter().chain(self.view.iter().flatten())
    }
}

fn projection_of(used: &MatrixUse) -> Option<&Rc<Step>> {
    let called = used.chain.iter().find(|step| step.call.op.is_projection());
    called.or_else(|| used.chain.iter().find(|step| step.is_projection()))
}

fn has_look_at(used: &MatrixUse) -> bool {
    used.chain.iter().any(|step| step.call.op == Op::LookAt)
}

fn is_secondary(used: &MatrixUse) -> bool {
    let is_camera = |step: &&Rc<Step>| step.call.op.is_projection() || step.call.op == Op::LookAt;
    let labels = used.chain.iter().filter(is_camera).filter_map(|step| step.label.get());
    labels.chain([&used.name]).any(|name| names::is_secondary(name))
}

fn passes(used: &MatrixUse, site: Option<Site>) -> bool {
    site.is_none_or(|site| used.chain.iter().any(|step| step.call.span.start == site.span.start))
}

/// Among equals the earliest drawing counts, and within it the last use before it.
fn best<'r, K: Ord>(
    uses: impl Iterator<Item = &'r MatrixUse>,
    rank: impl Fn(&MatrixUse) -> K,
) -> Option<&'r MatrixUse> {
    uses.max_by_key(|used| (rank(used), Reverse(used.draws)))
}

/// `wanted` is the call that the user chose.
pub fn select(program: &Program, trace: &Trace, wanted: Option<Site>) -> Option<Pass> {
    let is_sent = |used: &MatrixUse| used.usage >= Usage::Sent;
    let projections = trace.uses.iter().filter(|used| projection_of(used).is_some());
    let projection_rank = |used: &MatrixUse| {
        let is_perspective = used.chain.iter().any(|step| step.call.op.is_perspective());
        let is_moved = is_perspective
            && used.is_mvp
            && used.chain.last().is_some_and(|last| !last.call.op.is_projection());
        let is_seen = used.is_mvp && has_look_at(used);

        (
            passes(used, wanted),
            !is_secondary(used),
            is_sent(used),
            is_perspective,
            is_seen,
            is_moved,
            used.usage,
        )
    };
    let mut projection = best(projections, projection_rank);
    let is_drawn_without =
        trace.uses.iter().any(|used| used.is_mvp && is_sent(used) && projection_of(used).is_none());
    let erased = projection.take_if(|projection| {
        wanted.is_none() && is_drawn_without && projection.is_mvp && !is_sent(projection)
    });
    let view_rank = |used: &MatrixUse| {
        let same_pass = projection.is_none_or(|projection| is_secondary(projection) == is_secondary(used));
        let is_after = projection.is_none_or(|projection| used.draws >= projection.draws);
        let is_named = names::is_model_view(&used.name) || used.is_mvp;
        (passes(used, wanted), same_pass, is_sent(used), is_named, is_after, used.usage)
    };
    // A program that draws and never names a view has none but what its model matrix holds.
    let is_viewless =
        trace.viewports.len() > 1 && !program.words.iter().any(|word| names::suggests_view(word));
    let may_be_view = |used: &&MatrixUse| {
        let is_named = names::is_model_view(&used.name) && (!used.chain.is_empty() || is_sent(used));
        let own = projection_of(used).map(|step| step.call.span);
        let fits_projection = projection.is_none_or(|projection| match own {
            Some(own) => projection_of(projection).is_some_and(|step| step.call.span == own),
            None => is_secondary(projection) || !is_secondary(used) || wanted.is_some(),
        });
        let is_model = is_viewless && used.usage == Usage::Sent && own.is_none() && !used.chain.is_empty();
        fits_projection && (is_model || has_look_at(used) || is_named || used.is_mvp && projection.is_none())
    };
    let is_complete =
        |projection: &&MatrixUse| projection.is_mvp || has_look_at(projection) && passes(projection, wanted);
    let views = trace.uses.iter().filter(may_be_view);
    let view = if projection.is_some() {
        projection.filter(is_complete).or_else(|| best(views, view_rank))
    } else {
        let views = views.filter(|used| projection_of(used).is_none());
        best(views, |used| (has_look_at(used), !used.chain.is_empty(), view_rank(used)))
    };
    let [outer, own_steps, mut rest] = projection.map(split_at_projection).unwrap_or_default();
    let erased = erased.and_then(projection_of).map(|step| step.call.clone());
    let mut pass =
        Pass { outer: calls_of(outer), projection: calls_of(own_steps), erased, ..Pass::default() };
    if let Some(view) = view {
        rest = split_at_projection(view)[2];
        pass.is_mvp = view.is_mvp;
        pass.view_name.clone_from(&view.name);
        // An unknown projection in front of a known view.
        if rest.len() > 1 && rest[0].call.op == Op::Opaque && !rest[0].is_view.get() && projection.is_none() {
            pass.outer.push(rest[0].call.clone());
            rest = &rest[1..];
        }
    }
    let is_ortho = pass.projection.first().is_some_and(|call| call.op == ORTHO);
    let is_alone =
        is_ortho && (is_viewless || projection.is_some_and(|projection| mentions(&projection.name, "mvp")));
    pass.is_secondary = projection.is_some_and(is_secondary);
    if view.is_some() || !rest.is_empty() || is_alone {
        let is_all_model = is_alone && !pass.is_mvp && !view.is_some_and(has_look_at);
        let length = if is_all_model { 0 } else { view_length(rest, is_ortho) };
        pass.view = Some(calls_of(&rest[..length]));
        pass.model = rest.get(length).map(|step| step.call.clone());
    }
    if let Some(look) = pass.outer.iter().find(|call| call.op == Op::LookAt).cloned()
        && pass.calls().all(|call| call.op != Op::LookAt)
    {
        pass = Pass { outer: Vec::new(), view: Some(vec![look]), model: None, is_misordered: true, ..pass };
    }
    let has_view = pass.view.iter().flatten().any(|call| call.op == Op::LookAt || call.library == &GLU);
    let draws = projection.into_iter().chain(view).map(|used| used.draws).max()?;
    pass.viewport =
        trace.viewports.get(draws).or(trace.viewports.last()).and_then(|call| call.as_deref().cloned());
    pass.window = trace.window.as_deref().cloned();
    (projection.is_some() || pass.erased.is_some() || has_view).then_some(pass)
}

fn calls_of(steps: &[Rc<Step>]) -> Vec<Call> {
    steps.iter().map(|step| step.call.clone()).collect()
}

/// What stands to the left of the projection, the projection's own steps, and what follows them.
fn split_at_projection(used: &MatrixUse) -> [&[Rc<Step>]; 3] {
    let chain = &used.chain;
    // Beside a call that makes a projection, a matrix that is written out only adapts it.
    let has_call = chain.iter().any(|step| step.call.op.is_projection());
    let is_projection =
        |step: &Rc<Step>| if has_call { step.call.op.is_projection() } else { step.is_projection() };
    let Some(first) = chain.iter().position(is_projection) else { return [&[], &[], chain] };
    let last = chain.iter().rposition(is_projection).unwrap_or(first);
    let label = chain[first].label.get();
    // What is done to the projection under its own name, such as a change to one entry, belongs to it.
    let belongs = |step: &&Rc<Step>| {
        let is_change = step.call.op == Op::Opaque && label.is_some() && step.label.get() == label;
        shear_of(&step.call).is_some()
            || is_change && label.is_some_and(|name| !mentions(name, "view mv vp pv"))
    };
    let end = last + 1 + chain[last + 1..].iter().take_while(belongs).count();
    [&chain[..first], &chain[first..end], &chain[end..]]
}

/// How many of the transforms place the camera. The others place the model.
fn view_length(steps: &[Rc<Step>], is_ortho: bool) -> usize {
    let is_marked =
        |step: &Rc<Step>| step.call.op == Op::LookAt && !step.call.is_inverted || step.is_view.get();
    if let Some(last) = steps.iter().rposition(is_marked) {
        return last + 1;
    }
    // Under an ortho a model is in sight without any view, so what is pushed is the model's own.
    let Some(first) = steps.first().filter(|first| !is_ortho || first.nesting.pushes == 0) else { return 0 };
    let is_models = |step: &Rc<Step>| {
        step.label.get().is_some_and(|name| mentions(name, "model") && !names::is_model_view(name))
    };
    let is_rigid = |step: &&Rc<Step>| {
        matches!(step.call.op, Op::Translate | Op::Rotate)
            && step.nesting == first.nesting
            && (is_models(first) || !is_models(step))
    };
    let rigid = steps.iter().take_while(is_rigid).count();
    let known = steps[..rigid].iter().take_while(|step| step.call.values().is_some()).count();
    let has_moved = steps[..known].iter().any(|step| step.call.op == Op::Translate);
    let ends_view = steps.get(known).is_none_or(|next| known == rigid || next.call.op == Op::Rotate);
    match first.call.op {
        Op::Scale if is_ortho => 0,
        Op::Rotate if is_ortho && known < rigid && !has_moved => 0,
        // Once the camera has stepped back, a turn that cannot be worked out is taken as the model's.
        _ if has_moved && ends_view => known,
        _ => rigid.max(1),
    }
}
