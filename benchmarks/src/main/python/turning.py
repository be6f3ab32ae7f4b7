"""The turning optimum against SciPy's SLSQP, on seeded jobs. Both answers are costed here."""

import csv
import math
import random
import time
import warnings
from types import SimpleNamespace as Job

import numpy as np
from scipy.optimize import minimize

from harness import Result, against, figure, java, jmh, require, verdict

JOBS = 40
SLACK = 1e-7


def draw(seed: int) -> Job:
    between = random.Random(seed).uniform
    speed, feed, depth = -between(2, 6), -between(0, 2), -between(0, 1)
    stock = between(2, 10)
    return Job(
        objective=("LEAST_TIME", "LEAST_COST")[seed % 2],
        diameter=between(40, 200), stock=stock, length=between(50, 500),
        life=15 / (between(100, 250) ** speed * 0.25**feed * 2**depth),
        life_speed=speed, life_feed=feed, life_depth=depth,
        force=between(1200, 2600),
        force_speed=-between(0, 0.15), force_feed=between(0.7, 0.9), force_depth=between(0.8, 1.2),
        power=between(3, 15), torque=between(60, 300), most_force=between(900, 4000),
        least_spindle=40, most_spindle=between(1000, 3000), least_feed=0.05, most_feed=between(0.25, 0.7),
        least_depth=stock / between(5, 12), most_depth=stock / between(1, 3.2),
        nose_radius=0.8, roughness=between(0.8, 6), rate=between(20, 90), edge_cost=between(1, 12),
        handling_time=1.5, change_time=between(0.5, 4), pass_time=between(0.02, 0.4),
    )


def cut(job: Job, plan: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each pass's minutes and share of an edge, and the margins of the limits.

    A plan is the logarithms of the spindle speeds, those of the feeds, and the depths.
    """
    log_spindle, log_feed, depth = plan.reshape(3, -1)
    log_diameter = np.log(np.maximum(job.diameter - 2 * (np.cumsum(depth) - depth), 1))
    log_speed, log_depth = log_spindle + log_diameter + math.log(math.pi / 1000), np.log(depth)
    minutes = job.length * np.exp(-log_spindle - log_feed)
    life = job.life * np.exp(job.life_speed * log_speed + job.life_feed * log_feed + job.life_depth * log_depth)
    force = math.log(job.force) + job.force_speed * log_speed + job.force_feed * log_feed + job.force_depth * log_depth
    margins = np.concatenate([
        math.log(job.most_force) - force,
        math.log(60_000 * job.power) - force - log_speed,
        math.log(2000 * job.torque) - force - log_diameter,
        math.log(32 * job.nose_radius * job.roughness / 1000) - 2 * log_feed[-1:],
    ])
    return minutes, minutes / life, margins


def score(job: Job, minutes: np.ndarray, edges: float) -> float:
    total = job.handling_time + len(minutes) * job.pass_time + minutes.sum() + edges * job.change_time
    return total if job.objective == "LEAST_TIME" else total * job.rate / 60 + edges * job.edge_cost


def bounds(job: Job, passes: int) -> np.ndarray:
    spindle, feed = np.log([job.least_spindle, job.most_spindle]), np.log([job.least_feed, job.most_feed])
    return np.repeat([spindle, feed, [job.least_depth, job.most_depth]], passes, axis=0)


def limits(job: Job, plan: np.ndarray, edges: tuple[float, float]) -> np.ndarray:
    """Margins, with those of the edges that a part may use for roughing and for finishing."""
    _, wear, margins = cut(job, plan)
    roughing = [math.log(edges[0] / wear[:-1].sum())] if len(wear) > 1 else []
    return np.concatenate([margins, roughing, [math.log(edges[1] / wear[-1])]])


def is_feasible(job: Job, plan: np.ndarray, edges: tuple[float, float]) -> bool:
    least, most = bounds(job, len(plan) // 3).T
    margins = np.concatenate([limits(job, plan, edges), plan - least, most - plan])
    return margins.min() > -SLACK and abs(plan.reshape(3, -1)[2].sum() - job.stock) < SLACK


def solve(job: Job, start: np.ndarray, edges: tuple[float, float] | None) -> tuple[float, np.ndarray]:
    """One run of SLSQP. With no edges given, a part pays for just the wear that it causes."""
    passes, allowed = len(start) // 3, edges or (1, 1)

    def objective(plan: np.ndarray) -> float:
        minutes, wear, _ = cut(job, plan)
        return math.log(score(job, minutes, sum(edges) if edges else wear.sum()))

    constraints = [
        {"type": "ineq", "fun": lambda plan: limits(job, plan, allowed)},
        {"type": "eq", "fun": lambda plan: plan[-passes:].sum() - job.stock,
         "jac": lambda plan: np.repeat([0.0, 0.0, 1.0], passes)},
    ]
    found = minimize(objective, start, method="SLSQP", bounds=bounds(job, passes),
                     constraints=constraints, options={"ftol": 1e-9})
    return (math.exp(found.fun) if is_feasible(job, found.x, allowed) else math.inf), found.x


def slsqp(job: Job) -> float:
    """The best over the numbers of passes and the whole parts for each edge."""
    best = math.inf
    for passes in range(math.ceil(job.stock / job.most_depth), int(job.stock / job.least_depth) + 1):
        relaxed, plan = solve(job, np.repeat([math.log(200), math.log(0.1), job.stock / passes], passes), None)
        if relaxed == math.inf:
            continue
        if relaxed > best:
            break
        wear = cut(job, plan)[1]
        for roughing in nearest_edges(wear[:-1].sum()):
            for finishing in nearest_edges(wear[-1]):
                best = min(best, solve(job, plan, (roughing, finishing))[0])
    return best


def nearest_edges(wear: float) -> list[float]:
    parts = max(1, math.floor(1 / wear)) if wear else 0
    return [1 / parts, 1 / (parts + 1)] if parts else [0]


def audit(job: Job, printed: list[str]) -> float:
    """The score of one of Millwright's plans, which must keep every limit."""
    roughing, finishing, *numbers = map(float, printed)
    spindle, feed, depth = np.reshape(numbers, (-1, 3)).T
    plan = np.concatenate([np.log(spindle), np.log(feed), depth])
    whole = all(abs(n - round(n)) < 1e-6 for n in (max(e, 1 / e) for e in (roughing, finishing) if e))
    require(whole and is_feasible(job, plan, (roughing, finishing)), f"{printed} breaks a limit of {job}")
    return score(job, cut(job, plan)[0], roughing + finishing)


def measure() -> Result:
    jobs = [draw(seed) for seed in range(JOBS)]
    with open("jobs.csv", "w", newline="") as file:
        csv.writer(file).writerows([vars(jobs[0]), *(vars(job).values() for job in jobs)])
    ours = np.array([audit(job, line) for job, line in zip(jobs, java("TurningBenchmark", "jobs.csv"), strict=True)])
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Values in x were outside bounds")
        start = time.perf_counter()
        theirs = np.array([slsqp(job) for job in jobs])
        baseline = (time.perf_counter() - start) / JOBS
    require(np.isfinite(theirs).all(), "SLSQP found no plan for some job")
    seconds = jmh("TurningBenchmark", "-p", "file=jobs.csv")["planAll"] / JOBS
    excess = ours / theirs - 1
    worse, better = (excess > 1e-6).sum(), (excess < -1e-6).sum()
    answers = f"worse on {worse}, better on {better}"
    if worse:
        answers += f"; at worst by {figure(100 * excess.max())}%"
    return Result([
        against(f"the turning optimum, mean of {JOBS} jobs", seconds, "SLSQP", baseline, 20),
        ["its answers", answers, "SLSQP", "", "never worse", verdict(worse == 0)],
    ])
