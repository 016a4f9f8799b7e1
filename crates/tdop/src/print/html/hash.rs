//! The hash by which a Content-Security-Policy allows an inline script or style.

use std::array;

/// `sha256-` and the digest of `content` in Base64.
pub(super) fn source_expression(content: &str) -> String {
    // A browser normalises line endings before it hashes, and a checkout may have CRLF.
    let content = content.replace("\r\n", "\n");
    format!("sha256-{}", base64(&sha256(content.as_bytes())))
}

/// SHA-256, as FIPS 180-4 defines it.
fn sha256(message: &[u8]) -> Vec<u8> {
    let primes: Vec<u32> = (2..).filter(|&n| (2..n).all(|d| n % d != 0)).take(64).collect();
    let constants = array::from_fn(|i| fraction_bits(f64::from(primes[i]).cbrt()));
    let mut state = array::from_fn(|i| fraction_bits(f64::from(primes[i]).sqrt()));

    let mut padded = message.to_vec();
    padded.push(0x80);
    padded.resize((padded.len() + 8).next_multiple_of(64) - 8, 0);
    padded.extend((8 * message.len() as u64).to_be_bytes());

    for block in padded.as_chunks().0 {
        compress(&mut state, &schedule(block), &constants);
    }
    state.into_iter().flat_map(u32::to_be_bytes).collect()
}

/// The first 32 bits after the binary point.
fn fraction_bits(number: f64) -> u32 {
    (number.fract() * 2f64.powi(32)) as u32
}

fn schedule(block: &[u8; 64]) -> [u32; 64] {
    let mut words = [0; 64];
    for (word, bytes) in words.iter_mut().zip(block.as_chunks().0) {
        *word = u32::from_be_bytes(*bytes);
    }

    for i in 16..64 {
        let far = words[i - 15];
        let near = words[i - 2];
        let sigma0 = far.rotate_right(7) ^ far.rotate_right(18) ^ (far >> 3);
        let sigma1 = near.rotate_right(17) ^ near.rotate_right(19) ^ (near >> 10);
        words[i] = sum(&[words[i - 16], sigma0, words[i - 7], sigma1]);
    }
    words
}

fn compress(state: &mut [u32; 8], words: &[u32; 64], constants: &[u32; 64]) {
    let mut working = *state;
    for (&word, &constant) in words.iter().zip(constants) {
        let [a, b, c, d, e, f, g, h] = working;
        let sigma0 = a.rotate_right(2) ^ a.rotate_right(13) ^ a.rotate_right(22);
        let sigma1 = e.rotate_right(6) ^ e.rotate_right(11) ^ e.rotate_right(25);
        let choice = (e & f) ^ (!e & g);
        let majority = (a & b) ^ (a & c) ^ (b & c);
        let mixed = sum(&[h, sigma1, choice, constant, word]);
        working = [sum(&[mixed, sigma0, majority]), a, b, c, sum(&[d, mixed]), e, f, g];
    }

    *state = array::from_fn(|i| state[i].wrapping_add(working[i]));
}

fn sum(words: &[u32]) -> u32 {
    words.iter().copied().fold(0, u32::wrapping_add)
}

fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    let mut text = String::new();
    for chunk in bytes.chunks(3) {
        let bits = chunk.iter().fold(0, |bits, &byte| bits << 8 | usize::from(byte));
        let bits = bits << (8 * (3 - chunk.len()));
        for place in 0..4 {
            let digit = DIGITS[bits >> (18 - 6 * place) & 63];
            text.push(if place <= chunk.len() { digit.into() } else { '=' });
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::source_expression;

    #[test]
    fn agrees_with_hashlib_where_the_padding_needs_another_block() {
        let hash = |len| source_expression(&"x".repeat(len));
        assert_eq!(hash(0), "sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=");
        assert_eq!(hash(55), "sha256-1eKFaDzU78AtAhpcYgFGlJWJAQBdb3HongmJ+sd+QHI=");
        assert_eq!(hash(56), "sha256-BMJiYTcO51QVSdFt7jIMcj4/0UZx5moJmv4KN3wWiI4=");
        assert_eq!(hash(64), "sha256-fOEAlx9k5wAej+WlGXPs3+HO1Cvv5+6NX9YhlQa1OTw=");
    }

    #[test]
    fn line_endings_do_not_count() {
        assert_eq!(source_expression("a\r\nb"), source_expression("a\nb"));
    }
}
