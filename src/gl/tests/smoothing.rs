//! The two ways to smooth edges, against a picture that was drawn eight times as large.

use super::*;

/// The root of the mean squared difference, in levels of 255.
fn error(image: &Image, truth: &[[f64; 3]]) -> f64 {
    let squares =
        image.pixels.iter().zip(truth).flat_map(|(a, b)| (0..3).map(|c| (f64::from(a[c]) - b[c]).powi(2)));
    (squares.sum::<f64>() / (3 * truth.len()) as f64).sqrt()
}

fn truth(picture: &Picture) -> Vec<[f64; 3]> {
    let large = Picture {
        size: picture.size.map(|side| 8 * side),
        viewport: picture.viewport.map(|pixels| 8 * pixels),
        is_smoothed: false,
        ..picture.clone()
    };
    let pixels = Rig::new().draw(&Arc::new(large)).pixels;
    let [width, height] = picture.size.map(|side| side as usize);
    let mean = |x: usize, y: usize, c: usize| {
        (0..64).map(|n| f64::from(pixels[(8 * y + n / 8) * 8 * width + 8 * x + n % 8][c])).sum::<f64>() / 64.0
    };
    (0..width * height).map(|n| [0, 1, 2].map(|c| mean(n % width, n / width, c))).collect()
}

#[test]
fn the_quick_way_smooths_cubes_as_well_as_multisampling() {
    let small = "window.width=400 window.height=400";
    let pictures = [
        camera_picture(&scene("default", small)),
        camera_picture(&scene("default", &format!("{small} projection.near=8 projection.far=10"))),
        camera_picture(&scene("slides-ortho", small)),
        camera_picture(&scene(
            "lab-perspective",
            &format!("{small} model.style=solid model.rotate=10,20,30"),
        )),
        outside_picture(&scene("default", ""), 1.0, ViewDirection::Angled).0,
        outside_picture(&scene("default", ""), 4.0, ViewDirection::Angled).0,
    ];
    for (number, picture) in pictures.iter().enumerate() {
        let truth = truth(picture);
        let stepped = error(
            &Rig::new().draw(&Arc::new(Picture { is_smoothed: false, ..Picture::clone(picture) })),
            &truth,
        );
        let [quick, multisampled] = [Quality::Quick, Quality::Smooth]
            .map(|quality| error(&Rig::new().renderer.draw(picture, quality).unwrap().read(), &truth));
        println!("{number}: stepped {stepped:.2}, quick {quick:.2}, multisampled {multisampled:.2}");
        assert!(quick < multisampled && multisampled < 0.6 * stepped, "{number}");
    }
}
