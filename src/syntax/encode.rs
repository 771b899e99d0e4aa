//! Text to bytes, in the way that a file was saved before.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::decode::{Decoding, decode, is_mostly_utf8, unicode_encoding};

/// How a file holds its text.
#[derive(Clone, Copy)]
pub struct FileFormat {
    encoding: &'static Encoding,
    has_mark: bool,
    line_ending: &'static str,
    decoding: Decoding,
}

pub struct Encoded {
    pub bytes: Vec<u8>,
    /// If the file's encoding was only a guess, the name of the one that it now has.
    pub after_a_guess: Option<&'static str>,
}

impl FileFormat {
    pub const PLAIN: FileFormat =
        FileFormat { encoding: UTF_8, has_mark: false, line_ending: "\n", decoding: Decoding::Certain };

    /// There is none for what is not text. Of several line endings, the commonest counts.
    pub fn of(bytes: &[u8]) -> Option<FileFormat> {
        let ((text, decoding), (unicode, mark)) = (decode(bytes).ok()?, unicode_encoding(bytes));
        let encoding = match decoding {
            Decoding::Certain => unicode,
            Decoding::Assumed if is_mostly_utf8(bytes) => UTF_8,
            Decoding::Assumed => WINDOWS_1252,
        };
        let [both, feeds, returns] = ["\r\n", "\n", "\r"].map(|ending| text.matches(ending).count());
        let counts = [("\r", returns - both), ("\r\n", both), ("\n", feeds - both)];
        let (line_ending, _) = counts.into_iter().max_by_key(|(_, count)| *count)?;
        Some(FileFormat { encoding, has_mark: mark > 0, line_ending, decoding })
    }

    /// Text that Windows-1252 cannot hold is written as UTF-8.
    pub fn encode(self, text: &str) -> Encoded {
        let text = format!(
            "{}{}",
            if self.has_mark { "\u{feff}" } else { "" },
            text.replace('\n', self.line_ending)
        );
        let wide = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        let (bytes, used) = match self.encoding.encode(&text) {
            _ if self.encoding == UTF_16LE => (wide(u16::to_le_bytes), UTF_16LE),
            _ if self.encoding == UTF_16BE => (wide(u16::to_be_bytes), UTF_16BE),
            (bytes, used, false) => (bytes.into_owned(), used),
            (_, _, true) => (text.as_bytes().to_vec(), UTF_8),
        };
        Encoded { bytes, after_a_guess: (self.decoding == Decoding::Assumed).then(|| used.name()) }
    }
}
