#![no_main]

libfuzzer_sys::fuzz_target!(init: spinney_checks::stay_on_this_thread(), |data: &[u8]| {
    spinney_checks::recovery(data);
});
