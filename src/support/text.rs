//! Turns the bytes of a file or a stream into clean text.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

pub const MEGABYTE: u64 = 1 << 20;

#[derive(Debug, thiserror::Error)]
pub enum TextError {
    #[error("cannot be read: {}", cause(.0))]
    Unreadable(#[from] io::Error),
    #[error("larger than the limit of {} MB for {}", .0.megabytes, .0.what)]
    TooLarge(SizeLimit),
    #[error("not a text file")]
    NotText,
}

#[derive(Clone, Copy, Debug)]
pub struct SizeLimit {
    pub megabytes: u64,
    /// The kind of text that it is for.
    pub what: &'static str,
}

impl SizeLimit {
    pub fn check(self, bytes: usize) -> Result<(), TextError> {
        if bytes as u64 > self.megabytes * MEGABYTE { Err(TextError::TooLarge(self)) } else { Ok(()) }
    }
}

/// Reads only one byte past the limit, so an endless stream is refused too.
pub fn read(stream: impl Read, limit: SizeLimit) -> Result<String, TextError> {
    let mut bytes: Vec<u8> = Vec::new();
    stream.take(limit.megabytes * MEGABYTE + 1).read_to_end(&mut bytes)?;
    limit.check(bytes.len())?;
    decode(&bytes)
}

/// Text in UTF-8, UTF-16 or a legacy code page, with any line ends, as clean text with `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, TextError> {
    let (text, _, _) = encoding_of(bytes).decode(bytes);
    // Old editors end a file with Ctrl-Z or pad it with zeros.
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        return Err(TextError::NotText);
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
}
