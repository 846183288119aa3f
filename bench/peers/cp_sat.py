"""Solves a one-row, one-level Csp of `carsp compile --to json` with CP-SAT.

The argument is a JSON file of {csp, hint, seconds, parameters}. It prints CP-SAT's log, a JSON
line for each sequence, and one for the final bound.
"""

import json
import math
import sys
import time

STARTED = time.monotonic()

from ortools.sat.python import cp_model  # noqa: E402


class Model:
    """A Boolean for each slot and value. Every variable is hinted, so the hint is a solution."""

    def __init__(self, csp, hint):
        self.cp = cp_model.CpModel()
        self.hint = hint
        self.slots = range(csp["length"])
        self.values = range(len(csp["values"]))
        self.holds = [[self.boolean(value == held) for value in self.values] for held in hint]
        self.memberships = {}
        self.costs = []
        for slot in self.holds:
            self.cp.AddExactlyOne(slot)
        for constraint in csp["constraints"]:
            getattr(self, constraint["kind"].replace("-", "_"))(constraint)
        self.cp.Minimize(sum(self.costs))

    def boolean(self, hinted):
        variable = self.cp.NewBoolVar("")
        self.cp.AddHint(variable, int(hinted))
        return variable

    def integer(self, most, hinted):
        variable = self.cp.NewIntVar(0, most, "")
        self.cp.AddHint(variable, hinted)
        return variable

    def member(self, members):
        """For each slot, whether it holds one of these values. Their total is stated too."""
        members = frozenset(members)
        if members not in self.memberships:
            flags = [self.boolean(held in members) for held in self.hint]
            for flag, slot in zip(flags, self.holds):
                self.cp.AddExactlyOne([flag.Not()] + [slot[value] for value in members])
            self.cp.Add(sum(flags) == sum(self.counts[value] for value in members))
            self.memberships[members] = flags
        return self.memberships[members]

    @staticmethod
    def by_group(groups):
        return [
            [value for value, own in enumerate(groups) if own == group]
            for group in sorted(set(groups) - {-1})
        ]

    def cardinality(self, constraint):
        self.counts = constraint["counts"]
        for value, count in enumerate(self.counts):
            self.cp.Add(sum(slot[value] for slot in self.holds) == count)

    def capacity(self, constraint):
        assert not constraint["history"] and not constraint["open"]
        flags, members = self.member(constraint["members"]), set(constraint["members"])
        q, p = constraint["capacity"], constraint["window"]
        for start in range(len(flags) - p + 1):
            load = sum(flags[start : start + p])
            if constraint["hard"]:
                self.cp.Add(load <= q)
                continue
            assert constraint["measure"] == "windows"
            overloaded = self.boolean(sum(v in members for v in self.hint[start : start + p]) > q)
            self.cp.Add(load <= q + (p - q) * overloaded)
            self.costs.append(constraint["weights"][0] * overloaded)

    def changes(self, constraint):
        """Counts the starts of runs, of which each group that has cars needs one."""
        assert constraint["before"] == -1
        weight = constraint["weights"][0]
        for members in self.by_group(constraint["groups"]):
            flags, hinted = self.member(members), [held in members for held in self.hint]
            starts = [flags[0]]
            for slot in self.slots[1:]:
                starts.append(self.boolean(hinted[slot] and not hinted[slot - 1]))
                self.cp.AddBoolOr([flags[slot].Not(), flags[slot - 1], starts[-1]])
            if any(hinted):
                self.cp.AddBoolOr(starts)
            self.costs.append(weight * sum(starts))
        self.costs.append(-weight)

    def count(self, constraint):
        assert constraint["hard"]
        flags = self.member(constraint["members"])
        for each in constraint["stretches"]:
            for time_ in range(each["times"]):
                start = each["from"] + time_ * each["step"]
                load = sum(flags[start : start + each["length"]])
                self.cp.AddLinearConstraint(load, each["min"], each["max"])

    def runs(self, constraint):
        assert constraint["hard"] and constraint["before"] == -1
        least, most = constraint["min"], constraint.get("max", len(self.slots))
        for members in self.by_group(constraint["groups"]):
            flags = self.member(members)
            for start in range(len(flags) - most):
                self.cp.AddBoolOr([flag.Not() for flag in flags[start : start + most + 1]])
            for start in self.slots:
                goes_on = [flags[start].Not()] + flags[max(0, start - 1) : start]
                for later in range(start + 1, start + least):
                    self.cp.AddBoolOr(goes_on + flags[later : later + 1])

    def gap(self, constraint):
        assert constraint["hard"] and not constraint["barred"]
        members, after = self.member(constraint["members"]), self.member(constraint["after"])
        for slot in self.slots:
            for earlier in after[max(0, slot - constraint["reach"]) : slot]:
                self.cp.AddImplication(earlier, members[slot].Not())

    def precedence(self, constraint):
        assert constraint["hard"]
        first, second = self.member(constraint["first"]), self.member(constraint["second"])
        was_late, hinted = self.cp.NewConstant(0), False
        for slot in self.slots[1:]:
            hinted = hinted or self.hint[slot - 1] in constraint["second"]
            is_late = self.boolean(hinted)
            self.cp.AddImplication(second[slot - 1], is_late)
            self.cp.AddImplication(was_late, is_late)
            self.cp.AddImplication(is_late, first[slot].Not())
            was_late = is_late

    def station(self, constraint):
        """The textbook's lags and overloads, tightened: no step counts beyond the room either way,
        work beyond the station's length is a constant, and the total work bounds the overloads."""
        assert not constraint["hard"]
        length, lag = constraint["length"], constraint["lag"]
        pace = min(constraint["takt"], length)
        room = length - pace
        steps = [max(-room, min(room, work - pace)) for work in constraint["work"]]
        forced = lag + sum(step * count for step, count in zip(steps, self.counts)) - room
        overloads, hinted, hinted_total = [], lag, 0
        for slot, held in zip(self.holds, self.hint):
            reached = lag + sum(step * flag for step, flag in zip(steps, slot) if step)
            hinted += steps[held]
            overloads.append(self.integer(max(0, *steps), max(0, hinted - room)))
            hinted_total += max(0, hinted - room)
            hinted = max(0, min(room, hinted))
            lag = self.integer(room, hinted)
            self.cp.Add(reached <= lag + overloads[-1])
        total = self.cp.NewIntVar(max(0, forced), room * len(overloads), "")
        self.cp.AddHint(total, hinted_total)
        self.cp.Add(total == sum(overloads))
        beyond = sum(max(0, w - length) * count for w, count in zip(constraint["work"], self.counts))
        self.costs.append(constraint["weights"][0] * (total + beyond))


class Printer(cp_model.CpSolverSolutionCallback):
    def __init__(self, holds):
        super().__init__()
        self.indexes = [[variable.Index() for variable in slot] for slot in holds]

    def on_solution_callback(self):
        solution = list(self.Response().solution)
        sequence = [[solution[index] for index in slot].index(1) for slot in self.indexes]
        print(json.dumps({"sequence": sequence}), flush=True)


def main():
    with open(sys.argv[1], encoding="utf-8") as file:
        job = json.load(file)
    model = Model(job["csp"], job["hint"])
    solver = cp_model.CpSolver()
    for name, value in job["parameters"].items():
        setattr(solver.parameters, name, value)
    solver.parameters.log_search_progress = True
    solver.parameters.max_time_in_seconds = max(0.1, job["seconds"] - time.monotonic() + STARTED)
    status = solver.StatusName(solver.Solve(model.cp, Printer(model.holds)))
    if status not in ("OPTIMAL", "FEASIBLE", "UNKNOWN"):
        sys.exit(f"It is {status}.")
    print(json.dumps({"bound": max(0, math.ceil(solver.BestObjectiveBound() - 1e-6))}), flush=True)


main()
