//! Many jobs on all threads, with their output in the order of the jobs.
//!
//! Each job writes to a short channel of its own, and the calling thread empties those channels one
//! after another. A job that runs ahead stalls when its channel is full, and a thread stalls when
//! too many jobs await their turn. So memory is bounded however many jobs there are and however
//! much one prints, and a job that prints for ever is still heard.

use std::io::{self, BufWriter, Write};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use crate::message::Message;
use crate::status::Status;

const CHUNK_BYTES: usize = 64 << 10;
const WAITING_CHUNKS_PER_JOB: usize = 32;
const WAITING_JOBS_PER_THREAD: usize = 16;

/// Where one job prints its results and messages.
pub(crate) struct Output(BufWriter<Channel>);

/// Runs `work` on each job and returns the worst status. Each thread calls `new_state` once.
///
/// Fails, and starts no further job, once standard output fails.
pub(crate) fn run<Job: Sync, State>(
    jobs: &[Job],
    new_state: impl Fn() -> State + Sync,
    work: impl Fn(&mut State, &Job, &mut Output) -> io::Result<Status> + Sync,
) -> io::Result<Status> {
    let threads = rayon::current_num_threads().min(jobs.len());
    let (turns, waiting) = sync_channel(threads * WAITING_JOBS_PER_THREAD);
    let queue = Mutex::new(Queue { jobs: jobs.iter(), turns });
    let next_job = || queue.lock().ok()?.next_job();
    std::thread::scope(|scope| {
        for _ in 0..threads {
            std::thread::Builder::new().spawn_scoped(scope, || {
                let mut state = new_state();
                while let Some((job, mut output)) = next_job() {
                    let status = work(&mut state, job, &mut output);
                    if status.and_then(|status| output.send(Piece::End(status))).is_err() {
                        break;
                    }
                }
            })?;
        }
        print_in_turn(waiting, jobs.len())
    })
}

impl Output {
    /// Prints to standard error, after the results written so far.
    pub(crate) fn message(&mut self, message: Message) -> io::Result<()> {
        self.send(Piece::Message(message))
    }

    fn send(&mut self, piece: Piece) -> io::Result<()> {
        self.0.flush()?;
        self.0.get_ref().send(piece)
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

enum Piece {
    Results(Vec<u8>),
    Message(Message),
    End(Status),
}

struct Channel(SyncSender<Piece>);

impl Channel {
    fn send(&self, piece: Piece) -> io::Result<()> {
        self.0.send(piece).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

impl Write for Channel {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let chunk = &bytes[..bytes.len().min(CHUNK_BYTES)];
        self.send(Piece::Results(chunk.to_vec()))?;
        Ok(chunk.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Hands out jobs. Taking a job and joining the line are one step, which is what keeps the order.
struct Queue<'j, Job> {
    jobs: std::slice::Iter<'j, Job>,
    turns: SyncSender<Receiver<Piece>>,
}

impl<'j, Job> Queue<'j, Job> {
    fn next_job(&mut self) -> Option<(&'j Job, Output)> {
        let job = self.jobs.next()?;
        let (sender, receiver) = sync_channel(WAITING_CHUNKS_PER_JOB);
        self.turns.send(receiver).ok()?;
        Some((job, Output(BufWriter::with_capacity(CHUNK_BYTES, Channel(sender)))))
    }
}

/// Takes `waiting` by value: dropping it is what stops the threads after a failure.
fn print_in_turn(waiting: Receiver<Receiver<Piece>>, job_count: usize) -> io::Result<Status> {
    let mut worst = Status::Success;
    for pieces in waiting.iter().take(job_count) {
        worst = worst.max(print_job(&pieces)?);
    }
    Ok(worst)
}

fn print_job(pieces: &Receiver<Piece>) -> io::Result<Status> {
    let mut stdout = io::stdout().lock();
    loop {
        match pieces.recv().map_err(|_| io::Error::other("a thread died"))? {
            Piece::Results(bytes) => stdout.write_all(&bytes)?,
            Piece::Message(message) => message.print(),
            Piece::End(status) => return stdout.flush().map(|()| status),
        }
    }
}
