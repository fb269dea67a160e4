//! The envelope of a model file: magic, format version, length and checksum.

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::{Error, Result};

/// The high byte and the line end show up a transfer in text mode.
const MAGIC: &[u8; 8] = b"\x89ADJOIN\n";
/// The newest that this release reads.
const FORMAT_VERSION: u32 = 3;
/// The magic, the version (4 bytes), the payload's length (8) and its CRC-32 (4), little-endian.
const HEADER: usize = 24;

pub(crate) fn seal(version: u32, payload: &[u8]) -> Vec<u8> {
    let version = version.to_le_bytes();
    let length = (payload.len() as u64).to_le_bytes();
    let checksum = crc32fast::hash(payload).to_le_bytes();
    [&MAGIC[..], &version, &length, &checksum, payload].concat()
}

fn number(bytes: &[u8]) -> u64 {
    let bytes = bytes.iter();
    bytes.rfold(0, |high, &byte| high << 8 | u64::from(byte))
}

/// For a file that is known to be whole.
#[cfg(feature = "english")]
pub(super) fn unseal_unchecked(bytes: &[u8]) -> (u32, &[u8]) {
    (number(&bytes[8..12]) as u32, &bytes[HEADER..])
}

/// The format version and the payload.
pub(crate) fn unseal(bytes: &[u8]) -> Result<(u32, &[u8])> {
    if bytes.is_empty() || !bytes.iter().zip(MAGIC).all(|(byte, magic)| byte == magic) {
        return Err(Error::model(
            "this is not an adjoin model; `adjoin train` makes one",
        ));
    }
    let Some((header, payload)) = bytes.split_at_checked(HEADER) else {
        return Err(Error::model("the model is cut short, inside its header"));
    };
    let (version, length) = (number(&header[8..12]), number(&header[12..20]));
    let present = payload.len() as u64;
    let is_intact = u64::from(crc32fast::hash(payload)) == number(&header[20..]);
    let cause = if version > FORMAT_VERSION.into() {
        format!(
            "the model has format version {version}, which is newer than this release reads \
             ({FORMAT_VERSION}); upgrade adjoin"
        )
    } else if version == 0 || present != length && is_intact {
        "the model is damaged: its header is wrong".to_owned()
    } else if present < length {
        format!("the model is cut short: it has {present} of its {length} bytes")
    } else if !is_intact {
        "the model is damaged: its checksum is wrong".to_owned()
    } else {
        return Ok((version as u32, payload));
    };
    Err(Error::model(cause))
}

/// Reads no further than the magic of a file that is not a model, however large it is.
pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>> {
    let mut file = File::open(path)?;
    let mut bytes = Vec::new();
    Read::take(&mut file, MAGIC.len() as u64).read_to_end(&mut bytes)?;
    if bytes == MAGIC {
        file.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn cannot_write(path: &Path, error: std::io::Error) -> Error {
    // The temporary file's name would only confuse.
    let cause = format!("cannot be written: {}", error.kind());
    Error::from(std::io::Error::new(error.kind(), cause)).in_file(path.display())
}

fn temporary_beside(path: &Path) -> std::io::Result<NamedTempFile> {
    if path.is_dir() {
        return Err(std::io::ErrorKind::IsADirectory.into());
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    #[cfg_attr(not(unix), expect(unused_mut))]
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.tempfile_in(folder.unwrap_or(Path::new(".")))
}

/// A device or a pipe, which must be written to and not replaced.
fn is_stream(path: &Path) -> bool {
    path.metadata()
        .is_ok_and(|it| !it.is_file() && !it.is_dir())
}

#[cfg(feature = "cli")]
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    if !is_stream(path) {
        temporary_beside(path).map_err(|error| cannot_write(path, error))?;
    }
    Ok(())
}

/// Whatever goes wrong, the file is either as it was or complete.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        if is_stream(path) {
            return std::fs::write(path, bytes);
        }
        // A link is followed, not replaced.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let mut file = temporary_beside(&path)?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(&path)?;
        Ok(())
    };
    write().map_err(|error| cannot_write(path, error))
}
