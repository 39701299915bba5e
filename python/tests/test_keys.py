import os

import pytest

import escalier
from escalier import elgamal, rsa


def test_the_textbook_rsa_key():
    key = rsa.PrivateKey(61, 53, 17)
    assert (key.n, key.d, key.encrypt(65), key.decrypt(2790)) == (3233, 413, 2790, 65)
    assert rsa.decrypt(3233, 413, 2790) == 65
    broken = rsa.PublicKey(3233, 17).break_by_factoring()
    assert {broken.p, broken.q} == {61, 53} and broken.public == key.public


def test_keys_are_random_unless_seeded():
    key = rsa.PrivateKey.generate(256, seed=1)
    assert key.n.bit_length() == 256 and key.encrypt(42) == pow(42, key.e, key.n)
    assert key == rsa.PrivateKey.generate(256, seed=1)
    with escalier.options(seed=1):
        assert rsa.PrivateKey.generate(256) != rsa.PrivateKey.generate(256)


def test_the_textbook_elgamal_key():
    key = elgamal.PrivateKey(p=23, g=5, secret=6)
    assert key.h == 8 and key.public == elgamal.PublicKey(5, 8, p=23)
    assert key.encrypt(10, k=3) == (10, 14) and key.decrypt((10, 14)) == 10
    assert key.shared_secret(elgamal.PublicKey(5, 19, p=23)) == 2


@pytest.mark.parametrize("group", [{"bits": 24}, {"binary": 17}, {"p": 1000003, "curve": (-3, 5)}])
def test_elgamal_in_each_group(group):
    key = elgamal.PrivateKey(**group, seed=5)
    ciphertext = key.public.encrypt(42)
    assert key.decrypt(ciphertext) == key.public.break_by_logarithm().decrypt(ciphertext) == 42


def test_the_keys_of_release_1_open(root):
    stored = root / "tests/stored"
    key = rsa.PrivateKey.read(stored / "rsa-v1.json")
    assert key.p * key.q == rsa.PublicKey.read(stored / "rsa-v1.json").n
    for name in ["binary", "curve", "prime"]:
        key = elgamal.PrivateKey.read(stored / f"elgamal-{name}-v1.json")
        assert key.decrypt(key.encrypt(3)) == 3
    with pytest.raises(escalier.InvalidKeyError):
        rsa.PrivateKey.read(stored / "rsa-public-v1.json")


def test_a_saved_key_is_private_and_replaces_no_file(tmp_path):
    key = rsa.PrivateKey(61, 53)
    path = tmp_path / "key.json"
    key.save(path)
    with pytest.raises(FileExistsError):
        key.public.save(path)
    assert rsa.PrivateKey.read(path) == key
    assert os.name != "posix" or path.stat().st_mode & 0o077 == 0
