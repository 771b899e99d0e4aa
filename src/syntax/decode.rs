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

pub fn decode(bytes: &[u8]) -> Result<String, Undecodable> {
    match bytes {
        [b'%', b'P', b'D', b'F', b'-', ..] => return Err(Undecodable::Pdf),
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] | [b'{', b'\\', b'r', b't', b'f', ..] => {
            return Err(Undecodable::Document);
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(Undecodable::Utf32),
        _ => {}
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let text =
        text.ok_or(if mark > 0 { Undecodable::Damaged(encoding.name()) } else { Undecodable::Binary })?;
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
    if text.contains('\0') || controls > 8 + text.len() / 32 {
        return Err(Undecodable::Binary);
    }
    // DOS editors end a file with Ctrl-Z.
    Ok(text.trim_end_matches('\x1a').to_owned())
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Programs are mostly ASCII, so in UTF-16 every other byte is mostly zero.
    let mostly_zero =
        |first| bytes.iter().skip(first).step_by(2).filter(|&&b| b == 0).count() * 4 > bytes.len();
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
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
            assert_eq!(decode(bytes).as_deref(), Ok(text));
        }
    }

    #[test]
    fn other_files_are_named() {
        assert_eq!(decode(b"%PDF-1.7"), Err(Undecodable::Pdf));
        assert_eq!(decode(b"PK\x03\x04"), Err(Undecodable::Document));
        assert_eq!(decode(b"\x7fELF\x02\x01\x01\0\0\0\0\0"), Err(Undecodable::Binary));
        assert_eq!(decode(b"\xef\xbb\xbf\xff"), Err(Undecodable::Damaged("UTF-8")));
    }
}
