//! Finds the preimages of a few rounds of MiMC over the scalar field of the curve BN254.
//!
//! A round takes x to (x + c)^5 for a constant c. With an unknown for the input of each round, inverting them
//! all is a system of equations of degree five. Its quotient has dimension 5^rounds, which is why the real
//! cipher takes 110 rounds.
//!
//! Reference: Albrecht, Grassi, Rechberger, Roy and Tiessen, "MiMC: efficient encryption and cryptographic
//! hashing with minimal multiplicative complexity" (2016).

use escalier::{
    FiniteField, Grevlex, LargePrimeField, Options, PolynomialRing, Random, Result, Ring,
};

const BN254: &str = "21888242871839275222246405745257275088548364400416034343698204186575808495617";
const ROUNDS: usize = 3;

/// The least exponent that is coprime to p − 1, and so makes a round invertible.
const EXPONENT: u32 = 5;

fn main() -> Result<()> {
    let field = LargePrimeField::new(BN254.parse().expect("these are digits"))?;
    let mut random = Random::from_seed(2016);
    let constants = [(); ROUNDS].map(|()| field.random_element(&mut random));
    let secret = field.random_element(&mut random);
    let round = |x, constant| field.pow(&field.add(&x, constant), EXPONENT.into());
    let image = constants.iter().fold(secret.clone(), round);
    println!("image:    {}", field.format(&image));

    // The unknown x_i enters round i. What leaves it is the next unknown, or the image.
    let ring = PolynomialRing::numbered(field.clone(), "x", ROUNDS, Grevlex)?;
    let outputs = (1..ROUNDS)
        .map(|i| ring.variable(i))
        .chain([ring.constant(image)]);
    let equation = |((i, constant), output)| {
        (ring.variable(i) + ring.constant(constant)).pow(EXPONENT) - output
    };
    let system = ring.ideal(constants.into_iter().enumerate().zip(outputs).map(equation))?;

    for point in system.solutions(&Options::new())? {
        println!("preimage: {}", field.format(&point[0]));
        println!("it is the secret: {}", point[0] == secret);
    }
    Ok(())
}
