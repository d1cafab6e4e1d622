//! The thread that encodes and submits a share group's larger batches, in their order.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use super::command::CommandList;
use super::delivery::Delivery;
use crate::gpu::threads::{self, Busy};

/// Emptied lists that wait to be filled again.
const SPARE_LISTS: usize = 2;

/// It runs until it is dropped. The recorder bounds what waits for it.
pub(super) struct Worker {
    orders: Option<Sender<(Delivery, CommandList, Busy)>>,
    spare_lists: Receiver<CommandList>,
    thread: Option<JoinHandle<()>>,
}

impl Worker {
    /// `None` where no thread can be had.
    pub fn start() -> Option<Self> {
        let (orders, received) = mpsc::channel::<(Delivery, CommandList, Busy)>();
        let (emptied, spare_lists) = mpsc::sync_channel(SPARE_LISTS);
        let thread = threads::spawn("stencil-gl worker", move || {
            for (delivery, mut list, _busy) in received {
                delivery.run(&mut list, CommandList::clear);
                let _ = emptied.try_send(list);
            }
        })?;
        Some(Self { orders: Some(orders), spare_lists, thread: Some(thread) })
    }

    /// Takes the work of `list`, whose indices stay valid.
    pub fn deliver(&self, delivery: Delivery, list: &mut CommandList) {
        let mut taken = self.spare_lists.try_recv().unwrap_or_default();
        list.move_work_to(&mut taken);
        let orders = self.orders.as_ref().expect("the worker is not being dropped");
        if let Err(mpsc::SendError((delivery, mut list, _))) = orders.send((delivery, taken, Busy::new())) {
            delivery.run(&mut list, CommandList::clear);
        }
    }
}

impl Drop for Worker {
    /// What it has been given still reaches the queue.
    fn drop(&mut self) {
        self.orders = None;
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}
