//! The playground's WebAssembly module: a request in JSON goes in, and a reply in JSON comes out.
//! `web/protocol.ts` has their shapes.

mod messages;
mod request;
mod session;

use session::Session;
use std::cell::RefCell;

thread_local! {
    /// The request, and then the reply.
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static SESSION: RefCell<Session> = RefCell::default();
}

/// Gives the buffer this length, and tells where it is.
#[expect(unsafe_code, reason = "an export needs a fixed name")]
#[unsafe(no_mangle)]
pub extern "C" fn playground_buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the request in the buffer by its reply, and tells the length of that.
#[expect(unsafe_code, reason = "an export needs a fixed name")]
#[unsafe(no_mangle)]
pub extern "C" fn playground_answer() -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        let request = request::Request(serde_json::from_slice(buffer).unwrap_or_default());
        *buffer = SESSION.with_borrow_mut(|session| session.answer(&request)).to_string().into();
        buffer.len()
    })
}
