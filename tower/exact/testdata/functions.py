"""Writes functions.tsv with Python's decimal: python3 functions.py [rounds [seed]] > functions.tsv"""
import random
import sys
from decimal import *

MODES = {"half-even": ROUND_HALF_EVEN, "half-up": ROUND_HALF_UP, "half-down": ROUND_HALF_DOWN, "up": ROUND_UP,
         "down": ROUND_DOWN, "ceiling": ROUND_CEILING, "floor": ROUND_FLOOR}
FUNCTIONS = {"Sqrt": Decimal.sqrt, "Exp": Decimal.exp, "Log": Decimal.ln, "Log10": Decimal.log10}
rounds, seed = [int(a) for a in sys.argv[1:]] + [12, 1][len(sys.argv) - 1:]
random.seed(seed)
getcontext().prec = 500  # far past every last place below, and past every cancellation


def row(name, x, y, scale):
    value = x**y if name == "PowRound" else FUNCTIONS[name](x)
    if value.adjusted() + scale > 150:
        return
    mode = random.choice(list(MODES))
    # An exact power may come out a few units off. Cutting 50 digits restores it.
    value = Context(prec=450).plus(value).quantize(Decimal(1).scaleb(-scale), MODES[mode])
    print(name, x, y, scale, mode, value, sep="\t")


def number(digits, low, high):
    """Returns a number of up to that many digits, from 10^low to 10^high in size."""
    x = Decimal(random.randrange(1, 10**random.randint(1, digits)))
    return x.scaleb(random.randint(low, high) - x.adjusted())


def sign():
    return random.choice([1, -1])


def scale():
    return random.choice([0, 2, 18, random.randint(-8, 40), random.randint(60, 110)])


print("# Source: Python's decimal, through functions.py. Columns: function, x, y, scale, mode, result.")
for _ in range(rounds):
    for name in "Sqrt", "Log", "Log10":
        row(name, number(50, -60, 60), 0, scale())
    row("Exp", sign() * number(40, -30, 2), 0, scale())
    row("PowRound", number(30, -3, 3), sign() * number(20, -5, 1), scale())
    row("PowRound", -number(5, -1, 1), Decimal(random.randint(-40, 40)), scale())
    row("Log10", Decimal(10).scaleb(random.randint(-200, 200)), 0, random.randint(-2, 2))

    # Results on a multiple of half a unit, and a hair away from one.
    places = random.randint(-3, 20)
    target = (Decimal(random.randrange(1, 10**random.randint(1, 9))) / 2).scaleb(-places)
    near = Context(prec=random.randint(40, 90)).plus
    hair = 1 + sign() * Decimal(1).scaleb(-random.randint(20, 70))
    q = random.choice([2, 4, 5, 8, 10])
    row("Sqrt", target**2, 0, places)
    row("Sqrt", target**2 * hair, 0, places)
    row("PowRound", target**q, Decimal(1) / q, places)
    row("PowRound", target**q * hair, Decimal(1) / q, places)
    row("PowRound", Decimal(random.choice(["2", "0.5", "0.2", "2.5", "30"]))**q, Decimal(-random.randint(1, 9)) / q, random.randint(0, 8))
    row("Exp", near(target.ln()), 0, places)
    if target < 1000:
        row("Log", near(target.exp()), 0, places)
        row("Log10", near(10**-target), 0, places)
    row("Log", hair, 0, random.choice([1, 2]) * -(hair - 1).adjusted())
