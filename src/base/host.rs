//! What the platform supplies: a clock, and Unicode's tables.

pub use platform::{nfc, seconds};

#[cfg(not(target_arch = "wasm32"))]
mod platform {
    use std::sync::LazyLock;
    use std::time::Instant;

    pub fn nfc(text: &str) -> String {
        unicode_normalization::UnicodeNormalization::nfc(text).collect()
    }

    /// The time since some fixed moment.
    pub fn seconds() -> f64 {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed().as_secs_f64()
    }
}

#[cfg(target_arch = "wasm32")]
mod platform {
    use wasm_bindgen::JsCast;

    /// Every JavaScript host has the tables, so the module need not carry them.
    pub fn nfc(text: &str) -> String {
        js_sys::JsString::from(text).normalize("NFC").into()
    }

    /// The time since some fixed moment. Workers and Node have no `window` to ask for the clock.
    pub fn seconds() -> f64 {
        let clock = js_sys::Reflect::get(&js_sys::global(), &"performance".into());
        let milliseconds = match clock {
            Ok(clock) if clock.is_object() => clock.unchecked_into::<web_sys::Performance>().now(),
            _ => js_sys::Date::now(),
        };
        milliseconds / 1000.0
    }
}
