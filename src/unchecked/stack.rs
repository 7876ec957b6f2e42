//! The stack pointer.

/// Where the stack ends now. AddressSanitizer keeps locals on the heap, so on the processors that
/// fuzzers run on, this reads the stack pointer itself.
#[inline]
pub fn stack_address() -> usize {
    #[cfg(all(
        not(miri),
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_pointer_width = "64"
    ))]
    {
        let address: usize;
        // SAFETY: it copies one register to another.
        unsafe {
            #[cfg(target_arch = "x86_64")]
            core::arch::asm!("mov {}, rsp", out(reg) address, options(nomem, nostack, preserves_flags));
            #[cfg(target_arch = "aarch64")]
            core::arch::asm!("mov {}, sp", out(reg) address, options(nomem, nostack, preserves_flags));
        }
        address
    }
    #[cfg(not(all(
        not(miri),
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_pointer_width = "64"
    )))]
    {
        let local = core::mem::MaybeUninit::<u8>::uninit();
        local.as_ptr() as usize
    }
}
