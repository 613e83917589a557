"""A pytest plugin that runs only the tests in plan.json, and logs their results to events.jsonl.

A test is known by the file and line of its function, so a method that several classes inherit is one test with a case
for each class.
"""

import inspect
import json
import os
import sys

import pytest

HERE = os.path.dirname(__file__)
with open(os.path.join(HERE, "plan.json"), encoding="utf-8") as plan_file:
    PLAN = json.load(plan_file)
LOG = open(os.path.join(HERE, "events.jsonl"), "a", encoding="utf-8")


def log(**event):
    LOG.write(json.dumps(event) + "\n")
    LOG.flush()


def is_same_file(path, other):
    return bool(path) and os.path.normcase(os.path.realpath(path)) == os.path.normcase(other)


def definition_of(item):
    """The file and the names under which an item's function was defined, whatever decorates it."""
    name = getattr(item, "originalname", None) or item.name
    for cls in getattr(item.cls, "__mro__", ()):
        if name in vars(cls):
            module = sys.modules.get(cls.__module__, item.module)
            return getattr(module, "__file__", None), cls.__qualname__.split(".") + [name]
    return item.module.__file__, [name]


def index_in_plan(item):
    function = getattr(item, "function", None)
    if function is None:
        return None
    code = getattr(inspect.unwrap(function), "__code__", None)
    file, names = definition_of(item)
    for index, test in enumerate(PLAN["tests"]):
        if code is not None and code.co_name == test["names"][-1]:
            if test["firstLine"] <= code.co_firstlineno <= test["lastLine"] and is_same_file(code.co_filename, test["file"]):
                return index
        # A decorator that does not use functools.wraps hides the line. The name will do if the file has it only once.
        if test["mayGoByName"] and names == test["names"] and is_same_file(file, test["file"]):
            if code is None or code.co_name != names[-1]:
                return index
    return None


class Reporter:
    def __init__(self):
        self.index_by_id = {}
        self.unfinished = set()

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection_modifyitems(self, items):
        indexes = [index_in_plan(item) for item in items]
        for item, index in zip(items, indexes):
            item.korro_index = index
        items[:] = [item for item in items if item.korro_index is not None]

    def pytest_collection_finish(self, session):
        # Other plugins may have changed the ids, or deselected items, since the items were chosen.
        self.index_by_id = {item.nodeid: getattr(item, "korro_index", None) for item in session.items}
        self.unfinished = {node_id for node_id, index in self.index_by_id.items() if index is not None}

    def pytest_collectreport(self, report):
        if report.failed:
            log(status="failed", message=report.longreprtext)

    def pytest_runtest_logreport(self, report):
        index = self.index_by_id.get(report.nodeid)
        place = {} if index is None else {"test": index}
        is_subtest = hasattr(report, "context")
        if report.failed:
            log(status="failed", message=report.longreprtext, **place)
        elif is_subtest:
            return
        elif report.skipped:
            reason = {"message": "it is marked xfail, and failed"} if hasattr(report, "wasxfail") else {}
            log(status="skipped", **reason, **place)
        elif report.passed and report.when == "call":
            log(status="passed", printed=report.capstdout, **place)
        else:
            return
        self.unfinished.discard(report.nodeid)

    def pytest_sessionfinish(self):
        for node_id in self.unfinished:
            log(status="skipped", test=self.index_by_id[node_id], message="pytest stopped before it")
        log(finished=True)


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_load_initial_conftests(early_config, args):
    # A few tests cannot reach the coverage that pytest-cov demands of the whole suite.
    if hasattr(early_config.known_args_namespace, "no_cov"):
        early_config.known_args_namespace.no_cov = True
        args.append("--no-cov")
    yield


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_cmdline_main(config):
    # Keep the tests in this process, and undo options that drop some of a test's cases.
    overrides = {"numprocesses": 0, "dist": "no", "tx": [], "lf": False, "stepwise": False}
    for option, value in overrides.items():
        if hasattr(config.option, option):
            setattr(config.option, option, value)
    # Paths in `addopts` would be collected too, and an error in one of them is no concern of these tests.
    if PLAN["files"]:
        config.args[:] = PLAN["files"]
    yield


def pytest_configure(config):
    config.pluginmanager.register(Reporter(), "korro-reporter")
