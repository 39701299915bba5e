"""Has Singular judge `escalier decompose` and `escalier radical` on seeded ideals."""

import itertools
import json
import random
import subprocess

from program import Escalier

CHARACTERISTICS = [0, 0, 0, 32003, 32003, 101, 2, 3]
SECONDS_FOR_SINGULAR = 10

# It prints a word for each fault, and then "judged".
JUDGE = """
LIB "primdec.lib"; option(redSB);
proc inside(ideal a, ideal b) { return(size(reduce(a, std(b))) == 0); }
proc same(ideal a, ideal b) { return(inside(a, b) && inside(b, a)); }
proc match(list a, list b) {
  int i; int j; int found;
  for (i=1; i<=size(a); i++) { for (j=1; j<=size(b); j++) { found = found + same(a[i], b[j]); } }
  return(found == size(a) && found == size(b));
}
int i; list theirs; list parts; ideal whole = 1; ideal reduced = 1;
if (dim(std(I)) >= 0) {
  list D = primdecGTZ(I);
  for (i=1; i<=size(D); i++) { theirs[i] = D[i][2]; reduced = intersect(reduced, D[i][2]); }
  if (!match(minimal, minAssGTZ(I))) { print("minimal-primes"); }
}
if (!match(ourPrimes, theirs)) { print("associated-primes"); }
if (!same(reduced, ourRadical)) { print("radical"); }
for (i=1; i<=size(primaries); i++) {
  whole = intersect(whole, primaries[i]);
  parts = primdecGTZ(primaries[i]);
  if (size(parts) != 1 || !same(parts[1][2], ourPrimes[i])) { print("not-primary"); }
  if (dim(std(primaries[i])) != dimensions[i] || mult(std(primaries[i])) != degrees[i]) {
    print("dimension-or-degree");
  }
  if (size(eliminate(ourPrimes[i], bound[i])) > 0) { print("not-free"); }
}
if (!same(whole, I)) { print("intersection"); }
print("judged"); quit;
"""


def random_polynomial(names: list[str], chance: random.Random) -> str:
    def term() -> str:
        variables = chance.choices(names, k=chance.choice([0, 1, 1, 2, 2, 3]))
        return "*".join([f"({chance.choice([1, 1, -1, -1, 2, -2, 3])})", *variables])

    return "(" + "+".join(term() for _ in range(chance.choice([1, 2, 2, 3]))) + ")"


def random_ideal(names: list[str], chance: random.Random) -> list[str]:
    def some(count: int) -> list[str]:
        return [random_polynomial(names, chance) for _ in range(count)]

    count = chance.randint(2, len(names))
    match chance.randrange(4):
        case 0:
            return some(count)
        case 1:
            return [f"{f}*{g}^{chance.randint(1, 2)}" for f, g in zip(some(count), some(count))]
        case 2:
            return [f"{f}*{g}" for f, g in itertools.product(some(2), some(count))]
        case _:
            # Conjugate components, which no single generator shows.
            f, *others = some(count)
            return [f"{x}^2-{f}*{g}^2" for x, g in zip(names, ["1", *others])]


def check(escalier: Escalier, cases: int) -> None:
    judged = embedded = passed_over = 0
    for seed in itertools.count():
        if judged == cases:
            break
        chance = random.Random(seed)
        p = chance.choice(CHARACTERISTICS)
        names = ["x", "y", "z", "w"][: chance.randint(2, 4)]
        ideal = random_ideal(names, chance)

        answers = [
            json.loads(escalier.run([*command, "--format", "json"], names, p, ideal))
            for command in (["decompose"], ["decompose", "--primary"], ["radical"])
        ]
        minimal, primary = (answer["components"] for answer in answers[:2])
        lists = {
            "minimal": [as_ideal(c["basis"]) for c in minimal],
            "primaries": [as_ideal(c["basis"]) for c in primary],
            "ourPrimes": [as_ideal(c["prime"]) for c in primary],
            "dimensions": [str(c["dimension"]) for c in primary],
            "degrees": [str(c["degree"]) for c in primary],
            "bound": [
                "*".join(["poly(1)", *(x for x in names if x not in c["free_variables"])])
                for c in primary
            ],
        }
        script = f"ring R={p},({','.join(names)}),dp; ideal I={as_ideal(ideal)};"
        script += f"ideal ourRadical={as_ideal(answers[2]['basis'])};"
        script += "".join(f"list {name}=list({','.join(items)});" for name, items in lists.items())
        done = subprocess.run(
            ["timeout", str(SECONDS_FOR_SINGULAR), "Singular", "-q"],
            input=script + JUDGE,
            capture_output=True,
            text=True,
            check=False,
        )
        # In a small characteristic, its own decomposition may end in an error.
        if done.returncode != 0 or "? leaving primdec.lib" in done.stdout:
            passed_over += 1
            continue
        verdict = [line for line in done.stdout.splitlines() if line[:2] not in ("", "//")]
        escalier.require(verdict == ["judged"], f"seed {seed}: {done.stdout}")
        judged += 1
        embedded += len(primary) > len(minimal)
    print(f"{judged} decompositions agree, {embedded} with embedded components;", end=" ")
    print(f"Singular did not finish {passed_over} others")


def as_ideal(polynomials: list[str]) -> str:
    return f"ideal({','.join(polynomials) or 0})"
