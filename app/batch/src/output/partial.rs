//! A result while it is being written: `NAME.partial`, and `NAME.resume`, which says how much of that is good.

use crate::Summary;
use crate::row::Chunk;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// How far a job has come.
pub(super) struct Mark {
    /// The plan's fingerprint, and the shard.
    pub job: String,
    /// The first row that is not written, from 0.
    pub row: u64,
    pub bytes: u64,
    pub summary: Summary,
}

pub(super) struct Partial {
    file: File,
    target: PathBuf,
    pub mark: Mark,
    /// When the mark was last saved.
    saved: Instant,
}

fn beside(target: &Path, ending: &str) -> PathBuf {
    let mut name = target.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

/// Gives `take` the bytes of a reader, piece by piece.
pub(super) fn each_piece(reader: impl Read, mut take: impl FnMut(&[u8]) -> io::Result<()>) -> io::Result<()> {
    let mut reader = BufReader::with_capacity(1 << 18, reader);
    loop {
        let piece = reader.fill_buf()?;
        let length = piece.len();
        if length == 0 {
            return Ok(());
        }
        take(piece)?;
        reader.consume(length);
    }
}

impl Mark {
    fn read(path: &Path) -> Option<Self> {
        let mark: Value = serde_json::from_slice(&fs::read(path).ok()?).ok()?;
        let (row, bytes) = (mark["row"].as_u64()?, mark["bytes"].as_u64()?);
        Some(Self { job: mark["job"].as_str()?.into(), row, bytes, summary: Summary::from_json(&mark["summary"])? })
    }
}

impl Partial {
    const BETWEEN_MARKS: Duration = Duration::from_millis(500);

    pub fn open(target: &Path, start: Mark, header: &[u8], resume: bool) -> io::Result<Self> {
        let existing = fs::metadata(target).ok().map(|existing| existing.permissions());
        if existing.as_ref().is_some_and(|existing| existing.readonly()) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        // A link stays a link, and what it points at is replaced.
        let target = target.canonicalize().unwrap_or(target.into());
        let path = beside(&target, ".partial");
        if path.is_symlink() {
            return Err(io::Error::other(format!("{} is a link; remove it", path.display())));
        }
        let mut file = OpenOptions::new().read(true).write(true).create(true).truncate(false).open(&path)?;
        // A file system with no locks, as on some clusters, is no reason to stop.
        if matches!(file.try_lock(), Err(TryLockError::WouldBlock)) || !path.exists() {
            return Err(io::Error::other("another run is writing it"));
        }
        existing.into_iter().try_for_each(|existing| file.set_permissions(existing))?;

        let earlier = Mark::read(&beside(&target, ".resume")).filter(|_| resume);
        if earlier.as_ref().is_some_and(|earlier| earlier.job != start.job) {
            return Err(io::Error::other(format!(
                "{} is of another study, or its files or options have changed since; leave out --resume to start again",
                path.display()
            )));
        }
        let mark = earlier.filter(|earlier| is_whole(&mut file, earlier.bytes)).unwrap_or(start);
        let mut partial = Self { file, target, mark, saved: Instant::now() };
        // The mark goes first, so that it never speaks for bytes of another run.
        partial.save()?;
        // A file that was cut to nothing is sent to the disk as it is closed, on ext4, even if it was empty already.
        if partial.file.metadata()?.len() != partial.mark.bytes {
            partial.file.set_len(partial.mark.bytes)?;
        }
        partial.file.seek(SeekFrom::End(0))?;
        if partial.mark.bytes == 0 {
            partial.file.write_all(header)?;
            partial.mark.bytes = header.len() as u64;
        }
        Ok(partial)
    }

    /// The hash of what is written so far.
    pub fn hash(&mut self) -> io::Result<Sha256> {
        let mut hash = Sha256::new();
        self.file.rewind()?;
        each_piece(&self.file, |piece| {
            hash.update(piece);
            Ok(())
        })?;
        Ok(hash)
    }

    pub fn add(&mut self, chunk: &Chunk) -> io::Result<()> {
        if let Err(error) = self.file.write_all(chunk.text.bytes()) {
            // On a full disk, giving back the broken chunk may make room for the mark.
            let _ = self.file.set_len(self.mark.bytes).and_then(|()| self.save());
            return Err(io::Error::new(error.kind(), format!("{error}; when that is mended, add --resume to go on")));
        }
        (self.mark.row, self.mark.bytes) = (chunk.rows.end, self.mark.bytes + chunk.text.length as u64);
        self.mark.summary.add(&chunk.groups);
        if self.saved.elapsed() > Self::BETWEEN_MARKS { self.save() } else { Ok(()) }
    }

    fn save(&mut self) -> io::Result<()> {
        let (Mark { job, row, bytes, summary }, next) = (&self.mark, beside(&self.target, ".resume.next"));
        let _ = fs::remove_file(&next);
        let text = json!({ "job": job, "row": row, "bytes": bytes, "summary": summary.to_json() }).to_string();
        File::create_new(&next)?.write_all(text.as_bytes())?;
        self.saved = Instant::now();
        fs::rename(next, beside(&self.target, ".resume"))
    }

    pub fn finish(mut self, last: &[u8]) -> io::Result<Summary> {
        self.file.write_all(last)?;
        fs::rename(beside(&self.target, ".partial"), &self.target)?;
        let _ = fs::remove_file(beside(&self.target, ".resume"));
        Ok(self.mark.summary)
    }
}

/// Whether a file still has what its mark says. After a power cut the mark may be ahead of it, or a block of it be zeros.
fn is_whole(file: &mut File, length: u64) -> bool {
    let (mut read, mut last, mut has_zeros) = (0, 0, false);
    let scanned = file.rewind().and_then(|()| {
        each_piece(file.take(length), |piece| {
            (read, last, has_zeros) =
                (read + piece.len() as u64, piece[piece.len() - 1], has_zeros || piece.contains(&0));
            Ok(())
        })
    });
    scanned.is_ok() && read == length && last == b'\n' && !has_zeros
}
