//! Draws pictures, and keeps the latest one of each pane.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use super::edge_pass::EdgePass;
use super::exposure_pass::{ExposurePass, batches_in_common};
use super::gpu_mesh::GpuMesh;
use super::guide_pass::GuidePass;
use super::limits::Limits;
use super::object_pass::{ObjectPass, Part};
use super::objects::{Draw, DrawState, Gl, GlError, Target, Uniform, VertexArray};
use super::shaders::{Shader, Shaders};
use crate::frame::Mesh;
use crate::views::edges;
use crate::views::exposure::Shot;
use crate::views::picture::{Layer, NearPlaneImage, Pane, Picture, Shading};

const SAMPLES: i32 = 4;
/// Above this, multisampling would take gigabytes, and the steps are too fine to see anyway.
const MAX_SMOOTHED_PIXELS: u64 = 4096 * 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quality {
    /// For a software rasteriser. Nothing is multisampled, and edges are smoothed one by one if they are few.
    Quick,
    Smooth,
}

/// A pane's latest picture and its pixels.
struct Cached {
    picture: Arc<Picture>,
    quality: Quality,
    target: Target,
    multisampled: Option<Target>,
    /// One shot of an exposure and the sum of a batch, or a copy for the smoothing of edges.
    scratch: [Option<Target>; 2],
}

pub struct Renderer {
    gl: Gl,
    pub limits: Limits,
    shaders: Shaders,
    guides: GuidePass,
    edges: EdgePass,
    no_vertices: VertexArray,
    /// The meshes of the cached pictures, by address.
    meshes: HashMap<*const Mesh, GpuMesh>,
    panes: [Option<Cached>; Pane::COUNT],
    /// How many pictures have been drawn, not counting those that were cached.
    pub pictures_drawn: u64,
}

fn needs_smoothing(picture: &Picture) -> bool {
    picture.is_smoothed && picture.layers.iter().any(|layer| layer.shading == Shading::Solid)
}

/// Multisampling would show something that the quick way does not.
fn is_draft_when_quick(picture: &Picture) -> bool {
    let is_finished = !needs_smoothing(picture) || edges::are_few(picture) && edges::are_all_borders(picture);
    !is_finished || picture.near_plane.as_ref().is_some_and(|image| is_draft_when_quick(&image.picture))
}

impl Renderer {
    pub fn new(gl: &Gl) -> Result<Self, GlError> {
        Ok(Self {
            gl: gl.clone(),
            limits: Limits::of(gl)?,
            shaders: Shaders::new(gl),
            guides: GuidePass::new(gl)?,
            edges: EdgePass::new(gl)?,
            no_vertices: VertexArray::new(gl, &[])?,
            meshes: HashMap::new(),
            panes: Default::default(),
            pictures_drawn: 0,
        })
    }

    /// The picture is cached in at least this quality, or in one that is as good for it.
    pub fn has(&self, picture: &Picture, quality: Quality) -> bool {
        let cached = &self.panes[picture.pane as usize];
        cached.as_ref().is_some_and(|cached| {
            (cached.quality >= quality || !is_draft_when_quick(picture)) && *cached.picture == *picture
        })
    }

    /// The picture's pixels. They are drawn only if they are not cached.
    pub fn draw(&mut self, picture: &Arc<Picture>, quality: Quality) -> Result<&Target, GlError> {
        let is_cached = self.has(picture, quality);
        let cached = match self.panes[picture.pane as usize].take() {
            Some(cached) if is_cached => cached,
            earlier => self.draw_over(earlier, picture, quality)?,
        };
        Ok(&self.panes[picture.pane as usize].insert(cached).target)
    }

    /// Uses the earlier picture's targets again if they fit.
    fn draw_over(
        &mut self,
        earlier: Option<Cached>,
        picture: &Arc<Picture>,
        quality: Quality,
    ) -> Result<Cached, GlError> {
        if let Some(image) = &picture.near_plane {
            self.draw(&image.picture, quality)?;
        }
        self.upload_meshes(picture)?;
        let done = earlier.as_ref().map_or(0, |old| batches_in_common(&old.picture, picture));
        let (plain, mut multisampled, mut scratch) =
            earlier.map(|old| (Some(old.target), old.multisampled, old.scratch)).unwrap_or_default();
        let reuse = |old: Option<Target>, samples: i32| {
            Target::reuse(old, &self.gl, picture.size, Some(picture.depth.buffer), samples)
        };
        let plain = reuse(plain, 0)?;
        if done == 0 && picture.exposure.is_some() {
            plain.clear(plain.whole(), [0.0; 3]);
        }
        let is_small = u64::from(picture.size[0]) * u64::from(picture.size[1]) <= MAX_SMOOTHED_PIXELS;
        if let Some(exposure) = &picture.exposure {
            let [shot, sum] = scratch.map(|old| reuse(old, 0));
            let targets = [shot?, sum?];
            for (before, batch) in exposure.batches.iter().enumerate().skip(done) {
                self.expose(picture, batch, &targets)?;
                ExposurePass { picture, no_vertices: &self.no_vertices }.average(
                    &mut self.shaders,
                    &targets[1],
                    before,
                    &plain,
                )?;
            }
            scratch = targets.map(Some);
        } else if quality == Quality::Smooth && needs_smoothing(picture) && is_small {
            let resized = reuse(multisampled.take(), SAMPLES)?;
            let target = multisampled.insert(resized);
            self.draw_with_depth(picture, target, None)?;
            target.copy(&plain, plain.whole());
            plain.bind();
        } else {
            let smooths_edges = needs_smoothing(picture) && edges::are_few(picture) && is_small;
            let copy = |old: Option<Target>| Target::reuse(old, &self.gl, picture.size, None, 0);
            scratch = [smooths_edges.then(|| copy(scratch[0].take())).transpose()?, None];
            self.draw_with_depth(picture, &plain, scratch[0].as_ref())?;
        }
        self.guides.draw(&mut self.shaders, picture, true)?;
        self.gl.flush();
        self.pictures_drawn += 1;
        Ok(Cached { picture: picture.clone(), quality, target: plain, multisampled, scratch })
    }

    fn expose(
        &mut self,
        picture: &Picture,
        batch: &[Shot],
        [drawn, sum]: &[Target; 2],
    ) -> Result<(), GlError> {
        sum.clear(sum.whole(), [0.0; 3]);
        for shot in batch {
            let plain = ExposurePass { picture, no_vertices: &self.no_vertices }.picture_of(shot);
            self.draw_with_depth(&plain, drawn, None)?;
            ExposurePass { picture, no_vertices: &self.no_vertices }.add(
                &mut self.shaders,
                shot,
                drawn,
                sum,
            )?;
        }
        Ok(())
    }

    /// Also frees the meshes that no pane shows any more.
    fn upload_meshes(&mut self, picture: &Picture) -> Result<(), GlError> {
        let pictures = self.panes.iter().flatten().map(|cached| &*cached.picture).chain([picture]);
        let mut earlier = std::mem::take(&mut self.meshes);
        for mesh in pictures.flat_map(|shown| &shown.layers).map(|layer| &layer.object.mesh) {
            if let Entry::Vacant(place) = self.meshes.entry(Arc::as_ptr(mesh)) {
                let uploaded =
                    earlier.remove(place.key()).map_or_else(|| GpuMesh::new(&self.gl, mesh), Ok)?;
                place.insert(uploaded);
            }
        }
        Ok(())
    }

    /// Everything but the guides that lie on top. With a `copy`, the solids' edges are smoothed.
    fn draw_with_depth(
        &mut self,
        picture: &Picture,
        target: &Target,
        copy: Option<&Target>,
    ) -> Result<(), GlError> {
        target.clear(target.whole(), picture.background.floats());
        let farthest = if picture.depth.reversed { 0.0 } else { 1.0 };
        target.clear_depth(farthest, picture.depth_written.unwrap_or(target.whole()));
        let is_outside = picture.pane.is_outside();
        let is_early =
            |layer: &Layer| if is_outside { layer.writes_depth } else { layer.shading == Shading::Solid };
        self.draw_layers(picture, &[Part::Kept, Part::Insides], is_early)?;
        if let Some(copy) = copy {
            self.gl.flush();
            self.edges.draw(&mut self.shaders, picture, target, copy)?;
        }
        self.guides.draw(&mut self.shaders, picture, false)?;
        if let Some(image) = &picture.near_plane {
            self.draw_near_plane(image, target)?;
        }
        // Lines and ghosts come after the picture on the near plane, which would hide them.
        self.draw_layers(picture, &[Part::Kept], |layer| !is_early(layer))?;
        self.draw_layers(picture, &[Part::CutOff], |_| true)
    }

    fn draw_layers(
        &mut self,
        picture: &Picture,
        parts: &[Part],
        is_wanted: impl Fn(&Layer) -> bool,
    ) -> Result<(), GlError> {
        let fitted = &*self.limits.fit(picture);
        let depth_step = self.limits.depth_step(picture.depth.buffer);
        for part in parts {
            for layer in picture.layers.iter().filter(|layer| is_wanted(layer)) {
                let mesh = &self.meshes[&Arc::as_ptr(&layer.object.mesh)];
                ObjectPass { picture: fitted, layer, mesh, no_vertices: &self.no_vertices, depth_step }
                    .draw(&mut self.shaders, *part)?;
            }
        }
        Ok(())
    }

    fn draw_near_plane(&mut self, image: &NearPlaneImage, onto: &Target) -> Result<(), GlError> {
        let Some(Cached { target: source, .. }) = &self.panes[image.picture.pane as usize] else {
            return Ok(());
        };
        let uniforms = [
            ("corners", Uniform::Vectors(image.corners.to_vec())),
            ("viewport", Uniform::Floats(source.in_texture(image.picture.viewport).to_vec())),
            ("opacity", Uniform::Floats(image.opacity.to_vec())),
            (
                "frame",
                Uniform::Floats(
                    [image.frame.floats().map(f64::from).as_slice(), &[image.frame.opacity.into()]].concat(),
                ),
            ),
            ("picture", Uniform::Picture(source)),
        ];
        let has_thin_lines = image.picture.layers.iter().any(|layer| layer.shading != Shading::Solid);
        let samples = if has_thin_lines { "SAMPLES 3" } else { "SAMPLES 2" };
        let state = DrawState::blended(onto.whole(), Some(glow::LEQUAL));
        let draw = Draw::arrays(glow::TRIANGLE_STRIP, &self.no_vertices, 4);
        for variant in ["GLASS", samples] {
            self.shaders.get(Shader::NearPlane, &[(variant, true)])?.draw(&state, &uniforms, &draw);
        }
        Ok(())
    }

    /// See [`ObjectPass::capture`]. It is for the picture's last layer.
    #[cfg(test)]
    pub fn capture(&mut self, picture: &Arc<Picture>) -> Vec<[crate::pipeline::Vec4; 3]> {
        self.draw(picture, Quality::Quick).unwrap().bind();
        let layer = picture.layers.last().unwrap();
        let mesh = &self.meshes[&Arc::as_ptr(&layer.object.mesh)];
        ObjectPass { picture, layer, mesh, no_vertices: &self.no_vertices, depth_step: None }
            .capture(&mut self.shaders)
    }
}
