//! What a task asks for: a measure of the scene, and the values that pass.

use crate::document::keys::{KEYS, Key, LoadModel, NO_MODELS};
use crate::document::{Param, Scene};
use crate::findings::{Code, Finding, Severity, diagnose};
use crate::frame::ClipCounts;
use crate::frame::culling::CullCounts;
use crate::pipeline::depth::DepthCurve;
use crate::pipeline::{Space, Trace, Vec3, lines};
use crate::support::names::{self, Named};
use crate::support::numbers::{round_step, rounded};
use crate::support::toml::{Entry, Table, TomlError, Value, ValueError};

/// What the learner has before them.
pub struct TaskContext<'a> {
    pub scene: &'a Scene,
    /// `None` while the slider is between two.
    pub space: Option<Space>,
    pub counts: &'a ClipCounts,
    pub findings: &'a [Finding],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    pub measure: Measure,
    pub condition: Condition,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Param(Param),
    /// A choice or a flag.
    Key(&'static Key),
    /// An index into [`DERIVED`], and an axis if the measure has several.
    Derived(usize, usize),
    /// 1 while there is such a finding, and otherwise 0.
    Finding(Code),
    Space,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Near {
        value: f64,
        within: f64,
    },
    /// At least the first and at most the second.
    Between(Option<f64>, Option<f64>),
    /// A word or a flag.
    Is(Value),
}

const USUAL_TOLERANCE: f64 = 0.005;

/// Its entries, from x on. `None` where it does not exist.
type Derivation = fn(&TaskContext) -> Option<Vec<f64>>;

/// The measures that are not keys of the scene, each with the number of its entries.
#[rustfmt::skip]
const DERIVED: [(&str, usize, Derivation); 20] = [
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
    ("culled", 1, |now| Some(vec![CullCounts::of(&now.scene.frame(), now.counts).culled as f64])),
    ("kept_invisible", 1, |now| Some(vec![CullCounts::of(&now.scene.frame(), now.counts).invisible as f64])),
    ("centres", 1, |now| Some(vec![now.scene.frame().covered_centres()? as f64])),
    
    ("point.blur", 1, |now| Some(vec![now.scene.experiments.optics.blur_width(-trace(now)?.view.z)])),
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

impl Measure {
    pub fn all() -> Vec<Self> {
        let params = Param::all().into_iter().map(Self::Param);
        let keys = KEYS.iter().filter(|key| key.params().is_empty()).map(Self::Key);
        let derived = (0..)
            .zip(DERIVED)
            .flat_map(|(index, (_, entries, _))| (0..entries).map(move |axis| Self::Derived(index, axis)));
        let findings = Code::NAMES.iter().map(|(code, _)| Self::Finding(*code));
        params.chain(keys).chain(derived).chain([Self::Space]).chain(findings).collect()
    }

    pub fn name(self) -> String {
        match self {
            Self::Param(param) => param.name(),
            Self::Key(key) => key.name.to_owned(),
            Self::Derived(index, axis) => match DERIVED[index] {
                (name, 1, _) => name.to_owned(),
                (name, ..) => format!("{name}.{}", ["x", "y", "z", "w"][axis]),
            },
            Self::Finding(code) => format!("finding.{}", code.name()),
            Self::Space => "space".to_owned(),
        }
    }

    pub fn named(name: &str) -> Result<Self, names::NameError> {
        let known: Vec<(String, Self)> = Self::all().into_iter().map(|known| (known.name(), known)).collect();
        let found = known.iter().find(|(known, _)| names::same_name(known, name));
        let unknown = || names::unknown("measure", name, known.iter().map(|(name, _)| name.as_str()));
        Ok(found.ok_or_else(unknown)?.1)
    }

    /// `None` where the scene lacks it, or between two spaces.
    pub fn get(self, now: &TaskContext) -> Option<Value> {
        match self {
            Self::Param(param) => param.get(now.scene).map(Value::Number),
            Self::Key(key) => key.get(now.scene),
            Self::Derived(index, axis) => DERIVED[index].2(now).map(|entries| Value::Number(entries[axis])),
            Self::Finding(code) => {
                Some(Value::Number(u8::from(now.findings.iter().any(|found| found.code == code)).into()))
            }
            Self::Space => now.space.map(|space| Value::Text(space.name().to_owned())),
        }
    }
}

impl Goal {
    pub fn read(entries: &[Entry], load: LoadModel) -> Result<Self, TomlError> {
        let table = Table::new(entries, &["of", "is", "within", "at_least", "at_most"])?;
        let measure = table.required("of", |name| Ok(Measure::named(&name.text()?)?))?;
        let number = |key: &str| table.optional(key, Value::number);
        let condition = match measure {
            Measure::Key(key) => Condition::Is(table.required("is", |word| {
                // A scene takes only the words that the key can be, and spells them one way.
                let mut scene = Scene::default();
                key.set(&mut scene, word, load).map_err(ValueError::other)?;
                Ok(key.get(&scene).unwrap_or_else(|| word.clone()))
            })?),
            Measure::Space => {
                Condition::Is(Value::Text(table.required("is", Value::choice::<Space>)?.name().to_owned()))
            }
            _ => match (number("is")?, number("at_least")?, number("at_most")?) {
                (Some(value), ..) => {
                    Condition::Near { value, within: number("within")?.unwrap_or(USUAL_TOLERANCE).abs() }
                }
                (None, None, None) => {
                    return Err(TomlError::Missing {
                        line: entries.first().map(|entry| entry.line),
                        key: "is",
                    });
                }
                (None, low, high) => Condition::Between(low, high),
            },
        };
        Ok(Self { measure, condition })
    }

    /// As a lesson file has it.
    pub fn to_value(&self) -> Value {
        let number = |number: Option<f64>| number.map(Value::Number);
        let condition = match &self.condition {
            Condition::Near { value, within } => {
                let within = Some(*within).filter(|within| *within != USUAL_TOLERANCE);
                vec![("is", number(Some(*value))), ("within", number(within))]
            }
            Condition::Between(low, high) => vec![("at_least", number(*low)), ("at_most", number(*high))],
            Condition::Is(word) => vec![("is", Some(word.clone()))],
        };
        let pairs = [("of", Some(Value::Text(self.measure.name())))].into_iter().chain(condition);
        let entry =
            |(key, value): (&str, Option<Value>)| Some(Entry { key: key.to_owned(), line: 0, value: value? });
        Value::Table(pairs.filter_map(entry).collect())
    }

    /// The goal of keeping a measure as it is now. A slider can get within its tolerance.
    pub fn of_present(measure: Measure, now: &TaskContext) -> Option<Self> {
        let condition = match (measure.get(now)?, measure) {
            (Value::Number(value), Measure::Param(param)) => {
                let range = param.range_in(now.scene);
                Condition::Near { value, within: round_step((range.end() - range.start()) / 100.0) }
            }
            (Value::Number(value), _) if !value.is_finite() => return None,
            (Value::Number(value), _) => Condition::Near { value: rounded(value, 4), within: 0.05 },
            (word, _) => Condition::Is(word),
        };
        Some(Self { measure, condition })
    }

    /// The finding is to go away, and no other problem is to take its place.
    pub fn against(finding: &Finding, findings: &[Finding]) -> Vec<Self> {
        let others = findings.iter().filter(|other| other.severity != Severity::Note && *other != finding);
        let at_most = |measure: Measure, most: usize| Self {
            measure,
            condition: Condition::Between(None, Some(most as f64)),
        };
        let problems = Measure::named("problems").map(|problems| at_most(problems, others.count()));
        [at_most(Measure::Finding(finding.code), 0)].into_iter().chain(problems).collect()
    }

    /// Changes the scene or the space so that it holds, where the way goes without saying.
    pub fn meet(&self, scene: &mut Scene, space: &mut Space) {
        let number = match self.condition {
            Condition::Near { value, .. } => Some(value),
            Condition::Between(low, high) => low.or(high),
            Condition::Is(_) => None,
        };
        match (self.measure, &self.condition, number) {
            (Measure::Param(param), _, Some(number)) => drop(param.set(scene, param.snapped(number))),
            (Measure::Key(key), Condition::Is(word), _) => drop(key.set(scene, word, NO_MODELS)),
            (Measure::Space, Condition::Is(word), _) => *space = word.choice().unwrap_or(*space),
            (Measure::Finding(code), _, Some(0.0)) => {
                let frame = scene.frame();
                let found =
                    diagnose(&frame, &ClipCounts::of(&frame)).into_iter().find(|found| found.code == code);
                if let Some(fix) = found.and_then(|found| found.fix) {
                    *scene = scene.with_calls_of(&fix.frame);
                }
            }
            _ => {}
        }
    }

    pub fn holds(&self, now: &TaskContext) -> bool {
        match (self.measure.get(now), &self.condition) {
            (Some(Value::Number(number)), Condition::Near { value, within }) => {
                (value - within..=value + within).contains(&number)
            }
            (Some(Value::Number(number)), Condition::Between(low, high)) => {
                (low.unwrap_or(f64::MIN)..=high.unwrap_or(f64::MAX)).contains(&number)
            }
            (Some(word), Condition::Is(wanted)) => word == *wanted,
            _ => false,
        }
    }
}
