//! What a task asks for: a measure of the scene, and the values that pass.

use crate::document::keys::{KEYS, Key, LoadModel};
use crate::document::{Param, Scene};
use crate::findings::{Finding, Severity};
use crate::frame::ClipCounts;
use crate::pipeline::depth::DepthCurve;
use crate::pipeline::{Trace, Vec3, lines};
use crate::support::names;
use crate::support::toml::{Entry, Table, TomlError, Value, ValueError};

/// What the learner has before them.
pub struct TaskContext<'a> {
    pub scene: &'a Scene,
    /// The space slider's position.
    pub position: f64,
    pub counts: &'a ClipCounts,
    pub findings: &'a [Finding],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    measure: Measure,
    condition: Condition,
}

#[derive(Clone, Debug, PartialEq)]
enum Measure {
    Param(Param),
    Key(&'static Key),
    /// An index into [`DERIVED`], and an axis if the measure has several.
    Derived(usize, usize),
    Space,
}

#[derive(Clone, Debug, PartialEq)]
enum Condition {
    Between(f64, f64),
    Word(String),
}

/// Its entries, from x on. `None` where it does not exist.
type Derivation = fn(&TaskContext) -> Option<Vec<f64>>;

/// The measures that are not keys of the scene, each with the number of its entries.
#[rustfmt::skip]
const DERIVED: [(&str, usize, Derivation); 16] = [
    ("inside", 1, |now| Some(vec![now.counts.inside as f64])),
    ("cut", 1, |now| Some(vec![now.counts.cut as f64])),
    ("outside", 1, |now| Some(vec![now.counts.outside as f64])),
    ("problems", 1, |now| Some(vec![now.findings.iter().filter(|found| found.severity != Severity::Note).count() as f64])),
    ("distance", 1, |now| Some(vec![now.scene.camera.distance()])),
    ("stretch", 1, |now| Some(vec![now.scene.effective_viewport().aspect()? / now.scene.projection.aspect()?])),
    ("depth_half", 1, |now| Some(vec![DepthCurve::of(&now.scene.lens()).distance_of(0.5)?])),
    ("depth_gap", 1, |now| Some(vec![DepthCurve::of(&now.scene.lens()).smallest_gap(now.scene.frame().distances()[1])?])),
    ("vanishing_points", 1, |now| {
        let points = (0..3).filter_map(|axis| lines::vanishing_point(&now.scene.chain(), Vec3::ith(axis, 1.0)));
        Some(vec![points.count() as f64])
    }),
    ("foreshortening", 3, |now| lines::foreshortening(&now.scene.chain()).map(Vec::from)),
    ("point.kept", 1, |now| Some(vec![f64::from(u8::from(trace(now)?.is_inside()))])),
    ("point.world", 3, |now| Some(trace(now)?.world.as_slice().to_vec())),
    ("point.view", 3, |now| Some(trace(now)?.view.as_slice().to_vec())),
    ("point.clip", 4, |now| Some(trace(now)?.clip.as_slice().to_vec())),
    ("point.ndc", 3, |now| Some(trace(now)?.ndc?.as_slice().to_vec())),
    ("point.window", 3, |now| Some(trace(now)?.window?.as_slice().to_vec())),
];

fn trace(now: &TaskContext) -> Option<Trace> {
    Some(now.scene.chain().trace(now.scene.point?))
}

/// Every measure, with its name.
fn measures() -> Vec<(String, Measure)> {
    let params = Param::all().into_iter().map(|param| (param.name(), Measure::Param(param)));
    let keys =
        KEYS.iter().filter(|key| key.params().is_empty()).map(|key| (key.name.to_owned(), Measure::Key(key)));
    let derived = DERIVED.iter().enumerate().flat_map(|(index, (name, entries, _))| {
        let suffix = move |axis: usize| if *entries == 1 { "" } else { [".x", ".y", ".z", ".w"][axis] };
        (0..*entries).map(move |axis| (format!("{name}{}", suffix(axis)), Measure::Derived(index, axis)))
    });
    params.chain(keys).chain(derived).chain([("space".to_owned(), Measure::Space)]).collect()
}

impl Goal {
    pub fn read(entries: &[Entry], load: LoadModel) -> Result<Self, TomlError> {
        let table = Table::new(entries, &["of", "is", "within", "at_least", "at_most"])?;
        let measure = table.required("of", |name| {
            let name = name.text()?;
            let known = measures();
            let found = known.iter().find(|(known, _)| names::same_name(known, &name));
            let unknown = || names::unknown("measure", &name, known.iter().map(|(name, _)| name.as_str()));
            Ok(found.ok_or_else(unknown)?.1.clone())
        })?;
        let number = |key: &str| table.optional(key, Value::number);
        let condition = match &measure {
            Measure::Key(key) => Condition::Word(table.required("is", |word| {
                // A scene takes only the words that the key can be, and spells them one way.
                let mut scene = Scene::default();
                key.set(&mut scene, word, load).map_err(ValueError::other)?;
                Ok(key.get(&scene).map(|value| value.to_string()).unwrap_or_default())
            })?),
            Measure::Space => {
                let position = table.required("is", Value::choice::<crate::pipeline::Space>)?.position();
                Condition::Between(position - 0.05, position + 0.05)
            }
            _ => match (number("is")?, number("at_least")?, number("at_most")?) {
                (Some(wanted), _, _) => {
                    let within = number("within")?.unwrap_or(0.005).abs();
                    Condition::Between(wanted - within, wanted + within)
                }
                (None, None, None) => {
                    return Err(TomlError::Missing {
                        line: entries.first().map(|entry| entry.line),
                        key: "is",
                    });
                }
                (None, low, high) => Condition::Between(low.unwrap_or(f64::MIN), high.unwrap_or(f64::MAX)),
            },
        };
        Ok(Self { measure, condition })
    }

    pub fn holds(&self, now: &TaskContext) -> bool {
        let number = match (&self.measure, &self.condition) {
            (Measure::Key(key), Condition::Word(word)) => {
                return key.get(now.scene).is_some_and(|value| value.to_string() == *word);
            }
            (Measure::Param(param), _) => param.get(now.scene),
            (Measure::Derived(index, axis), _) => DERIVED[*index].2(now).map(|entries| entries[*axis]),
            _ => Some(now.position),
        };
        matches!((number, &self.condition), (Some(value), Condition::Between(low, high)) if (*low..=*high).contains(&value))
    }
}
