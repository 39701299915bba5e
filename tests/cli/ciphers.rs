//! `rsa` and `elgamal`, and the care that they take of key files.

use crate::support::Desk;

#[test]
fn keys_are_private_kept_and_exported() {
    let desk = Desk::new();
    desk.run("rsa keygen --p 61 --q 53 --e 17 -o key").ok();
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&desk.path("key").metadata().unwrap()) & 0o777,
        0o600
    );
    let key = desk.read("key");
    desk.run("rsa keygen --bits 64 -o key").fails(2, "--force");
    desk.run("rsa public key -o key")
        .fails(2, "holds a private key");
    assert_eq!(desk.read("key"), key);

    desk.run("rsa public key -o public").ok();
    assert_eq!(desk.run("rsa encrypt public 65").ok(), "2790\n");
    assert!(desk.run("rsa break public").ok().contains("\"d\": \"413\""));
    desk.run("rsa decrypt public 2790").fails(2, "public key");
    desk.run("rsa encrypt key 3233")
        .fails(2, "not below the modulus");
    desk.run("elgamal keygen --p 2").fails(2, "p must be odd");
    desk.run("elgamal encrypt key 5").fails(2, "scheme is rsa");
    desk.run("elgamal keygen --p 97 --curve 2,3 --g 3,7")
        .fails(2, "not on the curve");
}

#[test]
fn keys_are_random_unless_seeded_and_breaking_honours_the_time_limit() {
    let desk = Desk::new();
    for scheme in ["rsa", "elgamal"] {
        let make = |seed: &str| desk.run(&format!("{scheme} keygen --bits 256{seed}")).ok();
        assert_ne!(make(""), make(""));
        assert_eq!(make(" --seed 1"), make(" --seed 1"));
        desk.put("key", make(" --seed 1"))
            .run(&format!("{scheme} break key --timeout 0.1"))
            .fails(3, "time limit");
    }
    for name in ["mine", "theirs"] {
        desk.run(&format!("elgamal keygen --binary 61 -o {name}"))
            .ok();
    }
    assert_eq!(
        desk.run("elgamal agree mine theirs").ok(),
        desk.run("elgamal agree theirs mine").ok()
    );
}

#[test]
fn the_numbers_of_an_exercise_serve_as_a_key() {
    let desk = Desk::new();
    for (arguments, answer) in [
        ("rsa encrypt --n 3233 --e 17 65", "2790"),
        ("rsa encrypt 65 --p 61 --q 53 --d 2753", "2790"),
        ("rsa decrypt --n 3233 --d 2753 2790", "65"),
        ("rsa decrypt --p 61 --q 53 --e 17 2790", "65"),
        // Modulo 23, 5^6 = 8, 5^3 = 10, 10·8^3 = 14 and 19^6 = 2.
        ("elgamal encrypt --p 23 --g 5 --h 8 --k 3 10", "10 14"),
        ("elgamal decrypt --p 23 --secret 6 10 14", "10"),
        ("elgamal agree --p 23 --secret 6 --h 19", "2"),
    ] {
        assert_eq!(desk.run(arguments).ok().trim(), answer, "{arguments}");
    }
    assert_eq!(desk.run("rsa break --n 3233 --e 17").json()["d"], "413");
    assert_eq!(
        desk.run("elgamal break --p 23 --g 5 --h 8").json()["secret"],
        "6"
    );
    assert_eq!(
        desk.run("elgamal keygen --p 23 --secret 6").json()["h"],
        "8"
    );
    for (arguments, cause) in [
        ("rsa encrypt --n 3233 65", "needs --n and --e"),
        ("rsa decrypt --n 3233 --e 17 2790", "rsa break"),
        (
            "rsa decrypt --n 3233 --e 17 --d 11 2790",
            "d does not undo e",
        ),
        (
            "rsa decrypt --n 3235 --p 61 --q 53 --e 17 2790",
            "n is not p times q",
        ),
        ("rsa encrypt key --n 3233 --e 17 65", "only the message"),
        (
            "rsa encrypt --p 61 --q 53 --e 17 --d 5 65",
            "d does not undo e",
        ),
        ("rsa encrypt", "a key file is needed"),
        ("elgamal encrypt --p 23 --h 8 10", "needs --g"),
        (
            "elgamal decrypt --p 23 --g 5 --h 9 --secret 6 10 14",
            "h is not g to the secret power",
        ),
        ("elgamal decrypt --p 23 --g 5 --h 8 10 14", "needs --secret"),
    ] {
        desk.run(arguments).fails(2, cause);
    }
}
