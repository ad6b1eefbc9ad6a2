//! A file's text as characters that any address can hold: zlib, whose checksum shows damage, in base 64.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::LinkError;
use crate::document::file::SIZE_LIMIT;
use crate::support::text::{self, MEGABYTE, TextError};

const BEST_COMPRESSION: u8 = 9;

pub fn pack(text: &str) -> Result<String, LinkError> {
    SIZE_LIMIT.check(text.len())?;
    Ok(URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), BEST_COMPRESSION)))
}

pub fn unpack(packed: &str) -> Result<String, LinkError> {
    let compressed = URL_SAFE_NO_PAD.decode(packed.trim_end_matches('=')).map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_zlib_with_limit(&compressed, (SIZE_LIMIT.megabytes * MEGABYTE) as usize) {
        Ok(bytes) => Ok(text::decode(&bytes)?),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => {
            Err(TextError::TooLarge(SIZE_LIMIT).into())
        }
        Err(_) => Err(LinkError::Damaged),
    }
}
