//! Bytes to text, for files as people save them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// What a file is, when it is not a program's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undecodable {
    Pdf,
    Document,
    Utf32,
    Damaged(&'static str),
    Binary,
}

/// Whether the bytes said what encoding they are in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoding {
    Certain,
    /// They were not Unicode, so Windows-1252 was assumed.
    Assumed,
}

pub fn decode(bytes: &[u8]) -> Result<(String, Decoding), Undecodable> {
    match bytes {
        [b'%', b'P', b'D', b'F', b'-', ..] => return Err(Undecodable::Pdf),
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] | [b'{', b'\\', b'r', b't', b'f', ..] => {
            return Err(Undecodable::Document);
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(Undecodable::Utf32),
        _ => {}
    }
    let (encoding, mark) = unicode_encoding(bytes);
    let (text, decoding) = match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..])
    {
        Some(text) => (text.into_owned(), Decoding::Certain),
        None if mark > 0 => return Err(Undecodable::Damaged(encoding.name())),
        None => (legacy(bytes), Decoding::Assumed),
    };
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
    if text.contains('\0') || controls > 8 + text.len() / 32 {
        return Err(Undecodable::Binary);
    }
    // DOS editors end a file with Ctrl-Z.
    Ok((text.trim_end_matches('\x1a').to_owned(), decoding))
}

/// The one that the bytes are in if they are Unicode, and the length of their byte-order mark.
pub(super) fn unicode_encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0))
}

pub(super) fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let valid = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    valid > bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Programs are mostly ASCII, so in UTF-16 every other byte is mostly zero.
    let mostly_zero =
        |first| bytes.iter().skip(first).step_by(2).filter(|&&b| b == 0).count() * 4 > bytes.len();
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else {
        UTF_8
    }
}

/// Windows-1252: all of it or, in a file that is mostly UTF-8, only the bytes that are not.
fn legacy(bytes: &[u8]) -> String {
    let windows = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    if is_mostly_utf8(bytes) {
        bytes.utf8_chunks().map(|chunk| chunk.valid().to_owned() + &windows(chunk.invalid())).collect()
    } else {
        windows(bytes).into_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "let año = 1";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let marked = [&[0xfe, 0xff], &big[..]].concat();
        for bytes in
            [text.as_bytes(), b"\xef\xbb\xbflet a\xc3\xb1o = 1", b"let a\xf1o = 1", &little, &big, &marked]
        {
            assert_eq!(decode(bytes).unwrap().0, text);
        }
        assert_eq!(decode(b"\xce\xbbx. a\xc3\xb1o a\xf1o"), Ok(("λx. año año".into(), Decoding::Assumed)));
    }

    #[test]
    fn other_files_are_named() {
        assert_eq!(decode(b"%PDF-1.7"), Err(Undecodable::Pdf));
        assert_eq!(decode(b"PK\x03\x04"), Err(Undecodable::Document));
        assert_eq!(decode(b"\x7fELF\x02\x01\x01\0\0\0\0\0"), Err(Undecodable::Binary));
        assert_eq!(decode(b"\xef\xbb\xbf\xff"), Err(Undecodable::Damaged("UTF-8")));
    }
}
