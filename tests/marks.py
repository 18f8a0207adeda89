"""A stepper compiles its agent when it is made, so `make test` tries only a few agents in one."""

import pytest

QUICK = ("LRTA", "gTrap-BT", "LSS-LRTA")


def mostly_slow(agents):
    return [
        agent if agent.startswith(QUICK) else pytest.param(agent, marks=pytest.mark.slow)
        for agent in agents
    ]
