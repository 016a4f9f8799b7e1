//! Between offsets in UTF-8 and indices of a Python `str`.

use tdop::TextSize;

const BLOCK_LEN: usize = 64;

/// How many characters start before each block of bytes. It is empty for a text in ASCII.
pub(crate) struct Offsets(Vec<u32>);

impl Offsets {
    pub(crate) fn new(text: &str) -> Self {
        if text.is_ascii() {
            return Offsets(Vec::new());
        }

        let mut before = vec![0];
        for block in text.as_bytes().chunks(BLOCK_LEN) {
            before.push(before[before.len() - 1] + characters(block) as u32);
        }
        Offsets(before)
    }

    pub(crate) fn index(&self, text: &str, offset: TextSize) -> usize {
        let offset = usize::from(offset).min(text.len());
        let block = offset / BLOCK_LEN;

        match self.0.get(block) {
            Some(&before) => {
                before as usize + characters(&text.as_bytes()[block * BLOCK_LEN..offset])
            }
            None => offset,
        }
    }

    /// `None` if `index` is past the end.
    pub(crate) fn offset(&self, text: &str, index: usize) -> Option<TextSize> {
        if self.0.is_empty() {
            return TextSize::try_from(index).ok().filter(|_| index <= text.len());
        }

        let block = self.0.partition_point(|&it| it as usize <= index) - 1;
        let start = (block * BLOCK_LEN).min(text.len());
        let mut starts = (start..=text.len()).filter(|&it| text.is_char_boundary(it));
        starts.nth(index - self.0[block] as usize)?.try_into().ok()
    }
}

/// How many characters start in `bytes`.
fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
