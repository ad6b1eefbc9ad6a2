//! Wavefront OBJ models. Only positions and faces matter, so materials and normals may be anything.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use crate::frame::mesh::{Colouring, Mesh, MeshBuilder};
use crate::pipeline::Vec3;
use crate::support::names::excerpt;
use crate::support::numbers::grouped;
use crate::support::progress::Progress;
use crate::support::text::SizeLimit;

pub const MAX_TRIANGLES: u64 = 5_000_000;
pub const SIZE_LIMIT: SizeLimit = SizeLimit { megabytes: 1024, what: "a model" };
/// Cutting a concave polygon into triangles takes time in the square of its corners.
const MAX_CORNERS: usize = 20_000;

#[derive(Debug, thiserror::Error)]
pub enum ObjError {
    #[error("the model has no faces (`f` lines)")]
    NoFaces,
    #[error("the model has more than the limit of {} triangles", grouped(MAX_TRIANGLES))]
    TooManyTriangles,
    #[error("line {line}: {cause} in `{written}`")]
    Statement { line: usize, written: String, cause: StatementError },
}

#[derive(Debug, thiserror::Error)]
pub enum StatementError {
    #[error("a vertex needs three finite numbers")]
    BadVertex,
    #[error("a face needs from 3 to {} vertices", grouped(MAX_CORNERS as u64))]
    BadFace,
    #[error("there is no vertex {index} among {count}")]
    NoSuchVertex { index: String, count: usize },
    #[error("cancelled")]
    Cancelled,
    #[error("{}", .0.to_string().to_lowercase())]
    Other(tobj::LoadError),
}

pub fn parse(text: &str, progress: &Progress) -> Result<Mesh, ObjError> {
    let vertex_count = check_counts(text)?;
    let mut geometry = Geometry {
        statements: Box::new(statements(text)),
        progress,
        line_count: text.lines().count(),
        vertex_count,
        vertices_so_far: 0,
        current: (0, ""),
        pending: Vec::new(),
        error: None,
    };
    let options = tobj::LoadOptions { ignore_points: true, ignore_lines: true, ..Default::default() };
    let loaded = tobj::load_obj_buf(&mut geometry, &options, |_| Err(tobj::LoadError::OpenFileFailed));
    let (models, _) = loaded.map_err(|error| {
        let (line, written) = geometry.current;
        let cause = geometry.error.take().unwrap_or(StatementError::Other(error));
        ObjError::Statement { line, written: excerpt(written.trim()), cause }
    })?;
    let mut builder = MeshBuilder::default();
    for model in models {
        add_faces(&mut builder, model.mesh);
    }
    progress.set(0.9);
    Ok(builder.finish(Colouring::ByPlace))
}

/// Each statement with the number of its first line. A backslash continues it on the next line.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = text;
    let mut line = 1;
    std::iter::from_fn(move || {
        let first_line = line;
        let mut length = 0;
        for part in rest.split_inclusive('\n') {
            length += part.len();
            line += 1;
            if !part.trim_end().ends_with('\\') || part.contains('#') {
                break;
            }
        }
        let (statement, after) = rest.split_at(length);
        rest = after;
        (length > 0).then(|| (first_line, statement.split('#').next().unwrap_or_default()))
    })
}

fn words(statement: &str) -> impl Iterator<Item = &str> {
    statement.split(|c: char| c.is_whitespace() || c == '\\').filter(|word| !word.is_empty())
}

/// Some exporters follow their system's locale, and write `1,25`.
fn with_decimal_point(number: &str) -> Cow<'_, str> {
    let is_decimal_comma = number.contains(',') && !number.ends_with(',');
    if is_decimal_comma { number.replace(',', ".").into() } else { number.into() }
}

/// Refuses a model that is empty or too large before any of it is built. Returns its vertex count.
fn check_counts(text: &str) -> Result<usize, ObjError> {
    let mut vertices = 0;
    let mut triangles = 0;
    for (_, statement) in statements(text) {
        let mut words = words(statement);
        match words.next() {
            Some("v" | "V") => vertices += 1,
            Some("f" | "F") => triangles += words.count().saturating_sub(2).max(1) as u64,
            _ => {}
        }
        if triangles > MAX_TRIANGLES {
            return Err(ObjError::TooManyTriangles);
        }
    }
    if triangles == 0 { Err(ObjError::NoFaces) } else { Ok(vertices) }
}

/// Hands tobj the `v` and `f` statements one at a time, so that an error is met on a known line.
struct Geometry<'a> {
    statements: Box<dyn Iterator<Item = (usize, &'a str)> + 'a>,
    progress: &'a Progress,
    line_count: usize,
    vertex_count: usize,
    vertices_so_far: usize,
    current: (usize, &'a str),
    pending: Vec<u8>,
    error: Option<StatementError>,
}

impl Geometry<'_> {
    fn queue(&mut self, statement: &str) -> Result<(), StatementError> {
        let mut words = words(statement);
        let (keyword, arguments): (u8, Vec<Cow<str>>) = match words.next() {
            Some("v" | "V") => (b'v', words.take(3).map(with_decimal_point).collect()),
            Some("f" | "F") => {
                (b'f', words.filter_map(|corner| corner.split('/').next()).map(Cow::from).collect())
            }
            _ => return Ok(()),
        };
        if keyword == b'v' {
            self.vertices_so_far += 1;
            let is_number = |word: &Cow<str>| word.parse::<f64>().is_ok_and(|value| value.abs() < 1e100);
            if arguments.len() < 3 || !arguments.iter().all(is_number) {
                return Err(StatementError::BadVertex);
            }
        } else {
            self.check_face(&arguments)?;
        }
        self.pending.push(keyword);
        for argument in arguments {
            self.pending.push(b' ');
            self.pending.extend(argument.as_bytes());
        }
        self.pending.push(b'\n');
        Ok(())
    }

    fn check_face(&self, corners: &[Cow<str>]) -> Result<(), StatementError> {
        if !(3..=MAX_CORNERS).contains(&corners.len()) {
            return Err(StatementError::BadFace);
        }
        // A negative number counts back from the latest vertex.
        let known = -(self.vertices_so_far as i64)..=self.vertex_count as i64;
        match corners.iter().find(|corner| !corner.parse().is_ok_and(|n: i64| n != 0 && known.contains(&n))) {
            Some(corner) => {
                Err(StatementError::NoSuchVertex { index: excerpt(corner), count: self.vertex_count })
            }
            None => Ok(()),
        }
    }
}

impl BufRead for Geometry<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.pending.is_empty() {
            let Some(current) = self.statements.next() else { break };
            self.current = current;
            self.progress.set(0.7 * current.0 as f32 / self.line_count as f32);
            let queued = if self.progress.is_cancelled() {
                Err(StatementError::Cancelled)
            } else {
                self.queue(current.1)
            };
            if let Err(error) = queued {
                self.error = Some(error);
                return Err(io::ErrorKind::InvalidData.into());
            }
        }
        Ok(&self.pending)
    }

    fn consume(&mut self, amount: usize) {
        self.pending.drain(..amount);
    }
}

impl Read for Geometry<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(into)?;
        self.consume(amount);
        Ok(amount)
    }
}

fn add_faces(builder: &mut MeshBuilder, mesh: tobj::Mesh) {
    let first = builder.positions.len() as u32;
    builder.positions.extend(mesh.positions.chunks_exact(3).map(Vec3::from_column_slice));
    let indices: Vec<u32> = mesh.indices.iter().map(|index| first + index).collect();
    // tobj lists no sizes when every face is a triangle.
    let mut sizes = mesh.face_arities.iter().copied().chain(std::iter::repeat(3));
    let mut rest = indices.as_slice();
    let mut triangulator = earcut::Earcut::new();
    while let Some((face, after)) = sizes.next().and_then(|size| rest.split_at_checked(size as usize)) {
        rest = after;
        match triangulate(&mut triangulator, &builder.positions, face) {
            Some(triangles) => {
                builder.outline(face);
                builder.triangles.extend(triangles);
            }
            None => builder.convex(face),
        }
    }
}

/// Triangles that cover a polygon, concave or not. A triangle, or a polygon with no area, needs none.
fn triangulate(
    triangulator: &mut earcut::Earcut<f64>,
    positions: &[Vec3],
    face: &[u32],
) -> Option<Vec<[u32; 3]>> {
    if face.len() == 3 {
        return None;
    }
    let corners: Vec<Vec3> =
        face.iter().map(|i| positions[*i as usize] - positions[face[0] as usize]).collect();
    let normal: Vec3 = corners.windows(2).map(|pair| pair[0].cross(&pair[1])).sum();
    // Look along the axis that the polygon faces most.
    let x = (normal.iamax() + 1) % 3;
    let y = (normal.iamax() + 2) % 3;
    let mut cut: Vec<u32> = Vec::new();
    triangulator.earcut(corners.iter().map(|corner| [corner[x], corner[y]]), &[], &mut cut);
    (!cut.is_empty()).then(|| cut.chunks_exact(3).map(|t| [0, 1, 2].map(|i| face[t[i] as usize])).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Mesh, ObjError> {
        parse(text, &Progress::default())
    }

    #[test]
    fn a_concave_polygon_is_covered_exactly() {
        // An L of area 3. A fan from its first corner would spill over the notch.
        let mesh = read("v 2 1 7\nv 1 1 7\nv 1 2 7\nv 0 2 7\nv 0 0 7\nv 2 0 7\nf 1 2 3 4 5 6\n").unwrap();
        let area = |t: &[u32; 3]| {
            let [a, b, c] = mesh.corners_of(*t);
            (b - a).cross(&(c - a)).norm() / 2.0
        };
        assert_eq!(mesh.triangles.iter().map(area).sum::<f64>(), 3.0);
        assert_eq!(mesh.edges.len(), 6);
    }

    #[test]
    fn negative_indices_missing_materials_and_continued_lines() {
        let text = "mtllib gone.mtl\nusemtl red\nv 9 9 9\nv 0 0 0 1 0 0\nv 1000000.125 0 0 # far\nv 0 \\\n 1 0\ng a\nf -3//7 -2/5/1 -1";
        let mesh = read(text).unwrap();
        assert_eq!(mesh.triangles.len(), 1);
        let expected = [Vec3::zeros(), Vec3::x() * 1_000_000.125, Vec3::y()];
        assert_eq!(mesh.corners_of(mesh.triangles[0]), expected);
    }

    #[test]
    fn decimal_commas_map_coordinates_and_a_backslash_after_a_number() {
        let commas = include_str!("../../tests/readings/decimal-commas.obj");
        let house = read(commas).unwrap();
        assert_eq!(house.positions, read(&commas.replace(',', ".")).unwrap().positions);
        assert_eq!(house.bounds.size(), Vec3::new(2.0, 2.125, 1.5));
        let far = read(include_str!("../../tests/readings/far-from-origin.obj")).unwrap();
        assert!((far.bounds.size() - house.bounds.size()).amax() < 1e-6);
        let square = read(include_str!("../../tests/readings/wrapped-line.obj")).unwrap();
        assert_eq!((square.triangles.len(), square.edges.len()), (2, 4));
    }

    #[test]
    fn a_broken_file_names_its_line() {
        for (text, cause) in [
            ("v 0 0 0\nv 1 x 0\nv 0 1 0\nf 1 2 3", "line 2: a vertex needs three"),
            ("v 0 0 0\nv 1 nan 0\nv 0 1 0\nf 1 2 3", "line 2: a vertex needs three"),
            ("v 0 0 0\nv 1 0 0\nv 0 1 0\n\nf 1 2 4\nf 1 2 3", "line 5: there is no vertex 4"),
            ("v 0 0 0\nv 1 0 0\nf -1 -2 -3\nv 0 1 0", "line 3: there is no vertex -3"),
            ("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2", "line 4: a face needs"),
            ("v 0 0 0", "no faces"),
        ] {
            let error = read(text).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }

    #[test]
    fn too_many_triangles_are_refused() {
        let face = format!("f{}\n", " 1".repeat(10_002));
        assert!(read(&face.repeat(501)).unwrap_err().to_string().contains("5,000,000"));
    }
}
