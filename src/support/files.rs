//! The one place where text is read in and files are written out.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

pub const MEGABYTE: u64 = 1 << 20;

/// Reads at most `limit` bytes and one more, so that the caller can refuse a longer input at once.
pub fn read_up_to(reader: impl Read, limit: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads a text file of at most `megabytes`. `what` names its kind in the refusal.
pub fn read_text(path: &Path, megabytes: u64, what: &str) -> Result<String, String> {
    let bytes = File::open(path).and_then(|file| read_up_to(file, megabytes * MEGABYTE));
    let bytes = bytes.map_err(|error| format!("cannot be read: {}", cause(&error)))?;
    check_size(bytes.len(), megabytes, what)?;
    decode(&bytes)
}

pub fn check_size(bytes: usize, megabytes: u64, what: &str) -> Result<(), String> {
    if bytes as u64 > megabytes * MEGABYTE {
        return Err(format!("larger than the limit of {megabytes} MB for {what}"));
    }
    Ok(())
}

/// Text in UTF-8, UTF-16 or a legacy code page, with any line ends, as clean text with `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let (text, _, _) = encoding_of(bytes).decode(bytes);
    // Old editors end a file with Ctrl-Z or pad it with zeros.
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        return Err("not a text file".to_owned());
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    // UTF-16 without a mark shows in the zero half of each ASCII character.
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 8 && odd > 4 * even => UTF_16LE,
        (even, odd) if even > start.len() / 8 && even > 4 * odd => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => {
            let mut detector = chardetng::EncodingDetector::new();
            detector.feed(&bytes[..bytes.len().min(2 * MEGABYTE as usize)], true);
            detector.guess(None, false)
        }
    }
}

/// The line, from 1, on which a byte of the text stands.
pub fn line_of(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|byte| *byte == b'\n').count()
}

/// What went wrong, without the system's error number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

/// Writes the whole file or leaves the old one untouched.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), String> {
    write_atomically_with(path, |file| file.write_all(bytes))
}

/// As [`write_atomically`], for content that is made as it is written. It goes to a temporary file
/// in the same folder, which takes the name only when it is complete and on the disk.
pub fn write_atomically_with(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), String> {
    replace(path, write).map_err(|error| format!("cannot write {}: {}", path.display(), cause(&error)))
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // A link keeps pointing at its file, and the file keeps its permissions.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced, only written to. A folder fails here.
        return write(&mut File::create(&target)?);
    }
    if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft =
        tempfile::Builder::new().prefix(".frustum-lab-").make_in(folder, |path| File::create_new(path))?;
    let mut buffered = BufWriter::new(draft.as_file_mut());
    write(&mut buffered)?;
    buffered.flush()?;
    drop(buffered);
    if let Some(old) = existing {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&target).map(drop).map_err(|failure| failure.error)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let clean = "# 카메라를 원점에서 멀리 옮깁니다\nformat = 1\n";
        let windows = clean.replace('\n', "\r\n");
        let little: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            [b"\xef\xbb\xbf", windows.as_bytes()].concat(),
            [b"\xff\xfe", &little[..]].concat(),
            [b"\xfe\xff", &big[..]].concat(),
            little,
            big,
            encoding_rs::EUC_KR.encode(&windows).0.into_owned(),
        ] {
            assert_eq!(decode(&bytes).unwrap(), clean);
        }
        assert!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\0\x01").is_err());
    }

    #[test]
    fn a_write_that_fails_half_way_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("scene.toml");
        write_atomically(&path, b"old").unwrap();
        let error = write_atomically_with(&path, |file| {
            file.write_all(&[b'x'; 100_000])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(error.unwrap_err().contains("no storage space"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
