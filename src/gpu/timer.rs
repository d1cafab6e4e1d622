//! Timestamps, for timer queries.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use wgpu::BufferUsages;

use super::{Gpu, Result};

/// Two timestamps, and the way back for them.
pub(crate) struct Timer {
    queries: wgpu::QuerySet,
    resolved: wgpu::Buffer,
    readable: wgpu::Buffer,
    /// The batch that holds the second timestamp.
    batch: u64,
    done: Option<Arc<AtomicBool>>,
}

const BYTES: u64 = 16;

impl Gpu {
    pub fn start_timer(&mut self) -> Result<Timer> {
        self.make_room()?;
        let (label, device) = ("GL timer query", &self.device);
        let descriptor = wgpu::QuerySetDescriptor { label: Some(label), ty: wgpu::QueryType::Timestamp, count: 2 };
        let timer = Timer {
            queries: device.guard(|device| device.create_query_set(&descriptor))?,
            resolved: device.create_buffer(label, BYTES, BufferUsages::QUERY_RESOLVE | BufferUsages::COPY_SRC)?,
            readable: device.create_buffer(label, BYTES, BufferUsages::MAP_READ | BufferUsages::COPY_DST)?,
            batch: 0,
            done: None,
        };
        self.write_timestamp(&timer, 0);
        Ok(timer)
    }

    pub fn stop_timer(&mut self, timer: &mut Timer) {
        self.write_timestamp(timer, 1);
        let (encoder, _) = self.recorder.encoder(&self.device);
        encoder.resolve_query_set(&timer.queries, 0..2, &timer.resolved, 0);
        encoder.copy_buffer_to_buffer(&timer.resolved, 0, &timer.readable, 0, BYTES);
        timer.batch = self.recorder.batch();
    }

    /// An empty pass is the one place for a timestamp that every adapter with timestamps has.
    fn write_timestamp(&mut self, timer: &Timer, index: u32) {
        self.recorder.encoder(&self.device).0.begin_compute_pass(&wgpu::ComputePassDescriptor {
            label: Some("GL timestamp"),
            timestamp_writes: Some(wgpu::ComputePassTimestampWrites {
                query_set: &timer.queries,
                beginning_of_pass_write_index: None,
                end_of_pass_write_index: Some(index),
            }),
        });
    }

    /// Whether the GPU has passed the second timestamp. Asking often enough makes it so.
    pub fn timer_is_done(&mut self, timer: &mut Timer) -> Result<bool> {
        if timer.batch == self.recorder.batch() {
            self.flush()?;
        }
        let done = timer.done.get_or_insert_with(|| {
            let done = Arc::new(AtomicBool::new(false));
            let signal = Arc::clone(&done);
            self.device.queue.on_submitted_work_done(move || signal.store(true, Ordering::Relaxed));
            done
        });
        self.device.poll(wgpu::PollType::Poll)?;
        Ok(done.load(Ordering::Relaxed))
    }

    /// Both timestamps in nanoseconds; waits for them.
    pub fn read_timer(&mut self, timer: &Timer) -> Result<[u64; 2]> {
        self.flush()?;
        let mut ticks = [0u64; 2];
        self.read_buffer(&timer.readable, BYTES, |bytes| ticks = bytemuck::pod_read_unaligned(bytes))?;
        let period = f64::from(self.device.queue.get_timestamp_period());
        Ok(ticks.map(|ticks| (ticks as f64 * period) as u64))
    }
}
