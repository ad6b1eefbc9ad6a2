//! Against the pictures and numbers of Mesa's fixed-function OpenGL and GLU.

use super::*;

fn scenes() -> Vec<PathBuf> {
    let files = std::fs::read_dir(data("reference")).unwrap().map(|entry| entry.unwrap().path());
    let scenes: Vec<PathBuf> = files.filter(|path| path.extension().unwrap() == "toml").collect();
    assert_eq!(scenes.len(), 19);
    scenes
}

/// The share of both pictures' lit pixels that have no lit pixel within one pixel in the other.
fn mismatch(a: &Picture, b: &Picture) -> f64 {
    assert_eq!(a.size, b.size);
    let (width, height) = (a.size.0 as i32, a.size.1 as i32);
    let is_lit = |picture: &Picture, x: i32, y: i32| {
        (0..width).contains(&x)
            && (0..height).contains(&y)
            && picture.pixels[(y * width + x) as usize].iter().any(|c| *c > 96)
    };
    let (mut lit, mut alone) = (0, 0);
    for (one, other) in [(a, b), (b, a)] {
        for (x, y) in (0..width * height).map(|n| (n % width, n / width)).filter(|(x, y)| is_lit(one, *x, *y))
        {
            lit += 1;
            alone += u32::from(!(0..9).any(|n| is_lit(other, x + n % 3 - 1, y + n / 3 - 1)));
        }
    }
    f64::from(alone) / f64::from(lit.max(1))
}

#[test]
fn the_matrices_and_the_window_coordinates_are_opengls() {
    for path in scenes() {
        let (name, expected) = (path.to_str().unwrap(), read_json(&path.with_extension("json")));
        for point in expected["points"].as_array().unwrap() {
            let typed: Vec<String> = numbers(&point["object"]).iter().map(f64::to_string).collect();
            let found = explain(&[name, "--point", &typed.join(",")]);
            for matrix in ["model", "view", "projection"] {
                assert_near(&found["matrices"][matrix], &expected["matrices"][matrix], 1e-4, name);
            }
            // The reference's matrices are floats. For a point almost level with the eye, which lands tens
            // of thousands of pixels away, their rounding alone is more than a hundredth of a pixel.
            let reach = numbers(&point["window"]).iter().fold(0.0, |most: f64, at| most.max(at.abs()));
            assert_near(
                &found["point"]["window"],
                &point["window"],
                if reach < 1e4 { 0.01 } else { 2e-6 * reach },
                name,
            );
        }
    }
}

#[test]
fn the_pictures_are_opengls() {
    for path in scenes() {
        let found = mismatch(
            &Picture::render(&[path.to_str().unwrap()]),
            &Picture::open(&path.with_extension("png")),
        );
        assert!(found < 0.01, "{}: {found}", path.display());
    }
    let [one, another] = ["lab-perspective-array.png", "three-presses-of-3.png"]
        .map(|name| Picture::open(&data("reference").join(name)));
    assert!(mismatch(&one, &another) > 0.2);
}

#[test]
fn the_pixels_preset_is_opengls_to_the_last_pixel() {
    assert_eq!(
        Picture::render(&["--preset", "pixels"]).pixels,
        Picture::open(&data("reference/pixels.png")).pixels
    );
}
