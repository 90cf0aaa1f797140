"""The peer of the monte-carlo benchmark: the models of MonteCarloModels.cs in hand-tuned NumPy.

Tuning: NumPy's fastest generator, cache-sized blocks, arithmetic in place, constants folded, and only
the two tails kept for selection. Each line of input, "MODEL TRIALS BLOCK THREADS", is answered by
"SECONDS MEAN U LOW HIGH".
"""
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np

C2 = 14387.768775039337
RELATIVE_VARIANCE = 3 / 121
A = 11 * (1 - 6 * RELATIVE_VARIANCE)
B = C2 / 2 * RELATIVE_VARIANCE


class Model:
    def __init__(self, seed, size):
        self.random = np.random.Generator(np.random.SFC64(seed))
        self.size = size
        self.scratch, self.y, self.emissivity, self.reflected, self.other = np.empty((5, size))

    def normal(self, out, mean, u):
        self.random.standard_normal(out=out)
        out *= u
        if mean:
            out += mean
        return out

    def add_rectangles(self, out, offset, *half_widths):
        for half_width in half_widths:
            self.random.random(out=self.scratch)
            self.scratch *= 2 * half_width
            out += self.scratch
        out += offset - sum(half_widths)

    def add_mean_of_nine(self, out, u):
        t = self.random.standard_t(8, self.size)
        t *= u
        out += t

    def block(self):
        y = self.normal(self.y, 0, 0.015)
        y += self.normal(self.scratch, 0, 0.010)
        self.add_rectangles(y, 180.10, 0.04, 0.05, 0.05, 0.25, 0.07, 0.05, 0.03)
        return y

    def radiation(self):
        y = self.normal(self.y, 0, 0.033)
        y += self.normal(self.scratch, 0, 0.002)
        self.add_mean_of_nine(y, 0.00111)
        self.add_rectangles(y, 34.8789, 0.185, 0.005)
        emissivity = self.normal(self.emissivity, 0, 0.001)
        self.add_rectangles(emissivity, 0.997, 0.00035)
        reflected = signal(self.normal(self.reflected, 21, 1))
        reflected *= np.subtract(1, emissivity, out=self.scratch)

        signal(y)
        y *= self.normal(self.scratch, 0.99, 0.99 * 0.0002)
        y *= self.normal(self.scratch, 1, 0.0003)
        y -= reflected
        y += signal(self.normal(self.other, 21.6, 0.1), 0.01)
        y /= emissivity
        self.add_rectangles(celsius(y), 0, 0.15, 0.02)

        signal(y)
        y *= emissivity
        y += reflected
        y -= signal(self.normal(self.other, 25.478, 0.1), 0.05)
        y *= self.normal(self.scratch, 1 / 0.95, 0.0002 / 0.95)
        y *= self.normal(self.scratch, 1, 0.0003)
        y *= self.normal(self.scratch, 1, 0.0001)
        celsius(y)
        self.add_mean_of_nine(y, -0.00441)
        self.add_rectangles(y, -34.87, 0.005, 0.01)
        return y


def signal(x, factor=1):
    x += 273.15 + B / A
    np.divide(C2 / A, x, out=x)
    np.exp(x, out=x)
    x -= 1
    return np.divide(factor, x, out=x)


def celsius(x):
    np.reciprocal(x, out=x)
    x += 1
    np.log(x, out=x)
    np.divide(C2 / A, x, out=x)
    x -= 273.15 + B / A
    return x


def sample(name, seed, trials, size, centre, below, above):
    draw = getattr(Model(seed, size), name)
    total, squares, lows, highs = 0.0, 0.0, [], []
    for left in range(trials, 0, -size):
        y = draw()[:left]
        lows.append(y[y < below])
        highs.append(y[y > above])
        y -= centre
        total += y.sum()
        squares += np.einsum("i,i", y, y)
    return total, squares, np.concatenate(lows), np.concatenate(highs)


def run(name, trials, size, threads):
    pilot = np.sort(getattr(Model(0, 2000), name)())
    centre, below, above = pilot[1000], pilot[90], pilot[-90]
    with ThreadPoolExecutor(threads) as pool:
        parts = pool.map(lambda i: sample(name, i + 1, (trials + i) // threads, size, centre, below, above), range(threads))
        totals, squares, lows, highs = zip(*parts)
    tail = trials // 40
    mean = sum(totals) / trials
    low = np.partition(np.concatenate(lows), tail - 1)[tail - 1]
    high = np.partition(np.concatenate(highs), -tail)[-tail]
    return centre + mean, (sum(squares) / trials - mean**2) ** 0.5, low, high


for line in sys.stdin:
    model, *numbers = line.split()
    start = time.perf_counter()
    result = run(model, *map(int, numbers))
    print(time.perf_counter() - start, *result, flush=True)
