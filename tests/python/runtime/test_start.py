"""What shortens the command's start. Each needs a process in which nothing is imported yet."""

import subprocess
import sys
import time
from contextlib import suppress

import psutil

# A subclass must get serializers of its own, though its parent's are written first and reach it through a field.
ROUND_TRIP = """
from dataclasses import dataclass
from clearing.building.serializers import defer_serializers

defer_serializers()
from dbt_common.dataclass_schema import dbtClassMixin

@dataclass
class Parent(dbtClassMixin):
    name: str

@dataclass
class Child(Parent):
    age: int

@dataclass
class Holder(dbtClassMixin):
    held: Parent

assert not callable(vars(Child)["to_dict"])
assert Parent("a").to_dict() == {"name": "a"}
assert Holder(Child("b", 1)).to_dict() == {"held": {"name": "b", "age": 1}}
assert Child.from_msgpack(Child("c", 2).to_msgpack()) == Child.from_dict({"name": "c", "age": 2}) == Child("c", 2)
"""
UNUSED_WORKER = """
import psutil
from clearing.building.gate import start_worker_early

start_worker_early()
print(*(child.pid for child in psutil.Process().children()))
"""


def printed_by(code):
    return subprocess.run([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True, check=True).stdout


def test_serializers_that_are_put_off_give_each_class_its_own_fields():
    assert printed_by(ROUND_TRIP + "print('agreed')") == "agreed\n"


def test_a_worker_that_no_run_takes_ends_with_the_command():
    (pid,) = map(int, printed_by(UNUSED_WORKER).split())
    deadline = time.monotonic() + 60
    with suppress(psutil.NoSuchProcess):
        while psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < deadline, "the worker lives on"
            time.sleep(0.05)
