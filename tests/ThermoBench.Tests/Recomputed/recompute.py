"""Recomputes a demonstration's results from its job files and raw readings, with none of ThermoBench's code.

usage: recompute.py JOB FOLDER DATA
FOLDER is what `thermobench demo` wrote. DATA holds NIST's thermocouple tables and the ITS-90's coefficients.
It knows only what the demonstrations use. Python 3.11 or later, and nothing else.
"""
import csv
import json
import math
import re
import sys
import tomllib
from fractions import Fraction
from pathlib import Path
from statistics import fmean as mean, stdev

JOB, FOLDER, DATA = map(Path, sys.argv[1:])
R3, R12 = math.sqrt(3), math.sqrt(12)
SCALES = {"mK": 1e-3, "mohm": 1e-3, "µV": 1e-3, "uV": 1e-3, "ppm": 1e-6}
job = tomllib.loads(JOB.read_text("utf-8"))
results = [json.loads(path.read_text("utf-8")) for path in sorted([*FOLDER.glob("result.json"), *FOLDER.glob("[0-9]*/result.json")])]
worst = {}


def value(text):
    """In K, °C, Ω, mV, mm, µm or mA."""
    number, unit = text.split(" ", 1)
    return float(number) * SCALES.get(unit, 1)


def table(entry):
    return tomllib.loads((JOB.parent / entry).read_text("utf-8")) if isinstance(entry, str) else entry


def read_windows():
    found = {}
    with open(FOLDER / "readings.csv", encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            if row["test"] and not row["rejected"]:
                window = found.setdefault((row["test"], float(row["setpoint (°C)"]), row["position"].lstrip("'"), row["window"]), {})
                for heading, cell in row.items():
                    if cell and heading.endswith(")"):
                        window.setdefault(heading.split(" (")[0], []).append(float(cell))
    return found


WINDOWS = read_windows()


def windows(test, setpoint=None):
    return [(key[2], window) for key, window in WINDOWS.items() if key[0] == test and setpoint in (None, key[1])]


def agree(what, ours, theirs, uncertainty):
    worst[what] = max(worst.get(what, 0), abs(ours - theirs) / uncertainty)


def agree_at(point, deviation, u):
    agree("deviation", deviation, point["deviation"], u)
    agree("U", 2 * u, point["expandedUncertainty"], u)


def solve(function, target, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < target else (low, middle)
    return low


def slope(function, x, step=1e-3):
    return (function(x + step) - function(x - step)) / (2 * step)


def interpolate(rows, x):
    (x0, y0), (x1, y1) = next((pair for pair in zip(rows, rows[1:]) if x <= pair[1][0]), rows[-2:])
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def profile(entry, t):
    return value(entry) if isinstance(entry, str) else interpolate([(value(row["at"]), value(row["value"])) for row in entry], t)


def polynomial(coefficients):
    return lambda x: sum(c * x ** i for i, c in enumerate(coefficients))


def least_squares(rows, ys):
    """The normal equations in exact arithmetic."""
    rows = [[Fraction(x) for x in [*row, y]] for row, y in zip(rows, ys)]
    n = len(rows[0]) - 1
    m = [[sum(row[i] * row[j] for row in rows) for j in range(n + 1)] for i in range(n)]
    for i in range(n):
        m = [[a / m[i][i] for a in row] if k == i else [a - row[i] * b / m[i][i] for a, b in zip(row, m[i])] for k, row in enumerate(m)]
    return [float(row[n]) for row in m]


def parabola(xs, ys):
    return polynomial(least_squares([[1, x, x * x] for x in xs], ys))


def nist(letter):
    """The piece of a reference function that holds from 0 °C to 1000 °C, in mV."""
    text = (DATA / f"thermocouples/type_{letter.lower()}.tab").read_text("latin-1").split("name: reference function")[1]
    piece = next(found for found in re.finditer(r"range:\s*(\S+),\s*(\S+),\s*(\d+)", text) if float(found[2]) > 1000)
    return polynomial([float(word) for word in text[piece.end():].split()[:int(piece[3]) + 1]])


def curve(thermometer):
    """Above 0 °C."""
    sensor, k = thermometer["sensor"], thermometer.get("coefficients", {})
    if sensor in ("CVD", "Pt100"):
        r0, a, b = (value(k["R0"]), k["A"], k["B"]) if k else (100, 3.9083e-3, -5.775e-7)
        return lambda t: r0 * (1 + a * t + b * t * t)
    reference, deviation = nist(sensor), polynomial(k.get("deviation", []))
    return lambda t: reference(t) + deviation(t) / 1000


def readout_terms(readout, signal, per_kelvin):
    """Standard uncertainties in the signal's unit: those that every point shares, and those drawn anew at each."""
    step = {"max31865": 430 / 32768, "ads1115": 256 / 32768}.get(readout["front_end"]) or value(readout["resolution"])
    certificate = readout["certificate"]
    shared = [value(certificate["uncertainty"]) / certificate["k"], value(readout.get("gain", "0 ppm")) * signal / R3]
    shared += [value(entry) / R3 for entry in (certificate.get("drift"), readout.get("offset"), readout.get("non_linearity")) if entry]
    current, duty = (2000 / 530, 0.1) if readout["front_end"] == "max31865" else (value(readout.get("current", "0 mA")), 1)
    shared.append(0.05 * current ** 2 * signal / 1000 * duty * per_kelvin / R3)
    return [*shared, step / R12], [value(readout.get("noise", "0 K"))]


def certificate_terms(thermometer):
    certificate = thermometer["certificate"]
    return [value(certificate["uncertainty"]) / certificate["k"], value(certificate["drift"]) / R3]


def block():
    """DKD-R 5-4 §3, §4.2 and §6; EURAMET cg-13 §3, §4.2.2 and §4.3."""
    dkd = job["procedure"] == "dkd-r-5-4"
    thermometer = table(job["reference"]["thermometer"])
    curves = {"reference": curve(thermometer), "monitor": curve(job["monitor"]["thermometer"])}

    def celsius(window, channel="reference"):
        return [solve(curves[channel], ohms, 0, 500) for ohms in window[channel]]

    def effect(test, t):
        if test == "stability":
            values = celsius(windows(test, t)[0][1])
            return (max(values) - min(values)) / (R12 if dkd else R3)
        found = [(position, mean(celsius(w)) - mean(w["indication"] if test == "loading" else celsius(w, "monitor"))) for position, w in windows(test, t)]
        values = [(d + found[0][1]) / 2 if position == "exchanged" else d for position, d in found]
        return (max(values) - min(values)) / (R12 if dkd and len(values) >= 3 else R3)

    tests = ["axial", "borings", "loading", "stability", *([] if dkd else ["conduction"])]
    effects = [[(t, effect(test, t)) for t in sorted({key[1] for key in WINDOWS if key[0] == test})] for test in tests]

    # What was measured at the top alone is constant down to ambient.
    effects = [rows if len(rows) > 1 else [(0, rows[0][1]), *rows] for rows in effects]
    indications, deviations = [], []
    for t, point in zip(map(value, job["points"]), results[0]["points"], strict=True):
        series = [windows(test, t)[0][1] for test in ("rising", "falling")]
        up, down = (mean(w["indication"]) - mean(celsius(w)) for w in series)
        per_kelvin = slope(curves["reference"], t)
        readout = [u / per_kelvin for part in readout_terms(table(job["reference"]["readout"]), curves["reference"](t), per_kelvin) for u in part]
        scatter = [stdev(celsius(w)) / math.sqrt(len(w["reference"])) / 2 for w in series]
        terms = {test: interpolate(rows, t) for test, rows in zip(tests, effects)}

        # A series counts as the stability if it swings by more than the test did and a step of the readout.
        swing, divisor = max(max(celsius(w)) - min(celsius(w)) for w in series), R12 if dkd else R3
        if swing > terms["stability"] * divisor + 1.1 * readout[-2] * R12:
            terms["stability"] = swing / divisor
        u = math.hypot(*certificate_terms(thermometer), *readout, *scatter, value(job["block"]["resolution"]) / R12, (up - down) / R12, *terms.values())
        agree_at(point, (up + down) / 2, u)
        indications.append(mean(mean(w["indication"]) for w in series))
        deviations.append((up + down) / 2)
    for t in indications:
        agree("curve", parabola(indications, deviations)(t), polynomial(results[0]["equation"]["coefficients"])(t), u)


def its90(ts, ohms):
    """Sub-range 8: R = Rtpw (Wr + a (W − 1) + b (W − 1)²), with W from the Rtpw found so far."""
    with open(DATA / "prt/its90-reference-coefficients.csv", encoding="utf-8") as file:
        reference = polynomial([float(row["value"]) for row in csv.DictReader(file) if row["set"] == "C"])
    rtpw = 100
    for _ in range(50):
        rtpw, a, b = least_squares([[reference((t - 481) / 481), r / rtpw - 1, (r / rtpw - 1) ** 2] for t, r in zip(ts, ohms)], ohms)
    return lambda t: rtpw * solve(lambda w: w - (a * (w - 1) + b * (w - 1) ** 2) / rtpw, reference((t - 481) / 481), 0.9, 3)


def comparison():
    """CEM TH-003 equations 1, 2 and 5 to 8, §5.4 and §6.1, item 4."""
    couples = job["procedure"] == "cem-th-003"
    scale, points = 1000 if couples else 1, [value(t) for t in job["points"]]

    def signals(window, channel):
        return [reading - (mean(windows("short-circuit")[0][1][channel]) if couples else 0) for reading in window[channel]]

    def circuit(function):
        return [value(job["circuit"]["residual_emf"]) / R3, value(job["circuit"]["switch_emf"]) / R3, value(job["junction"]["variation"]) / R3 * slope(function, 0)] if couples else []

    for number, (probe, result) in enumerate(zip(job["probe"], results, strict=True), 1):
        nominal = curve(probe["thermometer"])

        def cycle(test, t):
            window = windows(test, t)[0][1]
            tx = mean(mean(solve(curve(table(entry["thermometer"])), s, 0, 1060) for s in signals(window, f"reference {i}")) for i, entry in enumerate(job["reference"], 1))
            return tx, mean(signals(window, f"probe {number}")) - nominal(tx)

        found = [cycle("point", t) for t in points]
        repeats = {key[1]: cycle("repeat", key[1]) for key in WINDOWS if key[0] == "repeat"}
        hysteresis = max((abs(d - found[points.index(t)][1]) / slope(nominal, t) for t, (_, d) in repeats.items()), default=0)
        budgets = []
        for t, (tx, deviation), point in zip(points, found, result["points"], strict=True):
            ct = slope(nominal, t)
            shared, fresh = readout_terms(table(probe["readout"]), nominal(t), ct)
            shared += [*circuit(nominal), hysteresis * ct / R3, 0.2 * max(2.5, 0.0075 * t) * ct if couples else 0]
            ct = slope(nominal, tx)
            for entry in job["reference"]:
                function = curve(thermometer := table(entry["thermometer"]))
                own, anew = readout_terms(table(entry["readout"]), function(t), per_kelvin := slope(function, t))
                shared += [ct * u / 2 for u in certificate_terms(thermometer)] + [ct * u / per_kelvin / 2 for u in own + circuit(function)]
                fresh += [ct * u / per_kelvin / 2 for u in anew]
            shared.append(ct * profile(job["medium"]["uniformity"], t) / R3)
            fresh.append(ct * profile(job["medium"]["stability"], t) / R3)
            agree_at(point, scale * deviation, scale * math.hypot(*shared, *fresh))
            budgets.append((shared, fresh))

        kind = probe.get("fit", "polynomial")
        if kind in ("cvd", "its-90"):
            found += repeats.values()
            budgets += [budgets[points.index(t)] for t in repeats]
        ts, deviations = zip(*found)

        def fit(ds):
            if kind == "its-90":
                whole = its90(ts, [nominal(t) + d for t, d in zip(ts, ds)])
                return lambda t: whole(t) - nominal(t)
            return parabola(ts, ds) if kind != "table" else lambda t: interpolate(list(zip(ts, ds)), t)

        fitted = fit(deviations)
        if kind == "table":
            lack = max(abs(least_squares([[1, x, x * x] for x in ts[i:i + 3]], deviations[i:i + 3])[2]) * max(ts[i + 1] - ts[i], ts[i + 2] - ts[i + 1]) ** 2 / 4 / slope(nominal, ts[i + 1]) for i in range(len(ts) - 2))
        else:
            lack = max(abs(d - fitted(t)) / slope(nominal, t) for t, d in found)
        nudged = [fit([d + 1e-4 * (i == j) for j, d in enumerate(deviations)]) for i in range(len(ts))]
        for row in result["fit"]["table"]:
            t = row["celsius"]
            weights = [(other(t) - fitted(t)) / 1e-4 for other in nudged]
            shared = [sum(w * u for w, u in zip(weights, term)) for term in zip(*(budget[0] for budget in budgets))]
            u = scale * math.hypot(*shared, *(w * math.hypot(*budget[1]) for w, budget in zip(weights, budgets)), lack * slope(nominal, t))
            agree("curve", scale * fitted(t), row["deviation"], u)
            agree("U of the curve", 2 * u, row["expandedUncertainty"], u)


def radiation():
    """INM guide, equations 4, 10, 37 and 49 to 56. The bands are equal, so the source's emissivity drops out."""
    c2, source, instrument, reference = 14387.7688, table(job["source"]), job["instrument"], job["reference"]
    (low, high), room, swing = map(value, instrument["band"]), value(job["ambient"]["temperature"]), value(job["ambient"]["variation"]) / R3
    simpson = [(low + (high - low) * i / 100, 1 if i in (0, 100) else 4 if i % 2 else 2) for i in range(101)]

    def signal(t):
        return sum(weight / wavelength ** 5 / math.expm1(c2 / wavelength / (t + 273.15)) for wavelength, weight in simpson)

    def expected(shown, its_detector, detector):
        e, ep = instrument["emissivity"], reference["emissivity"]
        return solve(signal, (ep * signal(shown) - (1 - e) * signal(detector) + (1 - ep) * signal(its_detector)) / e, -50, 500)

    def factor(t):
        return signal(t) / slope(signal, t)

    apertures = [(value(position), signal(mean(w["indication"])) - signal(room)) for position, w in windows("size-of-source")]
    widest, whole = max(apertures)

    def fit(n):
        [a] = least_squares([[d ** n - widest ** n] for d, _ in apertures], [s / whole - 1 for _, s in apertures])
        return sum((a * (d ** n - widest ** n) + 1 - s / whole) ** 2 for d, s in apertures), a, n

    best = fit(-1.05)
    for step in (0.1, 1e-3, 1e-5):
        best = min(fit(best[2] + i * step) for i in range(-69, 31 if step == 0.1 else 70))
    for t, point in zip(map(value, job["points"]), results[0]["points"], strict=True):
        window = windows("comparison", t)[0][1]
        shown, its_detector, indication = (mean(window[channel]) for channel in ("reference", "reference detector", "indication"))
        of_reference = math.hypot(
            stdev(window["reference"]) / math.sqrt(len(window["reference"])), *certificate_terms(table(reference["thermometer"])),
            value(reference["interpolation"]["uncertainty"]), profile(source["uniformity"], t) / R3, max(profile(source["stability"], t), (max(window["reference"]) - min(window["reference"])) / 2) / R3)
        contrast = abs(signal(indication) - signal(room)) / slope(signal, indication)
        size = best[1] * best[2] * widest ** best[2] * math.hypot((1 + 1e-5 * (t - 20)) * 0.01, (t - 20) * 0.25e-5, 1e-5)
        u = math.hypot(
            of_reference * slope(lambda x: expected(x, its_detector, room), shown), 0.1 * slope(lambda x: expected(shown, x, room), its_detector),
            swing * slope(lambda x: expected(shown, its_detector, x), room), stdev(window["indication"]) / math.sqrt(len(window["indication"])),
            value(instrument["resolution"]) / R12, size * max(factor(indication) / math.sqrt(2), contrast),
            1e-3 * swing * contrast, 3e-4 * max(factor(indication), contrast))
        agree_at(point, indication - expected(shown, its_detector, room), u)


def channel():
    for entry, standard, result in zip(job["channels"], job["standards"], results, strict=True):
        step, scale = {"max31865": (430 / 32768, 1), "ads1115": (256 / 32768, 1000)}[entry["readout"]]
        for text, point in zip(standard["values"], result["points"], strict=True):
            def figure(parts):
                return sum(value(part) * (abs(value(text)) if "ppm" in part else 1) for part in ([parts] if isinstance(parts, str) else parts))

            readings, certificate = [r for position, w in windows("standard") if position == text.lower() for r in w[entry["input"]]], standard["certificate"]
            u = math.hypot(stdev(readings) / math.sqrt(len(readings)), step / R12, figure(certificate["uncertainty"]) / certificate["k"], figure(certificate["drift"]) / R3)
            agree_at(point, scale * (mean(readings) - value(text)), scale * u)


{"dkd-r-5-4": block, "euramet-cg-13": block, "cem-th-003": comparison, "comparison": comparison, "inm-radiation": radiation, "channel": channel}[job["procedure"]]()
for name, share in worst.items():
    print(f"{name}: differs by at most {share:.1e} u")

# A certificate shows U to two digits, which is no finer than a fiftieth of u.
sys.exit(0 if worst and max(worst.values()) < 1e-3 else 1)
